"""Arithmetic on short rows, several numbers at a time.

The compiler uses vector instructions only for long loops, and finishes each number by number. A
row of a few dozen is faster if it is padded, so that it has no such end.
"""

from __future__ import annotations

from preffas.arrays import Floats
from preffas.compiled import helper

LANES = 8  # a power of two


@helper
def padded(count: int) -> int:
    return (count + LANES - 1) & -LANES


def add_multiple(target: Floats, to: int, source: Floats, start: int, factor: float) -> None:
    """Add `factor` times LANES numbers of `source` to those of `target`. No index is checked.

    `backend` has the compiled form.

    >>> import numpy as np
    >>> row = np.zeros(10)
    >>> add_multiple(row, 1, np.arange(20.0), 2, 10)
    >>> row
    array([ 0., 20., 30., 40., 50., 60., 70., 80., 90.,  0.])
    """
    target[to : to + LANES] += factor * source[start : start + LANES]
