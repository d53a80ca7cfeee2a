"""
Algebraic numbers, as the elements of one number field.

A user types ``sqrt(2)`` or ``exp(2*I*pi/5)``, which Sage keeps as symbolic expressions, or has
elements of ``QQbar`` or of the universal cyclotomic field. Arithmetic in those is slow. The numbers
of one computation generate a field of finite degree, in which it is quick.
"""

from __future__ import annotations

import operator
from collections.abc import Iterator, Sequence
from math import lcm, prod

from sage.arith.misc import euler_phi
from sage.rings import abc
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from . import exactness, rings, sage_classes
from .aliases import Expression, Ring, RingElement

#: Sage needs too long to find a field whose degree may be greater than this.
MOST_DEGREE = 64


def is_number_field(ring: Ring) -> bool:
    """Tell whether ``ring`` is a number field with one generator, other than ``QQ``."""
    return ring is not QQ and isinstance(ring, sage_classes.NumberField) and ring.is_absolute()


def _is_cyclotomic(ring: Ring) -> bool:
    return isinstance(ring, sage_classes.UniversalCyclotomicField)


def has_them(ring: Ring) -> bool:
    """Tell whether ``ring`` is one of those in which algebraic numbers are slow."""
    is_closed = isinstance(ring, abc.AlgebraicField_common)
    return is_closed or _is_cyclotomic(ring) or rings.is_symbolic(ring)


def leaves(f: Expression) -> Iterator[Expression]:
    """Yield the parts from which sums, products and integer powers build an expression."""
    from sage.symbolic.operators import add_vararg, mul_vararg

    parts = f.operands()
    if f.operator() is add_vararg or f.operator() is mul_vararg:
        for part in parts:
            yield from leaves(part)
    elif f.operator() is operator.pow and parts[1].is_numeric() and parts[1] in ZZ:
        yield from leaves(parts[0])
    else:
        yield f


def exact(x: RingElement) -> RingElement | None:
    """Return a number in ``QQbar``, or ``None`` if it is not known to be algebraic."""
    from sage.rings.qqbar import QQbar

    if rings.is_symbolic(x.parent()) and (x.variables() or exactness.inexact_rings(x)):
        return None
    try:
        return QQbar(x)
    except (TypeError, ValueError, NotImplementedError, ArithmeticError):
        return None


def _degree_bound(numbers: Sequence[RingElement]) -> int:
    """Return a bound on the degree of the field that some algebraic numbers generate."""
    orders = []
    degrees = []
    for x in numbers:
        if x.minpoly().is_cyclotomic():
            orders.append(int(x.multiplicative_order()))
        else:
            degrees.append(int(x.degree()))
    return int(euler_phi(lcm(*orders))) * prod(degrees)


def field_of(values: Sequence[RingElement]) -> Ring | None:
    """
    Return a number field inside the complex numbers that holds these values, or ``QQ``.

    Return ``None`` if one of them is not algebraic, or if the degree might be very large.
    """
    from sage.rings.number_field.number_field import CyclotomicField, NumberField, QuadraticField
    from sage.rings.qqbar import AA, number_field_elements_from_algebraics

    if values and all(_is_cyclotomic(x.parent()) for x in values):
        order = lcm(*(int(x.conductor()) for x in values))
        return CyclotomicField(order) if euler_phi(order) <= MOST_DEGREE else None
    parts = [y for x in values for y in (leaves(x) if rings.is_symbolic(x.parent()) else [x])]
    numbers: list[RingElement] = []
    for part in parts:
        if part.parent() is ZZ or part.parent() is QQ:
            continue
        number = exact(part)
        if number is None:
            return None
        if number not in numbers and number.degree() > 1:
            numbers.append(number)
    if not numbers:
        return QQ
    if _degree_bound(numbers) > MOST_DEGREE:
        return None
    if all(x.minpoly().is_cyclotomic() for x in numbers):
        order = lcm(*(int(x.multiplicative_order()) for x in numbers))
        return QuadraticField(-1, "I") if order == 4 else CyclotomicField(order)
    field, _, into_complex = number_field_elements_from_algebraics(numbers, minimal=True)
    if field.degree() == 2:
        square = field.discriminant().squarefree_part()
        name = "I" if square == -1 else f"sqrt{square}".replace("-", "_minus")
        return QuadraticField(square, name)
    generator = into_complex(field.gen())
    is_real = generator.imag().is_zero()
    return NumberField(
        field.polynomial(), "theta", embedding=AA(generator) if is_real else generator
    )


def field_over(ground: Ring, values: Sequence[RingElement]) -> Ring | None:
    """Return such a field that also holds a ring of numbers, if there is one."""
    if ground is ZZ or ground is QQ:
        return field_of(values)
    return field_of([*values, ground.gen()]) if is_number_field(ground) else None


def in_field(x: RingElement, field: Ring) -> RingElement:
    """Return an algebraic number in a field that ``field_of`` gave for it."""
    if field.has_coerce_map_from(x.parent()) or _is_cyclotomic(x.parent()):
        return field(x)
    number = exact(x)
    if number is None:
        raise TypeError(f"{x} is not an algebraic number")
    return field(QQ(number)) if number.degree() == 1 else field(number)


def from_field(x: RingElement, ring: Ring) -> RingElement:
    """Invert ``in_field``, for a ring in which the number is known to lie."""
    field = x.parent()
    if field is QQ or _is_cyclotomic(ring):
        return ring(x)
    generator = exact(field.gen())
    assert generator is not None
    if rings.is_symbolic(ring):
        return ring(x.polynomial()(ring(generator.radical_expression()))).expand()
    return ring(x.polynomial()(generator))
