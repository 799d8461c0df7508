"""A quick look at whether a life with no memory is long, from a few rates."""

from __future__ import annotations

import math

import numpy as np

from preffas.growth.engine import loops_of
from preffas.growth.memory import Memory
from preffas.growth.outcome import Leg
from preffas.growth.problem import Problem

STRIDE = 0.1  # relative growth between the rates
MARGIN = 2.0  # for a rate that is higher between them, or a crack that takes another shape
FEWEST_BLOCKS = 10  # a shorter life depends on the order of the cycles


def clearly_outlasts(problem: Problem, leg: Leg, cycles: float) -> bool:
    """Whether the crack needs far more than so many cycles to grow as it did in another run.

    `leg` is that run's first. False only means that it takes a run to tell.
    """
    blocks = MARGIN * max(cycles / len(problem.block), FEWEST_BLOCKS)
    if problem.single_load or problem.several or leg.curve.cycles[-1] < blocks * len(problem.block):
        return False
    path = np.column_stack([leg.curve.sizes, leg.curve.depths])
    tips, field = problem.geometry.tips, loops_of(problem, Memory(problem))[1]()
    along = np.log(path[:, :tips] / path[0, :tips]).max(axis=1)
    before = rate_before = np.zeros(2)
    for at in np.arange(0, along[-1], STRIDE):
        crack, rate = np.array([np.interp(at, along, each) for each in path.T]), np.zeros(2)
        field.reach_from(crack)
        if not field.fill(crack, (math.inf, math.inf), rate) <= STRIDE:
            return False
        if at > 0:
            fastest = np.maximum(rate, rate_before) + 1e-100
            blocks -= float(((crack - before) / fastest)[:tips].min())
        if blocks < 0:
            return True
        before, rate_before = crack, rate
    return False
