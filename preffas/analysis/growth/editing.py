"""What editing the load does to a crack-growth run."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from preffas.analysis.growth.setup import problem_of
from preffas.case.growth import GrowthCase
from preffas.growth.ends import End
from preffas.growth.engine import grow
from preffas.growth.loading import Histories
from preffas.growth.outcome import Growth
from preffas.growth.problem import Problem
from preffas.loads.counting import Block
from preffas.loads.rainflow import USUAL_EXPONENT, cycles_of, equivalent_range
from preffas.monitor import Monitor
from preffas.notices import Notice, caution, unsafe
from preffas.units import Quantity

NOTICEABLE = 1.01  # a ratio of lives


class Severity(NamedTuple):
    cycles: int
    stress: float | None
    range: float


class EditingEffect(NamedTuple):
    """Of one block, in the case's units. The stresses allow for the model; the ranges do not."""

    cycles_before: int
    cycles_after: int
    equivalent_stress_before: float | None
    equivalent_stress_after: float | None
    equivalent_range_before: float
    equivalent_range_after: float


def run_unedited(case: GrowthCase, unedited: Block, monitor: Monitor) -> tuple[Severity, float]:
    """The block's severity, and the life in blocks."""
    problem = problem_of(case, unedited, Monitor(None, monitor.cancel))
    return _severity(case, problem), grow(problem, monitor).life / len(unedited)


def effect_of(case: GrowthCase, before: Severity, problem: Problem) -> EditingEffect:
    after = _severity(case, problem)
    return EditingEffect(
        before.cycles, after.cycles, before.stress, after.stress, before.range, after.range
    )


def editing_notices(before: float | None, problem: Problem, growth: Growth) -> Iterator[Notice]:
    """`before` is the unedited life in blocks."""
    unedited, block, part = problem.block.unedited, problem.block, problem.part
    if before is None or unedited is None:
        return
    before, after = max(before, 1 / len(unedited)), growth.life / len(block)
    if after > NOTICEABLE * before:
        longer = f"{after / before - 1:.0%} longer" if math.isfinite(after) else "unlimited"
        if growth.end is End.CYCLE_LIMIT:
            longer = "perhaps longer"
        yield unsafe(
            "editing-lengthens",
            f"Editing lengthens the life: counted in blocks it is {longer}. Unedited, it is "
            f"{before:,.{0 if before > 100 else 2}f} blocks.",
        )
    if len(block) == len(unedited) and (block.peaks.max(), block.valleys.min()) == (
        unedited.peaks.max(),
        unedited.valleys.min(),
    ):
        yield caution("unused-input", "The [editing] table changes nothing in this load.")
    if math.isfinite(min(part.toughness, part.yield_strength)) and _is_clipped(problem, unedited):
        yield unsafe(
            "clipped-peak",
            "Clipping lowers the highest peak, so the critical size is larger than the real one.",
        )


def _is_clipped(problem: Problem, unedited: Block) -> bool:
    """Under a negative ratio, it may be the lowest load that breaks the part."""
    if unedited.peaks.max() > problem.highest_load:
        return True
    whole = Histories.of(unedited, problem.loading).extremes
    before, after = (
        problem.part.reserves(problem.initial, points).min() for points in (whole, problem.extremes)
    )
    return bool(before < after * (1 - 1e-9))


def _exponent(problem: Problem) -> float:
    return problem.rates.law.exponent or USUAL_EXPONENT


def _severity(case: GrowthCase, problem: Problem) -> Severity:
    load = case.unit_system.size(Quantity.LOAD)
    span = equivalent_range(cycles_of(problem.block), _exponent(problem))
    stress = problem.equivalent_stress
    return Severity(len(problem.block), stress and stress / load, span / load)
