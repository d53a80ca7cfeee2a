"""
Hecke insertion into the columns of a strictly decreasing tableau, and its inverse.

This is the insertion of A. Buch, A. Kresch, M. Shimozono, H. Tamvakis and A. Yong, with the order
of the letters reversed. It makes a tableau P, and a reverse set-valued tableau Q that records in
which cell each insertion ended. Both are held here as lists of columns.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TypeVar

from sage.rings.integer import Integer

from ..._border import arguments
from ..._border.aliases import UserInput
from ..._kernel import progress

Entry = TypeVar("Entry")
Columns = list[list[int]]
#: A reverse set-valued tableau. The letters of a cell decrease.
Record = list[list[list[int]]]


def transposed(lines: Sequence[Sequence[Entry]]) -> list[list[Entry]]:
    """Return the columns of a tableau from its rows, or its rows from its columns."""
    longest = len(lines[0]) if lines else 0
    return [[line[k] for line in lines if k < len(line)] for k in range(longest)]


def sage_rows(columns: Sequence[Sequence[int]]) -> list[list[Integer]]:
    """Return the rows of a tableau from its columns, with Sage's integers as entries."""
    return [[Integer(x) for x in row] for row in transposed(columns)]


def strict_rows(given: UserInput, name: str, is_increasing: bool) -> list[list[int]]:
    """Return the rows of a tableau that a user typed, which must be strict in both directions."""
    rows = [
        [
            arguments.integer(x, f"the entry in row {r}, column {c} of {name}", 1)
            for c, x in enumerate(arguments.sequence(row, f"row {r} of {name}"), 1)
        ]
        for r, row in enumerate(arguments.sequence(given, name), 1)
    ]
    lengths = [len(row) for row in rows]
    if 0 in lengths or lengths != sorted(lengths, reverse=True):
        raise ValueError(f"the rows of {name} have the lengths {lengths}, which is no partition")
    for noun, lines in [("row", rows), ("column", transposed(rows))]:
        for k, line in enumerate(lines, 1):
            if line != sorted(set(line), reverse=not is_increasing):
                direction = "increase" if is_increasing else "decrease"
                raise ValueError(f"{noun} {k} of {name} does not strictly {direction}")
    return rows


def check_product(word: Sequence[int], w: Sequence[int], name: str) -> None:
    """Refuse the word of a tableau unless its Demazure product is w."""
    if max(word, default=0) >= max(len(w), 1):
        raise ValueError(f"{name} has the letter {max(word)}, which is too great for {list(w)}")
    product = list(range(1, len(w) + 1))
    for i in word:
        product[i - 1 : i + 1] = sorted(product[i - 1 : i + 1], reverse=True)
    if product != list(w):
        raise ValueError(f"the word of {name} has the Demazure product {product}, not {list(w)}")


def _may_stand(P: Columns, x: int, row: int, column: int) -> bool:
    """Tell whether P stays a decreasing tableau with x in a cell, or at the end of a column."""
    own = P[column]
    if x in own[max(row - 1, 0) : row + 2]:  # the column is sorted, and x belongs at this row
        return False
    if column > 0 and not (row < len(P[column - 1]) and P[column - 1][row] > x):
        return False
    has_right = column + 1 < len(P) and row < len(P[column + 1])
    return not has_right or x > P[column + 1][row]


def _insert(P: Columns, Q: Record, x: int, letter: int) -> None:
    """Insert x into P, and record that by a letter in Q."""
    column = 0
    row = len(P[0]) if P else 0
    while True:
        if column == len(P):
            P.append([])
            Q.append([])
        # The rows decrease, so a bumped letter stays in its row or moves to an earlier one.
        row = min(row, len(P[column]))
        while row and P[column][row - 1] < x:
            row -= 1
        if row == len(P[column]):
            break
        bumped = P[column][row]
        if _may_stand(P, x, row, column):
            P[column][row] = x
        x = bumped
        column += 1
    if _may_stand(P, x, row, column):
        P[column].append(x)
        Q[column].append([letter])
    else:
        # The letter joins the last cell of the row in which this column ends.
        last = column
        while last + 1 < len(P) and len(P[last + 1]) >= row:
            last += 1
        Q[last][row - 1].append(letter)


def insertion(crosses: Iterable[tuple[int, int]]) -> tuple[Columns, Record]:
    """Insert the crosses of a pipe dream, by rows from the bottom and each row from the left."""
    P: Columns = []
    Q: Record = []
    for i, j in sorted(crosses, key=lambda cross: (-cross[0], cross[1])):
        progress.step()
        _insert(P, Q, i + j - 1, i)
    return P, Q


def crosses_of(P: Columns, Q: Record) -> list[tuple[int, int]]:
    """Undo the insertions, which empties P and Q. A column of the result may be less than 1."""
    # The last insertion has the least letter, and of its cells the one furthest to the right.
    from_right = reversed(range(len(Q)))
    entries = [(letter, c) for c in from_right for cell in Q[c] for letter in cell]
    entries.sort(key=lambda entry: entry[0])  # equal letters keep their order
    crosses = []
    for letter, start in entries:
        progress.step()
        row = len(P[start]) - 1
        y = P[start][row]
        Q[start][-1].remove(letter)
        if not Q[start][-1]:
            P[start].pop()
            Q[start].pop()
        for column in reversed(range(start)):
            while row + 1 < len(P[column]) and P[column][row + 1] > y:
                row += 1
            x = P[column][row]
            if _may_stand(P, y, row, column):
                P[column][row] = y
            y = x
        crosses.append((letter, y - letter + 1))
    return crosses
