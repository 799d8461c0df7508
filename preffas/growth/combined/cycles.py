"""In compiled code: the K of a counted cycle, and whether the part carries the loads."""

from __future__ import annotations

import math
from typing import Any

from preffas.arrays import Floats
from preffas.compiled import helper
from preffas.growth.body import RESIDUAL, Body, fails, loaded_intensity, loads_in, section_stress
from preffas.growth.closure import opening_stress
from preffas.growth.combined.counts import Closure
from preffas.growth.cycle import CompiledLaw, Cycle, rate_of, ratio_of, ratio_term_of
from preffas.growth.geometries.base import call_stress

ALLOWANCE = 1.4  # on K, for the diagram's rho, which does not rise steadily with the load


@helper
def intensity_at(levels: Floats, point: int, k: Floats, tip: int) -> float:
    return loaded_intensity(levels, point, k, tip) + k[tip, RESIDUAL]


@helper
def extremes_of(counted: Any, levels: Floats, k: Floats, tip: int) -> tuple[float, float]:
    """(Kmax, Kmin). The two change places if the tip's K has changed its sign since the count."""
    one, other = (
        intensity_at(levels, counted.peak, k, tip),
        intensity_at(levels, counted.valley, k, tip),
    )
    return max(one, other), min(one, other)


@helper
def range_scale(
    counted: Any, levels: Floats, k: Floats, tip: int, kmax: float, kmin: float, closure: Closure
) -> float:
    """The factor on a cycle's range from the earlier pair that holds it shut."""
    if not (closure.a and kmax > 0):
        return 1.0
    peak, opening = intensity_at(levels, counted.holding_peak, k, tip), 0.0
    if peak > 0:
        valley = max(intensity_at(levels, counted.holding_valley, k, tip), 0.0)
        opening = opening_stress(peak, min(valley, peak), closure.a, closure.b)
    own = opening_stress(kmax, max(kmin, 0.0), closure.a, closure.b)
    return max(kmax - opening, 0.0) / (kmax - own) if kmax > own else 0.0


@helper
def counted_rate(
    law: CompiledLaw,
    closure: Closure,
    counted: Any,
    levels: Floats,
    k: Floats,
    tip: int,
    length: float,
) -> float:
    kmax, kmin = extremes_of(counted, levels, k, tip)
    ratio = ratio_of(kmax, kmin)
    cycle = Cycle(kmax, kmin, kmin, ratio, ratio_term_of(law, ratio), length, 0.0, 1.0)
    return rate_of(law, cycle, range_scale(counted, levels, k, tip, kmax, kmin, closure))


@helper
def may_fail(body: Body, size: float, depth: float, largest: Floats, k: Floats) -> bool:
    """A quick bound: whether the part would fail with every history at its largest together."""
    stress = 0.0
    for history in range(body.histories if body.yield_strength < math.inf else 0):
        loads = loads_in(body.section, history)
        stress += largest[history] * call_stress(
            body.net_stress, size, depth, loads, body.constants
        )
    for tip in range(body.tips):
        loaded = 0.0
        for history in range(body.histories):
            loaded += largest[history] * abs(k[tip, history])
        loaded *= ALLOWANCE if body.diagram.cut_off else 1.0
        if fails(body, loaded, max(k[tip, RESIDUAL], 0.0), stress):
            return True
    return False


@helper
def fails_within(
    body: Body, size: float, depth: float, levels: Floats, first: int, last: int, k: Floats
) -> bool:
    """At any of some points in time."""
    for point in range(first, last):
        stress = 0.0
        if body.yield_strength < math.inf:
            stress = section_stress(body, size, depth, levels, point, k)
        for tip in range(body.tips):
            if fails(body, loaded_intensity(levels, point, k, tip), k[tip, RESIDUAL], stress):
                return True
    return False
