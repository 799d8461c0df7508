"""Turns a case into a problem in the engine's units."""

from __future__ import annotations

import dataclasses
import math

import numpy as np

from preffas.arrays import Floats
from preffas.case.growth import GrowthCase
from preffas.case.notch import NotchCase
from preffas.errors import InputError
from preffas.growth.derived_closure import derived_closure
from preffas.growth.geometries import Geometry
from preffas.growth.geometries.base import Loads
from preffas.growth.loading import Loading
from preffas.growth.models import MemoryModel
from preffas.growth.problem import Problem
from preffas.growth.rates import Rates
from preffas.loads import Load
from preffas.loads.channels import Ratio
from preffas.loads.counting import Block, InStep, count
from preffas.loads.turning import counted_in_step
from preffas.materials.material import Material
from preffas.monitor import Monitor
from preffas.units import ENGINE, Quantity, varied

INTEGRATED_LIMIT = 10**13
STEPPED_LIMIT = 10**10
REMEMBERED_LIMIT = 10**9


def block_of(case: GrowthCase | NotchCase) -> Block:
    """The case's load, edited, as counted cycles in the engine's units."""
    signal, _, read = case.load.signal_in(case.unit_system.name(Quantity.LOAD))
    block = _counted(case, signal)
    if read:
        block = dataclasses.replace(block, read=read)
    if isinstance(case, GrowthCase):
        block = _with_histories(case, signal, block)
    if not len(block):
        raise InputError(case.load.key(case.load.levels_key), "the load never changes: no cycle")
    if case.editing is None:
        return block
    edited = _counted(case, case.editing.apply(signal))
    return dataclasses.replace(edited, unedited=block, read=read)


def _with_histories(case: GrowthCase, signal: Floats, block: Block) -> Block:
    """The block with the channels that have histories of their own."""
    own = {name: each for name, each in case.channels.items() if isinstance(each, Load)}
    if not own:
        return block
    if case.once and not len(block):
        raise InputError("once", "takes the place of a cycle of the load, but the load is steady")
    columns, read, setter = [signal], block.read, "the load"
    for channel in own.values():
        values, _, more = channel.signal_in(case.unit_system.name(Quantity.LOAD))
        points = max(map(len, columns))
        if points == 1:
            setter = channel.section
        elif len(values) not in (1, points):  # a single value is a steady load
            cause = (
                f"has {len(values):,} points, but {setter} has {points:,}; "
                "a channel runs point for point in step with the load"
            )
            raise InputError(channel.key(channel.levels_key), cause)
        columns, read = [*columns, values], read + more
    levels = np.column_stack(np.broadcast_arrays(*columns)) * case.unit_system.size(Quantity.LOAD)
    counted = counted_in_step(InStep(tuple(own), levels), case.solver.counting)
    return dataclasses.replace(counted, read=read)


def _counted(case: GrowthCase | NotchCase, signal: Floats) -> Block:
    block = count(signal, case.solver.counting)
    if (unit := case.unit_system.size(Quantity.LOAD)) != 1:
        for levels in (block.valleys, block.peaks):
            levels *= unit
    return block


def rates_of(case: GrowthCase) -> Rates:
    units = case.unit_system
    return Rates(case.law.expressed_in(units, ENGINE), case.material.converted(units, ENGINE))


def _loading(case: GrowthCase, block: Block, geometry: Geometry, material: Material) -> Loading:
    """`geometry` and `material` are in the engine's units."""
    units = case.unit_system
    ratios = {name: each.ratio for name, each in case.channels.items() if isinstance(each, Ratio)}
    names, own, reverses = block.in_step.names if block.in_step else (), geometry.own_loads, False
    further = ratios.get("bearing", 0.0)
    ratio = own.bearing + further
    if block.in_step and "bearing" in names:
        reverses = block.in_step.levels[:, 1 + names.index("bearing")].min() < 0
    elif ratio:
        levels = (block.valleys.min(), block.peaks.max(), *(case.once.values if case.once else ()))
        reverses = min(ratio * level for level in levels) < 0
    # A pin that never reverses wedges its hole as hard as it bears on it.
    mixes = {
        "bending": Loads(bending=1.0),
        "bearing": Loads(bearing=1.0, wedge=float(not reverses)),
    }
    return Loading(
        own=own._replace(wedge=0.0) if reverses else own,
        fixed=Loads(0.0, ratios.get("bending", 0.0), further, 0.0 if reverses else further),
        others=(*(mixes[name] for name in names), *[Loads(wedge=1.0)] * bool(reverses)),
        pin_reverses=bool(reverses),
        bearing_ratio=ratio,
        gradient=case.gradient.converted(units, ENGINE).listed() if case.gradient else None,
        residual=case.residual.converted(units, ENGINE).profile(geometry, material)
        if case.residual
        else None,
    )


def problem_of(case: GrowthCase, block: Block, monitor: Monitor | None = None) -> Problem:
    """`monitor` follows the finite elements, if the case needs them."""
    problem, monitor = _as_given(case, block), monitor or Monitor()
    if case.has_several_cracks:
        from preffas.growth.several.stages import with_several

        length = case.unit_system.size(Quantity.LENGTH)
        size, depth = case.crack.others
        return with_several(
            problem, (size * length, depth * length), case.crack.continuing, monitor
        )
    if problem.geometry.needs_solver(problem.loading.acting):
        from preffas.growth.solving import with_computed_k

        return with_computed_k(problem, monitor)
    return problem


def _as_given(case: GrowthCase, block: Block) -> Problem:
    units = case.unit_system
    engine = varied(ENGINE, load_is_force=True) if units.load_is_force else ENGINE
    rates, crack = rates_of(case), case.crack.converted(units, engine)
    may_integrate = case.solver.stepping == "auto"
    limit = INTEGRATED_LIMIT if may_integrate else STEPPED_LIMIT
    if isinstance(case.model, MemoryModel) and not may_integrate:
        limit = REMEMBERED_LIMIT
    material, geometry = rates.material, case.geometry.converted(units, engine)
    if case.derives_closure(case.model):
        a, b = derived_closure(rates)
        material = dataclasses.replace(material, closure_a=a, closure_b=b)
    return Problem(
        law=rates.law,
        material=material,
        geometry=geometry,
        loading=_loading(case, block, geometry, material),
        by_diagram=crack.assessment_diagram,
        required_load=crack.required_load,
        ends_at_leak=crack.stop_at_leak,
        checks_yield=crack.net_section_check,
        model=case.model.converted(units, engine),
        block=block,
        counting=case.solver.counting,
        initial=(crack.initial, crack.initial_depth or 0.0),
        final_size=crack.final or math.inf,
        may_integrate=may_integrate,
        cycle_limit=case.solver.cycle_limit or limit,
        stepped_limit=None if case.solver.cycle_limit else REMEMBERED_LIMIT,
        single_load=case.once and case.once.converted(units, engine),
    )
