"""How far a run's model can be trusted: its evidence, and notices where it is known to fail."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Iterator

from preffas.evidence.likeness import REPEATED, SINGLE, Likeness
from preffas.evidence.ranges import (
    GAIN_REACH,
    OVERLOAD_REACH,
    Evidence,
    evidence_for,
    gains,
    record_of,
    tests_of_kind,
)
from preffas.evidence.records import records
from preffas.growth.ends import End
from preffas.growth.engine import grow
from preffas.growth.lower_bound import clearly_outlasts
from preffas.growth.models.generalised_wheeler import GeneralisedWheeler
from preffas.growth.models.none import NoInteraction
from preffas.growth.models.strip_yield import StripYield
from preffas.growth.outcome import Growth
from preffas.growth.problem import Problem
from preffas.monitor import Monitor
from preffas.notices import Notice, caution, unsafe

TOO_LONG = 2.0  # predicted over tested
FAR_LONGER = 20  # than with no interaction
LONGER = 1.6  # than with generalised Wheeler, which is within a quarter of every test
DRIFT = 0.03  # from the law's own life at constant amplitude


def gain_of(load: Likeness, problem: Problem, growth: Growth, monitor: Monitor) -> float | None:
    """Under overloads, the life over that with no interaction."""
    finite = growth.end not in (End.ARREST, End.CYCLE_LIMIT) and growth.life > 0
    if (
        not finite
        or load.kind not in (SINGLE, REPEATED)
        or isinstance(problem.model, NoInteraction)
    ):
        return None
    if not (
        problem.has_memory or problem.single_load
    ):  # near enough, and a study needs no second run
        return 1 / problem.retardation if problem.retardation > 0 else None
    plain = grow(dataclasses.replace(problem, model=NoInteraction(), may_integrate=True), monitor)
    return growth.life / plain.life if 0 < plain.life < math.inf else None


def evidence_of(load: Likeness, problem: Problem, growth: Growth, gain: float | None) -> Evidence:
    finite = growth.end not in (End.ARREST, End.CYCLE_LIMIT) and growth.life > 0
    life = growth.life if finite else None
    closure = problem.material.closure_b
    found = evidence_for(load, problem.law.kind, problem.model, closure, life, gain)
    if found.tests and problem.geometry.is_part_through:
        unlike = "All had through cracks, so the error of a part-through crack's K is not included."
        return found._replace(basis=f"{found.basis} {unlike}")
    return found


def trust_notices(
    load: Likeness,
    evidence: Evidence,
    problem: Problem,
    growth: Growth,
    gain: float | None,
    monitor: Monitor,
) -> Iterator[Notice]:
    if isinstance(problem.model, NoInteraction):
        return
    yield from _about_stalling(problem, growth, monitor)
    if (
        isinstance(problem.model, StripYield)
        and len(problem.block) == 1
        and not problem.single_load
    ):
        yield from _about_drift(problem, problem.model, growth, monitor)
    if load.kind not in (SINGLE, REPEATED):
        return
    if known := list(_about_the_record(load, problem, gain)):
        yield from known
    elif problem.has_memory and (load.kind == SINGLE or not evidence.tests):
        yield from _against_the_best(problem, growth, monitor)


def _about_the_record(load: Likeness, problem: Problem, gain: float | None) -> Iterator[Notice]:
    """A model that fails on one kind of load is doubted for any load of that kind."""
    model = problem.model
    alike = tests_of_kind(load.kind)
    own = record_of(alike, model, problem.material.closure_b)
    near = own
    if not (own or problem.has_memory):  # it is not run against the best, whatever its constants
        near = [each for each in alike if each.model["kind"] == model.kind]
    if (worst := max((each.ratio for each in own), default=0)) > TOO_LONG:
        best = GeneralisedWheeler()
        theirs = max(each.ratio for each in record_of(alike, best, None))
        times = f"{worst:.2g}" if worst < 10 else "over 10"
        yield unsafe(
            "model-unsafe-for-load",
            f"In tests with {load.kind}, the {model.label} model gave up to {times} times the real "
            f"life. Use {best.label}, which gave at most {theirs:.2f} times.",
        )
    elif own and load.overload > OVERLOAD_REACH * max(each.load.overload for each in records()):
        yield unsafe(
            "overload-beyond-tests",
            f"The overload is {load.overload:.3g} times the usual peak, higher than in any test "
            "of the benchmark. The delay rises steeply with it, and may be far too long.",
        )
    elif near and gain and gain > GAIN_REACH * (most := gains(near)[1]):
        advice = "" if model == GeneralisedWheeler() else " Compare it with Generalised Wheeler."
        yield unsafe(
            "delay-beyond-tests",
            f"The {model.label} model lengthens this life far more than in any test with "
            f"{load.kind}, where it gave at most {most:.1f} times the life with no interaction. "
            f"The life may be far too long.{advice}",
        )


def _against_the_best(problem: Problem, growth: Growth, monitor: Monitor) -> Iterator[Notice]:
    """For constants that have no record of their own."""
    if problem.model == GeneralisedWheeler() or growth.life <= 0:
        return
    limit = min(math.ceil(growth.curve.cycles[-1] / LONGER), problem.cycle_limit)
    limit = problem.cycle_limit if growth.end is End.ARREST else limit
    best = grow(
        dataclasses.replace(problem, model=GeneralisedWheeler(), cycle_limit=limit), monitor
    )
    if best.end not in (End.ARREST, End.CYCLE_LIMIT):
        yield unsafe(
            "model-unsafe-for-load",
            f"The {problem.model.label} model gives a far longer life than the {best.life:,.0f} "
            "cycles of Generalised Wheeler with its default constants, which has the best record "
            "in tests with overloads.",
        )


def _about_drift(
    problem: Problem, model: StripYield, growth: Growth, monitor: Monitor
) -> Iterator[Notice]:
    if model.precrack_maximum is not None or growth.end in (End.ARREST, End.CYCLE_LIMIT):
        return
    plain = grow(dataclasses.replace(problem, model=NoInteraction(), may_integrate=True), monitor)
    if 0 < plain.life < math.inf and abs(drift := growth.life / plain.life - 1) > DRIFT:
        yield (unsafe if drift > 0 else caution)(
            "drifts-from-law",
            f"At constant amplitude strip-yield should give the law's own life, {plain.life:,.0f} "
            f"cycles, but is {abs(drift):.0%} {'longer' if drift > 0 else 'shorter'}.",
        )


def _about_stalling(problem: Problem, growth: Growth, monitor: Monitor) -> Iterator[Notice]:
    """Whether it is the model, and not the law, that stops the crack or nearly does."""
    cycles = growth.life
    stalled = growth.end in (End.ARREST, End.CYCLE_LIMIT)
    may_be_long = cycles > 0 and (problem.has_memory or problem.retardation < 1 / FAR_LONGER)
    if not (stalled or may_be_long):
        return
    # Only a far shorter life matters, so this run costs little beside the model's.
    limit = problem.cycle_limit if stalled else math.ceil(cycles / FAR_LONGER) + 1
    bare = dataclasses.replace(
        problem, model=NoInteraction(), may_integrate=True, cycle_limit=limit
    )
    if not stalled and clearly_outlasts(bare, growth.legs[0], limit):
        return
    plain = grow(bare, monitor)
    life = plain.curve.cycles[-1]
    if plain.end in (End.ARREST, End.CYCLE_LIMIT) or cycles < life * (3 if stalled else FAR_LONGER):
        return
    does = "stops the crack" if growth.end is End.ARREST else "nearly stops the crack"
    yield unsafe(
        "model-arrest",
        f"It is the {problem.model.label} model that {does}, and real cracks often start again. "
        f"With no interaction the life is {life:,.0f} cycles.",
    )
