"""The states of a lattice that have a given sum of grades in each row."""

from __future__ import annotations

from .._border.specialization import Given
from .._families.of_weight import FamilyOfWeight
from .._families.paths import Paths
from ._geometry.rectangle import Lattice
from ._swept_family import Restriction, SweptFamily
from ._transfer.evaluated_weights import Evaluation


class StatesOfWeight(FamilyOfWeight, SweptFamily):
    r"""
    The marked states or pipe dreams that have one weight.

    EXAMPLES::

        sage: from sage_lascoux import FiveVertexModel
        sage: FiveVertexModel([2, 1], 3).marked_states(weight=[2, 1, 1]).cardinality()
        3
    """

    @property
    def _lattice(self) -> Lattice:  # type: ignore[override]
        return self._family._lattice

    def _restriction(self) -> Restriction:
        weight = self._weight
        if self._family._excess not in (None, self._excess):
            weight = (-1,) * len(weight)  # which no state has
        return Restriction(self._family._degrees, weight)

    def _make_paths(self) -> Paths:
        return SweptFamily._make_paths(self)

    def _weights_at(self, given: Given) -> Evaluation:
        return self._family._weights_at(given)
