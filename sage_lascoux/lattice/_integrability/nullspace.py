"""
The solutions of a sparse linear system over a polynomial ring with coefficients in a field.

Sage's kernels over fraction fields are dense and reduce a fraction at every operation. The systems
here have thousands of rows of two or three entries, most of them redundant.
"""

from __future__ import annotations

import operator
from collections.abc import Iterable

from ..._border import sizes
from ..._border.aliases import Polynomial, Ring
from ..._kernel import interrupts, progress

#: An equation or a solution: its entries that are not 0, by the numbers of their columns.
Row = dict[int, Polynomial]

#: Singular may take long over the common factor of a row with more terms than this.
_MANY_TERMS = 2000


def _terms(row: Row) -> int:
    return sum(entry.number_of_terms() for entry in row.values())


def _primitive(row: Row) -> Row:
    """Divide out the common factor, and make the first entry monic."""
    if not row:
        return row
    return interrupts.apart(lambda: _divided(row), _terms(row) > _MANY_TERMS)


def _divided(row: Row) -> Row:
    """Do the work of ``_primitive``."""
    divisor, *others = row.values()
    for entry in others:
        if divisor.is_constant():
            break
        divisor = divisor.gcd(entry)
    row = {column: entry // divisor for column, entry in row.items()}
    scale = ~row[min(row)].lc()
    return {column: scale * entry for column, entry in row.items()}


def _cleared(row: Row, pivot_row: Row, column: int) -> Row:
    """Return the combination of the two rows that has no entry in ``column``."""
    a = pivot_row[column]
    b = row[column]
    # Nearly all rows are so small that one look at their sizes does for all the products.
    is_small = _terms(row) * _terms(pivot_row) <= _MANY_TERMS
    times = operator.mul if is_small else sizes.times
    combined = {k: times(entry, a) for k, entry in row.items()}
    for k, entry in pivot_row.items():
        combined[k] = combined.get(k, 0) - times(entry, b)
    return _primitive({k: entry for k, entry in combined.items() if entry})


def basis(equations: Iterable[Row], unknowns: int, ring: Ring) -> list[Row]:
    """Return a basis of the solutions over the fraction field, as primitive vectors in ``ring``."""
    distinct = dict.fromkeys(tuple(sorted(row.items())) for row in equations)
    # This is Gauss-Jordan elimination. Each pivot is the only one of these rows with its column.
    pivots: dict[int, Row] = {}
    for items in sorted(distinct, key=len):
        progress.step()
        row = _primitive(dict(items))
        for column in [k for k in row if k in pivots]:
            row = _cleared(row, pivots[column], column)
        if row:
            column = min(row, key=lambda k: (row[k].number_of_terms(), row[k].degree(), -k))
            for other, earlier in pivots.items():
                if column in earlier:
                    pivots[other] = _cleared(earlier, row, column)
            pivots[column] = row
    solutions = []
    for free in sorted(set(range(unknowns)).difference(pivots)):
        involved = {column: row for column, row in pivots.items() if free in row}
        scale = ring.one()
        for k, row in involved.items():
            scale = scale.lcm(row[k])
        solution = {k: -row[free] * (scale // row[k]) for k, row in involved.items()}
        solutions.append(_primitive({free: scale, **solution}))
    return solutions
