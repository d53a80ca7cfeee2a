"""A family whose elements are the states of a ``Lattice``, or those with given sums of grades."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from sage.categories.sets_cat import EmptySetError
from sage.misc.lazy_attribute import lazy_attribute

from .._border import arguments
from .._border.aliases import RingElement
from .._border.specialization import Given
from .._families import sampling
from .._families.family import Family
from .._families.paths import Label, Paths
from .._kernel import budget
from ._geometry.rectangle import LONG_PATH, Lattice, Sweep, kept
from ._sampling import coupling, markov
from ._sampling.coupling import CouplingSampler, NoStateError
from ._sampling.markov import MarkovSampler
from ._sampling.random_digits import NotApplicableError
from ._sampling.transfer_sampler import Sampler, TransferSampler
from ._transfer import engine, partition_sums, strips
from ._transfer.evaluated_weights import Evaluation

if TYPE_CHECKING:
    from .._families.member import Member

ALGORITHMS = "transfer", "markov", "cftp"

#: Unless it is told otherwise, a model with a side this short is drawn from its transfer matrix
#: rather than by coupling from the past, whose time depends on the weights.
_NARROW = 14
#: A plan of so few steps is ranked as it is. Narrowing it would take longer than it saves.
_FEW_STEPS = 40


class Restriction(NamedTuple):
    """
    A condition on states. Each vertex has a *grade*, and the grades must have a given sum.

    That is one ``total`` for the whole grid, or one for each row from the top.
    """

    grades: Sequence[int]
    total: int | Sequence[int]


class SweptFamily(Family):
    """
    A family that iterates and ranks in one direction, and counts and samples in the fastest.

    A subclass gives its ``_lattice`` and ``_weights_at``, and perhaps a ``_restriction``.
    """

    _lattice: Lattice
    #: What a refusal of the transfer matrix advises, unless coupling from the past applies.
    _without_transfer = "first() and iteration need no transfer matrix"
    #: The number of elements, once it is known.
    _counted: int | None = None

    # What a family defines.

    def _restriction(self) -> Restriction | None:
        """Return the condition on the states, if the family has only some of them."""
        return None

    def _weights_at(self, given: Given) -> Evaluation:
        """Return the weights for a random choice, in which what is not given is 1."""
        raise NotImplementedError

    def _make_paths(self) -> Paths:
        """Return the states in the order of iteration, which may differ from that of the plan."""
        return self._restricted(self._lattice.ordered).paths

    # Its sweeps.

    def _restricted(self, sweep: Sweep) -> Sweep:
        """Return a sweep that has just the states of this family."""
        restriction = self._restriction()
        if restriction is None:
            return sweep
        grades, total = restriction
        plan = sweep.narrowed.plan
        if isinstance(total, int):
            totals = [None for _ in plan.lines[1:]] + [total]
        else:
            totals = sweep.direction.across(total)
        return sweep.with_plan(plan.with_grades(grades, totals))

    @lazy_attribute
    def _ranked(self) -> Sweep:
        """The sweep in the direction of iteration."""
        ordered = self._lattice.ordered
        return self._restricted(ordered.narrowed if ordered.plan.length > _FEW_STEPS else ordered)

    @lazy_attribute
    def _quickest(self) -> Sweep:
        """The sweep for sums and samples, which need no order."""
        restriction = self._restriction()
        if restriction is not None and not isinstance(restriction.total, int):
            return self._ranked  # sums by rows need a sweep by rows
        return self._restricted(engine.fastest(self._lattice))

    @contextmanager
    def _with_advice(self, advice: str | None = None) -> Iterator[None]:
        """Let a refusal of the transfer matrix name what works without one."""
        try:
            yield
        except budget.TermLimitError as error:
            if error.what != budget.TRANSFER_MATRIX or error.remedy:
                raise
            if advice is None and not self._restriction() and coupling.applies(self._lattice):
                advice = "random_element(algorithm='cftp') draws states without a transfer matrix"
            raise budget.with_remedy(error, advice or self._without_transfer) from None

    # Counts, sums and ranks.

    def _from_path(self, path: Label) -> Member:
        return self._new(kept(path))

    def __iter__(self) -> Iterator[Member]:
        # This spares short paths a call of ``kept``.
        rows, columns = self._lattice.size
        is_plain = type(self)._from_path is SweptFamily._from_path and rows * columns <= LONG_PATH
        return map(self._new if is_plain else self._from_path, self._paths)

    def _to_path(self, x: Member) -> Label:
        return tuple(x._data)

    def _product(self, weights: Evaluation | None) -> RingElement | None:
        """Return the sum of the weights if they are stochastic, and otherwise ``None``."""
        return None if self._restriction() else markov.product(self._lattice, weights)

    def _count(self) -> int:
        if self._counted is None and "_paths" in vars(self):
            self._counted = self._paths.known_count  # a quick bound may have been exact
        if self._counted is None:
            count = self._product(None)
            with self._with_advice():
                self._counted = engine.count(self._quickest) if count is None else int(count)
        return self._counted

    def _known_count(self) -> int | None:
        return super()._known_count() if self._counted is None else self._counted

    def _sum(self, weights: Evaluation) -> RingElement:
        """Return the sum of the weights of the states."""
        total = self._product(weights)
        if total is not None:
            return total
        with self._with_advice():
            sweep = self._quickest
        with self._with_advice("values for all variables, best in GF(p), take less memory"):
            return partition_sums.partition_function(weights, sweep)

    @lazy_attribute
    def _is_strip(self) -> bool:
        """Whether the plan has a few long lines, and lists the states in its own order."""
        has_own_order = type(self)._make_paths is not SweptFamily._make_paths
        return not has_own_order and strips.is_strip(self._ranked.plan)

    def _rank(self, x: Member) -> int:
        with self._with_advice():
            if self._is_strip:
                return strips.rank(self._ranked.plan, self._to_path(x))
            return engine.Ranking(self._ranked, self._paths).rank(self._to_path(x))

    def _unrank(self, rank: int) -> Member | None:
        with self._with_advice():
            if self._is_strip:
                path = strips.unrank(self._ranked.plan, rank)
            else:
                path = engine.Ranking(self._ranked, self._paths).unrank(rank)
        return None if path is None else self._from_path(path)

    # Samples.

    def _sample(self, given: Given | None, algorithm: str | None) -> Label:
        if algorithm is None:
            return super()._sample(given, None)  # a family may have a shorter way of its own
        return self._drawn(given, arguments.option(algorithm, "algorithm", ALGORITHMS))

    def _random_path(self) -> Label:
        return self._drawn(None, None)

    def _weighted_path(self, given: Given) -> Label:
        return self._drawn(given, None)

    def _drawn(self, given: Given | None, algorithm: str | None) -> Label:
        """Return a random path by the named method, or by the best that applies."""
        values = None if given is None else _Values(given)
        try:
            sampler = _sampler(self, values, algorithm)
        except NotApplicableError as error:
            raise ValueError(f"algorithm={algorithm!r} does not apply, since {error}") from None
        except NoStateError:
            raise sampling.no_weight() if given else EmptySetError(f"{self} is empty") from None
        try:
            with self._with_advice():
                return sampler.draw()
        except budget.TermLimitError:
            # A narrow model may be so long that its table does not fit.
            if algorithm is None and isinstance(sampler, TransferSampler):
                with suppress(NotApplicableError, NoStateError):
                    return _sampler(self, values, "cftp").draw()
            raise

    def _by_method(self, algorithm: str, weights: Evaluation | None) -> Sampler:
        """Return the sampler of one method, or say why it does not apply."""
        if algorithm == "transfer":
            with self._with_advice():
                if not engine.count(self._quickest):
                    raise EmptySetError(f"{self} is empty")
                return TransferSampler(self._quickest, self._lattice.ordered, weights)
        if self._restriction():
            raise NotApplicableError("the family has only the states of one excess or weight")
        if algorithm == "markov":
            return MarkovSampler(self._lattice, weights)
        return CouplingSampler(self._lattice, weights)

    def _by_best_method(self, weights: Evaluation | None) -> Sampler:
        """Return the sampler of the quickest method that applies."""
        reasons = []
        is_wide = min(self._lattice.size) > _NARROW
        for algorithm in ["markov", "cftp"] if is_wide else ["markov"]:
            try:
                return self._by_method(algorithm, weights)
            except NotApplicableError as error:
                reasons.append(f"algorithm={algorithm!r} does not apply, since {error}")
        try:
            return self._by_method("transfer", weights)
        except budget.TermLimitError as error:
            with suppress(NotApplicableError):
                return self._by_method("cftp", weights)
            raise budget.with_remedy(error, "; and ".join(reasons)) from None


class _Values:
    """Exact real values for the weights, as a key for the cache of samplers."""

    def __init__(self, given: Given) -> None:
        self.given = given
        lists = given.variables, given.column_variables
        self._key: Hashable = (
            *(None if values is None else tuple(values) for values in lists),
            tuple(given.named().items()),
        )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Values) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)


@lru_cache(maxsize=4)
def _sampler(family: SweptFamily, values: _Values | None, algorithm: str | None) -> Sampler:
    """Return a sampler, from a small cache, since making one may take far longer than a draw."""
    weights = None if values is None else family._weights_at(values.given)
    if algorithm is None:
        return family._by_best_method(weights)
    return family._by_method(algorithm, weights)
