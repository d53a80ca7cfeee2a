r"""
Set-valued skyline tableaux

A set-valued skyline tableau of C. Monical fills rows of lengths
`\alpha_1, \ldots, \alpha_n` with nonempty sets. The greatest letter of a cell
is its anchor, and the others are free.

1. No letter is repeated in a column.
2. Rows weakly decrease.
3. Let `B` be the left neighbour of `A`. Let `C` lie under `A` in a row that is
   not longer, or over `B` in a shorter row. Their anchors have `c < a` or `b < c`.
4. A free letter `x` lies in the cell with the least anchor greater than `x`,
   among those of its column whose right neighbour is absent or has an anchor
   at most `x`.
5. The anchors of the first column are the indices of their rows.
"""

from __future__ import annotations

from itertools import combinations
from typing import TYPE_CHECKING

from sage.combinat.combinatorial_map import combinatorial_map

from .._border import arguments, signatures, storage
from .._border.aliases import (
    CompositionLike,
    IntegerLike,
    Normalized,
    Reduction,
    RowsLike,
    UserInput,
)
from .._families.family import Restriction
from ..drawing import _fillings
from ..drawing._scene import Scene
from . import _filling, _letter_masks
from ._bijections import phi_and_eta
from ._filling import Filling, where
from ._keyed_family import KeyedFamily
from ._letter_masks import Letters, Rows
from .reverse import ReverseSetValuedTableau, ReverseSetValuedTableaux

if TYPE_CHECKING:
    from ..lattice.marked import MarkedState

__all__ = ["SetValuedSkylineTableau", "SetValuedSkylineTableaux"]


def _check_triples(rows: Rows) -> None:
    """Check the third rule. The anchor of a cell is its last letter."""
    for upper, lower in combinations([r for r, row in enumerate(rows) if row], 2):
        # The pair B A lies in the longer row, and in the upper one if they are equally long.
        pair, other = (upper, lower) if len(rows[upper]) >= len(rows[lower]) else (lower, upper)
        for column, cell in enumerate(rows[other]):
            right = column if pair == upper else column + 1
            if right and rows[pair][right][-1] <= cell[-1] <= rows[pair][right - 1][-1]:
                raise ValueError(
                    f"{where(other, column)} breaks the triple condition: its anchor {cell[-1]} "
                    f"lies between those of row {pair + 1}, columns {right} and {right + 1}"
                )


def _check(rows: Rows) -> None:
    """Check the five rules."""
    for r, row in enumerate(rows):
        if row and row[0][-1] != r + 1:
            raise ValueError(
                f"{where(r, 0)} has the anchor {row[0][-1]}: "
                "an anchor of the first column must equal its row index"
            )
    _filling.check_rows(rows, increasing=False)
    seen: set[tuple[int, int]] = set()
    longest = max((len(row) for row in rows), default=0)
    anchors: list[dict[int, int]] = [{} for _ in range(longest)]
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            anchors[c][r + 1] = cell[-1]
            for x in cell:
                if (x, c) in seen:
                    raise ValueError(
                        f"{where(r, c)} breaks the column condition: {x} is repeated in its column"
                    )
                seen.add((x, c))
    _check_triples(rows)
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            for x in cell[:-1]:
                if (home := phi_and_eta.home(x, anchors, c)) != r + 1:
                    raise ValueError(
                        f"{where(r, c)} has the misplaced free entry {x}: it belongs in row "
                        f"{home}, with the least anchor of the column that can take it"
                    )


class SetValuedSkylineTableau(Filling):
    r"""
    A set-valued skyline tableau, given by all its rows, the empty ones too.

    EXAMPLES::

        sage: from sage_lascoux import SetValuedSkylineTableau
        sage: SetValuedSkylineTableau([[], [2, {2, 1}, 1], [3, 3]]).pp()
        |
        |
        +---+-----+---+
        | 2 | 2,1 | 1 |
        +---+-----+---+
        | 3 | 3   |
        +---+-----+
    """

    _increasing = False

    @staticmethod
    @signatures.constructor
    def __classcall_private__(cls: type, rows: RowsLike) -> SetValuedSkylineTableau:
        rows = _filling.read_rows(rows)
        return SetValuedSkylineTableaux([len(row) for row in rows])(rows)

    def _scene(self, labels: bool | None = None) -> Scene:
        return _fillings.tableau(self._cell_texts(","), numbered=True)

    @combinatorial_map(name="inverse of eta")
    def to_reverse_set_valued_tableau(self) -> ReverseSetValuedTableau:
        r"""
        Return the image under `\eta^{-1}`, which sorts each column.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedSkylineTableau
            sage: S = SetValuedSkylineTableau([[1], [2, {2, 1}, 1, 1], [3, 3]])
            sage: S.to_reverse_set_valued_tableau()
            [[3, 3, 1, 1], [2, {2, 1}], [1]]
        """
        family = self.parent()
        return ReverseSetValuedTableaux(family._partition, family._n)._new(family._to_reverse(self))

    @combinatorial_map(name="inverse of eta after psi")
    def to_marked_state(self) -> MarkedState:
        r"""
        Return the marked state of the atom model of this shape, which has the same weight.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedSkylineTableau
            sage: S = SetValuedSkylineTableau([[1], [2, {2, 1}, 1, 1], [3, 3]])
            sage: S.to_marked_state().weight()
            beta*z1^4*z2^2*z3^2
        """
        return self.to_reverse_set_valued_tableau().to_marked_state()


class SetValuedSkylineTableaux(KeyedFamily):
    r"""
    The set-valued skyline tableaux of shape ``alpha``, which give its Lascoux atom.

    ``excess`` and ``weight`` keep those of one excess or weight.

    EXAMPLES::

        sage: from sage_lascoux import SetValuedSkylineTableaux, lascoux_atom
        sage: F = SetValuedSkylineTableaux([1, 4, 2])
        sage: F.cardinality(), F.generating_polynomial() == lascoux_atom([1, 4, 2])
        (10, True)
        sage: F([[1], [2, 2, 2, 2], [3, 1]])
        Traceback (most recent call last):
        ...
        ValueError: the cell in row 1, column 1 breaks the triple condition:
        its anchor 1 lies between those of row 3, columns 1 and 2

    TESTS::

        sage: TestSuite(F).run()
    """

    Element = SetValuedSkylineTableau
    _shape_is_partition = False

    @staticmethod
    @signatures.constructor
    def __classcall_private__(
        cls: type,
        alpha: CompositionLike,
        *,
        excess: IntegerLike | None = None,
        weight: CompositionLike | None = None,
    ) -> SetValuedSkylineTableaux:
        parts = arguments.composition(alpha)
        options = Restriction.read(excess, weight, len(parts)).options()
        return KeyedFamily.__classcall__(cls, parts, **options)

    def __init__(
        self, alpha: Normalized, *, excess: Normalized = None, weight: Normalized = None
    ) -> None:
        super().__init__(alpha, len(alpha), Restriction(excess, weight), exact=True)

    def _restricted(self, restriction: Restriction) -> SetValuedSkylineTableaux:
        return SetValuedSkylineTableaux(self._alpha, **restriction.options())

    def _name(self) -> str:
        return f"Set-valued skyline tableaux of shape {list(self._alpha)}{self._excess_text()}"

    def _stored(self) -> Reduction:
        return storage.reduction("SetValuedSkylineTableaux", self._alpha, self._excess)

    def _from_reverse(self, letters: Letters) -> SetValuedSkylineTableau:
        return self._new(phi_and_eta.skyline_of_reverse(letters, len(self._partition)))

    def _to_reverse(self, x: SetValuedSkylineTableau) -> Letters:
        return phi_and_eta.reverse_of_skyline(x._data, len(self._partition))

    def _element_constructor_(self, x: UserInput) -> SetValuedSkylineTableau:
        if isinstance(x, ReverseSetValuedTableau):
            x = x.to_skyline_tableau()
        rows = _filling.fit_shape(_filling.read_rows(x, self._n), self._alpha)
        _check(rows)
        return self._checked(self._new(_letter_masks.encode(rows, self._n)))
