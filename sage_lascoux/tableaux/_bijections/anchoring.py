"""The key of a reverse tableau, found by arranging its columns as a skyline."""

from __future__ import annotations

from collections.abc import Sequence

from .. import _letter_masks
from .._letter_masks import Letters


def arrange(columns: Sequence[Sequence[int]]) -> list[dict[int, int]] | None:
    """
    Place the anchors of decreasing columns as eta does, and give each column as {row: anchor}.

    An anchor of the first column goes to the row of its own number. Each later one goes to the
    first row that is still open and whose last anchor is at least as great. Return ``None`` if
    there is no such row, in which case these are not the columns of a reverse tableau.
    """
    if not columns:
        return []
    result = [{anchor: anchor for anchor in columns[0]}]
    for column in columns[1:]:
        open_rows = sorted(result[-1].items())
        placed = {}
        for anchor in column:
            for k, (row, previous) in enumerate(open_rows):
                if previous >= anchor:
                    placed[row] = anchor
                    del open_rows[k]
                    break
            else:
                return None
        result.append(placed)
    return result


def row_lengths(arranged: Sequence[dict[int, int]], n: int) -> tuple[int, ...]:
    """Return the shape of arranged columns."""
    lengths = [0] * n
    for column in arranged:
        for row in column:
            lengths[row - 1] += 1
    return tuple(lengths)


def arrange_anchors(reverse: Letters, height: int) -> list[dict[int, int]]:
    """Arrange the anchors of a reverse set-valued tableau."""
    arranged = arrange(_letter_masks.columns(_letter_masks.greatest(reverse), height))
    assert arranged is not None
    return arranged


def key_columns(alpha: Sequence[int]) -> list[list[int]]:
    """Return the columns of the key tableau of weight ``alpha``."""
    return [
        [row for row, part in enumerate(alpha, 1) if part > c] for c in range(max(alpha, default=0))
    ]


def is_at_most(gamma: Sequence[int], alpha: Sequence[int]) -> bool:
    """Compare entry by entry the key tableaux of two rearrangements of one shape."""
    # A column of a key tableau changes only where a part ends.
    for level in set(alpha) - {0}:
        left = [row for row, part in enumerate(gamma) if part >= level]
        right = [row for row, part in enumerate(alpha) if part >= level]
        if any(a > b for a, b in zip(left, right)):
            return False
    return True
