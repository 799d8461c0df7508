"""Random cases with memory, long enough for `auto` to jump in."""

import numpy as np

import preffas
from tests import cases

MODELS = [
    {"kind": "generalised-wheeler"},
    {"kind": "wheeler", "exponent": 2.5},
    {"kind": "willenborg", "shut_off_ratio": 2.6},
    {"kind": "willenborg", "zone": "plane-strain", "threshold": 2},
    {"kind": "onera", "alpha": 0.4},
    {"kind": "corpus", "thickness": 2},
]
HOLE = {"width": 100, "diameter": 8, "cracks": 1}
CRACKS = [
    ({"kind": "centre-crack", "width": 100}, {"initial": 3}),
    ({"kind": "edge-crack", "width": 60}, {"initial": 2, "final": 20}),
    ({"kind": "hole-crack", **HOLE}, {"initial": 0.5, "final": 25}),
    ({"kind": "hole-corner-crack", "thickness": 3, **HOLE}, {"initial": 1, "initial_depth": 0.6}),
    ({"kind": "surface-crack", "width": 100, "thickness": 6}, {"initial": 3, "initial_depth": 2}),
]
LAWS = [law for name, law in cases.ODD_LAWS.items() if name != "paris-elber"]


def random_tables(seed):
    rng = np.random.default_rng(seed)
    geometry, crack = CRACKS[rng.integers(len(CRACKS))]
    count, top = rng.choice([1, 2, 7, 60, 700]), rng.uniform(40, 130)
    peaks = top * rng.uniform(0.5, 1, count)
    peaks[rng.integers(count)] = top * rng.uniform(1, 1.6)
    valleys = top * rng.uniform(rng.choice([-0.5, 0, 0.3]), 0.45, count)
    tables = {
        "material": cases.METAL | {"toughness": rng.choice([35.0, 90.0])},
        "law": LAWS[rng.integers(len(LAWS))],
        "geometry": geometry,
        "crack": crack,
        "load": cases.sequence(np.column_stack([valleys, peaks]).ravel()),
        "model": MODELS[rng.integers(len(MODELS))],
    }
    if rng.random() < 0.4:
        values = [peaks.max() * rng.uniform(1.05, 1.7), -top * rng.random()][: rng.integers(1, 3)]
        tables["once"] = {"values": values, "at_size": crack["initial"] * rng.uniform(1.01, 2)}
    extra = rng.integers(6)
    if extra < 2 and geometry["kind"] != "surface-crack":
        at = crack["initial"] * rng.uniform(1.2, 3)
        width, stress = at * rng.choice([0.03, 0.3, 1]), top * rng.uniform(-1.2, 0.8)
        positions = [0, at, at + width, at + 2 * width, 100]
        stresses = [0.2 * top, 0.2 * top, stress, 0, 0]
        tables["residual"] = {"kind": "table", "positions": positions, "stresses": stresses}
    elif extra == 2 and geometry["kind"] in ("edge-crack", "surface-crack"):
        tables["channel"] = {"bending": cases.sequence(top * rng.uniform(-0.3, 0.5, 2 * count))}
    return tables


def lasting(tables, cycles):
    """The tables, with the law's rates scaled to give a life of about so many cycles."""
    for _ in range(2):
        result = cases.run(**tables, solver={"cycle_limit": 10**11})
        if result.end in ("arrest", "cycle-limit") or result.cycles < 2:
            break
        law = tables["law"]
        scaled = {k: law[k] * result.cycles / cycles for k in ("c", "c1", "c2", "d") if k in law}
        tables = tables | {"law": law | scaled}
    return tables


def both(tables, limit=10**8):
    """The results of `auto` and of `cycle`."""
    given = tables | {"solver": {"cycle_limit": limit}}
    return [preffas.run(cases.case(stepping=way, **given)) for way in ("auto", "cycle")]


def skipped_by(skipper, monkeypatch):
    """A list that gets the cycles of each call of a Jumper's or a Lumper's `advance`."""
    found, advance = [], skipper.advance

    def counted(self, track, *rest):
        before = track.cycles
        advance(self, track, *rest)
        found.append(track.cycles - before)

    monkeypatch.setattr(skipper, "advance", counted)
    return found
