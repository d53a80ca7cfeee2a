"""
The pipe dreams of one size, over all permutations.

Without their colors they are the states of a much simpler lattice: any set of crosses, or ice with
domain walls. That serves for everything but the excess, which depends on which pipes cross twice.
So a family with ``has_colors`` follows the pipes, as that of one permutation does, and leaves the
side free at which they end.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import combinations

from sage.combinat.permutation import Permutation
from sage.misc.lazy_attribute import lazy_attribute

from .._border import storage
from .._border.aliases import Reduction, RingElement, SageClass, UserInput
from .._border.arguments import Integers
from .._border.specialization import Given, Specialization
from .._families.excess_family import ExcessFamily
from .._families.paths import Label
from .._kernel import budget, progress
from ..lattice._geometry.rectangle import Lattice
from ._tiling import Tile, Tiling
from ._tilings import Tilings


class TilingsOfSize(Tilings):
    """A facade: each element belongs to the family of its own permutation."""

    #: The class of the family of one permutation.
    _of_permutation: SageClass
    #: The tiles without their colors, in which a pipe is 1.
    _uncolored_tiles: list[Tile]

    @staticmethod
    def __classcall__(cls: type, n: int, excess: int | None, has_colors: bool) -> TilingsOfSize:  # type: ignore[override]
        budget.check(n**2, "a square of this many tiles")
        return ExcessFamily.__classcall__(cls, n, excess, has_colors)

    def __init__(self, n: int, excess: int | None, has_colors: bool) -> None:
        self._class: SageClass = type(self)  # before Sage replaces it by a subclass
        self._w = None
        self._has_colors = has_colors
        # Sage takes the facade True for "of parents that cannot be listed".
        ExcessFamily.__init__(self, n, 0, excess, True)  # type: ignore[arg-type]

    def _number_of_all(self) -> int:
        """Return the number of all pipe dreams of this kind and size, by a formula."""
        raise NotImplementedError

    def _uncolored_lattice(self) -> Lattice:
        """Return the lattice of the tiles without their colors."""
        raise NotImplementedError

    def _permutation_of(self, data: bytes) -> Integers:
        """Return the permutation of the element that has these data."""
        raise NotImplementedError

    def _repr_(self) -> str:
        return f"{self._title} of size {self._n}{self._excess_text().replace('and', 'with')}"

    def __reduce__(self) -> Reduction:
        name = self._of_permutation.__name__
        return storage.reduction("TilingsOfSize", name, self._n, self._excess, self._has_colors)

    def _with_excess(self, excess: int) -> TilingsOfSize:
        return self._class(self._n, excess, True)

    def _with_colors(self) -> TilingsOfSize:
        return self._class(self._n, self._excess, True)

    def _crossing_pairs(self) -> Iterable[tuple[int, int]]:
        return combinations(range(1, self._n + 1), 2)

    def _ends(self) -> list[set[int]]:
        return [set(range(1, self._n + 1))] * self._n

    @lazy_attribute
    def _tiles(self) -> list[Tile]:
        return self._colored_tiles() if self._has_colors else self._uncolored_tiles

    @lazy_attribute
    def _lattice(self) -> Lattice:
        return self._colored_lattice() if self._has_colors else self._uncolored_lattice()

    def _new(self, data: bytes) -> Tiling:
        return self._of_permutation(self._permutation_of(data))._new(data)

    def _to_path(self, x: Tiling) -> Label:
        if self._has_colors:
            return super()._to_path(x)
        numbers = {shape: k for k, shape in enumerate(self._tile_shapes)}
        return tuple([numbers[shape] for shape in x._data])

    def _beta_that_counts(self) -> None:
        return None

    def _count(self) -> int:
        return self._number_of_all() if self._excess is None else super()._count()

    def _known_count(self) -> int | None:
        return self._number_of_all() if self._excess is None else super()._known_count()

    def _sample(self, given: Given | None, algorithm: str | None) -> Label:
        if self._has_colors or given is None or given.named().get("beta", 1) == 1:
            return super()._sample(given, algorithm)
        colored = self._with_colors()
        return self._to_path(colored._from_path(colored._sample(given, algorithm)))

    def _specialization(
        self, beta: UserInput, variables: UserInput, m: int, columns: UserInput
    ) -> Specialization:
        return Specialization(self._n, beta, variables, m, columns)

    @progress.watched("the transfer matrix")
    def _generating_polynomial(self, values: Specialization) -> RingElement:
        is_one = values.ring.is_exact() and values.beta == 1
        family = self if is_one else self._with_colors()
        if not values.has_beta and self._excess is None:
            family = self._with_excess(0)
        return family._sum_at(values)

    def is_parent_of(self, x: object) -> bool:
        r"""
        Tell whether ``x`` is one of these pipe dreams.

        EXAMPLES::

            sage: from sage_lascoux import PipeDream, PipeDreams
            sage: PipeDreams(size=3).is_parent_of(PipeDream([(1, 2)]))
            True
        """
        return isinstance(x, self.Element) and x in self

    def permutation(self) -> Permutation:
        r"""
        Refuse: each element has a permutation of its own.

        EXAMPLES::

            sage: from sage_lascoux import PipeDreams
            sage: PipeDreams(size=3).permutation()
            Traceback (most recent call last):
            ...
            ValueError: this family has all permutations of 3: ask one of its elements
        """
        raise ValueError(f"this family has all permutations of {self._n}: ask one of its elements")
