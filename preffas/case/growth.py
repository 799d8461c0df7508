"""A crack-growth case."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Self

from preffas.case.base import Case
from preffas.case.sections import Crack, Solver
from preffas.case.several import longest_damage, several_faults
from preffas.case.study import Study
from preffas.errors import Fault
from preffas.growth import diagram
from preffas.growth.geometries import Geometry
from preffas.growth.laws import Law
from preffas.growth.models import Model
from preffas.growth.part import LARGEST_CRACK
from preffas.growth.stresses import Gradient, Residual
from preffas.loads import Load
from preffas.loads.channels import NAMES
from preffas.loads.editing import Editing
from preffas.loads.single_load import SingleLoad
from preffas.measurements.measured import Measured
from preffas.section import Kind, Section
from preffas.units import SYSTEMS, Quantity, Units, varied

CLOSURE = ("closure_a", "closure_b")


@dataclass(frozen=True, kw_only=True)
class GrowthCase(Case):
    analysis = "crack-growth"

    law: Law
    geometry: Geometry
    crack: Crack
    load: Load
    bending: Kind | None = None  # a Ratio or a Load, as is `bearing`
    bearing: Kind | None = None
    gradient: Gradient | None = None
    residual: Residual | None = None
    editing: Editing | None = None
    once: SingleLoad | None = None
    model: Model
    solver: Solver = field(default_factory=Solver)
    measured: Measured | None = None
    study: Study | None = None
    compare: tuple[Model, ...] | None = None  # the other models that `compare` runs

    @property
    def unit_system(self) -> Units:
        units, by_force = SYSTEMS[self.units], self.geometry.load_is_force
        return varied(units, load_is_force=True) if by_force else units

    @property
    def channels(self) -> dict[str, Kind]:
        return {name: channel for name in NAMES if (channel := getattr(self, name))}

    @property
    def has_several_cracks(self) -> bool:
        """Whether there are cracks that do not stay equal, or that carry on after each other."""
        crack, lopsided = self.crack, self.geometry.is_lopsided(self.bending is not None)
        return bool(crack.secondary or crack.secondary_depth or crack.continuing or lopsided)

    def derives_closure(self, model: Model) -> bool:
        """Whether the model's A and B come from the law, since the material has neither."""
        absent = all(getattr(self.material, name) is None for name in CLOSURE)
        return absent and CLOSURE[0] in model.needs and self.law.has_ratio_effect

    def to_dict(self) -> dict[str, Any]:
        content = super().to_dict()
        if self.compare is not None:
            content["compare"] = {model.kind: Section.to_dict(model) for model in self.compare}
        return content

    def in_units(self, units: str) -> Self:
        case = super().in_units(units)
        old, new = self.unit_system, case.unit_system
        others = self.compare and tuple(model.converted(old, new) for model in self.compare)
        return dataclasses.replace(case, compare=others)

    def _conflicts(self) -> Iterator[Fault]:
        yield from self.material.lacks(self.law.needs, f"the {self.law.label} law")
        for model in (self.model, *(self.compare or ())):
            derivable = self.derives_closure(model)
            needs = tuple(name for name in model.needs if not (derivable and name in CLOSURE))
            yield from self.material.lacks(needs, f"the {model.label} model")
        crack, unit = self.crack, self.unit_system.length
        geometry = self.geometry.resolved(self.unit_system)
        longest = longest_damage(geometry) if crack.continuing else geometry.edge
        longest = math.inf if geometry.is_curved else longest
        for name, edge in (("initial", geometry.edge), ("final", longest)):
            if (size := getattr(crack, name)) is not None and size >= edge:
                cause = (
                    f"{size:g} {unit} does not fit: the crack cuts the part when its "
                    f"{geometry.size_label} reaches {edge:g} {unit}"
                )
                yield Fault(crack.key(name), cause)
        smallest, largest = geometry.size_range
        largest = min(largest, LARGEST_CRACK / self.unit_system.size(Quantity.LENGTH))
        if not smallest * (1 - 1e-9) <= crack.initial < largest:
            cause = f"must be within the geometry's range, {smallest:g} to {largest:g} {unit}"
            yield Fault("crack.initial", cause)
        depth = crack.initial_depth
        if geometry.tips == 1 and depth is not None:
            inside = geometry.is_part_through
            why = "crack.initial is the depth" if inside else "this crack goes right through"
            yield Fault("crack.initial_depth", f"does not apply: {why}")
        elif geometry.tips == 2 and depth is None:
            yield Fault("crack.initial_depth", "is missing, and a part-through crack needs it")
        elif depth is not None and depth >= geometry.depth_limit:
            cause = (
                f"must be less than {geometry.depth_limit_label}, {geometry.depth_limit:g} {unit}"
            )
            yield Fault("crack.initial_depth", cause)
        toughness = self.material.toughness or self.material.plane_strain_toughness
        breaks, leaks = (
            toughness or self.law.critical_key,
            crack.stop_at_leak and geometry.tips == 2,
        )
        if crack.assessment_diagram:
            needs = (*diagram.NEEDS, *("toughness",) * (not breaks))
            yield from self.material.lacks(needs, "the failure assessment diagram")
        elif crack.required_load and not breaks:
            yield from self.material.lacks(("toughness",), "a required residual strength")
        elif crack.final is None and not (breaks or leaks):
            yield Fault("crack.final", "is missing; give it, or material.toughness")
        for wanted in (self.study.inspection, self.study.risk) if self.study else ():
            if wanted and (unit := wanted.unit) not in ("cycles", *self.load.service):
                cause = f"is {unit}, but the load does not say how many {unit} a block has"
                yield Fault(wanted.key("unit"), cause)
        if self.has_several_cracks:
            yield from several_faults(self, geometry)
        yield from self._about_channels(geometry)
        yield from self._about_profiles(geometry)

    def _about_channels(self, geometry: Geometry) -> Iterator[Fault]:
        for name, channel in self.channels.items():
            if cause := geometry.channel_conflict(name):
                yield Fault(channel.section, cause)
            elif self.editing and isinstance(channel, Load):
                cause = f"would put the load out of step with the history of {channel.section}"
                yield Fault("editing", cause)

    def _about_profiles(self, geometry: Geometry) -> Iterator[Fault]:
        crack, units = self.crack, self.unit_system
        start = (crack.initial_depth or 0.0) if geometry.path_is_depth else crack.initial
        reach = start * (1 + 1e-6) if geometry.path_is_depth or not crack.final else crack.final
        if self.gradient and geometry.gradient_conflict:
            yield Fault("gradient", f"this geometry {geometry.gradient_conflict}")
        elif self.gradient and geometry.own_loads.bearing:
            yield Fault("gradient", "cannot take the place of a pin's load")
        elif self.gradient:
            yield from self.gradient.faults(geometry, reach, units)
            if geometry.own_loads.bending:
                yield Fault("geometry.bending", "must be 0, since the gradient takes its place")
        if self.residual:
            faults = list(self.residual.faults(geometry, reach, units))
            yield from faults or self.residual.material_faults(geometry, self.material)
