"""
Factors on the edges that turn one table into another.

Each pair of a side and a label has an unknown factor. Each vertex says that the product of its
factors is the ratio of its two weights. This is a linear system over the integers, written
multiplicatively. Its matrix A has the Smith form D = U A V, which solves it.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..._border import rings, sizes
from ..._border.aliases import Ring, RingElement
from ..._kernel import budget, interrupts, progress

#: The number of a side of a vertex, and a label on it.
Edge = tuple[int, Hashable]

#: The Smith form of a matrix with more rows than this may take long.
_MANY_VERTICES = 100


def _monomial(values: Sequence[RingElement], exponents: Iterable[int], ring: Ring) -> RingElement:
    """Return the product of the powers of some elements of a field."""
    progress.step()
    powers = [sizes.power(x if e > 0 else ~x, abs(e)) for x, e in zip(values, exponents) if e]
    return sizes.product(powers, ring)


def _root(x: RingElement, degree: int) -> RingElement | None:
    """Return a root of a number or a fraction, if its field has one."""
    try:
        if not rings.is_fraction_field(x.parent()):
            return x.nth_root(degree)
        denominator = x.denominator()
        return (x.numerator() * denominator ** (degree - 1)).nth_root(degree) / denominator
    except ValueError:
        return None


def factors(
    ratios: Mapping[tuple[Hashable, ...], RingElement], field: Ring
) -> dict[Edge, RingElement] | None:
    """Return factors whose product at each vertex is its ratio, or ``None`` if there are none."""
    edges = list(dict.fromkeys(edge for vertex in ratios for edge in enumerate(vertex)))
    if not edges:
        return {}
    budget.check(len(ratios) * (len(ratios) + len(edges)), "the system for the factors")
    incidence = matrix(ZZ, [[int(x[side] == label) for side, label in edges] for x in ratios])
    D, U, V = interrupts.apart(incidence.smith_form, len(ratios) > _MANY_VERTICES)

    # In new unknowns, the k-th equation says that a power of the k-th unknown has a certain value.
    # Where the exponent is 0, that is a condition on the ratios.
    degrees = D.diagonal() + [0] * len(ratios)
    given = list(ratios.values())
    equations = []
    for degree, row in zip(degrees, U.rows()):
        value = _monomial(given, row, field)
        if degree != 0:
            equations.append((degree, value))
        elif value != 1:
            return None

    ring = field
    adjoined = 0
    solved = []
    for degree, value in equations:
        root = value if degree == 1 else _root(value, degree)
        if root is None:
            adjoined += 1
            name = f"root{adjoined}"
            while name in rings.tower(field).names:
                name += "_"
            x = PolynomialRing(ring, name).gen()
            ring = x.parent().quotient(x**degree - value, name)
            root = ring.gen()
        solved.append((root, degree, value))

    # The new unknowns without an equation are 1. No root is inverted, as its ring may be no field.
    result = {}
    values = [value for _, _, value in solved]
    for edge, row in zip(edges, V.rows()):
        whole_powers = [e // degree for e, (_, degree, _) in zip(row, solved)]
        factor = ring(_monomial(values, whole_powers, field))
        for e, (root, degree, _) in zip(row, solved):
            factor *= root ** (e % degree)
        result[edge] = factor
    return result
