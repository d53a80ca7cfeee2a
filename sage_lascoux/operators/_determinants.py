"""The symmetric Grothendieck polynomial by determinants."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from math import comb

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._border import reader, rings, sizes
from .._border.aliases import Polynomial, Ring, RingElement
from .._border.specialization import Specialization
from .._kernel import budget, interrupts

#: The numerator of the ratio has about n!^2 terms, however small the shape.
_MOST_FOR_RATIO = 5
#: A determinant of numbers is sure to be quick with at most so many rows, and no longer part.
_MOST_FOR_QUICK = 16
_LONG_PART = 1000


@sizes.exponents_checked("; another algorithm= has smaller ones on its way")
def grothendieck(parts: Sequence[int], values: Specialization) -> RingElement:
    """Return G for a partition that has one part, possibly 0, for each variable."""
    ring = values.ring
    beta = values.beta
    z = values.variables
    n = len(parts)
    # Determinants cancel, so over inexact polynomials they would leave terms that should be 0.
    if not values.is_expansion() and (ring.is_exact() or not rings.tower(ring).names):
        return _jacobi_trudi(parts, values)
    if not (rings.is_multivariate(ring) and ring.base_ring() in (ZZ, QQ)) and n:
        names = ["beta", *rings.z_names(n)]
        general = grothendieck(parts, Specialization(n))
        return reader.substitute(general, dict(zip(names, [beta, *z])), ring)
    if n > _MOST_FOR_RATIO:
        return _dual_jacobi_trudi(parts, values)
    # The ratio of Ikeda and Naruse.
    rows = [
        [x ** (part + n - 1 - i) * (1 + beta * x) ** i for x in z] for i, part in enumerate(parts)
    ]
    result = _by_minors(rows, ring)
    for x, y in combinations(z, 2):
        result = sizes.exact_quotient(result, x - y)
    return result


def _by_minors(rows: Sequence[Sequence[RingElement]], ring: Ring) -> RingElement:
    """Return a determinant of polynomials, computing each minor of the first rows once."""
    # A set of columns is written as the sum of 2^j over its members j.
    minors = {0: ring.one()}
    for row in rows:
        larger: dict[int, RingElement] = {}
        for used, minor in minors.items():
            for j, entry in enumerate(row):
                columns = used | (1 << j)
                if entry and columns != used:
                    sign = (-1) ** bin(used >> j).count("1")
                    term = sizes.product([ring(sign * entry), minor], ring, "the set of minors")
                    larger[columns] = larger.get(columns, 0) + term
            sizes.check(sum(sizes.size(f) for f in larger.values()), ring, "the set of minors")
        minors = larger
    return ring(sum(minors.values()))


def _dual_jacobi_trudi(parts: Sequence[int], values: Specialization) -> RingElement:
    """Return the determinant of elementary symmetric polynomials, with a row for each column."""
    ring = values.ring
    n = len(parts)
    budget.check(budget.OBJECT_COST * 2**n, "an entry of the determinant")
    e = [ring.one()] + [ring.zero()] * n
    for x in values.variables:
        for k in range(n, 0, -1):
            e[k] += x * e[k - 1]

    def entry(i: int, j: int) -> RingElement:
        height = sum(1 for part in parts if part > i)
        least = height - i + j
        powers = range(max(-least, 0), n - least + 1)
        return sum(comb(height - 1 + m, m) * values.beta**m * e[least + m] for m in powers)

    return _by_minors([[entry(i, j) for j in range(parts[0])] for i in range(parts[0])], ring)


def _jacobi_trudi(parts: Sequence[int], values: Specialization) -> RingElement:
    """Evaluate a determinant that needs no division, and so allows equal values."""
    ring = values.ring
    n = len(parts)
    greatest = max(parts, default=0) + n
    for x in values.variables:
        sizes.check_power(x, greatest, copies=greatest)
    h = [ring.one()] + [ring.zero()] * greatest
    for x in values.variables:
        for k in range(1, len(h)):
            h[k] += sizes.product([x, h[k - 1]], ring)
    powers = [values.beta**m for m in range(n)]

    def entry(i: int, j: int) -> RingElement:
        degree = parts[i] - i + j
        return sum(comb(i, m) * powers[m] * h[degree + m] for m in range(max(-degree, 0), i + 1))

    rows = [[ring(entry(i, j)) for j in range(n)] for i in range(n)]
    if rings.is_polynomial_ring(ring) and ring.base_ring() in (ZZ, QQ):
        return _by_elimination(rows, ring)
    # Elimination would take O(5^2), or a ball around 0, for 0. The algorithm "df" never divides.
    has_floats = rings.is_real_floats(ring) or rings.is_complex_floats(ring)
    options = {} if ring.is_exact() or has_floats else {"algorithm": "df"}
    is_long = n > _MOST_FOR_QUICK or max(parts, default=0) > _LONG_PART
    is_long = is_long or (n > _MOST_FOR_RATIO and bool(rings.tower(ring).names))
    return ring(interrupts.apart(lambda: matrix(ring, n, n, rows).det(**options), is_long))


def _by_elimination(rows: list[list[RingElement]], ring: Ring) -> RingElement:
    """Return a determinant by Bareiss's exact divisions, whose sizes are checked on the way."""
    pivot = ring.one()
    sign = 1
    while rows:
        k = next((k for k, row in enumerate(rows) if row[0]), None)
        if k is None:
            return ring.zero()
        top = rows.pop(k)
        sign *= (-1) ** k
        rows = [_eliminated(row, top, pivot, ring) for row in rows]
        pivot = top[0]
    return sign * pivot


def _eliminated(
    row: list[Polynomial], top: list[Polynomial], last_pivot: Polynomial, ring: Ring
) -> list[Polynomial]:
    """Return a row after one of Bareiss's steps, without its first entry."""
    result = []
    for x, y in zip(row[1:], top[1:]):
        minor = sizes.product([top[0], x], ring) - sizes.product([row[0], y], ring)
        result.append(sizes.exact_quotient(minor, last_pivot))
    return result
