"""Many numbers to one power, with vector instructions on any processor.

numpy has such a power only for AVX-512. This one has no branch and no call, so the compiler uses
the widest vectors that it may. It is 2^(m log2 x), within 2e-13 of the true value.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from preffas.arrays import Floats
from preffas.compiled import helper, kernel

MANY = 8192  # fewer numbers are not worth the wait for compiling
REACH = 500.0  # of log2 of a base and of its power; beyond it the library's power is used

# A float is 2^(its top 12 bits - BIAS) times a number from 1 to 2, held in the other 52 bits.
_BIAS, _FRACTION = 1023, 2**52 - 1
_ROOT_HALF = int(np.float64(math.sqrt(0.5)).view(np.int64))
_WHOLE = 2.0**52  # from here on, the last bits of a float count in ones
# log2 f in odd powers of (f - 1) / (f + 1), and 2^r in powers of r; the highest power is first.
_LOG = tuple(2 / (math.log(2) * n) for n in range(17, 0, -2))
_EXP = tuple(math.log(2) ** n / math.factorial(n) for n in range(12, -1, -1))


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
        log = _log2(bases[i])
        found[i] = exponent * log if (bases[i] > 0) & (abs(log) < REACH) else math.nan
    left = 0
    for i in range(len(bases)):
        reached, is_zero = abs(found[i]) < REACH, (bases[i] == 0) & (exponent > 0)
        power, other = factor * _exp2(found[i]), 0.0 if is_zero else math.nan
        found[i] = power if reached else other
        left += not (reached | is_zero)
    return left


@helper
def _log2(x: float) -> float:
    """x is 2^whole f, with f between the roots of 1/2 and 2."""
    bits = _bits(x) + ((_BIAS << 52) - _ROOT_HALF)
    whole = _float(_bits(_WHOLE) | ((bits >> 52) & 0xFFF)) - (_WHOLE + _BIAS)
    f = _float((bits & _FRACTION) + _ROOT_HALF)
    s = (f - 1) / (f + 1)
    return whole + s * _polynomial(_LOG, s * s)


@helper
def _exp2(y: float) -> float:
    """y is whole + r, with r between -1/2 and 1/2."""
    rounded = y + (_WHOLE + _BIAS)
    whole = rounded - (_WHOLE + _BIAS)
    return _float(_bits(rounded) << 52) * _polynomial(_EXP, y - whole)


@helper
def _polynomial(terms: tuple[float, ...], x: float) -> float:
    total = terms[0]
    for term in terms[1:]:
        total = total * x + term
    return total


@helper
def _bits(x: float) -> Any:
    return np.float64(x).view(np.int64)


@helper
def _float(bits: Any) -> float:
    return np.int64(bits).view(np.float64)
