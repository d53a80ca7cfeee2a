r"""
Inexact numbers as exact polynomials, so that they are rounded once, when a result is read.

A change of basis cancels most of the terms that it makes. If it computed with inexact numbers, they
would not quite cancel, and the result would have many terms that should not be there. The two ways
of computing `x + x + x - x - x - x` in Sage show this::

    sage: x = 0.1
    sage: x + x + x - x - x - x
    2.77555756156289e-17
    sage: x = RIF(1, 2)
    sage: (x + x + x - x - x - x).endpoints()
    (-3.00000000000000, 3.00000000000000)

So each coefficient is first made exact. A floating-point number is the fraction that it stands for.
An interval, a p-adic number, a series or a symbolic expression becomes a *symbol*, an unknown of
its own. Then terms cancel just where they would for every value that it may have::

    sage: from sage_lascoux._border.unrounded import Unrounded, total
    sage: numbers = Unrounded(RIF)
    sage: ((symbols, one),) = numbers.exact(x).items()
    sage: numbers.rounded(total([(symbols, 3r * one), (symbols, -3r * one)]))
    0

The generators of the ring and the imaginary unit are symbols too, so that a polynomial or a complex
number is made exact one coefficient at a time.
"""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from itertools import count

from sage.misc.misc_c import prod
from sage.rings.rational_field import QQ

from . import exactness, reader, rings
from .aliases import Ring, RingElement

_serials = count()

#: A float with a greater exponent is taken as a symbol, since its fraction would be huge.
_GREATEST_EXPONENT = (1 << 16) - 1


class Symbol:
    """A generator of the ring, its imaginary unit, or an unknown number. They sort by age."""

    __slots__ = ("is_imaginary", "serial", "value")

    def __init__(self, value: RingElement, is_imaginary: bool = False) -> None:
        self.value = value
        self.is_imaginary = is_imaginary
        self.serial = next(_serials)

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
            # Each pair of imaginary units gives -1.
            pairs, left_over = divmod(len(units), 2)
            others = [symbol for symbol in symbols if not symbol.is_imaginary]
            symbols = (*others, *units[:left_over])
            value *= (-1) ** pairs
        key = tuple(sorted(symbols))
        result[key] = result.get(key, 0) + value
    return {symbols: value for symbols, value in result.items() if value}


def product(f: Exact, g: Exact) -> Exact:
    """Return the product."""
    return total((a + b, x * y) for a, x in f.items() for b, y in g.items())


def fraction(x: RingElement) -> Fraction | None:
    """Return the rational number that ``x`` is, if that is known."""
    ring = x.parent()
    if rings.is_symbolic(ring):
        return fraction(reader.element(x.pyobject(), "a number")) if x.is_numeric() else None
    if rings.is_real_intervals(ring):
        return fraction(x.lower()) if x.lower() == x.upper() else None
    if rings.is_real_floats(ring):
        if x.is_NaN() or x.is_infinity():
            return None
        sign, mantissa, exponent = map(int, x.sign_mantissa_exponent())
        if abs(exponent) > _GREATEST_EXPONENT:
            return None
        return sign * mantissa * Fraction(2) ** exponent
    if QQ.has_coerce_map_from(ring):
        return Fraction(int(x.numerator()), int(x.denominator()))
    if exactness.is_zero(x):
        return Fraction(0)
    return Fraction(1) if exactness.is_one(x) else None


class Unrounded:
    """The passage between one inexact ring and exact polynomials."""

    def __init__(self, ring: Ring) -> None:
        self._ring = ring
        self._generators: dict[str, Symbol] = {}
        ground = rings.tower(ring).ground
        self._imaginary_unit = None
        if rings.is_complex_floats(ground):
            self._imaginary_unit = Symbol(ring(ground.gen()), is_imaginary=True)

    def _generator(self, name: str) -> Symbol:
        """Return the one symbol for the generator of this name."""
        if name not in self._generators:
            self._generators[name] = Symbol(rings.generator(self._ring, name))
        return self._generators[name]

    def exact(self, x: RingElement) -> Exact:
        """Return an element of the ring, or of a ring under it, as a polynomial."""
        ring = x.parent()
        if rings.is_polynomial_ring(ring):
            terms = []
            for exponents, coefficient in reader.monomials(x):
                monomial: Symbols = ()
                for name, exponent in zip(ring.variable_names(), exponents):
                    monomial += (self._generator(name),) * exponent
                inner = self.exact(ring.base_ring()(coefficient))
                terms += [(monomial + symbols, value) for symbols, value in inner.items()]
            return total(terms)
        if self._imaginary_unit is not None and rings.is_complex_floats(ring):
            imaginary = product(self.exact(x.imag()), {(self._imaginary_unit,): Fraction(1)})
            return {**self.exact(x.real()), **imaginary}
        value = fraction(x)
        if value is None:
            return {(Symbol(self._ring(x)),): Fraction(1)}
        return total([((), value)])

    def rounded(self, f: Exact) -> RingElement:
        """Return the value of a polynomial in the ring."""
        ring = self._ring
        result = self._ring.zero()
        ground = rings.tower(ring).ground
        for symbols, value in f.items():
            number = ring(ground(QQ((value.numerator, value.denominator))))
            result += prod((symbol.value for symbol in symbols), number)
        return result
