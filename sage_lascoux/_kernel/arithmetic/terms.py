"""
Arithmetic on packed terms: in machine words where they suffice, and exactly where they do not.

A polynomial is a ``packed.Packed`` or a dict, and is never changed once made. Its keys are exponent
vectors in fields of bits, the first variable lowest. The caller chooses fields wide enough for
every exponent of the result; the size of keys and coefficients is this module's concern.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import accumulate, chain, islice, repeat, starmap, zip_longest
from math import gcd, prod
from operator import le
from typing import Any

import numpy

from .. import budget, progress
from ..compiled import box, elimination, graded, packed
from . import exact

Terms = Any
KEY_BITS: int = 0 if packed is None else packed.KEY_BITS
#: Terms in a block: few enough that their Python objects stay in the processor's cache.
_BLOCK = 1 << 11
#: The places that a dense box may have for each term of the limit. A place is half a term's size.
_PLACES = 4


def width_for(exponent: int) -> int:
    """Return the bits of a field that holds exponents up to ``exponent``."""
    return max(exponent.bit_length(), 1)


def offsets(widths: Sequence[int]) -> list[int]:
    """Return the lowest bit of each field."""
    return [0, *accumulate(widths)][:-1]


def pack(exponents: Sequence[int], width: int) -> int:
    """Return the key of an exponent vector in fields of equal width."""
    key = 0
    for exponent in reversed(exponents):
        key = key << width | exponent
    return key


def unpack(key: int, width: int) -> tuple[int, ...]:
    """Return the exponent vector of a key, without trailing zeros."""
    mask = (1 << width) - 1
    return tuple([key >> low & mask for low in range(0, key.bit_length(), width)])


def from_dict(terms: dict[int, Any]) -> Terms:
    """Return the polynomial with these nonzero terms. Only Python integers are ever packed."""
    if packed is not None and all(type(value) is int for value in terms.values()):
        try:
            return packed.Packed.from_dict(terms)
        except OverflowError:
            pass
    return terms


def to_dict(f: Terms) -> dict[int, Any]:
    """Return the terms of ``f``, which the caller must not change."""
    return f if type(f) is dict else f.to_dict()


def coefficient(f: Terms, key: int) -> Any:
    """Return the coefficient of a key."""
    if type(f) is dict:
        return f.get(key, 0)
    return 0 if key >> KEY_BITS else f.coefficient(key)


def degrees(f: Terms, width: int) -> list[int]:
    """Return the greatest exponent of each variable, up to the last one that occurs."""
    if type(f) is not dict:
        return f.degrees(width)
    mask, lows = (1 << width) - 1, range(0, max(f, default=0).bit_length(), width)
    return [max([key >> low & mask for key in f]) for low in lows]


def repack(f: Terms, width: int, new_width: int) -> Terms:
    """Return ``f`` in fields of another width, which must hold its exponents."""
    if width == new_width:
        return f
    if type(f) is not dict:
        try:
            return f.repack(width, new_width)
        except OverflowError:
            f = f.to_dict()
    return from_dict({pack(unpack(key, width), new_width): value for key, value in f.items()})


def is_positive(f: Terms) -> bool:
    """Tell whether no coefficient is negative. They must be integers."""
    return all(value >= 0 for value in f.values()) if type(f) is dict else f.is_positive()


def reduced(f: Terms, modulus: int) -> Terms:
    """Return ``f`` with each Python integer replaced by its residue nearest to 0."""
    if type(f) is not dict:
        with suppress(OverflowError):
            return f.reduced(modulus)
    result = {}
    for key, value in to_dict(f).items():
        if type(value) is int:
            value %= modulus
            if value > modulus // 2:
                value -= modulus
        if value:
            result[key] = value
    return from_dict(result)


def common_factor(f: Terms, number: int) -> int:
    """Return the greatest common divisor of ``number`` and the coefficients, which are integers."""
    return gcd(number, *f.values()) if type(f) is dict else f.common_factor(number)


def divided(f: Terms, divisor: int) -> Terms:
    """Return ``f`` divided by a positive integer that divides all its coefficients."""
    if type(f) is not dict:
        with suppress(OverflowError):
            return f.divided(divisor)
    return from_dict({key: value // divisor for key, value in to_dict(f).items()})


def of_degree(f: Terms, width: int, degree: int) -> Terms:
    """Return the terms of one degree."""
    return from_dict({k: c for k, c in to_dict(f).items() if exact.degree(k, width) == degree})


def between(f: Terms, low: int, width: int, least: int, most: int) -> Terms:
    """Return the terms whose field of ``width`` bits at the bit ``low`` lies in these bounds."""
    mask = (1 << width) - 1
    if type(f) is not dict and width <= KEY_BITS:
        return f.between(low, width, min(max(least, 0), mask + 1), min(max(most, -1), mask))
    return from_dict({k: c for k, c in to_dict(f).items() if least <= k >> low & mask <= most})


def within(f: Terms, width: int, window: Sequence[int] | None) -> Terms:
    """Return the terms whose prefix sums are at most ``window``, whose last bound goes on."""
    if window is None:
        return f
    if type(f) is not dict:
        return f.within(width, window)
    bounds = [*window, *[window[-1]] * len(degrees(f, width))]
    return from_dict(
        {k: c for k, c in f.items() if all(map(le, accumulate(unpack(k, width)), bounds))}
    )


def support(f: Terms) -> Terms:
    """Return the sum of the monomials of ``f``."""
    return from_dict(dict.fromkeys(f, 1)) if type(f) is dict else f.support()


def combine(summands: Iterable[tuple[Terms, int, Any]]) -> Terms:
    """Return the sum of ``factor * t^shift * f`` over the triples ``(f, shift, factor)``."""
    if packed is None:
        return exact.combine(summands)
    # Merge as a tree, in which tiers[k] waits for a full set of sums of equally many summands.
    tiers: list[list[tuple[Terms, int, Any]]] = [[]]
    for summand in summands:
        tiers[0].append(summand)
        k = 0
        while len(tiers[k]) == packed.MAX_STREAMS:
            if k + 1 == len(tiers):
                tiers.append([])
            tiers[k + 1].append((_merge(tiers[k]), 0, 1))
            tiers[k] = []
            k += 1
    total = _merge(tiers[0])
    for tier in tiers[1:]:
        total = _merge([*tier, (total, 0, 1)])
    return total


def _merge(summands: list[tuple[Terms, int, Any]]) -> Terms:
    if len(summands) == 1 and summands[0][1:] == (0, 1):
        return summands[0][0]
    if all(type(f) is not dict and type(factor) is int for f, _, factor in summands):
        try:
            return packed.combine(summands)
        except OverflowError:
            pass
    return exact.combine((to_dict(f), shift, factor) for f, shift, factor in summands)


def fits_box(sides: Sequence[int], width: int, most: int) -> bool:
    """Tell whether a dense box with these sides can be had, in at most ``most`` places."""
    return 0 < len(sides) * width <= KEY_BITS and prod(sides) <= min(most, _PLACES * budget.terms)


def multiply(f: Terms, g: Terms, width: int | None = None) -> Terms:
    """Return the product. Knowing that all fields have one ``width``, it may use a dense box."""
    if width and min(len(f), len(g)) > 4 and dict not in (type(f), type(g)):
        sides = [a + b + 1 for a, b in zip_longest(f.degrees(width), g.degrees(width), fillvalue=0)]
        if fits_box(sides, width, 4 * len(f) * len(g)):
            with suppress(OverflowError):
                return box.multiply(f, g, sides, width)
    if len(f) < len(g):
        f, g = g, f
    return combine((f, key, coefficient) for key, coefficient in to_dict(g).items())


def exchange(
    f: Terms, low: int, width: int, plain: tuple[int, ...], swapped: tuple[int, ...]
) -> Terms:
    """
    Return ``(p * f - q * s(f)) / (1 - y / x)``, which must be a polynomial.

    Here ``x`` is the field of ``width`` bits at bit ``low``, ``y`` is the next one, and ``s``
    exchanges them. The sums of monomials ``p`` and ``q`` have the keys ``plain`` and ``swapped``.
    """
    if type(f) is not dict:
        try:
            return f.exchange(low, width, plain, swapped)
        except OverflowError:
            f = f.to_dict()
    return exact.exchange(f, low, width, plain, swapped)


def eliminate(f: Terms, width: int, element: Callable[[int], Terms]) -> dict[int, Any]:
    """
    Return the coefficients of ``f`` in the basis whose element of lead key k is ``element(k)``.

    The lead term has coefficient 1, the least degree, and within that degree the greatest key.
    """
    if type(f) is not dict:
        try:
            return elimination.eliminate(f, width, element)
        except OverflowError:
            f = f.to_dict()
    return exact.eliminate(f, width, lambda key: to_dict(element(key)))


def items(
    f: Terms,
    widths: Sequence[int],
    sources: list[int | None],
    least: int,
    scalar: Callable[[Any, int], Any],
) -> Iterator[tuple[tuple[int, ...], Any]]:
    """
    Yield the pairs (exponents, ``scalar(coefficient, excess)``), unless that is ``None``.

    The excess is the degree less ``least``. Exponent k is the field ``sources[k]``; the excess if
    that is -1, which it may be once; or 0 for ``None``. Terms in words come by degree, then by key.
    """
    if type(f) is not dict:
        return graded.Items(f, widths, sources, least, scalar)

    def read(exponents: Any, coefficients: Any) -> Iterator[tuple[tuple[int, ...], Any]]:
        progress.step(len(coefficients))
        excesses = [sum(row) - least for row in exponents.tolist()]
        columns, zeros = [*exponents.T.tolist(), excesses], [0] * len(excesses)
        rows = zip(*[zeros if k is None else columns[k] for k in sources])
        pairs = zip(rows if sources else repeat(()), map(scalar, coefficients.tolist(), excesses))
        return (pair for pair in pairs if pair[1] is not None)

    return chain.from_iterable(starmap(read, blocks(f, widths)))


def arrays(f: Terms, widths: Sequence[int]) -> tuple[Any, Any]:
    """Return exponents and coefficients by increasing key, as int64 or else as objects."""
    budget.check(len(f) * len(widths) // 16, "the array of exponents")
    return next(_blocks(f, widths, max(len(f), 1)))


def blocks(f: Terms, widths: Sequence[int]) -> Iterator[tuple[Any, Any]]:
    """Yield ``arrays(f, widths)`` in pieces of bounded size."""
    return _blocks(f, widths, _BLOCK)


def _blocks(f: Terms, widths: Sequence[int], size: int) -> Iterator[tuple[Any, Any]]:
    keys = iter(sorted(f)) if type(f) is dict else None
    for start in range(0, max(len(f), 1), size):
        count = min(size, len(f) - start)
        if keys is None:
            exponents = numpy.empty((count, len(widths)), dtype=numpy.int64)
            coefficients = numpy.empty(count, dtype=numpy.int64)
            f.unpack(start, widths, exponents, coefficients)
        else:
            block = list(islice(keys, count))
            dtype = numpy.int64 if max(widths, default=0) < 64 else object
            exponents = numpy.empty((count, len(widths)), dtype=dtype)
            for k, low in enumerate(offsets(widths)):
                mask = (1 << widths[k]) - 1
                exponents[:, k] = [key >> low & mask for key in block]
            coefficients = _array([f[key] for key in block])
        yield exponents, coefficients


def _array(values: list[Any]) -> Any:
    if all(type(value) is int and -(1 << 63) <= value < 1 << 63 for value in values):
        return numpy.array(values, dtype=numpy.int64)
    # One at a time, since NumPy would take an iterable ring element for a row.
    result = numpy.empty(len(values), dtype=object)
    for k, value in enumerate(values):
        result[k] = value
    return result
