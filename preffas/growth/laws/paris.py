"""Paris's law."""

from __future__ import annotations

import math
from dataclasses import dataclass

from preffas.compiled import Record
from preffas.growth.laws.base import Law, PowerForm, coefficient, exponent
from preffas.materials.material import Material
from preffas.notices import caution

FULL_RANGE = caution(
    "law-compression",
    "This law counts the compressive part of each cycle in full. Constants that were fitted to "
    "the tensile part alone, as ASTM E647 has it, then give too short a life.",
)


class Constants(Record):
    c: float
    m: float


@dataclass(frozen=True, kw_only=True)
class Paris(Law):
    kind = "paris"
    label = "Paris"
    equation = "da/dN = C dK^m"
    source = "Paris and Erdogan, 1963"
    is_power_law = True
    has_ratio_effect = False
    compression = FULL_RANGE

    c: float = coefficient()
    m: float = exponent()

    def constants(self, material: Material) -> Constants:
        return Constants(c=self.c, m=self.m)

    def power_form(self, constants: Constants) -> PowerForm:
        return PowerForm(c=self.c, m=self.m)

    @staticmethod
    def rate(
        dk: float, kmax: float, ratio: float, ratio_term: float, size: float, constants: Constants
    ) -> float:
        return constants.c * math.pow(dk, constants.m)
