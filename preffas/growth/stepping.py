"""Applies every cycle in order, where K is the load times one factor.

A plain loop waits, in each cycle, for the chain size -> K -> power -> size. Both loops here break
that chain by refreshing the geometry only when the crack has grown enough to change it.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from preffas.arrays import Floats
from preffas.compiled import helper, kernel
from preffas.growth.body import Body, assess
from preffas.growth.chunks import CHUNK, HIGHEST, chunk_weight, chunks_of
from preffas.growth.cycle import CompiledLaw, Cycle
from preffas.growth.memory import CompiledModel, Memory, growth_of
from preffas.growth.problem import Problem
from preffas.growth.rates import PEAK, RATIO, RATIO_TERM, cycle_rate
from preffas.growth.track import Track

# What stopped a loop.
PAUSED, GREW_PAST, FAILED = range(3)

SEGMENT = 2e-3  # relative growth between points of the curve, and the longest straight line
CHORD_ERROR = 1e-6  # how far (K per unit load)^m may stand from that line
HOLD = 2e-5  # relative growth over which any other law sees one geometry factor
SHORTEST_LOOP = 1024  # shorter blocks are repeated, so that the inner loop is long
POINTS = 2048


class Stepper:
    """Steps a plain problem's block."""

    def __init__(self, problem: Problem, memory: Memory) -> None:
        self._problem, self._part, self._memory = problem, problem.part, memory
        self._points = np.empty((POINTS, 3))
        law, block = problem.rates.law, problem.block
        self._is_power = law.is_power_law and problem.geometry.tips == 1 and not problem.has_memory
        # Cycles for each call: a few hundredths of a second, so that Cancel is prompt.
        self.batch = 10_000_000 if self._is_power else memory.batch
        if self._is_power:
            self._peaks, self._weights = block.peaks, problem.weights
            if (repeats := -(-SHORTEST_LOOP // len(block))) > 1:
                self._peaks = self._peaks[None].repeat(repeats, 0).ravel()
                self._weights = self._weights[None].repeat(repeats, 0).ravel()
            self._chunks = chunks_of(self._peaks, self._weights)

    def advance(self, track: Track, count: int, stop: tuple[float, float]) -> int:
        """Apply up to `count` cycles, or until the size or depth reaches `stop`."""
        problem, part, memory = self._problem, self._part, self._memory
        first = track.in_block % len(problem.block)
        state = (first, track.cycles, track.cycles + count, track.size, track.depth)
        if self._is_power:
            law = (problem.rates.law.exponent or 0.0, self._peaks, self._weights, self._chunks)
            status, rows = _step_power(part.body, *law, state, stop[0], self._points)
        else:
            status, rows = _step_any(
                part.body,
                problem.rates.compiled,
                problem.cycles,
                problem.block.valleys,
                memory.compiled,
                (memory.last_opening, memory.levels),
                min(memory.longest_hold, HOLD),
                state,
                stop,
                self._points,
            )
        track.extend(self._points[:rows])
        return status

    def highest_cycles(self, size: float, depth: float) -> list[int]:
        """The cycle in which K is highest. It is the same for both tips, and at any size."""
        return [self._problem.highest_cycle]

    def points_of(self, cycle: int) -> Floats:
        """The points in time at which a cycle may break the part."""
        peaks = self._problem.block.peaks
        return np.array([[peaks[cycle % len(peaks)]]])


@helper
def record(points: Floats, row: int, cycles: int, size: float, depth: float) -> int:
    points[row, 0], points[row, 1], points[row, 2] = cycles, size, depth
    return row + 1


@kernel
def _step_power(
    body: Body,
    m: float,
    peaks: Floats,
    weights: Floats,
    chunks: Floats,
    state: tuple[int, int, int, float, float],
    stop: float,
    points: Floats,
) -> tuple[int, int]:
    """da = weight * G(a), with G = (K per unit load)^m a straight line in each segment.

    A whole chunk is applied at once if neither the segment nor the run can end within it.
    """
    i, done, last, size, depth = state
    n = len(peaks)
    rows = 0
    while True:
        intensity, _, strength = assess(body, size, depth)
        if peaks[i] >= strength:
            return FAILED, record(points, rows, done, size, depth)
        start = math.pow(intensity, m)
        span = min(SEGMENT * size, stop - size)
        while True:
            intensity, _, far_strength = assess(body, size + span, depth)
            end = math.pow(intensity, m)
            middle = math.pow(assess(body, size + span / 2, depth)[0], m)
            # Near failure the segment shrinks too, so that the failing cycle is found exactly.
            clear = peaks[i] < far_strength
            straight = abs(start + end - 2 * middle) <= 2 * CHORD_ERROR * middle
            if (clear and straight) or span < 1e-12 * size:
                break
            span /= 2
        slope = (end - start) / span
        safe = min(strength, far_strength)

        # Growth is counted in units of `start`, which leaves one fused multiply-add in the chain.
        grown, room = weights[i], span / start
        done += 1
        i = i + 1 if i + 1 < n else 0
        while done < last and grown < room and peaks[i] < safe:
            if i % CHUNK == 0:
                most = (last - done - 1) // CHUNK
                whole, grown = _step_chunks(chunks, i // CHUNK, most, safe, slope, grown, room)
                done += min(whole * CHUNK, n - i)
                i += whole * CHUNK
                if i >= n:
                    i = 0
                    continue
            j, bound = np.uint64(i), np.uint64(min(n, i + last - done, i - i % CHUNK + CHUNK))
            while j < bound and grown < room and peaks[j] < safe:
                grown = grown * (1 + weights[j] * slope) + weights[j]
                j += np.uint64(1)
            reached: Any = np.int64(j)
            done += reached - i
            i = reached if reached < n else 0

        size += grown * start
        rows = record(points, rows, done, size, depth)
        if not size < stop:
            return GREW_PAST, rows
        if done == last or rows == len(points) - 1:
            return PAUSED, rows


@helper
def _step_chunks(
    chunks: Floats, first: int, most: int, safe: float, slope: float, grown: float, room: float
) -> tuple[int, float]:
    """Apply up to `most` chunks, to the block's end. Gives how many, and the growth after them."""
    at: Any = np.uint64(first)
    bound = np.uint64(min(len(chunks), first + most))
    while at < bound and chunks[at, HIGHEST] < safe:
        weight = chunk_weight(chunks, at, slope)
        after = grown * (1 + weight * slope) + weight
        if not after < room:
            break
        grown = after
        at += np.uint64(1)
    applied: Any = np.int64(at)
    return applied - first, grown


@kernel
def _step_any(
    body: Body,
    law: CompiledLaw,
    cycles: Floats,
    valleys: Floats,
    model: CompiledModel,
    openings: tuple[Floats, Floats],
    hold: float,
    state: tuple[int, int, int, float, float],
    stop: tuple[float, float],
    points: Floats,
) -> tuple[int, int]:
    """The law is evaluated for every cycle; the geometry is held for a tiny stretch of growth.

    It is held where the cycles of the last stretch began on average, which cancels the bias.
    """
    i, done, last, size, depth = state
    last_opening, levels = openings
    n = len(cycles)
    rows = 0
    marked_size, marked_depth = size, depth
    lead = 0.0
    grown = deeper = 0.0
    while True:
        size_room = min(hold * size, stop[0] - size)
        depth_room = min(hold * depth, stop[1] - depth) if body.tips == 2 else math.inf
        held_size = size + min(lead * grown, size_room)
        held_depth = depth + min(lead * deeper, depth_room)
        at_size, at_depth, strength = assess(body, held_size, held_depth)

        grown = deeper = moment = 0.0
        while done < last and grown < size_room and deeper < depth_room:
            if cycles[i, PEAK] >= strength:
                size, depth = max(size + grown, held_size), max(depth + deeper, held_depth)
                return FAILED, record(points, rows, done, size, depth)
            for tip in range(body.tips):
                intensity, held = (at_size, held_size) if tip == 0 else (at_depth, held_depth)
                if not model.grow:
                    growth = cycle_rate(law, cycles, i, intensity, held)
                elif intensity > 0:
                    kmax, ratio = cycles[i, PEAK] * intensity, cycles[i, RATIO]
                    advance = size + grown - held if tip == 0 else depth + deeper - held
                    cycle = Cycle(
                        kmax,
                        kmax * ratio,
                        valleys[i] * intensity,
                        ratio,
                        cycles[i, RATIO_TERM],
                        held,
                        advance,
                        intensity,
                    )
                    growth = growth_of(model, tip, cycle, law)
                else:
                    growth = 0.0
                if tip == 0:
                    moment += growth * grown
                    grown += growth
                else:
                    deeper += growth
            if size < model.record_until:
                levels[i] = last_opening[0] / at_size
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
