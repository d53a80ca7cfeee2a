r"""
Floating-point values, which are put in as the fractions that they stand for.

Most routes to a value add terms of both signs, and a determinant cancels nearly all of them. In
floating point that would lose the digits of the result. But a float is an exact fraction, so each
route computes with that, and the result is rounded once::

    sage: from sage_lascoux._border import decimals
    sage: decimals.exact(0.25), decimals.exact(RBF(3)), decimals.exact(RIF(1, 2))
    (1/4, 3, None)

An interval or a ball that is wider than a point is no fraction. It is put in as it is, and its own
arithmetic keeps the enclosure.
"""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterable, Mapping
from functools import wraps
from typing import TypeVar, cast

from sage.rings.rational_field import QQ
from sage.structure.element import Element

from . import arguments, reader, rings, unrounded
from .aliases import Ring, RingElement, UserInput

Function = TypeVar("Function", bound=Callable[..., object])

#: The arguments of public functions that give one value, and those that give a list.
_SINGLE = "beta", "t"
_LISTED = "variables", "column_variables"
_VALUES = frozenset([*_SINGLE, *_LISTED, "parameters"])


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


def exact(x: RingElement) -> RingElement | None:
    """Return a number or a polynomial with fractions for its floats, if it has such a form."""
    ring = x.parent()
    if ring.is_exact():
        return x
    if rings.is_plain(ring):
        return _exact_number(x)
    if not rings.is_polynomial_ring(ring):
        return None
    terms = {exponents: exact(c) for exponents, c in x.dict().items()}
    zero = exact(ring.base_ring().zero())
    coefficients = [zero, *terms.values()]
    if any(c is None for c in coefficients):
        return None
    base = rings.common_ring([cast(RingElement, c).parent() for c in coefficients], "the numbers")
    return ring.change_ring(base)(terms)


def rounded(x: RingElement, grounds: Iterable[Ring]) -> RingElement:
    """Return an exact result over each of these inexact rings of numbers in turn."""
    for ground in grounds:
        x = reader.convert(x, rings.common_ring([x.parent(), ground], "the values"))
    return x


class _ExactValues:
    """Makes the values of one call exact, and remembers the rings that they had."""

    def __init__(self) -> None:
        self.grounds: list[Ring] = []
        self.symbolic: list[Ring] = []
        #: Whether every value so far has an exact form.
        self.is_complete = True

    def _of_one(self, given: UserInput) -> UserInput:
        value = reader.as_sage_number(given)
        if not isinstance(value, Element) or value.parent().is_exact():
            return given
        if rings.is_symbolic(value.parent()) and value.is_numeric():
            self.symbolic = [value.parent()]
            return self._of_one(value.pyobject())
        result = exact(value)
        if result is None:
            self.is_complete = False
            return given
        self.grounds.append(rings.tower(value.parent()).ground)
        return result

    def of(self, name: str, given: UserInput) -> UserInput:
        """Return an argument with exact values. What is wrong with it is left for its reader."""
        if name in _SINGLE:
            return self._of_one(given)
        if name in _LISTED and isinstance(given, tuple):
            return [self._of_one(x) for x in given]
        if name == "parameters" and isinstance(given, Mapping):
            return {key: self._of_one(x) for key, x in given.items()}
        return given


def _rereadable(name: str, given: UserInput) -> UserInput:
    """Return a list of values as a tuple, since an iterator could be read only once."""
    if name in _LISTED and not isinstance(given, (str, type(None))):
        return arguments.sequence(given, name.replace("_", " "))
    return given


def rounded_once(function: Function) -> Function:
    """Let a function with ``beta=``, ``variables=`` or the like compute exactly at floats."""
    parameters = inspect.signature(function).parameters.values()
    positional = [x.name for x in parameters if x.kind is x.POSITIONAL_OR_KEYWORD]
    may_have_values = not _VALUES.isdisjoint(positional)

    @wraps(function)
    def call(*given: UserInput, **named: UserInput) -> RingElement:
        if not (named or may_have_values) or len(given) > len(positional):
            return function(*given, **named)
        given = tuple(_rereadable(name, x) for name, x in zip(positional, given))
        named = {name: _rereadable(name, x) for name, x in named.items()}
        values = _ExactValues()
        exact_given = [values.of(name, x) for name, x in zip(positional, given)]
        exact_named = {name: values.of(name, x) for name, x in named.items()}
        if not (values.grounds and values.is_complete):
            return function(*given, **named)
        ground = rings.common_ring(values.grounds, "the parameters and the variables")
        try:
            result = function(*exact_given, **exact_named)
        except TypeError:
            # Two number fields may have no common ring, although both lie in the complex floats.
            return function(*given, **named)
        return rounded(result, [ground, *values.symbolic])

    return cast(Function, call)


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
