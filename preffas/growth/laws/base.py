"""What every rate law provides."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar

from preffas.arrays import Floats
from preffas.compiled import Record
from preffas.materials.material import Material
from preffas.notices import Notice
from preffas.parameters import choice, declare, number
from preffas.section import Kind
from preffas.units import K_UNITS, RATE_UNITS, Quantity, Units, rescale, varied

HIGH_RATIO = 0.5  # from this R on, BS 7910 takes a crack as fully open


def coefficient() -> Any:
    help = "The law's coefficient. Check its units: they change C by orders of magnitude."
    return number("C", help, Quantity.COEFFICIENT, above=0)


def exponent() -> Any:
    return number("m", "The slope of da/dN against dK on log axes.", above=0, at_most=20)


def ratio_band() -> Any:
    help = (
        "The stress ratios that the constants hold for: low-ratio is R below 0.5, and high-ratio "
        "is R from 0.5, as in welds. It changes no rate; the run is checked against it."
    )
    return choice("Measured at", help, "low-ratio", "high-ratio", default=None)


class PowerForm(Record):
    """da/dN = c (U dK)^m.

    U is 1, unless the law ignores compression. Then it is (a + b R) (1 - R)^power for R above 0,
    and a / (1 - R) below.
    """

    c: float
    m: float
    ignores_compression: bool = False
    a: float = 1.0
    b: float = 0.0
    power: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Law(Kind):
    """A law is two functions that get compiled, and the constants that they read."""

    section = "law"
    needs: ClassVar[tuple[str, ...]] = ()  # material properties
    is_power_law: ClassVar[bool] = False  # the rate is c (U dK)^m, with U a function of R
    compression: ClassVar[Notice | None] = None  # for loads that go below zero
    critical_key: ClassVar[str] = ""  # the K at which the rate becomes infinite

    rate_unit: str | None = choice(
        "Unit of da/dN",
        "The unit of da/dN that the constants were fitted in, if not the case's.",
        *RATE_UNITS,
        default=None,
    )
    k_unit: str | None = choice(
        "Unit of K",
        "The unit of K that the constants were fitted in, if not the case's.",
        *K_UNITS,
        default=None,
    )
    constants_from: str | None = declare(
        "text",
        "Constants given for",
        "The law that C was given for, if the kind was changed since. Clear it if C is this law's.",
        default=None,
    )

    @classmethod
    def uses(cls, name: str, case: Mapping[str, Any]) -> bool:
        return name != "constants_from" or name in case["law"]

    @staticmethod
    def rate(
        dk: float, kmax: float, ratio: float, ratio_term: float, size: float, constants: Any
    ) -> float:
        """da/dN for dk > 0 and 0 < kmax < critical_k, in the engine's units.

        `dk` is the full range times any retardation, `ratio` the cycle's own R, and `ratio_term`
        the value of that function there. `constants` is the law's own Record.
        """
        raise NotImplementedError

    @staticmethod
    def ratio_term(ratio: float, constants: Any) -> float:
        """The costly part of the law that depends on R alone. Most laws have none."""
        return 0.0

    def power_form(self, constants: Any) -> PowerForm | None:
        """The law in that form, if it has it. Long blocks use it in place of `rate`."""
        return None

    @property
    def has_ratio_term(self) -> bool:
        return type(self).ratio_term is not Law.ratio_term

    def constants(self, material: Material) -> Record:
        raise NotImplementedError

    def notices(self, ratios: Floats, lowest: Floats, highest: Floats) -> Iterator[Notice]:
        """Where a run left the law's data, in the engine's units.

        The arrays hold each cycle's R, and the lowest and highest dK that it had in the run.
        """
        yield from ()

    @property
    def has_ratio_effect(self) -> bool:
        return True

    @property
    def varies_with_ratio(self) -> bool:
        """Whether R changes any part of the curve, if only the threshold."""
        return self.has_ratio_effect

    @property
    def ratio_band(self) -> str | None:
        """The R that the constants were measured at, for a law that has no effect of R."""
        return getattr(self, "measured_at", None)

    @property
    def critical_k(self) -> float:
        """The K at which the law's own rate becomes infinite."""
        return getattr(self, self.critical_key, math.inf)

    def breaking_at(self, toughness: float) -> Law:
        """The law with its rate becoming infinite where the part breaks."""
        if not self.critical_key or toughness >= self.critical_k:
            return self
        changes: dict[str, Any] = {self.critical_key: toughness}
        return dataclasses.replace(self, **changes)

    @property
    def exponent(self) -> float | None:
        """m, if the law has one."""
        return getattr(self, "m", None)

    @property
    def slope(self) -> float | None:
        """Of the rate against dK on log axes, in the middle of the curve, if the law has one."""
        return self.exponent

    @classmethod
    def own_units(cls, values: Mapping[str, Any], case: Units) -> Units:
        """The units of a [law] table's constants."""
        rate, intensity = str(values.get("rate_unit")), str(values.get("k_unit"))
        return varied(
            case,
            rate=rate if rate in RATE_UNITS else case.rate,
            intensity=intensity if intensity in K_UNITS else case.intensity,
        )

    @classmethod
    def coefficient_power(cls, m: float) -> float:
        """The power of K in the unit of C."""
        return m

    @classmethod
    def convert_values(cls, values: Mapping[str, Any], old: Units, new: Units) -> dict[str, Any]:
        """Constants with units of their own keep them."""
        return cls.convert_constants(values, cls.own_units(values, old), cls.own_units(values, new))

    @classmethod
    def convert_constants(cls, values: Mapping[str, Any], old: Units, new: Units) -> dict[str, Any]:
        changes = super().convert_values(values, old, new)
        if values.get("c") is not None and values.get("m") is not None:
            rate = old.size(Quantity.RATE) / new.size(Quantity.RATE)
            intensity = old.size(Quantity.INTENSITY) / new.size(Quantity.INTENSITY)
            if (factor := rate / intensity ** cls.coefficient_power(values["m"])) != 1:
                changes["c"] = rescale(values["c"], factor)
        return changes

    def expressed_in(self, case: Units, new: Units) -> Law:
        """The law in `new` units, whatever units of its own it had."""
        changes = self.convert_constants(vars(self), self.own_units(vars(self), case), new)
        return dataclasses.replace(self, **changes, rate_unit=None, k_unit=None)
