"""Lascoux polynomials and atoms at given values, without their expansion where that is larger."""

from __future__ import annotations

from collections.abc import Sequence

from .._border import conversion, rings, sizes
from .._border.aliases import RingElement
from .._border.arguments import Integers
from .._border.combination import Pairs
from .._kernel import budget
from .._kernel.lascoux import branching_rule, divided_differences, rajchgot

#: The powers of a value up to this exponent take little room.
_LONG_PART = 1000


def is_long_and_sparse(alpha: Integers, values: Sequence[RingElement]) -> bool:
    """Tell whether a polynomial is much smaller than the powers of its values, such as q^k."""
    longest = max(alpha, default=0)
    if longest < _LONG_PART or not all(rings.is_polynomial_ring(x.parent()) for x in values):
        return False
    if any(x.number_of_terms() > 1 for x in values):
        return False
    # A term is determined by its degree and all its exponents but one.
    degrees = sum(rajchgot.of_composition(alpha)) - sum(alpha) + 1
    return degrees * (longest + 1) ** (len(alpha) - 1) <= budget.terms


def evaluate(
    pairs: Pairs,
    variant: branching_rule.Variant,
    beta: RingElement,
    variables: Sequence[RingElement],
) -> RingElement:
    """Return the value of pairs (index, coefficient). Each index has a part for every variable."""
    greatest = max([part for alpha, _ in pairs for part in alpha], default=0)
    for value in variables:
        sizes.check_power(value, greatest)
    values = [beta, *variables]
    total = 0
    others = []
    for alpha, c in pairs:
        if is_long_and_sparse(alpha, values):
            f, width = divided_differences.fastest(variant, alpha)
            widths = [width] * len(alpha)
            total += c * conversion.to_ring(f, widths, values, beta.parent(), sum(alpha))
        else:
            others.append((alpha, c))
    return total + branching_rule.evaluate(others, variant, beta, variables, sizes.held)
