"""
Lascoux polynomials and atoms to and from monomials, one variable at a time.

The paper's row transfer matrix writes the element of index (a, gamma) as a sum of terms
c z_1^e B_delta(z_2, ...). Take each column from the last down to a + 1 in which a part of gamma
ends. Either nothing moves, for a factor 1 + beta z_1, or one such part loses 1, for a factor z_1.
In a polynomial it is the first such part. In an atom it is any that has no part one shorter before
it, a included. So the only term with e = a has delta = gamma, and a pass is unitriangular.

A pass at one place acts on keys whose earlier fields are exponents, and whose later ones are an
index. It never lowers a prefix sum, so terms outside a ``window`` can be dropped as they arise.
"""

from __future__ import annotations

import heapq
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import accumulate
from math import comb
from typing import Any, NamedTuple, Optional

from .. import budget, progress
from ..arithmetic import terms
from ..arithmetic.terms import Terms
from ..compiled import box, branching_pass

Parts = tuple[int, ...]
Window = Optional[Sequence[int]]

# A box pays if it has at most this many places for each term, in a pass back and in one forward.
_SPARSEST = {True: 64, False: 256}


class Kind(NamedTuple):
    """Atoms or polynomials, with beta or at beta = 0."""

    atom: bool
    has_beta: bool


def _column(parts: Parts, bound: int) -> int:
    """Return the greatest column, at most ``bound`` and after the first part, where a part ends."""
    return max([part for part in parts if parts[0] < part <= bound], default=0)


def _moves(parts: Parts, column: int, atom: bool) -> Iterator[tuple[int, Parts]]:
    """Yield the place of each part that may lose this column, and what is left."""
    for place, part in enumerate(parts):
        if part == column:
            yield place, (*parts[:place], part - 1, *parts[place + 1 :])
            if not atom:
                return
        elif atom and part == column - 1:
            return


def _branches(parts: Parts, width: int, kind: Kind, slack: Parts | None) -> list[tuple[int, int]]:
    """Return the (change of key, coefficient) of each term after the lead that has room."""
    result, stack = [], [(parts, max(parts), 0, 0, slack)]
    while stack:
        parts, bound, offset, free, slack = stack.pop()
        while column := _column(parts, bound):
            for place, shorter in _moves(parts, column, kind.atom):
                left = slack and (*(room - 1 for room in slack[:place]), *slack[place:])
                if not left or min(left) >= 0:
                    stack.append(
                        (shorter, column - 1, offset + 1 - (1 << width * place), free, left)
                    )
            bound, free = column - 1, free + kind.has_beta
        top = min(free, *slack) if slack else free
        result += [(offset + power, comb(free, power)) for power in range(top + 1)]
        budget.check(len(result))
    return result[1:]


def _exact_pass(
    f: dict[int, Any], width: int, n: int, place: int, kind: Kind, inverse: bool, window: Window
) -> Terms:
    low, mask = place * width, (1 << width) - 1
    branches = lru_cache(maxsize=256)(_branches)
    image = dict(f)
    # The inverse takes its sources from the image, by increasing exponent of this variable.
    sources = sorted((key >> low & mask, key) for key in f)
    while sources:
        key = heapq.heappop(sources)[1]
        value = -image[key] if inverse else f[key]
        if not value:
            continue
        parts = (*terms.unpack(key, width), *[0] * n)[:n]
        slack = (
            window
            and tuple(
                window[min(j, len(window) - 1)] - total for j, total in enumerate(accumulate(parts))
            )[place:]
        )
        for offset, coefficient in branches(parts[place:], width, kind, slack):
            target = key + (offset << low)
            if inverse and target not in image:
                heapq.heappush(sources, (target >> low & mask, target))
            image[target] = image.get(target, 0) + coefficient * value
        budget.check(len(image))
    return terms.from_dict({key: value for key, value in image.items() if value})


def one_pass(
    f: Terms, width: int, n: int, place: int, kind: Kind, inverse: bool, window: Window = None
) -> Terms:
    """Take the variable at ``place``, from 0, out of the indices of ``f``; or put it in."""
    if type(f) is not dict:
        with suppress(OverflowError):
            return branching_pass.sparse(f, width, n, place, *kind, inverse, window)
    return _exact_pass(terms.to_dict(f), width, n, place, kind, inverse, window)


def sides(f: Terms, width: int) -> list[int]:
    """Return a box that holds every pass on ``f``: an exponent can grow to any later part."""
    return [degree + 1 for degree in accumulate(terms.degrees(f, width)[::-1], max)][::-1]


def _passes(f: Terms, width: int, kind: Kind, inverse: bool, window: Window) -> Terms:
    f, room = terms.within(f, width, window), sides(f, width)
    places = range(len(room) - 1)[:: -1 if inverse else 1]
    may_be_dense = window is None
    for done, place in enumerate(places):
        progress.step()
        most = _SPARSEST[inverse] * len(f) + 1024
        if may_be_dense and type(f) is not dict and terms.fits_box(room, width, most):
            try:
                dense = box.Box(room, width)
                dense.fill(f)
                for later in places[done:]:
                    branching_pass.dense(dense, later, *kind, inverse)
                return dense.terms()
            except OverflowError:
                may_be_dense = False
        f = one_pass(f, width, len(room), place, kind, inverse, window)
    return f


def expand(f: Terms, width: int, kind: Kind, window: Window = None) -> Terms:
    """Return the monomials of a combination of basis elements."""
    return _passes(f, width, kind, False, window)


def collect(f: Terms, width: int, kind: Kind, window: Window = None) -> Terms:
    """Invert ``expand``."""
    return _passes(f, width, kind, True, window)


def coefficient(alpha: Parts, exponents: Parts, kind: Kind) -> int:
    """Return the coefficient of one monomial, in as many variables as ``alpha`` has parts."""
    width = terms.width_for(max((*alpha, *exponents), default=0))
    f, window = terms.from_dict({terms.pack(alpha, width): 1}), list(accumulate(exponents))
    f = terms.within(f, width, window or None)
    for place, exponent in enumerate(exponents):
        f = one_pass(f, width, len(alpha), place, kind, False, window)
        f = terms.between(f, place * width, width, exponent, exponent)
    return terms.coefficient(f, terms.pack(exponents, width))


def evaluate(
    combination: Iterable[tuple[Parts, Any]],
    kind: Kind,
    beta: Any,
    variables: Sequence[Any],
    size: Callable[[Any], int],
) -> Any:
    """
    Return the value of pairs (index, coefficient) at ring elements, or 0 if there are none.

    Each index has a part for every variable. ``size`` gives the terms that a value counts as.
    """
    values = dict(combination)
    for z in variables:
        stay = 1 + beta * z if kind.has_beta else 1
        waiting: dict[int, dict[Parts, Any]] = {0: {}}

        def add(parts: Parts, bound: int, value: Any, waiting: Any = waiting) -> None:
            layer = waiting.setdefault(_column(parts, bound), {})
            layer[parts] = layer[parts] + value if parts in layer else value

        for parts, value in values.items():
            add(parts, max(parts), value)
        while column := max(waiting):
            held = budget.OBJECT_COST * sum(map(len, waiting.values()))
            for parts, value in waiting.pop(column).items():
                add(parts, column - 1, value * stay)
                for _, shorter in _moves(parts, column, kind.atom):
                    add(shorter, column - 1, value * z)
                    held += budget.OBJECT_COST
                held += size(value) // 2
                budget.check(held // 2, "the transfer matrix")
        values, power = {}, lru_cache(maxsize=256)(z.__pow__)
        for parts, value in waiting[0].items():
            term = value * power(parts[0]) if parts[0] else value
            values[parts[1:]] = values[parts[1:]] + term if parts[1:] in values else term
            progress.step()
    return values.get((), 0)
