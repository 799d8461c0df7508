"""Many numbers to one power, with vector instructions on any processor.

numpy has such a power only for AVX-512. This one has no branch and no call, so the compiler uses
the widest vectors that it may. It is 2^(m log2 x), within 2e-13 of the true value.
"""

from __future__ import annotations

import math

import numpy as np

from preffas.arrays import Floats
from preffas.compiled import helper, kernel
from preffas.growth.series import exp2, log2

MANY = 8192  # fewer numbers are not worth the wait for compiling
REACH = 500.0  # of log2 of a base and of its power; beyond it the library's power is used


def powers(bases: Floats, exponent: float) -> Floats:
    """As `bases ** exponent`."""
    with np.errstate(all="ignore"):
        if len(bases) < MANY:
            return np.power(bases, exponent)
        found = np.empty(len(bases))
        if _fill_powers(np.ascontiguousarray(bases, float), exponent, found):
            np.power(bases, exponent, out=found, where=np.isnan(found))
        return found


@kernel
def _fill_powers(bases: Floats, exponent: float, found: Floats) -> int:
    return fill_powers(bases, exponent, 1.0, found)


@helper
def fill_powers(bases: Floats, exponent: float, factor: float, found: Floats) -> int:
    """Each power times `factor`. Gives the number that are out of reach, and left as NaN.

    Two short loops are quicker than one long one, since the processor overlaps more of their turns.
    """
    for i in range(len(bases)):
        log = log2(bases[i])
        found[i] = exponent * log if (bases[i] > 0) & (abs(log) < REACH) else math.nan
    left = 0
    for i in range(len(bases)):
        reached, is_zero = abs(found[i]) < REACH, (bases[i] == 0) & (exponent > 0)
        power, other = factor * exp2(found[i]), 0.0 if is_zero else math.nan
        found[i] = power if reached else other
        left += not (reached | is_zero)
    return left
