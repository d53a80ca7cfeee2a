r"""
A linear combination over any base ring, as homogeneous pieces of packed terms.

The kernel stores no beta, so it can only take sums in which the power of beta follows from the
degree. A *piece* of *grade* g is a sum of terms c beta^(|alpha| - g) B_alpha, where B_alpha is a
basis element. Since every basis is homogeneous, a piece stays one of grade g in any other basis.

Here the key of `B_\alpha` is `\alpha_1`. The sum `B_1 + 5 \beta B_2 + 7 B_2` has two pieces::

    sage: from sage_lascoux._border.combination import grading
    sage: from sage_lascoux._kernel.arithmetic import terms
    sage: R.<beta> = ZZ[]
    sage: x = grading(R, beta).split([((1r,), R(1)), ((2r,), 5*beta + 7)])
    sage: {grade: terms.to_dict(f) for (grade, _), f in x.pieces.items()}
    {1: {1: 1, 2: 5}, 2: {2: 7}}

A ``Grading`` passes between the coefficients in a Sage ring and those pieces.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import zip_longest
from math import lcm, prod
from typing import NamedTuple

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._kernel import progress
from .._kernel.aliases import Coefficient
from .._kernel.arithmetic import terms
from .._kernel.arithmetic.terms import Terms
from . import conversion, decimals, exactness, reader, rings, unrounded
from .aliases import Ring, RingElement
from .arguments import Integers
from .unrounded import Symbols

#: What tells a piece from the others: its grade, and a further factor that only inexact rings have.
Label = tuple[int, Symbols]


def _collected(summands: Iterable[tuple[Label, Terms, int]]) -> dict[Label, Terms]:
    """Add up ``factor * f`` for each label, and drop the sums that are 0."""
    groups: dict[Label, list[terms.Summand]] = {}
    for label, f, factor in summands:
        groups.setdefault(label, []).append((f, 0, factor))
    sums = {label: terms.combine(group) for label, group in groups.items()}
    return {label: f for label, f in sums.items() if len(f)}


class Combination(NamedTuple):
    """
    The sum of some nonzero ``pieces``, divided by a ``denominator``.

    The keys of the pieces are *codes*, in fields of one ``width``. The code of a basis element is
    the exponent vector of its lead term.
    """

    pieces: dict[Label, Terms]
    denominator: int
    width: int

    def size(self) -> int:
        """Return the number of terms in all pieces."""
        return sum(len(f) for f in self.pieces.values())

    def degrees(self) -> list[int]:
        """Return the greatest entry at each place of the codes, up to the last that is not 0."""
        each = [terms.degrees(f, self.width) for f in self.pieces.values()]
        if len(each) == 1:
            return each[0]
        return [max(entries) for entries in zip_longest(*each, fillvalue=0)]

    def map(self, rule: Callable[[Terms], Terms], lowering: int = 0) -> Combination:
        """Return the image under a linear map that lowers the degree by ``lowering``."""
        pieces = {}
        for (grade, symbols), f in self.pieces.items():
            image = rule(f)
            if len(image):
                pieces[grade - lowering, symbols] = image
        return Combination(pieces, self.denominator, self.width)

    def with_width(self, width: int) -> Combination:
        """Return this in fields of another width, which must hold its codes."""
        if width == self.width:
            return self
        return self.map(lambda f: terms.repack(f, self.width, width))._replace(width=width)

    def normal_form(self, characteristic: int) -> Combination:
        """
        Return this sum with numbers and keys that are as small as they can be.

        Integers are reduced modulo a nonzero ``characteristic``, and the denominator is in lowest
        terms. A piece that has left machine words goes back to them if it now fits.
        """
        result = self
        if characteristic:
            result = result.map(lambda f: terms.reduced(f, characteristic))
        if result.denominator > 1:
            factor = result.denominator
            for f in result.pieces.values():
                factor = terms.common_factor(f, factor)
            if factor > 1:
                result = result.map(lambda f: terms.divided(f, factor))
                result = result._replace(denominator=result.denominator // factor)
        if terms.KEY_BITS and any(type(f) is dict for f in result.pieces.values()):
            result = result.with_width(terms.width_for(max(result.degrees(), default=0)))
            result = result.map(lambda f: terms.from_dict(f) if type(f) is dict else f)
        return result

    def frobenius(self, q: int) -> Combination:
        """Return the q-th power of monomials, for a power q of a prime characteristic."""
        pieces = {}
        for (grade, symbols), f in self.pieces.items():
            # An integer is its own q-th power there.
            powers = {k * q: c if type(c) is int else c**q for k, c in terms.to_dict(f).items()}
            pieces[grade * q, symbols] = terms.from_dict({k: c for k, c in powers.items() if c})
        return self._replace(pieces={label: f for label, f in pieces.items() if len(f)})

    def plus(self, other: Combination, sign: int = 1) -> Combination:
        """Return the sum, or with the sign -1 the difference."""
        width = max(self.width, other.width)
        denominator = lcm(self.denominator, other.denominator)
        summands = (
            (label, f, factor * (denominator // x.denominator))
            for x, factor in ((self, 1), (other, sign))
            for label, f in x.with_width(width).pieces.items()
        )
        return Combination(_collected(summands), denominator, width)

    def times(
        self, other: Combination, multiply: Callable[[Terms, Terms, int], Terms] = terms.multiply
    ) -> Combination:
        """Return the product with a combination of this width, by a bilinear map on terms."""

        def products() -> Iterator[tuple[Label, Terms, int]]:
            for (grade, symbols), f in self.pieces.items():
                for (other_grade, other_symbols), g in other.pieces.items():
                    label = grade + other_grade, tuple(sorted(symbols + other_symbols))
                    yield label, multiply(f, g, self.width), 1

        denominator = self.denominator * other.denominator
        return Combination(_collected(products()), denominator, self.width)


#: The terms of a linear combination, each as a code and a coefficient.
Pairs = Sequence[tuple[Integers, RingElement]]

#: Fewer terms than this are unpacked sooner one by one than through arrays.
_FEW_TERMS = 16


def _rows(f: Terms, width: int) -> Iterator[tuple[Integers, Coefficient]]:
    """Yield the codes, without trailing zeros, and their coefficients."""
    if len(f) < _FEW_TERMS or type(f) is dict:
        yield from ((terms.unpack(key, width), c) for key, c in terms.to_dict(f).items())
        return
    for exponents, values in terms.blocks(f, [width] * len(terms.degrees(f, width))):
        progress.step(len(values))
        for row, value in zip(exponents.tolist(), values.tolist()):
            while row and not row[-1]:
                row.pop()
            yield tuple(row), value


def _width(pairs: Pairs) -> int:
    """Return the width of fields that hold all these codes."""
    return terms.width_for(max((max(code, default=0) for code, _ in pairs), default=0))


class Grading:
    """The splitting into pieces, for one exact base ring and one value of beta in it."""

    def __init__(self, base: Ring, beta: RingElement) -> None:
        self.base = base
        one_variable = rings.is_polynomial_ring(base) and not rings.is_multivariate(base)
        #: Whether beta is the generator of the base ring, so that its powers can be told apart.
        self.is_generic = one_variable and exactness.are_same(beta, base.gen())
        self.ground = base.base_ring() if self.is_generic else base
        #: Whether the bases are the classical ones. Those need no beta, so 1 stands in for it.
        self.is_classical = exactness.is_zero(beta)
        self.beta = base.one() if self.is_classical else beta
        self._is_sign = self.beta == 1 or self.beta == -1
        self._characteristic = int(base.characteristic())
        self._is_rational = rings.tower(base).ground in (ZZ, QQ) and base.is_exact()

    def is_faithful(self, x: Combination) -> bool:
        """Tell whether no term of ``x`` cancels or vanishes when it is put in the base ring."""
        return self._is_rational and (self.is_generic or len(x.pieces) < 2)

    def normal_form(self, x: Combination) -> Combination:
        """Return the form in which an element keeps its pieces."""
        return x.normal_form(self._characteristic)

    def power(self, x: Combination, exponent: int) -> Combination:
        """
        Return a positive power of monomials, whose fields must hold its exponents.

        It goes through the digits of the exponent. In a prime characteristic p these are taken in
        base p, since a p-th power needs no products. Otherwise they are taken in base 2.
        """
        p = self._characteristic
        has_frobenius = 1 < p <= exponent and self.base.is_exact() and ZZ(p).is_prime()
        if has_frobenius and exponent % p == 0:
            power_of_p = p ** int(ZZ(exponent).valuation(p))
            return self.power(x, exponent // power_of_p).frobenius(power_of_p)
        result = None
        for digit in reversed(ZZ(exponent).digits(p if has_frobenius else 2)):
            progress.step()
            if result is not None:
                result = result.frobenius(p) if has_frobenius else self._product(result, result)
            if digit:
                factor = x if digit == 1 else self.power(x, int(digit))
                result = factor if result is None else self._product(result, factor)
        assert result is not None
        return result

    def _product(self, x: Combination, y: Combination) -> Combination:
        return self.normal_form(x.times(y)).with_width(x.width)

    def split(self, pairs: Pairs) -> Combination:
        """Return the sum of pairs (code, coefficient) with distinct codes."""
        width = _width(pairs)
        by_grade: dict[int, dict[int, RingElement]] = {}
        for code, coefficient in pairs:
            key = terms.pack(code, width)
            degree = sum(code)
            if self.is_generic:
                for power, value in coefficient.dict().items():
                    by_grade.setdefault(degree - int(power), {})[key] = value
            elif self._is_sign:
                # One piece serves all degrees, so that terms cancel as early as they can.
                by_grade.setdefault(0, {})[key] = coefficient * self.beta ** (degree % 2)
            elif coefficient:
                by_grade.setdefault(degree, {})[key] = coefficient
        lifts = {g: conversion.from_coefficients(f, self.ground) for g, f in by_grade.items()}
        denominator = lcm(*(own for _, own in lifts.values()))
        pieces: dict[Label, Terms] = {}
        for grade, (f, own) in lifts.items():
            if len(f):
                is_scaled = own != denominator
                pieces[grade, ()] = terms.combine([(f, 0, denominator // own)]) if is_scaled else f
        return self.normal_form(Combination(pieces, denominator, width))

    def join(self, x: Combination) -> dict[Integers, RingElement]:
        """Return the coefficients that are not exactly 0, by code without trailing zeros."""
        total: dict[Integers, RingElement] = {}
        scale = self.base(1 / self.ground(x.denominator)) if x.denominator > 1 else self.base.one()
        power = lru_cache(maxsize=None)(lambda k: scale * self.beta**k)
        known: dict[tuple[int, int], RingElement] = {}
        for (grade, _), f in x.pieces.items():
            for code, value in _rows(f, x.width):
                excess = sum(code) - grade
                if type(value) is not int:
                    coefficient = self.base(value) * power(excess)
                elif (coefficient := known.get((value, excess))) is None:
                    coefficient = known[value, excess] = value * power(excess)
                if code in total:
                    coefficient = total.pop(code) + coefficient
                if coefficient:
                    total[code] = coefficient
        return total

    def coefficient(self, x: Combination, code: Integers) -> RingElement:
        """Return the coefficient of one code."""
        if max(code, default=0) >= 1 << x.width:
            return self.base.zero()
        key = terms.pack(code, x.width)

        def one_term(f: Terms) -> Terms:
            value = terms.coefficient(f, key)
            return {key: value} if value else {}

        coefficients = list(self.join(x.map(one_term)).values())
        return coefficients[0] if coefficients else self.base.zero()


class InexactGrading(Grading):
    """The splitting for an inexact ring. Its pieces are exact, and ``join`` rounds them."""

    def __init__(self, base: Ring, beta: RingElement) -> None:
        super().__init__(base, beta)
        self._numbers = unrounded.Unrounded(base)
        self._exact_beta = self._numbers.exact(self.beta)

    def split(self, pairs: Pairs) -> Combination:
        width = _width(pairs)
        # A generic beta is one symbol, whose power goes into the grade.
        beta = None
        if self.is_generic:
            (monomial,) = self._exact_beta
            (beta,) = monomial
        by_label: dict[Label, dict[int, Fraction]] = {}
        for code, coefficient in pairs:
            for symbols, value in self._numbers.exact(coefficient).items():
                grade = sum(code) - symbols.count(beta)
                others = tuple(x for x in symbols if x is not beta)
                by_label.setdefault((grade, others), {})[terms.pack(code, width)] = value
        denominator = lcm(*(c.denominator for f in by_label.values() for c in f.values()))
        pieces = {
            label: terms.from_dict({key: int(c * denominator) for key, c in f.items()})
            for label, f in by_label.items()
        }
        return Combination(pieces, denominator, width)

    def _unrounded(self, x: Combination) -> dict[Integers, unrounded.Exact]:
        """Return the exact coefficients, by code."""
        powers: list[unrounded.Exact] = [{(): Fraction(1, x.denominator)}]
        by_code: dict[Integers, list[tuple[unrounded.Symbols, Fraction]]] = {}
        for (grade, symbols), f in x.pieces.items():
            for code, value in _rows(f, x.width):
                excess = sum(code) - grade
                while len(powers) <= excess:
                    powers.append(unrounded.product(powers[-1], self._exact_beta))
                power = powers[excess].items()
                by_code.setdefault(code, []).extend((symbols + s, value * c) for s, c in power)
        return {code: unrounded.total(f) for code, f in by_code.items()}

    def join(self, x: Combination) -> dict[Integers, RingElement]:
        rounded = {code: self._numbers.rounded(f) for code, f in self._unrounded(x).items()}
        return {code: c for code, c in rounded.items() if not exactness.is_zero(c)}

    def in_fractions(self, x: Combination) -> dict[Integers, RingElement] | None:
        """Return the coefficients with fractions for their floats, if they have such a form."""
        coefficients = self._unrounded(x)
        symbols = {symbol for f in coefficients.values() for monomial in f for symbol in monomial}
        values: dict[unrounded.Symbol, RingElement] = {
            symbol: decimals.exact(symbol.value) for symbol in symbols
        }
        if any(value is None for value in values.values()):
            return None

        def term(monomial: unrounded.Symbols, c: Fraction) -> RingElement:
            return prod([values[symbol] for symbol in monomial], start=reader.as_sage_number(c))

        return {
            code: sum([term(*item) for item in f.items()], QQ.zero())
            for code, f in coefficients.items()
        }


def grading(base: Ring, beta: RingElement) -> Grading:
    """Return the splitting that suits ``base``."""
    return Grading(base, beta) if base.is_exact() else InexactGrading(base, beta)
