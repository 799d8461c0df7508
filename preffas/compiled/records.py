"""Records: named fields in one block of memory, which Python and compiled code both read."""

from __future__ import annotations

import functools
import sys
from typing import Any, ClassVar, NamedTuple, dataclass_transform

import numpy as np

_LINE = 64  # bytes
_SCALARS = {"float": "f8", "int": "i8", "bool": "?", "Address": "i8", "Pointer": "i8"}


class _Array(NamedTuple):
    length: int | None
    kind: str


def array(length: int | None = None, kind: str = "f8") -> Any:
    """Declares an array, of zeros unless it is given.

    The last field of a record may leave out its length, and takes that of its value. Compiled code
    does not know that length, so the record must hold it in another field.
    """
    return _Array(length, kind)


@dataclass_transform(kw_only_default=True)
class Record:
    """Subclasses annotate their fields: numbers, arrays and other records. Fields can be assigned.

    >>> class Line(Record):
    ...     slope: float
    ...     points: Any = array(2)
    >>> line = Line(slope=3)
    >>> line.points[1] += line.slope
    >>> line.points
    array([0., 3.])
    """

    _fields: ClassVar[dict[str, Any]] = {}
    _defaults: ClassVar[dict[str, Any]] = {}
    _memory: Any  # a structured array of one element

    def __init_subclass__(cls) -> None:
        cls._fields, cls._defaults = dict(cls._fields), dict(cls._defaults)
        for name, annotation in vars(cls).get("__annotations__", {}).items():
            kind, default = getattr(annotation, "__name__", annotation), vars(cls).get(name)
            if isinstance(default, _Array):
                cls._fields[name] = default
            else:
                cls._fields[name] = _SCALARS.get(kind) or vars(sys.modules[cls.__module__])[kind]
                cls._defaults |= {} if default is None else {name: default}
            setattr(cls, name, _field(name, cls._fields[name]))

    def __init__(self, **values: Any) -> None:
        last, kind = next(reversed(self._fields.items()), ("", None))
        open_ended = isinstance(kind, _Array) and kind.length is None
        record: Any = type(self)
        self._memory = _zeros(layout(record, len(values[last]) if open_ended else 1))
        for name, value in (self._defaults | values).items():
            self._memory[name][0] = memory(value) if isinstance(value, Record) else value


@functools.lru_cache(maxsize=256)
def layout(record: type[Record], last_length: int = 1) -> np.dtype[Any]:
    fields: list[Any] = []
    for name, kind in record._fields.items():
        if isinstance(kind, _Array):
            fields.append((name, kind.kind, (kind.length or last_length,)))
        else:
            fields.append((name, kind if isinstance(kind, str) else layout(kind)))
    return np.dtype(fields, align=True)


def _zeros(kind: np.dtype[Any]) -> Any:
    """A large record ends with a line of the processor's cache.

    So its last arrays start with one, if they fill whole lines. Vector instructions are faster so.
    """
    if kind.itemsize < 1024 * _LINE:
        return np.zeros(1, kind)
    room = np.zeros(kind.itemsize + _LINE, np.uint8)
    start = -(room.ctypes.data + kind.itemsize) % _LINE
    return room[start : start + kind.itemsize].view(kind)


def memory(record: Record) -> Any:
    """The record as numba takes it. It is the same memory, not a copy."""
    return record._memory[0]


def field_of(record: Record, name: str) -> Any:
    """An array of one element that follows a float field."""
    return record._memory[name]


def contents(record: Record) -> Any:
    """The record's bytes. They are the same memory, not a copy."""
    return record._memory.view(np.uint8)


def location(record: Record) -> int:
    return int(record._memory.ctypes.data)


def _field(name: str, kind: Any) -> property:
    def read(record: Record) -> Any:
        if not isinstance(kind, type):
            return record._memory[name][0]
        inner = kind.__new__(kind)  # type: ignore[call-overload]
        inner._memory = record._memory[name]
        return inner

    def write(record: Record, value: Any) -> None:
        record._memory[name][0] = value

    return property(read, write)
