"""
The passage between coefficients in a Sage ring and the pieces of a ``Combination``.

``combination.py`` defines pieces, grades and codes, and has an example.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from math import lcm, prod

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._kernel import progress
from .._kernel.arithmetic import terms
from .._kernel.arithmetic.terms import Terms
from .._kernel.roles import Coefficient
from . import conversion, decimals, exactness, reader, rings, unrounded
from .aliases import Ring, RingElement
from .arguments import Integers
from .combination import Combination, Label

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
