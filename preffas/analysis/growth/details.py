"""What the figures show of a run besides its a-N curve, in the case's units."""

from __future__ import annotations

import dataclasses
from typing import NamedTuple

import numpy as np

from preffas.analysis.growth.intensity import diagram_points
from preffas.arrays import Floats, Integers
from preffas.growth.loading import Histories
from preffas.growth.outcome import Growth, Leg, Stages
from preffas.growth.problem import Problem
from preffas.growth.strength import Strength, strength_of
from preffas.growth.toughness import Toughness
from preffas.measurements.records import Record
from preffas.units import Quantity, Units

LONGEST_TRACE = 240  # cycles
MOST_POINTS = 4000  # of its histories


class Trace(NamedTuple):
    """Some cycles in order. `first` counts from the highest peak, so it is negative."""

    first: int
    valleys: Floats
    peaks: Floats
    opening: Floats | None
    # If a channel has its own history: rows of the time in cycles, [load] and each such channel.
    in_step: Floats | None


class Details(NamedTuple):
    trace: Trace
    strength: Strength
    highest: float | None  # the peak that `strength` is measured by; if None, it is a factor
    single_load_at: int | None  # the cycle after which the single load came
    records: list[Record]  # measured, to draw over the curve
    toughnesses: list[Toughness]  # before and after breaking through
    # These three are in the engine's units.
    legs: list[Leg]
    stages: Stages | None
    extremes: Floats  # the points of the block with the highest and lowest K
    single_point: tuple[float, float] | None  # of the single load, on the assessment diagram


def details_of(problem: Problem, growth: Growth, units: Units, records: list[Record]) -> Details:
    block, load = problem.block, units.size(Quantity.LOAD)
    count = min(max(len(block) * 3 // 2, 12), LONGEST_TRACE)
    first = -(count // 6)
    rows = (problem.highest_cycle + first + np.arange(count)) % len(block)
    opening = None if growth.opening is None else growth.opening[rows] / load
    in_step = _in_step(problem, rows, first, load) if block.in_step else None
    trace = Trace(first, block.valleys[rows] / load, block.peaks[rows] / load, opening, in_step)
    highest, extremes = problem.highest_load, problem.extremes
    # No one load stands for several histories, or for a block that only pushes.
    by_peak = problem.is_proportional or (highest > 0 and not block.in_step)
    scale = highest if by_peak else load
    sizes, fracture, yielding, critical, at = strength_of(growth, extremes, scale)
    if problem.is_proportional:
        extremes = np.array([[highest], [problem.lowest_load]])
    length = units.size(Quantity.LENGTH)
    strength = Strength(
        sizes / length, fracture / load, yielding / load, critical and critical / length, at
    )
    has_broken_through = growth.legs[-1].part.geometry.tips < problem.geometry.tips
    toughnesses = [
        each.toughness._replace(value=each.toughness.value / units.size(Quantity.INTENSITY))
        for each in (problem, problem.through())[: 1 + has_broken_through]
        if each.toughness.key
    ]
    return Details(
        trace,
        strength,
        highest / load if by_peak else None,
        growth.single_load_at,
        records,
        toughnesses,
        [Leg(dataclasses.replace(part), curve) for part, curve in growth.legs],  # not compiled
        growth.stages,
        extremes,
        _single_point(problem, growth) if problem.by_diagram else None,
    )


def _in_step(problem: Problem, rows: Integers, first: int, load: float) -> Floats:
    """Each cycle's points share the time up to its peak."""
    assert problem.block.in_step is not None
    histories, count = problem.histories, 1 + len(problem.block.in_step.names)
    ends = histories.starts[rows + 1]
    lengths = ends - histories.starts[rows]
    strides = 1 + lengths * len(rows) // MOST_POINTS
    kept = -(-lengths // strides)
    at = np.repeat(np.arange(len(rows)), kept)
    back = np.cumsum(kept)[at] - 1 - np.arange(len(at))  # kept points before the cycle's peak
    levels = histories.levels[ends[at] - 1 - back * strides[at], :count]
    return np.vstack([first + at - back / kept[at], levels.T / load])


def _single_point(problem: Problem, growth: Growth) -> tuple[float, float] | None:
    if problem.single_load is None or (at := growth.single_load_at) is None:
        return None
    cycles = problem.single_load.cycles(problem.block, at % len(problem.block), problem.counting)
    part, curve = next(leg for leg in reversed(growth.legs) if leg.curve.cycles[0] <= at)
    size, depth = (np.interp([at], curve.cycles, row) for row in (curve.sizes, curve.depths))
    found = diagram_points(part, size, depth, Histories.of(cycles, problem.loading).extremes)
    return float(found[0, 0]), float(found[1:].max())
