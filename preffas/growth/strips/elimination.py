"""Solves a small linear system whose matrix needs no pivoting."""

from __future__ import annotations

import numpy as np

from preffas.arrays import Floats
from preffas.compiled import helper
from preffas.compiled.lanes import LANES, add_multiple, padded


@helper
def solve(system: Floats, size: int, factors: Floats, found: Floats) -> None:
    """`system` holds padded columns, and then the right-hand side. It and `factors` are spoilt."""
    height = padded(size)
    right = size * height
    for pivot in range(size):
        own, first = system[pivot * height :], (pivot + 1) & -LANES
        found[pivot] = scale = 1 / own[pivot]
        for lane in range(first, height, LANES):
            for k in range(LANES):
                row = np.uint64(lane + k)
                factors[row] = -own[row] * scale if lane + k > pivot else 0.0
        for lane in range(height - LANES, first - 1, -LANES):
            for column in range(pivot + 1, size + 1):
                at = column * height
                add_multiple(system, at + lane, factors, lane, system[np.uint64(at + pivot)])
    for pivot in range(size - 1, -1, -1):
        found[pivot] = value = found[pivot] * system[right + pivot]
        for lane in range(0, pivot, LANES):
            add_multiple(system, right + lane, system, pivot * height + lane, -value)
