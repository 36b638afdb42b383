"""What the projector and the host's pages show."""

from fishbanks.classroom.debrief.views import ProjectorDebrief
from fishbanks.classroom.game_cache import Summary
from fishbanks.classroom.log.events import Player
from fishbanks.classroom.log.recovery.backups import Backup
from fishbanks.classroom.log.state import GameState, Ocean, Stage
from fishbanks.classroom.play.game import Game
from fishbanks.classroom.play.roster import MAX_OCEANS, MAX_TEAMS_IN_ALL, TEAM_SIZE
from fishbanks.classroom.registry import GameRegistry
from fishbanks.classroom.setup.new_game import PRESETS, form_fields
from fishbanks.classroom.views import View
from fishbanks.classroom.views.phones import Managing, Planning
from fishbanks.classroom.views.public import Chat, ChatLine, FieldsOf, OceanNews, Public, Seating, latest_lines
from fishbanks.classroom.views.year_end import YearEnd, year_end
from fishbanks.fishery.economy.accounts import Prices
from fishbanks.fishery.economy.ledger import Ledger
from fishbanks.fishery.economy.view import Report
from fishbanks.management.records import Bid, Trade


class Overview(OceanNews):
    def __init__(self, state: GameState, ocean: Ocean) -> None:
        super().__init__(state, ocean)
        self.awaited: list[int] = ocean.teams_awaited()
        self.year_end: YearEnd | None = ocean.memo(year_end, ocean.ledger)


def _densities(ledger: Ledger, year: int) -> dict[str, float]:
    stocks = ledger.stocks_before(year)
    return {area: stocks[area] / capacity for area, capacity in ledger.scenario.capacities.items()}


class Reveal:
    """The stock as far as the host has revealed it. Place 0 of `stock` is the start."""

    def __init__(self, ledger: Ledger, year: int) -> None:
        self.year: int = year
        self.stock: list[float] = [ledger.stock_fraction(ledger.stocks_before(one + 1)) for one in range(year + 1)]
        self.densities: dict[str, float] = _densities(ledger, year + 1)
        self.report: Report | None = ledger.reports[year - 1] if year else None
        self.start_ships: int = ledger.scenario.start_ships * ledger.scenario.teams
        self.fleet: list[int] = [record.fleet for record in ledger.records[:year]]
        self.catch: list[float] = [record.catch for record in ledger.records[:year]]


class Projector(Public, Seating):
    def __init__(self, registry: GameRegistry, game: Game, ocean: Ocean) -> None:
        state, sequel, oceans = game.state, registry.sequel_of(game), game.state.oceans
        is_over = state.stage == "over"
        Public.__init__(self, game, ocean)
        Seating.__init__(self, state, ocean.number)
        self.awaited: list[int] = ocean.teams_awaited()
        self.year_end: YearEnd | None = ocean.memo(year_end, ocean.ledger)
        self.oceans: list[Overview] | None = [Overview(state, one) for one in oceans] if len(oceans) > 1 else None
        self.scenes_skipped: int = game.scenes_skipped
        self.next_game: str | None = sequel.code if sequel and is_over else None
        self.reveal: Reveal | None = None if state.revealed is None else Reveal(ocean.ledger, state.revealed)
        self.debrief: ProjectorDebrief | None = ProjectorDebrief(registry, game, ocean) if is_over else None


class ListedPlayer(FieldsOf[Player]):
    def __init__(self, player: Player, online: set[int]) -> None:
        super().__init__(player)
        self.online: bool = player.id in online


class HostPlanning(Planning):
    def __init__(self, state: GameState, ocean: Ocean, team: int) -> None:
        super().__init__(state, ocean, team)
        self.bot: str | None = ocean.teams[team].bot


class SoloGame:
    def __init__(self, game: Game) -> None:
        ledger = game.state.oceans[0].ledger
        own = next(standing for standing in ledger.ranking if standing.team == 0)
        self.code: str = game.code
        self.name: str = game.state.players[0].name
        self.stage: Stage = game.state.stage
        self.year: int = game.state.year
        self.rank: int = own.rank
        self.assets: int = own.assets
        self.stock: float = ledger.stock_fraction(ledger.stocks)


class TeamBid(FieldsOf[Bid]):
    def __init__(self, team: int, bid: Bid) -> None:
        super().__init__(bid)
        self.team: int = team


def _cheats(ledger: Ledger) -> list[dict[str, float | bool]]:
    return [
        {"year": record.year, "team": team, "fish": books.illegal_catch, "was_caught": books.was_caught}
        for record in ledger.records
        for team, books in enumerate(record.books)
        if books.illegal
    ]


class Secrets:
    """All that must stay off the projector."""

    def __init__(self, state: GameState, ocean: Ocean) -> None:
        ledger = ocean.ledger
        self.last_year: int = ledger.scenario.years
        self.stock: dict[str, float] = ocean.memo(_densities, ledger, ledger.year)
        self.manager: Managing = Managing(state, ocean)
        self.team_chat: list[ChatLine] = latest_lines(state, ocean.number, range(len(ocean.teams)))
        self.bids: list[TeamBid] = [TeamBid(team, bid) for team, entered in ocean.bids.items() for bid in entered.bids]
        self.trades: tuple[Trade, ...] = ledger.trades
        self.cheats: list[dict[str, float | bool]] = ocean.memo(_cheats, ledger)


def _away(ocean: Ocean, online: set[int]) -> list[int]:
    """The teams that have members, of whom none has a page open."""
    return [team for team in sorted(ocean.crewed()) if online.isdisjoint(one.id for one in ocean.players_of(team))]


class Host(Projector):
    """`online` holds the players with a page open, and `blocked` those whose phones get pages but no socket."""

    def __init__(self, registry: GameRegistry, game: Game, ocean: Ocean, online: set[int], blocked: set[int]) -> None:
        super().__init__(registry, game, ocean)
        state = game.state
        self.years_played: int = state.years_played
        self.policy_starts_now: bool = state.starts_now(ocean, "host")
        self.players: list[ListedPlayer] = [ListedPlayer(player, online) for player in state.players.values()]
        self.away: list[list[int]] = [_away(other, online) for other in state.oceans]
        self.blocked: list[str] = [state.players[player].name for player in sorted(blocked - online)]
        self.prices: Prices = ocean.ledger.prices
        self.desks: list[HostPlanning] = [HostPlanning(state, ocean, team) for team in range(len(ocean.teams))]
        self.chat: Chat = Chat(latest_lines(state, ocean.number, [None]))
        self.solos: list[SoloGame] = list(map(SoloGame, registry.solos_of(game)))
        self.secrets: Secrets = Secrets(state, ocean)


class GameList:
    """With the form for a new game. A solo game is listed on the page of the game that it came from."""

    def __init__(self, registry: GameRegistry, is_upload_compiling: bool) -> None:
        def is_listed(game: Summary) -> bool:
            return not (game.origin and game.origin.kind == "solo" and game.origin.code in registry.games)

        uploaded = registry.uploaded
        self.games: list[Summary] = list(filter(is_listed, reversed(registry.games.summaries())))
        self.damaged: list[str] = list(registry.games.damaged)
        self.backups: list[Backup] = registry.backups()
        self.fields: dict[str, View] = form_fields()
        self.oceans: dict[str, dict[str, View]] = {name: form_fields(one) for name, one in registry.oceans().items()}
        self.uploaded: View | None = {"name": uploaded.name, "notes": uploaded.notes} if uploaded else None
        self.is_upload_compiling: bool = is_upload_compiling
        self.presets: dict[str, View] = PRESETS
        self.team_size: int = TEAM_SIZE
        self.max_oceans: int = MAX_OCEANS
        self.max_teams: int = MAX_TEAMS_IN_ALL
