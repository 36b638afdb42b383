"""Scenarios as TOML: a built-in scenario's name, and the settings that differ from it."""

import codecs
import re
import textwrap
import tomllib
from pathlib import Path

import tomlkit

from fishbanks.errors import InputError
from fishbanks.fishery.scenarios.builtin import BUILT_IN, built_in, name_of, summary_of
from fishbanks.settings.base import MAX_DEPTH, Settings, changed, describe
from fishbanks.settings.paths import user_path

FORMAT = 1
MAX_BYTES = 1_000_000
# Each may lack its end, so that no part of a file is searched twice.
_STRING_OR_COMMENT = re.compile(
    r'#[^\n]*|"{3}(?:\\.|[^"\\]|"(?!""))*+"{0,5}|"(?:\\.|[^"\\\n])*+"?' r"|'{3}(?:[^']|'(?!''))*+'{0,5}|'[^'\n]*'?",
    re.S,
)


def load_scenario(source: str | Path) -> Settings:
    """A built-in scenario by its name, or the one in a TOML file."""
    path = user_path(source)
    if source in BUILT_IN or not (path.suffix or len(path.parts) > 1 or path.is_file()):
        return built_in(str(source))
    try:
        with path.open("rb") as file:
            return parse_scenario(file.read(MAX_BYTES + 1))
    except OSError as error:
        raise InputError(f"Cannot read the scenario file {path}: {error.strerror}.") from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def parse_scenario(content: bytes) -> Settings:
    if len(content) > MAX_BYTES:
        raise InputError(f"A scenario file may hold at most {MAX_BYTES:,} bytes.")
    _refuse_deep_nesting(text := _decode(content))
    try:
        values = tomllib.loads(text)
        repr(values)
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"This is not valid TOML: {error}. 'fishbanks scenarios classic' prints an example.") from None
    except ValueError:  # Python neither reads nor shows a whole number of over 4,300 digits.
        raise InputError("This file has a number with thousands of digits. Shorten it.") from None
    if str(version := values.pop("format", FORMAT)) != str(FORMAT):
        raise InputError(f"This file has format {version!r}, and this Fishbanks reads {FORMAT}. Upgrade it.")
    if "scenario" not in values:
        raise InputError('Add a first line that names the scenario to start from: scenario = "classic"')
    scenario = changed(built_in(str(values.pop("scenario"))), values)
    if any(":" in bot for bot in getattr(scenario, "bots", ())):
        raise InputError("A scenario file cannot name code to run. Use --set bots=file.py:Class.")
    if getattr(scenario, "has_own_choice", False):
        raise InputError("A scenario file cannot name code to run. Use --set choice=file.py:Class.")
    if ".py" in (getattr(scenario, "rule", None) or "").lower():
        raise InputError("A scenario file cannot name code to run. Use --rule file.py:Class.")
    return scenario


def _refuse_deep_nesting(text: str) -> None:
    """Before tomllib, whose time and memory grow with the square of a key's parts."""
    bare = _STRING_OR_COMMENT.sub(lambda found: "\n" * found[0].count("\n"), text)
    line, dots, brackets = 1, 0, 0
    for sign in re.findall(r"[][{}.,=\n]", bare):
        line += sign == "\n"
        dots = dots + 1 if sign == "." else 0
        brackets = max(0, brackets + (sign in "[{") - (sign in "]}"))
        if max(dots, brackets) > MAX_DEPTH:
            what = "dots in a key" if dots else "brackets within each other"
            raise InputError(f"Line {line} has over {MAX_DEPTH} {what}. A setting looks like deep.capacity = 400.")


def _decode(content: bytes) -> str:
    """Notepad and PowerShell add a byte-order mark, or write UTF-16."""
    is_utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    # Keys and values are ASCII, so another code page can only garble a comment.
    text = content.decode("utf-16" if is_utf16 else "utf-8-sig", errors="replace")
    # Text pasted from a web page has no-break spaces, which TOML does not take for spaces.
    return "\n".join(text.replace("\xa0", " ").splitlines())


def scenario_text(scenario: Settings) -> str:
    """`scenario` as TOML, with each setting's meaning, unit and limits in a comment."""
    lines = [f"# {summary_of(scenario)}", f'scenario = "{name_of(scenario)}"', f"format = {FORMAT}"]
    lines += [f"# {name} stands for {' and '.join(keys)}." for name, keys in scenario.SHORTHANDS.items()]
    for setting in describe(scenario):
        unit = f" ({setting.unit})" if setting.unit else ""
        comment = textwrap.wrap(f"{setting.meaning}{unit}: {setting.allowed}.", 98)
        lines += ["", *(f"# {line}" for line in comment)]
        if setting.value is None:
            lines.append(f"# {setting.key} =")
        else:
            line = f"{setting.key} = {tomlkit.item(setting.value).as_string()}"
            lines.append(
                f"# {line}  # The preset's. To set it, remove the first #." if setting.is_from_preset else line
            )
    return "\n".join(lines) + "\n"
