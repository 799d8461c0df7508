"""What every interaction model provides."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar

from preffas.arrays import Floats, Integers
from preffas.compiled import Address, Pointer, Record, helper, interface
from preffas.growth.cycle import CompiledLaw, Cycle
from preffas.loads.counting import Block
from preffas.materials.material import Material
from preffas.notices import Notice
from preffas.section import Kind

if TYPE_CHECKING:
    from preffas.growth.problem import Problem
    from preffas.growth.track import Curve


@dataclass(frozen=True, kw_only=True)
class Model(Kind):
    section = "model"
    needs: ClassVar[tuple[str, ...]] = ()  # material properties
    has_pairs: ClassVar[bool] = False  # see `holding_pairs`
    has_mesh: ClassVar[bool] = False  # so a delay has noise from where its edges fall

    def opening(
        self, block: Block, material: Material, earlier: Block | None = None
    ) -> Floats | None:
        """Each cycle's opening stress, if the history sets it whatever the crack's size.

        `earlier` is a load that was applied once, before this block began to repeat.
        """
        return None

    def holding_pairs(self, block: Block, material: Material) -> Integers:
        """For each cycle, the earlier (peak, valley) whose closure is its `opening`, by index."""
        raise NotImplementedError

    def notices(self, problem: Problem, curve: Curve) -> Iterator[Notice]:
        """Where this run was outside the model's validity."""
        yield from ()


class State(Record):
    """What one tip remembers. Each model adds its own fields."""

    opening: float = math.nan  # the last cycle's opening K, for the figures


class PacedState(State):
    """A memory that is updated only after some growth, from the extreme loads since the last time.

    Equal blocks within that growth leave what one does, so `auto` may lump them together.
    """

    interval: float = math.inf  # the growth from one update to the next
    lumped: float = 1.0  # the cycles that each one stands for
    # In intervals, since the engine last looked:
    total_growth: float = 0.0
    largest_growth: float = 0.0  # of a cycle


@helper
def paced(state: PacedState, growth: float) -> float:
    """What `grow` gives for a cycle that would grow the crack by `growth` on its own."""
    growth *= state.lumped
    share = growth / state.interval
    state.total_growth += share
    state.largest_growth = max(state.largest_growth, share)
    return growth


@dataclass(frozen=True, kw_only=True)
class MemoryModel(Model):
    """A model whose memory fades as the crack grows, so that cycles are applied in order."""

    # The engine sizes its steps by the plastic zone, so a subclass must keep this need.
    needs: ClassVar[tuple[str, ...]] = ("yield_strength",)
    batch: ClassVar[int] = 100_000  # cycles that take a few hundredths of a second

    @staticmethod
    def grow(cycle: Cycle, state: Any, settings: Any, law: CompiledLaw) -> float:
        """One tip's growth in one cycle. It is compiled, and keeps its memory in `state`.

        Annotate `state` and `settings` with the model's own Records.
        """
        raise NotImplementedError

    def is_renewed(self, problem: Problem) -> bool:
        """Whether `auto` may jump over blocks. If not, only a PacedState lets it skip any.

        Say yes only if the block's highest peak leaves the same state whether or not the blocks
        before it were applied. The state is not changed in a jump, so a single overload's stays.
        """
        return False

    def settings(self, problem: Problem) -> Record:
        raise NotImplementedError

    def start(self, problem: Problem, tip: int) -> State:
        """The state of a tip at the start of a run."""
        raise NotImplementedError


@interface
def call_grow(
    function: Address, cycle: Cycle, state: Pointer, settings: Pointer, law: CompiledLaw
) -> float:
    raise NotImplementedError
