"""Notices on a crack-growth case's inputs: those without effect, and those used out of place."""

from __future__ import annotations

import dataclasses
from collections import UserDict
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from preffas.case import resolving
from preffas.case.from_model import codes_in, notices_in, peak_in
from preffas.case.growth import GrowthCase
from preffas.case.unfinished import CENTRED
from preffas.growth.laws import LAWS
from preffas.growth.laws.two_stage import STAGES
from preffas.growth.problem import Problem
from preffas.loads.generated import Sequence
from preffas.notices import Notice, caution, unsafe

FAR_LOWER = 0.7  # of a hot spot's stress
LONG_LIST = 50_000  # values


def input_notices(case: GrowthCase, problem: Problem) -> Iterator[Notice]:
    if case.crack.from_model:
        yield from _about_hot_spot(case, problem)
    if case.derives_closure(case.model) and (closure := problem.material.closure):
        yield caution(
            "closure-derived",
            f"The closure constants A = {closure[0]:g} and B = {closure[1]:g} are derived from the "
            "law's dependence on R, not measured. Give them in the material if you know them.",
        )
    published = resolving.origins(case)
    for doubt in dict.fromkeys(group.doubt for group in published.values() if group.doubt):
        yield unsafe("doubtful-constants", f"Check the constants of {case.material.name}. {doubt}")
    if other := LAWS.get(case.law.constants_from or ""):
        yield unsafe(
            "constants-of-another-law",
            f"C and the other constants were given for the {other.label} law, and mean something "
            f"else in the {case.law.label} law. Give this law's own.",
        )
    elif any(
        f"law.{c}" in published
        and m in published[f"law.{c}"].values
        and f"law.{m}" not in published
        for c, m in (("c", "m"), *STAGES)
    ):
        yield unsafe(
            "constants-of-another-law",
            "The library's C was fitted with another m, and holds only with that. Give C too.",
        )
    if case.once and case.once.at_size and case.once.at_size < case.crack.initial:
        yield caution(
            "once-at-start",
            "once.at_size is below the initial size, so that load was applied at the start.",
        )


def _about_hot_spot(case: GrowthCase, problem: Problem) -> Iterator[Notice]:
    yield from notices_in(case.crack.from_model)
    geometry, gradient = problem.geometry, problem.loading.gradient
    if not gradient and ("bearing" in geometry.channels or geometry.unraised is not geometry):
        yield caution(
            "concentration-twice",
            "This geometry adds a concentration of its own. If the load is still the hot spot's "
            "stress, the life is too short: give a [gradient], or the nominal stress as the load.",
        )
    if gradient and problem.highest_load < FAR_LOWER * peak_in(case.crack.from_model):
        yield unsafe(
            "hot-spot-load-lowered",
            "The load is far below the model's stress at the hot spot. With this gradient it must "
            "be that local stress: a nominal one gives far too long a life. If the part really "
            "carries less, remove the word that starts with peak from crack.from_model.",
        )
    codes = codes_in(case.crack.from_model)
    if "thickness" in codes and _gains_by_thinness(problem):
        yield unsafe(
            "hot-spot-thickness",
            "The toughness or the retardation depends on the thickness, which is the model's. If "
            "the model ends at a plane of symmetry, give the whole thickness: a thin part lasts "
            "longer. Then remove the word thickness from crack.from_model.",
        )
    if gradient and "line" in codes and isinstance(geometry, CENTRED):
        yield unsafe(
            "hot-spot-centred-crack",
            "The gradient starts at a free surface, but this geometry's crack lies inside a "
            "plate, where K is lower. Choose an edge crack, or remove the gradient.",
        )
    section = geometry.depth_limit if geometry.path_is_depth else geometry.edge
    if gradient and "line" in codes and section > 1.05 * gradient.end:
        yield unsafe(
            "hot-spot-larger-section",
            "The geometry reaches further along the crack's path than the model did. That is right "
            "only if the model was cut short, as at a plane of symmetry.",
        )


def _gains_by_thinness(problem: Problem) -> bool:
    """Whether a through crack in a part of twice the thickness may have a shorter life."""
    thickness, measured = problem.geometry.known_thickness, problem.material.toughness_thickness
    if not thickness or problem.geometry.is_part_through:
        return False
    return problem.model.kind in ("corpus", "strip-yield") or 0 < (measured or 0) < 2 * thickness


def unused_inputs(case: GrowthCase) -> Iterator[Notice]:
    """Keys that the user gave, and that crack growth does not read."""
    content, published = _Content(case), resolving.origins(case)
    unused = [
        table.key(name)
        for table in case.tables().values()
        for name, parameter in table.parameters().items()
        if (value := getattr(table, name)) is not None
        and value != parameter.default
        and not table.uses(name, content)
        and table.key(name) not in published
    ]
    material = case.material
    if material.closure is None:
        unused += (f"material.closure_{x}" for x in "ab" if getattr(material, f"closure_{x}"))
    if unused:
        yield caution("unused-input", f"Given, but without effect here: {', '.join(unused)}.")


class _Content(UserDict[str, Any]):
    """A case's `to_dict`, made when it is first read, since the use of few keys depends on it."""

    def __init__(self, case: GrowthCase) -> None:
        self._case = case

    @cached_property
    def data(self) -> dict[str, Any]:  # type: ignore[override]
        case = self._case
        if isinstance(load := case.load, Sequence) and len(load.values) > LONG_LIST:
            # No key's use depends on these values, and copying them all would slow the run.
            case = dataclasses.replace(case, load=dataclasses.replace(load, values=load.values[:1]))
        return case.to_dict()
