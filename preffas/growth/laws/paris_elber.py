"""Paris's law on Elber's effective range."""

from __future__ import annotations

import math
from dataclasses import dataclass

from preffas.compiled import Record
from preffas.growth.laws.base import Law, PowerForm, coefficient, exponent
from preffas.materials.material import Material
from preffas.notices import unsafe
from preffas.parameters import number

_OWN = "The {} that C was fitted with, if not the material's. Calibrating a model sets it."


class Constants(Record):
    c: float
    m: float
    a: float
    b: float


@dataclass(frozen=True, kw_only=True)
class ParisElber(Law):
    kind = "paris-elber"
    label = "Paris-Elber"
    equation = "da/dN = C (U dK)^m, U = A + B R; a negative valley counts as 0"
    source = "Elber, 1971"
    needs = ("closure_a", "closure_b")
    is_power_law = True
    compression = unsafe(
        "law-compression", "The Paris-Elber law ignores compression, which shortens real lives."
    )

    c: float = coefficient()
    m: float = exponent()
    closure_a: float | None = number("Own A", _OWN.format("A"), default=None, above=0, at_most=1)
    closure_b: float | None = number("Own B", _OWN.format("B"), default=None, at_least=0, at_most=1)

    def constants(self, material: Material) -> Constants:
        a = material.need("closure_a") if self.closure_a is None else self.closure_a
        b = material.need("closure_b") if self.closure_b is None else self.closure_b
        return Constants(c=self.c, m=self.m, a=a, b=b)

    def power_form(self, constants: Constants) -> PowerForm:
        return PowerForm(c=self.c, m=self.m, ignores_compression=True, a=constants.a, b=constants.b)

    @staticmethod
    def rate(
        dk: float, kmax: float, ratio: float, ratio_term: float, size: float, constants: Constants
    ) -> float:
        a, b = constants.a, constants.b
        open_share = a + b * ratio if ratio >= 0 else a / (1 - ratio)
        return constants.c * math.pow(open_share * dk, constants.m)
