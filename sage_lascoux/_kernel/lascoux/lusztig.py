"""
The Demazure-Lusztig operators, on packed terms.

With x = z_i and y = z_{i+1}, the operator is A + (y - t x + (1 - t) beta x y) d, where d is the
divided difference. A is t for atoms, and otherwise 1. The polynomials are not homogeneous in t, so
both t and beta have fields of their own here, above those of the variables.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..arithmetic import terms
from ..arithmetic.terms import Terms
from . import divided_differences


class Operator(NamedTuple):
    """Whether it is the operator of atoms, and whether beta and t are other than 0."""

    atom: bool
    has_beta: bool
    has_t: bool


def apply_word(
    operator: Operator, f: Terms, word: Sequence[int], width: int, fields: int
) -> tuple[Terms, list[int]]:
    """
    Apply the operator at each index of ``word``, the first one first.

    ``f`` has so many ``fields`` of this ``width``. The result has two more, for beta and then t,
    and comes with the widths of all its fields.
    """
    # An operator raises the exponents of beta and t by at most 1, and no exponent of x or y beyond
    # the greater of the two.
    parameter_width = terms.width_for(len(word))
    beta = 1 << (fields * width)
    t = beta << parameter_width
    for i in word:
        x = 1 << ((i - 1) * width)
        y = x << width
        difference = divided_differences.apply(divided_differences.DIVIDED_DIFFERENCE, f, i, width)
        summands = [(difference, y, 1)]
        if not operator.atom:
            summands.append((f, 0, 1))
        elif operator.has_t:
            summands.append((f, t, 1))
        if operator.has_t:
            summands.append((difference, t + x, -1))
        if operator.has_beta:
            summands.append((difference, beta + x + y, 1))
        if operator.has_beta and operator.has_t:
            summands.append((difference, t + beta + x + y, -1))
        f = terms.combine(summands)
    return f, [width] * fields + [parameter_width] * 2
