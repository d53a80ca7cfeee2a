"""What the families of tableaux, patterns and diagrams have in common."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import prod
from operator import or_
from typing import TYPE_CHECKING

from sage.categories.sets_cat import EmptySetError
from sage.combinat.partition import Partition
from sage.rings.integer import Integer

from .._border import arguments, signatures, storage
from .._border.aliases import (
    Category,
    CompositionLike,
    IntegerLike,
    Normalized,
    RealNumber,
    Reduction,
)
from .._border.arguments import Integers
from .._border.specialization import Given
from .._families import of_weight
from .._families.excess_family import ExcessFamily
from .._families.paths import Label, Paths, no_paths
from .._kernel import budget
from ._bijections import phi_and_eta
from ._counting import determinants, random_patterns, shape_numbers, tableau_paths
from ._encoding.letter_masks import Letters

if TYPE_CHECKING:
    from .._families.member import Member

#: With more letters than this, counting the tableaux of one excess is not quick.
_FEW_LETTERS = 12
#: With more rows than this, a uniform draw may be quicker by the sampler for weights.
_FEW_ROWS = 6


class KeyedFamily(ExcessFamily):
    """
    A family in bijection with the reverse tableaux whose key is, or is at most, ``alpha``.

    ``exact`` asks for the first of these. A subclass defines ``_from_reverse`` and ``_to_reverse``.
    """

    #: Whether the rows of an element are sorted by length, rather than as in ``alpha``.
    _shape_is_partition = True
    #: Whether the weight of an element is the reverse of that of its reverse tableau.
    _is_reversed = False
    #: The cells that a skew shape leaves out.
    _inner: Integers = ()
    #: The count by a determinant, once it is known.
    _counted: int | None = None

    def __init__(
        self,
        alpha: Integers,
        exact: bool,
        excess: int | None,
        whole: KeyedFamily | None,
        category: Category | None = None,
        n: int | None = None,
    ) -> None:
        n = len(alpha) if n is None else n
        #: Whether the shape has more rows than there are letters.
        self._is_too_tall = len(alpha) > n
        self._alpha = alpha
        self._exact = exact
        self._partition = arguments.sorted_shape(alpha)
        self._shape = self._partition if self._shape_is_partition else alpha
        #: Whether there is no condition on the key, so that ``determinants.py`` applies.
        self._has_determinant = not exact and alpha == tuple(sorted(alpha)) and len(alpha) == n
        super().__init__(n, sum(alpha), excess, whole, category)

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

    def _paths_of_excess(self, excess: int | None) -> Paths:
        if self._is_too_tall:
            return no_paths()
        return tableau_paths.paths(self._alpha, self._exact, excess)

    def _make_paths(self) -> Paths:
        return self._paths_of_excess(self._excess)

    def _paths_of_weight(self, weight: Integers) -> Paths:
        weight = weight[::-1] if self._is_reversed else weight
        return tableau_paths.of_one_weight(self._paths_of_excess(None), weight, not self._inner)

    def _of_weight(self, weight: Integers) -> ExcessFamily:
        return ShapeOfWeight(self, weight)

    def _from_path(self, path: Label) -> Member:
        return self._from_reverse(tableau_paths.to_letters(path, self._n))

    def __iter__(self) -> Iterator[Member]:
        # The letters of a path are the union of those of its head and its tail.
        make = self._from_reverse
        n = self._n
        for head, tails in self._paths.runs(lambda path: tableau_paths.to_letters(path, n)):
            for tail in tails:
                yield make(tuple(map(or_, head, tail)))

    def _to_path(self, x: Member) -> Label:
        return tableau_paths.from_letters(self._to_reverse(x))

    def _count(self) -> int:
        if not self._has_determinant:
            return super()._count()
        if self._excess == 0 and not self._inner:
            return shape_numbers.semistandard(self._partition, self._n)
        if self._counted is None:
            self._counted = determinants.count(self._partition, self._inner, self._n, self._excess)
        return self._counted

    def _known_count(self) -> int | None:
        is_quick = self._has_determinant and (not self._excess or self._n <= _FEW_LETTERS)
        return self._count() if is_quick else super()._known_count()

    def _is_large(self) -> bool:
        """Tell whether to draw by determinants or by products, rather than from a table."""
        if not self._has_determinant or shape_numbers.is_small(self._partition):
            return False
        budget.check(budget.OBJECT_COST * self._degree, "a tableau of this shape")
        return True

    def _path_of(self, pattern: phi_and_eta.Pattern) -> Label:
        """Return the path of the element that a marked pattern stands for."""
        letters = phi_and_eta.tableau_of_pattern(pattern, len(self._partition))
        return tableau_paths.from_letters(letters[::-1])

    def _random_path(self) -> Label:
        shape = self._partition
        n = self._n
        if not self._is_large():
            return super()._random_path()
        if self._excess == 0 and not self._inner:
            return self._path_of((random_patterns.uniform(shape, n), ()))
        # The matrices of determinants.py have a row for each part, and those of random_patterns.py
        # one for each letter, so the second are better for tall shapes.
        is_tall = len(shape) > _FEW_ROWS and len(shape) ** 2 > n
        if self._excess is None and not self._inner and is_tall:
            return self._weighted_path(Given())
        if not self._count():
            raise EmptySetError(f"{self} is empty")
        return determinants.sample(shape, self._inner, n, self._excess)

    def _weighted_path(self, given: Given) -> Label:
        beta, z = self._values(given)
        z = z[::-1] if self._is_reversed else z
        if self._is_large() and not self._excess and not self._inner:
            rows = random_patterns.weighted(self._partition, beta, z)
            return self._path_of(random_patterns.marked(rows, beta, z))

        def weight(level: int, label: Label) -> RealNumber:
            return prod(beta * z[letter] if is_free else z[letter] for letter, _, is_free in label)

        return self._draw_by_weight(self._paths, weight, (beta, z))

    def shape(self) -> Partition | list[Integer]:
        r"""
        Return the shape: a partition, or a weak composition for skyline tableaux and diagrams.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedSkylineTableaux, SetValuedTableaux
            sage: SetValuedTableaux([2, 1, 0], 3).shape()
            [2, 1]
            sage: SetValuedSkylineTableaux([0, 2, 1]).shape()
            [0, 2, 1]
        """
        parts = list(map(Integer, self._shape))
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


class ShapeOfWeight(of_weight.FamilyOfWeight):
    r"""
    The tableaux, patterns or diagrams of one weight.

    EXAMPLES::

        sage: from sage_lascoux import SetValuedTableaux
        sage: SetValuedTableaux([2, 1], 3, weight=[2, 1, 1]).list()
        [[[1, 1], [{2, 3}]], [[1, {1, 2}], [3]], [[1, {1, 3}], [2]]]
    """

    def shape(self) -> Partition | list[Integer]:
        r"""
        Return the shape.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: SetValuedTableaux([2, 1], 3, weight=[2, 1, 1]).shape()
            [2, 1]
        """
        return self._family.shape()

    def max_entry(self) -> Integer:
        r"""
        Return the number `n` of letters.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: SetValuedTableaux([2, 1], 3, weight=[2, 1, 1]).max_entry()
            3
        """
        return Integer(self._n)


class CompositionFamily(KeyedFamily):
    """A family whose shape is the weak composition ``alpha`` itself."""

    _shape_is_partition = False
    _title: str
    _key_is_exact: bool

    @staticmethod
    @signatures.constructor
    def __classcall__(
        cls: type,
        alpha: CompositionLike,
        *,
        excess: IntegerLike | None = None,
        weight: CompositionLike | None = None,
    ) -> CompositionFamily:
        excess = arguments.optional_integer(excess, "the excess")
        family = KeyedFamily.__classcall__(cls, arguments.composition(alpha), excess=excess)
        return of_weight.part(family, weight)

    def __init__(self, alpha: Normalized, *, excess: Normalized = None) -> None:
        self._class = type(self)  # before Sage replaces it by a subclass for the category
        whole = None if excess is None else self._class(alpha)
        super().__init__(alpha, self._key_is_exact, excess, whole)

    def _with_excess(self, excess: int) -> ExcessFamily:
        return self._class(self._alpha, excess=excess)

    def _repr_(self) -> str:
        return f"{self._title} of shape {list(self._alpha)}{self._excess_text()}"

    def __reduce__(self) -> Reduction:
        return storage.reduction(self._class.__name__, self._alpha, self._excess)


def increasing(shape: Sequence[int], n: int) -> Integers:
    """Return the greatest key of a shape in n letters."""
    return arguments.padded(shape, n)[::-1]
