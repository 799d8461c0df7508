"""Fatigue life: crack growth with and without load interaction. Start with `load_case` and `run`.

Only the names in `__all__` are public. They are imported at first use, so that the command line
and the window start at once.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from preffas.analysis.growth.result import Result
    from preffas.analysis.running import compare, run
    from preffas.case.base import Case
    from preffas.case.file import load_case, save_case
    from preffas.errors import Cancelled, InputError
    from preffas.fitting.fitting import fit
    from preffas.loads.rainflow import count
    from preffas.present.report.writing import save_report
    from preffas.studies.ranking import rank
    from preffas.studies.study import study

__version__ = "0.1.0"
__all__ = [
    "Cancelled",
    "Case",
    "InputError",
    "Result",
    "compare",
    "count",
    "fit",
    "load_case",
    "rank",
    "run",
    "save_case",
    "save_report",
    "study",
]

_HOMES = {
    "Cancelled": "errors",
    "Case": "case.base",
    "InputError": "errors",
    "Result": "analysis.growth.result",
    "compare": "analysis.running",
    "count": "loads.rainflow",
    "fit": "fitting.fitting",
    "load_case": "case.file",
    "rank": "studies.ranking",
    "run": "analysis.running",
    "save_case": "case.file",
    "save_report": "present.report.writing",
    "study": "studies.study",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'preffas' has no attribute {name!r}")
    globals()[name] = found = getattr(importlib.import_module(f"preffas.{_HOMES[name]}"), name)
    return found


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
