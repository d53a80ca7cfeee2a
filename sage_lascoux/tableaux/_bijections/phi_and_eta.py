"""The maps phi and eta, and their inverses, on plain data."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from .. import _letter_masks
from .._letter_masks import Letters
from . import anchoring

#: The rows of a Gelfand-Tsetlin pattern, the top one first, and its marked entries.
PatternRows = tuple[tuple[int, ...], ...]
Pattern = tuple[PatternRows, tuple[tuple[int, int], ...]]


def markable(rows: PatternRows) -> list[tuple[int, int]]:
    """Return the entries of a pattern that may be marked."""
    n = len(rows)
    return [
        (i, j)
        for j in range(2, n + 1)
        for i in range(1, j)
        if rows[n - j][i] < rows[n - j + 1][i - 1]
    ]


def tableau_of_pattern(pattern: Pattern, height: int) -> Letters:
    """Return the image under phi."""
    rows, marks = pattern
    upward = [(), *reversed(rows)]
    letters = [0] * len(rows)
    for j in range(1, len(rows) + 1):
        for r, (start, stop) in enumerate(zip((*upward[j - 1], 0), upward[j])):
            for c in range(start, stop):
                letters[j - 1] |= 1 << _letter_masks.place(r, c, height)
    for i, j in marks:
        letters[j - 1] |= 1 << _letter_masks.place(i - 1, upward[j - 1][i - 1] - 1, height)
    return tuple(letters)


def pattern_of_tableau(letters: Letters, height: int) -> Pattern:
    """Invert phi."""
    lengths = [0] * len(letters)
    rows = []
    marks = []
    seen = 0
    for j, mask in enumerate(letters, 1):
        for bit in _letter_masks.bits(mask):
            r = _letter_masks.row_of(bit, height)
            if seen & (1 << bit):
                marks.append((r + 1, j))
            else:
                lengths[r] += 1
        seen |= mask
        rows.append(tuple(lengths[:j]))
    return tuple(reversed(rows)), tuple(marks)


def home(x: int, anchors: Sequence[Mapping[int, int]], c: int) -> int:
    """Return the row, from 1, in which a skyline tableau holds a free ``x`` of column ``c``."""
    following = anchors[c + 1] if c + 1 < len(anchors) else {}
    candidates = [
        (anchor, row) for row, anchor in anchors[c].items() if anchor > x >= following.get(row, 0)
    ]
    _, row = min(candidates)
    return row


def skyline_of_reverse(letters: Letters, height: int) -> Letters:
    """Return the image under eta."""
    anchors = anchoring.arrange_anchors(letters, height)
    n = len(letters)
    result = [0] * n
    for c, column in enumerate(_letter_masks.columns(letters, height)):
        rows = {anchor: row for row, anchor in anchors[c].items()}
        for x in column:
            row = rows[x] if x in rows else home(x, anchors, c)
            result[x - 1] |= 1 << _letter_masks.place(row - 1, c, n)
    return tuple(result)


def reverse_of_skyline(letters: Letters, height: int) -> Letters:
    """Invert eta."""
    n = len(letters)
    anchors = _letter_masks.columns(_letter_masks.greatest(letters), n)
    return _letter_masks.from_columns(_letter_masks.columns(letters, n), anchors, height, n)
