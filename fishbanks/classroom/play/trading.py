"""A team's bids and offers. Commands take turns, so of two that race, the first to arrive counts."""

from collections.abc import Mapping
from typing import TypedDict

from fishbanks.classroom.log import events
from fishbanks.classroom.log.events import Event, Offer, Player
from fishbanks.classroom.log.state import Ocean
from fishbanks.classroom.play.game import Game, counts_checked, keep_draft, team_number
from fishbanks.classroom.play.refusal import RefusalError
from fishbanks.fishery.economy import market
from fishbanks.fishery.economy.view import TeamView
from fishbanks.fishery.strategies import bot_class, seeded
from fishbanks.management.records import Bid, Side

OPEN_OFFERS, OFFERS_A_YEAR = 3, 20


class BidForm(TypedDict):
    good: str
    side: Side
    amount: int
    price: int


class BidsForm(TypedDict):
    year: int
    bids: list[BidForm]


def enter_bids(game: Game, player: Player, form: BidsForm) -> None:
    """Enter or replace the team's sealed bids, at most one for each good."""
    ocean, entry = game.state.oceans[player.ocean], _checked_bids(game, player, form)
    if entry != ocean.bids.get(player.team) or ocean.draft_of(player.team):
        game.record(entry)


def draft_bids(game: Game, player: Player, form: BidsForm) -> bool:
    """As `Game.draft` keeps a plan."""
    return keep_draft(game.state.oceans[player.ocean], _checked_bids(game, player, form))


def _checked_bids(game: Game, player: Player, form: BidsForm) -> events.BidsEntered:
    ocean = game.state.oceans[player.ocean]
    game.require_phase(ocean, form.get("year"), "market")
    view, given = ocean.view(player.team), form.get("bids")
    if not isinstance(given, list) or len(given) > len(view.goods):
        raise RefusalError("not_understood")
    bids = tuple(bid for bid in (_bid(one, view) for one in given) if bid.amount)
    if len({bid.good for bid in bids}) < len(bids):
        raise RefusalError("not_understood")
    return events.BidsEntered(ocean.number, player.team, bids, player.id)


def make_offer(game: Game, player: Player, year: int, team: int | None, form: BidForm) -> None:
    """A bot answers at once."""
    ocean = game.state.oceans[player.ocean]
    game.require_phase(ocean, year, "market")
    terms, taker = _bid(form, ocean.view(player.team)), team_number(ocean, team)
    if taker == player.team or not terms.amount:
        raise RefusalError("empty_offer")
    made = [ocean.outcomes[offer.id] for offer in ocean.offers.values() if offer.maker == player.team]
    if made.count("open") >= OPEN_OFFERS or len(made) >= OFFERS_A_YEAR:
        raise RefusalError("too_many_offers", open=OPEN_OFFERS, limit=OFFERS_A_YEAR)
    offer = Offer(ocean.last_id + 1, player.team, taker, terms)
    log: list[Event] = [events.Offered(ocean.number, offer)]
    if bot := ocean.bots_playing().get(taker):
        strategy = seeded(bot_class(bot)(), game.state.seed)
        is_accepted = _is_possible(ocean, offer) and strategy.accepts(ocean.view(taker), terms)
        log.append(events.OfferClosed(ocean.number, offer.id, "accepted" if is_accepted else "declined"))
    game.record(*log)


def answer_offer(game: Game, player: Player, offer: int, accept: bool) -> None:
    ocean = _ocean_with_open(game, player, offer, "taker")
    if accept and not _is_possible(ocean, ocean.offers[offer]):
        raise RefusalError("cannot_deliver")
    game.record(events.OfferClosed(ocean.number, offer, "accepted" if accept else "declined"))


def withdraw_offer(game: Game, player: Player, offer: int) -> None:
    game.record(events.OfferClosed(_ocean_with_open(game, player, offer, "maker").number, offer, "withdrawn"))


def _bid(given: object, view: TeamView) -> Bid:
    if not isinstance(given, Mapping):
        raise RefusalError("not_understood")
    with counts_checked():
        return market.legal_bid(given.get("good"), given.get("side"), given.get("amount"), given.get("price"), view)


def _ocean_with_open(game: Game, player: Player, offer: int, party: str) -> Ocean:
    """Another team's offer gets the same answer as one that is gone."""
    game.require("playing")
    ocean = game.state.oceans[player.ocean]
    if ocean.outcomes.get(offer) != "open" or getattr(ocean.offers[offer], party) != player.team:
        raise RefusalError("offer_gone")
    return ocean


def _is_possible(ocean: Ocean, offer: Offer) -> bool:
    trade = market.trade_of(offer.terms, offer.maker, offer.taker)
    return market.possible_amount(ocean.ledger, trade) == trade.amount
