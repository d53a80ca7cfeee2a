"""What the finite families of states, tableaux, patterns and diagrams have in common."""

from __future__ import annotations

import builtins
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

import numpy
from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.sets_cat import EmptySetError
from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.element import Element
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from .._border import arguments
from .._border.specialization import Specialization
from .._kernel import budget
from .paths import Label, Paths

_set_parent = Element.__init__


class Family(UniqueRepresentation, Parent):
    """
    A finite family whose elements correspond to the paths of a transfer matrix.

    A family that restricts another, its ``whole``, is a facade: its elements belong to the whole.
    """

    #: The class whose instances may be members, whichever family made them.
    Element: Any

    def __init__(self, whole: Family | None = None, category: Any = None) -> None:
        self._whole = self if whole is None else whole
        Parent.__init__(self, facade=whole, category=category or FiniteEnumeratedSets())

    def _make_paths(self) -> Paths:
        raise NotImplementedError

    def _from_path(self, path: Label) -> Any:
        """Return the element of a path."""
        raise NotImplementedError

    def _to_path(self, x: Any) -> Label:
        """Return the path of an element."""
        raise NotImplementedError

    @lazy_attribute
    def _paths(self) -> Paths:
        return self._make_paths()

    def _new(self, data: Any) -> Any:
        """Return the element with this data, unchecked."""
        # Sage's metaclass and the chain of __init__ would double the time of an iteration.
        cls = self._whole.element_class
        x = cls.__new__(cls)
        x._data = data
        _set_parent(x, self._whole)
        return x

    def __iter__(self) -> Iterator[Any]:
        return map(self._from_path, self._paths)

    def _may_be_member(self, x: Any) -> bool:
        """Tell whether ``x`` is of this family's kind, rather than something that converts."""
        return isinstance(x, (self.Element, builtins.list, tuple, numpy.ndarray))

    def __contains__(self, x: Any) -> bool:
        if not self._may_be_member(x):
            return False
        try:
            self(x)
        except (TypeError, ValueError, ArithmeticError, NotImplementedError):
            return False
        return True

    def cardinality(self) -> Integer:
        r"""
        Return the number of elements, without listing them.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: ColoredFiveVertexModel([4, 2, 1], [2, 3, 1], 'lascoux').cardinality()
            7
        """
        return Integer(self._count())

    def _count(self) -> int:
        return self._paths.count()

    def list(self) -> builtins.list[Any]:
        r"""
        Return a new list of the elements, within :func:`term_limit`.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: SetValuedTableaux([1], 2).list()
            [[[1]], [[{1, 2}]], [[2]]]
        """
        budget.check(budget.OBJECT_COST * self.cardinality(), "the list of all elements")
        return builtins.list(iter(self))

    def _an_element_(self) -> Any:
        for x in self:
            return x
        raise EmptySetError(f"{self} is empty")

    def random_element(self) -> Any:
        r"""
        Return an exactly uniform random element, without listing the family.

        It obeys :func:`set_random_seed`.

        EXAMPLES::

            sage: from sage_lascoux import FiveVertexModel
            sage: U = FiveVertexModel([5, 3, 1], 5)
            sage: U.random_element() in U
            True
        """
        return self._from_path(self._random_path())

    def _random_path(self) -> Label:
        count = self._paths.ranked_count()
        if not count:
            raise EmptySetError(f"{self} is empty")
        return self._paths.unrank(int(ZZ.random_element(count)))

    def rank(self, x: Any) -> Integer:
        r"""
        Return the number of elements that iteration gives before ``x``.

        EXAMPLES::

            sage: from sage_lascoux import FiveVertexModel
            sage: U = FiveVertexModel([2, 1], 3)
            sage: [U.rank(S) for S in U]
            [0, 1, 2, 3, 4, 5, 6, 7]
        """
        return Integer(self._rank(self(x)))

    def unrank(self, rank: Any) -> Any:
        r"""
        Return the element that iteration gives after ``rank`` others.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: B = SetValuedTableaux([5, 4, 3, 2, 1], 6)
            sage: B.rank(B.unrank(10^7))
            10000000
        """
        rank = arguments.integer(rank, "the rank")
        # The first few come sooner from the iterator than from a table of all counts.
        x = next(islice(self, rank, None), None) if rank < 16 else self._unrank(rank)
        if x is None:
            raise ValueError(f"the rank must be less than {self.cardinality()}, not {rank}")
        return x

    def last(self) -> Any:
        r"""
        Return the element that iteration gives last.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: SetValuedTableaux([3, 1], 70).last()
            [[69, 70, 70], [70]]
        """
        if not self.cardinality():
            raise EmptySetError(f"{self} is empty")
        return self[-1]

    def _rank(self, x: Any) -> int:
        return self._paths.rank(self._to_path(x))

    def _unrank(self, rank: int) -> Any:
        if rank >= self._paths.ranked_count():
            return None
        return self._from_path(self._paths.unrank(rank))

    def __getitem__(self, index: Any) -> Any:
        if not isinstance(index, slice):
            rank = arguments.integer(index, "the index", None)
            try:
                return self.unrank(rank + self.cardinality() if rank < 0 else rank)
            except budget.TermLimitError:
                raise
            except ValueError:
                raise IndexError(f"{self} has no element of index {rank}") from None
        if not index.start and index.step is None and index.stop is not None and index.stop >= 0:
            return builtins.list(islice(self, int(index.stop)))
        ranks = range(self.cardinality())[index]
        budget.check(budget.OBJECT_COST * len(ranks), "this slice")
        return [self.unrank(rank) for rank in ranks]


class ExcessFamily(Family):
    """A family of objects with a weight and an excess, which may be restricted to one excess."""

    def __init__(
        self, n: int, degree: int, excess: int | None, whole: Family | None, category: Any = None
    ) -> None:
        self._n, self._degree, self._excess = n, degree, excess
        super().__init__(whole, category)

    def _with_excess(self, excess: int) -> ExcessFamily:
        """Return the part of this family that has the given excess."""
        raise NotImplementedError

    def _excess_text(self) -> str:
        return "" if self._excess is None else f" and excess {self._excess}"

    def _check_excess(self, x: Any) -> Any:
        if self._excess is not None and x.excess() != self._excess:
            raise ValueError(f"the excess is {x.excess()}, not {self._excess}")
        return x

    def generating_polynomial(self, *, beta: Any = None, variables: Any = None) -> Any:
        r"""
        Return the sum of `\beta^{\mathrm{excess}} z^{\mathrm{weight}}` over the elements.

        It visits every element. ``beta`` and ``variables`` are as in
        :func:`lascoux_polynomial`.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: SetValuedTableaux([1], 2).generating_polynomial()
            beta*z1*z2 + z1 + z2
            sage: SetValuedTableaux([2, 1], 3, excess=1).generating_polynomial(beta=1)
            z1^2*z2^2 + 3*z1^2*z2*z3 + 3*z1*z2^2*z3 + z1^2*z3^2 + 3*z1*z2*z3^2 + z2^2*z3^2
        """
        return self._generating_polynomial(Specialization(self._n, beta, variables))

    def _generating_polynomial(self, values: Specialization) -> Any:
        members: Iterable[Any] = self
        if not values.beta and self._excess is None:
            members = self._with_excess(0)
        return values.sum_of_weights((x._content() for x in members), self._degree)
