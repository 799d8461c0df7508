"""`cycle` under a power law with residual stress or a second history."""

import math

import numpy as np
import pytest

from preffas.growth.combined.stretches import Stretches
from tests import cases
from tests.growth.test_channels import blocks_of_a_plain_loop

EDGE = {"kind": "edge-crack", "width": 60}


@pytest.fixture
def stretched(monkeypatch):
    """The cycles of each stretch."""
    found, advance = [], Stretches.advance

    def counted(self, track, *rest):
        before, applied = track.cycles, advance(self, track, *rest)
        found.append(track.cycles - before)
        return applied

    monkeypatch.setattr(Stretches, "advance", counted)
    return found


def with_and_without(monkeypatch, **tables):
    quick = cases.run(stepping="cycle", **tables)
    monkeypatch.setattr(Stretches, "suit", lambda problem: False)
    return quick, cases.run(stepping="cycle", **tables)


def residual(positions, stresses):
    return {"kind": "table", "positions": positions, "stresses": stresses}


@pytest.mark.parametrize("peaks", [[60], [60, 35, 90], np.linspace(30, 90, 301)], ids=len)
def test_a_loop_with_the_closed_form_of_a_linear_residual_stress(peaks, stretched):
    """R passes through 0 on the way, where the law has a kink."""
    law = cases.law("paris-elber", 2)
    result = cases.run(
        law=law,
        model="none",
        stepping="cycle",
        geometry={"kind": "infinite-plate"},
        crack={"initial": 4, "final": 16},
        load=cases.sequence([level for peak in peaks for level in (10, peak)]),
        residual=residual([0, 20], [5, -55]),
    )
    sizes = [4e-3]
    while (size := sizes[-1]) < 16e-3:
        shift = 5 - 3000 * size * 2 / math.pi
        high, low = peaks[(len(sizes) - 1) % len(peaks)] + shift, max(10 + shift, 0)
        effective = (0.58 + 0.42 * low / high) * (high - low) * math.sqrt(math.pi * size)
        sizes.append(size + law["c"] * max(effective, 0) ** law["m"])
    assert sum(stretched) > 0.9 * result.cycles
    assert result.cycles == pytest.approx(len(sizes) - 1, rel=2e-5)
    expected = 1e3 * np.interp(result.curve_cycles, np.arange(len(sizes)), sizes)
    assert result.curve_sizes == pytest.approx(expected, rel=3e-5)


@pytest.mark.parametrize("model", ["none", "preffas"])
@pytest.mark.parametrize("law", ["paris", "paris-elber", "walker"])
def test_a_second_history_breaks_the_part_in_the_same_block(law, model, monkeypatch, stretched):
    dice = np.random.default_rng(2)
    quick, slow = with_and_without(
        monkeypatch,
        material=cases.CLOSURE | {"toughness": 35},
        law=cases.law(law),
        model=model,
        geometry=EDGE,
        crack={"initial": 2},
        load=cases.sequence(dice.uniform(10, 60, 600)),
        channel={"bending": cases.sequence(dice.uniform(-10, 10, 600))},
    )
    assert quick.end == slow.end == "fracture" and sum(stretched) > 0.8 * quick.cycles
    assert quick.cycles == pytest.approx(slow.cycles, abs=slow.cycles_per_block)
    assert quick.final_crack == pytest.approx(slow.final_crack, rel=0.01)


def test_histories_that_nearly_cancel_equal_a_loop_that_counts_k_itself(stretched):
    tension, bending = np.array([4.0, 35, 1, 51]), np.array([31.0, -17, 31, -31])
    law, crack = cases.law("paris", 1 / 30), {"initial": 2, "final": 20}
    tables = {"load": cases.sequence(tension), "channel": {"bending": cases.sequence(bending)}}
    result = cases.run(
        law=law, model="none", stepping="cycle", geometry=EDGE, crack=crack, **tables
    )
    expected = blocks_of_a_plain_loop(EDGE, tension, bending, law, crack)
    assert result.blocks == pytest.approx(expected, rel=1e-3) and sum(stretched) > 0


@pytest.mark.parametrize("at", [5.1, 5.3, 5.55, 5.8])
def test_a_narrow_band_between_the_samples_is_felt(at, monkeypatch):
    """Its force and moment are zero, so it hardly changes the K of a longer crack."""
    band = residual([0, *(at + 0.03 * np.arange(5)), 60], [0, 0, -60, 120, -60, 0, 0])
    tables = {"geometry": EDGE, "crack": {"initial": 5, "final": 9}, "residual": band}
    quick, slow = with_and_without(monkeypatch, load=cases.constant(30, 0), **tables)
    assert quick.cycles == pytest.approx(slow.cycles, rel=1e-5)


def test_the_cycle_limit_is_met_exactly(monkeypatch, stretched):
    tables = {"law": cases.law("walker", 10), "residual": residual([0, 50], [30, -10])}
    quick, slow = with_and_without(monkeypatch, solver={"cycle_limit": 200_003}, **tables)
    assert quick.curve_cycles[-1] == sum(stretched) == 200_003
    assert quick.final_crack == pytest.approx(slow.final_crack, rel=1e-6)
