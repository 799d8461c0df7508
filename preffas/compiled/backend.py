"""The only module that imports numba."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterable
from typing import Any

import numba
from llvmlite import ir
from numba import extending, types

from preffas.arrays import Floats
from preffas.compiled import Address, Pointer, cache, is_record, parameter_types
from preffas.compiled.lanes import LANES, add_multiple
from preffas.compiled.records import layout

# Division by zero gives inf or NaN, as in numpy. "contract" allows a fused multiply-add only.
# Compiled code allocates nothing, so it needs no reference counts, which are slow to run and build.
_OPTIONS: dict[str, Any] = {"error_model": "numpy", "fastmath": {"contract"}, "_nrt": False}
_ARGUMENT_TYPES = {
    float: types.float64,
    int: types.int64,
    Address: types.int64,
    Pointer: types.int64,
    Floats: types.CPointer(types.float64),
}


def register(
    helpers: Iterable[Callable[..., Any]], interfaces: Iterable[Callable[..., Any]]
) -> None:
    """Make these known to the compiler."""
    for helper in helpers:
        extending.register_jitable(**_OPTIONS, forceinline=True, no_cfunc_wrapper=True)(helper)
    for interface in interfaces:
        _register_interface(interface)


def compile_kernel(
    function: Callable[..., Any], arguments: tuple[Any, ...], keep: bool = True
) -> Any:
    """Compile for the types of these arguments; other types are compiled when they come."""

    def build(cached: bool) -> Any:
        dispatcher = numba.njit(nogil=True, cache=cached, no_cfunc_wrapper=True, **_OPTIONS)(
            function
        )
        dispatcher.compile(tuple(numba.typeof(argument) for argument in arguments))
        return dispatcher

    return _through_cache(function, build) if keep else build(False)


def compile_native(function: Callable[..., float], keep: bool = True) -> Any:
    signature = types.float64(*map(_numba_type, parameter_types(function)))

    def build(cached: bool) -> Any:
        return numba.cfunc(signature, cache=cached, **_OPTIONS)(function)

    return _through_cache(function, build) if keep else build(False)


def _through_cache(function: Callable[..., Any], build: Callable[[bool], Any]) -> Any:
    folder = cache.folder()
    if folder is None:
        return build(False)
    config: Any = numba.config
    # The setting is global, and the program that imports Preffas may have its own.
    theirs, config.CACHE_DIR = config.CACHE_DIR, str(folder)
    try:
        return build(True)
    except Exception:
        # A damaged cache file fails in many ways. A real fault fails again below.
        for damaged in folder.glob(f"*/*.{function.__qualname__}-*"):
            with contextlib.suppress(OSError):
                damaged.unlink()
        return build(False)
    finally:
        config.CACHE_DIR = theirs


def _numba_type(kind: Any) -> Any:
    if is_record(kind):
        return numba.from_dtype(layout(kind))
    if kind in _ARGUMENT_TYPES:
        return _ARGUMENT_TYPES[kind]
    return types.BaseTuple.from_types([_numba_type(each) for each in parameter_types(kind)], kind)


def _fits(given: Any, kind: Any) -> bool:
    """Whether a value of the numba type `given` may be passed where `kind` is annotated."""
    if kind is float:
        return isinstance(given, types.Float | types.Integer)
    if kind == Floats:
        return bool(
            isinstance(given, types.Array) and (given.dtype, given.layout) == (types.float64, "C")
        )
    if kind in _ARGUMENT_TYPES:
        return isinstance(given, types.Integer)
    if is_record(kind):
        return bool(given == _numba_type(kind))
    same = getattr(given, "instance_class", None) is kind
    return same and all(map(_fits, given, parameter_types(kind)))


def _passed(context: Any, builder: Any, value: Any, given: Any, kind: Any) -> Any:
    """The value as the called function takes it."""
    if isinstance(given, types.Array):
        return context.make_array(given)(context, builder, value).data
    if isinstance(given, types.Record):
        return value
    if kind in _ARGUMENT_TYPES:
        return context.cast(builder, value, given, _ARGUMENT_TYPES[kind])
    return context.make_tuple(
        builder,
        _numba_type(kind),
        _each_passed(context, builder, value, given, parameter_types(kind)),
    )


def _each_passed(context: Any, builder: Any, values: Any, given: Any, kinds: Any) -> list[Any]:
    return [
        _passed(context, builder, builder.extract_value(values, position), *pair)
        for position, pair in enumerate(zip(given, kinds, strict=True))
    ]


def _register_interface(interface: Callable[..., Any]) -> None:
    @extending.intrinsic
    def call(_: Any, arguments: Any) -> Any:
        kinds = parameter_types(interface)
        if len(arguments) != len(kinds) or not all(map(_fits, arguments, kinds)):
            raise numba.TypingError(f"{interface.__name__} cannot be called with {arguments}")

        def generate(context: Any, builder: Any, _: Any, values: Any) -> Any:
            function, *passed = _each_passed(context, builder, values[0], arguments, kinds)
            prototype = ir.FunctionType(ir.DoubleType(), [value.type for value in passed])
            return builder.call(builder.inttoptr(function, prototype.as_pointer()), passed)

        return types.float64(arguments), generate

    @extending.overload(interface, jit_options={"forceinline": True, "_nrt": False})
    def implement(*arguments):  # type: ignore[no-untyped-def]  # numba compares the annotations
        return lambda *arguments: call(arguments)


@extending.type_callable(add_multiple)
def _type_add_multiple(_: Any) -> Any:
    def typer(target, to, source, start, factor):  # type: ignore[no-untyped-def]
        given = (target, to, source, start, factor)
        return types.void if all(map(_fits, given, parameter_types(add_multiple))) else None

    return typer


@extending.lower_builtin(
    add_multiple, types.Array, types.int64, types.Array, types.int64, types.float64
)
def _lower_add_multiple(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    vector = ir.VectorType(ir.DoubleType(), LANES)

    def place(position: int) -> Any:
        data = _passed(context, builder, values[position], signature.args[position], Floats)
        return builder.bitcast(builder.gep(data, [values[position + 1]]), vector.as_pointer())

    factors = ir.Constant(vector, None)
    for lane in range(LANES):
        factors = builder.insert_element(factors, values[4], ir.IntType(32)(lane))
    target, source = (builder.load(place(position), align=8) for position in (0, 2))
    builder.store(builder.fadd(target, builder.fmul(factors, source)), place(0), align=8)
    return context.get_dummy_value()
