"""
Random Gelfand-Tsetlin patterns in polynomial time, and their marks.

Under the row lambda, the row mu weighs z^(|lambda| - |mu|), times 1 + beta z for each markable
entry, times G_mu in the later variables. That is a determinant whose row i depends on mu_i alone:
the values of x^(mu_i + k - i) (1 + beta x)^(i - 1) at the k variables, with its Taylor coefficients
where a value repeats. The entries of mu range independently, so those not yet drawn are summed
within their rows. One linear solve gives the determinant with any one row replaced by one of its
summands. Drawing an entry then updates all of these by Sylvester's identity.
"""

from __future__ import annotations

from bisect import bisect
from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy
from sage.combinat.tableau import SemistandardTableaux
from sage.matrix.constructor import matrix
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from .._families import sampling
from .._kernel import budget, progress
from ._bijections import Pattern, PatternRows, markable


def uniform(shape: Sequence[int], n: int) -> PatternRows:
    """Return a uniform pattern, from Sage's sampler of semistandard tableaux."""
    tableau = SemistandardTableaux(list(map(Integer, shape)), max_entry=n).random_element()
    return tuple(
        (*(bisect(row, j) for row in tableau[:j]), *[0] * (j - len(shape))) for j in range(n, 0, -1)
    )


def _summands(
    upper: Sequence[int], beta: Any, variables: Sequence[Any]
) -> list[list[list[Integer]]]:
    """Return, for each entry under ``upper`` and each of its values, its weighted row in integers."""
    t, k, (a, b) = ZZ["t"].gen(), len(upper) - 1, (beta.numerator(), beta.denominator())
    p, q = variables[0].numerator(), variables[0].denominator()
    rows: list[list[list[Integer]]] = [
        [[] for _ in range(x - y + 1)] for x, y in zip(upper, upper[1:])
    ]
    for value, count in Counter(variables[1:]).items():
        # With x = (numerator + t) / denominator. Factors common to a row or a column are dropped.
        x, scale, marks = value.numerator() + t, value.denominator(), t**0
        for i, options in enumerate(rows):
            f = marks._mul_trunc_(x.power_trunc(upper[i + 1] + k - 1 - i, count), count)
            for more, row in enumerate(options):
                weight = p ** (len(options) - 1 - more) * q**more * (q * b + a * p * (more > 0))
                row += (f * weight * scale ** (upper[0] - upper[i + 1] - more)).padded_list(count)
                f = f._mul_trunc_(x, count)
            marks = marks._mul_trunc_(scale * b + a * x, count)
            progress.step()
    return rows


def _row_under(upper: Sequence[int], beta: Any, variables: Sequence[Any]) -> tuple[int, ...]:
    lower = list(upper[1:])
    free = [i for i, least in enumerate(lower) if upper[i] > least]
    if not free:
        return tuple(lower)
    budget.check(
        budget.OBJECT_COST * len(upper) * (len(upper) + upper[0] - upper[-1]), "a determinant"
    )
    summands = _summands(upper, beta, variables)
    whole = matrix(ZZ, [list(map(sum, zip(*options))) for options in summands])
    total = whole.determinant()
    if not total:
        raise sampling.no_weight()
    # The last value of each entry needs no row, since it has what the others leave.
    parts = matrix(ZZ, [row for options in summands for row in options[:-1]])
    shares = (whole.solve_left(parts).matrix_from_columns(free) * abs(total)).change_ring(ZZ)
    minors = numpy.empty(shares.nrows() * len(free), dtype=object)
    minors[:] = shares.list()
    minors, total = minors.reshape(shares.nrows(), len(free)), abs(total)
    for i in free:
        count = upper[i] - lower[i]
        own, later = minors[:count], minors[count:]
        weights = [*own[:, 0], total - own[:, 0].sum()]
        more = sampling.choose(weights)
        lower[i] += more
        chosen = own[more, 1:] if more < count else -own[:, 1:].sum(axis=0)
        minors = (later[:, 1:] * [weights[more]] - later[:, :1] * chosen) // [total]
        total = weights[more]
        progress.step()
    return tuple(lower)


def weighted(shape: Sequence[int], beta: Any, variables: Sequence[Any]) -> PatternRows:
    """Return a pattern by weight, at rational values for which no z or 1 + beta z is negative."""
    if len(shape) > sum(map(bool, variables)):
        raise sampling.no_weight()
    rows = [(*shape, *[0] * (len(variables) - len(shape)))]
    for k in range(len(variables) - 1):
        rows.append(_row_under(rows[-1], beta, variables[k:]))
    return tuple(rows[: len(variables)])


def marked(rows: PatternRows, beta: Any, variables: Sequence[Any]) -> Pattern:
    """Mark each markable entry with the odds beta z."""
    n = len(rows)
    marks = (x for x in markable(rows) if sampling.choose([1, beta * variables[n - x[1]]]))
    return rows, tuple(marks)
