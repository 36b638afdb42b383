"""A scenario of research as an ocean of the game, with notes that tell a teacher what was kept and what changed."""

from collections.abc import Iterator
from typing import Any

from fishbanks.classroom.setup.calibration import calibrated, trial_warnings
from fishbanks.errors import InputError
from fishbanks.fishery.reference_points import reference_points
from fishbanks.fishery.scenarios.builtin import name_of
from fishbanks.fishery.scenarios.classic import SURVEY_KEYS, Classic
from fishbanks.fishery.scenarios.continuous import ContinuousStock, Growing
from fishbanks.fishery.scenarios.managed import ADDED_KINDS, Managed, ManagedStock
from fishbanks.fishery.scenarios.nature import SHORTEST_SWING
from fishbanks.fishery.scenarios.pulses import TwoSpecies
from fishbanks.settings.base import changed, describe

Convertible = ManagedStock | ContinuousStock | TwoSpecies
_LAW = ("growth", "r", "pella_shape", "allee_threshold")
# The settings that a conversion reads. A note names any other that the file changed.
_READ = {
    *_LAW,
    *SURVEY_KEYS,
    *(name for kind in ADDED_KINDS.values() for name in kind.model_fields),
    *"K start period r_season K_season process_sd process_autocorrelation observation_sd noise_sd".split(),
    *"a1 a2 b1 b2 L m order start_x start_y time_step growth_season growth_sd".split(),
}


def converted(source: Convertible) -> tuple[Classic, list[str]]:
    biology = _of_two_species(source) if isinstance(source, TwoSpecies) else _of_one_stock(source)
    try:
        unsized = changed(Classic(), {"ocean": "custom", **biology})
    except InputError as error:
        raise InputError(f"This stock is beyond what a game can play: {error}") from None
    ocean = calibrated(unsized)
    notes = _two_species_notes(source, ocean) if isinstance(source, TwoSpecies) else _one_stock_notes(source, ocean)
    return ocean, [*notes, *trial_warnings(ocean)]


def left_out(source: Convertible) -> list[str]:
    """The settings that differ from the built-in scenario's, and that mean nothing in a game."""
    pairs = zip(describe(source), describe(type(source)()), strict=True)
    names = (given.key.partition(".")[0] for given, usual in pairs if given.value != usual.value)
    return [name for name in dict.fromkeys(names) if name not in _READ]


def _of_one_stock(source: ManagedStock | ContinuousStock) -> dict[str, Any]:
    if isinstance(source, ContinuousStock):
        return _law_and_seasons(source) | {"noise_sd": source.noise_sd}
    lasting = source.process_autocorrelation if source.process_sd else 0
    noise = {"process_sd": source.process_sd, "process_autocorrelation": lasting, "survey_sd": source.observation_sd}
    noise["noise_sd"] = source.noise_sd
    survey = {name: getattr(source, name) for name in SURVEY_KEYS}
    if isinstance(source, Managed):
        return _law_and_seasons(source) | noise | survey
    name = name_of(source).replace("-", "_")
    return {"growth": name, name: source.stock.model_dump()} | noise | survey


def _law_and_seasons(source: Growing) -> dict[str, Any]:
    biology = {name: getattr(source, name) for name in _LAW}
    for name, season, unit in (("r_season", source.r_season, 1), ("K_season", source.K_season, source.K)):
        cosine = season.model_dump() | {"amplitude": season.amplitude / unit} if season.amplitude else {}
        biology[name] = cosine | {"series": season.series}
    return biology | ({"period": _period_in_game(source)} if source.is_seasonal else {})


def _period_in_game(source: Growing) -> float:
    cycles = max((season.cycles for season in (source.r_season, source.K_season) if season.amplitude), default=1)
    return source.period if source.period >= SHORTEST_SWING * cycles else Classic().period * cycles


def _of_two_species(source: TwoSpecies) -> dict[str, Any]:
    step, factors = source.time_step, source.growth_season
    pair = {
        "deep_rate": step * source.a1,
        "coast_rate": step * source.b1,
        "effect_on_deep": step * source.a2 * source.L,
        "effect_on_coast": step * source.b2 * source.K,
        "crowding": source.m,
    }
    cycle = {"period": len(factors), "r_season.series": factors} if len(set(factors)) > 1 else {"r": factors[0]}
    return {"growth": "interacting", "pair": pair, "process_sd": source.growth_sd, **cycle}


def _one_stock_notes(source: ManagedStock | ContinuousStock, ocean: Classic) -> Iterator[str]:
    start = source.K if source.start is None else source.start
    # In continuous time, as in `managed`, growth comes from the whole stock.
    law = {name: getattr(source, name) for name in (*_LAW, "K")} if isinstance(source, Growing) else {}
    best = reference_points(source if isinstance(source, ManagedStock) else changed(Managed(), law))["fish"].msy
    msy, bmsy, rate = (
        best.catch,
        best.stock,
        f" growth with r = {_number(source.r)}" if isinstance(source, Growing) else "",
    )
    yield (
        f"The real stock has {ocean.growth}{rate}, a capacity (K) of"
        f" {_number(source.K)} and a maximum sustainable yield (MSY) of {_number(msy)} a year, in your file's units."
        f" It stands at {start / source.K:.0%} of K, {'below' if start < bmsy else 'at or above'} the size that gives"
        " the most catch."
    )
    capacity = sum(ocean.capacities.values())
    unit = source.K / capacity
    yield (
        f"The game starts it at {ocean.deep.start_density:.0%} of K, so that the class has a healthy stock to keep or"
        f" lose. With {ocean.teams} teams it holds {capacity:,.0f} fish, and one game fish stands for"
        f" {_number(unit)} of your file's units. A ship catches up to {_number(unit * ocean.deep.best_catch)} of those"
        " a year. That and the prices are chosen to make a good game, and are not the real fishery's."
    )
    if ocean.K_season.varies:
        yield "The capacity swings, so the stock falls in bad years unfished, and can pass 100% of K in good ones."
    if isinstance(source, Growing) and source.is_seasonal and ocean.period != source.period:
        yield (
            f"A game moves by whole years, so the cycle of {source.period:g} years was stretched to {ocean.period:g}."
        )
    if ocean.lag or ocean.observation_bias != 1:
        yield (
            f"As in your file, a manager's survey is {ocean.lag} year{'s' * (ocean.lag != 1)} old when it arrives, and"
            f" reads {ocean.observation_bias:.0%} of the truth on average."
        )
    yield from _slow_growth_note(ocean)


def _two_species_notes(source: TwoSpecies, ocean: Classic) -> Iterator[str]:
    yield "One step of your file is one year of the game. Ships and prices are the game's."
    for name, area, K, start in (("x", "deep", source.K, source.start_x), ("y", "coast", source.L, source.start_y)):
        unit, msy = K / ocean.capacities[area], reference_points(ocean)[area].msy.catch
        yield (
            f"Species {name} ({area}) has a capacity (K) of {_number(K)} and, with both fished for their most catch, a"
            f" maximum sustainable yield (MSY) of {_number(unit * msy)} a year. It stands"
            f" at {start / K:.0%} of K, and the game starts it at {ocean.areas[area].start_density:.0%}. With"
            f" {ocean.teams} teams, one game fish stands for {_number(unit)} of it."
        )
    yield from _slow_growth_note(ocean)


def _slow_growth_note(ocean: Classic) -> Iterator[str]:
    ships = sum(points.msy.effort for points in reference_points(ocean).values()) / ocean.teams
    if ships < ocean.start_ships + 1:
        yield (
            f"This stock regrows so slowly that it can feed only {ships:.1f} ships a team for ever. Even a modest"
            " fleet draws it down over the decades."
        )


def _number(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
