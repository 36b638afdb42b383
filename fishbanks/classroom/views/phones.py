"""What a student's phone shows: the choice of teams, a team's page, or the manager's."""

import math
from statistics import fmean
from typing import TypedDict

import numpy as np

from fishbanks.classroom.alone.seas import Sea, sea_of
from fishbanks.classroom.debrief.replaying.course import course_of
from fishbanks.classroom.debrief.views import PhoneDebrief
from fishbanks.classroom.log.events import MANAGER, Offer, Player
from fishbanks.classroom.log.state import Draft, GameState, Memo, Ocean, Stage
from fishbanks.classroom.play import governing
from fishbanks.classroom.play.game import Game
from fishbanks.classroom.registry import GameRegistry
from fishbanks.classroom.views.outlook import Outlook
from fishbanks.classroom.views.public import Chat, ChatLine, FieldsOf, Public, Seating, latest_lines, member_names
from fishbanks.fishery.economy.accounts import Prices, assets
from fishbanks.fishery.economy.ledger import Ledger
from fishbanks.fishery.economy.view import Report, TeamView
from fishbanks.fishery.futures import assessment_of
from fishbanks.fishery.reference_points import reference_points
from fishbanks.management.assessment import Assessment
from fishbanks.management.books import cents
from fishbanks.management.estimation.estimator import likely_range
from fishbanks.management.records import Bid, Books, Decision, Side, Trade
from fishbanks.numerics.compiling import Records


class Named(TypedDict):
    id: int
    name: str


def _waiting(ocean: Ocean, team: int) -> list[Named]:
    return [{"id": player.id, "name": player.name} for player in ocean.players_of(team, "waiting")]


class Planning:
    """What it takes to decide for a team."""

    def __init__(self, state: GameState, ocean: Ocean, team: int) -> None:
        view, entered = ocean.view(team), ocean.decisions.get(team)
        self.cash: int = view.cash
        self.ships: int = view.ships
        self.sailing_limit: int = view.sailing_limit
        self.order_limit: int = view.order_limit
        self.quota: dict[str, int] | None = view.quota or None
        self.last_sent: dict[str, int] | None = view.books[-1].sent if view.books else None
        self.sends: int = ocean.sends[team]
        self.decision: Decision | None = entered.decision if entered else None
        self.decided_by: str | None = _name_of(state, entered)


def _name_of(state: GameState, entry: Draft | None) -> str | None:
    return state.players[entry.player].name if entry and entry.player is not None else None


def earned(books: Books) -> int:
    """The year's profit after interest and all that the rules took or gave. Buying and selling is no part of it."""
    return books.cash - books.opening_cash + books.purchases - books.trades - books.buy_back


class LastBooks(FieldsOf[Books]):
    def __init__(self, books: Books) -> None:
        super().__init__(books)
        self.flows: dict[str, int] = books.flows


class PastYear:
    def __init__(self, books: Books, report: Report) -> None:
        self.year: int = report.year
        self.assets: int = assets(books.cash, books.ships, report.ship_value)
        self.ship_value: int = report.ship_value
        self.earned: int = earned(books)
        self.catch: float = sum(books.catch.values())
        self.catch_per_ship: dict[str, float | None] = report.catch_per_ship


class Accounts:
    def __init__(self, ocean: Ocean, team: int) -> None:
        view, scenario = ocean.view(team), ocean.ledger.scenario
        self.prices: Prices = view.prices
        self.ship_value: int = view.ship_value
        self.assets: int = assets(view.cash, view.ships, view.ship_value)
        self.start_assets: int = assets(cents(scenario.start_cash), scenario.start_ships, view.prices.new_ship)
        self.books: LastBooks | None = LastBooks(view.books[-1]) if view.books else None
        self.history: list[PastYear] = list(map(PastYear, view.books, view.reports))
        self.last_rank: int | None = next((one.rank for one in ocean.ledger.last_ranking if one.team == team), None)
        self.outlook: Outlook = Outlook(ocean, view)


class Drafters:
    """Whose draft stands now, and whose counted at the last year's end and in this year's auction."""

    def __init__(self, state: GameState, ocean: Ocean, team: int) -> None:
        def author(entry: Draft | None) -> Named | None:
            if entry is None or entry.player is None or not entry.is_draft:
                return None
            return {"id": entry.player, "name": state.players[entry.player].name}

        self.now: Named | None = author(ocean.draft_of(team))
        self.played: Named | None = author(ocean.last_decisions.get(team))
        self.auctioned: Named | None = author(ocean.auctioned_bids.get(team))


class OwnOffer(FieldsOf[Offer]):
    def __init__(self, ocean: Ocean, offer: Offer) -> None:
        super().__init__(offer)
        self.outcome: str = ocean.outcomes[offer.id]


OwnTrade = TypedDict("OwnTrade", {"good": str, "side": Side, "amount": int, "price": int, "with": int | None})


def _own_trade(trade: Trade, team: int) -> OwnTrade:
    """An auction has no other party that a team may know of."""
    side: Side = "buy" if trade.buyer == team else "sell"
    other = None if trade.is_by_auction else trade.seller if side == "buy" else trade.buyer
    return {"good": trade.good, "side": side, "amount": trade.amount, "price": trade.price, "with": other}


class Trading:
    """The team's own bids, offers and trades."""

    def __init__(self, state: GameState, ocean: Ocean, view: TeamView) -> None:
        entered, team, offers, trades = ocean.bids.get(view.team), view.team, ocean.offers.values(), ocean.ledger.trades
        self.limits: dict[str, dict[str, int]] = {
            good: {"sell": view.holding(good), "buy": view.room_for(good), "price": view.highest_price(good)}
            for good in view.goods
        }
        self.bids: tuple[Bid, ...] | None = entered.bids if entered else None
        self.bid_by: str | None = _name_of(state, entered)
        self.offers: list[OwnOffer] = [OwnOffer(ocean, one) for one in offers if team in (one.maker, one.taker)]
        self.trades: list[OwnTrade] = [_own_trade(one, team) for one in trades if team in (one.buyer, one.seller)]


def _teams_awaited(state: GameState) -> int:
    return sum(len(ocean.teams_awaited()) for ocean in state.oceans)


class OwnTeam(Planning, FieldsOf[Accounts]):
    def __init__(self, state: GameState, ocean: Ocean, team: int, shared: Memo) -> None:
        Planning.__init__(self, state, ocean, team)
        FieldsOf.__init__(self, ocean.memo(Accounts, ocean, team))
        view, is_done = ocean.view(team), team in (ocean.bids if ocean.phase == "market" else ocean.decisions)
        self.members: list[str] = member_names(ocean, team)
        self.waiting: list[Named] = _waiting(ocean, team)
        # Only once it is done, or every decision would send every phone a new view.
        self.teams_awaited: int | None = shared(_teams_awaited, state) if is_done else None
        self.was_silent: bool = bool(ocean.deciders) and ocean.deciders[-1][team] == "silent"
        self.drafts: Drafters = Drafters(state, ocean, team)
        self.trading: Trading | None = Trading(state, ocean, view) if view.goods else None
        self.vote: bool | None = ocean.votes.get(team)
        self.may_propose: bool = state.features.votes and not ocean.proposal and not governing.has_proposed(ocean, team)


class StockFit:
    """The 90% intervals of each year's estimate of the stock, and of the newest capacity and MSY."""

    def __init__(self, estimates: Records, history_years: int) -> None:
        stocks, capacities, msys = (np.round(likely_range(estimates, name), 1).T for name in ("stock", "K", "msy"))
        self.stocks: list[list[float]] = stocks.tolist()
        self.capacity: list[float] = capacities[-1].tolist()
        self.msy: list[float] = msys[-1].tolist()
        self.has_failed: bool = bool(estimates["has_failed"][-1])
        self.history_years: int = history_years


class SurveyedStock:
    """`surveys` has each year from the first whose survey has arrived. `most` is the capacity in the best year.

    With a `fit`, all of these are the manager's estimates. The survey itself would give the sea's size away.
    """

    def __init__(self, ledger: Ledger, seen: Assessment, species: str, year: int) -> None:
        scenario, season = ledger.scenario, ledger.scenario.K_season
        if seen.estimator:
            estimates = seen.estimates(species)[:year]
            fit, surveys = StockFit(estimates, scenario.history_years), estimates["stock"].tolist()
            capacity, msy, bmsy = estimates[["K", "msy", "bmsy"]][-1].tolist()
            most = math.ceil(max(capacity, *surveys))
        else:
            points, fit, surveys = reference_points(scenario)[species], None, seen.surveys(species)[:year]
            capacity, msy, bmsy = points.capacity, points.msy.catch, points.msy.stock
            most = capacity * ((max(season.series, default=1) + season.amplitude) / fmean(season.series or [1]))
            most *= (
                math.exp(2 * scenario.process_sd) if scenario.stock.HAS_LOGNORMAL_NOISE else 1
            )  # Strong year classes.
        totals = (record.terms and record.terms.allowed for record in ledger.records)
        self.fit: StockFit | None = fit
        self.capacity: float = capacity
        self.most: float = most
        self.msy: float = msy
        self.bmsy: float = bmsy
        self.limit: float = scenario.limit * capacity
        self.surveys: list[float] = [round(index, 1) for index in surveys]
        self.landings: list[float] = [round(landed, 1) for landed in seen.landings(species)]
        self.allowed: list[float | None] = [total[species] if total else None for total in totals]


class KnownLanding:
    def __init__(self, books: Books) -> None:
        self.catch: float = round(sum(map(books.known_catch, books.catch)), 1)
        self.was_inspected: bool = books.was_inspected


class Surveys:
    """With reference points and known landings: never the true stock, nor cheating that went unseen."""

    def __init__(self, ledger: Ledger, seed: int, year: int) -> None:
        seen, last = assessment_of(ledger, seed), ledger.records[-1].books if ledger.records else ()
        self.prices: Prices = ledger.prices
        self.survey_sds: list[float] = seen.survey_sds[:year]
        self.survey_sd: float = self.survey_sds[-1]
        self.stocks: dict[str, SurveyedStock] = {one: SurveyedStock(ledger, seen, one, year) for one in ledger.species}
        self.last_landings: list[KnownLanding] = list(map(KnownLanding, last))


class Managing(FieldsOf[Surveys]):
    def __init__(self, state: GameState, ocean: Ocean) -> None:
        super().__init__(ocean.memo(Surveys, ocean.ledger, state.seed, state.year))
        self.members: list[str] = member_names(ocean, MANAGER)
        self.waiting: list[Named] = _waiting(ocean, MANAGER)


class TeamChat(Chat):
    def __init__(self, state: GameState, ocean: int, team: int, shared: Memo) -> None:
        super().__init__(shared(latest_lines, state, ocean, (None,)))
        self.team: list[ChatLine] = latest_lines(state, ocean, [team])


class Seat:
    """What the members of one team share, or the managers. It has either `team` or `manager`."""

    def __init__(self, state: GameState, ocean: Ocean, team: int, shared: Memo) -> None:
        self.chat: TeamChat | None = TeamChat(state, ocean.number, team, shared) if state.features.chat else None
        if team == MANAGER:
            self.manager: Managing = Managing(state, ocean)
        else:
            self.team: OwnTeam = OwnTeam(state, ocean, team, shared)


class SeatChoice(Seating):
    def __init__(self, game: Game) -> None:
        super().__init__(game.state)
        self.code: str = game.code
        self.stage: Stage = game.state.stage
        self.names: list[str] = self.seating[0].names


class Truth:
    """How full the sea was, as far as that has been revealed. Place 0 of each list is the start."""

    def __init__(self, ledger: Ledger, year: int) -> None:
        self.stock: list[float] = course_of(ledger).stock[: year + 1]
        self.fleet: list[int] = [record.fleet for record in (ledger.records[0], *ledger.records[:year])]


class Phone:
    def __init__(self, registry: GameRegistry, game: Game, device: str, shared: Memo) -> None:
        state, sequel, parent = game.state, shared(registry.sequel_of, game), registry.parent_of(game)
        is_over, solos = state.stage == "over", shared(registry.solos_of, game) if state.features.solo else []
        finished = [solo.code for solo in solos if device in solo.seats and solo.state.stage == "over"]
        self.me: Player | None = game.player_at(device)
        self.next_game: str | None = sequel.code if sequel and is_over else None
        self.solo: dict[str, list[str]] | None = {"finished": finished} if state.features.solo else None
        self.solo_of: str | None = parent.code if parent and state.is_solo else None
        self.alone: Sea | None = shared(sea_of, game.code)
        if self.me and self.me.status == "member":
            ledger, revealed = state.oceans[self.me.ocean].ledger, state.revealed
            self.truth: Truth | None = None if revealed is None else shared(Truth, ledger, revealed)
            self.debrief: PhoneDebrief | None = PhoneDebrief(registry, game, self.me) if is_over else None


JoiningView = tuple[Phone, SeatChoice]
SeatedView = tuple[Phone, Public, Seat]


def phone_view(registry: GameRegistry, game: Game, device: str, shared: Memo) -> JoiningView | SeatedView:
    """`shared` holds the parts that phones have in common, for as long as no game changes."""
    phone = Phone(registry, game, device, shared)
    if phone.me is None or phone.me.status != "member":
        return phone, shared(SeatChoice, game)
    ocean = game.state.oceans[phone.me.ocean]
    return phone, shared(Public, game, ocean), shared(Seat, game.state, ocean, phone.me.team, shared)
