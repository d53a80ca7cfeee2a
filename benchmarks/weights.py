"""Lattice sums in the rings that physicists use, transfer matrices, and many small models."""

from __future__ import annotations

import itertools
from typing import Any

import numpy
from sage.all import CC, CDF, RDF, RR, ZZ, CyclotomicField, QuadraticField, matrix, sqrt

import sage_lascoux as sl

from .lattice import ICE, tokuyama
from .measure import agree, fraction, note, speedup, timed

a, b, c, z = ZZ["a, b, c, z"].gens()
SIX = sl.BoltzmannWeights(dict(zip(ICE, [a, a, b * z, b * z, c, c])), z)


def walls(n: int) -> Any:
    return sl.VertexModel(SIX, [1] * n, [1] * n, [0] * n, [0] * n)


def in_place(a: Any, b: Any, c: Any, variables: list[Any]) -> Any:
    """Sum over domain walls on an array of all frontiers, in the arithmetic of the weights."""
    n = len(variables)
    sums = numpy.zeros((2, 2**n), dtype=type(c))
    sums[0, -1] = 1
    for z in variables:
        sums[1], sums[0] = sums[0], 0
        for column in range(n):
            # The axes are the label in hand, the columns before, this one, and those after.
            view = sums.reshape(2, 2**column, 2, -1)
            empty = a * view[0, :, 0] + c * view[1, :, 1]
            view[1, :, 1] = a * view[1, :, 1] + c * view[0, :, 0]
            view[0, :, 0] = empty
            view[0, :, 1] *= b * z
            view[1, :, 0] *= b * z
    return sums[0, 0]


def by_products(a: Any, b: Any, c: Any, variables: list[Any]) -> Any:
    """Do the same by one product of matrices for each vertex."""
    n = len(variables)
    sums = numpy.zeros((2, 2**n), dtype=type(c))
    sums[0, -1] = 1
    for z in variables:
        # A row of this matrix is the two labels that leave a vertex, and a column those that enter.
        vertex = numpy.array([[a, 0, 0, c], [0, b * z, 0, 0], [0, 0, b * z, 0], [c, 0, 0, a]])
        sums[1], sums[0] = sums[0], 0
        for _ in range(n):
            # The label that leaves downwards moves from the first axis to the last.
            after = (vertex @ sums.reshape(4, -1)).reshape(2, 2, -1)
            in_turn = sums.reshape(2, -1, 2)
            in_turn[:, :, 0] = after[:, 0]
            in_turn[:, :, 1] = after[:, 1]
    return sums[0, 0]


def timed_sum(n: int, values: list[Any], variables: list[Any], summary: Any = str) -> Any:
    """Time the making and the sum of a model, once a smaller one has woken Sage's caches."""

    def total(size: int) -> Any:
        parameters = dict(zip("abc", values))
        return walls(size).partition_function(parameters=parameters, variables=variables[:size])

    return timed(lambda _: total(n), summary, prepare=lambda: (total(9),))


def timed_numpy(values: list[Any], variables: list[Any], summary: Any) -> Any:
    """Time the quicker of the two dense sweeps, each after a smaller one."""

    def one(sweep: Any) -> Any:
        def warm_up() -> tuple[Any, ...]:
            return (sweep(*values, variables[:9]),)

        return timed(lambda _: sweep(*values, variables), summary, prepare=warm_up)

    return min(one(in_place), one(by_products), key=lambda time: time.seconds)


def doubles() -> None:
    def digits(x: Any) -> str:
        return f"{complex(x):.6e}"

    for n, field in itertools.product((13, 18), (RDF, RR, float, CDF, CC)):
        number = complex if field in (CDF, CC) else float
        values = [number(x) for x in (1.1, 0.7, 1.3 + (0.2j if number is complex else 0))]
        variables = [number(1 + k / 100) for k in range(n)]
        ours = timed_sum(n, [*map(field, values)], [*map(field, variables)], digits)
        dense = timed_numpy(values, variables, digits)
        agree(ours, dense)
        name = {RDF: "RDF", RR: "RR", float: "Python floats", CDF: "CDF", CC: "CC"}[field]
        speedup(f"domain walls in {name}, n = {n}, against dense NumPy", ours, dense, 1)


def number_fields() -> None:
    variables = list(range(1, 14))
    integers = timed_sum(13, [1, 2, 3], variables)
    for name, root, degree in [
        ("QQ(sqrt(2))", QuadraticField(2).gen(), 2),
        ("the symbolic sqrt(2)", sqrt(2), 2),
        ("a cube root of 1", CyclotomicField(3).gen(), 2),
        ("a seventh root of 1", CyclotomicField(7).gen(), 6),
        ("a thirteenth root of 1", CyclotomicField(13).gen(), 12),
    ]:
        ours = timed_sum(13, [root, 1 + root, 3], variables)
        fraction(f"n = 13 with {name}, against integers", ours, integers, 10 * degree)


def transfer_matrix() -> None:
    table = tokuyama(1).boltzmann_weights()

    def entries() -> tuple[Any, ...]:
        return (table.transfer_matrix(10, periodic=True).dict(),)

    ours = timed(lambda: table.transfer_matrix(10, periodic=True))
    intake = timed(lambda x: matrix(table.base_ring(), 1024, x, sparse=True), prepare=entries)
    speedup("transfer_matrix(10, periodic=True), against its intake", ours, intake)


def small_models() -> None:
    compositions = list(itertools.product(range(4), repeat=4))

    def by_models(indices: list[Any]) -> list[Any]:
        return [sl.ColoredFiveVertexModel(alpha).partition_function() for alpha in indices]

    def by_operators(indices: list[Any]) -> list[Any]:
        return [sl.lascoux_atom(alpha, algorithm="operators") for alpha in indices]

    ours, operators = (timed(lambda f=f: f(compositions), str) for f in (by_models, by_operators))
    agree(ours, operators)
    fraction("256 colored models, built and summed, against operators", ours, operators, 3)


def weights() -> None:
    doubles()
    number_fields()
    polynomial = timed(lambda: walls(11).partition_function(variables=[1] * 11))
    note("domain walls in three parameters, n = 11", polynomial)
    free = sl.VertexModel(SIX, [1, 0] * 7, [1] * 14, [0] * 14)
    values = {"parameters": {"a": 1, "b": 2, "c": 3}, "variables": [1] * 14}
    each = timed(lambda: free.partition_functions("bottom", **values), len)
    whole = timed(lambda: free.partition_function(**values))
    speedup(f"the {each.value} sums for a free side, against their total", each, whole)
    transfer_matrix()
    small_models()
