"""Arithmetic on a run of neighbouring array entries at once, which numba does not find by itself.

Each entry is rounded as it would be alone, so results do not depend on the processor's width.
"""

import operator
from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic, overload

from bankruns.numerics.arrays import Floats

Terms = tuple[tuple[int, ...], tuple[float, ...]]
"""The offsets of some nodes along one axis of a flattened table, and their weights."""


def aligned(table: Floats) -> Floats:
    """A flat copy that starts at a cache line, so that a run of eight entries straddles none."""
    room = np.empty(table.size + 7)
    flat = room[-room.ctypes.data % 64 // 8 :][: table.size]
    flat.reshape(table.shape)[...] = table
    return flat


def weighted_runs(values: Floats, start: int, axes: tuple[Terms, ...], length: int) -> Any:
    """A tensor product of weighted sums, for `length` neighbouring entries from `start` on.

    The last axis is summed first, and each from left to right. Compiled code checks no bounds,
    and needs `length` as a constant.
    """

    def run(first: int) -> Floats:
        return values[first : first + length]

    return tuple(_nested(run, start, axes, operator.add, operator.add, operator.mul))


def _nested(
    run: Callable[[Any], Any], start: Any, axes: Sequence[Any], move: Any, add: Any, scale: Any
) -> Any:
    """The sum, in the arithmetic of NumPy or in that of a builder of machine code."""
    if not axes:
        return run(start)
    terms = (
        scale(weight, _nested(run, move(start, offset), axes[1:], move, add, scale))
        for offset, weight in zip(*axes[0], strict=True)
    )
    return reduce(add, terms)


@intrinsic(prefer_literal=True)
def _weighted_runs(_typing: Any, values: Any, start: Any, axes: Any, length: Any) -> Any:
    if not isinstance(length, types.IntegerLiteral):
        return None
    lanes = [ir.IntType(32)(lane) for lane in range(length.literal_value)]
    vector = ir.VectorType(ir.DoubleType(), len(lanes))

    def generate(context: Any, b: Any, signature: Any, arguments: Any) -> Any:
        def entries(whole: Any) -> list[Any]:
            return [b.extract_value(whole, i) for i in range(len(whole.type))]

        def spread(weight: Any) -> Any:
            first = b.insert_element(vector(ir.Undefined), weight, lanes[0])
            return b.shuffle_vector(first, first, ir.VectorType(lanes[0].type, len(lanes))(None))

        def run(address: Any) -> Any:
            return b.load(b.bitcast(address, vector.as_pointer()), align=8)

        def move(address: Any, offset: Any) -> Any:
            return b.gep(address, [offset])

        data = context.make_array(values)(context, b, arguments[0]).data
        terms = [
            (entries(offsets), [*map(spread, entries(weights))])
            for offsets, weights in map(entries, entries(arguments[2]))
        ]
        sums = _nested(run, move(data, arguments[1]), terms, move, b.fadd, b.fmul)
        found = [b.extract_element(sums, lane) for lane in lanes]
        return context.make_tuple(b, signature.return_type, found)

    return types.UniTuple(types.float64, len(lanes))(values, types.intp, axes, length), generate


@overload(weighted_runs, inline="always", prefer_literal=True)
def _compiled(values: Any, start: Any, axes: Any, length: Any) -> Any:
    if (values.dtype, values.layout) != (types.float64, "C"):
        return None

    def compiled(values: Any, start: Any, axes: Any, length: Any) -> Any:
        return _weighted_runs(values, start, axes, length)

    return compiled
