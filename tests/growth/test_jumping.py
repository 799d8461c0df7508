"""`auto` against `cycle`, under the models with memory."""

import dataclasses
import math
import threading

import numpy as np
import pytest

from preffas.analysis.growth.setup import block_of, problem_of
from preffas.errors import Cancelled
from preffas.growth.engine import grow
from preffas.growth.jumping import Jumper
from preffas.growth.models import MemoryModel, Wheeler
from preffas.growth.sampling import Sampler
from preffas.monitor import Monitor
from tests import cases
from tests.drawings import OFFSET
from tests.growth import jumps

WHEELER = {"kind": "wheeler", "exponent": 1.5}
SLOW = {"material": cases.METAL, "law": cases.law("walker", 20), "model": WHEELER}
each_model = pytest.mark.parametrize("model", jumps.MODELS, ids=lambda model: model["kind"])


@pytest.fixture
def jumped(monkeypatch):
    """The cycles of each run of jumps."""
    return jumps.skipped_by(Jumper, monkeypatch)


def agreeing(tables, rel=1e-3, limit=10**8):
    auto, cycle = jumps.both(tables, limit)
    assert auto.end == cycle.end
    assert auto.cycles == pytest.approx(cycle.cycles, rel=rel)
    return auto, cycle


def problem(**tables):
    case = cases.case(**SLOW | tables)
    return problem_of(case, block_of(case))


@pytest.mark.parametrize("seed", range(24))
def test_random_cases(seed):
    auto, cycle = jumps.both(jumps.lasting(jumps.random_tables(seed), 8e5), 3 * 10**6)
    assert auto.cycles == pytest.approx(cycle.cycles, rel=3e-3)
    if auto.end != cycle.end:  # a crack that runs through its last block may meet either first
        assert {auto.end, cycle.end} == {"fracture", "geometry-limit"}
        assert abs(auto.cycles - cycle.cycles) < cycle.cycles_per_block


@each_model
def test_most_of_a_long_life_is_jumped_over(model, jumped):
    auto, cycle = agreeing(SLOW | {"model": model, "law": cases.law("walker", 20)})
    assert sum(jumped) > 0.8 * auto.cycles
    sizes = np.interp(cycle.curve_cycles, auto.curve_cycles, auto.curve_sizes)
    assert sizes == pytest.approx(cycle.curve_sizes, rel=5e-3)


def test_a_life_beyond_stepping_has_its_closed_form():
    """With m = 2, a single overload's delay has an integral, and the rest is a logarithm."""
    result = cases.run(
        material={"yield_strength": 400},
        law={"kind": "paris", "c": 1e-16, "m": 2},
        geometry={"kind": "infinite-plate"},
        crack={"initial": 10, "final": 20},
        load=cases.constant(100, 0),
        once={"values": [200]},
        model={"kind": "wheeler", "exponent": 1},
    )
    front, zone = 11.25, 1 / 32  # the overload's, in mm, and the others' over the size
    free = front / (1 + zone)
    slowed = (front * (1 / 10 - 1 / free) - math.log(free / 10)) / zone
    life = (slowed + math.log(20 / free)) / (1e-16 * math.pi * 100**2)
    assert result.cycles == pytest.approx(life, rel=5e-4)


@each_model
@pytest.mark.parametrize("when", [{"at_size": 6}, {"after_cycles": 700_001}])
def test_a_single_overload(model, when):
    agreeing(SLOW | {"model": model, "once": {"values": [215], **when}})


def test_an_overload_beside_another_history_falls_in_the_same_cycle():
    bending = cases.sequence(np.random.default_rng(1).uniform(-20, 30, 200))
    tables = {"geometry": {"kind": "edge-crack", "width": 100}, "channel": {"bending": bending}}
    tables |= {"load": cases.sequence([20, 80] * 100), "once": {"values": [150], "at_size": 6}}
    auto, cycle = (grow(problem(stepping=way, **tables), Monitor()) for way in ("auto", "cycle"))
    assert auto.single_load_at == pytest.approx(cycle.single_load_at, abs=1)
    assert auto.life == pytest.approx(cycle.life, rel=1e-3)


def test_an_overload_that_stops_the_crack():
    once = {"values": [270], "at_size": 6}
    model = {"kind": "willenborg", "shut_off_ratio": 1.5}
    auto, cycle = agreeing(SLOW | {"model": model, "once": once})
    assert auto.end == "arrest"
    assert auto.final_crack == pytest.approx(cycle.final_crack, rel=1e-4)


def test_a_narrow_band_of_residual_stress_that_stops_the_crack(jumped):
    band = {"positions": [0, 9, 9.1, 9.3, 9.4, 50], "stresses": [0, 0, -900, -900, 0, 0]}
    tables = {"law": cases.law("threshold", 5), "load": cases.constant(50, 0)}
    tables |= {"residual": {"kind": "table", **band}}
    auto, cycle = agreeing(SLOW | tables)
    assert auto.end == "arrest" and sum(jumped) > 0
    assert auto.final_crack == pytest.approx(cycle.final_crack, rel=1e-4)


@pytest.mark.parametrize("at", [6.2, 7.0, 7.8, 8.6])
def test_a_band_that_leaves_no_trace_in_a_longer_crack_still_stops_it(at, jumped):
    """Its force and moment are zero, so samples on both sides of it do not show it."""
    band = {"positions": [0, *(at + 0.08 * np.arange(5)), 50]}
    band |= {"kind": "table", "stresses": [0, 0, 600, -1200, 600, 0, 0]}
    tables = {"law": cases.law("threshold"), "load": cases.constant(30, 0), "residual": band}
    auto, cycle = agreeing(SLOW | tables, limit=2 * 10**6)
    assert at < auto.final_crack < at + 0.32 and sum(jumped) > 0
    assert auto.final_crack == pytest.approx(cycle.final_crack, rel=1e-4)


def test_a_smooth_profile_takes_no_more_trial_cycles_than_a_plain_case(monkeypatch):
    counts, stepped = [], Sampler._stepped
    monkeypatch.setattr(
        Sampler, "_stepped", lambda *given: counts.append(given[3]) or stepped(*given)
    )
    grow(problem(), Monitor())
    plain = sum(counts)
    counts.clear()
    agreeing(SLOW | {"residual": {"kind": "table", "positions": [0, 50], "stresses": [20, -10]}})
    assert 0 < sum(counts) < 1.5 * plain


@pytest.mark.parametrize("model", jumps.MODELS[:-1:2], ids=lambda model: model["kind"])
@pytest.mark.parametrize("crack", [1, 4], ids=["as it grows", "between the tips"])
def test_the_highest_peak_moves_to_another_cycle(model, crack, jumped):
    """Bending counts for less in a deep crack, and at the deepest point of a surface crack."""
    tension, bending = np.tile([10.0, 50], 500), np.zeros(1000)
    tension[301], tension[701], bending[701] = 85, 20, 90
    geometry, sizes = jumps.CRACKS[crack]
    tables = {
        "geometry": geometry,
        "crack": sizes | {"final": 20},
        "model": model,
        "law": cases.law("walker", 0.5),
    }
    tables |= {"load": cases.sequence(tension), "channel": {"bending": cases.sequence(bending)}}
    auto, _ = agreeing(SLOW | tables)
    assert sum(jumped) > 0.9 * auto.cycles


@pytest.mark.parametrize(("cycles", "slower"), [(2000, 20), (20_000, 150)])
def test_failure_at_a_rare_peak(cycles, slower, jumped):
    tables = {"material": cases.METAL | {"toughness": 40}, "law": cases.law("walker", slower)}
    tables |= {"load": cases.overloads(cycles=cycles)}
    auto, cycle = agreeing(SLOW | tables, rel=3e-3)
    assert auto.end == "fracture" and sum(jumped) > 0
    assert auto.cycles % auto.cycles_per_block == cycle.cycles % cycle.cycles_per_block


def test_breakthrough():
    geometry, crack = jumps.CRACKS[3]
    auto, cycle = agreeing(SLOW | {"geometry": geometry, "crack": crack | {"final": 20}})
    assert auto.breakthrough == pytest.approx(cycle.breakthrough, rel=1e-3)


@each_model
def test_a_block_that_grows_the_crack_through_much_of_the_zone(model, jumped):
    tables = {"material": cases.CLOSURE | {"yield_strength": 3000}, "model": model}
    agreeing(SLOW | tables | {"load": cases.overloads(cycles=1000)}, rel=2e-3)


def test_several_cracks(jumped):
    crack = {"initial": 1.27, "secondary": 0.127, "final": 11.9}
    agreeing(
        SLOW | {"geometry": OFFSET | {"cracks": 2}, "crack": crack, "law": cases.law("walker", 100)}
    )
    assert sum(jumped) > 0


@pytest.mark.parametrize("model", ["onera", "corpus"])
def test_the_figures_show_the_same_opening_stresses(model):
    auto, cycle = (
        grow(problem(model=model, stepping=way), Monitor()).opening for way in ("auto", "cycle")
    )
    assert auto == pytest.approx(cycle, rel=1e-3)


def test_a_model_that_says_nothing_is_stepped(monkeypatch, jumped):
    monkeypatch.setattr(Wheeler, "is_renewed", MemoryModel.is_renewed)
    agreeing(SLOW, rel=0)
    assert not jumped


def test_the_cycle_limit_is_met_exactly():
    auto, cycle = agreeing(SLOW, rel=0, limit=1_000_003)
    assert auto.final_crack == pytest.approx(cycle.final_crack, rel=1e-3)


def test_only_stepped_cycles_count_towards_their_limit():
    limited = dataclasses.replace(problem(), stepped_limit=500_000)
    assert grow(limited, Monitor()).end.value == "net-section-yield"
    stepped = grow(dataclasses.replace(limited, may_integrate=False), Monitor())
    assert (stepped.end.value, stepped.curve.cycles[-1]) == ("cycle-limit", 500_000)


def test_cancel_is_heard_between_jumps(jumped):
    cancel = threading.Event()
    monitor = Monitor(lambda share: share > 0.7 and cancel.set(), cancel)
    with pytest.raises(Cancelled):
        grow(problem(law=cases.law("walker", 1e5)), monitor)
    assert not any(jumped)  # it did not wait for the first run of jumps to end


def test_a_gradient_that_shrinks_the_zone_needs_the_geometry_more_often(monkeypatch):
    """The zone becomes small beside the crack, and the retardation is very steep within it."""
    dice = np.random.default_rng(0)
    levels = np.column_stack([dice.uniform(0, 40, 60), dice.uniform(50, 100, 60)]).ravel()
    tables = {"material": cases.CLOSURE | {"yield_strength": 700}, "load": cases.sequence(levels)}
    tables |= {"geometry": jumps.CRACKS[2][0], "crack": {"initial": 0.5, "final": 15}}
    tables |= {"gradient": {"positions": [0, 0.8, 1.1, 100], "factors": [1.3, 1.2, 0.5, 0.5]}}
    tables |= {"model": {"kind": "willenborg", "shut_off_ratio": 1.45}}
    tables |= {"law": cases.ODD_LAWS["walker"]}
    found = grow(problem(stepping="cycle", **tables), Monitor())
    monkeypatch.setattr("preffas.growth.stepping.HOLD", 1e-9)
    assert found.life == pytest.approx(
        grow(problem(stepping="cycle", **tables), Monitor()).life, rel=1e-3
    )
