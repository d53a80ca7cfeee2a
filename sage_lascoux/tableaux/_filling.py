"""
What tableaux, patterns and diagrams have in common, and what all fillings by sets do.

The functions read the rows that a user types, and name the cell that breaks a rule.
"""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterator, Sequence

from sage.combinat.partition import Partition
from sage.misc.inherit_comparison import InheritComparisonClasscallMetaclass
from sage.rings.integer import Integer
from sage.structure.element import Element

from .._border import arguments
from .._border.aliases import PlainData, UserInput
from .._families.member import WithContent
from ..drawing import _fillings, _text
from ..drawing._scene import Scene
from . import _letter_masks
from ._letter_masks import Rows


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


class Weighted(WithContent):
    """A tableau, pattern or diagram."""

    def weight(self) -> tuple[Integer, ...] | Element:
        r"""
        Return the exponents of `z_1, \ldots, z_n` in the monomial of this object.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedSkylineTableau
            sage: SetValuedSkylineTableau([[1], [2, {2, 1}, 1, 1], [3, 3]]).weight()
            (4, 2, 2)
        """
        return self.content()

    def excess(self) -> Integer:
        r"""
        Return the exponent of `\beta`: the number of extra letters, marks or ghosts.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: SetValuedTableau([[1, {1, 2, 3}], [{2, 3}]]).excess()
            3
        """
        return Integer(sum(self._content()) - self.parent()._degree)


class Filling(Weighted, metaclass=InheritComparisonClasscallMetaclass):
    """A filling of rows by sets. Its data are the masks of its letters."""

    #: Whether rows increase. If not, a cell is printed with its greatest letter first.
    _increasing = True

    def _content(self) -> tuple[int, ...]:
        return _letter_masks.content(self._data)

    def _key(self) -> Hashable:
        # As in Sage, equal rows are equal tableaux whatever the bound on the letters.
        return len(self), arguments.trimmed(self._data)

    def _is_comparable(self, other: object) -> bool:
        return isinstance(other, self.parent().Element)

    def _rows(self) -> list[list[list[int]]]:
        return _letter_masks.decode(self._data, self.parent()._shape)

    def _plain(self) -> PlainData:
        return [[cell or None for cell in row] for row in self._rows()]

    def _cell_texts(self, comma: str) -> list[list[str]]:
        """Return the letters of each cell as text, with this separator."""
        step = 1 if self._increasing else -1
        return [[comma.join(map(str, cell[::step])) for cell in row] for row in self._rows()]

    def _repr_(self) -> str:
        def shown(cell: str) -> str:
            return "{" + cell + "}" if "," in cell else cell or "None"

        rows = ["[" + ", ".join(map(shown, row)) + "]" for row in self._cell_texts(", ")]
        return "[" + ", ".join(rows) + "]"

    def _text(self, unicode: bool) -> list[str]:
        return _text.boxes(self._cell_texts(","), unicode)

    def _scene(self, labels: bool | None = None) -> Scene:
        return _fillings.tableau(self._cell_texts(","), numbered=False)

    def __len__(self) -> int:
        return len(self.parent()._shape)

    def __iter__(self) -> Iterator[list[list[Integer] | None]]:
        return iter(self.to_list())

    def __getitem__(self, row: int | slice) -> PlainData:
        return self.to_list()[row]

    def to_list(self) -> list[list[list[Integer] | None]]:
        r"""
        Return the rows, as lists of increasing lists of letters.

        A cell that a skew shape leaves out is ``None``.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: SetValuedTableau([[1, {2, 3}], [2]]).to_list()
            [[[1], [2, 3]], [[2]]]
        """
        return [
            [[Integer(x) for x in cell] if cell else None for cell in row] for row in self._rows()
        ]

    def shape(self) -> Partition | list[Integer]:
        r"""
        Return the lengths of the rows.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: SetValuedTableau([[1, {2, 3}], [2]]).shape()
            [2, 1]
        """
        return self.parent().shape()

    def size(self) -> Integer:
        r"""
        Return the number of cells. With the excess it makes the number of letters.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: SetValuedTableau([[1, {2, 3}], [2]]).size()
            3
        """
        return Integer(self.parent()._degree)

    def cells(self) -> list[tuple[int, int]]:
        r"""
        Return the (row, column) of each cell, counted from 1 as everywhere in this package.

        Sage's tableaux count from 0, and so does ``T[row]``.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: SetValuedTableau([[1, {2, 3}], [2]]).cells()
            [(1, 1), (1, 2), (2, 1)]
        """
        rows = enumerate(self._rows(), 1)
        return [(r, c) for r, row in rows for c, cell in enumerate(row, 1) if cell]

    def reading_word(self, by: str = "columns") -> list[Integer]:
        r"""
        Return the letters of the columns from the left, each from the bottom.

        With ``by='rows'`` it reads the rows from the bottom, each from the left,
        as Sage's ``to_word`` does. The letters of a cell increase.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: T = SetValuedTableau([[1, {1, 3}], [2, 4]])
            sage: T.reading_word(), T.reading_word(by='rows')
            ([2, 1, 4, 1, 3], [2, 4, 1, 1, 3])
        """
        if arguments.option(by, "by", ("columns", "rows")) == "rows":
            words = [cell for row in reversed(self._rows()) for cell in row]
        else:
            words = _letter_masks.column_words(self._data, len(self))
        return [Integer(x) for word in words for x in word]

    def max_entry(self) -> Integer:
        r"""
        Return the bound `n` on the letters, which need not be reached.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: SetValuedTableau([[1, 2]], max_entry=5).max_entry()
            5
        """
        return Integer(len(self._data))
