"""One game's rounds and plans. Each command checks its input, stores its entries, and only then changes the state."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import NotRequired, TypedDict

from fishbanks.classroom.log import events
from fishbanks.classroom.log.events import Event, Phase, Player
from fishbanks.classroom.log.state import Draft, GameState, Ocean, Stage, state_after
from fishbanks.classroom.log.store import StorageError, Store
from fishbanks.classroom.play import schedule, turns
from fishbanks.classroom.play.refusal import RefusalError, whole_number
from fishbanks.errors import InputError
from fishbanks.fishery.economy.decisions import CountError, Person, legal_decision, obeying
from fishbanks.fishery.economy.view import TeamView
from fishbanks.management.records import Decision

ROUND_SECONDS = (5, 3600)
# After one of these the teams have something new to decide, and so the timer starts afresh.
_RESTARTING = (events.YearEnded, events.TermsSet, events.Rewound)


# Ticks come several times a second. A longer gap means that the laptop slept, or its clock was set.
LONGEST_TICK = 3.0
GRACE_SECONDS = 30.0  # For phones to come back and send their plans, after an interruption.
BREAK_SECONDS = 600.0  # After an interruption this long the class may have left, so the game waits for the host.


class Clock:
    """The round timer. It counts only the time in which the class could play."""

    def __init__(self, seconds: float | None) -> None:
        self._full_time = self.seconds_left = seconds
        self.ends_at: float | None = None  # While it runs.
        self._last_tick = 0.0

    def tick(self, now: float, should_run: bool) -> bool:
        """Bring the clock up to `now`, in seconds since 1970. True if it started, stopped or was moved."""
        if self.seconds_left is None:
            return False
        before = self.ends_at
        if self.ends_at is not None and 0 <= now - self._last_tick <= LONGEST_TICK:
            self.seconds_left = max(0.0, self.ends_at - now)
        elif should_run:
            self.ends_at = now + self.seconds_left
        if not should_run:
            self.ends_at = None
        self._last_tick = now
        return self.ends_at != before

    def give_grace(self) -> None:
        if self.seconds_left is not None and self._full_time is not None:
            self.seconds_left, self.ends_at = max(self.seconds_left, min(GRACE_SECONDS, self._full_time)), None

    @property
    def has_run_out(self) -> bool:
        return self.ends_at is not None and self.seconds_left == 0


class PlanForm(TypedDict):
    year: int
    sent: dict[str, int]
    order: int
    retire: NotRequired[int]
    poach: NotRequired[bool]


def checked_round_seconds(value: object) -> int | None:
    return None if value is None else whole_number(value, "round_seconds", *ROUND_SECONDS)


def team_number(ocean: Ocean, value: object) -> int:
    if type(value) is not int or not 0 <= value < len(ocean.teams):
        raise RefusalError("no_such_team")
    return value


def _checked_state(store: Store, code: str, log: Sequence[Event], seats: Mapping[str, int]) -> GameState:
    try:
        state = state_after(log)
    except (AssertionError, ArithmeticError, LookupError, TypeError, ValueError):
        raise store.damaged(code) from None
    years = list(range(1, state.years_played + 1))
    is_in_step = all([record.year for record in ocean.ledger.records] == years for ocean in state.oceans)
    if not is_in_step or not state.players.keys() >= set(seats.values()):
        raise store.damaged(code)
    return state


class Game:
    def __init__(self, store: Store, code: str, created_at: str, log: Sequence[Event]) -> None:
        self._store = store
        self.code = code
        self.created_at = created_at
        self.seats = store.seats(code)
        self.state = _checked_state(store, code, log, self.seats)
        self.clock = Clock(self.state.round_seconds)
        self.is_deleted = False
        self.scenes_skipped = 0  # A projector cuts its animation short when this rises.
        self.said_at: dict[int, list[float]] = {}  # When each player last spoke.
        self._attended_at = store.last_change(code)
        self._has_failed_to_save = False  # Since the timer last started.

    def record(self, *log: Event, seats: Mapping[str, int] | None = None) -> None:
        """All the entries are stored, or none."""
        if self.is_deleted:
            raise RefusalError("wrong_code")
        if not log:
            return
        try:
            self._store.append(self.code, log, seats or {})
        except StorageError:
            self._has_failed_to_save = True
            raise
        for event in log:
            self.state.apply(event)
        self.seats |= seats or {}
        has_traded = isinstance(log[0], events.MarketClosed) and not self.state.oceans_trading()
        is_by_manager = isinstance(log[0], events.PolicyChosen) and log[0].by == "manager"  # Who could stall for ever.
        if has_traded or (not is_by_manager and any(isinstance(event, _RESTARTING) for event in log)):
            self.clock, self._has_failed_to_save = Clock(self.state.round_seconds), False

    def player_at(self, device: str) -> Player | None:
        return self.state.players[self.seats[device]] if device in self.seats else None

    def require(self, *stages: Stage) -> None:
        if self.state.stage not in stages:
            reasons = {"lobby": "not_started", "playing": "under_way", "over": "game_over"}
            raise RefusalError(reasons[self.state.stage])

    def require_year(self, year: object) -> None:
        self.require("playing")
        if type(year) is not int or not 1 <= year <= self.state.year:
            raise RefusalError("not_understood")
        if year < self.state.year:
            raise RefusalError("year_over", year=year, now=self.state.year)

    def require_phase(self, ocean: Ocean, year: object, phase: Phase) -> None:
        self.require_year(year)
        if ocean.phase != phase:
            raise RefusalError("market_open" if phase == "fishing" else "market_closed")

    def start(self) -> None:
        self.require("lobby")
        openings = (turns.year_opening(self.state, ocean, ocean.ledger) for ocean in self.state.oceans)
        self.record(events.Started(), *(event for opening in openings for event in opening))

    def decide(self, ocean: Ocean, team: int, plan: PlanForm, player: int | None) -> None:
        """Enter or replace a team's plan. The host is None."""
        self.require_phase(ocean, plan.get("year"), "fishing")
        entry = _checked_plan(ocean, team, plan, player)
        if entry != ocean.decisions.get(team) or ocean.draft_of(team):
            self.record(entry)

    def draft(self, player: Player, plan: PlanForm) -> bool:
        """Keep a plan that is not sent yet, in memory only. True if the team's phones need a new view."""
        ocean = self.state.oceans[player.ocean]
        self.require_phase(ocean, plan.get("year"), "fishing")
        return keep_draft(ocean, _checked_plan(ocean, player.team, plan, player.id))

    def close_markets(self, year: int) -> None:
        self.require_year(year)
        self._close_markets(self.state.oceans_trading())

    def advance(self, year: int) -> None:
        """End `year`. Since it is named, a repeated request cannot end the next year too."""
        self.require_year(year)
        self._end_year()

    def skip_scene(self) -> None:
        self.scenes_skipped += 1

    def rewind(self, year: int) -> None:
        """Play `year`, the last one played, again. The log keeps what is undone."""
        self.require("playing", "over")
        if not 1 <= year == self.state.years_played:
            raise RefusalError("not_last_year")
        self.record(events.Rewound(year))

    def end_early(self) -> None:
        self.require("playing")
        if not self.state.years_played:
            raise RefusalError("nothing_played")
        self.record(events.EndedEarly())

    def pause(self, paused: bool) -> None:
        self.require("playing")
        self.record(events.ClockChanged(paused, self.state.round_seconds))

    def set_timer(self, seconds: int | None) -> None:
        """A game has a timer, or set times, or neither."""
        unscheduled = [events.Scheduled(None)] if self.state.schedule else []
        self.record(events.ClockChanged(self.state.paused, checked_round_seconds(seconds)), *unscheduled)
        self.clock = Clock(self.state.round_seconds)

    def set_schedule(self, form: schedule.ScheduleForm) -> None:
        self.require("lobby", "playing")
        chosen = schedule.checked_schedule(form.get("zone"), form.get("days"), form.get("minutes"))
        self.record(events.ClockChanged(self.state.paused, None), events.Scheduled(chosen))
        self.clock = Clock(None)

    def switch(self, features: events.Features) -> None:
        if features != self.state.features:
            self.record(events.FeaturesChanged(features))

    def tick(self, now: float, is_attended: bool) -> bool:
        """Close the markets or end the year, if that is due. True if the pages need a new view.

        With no page open the timer stands still, so that a game left unfinished does not play itself out.
        """
        state = self.state
        was_interrupted = is_attended and not self.is_deleted and self._mend_interruption(now)
        is_live = state.stage == "playing" and not state.paused and not self.is_deleted
        has_voted = state.stage == "playing" and not self.is_deleted and self.close_complete_votes()
        has_changed = self.clock.tick(now, is_live and is_attended) or has_voted or was_interrupted
        if not is_live:
            return has_changed
        if state.schedule:
            return self._keep_schedule(state.schedule, now) or has_changed
        if self.clock.has_run_out and self._has_failed_to_save:
            self.pause(False)  # This fails for as long as the disk is full. Then refused plans get another chance.
            self._has_failed_to_save = False
            self.clock.give_grace()
        elif trading := state.oceans_trading():
            if not (due := [ocean for ocean in trading if self.clock.has_run_out or not ocean.teams_awaited()]):
                return has_changed
            self._close_markets(due)
        elif self.clock.has_run_out or self._is_everyone_ready():
            self._end_year()
        else:
            return has_changed
        self.clock.tick(now, state.stage == "playing" and is_attended)
        return True

    def _keep_schedule(self, times: events.Schedule, now: float) -> bool:
        """With or without an open page. Each deadline is counted from now, so those that were slept through lapse."""
        state, deadline = self.state, self.state.deadline
        if deadline is None:
            self.record(schedule.next_deadline(times, now, state.is_year_new))
            return True
        trading = state.oceans_trading()
        is_missed = now >= deadline.year_ends + (0 if self._has_failed_to_save else schedule.LATE_SECONDS)
        is_awaited = bool(trading) or any(ocean.crewed() - ocean.decisions.keys() for ocean in state.oceans)
        if is_missed and is_awaited and not deadline.is_postponed:
            # Nobody could send a plan with the server off or its disk full. Only once, or the game might never move.
            self.record(schedule.next_deadline(times, now, needs_notice=True, is_postponed=True))
        elif now >= deadline.year_ends:
            self._end_year()
            if state.stage == "playing":
                self.record(schedule.next_deadline(times, now, needs_notice=True))
        elif due := [ocean for ocean in trading if now >= deadline.market_closes or not ocean.teams_awaited()]:
            self._close_markets(due)
        else:
            return False
        return True

    def _mend_interruption(self, now: float) -> bool:
        """After a restart, a sleep or an empty room. True if that changed anything."""
        state, gap = self.state, now - self._attended_at
        is_timed = state.stage == "playing" and state.round_seconds is not None and not state.paused
        is_unstarted = state.is_solo and state.stage == "lobby"  # The server stopped just as it was made.
        if is_unstarted:
            self.start()
        if is_timed and gap > BREAK_SECONDS and not state.is_solo:
            self.pause(True)
        if was_interrupted := is_timed and gap > LONGEST_TICK:
            self.clock.give_grace()
        self._attended_at = now
        return was_interrupted or is_unstarted

    def close_complete_votes(self) -> bool:
        """True if there was one. The last team that was awaited may also have lost its members."""
        due = [ocean for ocean in self.state.oceans if ocean.proposal and ocean.crewed() <= ocean.votes.keys()]
        self.record(*(event for ocean in due for event in turns.vote_closing(self.state, ocean)))
        return bool(due)

    def _is_everyone_ready(self) -> bool:
        """Bots alone wait for the host or the timer. An open vote holds the year up too."""
        oceans = self.state.oceans
        is_waiting = any(ocean.proposal or ocean.teams_awaited() for ocean in oceans)
        return any(ocean.decisions for ocean in oceans) and not is_waiting

    def _enter_drafts(self, oceans: Sequence[Ocean]) -> None:
        self.record(*(draft for ocean in oceans for draft in _drafts_due(ocean)))

    def _close_markets(self, oceans: Sequence[Ocean]) -> None:
        self._enter_drafts(oceans)
        self.record(*(turns.market_closing(self.state, ocean) for ocean in oceans))

    def _end_year(self) -> None:
        state = self.state
        self._close_markets(state.oceans_trading())
        self._enter_drafts(state.oceans)
        self.record(*(event for ocean in state.oceans for event in turns.vote_closing(state, ocean, may_start=False)))
        self.record(*(event for ocean in state.oceans for event in turns.year_ending(state, ocean)))


@contextmanager
def counts_checked() -> Iterator[None]:
    """Turn the model's complaint about a plan or a bid into a refusal."""
    try:
        yield
    except CountError as error:
        raise RefusalError("not_whole", what=error.what, low=0, high=error.limit) from None
    except InputError:
        raise RefusalError("not_understood") from None


def _checked_plan(ocean: Ocean, team: int, plan: PlanForm, player: int | None) -> events.Decided:
    view, sent = ocean.view(team), plan.get("sent")
    if not isinstance(sent, dict):
        raise RefusalError("not_understood")
    with counts_checked():
        counts, poach = {area: sent.get(area) for area in view.areas}, plan.get("poach") is True
        decision = legal_decision(counts, plan.get("order"), view, plan.get("retire", 0), poach)
    if obeying(decision, view) != decision:
        raise RefusalError("against_policy")
    return events.Decided(view.year, "fishing", team, decision, player, ocean.number)


def keep_draft(ocean: Ocean, entry: Draft) -> bool:
    """One that is back to what was sent only drops its author's last. True if the team's latest has another author."""
    before, own = ocean.draft_of(entry.team), ocean.drafts.setdefault(entry.team, {})
    own.pop(entry.player, None)
    if not _is_as_sent(ocean, entry):
        own[entry.player] = replace(entry, is_draft=True)
    after = ocean.draft_of(entry.team)
    return (before and before.player) != (after and after.player)


def _is_as_sent(ocean: Ocean, entry: Draft) -> bool:
    if isinstance(entry, events.BidsEntered):
        return entry.bids == (ocean.bids[entry.team].bids if entry.team in ocean.bids else ())
    return entry.team in ocean.decisions and entry.decision == ocean.decisions[entry.team].decision


def _drafts_due(ocean: Ocean) -> Iterator[Draft]:
    """Each is cut to what its team can still do, since a deal or new rules may have come after it."""
    for draft in filter(None, map(ocean.draft_of, sorted(ocean.drafts))):
        view = ocean.view(draft.team)
        if isinstance(draft, events.BidsEntered):
            yield replace(draft, bids=tuple(bid for bid in Person(bids=draft.bids).bid(view) if bid.amount))
        else:
            yield replace(draft, decision=_cut_to_fit(draft.decision, view))


def _cut_to_fit(plan: Decision, view: TeamView) -> Decision:
    retire = plan.retire if view.retiring_limit else 0
    return obeying(replace(plan, order=min(plan.order, view.order_limit), retire=retire), view)
