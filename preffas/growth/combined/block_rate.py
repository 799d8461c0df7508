"""How fast a block grows the crack, from each tip's own count."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from preffas.arrays import Floats, Integers
from preffas.compiled import kernel
from preffas.growth.body import Body, fill_intensities
from preffas.growth.combined.counts import Closure, Counts
from preffas.growth.combined.cycles import (
    counted_rate,
    fails_within,
    may_fail,
)
from preffas.growth.cycle import CompiledLaw
from preffas.growth.problem import Problem

SAMPLES = 64  # of a long block's cycles, from which its change of rate is found


class CombinedRate:
    """The field that an Integrator follows, for any problem."""

    tolerance = 1e-5  # a count that is repeated changes the rate by about as much
    smooth = 2e-2

    def __init__(self, problem: Problem, counts: Counts) -> None:
        self._problem, self._counts, self._lead = problem, counts, np.zeros(2)
        self._rates = np.empty(0)

    def reach_from(self, crack: Floats) -> float:
        reach = self._counts.reach_from(crack)
        if len(self._rates) < len(self._counts.cycles):
            self._rates = np.empty(len(self._counts.cycles))
        return reach

    def fill(self, crack: Floats, stop: tuple[float, float], rate: Floats) -> float:
        problem, counts = self._problem, self._counts
        return _block_rate(
            problem.part.body,
            problem.rates.compiled,
            counts.closure,
            counts.levels,
            len(counts.histories.levels),
            counts.histories.largest,
            counts.cycles,
            counts.starts,
            counts.k,
            crack,
            stop,
            self._lead,
            self._rates,
            rate,
        )


@kernel
def _block_rate(
    body: Body,
    law: CompiledLaw,
    closure: Closure,
    levels: Floats,
    points: int,
    largest: Floats,
    cycles: Any,
    starts: Integers,
    k: Floats,
    crack: Floats,
    stop: tuple[float, float],
    lead: Floats,
    rates: Floats,
    rate: Floats,
) -> float:
    """With D a block's growth now and D' a block later, F = D + (D' - D) (lead - 1/2).

    `lead` is the share of D that has been grown before a cycle begins, on average. `rates`
    keeps each cycle's rate now. In a long block, D'/D is the mean ratio of the cycles that are met
    at even shares of D, so a cycle counts by how much it grows the crack.
    """
    size, depth = crack[0], crack[1]
    change = 0.0
    for later in range(2):
        if not (0 < size < stop[0] and 0 <= depth < stop[1]):
            return math.inf
        fill_intensities(body, size, depth, k)
        if may_fail(body, size, depth, largest, k) and fails_within(
            body, size, depth, levels, 0, points, k
        ):
            return math.inf
        for tip in range(body.tips):
            total = moment = passed = 0.0
            row, end, length = starts[tip, 0], starts[tip, -1], size if tip == 0 else depth
            is_sampled, taken = later and end - row > 2 * SAMPLES and rate[tip] > 0, 0
            while row < end:
                counted = cycles[row]
                if is_sampled:
                    passed += counted.repeats * rates[row]
                    due = int(passed / rate[tip] * SAMPLES + 0.5) - taken
                    if due > 0:
                        each = counted_rate(law, closure, counted, levels, k, tip, length)
                        total += each / rates[row] * due * rate[tip] / SAMPLES
                        taken += due
                else:
                    each = rates[row] = counted_rate(law, closure, counted, levels, k, tip, length)
                    moment += counted.repeats * each * (total + (counted.repeats - 1) / 2 * each)
                    total += counted.repeats * each
                row += counted.repeats
            if not total < math.inf:
                return math.inf
            if not later:
                rate[tip], lead[tip] = total, moment / (total * total) if moment > 0 else 0.0
            elif rate[tip] > 0:
                change = max(change, abs(total / rate[tip] - 1))
                rate[tip] += (total - rate[tip]) * (lead[tip] - 0.5)
        if body.tips == 1:
            rate[1] = 0.0
        size, depth = size + rate[0], depth + rate[1]
    return change
