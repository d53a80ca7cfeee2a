"""Coefficients in a Sage ring, to and from the pieces of a ``Combination``."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from math import lcm
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._kernel import progress
from .._kernel.arithmetic import terms
from .._kernel.arithmetic.terms import Terms
from . import conversion, exactness, rings, unrounded
from .arguments import Integers
from .combination import Combination, Label

Pairs = Sequence[tuple[Integers, Any]]


def _rows(f: Terms, width: int) -> Iterator[tuple[Integers, Any]]:
    """Yield the codes, without trailing zeros, and their coefficients."""
    if len(f) < 16 or type(f) is dict:
        yield from ((terms.unpack(key, width), c) for key, c in terms.to_dict(f).items())
        return
    for exponents, values in terms.blocks(f, [width] * len(terms.degrees(f, width))):
        progress.step(len(values))
        for row, value in zip(exponents.tolist(), values.tolist()):
            while row and not row[-1]:
                row.pop()
            yield tuple(row), value


def _width(pairs: Pairs) -> int:
    return terms.width_for(max((max(code, default=0) for code, _ in pairs), default=0))


class Grading:
    """The splitting into pieces, for one exact base ring and one value of beta in it."""

    def __init__(self, base: Any, beta: Any) -> None:
        self.base = base
        one_variable = rings.is_polynomial_ring(base) and not rings.is_multivariate(base)
        self.is_generic = one_variable and exactness.are_same(beta, base.gen())
        self.ground = base.base_ring() if self.is_generic else base
        #: Whether the bases are the classical ones. Those need no beta, so 1 stands in for it.
        self.is_classical = exactness.is_zero(beta)
        self.beta = base.one() if self.is_classical else beta
        self._is_sign = self.beta == 1 or self.beta == -1
        self._characteristic = int(base.characteristic())
        self._is_rational = rings.tower(base)[0] in (ZZ, QQ) and base.is_exact()

    def is_faithful(self, x: Combination) -> bool:
        """Tell whether no term of ``x`` cancels or vanishes when it is put in the base ring."""
        return self._is_rational and (self.is_generic or len(x.pieces) < 2)

    def normal_form(self, x: Combination) -> Combination:
        """Return the form in which an element keeps its pieces."""
        return x.normal_form(self._characteristic)

    def power(self, x: Combination, exponent: int) -> Combination:
        """Return a positive power of monomials, whose fields must hold its exponents."""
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
        by_grade: dict[int, dict[int, Any]] = {}
        for code, coefficient in pairs:
            key, degree = terms.pack(code, width), sum(code)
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
        pieces: dict[Label, Terms] = {
            (grade, ()): f if own == denominator else terms.combine([(f, 0, denominator // own)])
            for grade, (f, own) in lifts.items()
            if len(f)
        }
        return self.normal_form(Combination(pieces, denominator, width))

    def join(self, x: Combination) -> dict[Integers, Any]:
        """Return the coefficients that are not exactly 0, by code without trailing zeros."""
        total: dict[Integers, Any] = {}
        scale = self.base(1 / self.ground(x.denominator)) if x.denominator > 1 else self.base.one()
        power = lru_cache(maxsize=None)(lambda k: scale * self.beta**k)
        known: dict[tuple[int, int], Any] = {}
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

    def coefficient(self, x: Combination, code: Integers) -> Any:
        """Return the coefficient of one code."""
        if max(code, default=0) >> x.width:
            return self.base.zero()
        key = terms.pack(code, x.width)
        one_term = x.map(lambda f: {key: c} if (c := terms.coefficient(f, key)) else {})
        return next(iter(self.join(one_term).values()), self.base.zero())


class InexactGrading(Grading):
    """The splitting for an inexact ring. Its pieces are exact, and ``join`` rounds them."""

    def __init__(self, base: Any, beta: Any) -> None:
        super().__init__(base, beta)
        self._numbers = unrounded.Unrounded(base)
        self._exact_beta = self._numbers.exact(self.beta)

    def split(self, pairs: Pairs) -> Combination:
        width = _width(pairs)
        (beta,) = next(iter(self._exact_beta)) if self.is_generic else (None,)
        by_label: dict[Label, dict[int, Fraction]] = {}
        for code, coefficient in pairs:
            for symbols, value in self._numbers.exact(coefficient).items():
                label = sum(code) - symbols.count(beta), tuple(x for x in symbols if x is not beta)
                by_label.setdefault(label, {})[terms.pack(code, width)] = value
        denominator = lcm(*(c.denominator for f in by_label.values() for c in f.values()))
        pieces = {
            label: terms.from_dict({key: int(c * denominator) for key, c in f.items()})
            for label, f in by_label.items()
        }
        return Combination(pieces, denominator, width)

    def join(self, x: Combination) -> dict[Integers, Any]:
        powers: list[unrounded.Exact] = [{(): Fraction(1, x.denominator)}]
        by_code: dict[Integers, list[tuple[unrounded.Symbols, Fraction]]] = {}
        for (grade, symbols), f in x.pieces.items():
            for code, value in _rows(f, x.width):
                while len(powers) <= sum(code) - grade:
                    powers.append(unrounded.product(powers[-1], self._exact_beta))
                power: Iterable[Any] = powers[sum(code) - grade].items()
                by_code.setdefault(code, []).extend((symbols + s, value * c) for s, c in power)
        rounded = {code: self._numbers.rounded(unrounded.total(f)) for code, f in by_code.items()}
        return {code: c for code, c in rounded.items() if not exactness.is_zero(c)}


def grading(base: Any, beta: Any) -> Grading:
    """Return the splitting that suits ``base``."""
    return (Grading if base.is_exact() else InexactGrading)(base, beta)
