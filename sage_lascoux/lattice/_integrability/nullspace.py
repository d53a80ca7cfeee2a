"""
The solutions of a sparse linear system over a polynomial ring with coefficients in a field.

Sage's kernels over fraction fields are dense and reduce a fraction at every operation. The systems
here have thousands of rows of two or three entries, most of them redundant.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce
from typing import Any

from ..._border import sizes
from ..._kernel import interrupts, progress

Row = dict[int, Any]


#: Singular may take long over the common factor of a row with more terms than this.
_MANY_TERMS = 2000


def _primitive(row: Row) -> Row:
    """Divide out the common factor, and make the first entry monic."""
    if not row:
        return row
    term_count = sum(entry.number_of_terms() for entry in row.values())
    return interrupts.apart(lambda: _divided(row), term_count > _MANY_TERMS)


def _divided(row: Row) -> Row:
    divisor = reduce(lambda a, b: a if a.is_constant() else a.gcd(b), row.values())
    row = {column: entry // divisor for column, entry in row.items()}
    scale = ~row[min(row)].lc()
    return {column: scale * entry for column, entry in row.items()}


def _cleared(row: Row, pivot_row: Row, column: int) -> Row:
    """Return the combination of the two rows that has no entry in ``column``."""
    a, b = pivot_row[column], row[column]
    combined = {k: sizes.times(entry, a) for k, entry in row.items()}
    for k, entry in pivot_row.items():
        combined[k] = combined.get(k, 0) - sizes.times(entry, b)
    return _primitive({k: entry for k, entry in combined.items() if entry})


def basis(equations: Iterable[Row], unknowns: int, ring: Any) -> list[Row]:
    """Return a basis of the solutions over the fraction field, as primitive vectors in ``ring``."""
    distinct = dict.fromkeys(tuple(sorted(row.items())) for row in equations)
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
        scale = reduce(lambda a, b: a.lcm(b), (row[k] for k, row in involved.items()), ring.one())
        solution = {k: -row[free] * (scale // row[k]) for k, row in involved.items()}
        solutions.append(_primitive({free: scale, **solution}))
    return solutions
