"""Units. The engine works in m, MPa, MN, MPa*m^0.5 and m/cycle; cases use SI or US."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from enum import Enum
from functools import cache, cached_property
from typing import Any

INCH = 0.0254
KIP = 4.4482216152605e-3
KSI = KIP / INCH**2

RATE_UNITS = {"m/cycle": 1.0, "mm/cycle": 1e-3, "in/cycle": INCH}
K_UNITS = {
    "MPa*m^0.5": 1.0,
    "MPa*mm^0.5": math.sqrt(1e-3),
    "ksi*in^0.5": KSI * math.sqrt(INCH),
}
LENGTH_UNITS = {"m": 1.0, "mm": 1e-3, "in": INCH}
_SIZES = {"": 1.0, "MPa": 1.0, "ksi": KSI, "MN": 1.0, "kN": 1e-3, "kip": KIP}
_SIZES |= RATE_UNITS | K_UNITS | LENGTH_UNITS
_SIZES |= {f"1/{name}": 1 / size for name, size in LENGTH_UNITS.items()}


class Quantity(Enum):
    """What a number measures."""

    NUMBER = "number"
    LENGTH = "length"
    STRESS = "stress"
    LOAD = "load"  # a stress, or a force where the geometry is loaded by one
    INTENSITY = "intensity"
    RATE = "rate"
    GRADIENT = "gradient"  # relative, so one over a length
    COEFFICIENT = "coefficient"  # a law's C, whose unit depends on the law's exponent

    __hash__ = object.__hash__  # Enum's own is written in Python, and slow


@dataclass(frozen=True)
class Units:
    """The unit of each quantity."""

    length: str
    stress: str
    force: str
    intensity: str
    rate: str
    load_is_force: bool = False

    def name(self, quantity: Quantity) -> str:
        """The unit's name; empty for a pure number."""
        if quantity is Quantity.NUMBER:
            return ""
        if quantity is Quantity.COEFFICIENT:
            return f"{self.rate}, K in {self.intensity}"
        if quantity is Quantity.GRADIENT:
            return f"1/{self.length}"
        if quantity is Quantity.LOAD:
            return self.force if self.load_is_force else self.stress
        return str(getattr(self, quantity.value))

    def size(self, quantity: Quantity) -> float:
        """One of this unit, in the engine's unit."""
        return self._sizes[quantity]

    @cached_property
    def _sizes(self) -> dict[Quantity, float]:
        sized = (each for each in Quantity if each is not Quantity.COEFFICIENT)
        return {quantity: _SIZES[self.name(quantity)] for quantity in sized}


@cache
def varied(units: Units, **changes: Any) -> Units:
    """As `dataclasses.replace`. There are few systems of units, so each is made once."""
    return replace(units, **changes)


ENGINE = Units("m", "MPa", "MN", "MPa*m^0.5", "m/cycle")
SYSTEMS = {
    "SI": Units("mm", "MPa", "kN", "MPa*m^0.5", "m/cycle"),
    "US": Units("in", "ksi", "kip", "ksi*in^0.5", "in/cycle"),
}


def rescale(value: float, factor: float) -> float:
    """value * factor, without the rounding dust that would turn 4 mm into 3.9999999999999996."""
    exact = value * factor
    short = float(f"{exact:.10g}")
    return short if abs(short - exact) <= 1e-14 * abs(exact) else exact
