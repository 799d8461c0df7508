"""What a model remembers during a run, in the form that the stepping loops take."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from preffas.arrays import Floats, Integers
from preffas.compiled import (
    NO_ADDRESS,
    NO_POINTER,
    Address,
    Pointer,
    Record,
    address,
    array,
    helper,
    pointer,
)
from preffas.compiled.records import contents, field_of
from preffas.growth.cycle import CompiledLaw, Cycle
from preffas.growth.models import MemoryModel
from preffas.growth.models.base import PacedState, call_grow
from preffas.growth.problem import Problem

# The figures show the opening stresses of the last block before the crack grows by this factor.
RECORDED_GROWTH = 1.5
DEEPEST_FALL = 0.03  # of the zone, that is allowed for; K may fall to nothing

Snapshot = list[Any]


class CompiledModel(Record):
    grow: Address = NO_ADDRESS  # 0 for a model that remembers nothing
    settings: Pointer = NO_POINTER
    states: Integers = array(2, "i8")  # a Pointer for each tip
    record_until: float = 0.0  # the size up to which openings are kept


class Memory:
    def __init__(self, problem: Problem) -> None:
        model, self.compiled = problem.model, CompiledModel()
        self.batch, self.longest_hold = 200_000, math.inf
        self.levels, self.last_opening = np.zeros(1), np.zeros(1)
        self.paced: list[PacedState] = []
        if not isinstance(model, MemoryModel):
            return
        self.batch, self._settings = model.batch, model.settings(problem)
        self._states = [model.start(problem, tip) for tip in range(problem.geometry.tips)]
        self.paced = [state for state in self._states if isinstance(state, PacedState)]
        self.compiled.grow = address(model.grow, call_grow)
        self.compiled.settings = pointer(self._settings, model.grow)
        for tip, state in enumerate(self._states):
            self.compiled.states[tip] = pointer(state, model.grow)
        self._contents = [contents(state) for state in self._states]
        self.last_opening = field_of(self._states[0], "opening")
        # The geometry is held for less growth than this share of the highest peak's zone.
        reach = problem.highest * problem.felt_at(0).unit / problem.material.need("yield_strength")
        zone = reach**2 / (2 * math.pi * problem.initial[0]) * _fall_of_zone(problem)
        self.longest_hold = max(1e-3 * zone, 1e-9)
        self.levels = np.full(len(problem.block), np.nan)
        self.compiled.record_until = RECORDED_GROWTH * problem.initial[0]

    def snapshot(self) -> Snapshot:
        return [state.copy() for state in self._contents]

    def restore(self, snapshot: Snapshot) -> None:
        for state, saved in zip(self._contents, snapshot, strict=True):
            state[:] = saved

    def stop_recording(self) -> None:
        self.compiled.record_until = 0.0

    @property
    def opening(self) -> Floats | None:
        return self.levels if np.isfinite(self.levels).any() else None


def _fall_of_zone(problem: Problem) -> float:
    """Under a profile: the least plastic zone on the way, for the crack's size, over the first."""
    part, (size, depth) = problem.part, problem.initial
    if not (problem.loading.gradient or problem.loading.residual):
        return 1.0
    growths = np.geomspace(1, max(min(problem.final_size, part.size_limit) / size, 1), 40)
    depths = np.minimum(depth * growths, part.limits[1])
    kmax = part.survey(size * growths, depths, problem.extremes).kmax[0]
    zones = np.fmax(kmax, 0) ** 2 / growths
    return max(float(zones.min() / zones[0]), DEEPEST_FALL) if zones[0] > 0 else 1.0


@helper
def growth_of(model: CompiledModel, tip: int, cycle: Cycle, law: CompiledLaw) -> float:
    return call_grow(model.grow, cycle, model.states[tip], model.settings, law)
