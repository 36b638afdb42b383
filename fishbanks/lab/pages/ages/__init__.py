"""Ages: what one effort and one age at first capture do to a stock's pyramid and its yield."""

from fishbanks.fishery.scenarios.builtin import built_in
from fishbanks.lab.form import MORE, Form, Span
from fishbanks.lab.pages.ages.fishes import FISHES, three_fishes
from fishbanks.lab.pages.ages.steady import held
from fishbanks.lab.pages.ages.year_class import passing, with_strong_year
from fishbanks.lab.parts import Page, Part, command
from fishbanks.settings.base import Settings, changed, describe

VIEWS = {"steady": "In the long run", "years": "A strong year class", "fishes": "Three fishes"}
FISHING, FISH = "The fishing", "The fish"
LIFE = {"M": Span(0.02, 0.8, 0.005), "steepness": Span(0.25, 1, 0.01)}
LABELS = {"M": "Natural mortality, M", "steepness": "Steepness: at 1, few spawners give all the young"}


def plan(form: Form) -> list[Part]:
    view = form.choice("view", "View", VIEWS, kind="tabs", resets=("year",))
    effort = form.number("F", "Fishing effort, F", 0.3, Span(0, 2, 0.01), group=FISHING, unit="a year")
    if view == "fishes":
        runs = tuple(_calm(changed(built_in("ages"), {"preset": name}), effort, years=100) for name in FISHES)
        return [Part("fishes", "One effort, three fishes", three_fishes, runs, command("run", runs[-1]), runs[-1])]
    stock = _chosen_stock(form)
    if view == "steady":
        return [Part("steady", "Where the stock settles", held, (stock, effort), command("analyse", stock), stock)]
    factor = form.number("strong_year_factor", "Strong year class, in usual ones", 5, Span(1, 10, 0.5), group=FISH)
    run = with_strong_year(_calm(stock, effort, FISHES[dict(stock)["preset"]].years), factor)
    form.number("year", "Year", 3, Span(0, max(fish.years for fish in FISHES.values()), 1), kind="own")
    return [Part("years", "One good year's young", passing, (run,), command("run", run), run)]


def _chosen_stock(form: Form) -> Settings:
    names, own = {name: fish.name for name, fish in FISHES.items()}, ("selectivity_50", "year", *LIFE)
    preset = form.choice("preset", "Fish", names, group=FISH, resets=own)
    stock = changed(built_in("ages"), {"preset": preset})
    half, most = dict(stock)["selectivity_50"], dict(stock)["selectivity_95"]
    age = form.number("selectivity_50", "Age at first capture", half, FISHES[preset].ages, group=FISHING, unit="years")
    if age != half:  # A larger mesh moves the whole curve.
        stock = changed(stock, {"selectivity_50": age, "selectivity_95": round(age + most - half, 6)})
    hidden = [setting.key for setting in describe(stock) if setting.key not in LIFE]
    return form.settings(stock, {MORE: LIFE}, hide=hidden, most={"M": 2}, labels=LABELS)


def _calm(stock: Settings, effort: float, years: int) -> Settings:
    return changed(stock, {"F": effort, "process_sd": 0, "years": years})


PAGE = Page(
    place=7,
    title="Ages",
    about="Fish grow for years, and spawn once they are old enough. See what effort and the size of the mesh do.",
    plan=plan,
    examples=("", "view=years&preset=sardine&selectivity_50=3", "view=fishes&F=0.4"),
)
