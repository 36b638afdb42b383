"""One game's rounds. Each command checks its input, stores an entry, and only then changes the state."""

from collections.abc import Sequence

from fishbanks.agents.decisions import CountError, Person, Strategy, legal_decision
from fishbanks.agents.fishery import Fishery
from fishbanks.agents.strategies import bot_class
from fishbanks.game import events
from fishbanks.game.clock import Clock
from fishbanks.game.events import Event, Player
from fishbanks.game.refusal import RefusalError, whole_number
from fishbanks.game.state import GameState, Stage
from fishbanks.game.store import Store

ROUND_SECONDS = (5, 3600)


def checked_round_seconds(value: object) -> int | None:
    return None if value is None else whole_number(value, "round_seconds", *ROUND_SECONDS)


class Game:
    def __init__(self, store: Store, code: str, created_at: str, log: Sequence[Event]) -> None:
        self._store = store
        self.code = code
        self.created_at = created_at
        assert isinstance(log[0], events.Created)
        self.state = GameState(log[0])
        for event in log[1:]:
            self.state.apply(event)
        self._seats = store.seats(code)
        self.clock = Clock(self.state.round_seconds)

    def record(self, event: Event, device: str | None = None) -> None:
        self._store.append(self.code, event, device)
        self.state.apply(event)
        if isinstance(event, events.PlayerChanged) and device is not None:
            self._seats[device] = event.player.id

    def player_at(self, device: str) -> Player | None:
        return self.state.players[self._seats[device]] if device in self._seats else None

    def require(self, stage: Stage) -> None:
        if self.state.stage != stage:
            reasons = {"lobby": "not_started", "playing": "under_way", "over": "game_over"}
            raise RefusalError(reasons[self.state.stage])

    def team_number(self, value: object) -> int:
        if type(value) is not int or not 0 <= value < len(self.state.teams):
            raise RefusalError("no_such_team")
        return value

    def start(self) -> None:
        self.require("lobby")
        self.record(events.Started())

    def decide(self, team: int, year: object, sent: object, order: object, player: int | None) -> None:
        """Enter or replace a team's decision. `player` is None for the host."""
        self._require_year(year)
        view = self.state.ledger.view(team)
        if not isinstance(sent, dict):
            raise RefusalError("not_understood")
        try:
            decision = legal_decision({area: sent.get(area) for area in view.areas}, order, view)
        except CountError as error:
            raise RefusalError("not_whole", what=error.what, low=0, high=error.limit) from None
        entry = events.Decided(view.year, self.state.phase, team, decision, player)
        if entry != self.state.decisions.get(team):
            self.record(entry)

    def advance(self, year: object) -> None:
        """End `year`. Since it is named, a repeated request cannot end the next year too."""
        self._require_year(year)
        self._end_year()

    def end_early(self) -> None:
        self.require("playing")
        if not self.state.ledger.records:
            raise RefusalError("nothing_played")
        self.record(events.EndedEarly())

    def pause(self, paused: bool) -> None:
        self.require("playing")
        self.record(events.ClockChanged(paused, self.state.round_seconds))

    def set_timer(self, seconds: object) -> None:
        self.record(events.ClockChanged(self.state.paused, checked_round_seconds(seconds)))
        self.clock = Clock(self.state.round_seconds)

    def reveal(self, year: object) -> None:
        self.require("over")
        self.record(events.Revealed(None if year is None else whole_number(year, "year", 0, self.state.year)))

    def tick(self, now: float, is_attended: bool) -> bool:
        """End the year if it is due. True if the pages need a new view.

        With no page open the timer stands still, so that a game left unfinished does not play itself out.
        """
        is_live = self.state.stage == "playing" and not self.state.paused
        has_changed = self.clock.tick(now, is_live and is_attended)
        # An ocean of bots alone waits for the host or the timer.
        if is_live and (self.clock.has_run_out or (self.state.decisions and not self.state.teams_awaited())):
            self._end_year()
            self.clock.tick(now, self.state.stage == "playing" and is_attended)
            return True
        return has_changed

    def _require_year(self, year: object) -> None:
        self.require("playing")
        if type(year) is not int or not 1 <= year <= self.state.year:
            raise RefusalError("not_understood")
        if year < self.state.year:
            raise RefusalError("year_over", year=year, now=self.state.year)

    def _end_year(self) -> None:
        state = self.state
        bots = state.bots_playing()
        deciders, strategies = zip(*(self._decider(team, bots) for team in range(len(state.teams))), strict=True)
        model = Fishery(state.ledger, strategies, state.seed)
        try:
            self.record(events.YearEnded(model.play_year(), deciders))
        finally:
            model.close()
        self.clock = Clock(state.round_seconds)

    def _decider(self, team: int, bots: dict[int, str]) -> tuple[str, Strategy]:
        if entered := self.state.decisions.get(team):
            return "host" if entered.player is None else "team", Person(entered.decision)
        if team in bots:
            return bots[team], bot_class(bots[team])()
        return "silent", Person()
