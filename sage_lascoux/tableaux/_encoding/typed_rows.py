"""Reading the rows that a user types, and naming the cell that breaks a rule."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from ..._border import arguments
from ..._border.aliases import UserInput
from .letter_masks import Rows


def where(row: int, column: int) -> str:
    """Name the cell at this row and column, counted from 0, as a user counts."""
    return f"the cell in row {row + 1}, column {column + 1}"


def _cell(cell: UserInput, name: str, n: int | None) -> list[int]:
    """Return the letters of one cell in increasing order. ``name`` is for the errors."""
    items: Collection[UserInput] = [cell]
    if arguments.is_list(cell) or arguments.is_set(cell):
        items = arguments.collection(cell, name)
    elif isinstance(cell, Collection) and not (isinstance(cell, str) or arguments.is_integer(cell)):
        try:
            len(cell)
        except (TypeError, NotImplementedError, OverflowError):
            raise TypeError(f"{name} must be a finite collection of letters") from None
        items = cell
    letters = []
    for item in items:
        x = arguments.integer(item, f"a letter of {name}", None)
        if x < 1 or (n is not None and x > n):
            bounds = "positive" if n is None else f"between 1 and {n}"
            raise ValueError(f"{name} has the letter {x}, out of range: letters are {bounds}")
        letters.append(x)
    if not letters:
        raise ValueError(f"{name} is empty: every cell needs a letter")
    if len(set(letters)) < len(letters):
        raise ValueError(f"{name} repeats a letter: a cell is a set")
    return sorted(letters)


def read_rows(rows: UserInput, n: int | None = None, skew: bool = False) -> list[list[list[int]]]:
    """
    Return rows of sorted cells, from rows of collections of letters or of bare letters.

    With ``skew``, a cell may be ``None``, and is then returned empty.
    """
    result = []
    for r, row in enumerate(arguments.sequence(rows, "the rows of a tableau")):
        cells = enumerate(arguments.sequence(row, f"row {r + 1}"))
        result.append([[] if skew and x is None else _cell(x, where(r, c), n) for c, x in cells])
    return result


def inner_shape(rows: Rows) -> tuple[int, ...]:
    """Return the numbers of empty cells, which must begin their rows."""
    for r, row in enumerate(rows):
        for c in range(1, len(row)):
            if row[c - 1] and not row[c]:
                raise ValueError(f"{where(r, c)} is None, which may only begin a row")
    return arguments.trimmed([sum(1 for cell in row if not cell) for row in rows])


def fit_shape(rows: Rows, shape: Sequence[int]) -> Rows:
    """Return ``rows`` with just the empty rows that ``shape`` has at its end."""
    lengths = arguments.trimmed([len(row) for row in rows])
    if lengths != arguments.trimmed(shape):
        raise ValueError(f"the rows have the shape {list(lengths)}, not {list(shape)}")
    empty_rows: Rows = [[] for _ in range(len(shape) - len(lengths))]
    return [*rows[: len(lengths)], *empty_rows]


def shape_and_bound(rows: Rows, max_entry: UserInput) -> tuple[list[int], UserInput]:
    """Return the lengths of ``rows``, and ``max_entry`` or else the least one that fits."""
    if max_entry is None:
        height = sum(1 for row in rows if row and row[0])
        max_entry = max([height, *(cell[-1] for row in rows for cell in row if cell)])
    return [len(row) for row in rows], max_entry


def check_rows(rows: Rows, increasing: bool) -> None:
    """Check that rows weakly increase, or weakly decrease."""
    for r, row in enumerate(rows):
        for c in range(1, len(row)):
            small, large = (row[c - 1], row[c]) if increasing else (row[c], row[c - 1])
            if small and small[-1] > large[0]:
                raise ValueError(
                    f"{where(r, c)} breaks the row condition: rows must weakly "
                    f"{'increase' if increasing else 'decrease'}, but {row[c]} follows {row[c - 1]}"
                )


def check_columns(rows: Rows, increasing: bool) -> None:
    """Check that the columns of a partition shape strictly increase, or strictly decrease."""
    for r in range(1, len(rows)):
        for c, (above, cell) in enumerate(zip(rows[r - 1], rows[r])):
            small, large = (above, cell) if increasing else (cell, above)
            if small and small[-1] >= large[0]:
                raise ValueError(
                    f"{where(r, c)} breaks the column condition: columns must strictly "
                    f"{'increase' if increasing else 'decrease'}, but {cell} is under {above}"
                )
