"""What set-valued, reverse and skyline tableaux share, and the base of their families."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from math import comb
from operator import or_
from typing import Any

from sage.categories.sets_cat import EmptySetError
from sage.combinat.partition import Partition
from sage.misc.inherit_comparison import InheritComparisonClasscallMetaclass
from sage.rings.integer import Integer

from .. import _arguments, _storage
from .._arguments import Integers
from .._family import ExcessFamily, Member
from .._kernel import limits
from .._paths import Label, Paths
from ..drawing import _fillings, _text
from ..drawing._scene import Scene
from . import _branching, _counting, _letters
from ._letters import Letters, Rows


def where(row: int, column: int) -> str:
    """Name the cell at this row and column, counted from 0, as a user counts."""
    return f"the cell in row {row + 1}, column {column + 1}"


def _cell(cell: Any, name: str, n: int | None) -> list[int]:
    items: Collection[Any] = [cell]
    if isinstance(cell, Collection) and not (isinstance(cell, str) or _arguments.is_integer(cell)):
        try:
            len(cell)
        except (TypeError, NotImplementedError, OverflowError):
            raise TypeError(f"{name} must be a finite collection of letters") from None
        items = cell
    letters = []
    for item in items:
        x = _arguments.integer(item, f"a letter of {name}", None)
        if x < 1 or (n is not None and x > n):
            bounds = "positive" if n is None else f"between 1 and {n}"
            raise ValueError(f"{name} has the letter {x}, out of range: letters are {bounds}")
        letters.append(x)
    if not letters:
        raise ValueError(f"{name} is empty: every cell needs a letter")
    if len(set(letters)) < len(letters):
        raise ValueError(f"{name} repeats a letter: a cell is a set")
    return sorted(letters)


def read_rows(rows: Any, n: int | None = None) -> list[list[list[int]]]:
    """Return rows of sorted cells, from rows of collections of letters or of bare letters."""
    return [
        [_cell(x, where(r, c), n) for c, x in enumerate(_arguments.sequence(row, f"row {r + 1}"))]
        for r, row in enumerate(_arguments.sequence(rows, "the rows of a tableau"))
    ]


def fit_shape(rows: Rows, shape: Sequence[int]) -> Rows:
    """Return ``rows`` with just the empty rows that ``shape`` has at its end."""
    lengths = _arguments.trimmed([len(row) for row in rows])
    if lengths != _arguments.trimmed(shape):
        raise ValueError(f"the rows have the shape {list(lengths)}, not {list(shape)}")
    return [*rows[: len(lengths)], *[[]] * (len(shape) - len(lengths))]


def shape_and_bound(rows: Rows, max_entry: Any) -> tuple[list[int], Any]:
    """Return the lengths of ``rows``, and ``max_entry`` or else the least one that fits."""
    if max_entry is None:
        max_entry = max([sum(map(bool, rows)), *(cell[-1] for row in rows for cell in row)])
    return [len(row) for row in rows], max_entry


def check_rows(rows: Rows, increasing: bool) -> None:
    """Check that rows weakly increase, or weakly decrease."""
    for r, row in enumerate(rows):
        for c in range(1, len(row)):
            small, large = (row[c - 1], row[c]) if increasing else (row[c], row[c - 1])
            if small[-1] > large[0]:
                raise ValueError(
                    f"{where(r, c)} breaks the row condition: rows must weakly "
                    f"{'increase' if increasing else 'decrease'}, but {row[c]} follows {row[c - 1]}"
                )


def check_columns(rows: Rows, increasing: bool) -> None:
    """Check that the columns of a partition shape strictly increase, or strictly decrease."""
    for r in range(1, len(rows)):
        for c, (above, cell) in enumerate(zip(rows[r - 1], rows[r])):
            small, large = (above, cell) if increasing else (cell, above)
            if small[-1] >= large[0]:
                raise ValueError(
                    f"{where(r, c)} breaks the column condition: columns must strictly "
                    f"{'increase' if increasing else 'decrease'}, but {cell} is under {above}"
                )


class Weighted(Member):
    """An element of an ``ExcessFamily``."""

    def _content(self) -> tuple[int, ...]:
        raise NotImplementedError

    def weight(self) -> Any:
        r"""
        Return the exponents of `z_1, \ldots, z_n` in the monomial of this object.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedSkylineTableau
            sage: SetValuedSkylineTableau([[1], [2, {2, 1}, 1, 1], [3, 3]]).weight()
            (4, 2, 2)
        """
        return tuple(map(Integer, self._content()))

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
    """A filling of rows by sets. Its data are the masks of ``_letters.py``."""

    _increasing = True

    def _content(self) -> tuple[int, ...]:
        return _letters.content(self._data)

    def _key(self) -> Any:
        # As in Sage, equal rows are equal tableaux whatever the bound on the letters.
        return len(self), _arguments.trimmed(self._data)

    def _is_comparable(self, other: Any) -> bool:
        return isinstance(other, self.parent().Element)

    def _rows(self) -> list[list[list[int]]]:
        return _letters.decode(self._data, self.parent()._shape)

    def _plain(self) -> Any:
        return self._rows()

    def _cell_texts(self, comma: str) -> list[list[str]]:
        step = 1 if self._increasing else -1
        return [[comma.join(map(str, cell[::step])) for cell in row] for row in self._rows()]

    def _repr_(self) -> str:
        rows = (
            ", ".join(f"{{{cell}}}" if "," in cell else cell for cell in row)
            for row in self._cell_texts(", ")
        )
        return f"[{', '.join(f'[{row}]' for row in rows)}]"

    def _text(self, unicode: bool) -> list[str]:
        return _text.boxes(self._cell_texts(","), unicode)

    def _scene(self, labels: bool | None = None) -> Scene:
        return _fillings.tableau(self._cell_texts(","), numbered=False)

    def __len__(self) -> int:
        return len(self.parent()._shape)

    def __iter__(self) -> Iterator[list[list[Integer]]]:
        return iter(self.to_list())

    def __getitem__(self, row: Any) -> Any:
        return self.to_list()[row]

    def to_list(self) -> list[list[list[Integer]]]:
        r"""
        Return the rows, as lists of increasing lists of letters.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: SetValuedTableau([[1, {2, 3}], [2]]).to_list()
            [[[1], [2, 3]], [[2]]]
        """
        return [[list(map(Integer, cell)) for cell in row] for row in self._rows()]

    def shape(self) -> Any:
        r"""
        Return the lengths of the rows.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: SetValuedTableau([[1, {2, 3}], [2]]).shape()
            [2, 1]
        """
        return self.parent().shape()

    def max_entry(self) -> Integer:
        r"""
        Return the bound `n` on the letters, which need not be reached.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: SetValuedTableau([[1, 2]], max_entry=5).max_entry()
            5
        """
        return Integer(len(self._data))


class KeyedFamily(ExcessFamily):
    """A family in bijection with the reverse tableaux whose key is, or is at most, ``alpha``."""

    _shape_is_partition = True

    def __init__(
        self,
        alpha: Integers,
        exact: bool,
        excess: int | None,
        whole: KeyedFamily | None,
        category: Any = None,
    ) -> None:
        self._alpha, self._exact = alpha, exact
        self._partition = _arguments.sorted_shape(alpha)
        self._shape = self._partition if self._shape_is_partition else alpha
        self._has_determinant = not exact and alpha == tuple(sorted(alpha))
        super().__init__(len(alpha), sum(alpha), excess, whole, category)

    def _from_reverse(self, letters: Letters) -> Any:
        """Return the element that corresponds to a reverse tableau."""
        raise NotImplementedError

    def _to_reverse(self, x: Any) -> Letters:
        """Return the reverse tableau that corresponds to an element."""
        raise NotImplementedError

    def _make_paths(self) -> Paths:
        return _branching.paths(self._alpha, self._exact, self._excess)

    def _from_path(self, path: Label) -> Any:
        return self._from_reverse(_branching.to_letters(path, self._n))

    def __iter__(self) -> Iterator[Any]:
        # The letters of a path are the union of those of its head and its tail.
        make, n = self._from_reverse, self._n
        for head, tails in self._paths.runs(lambda path: _branching.to_letters(path, n)):
            for tail in tails:
                yield make(tuple(map(or_, head, tail)))

    def _to_path(self, x: Any) -> Label:
        return _branching.from_letters(self._to_reverse(x))

    def _count(self) -> int:
        if self._has_determinant:
            return _counting.count(self._partition, self._n, self._excess)
        return super()._count()

    def _random_path(self) -> Label:
        shape = self._partition
        # A small table of counts answers every later draw sooner than determinants do.
        if not self._has_determinant or comb(sum(shape[:1]) + len(shape), len(shape)) <= 500:
            return super()._random_path()
        limits.check(limits.OBJECT_COST * self._degree, "a tableau of this shape")
        if not self._count():
            raise EmptySetError(f"{self} is empty")
        return _counting.sample(shape, self._n, self._excess)

    def shape(self) -> Any:
        r"""
        Return the shape: a partition, or a weak composition for skyline tableaux and diagrams.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedSkylineTableaux, SetValuedTableaux
            sage: SetValuedTableaux([2, 1, 0], 3).shape()
            [2, 1]
            sage: SetValuedSkylineTableaux([0, 2, 1]).shape()
            [0, 2, 1]
        """
        parts = list(map(Integer, self._shape))
        return Partition(parts) if self._shape_is_partition else parts

    def max_entry(self) -> Integer:
        r"""
        Return the number `n` of letters, and of variables.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: SetValuedTableaux([2, 1], 3).max_entry()
            3
        """
        return Integer(self._n)


class CompositionFamily(KeyedFamily):
    """A family whose shape is the weak composition ``alpha`` itself."""

    _shape_is_partition = False
    #: The kind under which it is stored, and its name in words.
    _kind: str
    _title: str
    _key_is_exact: bool

    @staticmethod
    def __classcall__(cls: type, alpha: Any, *, excess: Any = None) -> Any:
        excess = _arguments.optional_integer(excess, "the excess")
        return KeyedFamily.__classcall__(cls, _arguments.composition(alpha), excess=excess)

    def __init__(self, alpha: Any, *, excess: Any = None) -> None:
        whole = None if excess is None else _storage.readers[self._kind](alpha, None)
        super().__init__(alpha, self._key_is_exact, excess, whole)

    def _with_excess(self, excess: int) -> Any:
        return _storage.readers[self._kind](self._alpha, excess)

    def _repr_(self) -> str:
        return f"{self._title} of shape {list(self._alpha)}{self._excess_text()}"

    def __reduce__(self) -> tuple[Any, ...]:
        return _storage.reduction(self._kind, self._alpha, self._excess)


def increasing(shape: Sequence[int], n: int) -> Integers:
    """Return the greatest key of a shape in n letters."""
    return _arguments.padded(shape, n)[::-1]
