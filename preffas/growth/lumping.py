"""Lets a block stand for several, under a model whose memory is updated only after some growth.

Strip-yield's wake is never renewed, so no growth can be jumped over. But a slow crack sees many
equal blocks between two updates. Here each cycle's growth is multiplied, for as long as a whole
block still passes between updates. So the memory has every update that it would have had, and the
cost of a life no longer grows with its length. A stretch that breaks a limit is taken back, and
every end of a run is reached by stepping.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from preffas.growth.combined.stepping import CombinedStepper
from preffas.growth.memory import Memory
from preffas.growth.problem import Problem
from preffas.growth.sampling import runs_on
from preffas.growth.stepping import Stepper
from preffas.growth.track import Track

STRETCH = 4000  # the least cycles that are stepped between two looks at the growth
# The most growth, as shares of that between two updates.
BLOCK_GROWTH = 0.8
CYCLE_GROWTH = 0.1
LIFE_SHARE = 5e-4  # the most that a lumped block may be of the life so far
MARGIN = 0.6  # of those growths, which leaves room for the rate to rise


class Lumper:
    def __init__(
        self,
        problem: Problem,
        memory: Memory,
        stepper: Stepper | CombinedStepper,
        report: Callable[[], None],
    ) -> None:
        self._memory, self._stepper, self._report = memory, stepper, report
        self._length = len(problem.block)
        self._blocks = math.ceil(STRETCH / self._length)  # in a stretch
        self._looked = 0  # the cycle at which the growth was last read
        self._most = math.inf

    def next_try(self, track: Track) -> int:
        """The cycle at which to call `advance`. Whole batches keep the steps of `cycle`."""
        self._looked = track.cycles
        self._taken(1)
        wait = max(self._blocks * self._length, 2 * self._length / LIFE_SHARE - track.cycles)
        return track.cycles + self._stepper.batch * math.ceil(wait / self._stepper.batch)

    def advance(self, track: Track, stop: tuple[float, float], cycles: int) -> None:
        """Lump blocks for as long as that is accurate, short of `stop` and `cycles`."""
        stretch = self._blocks * self._length
        allowed = self._allowed(1, (track.cycles - self._looked) // self._length)
        while True:
            limits = self._most, LIFE_SHARE * track.cycles / self._length, MARGIN * allowed
            lumped = int(min(*limits, (cycles - track.cycles) // stretch))
            if lumped < 2:
                return
            before = self._memory.snapshot()
            trial = Track(track.size, track.depth, track.in_block)
            self._taken(lumped)
            ended = not runs_on(self._stepper, trial, stretch, stop, STRETCH, self._report)
            allowed = self._allowed(lumped, self._blocks)
            if ended or (trial.size, trial.depth) == (track.size, track.depth):
                allowed, self._most = math.inf, lumped // 4
            elif lumped <= allowed:
                counts, sizes, depths = (row[1:] for row in trial.curve())
                counts = track.cycles + lumped * (counts - track.in_block)
                track.extend(np.column_stack([counts, sizes, depths]))
                continue
            self._memory.restore(before)

    def _allowed(self, lumped: int, blocks: int) -> float:
        """The most that may be lumped, from the growth in the last so many blocks."""
        total, largest = self._taken(1)
        used = max(total / blocks / BLOCK_GROWTH, largest / CYCLE_GROWTH)
        return lumped / used if used > 0 else 0.0

    def _taken(self, lumped: int) -> tuple[float, float]:
        """The total and the largest growth since the last call. From now on, lump so many."""
        states = self._memory.paced
        found = max(s.total_growth for s in states), max(s.largest_growth for s in states)
        for state in states:
            state.lumped, state.total_growth, state.largest_growth = lumped, 0.0, 0.0
        return found
