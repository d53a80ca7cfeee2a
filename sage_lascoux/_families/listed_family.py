"""A family that has no transfer matrix, and so is listed before it is counted."""

from __future__ import annotations

from functools import lru_cache
from math import prod
from typing import Any

from sage.categories.sets_cat import EmptySetError
from sage.rings.integer_ring import ZZ

from .._border.specialization import Given
from .._kernel import progress
from . import sampling
from .excess_family import ExcessFamily


@lru_cache(maxsize=2)
@progress.watched("listing")
def _listed(family: ListedFamily) -> tuple[list[Any], dict[Any, int]]:
    elements = list(iter(family))
    return elements, {x: rank for rank, x in enumerate(elements)}


class ListedFamily(ExcessFamily):
    """It defines ``__iter__``, which must keep within the budget. A path is an element itself."""

    _other_route = "no other route sums over this family"

    def _ranks(self) -> dict[Any, int]:
        return _listed(self)[1]

    def _count(self) -> int:
        return len(self._ranks())

    def _at_least(self) -> int:
        return 0

    def _known_count(self) -> None:
        return None

    def _rank(self, x: Any) -> int:
        return self._ranks()[x]

    def _unrank(self, rank: int) -> Any:
        return _listed(self)[0][rank] if rank < self._count() else None

    def _from_path(self, path: Any) -> Any:
        return path

    def _nonempty(self) -> list[Any]:
        if not self._count():
            raise EmptySetError(f"{self} is empty")
        return _listed(self)[0]

    def _random_path(self) -> Any:
        return self._nonempty()[ZZ.random_element(self._count())]

    def _weighted_path(self, given: Given) -> Any:
        (beta, z), elements = self._values(given), self._nonempty()
        weights = [prod(map(pow, z, x._content()), start=beta ** x.excess()) for x in elements]
        if not any(weights):
            raise sampling.no_weight()
        return elements[sampling.choose(weights)]
