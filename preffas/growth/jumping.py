"""Jumps over many blocks under a model whose memory is renewed in every block.

The growth in a lap of blocks is then a smooth function of the crack, which the classical
Runge-Kutta rule follows. It has steps and kinks too: at a threshold, or where a single overload's
zone ends. The error estimate of an embedded pair can miss most of a step, so the measure here is
how far the samples stand from a power of the crack's length. That bounds the error of a step
wherever it falls, and far overstates that of a smooth rate.

After each jump two laps are stepped. The jump is taken back unless they continue the samples'
trend, which shows that the memory has settled. Every end of a run is reached by stepping.

A gradient or a residual stress may have a feature that fits between two samples. So K itself is
looked at closely, and a jump goes only as far as K is smooth.
"""

from __future__ import annotations

import bisect
import contextlib
import math
from collections.abc import Callable

import numpy as np

from preffas.arrays import Floats
from preffas.growth.combined.stepping import CombinedStepper
from preffas.growth.integration import curve_within
from preffas.growth.memory import Memory
from preffas.growth.path_stress import SPACING
from preffas.growth.problem import Problem
from preffas.growth.sampling import EndReachedError, Footing, Sampler, floor_of
from preffas.growth.smoothness import cracks_between, waviness
from preffas.growth.stepping import Stepper
from preffas.growth.track import Track

SHORTEST_JUMP = 8  # laps; a jump costs five
SHORTEST_LIFE = 400  # laps. A failure may move by a block, which must be a small part of the life.
LARGEST_GROWTH = 0.3  # relative growth in one jump
WAVIEST = 1e-3  # how far a profile may bend K from the parabola through a jump's samples
SAMPLED = 2 * SPACING  # a jump of this growth has samples as close as the table of a profile's K
RISE = 4  # the most that a jump may be longer than the last
TOLERANCE = 2e-3  # a jump's roughness times its laps, over the laps so far
ROUGHEST = 0.02  # so that a larger step in the rate is always crossed by stepping
SETTLED = 1e-3  # how far the change from one lap to the next may stand from the trend
STEADY = 0.03  # the most that one lap may change the rate


class Jumper:
    def __init__(
        self,
        problem: Problem,
        memory: Memory,
        stepper: Stepper | CombinedStepper,
        report: Callable[[], None],
    ) -> None:
        self._memory, self._sampler = memory, Sampler(problem, memory, stepper, report)
        self._problem, self._tips = problem, problem.geometry.tips
        self._knots = problem.geometry.knots
        self._has_profile = bool(problem.loading.gradient or problem.loading.residual)
        self._wanted = math.inf  # laps for the next jump
        self._stop = np.zeros(self._tips)
        self._pause = 2  # laps to step before the next try

    def next_try(self, track: Track) -> int:
        """The cycle at which to call `advance`."""
        return track.cycles + self._pause * self._sampler.lap + self._sampler.align(track)

    def advance(self, track: Track, stop: tuple[float, float], cycles: int) -> None:
        """Jump for as long as that is accurate, and leave two laps before `stop` and `cycles`."""
        memory, sampler, started = self._memory, self._sampler, track.cycles
        crack, state = np.array([track.size, track.depth][: self._tips]), memory.snapshot()
        gaps = np.array(stop[: self._tips]) - crack
        if memory.opening is not None and track.size < memory.compiled.record_until:
            stop = min(stop[0], memory.compiled.record_until), stop[1]
        self._stop = np.array(stop[: self._tips])
        with sampler.trials(stop), contextlib.suppress(EndReachedError):
            footing = sampler.footing(crack)
            left = _laps_to(footing, np.minimum(gaps, crack))
            if track.cycles / sampler.lap + left >= SHORTEST_LIFE:
                sampler.resolve(footing)
                memory.restore(state)
                state = self._jump_on(sampler.footing(crack), track, cycles).memory
        memory.restore(state)
        self._pause = SHORTEST_JUMP if track.cycles > started else min(2 * self._pause, 2048)

    def _jump_on(self, footing: Footing, track: Track, cycles: int) -> Footing:
        lap, rise = self._sampler.lap, RISE
        # If a rough place ended the last jumps, the crack may still be near it.
        self._wanted = RISE * SHORTEST_JUMP if self._wanted < SHORTEST_JUMP else math.inf
        room = self._room(footing)
        while footing.growth.any() and np.abs(footing.change).max() <= STEADY:
            laps = int(min(self._wanted, room, (cycles - track.cycles) // lap - 2))
            if laps < SHORTEST_JUMP:
                break
            self._sampler.resolve(footing)
            allowed = min(TOLERANCE * (track.cycles / lap + laps) / laps, ROUGHEST)
            try:
                landing, roughness = self._try(footing, laps, allowed)
            except EndReachedError:
                self._wanted = laps / 2
                continue
            self._wanted = laps * min(max(0.85 * (roughness / allowed + 1e-9) ** -0.4, 0.25), rise)
            rise = RISE if landing else 1  # what stopped one jump still lies ahead of the next
            if landing:
                ends = np.zeros((4, 2))
                ends[:, : self._tips] = footing.crack, landing.crack, footing.rate, landing.rate
                ends[2:] *= laps
                if self._tips == 1:
                    ends[:2, 1] = track.depth
                points = curve_within(track.cycles, laps * lap, *ends)
                points[-1, 1:] = ends[1]
                track.extend(points)
                footing, room = landing, self._room(landing)
        return footing

    def _room(self, footing: Footing) -> float:
        """The longest jump, in laps. It may cross one kink in K, but not a dip between two."""
        crack, gaps = footing.crack, self._stop - footing.crack
        if (beyond := bisect.bisect(self._knots, crack[0]) + 1) < len(self._knots):
            gaps[0] = min(gaps[0], self._knots[beyond] - crack[0])
        laps = min(_laps_within(footing, gaps) - 3, _laps_to(footing, LARGEST_GROWTH * crack))
        if not (self._has_profile and SHORTEST_JUMP <= laps < math.inf):
            return laps
        way = np.minimum(2 * laps * footing.growth, gaps)
        while self._hides_a_feature(crack, crack + way):
            way *= 0.7
        return min(laps, _laps_within(footing, way))

    def _hides_a_feature(self, start: Floats, end: Floats) -> bool:
        """Whether a profile does something to K that a jump's samples would not show."""
        if not (self._has_profile and (end > (1 + SAMPLED) * start).any()):
            return False
        ends = np.zeros((2, 2))
        ends[:, : self._tips] = start, end
        return not waviness(self._problem, cracks_between(*ends), 3) <= WAVIEST

    def _try(self, start: Footing, laps: int, allowed: float) -> tuple[Footing | None, float]:
        """Where a jump lands if it is good, and the roughness of the rate on the way."""
        sampler, cracks, rates = self._sampler, [start.crack], [start.rate]
        for share in (0.5, 0.5, 1.0):
            cracks.append(start.crack + share * laps * rates[-1])
            rates.append(sampler.rate_at(start, cracks[-1], rates[-1]))
        if (roughness := _roughness(cracks, rates)[0]) > 1.2 * allowed:
            return None, roughness  # the landing would hardly change that
        crack = start.crack + laps / 6 * (rates[0] + 2 * (rates[1] + rates[2]) + rates[3])
        if self._hides_a_feature(start.crack, crack):
            return None, math.inf
        sampler.renew(start, crack, rates[-1])
        landing = sampler.footing(crack)
        if not np.abs(landing.change).max() <= STEADY:
            return None, math.inf
        roughness, rise = _roughness([*cracks, crack], [*rates, landing.rate])
        if np.abs((start.change + landing.change) / 2 - rise / laps).max() > SETTLED:
            return None, math.inf
        return landing if roughness <= allowed else None, roughness


def _roughness(cracks: list[Floats], rates: list[Floats]) -> tuple[float, Floats]:
    """With the logarithm of the last rate over the first."""
    logs = np.log(np.array(rates) + floor_of(cracks[-1]))
    logs -= logs[0]
    along = np.log(np.array(cracks) / cracks[0]).sum(axis=1)
    bend = np.abs(logs - (along / max(along[-1], 1e-300))[:, None] * logs[-1]).max()
    # Past a steep rise in the rate, the samples of a straight line would lie too far apart.
    steep = np.abs(logs).max() ** 4 / 300
    return float(max(bend, steep)), logs[-1]


def _laps_within(footing: Footing, gaps: Floats) -> float:
    """Too few to close either gap. The rate may rise on the way, but less so on a short one."""
    return _laps_to(footing, gaps / (1.02 + 2 * np.minimum(gaps / footing.crack, 1)))


def _laps_to(footing: Footing, growth: Floats) -> float:
    """Until either tip has grown by so much, at its present rate."""
    pairs = zip(growth.tolist(), footing.growth.tolist(), strict=True)
    return float(min((way / rate for way, rate in pairs if rate > 0), default=math.inf))
