"""
The crystal of Monical, Pechenik and Scrimshaw, on the masks of letters.

The operators of index i see only the masks ``low`` and ``high`` of the letters i and i + 1.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from .. import _letter_masks
from .._letter_masks import Letters, place


class Signature(NamedTuple):
    """The cells of the signs + and - that are left after cancelling, each list from the left."""

    pluses: list[int]
    minuses: list[int]


def signature(low: int, high: int) -> Signature:
    """Return the signs of the letters i and i + 1 that do not cancel."""
    # A column with both letters reads "- +" or nothing, so it needs no rule of its own.
    signs = low ^ high
    pluses: list[int] = []
    minuses: list[int] = []
    while signs:
        cell = signs & -signs  # the lowest bit
        signs ^= cell
        if cell & high:
            minuses.append(cell)
        elif minuses:
            minuses.pop()
        else:
            pluses.append(cell)
    return Signature(pluses, minuses)


@lru_cache(maxsize=4096)
def lowered(low: int, high: int, height: int, times: int | None = None) -> tuple[int, int, int]:
    """Apply f_i while it acts, at most ``times`` times. Return the masks and the count."""
    cells = signature(low, high).pluses[::-1][:times]
    for cell in cells:
        right = cell << height
        high |= cell
        low ^= right if low & right else cell
    return low, high, len(cells)


@lru_cache(maxsize=4096)
def raised(low: int, high: int, height: int, times: int | None = None) -> tuple[int, int, int]:
    """Apply e_i as ``lowered`` applies f_i."""
    cells = signature(low, high).minuses[:times]
    for cell in cells:
        left = cell >> height
        low |= cell
        high ^= left if high & left else cell
    return low, high, len(cells)


def _to_end(letters: list[int], height: int, upward: bool) -> list[tuple[int, int]]:
    """Take ``letters`` to an end of its component, and return each (i, times) on the way."""
    operator = raised if upward else lowered
    steps = []
    i = 1
    while i < len(letters):
        letters[i - 1], letters[i], times = operator(letters[i - 1], letters[i], height)
        if times:
            steps.append((i, times))
        # Of the indices already exhausted, only i - 1 can have been revived.
        i += -1 if times and i > 1 else 1
    return steps


@lru_cache(maxsize=1024)
def _lowest(highest: Letters, height: int) -> Letters:
    """Return the lowest weight element in the component of a highest weight one."""
    letters = list(highest)
    _to_end(letters, height, upward=False)
    return tuple(letters)


def lusztig_involution(letters: Letters, height: int) -> Letters:
    """Climb to the highest weight, then climb from the lowest by the mirrored steps."""
    n = len(letters)
    current = list(letters)
    steps = _to_end(current, height, upward=True)
    current = list(_lowest(tuple(current), height))
    for i, times in reversed(steps):
        j = n - i
        current[j - 1], current[j], _ = raised(current[j - 1], current[j], height, times)
    return tuple(current)


def highest_weights(
    shape: Sequence[int], inner: Sequence[int], n: int, excess: int | None
) -> Iterator[Letters]:
    """
    Yield the highest weight tableaux: those whose reading word is a lattice word.

    Rows are read from the top, each from the right, and a cell in increasing order. In a straight
    shape the least letter that a cell may take keeps it a lattice word, so there is no dead end.
    """
    height = len(shape)
    cells = _letter_masks.cells_backward(shape, inner)
    if not cells:
        if not excess:
            yield (0,) * n
        return
    # An entry is a partial filling. It has the number of the current cell, the last letter there
    # (0 for none), the masks and the counts of the letters so far, and the excess so far.
    stack = [(0, 0, (0,) * n, (0,) * n, 0)]
    while stack:
        index, last, letters, counts, extra = stack.pop()
        if index == len(cells):
            if excess is None or extra == excess:
                yield letters
            continue
        r, c = cells[index]
        cell = 1 << place(r, c, height)
        above = [x for x, mask in enumerate(letters, 1) if r and mask & (cell << 1)]
        right = [x for x, mask in enumerate(letters, 1) if mask & (cell << height)]
        # The cells below need greater letters.
        room = n - sum(1 for length in shape[r + 1 :] if length > c)
        if not last or extra != excess:
            for x in range(min([room, *right]), max([last, *above]), -1):
                if x == 1 or counts[x - 2] > counts[x - 1]:
                    added = (*letters[: x - 1], letters[x - 1] | cell, *letters[x:])
                    counted = (*counts[: x - 1], counts[x - 1] + 1, *counts[x:])
                    stack.append((index, x, added, counted, extra + 1 if last else extra))
        if last:
            stack.append((index + 1, 0, letters, counts, extra))
