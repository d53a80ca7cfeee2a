r"""
Marked Gelfand-Tsetlin patterns

A Gelfand-Tsetlin pattern is a sequence of interlacing partitions
`\lambda^{(n)}, \ldots, \lambda^{(1)}`, written from the top row down. The entry
`(i, j)` is `\lambda^{(j)}_i`. It may be marked if `i < j` and
`\lambda^{(j)}_{i+1} < \lambda^{(j-1)}_i`.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from sage.combinat.combinatorial_map import combinatorial_map
from sage.combinat.gelfand_tsetlin_patterns import GelfandTsetlinPattern
from sage.misc.inherit_comparison import InheritComparisonClasscallMetaclass
from sage.rings.integer import Integer

from .._border import arguments, signatures, storage
from .._border.aliases import (
    CompositionLike,
    IntegerLike,
    Normalized,
    PartitionLike,
    PlacesLike,
    PlainData,
    Reduction,
    RowsLike,
    UserInput,
)
from .._families.family import Restriction
from ..drawing import _fillings, _text
from ..drawing._scene import Scene
from . import _keyed_family
from ._bijections import phi_and_eta
from ._bijections.phi_and_eta import PatternRows
from ._filling import Weighted
from ._keyed_family import KeyedFamily
from ._letter_masks import Letters
from .set_valued import SetValuedTableaux
from .set_valued_tableau import SetValuedTableau

if TYPE_CHECKING:
    from ..lattice.marked import MarkedState

__all__ = ["MarkedGelfandTsetlinPattern", "MarkedGelfandTsetlinPatterns"]


def _read_rows(rows: UserInput) -> PatternRows:
    """Return the rows of a Gelfand-Tsetlin pattern, the top one first."""
    given = arguments.sequence(rows, "the rows of a pattern")
    n = len(given)
    result = tuple(arguments.composition(row, f"row {n - k}") for k, row in enumerate(given))
    for k, row in enumerate(result):
        if len(row) != n - k:
            raise ValueError(
                f"row {n - k}, counted from the bottom, must have {n - k} entries, not {len(row)}"
            )
        if k == 0:
            continue
        above = result[k - 1]
        for i, entry in enumerate(row):
            if not above[i] >= entry >= above[i + 1]:
                raise ValueError(
                    f"the entry ({i + 1}, {n - k}) breaks the interlacing rule: {entry} is not "
                    f"between {above[i]} and {above[i + 1]}"
                )
    return result


class MarkedGelfandTsetlinPattern(Weighted, metaclass=InheritComparisonClasscallMetaclass):
    r"""
    A Gelfand-Tsetlin pattern with some entries marked.

    INPUT:

    - ``rows`` -- the rows, the top one first, or a Sage ``GelfandTsetlinPattern``
    - ``marks`` -- pairs `(i, j)`, for entry `i` of the row with `j` entries

    EXAMPLES::

        sage: from sage_lascoux import MarkedGelfandTsetlinPattern
        sage: rows = [[7, 4, 4, 0], [6, 4, 2], [6, 4], [6]]
        sage: MarkedGelfandTsetlinPattern(rows, [(1, 2), (2, 3), (1, 4), (3, 4)]).pp()
        [7]  4  [4]  0
           6  [4]  2
            [6]  4
               6
    """

    @staticmethod
    @signatures.constructor
    def __classcall_private__(
        cls: type, rows: RowsLike, marks: PlacesLike = ()
    ) -> MarkedGelfandTsetlinPattern:
        rows = _read_rows(rows)
        return MarkedGelfandTsetlinPatterns(rows[0] if rows else ())(rows, marks)

    def _plain(self) -> PlainData:
        return self._data

    def _rows(self) -> PatternRows:
        rows, _ = self._data
        return rows

    def _content(self) -> tuple[int, ...]:
        rows, marks = self._data
        sums = [0] + [sum(row) for row in reversed(rows)]
        weight = [b - a for a, b in zip(sums, sums[1:])]
        for _, j in marks:
            weight[j - 1] += 1
        return tuple(weight)

    def _repr_(self) -> str:
        return repr((self.to_list(), self.marks()))

    def _boxed(self) -> set[tuple[int, int]]:
        """Return the marks as the drawing wants them: row from the top and place in it, from 0."""
        rows, marks = self._data
        return {(len(rows) - j, i - 1) for i, j in marks}

    def _text(self, unicode: bool) -> list[str]:
        return _text.pattern(self._rows(), self._boxed())

    def _scene(self, labels: bool | None = None) -> Scene:
        return _fillings.pattern(self._rows(), self._boxed())

    def to_list(self) -> list[list[Integer]]:
        r"""
        Return the rows, the top one first.

        EXAMPLES::

            sage: from sage_lascoux import MarkedGelfandTsetlinPattern
            sage: MarkedGelfandTsetlinPattern([[1, 0], [1]], [(1, 2)]).to_list()
            [[1, 0], [1]]
        """
        return [list(map(Integer, row)) for row in self._rows()]

    def marks(self) -> list[tuple[int, int]]:
        r"""
        Return the marked entries `(i, j)`, from the bottom row up.

        EXAMPLES::

            sage: from sage_lascoux import MarkedGelfandTsetlinPattern
            sage: MarkedGelfandTsetlinPattern([[1, 0], [1]], [(1, 2)]).marks()
            [(1, 2)]
        """
        _, marks = self._data
        return list(marks)

    def markable_entries(self) -> list[tuple[int, int]]:
        r"""
        Return the entries `(i, j)` that may be marked.

        EXAMPLES::

            sage: from sage_lascoux import MarkedGelfandTsetlinPattern
            sage: MarkedGelfandTsetlinPattern([[2, 1, 0], [2, 1], [1]]).markable_entries()
            [(1, 3), (2, 3)]
        """
        return phi_and_eta.markable(self._rows())

    def to_gelfand_tsetlin_pattern(self) -> GelfandTsetlinPattern:
        r"""
        Forget the marks, and return a Sage ``GelfandTsetlinPattern``.

        EXAMPLES::

            sage: from sage_lascoux import MarkedGelfandTsetlinPattern
            sage: P = MarkedGelfandTsetlinPattern([[1, 0], [1]], [(1, 2)])
            sage: P.to_gelfand_tsetlin_pattern()
            [[1, 0], [1]]
        """
        return GelfandTsetlinPattern(self.to_list())

    def _tableau_letters(self) -> Letters:
        return phi_and_eta.tableau_of_pattern(self._data, len(self.parent()._shape))

    @combinatorial_map(name="phi")
    def to_set_valued_tableau(self) -> SetValuedTableau:
        r"""
        Return the image under `\phi`, which has the same weight.

        The letter `j` fills the strip `\lambda^{(j)} / \lambda^{(j-1)}`, and a
        mark `(i, j)` adds it to the cell just before the strip in row `i`.

        EXAMPLES::

            sage: from sage_lascoux import MarkedGelfandTsetlinPattern
            sage: P = MarkedGelfandTsetlinPattern([[2, 2, 1], [2, 1], [2]], [(1, 2)])
            sage: P.to_set_valued_tableau()
            [[1, {1, 2}], [2, 3], [3]]
        """
        tableaux = SetValuedTableaux(self.parent()._shape, self.parent()._n)
        return tableaux._new(self._tableau_letters())

    @combinatorial_map(name="inverse of P")
    def to_marked_state(self) -> MarkedState:
        r"""
        Return the image under `\mathfrak{P}^{-1}`, in the one atom model that has it.

        For another model, call its family of marked states on the pattern.

        EXAMPLES::

            sage: from sage_lascoux import MarkedGelfandTsetlinPattern
            sage: MarkedGelfandTsetlinPattern([[1, 0], [1]], [(1, 2)]).to_marked_state()
                  1       2
            z1 -1-'   *-2-'
                      2
            z2 -2---2-'   .
        """
        from ..lattice.five_vertex import FiveVertexModel

        model = FiveVertexModel(self.parent()._shape, self.parent()._n)
        colored = model(self.to_gelfand_tsetlin_pattern()).colored()
        marked_states = colored.parent().marked_states()
        return marked_states(self)


class MarkedGelfandTsetlinPatterns(KeyedFamily):
    r"""
    The marked Gelfand-Tsetlin patterns with a given top row.

    INPUT:

    - ``top_row`` -- a partition
    - ``n`` -- the number of rows, by default the length of ``top_row`` with its zeros
    - ``excess`` -- keep the patterns with this many marks
    - ``weight`` -- keep the patterns of this weight

    Call the family on rows and marks, or on a set-valued tableau.

    EXAMPLES::

        sage: from sage_lascoux import MarkedGelfandTsetlinPatterns
        sage: P = MarkedGelfandTsetlinPatterns([1, 0])
        sage: P.list()
        [([[1, 0], [1]], []), ([[1, 0], [1]], [(1, 2)]), ([[1, 0], [0]], [])]
        sage: P([[1, 0], [0]], [(1, 2)])
        Traceback (most recent call last):
        ...
        ValueError: the entry (1, 2) cannot be marked: (i, j) is markable when
        i < j and the entry (i + 1, j) is less than the entry (i, j - 1)

    TESTS::

        sage: TestSuite(P).run()
    """

    Element = MarkedGelfandTsetlinPattern
    _is_reversed = True

    @staticmethod
    @signatures.constructor
    def __classcall_private__(
        cls: type,
        top_row: PartitionLike,
        n: IntegerLike | None = None,
        *,
        excess: IntegerLike | None = None,
        weight: CompositionLike | None = None,
    ) -> MarkedGelfandTsetlinPatterns:
        top_row = arguments.composition(top_row, "the top row")
        n = len(top_row) if n is None else arguments.integer(n, "n")
        shape = arguments.partition(top_row, n, "the top row")
        options = Restriction.read(excess, weight, n).options()
        return KeyedFamily.__classcall__(cls, shape, n, **options)

    def __init__(
        self,
        top_row: Normalized,
        n: Normalized = None,
        *,
        excess: Normalized = None,
        weight: Normalized = None,
    ) -> None:
        super().__init__(_keyed_family.increasing(top_row, n), n, Restriction(excess, weight))

    def _restricted(self, restriction: Restriction) -> MarkedGelfandTsetlinPatterns:
        return MarkedGelfandTsetlinPatterns(self._shape, self._n, **restriction.options())

    def _name(self) -> str:
        top_row = list(self._alpha[::-1])
        return f"Marked Gelfand-Tsetlin patterns with top row {top_row}{self._excess_text()}"

    def _stored(self) -> Reduction:
        return storage.reduction("MarkedGelfandTsetlinPatterns", self._alpha[::-1], self._excess)

    def _from_reverse(self, letters: Letters) -> MarkedGelfandTsetlinPattern:
        return self._new(phi_and_eta.pattern_of_tableau(letters[::-1], len(self._shape)))

    def _to_reverse(self, x: MarkedGelfandTsetlinPattern) -> Letters:
        return x._tableau_letters()[::-1]

    def _may_be_member(self, x: object) -> bool:
        return isinstance(x, GelfandTsetlinPattern) or super()._may_be_member(x)

    def _element_constructor_(
        self, x: UserInput, marks: UserInput = None
    ) -> MarkedGelfandTsetlinPattern:
        if isinstance(x, SetValuedTableau):
            x = SetValuedTableau(x, self._n).to_marked_gelfand_tsetlin_pattern()
        if isinstance(x, MarkedGelfandTsetlinPattern):
            marks = x.marks() if marks is None else marks
            x = x._rows()
        elif marks is None:
            x = arguments.sequence(x, "a pattern")
            # A pair of rows and marks, as an element prints, is one level deeper than rows are.
            x, marks = x if arguments.is_pair_of_collections(x) else (x, ())
        rows = _read_rows(x)
        top_row = rows[0] if rows else ()
        if top_row != self._alpha[::-1]:
            raise ValueError(f"the top row is {list(top_row)}, not {list(self._alpha[::-1])}")
        chosen = arguments.places(marks, "the marks")
        markable = phi_and_eta.markable(rows)
        wrong = chosen.difference(markable)
        if wrong:
            raise ValueError(
                f"the entry {min(wrong)} cannot be marked: (i, j) is markable when i < j and "
                "the entry (i + 1, j) is less than the entry (i, j - 1)"
            )
        ordered = tuple(mark for mark in markable if mark in chosen)
        return self._checked(self._new((rows, ordered)))
