"""Buch's uncrowding and its inverse, on lists of rows."""

from __future__ import annotations

from bisect import bisect, bisect_left
from collections.abc import Sequence

from ..._border import arguments
from ..._border.aliases import UserInput
from .._filling import where
from .._letter_masks import Rows


def uncrowd(rows: Rows) -> tuple[list[list[int]], list[list[int | None]]]:
    """Return the rows of the tableau and of the record, which has ``None`` in the old cells."""
    result = [[cell[0] for cell in row] for row in rows]
    record: list[list[int | None]] = [[None] * len(row) for row in rows]
    for r in reversed(range(len(rows))):
        extra_letters = [x for cell in rows[r] for x in cell[1:]]
        for x in reversed(extra_letters):
            # The letter is inserted into the rows below, as in the Schensted correspondence.
            k = r + 1
            while k < len(result) and x < result[k][-1]:
                place = bisect(result[k], x)
                x, result[k][place] = result[k][place], x
                k += 1
            if k == len(result):
                result.append([])
                record.append([])
            result[k].append(x)
            record[k].append(k - r)
    return result, record


def _new_cells(
    record: UserInput, shape: Sequence[int], lengths: Sequence[int]
) -> list[tuple[int, int]]:
    """Check a record, and return for each entry the row that it came from and its own row."""
    rows = [
        arguments.sequence(x, "a row of the record")
        for x in arguments.sequence(record, "the record")
    ]
    outer = arguments.trimmed([len(row) for row in rows])
    inner = arguments.trimmed([sum(1 for x in row if x is None) for row in rows])
    if (outer, inner) != (tuple(lengths), tuple(shape)):
        raise ValueError(
            f"the record has the shape {list(outer)} / {list(inner)}, not that of the tableau "
            f"over that of the family, {list(lengths)} / {list(shape)}"
        )
    entries: dict[tuple[int, int], int] = {}
    for r, (row, start) in enumerate(zip(rows, arguments.padded(shape, len(rows)))):
        for c in range(start, len(row)):
            name = f"{where(r, c)} of the record"
            x = entries[r, c] = arguments.integer(row[c], name, 1)
            if x > r:
                raise ValueError(f"{name} holds {x}, but must hold less than its row, {r + 1}")
            if x <= max(entries.get((r, c - 1), 0), entries.get((r - 1, c), 0)):
                raise ValueError(f"{name} holds {x}, but rows and columns must strictly increase")
    return [(r - x, r) for (r, _), x in entries.items()]


def crowd(rows: Sequence[Sequence[int]], record: UserInput, shape: Sequence[int]) -> Rows:
    """Invert ``uncrowd`` on the rows of a semistandard tableau."""
    singles = [list(row) for row in rows]
    new = _new_cells(record, shape, arguments.trimmed([len(row) for row in rows]))
    extra: list[list[int]] = [[] for _ in shape]
    # The insertions are undone from the last one on: the top source first, and its lowest cell.
    for source, row in sorted(new, key=lambda pair: (pair[0], -pair[1])):
        x = singles[row].pop()
        for k in range(row - 1, source, -1):
            place = bisect_left(singles[k], x) - 1
            x, singles[k][place] = singles[k][place], x
        extra[source].append(x)
    result = [[[x] for x in row] for row in singles[: len(shape)]]
    for r, letters in enumerate(extra):
        for x in letters:
            result[r][bisect_left(singles[r], x) - 1].append(x)
    return result
