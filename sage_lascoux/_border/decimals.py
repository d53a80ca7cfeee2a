r"""
Floating-point values, which are put in as the fractions that they stand for.

Most routes to a value add terms of both signs, and a determinant cancels nearly all of them. In
floating point that would lose the digits of the result. But a float is an exact fraction, so each
route computes with that, and the result is rounded once::

    sage: from sage_lascoux._border import decimals
    sage: decimals.exact(0.25), decimals.exact(RBF(3)), decimals.exact(RIF(1, 2))
    (1/4, 3, None)

The fraction of a float has many bits, and a high power of it has too many. Then the route computes
with balls of a higher precision, until they leave no digit of the result in doubt.

An interval or a ball that is wider than a point is no fraction. It is put in as it is, and its own
arithmetic keeps the enclosure.
"""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterable, Mapping
from functools import partial, wraps
from typing import TypeVar, cast

from sage.rings.rational_field import QQ
from sage.structure.element import Element

from .._kernel import budget
from . import arguments, reader, rings, sizes, unrounded
from .aliases import Ring, RingElement, UserInput

Function = TypeVar("Function", bound=Callable[..., object])

#: The arguments of public functions that give one value, and those that give a list.
_SINGLE = "beta", "t"
_LISTED = "variables", "column_variables"
_VALUES = frozenset([*_SINGLE, *_LISTED, "parameters"])
#: Balls are tried with these multiples of the precision of the floats,
_MORE_PRECISION = 4, 16, 64
#: until they are sure of so many more bits than the floats have.
_GUARD_BITS = 16
_DOUBLE_BITS = 53

#: Some arguments of a call, by name.
Arguments = dict[str, UserInput]
Replacement = Callable[[RingElement], object]


def _exact_number(x: RingElement) -> RingElement | None:
    """Return the rational or Gaussian rational number that a float or a point is."""
    ring = x.parent()
    if rings.is_real_floats(ring) or rings.is_real_intervals(ring):
        value = unrounded.fraction(x)
        return None if value is None else QQ((value.numerator, value.denominator))
    real = _exact_number(x.real())
    imaginary = _exact_number(x.imag())
    if real is None or imaginary is None:
        return None
    if not imaginary:
        return real
    from sage.rings.number_field.number_field import QuadraticField

    return real + imaginary * QuadraticField(-1, "I").gen()


def _mapped(
    x: RingElement, function: Callable[[RingElement], RingElement | None]
) -> RingElement | None:
    """Apply a function to a number, or to each number in a polynomial, unless one has no image."""
    ring = x.parent()
    if not rings.is_polynomial_ring(ring):
        return function(x) if rings.is_plain(ring) else None
    terms = {exponents: _mapped(c, function) for exponents, c in x.dict().items()}
    coefficients = [_mapped(ring.base_ring().zero(), function), *terms.values()]
    parents = [c.parent() for c in coefficients if c is not None]
    if len(parents) < len(coefficients):
        return None
    return ring.change_ring(rings.common_ring(parents, "the numbers"))(terms)


def exact(x: RingElement) -> RingElement | None:
    """Return a number or a polynomial with fractions for its floats, if it has such a form."""
    return x if x.parent().is_exact() else _mapped(x, _exact_number)


def _over(ring: Ring, ground: Ring) -> Ring:
    """Return a ring with inexact numbers in place of its own. Sage's pushout drops a term order."""
    if rings.is_polynomial_ring(ring) and not rings.is_symbolic(ground):
        return ring.change_ring(_over(ring.base_ring(), ground))
    return rings.common_ring([ring, ground], "the values")


def rounded(x: RingElement, grounds: Iterable[Ring]) -> RingElement:
    """Return an exact result over each of these inexact rings of numbers in turn."""
    for ground in grounds:
        x = reader.convert(x, _over(x.parent(), ground))
    return x


class _Call:
    """One call of a function, whose values can be replaced."""

    def __init__(
        self, function: Callable[..., RingElement], given: Arguments, named: Arguments
    ) -> None:
        self._function = function
        self._given = {name: _rereadable(name, x) for name, x in given.items()}
        self._named = {name: _rereadable(name, x) for name, x in named.items()}

    def inexact_values(self) -> list[RingElement]:
        """Return the values that lie in inexact rings."""
        found: list[RingElement] = []
        for name, x in [*self._given.items(), *self._named.items()]:
            _replaced(name, x, found.append)
        return found

    def as_given(self, other: Callable[..., RingElement] | None = None) -> RingElement:
        """Make the call with the user's own values, or give them to an ``other`` function."""
        return (other or self._function)(*self._given.values(), **self._named)

    def __call__(self, replace: Replacement) -> RingElement:
        """Make the call, with ``replace(x)`` for each inexact value x."""
        given = [_replaced(name, x, replace) for name, x in self._given.items()]
        named = {name: _replaced(name, x, replace) for name, x in self._named.items()}
        return self._function(*given, **named)


def _rereadable(name: str, given: UserInput) -> UserInput:
    """Return a list of values as a tuple, since an iterator could be read only once."""
    if name in _LISTED and not isinstance(given, (str, type(None))):
        return arguments.sequence(given, name.replace("_", " "))
    return given


def _replaced(name: str, given: UserInput, replace: Replacement) -> UserInput:
    """Return an argument with its inexact values replaced, and anything else as it is."""

    def one(x: UserInput) -> UserInput:
        value = reader.as_sage_number(x)
        return replace(value) if isinstance(value, Element) and not value.parent().is_exact() else x

    if name in _SINGLE:
        return one(given)
    if name in _LISTED and isinstance(given, tuple):
        return [one(x) for x in given]
    if name == "parameters" and isinstance(given, Mapping):
        return {key: one(x) for key, x in given.items()}
    return given


def _bare(x: RingElement) -> RingElement:
    """Return the number inside a symbolic expression that is just a number, and else ``x``."""
    is_number = rings.is_symbolic(x.parent()) and x.is_numeric()
    return reader.as_sage_number(x.pyobject()) if is_number else x


def _by_balls(call: _Call, ground: Ring) -> RingElement | None:
    """Return a result over floats, if balls of a higher precision make all its digits sure."""
    from sage.rings.complex_arb import ComplexBallField
    from sage.rings.real_arb import RealBallField

    is_complex = rings.is_complex_floats(ground)
    if not (is_complex or rings.is_real_floats(ground)):
        return None

    def digits(ball: RingElement) -> RingElement | None:
        return ground(ball.mid()) if ball.accuracy() > ground.precision() + _GUARD_BITS else None

    for factor in _MORE_PRECISION:
        balls = (ComplexBallField if is_complex else RealBallField)(factor * ground.precision())
        try:
            enclosure = call(partial(_in_balls, balls))
        except budget.TermLimitError:
            return None
        result = _mapped(enclosure, digits)
        if result is not None:
            return result
    return None


def _in_balls(balls: Ring, x: RingElement) -> RingElement:
    return rounded(_exact_value(x), [balls])


def _exact_value(x: RingElement) -> RingElement:
    return exact(_bare(x))


def _at_floats(call: _Call, values: list[RingElement]) -> RingElement:
    """Return the result of a call whose inexact values all stand for fractions."""
    grounds = [rings.tower(_bare(x).parent()).ground for x in values]
    ground = rings.common_ring(grounds, "the parameters and the variables")
    try:
        with sizes.short_powers():
            result = call(_exact_value)
    except sizes.LongPowerError:
        result = _by_balls(call, ground)
        if result is None:
            result = call(_exact_value)
    except TypeError:
        # Two number fields may have no common ring, although both lie in the complex floats.
        return call.as_given()
    symbolic = [x.parent() for x in values if rings.is_symbolic(x.parent())]
    return rounded(result, [ground, *symbolic[:1]])


def rounded_once(function: Function, unless: Callable[..., bool] | None = None) -> Function:
    """
    Let a function with ``beta=``, ``variables=`` or the like compute exactly at floats.

    ``unless`` takes the same arguments, and may say that the floats are to be put in as they are.
    """
    parameters = inspect.signature(function).parameters.values()
    positional = [x.name for x in parameters if x.kind is x.POSITIONAL_OR_KEYWORD]
    may_have_values = not _VALUES.isdisjoint(positional)

    @wraps(function)
    def run(*given: UserInput, **named: UserInput) -> RingElement:
        if not (named or may_have_values) or len(given) > len(positional):
            return function(*given, **named)
        call = _Call(function, dict(zip(positional, given)), named)
        values = call.inexact_values()
        has_floats = any(not _bare(x).parent().is_exact() for x in values)
        if not has_floats or (unless is not None and call.as_given(unless)):
            return call.as_given()
        if all(_exact_value(x) is not None for x in values):
            return _at_floats(call, values)
        return call.as_given()

    return cast(Function, run)


def wide_doubles(ring: Ring) -> Ring | None:
    """Return ``RR`` or ``CC`` if a ring has floats of 53 bits. Their exponents do not overflow."""
    from sage.rings.complex_mpfr import ComplexField
    from sage.rings.real_mpfr import RealField

    is_complex = rings.is_complex_floats(ring)
    if not (is_complex or rings.is_real_floats(ring)) or ring.precision() != _DOUBLE_BITS:
        return None
    if hasattr(ring, "rounding_mode") and ring.rounding_mode() != "RNDN":
        return None  # the processor rounds to the nearest
    return ComplexField() if is_complex else RealField()


def substitute(f: RingElement, values: Mapping[str, RingElement], target: Ring) -> RingElement:
    """Return ``reader.substitute``, but round only once if ``f`` and the values have floats."""
    if target.is_exact():
        return reader.substitute(f, values, target)
    zero, g, *images = (exact(x) for x in [target.zero(), f, *values.values()])
    parts = [x for x in (zero, g, *images) if x is not None]
    if len(parts) < len(values) + 2:
        return reader.substitute(f, values, target)
    ground = rings.common_ring([rings.tower(x.parent()).ground for x in parts], "the values")
    ring = rings.common_ring([parts[0].parent(), ground], "the values")
    return reader.convert(reader.substitute(g, dict(zip(values, images)), ring), target)
