"""K-Kohnert moves, on diagrams that are stored as one mask of rows for each column."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import accumulate

from ..._kernel import budget
from .. import _letter_masks

#: For each column, a mask of rows: row r is the bit r - 1.
Masks = tuple[int, ...]


def rows(mask: int) -> list[int]:
    """Return the rows of a column, from 1 and in decreasing order."""
    return [bit + 1 for bit in _letter_masks.bits(mask)]


def places(columns: Masks) -> list[tuple[int, int]]:
    """Return the pairs (row, column), from 1."""
    return sorted((r, c) for c, mask in enumerate(columns, 1) for r in rows(mask))


def masks(columns: Iterable[Iterable[int]]) -> Masks:
    """Invert ``rows`` in each column."""
    return tuple(sum(1 << (r - 1) for r in column) for column in columns)


def toggled(columns: Masks, c: int, change: int) -> Masks:
    """Flip some places of one column."""
    return (*columns[:c], columns[c] ^ change, *columns[c + 1 :])


def _moves(cells: Masks, ghosts: Masks) -> Iterator[tuple[Masks, Masks]]:
    """Yield the cells and the ghosts after each move from a diagram."""
    # These rows have something in a later column, so their cells in this one cannot move.
    covered = 0
    for c in reversed(range(len(cells))):
        for bit in _letter_masks.bits(cells[c] & ~covered):
            gaps_above = ~cells[c] & ((1 << bit) - 1)
            if not gaps_above:
                continue
            target = 1 << (gaps_above.bit_length() - 1)
            if not target & ghosts[c]:
                moved = toggled(cells, c, (1 << bit) | target)
                yield moved, ghosts
                yield moved, toggled(ghosts, c, 1 << bit)
        covered |= cells[c] | ghosts[c]


def content(cells: Masks, ghosts: Masks, n: int) -> tuple[int, ...]:
    """Return the number of occupied places in each row."""
    weight = [0] * n
    for a, b in zip(cells, ghosts):
        for bit in _letter_masks.bits(a | b):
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
        _, ghosts = diagram
        if weight is None:
            yield diagram
        else:
            own = content(*diagram, len(weight))
            if own == weight:
                yield diagram
            # Every move adds to the places taken in the first r rows, for some r.
            is_past = any(a > b for a, b in zip(accumulate(own), accumulate(weight)))
            if own == weight or is_past:
                continue
        is_full = most is not None and len(places(ghosts)) == most
        for other in _moves(*diagram):
            _, other_ghosts = other
            if other not in seen and not (is_full and other_ghosts != ghosts):
                seen.add(other)
                waiting.append(other)
        budget.check(budget.OBJECT_COST * len(seen), "the set of diagrams")
