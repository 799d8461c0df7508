"""Each tip's count of its own K history."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from preffas.arrays import Floats, Integers
from preffas.compiled import Record, helper, kernel
from preffas.growth.body import RESIDUAL, Body, fill_intensities
from preffas.growth.closure import steady_opening
from preffas.growth.loading import Histories
from preffas.growth.problem import Problem
from preffas.loads.counting import Block, count
from preffas.loads.turning import turning_indices

# A cycle, as points in time: its peak and valley, the valley before the peak, and the earlier peak
# and valley that set its opening under a model with such pairs. `repeats` is how many equal cycles
# it stands for in the integration, which is 0 for all but the first of a run.
POINTS = ("peak", "valley", "before", "holding_peak", "holding_valley")
COUNTED = np.dtype((np.record, [*((name, "i4") for name in POINTS), ("repeats", "i4")]))

DRIFT = 0.02  # of the k's shares, between counts. The error of a life goes as its square.
PROBE = 0.02  # the relative growth over which that drift is foreseen
REACHES = (0.01, 0.2)
CLOSEST = 0.01  # the least share of DRIFT that is allowed, where the histories cancel


class Closure(Record):
    """Elber's A and B; both are 0 if the model has no pairs."""

    a: float = 0.0
    b: float = 0.0


class Counts:
    """Tip t's cycles within [load]'s cycle i are cycles[starts[t, i] : starts[t, i + 1]]."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self.histories = problem, problem.histories
        self.levels, self.closure = self.histories.levels, Closure()
        if (
            problem.model.has_pairs
            and not problem.is_single
            and (closure := problem.material.closure)
        ):
            self.closure = Closure(a=closure[0], b=closure[1])
            if problem.earlier is not None:
                earlier = Histories.of(problem.earlier, problem.loading)
                self.levels = np.vstack([self.levels, earlier.levels])
        self.k = np.zeros((2, RESIDUAL + 1))  # scratch
        # What each column of k adds to a count. Residual K changes only which pair holds a cycle.
        self._spans = np.zeros(RESIDUAL + 1)
        self._spans[: len(self.histories.spans)] = self.histories.spans
        self._spans[RESIDUAL] = bool(self.closure.a)
        self._shares, self._counted = np.zeros((2, *self.k.shape)), np.full(self.k.shape, np.inf)
        self._allowed = DRIFT
        self.cycles: Any = np.zeros(0, COUNTED)
        self.starts: Integers = np.zeros((2, len(problem.block) + 1), np.int64)

    def reach_from(self, crack: Floats) -> float:
        """Count again if the k's have drifted. Gives the relative growth until the next look."""
        part, shares, scratch = self._problem.part, self._shares, (self._spans, self.k)
        stale, drift = _drifts(part.body, crack, part.limits, *scratch, self._counted, shares)
        if stale > self._allowed / 2:
            self._count(self.k.copy())
            self._counted, self._allowed = shares[0].copy(), self._allowed_drift(self.k)
        return float(min(max(PROBE * self._allowed / max(drift, 1e-9), REACHES[0]), REACHES[1]))

    def _allowed_drift(self, k: Floats) -> float:
        """Where histories cancel, a small drift is a large part of the range that is left."""
        spans, share = self.histories.spans, 1.0
        if len(spans) > 1:
            for row in k[: self._problem.geometry.tips, : len(spans)]:
                left = float(np.ptp(self.histories.levels @ row))
                share = min(share, 2 * left / max(float(np.abs(row) @ spans), 1e-300))
        return DRIFT * max(share**2, CLOSEST)

    def _count(self, k: Floats) -> None:
        tips = [self._of_tip(k[tip]) for tip in range(self._problem.geometry.tips)]
        first, cycle_of, numbers = 0, self.histories.cycle_of, np.arange(self.starts.shape[1])
        for tip, points in enumerate(tips):
            self.starts[tip] = first + np.searchsorted(cycle_of[points[:, 0]], numbers)
            first += len(points)
        self.cycles = np.concatenate(tips).view(COUNTED).ravel()

    def _of_tip(self, k: Floats) -> Any:
        """A row for each cycle, with the columns of COUNTED."""
        signal = self.levels @ k[: self.levels.shape[1]] + k[RESIDUAL]
        turns = turning_indices(signal[: len(self.histories.levels)])
        valleys, peaks = turns[0::2], turns[1::2]
        rows = np.zeros((len(peaks), len(POINTS) + 1), np.int32)
        if not len(peaks):
            return rows
        block = count(signal[turns], self._problem.counting)
        rows[:, 0], rows[:, 1], rows[:, 2] = peaks, valleys[block.partner], valleys
        if self.closure.a:
            rows[:, 3], rows[:, 4] = self._holding(block, signal, peaks, valleys)
        _mark_repeats(self.levels, rows)
        return rows

    def _holding(
        self, block: Block, signal: Floats, peaks: Integers, valleys: Integers
    ) -> tuple[Integers, Integers]:
        pairs = self._problem.model.holding_pairs(block, self._problem.material)
        peak, valley = peaks[pairs[:, 0]], valleys[pairs[:, 1]]
        a, b = self.closure.a, self.closure.b
        lowest, best, pair = valleys[block.valleys.argmin()], -math.inf, (0, 0)
        # The load that was applied once meets the lowest valley that ever follows it.
        for point in reversed(range(len(self.histories.levels), len(signal))):
            level = steady_opening(signal[[point]], signal[[lowest]], a, b)[0]
            if signal[point] > signal[lowest] and level > best:
                best, pair = level, (point, lowest)
            lowest = point if signal[point] < signal[lowest] else lowest
        if math.isfinite(best):
            below = steady_opening(signal[peak], signal[valley], a, b) < best
            peak[below], valley[below] = pair
        return peak, valley


@kernel
def _drifts(
    body: Body,
    crack: Floats,
    limits: tuple[float, float],
    spans: Floats,
    k: Floats,
    counted: Floats,
    shares: Floats,
) -> tuple[float, float]:
    """Of the shares: since the count, and over the next PROBE. `k` is left as it is at `crack`."""
    size, depth = min(crack[0] * (1 + PROBE), limits[0]), min(crack[1] * (1 + PROBE), limits[1])
    _fill_shares(body, size, depth, spans, k, shares[1])
    _fill_shares(body, crack[0], crack[1], spans, k, shares[0])
    stale = drift = 0.0
    for tip in range(body.tips):
        for column in range(len(spans)):
            stale = max(stale, abs(shares[0, tip, column] - counted[tip, column]))
            drift = max(drift, abs(shares[1, tip, column] - shares[0, tip, column]))
    return stale, drift


@helper
def _fill_shares(
    body: Body, size: float, depth: float, spans: Floats, k: Floats, shares: Floats
) -> None:
    """Each column's share of a tip's range of K."""
    fill_intensities(body, size, depth, k)
    for tip in range(body.tips):
        total = 1e-300
        for column in range(len(spans)):
            total += abs(k[tip, column]) * spans[column]
        for column in range(len(spans)):
            shares[tip, column] = k[tip, column] * spans[column] / total


@kernel
def _mark_repeats(levels: Floats, rows: Any) -> None:
    first = 0
    for row in range(len(rows)):
        for column in range(len(POINTS)):
            for history in range(levels.shape[1]):
                if levels[rows[row, column], history] != levels[rows[first, column], history]:
                    first = row
        rows[first, len(POINTS)] += 1
