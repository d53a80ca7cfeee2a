"""The index sets of the bases, which also pass between an index and its code."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from math import comb
from typing import Any

from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.combinat.integer_vector import IntegerVectors
from sage.combinat.partition import Partitions
from sage.misc.prandom import randint
from sage.rings.integer import Integer
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from .._border import arguments, inherited, internals, permutations, storage
from .._border.aliases import Reduction, RingElement, UserInput
from .._border.arguments import Integers
from .._kernel import budget
from .._kernel.grothendieck.schubert import from_lehmer_code, lehmer_code

#: An index as Sage sees it: a tuple, a ``Permutation`` or a ``Partition``.
Index = Any

_PARTITIONS = Partitions()


def _check_ranks(indices: Compositions, *ranks: UserInput, **named: UserInput) -> None:
    """Refuse ranks that iteration would not reach soon."""
    for rank in (*ranks, *named.values()):
        if arguments.is_integer(rank):
            budget.check(budget.OBJECT_COST * rank, "the list of indices up to this one")


@inherited.guarded(inherited.OF_GENERATORS)
@inherited.guarded("iterator_range unrank unrank_range", _check_ranks)
class Compositions(UniqueRepresentation, Parent):
    """Weak compositions as tuples: of length n, or if n is ``None`` without trailing zeros."""

    _title = "Weak compositions"

    def __init__(self, n: int | None) -> None:
        self._n = n
        Parent.__init__(self, facade=True, category=InfiniteEnumeratedSets())

    def is_parent_of(self, value: object) -> bool:
        r"""
        Tell whether ``value`` is an index.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(ZZ, 2).key().indices().is_parent_of((0, 0, 1))
            False
        """
        return value in self

    def rank(self, index: UserInput) -> Integer:
        r"""
        Return the number of indices that iteration gives before this one.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(ZZ).key().indices().rank([0, 1, 0])
            3
        """
        code = arguments.trimmed(self._code(self(index)))
        if not code:
            return Integer(0)
        length = len(code)
        size = sum(code) + length - 1
        longest = min(size, self._n or size)
        budget.check(longest**2, "the rank of this index")
        # There are C(size - 1, k - 1) codes of this size and the length k, and C(size - 1, k) of
        # that length and smaller sizes. The first index of all is that of the empty code.
        before = 1 + sum(comb(size - 1, k) for k in range(1, longest + 1))
        before += sum(comb(size - 1, k - 1) for k in range(1, length))
        # Among the codes of one size and length, those with a greater first part come first.
        left = size - length
        for place, part in enumerate(code[:-1], 1):
            left -= part
            later = length - place
            before += comb(left - 1 + later, later)
        return Integer(before)

    def next(self, index: UserInput) -> Index:
        r"""
        Return the index that iteration gives after this one.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(ZZ).key().indices().next([2, 0])
            (0, 1)
        """
        return self.unrank(self.rank(index) + 1)

    def _repr_(self) -> str:
        return self._title + ("" if self._n is None else f" for {self._n} variables")

    def __reduce__(self) -> Reduction:
        return storage.reduction("indices", isinstance(self, Permutations), self._n)

    def _read_code(self, value: UserInput) -> Integers:
        """Return the code of the index that a user gave."""
        return arguments.composition(value, "the index")

    def _code(self, index: Index) -> Integers:
        """Return the code of an index, perhaps with trailing zeros."""
        return index

    def _index(self, code: Integers) -> Index:
        """Return the index of a code that has no trailing zeros."""
        return code if self._n is None else code + (0,) * (self._n - len(code))

    def _by_index(self, by_code: dict[Integers, RingElement]) -> dict[Index, RingElement]:
        """Return a dict with indices in place of codes that have no trailing zeros."""
        if self._n is None:
            return by_code
        index = self._index
        return {index(code): value for code, value in by_code.items()}

    def _ceiling(self, code: Integers) -> Integers | None:
        """Return the permutation of a code, if the indices are permutations."""
        return None

    def _random_code(self) -> Integers:
        """Return a small code."""
        return tuple(randint(0, 2) for _ in range(min(self._n or 3, 3)))

    def _checked_index(self, code: Integers, name: object) -> Index:
        """Return the index of a code that fits the variables. An error shows it as ``name``."""
        code = arguments.trimmed(code)
        if self._n is not None and len(code) > self._n:
            raise ValueError(
                f"too few variables: {arguments.brief(name)} needs {len(code)}, "
                f"but there are {self._n}"
            )
        return self._index(code)

    def __call__(self, value: UserInput) -> Index:
        code = self._read_code([value] if arguments.is_integer(value) else value)
        return self._checked_index(code, value)

    def __contains__(self, value: UserInput) -> bool:
        try:
            self._checked_index(self._read_code(value), value)
        except (TypeError, ValueError):
            return False
        return True

    def __iter__(self) -> Iterator[Index]:
        yield self._index(())
        for size in count(1):
            # The size is the degree plus the length, less one.
            for length in range(1, min(size, self._n or size) + 1):
                for vector in IntegerVectors(size - length, length):
                    *start, last = map(int, vector)
                    yield self._index((*start, last + 1))


class Permutations(Compositions):
    """Permutations without trailing fixed points, whose Lehmer codes fit n variables."""

    _title = "Permutations"

    def _read_code(self, value: UserInput) -> Integers:
        return lehmer_code(permutations.permutation(value, "the index"))

    def _code(self, index: Index) -> Integers:
        return lehmer_code(tuple(index))

    def _ceiling(self, code: Integers) -> Integers | None:
        return from_lehmer_code(code)

    def _index(self, code: Integers) -> Index:
        return next(internals.permutations([from_lehmer_code(code)]))

    def _by_index(self, by_code: dict[Integers, RingElement]) -> dict[Index, RingElement]:
        indices = internals.permutations(map(from_lehmer_code, by_code))
        return dict(zip(indices, by_code.values()))


class SymmetricGroup(Permutations):
    """The reader of the indices of a flag variety, which are permutations of all of 1, ..., n."""

    _n: int

    def _line(self, code: Integers) -> Integers:
        """Return the one-line notation of a code, with fixed points up to n."""
        w = from_lehmer_code(code)
        return (*w, *range(len(w) + 1, self._n + 1))

    def _fits(self, code: Integers) -> bool:
        """Tell whether a code is that of a permutation of 1, ..., n."""
        return all(entry < self._n - place for place, entry in enumerate(code) if entry)

    def _index(self, code: Integers) -> Index:
        return next(internals.permutations([self._line(code)]))

    def _random_code(self) -> Integers:
        return tuple(randint(0, min(2, self._n - k)) for k in range(1, min(self._n, 4)))

    def _checked_index(self, code: Integers, name: object) -> Index:
        if not self._fits(code):
            raise ValueError(f"the permutation {arguments.brief(name)} does not fit in S_{self._n}")
        return self._index(arguments.trimmed(code))


class Shapes(Compositions):
    """The reader of the indices of the G_lambda, which are Sage's own partitions."""

    _title = "Partitions"

    def _read_code(self, value: UserInput) -> Integers:
        return arguments.partition(value)

    def _code(self, index: Index) -> Integers:
        return tuple(map(int, index))

    def _random_code(self) -> Integers:
        return arguments.sorted_shape(super()._random_code())

    def _index(self, code: Integers) -> Index:
        return _PARTITIONS.element_class(_PARTITIONS, list(map(Integer, code)))

    def _by_index(self, by_code: dict[Integers, RingElement]) -> dict[Index, RingElement]:
        return {self._index(code): value for code, value in by_code.items()}
