"""Step 4: the class's own game under each harvest control rule, and under a sole owner."""

from collections.abc import Sequence

from fishbanks.classroom.debrief import slides
from fishbanks.classroom.debrief.commands import ALL_CASES
from fishbanks.classroom.debrief.replaying.course import Course
from fishbanks.classroom.debrief.replaying.projection import YEARS_AHEAD, is_emptying
from fishbanks.classroom.debrief.replaying.replays import DETAILS, OWNER, PLAYED, Replays
from fishbanks.classroom.debrief.slides import bars, by_year, graph, row, slide, with_button
from fishbanks.classroom.debrief.text import Text, alone_or_not, money, say, share
from fishbanks.classroom.views import View
from fishbanks.files.plots import Format, Line, Plot

# Each holds one thing steady: the catch, the share that is caught, or the stock that is left. They are the same
# for every game, so that none is picked for how it did.
MAIN_RULES = ("constant-catch", "constant-effort", "escapement")


def what_if_slide(replays: Replays, detail: int) -> View:
    """The main cases, all of them, or the one picked out beside the real game."""
    if not replays.has_main_cases:
        why = say("debrief.if.failed" if replays.is_done else "debrief.if.working")
        return slide(say("debrief.step.4"), [why], None)
    rules, back = _rules(replays), say("debrief.if.show_main")
    if (picked := DETAILS[detail]) is None:
        shown = with_button(_all_cases(replays), 0, back)
    elif picked in (OWNER, *rules):
        shown = with_button(_one_case(replays, picked), 0, back)
    else:
        shown = with_button(_main_cases(replays), ALL_CASES, say("debrief.if.show_all"))
    cases = [(DETAILS.index(case), _name(replays, case)) for case in (OWNER, *rules)]
    return {**shown, "choices": [(ALL_CASES, say("debrief.if.show_all")), *cases]}


def team_told(replays: Replays, detail: int, team: int) -> Text | None:
    """What the rule that is picked out, or else the richest on the screen, would have meant for one team."""
    rules = _rules(replays) if replays.is_done else []
    if not rules or PLAYED not in replays.courses:
        return None
    shown = rules if (picked := DETAILS[detail]) is None else [picked] if picked in rules else MAIN_RULES
    rule = next((rule for rule in rules if rule in shown), rules[0])
    would, did = (money(replays.courses[case].assets_by_team[team][-1]) for case in (rule, PLAYED))
    told = say("debrief.if.own", rule=_name(replays, rule), would=would, did=did)
    if not replays.projections:
        return told
    would, did = (money(replays.projections[case].assets_by_team[team][-1]) for case in (rule, PLAYED))
    return say("debrief.if.own_ahead", so_far=told, year=replays.projections[PLAYED].years, would=would, did=did)


def _richest_first(replays: Replays) -> list[str]:
    return sorted(replays.furthest, key=lambda case: -replays.furthest[case].money[-1])


def _rules(replays: Replays) -> list[str]:
    return [case for case in _richest_first(replays) if case not in (PLAYED, OWNER)]


def _better_rules(replays: Replays) -> list[str]:
    """Those that leave both more money and more fish than the real game."""
    ends = {case: course.ending for case, course in replays.furthest.items()}
    return [rule for rule in _rules(replays) if ends[rule][0] > ends[PLAYED][0] and ends[rule][1] > ends[PLAYED][1]]


def _key(replays: Replays, key: str) -> str:
    return alone_or_not(key, len(replays.courses[PLAYED].assets_by_team))


def _name(replays: Replays, case: str) -> Text:
    if case == OWNER:
        return say(_key(replays, "debrief.if.owner"))
    # The class drew no curve, so that rule goes by another name here.
    return say(f"debrief.if.{case}" if case in (PLAYED, "points") else f"rule.name.{case}")


def _about(rule: str) -> Text:
    return say("debrief.if.about_points" if rule == "points" else f"rule.about.{rule}")


def _ending(course: Course) -> dict[str, Text]:
    return {"money": money(course.money[-1]), "stock": share(course.stock[-1])}


def _real_told(replays: Replays) -> list[Text]:
    real = replays.courses[PLAYED]
    says = [say(_key(replays, "debrief.if.real"), **_ending(real))]
    if ahead := replays.projections.get(PLAYED):
        key = "debrief.if.falling" if is_emptying(real, real.years) else "debrief.if.not_over"
        says.append(say(key, before=share(real.stock[-2]), year=ahead.years, **_ending(ahead)))
    return says


def _case_told(replays: Replays, case: str, key: str, **values: object) -> Text:
    if ahead := replays.projections.get(case):
        return say("debrief.if.by_year", year=ahead.years, text=say(key, **values, **_ending(ahead)))
    return say(key, **values, **_ending(replays.courses[case]))


def _assumed(replays: Replays, cases: Sequence[str]) -> list[Text]:
    rule = [say(_key(replays, "debrief.if.assumes_rule"))] * any(case not in (PLAYED, OWNER) for case in cases)
    ahead = [say("debrief.if.assumes_ahead", years=YEARS_AHEAD)] * bool(replays.projections)
    return [*rule, *[say("debrief.if.assumes_owner")] * (OWNER in cases), *ahead]


def _question(replays: Replays) -> Text:
    return say("debrief.if.ask_why_not" if _better_rules(replays) else "debrief.if.ask_needed")


def _main_cases(replays: Replays) -> View:
    courses, rules = replays.furthest, _rules(replays)
    keys = {OWNER: _key(replays, "debrief.if.told.owner")}
    keys |= {rule: f"debrief.if.told.{rule}" for rule in MAIN_RULES if rule in rules}
    rows = [row(_name(replays, PLAYED), courses[PLAYED].ending, is_marked=True)]
    for case, key in keys.items():
        rows.append(row(_name(replays, case), courses[case].ending, say(key, **_ending(courses[case]))))
    title = say("debrief.if.heading_for", year=courses[PLAYED].years) if replays.projections else say("debrief.if.case")
    table = bars(title, slides.ending_columns(say(_key(replays, "debrief.if.money")), None), rows)
    count = say("debrief.if.count", better=len(_better_rules(replays)), rules=len(rules))
    says, notes = [*_real_told(replays), *[count] * bool(rules)], [say(_key(replays, "debrief.if.assumes_briefly"))]
    fine_print = [say("debrief.if.chosen"), *_assumed(replays, list(keys))]
    return slide(say("debrief.step.4"), says, _question(replays), [table], notes, fine_print=fine_print)


def _all_cases(replays: Replays) -> View:
    courses, rules, better = replays.furthest, _rules(replays), _better_rules(replays)
    says, cases = _real_told(replays)[:1], _richest_first(replays)
    if best := next(iter(better or rules), None):
        key = "debrief.if.better" if better else "debrief.if.no_better"
        ties = sum(courses[rule].money[-1] == courses[best].money[-1] for rule in better or rules) - 1
        named = say("debrief.if.tied" if ties else "debrief.if.alone", rule=_name(replays, best), count=ties)
        says.append(_case_told(replays, best, key, count=len(better), rules=len(rules), rule=named))
    year_ahead = courses[PLAYED].years if replays.projections else None
    columns = slides.ending_columns(say(_key(replays, "debrief.if.money")), year_ahead)
    shown = [replays.courses, replays.projections] if replays.projections else [replays.courses]
    rows = [
        row(
            _name(replays, case),
            [end for own in shown for end in own[case].ending],
            _about(case) if case in rules else None,
            is_marked=case == PLAYED,
        )
        for case in cases
    ]
    table, assumed = bars(say("debrief.if.case"), columns, rows), _assumed(replays, cases)
    return slide(say("debrief.if.every_rule"), says, _question(replays), [table], fine_print=assumed)


def _one_case(replays: Replays, case: str) -> View:
    courses, played = replays.furthest, replays.courses[PLAYED].years
    real, other = courses[PLAYED], courses[case]

    def beside(title: str, kind: Format, did: Sequence[float], would: Sequence[float]) -> Plot:
        lines = [
            by_year(_name(replays, PLAYED), slides.WARNING, "dashed", did),
            by_year(_name(replays, case), slides.FISH, "solid", would),
        ]
        if replays.projections:
            heights = [min(0, *did, *would), max(0, *did, *would)]
            lines.append(Line([played] * 2, heights, say("debrief.if.game_ended"), slides.MUTED))
        return graph(say(title), kind, lines, real.years)

    pictures = [
        beside("debrief.stock", "share", real.stock, other.stock),
        beside(_key(replays, "debrief.if.money"), "money", real.money, other.money),
    ]
    says = _real_told(replays)
    if case == OWNER:
        says.append(_case_told(replays, case, _key(replays, "debrief.if.told.owner")))
        notes, question = [], "debrief.if.ask_owner"
    else:
        says.append(_case_told(replays, case, "debrief.if.rule_had"))
        notes, question = [_about(case)], "debrief.if.ask_rule"
    if (
        any(would < did for would, did in zip(other.money, real.money, strict=True))
        and other.money[-1] > real.money[-1]
    ):
        behind = max(year for year, did in enumerate(real.money) if other.money[year] <= did)
        says.append(say("debrief.if.pays_from", year=behind + 1))
    heading, assumed = say("debrief.if.title", case=_name(replays, case)), _assumed(replays, [case])
    return slide(heading, says, say(_key(replays, question)), pictures, notes, fine_print=assumed)
