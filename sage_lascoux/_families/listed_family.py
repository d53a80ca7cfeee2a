"""A family that has no transfer matrix, and so is listed before it is counted."""

from __future__ import annotations

from functools import lru_cache
from math import prod
from typing import TYPE_CHECKING, NamedTuple

from sage.categories.sets_cat import EmptySetError
from sage.rings.integer_ring import ZZ

from .._border.specialization import Given
from .._kernel import progress
from . import sampling
from .excess_family import ExcessFamily

if TYPE_CHECKING:
    from .member import Member
    from .paths import Label


class _Listing(NamedTuple):
    """All elements of a family, and the rank of each."""

    elements: list[Member]
    ranks: dict[Member, int]


@lru_cache(maxsize=2)
@progress.watched("listing")
def _listed(family: ListedFamily) -> _Listing:
    elements = list(iter(family))
    return _Listing(elements, {x: rank for rank, x in enumerate(elements)})


class ListedFamily(ExcessFamily):
    """
    A family that counts, ranks and samples from the list of its elements.

    A subclass defines ``__iter__``, which must keep within the budget. The path of an element has
    just one entry, the element itself.
    """

    _other_route = "no other route sums over this family"

    def _ranks(self) -> dict[Member, int]:
        return _listed(self).ranks

    def _count(self) -> int:
        return len(self._ranks())

    def _at_least(self) -> int:
        return 0

    def _known_count(self) -> None:
        return None

    def _rank(self, x: Member) -> int:
        return self._ranks()[x]

    def _unrank(self, rank: int) -> Member | None:
        return _listed(self).elements[rank] if rank < self._count() else None

    def _from_path(self, path: Label) -> Member:
        (x,) = path
        return x

    def _nonempty(self) -> list[Member]:
        """Return the elements, of which there must be some."""
        if not self._count():
            raise EmptySetError(f"{self} is empty")
        return _listed(self).elements

    def _random_path(self) -> Label:
        elements = self._nonempty()
        return (elements[ZZ.random_element(len(elements))],)

    def _weighted_path(self, given: Given) -> Label:
        beta, variables = self._values(given)
        elements = self._nonempty()
        weights = [
            beta ** x.excess() * prod(z**e for z, e in zip(variables, x._content()))
            for x in elements
        ]
        if not any(weights):
            raise sampling.no_weight()
        return (elements[sampling.choose(weights)],)
