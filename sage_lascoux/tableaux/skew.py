"""Set-valued tableaux of skew shapes."""

from __future__ import annotations

from collections import Counter
from math import inf
from typing import TYPE_CHECKING

from sage.categories.classical_crystals import ClassicalCrystals
from sage.combinat.skew_partition import SkewPartition
from sage.rings.integer import Integer

from .._families import directory
from .._families.excess_family import ExcessFamily
from .._families.paths import Paths
from ._counting import buch_rules, shape_numbers, tableau_paths
from .crystal_family import SetValuedTableaux_crystal

if TYPE_CHECKING:
    from .._border.arguments import Integers

#: A determinant of more rows is slow, whereas the paths of so tall a shape may be few.
_MOST_ROWS = 200


class SetValuedTableaux_skew(SetValuedTableaux_crystal):
    r"""
    The crystal of the set-valued tableaux of a skew shape.

    Keys, uncrowding and the maps to patterns and states are for straight shapes only.

    EXAMPLES::

        sage: from sage_lascoux import SetValuedTableaux
        sage: B = SetValuedTableaux([[3, 2], [1]], 3)
        sage: B.cardinality(), B.first()
        (133, [[None, 1, 1], [1, 2]])

    TESTS::

        sage: TestSuite(B).run()
    """

    def __init__(
        self, shape: Integers, inner: Integers, max_entry: int, excess: int | None
    ) -> None:
        self._shape = self._partition = shape
        self._inner = inner
        self._conditions = {}
        self._has_determinant = len(shape) <= _MOST_ROWS
        whole = None if excess is None else SetValuedTableaux_skew(shape, inner, max_entry, None)
        degree = sum(shape) - sum(inner)
        ExcessFamily.__init__(self, max_entry, degree, excess, whole, ClassicalCrystals())

    def _paths_of_excess(self, excess: int | None) -> Paths:
        return tableau_paths.skew_paths(self._shape, self._inner, self._n, excess)

    def _schur_terms(self, most: float = inf) -> dict[shape_numbers.Shape, int]:
        result: Counter[shape_numbers.Shape] = Counter()
        straight = buch_rules.lattice_fillings(self._shape, self._inner, (), self._n)
        for shape, count in straight.items():
            rest = None if self._excess is None else self._excess + self._degree - sum(shape)
            for mu, ways in shape_numbers.schur_terms(shape, self._n, rest, most).items():
                result[mu] += count * ways
        return result

    def shape(self) -> SkewPartition:
        r"""
        Return the shape.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: SetValuedTableaux([[3, 2], [1]], 3).shape()
            [3, 2] / [1]
        """
        return SkewPartition([list(map(Integer, x)) for x in (self._shape, self._inner)])


directory.enter(SetValuedTableaux_skew)
