"""Whether an entry of an imported log could have followed those before it. One that could not raises an error."""

import re

from fishbanks.classroom.debrief.commands import STEPS, WHAT_IF
from fishbanks.classroom.debrief.replaying.replays import DETAILS
from fishbanks.classroom.log import events
from fishbanks.classroom.log.events import MANAGER, Event, Team
from fishbanks.classroom.log.state import GameState, Ocean
from fishbanks.classroom.play import chat, polling
from fishbanks.classroom.play.game import checked_round_seconds
from fishbanks.classroom.play.refusal import require_clean
from fishbanks.classroom.play.roster import MAX_OCEANS, MAX_PLAYERS, MAX_TEAMS, checked_bot
from fishbanks.classroom.play.schedule import checked_schedule
from fishbanks.classroom.play.trading import OFFERS_A_YEAR
from fishbanks.classroom.registry import CODE_LENGTH, CODE_LETTERS
from fishbanks.classroom.setup.new_game import MAX_YEARS
from fishbanks.fishery.economy.decisions import legal_decision
from fishbanks.fishery.economy.market import legal_bid
from fishbanks.fishery.futures import assessment_of
from fishbanks.fishery.strategies import bot_names
from fishbanks.management.policy import Policy
from fishbanks.management.records import Terms, YearRecord

LATEST_DEADLINE = 1e11  # Seconds since 1970, of which a browser can still make a date.


def is_code(text: str) -> bool:
    return len(text) == CODE_LENGTH and set(text) <= set(CODE_LETTERS)


def require(*conditions: object) -> None:
    if not all(conditions):
        raise ValueError


def checked_state(state: GameState | None, event: Event) -> GameState:
    if state is None:
        require(isinstance(event, events.Created))
        return _first_state(event)  # type: ignore[arg-type]
    if hasattr(event, "ocean"):
        require(0 <= event.ocean < len(state.oceans))
        _check_in_ocean(state, state.oceans[event.ocean], event)
    elif isinstance(event, events.PollEvent):
        _check_poll(state, event)
    else:
        _check_in_game(state, event)
    state.apply(event)
    return state


def _first_state(created: events.Created) -> GameState:
    require(created.scenario.years <= MAX_YEARS, len(created.more_oceans) < MAX_OCEANS, 0 <= created.seed < 2**63)
    require(created.origin is None or is_code(created.origin.code))
    if created.title is not None:
        require(0 < len(created.title) <= 200, created.title.isprintable())
    checked_round_seconds(created.round_seconds)
    for bot in created.scenario.bots:
        checked_bot(bot)
    for teams in (created.teams, *created.more_oceans):
        _check_teams(teams)
    state = GameState(created)
    _check_policy(state, state.oceans[0], created.scenario.policy)
    return state


def _check_teams(teams: tuple[Team, ...]) -> None:
    require(1 <= len(teams) <= MAX_TEAMS)
    for team in teams:
        require_clean(team.name)
        checked_bot(team.bot)


def _check_policy(state: GameState, ocean: Ocean, policy: Policy) -> None:
    assessment_of(ocean.ledger, state.seed).check(policy)


def _check_in_game(state: GameState, event: Event) -> None:
    match event:
        case events.PlayerChanged(player):
            require(0 <= player.id <= min(len(state.players), MAX_PLAYERS), player.ocean >= 0)
            require_clean(player.name)
            teams = len(state.oceans[player.ocean].teams)
            require(MANAGER <= player.team < (teams if player.status in ("member", "waiting") else MAX_TEAMS))
        case events.Said(message):
            require(message.player is None or message.player in state.players)
            require(0 <= message.ocean < len(state.oceans), MANAGER <= (message.team or 0) < MAX_TEAMS)
            require_clean(message.text, chat.MAX_LENGTH)
        case events.AnnouncementWithdrawn():
            require(state.announcement)
        case events.Scheduled(times) if times:
            require(times == checked_schedule(times.zone, times.days, times.minutes))
        case events.DeadlineSet(market_closes, year_ends):
            require(state.schedule, 0 <= market_closes <= year_ends + 60, 0 <= year_ends < LATEST_DEADLINE)
        case events.Started():
            require(state.stage == "lobby")
        case events.ClockChanged(_, seconds):
            checked_round_seconds(seconds)
        case events.EndedEarly() | events.Rewound():
            require(state.years_played, len({ocean.ledger.year for ocean in state.oceans}) == 1)
            require(state.stage == "playing" or isinstance(event, events.Rewound))
        case events.Revealed(year):
            require(state.stage == "over", 0 <= (year or 0) <= state.years_played)
        case events.Guessed(player_id, share):
            require(player_id in state.players, 0 <= share <= 1)
        case events.Stepped(step, detail):
            require(step in STEPS, 0 <= detail <= (len(DETAILS) - 1 if step == WHAT_IF else MAX_TEAMS))


def _check_poll(state: GameState, event: events.PollEvent) -> None:
    asked = state.polls.asked
    match event:
        case events.PollOpened(questions):
            require(len(asked) < polling.MAX_POLLS, 1 <= len(questions) <= polling.MAX_QUESTIONS)
            for question in questions:
                _check_question(question)
                require(question.kind != "text" or len(questions) == 1)
        case events.PollAnswered(player, answers):
            require(state.polls.is_open, player in state.players, asked[-1].sends[player] < polling.MAX_SENDS)
            checked = polling.checked_answers(asked[-1], [answer.text or answer.number for answer in answers])
            require([one.number for one in checked] == [one.number for one in answers])
            for text in (answer.text for answer in answers if answer.text is not None):
                require_clean(text, polling.ANSWER_LENGTH)
        case events.PollShown(number, page):
            require(number is None or 0 <= number < len(asked), 0 <= page < MAX_PLAYERS)
        case events.TextScreened(number, player):
            require(number >= 0, asked[number].is_free_text, player in asked[number].answers)


def _check_question(question: events.Question) -> None:
    choices, right = len(question.choices), question.right
    require(2 <= choices <= polling.MAX_CHOICES if question.kind == "choice" else not choices)
    require(right is None or (right in range(choices) if choices else abs(right) <= polling.LARGEST_NUMBER))
    require(question.key is None or re.fullmatch(r"poll\.lesson\.\w{1,40}\.\w{1,40}", question.key))
    require_clean(question.text, polling.QUESTION_LENGTH)
    for choice in question.choices:
        require_clean(choice, polling.CHOICE_LENGTH)


def _check_in_ocean(state: GameState, ocean: Ocean, event: Event) -> None:
    ledger = ocean.ledger

    def has_teams(*teams: int | None) -> bool:
        return all(team is None or 0 <= team < len(ocean.teams) for team in teams)

    require(has_teams(getattr(event, "team", None)), getattr(event, "player", None) in (None, *state.players))
    if isinstance(event, events.BidsEntered | events.Offered | events.MarketClosed):
        require(state.stage == "playing", ocean.phase == "market")
    match event:
        case events.TeamsChanged(teams):
            _check_teams(teams)
            require(state.stage == "lobby" or len(teams) == len(ocean.teams))
        case events.Decided():
            legal_decision(event.decision.sent, event.decision.order, ledger.view(event.team), event.decision.retire)
        case events.BidsEntered():
            require(len(event.bids) <= len(ledger.goods))
            for bid in event.bids:
                legal_bid(bid.good, bid.side, bid.amount, bid.price, ledger.view(event.team))
        case events.Offered(_, offer):
            require(has_teams(offer.maker, offer.taker), offer.terms.good in ledger.goods, offer.terms.amount > 0)
            require(offer.id not in ocean.offers, len(ocean.offers) < OFFERS_A_YEAR * len(ocean.teams))
        case events.OfferClosed(_, number):
            require(ocean.outcomes[number] == "open")
        case events.MarketClosed(_, trades):
            require(*(has_teams(trade.seller, trade.buyer) and trade.amount > 0 for trade in trades))
            # Each trade of an auction uses up a bid, of a team or of the bank.
            require(len(trades) <= (len(ocean.teams) + 1) * len(ledger.goods))
        case events.Proposed() if event.allowed is not None:
            _check_terms(state, ocean, Terms(event.policy, event.allowed))
        case events.PolicyChosen() | events.Proposed():
            _check_policy(state, ocean, event.policy)
        case events.VoteClosed(_, ayes, noes, voters) if voters:
            votes = [voter.is_for for voter in voters]
            require([voter.team for voter in voters] == list(range(len(ocean.teams))))
            require((ayes, noes) == (votes.count(True), votes.count(False)))
        case events.TermsSet(_, terms):
            _check_terms(state, ocean, terms)
        case events.YearEnded(record, deciders):
            require(record.year == ledger.year <= state.scenario.years, len(deciders) == len(ocean.teams))
            require(state.stage != "lobby", {*deciders} <= {"team", "host", "silent", *bot_names()})
            _check_terms(state, ocean, record.terms or Terms())
            _check_year(ocean, record)


def _check_terms(state: GameState, ocean: Ocean, terms: Terms) -> None:
    _check_policy(state, ocean, terms.policy)
    require(list(terms.allowed or ()) == list(state.scenario.species if terms.policy.rule else ()))
    require(min((terms.allowed or {}).values(), default=0) >= 0)


def _check_year(ocean: Ocean, record: YearRecord) -> None:
    """The books must balance, and follow on from last year's and from the market."""
    ledger, areas = ocean.ledger, list(ocean.ledger.scenario.areas)
    require(list(record.areas) == areas, record.trades == ledger.trades, (record.terms or Terms()) == ledger.terms)
    for area in record.areas.values():
        require(min(area.stock, area.ships, area.catch, area.next_stock) >= 0)
    for books, cash, ships in zip(record.books, ledger.opening_cash, ledger.ships, strict=True):
        require(list(books.sent) == list(books.catch) == list(books.illegal or areas) == areas)
        require(min(*books.sent.values(), *books.catch.values(), books.harbour, books.order, books.ships) >= 0)
        require(books.ships_used == ships, books.opening_cash == cash, books.cash == cash + sum(books.flows.values()))
