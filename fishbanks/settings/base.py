"""How settings are declared, described and changed, with messages that say what is allowed."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from types import UnionType
from typing import Annotated, Any, ClassVar, Literal, TypeVar, get_args, get_origin

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError, ValidationInfo, field_validator
from pydantic.fields import FieldInfo

from fishbanks.errors import InputError, printable, unknown_name

HUGE = 1e15
Item = TypeVar("Item")


def _as_items(value: object) -> object:
    """Let a list be typed as `a,b` or `[a, b]`, and a list of one as its item."""
    if isinstance(value, str):
        listed = value.strip().removeprefix("[").removesuffix("]")
        return [item.strip(" '\"") for item in listed.split(",")] if listed else []
    return [value] if isinstance(value, int | float) else value


Items = Annotated[tuple[Item, ...], BeforeValidator(_as_items)]


class Settings(BaseModel):
    """A group of settings. A scenario is one, and may hold others."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, validate_default=True)

    # Keys that stand for several settings at once.
    SHORTHANDS: ClassVar[dict[str, tuple[str, ...]]] = {}

    @property
    def from_preset(self) -> set[str]:
        """The settings that nobody gave, and that a preset filled."""
        return set()

    def refuse_unused(self, why: str, *names: str) -> None:
        """Refuse a change to settings that would have no effect, so that none is silently ignored."""
        for name in names:
            if getattr(self, name) != type(self).model_fields[name].default:
                raise InputError(f"{name} has no effect {why}")

    @field_validator("*", mode="before")
    @classmethod
    def _refuse_true_as_a_number(cls, value: object, info: ValidationInfo) -> object:
        if isinstance(value, bool) and cls.model_fields[str(info.field_name)].annotation is not bool:
            raise ValueError("it cannot be true or false")
        return value


class WithPresets(Settings):
    """Its setting `preset` picks values for others. One that is given wins, whether before the preset or after."""

    PRESETS: ClassVar[dict[str, dict[str, Any]]]

    def model_post_init(self, context: object) -> None:
        vars(self).update({name: self.PRESETS[vars(self)["preset"]][name] for name in self.from_preset})

    @property
    def from_preset(self) -> set[str]:
        return (self.PRESETS[vars(self)["preset"]].keys() & vars(self).keys()) - self.model_fields_set


def setting(default: object, meaning: str, unit: str = "", **limits: Any) -> Any:
    """Declare a setting. `limits` are pydantic's: ge, gt, le, lt, min_length, max_length."""
    return Field(default, description=meaning, json_schema_extra={"unit": unit}, **limits)


def new_default(parent: type[Settings], name: str, default: object) -> Any:
    """Declare a parent's setting again with another default, and the same meaning and limits."""
    declared = parent.model_fields[name]
    return Field(
        default,
        description=declared.description,
        json_schema_extra=declared.json_schema_extra,
        **_limits(declared.metadata),
    )


@dataclass(frozen=True)
class Setting:
    """One setting of a scenario, as forms, messages and files describe it."""

    key: str
    value: Any
    field: FieldInfo
    is_from_preset: bool = False

    @property
    def meaning(self) -> str:
        return self.field.description or ""

    @property
    def unit(self) -> str:
        extra = self.field.json_schema_extra
        return str(extra["unit"]) if isinstance(extra, dict) else ""

    @property
    def limits(self) -> dict[str, Any]:
        return _limits(self.field.metadata)

    @property
    def number_type(self) -> type | None:
        """int or float, or None if the setting is not one number."""
        kind = self.field.annotation
        kind = get_args(kind)[0] if get_origin(kind) is UnionType else kind
        return int if kind is int else float if kind is float else None

    @property
    def allowed(self) -> str:
        """The allowed values in words, such as 'a whole number from 1 to 200'."""
        return _allowed(self.field.annotation, self.field.metadata)


def describe(settings: Settings, prefix: str = "") -> Iterator[Setting]:
    """Every setting, with dotted keys such as `deep.capacity` for those in groups."""
    for name, field in type(settings).model_fields.items():
        value = getattr(settings, name)
        if isinstance(value, Settings):
            yield from describe(value, f"{prefix}{name}.")
        else:
            yield Setting(prefix + name, value, field, name in settings.from_preset)


def summary_line(kind: type) -> str:
    """The first line of a class's docstring, which is written for users."""
    return (kind.__doc__ or "").strip().partition("\n")[0]


def _limits(metadata: list[Any]) -> dict[str, Any]:
    names = ("ge", "gt", "le", "lt", "min_length", "max_length")
    return {name: getattr(item, name) for item in metadata for name in names if hasattr(item, name)}


def _allowed(kind: Any, metadata: list[Any]) -> str:
    origin, arguments, limits = get_origin(kind), get_args(kind), _limits(metadata)
    if origin is Annotated:
        return _allowed(arguments[0], arguments[1].metadata)
    if origin is UnionType:  # Such a setting may be left out.
        return _allowed(arguments[0], metadata)
    if origin is tuple:
        count = f"{limits['min_length']} to {limits['max_length']:,}"
        return f"a list of {count} items, each {_allowed(arguments[0], [])}"
    if origin is Literal:
        return "one of " + ", ".join(map(str, arguments))
    if kind is bool:
        return "true or false"
    if kind is str:
        return "a text"
    noun = "a whole number" if kind is int else "a number"
    if limits.keys() == {"ge", "le"}:
        return f"{noun} from {limits['ge']:,.12g} to {limits['le']:,.12g}"
    words = {"ge": "at least", "gt": "above", "le": "at most", "lt": "below"}
    bounds = " and ".join(f"{word} {limits[name]:,.12g}" for name, word in words.items() if name in limits)
    return f"{noun} {bounds}".strip()


Scenario = TypeVar("Scenario", bound=Settings)
Value = TypeVar("Value")
# Far beyond any setting's.
MAX_DEPTH, LONGEST_KEY = 16, 200


def changed(scenario: Scenario, changes: Mapping[str, object]) -> Scenario:
    """A checked copy of `scenario`. Keys may be dotted or nested, and values may be text."""
    known = {setting.key: setting for setting in describe(scenario)}
    values = _given(scenario)
    for key, value in spelled_out(scenario, dict(_flatten(changes))).items():
        if key not in known:
            raise unknown_name("setting", key, [*known, *scenario.SHORTHANDS])
        *groups, name = key.split(".")
        group = values
        for group_name in groups:
            group = group[group_name]
        group[name] = value
    return _validated(type(scenario), values, known)


def _given(settings: Settings) -> dict[str, Any]:
    """All values but those that a preset fills, since the preset may be about to change."""
    filled = settings.from_preset
    return {name: _given(own) if isinstance(own, Settings) else own for name, own in settings if name not in filled}


def built(kind: type[Scenario], values: Mapping[str, object]) -> Scenario:
    """Checked settings of a kind that has no groups, and may lack some defaults."""
    known = {name: Setting(name, None, field) for name, field in kind.model_fields.items()}
    for key in values:
        if key not in known:
            raise unknown_name("setting", key, known)
    return _validated(kind, values, known)


def _validated(kind: type[Scenario], values: Mapping[str, object], known: Mapping[str, Setting]) -> Scenario:
    try:
        return kind.model_validate(values)
    except ValidationError as error:
        raise InputError(_explain(error.errors()[0], known)) from None


def spelled_out(scenario: Settings, changes: Mapping[str, Value]) -> dict[str, Value]:
    """`changes` without shorthands. A key that is named itself wins over a shorthand for it."""
    shorthands = scenario.SHORTHANDS
    implied = {key: value for name, value in changes.items() for key in shorthands.get(name, ())}
    return implied | {key: value for key, value in changes.items() if key not in shorthands}


def _flatten(changes: Mapping[str, object], prefix: str = "") -> Iterator[tuple[str, object]]:
    for key, value in changes.items():
        if len(name := f"{prefix}{key}") > LONGEST_KEY or name.count(".") > MAX_DEPTH:
            raise InputError(f"There is no setting {printable(name, 60)!r}. None has so long a name, or so many parts.")
        if isinstance(value, Mapping):
            yield from _flatten(value, f"{name}.")
        else:
            yield name, value


def _explain(problem: Mapping[str, Any], known: Mapping[str, Setting]) -> str:
    key = ".".join(part for part in problem["loc"] if isinstance(part, str))
    if key not in known:  # A rule between settings, which words its own message.
        return f"{problem['ctx']['error']}."
    if problem["type"] == "missing":
        return f"{key}= is needed. {known[key].meaning}: {known[key].allowed}."
    try:
        given = repr(problem["input"])
    except (RecursionError, ValueError):  # Lists within lists, or a number of thousands of digits.
        return f"{key} must be {known[key].allowed}."
    if problem["type"] == "literal_error":
        return str(unknown_name(key, str(problem["input"]), get_args(known[key].field.annotation)))
    return f"{key} must be {known[key].allowed}, not {given if len(given) < 60 else given[:57] + '...'}."
