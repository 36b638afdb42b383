"""A page is a list of parts. Each names work for a worker, and the command that gives the same result."""

import shlex
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from fishbanks.files.numbers import rounded
from fishbanks.files.plots import Plot
from fishbanks.fishery.scenarios.builtin import name_of
from fishbanks.lab.form import Form, as_text
from fishbanks.settings.base import Settings, changed, describe

if TYPE_CHECKING:
    import pandas as pd

Tone = Literal["plain", "good", "warning", "bad"]


@dataclass(frozen=True)
class Fact:
    """A headline number, as people read it."""

    label: str
    text: str
    tone: Tone = "plain"


@dataclass(frozen=True)
class Section:
    """What a part found.

    `verdict` is a sentence for the top. `tables` can be downloaded, and each is the command's file of that name.
    `shown` holds small tables for the page, by caption. `extra` is JSON for the page's own script.
    """

    plots: Sequence[Plot] = ()
    verdict: str = ""
    tone: Tone = "plain"
    facts: Sequence[Fact] = ()
    tables: Mapping[str, "pd.DataFrame"] = field(default_factory=dict)
    shown: Mapping[str, "pd.DataFrame"] = field(default_factory=dict)
    notes: Sequence[str] = ()
    extra: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Part:
    """A worker calls `work(progress, *arguments)`, which is a module's function, and may raise InputError.

    Equal work with equal arguments is done once for all visitors. `progress(done, total)` raises once nobody
    wants the result. A part is heavy if it may take over a tenth of a second.
    """

    name: str
    title: str
    work: Callable[..., Section]
    arguments: tuple[Hashable, ...]
    command: str
    scenario: Settings | None = None
    is_heavy: bool = False


@dataclass(frozen=True)
class Page:
    """`plan` runs on the server's event loop, so it only reads the form. Tests try each of the `examples`."""

    place: int
    title: str
    about: str
    plan: Callable[[Form], Iterable[Part]]
    examples: Sequence[str] = ("",)


@dataclass(frozen=True)
class Sheet:
    form: Form
    parts: tuple[Part, ...]


def facts_of(numbers: Mapping[str, float]) -> list[Fact]:
    return [Fact(label, rounded(number)) for label, number in numbers.items()]


def changes_of(scenario: Settings) -> dict[str, Any]:
    """The settings that differ from the built-in scenario's, once any preset has filled that."""
    base = type(scenario)()
    preset = {key: value for key, value in scenario if key == "preset" and value != dict(base)[key]}
    usual = {setting.key: setting.value for setting in describe(changed(base, preset) if preset else base)}
    return preset | {item.key: item.value for item in describe(scenario) if item.value != usual[item.key]}


def command(verb: str, scenario: Settings, *flags: object, seed: int = 0) -> str:
    changes = changes_of(scenario)
    words = ["fishbanks", verb, name_of(scenario)]
    words += ["--rule", changes.pop("rule")] if "rule" in changes else []
    words += [word for key, value in changes.items() for word in ("--set", f"{key}={as_text(value)}")]
    words += [*map(str, flags), *(["--seed", str(seed)] if seed else [])]
    return shlex.join(words)
