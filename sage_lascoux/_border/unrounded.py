"""
Inexact numbers as exact polynomials, so that they are rounded once, when a result is read.

A floating-point number is the fraction that it stands for. An interval, a p-adic number, a series
or a symbolic expression is an unknown of its own, so that terms cancel just where they would for
every value that it may have.
"""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from itertools import count
from typing import Any

from sage.misc.misc_c import prod
from sage.rings.rational_field import QQ

from . import exactness, reader, rings

_serials = count()


class Symbol:
    """A generator of the ring, its imaginary unit, or an unknown number."""

    __slots__ = ("is_imaginary", "serial", "value")

    def __init__(self, value: Any, is_imaginary: bool = False) -> None:
        self.value, self.is_imaginary, self.serial = value, is_imaginary, next(_serials)

    def __lt__(self, other: Symbol) -> bool:
        return self.serial < other.serial


#: A monomial, as its sorted factors; and a polynomial.
Symbols = tuple[Symbol, ...]
Exact = dict[Symbols, Fraction]


def total(terms: Iterable[tuple[Symbols, Fraction]]) -> Exact:
    """Return the sum of terms whose factors are in any order."""
    result: Exact = {}
    for symbols, value in terms:
        units = [symbol for symbol in symbols if symbol.is_imaginary]
        if len(units) > 1:
            symbols = (*(x for x in symbols if not x.is_imaginary), *units[: len(units) % 2])
            value *= (-1) ** (len(units) // 2)
        key = tuple(sorted(symbols))
        result[key] = result.get(key, 0) + value
    return {symbols: value for symbols, value in result.items() if value}


def product(f: Exact, g: Exact) -> Exact:
    """Return the product."""
    return total((a + b, x * y) for a, x in f.items() for b, y in g.items())


def _fraction(x: Any) -> Fraction | None:
    """Return the rational number that ``x`` is, if that is known."""
    ring = x.parent()
    if rings.is_symbolic(ring):
        return _fraction(reader.element(x.pyobject(), "a number")) if x.is_numeric() else None
    if rings.is_real_intervals(ring):
        return _fraction(x.lower()) if x.lower() == x.upper() else None
    if rings.is_real_floats(ring):
        if x.is_NaN() or x.is_infinity():
            return None
        sign, mantissa, exponent = map(int, x.sign_mantissa_exponent())
        return sign * mantissa * Fraction(2) ** exponent if abs(exponent) < 1 << 16 else None
    if QQ.has_coerce_map_from(ring):
        return Fraction(int(x.numerator()), int(x.denominator()))
    if exactness.is_zero(x):
        return Fraction(0)
    return Fraction(1) if exactness.is_one(x) else None


class Unrounded:
    """The passage between one inexact ring and exact polynomials."""

    def __init__(self, ring: Any) -> None:
        self._ring = ring
        self._generators: dict[str, Symbol] = {}
        ground = rings.tower(ring)[0]
        self._unit = Symbol(ring(ground.gen()), True) if rings.is_complex_floats(ground) else None

    def _generator(self, name: str) -> Symbol:
        if name not in self._generators:
            self._generators[name] = Symbol(rings.generator(self._ring, name))
        return self._generators[name]

    def exact(self, x: Any) -> Exact:
        """Return an element of the ring, or of a ring under it, as a polynomial."""
        ring = x.parent()
        if rings.is_polynomial_ring(ring):
            terms = []
            for exponents, coefficient in reader.monomials(x):
                powers = zip(map(self._generator, ring.variable_names()), exponents)
                monomial = tuple(symbol for symbol, e in powers for _ in range(e))
                inner = self.exact(ring.base_ring()(coefficient))
                terms += [(monomial + symbols, value) for symbols, value in inner.items()]
            return total(terms)
        if self._unit is not None and rings.is_complex_floats(ring):
            imaginary = product(self.exact(x.imag()), {(self._unit,): Fraction(1)})
            return {**self.exact(x.real()), **imaginary}
        value = _fraction(x)
        return {(Symbol(self._ring(x)),): Fraction(1)} if value is None else total([((), value)])

    def rounded(self, f: Exact) -> Any:
        """Return the value of a polynomial in the ring."""
        ring, result = self._ring, self._ring.zero()
        ground = rings.tower(ring)[0]
        for symbols, value in f.items():
            number = ring(ground(QQ((value.numerator, value.denominator))))
            result += prod((symbol.value for symbol in symbols), number)
        return result
