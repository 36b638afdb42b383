"""The pulse map for many runs at once. Tests hold it to `pulse_map.run_pulses`, bit for bit.

A block of runs is stepped side by side, one in each lane of an array, with selections in place of
branches, so that the compiler turns each loop over the lanes into vector instructions.
"""

from collections.abc import Mapping
from math import inf, nan

import numba
import numpy as np

from fishbanks.numerics.compiling import Floats, Record, Records, compiled, inlined, kernel
from fishbanks.numerics.fast import decay
from fishbanks.stocks.growth import crowding
from fishbanks.stocks.pulses import pulse_map
from fishbanks.stocks.pulses.pulse_map import ecological_reward, flushed, grown, growth_pace, harvest_size, profit_parts

LANES = 32
_OF_EACH_SPECIES = "stock before brake pace trigger due count is_taken checked".split()
_WORK = "wait apart next_call checked_count exponent factor".split()
_ROWS = (
    *pulse_map.OUTCOME,
    *pulse_map.FIELDS,
    *_WORK,
    *(f"{name}_{kind}" for name in _OF_EACH_SPECIES for kind in "xy"),
)
# One record holds all the arrays, so the compiler knows that they do not overlap.
_BLOCK = np.dtype([(name, "f8", LANES) for name in _ROWS])
_CACHE_LINE = 64  # Bytes. A vector that straddles two lines is slow to load.


def run_lanes(model: Records, fields: Mapping[str, Floats], season: Floats, draws: Floats) -> Floats:
    """The rows of `OUTCOME`, with a column for each item of any array among the `fields` that replace `model`'s."""
    memory = np.zeros(_BLOCK.itemsize + _CACHE_LINE, np.uint8)
    block = memory[-memory.ctypes.data % _CACHE_LINE :][: _BLOCK.itemsize].view(_BLOCK)
    varied = {name: value for name, value in fields.items() if np.ndim(value)}
    for name in pulse_map.FIELDS:
        block[name] = 0 if name in varied else fields.get(name, model[name])
    places = np.array([_ROWS.index(name) for name in varied], float)
    values = np.array(np.broadcast_arrays(*varied.values()), float, ndmin=2)
    return _run_blocks(places, values, season, draws, block, block.view(float).reshape(-1, LANES))


@compiled
def _run_blocks(places: Floats, varied: Floats, season: Floats, draws: Floats, blocks: Records, rows: Floats) -> Floats:
    runs = varied.shape[1] if len(places) else 1
    outcomes = np.empty((len(pulse_map.OUTCOME), runs))
    for first in range(0, runs, LANES):
        for row, place in enumerate(places):
            for lane in range(LANES):
                rows[int(place), lane] = varied[row, min(first + lane, runs - 1)]
        _run_block(blocks[0], season, draws, rows.shape[1])
        for part in range(len(pulse_map.OUTCOME)):
            for lane in range(min(LANES, runs - first)):
                outcomes[part, first + lane] = rows[part, lane]
    return outcomes


@kernel
def _run_block(b: Record, season: Floats, draws: Floats, width: int) -> None:
    """`width` is LANES. Given a constant, the compiler would unroll the counts instead of vectorising them."""
    all_roots, has_calendar, last_step = True, False, inf
    for i in range(LANES):
        b.stock_x[i], b.stock_y[i], b.ending[i] = b.start_x[i], b.start_y[i], pulse_map.RUNNING
        b.economic[i] = b.ecological[i] = b.count_x[i] = b.count_y[i] = 0.0
        b.trigger_x[i], b.trigger_y[i], b.due_x[i], b.due_y[i] = b.threshold_x[i], b.threshold_y[i], inf, inf
        b.wait[i], b.apart[i] = b.delay[i], inf if b.is_selective[i] else 0.0
        b.next_call[i], b.checked_count[i] = b.interval[i], nan
        all_roots &= b.m[i] == 0.5
        has_calendar |= b.interval[i] > 0
        last_step = min(last_step, b.max_steps[i])
    time, running = 0, LANES
    while running:
        if time == 0 or not all_roots:
            for i in range(LANES):
                b.brake_x[i] = crowding(b.stock_x[i], b.K[i], 0.5 if all_roots else b.m[i])
                b.brake_y[i] = crowding(b.stock_y[i], b.L[i], 0.5 if all_roots else b.m[i])
        if time == 0 or len(season) > 1 or len(draws) > 1:
            now, (draw_x, draw_y) = season[time % len(season)], draws[time % len(draws)]
            for i in range(LANES):
                b.pace_x[i] = growth_pace(b.time_step[i], now, b.growth_sd[i], draw_x)
                b.pace_y[i] = growth_pace(b.time_step[i], now, b.growth_sd[i], draw_y)
        time += 1
        for i in range(LANES if has_calendar else 0):
            is_time = b.next_call[i] == time
            b.next_call[i] += b.interval[i] * is_time
            shift = -inf if is_time else inf if b.interval[i] else 0.0
            b.trigger_x[i], b.trigger_y[i] = b.threshold_x[i] + shift, b.threshold_y[i] + shift
        for i in range(LANES):  # The processor overlaps the lanes of short loops better.
            x, y = b.before_x[i], b.before_y[i] = b.stock_x[i], b.stock_y[i]
            b.stock_x[i] = grown(x, y, b.a1[i], b.a2[i], b.brake_x[i], b.pace_x[i])
            b.stock_y[i] = grown(y, x, b.b1[i], b.b2[i], b.brake_y[i], b.pace_y[i])
        taken_x = taken_y = stopped = 0
        for i in range(width):
            takes_x, takes_y, stops = _order(b, i, float(time))
            taken_x, taken_y, stopped = taken_x + takes_x, taken_y + takes_y, stopped + stops
        _harvest(b, taken_y, b.is_taken_y, b.take_y, b.amount_y, b.stock_y, b.L, b.brake_y)
        _harvest(b, taken_x, b.is_taken_x, b.take_x, b.amount_x, b.stock_x, b.K, b.brake_x)
        checks_stall = time % pulse_map.STALL_STEPS == 0 and len(season) == 1
        if stopped or checks_stall or time >= last_step:
            for i in range(LANES):
                running -= b.ending[i] == pulse_map.RUNNING and _ends(b, i, time, checks_stall)


@inlined
def _order(b: Record, i: int, time: float) -> tuple[bool, bool, bool]:
    """Says whether x is to be harvested in lane `i`, whether y is, and whether the run stops."""
    x, y = b.stock_x[i], b.stock_y[i]
    # An order is the step of its harvest. `apart` is 0 if either order serves for both species, and else infinite.
    due, apart = time + b.wait[i], b.apart[i]
    due_x = min(b.due_x[i], due if x >= b.trigger_x[i] else inf)
    due_y = min(b.due_y[i], due if y >= b.trigger_y[i] else inf)
    wants_x, wants_y = min(due_x, due_y + apart) == time, min(due_y, due_x + apart) == time
    b.due_x[i], b.due_y[i] = inf if wants_x else due_x, inf if wants_y else due_y
    b.count_x[i] += 1.0 if wants_x else 0.0
    b.count_y[i] += 1.0 if wants_y else 0.0

    y_goes_on = (x < pulse_map.LARGEST_STOCK) & (y < pulse_map.LARGEST_STOCK) & (b.count_y[i] <= b.harvests[i])
    goes_on = y_goes_on & (b.count_x[i] <= b.harvests[i])
    takes_x, takes_y = wants_x & goes_on, wants_y & y_goes_on
    b.is_taken_x[i], b.is_taken_y[i] = 1.0 if takes_x else 0.0, 1.0 if takes_y else 0.0
    return takes_x, takes_y, not goes_on


@numba.njit(inline="always", error_model="numpy")  # Pasted in, so that its rows are known not to overlap.
def _harvest(
    b: Record, count: int, is_taken: Floats, take: Floats, amount: Floats, stock: Floats, K: Floats, brake: Floats
) -> None:
    """Harvest one species in `count` lanes, score that, and find the next step's brake as if m were 0.5."""
    if not count:  # Neighbours in a grid often harvest together, so many steps end here.
        for i in range(LANES):
            brake[i] = crowding(stock[i], K[i], 0.5)
        return
    for i in range(LANES):
        size = harvest_size(stock[i], take[i], amount[i]) if is_taken[i] else 0.0
        stock[i] = flushed(stock[i] - size)
        left = min(pulse_map.LARGEST_STOCK, stock[i])  # An overflowed lane must add 0, not NaN.
        b.exponent[i], b.factor[i] = profit_parts(size, b.fixed_scale[i], b.bulk_profit[i], b.peak_scale[i])
        weight = b.reward_weight[i] * is_taken[i]
        b.ecological[i] += ecological_reward(left, weight, b.reward_scale[i], b.bulk_reward[i])
    for i in range(LANES):  # The slow divider takes the roots while the exponentials are multiplied out.
        brake[i] = crowding(stock[i], K[i], 0.5)
        b.economic[i] += b.factor[i] * decay(b.exponent[i])


@inlined
def _ends(b: Record, i: int, time: int, checks_stall: bool) -> bool:
    """If the run in lane `i` has ended, keep its outcome and leave the lane empty and idle."""
    x, y, _ = now = b.stock_x[i], b.stock_y[i], b.count_x[i] + b.count_y[i]
    if not (x < pulse_map.LARGEST_STOCK and y < pulse_map.LARGEST_STOCK):
        b.ending[i], x, y, time = pulse_map.OVERFLOWED, b.before_x[i], b.before_y[i], time - 1
    elif max(b.count_x[i], b.count_y[i]) > b.harvests[i]:
        b.ending[i] = pulse_map.DONE
    elif time >= b.max_steps[i]:
        b.ending[i] = pulse_map.OUT_OF_STEPS
    elif checks_stall:
        is_idle = b.growth_sd[i] == b.interval[i] == 0 and b.due_x[i] == b.due_y[i] == inf
        if is_idle and now == (b.checked_x[i], b.checked_y[i], b.checked_count[i]):
            b.ending[i] = pulse_map.STALLED
        b.checked_x[i], b.checked_y[i], b.checked_count[i] = now
    if b.ending[i] == pulse_map.RUNNING:
        return False
    b.steps[i], b.final_x[i], b.final_y[i] = time, x, y
    b.stock_x[i] = b.stock_y[i] = b.brake_x[i] = b.brake_y[i] = b.count_x[i] = b.count_y[i] = 0.0
    b.due_x[i] = b.due_y[i] = b.wait[i] = inf
    return True
