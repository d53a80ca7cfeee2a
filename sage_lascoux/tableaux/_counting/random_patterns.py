"""
Random Gelfand-Tsetlin patterns in polynomial time, and their marks.

Under the row lambda, the row mu weighs z^(|lambda| - |mu|), times 1 + beta z for each markable
entry, times G_mu in the later variables. That is a determinant whose row i depends on mu_i alone:
the values of x^(mu_i + k - i) (1 + beta x)^(i - 1) at the k variables, with its Taylor coefficients
where a value repeats. The entries of mu range independently, so those not yet drawn are summed
within their rows. One linear solve gives the determinant with any one row replaced by one of its
summands, as a share of the whole. Drawing an entry then updates all of these by one elimination.

The shares are balls that are sure to hold the true numbers. If they are too wide to decide a draw,
the row is done again more precisely with the same random numbers, so the distribution is exact.
"""

from __future__ import annotations

from bisect import bisect
from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy
from sage.combinat.tableau import SemistandardTableaux
from sage.matrix.constructor import matrix
from sage.rings.complex_arb import ComplexBallField
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..._families import sampling
from ..._kernel import budget, interrupts, progress
from .._bijections.phi_and_eta import Pattern, PatternRows, markable

#: Arb takes about half a second to solve a system when rows^2 * (rows + sides) * bits reaches this.
_LONG_SOLVE = 10**9


def uniform(shape: Sequence[int], n: int) -> PatternRows:
    """Return a uniform pattern, from Sage's sampler of semistandard tableaux."""
    tableau = SemistandardTableaux(list(map(Integer, shape)), max_entry=n).random_element()
    return tuple(
        (*(bisect(row, j) for row in tableau[:j]), *[0] * (j - len(shape))) for j in range(n, 0, -1)
    )


def _summands(
    upper: Sequence[int], beta: Any, variables: Sequence[Any]
) -> list[list[list[Integer]]]:
    """Return the weighted row, in integers, for each value of each entry under ``upper``."""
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


def _attempt(
    upper: Sequence[int], summands: Any, points: dict[int, sampling.Point], precision: int
) -> tuple[int, ...] | None:
    """Return the row that the points select, one for each free entry; or ``None`` if unsure."""
    field, lower = ComplexBallField(precision), list(upper[1:])
    whole = matrix(field, [list(map(sum, zip(*options))) for options in summands])
    # The last value of each entry needs no row, since it has what the others leave.
    parts = matrix(field, [row for options in summands for row in options[:-1]])
    size = whole.nrows()
    is_long = size**2 * (size + parts.nrows()) * precision > _LONG_SOLVE
    try:
        entries = interrupts.apart(
            lambda: [x.real() for x in whole.solve_left(parts).list()], is_long
        )
    except (ValueError, ZeroDivisionError):  # the balls hold a singular matrix
        return None
    shares = numpy.fromiter(entries, dtype=object, count=len(entries))
    shares = shares.reshape(-1, len(lower))[:, list(points)]
    for i, point in points.items():
        count = upper[i] - lower[i]
        own, later = shares[:count], shares[count:]
        chances = [*own[:, 0], 1 - own[:, 0].sum()]
        more = point.locate(chances)
        if more is None:
            return None
        lower[i] += more
        chosen = own[more, 1:] if more < count else -own[:, 1:].sum(axis=0)
        shares = later[:, 1:] - later[:, :1] * (chosen / [chances[more]])
        progress.step()
    return tuple(lower)


@budget.without_cycles()
def weighted(shape: Sequence[int], beta: Any, variables: Sequence[Any]) -> PatternRows:
    """Return a pattern by weight, at rational values for which no z or 1 + beta z is negative."""
    # G is symmetric and has the term z^shape, so otherwise no determinant is 0.
    if len(shape) > sum(map(bool, variables)):
        raise sampling.no_weight()
    n, bits_per_row = len(variables), 5
    budget.check(4 * budget.OBJECT_COST * n * (n + sum(shape[:1])), "the matrix of this sampler")
    rows = [(*shape, *[0] * (n - len(shape)))]
    for k in range(n - 1):
        upper = rows[-1]
        points = {i: sampling.Point() for i in range(n - k - 1) if upper[i] > upper[i + 1]}
        summands = _summands(upper, beta, variables[k:]) if points else None
        row: tuple[int, ...] | None = None if points else upper[1:]
        while row is None:
            row = _attempt(upper, summands, points, 64 + bits_per_row * (n - k))
            bits_per_row *= 2 if row is None else 1
        rows.append(row)
    return tuple(rows[:n])


def marked(rows: PatternRows, beta: Any, variables: Sequence[Any]) -> Pattern:
    """Mark each markable entry with the odds beta z."""
    n = len(rows)
    marks = (x for x in markable(rows) if sampling.choose([1, beta * variables[n - x[1]]]))
    return rows, tuple(marks)
