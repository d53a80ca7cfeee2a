"""
The ways in which a family lists, counts, ranks and samples its members.

An *enumerator* does that work for one family. ``ByPaths`` serves a family whose members are the
paths of a graph, and ``ByListing`` one that has no such graph. A family that knows a shorter way,
such as a formula for its number of members, has a subclass of ``ByPaths`` in its own file.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import cached_property, lru_cache
from math import prod
from typing import TYPE_CHECKING, NamedTuple, cast

from sage.categories.sets_cat import EmptySetError
from sage.rings.integer_ring import ZZ

from .._border import reals
from .._border.aliases import RealNumber
from .._border.specialization import Given
from .._kernel import budget, progress
from . import sampling
from .member import Member
from .paths import Paths, graph

if TYPE_CHECKING:
    from .family import Family


class Enumerator:
    """What a family asks of its enumerator. The arguments have been read, and are valid."""

    def __init__(self, family: Family) -> None:
        self.family = family

    def __iter__(self) -> Iterator[Member]:
        raise NotImplementedError

    def count(self) -> int:
        """Return the number of members."""
        raise NotImplementedError

    def known_count(self) -> int | None:
        """Return that number if it is known or very quick to find."""
        return None

    def at_least(self) -> int:
        """Return a lower bound on that number, soon."""
        return 0

    @progress.watched("counting")
    def check_visit(self, what: str, remedy: str) -> None:
        """Refuse ``what``, which visits every member, if that is sure to take too long."""
        least = self.at_least()
        if least > budget.VISITS * budget.terms:
            raise budget.exceeded(f"{what}, of at least {least} elements,", remedy)

    def rank(self, x: Member) -> int:
        """Return the number of members before ``x``."""
        raise NotImplementedError

    def unrank(self, rank: int) -> Member | None:
        """Return the member of this rank, or ``None`` if there are too few."""
        raise NotImplementedError

    def at_ranks(self, ranks: range) -> Iterator[Member]:
        """Iterate over the members with these ranks, which must exist."""
        return cast(Iterator[Member], map(self.unrank, ranks))

    def sample(self, given: Given | None, algorithm: str | None = None) -> Member:
        """Return a random member: by weight at the ``given`` real values, or else uniform."""
        if algorithm is not None:
            raise ValueError(
                f"algorithm= is for the states of a vertex model, unlike {self.family}"
            )
        return self.uniform() if given is None else self.weighted(given)

    def uniform(self) -> Member:
        """Return a uniform member."""
        raise NotImplementedError

    def weighted(self, given: Given) -> Member:
        """Return a member of an ``ExcessFamily``, in proportion to its monomial at real values."""
        beta, variables = self.family._values(given)
        values = [beta, *variables]
        if all(reals.is_rational(x) for x in values):
            return self.at_rationals(beta, variables)
        rounded = [reals.rounded_up(x) for x in values]
        rounded_beta, *rounded_variables = rounded

        def roundings(x: Member) -> list[sampling.Rounding]:
            exponents = [int(x.excess()), *x._content()]
            factors = [sampling.Rounding(*factor) for factor in zip(values, rounded, exponents)]
            return [factor for factor in factors if factor.exponent]

        def draw() -> Member:
            return self.at_rationals(rounded_beta, tuple(rounded_variables))

        return sampling.by_rejection(draw, roundings)

    def at_rationals(self, beta: RealNumber, variables: Sequence[RealNumber]) -> Member:
        """Do the same at nonnegative rational values."""
        raise NotImplementedError

    def empty(self) -> EmptySetError:
        """Return the error for a choice among no members."""
        return EmptySetError(f"{self.family} is empty")


class ByPaths(Enumerator):
    """
    The enumerator of a family whose members are the paths of a graph.

    A subclass defines ``paths``. The family's ``_from_path`` and ``_to_path`` pass between the two.
    """

    @cached_property
    def paths(self) -> Paths:
        """The graph, whose order is that of iteration."""
        raise NotImplementedError

    def __iter__(self) -> Iterator[Member]:
        return map(self.family._from_path, self.paths)

    def count(self) -> int:
        return self.paths.count()

    def known_count(self) -> int | None:
        return self.paths.known_count

    @progress.watched("counting")
    def at_least(self) -> int:
        count = self.known_count()
        return self.paths.at_least() if count is None else count

    def rank(self, x: Member) -> int:
        return self.paths.rank(self.family._to_path(x))

    def unrank(self, rank: int) -> Member | None:
        if rank >= self.paths.ranked_count():
            return None
        return self.family._from_path(self.paths.unrank(rank))

    def uniform(self) -> Member:
        count = self.paths.ranked_count()
        if not count:
            raise self.empty()
        return self.family._from_path(self.paths.unrank(int(ZZ.random_element(count))))

    def by_steps(self, weight: sampling.Weight, values: Hashable) -> Member:
        """Return a member in proportion to the product of the weights of its steps."""
        paths = self.paths
        if not graph(paths)[paths.start].paths:
            raise self.empty()
        path = sampling.draw(paths, lru_cache(maxsize=1 << 16)(weight), values)
        return self.family._from_path(path)


class _Listing(NamedTuple):
    """All members of a family, and the rank of each."""

    members: list[Member]
    ranks: dict[Member, int]


@lru_cache(maxsize=2)
@progress.watched("listing")
def _listing(enumerator: ByListing) -> _Listing:
    members = []
    for x in enumerator:
        members.append(x)
        budget.check(budget.OBJECT_COST * len(members), "the list of all elements")
    return _Listing(members, {x: rank for rank, x in enumerate(members)})


class ByListing(Enumerator):
    """The enumerator that counts, ranks and samples from the list of what ``members`` yields."""

    def __init__(self, family: Family, members: Callable[[], Iterator[Member]]) -> None:
        super().__init__(family)
        self._members = members

    def __iter__(self) -> Iterator[Member]:
        return self._members()

    def __contains__(self, x: Member) -> bool:
        return x in _listing(self).ranks

    def count(self) -> int:
        return len(_listing(self).members)

    def rank(self, x: Member) -> int:
        return _listing(self).ranks[x]

    def unrank(self, rank: int) -> Member | None:
        return _listing(self).members[rank] if rank < self.count() else None

    def uniform(self) -> Member:
        if not self.count():
            raise self.empty()
        return _listing(self).members[ZZ.random_element(self.count())]

    def at_rationals(self, beta: RealNumber, variables: Sequence[RealNumber]) -> Member:
        members = _listing(self).members
        if not members:
            raise self.empty()
        weights = [
            beta ** x.excess() * prod(z**e for z, e in zip(variables, x._content()))
            for x in members
        ]
        if not any(weights):
            raise sampling.no_weight()
        return members[sampling.choose(weights)]
