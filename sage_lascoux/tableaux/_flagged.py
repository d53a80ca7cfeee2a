"""Set-valued tableaux with a bound on the letters of each row."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sage.combinat.partition import Partition
from sage.combinat.skew_partition import SkewPartition

from .._border.aliases import UserInput
from .._families import directory
from .._families.excess_family import ExcessFamily
from .._families.paths import Paths
from ._counting import tableau_paths
from ._encoding import letter_masks
from ._encoding.letter_masks import Letters
from .set_valued import SetValuedTableaux
from .set_valued_tableau import SetValuedTableau

if TYPE_CHECKING:
    from .._border.arguments import Integers


class SetValuedTableaux_flagged(SetValuedTableaux):
    r"""
    The set-valued tableaux of a straight or skew shape whose rows obey a flag.

    EXAMPLES:

    They give the Grothendieck polynomial of a permutation that avoids 2143::

        sage: from sage_lascoux import SetValuedTableaux, grothendieck_polynomial
        sage: F = SetValuedTableaux([3, 1], 5, flag=[2, 3]); F
        Set-valued tableaux of shape [3, 1] with max entry 5 and flag [2, 3]
        sage: F.generating_polynomial() == grothendieck_polynomial([1, 5, 3, 2, 4])
        True

    TESTS::

        sage: TestSuite(F).run()
    """

    _is_reversed = True
    _other_route = "cardinality() and weight= count the tableaux without visiting them"

    def __init__(
        self, shape: Integers, inner: Integers, max_entry: int, excess: int | None, flag: Integers
    ) -> None:
        self._shape = self._partition = shape
        self._inner = inner
        self._flag = flag
        self._conditions = {"flag": flag}
        self._has_determinant = False
        self._crystal = SetValuedTableaux(self._plain_shape(), max_entry)
        ExcessFamily.__init__(self, max_entry, sum(shape) - sum(inner), excess, self._crystal)

    def _from_reverse(self, letters: Letters) -> SetValuedTableau:
        return self._new(letters[::-1])

    def _to_reverse(self, x: SetValuedTableau) -> Letters:
        return x._data[::-1]

    def _paths_of_excess(self, excess: int | None) -> Paths:
        if not self._shape:
            return self._crystal._paths_of_excess(excess)
        return tableau_paths.skew_paths(self._shape, self._inner, self._n, excess, self._flag)

    def _element_constructor_(self, x: UserInput) -> SetValuedTableau:
        x = super()._element_constructor_(x)
        for letter, cells in enumerate(x._data, 1):
            for bit in letter_masks.bits(cells):
                row = letter_masks.row_of(bit, len(self._shape))
                if letter > self._flag[row]:
                    raise ValueError(
                        f"row {row + 1} has the letter {letter}, but its flag is {self._flag[row]}"
                    )
        return x

    def shape(self) -> Partition | SkewPartition:
        r"""
        Return the shape.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: SetValuedTableaux([[3, 2], [1]], 3, flag=[2, 3]).shape()
            [3, 2] / [1]
        """
        return self._crystal.shape()


directory.enter(SetValuedTableaux_flagged)
