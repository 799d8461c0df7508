"""Newman's strip-yield model. `preffas.growth.strips` has its mechanics; this drives them.

The strips are driven by the real peaks and valleys, while the crack grows on rainflow loops.

It is too short under overloads that recur within their own plastic zone. They bring the strips to
the opening stress of the overload-to-ground cycle: at most 76 MPa for Schijve's 160 MPa, where his
tests need 82. With the constraint factor held at 1, 1.3 and 1.7, the error factor is 1.78, 1.90
and 2.11. One return to ground also speeds up a hundred cycles, which the tests do not show. In the
benchmark's steel, closure makes the delay grow with R and the measured delay does not, so a factor
of 3 is safe at high R but far too short at R = 0.1.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from preffas.arrays import Floats
from preffas.compiled import Address, Record, address, array, helper
from preffas.growth.cycle import CompiledLaw, Cycle, rate_of
from preffas.growth.models.base import MemoryModel, PacedState, paced
from preffas.growth.strips import steady
from preffas.growth.strips.constraint import FLAT, Constraint, alpha_at, by_rates, by_rule
from preffas.growth.strips.cycling import (
    HIGHEST_LOAD,
    call_step,
    cyclic_length,
    steady_state,
    step_strips,
    zone,
)
from preffas.growth.strips.layout import Strips
from preffas.notices import Notice, unsafe
from preffas.parameters import number
from preffas.units import Quantity

if TYPE_CHECKING:
    from preffas.growth.problem import Problem
    from preffas.growth.track import Curve

# The strips cannot resolve the order of loads that recur within a tiny growth, and a life would
# then hang on where the steps happen to fall. So every step unloads to the lowest valley of the
# last two stretches. Together they are FASTRAN's increment, 0.05 of the cyclic length.
STRETCH = 0.025
THIS, LAST = 0, 1  # the stretch of growth under way, and the one before it
NEW_EXTREME = 0.05  # a load is new if it passes those before it by this share of the peak
PATIENCE = 300  # cycles after which a crack that hardly grows feels a new extreme
FINEST = 1e-14  # of the crack's length: a float cannot hold the edges of narrower strips
VALID_LOAD = 0.8  # of the flow stress


class Settings(Record):
    flow_stress: float
    constraint: Constraint
    step: float
    stepper: Address  # of `step_strips`
    steady_shares: Floats = array()  # see `steady.table`


class Wake(PacedState):
    """Loads are the stresses that give their K in an infinite plate, over the flow stress."""

    level: float  # at which the crack opens
    last_highest: float  # of the last step
    last_valley: float
    # Since the last step: the highest peak with its alpha, and the lowest valleys on either side.
    highest: float = 0.0
    alpha: float = 0.0
    before: float = math.inf
    after: float = math.inf
    grown: float = 0.0
    cycles: int = 0
    # The extremes of THIS stretch and of the LAST.
    recent_peak: Floats = array(2)
    recent_alpha: Floats = array(2)
    recent_valley: Floats = array(2)
    stretch_grown: float = 0.0
    strips: Strips


@dataclass(frozen=True, kw_only=True)
class StripYield(MemoryModel):
    kind = "strip-yield"
    label = "Strip-yield"
    equation = (
        "Strips ahead of the tip yield, and stay in its wake, where their contact sets Sop. Every "
        "geometry is taken as a crack of the same length and K in an infinite plate"
    )
    source = "Newman, 1981"
    needs = ("yield_strength", "ultimate_strength")
    batch = 500
    has_mesh = True

    constraint: float | None = number(
        "Constraint",
        "Newman's alpha: 1 in plane stress, 3 in plane strain. A lower one retards more. "
        "If left out, it follows the geometry and the thickness.",
        default=None,
        at_least=1,
        at_most=3,
    )
    lost_constraint: float | None = number(
        "Lost constraint",
        "alpha at high rates, where a sheet goes into plane stress. Leave it out for one alpha.",
        default=None,
        at_least=1,
        at_most=3,
    )
    loss_starts: float | None = number(
        "Loss starts at",
        "alpha begins to fall at the peak that gives this rate from zero load.",
        Quantity.RATE,
        default=None,
        above=0,
    )
    loss_ends: float | None = number(
        "Loss ends at", "The rate at which alpha has fallen.", Quantity.RATE, default=None, above=0
    )
    step: float = number(
        "Step",
        "The growth between updates of the strips, as a share of the plastic zone at R = 0.",
        default=steady.STEP,
        at_least=0.0005,
        at_most=0.01,
    )

    precrack_maximum: float | None = number(
        "Precrack maximum",
        "The peak under which the initial crack grew; 0 for a saw cut, which has no wake. If left "
        "out, it grew under this case's load.",
        Quantity.LOAD,
        default=None,
        at_least=0,
    )
    precrack_minimum: float | None = number(
        "Precrack minimum",
        "The valley of those cycles; 0 if left out.",
        Quantity.LOAD,
        default=None,
    )

    @classmethod
    def uses(cls, name: str, case: Mapping[str, Any]) -> bool:
        keys = case["model"] if case["model"]["kind"] == cls.kind else case["compare"][cls.kind]
        return not name.startswith("loss_") or "lost_constraint" in keys

    def conflicts(self) -> Iterator[tuple[str, str]]:
        if self.precrack_minimum is not None:
            if not self.precrack_maximum:
                yield "precrack_maximum", "must be above 0 if the precrack has a minimum"
            elif self.precrack_minimum >= self.precrack_maximum:
                yield "precrack_minimum", f"must be below the maximum ({self.precrack_maximum:g})"
        if self.lost_constraint is None:
            return
        for name in ("loss_starts", "loss_ends"):
            if getattr(self, name) is None:
                yield name, "is missing, and a loss of constraint needs it"
        if self.loss_starts and self.loss_ends and self.loss_ends <= self.loss_starts:
            yield "loss_ends", f"must be above the rate at which it starts ({self.loss_starts:g})"

    def settings(self, problem: Problem) -> Settings:
        return Settings(
            flow_stress=self._flow(problem),
            constraint=self._constraint(problem),
            step=self.step,
            stepper=address(step_strips, call_step),
            steady_shares=steady.table(),
        )

    def start(self, problem: Problem, tip: int) -> Wake:
        """The crack has the wake of the precrack, or else the one that this load leaves.

        That is the wake of the largest cycle if it recurs well within its own plastic zone, and
        otherwise of the cycle in the middle of the block's growth.
        """
        (block, intensity, shift), length = problem.felt_at(tip), problem.initial[tip]
        peaks, valleys, constraint = block.peaks, block.cycle_valleys, self._constraint(problem)
        cycles = problem.rates.table(peaks, valleys)
        rates = np.nan_to_num(problem.rates.of(cycles, intensity, length), posinf=1.0)
        unit = intensity / math.sqrt(math.pi * length) / self._flow(problem)
        order = np.lexsort((-valleys, peaks))
        growth = np.cumsum(rates[order])
        cycle = order[-1]
        alpha = alpha_at(peaks[cycle] * intensity, constraint)
        largest = max(peaks[cycle] * unit, 1e-3)
        if growth[-1] >= 0.25 * length * zone(_capped(largest, largest), alpha):
            cycle = order[np.searchsorted(growth, growth[-1] / 2)]
        high, low = peaks[cycle], valleys[cycle]
        if self.precrack_maximum is not None:
            high, low = self.precrack_maximum + shift, (self.precrack_minimum or 0.0) + shift
        peak, alpha = max(high * unit, 1e-3), alpha_at(high * intensity, constraint)
        peak, valley = _capped(peak, peak), _capped(min(low * unit, 0.99 * peak), peak)
        strips, level = steady_state(length, peak, valley, alpha, self.step)
        wake = Wake(level=level, last_highest=peak, last_valley=valley, strips=strips)
        wake.recent_valley[:], wake.recent_alpha[:] = math.inf, alpha
        return wake

    def notices(self, problem: Problem, curve: Curve) -> Iterator[Notice]:
        size, intensity = problem.initial[0], problem.felt_at(0).unit
        extreme = max(
            problem.highest,
            -problem.lowest,
            *problem.felt_single_load,
        )
        if extreme * intensity / math.sqrt(math.pi * size) > VALID_LOAD * self._flow(problem):
            yield unsafe(
                "model-stress-limit",
                "The stress at the crack passes 0.8 of the flow stress, strip-yield's limit.",
            )

    def _constraint(self, problem: Problem) -> Constraint:
        full = self.constraint or FLAT
        if self.lost_constraint and self.loss_starts and self.loss_ends:
            return by_rates(problem, full, self.lost_constraint, (self.loss_starts, self.loss_ends))
        return Constraint(full=full, lost=full) if self.constraint else by_rule(problem)

    def _flow(self, problem: Problem) -> float:
        return sum(map(problem.material.need, self.needs)) / 2

    @staticmethod
    def grow(cycle: Cycle, state: Wake, settings: Settings, law: CompiledLaw) -> float:
        kmax, kmin = cycle.kmax, cycle.kmin
        per_k = 1 / (math.sqrt(math.pi * cycle.size) * settings.flow_stress)
        state.after = min(state.after, cycle.before * per_k)
        state.recent_valley[THIS] = min(state.recent_valley[THIS], cycle.before * per_k)
        _step_if_due(state, settings, cycle.size + cycle.advance)
        if kmax <= 0:
            return 0.0

        alpha = alpha_at(kmax, settings.constraint)
        _note_peak(state, kmax * per_k, alpha)
        state.opening = opening = max(state.level / per_k, kmin)
        share = steady.tabulated_share(settings.steady_shares, alpha, kmax * per_k, cycle.ratio)
        growth = rate_of(law, cycle, (kmax - opening) / (share * (kmax - max(kmin, 0.0))))
        growth = paced(state, growth)
        state.grown += growth
        state.stretch_grown += growth
        return growth


@helper
def _note_peak(wake: Wake, peak: float, alpha: float) -> None:
    if peak > wake.highest:
        wake.highest, wake.alpha = peak, alpha
        wake.before, wake.after = min(wake.before, wake.after), math.inf
    if peak > (1 + NEW_EXTREME) * max(wake.recent_peak[THIS], wake.recent_peak[LAST]):
        wake.recent_valley[THIS] = wake.recent_valley[LAST] = (
            math.inf
        )  # they came before an overload
    if peak > wake.recent_peak[THIS]:
        wake.recent_peak[THIS], wake.recent_alpha[THIS] = peak, alpha


@helper
def _step_if_due(wake: Wake, settings: Settings, tip: float) -> None:
    """At a valley: bring the strips up to date if the crack has grown by a step."""
    wake.cycles += 1
    highest, step = wake.highest, settings.step
    if highest <= 0:
        return
    lowest = min(wake.after, wake.recent_valley[THIS], wake.recent_valley[LAST])
    which = LAST if wake.recent_peak[LAST] > wake.recent_peak[THIS] else THIS
    recent = max(wake.recent_peak[which], highest)
    length = tip * cyclic_length(
        _capped(recent, recent), _capped(lowest, recent), wake.recent_alpha[which]
    )
    if step * length < FINEST * tip:
        return
    excess = max(highest - wake.last_highest, wake.last_valley - min(lowest, wake.before))
    wake.interval = step * length
    if wake.grown >= wake.interval or (wake.cycles > PATIENCE and excess > NEW_EXTREME * recent):
        before = _capped(min(wake.before, highest), highest)
        peak, after = _capped(highest, highest), _capped(lowest, highest)
        # Lumped cycles overshoot the step, and the mesh is sensitive to that.
        late = max(wake.grown - wake.interval, 0.0) * (1 - 1 / wake.lumped)
        level = call_step(
            settings.stepper, wake.strips, before, peak, after, wake.alpha, tip - late, length, step
        )
        wake.level, wake.last_highest, wake.last_valley = level * highest / peak, highest, lowest
        wake.highest, wake.grown, wake.cycles = 0.0, late, 0
        wake.before = wake.after = math.inf
    if wake.stretch_grown >= STRETCH * length:
        wake.recent_peak[LAST] = wake.recent_peak[THIS]
        wake.recent_alpha[LAST] = wake.recent_alpha[THIS]
        wake.recent_valley[LAST] = wake.recent_valley[THIS]
        wake.recent_peak[THIS], wake.recent_valley[THIS], wake.stretch_grown = 0.0, math.inf, 0.0


@helper
def _capped(load: float, peak: float) -> float:
    """The load, scaled so that its cycle's peak stays below the flow stress."""
    return max(load * min(HIGHEST_LOAD / peak, 1.0), -HIGHEST_LOAD)
