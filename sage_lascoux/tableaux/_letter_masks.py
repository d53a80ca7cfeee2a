"""
This file says how a filling of a diagram by sets of letters is stored.

Each cell of the diagram is one bit. The bits run through the columns from the left, and up each
column, so their number in a column is the *height* of the diagram. The *mask* of a letter is the
integer whose bits are the cells that hold it. A filling is the tuple of the masks of the letters
1, ..., n, and the type of that tuple is called ``Letters``.

In a shape of height 2, the first column has the bits 0 (below) and 1 (above), and the second column
has the bits 2 and 3. So in the tableau with the rows ``[1, {1, 2}]`` and ``[2]``, the letter 1 has
the bits 1 and 3, and the letter 2 has the bits 0 and 3::

    sage: from sage_lascoux.tableaux import _letter_masks
    sage: letters = _letter_masks.encode([[[1], [1, 2]], [[2]]], 2)
    sage: [bin(mask) for mask in letters]
    ['0b1010', '0b1001']
    sage: _letter_masks.decode(letters, [2, 1])
    [[[1], [1, 2]], [[2]]]

A crystal operator then changes just two integers, and reversing the tuple replaces each letter `i`
by `n + 1 - i`.

In a diagram of height h, the cell in row r and column c, from 0, is the bit c h + h - 1 - r. So the
right neighbour of a cell is its bit shifted by the height.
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
