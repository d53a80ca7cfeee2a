"""
The crystal of Monical, Pechenik and Scrimshaw, on the masks of ``_letters.py``.

The operators of index i see only the masks ``low`` and ``high`` of the letters i and i + 1.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache

from .._encoding import letter_masks
from .._encoding.letter_masks import Letters, place


def signature(low: int, high: int) -> tuple[list[int], list[int]]:
    """Return the cells of the signs + and - that are left after cancelling, from the left."""
    # A column with both letters reads "- +" or nothing, so it needs no rule of its own.
    signs = low ^ high
    pluses: list[int] = []
    minuses: list[int] = []
    while signs:
        cell = signs & -signs
        signs ^= cell
        if cell & high:
            minuses.append(cell)
        elif minuses:
            minuses.pop()
        else:
            pluses.append(cell)
    return pluses, minuses


@lru_cache(maxsize=4096)
def lowered(low: int, high: int, height: int, times: int | None = None) -> tuple[int, int, int]:
    """Apply f_i while it acts, at most ``times`` times. Return the masks and the count."""
    cells = signature(low, high)[0][::-1][:times]
    for cell in cells:
        high |= cell
        low ^= low & cell << height or cell
    return low, high, len(cells)


@lru_cache(maxsize=4096)
def raised(low: int, high: int, height: int, times: int | None = None) -> tuple[int, int, int]:
    """Apply e_i as ``lowered`` applies f_i."""
    cells = signature(low, high)[1][:times]
    for cell in cells:
        low |= cell
        high ^= high & cell >> height or cell
    return low, high, len(cells)


def _to_end(letters: list[int], height: int, upward: bool) -> list[tuple[int, int]]:
    """Take ``letters`` to an end of its component, and return each (i, times) on the way."""
    operator = raised if upward else lowered
    steps, i = [], 1
    while i < len(letters):
        letters[i - 1], letters[i], times = operator(letters[i - 1], letters[i], height)
        if times:
            steps.append((i, times))
        # Of the indices already exhausted, only i - 1 can have been revived.
        i += -1 if times and i > 1 else 1
    return steps


@lru_cache(maxsize=1024)
def _lowest(highest: Letters, height: int) -> Letters:
    letters = list(highest)
    _to_end(letters, height, upward=False)
    return tuple(letters)


def lusztig_involution(letters: Letters, height: int) -> Letters:
    """Climb to the highest weight, then climb from the lowest by the mirrored steps."""
    n, current = len(letters), list(letters)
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
    cells = letter_masks.cells_backward(shape, inner)
    if not cells:
        if not excess:
            yield (0,) * n
        return
    # A partial filling: the cell in hand, its last letter (0 for none), the letters and their
    # counts so far, and the excess so far.
    stack = [(0, 0, (0,) * n, (0,) * n, 0)]
    while stack:
        index, last, letters, counts, extra = stack.pop()
        if index == len(cells):
            if excess is None or extra == excess:
                yield letters
            continue
        r, c = cells[index]
        cell = 1 << place(r, c, height)
        above = [x for x, mask in enumerate(letters, 1) if r and mask & cell << 1]
        right = [x for x, mask in enumerate(letters, 1) if mask & cell << height]
        room = n - sum(length > c for length in shape[r + 1 :])
        if not last or extra != excess:
            for x in range(min([room, *right]), max([last, *above]), -1):
                if x == 1 or counts[x - 2] > counts[x - 1]:
                    added = (*letters[: x - 1], letters[x - 1] | cell, *letters[x:])
                    counted = (*counts[: x - 1], counts[x - 1] + 1, *counts[x:])
                    stack.append((index, x, added, counted, extra + (last > 0)))
        if last:
            stack.append((index + 1, 0, letters, counts, extra))
