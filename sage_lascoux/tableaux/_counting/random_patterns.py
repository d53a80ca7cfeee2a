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

import numpy
from sage.combinat.tableau import SemistandardTableaux
from sage.matrix.constructor import matrix
from sage.rings.complex_arb import ComplexBallField
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..._border.aliases import RealNumber
from ..._families import sampling
from ..._kernel import budget, interrupts, progress
from .._bijections.phi_and_eta import Pattern, PatternRows, markable

#: Arb takes about half a second to solve a system when rows^2 * (rows + sides) * bits reaches this.
_LONG_SOLVE = 10**9
#: The balls of a first attempt have so many bits, and so many more for each row of the system.
_LEAST_BITS = 64
_FIRST_BITS_PER_ROW = 5

#: For each entry of a row of the pattern and each of its values, a row of the determinant.
_Summands = list[list[list[Integer]]]


def uniform(shape: Sequence[int], n: int) -> PatternRows:
    """Return a uniform pattern, from Sage's sampler of semistandard tableaux."""
    tableau = SemistandardTableaux([Integer(part) for part in shape], max_entry=n).random_element()
    rows = []
    for j in range(n, 0, -1):
        lengths = tuple(bisect(row, j) for row in tableau[:j])
        rows.append(lengths + (0,) * (j - len(lengths)))
    return tuple(rows)


def _summands(upper: Sequence[int], beta: RealNumber, variables: Sequence[RealNumber]) -> _Summands:
    """Return the weighted row, in integers, for each value of each entry under ``upper``."""
    t = ZZ["t"].gen()
    k = len(upper) - 1
    # Here beta is a / b, and the variable of this row is p / q.
    a = beta.numerator()
    b = beta.denominator()
    p = variables[0].numerator()
    q = variables[0].denominator()
    rows: _Summands = [[[] for _ in range(x - y + 1)] for x, y in zip(upper, upper[1:])]
    for value, count in Counter(variables[1:]).items():
        # With x = (numerator + t) / denominator. Factors common to a row or a column are dropped.
        x = value.numerator() + t
        scale = value.denominator()
        marks = t**0
        for i, options in enumerate(rows):
            f = marks._mul_trunc_(x.power_trunc(upper[i + 1] + k - 1 - i, count), count)
            # An entry exceeds its least value by ``more``, and may be marked if that is not 0.
            for more, row in enumerate(options):
                with_mark = q * b + a * p if more else q * b
                weight = p ** (len(options) - 1 - more) * q**more * with_mark
                row += (f * weight * scale ** (upper[0] - upper[i + 1] - more)).padded_list(count)
                f = f._mul_trunc_(x, count)
            marks = marks._mul_trunc_(scale * b + a * x, count)
            progress.step()
    return rows


def _attempt(
    upper: Sequence[int], summands: _Summands, points: dict[int, sampling.Point], precision: int
) -> tuple[int, ...] | None:
    """Return the row that the points select, one for each free entry; or ``None`` if unsure."""
    field = ComplexBallField(precision)
    lower = list(upper[1:])
    whole = matrix(field, [[sum(column) for column in zip(*options)] for options in summands])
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
    shares = numpy.empty(len(entries), dtype=object)
    for k, entry in enumerate(entries):
        shares[k] = entry
    shares = shares.reshape(-1, len(lower))[:, list(points)]
    for i, point in points.items():
        count = upper[i] - lower[i]
        own = shares[:count]
        later = shares[count:]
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
def weighted(
    shape: Sequence[int], beta: RealNumber, variables: Sequence[RealNumber]
) -> PatternRows:
    """Return a pattern by weight, at rational values for which no z or 1 + beta z is negative."""
    # G is symmetric and has the term z^shape, so otherwise no determinant is 0.
    if len(shape) > sum(1 for z in variables if z):
        raise sampling.no_weight()
    n = len(variables)
    bits_per_row = _FIRST_BITS_PER_ROW
    longest = max(shape, default=0)
    budget.check(4 * budget.OBJECT_COST * n * (n + longest), "the matrix of this sampler")
    rows = [tuple(shape) + (0,) * (n - len(shape))]
    for k in range(n - 1):
        upper = rows[-1]
        points = {i: sampling.Point() for i in range(n - k - 1) if upper[i] > upper[i + 1]}
        if not points:
            rows.append(upper[1:])
            continue
        summands = _summands(upper, beta, variables[k:])
        while True:
            row = _attempt(upper, summands, points, _LEAST_BITS + bits_per_row * (n - k))
            if row is not None:
                break
            bits_per_row *= 2
        rows.append(row)
    return tuple(rows[:n])


def marked(rows: PatternRows, beta: RealNumber, variables: Sequence[RealNumber]) -> Pattern:
    """Mark each markable entry with the odds beta z."""
    n = len(rows)
    marks = []
    for i, j in markable(rows):
        if sampling.choose([1, beta * variables[n - j]]) == 1:
            marks.append((i, j))
    return rows, tuple(marks)
