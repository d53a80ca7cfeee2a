"""
Linear combinations over any base ring, as homogeneous pieces with integer coefficients.

The kernel stores no beta. A piece of grade g is a sum of terms c beta^(|alpha| - g) B_alpha, and
since every basis is homogeneous, it stays a piece of grade g in any other basis.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from .._border import conversion, rings
from .._border.arguments import Integers
from .._kernel import terms
from .._kernel.terms import Terms

#: From the grade and the denominator of each piece to its terms.
Pieces = dict[tuple[int, int], Terms]


class Grading:
    """The splitting into pieces, for one base ring and one value of beta in it."""

    def __init__(self, base: Any, beta: Any) -> None:
        self.base = base
        one_variable = rings.is_polynomial_ring(base) and not rings.is_multivariate(base)
        self.is_generic = one_variable and beta == base.gen()
        self.ground = base.base_ring() if self.is_generic else base
        #: Whether the bases are the classical ones. Those need no beta, so 1 stands in for it.
        self.is_classical = not beta
        self.beta = base.one() if self.is_classical else beta
        self._is_sign = self.beta == 1 or self.beta == -1

    def split(self, combination: Iterable[tuple[Integers, Any]], width: int) -> Pieces:
        """Return the pieces of pairs (code, coefficient) with distinct codes."""
        by_grade: dict[int, dict[int, Any]] = {}
        for code, coefficient in combination:
            key, degree = terms.pack(code, width), sum(code)
            if self.is_generic:
                for power, value in coefficient.dict().items():
                    by_grade.setdefault(degree - int(power), {})[key] = value
            elif self._is_sign:
                # One piece serves all degrees, so that terms cancel as early as they can.
                by_grade.setdefault(0, {})[key] = coefficient * self.beta ** (degree % 2)
            else:
                by_grade.setdefault(degree, {})[key] = coefficient
        pieces = {}
        for grade, values in by_grade.items():
            f, denominator = conversion.from_coefficients(values, self.ground)
            pieces[grade, denominator] = f
        return pieces

    def join(self, pieces: Pieces, width: int, n: int) -> dict[Integers, Any]:
        """Return the nonzero coefficients of the sum of pieces in n variables, by trimmed code."""
        total: dict[Integers, Any] = {}
        for (grade, denominator), f in pieces.items():
            scale = self.base(1 / self.ground(denominator)) if denominator > 1 else self.base.one()
            power = lru_cache(maxsize=None)(lambda k, scale=scale: scale * self.beta**k)
            known: dict[tuple[int, int], Any] = {}
            for exponents, values in terms.blocks(f, [width] * n):
                for row, value in zip(exponents.tolist(), values.tolist()):
                    while row and not row[-1]:
                        row.pop()
                    code, excess = tuple(row), sum(row) - grade
                    if type(value) is not int:
                        coefficient = self.base(value) * power(excess)
                    elif (coefficient := known.get((value, excess))) is None:
                        coefficient = known[value, excess] = value * power(excess)
                    if code in total:
                        coefficient = total.pop(code) + coefficient
                    if coefficient:
                        total[code] = coefficient
        return total


def product(left: Pieces, right: Pieces) -> Pieces:
    """Return the product of pieces in the monomial basis."""
    result: Pieces = {}
    for (grade, denominator), f in left.items():
        for (other_grade, other_denominator), g in right.items():
            place, h = (grade + other_grade, denominator * other_denominator), terms.multiply(f, g)
            result[place] = (
                terms.combine([(result[place], 0, 1), (h, 0, 1)]) if place in result else h
            )
    return result
