"""Notices on the checks of strength: those that were skipped, doubtful or passed over."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from preffas.arrays import Floats
from preffas.case import resolving
from preffas.case.growth import GrowthCase
from preffas.growth.ends import End
from preffas.growth.laws.forman import Forman
from preffas.growth.loading import Histories
from preffas.growth.outcome import Growth
from preffas.growth.problem import Problem
from preffas.growth.requirement import required_points
from preffas.growth.toughness import SHEET, of_material
from preffas.materials.material import Material
from preffas.notices import Notice, caution, unsafe
from preffas.units import ENGINE, Quantity

# A check that lacks its constant is always listed. It is a warning too if the run goes on to
# failure, or passes these levels: a net stress in MPa, and a K in MPa*m^0.5.
HIGH_STRESS, HIGH_STRESS_IN_LIBRARY_METAL, HIGH_INTENSITY = 600.0, 240.0, 100.0
# How far a toughness may stand above the one that the library's constants give for the part. A
# user's own may be a measured one, and part-through cracks often carry more than KIc.
MARGIN, MARGIN_IF_OWN = 1.05, 1.4
LOWEST_SHARE = 0.4  # KIc over the Kc of thin sheet, about as in the library's alloys
NOTICEABLE = 0.01  # of the life


def skipped_checks(case: GrowthCase, problem: Problem) -> dict[str, str]:
    """Each way of failing that the run does not look for, and why."""
    skipped = {}
    if math.isinf(problem.part.toughness):
        skipped[End.FRACTURE.value] = "needs material.toughness"
    if math.isinf(problem.part.yield_strength):
        why = "needs material.yield_strength" if case.crack.net_section_check else "is turned off"
        skipped[End.NET_SECTION_YIELD.value] = why
    return skipped


def strength_notices(
    case: GrowthCase, problem: Problem, growth: Growth, critical_at: float | None
) -> Iterator[Notice]:
    """`critical_at` is the cycle in which the crack reached its critical size."""
    surveys = [part.survey(leg.sizes, leg.depths, problem.extremes) for part, leg in growth.legs]
    cycles = np.concatenate([leg.curve.cycles for leg in growth.legs])
    stresses = np.concatenate([each.net_stress for each in surveys])
    intensity = max(float(each.kmax.max()) for each in surveys)
    if problem.single_load and (when := growth.single_load_at) is not None:
        at = min(int(np.searchsorted(cycles, when)), len(cycles) - 1)
        part, leg = growth.legs[at >= len(growth.legs[0].curve.cycles)]
        cracks = (np.interp([when], leg.cycles, lengths) for lengths in leg[1:])
        points = Histories.of(
            problem.single_load.cycles(problem.block, 0, "rises"), part.loading
        ).levels
        single = part.survey(next(cracks), next(cracks), points)
        stresses[at] = max(stresses[at], single.net_stress[0])
        intensity = max(intensity, float(single.kmax.max()))
    if required := problem.required_load:
        (part, leg), points = growth.legs[-1], required_points(problem, required)
        intensity = max(intensity, float(part.survey(leg.sizes, leg.depths, points).kmax.max()))
        if required < problem.highest_load:
            yield caution(
                "low-required-load",
                "The required residual strength is below the highest peak of the load itself.",
            )
    yield from _about_toughness(case, problem, growth, intensity)
    yield from _about_the_higher_toughness(case, problem)
    yield from _about_yield(case, problem, growth.end, cycles, stresses)
    yield from _about_compression(problem)
    yield from _about_bending(problem, stresses[0])
    if growth.end is End.LEAK:
        yield from _about_the_leak(problem.through(), growth)
    if critical_at is not None and critical_at < (1 - NOTICEABLE) * cycles[-1]:
        yield unsafe(
            "past-critical-size",
            f"The crack reaches its critical size after {critical_at:,.0f} cycles. It lasts longer "
            "only because the block's highest peak has not come round; in service it may.",
        )


def _about_the_leak(through: Problem, growth: Growth) -> Iterator[Notice]:
    """A leak is a warning of failure only if the part outlives it."""
    part, size = through.part, float(growth.curve.sizes[-1])
    if size >= part.size_limit:
        yield unsafe(
            "break-at-leak",
            "The crack that leaks is beyond the range of the through crack's solution, so the "
            "part may break as it leaks.",
        )
    elif part.reserves((size, 0.0), through.extremes).min() <= 1:
        yield unsafe(
            "break-at-leak",
            "Do not count on a leak before break: the through crack of this length does not carry "
            "the highest load, so the part may fail as it leaks.",
        )


def _about_toughness(
    case: GrowthCase, problem: Problem, growth: Growth, intensity: float
) -> Iterator[Notice]:
    toughness, geometry, units = problem.toughness, problem.part.geometry, case.unit_system
    if math.isinf(toughness.value):
        if intensity > HIGH_INTENSITY or growth.end is End.NET_SECTION_YIELD:
            yield unsafe(
                "fracture-unchecked",
                f"Fracture is not checked, though K reaches {_text(case, intensity)}. "
                "Give material.toughness.",
            )
        return
    published = resolving.origins(case)
    material, thickness = problem.material, geometry.known_thickness
    if not material.plane_strain_toughness and (entry := resolving.find_entry(case.material.name)):
        material = Material.from_dict(resolving.properties(entry, units)).converted(units, ENGINE)
    broke = growth.end in (End.FRACTURE, End.ASSESSMENT_DIAGRAM, End.REQUIRED_LOAD)
    thick = geometry.is_part_through or (thickness or 0) > SHEET
    near = intensity > LOWEST_SHARE * toughness.value
    if lowest := material.plane_strain_toughness:
        expected = of_material(material, geometry).value
        if toughness.value > expected * (MARGIN if toughness.key in published else MARGIN_IF_OWN):
            yield unsafe(
                "thin-toughness",
                f"The toughness, {_text(case, toughness.value)}, is that of a through crack in "
                f"thin material. Nearer the plane-strain value, this part has about "
                f"{_text(case, expected)}: set material.toughness.",
            )
        elif (
            thickness is None
            and (problem.material.toughness_thickness or 0) > SHEET
            and (intensity > MARGIN_IF_OWN * lowest or broke)
        ):
            yield unsafe(
                "thickness-unknown",
                f"The toughness is for a plate of the thickness that was tested, and falls to "
                f"{_text(case, lowest)} in a thicker one. Give geometry.thickness.",
            )
    elif thick and not problem.material.toughness and (toughness.key in published or broke or near):
        yield unsafe(
            "thin-toughness",
            f"The only toughness is the law's Kc, {_text(case, toughness.value)}, which is "
            "usually fitted to through cracks in thin coupons. A thick part or a part-through "
            "crack breaks nearer the plane-strain value: give material.toughness.",
        )


def _about_the_higher_toughness(case: GrowthCase, problem: Problem) -> Iterator[Notice]:
    toughness, published = problem.toughness, resolving.origins(case)
    law = problem.law
    given = {"material.toughness": problem.material.toughness}
    given[law.key(law.critical_key)] = law.critical_k if law.critical_key else None
    for key, value in given.items():
        governs = key in (toughness.key, problem.through().toughness.key)
        if value and value > MARGIN * toughness.value and not governs and key not in published:
            yield caution(
                "unused-input",
                f"{key} is not used: {toughness.key} gives a lower toughness, which governs both "
                "the growth rate and fracture.",
            )
    if isinstance(law, Forman) and law.kc > MARGIN * toughness.value:
        yield caution(
            "forman-kc-lowered",
            f"The toughness, {_text(case, toughness.value)}, takes the place of Forman's Kc. In "
            "that law this raises the rate at low K too, so the life is on the safe side.",
        )


def _about_yield(
    case: GrowthCase, problem: Problem, end: End, cycles: Floats, stresses: Floats
) -> Iterator[Notice]:
    material = problem.material
    if (strength := material.yield_strength) is None:
        high = HIGH_STRESS_IN_LIBRARY_METAL if material.name else HIGH_STRESS
        high = 0.6 * material.ultimate_strength if material.ultimate_strength else high
        to_failure = case.crack.final is None and end not in (End.ARREST, End.LEAK)
        to_failure = to_failure or case.crack.required_load is not None
        highest = max(stresses.max(), _in_compression(problem))
        if case.crack.net_section_check and (highest > high or to_failure):
            stress = highest / case.unit_system.size(Quantity.STRESS)
            yield unsafe(
                "yield-unchecked",
                f"Yielding is not checked, though the net stress reaches {stress:.3g} "
                f"{case.unit_system.stress}. Give material.yield_strength.",
            )
    elif math.isinf(problem.part.yield_strength) and (yielded := stresses > strength).any():
        share = 1 - cycles[yielded.argmax()] / max(cycles[-1], 1)
        within = next(limit for limit in (5, 25, 50, 100) if 100 * share <= limit)
        when = "for most of the life" if within == 100 else f"within the last {within}% of the life"
        if not yielded[-1]:
            when = "under the load that is applied once"
        # So late in the life, yielding changes it by less than the scatter between coupons does.
        yield (caution if within == 5 else unsafe)(
            "net-section-yields",
            f"The net section yields {when}, and K no longer holds there. The run goes on anyway.",
        )


def _in_compression(problem: Problem) -> float:
    """The net stress under the lowest loads. A closed crack carries it, so counts for nothing."""
    single = problem.single_load.values if problem.single_load else ()
    lowest = min((problem.lowest_load, *single))
    if lowest >= 0 and not problem.loading.others:
        return 0.0
    points = np.eye(1, 1 + len(problem.loading.others)) * min(lowest, 0.0)
    if problem.loading.others:
        points = np.vstack([points, problem.extremes[problem.extremes[:, 0] <= 0]])
    uncracked = (np.array([1e-6 * length]) for length in problem.initial)
    return float(problem.part.survey(next(uncracked), next(uncracked), -points).net_stress[0])


def _about_compression(problem: Problem) -> Iterator[Notice]:
    if (strength := problem.material.yield_strength) and _in_compression(problem) > strength:
        yield unsafe(
            "yields-in-compression",
            "The lowest load yields the section in compression. That leaves tension at the "
            "crack, and K no longer holds.",
        )


def _about_bending(problem: Problem, first_net_stress: float) -> Iterator[Notice]:
    """A bent section or a thick pipe yields at its surface, well before it collapses."""
    loading, strength = problem.loading, problem.material.yield_strength
    if not strength:
        return
    mixes = np.array([(mix.tension, mix.bending) for mix in loading.mixes])
    if loading.gradient:
        mixes[0] += (problem.geometry.section_loads(loading.gradient) or loading.own)[:2]
    bore = problem.geometry.bore_factor
    surface = np.abs(problem.extremes @ mixes @ (bore, 1)).max()
    if (mixes[:, 1].any() or bore > 1) and first_net_stress < strength < surface:
        yield unsafe(
            "surface-yields",
            "The stress passes the yield strength at the surface. The section still carries the "
            "load, but K does not hold in yielded metal, and the crack grows faster.",
        )


def _text(case: GrowthCase, intensity: float) -> str:
    units = case.unit_system
    return f"{intensity / units.size(Quantity.INTENSITY):.3g} {units.intensity}"
