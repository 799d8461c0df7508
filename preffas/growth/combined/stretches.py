"""Applies every cycle under a power law with no memory, without a power for each.

The growth that a cycle gives is a smooth function of the crack's size. So over a stretch of many
blocks it is a polynomial, which is found from five sizes. The cycles are then applied in order.
Where the part is near failure, or K or the growth is not smooth, this declines.
"""

from __future__ import annotations

import bisect
import math
from typing import Any

import numpy as np

from preffas.arrays import Floats, Integers
from preffas.compiled import helper, kernel
from preffas.growth.body import Body, fill_intensities
from preffas.growth.chunks import CHUNK
from preffas.growth.combined.counts import Closure, Counts
from preffas.growth.combined.cycles import counted_rate, may_fail
from preffas.growth.cycle import CompiledLaw
from preffas.growth.problem import Problem
from preffas.growth.smoothness import cracks_between, through, to_terms, waviness
from preffas.growth.stepping import SEGMENT, SHORTEST_LOOP, record
from preffas.growth.track import Track

SAMPLES = 5
LONGEST = 0.2  # relative growth in a stretch
MOST_POINTS = 200_000  # in a block, so that Cancel is prompt while it is sampled
FEWEST_BLOCKS, FEWEST_CYCLES = 8, 5000  # in a stretch; fewer are stepped as quickly
WAVIEST = 1e-5  # of K
ROUGHEST = 3e-4  # how far the samples may stand from a parabola; the quartic is far closer
SPARE = 1.01  # on the loads, for a peak of K between the sizes at which failure is looked for
LARGEST_CHUNK = 2e-4  # the relative growth up to which a chunk of cycles is applied at once
LEAD = SAMPLES  # the column of a chunk after its terms


class Stretches:
    def __init__(self, problem: Problem, counts: Counts) -> None:
        self._problem, self._counts, self._knots = problem, counts, problem.geometry.knots
        self._fewest = max(FEWEST_BLOCKS * len(problem.block), FEWEST_CYCLES)
        self._wanted, self._resume = LONGEST, 0
        self._points = np.empty((math.ceil(LONGEST / SEGMENT) + 2, 3))

    @staticmethod
    def suit(problem: Problem) -> bool:
        is_simple = problem.geometry.tips == 1 and not problem.has_memory
        is_short = len(problem.histories.levels) <= MOST_POINTS
        return problem.rates.law.is_power_law and is_simple and is_short

    def advance(self, track: Track, count: int, stop: float) -> bool:
        """Apply up to `count` cycles, or until the size reaches `stop`. False if none was."""
        if count < self._fewest or track.cycles < self._resume:
            return False
        if (beyond := bisect.bisect(self._knots, track.size)) < len(self._knots):
            stop = min(stop, self._knots[beyond])
        first = self._growths(np.array([track.size]), track.depth)
        shortest = self._fewest / first.shape[1] * float(first.sum())
        self._wanted = min(max(self._wanted, 2 * shortest / track.size, SEGMENT), LONGEST)
        while 0 < shortest <= (span := min(self._wanted * track.size, stop - track.size)):
            if span < SEGMENT * track.size / 100:
                break
            if (growths := self._sampled(track, span, first)) is not None:
                self._apply(track, count, span, growths)
                return True
        self._resume = track.cycles + 4 * self._fewest
        return False

    def _sampled(self, track: Track, span: float, first: Floats) -> Floats | None:
        """Each cycle's growth at each sample, if they will do. It sets the next span to try."""
        problem, counts, start = self._problem, self._counts, np.array([track.size, track.depth])
        cracks, loads = (
            cracks_between(start, start + np.array([span, 0])),
            SPARE * counts.histories.largest,
        )
        self._wanted = span / track.size / 2
        if _may_fail_on(problem.part.body, cracks, loads, counts.k):
            return None
        if not waviness(problem, cracks, SAMPLES) <= WAVIEST:
            return None
        sizes = track.size + span * np.arange(1, SAMPLES) / (SAMPLES - 1)
        growths = np.vstack([first, self._growths(sizes, track.depth)])
        with np.errstate(all="ignore"):
            off = np.abs(growths[1::2] - through(3, SAMPLES)[1::2] @ growths[::2]).sum(axis=1)
            excess = float(off.max() / growths.sum(axis=1).min()) / ROUGHEST
        if not excess <= 1:
            return None
        self._wanted *= 2 * min(0.9 * (excess + 1e-9) ** (-1 / 3), 2)
        return growths

    def _growths(self, sizes: Floats, depth: float) -> Floats:
        problem, counts = self._problem, self._counts
        growths = np.empty((len(sizes), len(problem.block)))
        counted = (counts.levels, counts.cycles, counts.starts, counts.k)
        law = problem.rates.compiled
        _fill_growths(problem.part.body, law, counts.closure, counted, sizes, depth, growths)
        return growths

    def _apply(self, track: Track, count: int, span: float, growths: Floats) -> None:
        length = growths.shape[1]
        terms = np.tile(growths.T @ (to_terms(SAMPLES).T / span), (-(-SHORTEST_LOOP // length), 1))
        chunks = np.zeros((-(-len(terms) // CHUNK), LEAD + 1))
        first, last = track.in_block % length, track.cycles + count
        state = (first, track.cycles, last, track.size, track.depth)
        track.extend(self._points[: _step(terms, chunks, state, span, self._points)])


@kernel
def _may_fail_on(body: Body, cracks: Floats, largest: Floats, k: Floats) -> bool:
    for at in range(cracks.shape[1]):
        fill_intensities(body, cracks[0, at], cracks[1, at], k)
        if may_fail(body, cracks[0, at], cracks[1, at], largest, k):
            return True
    return False


@kernel
def _fill_growths(
    body: Body,
    law: CompiledLaw,
    closure: Closure,
    counts: tuple[Floats, Any, Integers, Floats],
    sizes: Floats,
    depth: float,
    growths: Floats,
) -> None:
    """By size, and by cycle of [load]."""
    levels, cycles, starts, k = counts
    for at in range(len(sizes)):
        fill_intensities(body, sizes[at], depth, k)
        each = 0.0
        for i in range(growths.shape[1]):
            growths[at, i] = 0.0
            for row in range(starts[0, i], starts[0, i + 1]):
                if cycles[row].repeats:
                    each = counted_rate(law, closure, cycles[row], levels, k, 0, sizes[at])
                growths[at, i] += each


@kernel
def _step(
    terms: Floats,
    chunks: Floats,
    state: tuple[int, int, int, float, float],
    span: float,
    points: Floats,
) -> int:
    """Growth is counted in spans. A chunk is applied where its cycles begin on average."""
    i, done, last, size, depth = state
    n, rows = len(terms), 0
    _sum_chunks(terms, chunks)
    largest, segment = LARGEST_CHUNK * size / span, SEGMENT * size / span
    grown = marked = 0.0
    while done < last and grown < 1:
        if grown > marked + segment:
            rows, marked = record(points, rows, done, size + grown * span, depth), grown
        taken, growth = min(CHUNK, n - i), math.inf
        if i % CHUNK == 0 and done + taken <= last:
            lead = chunks[i // CHUNK, LEAD] * _growth(chunks, i // CHUNK, grown)
            growth = _growth(chunks, i // CHUNK, grown + lead)
        if not (growth < largest and grown + growth < 1):
            taken, growth = 1, _growth(terms, i, grown)
        grown += growth
        done += taken
        i = i + taken if i + taken < n else 0
    return record(points, rows, done, size + grown * span, depth)


@helper
def _sum_chunks(terms: Floats, chunks: Floats) -> None:
    for at in range(len(chunks)):
        total = moment = 0.0
        for i in range(at * CHUNK, min((at + 1) * CHUNK, len(terms))):
            growth = _growth(terms, i, 0.5)
            moment += growth * total
            total += growth
            for term in range(SAMPLES):
                chunks[at, term] += terms[i, term]
        chunks[at, LEAD] = moment / (total * total) if moment > 0 else 0.0


@helper
def _growth(terms: Floats, row: int, grown: float) -> float:
    total = terms[row, 0]
    for term in range(1, SAMPLES):
        total = total * grown + terms[row, term]
    return max(total, 0.0)
