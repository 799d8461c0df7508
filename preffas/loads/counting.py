"""Turning points and cycle counting for a block that repeats."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from preffas.arrays import Floats, Integers, read_only
from preffas.compiled import helper, kernel
from preffas.loads.loops import by_reach, ignore, walk
from preffas.provenance import FileRead


class InStep(NamedTuple):
    """Loads with histories of their own. `levels` has a column for [load] and then one for each."""

    names: tuple[str, ...]
    levels: Floats

    @property
    def pace(self) -> Floats:
        """The history in whose cycles a life is counted: the first one that changes."""
        changing = (history for history in self.levels.T if history.min() < history.max())
        return next(changing, self.levels[:, 0])


@dataclass(frozen=True, eq=False)
class Block:
    """A repeating load as cycles, in the order of their peaks.

    In time, valleys[i] comes just before peaks[i]. The cycle of peaks[i] has valleys[partner[i]].
    """

    valleys: Floats
    peaks: Floats
    partner: Integers
    unedited: Block | None = None  # what the block was before the load was edited
    read: tuple[FileRead, ...] = ()  # the file that it came from
    in_step: InStep | None = None

    def __len__(self) -> int:
        return len(self.peaks)

    @property
    def cycle_valleys(self) -> Floats:
        return self.valleys[self.partner]


def reversals(signal: Floats) -> Floats:
    """The first value, each peak and valley, and the last value. A plateau is one point.

    >>> reversals(np.array([5.0, 9, 9, 2, 3, 7]))
    array([5., 9., 2., 7.])
    """
    rows, found = _dealt(signal, 1)
    return rows[0, 1 : found + 1]


def _dealt(signal: Floats, ways: int) -> tuple[Floats, int]:
    """The reversals, dealt into one row or two after a spare place in each, and their number."""
    rows = np.empty((ways, len(signal) // ways + 2))  # pages that are never written take no memory
    signal = read_only(np.ascontiguousarray(signal, float))  # so that one kernel serves all
    return rows, _find_reversals(signal, rows) if len(signal) else 0


def turning_points(signal: Floats) -> tuple[Floats, Floats]:
    """(valleys, peaks) of the repeating signal, each valley just before its peak.

    >>> turning_points(np.array([5.0, 9, 9, 2, 7, 0, 3]))
    (array([0., 2.]), array([9., 7.]))
    """
    rows, found = _dealt(signal, 2)
    if found < 2:
        return np.empty(0), np.empty(0)
    first, second, before, last = (rows[i % 2][i // 2 + 1] for i in (0, 1, found - 2, found - 1))
    # The two ends are turning points only if the load turns there when the block repeats.
    first_rises, last_rises = second > first, last > before
    join_rises = last_rises if first == last else first > last
    start, end = int(first_rises == join_rises), found - int(last_rises == join_rises)
    cycles = (end - start) // 2
    valleys, peaks = rows if first_rises else rows[::-1]
    if first_rises != start:  # it starts with a valley
        return valleys[1 : cycles + 1], peaks[1 + start : cycles + 1 + start]
    valleys[start] = valleys[start + cycles]
    return valleys[start : start + cycles], peaks[1 : cycles + 1]


def count(signal: Floats, counting: str = "rainflow") -> Block:
    """Pair each peak with a valley: by closed "rainflow" loops, or by "rises"."""
    valleys, peaks = turning_points(signal)
    partner = np.arange(len(peaks), dtype=np.int64)
    if counting == "rainflow" and len(peaks) > 1:
        stack, held = np.empty((2, 2 * len(peaks) + 1))
        pairs = _Pairs(valleys, peaks, int(peaks.argmax()), partner, held.view(np.uint64))
        _pair_peaks(pairs, stack)
    return Block(valleys, peaks, partner)


@kernel
def _find_reversals(signal: Floats, rows: Floats) -> int:
    """The loop has no branch, since a processor cannot predict where a random signal turns."""
    rows[0, 1] = last = signal[0]
    start = 1
    while start < len(signal) and signal[start] == last:
        start += 1
    if start == len(signal):
        return 1
    rising = signal[start] > last
    found, split = 1, len(rows) - 1
    for value in signal[start:]:
        turns = ((value < last) & rising) | ((value > last) & (not rising))
        found += turns
        rising ^= turns
        rows[np.uint64(found & split), np.uint64((found >> split) + 1)] = last = value
    return found + 1


class _Pairs(NamedTuple):
    """Point 2 i of the signal is valleys[i], and point 2 i + 1 is peaks[i]."""

    valleys: Floats
    peaks: Floats
    highest: int
    partner: Integers
    # The peak at each even level of the stack, and the valley at each odd one. An unsigned index
    # is quicker, since compiled code need not test whether it counts from the end.
    held: NDArray[np.uint64]


@kernel
def _pair_peaks(pairs: _Pairs, stack: Floats) -> None:
    pairs.held[0] = pairs.highest
    length, start = 2 * len(pairs.peaks), 2 * pairs.highest + 1
    walk(
        pairs, _reach_at, _hold, _pair, ignore, 0, stack, length, start,
        repeats=True, only_reversals=True, closes=by_reach,
    )  # fmt: skip


@helper
def _reach_at(pairs: _Pairs, i: int) -> float:
    return float(pairs.peaks[i >> 1] if i & 1 else -pairs.valleys[i >> 1])


@helper
def _hold(pairs: _Pairs, top: int, i: int) -> None:
    pairs.held[top] = i >> 1


@helper
def _pair(pairs: _Pairs, top: int, i: int, found: int) -> int:
    valleys, peaks, held = pairs.valleys, pairs.peaks, pairs.held
    older, between, newest = held[top - 2], held[top - 1], held[top]
    if i & 1:
        # Of two equal peaks, the one that rose from deeper stays open for that valley.
        # Otherwise a model with memory would charge the deep valley to both.
        tied = peaks[older] == peaks[newest] and i >> 1 != pairs.highest
        if tied and valleys[older] < valleys[between]:
            older, newest = newest, older
        pairs.partner[older] = between
    else:
        pairs.partner[between] = older
    held[top - 2] = newest
    return found + 1
