r"""
Reverse set-valued tableaux

These fill a Young diagram with nonempty sets, so that rows weakly decrease and
columns strictly decrease.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from sage.combinat.combinatorial_map import combinatorial_map

from .._border import arguments, signatures, storage
from .._border.aliases import (
    CompositionLike,
    IntegerLike,
    Normalized,
    PartitionLike,
    Reduction,
    RowsLike,
    UserInput,
)
from .._families.family import Restriction
from . import _filling, _keyed_family, _letter_masks
from ._bijections import anchoring
from ._filling import Filling
from ._keyed_family import KeyedFamily
from ._letter_masks import Letters
from .set_valued import SetValuedTableaux

if TYPE_CHECKING:
    from ..lattice.marked import MarkedState
    from .set_valued_tableau import SetValuedTableau
    from .skyline import SetValuedSkylineTableau

__all__ = ["ReverseSetValuedTableau", "ReverseSetValuedTableaux"]


class ReverseSetValuedTableau(Filling):
    r"""
    A reverse set-valued tableau, given as a :class:`SetValuedTableau` is.

    EXAMPLES::

        sage: from sage_lascoux import ReverseSetValuedTableau
        sage: ReverseSetValuedTableau([[3, 3, 1, 1], [2, {2, 1}], [1]]).weight()
        (4, 2, 2)
    """

    _increasing = False

    @staticmethod
    @signatures.constructor
    def __classcall_private__(
        cls: type, rows: RowsLike, max_entry: IntegerLike | None = None
    ) -> ReverseSetValuedTableau:
        if max_entry is None and isinstance(rows, Filling):
            max_entry = rows.max_entry()
        rows = _filling.read_rows(rows)
        return ReverseSetValuedTableaux(*_filling.shape_and_bound(rows, max_entry))(rows)

    def maximum(self) -> ReverseSetValuedTableau:
        r"""
        Keep the greatest letter of each cell, its anchor.

        EXAMPLES::

            sage: from sage_lascoux import ReverseSetValuedTableau
            sage: ReverseSetValuedTableau([[3, {3, 2}], [{2, 1}]]).maximum()
            [[3, 3], [2]]
        """
        return self.parent()._new(_letter_masks.greatest(self._data))

    def minimum(self) -> ReverseSetValuedTableau:
        r"""
        Keep the least letter of each cell.

        EXAMPLES::

            sage: from sage_lascoux import ReverseSetValuedTableau
            sage: ReverseSetValuedTableau([[3, {3, 2}], [{2, 1}]]).minimum()
            [[3, 2], [1]]
        """
        return self.parent()._new(_letter_masks.least(self._data))

    @combinatorial_map(name="complement the letters")
    def to_set_valued_tableau(self) -> SetValuedTableau:
        r"""
        Replace each letter `i` by `n + 1 - i`, which reverses the weight.

        EXAMPLES::

            sage: from sage_lascoux import ReverseSetValuedTableau
            sage: ReverseSetValuedTableau([[3, {3, 2}], [1]]).to_set_valued_tableau()
            [[1, {1, 2}], [3]]
        """
        return SetValuedTableaux(self.parent()._shape, len(self._data))._new(self._data[::-1])

    @combinatorial_map(name="eta")
    def to_skyline_tableau(self) -> SetValuedSkylineTableau:
        r"""
        Return the image under `\eta`: the skyline tableau with the same columns.

        EXAMPLES::

            sage: from sage_lascoux import ReverseSetValuedTableau
            sage: ReverseSetValuedTableau([[3, 3, 1, 1], [2, {2, 1}], [1]]).to_skyline_tableau()
            [[1], [2, {2, 1}, 1, 1], [3, 3]]
        """
        from .skyline import SetValuedSkylineTableaux

        anchors = anchoring.arrange_anchors(self._data, len(self))
        alpha = anchoring.row_lengths(anchors, len(self._data))
        return SetValuedSkylineTableaux(alpha)._from_reverse(self._data)

    @combinatorial_map(name="inverse of psi")
    def to_marked_state(self) -> MarkedState:
        r"""
        Return the image under `\psi^{-1}`, in the one atom model that has it.

        EXAMPLES::

            sage: from sage_lascoux import ReverseSetValuedTableau
            sage: ReverseSetValuedTableau([[3, 3, 1, 1], [2, {2, 1}], [1]]).to_marked_state()
                      1       2           3
            z1 -1---1-'   *-3-+-3---3---3-'
                          3   2
            z2 -3---3---3-/-2-'   .   .   .
                          2
            z3 -2---2---2-'   .   .   .   .
        """
        return self.to_set_valued_tableau().to_marked_gelfand_tsetlin_pattern().to_marked_state()


class ReverseSetValuedTableaux(KeyedFamily):
    r"""
    The reverse set-valued tableaux of a shape, with letters at most ``max_entry``.

    ``excess`` and ``weight`` keep those of one excess or weight.

    EXAMPLES::

        sage: from sage_lascoux import ReverseSetValuedTableaux
        sage: R = ReverseSetValuedTableaux([2], 2)
        sage: R.list()
        [[[2, 2]], [[2, {2, 1}]], [[2, 1]], [[{2, 1}, 1]], [[1, 1]]]

    TESTS::

        sage: TestSuite(R).run()
    """

    Element = ReverseSetValuedTableau

    @staticmethod
    @signatures.constructor
    def __classcall_private__(
        cls: type,
        shape: PartitionLike,
        max_entry: IntegerLike,
        *,
        excess: IntegerLike | None = None,
        weight: CompositionLike | None = None,
    ) -> ReverseSetValuedTableaux:
        n = arguments.integer(max_entry, "max_entry")
        options = Restriction.read(excess, weight, n).options()
        return KeyedFamily.__classcall__(cls, arguments.partition(shape), n, **options)

    def __init__(
        self,
        shape: Normalized,
        max_entry: Normalized,
        *,
        excess: Normalized = None,
        weight: Normalized = None,
    ) -> None:
        alpha = _keyed_family.increasing(shape, max_entry)
        super().__init__(alpha, max_entry, Restriction(excess, weight))

    def _restricted(self, restriction: Restriction) -> ReverseSetValuedTableaux:
        return ReverseSetValuedTableaux(self._shape, self._n, **restriction.options())

    def _name(self) -> str:
        return (
            f"Reverse set-valued tableaux of shape {list(self._shape)} "
            f"with max entry {self._n}{self._excess_text()}"
        )

    def _stored(self) -> Reduction:
        return storage.reduction("ReverseSetValuedTableaux", self._shape, self._n, self._excess)

    def _from_reverse(self, letters: Letters) -> ReverseSetValuedTableau:
        return self._new(letters)

    def _to_reverse(self, x: ReverseSetValuedTableau) -> Letters:
        return x._data

    def _element_constructor_(self, x: UserInput) -> ReverseSetValuedTableau:
        rows = _filling.fit_shape(_filling.read_rows(x, self._n), self._shape)
        _filling.check_rows(rows, increasing=False)
        _filling.check_columns(rows, increasing=False)
        return self._checked(self._new(_letter_masks.encode(rows, self._n)))
