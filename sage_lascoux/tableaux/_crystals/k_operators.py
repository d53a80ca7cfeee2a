"""
The K-crystal operators of Pechenik and Scrimshaw, on the masks of letters.

They have the arguments and the results of those in ``crystal_operators.py``, and use its signature.
A later column has greater bits, so masks compare as their last columns do.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache

from ..._kernel import budget
from .. import _letter_masks
from .._letter_masks import Letters
from . import crystal_operators


@lru_cache(maxsize=4096)
def lowered(low: int, high: int, height: int, times: int) -> tuple[int, int, int]:
    """Apply the lowering K-operator once."""
    pluses, minuses = crystal_operators.signature(low, high)
    with_both = low & high
    if minuses or not pluses or with_both > pluses[-1]:
        return low, high, 0
    return low, high | pluses[-1], 1


@lru_cache(maxsize=4096)
def raised(low: int, high: int, height: int, times: int) -> tuple[int, int, int]:
    """Apply the raising K-operator once."""
    pluses, minuses = crystal_operators.signature(low, high)
    with_both = low & high
    if minuses or not with_both or (pluses and pluses[-1] > with_both):
        return low, high, 0
    last = 1 << (with_both.bit_length() - 1)
    return low, high ^ last, 1


def _raised_to(low: int, high: int, height: int) -> Iterator[tuple[int, int]]:
    """Yield the masks that e_i and then the K-operator raise to these, on which neither acts."""
    waiting = [high]
    while waiting:
        high = waiting.pop()
        # The K-operator may have taken an i + 1 from any cell that has room for one.
        for bit in _letter_masks.bits(low & ~high):
            cell = 1 << bit
            has_room = not (high & (cell >> 1) or low & (cell << height))
            if has_room and raised(low, high | cell, height, 1) == (low, high, 1):
                waiting.append(high | cell)
        masks, acted = (low, high), 1
        while acted:
            yield masks
            new_low, new_high, acted = crystal_operators.lowered(*masks, height, 1)
            masks = new_low, new_high


def demazure_subset(shape: Sequence[int], n: int, word: Sequence[int]) -> list[Letters]:
    """Return the tableaux that are raised along a word to the highest one. It works backwards."""
    height = len(shape)
    found = [_letter_masks.encode([[[r]] * part for r, part in enumerate(shape, 1)], n)]
    for i in reversed(word):
        ends = found
        found = []
        for letters in ends:
            low, high = letters[i - 1 : i + 1]
            operators = crystal_operators.raised, raised
            if not any(operator(low, high, height, 1)[2] for operator in operators):
                for masks in _raised_to(low, high, height):
                    found.append((*letters[: i - 1], *masks, *letters[i + 1 :]))
                    budget.check(budget.OBJECT_COST * len(found), "this set of tableaux")
    return found
