"""A game as its log leaves it. Applying an entry checks nothing and simulates nothing."""

from typing import Literal

from fishbanks.agents.ledger import Ledger
from fishbanks.game import events
from fishbanks.game.events import Created, Decided, Event, Phase, Player

Stage = Literal["lobby", "playing", "over"]


class GameState:
    def __init__(self, created: Created) -> None:
        self.seed = created.seed
        self.teams = created.teams
        self.round_seconds = created.round_seconds
        self.ledger = Ledger(created.scenario)
        self.stage: Stage = "lobby"
        self.phase: Phase = "fishing"
        self.paused = False
        self.players: dict[int, Player] = {}
        self.decisions: dict[int, Decided] = {}
        self.deciders: list[tuple[str, ...]] = []
        self.revealed: int | None = None

    def apply(self, event: Event) -> None:
        match event:
            case events.TeamsChanged(teams):
                if len(teams) != len(self.teams):  # Only in the lobby, since the ocean's size follows.
                    self.ledger = Ledger(self.ledger.scenario.model_copy(update={"teams": len(teams)}))
                self.teams = teams
            case events.PlayerChanged(player):
                self.players[player.id] = player
            case events.Started():
                self.stage = "playing"
            case events.ClockChanged(paused, round_seconds):
                self.paused, self.round_seconds = paused, round_seconds
            case events.Decided():
                self.decisions[event.team] = event
            case events.YearEnded(record, deciders):
                self.ledger.add(record)
                self.deciders.append(deciders)
                self.decisions = {}
                if record.year == self.ledger.scenario.years:
                    self.stage = "over"
            case events.EndedEarly():
                self.stage = "over"
            case events.Revealed(year):
                self.revealed = year

    @property
    def year(self) -> int:
        """The year being played or, once the game is over, the last one played."""
        return self.ledger.year - (self.stage == "over")

    def players_of(self, team: int, status: events.Status = "member") -> list[Player]:
        return [player for player in self.players.values() if player.team == team and player.status == status]

    def bots_playing(self) -> dict[int, str]:
        """The bot of each team that has one and has no members."""
        crewed = {player.team for player in self.players.values() if player.status == "member"}
        return {number: team.bot for number, team in enumerate(self.teams) if team.bot and number not in crewed}

    def teams_awaited(self) -> list[int]:
        bots = self.bots_playing()
        return [team for team in range(len(self.teams)) if team not in bots and team not in self.decisions]
