"""One crack-growth run, in the engine's units, with what follows from it before any growth."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from preffas.arrays import Floats
from preffas.growth.body import RESIDUAL, unit_of
from preffas.growth.closure import steady_opening
from preffas.growth.diagram import Diagram, diagram_of
from preffas.growth.geometries import Geometry
from preffas.growth.geometries.base import Loads
from preffas.growth.laws import Law
from preffas.growth.loading import Histories, Loading
from preffas.growth.models import MemoryModel, Model
from preffas.growth.part import LARGEST_CRACK, Part
from preffas.growth.powers import MANY, powers
from preffas.growth.rates import Rates
from preffas.growth.toughness import Toughness, toughness_of
from preffas.growth.weights import Profile
from preffas.loads.counting import Block, count
from preffas.loads.single_load import SingleLoad
from preffas.materials.material import Material

if TYPE_CHECKING:
    from preffas.growth.several.stages import Several

EQUIVALENT_RATIO = 0.1


class Felt(NamedTuple):
    """A tip's K history as a load: K = level * unit. The levels include `shift`."""

    block: Block
    unit: float
    shift: float  # the residual K, as a level


@dataclass(frozen=True, eq=False)
class Problem:
    law: Law  # as given; `rates` has the one that the run uses
    material: Material
    geometry: Geometry
    loading: Loading
    checks_yield: bool
    model: Model
    block: Block
    counting: str
    initial: tuple[float, float]  # size and depth; a through crack's depth is 0
    final_size: float
    may_integrate: bool
    cycle_limit: int
    stepped_limit: int | None = None  # of the cycles that a model with memory does not jump over
    single_load: SingleLoad | None = None
    earlier: Block | None = None  # the cycles of `single_load`, after they have been applied
    is_single: bool = False  # the block is those cycles, which have no steady history of their own
    by_diagram: bool = False  # failure is judged on the failure assessment diagram
    ends_at_leak: bool = False
    required_load: float | None = None  # a level of [load] that the part must be able to carry
    several: Several | None = None  # the geometry is then that of the crack that is followed first

    @cached_property
    def toughness(self) -> Toughness:
        return toughness_of(self.material, self.law, self.geometry)

    @cached_property
    def rates(self) -> Rates:
        return Rates(self.law.breaking_at(self.toughness.value), self.material)

    @cached_property
    def part(self) -> Part:
        checked = self.checks_yield or self.by_diagram
        strength = (checked and self.material.yield_strength) or math.inf
        diagram = diagram_of(self.material) if self.by_diagram else Diagram()
        shortest = min(length for length in self.initial if length > 0)
        return Part(self.geometry, self.loading, self.toughness.value, strength, diagram, shortest)

    def through(self) -> Problem:
        """The problem once a part-through crack has broken through."""
        geometry, loading = self.geometry, self.loading
        if geometry.tips == 1:
            return self
        main, sign = loading.main, -1 if self.opens_most_when_lowest else 1
        if geometry.bending_is_through_thickness:  # either face may be the one that it opens
            main = main._replace(bending=sign * abs(main.bending))
        own = geometry.loads_through(loading.own)
        changes: dict[str, Any] = {
            "own": own,
            "fixed": Loads(*np.subtract(geometry.loads_through(main), own).tolist()),
            "others": tuple(map(geometry.loads_through, loading.others)),
        }
        for name in ("gradient", "residual") if geometry.path_is_depth else ():
            if profile := getattr(loading, name):  # it varied with a depth that is no more
                stresses = profile.up_to(min(profile.end, geometry.depth_limit)).stresses
                worst = min(stresses) if name == "gradient" and sign < 0 else max(stresses)
                changes[name] = Profile((0.0, LARGEST_CRACK), (worst, worst))
        return replace(self, geometry=geometry.through(), loading=replace(loading, **changes))

    @cached_property
    def opens_most_when_lowest(self) -> bool:
        """Whether a negative [load] gives the highest tension on either face of the plate."""
        geometry, main, gradient = self.geometry, self.loading.main, self.loading.gradient
        bending = abs(main.bending) * geometry.bending_is_through_thickness
        stresses: tuple[float, ...] = (main.tension,)
        if gradient and geometry.path_is_depth:
            stresses = gradient.up_to(min(gradient.end, geometry.depth_limit)).stresses
        lowest, highest = self.lowest_load, max(self.highest_load, 0.0)
        pulled = min(lowest, 0.0) * (min(stresses) - bending)
        return bool(pulled > max(highest * (max(stresses) + bending), 0.0))

    @cached_property
    def is_proportional(self) -> bool:
        """Whether each tip's K is [load] times a factor, and grows only under a positive load."""
        loading = self.loading
        if loading.others or loading.residual or min(loading.main) < 0:
            return False
        if loading.gradient and min(loading.gradient.stresses) <= 0:
            return False
        reverses = min((self.lowest_load, *self._single_values)) < 0
        return not (reverses and self.geometry.shuts_under(loading.main))

    @property
    def is_plain(self) -> bool:
        """Whether the fast loops apply. They need one load at which the part fails."""
        return self.is_proportional and not self.by_diagram

    @cached_property
    def histories(self) -> Histories:
        return Histories.of(self.block, self.loading)

    @cached_property
    def extremes(self) -> Floats:
        """The points of the block that may break the part."""
        return np.array([[self.highest]]) if self.is_proportional else self.histories.extremes

    def felt_at(self, tip: int) -> Felt:
        """At the initial crack."""
        return self._felt[tip]

    @cached_property
    def _felt(self) -> list[Felt]:
        found, cracks = [], (np.array([length]) for length in self.initial)
        for k in self.part.intensities(*cracks)[0, : self.geometry.tips]:
            if self.is_proportional:
                found.append(Felt(self.block, float(k[0]), 0.0))
                continue
            levels, spans = self.histories.levels, self.histories.spans
            unit = unit_of(k[None], 0, spans)
            shift = k[RESIDUAL] / unit
            signal = levels @ (k[: len(spans)] / unit) + shift
            block = count(signal, self.counting)
            flat = Block(signal[:1], signal[:1], np.zeros(1, np.int64))
            found.append(Felt(block if len(block) else flat, unit, shift))
        return found

    @property
    def opens_with_load(self) -> bool:
        """Whether K at the first tip rises with [load], at the initial crack."""
        cracks = (np.array([length]) for length in self.initial)
        return bool(self.part.intensities(*cracks)[0, 0, 0] > 0)

    @property
    def felt(self) -> Block:
        """The block as the first tip feels it at the start. Notices and estimates go by this."""
        return self.block if self.is_proportional else self.felt_at(0).block

    @cached_property
    def highest_cycle(self) -> int:
        return int(self.block.peaks.argmax())

    @cached_property
    def highest_load(self) -> float:
        return float(self.block.peaks[self.highest_cycle])

    @cached_property
    def lowest_load(self) -> float:
        return float(self.block.valleys.min())

    @cached_property
    def highest(self) -> float:
        return self.highest_load if self.is_proportional else float(self.felt.peaks.max())

    @cached_property
    def lowest_peak(self) -> float:
        return float(self.felt.peaks.min())

    @cached_property
    def lowest_valley(self) -> float:
        return self.lowest_load if self.is_proportional else float(self.felt.valleys.min())

    @property
    def lowest(self) -> float:
        return min([self.lowest_valley, *self.felt_single_load])

    @cached_property
    def has_overloads(self) -> bool:
        """Whether any peak stands above another."""
        return max([self.highest, *self.felt_single_load]) > self.lowest_peak

    @cached_property
    def felt_single_load(self) -> tuple[float, ...]:
        """The levels that the first tip feels, on the scale of `felt`."""
        if self.is_proportional or self.single_load is None:
            return self._single_values
        cycles = self.single_load.cycles(self.block, 0, self.counting)
        levels, (_, unit, shift) = Histories.of(cycles, self.loading).levels, self.felt_at(0)
        k = self.part.intensities(*(np.array([length]) for length in self.initial))[0, 0]
        return tuple((levels @ (k[: levels.shape[1]] / unit) + shift).tolist())

    @property
    def _single_values(self) -> tuple[float, ...]:
        return self.single_load.values if self.single_load else ()

    @property
    def has_memory(self) -> bool:
        return isinstance(self.model, MemoryModel)

    @cached_property
    def own_opening(self) -> Floats | None:
        """Each cycle's opening stress with no interaction, if the material has A and B."""
        if self.material.closure is None:
            return None
        return steady_opening(self.felt.peaks, self.felt.cycle_valleys, *self.material.closure)

    @cached_property
    def opening(self) -> Floats | None:
        """Each cycle's opening stress under the model, if it is the same at any crack size."""
        if self.has_memory:
            return None
        levels = (
            None if self.is_single else self.model.opening(self.felt, self.material, self.earlier)
        )
        return self.own_opening if levels is None else levels

    @cached_property
    def _range_scale(self) -> Floats | None:
        """Laws hold the closure of constant amplitude already, so the model only scales the range.

        dK_law = dK (Smax - Sop) / (Smax - Sop_own).
        """
        if self.own_opening is None or self.opening is None or self.opening is self.own_opening:
            return None
        peaks = self.felt.peaks
        return np.divide(
            np.maximum(peaks - self.opening, 0),
            peaks - self.own_opening,
            out=np.zeros(len(peaks)),
            where=peaks > self.own_opening,
        )

    @cached_property
    def cycles(self) -> Floats:
        """The block as a table for the law."""
        return self.table_of(slice(None))

    def table_of(self, rows: slice) -> Floats:
        block, scale = self.felt, 1.0 if self._range_scale is None else self._range_scale[rows]
        return self.rates.table(block.peaks[rows], block.valleys[block.partner[rows]], scale)

    @cached_property
    def weights(self) -> Floats:
        """For a power law: each cycle grows the crack by its weight times (K per unit load)^m."""
        found = self.rates.weights(self.felt, self._range_scale) if len(self.felt) >= MANY else None
        return self.rates.of(self.cycles) if found is None else found

    @cached_property
    def efficiency(self) -> float | None:
        """EF = sum (Smax - Sop)^m."""
        return self._efficiency(self.opening) if self.is_proportional else None

    @cached_property
    def retardation(self) -> float:
        """The block's efficiency under the model, over that with no interaction."""
        m = self.rates.law.exponent or 3.0
        unretarded = self._efficiency(self.own_opening, m)
        return (self._efficiency(self.opening, m) or 0.0) / unretarded if unretarded else 1.0

    @cached_property
    def equivalent_stress(self) -> float | None:
        """The peak of the one cycle at R = 0.1 that grows the crack as much as a block.

        That is exact for a power law. For another it is EF^(1/m) / (0.9 U(0.1)).
        """
        m, closure = self.rates.law.exponent, self.material.closure
        m = m if self.is_proportional and not self.has_memory else None
        peak, valley = np.ones(1), np.full(1, EQUIVALENT_RATIO)
        with np.errstate(all="ignore"):
            if m and self.rates.law.is_power_law:
                unit = self.rates.of(self.rates.table(peak, valley))[0]
                stress = (self.weights.sum() / unit) ** (1 / m)
            elif m and closure and self.efficiency is not None:
                unit = 1 - steady_opening(peak, valley, *closure)[0]
                stress = np.power(self.efficiency, 1 / m) / unit
            else:
                return None
        return float(stress) if math.isfinite(stress) else None

    def _efficiency(self, opening: Floats | None, m: float | None = None) -> float | None:
        m = m or self.rates.law.exponent
        if opening is None or m is None:
            return None
        with np.errstate(over="ignore"):
            total = float(powers(np.maximum(self.felt.peaks - opening, 0), m).sum())
        return total if math.isfinite(total) else None
