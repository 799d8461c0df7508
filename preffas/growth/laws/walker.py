"""Walker's law."""

from __future__ import annotations

import math
from dataclasses import dataclass

from preffas.compiled import Record
from preffas.growth.laws.base import Law, PowerForm, coefficient, exponent
from preffas.materials.material import Material
from preffas.notices import unsafe
from preffas.parameters import number


class Constants(Record):
    c: float
    m: float
    gamma: float


@dataclass(frozen=True, kw_only=True)
class Walker(Law):
    kind = "walker"
    label = "Walker"
    equation = "da/dN = C [dK (1 - R)^(gamma - 1)]^m; C Kmax^m for R < 0"
    source = "Walker, 1970"
    is_power_law = True
    compression = unsafe(
        "law-compression", "The Walker law ignores compression, which shortens real lives."
    )

    c: float = coefficient()
    m: float = exponent()
    gamma: float = number("gamma", "Walker's exponent: 1 means no effect of R.", above=0, at_most=1)

    @property
    def has_ratio_effect(self) -> bool:
        return self.gamma < 1

    def constants(self, material: Material) -> Constants:
        return Constants(c=self.c, m=self.m, gamma=self.gamma)

    def power_form(self, constants: Constants) -> PowerForm:
        return PowerForm(c=self.c, m=self.m, ignores_compression=True, power=self.gamma - 1)

    @staticmethod
    def ratio_term(ratio: float, constants: Constants) -> float:
        return math.pow(1 - ratio, constants.gamma - 1) if ratio > 0 else 1 / (1 - ratio)

    @staticmethod
    def rate(
        dk: float, kmax: float, ratio: float, ratio_term: float, size: float, constants: Constants
    ) -> float:
        return constants.c * math.pow(dk * ratio_term, constants.m)
