"""How far the faces open under a remote stress, and under a stress on one strip.

The crack and its plastic zone together are d long. Each strip has a mirror image across the centre.
A unit stress from the centre out to b closes the faces at x by

    [(b - x) ln((t + u) / |t - u|) + (b + x) ln((1 + t u) / (1 - t u)) + 2 f asin(b / d)] / pi

Here t^2 = (d - x) / (d + x), u is the same for b, and f^2 = d^2 - x^2.
"""

from __future__ import annotations

import math

from preffas.compiled import helper
from preffas.compiled.lanes import padded
from preffas.growth.series import arctangent, log_of_ratio
from preffas.growth.strips.layout import Strips


@helper
def fill(strips: Strips) -> None:
    """`remote` is f at the middle of each strip. `influence` has a padded column for each strip."""
    n = strips.count
    d, rows, ends = strips.edge[n], padded(n), strips.edge[1:]
    for i in range(rows):
        x, b = (strips.edge[i] + ends[i]) / 2 if i < n else d / 2, min(ends[i], d)
        strips.middle[i], strips.total[i] = x, 0.0
        strips.middle_root[i] = t = math.sqrt((d - x) / (d + x))
        strips.remote[i] = t * (d + x)
        strips.root[i] = u = math.sqrt((d - b) / (d + b))
        strips.angle[i] = math.pi - 4 * arctangent(u)
    for j in range(n):
        b, u, angle = ends[j], strips.root[j], strips.angle[j]
        column = strips.influence[j * rows :]
        for i in range(rows):
            x, t = strips.middle[i], strips.middle_root[i]
            near, far = log_of_ratio(t + u, abs(t - u)), log_of_ratio(1 + t * u, 1 - t * u)
            total = ((b - x) * near + (b + x) * far + strips.remote[i] * angle) * (1 / math.pi)
            column[i], strips.total[i] = total - strips.total[i], total
