"""What kind of load a run has, in the terms by which tests are compared with it."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from preffas.arrays import Floats
from preffas.growth.problem import Problem

STEADY, SINGLE, REPEATED, OTHER = (
    "constant amplitude",
    "one overload",
    "repeated overloads",
    "other",
)
SAME = 0.02  # of the peak: levels that differ by less are the same
ROUGHLY, MOST = 0.1, 0.9  # peaks this near to the median, in this share, are a base for overloads
SAMPLE = 1000  # peaks
PIECE = 65_536  # peaks that are counted at once


class Likeness(NamedTuple):
    kind: str
    overload: float = 1.0  # over the usual peak
    ratio: float = 0.0  # R of the usual cycle
    period: int = 1  # cycles from one overload to the next
    compression: bool = False
    rough: bool = False  # only `kind`, `overload` and `compression` are known


def likeness_of(problem: Problem, once_applied: bool = True) -> Likeness:
    """As in the tests, a block of equal cycles may have one higher peak and one lower valley."""
    peaks, valleys = problem.felt.peaks, problem.felt.valleys
    once = problem.felt_single_load if once_applied else ()
    compression = (problem.lowest if once_applied else problem.lowest_valley) < 0
    if len(peaks) > SAMPLE and _is_spread(peaks):  # three levels at least, which no test has
        return _roughly(None, problem.highest, once, compression)
    peak, loading = problem.lowest_peak, problem.loading
    if peak <= 0 or loading.residual or loading.others or loading.gradient:  # no test has these
        return _roughly(peaks, problem.highest, once, compression)
    if _more_than(len(peaks) / 2, peaks, np.greater, (1 + SAME) * peak):  # nor mostly overloads
        return _roughly(peaks, problem.highest, once, compression)
    valley = float(valleys.max())
    high, low = peaks > (1 + SAME) * peak, valleys < valley - SAME * peak
    higher, lower = int(np.count_nonzero(high)), int(np.count_nonzero(low))
    copies = max(higher, lower, 1)  # a file may hold the same block many times
    repeats = copies == 1 or (_repeats(peaks, copies, peak) and _repeats(valleys, copies, peak))
    if not repeats or (once and (higher or lower)):
        return _roughly(peaks, problem.highest, once, compression)
    if higher:
        period = len(peaks) // copies
        return Likeness(REPEATED, problem.highest / peak, valley / peak, period, compression)
    # No test has an underload beside its single overload, or several overloads in a row.
    beyond = sum(not valley - SAME * peak <= each <= (1 + SAME) * peak for each in once)
    highest = max((peak, *once))
    kind, highest = (SINGLE, highest) if highest > (1 + SAME) * peak else (STEADY, peak)
    return Likeness(kind, highest / peak, valley / peak, max(beyond, 1), compression)


def _repeats(levels: Floats, copies: int, peak: float) -> bool:
    if len(levels) % copies:
        return False
    return bool(np.ptp(levels.reshape(copies, -1), axis=0).max() <= SAME * peak)


def _roughly(
    peaks: Floats | None, highest: float, once: tuple[float, ...], compression: bool
) -> Likeness:
    """A load unlike any test still has overloads, on which a model may be known to fail.

    `peaks` is None if they are known to be spread.
    """
    if 0 < (1 + ROUGHLY) * highest < max(once, default=0):
        return Likeness(SINGLE, max(once) / highest, compression=compression, rough=True)
    if peaks is None:
        return Likeness(OTHER, compression=compression)
    usual = float(np.median(peaks))
    if (
        0 < (1 + ROUGHLY) * usual < highest
        and np.mean(abs(peaks - usual) <= ROUGHLY * usual) >= MOST
    ):
        return Likeness(REPEATED, highest / usual, compression=compression, rough=True)
    return Likeness(OTHER, compression=compression)


def _is_spread(peaks: Floats) -> bool:
    """Whether no level can have most peaks near it. This saves the median, which is slow.

    If too many peaks lie well below some level, and too many well above it, then one of these two
    groups is far from the median, on whichever side that lies.
    """
    sample = np.sort(peaks[:: len(peaks) // SAMPLE])
    level, few = float(sample[len(sample) // 2]), (1 - MOST) * len(peaks) + 1
    return (
        level > 0
        and _more_than(few, peaks, np.less, (1 - ROUGHLY) * level)
        and _more_than(few, peaks, np.greater, (1 + ROUGHLY) * level)
    )


def _more_than(count: float, levels: Floats, lie: np.ufunc, level: float) -> bool:
    """Whether more than `count` levels lie on one side of a level. It stops once that is so."""
    for start in range(0, len(levels), PIECE):
        count -= int(np.count_nonzero(lie(levels[start : start + PIECE], level)))
        if count < 0:
            return True
    return False
