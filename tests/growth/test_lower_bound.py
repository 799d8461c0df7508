import dataclasses

import pytest

from preffas.analysis.growth.setup import block_of, problem_of
from preffas.growth.engine import grow
from preffas.growth.lower_bound import clearly_outlasts
from preffas.growth.models.none import NoInteraction
from preffas.monitor import Monitor
from tests import cases
from tests.growth import jumps


def bare_and_leg(**tables):
    case = cases.case(**tables)
    problem = problem_of(case, block_of(case))
    return dataclasses.replace(problem, model=NoInteraction()), grow(problem, Monitor()).legs[0]


@pytest.mark.parametrize("seed", range(12))
def test_it_never_claims_more_than_the_life(seed):
    tables = jumps.random_tables(seed) | {"model": {"kind": "wheeler", "exponent": 6}}
    tables.pop("once", None)
    bare, leg = bare_and_leg(**tables, solver={"cycle_limit": 10**8})
    plain = grow(bare, Monitor())
    assert plain.end.value in ("arrest", "cycle-limit") or not clearly_outlasts(
        bare, leg, plain.life
    )


@pytest.mark.parametrize(("geometry", "crack"), jumps.CRACKS, ids=lambda each: each.get("kind"))
def test_it_tells_a_life_of_ten_times_as_long(geometry, crack):
    tables = {"material": cases.METAL, "law": cases.law("walker", 100), "model": "willenborg"}
    bare, leg = bare_and_leg(geometry=geometry, crack=crack | {"final": 20}, **tables)
    life = grow(bare, Monitor()).life
    assert clearly_outlasts(bare, leg, life / 10) and not clearly_outlasts(bare, leg, life / 2)
