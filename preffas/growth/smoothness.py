"""Whether a few samples can stand for K over a stretch of growth."""

from __future__ import annotations

import functools
import math

import numpy as np

from preffas.arrays import Floats
from preffas.growth.body import RESIDUAL
from preffas.growth.path_stress import SPACING
from preffas.growth.problem import Problem


def cracks_between(start: Floats, end: Floats) -> Floats:
    """A row of sizes and one of depths, twice as close as in the table of a profile's K."""
    growth = max((b / a - 1 for a, b in zip(start.tolist(), end.tolist(), strict=True) if a > 0))
    steps = 4 * max(math.ceil(growth / (2 * SPACING)), 2)
    return start[:, None] + (end - start)[:, None] * (np.arange(steps + 1) / steps)


def waviness(problem: Problem, cracks: Floats, samples: int) -> float:
    """How far K may stand from the polynomial through 3 or 5 evenly spaced samples of it.

    It is a share of K's range. `cracks` comes from `cracks_between`.
    """
    histories, count = problem.histories, cracks.shape[1]
    k = problem.part.intensities(cracks[0], cracks[1])[:, : problem.geometry.tips]
    fitted = through(samples, count) @ k[:: (count - 1) // (samples - 1)].reshape(samples, -1)
    off, loads = np.abs(k - fitted.reshape(k.shape)), slice(len(histories.spans))
    ranges = np.abs(k[..., loads]) @ histories.spans
    return float(
        ((off[..., loads] @ histories.largest + off[..., RESIDUAL]) / (ranges + 1e-100)).max()
    )


@functools.cache
def through(samples: int, count: int) -> Floats:
    """The matrix that turns evenly spaced samples into `count` values of their polynomial."""
    return np.vander(np.linspace(0, 1, count), samples) @ to_terms(samples)


@functools.cache
def to_terms(samples: int) -> Floats:
    """The matrix that turns them into its terms, from 0 to 1. The highest power is first."""
    return np.asarray(np.linalg.inv(np.vander(np.linspace(0, 1, samples))), float)
