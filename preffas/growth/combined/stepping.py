"""Applies every cycle of each tip's own count, in order."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from preffas.arrays import Floats, Integers
from preffas.compiled import kernel
from preffas.growth.body import Body, fill_intensities, unit_of
from preffas.growth.combined.counts import Closure, Counts
from preffas.growth.combined.cycles import (
    extremes_of,
    fails_within,
    intensity_at,
    may_fail,
    range_scale,
)
from preffas.growth.combined.stretches import Stretches
from preffas.growth.cycle import CompiledLaw, Cycle, rate_of, ratio_of, ratio_term_of
from preffas.growth.memory import CompiledModel, Memory, growth_of
from preffas.growth.problem import Problem
from preffas.growth.stepping import FAILED, GREW_PAST, PAUSED, POINTS, SEGMENT, record
from preffas.growth.track import Track

HOLD = 5e-5  # relative growth over which the k's are held


class CombinedStepper:
    """As a Stepper, for any problem."""

    def __init__(self, problem: Problem, memory: Memory, counts: Counts) -> None:
        self._problem, self._memory, self._counts = problem, memory, counts
        self._points = np.empty((POINTS, 3))
        # A tip may have many cycles within one of [load]'s.
        crowding = len(counts.histories.levels) / (2 * len(problem.block))
        self._most = math.ceil(memory.batch / (2 * crowding))
        self._stretches = Stretches(problem, counts) if Stretches.suit(problem) else None
        self.batch = 5_000_000 if self._stretches else self._most

    def advance(self, track: Track, count: int, stop: tuple[float, float]) -> int:
        problem, counts, histories = self._problem, self._counts, self._counts.histories
        reach = 1 + counts.reach_from(np.array([track.size, track.depth]))
        stop = min(stop[0], reach * track.size), min(stop[1], reach * track.depth or math.inf)
        if self._stretches and self._stretches.advance(track, count, stop[0]):
            return PAUSED if track.size < stop[0] else GREW_PAST
        first, last = track.in_block % len(problem.block), track.cycles + min(count, self._most)
        status, rows = _step(
            problem.part.body,
            problem.rates.compiled,
            self._memory.compiled,
            counts.closure,
            (counts.levels, histories.starts, histories.spans, histories.largest),
            (counts.cycles, counts.starts, counts.k),
            min(self._memory.longest_hold, HOLD),
            (first, track.cycles, last, track.size, track.depth),
            stop,
            self._points,
        )
        track.extend(self._points[:rows])
        return status

    def highest_cycles(self, size: float, depth: float) -> list[int]:
        """For each tip, the cycle of [load] in which its K is highest."""
        counts, tips = self._counts, range(self._problem.geometry.tips)
        counts.reach_from(np.array([size, depth]))
        counted = (counts.levels, counts.cycles, counts.starts, counts.k)
        return [_highest_cycle(*counted, tip) for tip in tips]

    def points_of(self, cycle: int) -> Floats:
        histories, cycle = self._counts.histories, cycle % len(self._problem.block)
        return histories.levels[histories.starts[cycle] : histories.starts[cycle + 1]]


@kernel
def _highest_cycle(levels: Floats, cycles: Any, starts: Integers, k: Floats, tip: int) -> int:
    highest, found = -math.inf, 0
    for i in range(starts.shape[1] - 1):
        for row in range(starts[tip, i], starts[tip, i + 1]):
            kmax, _ = extremes_of(cycles[row], levels, k, tip)
            if kmax > highest:
                highest, found = kmax, i
    return found


@kernel
def _step(
    body: Body,
    law: CompiledLaw,
    model: CompiledModel,
    closure: Closure,
    histories: tuple[Floats, Integers, Floats, Floats],
    counts: tuple[Any, Integers, Floats],
    hold: float,
    state: tuple[int, int, int, float, float],
    stop: tuple[float, float],
    points: Floats,
) -> tuple[int, int]:
    """The k's are held for a tiny stretch of growth, as in the plain loop."""
    levels, first_points, spans, largest = histories
    cycles, starts, k = counts
    i, done, last, size, depth = state
    n, rows = len(first_points) - 1, 0
    marked_size, marked_depth = size, depth
    lead = grown = deeper = 0.0
    known_ratio, term = math.nan, 0.0
    while True:
        size_room = min(hold * size, stop[0] - size)
        depth_room = min(hold * depth, stop[1] - depth) if body.tips == 2 else math.inf
        held_size = size + min(lead * grown, size_room)
        held_depth = depth + min(lead * deeper, depth_room)
        fill_intensities(body, held_size, held_depth, k)
        near = may_fail(body, held_size, held_depth, largest, k)
        units = (unit_of(k, 0, spans), unit_of(k, body.tips - 1, spans))

        grown = deeper = moment = 0.0
        while done < last and grown < size_room and deeper < depth_room:
            if near and fails_within(
                body, held_size, held_depth, levels, first_points[i], first_points[i + 1], k
            ):
                size, depth = max(size + grown, held_size), max(depth + deeper, held_depth)
                return FAILED, record(points, rows, done, size, depth)
            for tip in range(body.tips):
                for row in range(starts[tip, i], starts[tip, i + 1]):
                    counted = cycles[row]
                    kmax, kmin = extremes_of(counted, levels, k, tip)
                    ratio = ratio_of(kmax, kmin)
                    if ratio != known_ratio:
                        known_ratio, term = ratio, ratio_term_of(law, ratio)
                    held = held_size if tip == 0 else held_depth
                    advance = size + grown - held if tip == 0 else depth + deeper - held
                    before = intensity_at(levels, counted.before, k, tip)
                    cycle = Cycle(kmax, kmin, before, ratio, term, held, advance, units[tip])
                    if kmax >= body.toughness:  # the valley of a stale count, from a later point
                        growth = 0.0
                    elif model.grow:
                        growth = growth_of(model, tip, cycle, law)
                    else:
                        scale = range_scale(counted, levels, k, tip, kmax, kmin, closure)
                        growth = rate_of(law, cycle, scale)
                    if tip == 0:
                        moment += growth * grown
                        grown += growth
                    else:
                        deeper += growth
            done += 1
            i = i + 1 if i + 1 < n else 0

        lead = moment / (grown * grown) if moment > 0 else 0.0
        size += grown
        depth += deeper
        if not (size < stop[0] and depth < stop[1]):
            return GREW_PAST, record(points, rows, done, size, depth)
        if done == last or rows == len(points) - 1:
            return PAUSED, record(points, rows, done, size, depth)
        if size > marked_size * (1 + SEGMENT) or depth > marked_depth * (1 + SEGMENT):
            rows = record(points, rows, done, size, depth)
            marked_size, marked_depth = size, depth
