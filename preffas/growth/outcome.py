"""What a run of the engine gives, in its own units."""

from __future__ import annotations

import math
from typing import NamedTuple

from preffas.arrays import Floats
from preffas.growth.ends import End
from preffas.growth.part import Part
from preffas.growth.track import Curve


class Leg(NamedTuple):
    """The stretch of a run on one geometry. Another follows when a crack breaks through."""

    part: Part
    curve: Curve


class Break(NamedTuple):
    """A ligament that broke, after which the run went on."""

    crack: int
    cycles: float
    size: float  # as it was reported then
    end: End


class Stages(NamedTuple):
    """Of several cracks. A leg has the size of the crack that it follows, not the reported one."""

    breaks: list[Break]
    sizes: Floats  # of each crack, at each point of the run's curve
    depths: Floats  # likewise
    # These three are by leg.
    followed: list[int]
    scales: list[Floats]  # a row of that crack's sizes, and a row of the reported size at each
    ends_the_part: list[bool]  # whether a failure there ends the run
    first: Curve  # of the crack that was followed first


class Growth(NamedTuple):
    end: End
    curve: Curve
    legs: list[Leg]
    opening: Floats | None  # of each cycle of the block, early in the life
    single_load_at: int | None  # the cycle after which the single load came
    breakthrough: float | None  # the cycle in which a part-through crack reached the far face
    stages: Stages | None = None
    jumped: int = 0  # cycles that a model with memory did not step

    @property
    def life(self) -> float:
        return math.inf if self.end is End.ARREST else float(self.curve.cycles[-1])

    @property
    def own_curve(self) -> Curve:
        """The curve that belongs to the problem's own geometry."""
        return self.stages.first if self.stages else self.curve
