"""An exported game, read back. The file may come from anyone, so each entry is checked before it is believed."""

import json
from dataclasses import dataclass
from datetime import datetime

from fishbanks.agents.assessment import Assessment
from fishbanks.agents.decisions import legal_decision
from fishbanks.agents.market import legal_bid
from fishbanks.agents.records import Terms, YearRecord
from fishbanks.errors import InputError
from fishbanks.game import chat, events
from fishbanks.game.events import EVENT, MANAGER, Event, Team
from fishbanks.game.export import MARK
from fishbanks.game.game import Game, checked_round_seconds
from fishbanks.game.hall import CODE_LENGTH, CODE_LETTERS, Hall
from fishbanks.game.new_game import MAX_YEARS
from fishbanks.game.ocean import Ocean
from fishbanks.game.refusal import RefusalError, clean_name, clean_text
from fishbanks.game.roster import MAX_OCEANS, MAX_PLAYERS, MAX_TEAMS, checked_bot
from fishbanks.game.state import GameState
from fishbanks.game.store import FORMAT
from fishbanks.settings.policy import Policy

MAX_BYTES = 40_000_000
MAX_ENTRIES = 200_000
# Far past any sum of money, and far short of what a float holds.
MAX_DIGITS = 60


@dataclass(frozen=True)
class Imported:
    code: str
    times: list[str]
    log: list[Event]


def read_export(content: bytes) -> Imported:
    """Bad input raises InputError. It touches no game, and so may run on another thread."""
    if len(content) > MAX_BYTES:
        raise InputError(f"An exported game may hold at most {MAX_BYTES:,} bytes.")
    try:
        document = json.loads(content, parse_constant=_finite, parse_float=_finite, parse_int=_whole)
        version, code, rows = document[MARK], document["code"], document["log"]
        is_sound = type(version) is int and isinstance(code, str) and 0 < len(rows) <= MAX_ENTRIES
    except (ValueError, TypeError, KeyError, RecursionError):
        is_sound = False
    if not is_sound:
        raise InputError("This is not a whole exported game. Use the .json file, and not the CSV or the workbook.")
    if version > FORMAT:
        raise InputError(f"This game has format {version}, and this version reads {FORMAT}. Upgrade Fishbanks.")
    is_code = len(code) == CODE_LENGTH and set(code) <= set(CODE_LETTERS)
    found, state = Imported(code if is_code else "", [], []), None
    for place, row in enumerate(rows, 1):
        try:
            found.times.append(datetime.fromisoformat(row["time"]).isoformat(timespec="seconds"))
            found.log.append(EVENT.validate_json(json.dumps(row["entry"])))
            state = _checked(state, found.log[-1])
        except (ValueError, TypeError, LookupError, AttributeError, ArithmeticError, RefusalError):
            raise InputError(f"Entry {place:,} of this game is damaged, so nothing was imported.") from None
    if state is None or len({ocean.ledger.year for ocean in state.oceans}) > 1 or (state.is_solo and not state.players):
        raise InputError("This game's log breaks off, so nothing was imported.")
    return found


def add_imported(hall: Hall, found: Imported) -> Game:
    """Under its own code if that is free. A game that is already here, entry for entry, is not doubled."""
    if found.code in hall.games and hall.store.log(found.code) == found.log:
        return hall.games[found.code]
    return hall.add(found.log, code=found.code, times=found.times)


def _finite(text: str) -> float:
    _require(abs(number := float(text)) < 10.0**MAX_DIGITS)
    return number


def _whole(text: str) -> int:
    _require(len(text) <= MAX_DIGITS)
    return int(text)


def _require(*conditions: object) -> None:
    if not all(conditions):
        raise ValueError


def _checked(state: GameState | None, event: Event) -> GameState:
    if state is None:
        _require(isinstance(event, events.Created))
        return _first_state(event)  # type: ignore[arg-type]
    if hasattr(event, "ocean"):
        _require(0 <= event.ocean < len(state.oceans))
        _check_in_ocean(state, state.oceans[event.ocean], event)
    else:
        _check_in_game(state, event)
    state.apply(event)
    return state


def _first_state(created: events.Created) -> GameState:
    _require(created.scenario.years <= MAX_YEARS, len(created.more_oceans) < MAX_OCEANS, 0 <= created.seed < 2**63)
    _require(created.title is None or clean_text(created.title, 200, "bad_name"))
    checked_round_seconds(created.round_seconds)
    for bot in created.scenario.bots:
        checked_bot(bot)
    for teams in (created.teams, *created.more_oceans):
        _check_teams(teams)
    state = GameState(created)
    _check_policy(state, state.oceans[0], created.scenario.policy)
    return state


def _check_teams(teams: tuple[Team, ...]) -> None:
    _require(1 <= len(teams) <= MAX_TEAMS)
    for team in teams:
        _require(clean_name(team.name) == team.name, team.bot == checked_bot(team.bot))


def _check_policy(state: GameState, ocean: Ocean, policy: Policy) -> None:
    Assessment(ocean.ledger, state.seed).check_rule(policy)


def _check_in_game(state: GameState, event: Event) -> None:
    match event:
        case events.PlayerChanged(player):
            _require(0 <= player.id <= min(len(state.players), MAX_PLAYERS), player.ocean >= 0, clean_name(player.name))
            teams = len(state.oceans[player.ocean].teams)
            _require(MANAGER <= player.team < (teams if player.status in ("member", "waiting") else MAX_TEAMS))
        case events.Said(message):
            _require(message.player is None or message.player in state.players)
            _require(clean_text(message.text, chat.MAX_LENGTH, "bad_message") == message.text)
        case events.Started():
            _require(state.stage == "lobby")
        case events.ClockChanged(_, seconds):
            checked_round_seconds(seconds)
        case events.EndedEarly() | events.Rewound():
            _require(state.years_played, len({ocean.ledger.year for ocean in state.oceans}) == 1)
        case events.Revealed(year):
            _require(state.stage == "over", 0 <= (year or 0) <= state.years_played)
        case events.Guessed(player_id, share):
            _require(player_id in state.players, 0 <= share <= 1)


def _check_in_ocean(state: GameState, ocean: Ocean, event: Event) -> None:
    ledger = ocean.ledger

    def has_teams(*teams: int | None) -> bool:
        return all(team is None or 0 <= team < len(ocean.teams) for team in teams)

    _require(has_teams(getattr(event, "team", None)), getattr(event, "player", None) in (None, *state.players))
    match event:
        case events.TeamsChanged(teams):
            _check_teams(teams)
            _require(state.stage == "lobby" or len(teams) == len(ocean.teams))
        case events.Decided():
            legal_decision(event.decision.sent, event.decision.order, ledger.view(event.team), event.decision.retire)
        case events.BidsEntered():
            for bid in event.bids:
                legal_bid(bid.good, bid.side, bid.amount, bid.price, ledger.view(event.team))
        case events.Offered(_, offer):
            _require(has_teams(offer.maker, offer.taker), offer.terms.good in ledger.goods, offer.terms.amount > 0)
        case events.MarketClosed(_, trades):
            _require(*(has_teams(trade.seller, trade.buyer) and trade.amount > 0 for trade in trades))
        case events.PolicyChosen() | events.Proposed():
            _check_policy(state, ocean, event.policy)
        case events.TermsSet(_, terms):
            _check_terms(state, ocean, terms)
        case events.YearEnded(record, deciders):
            _require(record.year == ledger.year <= state.scenario.years, len(deciders) == len(ocean.teams))
            _check_terms(state, ocean, record.terms or Terms())
            _check_year(ocean, record)


def _check_terms(state: GameState, ocean: Ocean, terms: Terms) -> None:
    _check_policy(state, ocean, terms.policy)
    _require(list(terms.allowed or ()) == list(state.scenario.species if terms.policy.rule else ()))
    _require(min((terms.allowed or {}).values(), default=0) >= 0)


def _check_year(ocean: Ocean, record: YearRecord) -> None:
    """The books must balance, and follow on from last year's and from the market."""
    ledger, areas = ocean.ledger, list(ocean.ledger.scenario.areas)
    _require(list(record.areas) == areas, record.trades == ledger.trades, (record.terms or Terms()) == ledger.terms)
    for area in record.areas.values():
        _require(min(area.stock, area.ships, area.catch, area.next_stock) >= 0)
    for books, cash, ships in zip(record.books, ledger.opening_cash, ledger.ships, strict=True):
        _require(list(books.sent) == list(books.catch) == list(books.illegal or areas) == areas)
        _require(min(*books.sent.values(), *books.catch.values(), books.harbour, books.order, books.ships) >= 0)
        _require(books.ships_used == ships, books.opening_cash == cash, books.cash == cash + sum(books.flows.values()))
