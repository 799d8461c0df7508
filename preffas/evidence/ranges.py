"""The range of tested life that a model's record suggests for a case."""

from __future__ import annotations

import functools
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from preffas.evidence.likeness import STEADY, Likeness
from preffas.evidence.records import Record, records
from preffas.growth.models import Model
from preffas.growth.models.none import NoInteraction

USUAL_LAW = "walker"  # under which every test is recorded
FEWEST = 3  # tests that give a range
LEAST_SCATTER = 0.07  # in ln(life): that of Virkler's 68 equal coupons
# How far a case may lie outside the tests of its kind: in the overload ratio and in the spacing
# of overloads, as factors, and in R.
OVERLOAD_REACH, PERIOD_REACH, RATIO_REACH = 1.12, 3, 0.15
SAME_KEY, SAME_CLOSURE = 0.05, 0.1
GAIN_REACH = 1.5  # a factor, on the life over that with no interaction
_ALWAYS_MATTER = ("alpha", "precrack_maximum", "precrack_minimum")  # at constant amplitude too
_NUMERICAL = ("step",)  # keys that do not make another model
# Student's t at 92.5 %, by degrees of freedom from 1. The last serves for more, on the wide side.
_T = (4.165, 2.282, 1.924, 1.778, 1.699, 1.650, 1.617, 1.592, 1.574, 1.559)


class Evidence(NamedTuple):
    """About 85 % of tests like this case are expected to last from `low` to `high` cycles."""

    tests: int
    low: float | None
    high: float | None
    basis: str  # in words

    def to_dict(self) -> dict[str, Any]:
        return self._asdict() | {
            name: round(life) for name in ("low", "high") if (life := getattr(self, name))
        }


def evidence_for(
    load: Likeness,
    law: str,
    model: Model,
    closure_b: float | None,
    life: float | None,
    gain: float | None,
) -> Evidence:
    """`life` is None if the run gave no finite one. `gain` is it over that with no interaction."""
    if not tests_like(load):
        why = ": none has compression" if load.compression else ""
        return Evidence(0, None, None, f"No test in the benchmark resembles this load{why}.")
    for tested in (law, USUAL_LAW):
        own = record_of(tests_of_kind(load.kind, model.kind, tested), model, closure_b, tested)
        if len(own) >= FEWEST:
            break
    else:
        return Evidence(0, None, None, "No test of this load was run with these constants.")
    basis = f"{len(own)} tests with {load.kind}"
    if fitted := sum(each.calibration for each in own):
        basis += f", {'all' if fitted == len(own) else fitted} of them used for calibration"
    if own[0].law != law:
        basis += ", run under Walker's law and not yours"
    if life is None:
        return Evidence(len(own), None, None, f"{basis}, but the run gave no finite life.")
    if gain is not None:
        least, most = gains(own)
        if not least / GAIN_REACH <= gain <= most * GAIN_REACH:
            how = "more" if gain > most else "less"
            basis = f"No test is like this: the model retards far {how} here."
            return Evidence(0, None, None, basis)
    low, high = factors([each.ratio for each in own])
    return Evidence(len(own), life * low, life * high, f"{basis}.")


def gains(own: Sequence[Record]) -> tuple[float, float]:
    """The least and the most by which a model multiplied the life with no interaction."""
    plain = _plain_ratios()
    found = [each.ratio / plain[each.test, each.law] for each in own]
    return min(found), max(found)


@functools.cache
def _plain_ratios() -> dict[tuple[str, str], float]:
    return {(x.test, x.law): x.ratio for x in records() if x.model["kind"] == NoInteraction.kind}


@functools.cache
def tests_of_kind(
    load: str, model: str | None = None, law: str | None = None
) -> tuple[Record, ...]:
    """The records for a kind of load, and for one kind of model and of law if those are given."""
    return tuple(
        x
        for x in records()
        if x.load.kind == load and model in (None, x.model["kind"]) and law in (None, x.law)
    )


@functools.cache
def _spans(load: str) -> list[tuple[float, float]]:
    """The least and the most overload, R and period in the tests with a kind of load."""
    loads = ((x.load.overload, x.load.ratio, x.load.period) for x in tests_of_kind(load))
    return [(min(each), max(each)) for each in zip(*loads, strict=True)]


def factors(ratios: Sequence[float]) -> tuple[float, float]:
    """An 85 % prediction interval of tested over predicted life, which is taken as lognormal."""
    logs = [-math.log(ratio) for ratio in ratios]
    mean, count = math.fsum(logs) / len(logs), len(logs)
    scatter = math.sqrt(sum((log - mean) ** 2 for log in logs) / (count - 1))
    half = _T[min(count - 1, len(_T)) - 1] * max(scatter, LEAST_SCATTER) * math.sqrt(1 + 1 / count)
    return math.exp(mean - half), math.exp(mean + half)


def tests_like(load: Likeness) -> list[Record]:
    """The tests with this kind of load, if the case lies among them."""
    alike = list(tests_of_kind(load.kind))
    if not alike or load.compression or load.rough:
        return []
    overloads, ratios, (_, period) = _spans(load.kind)
    among = overloads[0] / OVERLOAD_REACH <= load.overload <= overloads[1] * OVERLOAD_REACH
    among &= ratios[0] - RATIO_REACH <= load.ratio <= ratios[1] + RATIO_REACH
    among &= load.period <= (PERIOD_REACH * period if period > 1 else 1)
    return alike if among else []


def record_of(
    tests: Sequence[Record], model: Model, closure_b: float | None, law: str = USUAL_LAW
) -> list[Record]:
    """One record for each test. At constant amplitude few of a model's keys matter."""
    if not tests:
        return []
    keys, found = model.to_dict(), {}
    steady_keys = list(map(keys.get, _ALWAYS_MATTER))
    for each in tests:
        if (
            each.law == law
            and each.model["kind"] == model.kind
            and (
                steady_keys == list(map(each.model.get, _ALWAYS_MATTER))
                if each.load.kind == STEADY
                else _same_constants(each, keys, closure_b)
            )
        ):
            found[each.test] = each
    return list(found.values())


def _same_constants(record: Record, keys: dict[str, Any], closure_b: float | None) -> bool:
    if record.closure_b is not None and abs(record.closure_b - (closure_b or 0)) > SAME_CLOSURE:
        return False
    for name in (keys.keys() | record.model.keys()).difference(_NUMERICAL):
        ours, theirs = keys.get(name), record.model.get(name)
        numbers = isinstance(ours, float) and isinstance(theirs, float)
        if ours != theirs and not (
            numbers and abs(keys[name] - record.model[name]) <= SAME_KEY * record.model[name]
        ):
            return False
    return True
