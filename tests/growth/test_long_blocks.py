"""The arithmetic that serves many cycles at once, against one cycle at a time."""

import itertools
import math

import numpy as np
import pytest

from preffas.analysis.growth.setup import block_of, problem_of
from preffas.evidence.likeness import PIECE, likeness_of
from preffas.growth.chunks import CHUNK, LARGEST_CHANGE, chunk_weight, chunks_of
from preffas.growth.laws import LAWS
from preffas.growth.powers import MANY, powers
from tests import cases

POWER_LAWS = [law for law in cases.ODD_LAWS.values() if LAWS[law["kind"]].is_power_law]


@pytest.mark.parametrize("exponent", [-0.63, 0, 1, 2.6, 3.1, 20])
@pytest.mark.parametrize(("decades", "error"), [(3, 2e-14), (300, 2e-13)])
def test_powers_equal_the_librarys(exponent, decades, error):
    reach = decades / max(exponent, 1)
    bases = 10 ** np.random.default_rng(1).uniform(-reach, reach, MANY)
    edges = np.outer([0.5, 1, math.sqrt(2), 2], [1 - 2e-16, 1, 1 + 3e-16]).ravel()
    bases = np.append(bases, edges)
    expected = [math.pow(base, exponent) for base in bases]
    np.testing.assert_allclose(powers(bases, exponent), expected, rtol=error)


@pytest.mark.parametrize("exponent", [-0.5, 0, 1e-3, 3, 3.1, 20, math.inf, math.nan])
def test_powers_of_extreme_numbers(exponent):
    extremes = [0, 1, -2, -1e300, 5e-324, 1e-310, 1e-200, 1e200, 1.7e308, math.inf, math.nan]
    bases = np.resize([*extremes, -math.inf, -math.nan], MANY)
    with np.errstate(all="ignore"):
        np.testing.assert_allclose(powers(bases, exponent), np.power(bases, exponent), rtol=1e-13)


@pytest.mark.parametrize("model", ["none", "preffas"])
@pytest.mark.parametrize("law", POWER_LAWS, ids=lambda law: law["kind"])
def test_the_weights_of_a_long_block_are_the_laws_rates(law, model):
    load = cases.sequence(np.random.default_rng(2).normal(30, 60, 4 * MANY))
    case = cases.case(law=law, model=model, material=cases.ODD_METAL, load=load)
    problem = problem_of(case, block_of(case))
    assert len(problem.block) > MANY
    expected = problem.rates.of(problem.cycles)
    assert 0 < np.count_nonzero(expected) < len(expected)
    np.testing.assert_allclose(problem.weights, expected, rtol=1e-13)
    assert problem.rates.weights(problem.block) is not None


@pytest.mark.parametrize("law", POWER_LAWS, ids=lambda law: law["kind"])
def test_a_long_block_with_a_range_beyond_the_vectors_reach(law):
    values = np.tile([0.0, 100], MANY)
    values[101] = 1e-200
    case = cases.case(law=law, model="none", material=cases.ODD_METAL, load=cases.sequence(values))
    problem = problem_of(case, block_of(case))
    assert problem.rates.weights(problem.block) is None
    np.testing.assert_array_equal(problem.weights, problem.rates.of(problem.cycles))


@pytest.mark.parametrize("change", [-0.99, 0, 0.99])
def test_a_chunk_grows_the_crack_as_its_cycles_do(change):
    weights = np.random.default_rng(3).uniform(0, 1e-9, CHUNK + 5)
    chunks = chunks_of(weights, weights)
    for at, own in enumerate((weights[:CHUNK], weights[CHUNK:])):
        slope, grown = change * LARGEST_CHANGE / own.sum(), 0.0
        for weight in own:
            grown += weight * (1 + slope * grown)
        assert chunk_weight(chunks, at, slope) == pytest.approx(grown, rel=5e-11, abs=0)
        assert math.isnan(chunk_weight(chunks, at, 1.01 * LARGEST_CHANGE / own.sum()))


def plain_life(cycles, toughness):
    size = 2e-3
    for done, (valley, peak) in enumerate(itertools.cycle(cycles.tolist())):
        if peak * math.sqrt(math.pi * size) >= toughness:
            return done, "fracture"
        size += 3e-11 * ((peak - valley) * math.sqrt(math.pi * size)) ** 3.1
        if size >= 4e-3:
            break
    return done + 1, "final-size"


@pytest.mark.parametrize("cycles", [7, 300, MANY + 1000])
@pytest.mark.parametrize("toughness", [None, 18], ids=["final-size", "fracture"])
def test_a_life_in_chunks_equals_a_plain_loop_to_the_cycle(cycles, toughness):
    values = np.random.default_rng(cycles).uniform([10, 60], [50, 120], (cycles, 2))
    values[cycles // 2, 1] = 200
    tables = {
        "law": {"kind": "paris", "c": 3e-11, "m": 3.1, "rate_unit": "m/cycle"},
        "material": cases.CLOSURE | ({"toughness": toughness} if toughness else {}),
        "geometry": {"kind": "infinite-plate"},
        "crack": {"initial": 2, "final": 4},
        "load": cases.sequence(values.ravel()),
        "model": "none",
    }
    tables["solver"] = {"counting": "rises"}
    life, end = plain_life(values, toughness or math.inf)
    result = cases.run(stepping="cycle", **tables)
    assert end == ("fracture" if toughness else "final-size")
    assert (result.cycles, result.end) == (pytest.approx(life, abs=1), end)


@pytest.mark.parametrize("limit", [10 * CHUNK - 1, 10 * CHUNK, 10 * CHUNK + 1])
def test_the_cycle_limit_is_met_within_a_chunk(limit):
    result = cases.run(stepping="cycle", law=cases.law("paris", 1e3), solver={"cycle_limit": limit})
    assert (result.cycles, result.end) == (limit, "cycle-limit")


@pytest.mark.parametrize(("outliers", "kind"), [(0.09, "repeated overloads"), (0.3, "other")])
def test_overloads_are_recognised_among_many_peaks(outliers, kind):
    random = np.random.default_rng(4)
    shares = [outliers / 2, 1 - outliers, outliers / 2]
    peaks = random.choice([60, 100, 150], 5000, p=shares) * random.uniform(0.95, 1.05, 5000)
    case = cases.case(load=cases.sequence(np.column_stack([0 * peaks, peaks]).ravel()))
    assert likeness_of(problem_of(case, block_of(case))).kind == kind


@pytest.mark.parametrize(
    ("peaks", "kind"), [([100, 150], "repeated overloads"), ([100, 150, 150], "other")]
)
def test_at_most_every_second_peak_of_a_long_block_is_an_overload(peaks, kind):
    peaks = np.tile(peaks, PIECE)
    case = cases.case(load=cases.sequence(np.column_stack([0 * peaks, peaks]).ravel()))
    assert likeness_of(problem_of(case, block_of(case))).kind == kind


def test_a_listed_load_cannot_be_changed_through_its_signal():
    with pytest.raises(ValueError, match="read-only"):
        cases.case(load=cases.sequence([0, 100])).load.signal()[0] = 50


@pytest.mark.parametrize(("rare", "end"), [(11, "arrest"), (200, "cycle-limit")])
def test_one_cycle_of_a_long_block_prevents_an_arrest(rare, end):
    values = np.tile([0.0, 10], 20_000)
    values[12_345] = rare
    tables = {"law": cases.law("threshold"), "model": "none", "load": cases.sequence(values)}
    assert cases.run(stepping="cycle", solver={"cycle_limit": 50_000}, **tables).end == end
