"""A law applied to a list of cycles."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from preffas.arrays import Floats
from preffas.compiled import NO_ADDRESS, Record, address, helper, kernel, pointer
from preffas.growth.cycle import CompiledLaw, call_rate, call_ratio_term, ratio_term_of
from preffas.growth.cycle_weights import STRIP, fill_weights, is_tensile
from preffas.growth.laws import Law
from preffas.loads.counting import Block
from preffas.materials.material import Material

# The columns of a table of cycles. RANGE is what the law sees: 0 if the cycle does nothing.
PEAK, RANGE, RATIO, RATIO_TERM = range(4)


@dataclass(frozen=True)
class Rates:
    """In the engine's units."""

    law: Law
    material: Material

    @cached_property
    def constants(self) -> Record:
        return self.law.constants(self.material)

    @cached_property
    def compiled(self) -> CompiledLaw:
        """It is valid for as long as this object lives."""
        law = self.law
        term = address(law.ratio_term, call_ratio_term) if law.has_ratio_term else NO_ADDRESS
        return CompiledLaw(address(law.rate, call_rate), term, pointer(self.constants, law.rate))

    def table(self, peaks: Floats, valleys: Floats, scale: Floats | float = 1.0) -> Floats:
        """A row for each cycle. `scale` is the model's factor on the range."""
        ranges = np.subtract(peaks, valleys, dtype=float)
        ranges *= scale
        cycles = np.empty((len(ranges), 4))
        peaks, valleys = (np.ascontiguousarray(each, float) for each in (peaks, valleys))
        _fill_table(self.compiled, peaks, valleys, ranges, cycles)
        return cycles

    def of(self, cycles: Floats, intensity: float = 1.0, size: float = 1.0) -> Floats:
        """da/dN of each row of a table, where a unit load gives K = `intensity`."""
        rates = np.empty(len(cycles))
        critical = self.law.critical_k
        _fill_rates(self.compiled, cycles, intensity, size, critical, rates)
        return rates

    def weights(self, block: Block, scale: Floats | None = None) -> Floats | None:
        """`of` the block's table, with vector instructions and no table.

        It is None if the law has no PowerForm, or if a power is out of their reach.
        """
        if (form := self.law.power_form(self.constants)) is None:
            return None
        peaks, valleys = (np.ascontiguousarray(x, float) for x in (block.peaks, block.valleys))
        factors = np.empty(0) if scale is None else scale
        weights, scratch = np.empty(len(block)), np.empty((3, STRIP))
        left = fill_weights(form, peaks, valleys, block.partner, factors, scratch, weights)
        return None if left else weights


@helper
def cycle_rate(law: CompiledLaw, cycles: Floats, i: int, intensity: float, size: float) -> float:
    dk = cycles[i, RANGE] * intensity
    if dk <= 0:
        return 0.0
    kmax = cycles[i, PEAK] * intensity
    return call_rate(
        law.rate, dk, kmax, cycles[i, RATIO], cycles[i, RATIO_TERM], size, law.constants
    )


@kernel
def _fill_table(
    law: CompiledLaw, peaks: Floats, valleys: Floats, ranges: Floats, cycles: Floats
) -> None:
    for i in range(len(cycles)):
        tensile = is_tensile(peaks[i], valleys[i])
        cycles[i, PEAK] = peaks[i]
        cycles[i, RANGE] = ranges[i] if tensile else 0.0
        cycles[i, RATIO] = valleys[i] / peaks[i] if tensile else 0.0
        if i > 0 and cycles[i, RATIO] == cycles[i - 1, RATIO]:
            cycles[i, RATIO_TERM] = cycles[i - 1, RATIO_TERM]
        else:
            cycles[i, RATIO_TERM] = ratio_term_of(law, cycles[i, RATIO])


@kernel
def _fill_rates(
    law: CompiledLaw,
    cycles: Floats,
    intensity: float,
    size: float,
    critical: float,
    rates: Floats,
) -> None:
    for i in range(len(cycles)):
        holds = cycles[i, PEAK] * intensity < critical
        rates[i] = cycle_rate(law, cycles, i, intensity, size) if holds else np.inf
