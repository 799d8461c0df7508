"""A power law's rate for each cycle of a long block, with vector instructions.

The work waits for memory as long as it computes. So the block is read once, in strips so short
that the processor fetches the next while it computes one. Only finding the valleys is scalar.
"""

from __future__ import annotations

import numpy as np

from preffas.arrays import Floats, Integers
from preffas.compiled import helper, kernel
from preffas.growth.laws.base import PowerForm
from preffas.growth.powers import fill_powers

STRIP = 128  # cycles


@helper
def is_tensile(peak: float, valley: float) -> bool:
    """Whether the peak is above zero, by enough for R to be finite."""
    return peak > abs(valley) * 1e-100


@kernel
def fill_weights(
    law: PowerForm,
    peaks: Floats,
    valleys: Floats,
    partner: Integers,
    scale: Floats,
    scratch: Floats,
    weights: Floats,
) -> int:
    """Gives the number of weights that are out of reach, and left as NaN.

    `scale` is a factor on each range, or empty. `scratch` has three rows of a strip.
    """
    left = 0
    for start in range(0, len(peaks), STRIP):
        end = min(start + STRIP, len(peaks))
        highs, partners, factors = peaks[start:end], partner[start:end], scale[start:end]
        lows, ranges = scratch[0, : end - start], scratch[1, : end - start]
        for i in range(len(lows)):
            lows[i] = valleys[np.uint64(partners[i])]
        for i in range(len(lows)):
            acts = is_tensile(highs[i], lows[i]) & (highs[i] > lows[i])
            ranges[i] = highs[i] - lows[i] if acts else 0.0
        if law.ignores_compression:
            _keep_open_part(law, highs, lows, ranges, scratch[2])
        for i in range(len(factors)):
            ranges[i] *= factors[i]
        left += fill_powers(ranges, law.m, law.c, weights[start:end])
    return left


@helper
def _keep_open_part(
    law: PowerForm, highs: Floats, lows: Floats, ranges: Floats, scratch: Floats
) -> None:
    """Multiply each range by U. It overwrites `lows`."""
    a, b = law.a, law.b
    for i in range(len(lows)):
        ratio = lows[i] / highs[i] if ranges[i] > 0 else 0.0
        ranges[i] *= (a + b * max(ratio, 0.0)) / (1 - min(ratio, 0.0))
        lows[i] = 1 - max(ratio, 0.0)
    if law.power:
        fill_powers(lows, law.power, 1.0, scratch)
        for i in range(len(lows)):
            ranges[i] *= scratch[i]
