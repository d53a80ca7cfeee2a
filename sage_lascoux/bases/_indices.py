"""The index sets of the bases. Inside the package an index is its lead exponent, its code."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import count
from typing import Any

from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.combinat.integer_vector import IntegerVectors
from sage.combinat.permutation import Permutation
from sage.rings.integer import Integer
from sage.structure.element import Element
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from .._border import arguments, permutations, storage
from .._border.arguments import Integers
from .._kernel.schubert import from_lehmer_code, lehmer_code


class Compositions(UniqueRepresentation, Parent):
    """Weak compositions as tuples: of length n, or if n is ``None`` without trailing zeros."""

    _title = "Weak compositions"

    def __init__(self, n: int | None) -> None:
        self._n = n
        Parent.__init__(self, facade=True, category=InfiniteEnumeratedSets())

    def is_parent_of(self, value: Any) -> bool:
        r"""
        Tell whether ``value`` is an index.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(ZZ, 2).key().indices().is_parent_of((0, 0, 1))
            False
        """
        return value in self

    def _repr_(self) -> str:
        return self._title + ("" if self._n is None else f" for {self._n} variables")

    def __reduce__(self) -> tuple[Any, ...]:
        return storage.reduction("indices", isinstance(self, Permutations), self._n)

    def _read_code(self, value: Any) -> Integers:
        return arguments.composition(value, "the index")

    def _code(self, index: Any) -> Integers:
        """Return the code of an index, perhaps with trailing zeros."""
        return index

    def _index(self, code: Integers) -> Any:
        """Return the index of a code that has no trailing zeros."""
        return code if self._n is None else code + (0,) * (self._n - len(code))

    def _by_index(self, by_code: dict[Integers, Any]) -> dict[Any, Any]:
        """Return a dict with indices in place of codes that have no trailing zeros."""
        if self._n is None:
            return by_code
        index = self._index
        return {index(code): value for code, value in by_code.items()}

    def _checked_index(self, code: Integers, name: Any) -> Any:
        code = arguments.trimmed(code)
        if self._n is not None and len(code) > self._n:
            raise ValueError(
                f"too few variables: {arguments.brief(name)} needs {len(code)}, "
                f"but there are {self._n}"
            )
        return self._index(code)

    def __call__(self, value: Any) -> Any:
        code = self._read_code([value] if arguments.is_integer(value) else value)
        return self._checked_index(code, value)

    def __contains__(self, value: Any) -> bool:
        try:
            self._checked_index(self._read_code(value), value)
        except (TypeError, ValueError):
            return False
        return True

    def __iter__(self) -> Iterator[Any]:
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

    def _read_code(self, value: Any) -> Integers:
        return lehmer_code(permutations.permutation(value, "the index"))

    def _code(self, index: Any) -> Integers:
        return lehmer_code(tuple(index))

    def _index(self, code: Integers) -> Any:
        return next(_permutations([code]))

    def _by_index(self, by_code: dict[Integers, Any]) -> dict[Any, Any]:
        return dict(zip(_permutations(by_code), by_code.values()))


def _permutations(codes: Iterable[Integers]) -> Iterator[Permutation]:
    """Yield the permutations of codes. Sage's constructor and hash would take ten times as long."""
    model = Permutation([1])
    cls: Any = type(model)
    parent, integers = model.parent(), [Integer(0)]
    for code in codes:
        w = list(from_lehmer_code(code))
        integers += map(Integer, range(len(integers), len(w) + 1))
        x = cls.__new__(cls)
        Element.__init__(x, parent)
        # CombinatorialObject has these two fields, and hashes the print of the first.
        x._list, x._hash = [integers[k] for k in w], hash(str(w)) if _KNOWS_HASH else None
        yield x


_KNOWS_HASH = hash(Permutation([2, 1])) == hash("[2, 1]")


storage.readers["indices"] = lambda by_permutations, n: (
    Permutations if by_permutations else Compositions
)(n)
