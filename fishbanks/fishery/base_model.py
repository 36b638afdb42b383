"""What our Mesa models share, on every supported version of Mesa."""

import secrets
import sys
from types import SimpleNamespace

import mesa
import numpy as np

from fishbanks.errors import InputError
from fishbanks.fishery.scenarios.choosing import checked_seed


class BaseModel(mesa.Model):  # type: ignore[misc]
    """Mesa 3.5 has its own `scenario` and `time`, so a subclass must not use those names."""

    def __init__(self, seed: int) -> None:
        self._agents_made = 0
        super().__init__(rng=seed)

    def register_agent(self, agent: mesa.Agent) -> None:
        # Mesa 3.3 counts each model's agents in a table of its agent class, which would keep the model alive.
        if getattr(mesa.Agent, "_ids", {}).pop(self, None):
            agent.unique_id = self._agents_made = self._agents_made + 1
        super().register_agent(agent)


class PublicModel(BaseModel):
    """One for Mesa's own tools. A subclass takes `rng`, `seed` and its settings as `**kwargs`.

    Mesa 3.3's SolaraViz insists on the name `kwargs`. Without a `seed`, Mesa 3.5's batch_run overwrites `rng`.
    """

    def __init__(self, rng: object, seed: int | None) -> None:
        if rng is not None and seed is not None:
            raise InputError("Give rng or seed, and not both.")
        self.noise_seed = _seed_of(seed if rng is None else rng)
        super().__init__(self.noise_seed)
        self._scenario = None  # Or Mesa 3.5's SolaraViz would pass its own kind of `scenario` at a reset.
        _mend_solara_viz()


def _mend_solara_viz() -> None:
    """If it has been imported. It asks for widgets of Vue 2, so give it a Solara of its own with stand-ins for them."""
    if viz := sys.modules.get("mesa.visualization.solara_viz"):
        solara = viz.solara = SimpleNamespace(**vars(viz.solara))  # type: ignore[attr-defined]
        solara.v = SimpleNamespace(**vars(solara.v) | {"TabsItems": solara.v.Window, "TabItem": solara.v.WindowItem})
        solara.GridDraggable = lambda items, **_: solara.Column(items)
        if not solara._using_solara_server():  # In Jupyter the bar that holds the controls does not show.
            solara.AppBar, solara.AppBarTitle, solara.Sidebar = solara.Row, solara.Text, solara.Column


def _seed_of(rng: object) -> int:
    if isinstance(rng, np.random.Generator | np.random.BitGenerator | np.random.SeedSequence):
        return int(np.random.default_rng(rng).integers(2**63 - 1))
    return secrets.randbits(48) if rng is None else checked_seed(rng)
