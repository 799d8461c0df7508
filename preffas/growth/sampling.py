"""Measures how fast a crack grows under a model with memory, by stepping it on trial."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from preffas.arrays import Floats
from preffas.growth.combined.stepping import CombinedStepper
from preffas.growth.memory import Memory, Snapshot
from preffas.growth.problem import Problem
from preffas.growth.stepping import FAILED, Stepper
from preffas.growth.track import Track

LAP = 1000  # cycles; a shorter block is repeated to about this many
HOLDS = 16  # the least number of times that a lap sees the crack grow
MISS = 0.05  # of the longest hold, which is itself a small share of the plastic zone


class EndReachedError(Exception):
    """A trial met a stop or a failure."""


class Footing(NamedTuple):
    """A crack, with its memory and two laps that were stepped from there."""

    crack: Floats
    memory: Snapshot
    growth: Floats  # in the first lap
    change: Floats  # the share by which the second lap's is greater
    renewing: Floats  # the share of it that came from the cycles that renew the memory

    @property
    def rate(self) -> Floats:
        """The smooth rate that would give that growth in a lap."""
        return self.growth * (1 - self.change / 2)


class _Trial(Track):
    """A crack of which no record is kept."""

    def __init__(self, size: float, depth: float, cycles: int) -> None:
        self.cycles, self.size, self.depth, self.offset = cycles, size, depth, 0

    def extend(self, points: Floats) -> None:
        cycles, self.size, self.depth = points[-1].tolist()
        self.cycles = round(cycles)


class Sampler:
    """A lap is a whole number of blocks. It starts and ends just after the memory is renewed.

    The highest peak renews it. Where each tip has a history of its own, that peak may differ
    between the tips and move as the crack grows. Renewing then takes all the cycles since it.
    """

    def __init__(
        self,
        problem: Problem,
        memory: Memory,
        stepper: Stepper | CombinedStepper,
        report: Callable[[], None],
    ) -> None:
        self._memory, self._stepper, self._report = memory, stepper, report
        self._tips, self._length = problem.geometry.tips, len(problem.block)
        self.lap = self._length * max(LAP // self._length, 1)
        self._phase = 0  # the cycle of the block at which a lap starts
        self._hold, self._stop = memory.longest_hold, (0.0, 0.0)

    def align(self, track: Track) -> int:
        """Let laps start after this crack's highest peak. Gives the cycles until the next does."""
        self._phase = (self._stepper.highest_cycles(track.size, track.depth)[0] + 1) % self._length
        return (self._phase - track.in_block) % self._length

    @contextlib.contextmanager
    def trials(self, stop: tuple[float, float]) -> Iterator[None]:
        """Trials are made within this. They record no opening stresses."""
        memory, recording = self._memory, self._memory.compiled.record_until
        self._stop, memory.compiled.record_until = stop, 0.0
        yield
        memory.compiled.record_until, memory.longest_hold = recording, self._hold

    def resolve(self, footing: Footing) -> None:
        """If one size were held for a whole lap, the retardation would not fade within it."""
        growth = (footing.growth + floor_of(footing.crack)) / footing.crack
        self._memory.longest_hold = min(self._hold, float(growth.max()) / HOLDS)

    def footing(self, crack: Floats) -> Footing:
        """From the memory as it is now."""
        memory, renewal = self._memory.snapshot(), self._renewal(crack)
        before = self._stepped(crack, 0, self.lap - renewal)
        first = self._stepped(before, -renewal, renewal)
        growth, next_growth = first - crack, self._stepped(first, 0, self.lap) - first
        scale = growth + floor_of(crack)
        return Footing(
            crack, memory, growth, (next_growth - growth) / scale, (first - before) / scale
        )

    def renew(self, start: Footing, crack: Floats, rate: Floats) -> None:
        """Bring the memory of `start` up to a longer crack, which grows at about `rate`."""
        behind, renewal = start.renewing * rate, self._renewal(crack)
        for _ in range(3):  # the memory must end at this crack, or the next lap is biased
            self._memory.restore(start.memory)
            earlier = np.maximum(crack - behind, start.crack)
            miss = self._stepped(earlier, -renewal, renewal) - crack
            if max(np.abs(miss / crack).tolist()) <= MISS * self._hold:
                break
            behind = crack - earlier + miss

    def rate_at(self, start: Footing, crack: Floats, rate: Floats) -> Floats:
        self.renew(start, crack, rate)
        growth = self._stepped(crack, 0, self.lap) - crack
        # A lap changes the rate in proportion to its relative growth.
        faster = growth / crack / ((start.growth + floor_of(start.crack)) / start.crack)
        return growth * (1 - start.change * np.minimum(faster, 2) / 2)

    def _renewal(self, crack: Floats) -> int:
        """How many of a lap's last cycles it takes to renew the memory."""
        highest = self._stepper.highest_cycles(*self._lengths(crack))
        return 1 + max((self._phase - 1 - cycle) % self._length for cycle in highest)

    def _lengths(self, crack: Floats) -> tuple[float, float]:
        return crack.item(0), crack.item(1) if self._tips == 2 else 0.0

    def _stepped(self, crack: Floats, first: int, count: int) -> Floats:
        """The crack after `count` cycles, from the cycle `first` of a lap."""
        track = _Trial(*self._lengths(crack), self.lap + self._phase + first)
        stepper = self._stepper
        if not runs_on(stepper, track, count, self._stop, stepper.batch, self._report):
            raise EndReachedError
        return np.array([track.size, track.depth][: self._tips])


def runs_on(
    stepper: Stepper | CombinedStepper,
    track: Track,
    count: int,
    stop: tuple[float, float],
    batch: int,
    report: Callable[[], None],
) -> bool:
    """Apply `count` cycles, `batch` at a time. False if the crack meets a stop or a failure."""
    last, failed = track.cycles + count, False
    while not failed and track.size < stop[0] and track.depth < stop[1]:
        if track.cycles == last:
            return True
        report()
        failed = stepper.advance(track, min(last - track.cycles, batch), stop) == FAILED
    return False


def floor_of(crack: Floats) -> Floats:
    """Less growth than this in a lap is blurred by the rounding of the crack's size."""
    return 1e-12 * crack
