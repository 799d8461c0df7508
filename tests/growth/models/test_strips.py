"""The arithmetic under the strip-yield model."""

from __future__ import annotations

import itertools
import math

import numpy as np
import pytest
from scipy.integrate import quad

from preffas.arrays import Floats
from preffas.compiled import address, kernel
from preffas.compiled.lanes import padded
from preffas.growth.series import arctangent, log_of_ratio
from preffas.growth.strips import cycling, elimination
from preffas.growth.strips.cycling import call_step
from preffas.growth.strips.layout import Strips


@kernel
def logs_and_angles(above: Floats, below: Floats, logs: Floats, angles: Floats) -> None:
    for i in range(len(above)):
        logs[i] = log_of_ratio(above[i], below[i])
        angles[i] = arctangent((above[i] - below[i]) / (above[i] + below[i]))


@kernel
def solve(system: Floats, size: int, factors: Floats, found: Floats) -> None:
    elimination.solve(system, size, factors, found)


@pytest.mark.parametrize("decades", [1e-9, 0.3, 2, 100])
def test_the_series_are_the_librarys_functions(decades):
    above, below = 10 ** np.random.default_rng(1).uniform(-decades, decades, (2, 5000))
    logs, angles = np.empty((2, 5000))
    logs_and_angles(above, below, logs, angles)
    assert logs == pytest.approx(np.log(above / below), rel=1e-12, abs=1e-15)
    assert angles == pytest.approx(np.arctan((above - below) / (above + below)), rel=1e-12, abs=0)


def test_elimination_solves_every_size_whatever_the_padding_holds():
    random = np.random.default_rng(2)
    for size in (*range(1, 27), 128):
        matrix = random.normal(size=(size, size)) + size * np.eye(size) * 3
        wanted, found = random.normal(size=size), np.empty(size)
        columns = np.full((size + 1, padded(size)), np.nan)
        columns[:size, :size], columns[size, :size] = matrix.T, matrix @ wanted
        solve(columns.ravel(), size, np.full(padded(size), np.nan), found)
        assert found == pytest.approx(wanted, abs=1e-12)


def closing(b, x, d):
    """Tada: E / 2 times the opening at x, under unit forces at b and -b. The tips are at +-d."""
    at_x, at_b = math.sqrt(d * d - x * x), math.sqrt(d * d - b * b)
    return math.log((at_x + at_b) / abs(at_x - at_b)) / math.pi


@pytest.mark.parametrize("peak", [0.05, 0.7])
def test_the_influences_are_the_integrals_of_a_point_force(peak):
    strips, _ = cycling.steady_state(0.02, peak, 0.0, 1.5, 0.01)
    n = strips.count
    edges, columns = strips.edge[: n + 1], strips.influence[: n * padded(n)].reshape(n, -1)
    for i in (0, strips.tip - 1, strips.tip, n - 1):
        x = (edges[i] + edges[i + 1]) / 2
        for j in range(n):
            ends = [edges[j], x, edges[j + 1]] if i == j else edges[j : j + 2]
            parts = itertools.pairwise(ends)
            expected = sum(
                quad(closing, *part, (x, edges[-1]), epsabs=0, epsrel=1e-7)[0] for part in parts
            )
            assert columns[j, i] == pytest.approx(expected, rel=1e-5, abs=0)


@pytest.mark.parametrize("seed", range(4))
def test_a_step_obeys_the_strips_rules_from_any_guess(seed):
    random = np.random.default_rng(seed)
    peak, valley, alpha = random.uniform([0.2, -0.4, 1], [0.6, 0.1, 3])
    length, stretches = cycling.cyclic_length(peak, valley, alpha), []
    for scrambled in (False, True):
        strips, _ = cycling.steady_state(1.0, 0.35, 0.0, alpha, 0.004)
        if scrambled:
            strips.at_valley[:], strips.at_peak[:] = random.integers(-1, 2, (2, 128))
        step(address(cycling.step_strips, call_step), strips, peak, valley, alpha, length)
        n, tip = strips.count, strips.tip
        stress, stretch = strips.stress[:n], strips.stretch[:n]
        columns = strips.influence[: n * padded(n)].reshape(n, -1)[:, :n]
        gap = valley * strips.remote[:n] - stress @ columns - stretch
        assert stress.min() > -1 - 1e-8 and stress[:tip].max() < 1e-8
        assert gap.min() > -1e-8 and np.abs(gap[tip:]).max() < 1e-8
        assert np.abs(gap * stress).max() < 1e-8
        stretches.append(stretch)
    assert stretches[0] == pytest.approx(stretches[1], abs=1e-8)


@kernel
def step(stepper: int, strips: Strips, peak: float, valley: float, alpha: float, length: float):
    call_step(stepper, strips, valley, peak, valley, alpha, 1 + 0.004 * length, length, 0.004)
