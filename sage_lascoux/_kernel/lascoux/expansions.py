"""Basis elements as packed terms, in one cache of bounded size."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from functools import lru_cache

from .. import budget
from ..arithmetic import terms
from ..arithmetic.terms import Terms
from . import divided_differences

#: The cache is emptied when it passes this many packed terms, of 16 bytes each.
BUDGET = 8_000_000
_ENTRY_COST, _EXACT_COST = 16, 8

_known: dict[tuple[Hashable, int], Terms] = {}
_size = 0


def clear() -> None:
    """Empty the cache."""
    global _size
    _known.clear()
    _size = 0


def _cost(f: Terms) -> int:
    return _ENTRY_COST + len(f) * (_EXACT_COST if type(f) is dict else 1)


def _remember(family: Hashable, key: int, f: Terms) -> None:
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
    Return the map from a key to the sum of t^shift times the value at k, over ``summands(key)``.

    A key with no summands (k, shift) gives its own monomial.
    """

    def element(wanted: int) -> Terms:
        # Values are also held here, since the cache may be emptied before they are used.
        done: dict[int, Terms] = {}
        stack: list[tuple[int, Sequence[tuple[int, int]] | None]] = [(wanted, None)]
        held = 0
        while stack:
            key, parts = stack.pop()
            if parts is not None:
                f = terms.combine((done[k], shift, 1) for k, shift in parts)
                done[key] = f = f if parts else terms.from_dict({key: 1})
                _remember(family, key, f)
                held += _cost(f)
                budget.check(held // 4, "the set of polynomials on the way to this one")
            elif (f := done.get(key, _known.get((family, key)))) is not None:
                done[key] = f
            else:
                parts = summands(key)
                stack += [(key, parts), *((k, None) for k, _ in parts)]
        return done[wanted]

    return element


@lru_cache(maxsize=64)
def by_operators(rule: divided_differences.Rule, width: int) -> Callable[[int], Terms]:
    """
    Return the map from the key of alpha to the polynomial that ``rule`` builds for alpha.

    That of a partition is a monomial. That of (..., a, b, ...) with a < b is the image under
    ``rule`` of that of (..., b, a, ...).
    """
    family, mask = repr((rule, width)), (1 << width) - 1
    shifts = lru_cache(maxsize=1024)(lambda low: divided_differences.shifts(rule, low, width))

    def element(key: int) -> Terms:
        ladder = []
        while (f := _known.get((family, key))) is None:
            rest, low = key, 0
            while rest and rest & mask >= rest >> width & mask:
                rest >>= width
                low += width
            if not rest:
                f = terms.from_dict({key: 1})
                _remember(family, key, f)
                break
            ladder.append((key, low))
            rise = (rest >> width & mask) - (rest & mask)
            key -= rise * mask << low
        while ladder:
            key, low = ladder.pop()
            f = terms.exchange(f, low, width, *shifts(low))
            _remember(family, key, f)
        return f

    return element
