"""
Lascoux polynomials and atoms to and from monomials, one variable at a time.

The paper's row transfer matrix writes the element of index (a, gamma) as a sum of terms
c z_1^e B_delta(z_2, ...), which we call its *branches*. To find them, draw each part of gamma as a
row of cells, and take each column from the last down to a + 1 in which a part ends. Either nothing
moves, for a factor 1 + beta z_1, or one such part loses 1, for a factor z_1. In a polynomial it is
the first such part. In an atom it is any that has no part one shorter before it, a included.

A *pass* does this for one variable, in every term of a linear combination. The earlier fields of a
key are by then exponents, and the later ones are still an index. The only branch with e = a has
delta = gamma, so a pass is unitriangular and can be inverted. A pass never lowers the sum of the
first k fields of a key, so the terms outside a ``window`` can be dropped as they arise.
"""

from __future__ import annotations

import heapq
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import accumulate
from math import comb
from typing import TYPE_CHECKING, NamedTuple, Optional

from .. import budget, progress
from ..aliases import Coefficient, SizeInTerms
from ..arithmetic import terms
from ..arithmetic.terms import Terms
from ..compiled import box, branching_pass

if TYPE_CHECKING:
    from ..arithmetic.exact import Exact

#: A weak composition: an index, an exponent vector or a Lehmer code.
Parts = tuple[int, ...]
#: Upper bounds on the sums of the first 1, 2, ... parts, or ``None`` for no bounds.
Window = Optional[Sequence[int]]

#: A box pays if it has at most this many places for each term, when collecting and when expanding.
_PLACES_TO_COLLECT = 64
_PLACES_TO_EXPAND = 256
#: A box with this many places always pays.
_SMALL_BOX = 1024


class Variant(NamedTuple):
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


def _branches(
    parts: Parts, width: int, variant: Variant, slack: Parts | None
) -> list[tuple[int, int]]:
    """
    Return the change of the key and the coefficient of each branch but the lead term.

    ``slack`` says by how much each sum of the first parts may grow before it leaves the window.
    """
    result = []
    # An entry has the parts so far, the greatest column still to come, the change of the key, the
    # number of factors 1 + beta z, and the slack that is left.
    stack = [(parts, max(parts), 0, 0, slack)]
    while stack:
        parts, bound, offset, factors, slack = stack.pop()
        while column := _column(parts, bound):
            for place, shorter in _moves(parts, column, variant.atom):
                left = None
                if slack:
                    left = tuple(room - 1 for room in slack[:place]) + slack[place:]
                if left is None or min(left) >= 0:
                    # The first field gains the unit that the field at this place loses.
                    moved = offset + 1 - (1 << (width * place))
                    stack.append((shorter, column - 1, moved, factors, left))
            bound = column - 1
            if variant.has_beta:
                factors += 1
        top = min(factors, *slack) if slack else factors
        result += [(offset + power, comb(factors, power)) for power in range(top + 1)]
        budget.check(len(result))
    return result[1:]


def _slack(parts: Parts, window: Sequence[int]) -> Parts:
    """Return by how much each sum of the first parts is below its bound in the window."""
    last = len(window) - 1
    return tuple(window[min(j, last)] - total for j, total in enumerate(accumulate(parts)))


def _exact_pass(
    f: Exact, width: int, n: int, place: int, variant: Variant, inverse: bool, window: Window
) -> Terms:
    """Do ``one_pass`` on the exact path."""
    low = place * width
    mask = (1 << width) - 1
    branches = lru_cache(maxsize=256)(_branches)
    image = dict(f)
    # The inverse takes its sources from the image, by increasing exponent of this variable.
    sources = sorted((key >> low & mask, key) for key in f)
    while sources:
        _, key = heapq.heappop(sources)
        value = -image[key] if inverse else f[key]
        if not value:
            continue
        parts = (terms.unpack(key, width) + (0,) * n)[:n]
        slack = _slack(parts, window)[place:] if window else None
        for offset, coefficient in branches(parts[place:], width, variant, slack):
            target = key + (offset << low)
            if inverse and target not in image:
                heapq.heappush(sources, (target >> low & mask, target))
            image[target] = image.get(target, 0) + coefficient * value
        budget.check(len(image))
    return terms.from_dict({key: value for key, value in image.items() if value})


def one_pass(
    f: Terms, width: int, n: int, place: int, variant: Variant, inverse: bool, window: Window = None
) -> Terms:
    """
    Make the pass for the variable at ``place``, which counts from 0, among ``n`` variables.

    The pass takes that variable out of the indices of ``f``. Its ``inverse`` puts it in again.
    """
    if type(f) is not dict:
        with suppress(OverflowError):
            return branching_pass.sparse(f, width, n, place, *variant, inverse, window)
    return _exact_pass(terms.to_dict(f), width, n, place, variant, inverse, window)


def sides(f: Terms, width: int) -> list[int]:
    """Return the sides of a box that holds every pass on ``f``."""
    # An exponent can grow to the size of any later part.
    from_the_last = accumulate(reversed(terms.degrees(f, width)), max)
    return [degree + 1 for degree in from_the_last][::-1]


def _passes(f: Terms, width: int, variant: Variant, inverse: bool, window: Window) -> Terms:
    """Make the passes for all variables: on sparse terms at first, and on a box once that pays."""
    room = sides(f, width)
    f = terms.within(f, width, window)
    places = range(len(room) - 1)
    if inverse:
        places = places[::-1]
    places_per_term = _PLACES_TO_COLLECT if inverse else _PLACES_TO_EXPAND
    may_be_dense = window is None
    for done, place in enumerate(places):
        progress.step()
        most = places_per_term * len(f) + _SMALL_BOX
        if may_be_dense and type(f) is not dict and terms.fits_box(room, width, most):
            try:
                dense = box.Box(room, width)
                dense.fill(f)
                for later in places[done:]:
                    branching_pass.dense(dense, later, *variant, inverse)
                return dense.terms()
            except OverflowError:
                may_be_dense = False
        f = one_pass(f, width, len(room), place, variant, inverse, window)
    return f


def expand(f: Terms, width: int, variant: Variant, window: Window = None) -> Terms:
    """Return the monomials of a combination of basis elements."""
    return _passes(f, width, variant, False, window)


def collect(f: Terms, width: int, variant: Variant, window: Window = None) -> Terms:
    """Invert ``expand``."""
    return _passes(f, width, variant, True, window)


def coefficient(alpha: Parts, exponents: Parts, variant: Variant) -> int:
    """Return the coefficient of one monomial, in as many variables as ``alpha`` has parts."""
    width = terms.width_for(max((*alpha, *exponents), default=0))
    f = terms.from_dict({terms.pack(alpha, width): 1})
    window = list(accumulate(exponents))
    f = terms.within(f, width, window or None)
    for place, exponent in enumerate(exponents):
        f = one_pass(f, width, len(alpha), place, variant, False, window)
        f = terms.between(f, place * width, width, exponent, exponent)
    return terms.coefficient(f, terms.pack(exponents, width))


def evaluate(
    combination: Iterable[tuple[Parts, Coefficient]],
    variant: Variant,
    beta: Coefficient,
    variables: Sequence[Coefficient],
    size: SizeInTerms,
) -> Coefficient:
    """
    Return the value of pairs (index, coefficient) at ring elements, or 0 if there are none.

    Each index has a part for every variable.
    """
    values = dict(combination)
    for z in variables:
        finished = _through_columns(values, variant, beta, z, size)
        power = lru_cache(maxsize=256)(z.__pow__)
        values = {}
        for parts, value in finished.items():
            first = parts[0]
            later = parts[1:]
            term = value * power(first) if first else value
            values[later] = values[later] + term if later in values else term
            progress.step()
    return values.get((), 0)


def _through_columns(
    values: dict[Parts, Coefficient],
    variant: Variant,
    beta: Coefficient,
    z: Coefficient,
    size: SizeInTerms,
) -> dict[Parts, Coefficient]:
    """Return the branches of a combination at the value ``z``, but for the powers z^a."""
    stay = 1 + beta * z if variant.has_beta else 1
    # The indices wait under the next column in which one of their parts ends, or under 0 if done.
    waiting: dict[int, dict[Parts, Coefficient]] = {0: {}}

    def add(parts: Parts, bound: int, value: Coefficient) -> None:
        layer = waiting.setdefault(_column(parts, bound), {})
        layer[parts] = layer[parts] + value if parts in layer else value

    for parts, value in values.items():
        add(parts, max(parts), value)
    while column := max(waiting):
        at_hand = waiting.pop(column)
        # The values that wait for other columns are about as large as those that are at hand.
        typical = size(next(iter(at_hand.values()))) // 2
        others = sum(len(layer) for layer in waiting.values())
        held = budget.OBJECT_COST * (len(at_hand) + others) + typical * others
        for parts, value in at_hand.items():
            add(parts, column - 1, value * stay)
            for _, shorter in _moves(parts, column, variant.atom):
                add(shorter, column - 1, value * z)
                held += budget.OBJECT_COST
            held += size(value) // 2
            budget.check(held // 2, budget.TRANSFER_MATRIX)
    return waiting[0]
