"""
Tests for zero and for equality that do not take an inexact value for an exact one.

In Sage, ``O(5^2) == 0`` and ``1 + O(t^2) == 1`` are true, since the two sides agree as far as they
are known. A shortcut for beta = 0, or a cache, that trusted ``==`` would then return more digits
than the input has. Such decisions use this module.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator

from sage.structure.coerce import py_scalar_to_element

from . import rings
from .aliases import Expression, PlainData, Polynomial, Ring, RingElement


def known_terms(f: Polynomial) -> Iterator[tuple[PlainData, RingElement]]:
    """Yield the pairs of ``f.dict()`` for a polynomial, and also those such as O(5^2) t."""
    ring = f.parent()
    if ring.is_exact() or not rings.is_polynomial_ring(ring) or rings.is_multivariate(ring):
        yield from f.dict().items()
    else:
        yield from ((power, c) for power, c in enumerate(f.list()) if not is_zero(c))


def identity(x: RingElement) -> Hashable:
    """Return a key that two elements of one ring share just if value and precision are the same."""
    ring = x.parent()
    if ring.is_exact():
        return x
    if rings.is_real_floats(ring):
        return x if x == x else "not a number"
    if rings.is_real_intervals(ring):
        return identity(x.lower()), identity(x.upper())
    if rings.is_plain(ring):
        return identity(x.real()), identity(x.imag())
    if rings.is_symbolic(ring):
        return _symbolic_identity(x)
    if rings.is_fraction_field(ring):
        return identity(x.numerator()), identity(x.denominator())
    if rings.is_series(ring):
        return str(x.prec()), identity(rings.known_part(x))
    if rings.has_variables(ring):
        return frozenset((exponents, identity(c)) for exponents, c in known_terms(x))
    precision = x.precision_absolute() if hasattr(x, "precision_absolute") else None
    return str(precision), repr(x)


def _symbolic_identity(x: Expression) -> Hashable:
    """Return the ``identity`` of a symbolic expression."""
    if not x.is_numeric():
        return repr(x), tuple(map(_symbolic_identity, x.operands()))
    number = py_scalar_to_element(x.pyobject())
    # The exact numbers 1 and 1/1 are the same, but 0.5 is not 1/2.
    return repr(number) if number.parent().is_exact() else (number.parent(), identity(number))


def are_same(x: RingElement, y: RingElement) -> bool:
    """Tell whether two elements of one ring are equal, and known to the same precision."""
    return bool(identity(x) == identity(y))


def is_zero(x: RingElement) -> bool:
    """Tell whether a Python integer or a ring element is exactly 0, rather than 0 + O(...)."""
    if x:
        return False
    if type(x) is int or rings.is_symbolic(x.parent()):
        return True
    return are_same(x, x.parent().zero())


def is_one(x: RingElement) -> bool:
    """Tell whether a ring element is the 1 of its ring, with all the precision that this has."""
    return bool(x == 1) and are_same(x, x.parent().one())


class Key:
    """A ring element as part of a cache key, where it is compared by its ``identity``."""

    def __init__(self, value: RingElement) -> None:
        self.value = value
        self._identity = identity(value)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Key) and bool(self._identity == other._identity)

    def __hash__(self) -> int:
        return hash(self._identity)


def inexact_rings(f: RingElement) -> set[Ring]:
    """Return the rings of the inexact numbers inside the symbolic expressions that ``f`` holds."""
    ring = f.parent()
    if not rings.is_symbolic(rings.tower(ring).ground):
        return set()
    if rings.is_fraction_field(ring):
        parts = [f.numerator(), f.denominator()]
    elif not rings.is_symbolic(ring):
        parts = f.coefficients()
    elif f.is_numeric():
        number_ring = py_scalar_to_element(f.pyobject()).parent()
        return set() if number_ring.is_exact() else {number_ring}
    else:
        parts = f.operands()
    return {inexact for part in parts for inexact in inexact_rings(part)}
