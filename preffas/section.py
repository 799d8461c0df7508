"""A table of a case file as an immutable value that is valid once it exists."""

from __future__ import annotations

import dataclasses
import functools
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar, Self, cast

from preffas.errors import Fault, InputError, raise_faults, suggest
from preffas.parameters import Parameter
from preffas.provenance import FileRead
from preffas.units import Quantity, Units, rescale


@dataclass(frozen=True, kw_only=True)
class Section:
    """Subclasses declare their keys as fields, with `preffas.parameters`."""

    section: ClassVar[str]

    def __post_init__(self) -> None:
        accepted, faults = self._accept(vars(self))
        raise_faults(faults)
        vars(self).update(accepted)
        raise_faults(Fault(self.key(name), cause) for name, cause in self.conflicts())

    def conflicts(self) -> Iterator[tuple[str, str]]:
        """(key, cause) for values that are each allowed, but not together."""
        yield from ()

    def files_read(self, units: Units) -> tuple[FileRead, ...]:
        """How the files that this table names were understood. `units` are the case's.

        A load's file or a result file is too large to read twice: its Block or Model says this.
        """
        return ()

    @classmethod
    def uses(cls, name: str, case: Mapping[str, Any]) -> bool:
        """Whether a key matters in a case with this content. The window hides those that do not."""
        return True

    @classmethod
    def keys_in(cls, case: Mapping[str, Any]) -> Any:
        """This section's part of a case's content."""
        return at_place(case, cls.section)

    @classmethod
    def key(cls, name: str) -> str:
        return f"{cls.section}.{name}" if cls.section else name

    @classmethod
    def parameters(cls) -> dict[str, Parameter]:
        return _parameters(cast(Any, cls))

    @classmethod
    def from_dict(cls, values: Mapping[str, object]) -> Self:
        """Build from a file's keys. Every fault is reported, unknown keys first."""
        declared, values = cls.parameters(), dict(values)
        for name, parameter in declared.items():
            if parameter.alias and parameter.alias in values:
                if name in values:
                    cause = f'is another name for "{name}"; give only one of them'
                    raise InputError(cls.key(parameter.alias), cause)
                values[name] = values.pop(parameter.alias)
        unknown = [
            Fault(cls.key(name), f"unknown key; {suggest(name, declared)}")
            for name in values
            if name not in declared
        ]
        if unknown or any(p.required and name not in values for name, p in declared.items()):
            raise_faults(unknown + cls._accept(values)[1])
        return cls(**values)

    def to_dict(self) -> dict[str, Any]:
        """The keys as TOML holds them."""
        return {
            name: _plain(value)
            for name in self.parameters()
            if (value := getattr(self, name)) is not None
        }

    def converted(self, old: Units, new: Units) -> Self:
        """The same table, with its values changed from `old` units to `new`."""
        changes = self.convert_values(vars(self), old, new)
        return dataclasses.replace(self, **changes) if changes else self

    @classmethod
    def convert_values(cls, values: Mapping[str, Any], old: Units, new: Units) -> dict[str, Any]:
        """Those of `values` that change from `old` units to `new`, converted."""
        changes: dict[str, Any] = {}
        for name, parameter in _convertible(cast(Any, cls)):
            if (value := values.get(name)) is None:
                continue
            if parameter.form == "rows":
                changes[name] = tuple(_converted_row(row, parameter, old, new) for row in value)
            elif (factor := old.size(parameter.quantity) / new.size(parameter.quantity)) != 1:
                changes[name] = _rescaled(value, factor)
        return changes

    @classmethod
    def _accept(cls, values: Mapping[str, object]) -> tuple[dict[str, object], list[Fault]]:
        accepted, faults = {}, []
        for name, parameter in cls.parameters().items():
            if name in values:
                try:
                    accepted[name] = parameter.accept(values[name])
                except ValueError as error:
                    faults.append(Fault(cls.key(name), str(error)))
            elif parameter.required:
                faults.append(Fault(cls.key(name), f"is missing ({parameter.label})"))
        return accepted, faults


@dataclass(frozen=True, kw_only=True)
class Kind(Section):
    """One of the alternatives that a table's `kind` key chooses between."""

    kind: ClassVar[str]
    label: ClassVar[str]
    equation: ClassVar[str]
    source: ClassVar[str] = ""

    def to_dict(self) -> dict[str, Any]:
        return {"kind": self.kind, **super().to_dict()}


def at_place(content: Mapping[str, Any], place: str) -> Any:
    """The table at a dotted place such as "channel.bending", or an empty one."""
    for name in place.split("."):
        content = content.get(name, {})
    return content


@functools.cache
def _parameters(table: Any) -> dict[str, Parameter]:
    declared = {
        field.name: field.metadata["parameter"]
        for field in dataclasses.fields(table)
        if field.metadata
    }
    # Keys inherited from a base class are general options; a kind's own keys matter more.
    general = ("rate_unit", "k_unit", "constants_from", "hours_per_block", "flights_per_block")
    return {name: declared[name] for name in sorted(declared, key=general.__contains__)}


@functools.cache
def _convertible(table: Any) -> list[tuple[str, Parameter]]:
    """The keys that may change with the units, but for a law's C."""
    return [
        (name, parameter)
        for name, parameter in _parameters(table).items()
        if parameter.form == "rows"
        or parameter.quantity not in (Quantity.NUMBER, Quantity.COEFFICIENT)
    ]


def _plain(value: object) -> object:
    if isinstance(value, tuple):
        if value and isinstance(value[0], float):  # a long history must not take a call for each
            return list(value)
        return [_plain(item) for item in value]
    return str(value) if isinstance(value, Path) else value


def _converted_row(row: Any, parameter: Parameter, old: Units, new: Units) -> tuple[Any, ...]:
    quantities = (parameter.column(index).quantity for index in range(len(row)))
    factors = (old.size(quantity) / new.size(quantity) for quantity in quantities)
    return tuple(
        cell if factor == 1 else rescale(cell, factor)
        for cell, factor in zip(row, factors, strict=True)
    )


def _rescaled(value: Any, factor: float) -> Any:
    if isinstance(value, tuple | list):
        return tuple(rescale(item, factor) for item in value)
    return rescale(value, factor)
