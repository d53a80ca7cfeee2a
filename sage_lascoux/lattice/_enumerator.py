"""
The enumerator of every family whose members are the states of a ``Lattice``.

It iterates and ranks in the lattice's own direction. It counts, sums and samples in the direction
that is fastest, and chooses among the samplers.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, NamedTuple, Protocol

from .._border import arguments, reals
from .._border.aliases import RingElement
from .._border.specialization import Given
from .._families import sampling
from .._families.enumerators import ByPaths
from .._families.family import ExcessFamily, Family
from .._families.paths import GradedPaths, Label, Node, Paths
from .._kernel import budget
from ._geometry.rectangle import LONG_PATH, Lattice, Sweep
from ._sampling import coupling, markov
from ._sampling.coupling import CouplingSampler, NoStateError
from ._sampling.markov import MarkovSampler
from ._sampling.random_digits import NotApplicableError
from ._transfer import engine, partition_sums, strips
from ._transfer.evaluation import Evaluation

if TYPE_CHECKING:
    from .._families.member import Member


class Sampler(Protocol):
    """What is made once for a family and its weights, and then draws any number of states."""

    def draw(self) -> Label:
        """Return a state, as a path of the ordered sweep."""


class TransferSampler:
    """Draws from the transfer matrix of a ``sweep`` that has a state, for any weights."""

    def __init__(self, sweep: Sweep, ordered: Sweep, weights: Evaluation | None) -> None:
        self._sweep = sweep
        self._ordered = ordered
        self._weights = weights
        self._integers = None
        #: Whether some weights are irrational, so that a draw at rounded ones may be rejected.
        self._is_rounded = False
        #: What the cache of tables knows the weights by.
        self._name: Hashable = None
        if weights is not None and 0 not in sweep.size:
            palettes = weights.palettes()
            values = partition_sums.site_values(sweep, palettes, weights.real)
            exact = {site: reals.read(x, "a weight") for site, x in values.items()}
            rounded = {site: reals.rounded_up(x) for site, x in exact.items()}
            self._is_rounded = not all(reals.is_rational(x) for x in exact.values())
            self._integers, _ = partition_sums.integer_weights(sweep, palettes, rounded)
            self._name = object()

    def draw(self) -> Label:
        if self._is_rounded:
            return sampling.by_rejection(self._draw_rounded, self._roundings)
        return self._draw_rounded()

    def _draw_rounded(self) -> Label:
        path = engine.of(self._sweep).draw(self._integers, self._name)
        return self._sweep.moved_to(self._ordered, path)

    def _roundings(self, path: Label) -> list[sampling.Rounding]:
        assert self._weights is not None
        return self._weights.roundings(self._ordered.places, path)


ALGORITHMS = "transfer", "markov", "cftp"

#: Unless it is told otherwise, a model with a side this short is drawn from its transfer matrix
#: rather than by coupling from the past, whose time depends on the weights.
_NARROW = 14
#: A plan of so few steps is ranked as it is. Narrowing it would take longer than it saves.
_FEW_STEPS = 40


class GradeSum(NamedTuple):
    """
    A condition on states. Each vertex has a grade, and the grades must have a given sum.

    That is one ``total`` for the whole grid, or one for each row from the top.
    """

    grades: Sequence[int]
    total: int | Sequence[int]


def grade_sums(
    family: ExcessFamily, of_excess: Sequence[int], of_weight: Sequence[int]
) -> list[GradeSum]:
    """Return the conditions for a restriction, given what each vertex adds to excess and weight."""
    excess = family._restriction.excess
    weight = family._restriction.weight
    sums = [] if weight is None else [GradeSum(of_weight, weight)]
    if excess is not None:
        is_implied = weight is not None and family._degree == sum(weight) - excess
        if not is_implied:
            sums.append(GradeSum(of_excess, excess))
    return sums


class BySweeps(ByPaths):
    """
    The enumerator of the states that have these ``sums`` of grades.

    The family has a ``_lattice``, and ``_weights_at`` gives its weights for a random choice. If the
    one condition is an excess, then ``room`` bounds what a state can add to that after a node.
    """

    def __init__(
        self,
        family: Family,
        sums: Sequence[GradeSum] = (),
        room: Callable[[Node], int] | None = None,
        advice: str = "first() and iteration need no transfer matrix",
    ) -> None:
        super().__init__(family)
        self._sums = sums
        self._room = room
        #: What a refusal of the transfer matrix advises, unless coupling from the past applies.
        self._advice = advice
        #: The number of states, once it is known.
        self._counted: int | None = None

    @cached_property
    def lattice(self) -> Lattice:
        """The model in integers. It is made only when it is needed."""
        return self.family._lattice

    # Its sweeps.

    def _restricted(self, sweep: Sweep) -> Sweep:
        """Return a sweep that has just the states of this family."""
        for grades, total in self._sums:
            plan = sweep.narrowed.plan
            if isinstance(total, int):
                totals = [None for _ in plan.lines[1:]] + [total]
            else:
                totals = sweep.direction.across(total)
            sweep = sweep.with_plan(plan.with_grades(grades, totals))
        return sweep

    def _has_sums_by_rows(self) -> bool:
        return any(not isinstance(total, int) for _, total in self._sums)

    @cached_property
    def paths(self) -> Paths:
        """The states in the order of iteration. For one excess, that is not the plan's order."""
        ordered = self.lattice.ordered
        if not self._sums or self._has_sums_by_rows():
            return self._restricted(ordered).paths
        ((grades, total),) = self._sums
        assert isinstance(total, int) and self._room is not None

        def grade(label: Label) -> int:
            return sum([grades[vertex] for vertex in label])

        return GradedPaths(ordered.paths, grade, total, self._room)

    @cached_property
    def ranked(self) -> Sweep:
        """The sweep in the direction of iteration."""
        ordered = self.lattice.ordered
        return self._restricted(ordered.narrowed if ordered.plan.length > _FEW_STEPS else ordered)

    @cached_property
    def quickest(self) -> Sweep:
        """The sweep for sums and samples, which need no order."""
        if self._has_sums_by_rows():
            return self.ranked  # those need a sweep by rows
        return self._restricted(engine.fastest(self.lattice))

    @contextmanager
    def _with_advice(self, advice: str | None = None) -> Iterator[None]:
        """Let a refusal of the transfer matrix name what works without one."""
        try:
            yield
        except budget.TermLimitError as error:
            if error.what != budget.TRANSFER_MATRIX or error.remedy:
                raise
            if advice is None and not self._sums and coupling.applies(self.lattice):
                advice = "random_element(algorithm='cftp') draws states without a transfer matrix"
            raise budget.with_remedy(error, advice or self._advice) from None

    # Counts, sums and ranks.

    def __iter__(self) -> Iterator[Member]:
        # A short path is the data of its state as it stands, which spares a call for each.
        rows, columns = self.lattice.size
        is_short = rows * columns <= LONG_PATH
        return map(self.family._new if is_short else self.family._from_path, self.paths)

    def _stochastic_total(self, weights: Evaluation | None) -> RingElement | None:
        """Return the sum of the weights if they are stochastic, and otherwise ``None``."""
        return None if self._sums else markov.product(self.lattice, weights)

    def count(self) -> int:
        if self._counted is None and "paths" in vars(self):
            self._counted = self.paths.known_count  # a quick bound may have been exact
        if self._counted is None:
            count = self._stochastic_total(None)
            with self._with_advice():
                self._counted = engine.count(self.quickest) if count is None else int(count)
        return self._counted

    def known_count(self) -> int | None:
        return super().known_count() if self._counted is None else self._counted

    def total(self, weights: Evaluation) -> RingElement:
        """Return the sum of the weights of the states."""
        total = self._stochastic_total(weights)
        if total is not None:
            return total
        with self._with_advice():
            sweep = self.quickest
        with self._with_advice("values for all variables, best in GF(p), take less memory"):
            return partition_sums.partition_function(weights, sweep)

    @cached_property
    def _is_strip(self) -> bool:
        """Whether the family has all states of a plan with a few long lines."""
        return not self._sums and strips.is_strip(self.ranked.plan)

    def rank(self, x: Member) -> int:
        path = self.family._to_path(x)
        with self._with_advice():
            if self._is_strip:
                return strips.rank(self.ranked.plan, path)
            return engine.of(self.ranked).rank(self.paths, path)

    def unrank(self, rank: int) -> Member | None:
        with self._with_advice():
            if self._is_strip:
                path = strips.unrank(self.ranked.plan, rank)
            else:
                path = engine.of(self.ranked).unrank(self.paths, rank)
        return None if path is None else self.family._from_path(path)

    # Samples.

    def sample(self, given: Given | None, algorithm: str | None = None) -> Member:
        if algorithm is None:
            return super().sample(given)  # a subclass may have a shorter way of its own
        return self._drawn(given, arguments.option(algorithm, "algorithm", ALGORITHMS))

    def uniform(self) -> Member:
        return self._drawn(None, None)

    def weighted(self, given: Given) -> Member:
        return self._drawn(given, None)

    def _drawn(self, given: Given | None, algorithm: str | None) -> Member:
        """Return a random state by the named method, or by the best that applies."""
        values = None if given is None else _Values(given)
        try:
            sampler = _sampler(self, values, algorithm)
        except NotApplicableError as error:
            raise ValueError(f"algorithm={algorithm!r} does not apply, since {error}") from None
        except NoStateError:
            raise sampling.no_weight() if given else self.empty() from None
        try:
            with self._with_advice():
                return self.family._from_path(sampler.draw())
        except budget.TermLimitError:
            # A narrow model may be so long that its table does not fit.
            if algorithm is None and isinstance(sampler, TransferSampler):
                with suppress(NotApplicableError, NoStateError):
                    return self.family._from_path(_sampler(self, values, "cftp").draw())
            raise

    def _by_method(self, algorithm: str, weights: Evaluation | None) -> Sampler:
        """Return the sampler of one method, or say why it does not apply."""
        if algorithm == "transfer":
            with self._with_advice():
                if not engine.count(self.quickest):
                    raise self.empty()
                return TransferSampler(self.quickest, self.lattice.ordered, weights)
        if self._sums:
            raise NotApplicableError("the family has only the states of one excess or weight")
        try:
            if algorithm == "markov":
                return MarkovSampler(self.lattice, weights)
            return CouplingSampler(self.lattice, weights)
        except NotApplicableError:
            if not self.lattice.closed_by:
                raise
            # The reason would speak of the lift, which the user has never seen.
            raise NotApplicableError(f"the model has {self.lattice.closed_by}") from None

    def _by_best_method(self, weights: Evaluation | None) -> Sampler:
        """Return the sampler of the quickest method that applies."""
        reasons = []
        is_wide = min(self.lattice.size) > _NARROW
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
def _sampler(states: BySweeps, values: _Values | None, algorithm: str | None) -> Sampler:
    """Return a sampler, from a small cache, since making one may take far longer than a draw."""
    weights = None if values is None else states.family._weights_at(values.given)
    if algorithm is None:
        return states._by_best_method(weights)
    return states._by_method(algorithm, weights)
