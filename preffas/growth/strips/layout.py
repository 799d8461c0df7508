"""A tip's strips."""

from __future__ import annotations

from preffas.arrays import Floats, Integers
from preffas.compiled import Record, array

MOST = 128  # strips; a graded mesh needs about 40


class Strips(Record):
    """Strip i lies between edge[i] and edge[i + 1]."""

    count: int = 0
    tip: int = 0  # the first unbroken strip
    last_peak: float = 0.0
    edge: Floats = array(MOST + 1)
    stretch: Floats = array(MOST)
    # Whether each strip was at its lower bound (-1), its upper bound (1) or neither, at the last
    # valley and the last peak: the starting guess for the next.
    at_valley: Floats = array(MOST)
    at_peak: Floats = array(MOST)
    stress: Floats = array(MOST)
    opening: Floats = array(MOST)  # of the faces, under those stresses and the load
    # See `influence`.
    remote: Floats = array(MOST)
    influence: Floats = array(MOST * MOST)
    # The rest is scratch.
    middle: Floats = array(MOST)
    middle_root: Floats = array(MOST)
    root: Floats = array(MOST)
    angle: Floats = array(MOST)
    total: Floats = array(MOST)
    factors: Floats = array(MOST)
    free: Integers = array(MOST, "u8")
    system: Floats = array(MOST * (MOST + 1))
