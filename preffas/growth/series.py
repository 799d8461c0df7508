"""Elementary functions as series with no branch and no call, so that loops of them vectorise."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from preffas.compiled import helper

# A float is 2^(its top 12 bits - BIAS) times a number from 1 to 2, held in the other 52 bits.
_BIAS, _FRACTION = 1023, 2**52 - 1
_WHOLE = 2.0**52  # from here on, the last bits of a float count in ones
_ROOT_HALF = int(np.float64(math.sqrt(0.5)).view(np.int64))
# The highest power is first. A logarithm of f is in odd powers of (f - 1) / (f + 1).
_LOG2 = tuple(2 / (math.log(2) * n) for n in range(17, 0, -2))
_EXP2 = tuple(math.log(2) ** n / math.factorial(n) for n in range(12, -1, -1))
_LOG = tuple(2 / n for n in range(15, 0, -2))
_ARCTAN = tuple((-1) ** (n // 2) / n for n in range(17, 0, -2))
_LN2 = math.log(2)


@helper
def log2(x: float) -> float:
    """x is 2^whole f, with f between the roots of 1/2 and 2."""
    bits = _bits(x) + ((_BIAS << 52) - _ROOT_HALF)
    whole = _float(_bits(_WHOLE) | ((bits >> 52) & 0xFFF)) - (_WHOLE + _BIAS)
    f = _float((bits & _FRACTION) + _ROOT_HALF)
    s = (f - 1) / (f + 1)
    return whole + s * _polynomial(_LOG2, s * s)


@helper
def exp2(y: float) -> float:
    """y is whole + r, with r between -1/2 and 1/2."""
    rounded = y + (_WHOLE + _BIAS)
    whole = rounded - (_WHOLE + _BIAS)
    return _float(_bits(rounded) << 52) * _polynomial(_EXP2, y - whole)


@helper
def log_of_ratio(above: float, below: float) -> float:
    """ln(above / below), for positive numbers. That ratio is 2^whole f, with f near 1."""
    shift = (_bits(above) - _bits(below) + 2**51) & ~_FRACTION
    biased = ((shift + (_BIAS << 52)) >> 52) & 0xFFF
    whole = _float(_bits(_WHOLE) | biased) - (_WHOLE + _BIAS)
    near = _float(_bits(below) + shift)
    s = (above - near) / (above + near)
    return whole * _LN2 + s * _polynomial(_LOG, s * s)


@helper
def arctangent(x: float) -> float:
    """For x from -1 to 1. The angle is halved twice."""
    x /= 1 + math.sqrt(1 + x * x)
    x /= 1 + math.sqrt(1 + x * x)
    return 4 * x * _polynomial(_ARCTAN, x * x)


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
