"""
Arithmetic on packed terms: in machine words where they suffice, and exactly where they do not.

A polynomial is a ``packed.Packed`` or a dict, and is never changed once made. So the test
``type(f) is dict`` asks whether ``f`` is on the exact path. The caller chooses fields that are wide
enough for every exponent of the result. This module then sees to it that no key or coefficient
overflows. ``__init__.py`` defines keys, fields and boxes.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import accumulate, islice, repeat, zip_longest
from math import gcd, prod
from typing import Any

import numpy

from .. import budget, progress
from ..aliases import Coefficient
from ..compiled import box, elimination, graded, packed
from . import exact

#: A polynomial as packed terms: a ``packed.Packed``, or a dict from keys to coefficients.
Terms = Any
#: The triple ``(f, shift, factor)`` stands for ``factor * t^shift * f``.
Summand = tuple[Terms, int, Coefficient]
#: An array with a row of exponents for each term, and the array of the terms' coefficients.
Arrays = tuple[numpy.ndarray, numpy.ndarray]

#: The bits that a key may have on the compiled path.
KEY_BITS: int = 0 if packed is None else packed.KEY_BITS
#: As a source in ``items``, this stands for the excess of a term.
EXCESS = -1
#: Terms in a block: few enough that their Python objects stay in the processor's cache.
_BLOCK = 1 << 11
#: The places that a dense box may have for each term of the limit. A place is half a term's size.
PLACES = 4
#: A product uses a box if both factors have more terms than this,
_FEW_TERMS = 4
#: and if the box has at most this many places for each pair of terms.
_PLACES_PER_PAIR = 4
#: So many entries of an array of exponents count as one term of the budget.
_EXPONENTS_PER_TERM = 16
_WORD_BITS = 64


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


def from_dict(terms: dict[int, Coefficient]) -> Terms:
    """Return the polynomial with these nonzero terms. Only Python integers are ever packed."""
    if packed is not None and all(type(value) is int for value in terms.values()):
        try:
            return packed.Packed.from_dict(terms)
        except OverflowError:
            pass
    return terms


def to_dict(f: Terms) -> dict[int, Coefficient]:
    """Return the terms of ``f``, which the caller must not change."""
    return f if type(f) is dict else f.to_dict()


def coefficient(f: Terms, key: int) -> Coefficient:
    """Return the coefficient of a key."""
    if type(f) is dict:
        return f.get(key, 0)
    return 0 if key >> KEY_BITS else f.coefficient(key)


def degrees(f: Terms, width: int) -> list[int]:
    """Return the greatest exponent of each variable, up to the last one that occurs."""
    if type(f) is not dict:
        return f.degrees(width)
    mask = (1 << width) - 1
    bits_in_use = max(f, default=0).bit_length()
    return [max([key >> low & mask for key in f]) for low in range(0, bits_in_use, width)]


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
        # Bounds beyond the values of the field change nothing, and might not fit a word.
        least = min(max(least, 0), mask + 1)
        most = min(max(most, -1), mask)
        return f.between(low, width, least, most)
    kept = {key: value for key, value in to_dict(f).items() if least <= (key >> low) & mask <= most}
    return from_dict(kept)


def within(f: Terms, width: int, window: Sequence[int] | None) -> Terms:
    """
    Return the terms whose first k exponents have a sum of at most ``window[k - 1]``, for all k.

    The last bound of the window also holds for all longer sums. ``None`` keeps every term.
    """
    if window is None:
        return f
    if type(f) is not dict:
        return f.within(width, window)
    bounds = list(window) + [window[-1]] * len(degrees(f, width))
    kept = {}
    for key, value in f.items():
        prefix_sums = accumulate(unpack(key, width))
        if all(total <= bound for total, bound in zip(prefix_sums, bounds)):
            kept[key] = value
    return from_dict(kept)


def support(f: Terms) -> Terms:
    """Return the sum of the monomials of ``f``."""
    return from_dict(dict.fromkeys(f, 1)) if type(f) is dict else f.support()


def combine(summands: Iterable[Summand]) -> Terms:
    """Return the sum of ``factor * t^shift * f`` over the triples ``(f, shift, factor)``."""
    if packed is None:
        return exact.combine(summands)
    if type(summands) is list and len(summands) <= packed.MAX_STREAMS:
        return _merge(summands)
    # One merge takes only a few summands, so they are merged as a tree. The list tiers[k] collects
    # the results of k merges, until it has enough of them for one more.
    tiers: list[list[Summand]] = [[]]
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


def _merge(summands: list[Summand]) -> Terms:
    """Return the sum of at most ``packed.MAX_STREAMS`` summands."""
    if len(summands) == 1:
        f, shift, factor = summands[0]
        if (shift, factor) == (0, 1):
            return f
    if all(type(f) is not dict and type(factor) is int for f, _, factor in summands):
        try:
            return packed.combine(summands)
        except OverflowError:
            pass
    return exact.combine((to_dict(f), shift, factor) for f, shift, factor in summands)


def fits_box(sides: Sequence[int], width: int, most: int) -> bool:
    """Tell whether a dense box with these sides can be had, in at most ``most`` places."""
    if not 0 < len(sides) * width <= KEY_BITS:
        return False
    return prod(sides) <= min(most, PLACES * budget.terms)


def multiply(f: Terms, g: Terms, width: int | None = None) -> Terms:
    """Return the product. Knowing that all fields have one ``width``, it may use a dense box."""
    are_compiled = type(f) is not dict and type(g) is not dict
    if width and are_compiled and min(len(f), len(g)) > _FEW_TERMS:
        sides = [a + b + 1 for a, b in zip_longest(f.degrees(width), g.degrees(width), fillvalue=0)]
        if fits_box(sides, width, _PLACES_PER_PAIR * len(f) * len(g)):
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


def eliminate(f: Terms, width: int, element: Callable[[int], Terms]) -> dict[int, Coefficient]:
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
    scalar: Callable[[Coefficient, int], Coefficient | None],
) -> Iterator[tuple[tuple[int, ...], Coefficient]]:
    """
    Yield the terms as pairs of exponents and a coefficient, in the form that a Sage ring takes.

    The *excess* of a term is its degree minus ``least``. The coefficient that is yielded is
    ``scalar(coefficient, excess)``, and the term is left out if that is ``None``.

    The exponent k is read from the field with the number ``sources[k]``. One source may be
    ``EXCESS``, and a source ``None`` gives the exponent 0. On the compiled path the terms come in
    order of degree, and then of key.
    """
    if type(f) is not dict:
        return graded.Items(f, widths, sources, least, scalar)
    return _exact_items(f, widths, sources, least, scalar)


def _exact_items(
    f: exact.Exact,
    widths: Sequence[int],
    sources: list[int | None],
    least: int,
    scalar: Callable[[Coefficient, int], Coefficient | None],
) -> Iterator[tuple[tuple[int, ...], Coefficient]]:
    """Do ``items`` on the exact path, one block of terms at a time."""
    for exponents, coefficients in blocks(f, widths):
        progress.step(len(coefficients))
        excesses = [sum(row) - least for row in exponents.tolist()]
        zeros = [0] * len(excesses)
        # The excesses come last, which is where the index EXCESS finds them.
        fields = [*exponents.T.tolist(), excesses]
        columns = [zeros if source is None else fields[source] for source in sources]
        rows = zip(*columns) if columns else repeat(())
        for row, coefficient, excess in zip(rows, coefficients.tolist(), excesses):
            value = scalar(coefficient, excess)
            if value is not None:
                yield row, value


def arrays(f: Terms, widths: Sequence[int]) -> Arrays:
    """Return exponents and coefficients by increasing key, as int64 or else as objects."""
    budget.check(len(f) * len(widths) // _EXPONENTS_PER_TERM, "the array of exponents")
    return next(_blocks(f, widths, max(len(f), 1)))


def blocks(f: Terms, widths: Sequence[int]) -> Iterator[Arrays]:
    """Yield ``arrays(f, widths)`` in pieces of bounded size."""
    return _blocks(f, widths, _BLOCK)


def _blocks(f: Terms, widths: Sequence[int], size: int) -> Iterator[Arrays]:
    """Yield the arrays of ``size`` terms at a time. The polynomial 0 gives one empty block."""
    keys = iter(sorted(f)) if type(f) is dict else None
    for start in range(0, max(len(f), 1), size):
        count = min(size, len(f) - start)
        if keys is None:
            exponents = numpy.empty((count, len(widths)), dtype=numpy.int64)
            coefficients = numpy.empty(count, dtype=numpy.int64)
            f.unpack(start, widths, exponents, coefficients)
        else:
            block = list(islice(keys, count))
            dtype = numpy.int64 if max(widths, default=0) < _WORD_BITS else object
            exponents = numpy.empty((count, len(widths)), dtype=dtype)
            for k, low in enumerate(offsets(widths)):
                mask = (1 << widths[k]) - 1
                exponents[:, k] = [key >> low & mask for key in block]
            coefficients = _array([f[key] for key in block])
        yield exponents, coefficients


def _array(values: list[Coefficient]) -> numpy.ndarray:
    """Return the values as an array of machine words if they fit, and else of objects."""
    bound = 1 << (_WORD_BITS - 1)
    if all(type(value) is int and -bound <= value < bound for value in values):
        return numpy.array(values, dtype=numpy.int64)
    # One at a time, since NumPy would take an iterable ring element for a row.
    result = numpy.empty(len(values), dtype=object)
    for k, value in enumerate(values):
        result[k] = value
    return result
