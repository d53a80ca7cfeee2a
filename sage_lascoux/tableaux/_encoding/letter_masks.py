"""
A filling as integers: for each letter, the mask of the cells that hold it.

In a diagram of ``height`` rows, the cell in row r and column c (from 0) is the bit
c * height + height - 1 - r. Rising bits thus read the columns from left to right, each upwards,
and the right neighbour of a cell is its bit shifted by the height.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import zip_longest

#: The masks of the letters 1, ..., n.
Letters = tuple[int, ...]
#: A filling as rows of cells, each an increasing list of letters.
Rows = Sequence[Sequence[Sequence[int]]]


def place(row: int, column: int, height: int) -> int:
    """Return the bit of a cell."""
    return column * height + height - 1 - row


def row_of(bit: int, height: int) -> int:
    """Return the row, from 0, of the cell with this bit."""
    return height - 1 - bit % height


def cells_backward(shape: Sequence[int], inner: Sequence[int]) -> list[tuple[int, int]]:
    """Return the cells of a skew shape: the rows from the top, each from the right."""
    rows = enumerate(zip_longest(inner, shape, fillvalue=0))
    return [(r, c) for r, (start, stop) in rows for c in reversed(range(start, stop))]


def bits(mask: int) -> Iterator[int]:
    """Yield the positions of the set bits, highest first."""
    while mask:
        position = mask.bit_length() - 1
        mask ^= 1 << position
        yield position


def encode(rows: Rows, n: int) -> Letters:
    """Return the masks of the letters 1, ..., n."""
    letters = [0] * n
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            for x in cell:
                letters[x - 1] |= 1 << place(r, c, len(rows))
    return tuple(letters)


def decode(letters: Letters, shape: Sequence[int]) -> list[list[list[int]]]:
    """Return rows of cells, each an increasing list."""
    height = len(shape)
    rows: list[list[list[int]]] = [[[] for _ in range(length)] for length in shape]
    for x, mask in enumerate(letters, 1):
        for position in bits(mask):
            column, depth = divmod(position, height)
            rows[height - 1 - depth][column].append(x)
    return rows


def content(letters: Letters) -> tuple[int, ...]:
    """Return how often each letter occurs."""
    return tuple([bin(mask).count("1") for mask in letters])


def least(letters: Letters) -> Letters:
    """Keep the least letter of each cell."""
    result = []
    seen = 0
    for mask in letters:
        result.append(mask & ~seen)
        seen |= mask
    return tuple(result)


def greatest(letters: Letters) -> Letters:
    """Keep the greatest letter of each cell."""
    return least(letters[::-1])[::-1]


def columns(letters: Letters, height: int) -> list[list[int]]:
    """Return the letters of each column, in decreasing order."""
    used_bits = max(letters, default=0).bit_length()
    width = (used_bits + height - 1) // height if height else 0
    result: list[list[int]] = [[] for _ in range(width)]
    for x in range(len(letters), 0, -1):
        for position in bits(letters[x - 1]):
            result[position // height].append(x)
    return result


def column_words(letters: Letters, height: int) -> list[list[int]]:
    """Return the word of each column: its cells from the bottom, each in increasing order."""
    result: list[list[int]] = [[] for _ in columns(letters, height)]
    for position, x in sorted((k, x) for x, mask in enumerate(letters, 1) for k in bits(mask)):
        result[position // height].append(x)
    return result


def from_columns(
    all_letters: Sequence[Sequence[int]], anchors: Sequence[Sequence[int]], height: int, n: int
) -> Letters:
    """Return the reverse tableau with these decreasing columns; each anchor opens a cell."""
    letters = [0] * n
    for c, column in enumerate(all_letters):
        row = -1
        for x in column:
            if x in anchors[c]:
                row += 1
            letters[x - 1] |= 1 << place(row, c, height)
    return tuple(letters)
