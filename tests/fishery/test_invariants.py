import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishbanks.fishery.model import play_through
from fishbanks.fishery.strategies import bot_class, bot_names
from tests.oceans import ocean, play, send

prices = st.integers(0, 1000_00).map(lambda cents: cents / 100)
oceans = st.fixed_dictionaries(
    {
        "teams": st.integers(1, 6),
        "start_ships": st.integers(0, 40),
        "weather_sd": st.floats(0, 1),
        "fish_price": prices,
        "ship_price": prices,
        "harbour_cost": prices,
        "deep__start_density": st.floats(0, 1),
        "coast__capacity": st.floats(1, 5000),
    }
)
seeds = st.integers(0, 2**32)


def any_decision(data, view):
    deep = data.draw(st.integers(0, view.ships))
    return send(deep, data.draw(st.integers(0, view.ships - deep)), data.draw(st.integers(0, view.order_limit)))


@given(oceans, seeds, st.data())
def test_the_books_balance_and_the_stocks_stay_in_bounds(changes, seed, data):
    ledger = ocean(**changes)
    teams = range(changes["teams"])
    for _ in range(6):
        cash, ships = ledger.cash, ledger.ships
        record = play(ledger, [any_decision(data, ledger.view(team)) for team in teams], seed)
        for team, books in enumerate(record.books):
            flows = (books.sales, books.interest, -books.costs, -books.purchases)
            assert all(type(flow) is int for flow in flows)
            assert ledger.cash[team] == cash[team] + sum(flows)
            assert ledger.ships[team] == ships[team] + books.order
            assert books.sales == pytest.approx(sum(books.catch.values()) * changes["fish_price"] * 100, abs=0.501)
        for name, area in record.areas.items():
            assert 0 <= area.catch <= area.stock
            assert 0 <= area.next_stock <= ledger.scenario.capacities[name]
            assert sum(books.catch[name] for books in record.books) == pytest.approx(area.catch)
        assert 0 <= record.ship_value <= round(changes["ship_price"] * 100)


@given(oceans, seeds, st.data())
def test_the_order_of_teams_of_people_changes_nothing(changes, seed, data):
    first, second = ocean(**changes), ocean(**changes)
    order = data.draw(st.permutations(range(changes["teams"])))
    for _ in range(5):
        decisions = [any_decision(data, first.view(team)) for team in range(len(order))]
        record = play(first, decisions, seed)
        shuffled = play(second, [decisions[team] for team in order], seed)
        assert shuffled.books == tuple(record.books[team] for team in order)
        assert (shuffled.areas, shuffled.ship_value) == (record.areas, record.ship_value)


# A `human` has the traits of its seat.
@given(
    st.lists(st.sampled_from([name for name in bot_names() if name != "human"]), min_size=2, max_size=7),
    seeds,
    st.data(),
)
def test_the_order_of_bots_changes_nothing(bots, seed, data):
    def last_year(names):
        ledger = ocean(teams=len(names), years=12, weather_sd=0.1)
        return play_through(ledger, [bot_class(name)() for name in names], seed).records[-1]

    order = data.draw(st.permutations(range(len(bots))))
    record, shuffled = last_year(bots), last_year([bots[team] for team in order])
    assert shuffled.books == tuple(record.books[team] for team in order)
    assert shuffled.areas == record.areas
