"""One step of the strips, and the steady state that many equal steps reach."""

from __future__ import annotations

import math

from preffas.compiled import Address, address, helper, interface, kernel
from preffas.growth.strips import contact, influence, mesh
from preffas.growth.strips.layout import Strips

# The share of the cyclic length next to the tip whose contact does not count. Newman leaves out
# his newest element, which ties the result to the step; a fixed length lets the step converge.
SKIPPED = 0.02
# The zone is endless at the flow stress, so loads are capped below it.
HIGHEST_LOAD = 0.9
# Above this R there is too little closure to be worth resolving.
HIGHEST_RATIO = 0.7


@helper
def zone(peak: float, alpha: float) -> float:
    """Dugdale's plastic zone, over the crack's length."""
    return 1 / math.cos(math.pi * peak / (2 * alpha)) - 1


@helper
def cyclic_length(peak: float, valley: float, alpha: float) -> float:
    """rho (1 - R)^2, over the crack's length. Steps and strips are fractions of this."""
    ratio = min(max(valley / peak, 0.0), HIGHEST_RATIO)
    return min(zone(peak, alpha), 1.0) * (1 - ratio) ** 2


@interface
def call_step(
    function: Address,
    strips: Strips,
    before: float,
    peak: float,
    after: float,
    alpha: float,
    tip: float,
    length: float,
    step: float,
) -> float:
    raise NotImplementedError


def step_strips(
    strips: Strips,
    before: float,
    peak: float,
    after: float,
    alpha: float,
    tip: float,
    length: float,
    step: float,
) -> float:
    """Apply a valley and a peak, move the tip, apply another valley, and give the opening load.

    `before` is skipped unless it is lower than `after`, which would flatten the same strips.
    `length` is the cyclic length.
    """
    old_tip = strips.edge[strips.tip]
    front = old_tip * (1 + zone(peak, alpha))
    mesh.reach(strips, max(front, tip + 2 * step * length))
    mesh.advance(strips, tip, step * length)
    mesh.refine(strips, step * length)
    influence.fill(strips)
    broken = unbroken = strips.tip
    while unbroken > 1 and strips.edge[unbroken] + strips.edge[unbroken - 1] > 2 * old_tip:
        unbroken -= 1
    _guess(strips, unbroken, front, peak)
    for stage in range(0 if before < after else 1, 3):
        load = before if stage == 0 else peak if stage == 1 else after
        guess = strips.at_peak if stage == 1 else strips.at_valley
        contact.apply_load(strips, load, alpha, broken if stage == 2 else unbroken, guess)
    return contact.opening_load(strips, after, SKIPPED * length)


@helper
def _guess(strips: Strips, unbroken: int, front: float, peak: float) -> None:
    """Which strips will yield. A good guess spares a solve, and a bad one changes no result."""
    for i in range(unbroken):
        strips.at_valley[i] = max(strips.at_valley[i], 0.0)  # the wake is flattened already
    if abs(peak - strips.last_peak) > 0.03 * peak:
        for i in range(unbroken, strips.count):
            yields = strips.edge[i] < front if peak > strips.last_peak else strips.at_valley[i] < 0
            strips.at_peak[i] = 1.0 if yields else 0.0
    strips.last_peak = peak


def steady_state(
    length: float, peak: float, valley: float, alpha: float, step: float
) -> tuple[Strips, float]:
    """The strips of a crack grown to `length` at constant amplitude, and its opening load."""
    strips = Strips()
    return strips, _grow_to(
        address(step_strips, call_step), strips, length, peak, valley, alpha, step
    )


@kernel
def _grow_to(
    stepper: Address,
    strips: Strips,
    length: float,
    peak: float,
    valley: float,
    alpha: float,
    step: float,
) -> float:
    """Grow through one zone, give the whole crack the wake that left, and grow through two more."""
    span = min(zone(peak, alpha), 1.0)
    tip = length * math.exp(-3 * span)
    mesh.begin(strips, tip)
    cyclic = cyclic_length(peak, valley, alpha)
    total = count = 0.0
    for lap in range(3):
        steps = math.ceil(
            span / (step * cyclic) / (1 if lap == 2 else 4)
        )  # only the last lap must be fine
        for done in range(steps):
            tip *= math.exp(span / steps)
            opening = call_step(
                stepper, strips, valley, peak, valley, alpha, tip, cyclic * tip, step
            )
            if lap == 2 and 2 * done > steps:
                total, count = total + opening, count + 1
        if lap == 0:
            known = strips.tip - 1
            while strips.edge[known] > tip * math.exp(-0.3 * span):
                known -= 1
            slope = strips.stretch[known] / (strips.edge[known] + strips.edge[known + 1])
            for i in range(known):
                strips.stretch[i] = slope * (strips.edge[i] + strips.edge[i + 1])
    return total / count
