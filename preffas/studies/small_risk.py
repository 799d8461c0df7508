"""The probability of failure within a service life, however small, by importance sampling.

1. Runs far out in every direction look for the regions of failure.
2. More runs teach a guide where the risk lies, until it has few doubts.
3. A large pool of weighted points is drawn about those regions. Lives are drawn from it, mostly in
   proportion to the risk that the guide expects, partly just beyond where it expects any, and
   partly without regard to it.

The estimate is the weighted mean over the full runs of step 3 alone. No fitted life enters it.
"""

from __future__ import annotations

import itertools
import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from preffas.analysis.growth.result import Result
from preffas.arrays import Floats
from preffas.case.study import MAX_INSPECTIONS, Inspection, ServiceRisk
from preffas.errors import InputError
from preffas.monitor import Monitor
from preffas.notices import Notice, caution, unsafe
from preffas.studies.lives import FINE_CURVE, SAFE_LIFE, SCHEDULE, Lives, merged, missed_of
from preffas.studies.risk_guide import Guide, Pool, reach
from preffas.studies.runner import Runner
from preffas.studies.sampling import Dice, inputs_at, sample_at
from preffas.studies.schedule import Schedule

MOST_RUNS, MOST_TAUGHT = 1800, 400
FEWEST_DRAWS, FIRST_DRAWS, BATCH = 300, 600, 100
LESSONS, POOL = 20, 60_000
BLIND, FRINGE = 0.1, 0.2  # the shares of the draws that ignore the guide, and that test its borders
MOST_CORNERS = 64
AIM, PROMISE = 0.07, 0.1  # half the 95 % interval, as a share of the risk
SETTLED = 0.1  # the share of the risk that the guide may doubt
NOTICEABLE = 0.01  # of the risk
PERIODS = 10


@dataclass(frozen=True, eq=False)
class SmallRisk:
    """`curve` is the probability of having failed by each of `cycles`, up to the service life.

    `service` is that life in each unit. `low` and `high` are the 95 % confidence interval.
    """

    service: dict[str, float]
    cycles: Floats
    curve: Floats
    low: float
    high: float | None
    schedule: Floats
    runs: int
    notices: tuple[Notice, ...]

    @property
    def probability(self) -> float:
        return float(self.curve[-1])

    @property
    def inspections(self) -> int:
        return len(self.schedule)

    def rates(self, unit: str) -> dict[str, float] | None:
        """For each flight or hour: over the service life, and over the worst tenth of it."""
        if unit not in self.service:
            return None
        span = (len(self.curve) - 1) // PERIODS
        before = np.append(0, self.curve[1:-span])  # a failure at once falls in the first tenth
        alive = np.maximum(1 - before, 1e-12)
        worst = PERIODS * float(((self.curve[span:] - before) / alive).max())
        return {"mean": self.probability / self.service[unit], "worst": worst / self.service[unit]}

    def to_dict(self) -> dict[str, Any]:
        return {
            "probability": self.probability,
            "confidence": [self.low, self.high],
            "life": self.service,
            "per_flight": self.rates("flights"),
            "per_hour": self.rates("hours"),
            "inspections": self.inspections,
            "full_runs": self.runs,
        }


def service_cycles(wanted: ServiceRisk, nominal: Result, schedule: Schedule | None) -> float:
    life = wanted.life / nominal.in_service(1.0).get(wanted.unit, 1.0)
    if (limit := nominal.case.solver.cycle_limit) and limit <= life:
        cause = f"must be above the service life of the risk, {life:,.0f} cycles"
        raise InputError("solver.cycle_limit", cause)
    if schedule and (life - schedule.first) / schedule.interval > MAX_INSPECTIONS:
        cause = f"gives more than {MAX_INSPECTIONS:,} inspections in the service life"
        raise InputError(Inspection.key("interval"), cause)
    return life


def small_risk(
    runner: Runner, nominal: Result, life: float, schedule: Schedule | None, monitor: Monitor
) -> SmallRisk:
    """`life` is the service life in cycles."""
    from scipy.special import chdtrc

    search = _Search(runner, nominal, life, schedule, monitor)
    runs, risks, error = search.finish()
    total, cycles = float(risks.sum()), np.linspace(0, life, 40 * PERIODS + 1)
    ends = np.nan_to_num([each.rows[0, SAFE_LIFE] for each in runs], nan=0.0)
    beyond = float(chdtrc(search.inputs, reach(search.inputs) ** 2))
    high = min(total * math.exp(error) + beyond, 1.0) if total else None
    notices = [*_precision(total, error, beyond), *_of_the_failures(runs, risks, nominal)]
    return SmallRisk(
        service={"cycles": life} | nominal.in_service(life),
        cycles=cycles,
        curve=((ends <= cycles[:, None]) @ risks).clip(0, 1),
        low=min(total, 1.0) * math.exp(-error),
        high=high,
        schedule=schedule.before(life) if schedule else np.empty(0),
        runs=search.count,
        notices=tuple(notices),
    )


class _Search:
    def __init__(
        self,
        runner: Runner,
        nominal: Result,
        life: float,
        schedule: Schedule | None,
        monitor: Monitor,
    ) -> None:
        study = runner.case.study
        assert study is not None
        self._runner, self._life, self._schedule = runner, life, schedule
        self._dice, self.inputs, self.count = Dice(study.seed, "risk"), len(study.random), 0
        self._monitor = Monitor(
            lambda _: monitor.report(self.count / (self.count + 200)), monitor.cancel
        )
        # A much longer life is simply long enough.
        enough = max(4 * life, 1.5 * nominal.cycles if nominal.cycles < 100 * life else 0)
        limit = min(math.ceil(enough), nominal.case.solver.cycle_limit or math.inf)
        self._asked = {SCHEDULE: schedule, FINE_CURVE: True, "solver.cycle_limit": limit}
        self._normals: list[Floats] = []  # what the guide is taught
        self._runs: list[Lives] = []

    def finish(self) -> tuple[list[Lives], Floats, float]:
        """The runs of the estimate, the risk that each stands for, and the relative 95 % error."""
        axes = np.vstack([np.eye(self.inputs), -np.eye(self.inputs)])
        ways = self._dice.normal(min(20 * self.inputs, 120), self.inputs)
        ways *= np.linspace(0, 7.5, len(ways))[:, None] / np.linalg.norm(ways, axis=1)[:, None]
        self._teach(np.vstack([7 * axes, ways, self._corners()]))
        normals, runs, risks, error = self._estimate(FIRST_DRAWS)
        if error > AIM:
            # The heaviest runs are those that the guide did not expect. It learns, and starts anew.
            for index in np.argsort(-risks, kind="stable")[:40]:
                self._normals.append(normals[index])
                self._runs.append(runs[index])
            _, runs, risks, error = self._estimate(MOST_RUNS)
        return runs, risks, error

    def _corners(self) -> Floats:
        """A failure that needs three or more inputs to be bad together lies beyond every axis."""
        if self.inputs < 3:
            return np.empty((0, self.inputs))
        if 2**self.inputs <= MOST_CORNERS:
            signs = np.array(list(itertools.product((-1.0, 1.0), repeat=self.inputs)))
        else:
            signs = np.sign(self._dice.normal(MOST_CORNERS, self.inputs))
        return signs * (reach(self.inputs) - 1) / math.sqrt(self.inputs)

    def _run(self, normals: Floats) -> list[Lives]:
        samples = inputs_at(self._runner.case, normals.T)
        jobs = [{**sample_at(samples, index), **self._asked} for index in range(len(normals))]
        runs = self._runner.each(jobs, self._monitor)
        self.count += len(runs)
        return runs

    def _teach(self, normals: Floats) -> None:
        self._runs += self._run(normals)
        self._normals += list(normals)

    def _learn(self) -> Pool:
        for lesson in range(LESSONS):
            rows = np.vstack([each.rows for each in self._runs])
            guide = Guide(self._runner, np.array(self._normals), rows, self._schedule, self._life)
            pool = guide.pool(self._dice, 4000, self._monitor)
            risks, doubts = pool.weights * pool.chances, pool.weights * pool.doubts
            settled = lesson and doubts.sum() <= SETTLED * risks.sum()
            if settled or not risks.any() or len(rows) >= MOST_TAUGHT:
                break
            chosen = self._dice.choose(doubts + SETTLED * risks, 20)
            self._teach(pool.normals[np.unique(chosen)])
        return guide.pool(self._dice, POOL, self._monitor)

    def _has_seen_failure(self) -> bool:
        return any(_failed(each.rows, self._life).any() for each in self._runs)

    def _estimate(self, most: int) -> tuple[Floats, list[Lives], Floats, float]:
        pool = self._learn()
        odds = _odds(pool)
        chosen: list[int] = []
        runs: list[Lives] = []
        while True:
            chosen += (new := self._dice.choose(odds, BATCH))
            runs += self._run(pool.normals[new])
            rows = np.vstack([each.rows for each in runs])
            terms = pool.weights[chosen] * _failed(rows, self._life)
            draws = terms / (POOL * odds[chosen])
            error = math.inf if self._has_seen_failure() else 0.0
            if mean := draws.mean():
                # Both the draws from the pool and the pool itself are samples.
                of_pool = max(np.mean(draws / mean * terms / mean) - 1, 0) / POOL
                error = 1.96 * math.sqrt(np.var(draws / mean, ddof=1) / len(draws) + of_pool)
            spent = len(runs) >= most or self.count + BATCH > MOST_RUNS
            if spent or (len(runs) >= FEWEST_DRAWS and error <= AIM):
                return pool.normals[chosen], runs, draws / len(draws), error


def _odds(pool: Pool) -> Floats:
    """The chance that a draw is each point.

    A border in several inputs leaves out some of the risk. If the draws seldom fell there, the
    estimate would usually be low, and its interval would not show it.
    """
    expected, blind = pool.weights * pool.chances, (pool.weights > 0) / np.sum(pool.weights > 0)
    if not expected.any():
        return np.asarray(blind)
    expected /= expected.sum()
    # Points far likelier than the usual failure are those that the guide knows to be safe.
    usual = math.exp(expected @ np.log(np.maximum(pool.weights, 1e-300)))
    fringe = pool.fringe * pool.weights / (1 + np.square(pool.weights / (3 * usual)))
    fringe = fringe / fringe.sum() if fringe.any() else expected
    return np.asarray((1 - BLIND - FRINGE) * expected + FRINGE * fringe + BLIND * blind)


def _failed(rows: Floats, life: float) -> Floats:
    """Each run's chance of an unnoticed failure within `life`. An impossible case fails at once."""
    return np.asarray(missed_of(rows) * ~(rows[:, SAFE_LIFE] > life))


def _precision(total: float, error: float, beyond: float) -> Iterator[Notice]:
    if not total and error:
        yield unsafe(
            "risk-not-found",
            "Some runs failed within the service life, but the search lost them, so the risk is "
            "not known. Try another seed, or fewer random inputs.",
        )
    elif not total:
        yield caution(
            "risk-not-found",
            "No run failed within the service life, even with inputs 7 standard deviations from "
            "their medians. The risk is too small to estimate, which does not make it zero.",
        )
    elif error > PROMISE or beyond > PROMISE * total:
        yield (unsafe if error > PROMISE else caution)(
            "risk-imprecise",
            f"The risk within the service life could not be found to {PROMISE:.0%}. "
            "Use the upper end of its confidence interval, and try another seed.",
        )


def _of_the_failures(runs: list[Lives], risks: Floats, nominal: Result) -> Iterator[Notice]:
    """What the runs that make up the risk say, and the case itself does not."""
    parts = Counter[Notice]()
    for run, risk in zip(runs, risks, strict=True):
        if risk:
            parts.update(dict.fromkeys(run.notes, round(1e6 * risk / risks.sum())))
    for notice, millionths in merged(parts).items():
        if millionths >= NOTICEABLE * 1e6 and notice not in nominal.notices:
            yield notice.reworded(f"In {millionths / 1e6:.0%} of the risk: {notice.text}")
