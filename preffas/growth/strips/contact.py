"""The stresses in the strips at one load, and the opening stress that follows from them.

The faces open by V_i = S f_i - sum_j g_ij s_j. A strip is rigid between its bounds, so there
V_i is its stretch. At a bound it yields, or, if it is broken and unloaded, stands open.
"""

from __future__ import annotations

import math

from preffas.arrays import Floats
from preffas.compiled import helper
from preffas.compiled.lanes import LANES, add_multiple, padded
from preffas.growth.series import arctangent
from preffas.growth.strips import elimination
from preffas.growth.strips.layout import MOST, Strips

_SLACK = 1e-9


@helper
def apply_load(strips: Strips, load: float, alpha: float, tip: int, guess: Floats) -> None:
    """Bring the strips to `load`, and let those at a bound yield. Those before `tip` are broken.

    An active-set method: solve for the rigid strips, move those that break a rule, and repeat.
    Gauss-Seidel needs a hundred sweeps on so graded a mesh; this needs one to three solves.
    """
    n = strips.count
    for attempt in range(4 * MOST):
        _solve_rigid(strips, load, alpha, tip, guess)
        moved = 0
        for i in range(n):
            bound, stress = guess[i], strips.stress[i]
            if bound == 0:
                if stress < -1 - _SLACK:
                    bound = -1
                elif stress > (alpha if i >= tip else 0.0) + _SLACK:
                    bound = 1
            elif bound * (strips.opening[i] - strips.stretch[i]) < -_SLACK * strips.remote[i]:
                bound = 0
            # Moving all at once can go round in circles; moving the first alone cannot.
            if bound != guess[i] and (attempt < 12 or moved == 0):
                guess[i] = bound
                moved += 1
        if moved == 0:
            break
    for i in range(n):
        if guess[i] < 0 or (guess[i] > 0 and i >= tip):
            strips.stretch[i] = strips.opening[i]


@helper
def opening_load(strips: Strips, load: float, skipped: float) -> float:
    """The load that cancels the K of the contact stresses now acting, at the valley `load`.

    The last `skipped` length behind the tip is left out, as in Newman's model.
    """
    tip = strips.tip
    length = strips.edge[tip] - skipped
    # asin(x / length) is a right angle less twice this one.
    for j in range(padded(tip + 1)):
        x = min(strips.edge[j], length)
        strips.angle[j] = arctangent(math.sqrt((length - x) / (length + x)))
    for j in range(tip):
        load -= 4 / math.pi * min(strips.stress[j], 0.0) * (strips.angle[j] - strips.angle[j + 1])
    return load


@helper
def _solve_rigid(strips: Strips, load: float, alpha: float, tip: int, guess: Floats) -> None:
    """The stresses and openings if `guess` is right."""
    n, free = strips.count, strips.free
    rows = padded(n)
    for i in range(rows):
        strips.opening[i] = load * strips.remote[i]
    m = 0
    for i in range(n):
        strips.stress[i] = 0.0
        if guess[i] == 0:
            free[m] = i
            m += 1
        elif guess[i] < 0 or i >= tip:
            _press(strips, i, -1.0 if guess[i] < 0 else alpha, rows)
    height = padded(m)
    for row in range(m, height):
        free[row] = 0
    for column in range(m):
        source = strips.influence[int(free[column]) * rows :]
        target = strips.system[column * height :]
        for row in range(height):
            target[row] = source[free[row]]
    target = strips.system[m * height :]
    for row in range(height):
        target[row] = strips.opening[free[row]] - strips.stretch[free[row]]
    elimination.solve(strips.system, m, strips.factors, strips.total)
    for row in range(m):
        _press(strips, int(free[row]), strips.total[row], rows)


@helper
def _press(strips: Strips, j: int, stress: float, rows: int) -> None:
    strips.stress[j] = stress
    for lane in range(0, rows, LANES):
        add_multiple(strips.opening, lane, strips.influence, j * rows + lane, -stress)
