"""
The monomials of basis elements, in one cache of bounded size.

An element is found in the cache under a pair: the name of its *family*, which tells the basis and
the width of the fields, and the key of its index.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from functools import lru_cache

from .. import budget
from ..arithmetic import terms
from ..arithmetic.terms import Terms
from . import divided_differences

#: The cache is emptied when it passes this many packed terms, of 16 bytes each.
BUDGET = 8_000_000
#: An entry of the cache counts as so many packed terms, and a term of a dict as so many.
_ENTRY_COST = 16
_EXACT_COST = 8
#: The polynomials on the way to one element may together have this many times the limit of terms.
_LIMITS_ON_THE_WAY = 4

_known: dict[tuple[Hashable, int], Terms] = {}
_size = 0


def clear() -> None:
    """Empty the cache."""
    global _size
    _known.clear()
    _size = 0


def _cost(f: Terms) -> int:
    """Return the memory that an entry of the cache takes, in packed terms."""
    return _ENTRY_COST + len(f) * (_EXACT_COST if type(f) is dict else 1)


def _remember(family: Hashable, key: int, f: Terms) -> None:
    """Put an element in the cache, unless it is larger than the whole cache."""
    global _size
    cost = _cost(f)
    if _size + cost > BUDGET:
        clear()
    if cost <= BUDGET:
        _size += cost
        _known[family, key] = f


def cached(family: Hashable, expansion: Callable[[int], Terms]) -> Callable[[int], Terms]:
    """Return ``expansion`` with its values kept under the name ``family``."""

    def element(key: int) -> Terms:
        f = _known.get((family, key))
        if f is None:
            f = expansion(key)
            _remember(family, key, f)
        return f

    return element


def by_recursion(
    family: Hashable, summands: Callable[[int], Sequence[tuple[int, int]]]
) -> Callable[[int], Terms]:
    """
    Return the map from the key of an index to its polynomial, which a recursion defines.

    ``summands(key)`` lists pairs (k, shift). The polynomial of ``key`` is the sum of t^shift times
    the polynomial of k over those pairs. If there are none, it is the monomial with that key.
    """

    def element(wanted: int) -> Terms:
        # Values are also held here, since the cache may be emptied before they are used.
        done: dict[int, Terms] = {}
        # A key is on the stack twice: without its summands, and with them once they are done.
        stack: list[tuple[int, Sequence[tuple[int, int]] | None]] = [(wanted, None)]
        held = 0
        while stack:
            key, parts = stack.pop()
            if parts is not None:
                if parts:
                    f = terms.combine((done[k], shift, 1) for k, shift in parts)
                else:
                    f = terms.from_dict({key: 1})
                done[key] = f
                _remember(family, key, f)
                held += _cost(f)
                budget.check(
                    held // _LIMITS_ON_THE_WAY, "the set of polynomials on the way to this one"
                )
            elif (f := done.get(key, _known.get((family, key)))) is not None:
                done[key] = f
            else:
                parts = summands(key)
                stack.append((key, parts))
                stack.extend((k, None) for k, _ in parts)
        return done[wanted]

    return element


@lru_cache(maxsize=64)
def by_operators(rule: divided_differences.Rule, width: int) -> Callable[[int], Terms]:
    """
    Return the map from the key of alpha to the polynomial that ``rule`` builds for alpha.

    That of a partition is a monomial. That of (..., a, b, ...) with a < b is the image under
    ``rule`` of that of (..., b, a, ...).
    """
    family = repr((rule, width))
    mask = (1 << width) - 1
    shifts = lru_cache(maxsize=1024)(lambda low: divided_differences.shifts(rule, low, width))

    def element(key: int) -> Terms:
        # Undo the first ascent of the index, again and again, until its polynomial is known.
        ladder = []
        while (f := _known.get((family, key))) is None:
            rest = key
            low = 0
            while rest and (rest & mask) >= ((rest >> width) & mask):
                rest >>= width
                low += width
            if not rest:
                f = terms.from_dict({key: 1})
                _remember(family, key, f)
                break
            ladder.append((key, low))
            rise = ((rest >> width) & mask) - (rest & mask)
            key -= (rise * mask) << low
        while ladder:
            key, low = ladder.pop()
            f = terms.exchange(f, low, width, *shifts(low))
            _remember(family, key, f)
        return f

    return element
