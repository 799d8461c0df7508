"""The notices that go with a crack-growth result."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator

import numpy as np

from preffas.analysis.growth.ratio_notices import ratio_notices
from preffas.arrays import Floats
from preffas.case.growth import GrowthCase
from preffas.case.notch import NotchCase
from preffas.growth.ends import End
from preffas.growth.laws import Law
from preffas.growth.outcome import Growth
from preffas.growth.problem import Problem
from preffas.growth.rates import RANGE, RATIO, Rates
from preffas.loads.counting import Block
from preffas.notices import Notice, caution, unsafe

FEW_CYCLES = 100
ON_COMPRESSION = ("law-compression", "compression-ignored")
# da/dN of structural metals at dK = 10 MPa*m^0.5 and R = 0.1 lies well inside this, in m/cycle.
USUAL_RATES = (2e-10, 1e-5)


def notices_of(problem: Problem, growth: Growth) -> Iterator[Notice]:
    yield from _about_the_end(problem, growth)
    yield from _about_the_law(problem)
    yield from _about_the_range(problem, growth)
    yield from ratio_notices(problem, growth)
    yield from _about_the_geometry(growth)
    if (notice := problem.geometry.reversed_bending) and _bending_reverses(problem):
        yield notice
    if problem.single_load and growth.single_load_at is None:
        yield caution(
            "once-not-applied",
            "The run ended before the load in [once] was due, so it was never applied.",
        )
    yield from problem.model.notices(problem, growth.own_curve)
    yield from _about_later_compression(problem, growth)


def load_notices(case: GrowthCase | NotchCase, block: Block) -> Iterator[Notice]:
    stated, counted = case.load.stated_cycles, len(block.unedited or block)
    if stated and counted < 0.99 * stated:
        yield caution(
            "merged-cycles",
            f"The load lists {stated:,} cycles, but its block has {counted:,}: where a maximum is "
            "not above the next cycle's minimum, the two rises are one.",
        )


def _about_the_geometry(growth: Growth) -> Iterator[Notice]:
    """Each code is said once, for the first leg that it holds for."""
    found: dict[str, Notice] = {}
    for part, (_, sizes, depths) in growth.legs:
        loaded = part.geometry.channel_notices(part.loading.acting, sizes, depths)
        said = [*part.geometry.notices(sizes, depths), *loaded]
        yield from (notice for notice in said if notice.code not in found)
        found |= {notice.code: notice for notice in said}


def _about_the_end(problem: Problem, growth: Growth) -> Iterator[Notice]:
    cycles = growth.curve.cycles[-1]
    if growth.stages and problem.has_memory and growth.end in (End.ARREST, End.CYCLE_LIMIT):
        yield unsafe(
            "others-may-grow",
            "The model stopped the crack that the run followed, but another crack may still grow. "
            "Run it with no interaction too.",
        )
    if growth.end is End.CYCLE_LIMIT:
        yield caution(
            "cycle-limit",
            "The run stopped at the cycle limit (solver.cycle_limit); the life is longer.",
        )
    elif growth.end is End.GEOMETRY_LIMIT and _left_the_profile(growth):
        yield caution(
            "profile-ends",
            "The crack passed the last position of the gradient or the residual stress, and the "
            "run stopped there. Give more positions to go on.",
        )
    elif growth.end is End.GEOMETRY_LIMIT:
        yield caution(
            "geometry-limit",
            "The crack left the range of the geometry's solution, and the run stopped there.",
        )
    elif growth.end is End.ARREST:
        # A crack that residual compression holds shut has a notice of its own.
        if problem.highest <= 0 and problem.felt_at(0).shift >= 0:
            yield unsafe("never-open", "The load never pulls the crack open. Check its sign.")
    elif cycles == 0 and growth.end is End.REQUIRED_LOAD:
        yield caution("fails-at-once", "The part cannot carry the required load even at the start.")
    elif cycles == 0:
        yield caution("fails-at-once", "The part fails at the first peak, with the initial crack.")
    elif cycles < FEW_CYCLES:
        yield caution(
            "very-short-life",
            f"The life is under {FEW_CYCLES} cycles, where rate laws do not hold. "
            "Check the load, and the units of the law's constants.",
        )
    elif cycles < len(problem.block):
        yield caution(
            "under-one-block",
            "The life is shorter than one block, so it depends on where the block starts.",
        )


def _about_later_compression(problem: Problem, growth: Growth) -> Iterator[Notice]:
    """The law and the model are judged at the initial crack, but Kmin may fall below 0 later."""
    if problem.is_proportional or problem.lowest < 0:
        return
    part, curve = growth.legs[0]
    found = part.survey(curve.sizes, curve.depths, problem.extremes)
    ratios = found.kmin[0] / np.where(found.kmax[0] > 0, found.kmax[0], np.inf)
    if ratios[at := ratios.argmin()] < 0:
        later = dataclasses.replace(problem, initial=(curve.sizes[at], curve.depths[at]))
        said = (*_about_the_law(later), *later.model.notices(later, curve))
        yield from (each for each in said if each.code in ON_COMPRESSION)


def _bending_reverses(problem: Problem) -> bool:
    bending = problem.histories.levels @ [mix.bending for mix in problem.loading.mixes]
    return bool(bending.min() < 0 < bending.max())


def _left_the_profile(growth: Growth) -> bool:
    part, curve = growth.legs[-1]
    along = curve.depths if part.geometry.path_is_depth else curve.sizes
    return bool(along[-1] >= part.profile_end)


def _about_the_law(problem: Problem) -> Iterator[Notice]:
    is_as_given = problem.rates.law is problem.law
    rates = problem.rates if is_as_given else Rates(problem.law, problem.material)
    # With constants for a high R, the full range is the rule: a weld's tension holds it open.
    is_open = rates.law.ratio_band == "high-ratio"
    if rates.law.compression and not is_open and problem.lowest < 0 < problem.highest:
        yield rates.law.compression
    peaks = np.array([10, 20]) / 0.9
    rate, higher = rates.of(rates.table(peaks, 0.1 * peaks))
    if higher == 0:
        yield unsafe(
            "unusual-threshold",
            "The law gives no growth at dK = 20 MPa*m^0.5 and R = 0.1, unlike any structural "
            "metal. Check its threshold, and the unit of that (law.k_unit).",
        )
    elif 0 < rate < np.inf and not USUAL_RATES[0] < rate < USUAL_RATES[1]:
        yield unsafe(
            "unusual-rate",
            f"The law gives {rate:.1e} m/cycle at dK = 10 MPa*m^0.5 and R = 0.1, far from any "
            "structural metal. Check the units of its constants (law.rate_unit, law.k_unit).",
        )


def _about_the_range(problem: Problem, growth: Growth) -> Iterator[Notice]:
    """Whether the run took the law beyond its data."""
    if type(problem.rates.law).notices is Law.notices:
        return
    surveys = [part.survey(leg.sizes, leg.depths, _swing(problem)) for part, leg in growth.legs]
    swings = np.hstack([(each.highest - each.lowest).ravel() for each in surveys])
    intensities = swings / max(problem.highest - problem.lowest_valley, 1e-300)
    ranges, ratios = problem.cycles[:, RANGE], problem.cycles[:, RATIO]
    lowest, highest = ranges * intensities.min(), ranges * intensities.max()
    if not problem.is_proportional:  # R then changes along the way: add the largest cycle's
        kmax, kmin = (
            np.hstack([getattr(s, name).ravel() for s in surveys]) for name in ("kmax", "kmin")
        )
        ratios = np.append(ratios, kmin[kmax > 0] / kmax[kmax > 0])
        lowest, highest = (np.append(each, swings[kmax > 0]) for each in (lowest, highest))
    yield from problem.rates.law.notices(ratios, lowest, highest)


def _swing(problem: Problem) -> Floats:
    """Points in time that span the block's range."""
    if problem.is_proportional:
        return np.array([[problem.highest], [problem.lowest_load]])
    return problem.extremes
