"""Grows a crack until something ends the run."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Callable

import numpy as np

from preffas.errors import InputError
from preffas.growth.block_rate import BlockRate
from preffas.growth.combined.block_rate import CombinedRate
from preffas.growth.combined.counts import Counts
from preffas.growth.combined.stepping import CombinedStepper
from preffas.growth.ends import End
from preffas.growth.integration import Field, Integrator
from preffas.growth.jumping import Jumper
from preffas.growth.lumping import Lumper
from preffas.growth.memory import Memory
from preffas.growth.models import MemoryModel
from preffas.growth.outcome import Growth, Leg
from preffas.growth.part import Part
from preffas.growth.problem import Problem
from preffas.growth.requirement import as_required
from preffas.growth.stepping import FAILED, PAUSED, Stepper
from preffas.growth.track import Curve, Track
from preffas.loads.single_load import SingleLoad
from preffas.monitor import Monitor

# Besides two whole blocks, a model with memory gets this many cycles to start growing again.
IDLE_CYCLES = 2000


def grow(problem: Problem, monitor: Monitor, after: int = 0) -> Growth:
    """`after` is the cycle at which the crack has its initial size."""
    if problem.several:
        return problem.several.grow(problem, monitor)
    single_load, floor = problem.single_load, problem.lowest_load
    is_lower = single_load and min(single_load.values) < floor
    if not (problem.model.has_mesh and single_load and is_lower and problem.opens_with_load):
        return _Run(problem, monitor, after).finish()
    # An underload cannot lengthen a life, but where it does little, the mesh's noise can.
    lifted = dataclasses.replace(
        single_load, values=tuple(max(value, floor) for value in single_load.values)
    )
    problems = (problem, dataclasses.replace(problem, single_load=lifted))
    runs = (_Run(each, monitor.part(index, 2)).finish() for index, each in enumerate(problems))
    return min(runs, key=lambda growth: growth.life)


class _Run:
    def __init__(self, problem: Problem, monitor: Monitor, after: int = 0) -> None:
        self._problem, self._monitor = problem, monitor
        self._part, self._track = problem.part, Track(*problem.initial, after)
        self._memory = Memory(problem)
        self._broke_through: int | None = None
        self._single_load_at: int | None = None
        self._jumped = 0  # cycles

    def finish(self) -> Growth:
        first = self._problem
        end = self._up_to(first.single_load) if first.single_load else None
        end = end or self._repeat(math.inf, first.cycle_limit) or End.CYCLE_LIMIT
        curve = self._track.curve()
        legs = [Leg(first.part, curve)]
        if self._broke_through is not None:
            at = int(np.searchsorted(curve.cycles, self._broke_through))
            legs = [
                Leg(first.part, Curve(*(row[: at + 1] for row in curve))),
                Leg(self._part, Curve(*(row[at:] for row in curve))),
            ]
        opening = self._memory.opening if first.has_memory else first.opening
        opening = opening if first.is_proportional else None
        through = float(legs[0].curve.cycles[-1]) if len(legs) > 1 or end is End.LEAK else None
        growth = Growth(end, curve, legs, opening, self._single_load_at, through)
        return as_required(first, growth._replace(jumped=self._jumped))

    def _up_to(self, single_load: SingleLoad) -> End | None:
        """Grow until the single load is due, and apply it."""
        problem, track = self._problem, self._track
        due = problem.cycle_limit if single_load.at_size else single_load.after_cycles or 0
        end = self._repeat(single_load.at_size or math.inf, min(due, problem.cycle_limit))
        if end is End.ARREST and not single_load.at_size:
            track.extend(np.array([[min(due, problem.cycle_limit), track.size, track.depth]]))
        elif end:
            return end
        if track.cycles >= problem.cycle_limit:
            return End.CYCLE_LIMIT

        self._single_load_at = track.cycles
        cycles = single_load.cycles(
            problem.block, track.in_block % len(problem.block), problem.counting
        )
        offset = track.offset
        track.offset, last = track.cycles, track.cycles + len(cycles)
        self._memory.stop_recording()
        while track.cycles < last:
            single = dataclasses.replace(self._problem, block=cycles, is_single=True)
            stepper = loops_of(single, self._memory)[0]
            if end := self._step(stepper, last - track.cycles, math.inf):
                return end
        track.offset = offset + len(cycles) - 1
        self._problem = dataclasses.replace(self._problem, earlier=cycles)
        return None

    def _repeat(self, size: float, cycles: int) -> End | None:
        """Repeat the block until the run ends, or until the crack reaches `size` or `cycles`."""
        track = self._track
        while track.size < size and track.cycles < cycles:
            if end := self._repeat_on(self._part, size, cycles):
                return end
        return None

    def _repeat_on(self, part: Part, size: float, cycles: int) -> End | None:
        """As `_repeat`, but it also returns when the crack breaks through."""
        problem, track, length = self._problem, self._track, len(self._problem.block)
        smooth = self._stop(size)
        if part.geometry.tips == 1:
            ends = (track.size, track.depth), (smooth[0], track.depth)
            if critical := part.first_failure(problem.extremes, *ends):
                smooth = (critical[0], math.inf)

        def report() -> None:
            self._monitor.report(_share_of_life(problem.initial[0], track.size, smooth[0]))

        stepper, field = loops_of(problem, self._memory)
        if problem.has_memory:
            return self._remembering(stepper, smooth, size, cycles, report)
        integrator, pause, resume = Integrator(problem, field()), 0, cycles
        if problem.may_integrate:
            resume = track.cycles + -track.in_block % length
        moved = False
        while part is self._part and track.size < size and track.cycles < cycles:
            report()
            if not moved and integrator.is_arrested(track):
                return End.ARREST
            if track.cycles >= resume:
                before = track.cycles
                integrator.advance(track, smooth, cycles, report)
                # What stopped it may pass, as a threshold or a kink in K does: try again later.
                pause = max(64, 20_000 // length, 2 * pause * (track.cycles == before))
                resume = track.cycles + pause * length
            crack = (track.size, track.depth)
            count = min(stepper.batch, resume - track.cycles, cycles - track.cycles)
            if count and (end := self._step(stepper, count, size)):
                return end
            moved = (track.size, track.depth) != crack
        return None

    def _remembering(
        self,
        stepper: Stepper | CombinedStepper,
        smooth: tuple[float, float],
        size: float,
        cycles: int,
        report: Callable[[], None],
    ) -> End | None:
        """`_repeat_on` for a model with memory. A jump stays short of `smooth`."""
        problem, part, track, model = self._problem, self._part, self._track, self._problem.model
        jumper: Jumper | Lumper | None = None
        # A single load adds to the other histories' levels in its cycle, so that must be exact.
        may_jump = problem.may_integrate and not (problem.loading.others and size < math.inf)
        if may_jump and isinstance(model, MemoryModel) and model.is_renewed(problem):
            jumper = Jumper(problem, self._memory, stepper, report)
        elif may_jump and self._memory.paced and not problem.single_load:
            # The delay after a single load depends on just where the updates before it fell.
            jumper = Lumper(problem, self._memory, stepper, report)
        resume, idle_since = jumper.next_try(track) if jumper else cycles, track.cycles
        while part is self._part and track.size < size and track.cycles < cycles:
            report()
            if track.cycles - idle_since > 2 * len(problem.block) + IDLE_CYCLES:
                return End.ARREST
            crack, before = (track.size, track.depth), track.cycles
            if jumper and track.cycles >= resume:
                jumper.advance(track, smooth, cycles)
                self._jumped += track.cycles - before
                resume = jumper.next_try(track)
            last = min(resume, cycles)
            if problem.stepped_limit:
                last = min(last, problem.stepped_limit + self._jumped)
                if track.cycles >= last:
                    return End.CYCLE_LIMIT
            if end := self._step(stepper, min(stepper.batch, last - track.cycles), size):
                return end
            if (track.size, track.depth) != crack:
                idle_since = track.cycles
        return None

    def _stop(self, size: float) -> tuple[float, float]:
        part = self._part
        return min(size, self._problem.final_size, part.size_limit), part.limits[1]

    def _step(self, stepper: Stepper | CombinedStepper, count: int, size: float) -> End | None:
        """Apply up to `count` cycles. The last of them may overshoot more than one end."""
        part, track, final = self._part, self._track, self._problem.final_size
        before, started = (track.size, track.depth), track.cycles
        status = stepper.advance(track, count, self._stop(size))
        if status == PAUSED:
            return None
        if math.isnan(track.size) or math.isnan(track.depth):
            raise InputError("law", "gives no finite rate; check its constants and their units")
        limits = self._stop(math.inf)
        now = (min(track.size, limits[0]), min(track.depth, limits[1]))
        track.cut(*now)
        # The last cycle that was applied may have grown the crack past its own critical size.
        if track.cycles > started:
            points = stepper.points_of(track.in_block - 1)
            if part.reserves(now, points).min() <= 1:
                failure = part.first_failure(
                    points, before if part.geometry.tips == 1 else now, now
                )
                if failure:
                    track.cut(*failure[:2])
                    return failure[2]
        if status == FAILED:
            fracture, yielding = part.reserves(now, stepper.points_of(track.in_block))
            return part.end_by(fracture <= yielding)
        if track.size >= limits[0]:
            return End.FINAL_SIZE if track.size >= final else End.GEOMETRY_LIMIT
        if track.depth >= limits[1]:
            if limits[1] < part.geometry.depth_limit:
                return End.GEOMETRY_LIMIT
            if self._problem.ends_at_leak:
                return End.LEAK
            self._problem = self._problem.through()
            self._part = self._problem.part
            self._broke_through = track.cycles
            if track.size >= self._part.size_limit:
                return End.GEOMETRY_LIMIT
        return None


def loops_of(
    problem: Problem, memory: Memory
) -> tuple[Stepper | CombinedStepper, Callable[[], Field]]:
    """What applies a problem's cycles, and how to make the field that integrates them."""
    if problem.is_plain:
        return Stepper(problem, memory), lambda: BlockRate(problem)
    counts = Counts(problem)
    return CombinedStepper(problem, memory, counts), lambda: CombinedRate(problem, counts)


def _share_of_life(start: float, now: float, end: float) -> float:
    """A guess for the progress bar, which takes the rate to go as the size squared."""
    return min((1 - start / now) / (1 - start / end), 1.0) if end > start else 1.0
