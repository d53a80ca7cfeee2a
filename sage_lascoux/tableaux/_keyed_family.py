"""
What the families of tableaux, patterns and diagrams have in common.

Each is in bijection with some reverse set-valued tableaux, and is enumerated through those.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from math import prod
from operator import or_
from typing import TYPE_CHECKING

from sage.combinat.partition import Partition
from sage.combinat.skew_partition import SkewPartition
from sage.rings.integer import Integer

from .._border import arguments
from .._border.aliases import (
    Category,
    RealNumber,
)
from .._border.arguments import Integers
from .._border.specialization import Given
from .._families import sampling
from .._families.enumerators import ByPaths, Enumerator
from .._families.family import ExcessFamily, Restriction
from .._families.paths import Label, Paths, no_paths
from .._kernel import budget
from ._bijections import phi_and_eta
from ._counting import determinants, random_patterns, shape_numbers, tableau_paths
from ._letter_masks import Letters

if TYPE_CHECKING:
    from .._families.member import Member

#: With more letters than this, counting the tableaux of one excess is not quick.
_FEW_LETTERS = 12
#: With more rows than this, a uniform draw may be quicker by the sampler for weights.
_FEW_ROWS = 6


#: A determinant of more rows is slow, whereas the paths of so tall a skew shape may be few.
_MOST_ROWS = 200


class KeyedFamily(ExcessFamily):
    """
    A family in bijection with the reverse tableaux whose key is, or is at most, ``alpha``.

    ``exact`` asks for the first of these. A skew shape leaves out the cells of ``inner``. A
    subclass defines ``_from_reverse`` and ``_to_reverse``.
    """

    #: Whether the rows of an element are sorted by length, rather than as in ``alpha``.
    _shape_is_partition = True
    #: Whether the weight of an element is the reverse of that of its reverse tableau.
    _is_reversed = False

    def __init__(
        self,
        alpha: Integers,
        n: int,
        restriction: Restriction,
        *,
        exact: bool = False,
        inner: Integers = (),
        category: Category | None = None,
    ) -> None:
        self._alpha = alpha
        self._exact = exact
        self._inner = inner
        self._partition = arguments.sorted_shape(alpha)
        self._shape = self._partition if self._shape_is_partition else alpha
        self._n = n
        super().__init__(n, sum(alpha) - sum(inner), restriction, category)

    def _make_enumerator(self) -> Enumerator:
        return ByReverseTableaux(self)

    def _check_straight(self, what: str) -> None:
        """Refuse ``what`` for a skew shape."""
        if self._inner:
            raise ValueError(f"{what} is defined only for straight shapes, not for {self.shape()}")

    def _from_reverse(self, letters: Letters) -> Member:
        """Return the element that corresponds to a reverse tableau."""
        raise NotImplementedError

    def _to_reverse(self, x: Member) -> Letters:
        """Return the reverse tableau that corresponds to an element."""
        raise NotImplementedError

    def _from_path(self, path: Label) -> Member:
        return self._from_reverse(tableau_paths.to_letters(path, self._n))

    def _to_path(self, x: Member) -> Label:
        return tableau_paths.from_letters(self._to_reverse(x))

    def shape(self) -> Partition | SkewPartition | list[Integer]:
        r"""
        Return the shape: a partition or a skew shape.

        For skyline tableaux it is a weak composition. For diagrams it has the number of cells in
        each row of the diagram from which the moves start.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedSkylineTableaux, SetValuedTableaux
            sage: SetValuedTableaux([2, 1, 0], 3).shape()
            [2, 1]
            sage: SetValuedSkylineTableaux([0, 2, 1]).shape()
            [0, 2, 1]
            sage: SetValuedTableaux([[3, 2], [1]], 3).shape()
            [3, 2] / [1]
        """
        parts = list(map(Integer, self._shape))
        if self._inner:
            return SkewPartition([parts, list(map(Integer, self._inner))])
        return Partition(parts) if self._shape_is_partition else parts

    def max_entry(self) -> Integer:
        r"""
        Return the number `n` of letters, and of variables.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: SetValuedTableaux([2, 1], 3).max_entry()
            3
        """
        return Integer(self._n)


class ByReverseTableaux(ByPaths):
    """
    The enumerator of a ``KeyedFamily``, by the paths of ``tableau_paths.py``.

    If the family has all tableaux of its shape, or all of one excess, then determinants count
    them, and those of a large shape are drawn without a table.
    """

    family: KeyedFamily

    def __init__(self, family: KeyedFamily) -> None:
        super().__init__(family)
        alpha = family._alpha
        if family._restriction.weight is not None or family._restriction.flag is not None:
            self._has_determinant = False
        elif family._inner:
            self._has_determinant = len(family._partition) <= _MOST_ROWS
        else:
            has_every_key = not family._exact and alpha == tuple(sorted(alpha))
            self._has_determinant = has_every_key and len(alpha) == family._n
        #: The count by a determinant, once it is known.
        self._counted: int | None = None

    def _paths_of_excess(self, excess: int | None) -> Paths:
        """Return the paths of one excess or of all, whatever their weight."""
        family = self.family
        shape = family._partition
        flag = family._restriction.flag
        if family._inner or flag:
            return tableau_paths.skew_paths(shape, family._inner, family._n, excess, flag or ())
        if len(shape) > family._n:
            return no_paths()
        return tableau_paths.paths(family._alpha, family._exact, excess)

    @cached_property
    def paths(self) -> Paths:
        family = self.family
        weight = family._restriction.weight
        if family._is_contradictory():
            return no_paths()
        if weight is None:
            return self._paths_of_excess(family._excess)
        weight = weight[::-1] if family._is_reversed else weight
        return tableau_paths.of_one_weight(self._paths_of_excess(None), weight, not family._inner)

    def __iter__(self) -> Iterator[Member]:
        # The letters of a path are the union of those of its head and its tail.
        make = self.family._from_reverse
        n = self.family._n
        for head, tails in self.paths.runs(lambda path: tableau_paths.to_letters(path, n)):
            for tail in tails:
                yield make(tuple(map(or_, head, tail)))

    def count(self) -> int:
        family = self.family
        if not self._has_determinant:
            return super().count()
        if family._excess == 0 and not family._inner:
            return shape_numbers.semistandard(family._partition, family._n)
        if self._counted is None:
            shape = family._partition
            self._counted = determinants.count(shape, family._inner, family._n, family._excess)
        return self._counted

    def known_count(self) -> int | None:
        is_quick = not self.family._excess or self.family._n <= _FEW_LETTERS
        return self.count() if self._has_determinant and is_quick else super().known_count()

    def is_large(self) -> bool:
        """Tell whether to draw by determinants or by products, rather than from a table."""
        if not self._has_determinant or shape_numbers.is_small(self.family._partition):
            return False
        budget.check(budget.OBJECT_COST * self.family._degree, "a tableau of this shape")
        return True

    def _of_pattern(self, pattern: phi_and_eta.Pattern) -> Member:
        """Return the member that a marked pattern stands for."""
        letters = phi_and_eta.tableau_of_pattern(pattern, len(self.family._partition))
        return self.family._from_reverse(letters[::-1])

    def uniform(self) -> Member:
        if not self.is_large():
            return super().uniform()
        family = self.family
        shape = family._partition
        n = family._n
        if family._excess == 0 and not family._inner:
            return self._of_pattern((random_patterns.uniform(shape, n), ()))
        # The matrices of determinants.py have a row for each part, and those of random_patterns.py
        # one for each letter, so the second are better for tall shapes.
        is_tall = len(shape) > _FEW_ROWS and len(shape) ** 2 > n
        if family._excess is None and not family._inner and is_tall:
            return self.weighted(Given())
        if not self.count():
            raise self.empty()
        return family._from_path(determinants.sample(shape, family._inner, n, family._excess))

    def at_rationals(self, beta: RealNumber, variables: Sequence[RealNumber]) -> Member:
        family = self.family
        if family._restriction.weight is not None:
            # All members have one monomial, so the draw is uniform unless that is 0.
            x = self.uniform()
            powers = zip([beta, *variables], [x.excess(), *x._content()])
            if any(exponent and not value for value, exponent in powers):
                raise sampling.no_weight()
            return x
        z = tuple(variables[::-1] if family._is_reversed else variables)
        if self.is_large() and not family._excess and not family._inner:
            rows = random_patterns.weighted(family._partition, beta, z)
            return self._of_pattern(random_patterns.marked(rows, beta, z))

        def weight(level: int, label: Label) -> RealNumber:
            return prod(beta * z[letter] if is_free else z[letter] for letter, _, is_free in label)

        return self.by_steps(weight, (beta, z))


def increasing(shape: Sequence[int], n: int) -> Integers:
    """Return the greatest key of a shape in n letters."""
    return arguments.padded(shape, n)[::-1]
