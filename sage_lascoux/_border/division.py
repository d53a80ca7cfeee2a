r"""
Exact division in Sage's rings, in which a failure of the method is never taken for a "no".

Polynomials are divided by their lead terms, one after another. That needs only sums and products
of their coefficients, and so works over any ring::

    sage: from sage_lascoux._border import division
    sage: x, y = GF(next_prime(2^63))['x, y'].gens()
    sage: division.quotient(x^2 - y^2, x - y), division.quotient(x, y)
    (x + y, None)

If that ends with a remainder, then there is no quotient, provided that the lead coefficient of the
divisor is no zero divisor. Otherwise a product may lose its lead term, and the method cannot tell.
"""

from __future__ import annotations

import heapq
from collections.abc import Iterable
from math import gcd

from sage.rings import abc
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer_ring import ZZ

from .._kernel import budget, progress
from .._kernel.arithmetic import terms
from . import arguments, reader, rings
from .aliases import Ring, RingElement
from .arguments import Integers

#: The terms of a polynomial, each as its exponents and its coefficient.
Terms = Iterable[tuple[Integers, RingElement]]


def undecided(ring: Ring) -> NotImplementedError:
    """Return the error for a division that is neither done nor shown to be impossible."""
    return NotImplementedError(f"cannot tell whether this division is exact over {ring}")


def _is_domain(ring: Ring) -> bool:
    """Tell whether a ring is known to have no zero divisors."""
    try:
        return bool(rings.tower(ring).ground.is_integral_domain())
    except NotImplementedError:
        return False


def _is_regular(x: RingElement) -> bool:
    """Tell whether an element other than 0 is known to be no zero divisor."""
    if _is_domain(x.parent()):
        return True
    if rings.has_variables(x.parent()):
        # A zero divisor among polynomials is killed by a constant (McCoy).
        return any(_is_regular(c) for _, c in reader.monomials(x))
    return bool(x.is_unit())


def is_nilpotent(x: RingElement) -> bool:
    """Tell whether a power of ``x`` is 0."""
    if _is_domain(x.parent()):
        return not x
    if rings.has_variables(x.parent()):
        return all(is_nilpotent(c) for _, c in reader.monomials(x))
    return bool(x.is_nilpotent())


def geometric_series(x: RingElement) -> RingElement:
    """Return the inverse of 1 - x, for a nilpotent x."""
    total = x.parent().zero()
    power = x.parent().one()
    while power:
        progress.step()
        total += power
        power *= x
    return total


def inverse(x: RingElement) -> RingElement:
    """Return the inverse of a unit. Singular misses those with nilpotent coefficients."""
    ring = x.parent()
    if not rings.is_polynomial_ring(ring):
        return ring(~x)
    scale = ring(inverse(x.constant_coefficient()))
    rest = (x - x.constant_coefficient()) * scale
    return scale * geometric_series(-rest)


def of_polynomials(
    dividend: Terms, divisor: Terms, base: Ring
) -> dict[Integers, RingElement] | None:
    """
    Return the terms of the quotient by a polynomial other than 0, or ``None`` if there is none.

    Exponents may lack trailing zeros, and those of the result do.
    """
    if rings.is_polynomial_ring(base):
        return _with_more_variables(dividend, divisor, base)
    above = list(dividend)
    below = [(exponents, c) for exponents, c in divisor if c]
    # The key of a monomial has its degree in the highest field, so no exponent on the way is
    # greater than the degree of the dividend.
    n = max(len(exponents) for exponents, _ in [*above, *below])
    width = terms.width_for(max(sum(exponents) for exponents, _ in [*above, *below]))
    degree_place = n * width

    def key(exponents: Integers) -> int:
        return terms.pack(exponents, width) + (sum(exponents) << degree_place)

    def exponents_of(key: int) -> Integers:
        return terms.unpack(key % (1 << degree_place), width)

    *others, (lead_key, lead) = sorted(((key(e), c) for e, c in below), key=lambda term: term[0])
    lead_exponents = exponents_of(lead_key)
    lead_inverse = inverse(lead) if lead.is_unit() else None
    remainder = {key(exponents): c for exponents, c in above}
    waiting = [-k for k in remainder]
    heapq.heapify(waiting)
    result = {}
    while waiting:
        top = -heapq.heappop(waiting)
        c = remainder.pop(top)
        if not c:
            continue
        factor = None
        if all(a >= b for a, b in zip(arguments.padded(exponents_of(top), n), lead_exponents)):
            factor = quotient(c, lead) if lead_inverse is None else c * lead_inverse
        if factor is None:
            is_nonzero = base.is_exact() or _is_surely_nonzero(c)
            if is_nonzero and (not others or _is_regular(lead)):
                return None
            raise undecided(base)
        shift = top - lead_key
        result[exponents_of(shift)] = factor
        for other_key, other in others:
            target = other_key + shift
            if target in remainder:
                remainder[target] -= factor * other
            else:
                remainder[target] = -factor * other
                heapq.heappush(waiting, -target)
        budget.check(budget.OBJECT_COST * (len(result) + len(remainder)), "this quotient")
    return result


def _with_more_variables(
    dividend: Terms, divisor: Terms, base: Ring
) -> dict[Integers, RingElement] | None:
    """Do ``of_polynomials`` with the generators of the base ring as the first variables."""

    def flat(f: Terms) -> Terms:
        return [(inner + outer, x) for outer, c in f for inner, x in reader.monomials(c)]

    found = of_polynomials(flat(dividend), flat(divisor), base.base_ring())
    if found is None:
        return None
    count = base.ngens()
    coefficients: dict[Integers, dict[Integers | int, RingElement]] = {}
    for exponents, c in found.items():
        inner = arguments.padded(exponents[:count], count)
        key = inner if rings.is_multivariate(base) else inner[0]
        coefficients.setdefault(exponents[count:], {})[key] = c
    return {exponents: base(c) for exponents, c in coefficients.items()}


def _is_surely_nonzero(x: RingElement) -> bool:
    """Tell whether an inexact value is not 0. An interval around 0 is not ``!= 0`` in Sage."""
    if rings.has_variables(x.parent()):
        return any(_is_surely_nonzero(c) for _, c in reader.monomials(x))
    return bool(x != 0)


def _of_ring_polynomials(a: RingElement, b: RingElement) -> RingElement | None:
    """Return ``quotient`` in a ring of polynomials or of Laurent polynomials."""
    ring = a.parent()
    shifts = []
    parts = []
    for f in (a, b):
        monomials = reader.monomials(f)
        lowest = [0] * ring.ngens()
        if rings.is_laurent(ring):
            lowest = [min(column) for column in zip(*(exponents for exponents, _ in monomials))]
        shifts.append(lowest)
        parts.append([(tuple(e - k for e, k in zip(old, lowest)), c) for old, c in monomials])
    found = of_polynomials(parts[0], parts[1], ring.base_ring())
    if found is None and rings.is_laurent(ring) and not _is_domain(ring):
        raise undecided(ring)
    if found is None:
        return None
    total = ring.zero()
    for exponents, c in found.items():
        term = ring(c)
        for x, e, up, down in zip(ring.gens(), arguments.padded(exponents, ring.ngens()), *shifts):
            term *= x ** (e + up - down)
        total += term
    return total


def quotient(a: RingElement, b: RingElement) -> RingElement | None:
    """Return an element of their ring that is ``a`` when multiplied by ``b``, if there is one."""
    ring = a.parent()
    if not (a and b):
        return None if a else a
    if rings.is_polynomial_ring(ring) or rings.is_laurent(ring):
        return _of_ring_polynomials(a, b)
    if ring is ZZ:
        return None if a % b else a // b
    if isinstance(ring, abc.IntegerModRing):
        modulus = int(ring.order())
        common = gcd(int(b), modulus)
        if int(a) % common:
            return None
        return ring(int(a) // common * pow(int(b) // common, -1, modulus // common))
    if b.is_unit():
        return a * inverse(b)
    # Sage's generic fractions need not be reduced, and so may lie in the ring unnoticed.
    if not _is_domain(ring) or isinstance(ring.fraction_field(), FractionField_generic):
        raise undecided(ring)
    fraction = a / b
    return ring(fraction) if fraction in ring else None
