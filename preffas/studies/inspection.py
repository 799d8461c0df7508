"""The probability of failure under a schedule of inspections."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from preffas.analysis.growth.inspection import Plan
from preffas.arrays import Floats
from preffas.case.study import MAX_INSPECTIONS, Inspection
from preffas.errors import InputError
from preffas.notices import Notice, caution, unsafe
from preffas.studies.lives import SAFE_LIFE, missed_of
from preffas.studies.schedule import Schedule

FEWEST_LIVES = 10  # that a risk should rest on
UNSEEN = 3  # what no sample showed may still be as likely as this many of them, at 95 %


class Risk(NamedTuple):
    """The probability of having failed by each count of cycles."""

    cycles: Floats
    inspected: Floats
    uninspected: Floats
    schedule: Floats


def schedule_of(wanted: Inspection, planned: Plan) -> Schedule | None:
    if wanted.pod_median is None or wanted.pod_log_sd is None:
        return None
    first = planned.first if wanted.first is None else wanted.first
    interval = wanted.interval or planned.interval
    return Schedule(first, interval, wanted.pod_median, wanted.pod_log_sd)


def risk_of(schedule: Schedule, rows: Floats) -> Risk:
    """Over the lives in `rows`. An impossible one has failed at once."""
    lives = np.nan_to_num(rows[:, SAFE_LIFE], nan=0.0, posinf=math.inf)
    finite = lives[np.isfinite(lives)]
    horizon = 1.05 * float(np.percentile(finite, 99.9)) if len(finite) else schedule.first
    if (horizon - schedule.first) / schedule.interval > MAX_INSPECTIONS:
        cause = f"gives more than {MAX_INSPECTIONS:,} inspections in a life"
        raise InputError(Inspection.key("interval"), cause)
    order, times = np.argsort(lives), np.linspace(0, horizon, 401)
    failed = np.searchsorted(lives[order], times, side="right")
    inspected = np.append(0, np.cumsum(missed_of(rows)[order]))[failed] / len(rows)
    return Risk(times, inspected, failed / len(rows), schedule.before(horizon))


def risk_notices(rows: Floats | None) -> Iterator[Notice]:
    """`rows` are the random lives, if there are any."""
    if rows is None:
        text = "No input is random, so the risk comes from missed cracks alone."
        yield caution("risk-without-scatter", text)
        return
    if not is_resolved(rows):
        yield unsafe(
            "risk-from-few-lives",
            "The samples are too few for so small a probability of failure, so it may be far too "
            "low. Give a service life in [study.risk], which searches for the rare failures.",
        )


def is_resolved(rows: Floats) -> bool:
    """Whether the risk rests on enough lives, and outweighs a kind of failure that none showed."""
    missed = missed_of(rows)[~np.isinf(rows[:, SAFE_LIFE])]
    total = float(missed.sum())
    return total >= UNSEEN and total**2 >= FEWEST_LIVES * float(np.square(missed).sum())
