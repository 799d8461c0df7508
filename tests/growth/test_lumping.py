"""`auto` against `cycle` under strip-yield, where blocks are lumped together."""

import math
from pathlib import Path

import numpy as np
import pytest

import preffas
from preffas.growth.lumping import Lumper
from tests import cases
from tests.growth import jumps

STRIPS = {"material": cases.METAL, "model": {"kind": "strip-yield"}}
PLATE = {"geometry": {"kind": "infinite-plate"}, "crack": {"initial": 10, "final": 10.3}}
LOAD = cases.sequence([40, 120] * 9 + [0, 170])
SLOW = STRIPS | PLATE | {"law": cases.law("walker", 2000), "load": LOAD}


@pytest.fixture
def lumped(monkeypatch):
    """The cycles of each run of lumped blocks."""
    return jumps.skipped_by(Lumper, monkeypatch)


def test_most_of_a_long_life_is_lumped(lumped):
    auto, cycle = jumps.both(SLOW)
    assert sum(lumped) > 0.9 * auto.cycles
    assert auto.cycles == pytest.approx(cycle.cycles, rel=2e-3)
    sizes = np.interp(cycle.curve_cycles, auto.curve_cycles, auto.curve_sizes)
    assert sizes == pytest.approx(cycle.curve_sizes, abs=1e-3)


@pytest.mark.parametrize("seed", [1, 3, 6, 8, 12, 16, 24, 45])
def test_random_cases(seed, lumped):
    tables = jumps.random_tables(seed) | {"model": STRIPS["model"]}
    tables.pop("once", None)
    tables["crack"] = tables["crack"] | {"final": 1.05 * tables["crack"]["initial"]}
    auto, cycle = jumps.both(jumps.lasting(tables, 2e6))
    assert sum(lumped) > 0
    assert (auto.end, auto.cycles) == (cycle.end, pytest.approx(cycle.cycles, rel=3e-3))


def test_a_life_of_1e12_cycles():
    """At constant amplitude, the model is within 3 % of the law's closed form."""

    def run(life, stepping):
        law = cases.law("paris", c=math.log(1.5) / (math.pi * 100**2 * life), m=2)
        tables = {"law": law, "load": cases.constant(100, 0), "crack": {"initial": 10, "final": 15}}
        return cases.run(stepping=stepping, **SLOW | tables)

    long = run(1e12, "auto")
    assert (long.end, long.cycles) == ("final-size", pytest.approx(1e12, rel=0.03))
    assert long.cycles == pytest.approx(1e6 * run(1e6, "cycle").cycles, rel=2e-3)


def test_cycles_lumped_before_a_ligament_broke_do_not_count_towards_the_limit():
    def run(c):
        row = Path(__file__).parents[2] / "examples" / "row-of-holes.toml"
        return preffas.run(preffas.load_case(row, {"model.kind": "strip-yield", "law.c": c}))

    short, long = run(1e-12), run(1e-16)
    assert short.cycles < 1e9 < long.cycles
    assert (long.end, long.cycles) == (short.end, pytest.approx(1e4 * short.cycles, rel=2e-3))


def test_a_rare_peak_breaks_the_part_in_its_own_cycle(lumped):
    toughness = 170 * math.sqrt(math.pi * 0.0102)
    auto, cycle = jumps.both(SLOW | {"material": cases.METAL | {"toughness": toughness}})
    assert sum(lumped) > 0 and auto.end == cycle.end == "fracture"
    assert auto.cycles == pytest.approx(cycle.cycles, rel=2e-3)
    assert auto.cycles % 10 == cycle.cycles % 10


def test_the_cycle_limit_is_met_exactly(lumped):
    auto, cycle = jumps.both(SLOW, limit=456_789)
    assert sum(lumped) > 0 and auto.cycles == cycle.cycles == 456_789
    assert auto.curve_sizes[-1] - 10 == pytest.approx(cycle.curve_sizes[-1] - 10, rel=3e-3)


def test_a_crack_that_runs_into_compression_is_arrested(lumped):
    residual = {"kind": "table", "positions": [0, 10.1, 10.2, 100], "stresses": [0, 0, -400, -400]}
    tables = {"residual": residual, "crack": {"initial": 10, "final": 14}}
    auto, cycle = jumps.both(SLOW | tables | {"law": cases.ODD_LAWS["cut-off"] | {"c": 2e-13}})
    assert sum(lumped) > 0 and auto.end == cycle.end == "arrest"
    assert auto.curve_sizes[-1] == pytest.approx(cycle.curve_sizes[-1], abs=0.01)


def test_a_load_too_small_for_a_plastic_zone_does_not_hang_the_mesh():
    model = {"kind": "strip-yield", "step": 0.0005, "constraint": 3}
    tables = {"model": model, "crack": {"initial": 5, "final": 5.5}}
    assert cases.run(**SLOW | tables | {"load": cases.constant(1e-6, 0)}).end == "arrest"


@pytest.mark.parametrize(
    "changes", [{"law": cases.law("walker")}, {"once": {"values": [200], "at_size": 10.29}}]
)
def test_a_short_life_and_a_single_load_are_stepped(changes):
    auto, cycle = jumps.both(SLOW | changes)
    assert auto.cycles == cycle.cycles
