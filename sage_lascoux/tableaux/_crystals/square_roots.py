"""
Yu's square root operators and the greatest right key, on the masks of letters.

The operators have the arguments and the results of those in ``crystal_operators.py``.
"""

from __future__ import annotations

from bisect import bisect
from collections.abc import Sequence
from functools import lru_cache

from ..._kernel import budget, progress
from .. import _letter_masks
from .._letter_masks import Letters


def _last_group(closing: int, opening: int, backward: bool) -> tuple[int, int, bool]:
    """
    Return the first and last cell of the last group with an unmatched closing bracket, or zeros.

    Also tell whether it ends in an unmatched opening bracket.
    """
    cells = closing | opening
    depth = 0
    first = 0
    last = 0
    is_open = False
    while cells:
        cell = 1 << (cells.bit_length() - 1) if backward else cells & -cells
        cells ^= cell
        if cell & closing:
            if depth:
                depth -= 1
            else:
                first = cell
                is_open = True
        if cell & opening:
            depth += 1
        elif is_open and not depth:
            last = cell
            is_open = False
    return first, last, is_open


@lru_cache(maxsize=4096)
def lowered(low: int, high: int, height: int, times: int) -> tuple[int, int, int]:
    """Apply f'_i once."""
    first, last, is_open = _last_group(low, high, backward=False)
    if is_open:
        return low ^ first, high, 1
    return low, high | last, 1 if last else 0


@lru_cache(maxsize=4096)
def raised(low: int, high: int, height: int, times: int) -> tuple[int, int, int]:
    """Apply e'_i once."""
    first, last, is_open = _last_group(high, low, backward=True)
    if is_open:
        return low, high ^ first, 1
    return low | last, high, 1 if last else 0


def shortest_word(alpha: Sequence[int]) -> list[int]:
    """Return a shortest word whose permutation takes a partition to ``alpha``."""
    parts = list(alpha)
    word = []
    for k in range(1, len(parts)):
        for i in range(k, 0, -1):
            if parts[i - 1] >= parts[i]:
                break
            parts[i - 1], parts[i] = parts[i], parts[i - 1]
            word.append(i)
    return word


def demazure_subset(alpha: Sequence[int]) -> list[Letters]:
    """Close the highest tableau under each f'_i in turn, along a reduced word for ``alpha``."""
    parts = sorted(alpha, reverse=True)
    word = shortest_word(alpha)
    rows = [[[r]] * part for r, part in enumerate(parts, 1) if part]
    # A dict serves as a set that keeps its order.
    found = {_letter_masks.encode(rows, len(parts)): None}
    for i in reversed(word):
        for letters in list(found):
            while True:
                low, high, _ = lowered(letters[i - 1], letters[i], 0, 1)
                letters = (*letters[: i - 1], low, high, *letters[i + 1 :])
                if letters in found:
                    break
                found[letters] = None
                progress.step()
            budget.check(budget.OBJECT_COST * len(found), "this set of tableaux")
    return list(found)


def greatest_key(letters: Letters, height: int) -> tuple[int, ...]:
    """
    Return the weight of the greatest right key, by the rule of Shimozono and Yu.

    For a column of the key, read the tableau from that column on. Each letter replaces the greatest
    one so far that is not greater, or else is added.
    """
    words = _letter_masks.column_words(letters, height)
    weight = [0] * len(letters)
    for start in range(len(words)):
        column: list[int] = []
        for word in words[start:]:
            for x in word:
                place = bisect(column, x)
                if place:
                    column[place - 1] = x
                else:
                    column.insert(0, x)
        for x in column:
            weight[x - 1] += 1
    return tuple(weight)
