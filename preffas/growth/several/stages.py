"""Runs the stages one after another."""

from __future__ import annotations

import dataclasses
import math

import numpy as np

from preffas.arrays import Flags, Floats
from preffas.growth.ends import FAILURES, End
from preffas.growth.engine import grow
from preffas.growth.outcome import Break, Growth, Leg, Stages
from preffas.growth.problem import Problem
from preffas.growth.several.course import Course, course_of
from preffas.growth.several.stretches import Stretch, stretches_of
from preffas.growth.solving import explained, placed_for
from preffas.growth.track import Curve
from preffas.monitor import Monitor

BREAKS = (End.FRACTURE, End.ASSESSMENT_DIAGRAM, End.GEOMETRY_LIMIT)  # of a ligament


def with_several(
    problem: Problem, others: tuple[float, float], goes_on: bool, monitor: Monitor
) -> Problem:
    """`others` is the initial size and depth of every crack but the first."""
    several = Several(problem, others, goes_on)
    first = several.stage(0, monitor)[1][0].applied_to(problem)
    return dataclasses.replace(first, several=several)


class Several:
    """A stage is worked out when a run first reaches it, and serves under any model after that."""

    def __init__(self, problem: Problem, others: tuple[float, float], goes_on: bool) -> None:
        self._given, self._goes_on = problem, goes_on
        with explained(problem.geometry):
            self._placing = placed_for(problem.geometry)
        self._ends = np.array(self._placing.ligaments) * self._placing.extent
        self._lengths = np.abs(np.diff(self._ends)[:, 0])
        self._initial = np.array([problem.initial, *[others] * (len(self._lengths) - 1)])
        self._initial[:, 1] = self._initial[:, 1].clip(max=problem.geometry.depth_limit)
        self._stages: list[tuple[Course, list[Stretch]]] = []

    def stage(self, index: int, monitor: Monitor) -> tuple[Course, list[Stretch]]:
        if index == len(self._stages):
            broken, cracks = np.zeros(len(self._lengths), bool), self._initial
            if index:
                before = self._stages[-1][0]
                broken, cracks = before.broken.copy(), before.moments[-1].cracks.copy()
                broken[before.breaker] = True
                depth = self._given.geometry.depth_limit if self._given.initial[1] else 0.0
                cracks[before.breaker] = self._lengths[before.breaker], depth
            with explained(self._given.geometry):
                course = course_of(self._given, self._placing, broken, cracks, monitor)
            self._stages.append((course, stretches_of(course, self._given, self._lengths)))
        return self._stages[index]

    def grow(self, problem: Problem, monitor: Monitor) -> Growth:
        count, log = len(self._lengths), _Log(problem.final_size, self._goes_on)
        for index in range(count):
            course, stretches = self.stage(index, monitor.part(index, count))
            lead, offset = self._lead(course.broken)
            for stretch in stretches:
                end = log.run(problem, stretch, index, lead, offset, Monitor(None, monitor.cancel))
                if end not in BREAKS or (end in FAILURES and not self._goes_on):
                    break
            if end not in BREAKS or not self._goes_on or index == count - 1:
                break
            log.breaks.append(Break(course.breaker, log.cycles, log.size, end))
        is_last = not self._goes_on or index == count - 1 or end in FAILURES
        return log.growth(end, is_last, self._given.geometry.depth_limit)

    def _lead(self, broken: Flags) -> tuple[int, float]:
        """The crack whose size is reported, and the length of the damage behind its start.

        Ahead, that is measured from the first crack's start. Once the damage has reached the
        outline, it is measured back from there.
        """
        lead = int(broken.argmin())
        start, end = self._ends[lead]
        return lead, float(start if end > start else self._ends.max() - start)


def _critical(problem: Problem, stretch: Stretch) -> tuple[float, End | None]:
    """Where the block's highest peak would break the followed crack's ligament, and how.

    In service that peak may come at any time, so continuing damage does not wait for it.
    """
    if problem.geometry.tips == 2:
        return stretch.last_sound, problem.part.end_by(True)
    ends = problem.initial, (problem.part.size_limit, 0.0)
    found = problem.part.first_failure(problem.extremes, *ends)
    return (found[0], found[2]) if found else (math.inf, None)


class _Log:
    """The runs so far, joined."""

    def __init__(self, final: float, goes_on: bool) -> None:
        self._final, self._goes_on, self.cycles, self.size = final, goes_on, 0.0, 0.0
        self.breaks: list[Break] = []
        self._runs: list[Growth] = []
        self._legs: list[tuple[Leg, int, int, Floats]] = []
        self._curves: list[Floats] = []
        self._cracks: list[Floats] = []

    @property
    def _jumped(self) -> int:
        return sum(run.jumped for run in self._runs)

    def run(
        self,
        problem: Problem,
        stretch: Stretch,
        stage: int,
        lead: int,
        offset: float,
        monitor: Monitor,
    ) -> End:
        own, reported = stretch.cracks[:, stretch.followed, 0], offset + stretch.cracks[:, lead, 0]
        if reported[0] >= self._final:  # it lies in the hole that the crack has just crossed
            self._curves.append(np.array([[self.cycles], [self._final], self._curves[-1][2, -1:]]))
            self._cracks.append(stretch.cracks[0, :, :, None])
            return End.FINAL_SIZE
        final, longest = math.inf, np.maximum(reported, stretch.cracks[:, :, 0].max(axis=1))
        if (past := int(np.searchsorted(longest, self._final))) < len(own):
            around = slice(max(past - 1, 0), past + 1)
            final = float(np.interp(self._final, longest[around], own[around]))
        followed = stretch.applied_to(problem)
        critical, failure = _critical(followed, stretch) if self._goes_on else (math.inf, None)
        if self._runs and failure and critical <= own[0]:
            return failure
        limit = problem.stepped_limit and problem.stepped_limit + self._jumped
        followed = dataclasses.replace(
            followed, final_size=min(final, critical), stepped_limit=limit
        )
        run = grow(followed, monitor, after=int(self.cycles))
        if failure and critical < final and run.end is End.FINAL_SIZE:
            run = run._replace(end=failure)
        if self._runs and run.curve.cycles[-1] == self.cycles and run.end in (*BREAKS, *FAILURES):
            return run.end
        cracks = stretch.at(run.curve.sizes)
        if stretch.geometry.tips == 2:
            cracks[stretch.followed, 1] = run.curve.depths
        self._runs.append(run)
        self._legs += [
            (leg, stage, stretch.followed, np.array([own, reported])) for leg in run.legs
        ]
        self._curves.append(np.array([run.curve.cycles, offset + cracks[lead, 0], cracks[lead, 1]]))
        self._cracks.append(cracks)
        self.cycles, self.size = self._curves[-1][:2, -1].tolist()
        return run.end

    def growth(self, end: End, is_last: bool, thickness: float) -> Growth:
        curve, cracks = Curve(*np.hstack(self._curves)), np.concatenate(self._cracks, axis=2)
        legs, numbers, followed, scales = map(list, zip(*self._legs, strict=True))
        through = curve.cycles[cracks[0, 1] >= thickness * (1 - 1e-9)]
        final = [is_last and number == numbers[-1] for number in numbers]
        first = self._runs[0].curve
        stages = Stages(self.breaks, cracks[:, 0], cracks[:, 1], followed, scales, final, first)
        breakthrough = float(through[0]) if len(through) else None
        opening = self._runs[0].opening
        return Growth(end, curve, legs, opening, None, breakthrough, stages, self._jumped)
