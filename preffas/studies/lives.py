"""The lives of many variants of a case. A worker process runs `evaluate` and nothing else."""

from __future__ import annotations

import dataclasses
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from preffas.analysis.growth.result import Result
from preffas.analysis.growth.runner import run_block
from preffas.analysis.growth.setup import block_of
from preffas.analysis.notch.runner import INITIATION, NO_DAMAGE, NotchResult, run_notch_block
from preffas.analysis.running import with_model
from preffas.arrays import Floats
from preffas.case.file import load_case
from preffas.case.growth import GrowthCase
from preffas.case.notch import NotchCase
from preffas.case.study import LOAD_FACTOR
from preffas.errors import InputError
from preffas.growth.ends import End
from preffas.loads.counting import Block
from preffas.monitor import Monitor
from preffas.notices import Notice, caution

IMPOSSIBLE = "impossible"
ENDS = (*(end.value for end in End), INITIATION, NO_DAMAGE, IMPOSSIBLE)
# A life is a row: why it ended (an index in ENDS), the first and last size, the cycles until the
# end or the critical size, the chance that every inspection missed the crack until then, and the
# cycles at PANELS + 1 sizes that are evenly spaced in the logarithm. The last is the life.
END, FIRST_SIZE, LAST_SIZE, SAFE_LIFE, MISSED, MARKS = range(6)
PANELS = 16
LIFE = MARKS + PANELS
FRACTIONS = np.linspace(0, 1, PANELS + 1)

SCHEDULE = "inspections"  # among a life's changes: the Schedule to inspect it by
# Among the changes: the row goes on after the life, with the cycles at FINE_FRACTIONS.
FINE_CURVE = "fine curve"
FINE_FRACTIONS = np.linspace(0, 1, 4 * PANELS + 1)

Changes = Mapping[str, Any]
Subject = GrowthCase | NotchCase  # what can be studied


class Lives(NamedTuple):
    """`notes` counts the rows that raised each notice, or were impossible for each key."""

    rows: Floats
    notes: Counter[Notice]


def run_variant(
    case: Subject, block: Block, changes: Changes, monitor: Monitor
) -> Result | NotchResult:
    """`block` is the case's own, and serves unless the changes touch the load."""
    changes = {key: value for key, value in changes.items() if key not in (SCHEDULE, FINE_CURVE)}
    if (factor := changes.pop(LOAD_FACTOR, 1.0)) <= 0:
        raise InputError(LOAD_FACTOR, "must be above 0")
    if (kind := changes.pop("model.kind", None)) and isinstance(case, GrowthCase):
        case = with_model(case, kind)
        # A key of one model means nothing to the others that it is compared with.
        own = {f"model.{name}" for name in case.model.parameters()}
        changes = {k: v for k, v in changes.items() if k in own or not k.startswith("model.")}
    if factor != 1 and isinstance(case, GrowthCase) and case.once:
        changes["once.values"] = [value * factor for value in case.once.values]
    variant = load_case(case, changes) if changes else case
    if any(key.startswith(("load.", "channel.", "editing.", "solver.counting")) for key in changes):
        block = block_of(variant)
    if not any(key.startswith("editing.") for key in changes):
        block = dataclasses.replace(block, unedited=None)  # the case itself shows that effect
    if factor != 1:
        block = _scaled(block, factor)
    if isinstance(variant, NotchCase):
        return run_notch_block(variant, block, monitor)
    return run_block(variant, block, monitor)


def _scaled(block: Block, factor: float) -> Block:
    unedited = None if block.unedited is None else _scaled(block.unedited, factor)
    in_step = block.in_step and block.in_step._replace(levels=block.in_step.levels * factor)
    valleys, peaks = block.valleys * factor, block.peaks * factor
    return dataclasses.replace(
        block, valleys=valleys, peaks=peaks, unedited=unedited, in_step=in_step
    )


def evaluate(
    case: Subject, block: Block, jobs: Sequence[Changes], monitor: Monitor | None = None
) -> Lives:
    fine = FINE_FRACTIONS if any(FINE_CURVE in job for job in jobs) else ()
    rows, notes = np.full((len(jobs), LIFE + 1 + len(fine)), np.nan), Counter[Notice]()
    for row, changes in zip(rows, jobs, strict=True):
        try:
            result = run_variant(case, block, changes, monitor or Monitor())
        except InputError as error:
            row[END] = ENDS.index(IMPOSSIBLE)
            notes[caution("impossible", f"Impossible: {error}")] += 1
            continue
        notes.update(result.notices)
        if isinstance(result, NotchResult):
            row[END], row[LIFE] = ENDS.index(result.end), result.cycles
            continue
        first, last = result.curve_sizes[[0, -1]]
        row[:MISSED] = ENDS.index(result.end), first, last, result.safe_cycles
        if schedule := changes.get(SCHEDULE):
            row[MISSED] = schedule.missed(result.curve_cycles, result.curve_sizes, row[SAFE_LIFE])
        sizes = first * (last / first) ** np.append(FRACTIONS, fine)
        row[MARKS:] = np.interp(sizes, result.curve_sizes, result.curve_cycles)
        row[MARKS], row[LIFE] = 0, result.cycles
    return Lives(rows, merged(notes))


def missed_of(rows: Floats) -> Floats:
    """The chance that the inspections miss each crack. None sees an impossible case coming."""
    return np.nan_to_num(rows[:, MISSED], nan=1.0)


def merged(notes: Counter[Notice]) -> Counter[Notice]:
    """Notices that differ only in their figures count as one, in the words of the first."""
    first: dict[tuple[str, str], Notice] = {}
    together = Counter[Notice]()
    for notice, count in notes.items():
        wording = "".join(c for c in notice.text if c.isalpha() and c != "e")
        together[first.setdefault((notice.code, wording), notice)] += count
    return together


def joined(parts: Sequence[Lives]) -> Lives:
    notes = sum((part.notes for part in parts), Counter[Notice]())
    return Lives(np.concatenate([part.rows for part in parts]), merged(notes))


def counts_by_end(rows: Floats) -> dict[str, int]:
    counts = np.bincount(rows[:, END].astype(int), minlength=len(ENDS))
    return {end: int(count) for end, count in zip(ENDS, counts, strict=True) if count}
