"""K-Kohnert moves, on plain data."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import accumulate
from operator import le

from ..._kernel import budget
from .._encoding import letter_masks

#: For each column, a mask of rows: row r is the bit r - 1.
Masks = tuple[int, ...]


def rows(mask: int) -> list[int]:
    """Return the rows of a column, from 1 and in decreasing order."""
    return [bit + 1 for bit in letter_masks.bits(mask)]


def places(columns: Masks) -> list[tuple[int, int]]:
    """Return the pairs (row, column), from 1."""
    return sorted((r, c) for c, mask in enumerate(columns, 1) for r in rows(mask))


def masks(columns: Iterable[Iterable[int]]) -> Masks:
    """Invert ``rows`` in each column."""
    return tuple(sum(1 << r - 1 for r in column) for column in columns)


def toggled(columns: Masks, c: int, change: int) -> Masks:
    """Flip some places of one column."""
    return (*columns[:c], columns[c] ^ change, *columns[c + 1 :])


def _moves(cells: Masks, ghosts: Masks) -> Iterator[tuple[Masks, Masks]]:
    covered = 0
    for c in reversed(range(len(cells))):
        for bit in letter_masks.bits(cells[c] & ~covered):
            gaps = ~cells[c] & (1 << bit) - 1
            target = 1 << gaps.bit_length() >> 1
            if target & ~ghosts[c]:
                moved = toggled(cells, c, 1 << bit | target)
                yield moved, ghosts
                yield moved, toggled(ghosts, c, 1 << bit)
        covered |= cells[c] | ghosts[c]


def content(cells: Masks, ghosts: Masks, n: int) -> tuple[int, ...]:
    """Return the number of occupied places in each row."""
    weight = [0] * n
    for a, b in zip(cells, ghosts):
        for bit in letter_masks.bits(a | b):
            weight[bit] += 1
    return tuple(weight)


def reachable(
    cells: Masks, most: int | None, weight: tuple[int, ...] | None = None
) -> Iterator[tuple[Masks, Masks]]:
    """Yield the (cells, ghosts) that moves reach, with at ``most`` so many ghosts."""
    waiting = [(cells, (0,) * len(cells))]
    seen = set(waiting)
    while waiting:
        diagram = waiting.pop()
        if weight is None:
            yield diagram
        else:
            own = content(*diagram, len(weight))
            if own == weight:
                yield diagram
            # Every move adds to the places taken in the first r rows, for some r.
            if own == weight or not all(map(le, accumulate(own), accumulate(weight))):
                continue
        is_full = most is not None and len(places(diagram[1])) == most
        for other in _moves(*diagram):
            if other not in seen and not (is_full and other[1] != diagram[1]):
                seen.add(other)
                waiting.append(other)
        budget.check(budget.OBJECT_COST * len(seen), "the set of diagrams")
