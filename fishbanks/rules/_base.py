from collections.abc import Mapping
from typing import Any, ClassVar

from fishbanks.settings.base import Settings


class Rule(Settings):
    # The setting along which a bifurcation diagram is drawn.
    PRESSURE: ClassVar[str | None] = None

    @staticmethod
    def fields(values: Mapping[str, Any], capacity: Any) -> dict[str, Any]:
        """The fields of `core.continuous.MODEL` for these values, any of which may be an array."""
        return {}
