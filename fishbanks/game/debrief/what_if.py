"""Step 4: the class's own game under each harvest control rule, and under a sole owner."""

from collections.abc import Mapping, Sequence

from fishbanks.game.debrief import slides
from fishbanks.game.debrief.course import Course
from fishbanks.game.debrief.replays import CASES, OWNER, PLAYED, Replays
from fishbanks.game.debrief.slides import axis, bars, graph, row, series, slide, stock_axis, years_axis
from fishbanks.game.debrief.text import Text, money, say, share
from fishbanks.game.views import View

CLEAR_FALL = 0.03  # Of capacity, in a year.


def what_if_slide(replays: Replays, detail: int) -> View:
    """All the cases, or the one picked out beside the real game."""
    courses = replays.courses
    if not (replays.is_done and courses.keys() >= {PLAYED, OWNER}):
        return slide(
            say("debrief.step.4"), [say("debrief.if.failed" if replays.is_done else "debrief.if.working")], None
        )
    richest_first = sorted(courses, key=lambda case: -courses[case].money[-1])
    is_picked = CASES[detail] != PLAYED and CASES[detail] in courses
    shown = _one_case(courses, CASES[detail]) if is_picked else _all_cases(courses, richest_first)
    return {**shown, "choices": [(CASES.index(case), _name(case)) for case in richest_first if case != PLAYED]}


def team_told(replays: Replays, detail: int, team: int) -> Text | None:
    """What the rule that is picked out, or else the most profitable one, would have meant for one team."""
    courses = replays.courses if replays.is_done else {}
    rules = sorted(courses.keys() - {PLAYED, OWNER}, key=lambda case: (-courses[case].money[-1], case))
    if not rules or PLAYED not in courses:
        return None
    rule = CASES[detail] if CASES[detail] in rules else rules[0]
    would, did = (money(courses[case].assets_by_team[team][-1]) for case in (rule, PLAYED))
    return say("debrief.if.own", rule=_name(rule), would=would, did=did)


def _name(case: str) -> Text:
    # The class drew no curve, so that rule goes by another name here.
    return say(f"debrief.if.{case}" if case in (PLAYED, OWNER, "points") else f"rule.name.{case}")


def _ending(course: Course) -> dict[str, Text]:
    return {"money": money(course.money[-1]), "stock": share(course.stock[-1])}


def _all_cases(courses: Mapping[str, Course], cases: Sequence[str]) -> View:
    real, rules = courses[PLAYED], [case for case in cases if case not in (PLAYED, OWNER)]
    ends = {case: (course.money[-1], course.stock[-1]) for case, course in courses.items()}
    better = [rule for rule in rules if ends[rule][0] > ends[PLAYED][0] and ends[rule][1] > ends[PLAYED][1]]
    says = [say("debrief.if.real", **_ending(real))]
    if best := next(iter(better or rules), None):
        key = "debrief.if.better" if better else "debrief.if.no_better"
        says.append(say(key, count=len(better), rules=len(rules), rule=_name(best), **_ending(courses[best])))
    says.append(say("debrief.if.owner_had", **_ending(courses[OWNER])))
    if not better and real.stock[-2] - real.stock[-1] > CLEAR_FALL:  # A short game can end before the bill comes.
        says.append(say("debrief.if.falling", before=share(real.stock[-2])))
    picture = bars(
        say("debrief.if.case"),
        [(say("debrief.if.money"), "money", slides.MONEY), (say("debrief.stock_left"), "share", slides.FISH)],
        [row(_name(case), ends[case], is_marked=case == PLAYED) for case in cases],
    )
    question = say("debrief.if.ask_why_not" if better else "debrief.if.ask_needed")
    notes = [say("debrief.if.assumes_rule"), say("debrief.if.assumes_owner")]
    return slide(say("debrief.step.4"), says, question, [picture], notes)


def _one_case(courses: Mapping[str, Course], case: str) -> View:
    real, other = courses[PLAYED], courses[case]

    def beside(y: View, did: Sequence[float], would: Sequence[float]) -> View:
        lines = [
            series(_name(PLAYED), slides.WARNING, "dashed", enumerate(did)),
            series(_name(case), slides.FISH, "line", enumerate(would)),
        ]
        return graph(years_axis(len(did) - 1), y, lines)

    pictures = [
        beside(stock_axis(), real.stock, other.stock),
        beside(axis(say("debrief.if.money"), "money"), real.money, other.money),
    ]
    says = [say("debrief.if.real", **_ending(real))]
    if case == OWNER:
        says.append(say("debrief.if.owner_had", **_ending(other)))
        notes, question = [say("debrief.if.assumes_owner")], say("debrief.if.ask_owner")
    else:
        says.append(say("debrief.if.rule_had", **_ending(other)))
        about = say("debrief.if.about_points" if case == "points" else f"rule.about.{case}")
        notes, question = [about, say("debrief.if.assumes_rule")], say("debrief.if.ask_rule")
    if (
        any(would < did for would, did in zip(other.money, real.money, strict=True))
        and other.money[-1] > real.money[-1]
    ):
        behind = max(year for year, did in enumerate(real.money) if other.money[year] <= did)
        says.append(say("debrief.if.pays_from", year=behind + 1))
    return slide(say("debrief.if.title", case=_name(case)), says, question, pictures, notes)
