"""
What the families of plain and of bumpless pipe dreams have in common.

A family has those of one permutation, or those of all permutations of one size. Without their
colors, the latter are the states of a much simpler lattice: any set of crosses, or ice with domain
walls. That serves for everything but the excess, which depends on which pipes cross twice. So a
family of one size may still follow the pipes, and then leaves the side free at which they end.
"""

from __future__ import annotations

from bisect import bisect, insort
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import combinations
from math import comb
from typing import ClassVar, NamedTuple

import numpy
from sage.combinat.permutation import Permutation
from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.integer import Integer

from .._border import arguments, decimals, permutations, signatures, storage
from .._border.aliases import (
    CompositionLike,
    IntegerLike,
    Normalized,
    PermutationLike,
    PlainData,
    Polynomial,
    Reduction,
    RingElement,
    RingElementLike,
    SageClass,
    UserInput,
    VariablesLike,
    WordLike,
)
from .._border.arguments import Integers
from .._border.specialization import Given, Specialization
from .._families.family import ExcessFamily, Restriction
from .._families.member import Member
from .._families.paths import LEVEL, Label
from .._kernel import budget, progress
from .._kernel.grothendieck import schubert
from ..drawing import _raster
from ..lattice._enumerator import BySweeps, grade_sums
from ..lattice._geometry.rectangle import BYTE_VALUES, Direction, KeptPath, Lattice
from ..lattice._transfer.evaluation import Evaluation
from ..lattice.vertex_model import VertexModel
from ..lattice.weights import BoltzmannWeights
from ._tiling import CELL, SECOND, SECOND_CELL, Tile, Tiling, table_of_factors, weights_of_factors


def _length(w: Integers) -> int:
    """Return the number of inversions."""
    later: list[int] = []
    count = 0
    for value in reversed(w):
        count += bisect(later, value)
        insort(later, value)
    return count


class _Size(NamedTuple):
    """The size of a family over all permutations, and whether its lattice follows the pipes."""

    n: int
    has_colors: bool


class ByTiles(BySweeps):
    """The enumerator of pipe dreams. It counts by a formula or by transition where it can."""

    def __init__(self, family: Tilings) -> None:
        n = family._n
        most = comb(n, 2) - (family._degree or 0)
        # The lattice of the reduced ones has no tile that adds to the excess.
        is_whole_lattice = family._restriction in (Restriction(), Restriction(excess=0))
        sums = [] if is_whole_lattice else grade_sums(family, family._grades, family._degrees)
        super().__init__(family, sums, room=lambda node: min(most, n * n - node[LEVEL]))

    def __iter__(self) -> Iterator[Member]:
        family = self.family
        runs = self.paths.runs(family._motifs_of)
        return (family._new(head + tail) for head, tails in runs for tail in tails)

    def _has_all_of_size(self) -> bool:
        return self.family._w is None and self.family._restriction == Restriction()

    def count(self) -> int:
        family = self.family
        if self._has_all_of_size():
            return family._number_of_all()
        beta = family._beta_that_counts()
        has_polynomial = family._w is not None and family._restriction.weight is None
        if self._counted is None and beta is not None and has_polynomial:
            # If transition meets the limit, the transfer matrix may yet fit.
            with suppress(budget.TermLimitError):
                code = schubert.lehmer_code(family._w)
                (self._counted,) = schubert.values([code], beta, [1] * family._n, lambda value: 1)
        return super().count()

    def known_count(self) -> int | None:
        return self.count() if self._has_all_of_size() else super().known_count()

    def sample(self, given: Given | None, algorithm: str | None = None) -> Member:
        family = self.family
        needs_excess = given is not None and given.named().get("beta", 1) != 1
        if needs_excess and not family._has_colors:
            return family._with_colors()._enumerator.sample(given, algorithm)
        return super().sample(given, algorithm)


class Tilings(ExcessFamily):
    """
    The plain or the bumpless pipe dreams of a permutation ``_w``.

    If that is ``None``, the family has those of all permutations of one size. It is then a facade,
    and each element belongs to the family of its own permutation.
    """

    #: The name under which it is stored, and the words that name it.
    _kind: str
    _title: str
    #: The side from which they are listed.
    _start: int
    #: The factors that the vertex model replaces by others.
    _in_model: ClassVar[dict[int, int]] = {}
    #: The tiles without their colors, in which a pipe is 1.
    _uncolored_tiles: ClassVar[list[Tile]]

    @staticmethod
    @signatures.constructor
    def __classcall__(
        cls: SageClass,
        w: PermutationLike | None = None,
        excess: IntegerLike | None = None,
        *,
        word: WordLike | None = None,
        weight: CompositionLike | None = None,
        size: IntegerLike | None = None,
    ) -> Tilings:
        if len([x for x in (w, word, size) if x is not None]) != 1:
            raise TypeError(f"{cls._kind}() needs a permutation w, or word=, or size=: just one")
        line = permutations.permutation_or_word(w, word) if size is None else ()
        n = len(line) if size is None else arguments.integer(size, "the size")
        budget.check(n**2, "a square of this many tiles")
        if weight is not None:
            # The last rows are often empty, and may be left out.
            parts = arguments.trimmed(arguments.composition(weight, "the weight"))
            weight = arguments.padded(parts, n)
        restriction = Restriction.read(excess, weight, n)
        if size is None:
            return ExcessFamily.__classcall__(cls, line, **restriction.options())
        return cls._of_size(n, restriction, has_colors=restriction != Restriction())

    @classmethod
    def _of_size(cls, n: int, restriction: Restriction, has_colors: bool) -> Tilings:
        """Return a family over all permutations."""
        return ExcessFamily.__classcall__(cls, size=_Size(n, has_colors), **restriction.options())

    def __init__(
        self,
        w: Normalized = None,
        excess: Normalized = None,
        *,
        word: Normalized = None,
        weight: Normalized = None,
        size: Normalized = None,
    ) -> None:
        # The signature is the one that ``?`` shows; a word has already become w.
        self._w = w
        self._has_colors = size is None or size.has_colors
        self._class: SageClass = type(self)  # before Sage replaces it by a subclass
        if size is None:
            super().__init__(len(w), _length(w), Restriction(excess, weight))
        else:
            super().__init__(size.n, None, Restriction(excess, weight))

    def _restricted(self, restriction: Restriction) -> Tilings:
        if self._w is None:
            return self._class._of_size(self._n, restriction, has_colors=True)
        return self._class(self._w, **restriction.options())

    def _with_colors(self) -> Tilings:
        return self._restricted(self._restriction)

    def _make_enumerator(self) -> ByTiles:
        return ByTiles(self)

    @lazy_attribute
    def _tiles(self) -> list[Tile]:
        """The tiles that may occur. A path lists numbers in this list."""
        if not self._has_colors:
            return self._uncolored_tiles
        budget.check(budget.OBJECT_COST * self._n**2, "the list of tiles for this many pipes")
        return sorted(self._tiles_for(self._crossing_pairs()))

    @lazy_attribute
    def _tile_motifs(self) -> bytes:
        return bytes(map(self._motif_of, self._tiles))

    @lazy_attribute
    def _grades(self) -> list[int]:
        """What each tile adds to the excess."""
        return [1 if tile.factor in (SECOND_CELL, SECOND) else 0 for tile in self._tiles]

    @lazy_attribute
    def _degrees(self) -> list[int]:
        """What each tile adds to the weight of its row."""
        return [1 if tile.factor in (CELL, SECOND_CELL) else 0 for tile in self._tiles]

    @lazy_attribute
    def _numbers(self) -> dict[Tile, int]:
        return {tile: k for k, tile in enumerate(self._tiles)}

    def _crossing_pairs(self) -> Iterable[tuple[int, int]]:
        """Return the pairs (smaller, greater) of pipes that may cross: those that w inverts."""
        w = range(self._n, 0, -1) if self._w is None else self._w
        return [(b, a) for k, a in enumerate(w) for b in w[k + 1 :] if b < a]

    @staticmethod
    def _motif_of(tile: Tile) -> int:
        raise NotImplementedError

    def _tiles_for(self, pairs: Iterable[tuple[int, int]]) -> list[Tile]:
        """Return the tiles in which the pipes of these pairs (smaller, greater) may cross."""
        raise NotImplementedError

    def _sides(self) -> list[Sequence[PlainData]]:
        """Return the colors on the left, top, right and bottom; at a free place, a set of them."""
        raise NotImplementedError

    def _ends(self) -> Sequence[PlainData]:
        """Return the colors on the side at which the pipes end."""
        return [set(range(1, self._n + 1))] * self._n if self._w is None else self._w

    def _number_of_all(self) -> int:
        """Return the number of the pipe dreams of all permutations of this size, by a formula."""
        raise NotImplementedError

    def _uncolored_lattice(self) -> Lattice:
        """Return the lattice of the tiles without their colors."""
        raise NotImplementedError

    def _permutation_of(self, data: bytes) -> Integers:
        """Return the permutation of the element that has these data."""
        raise NotImplementedError

    def _all_colors(self) -> list[int]:
        """Return the colors that may cross in the vertex model, in increasing order."""
        return list(range(1, self._n + 1))

    def _name(self) -> str:
        which = f"size {self._n}" if self._w is None else list(self._w)
        return f"{self._title} of {which}{self._excess_text('with')}"

    def _repr_option(self, key: str) -> bool:
        if key == "element_ascii_art":
            return self._n**2 <= _raster.MOST_PRINTED_PLACES
        return super()._repr_option(key)

    def _stored(self) -> Reduction:
        if self._w is None:
            data = self._kind, self._n, self._excess, self._has_colors
            return storage.reduction("TilingsOfSize", *data)
        return storage.reduction(self._kind, self._w, self._excess)

    def _new(self, data: bytes) -> Tiling:
        if self._w is None:
            return self._class(self._permutation_of(data))._new(data)
        return ExcessFamily._new(self, data)

    def _grid_of(self, data: bytes) -> numpy.ndarray:
        """Return the data of an element by rows from the top left."""
        return Direction(self._start, True).grid_of(data, (self._n, self._n))

    def _data_of(self, motifs: numpy.ndarray | Sequence[Sequence[int]]) -> bytes:
        """Invert ``_grid_of``."""
        grid = numpy.asarray(motifs, dtype=numpy.uint8).reshape(self._n, self._n)
        return Direction(self._start, True).in_order(grid).tobytes()

    def _motifs_of(self, path: KeptPath) -> KeptPath:
        """Return the data of the element of a path: the motifs of its tiles, as bytes."""
        if type(path) is bytes:
            return path.translate(self._tile_motifs[:BYTE_VALUES].ljust(BYTE_VALUES))
        motifs = self._tile_motifs
        return bytes([motifs[tile] for tile in path])

    def _from_path(self, path: Label) -> Tiling:
        return self._new(self._motifs_of(path))

    def _to_path(self, x: Tiling) -> Label:
        if not self._has_colors:
            numbers = {motif: k for k, motif in enumerate(self._tile_motifs)}
            return tuple([numbers[motif] for motif in x._data])
        lines = Direction(self._start, True).lines(x._rows())
        return tuple(self._numbers[tile] for line in lines for tile in line)

    @lazy_attribute
    def _lattice(self) -> Lattice:
        if not self._has_colors:
            return self._uncolored_lattice()
        n = self._n
        masks = [
            [sum(1 << k for k in x) if isinstance(x, set) else 1 << x for x in side]
            for side in self._sides()
        ]
        # For the reduced ones, the tiles that add to the excess are left out.
        is_reduced = self._restriction.excess == 0
        table = [k for k, grade in enumerate(self._grades) if not (grade and is_reduced)]
        vertices = [tile.colors() for tile in self._tiles]
        return Lattice(vertices, [table], [[0] * n] * n, masks, from_right=True, start=self._start)

    def _beta_that_counts(self) -> int | None:
        """Return the beta at which the polynomial at ones is the count, if there is one."""
        return 0 if self._excess == 0 else None

    def _evaluation(self, given: Given, is_double: bool, default: int | None = None) -> Evaluation:
        """Return the weights of the tiles, single or double, at the given values."""
        factors = [(tile.factor,) * 4 for tile in self._tiles]
        size = self._n, self._n
        return Evaluation.of_one_table(table_of_factors(is_double), factors, size, given, default)

    def _weights_at(self, given: Given) -> Evaluation:
        return self._evaluation(given, given.column_variables is not None, default=1)

    def _specialization(
        self, beta: UserInput, variables: UserInput, m: int, columns: UserInput
    ) -> Specialization:
        """Return the values for the sum over this family."""
        # The last variables do not occur in a Grothendieck or a Schubert polynomial.
        needed = permutations.variables_used(self._w) if self._is_grothendieck() else None
        return Specialization(self._n, beta, variables, m, columns, needed)

    def _is_grothendieck(self) -> bool:
        """Tell whether the family sums to a Grothendieck polynomial, or to a Schubert one."""
        return self._w is not None and self._restriction.weight is None and not self._excess

    @progress.watched("the transfer matrix")
    def _generating_polynomial(self, values: Specialization) -> RingElement:
        if values.is_expansion() and self._is_grothendieck():
            schubert.check_size(schubert.lehmer_code(self._w), bool(values.column_variables))
        if not values.has_beta and self._restriction == Restriction():
            return self._with(excess=0)._sum_at(values)
        is_one = values.ring.is_exact() and values.beta == 1
        return (self if is_one or self._has_colors else self._with_colors())._sum_at(values)

    def _sum_at(self, values: Specialization) -> RingElement:
        """Return the sum of the weights of the elements, by the transfer matrix."""
        given = Given(values.beta, values.variables, values.column_variables or None)
        weights = self._evaluation(given, is_double=given.column_variables is not None)
        return values.ring(self._enumerator.total(weights))

    def _of_rows(self, rows: Sequence[Sequence[Tile]], ends: Integers) -> Tiling:
        """Return the element with these tiles, whose pipes end in this order, or name the fault."""
        if self._w is not None:
            self._check_permutation(rows, ends)
        motifs = [[self._motif_of(tile) for tile in row] for row in rows]
        return self._checked(self._new(self._data_of(motifs)))

    def _check_permutation(self, rows: Sequence[Sequence[Tile]], ends: Integers) -> None:
        """Refuse tiles that are those of another permutation."""
        for r, row in enumerate(rows, 1):
            for c, tile in enumerate(row, 1):
                if tile not in self._numbers:
                    colors = tile.colors()
                    raise ValueError(
                        f"the tile in row {r}, column {c} crosses the pipes {min(colors)} and "
                        f"{max(colors)}, which {list(self._w)} does not invert"
                    )
        for r, (found, wanted) in enumerate(zip(ends, self._w), 1):
            if found != wanted:
                raise ValueError(
                    f"the pipe {found} ends in row {r}, where {list(self._w)} has {wanted}: "
                    f"the permutation is {list(ends)}"
                )

    def is_parent_of(self, x: object) -> bool:
        r"""
        Tell whether ``x`` is an element of the whole family, or of one of this size.

        EXAMPLES::

            sage: from sage_lascoux import PipeDream, PipeDreams
            sage: PipeDreams(size=3).is_parent_of(PipeDream([(1, 2)]))
            True
        """
        if self._w is None:
            return isinstance(x, self.Element) and x in self._with(weight=None)
        return super().is_parent_of(x)

    def permutation(self) -> Permutation:
        r"""
        Return `w`. With ``size=``, each element has a permutation of its own instead.

        EXAMPLES::

            sage: from sage_lascoux import PipeDreams
            sage: PipeDreams('2143').permutation()
            [2, 1, 4, 3]
            sage: PipeDreams(size=3).permutation()
            Traceback (most recent call last):
            ...
            ValueError: this family has all permutations of 3: ask one of its elements
        """
        if self._w is None:
            raise ValueError(
                f"this family has all permutations of {self._n}: ask one of its elements"
            )
        return Permutation(list(map(Integer, self._w)))

    @decimals.rounded_once
    def generating_polynomial(
        self,
        *,
        beta: RingElementLike | None = None,
        variables: VariablesLike | None = None,
        column_variables: VariablesLike | None = None,
    ) -> RingElement:
        r"""
        Return the sum of the weights, by the transfer matrix: for all, `\mathfrak{G}_w`.

        With ``column_variables`` it is :meth:`double_generating_polynomial`.

        EXAMPLES::

            sage: from sage_lascoux import BumplessPipeDreams, PipeDreams
            sage: PipeDreams([1, 3, 2]).generating_polynomial()
            beta*z1*z2 + z1 + z2
            sage: BumplessPipeDreams([1, 3, 2]).generating_polynomial(beta=0)
            z1 + z2
        """
        m = 0 if column_variables is None else self._n
        return self._generating_polynomial(
            self._specialization(beta, variables, m, column_variables)
        )

    @decimals.rounded_once
    def double_generating_polynomial(
        self,
        *,
        beta: RingElementLike | None = None,
        variables: VariablesLike | None = None,
        column_variables: VariablesLike | None = None,
    ) -> RingElement:
        r"""
        Return the sum of the double weights: for all, `\mathfrak{G}_w(z; y)`.

        EXAMPLES::

            sage: from sage_lascoux import PipeDreams
            sage: PipeDreams([2, 1]).double_generating_polynomial()
            beta*z1*y1 + z1 + y1
        """
        values = self._specialization(beta, variables, self._n, column_variables)
        return self._generating_polynomial(values)

    def vertex_model(self) -> VertexModel:
        r"""
        Return the colored vertex model for `w`, in which `u = z + y + \beta z y`.

        Its partition function is `\mathfrak{G}_w(z; y)`, times `\beta^{\ell(w)}` for
        the bumpless ones. In a state of the plain ones, two pipes that have
        crossed meet with the weight `1 + \beta u`, for an elbow or a cross.

        EXAMPLES::

            sage: from sage_lascoux import BumplessPipeDreams, yang_baxter_failures
            sage: V = BumplessPipeDreams([2, 1]).vertex_model()
            sage: V.partition_function()
            beta^2*z1*y1 + beta*z1 + beta*y1
            sage: yang_baxter_failures(V.r_matrix(), V.boltzmann_weights())
            []
        """
        factors, roles = weights_of_factors(True)
        weights: dict[tuple[int, ...], Polynomial] = {}
        for tile in self._tiles_for(combinations(self._all_colors(), 2)):
            factor = self._in_model.get(tile.factor, tile.factor)
            weights[tile.colors()] = weights.get(tile.colors(), 0) + factors[factor]
        return VertexModel(BoltzmannWeights(weights, *roles), *self._sides())
