"""The tables of a crack-growth case that have no `kind`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from preffas.case.from_model import NOTICES, PEAK, PLAIN, codes_in
from preffas.errors import quote, suggest
from preffas.growth.geometries import GEOMETRIES
from preffas.parameters import choice, declare, number
from preffas.section import Section
from preffas.units import Quantity

LENGTH = Quantity.LENGTH
SEVERAL = ("secondary", "secondary_depth", "continuing")


@dataclass(frozen=True, kw_only=True)
class Crack(Section):
    section = "crack"

    initial: float = number(
        "Initial size", "The crack's size at the start.", LENGTH, above=0, typical=4
    )
    initial_depth: float | None = number(
        "Initial depth",
        "The depth of a part-through crack at the start. Its size is measured on the surface. "
        "For an embedded flaw, give half its height.",
        LENGTH,
        default=None,
        above=0,
    )
    final: float | None = number(
        "Final size",
        "The run ends at this size. Leave it out to run until the part fails.",
        LENGTH,
        default=None,
        above=0,
    )
    required_load: float | None = number(
        "Required residual strength",
        "The life ends when the part could no longer carry this load, such as the limit load. It "
        "is never applied, so it delays nothing.",
        Quantity.LOAD,
        default=None,
        above=0,
    )
    secondary: float | None = number(
        "Other cracks' size",
        "The initial size of the crack on the other side of the hole. In an outline, every hole on "
        "the crack's line gets one too, on its far side. They all grow together.",
        LENGTH,
        default=None,
        above=0,
    )
    secondary_depth: float | None = number(
        "Other crack's depth",
        "Its initial depth. Leave it out to make it equal to that crack's size.",
        LENGTH,
        default=None,
        above=0,
    )
    continuing: bool = declare(
        "flag",
        "Go on when a ligament breaks",
        "The next crack then carries on. The size is the whole length of the damage from then on.",
        default=False,
    )
    net_section_check: bool = declare(
        "flag",
        "Stop at net-section yield",
        "End the run when the stress in the uncracked section reaches the yield strength.",
        default=True,
    )

    assessment_diagram: bool = declare(
        "flag",
        "Use the failure assessment diagram",
        "Judge fracture and yielding together, by BS 7910's option 1, in place of each alone.",
        default=False,
    )
    stop_at_leak: bool = declare(
        "flag",
        "Stop when it breaks through",
        "End the run when a part-through crack reaches the far face, where a vessel leaks.",
        default=False,
    )
    from_model: str | None = declare(
        "text",
        "From a model",
        "How the stress was taken from a hot spot. Remove a word once you have dealt with its "
        "warning.",
        default=None,
    )

    @classmethod
    def uses(cls, name: str, case: Mapping[str, Any]) -> bool:
        if name == "from_model":
            return name in cls.keys_in(case)
        if name == "net_section_check":
            return not cls.keys_in(case).get("assessment_diagram")
        if name not in ("initial_depth", "stop_at_leak", *SEVERAL):
            return True
        geometry = case["geometry"]
        if name in SEVERAL and not (geometry.get("cracks") == 2 or geometry["kind"] == "outline"):
            return False
        return name in ("secondary", "continuing") or GEOMETRIES[geometry["kind"]].tips == 2

    @property
    def others(self) -> tuple[float, float]:
        """The initial size and depth of the other cracks."""
        size, depth = self.secondary or self.initial, self.secondary or self.initial_depth
        return size, (self.initial_depth and (self.secondary_depth or depth)) or 0.0

    def conflicts(self) -> Iterator[tuple[str, str]]:
        known = (*PLAIN, *NOTICES)
        words = (each for each in codes_in(self.from_model) if not PEAK.fullmatch(each))
        for code in [each for each in words if each not in known][:1]:
            yield "from_model", f"{quote(code)} is not known; {suggest(code, known)}"
        if self.final is not None and self.final <= self.initial:
            yield "final", f"must be above the initial size ({self.initial:g}), not {self.final:g}"


@dataclass(frozen=True, kw_only=True)
class Solver(Section):
    section = "solver"

    counting: str = choice(
        "Counting",
        "Rainflow pairs peaks and valleys as closed loops. Rises pairs each valley with the "
        "next peak, as some older tables do.",
        *("rainflow", "rises"),
        default="rainflow",
    )
    stepping: str = choice(
        "Stepping",
        "Blocks are skipped where that changes the life by less than 0.1 %, or 0.5 % under a "
        "model with memory, unless every cycle is asked for.",
        *("auto", "cycle"),
        default="auto",
    )
    cycle_limit: int | None = declare(
        "integer",
        "Cycle limit",
        "The run ends after this many cycles. If left out: 1e13 where blocks can be skipped, "
        "and otherwise what can be stepped in a few minutes.",
        default=None,
        at_least=1,
    )
