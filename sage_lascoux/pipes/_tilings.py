"""What the families of the two kinds of pipe dream have in common."""

from __future__ import annotations

from bisect import bisect, insort
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import combinations
from math import comb
from typing import ClassVar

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
    UserInput,
    VariablesLike,
    WordLike,
)
from .._border.arguments import Integers
from .._border.specialization import Given, Specialization
from .._families import directory, of_weight
from .._families.excess_family import ExcessFamily
from .._families.graded_paths import GradedPaths
from .._families.paths import LEVEL, Label, Node, Paths
from .._kernel import budget, progress
from .._kernel.grothendieck import schubert
from ..drawing import _raster
from ..lattice._geometry.rectangle import BYTE_VALUES, Direction, KeptPath, Lattice
from ..lattice._states_of_weight import StatesOfWeight
from ..lattice._swept_family import Restriction, SweptFamily
from ..lattice._transfer.evaluated_weights import Evaluation
from ..lattice.vertex_model import VertexModel
from ..lattice.weights import BoltzmannWeights
from ._tiling import CELL, SECOND, SECOND_CELL, Tile, Tiling, table_of_kinds, weights_of_kinds


def _length(w: Integers) -> int:
    """Return the number of inversions."""
    later: list[int] = []
    count = 0
    for value in reversed(w):
        count += bisect(later, value)
        insort(later, value)
    return count


class Tilings(ExcessFamily, SweptFamily):
    """The pipe dreams of one kind for a permutation, perhaps of one excess."""

    _title: str
    #: The side from which they are listed.
    _start: int
    #: The kinds of tile that have the weight of another kind in the vertex model.
    _in_model: ClassVar[dict[int, int]] = {}

    @staticmethod
    @signatures.constructor
    def __classcall__(
        cls: type,
        w: PermutationLike | None = None,
        excess: IntegerLike | None = None,
        *,
        word: WordLike | None = None,
        weight: CompositionLike | None = None,
        size: IntegerLike | None = None,
    ) -> Tilings:
        if len([x for x in (w, word, size) if x is not None]) != 1:
            raise TypeError(f"{cls.__name__}() needs a permutation w, or word=, or size=: just one")
        excess = arguments.optional_integer(excess, "the excess")
        if size is None:
            w = permutations.permutation_or_word(w, word)
            budget.check(len(w) ** 2, "a square of this many tiles")
            family = ExcessFamily.__classcall__(cls, w, excess)
        elif excess is not None and weight is not None:
            raise ValueError("with size=, give excess= or weight=, not both")
        else:
            n = arguments.integer(size, "the size")
            has_colors = excess is not None or weight is not None
            family = directory.classes[f"{cls.__name__}OfSize"](n, excess, has_colors)
        if weight is None:
            return family
        # The last rows are often empty, and may be left out.
        parts = arguments.trimmed(arguments.composition(weight, "the weight"))
        return of_weight.part(family, arguments.padded(parts, family._n))

    def __init__(self, w: Normalized, excess: Normalized = None) -> None:
        self._w = w
        self._class = type(self)  # before Sage replaces it by a subclass
        whole = None if excess is None else self._class(w)
        super().__init__(len(w), _length(w), excess, whole)

    @lazy_attribute
    def _tiles(self) -> list[Tile]:
        """The tiles that may occur. A path lists numbers in this list."""
        return self._colored_tiles()

    def _colored_tiles(self) -> list[Tile]:
        budget.check(budget.OBJECT_COST * self._n**2, "the list of tiles for this many pipes")
        return sorted(self._tiles_for(self._crossing_pairs()))

    @lazy_attribute
    def _tile_shapes(self) -> bytes:
        return bytes(map(self._shape_of, self._tiles))

    @lazy_attribute
    def _grades(self) -> list[int]:
        """What each tile adds to the excess."""
        return [1 if tile.kind in (SECOND_CELL, SECOND) else 0 for tile in self._tiles]

    @lazy_attribute
    def _degrees(self) -> list[int]:
        """What each tile adds to the weight of its row."""
        return [1 if tile.kind in (CELL, SECOND_CELL) else 0 for tile in self._tiles]

    @lazy_attribute
    def _numbers(self) -> dict[Tile, int]:
        return {tile: k for k, tile in enumerate(self._tiles)}

    def _crossing_pairs(self) -> Iterable[tuple[int, int]]:
        """Return the pairs (smaller, greater) of pipes that may cross: those that w inverts."""
        w = self._w
        return [(b, a) for k, a in enumerate(w) for b in w[k + 1 :] if b < a]

    @staticmethod
    def _shape_of(tile: Tile) -> int:
        raise NotImplementedError

    def _tiles_for(self, pairs: Iterable[tuple[int, int]]) -> list[Tile]:
        """Return the tiles in which the pipes of these pairs (smaller, greater) may cross."""
        raise NotImplementedError

    def _sides(self) -> list[Sequence[PlainData]]:
        """Return the colors on the left, top, right and bottom; at a free place, a set of them."""
        raise NotImplementedError

    def _ends(self) -> Sequence[PlainData]:
        """Return the colors on the side at which the pipes end."""
        return self._w

    def _all_colors(self) -> list[int]:
        """Return the colors that may cross in the vertex model, in increasing order."""
        return list(range(1, self._n + 1))

    def _with_excess(self, excess: int) -> Tilings:
        return self._class(self._w, excess)

    def _repr_(self) -> str:
        return f"{self._title} of {list(self._w)}{self._excess_text().replace('and', 'with')}"

    def _repr_option(self, key: str) -> bool:
        if key == "element_ascii_art":
            return self._n**2 <= _raster.MOST_PRINTED_PLACES
        return super()._repr_option(key)

    def __reduce__(self) -> Reduction:
        return storage.reduction(self._class.__name__, self._w, self._excess)

    def _grade(self, label: Label) -> int:
        return sum([self._grades[tile] for tile in label])

    def _grid_of(self, data: bytes) -> numpy.ndarray:
        """Return the data of an element by rows from the top left."""
        return Direction(self._start, True).grid_of(data, (self._n, self._n))

    def _data_of(self, shapes: numpy.ndarray | Sequence[Sequence[int]]) -> bytes:
        """Invert ``_grid_of``."""
        grid = numpy.asarray(shapes, dtype=numpy.uint8).reshape(self._n, self._n)
        return Direction(self._start, True).in_order(grid).tobytes()

    def _shapes_of(self, path: KeptPath) -> KeptPath:
        """Return the data of the element of a path: the shapes of its tiles, as bytes."""
        if type(path) is bytes:
            return path.translate(self._tile_shapes[:BYTE_VALUES].ljust(BYTE_VALUES))
        shapes = self._tile_shapes
        return bytes([shapes[tile] for tile in path])

    def _from_path(self, path: Label) -> Tiling:
        return self._new(self._shapes_of(path))

    def __iter__(self) -> Iterator[Tiling]:
        runs = self._paths.runs(self._shapes_of)
        return (self._new(head + tail) for head, tails in runs for tail in tails)

    def _to_path(self, x: Tiling) -> Label:
        lines = Direction(self._start, True).lines(x._rows())
        return tuple(self._numbers[tile] for line in lines for tile in line)

    @lazy_attribute
    def _lattice(self) -> Lattice:
        return self._colored_lattice()

    def _colored_lattice(self) -> Lattice:
        n = self._n
        masks = [
            [sum(1 << k for k in x) if isinstance(x, set) else 1 << x for x in side]
            for side in self._sides()
        ]
        # For the reduced ones, the tiles that add to the excess are left out.
        table = [k for k, grade in enumerate(self._grades) if not grade or self._excess != 0]
        vertices = [tile.colors() for tile in self._tiles]
        return Lattice(vertices, [table], [[0] * n] * n, masks, from_right=True, start=self._start)

    def _restriction(self) -> Restriction | None:
        return Restriction(self._grades, self._excess) if self._excess else None

    def _make_paths(self) -> Paths:
        n = self._n
        paths = self._lattice.ordered.paths
        if not self._excess:
            return paths
        most = comb(n, 2) - self._degree

        def room(node: Node) -> int:
            return min(most, n * n - node[LEVEL])

        return GradedPaths(paths, self._grade, self._excess, room)

    def _beta_that_counts(self) -> int | None:
        """Return the beta at which the polynomial at ones is the count, if there is one."""
        return 0 if self._excess == 0 else None

    def _count(self) -> int:
        beta = self._beta_that_counts()
        if self._counted is None and beta is not None:
            # If transition meets the limit, the transfer matrix may yet fit.
            with suppress(budget.TermLimitError):
                code = schubert.lehmer_code(self._w)
                (self._counted,) = schubert.values([code], beta, [1] * self._n, lambda value: 1)
        return super()._count()

    def _evaluation(self, given: Given, is_double: bool, default: int | None = None) -> Evaluation:
        """Return the weights of the tiles, single or double, at the given values."""
        kinds = [(tile.kind,) * 4 for tile in self._tiles]
        size = self._n, self._n
        return Evaluation.of_one_table(table_of_kinds(is_double), kinds, size, given, default)

    def _weights_at(self, given: Given) -> Evaluation:
        return self._evaluation(given, given.column_variables is not None, default=1)

    def _path_at_real_values(self, given: Given) -> Label:
        # The weight of a tiling need not be a monomial, so the samplers round it tile by tile.
        return self._drawn(given, None)

    def _of_weight(self, weight: Integers) -> TilingsOfWeight:
        return TilingsOfWeight(self, weight)

    def _specialization(
        self, beta: UserInput, variables: UserInput, m: int, columns: UserInput
    ) -> Specialization:
        """Return the values for the sum over this family, in which the last variables cancel."""
        needed = None if self._excess else permutations.variables_used(self._w)
        return Specialization(self._n, beta, variables, m, columns, needed)

    @progress.watched("the transfer matrix")
    def _generating_polynomial(self, values: Specialization) -> RingElement:
        family = self._with_excess(0) if not values.has_beta and self._excess is None else self
        if values.is_expansion() and not self._excess:
            schubert.check_size(schubert.lehmer_code(self._w), bool(values.column_variables))
        return family._sum_at(values)

    def _sum_at(self, values: Specialization) -> RingElement:
        """Return the sum of the weights of the elements, by the transfer matrix."""
        given = Given(values.beta, values.variables, values.column_variables or None)
        weights = self._evaluation(given, is_double=given.column_variables is not None)
        return values.ring(self._sum(weights))

    def _of_rows(self, rows: Sequence[Sequence[Tile]], ends: Integers) -> Tiling:
        """Return the element with these tiles, whose pipes end in this order, or name the fault."""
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
        shapes = [[self._shape_of(tile) for tile in row] for row in rows]
        return self._check_excess(self._new(self._data_of(shapes)))

    def permutation(self) -> Permutation:
        r"""
        Return `w`.

        EXAMPLES::

            sage: from sage_lascoux import PipeDreams
            sage: PipeDreams('2143').permutation()
            [2, 1, 4, 3]
        """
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
        kinds, roles = weights_of_kinds(True)
        weights: dict[tuple[int, ...], Polynomial] = {}
        for tile in self._tiles_for(combinations(self._all_colors(), 2)):
            kind = self._in_model.get(tile.kind, tile.kind)
            weights[tile.colors()] = weights.get(tile.colors(), 0) + kinds[kind]
        return VertexModel(BoltzmannWeights(weights, *roles), *self._sides())


class TilingsOfWeight(StatesOfWeight, Tilings):
    r"""
    The pipe dreams that have so many crosses, or blank tiles, in each row.

    EXAMPLES::

        sage: from sage_lascoux import PipeDreams
        sage: PipeDreams([1, 4, 3, 2], weight=[1, 1, 1]).generating_polynomial()
        z1*z2*z3
    """

    def __init__(self, family: Tilings, weight: Integers) -> None:
        self._family = family
        self._weight = weight
        self._w = family._w
        self._tiles = family._tiles
        # Over all permutations, the weight does not tell the excess.
        excess = None if family._w is None else sum(weight) - family._degree
        ExcessFamily.__init__(self, family._n, family._degree, excess, family._whole)

    __iter__ = ExcessFamily.__iter__

    def _beta_that_counts(self) -> None:
        return None

    @progress.watched("the transfer matrix")
    def _generating_polynomial(self, values: Specialization) -> RingElement:
        return self._sum_at(values)

    def is_parent_of(self, x: object) -> bool:
        r"""
        Tell whether ``x`` is an element of the whole family, of which this is a facade.

        EXAMPLES::

            sage: from sage_lascoux import PipeDream, PipeDreams
            sage: PipeDreams([2, 1], weight=[1]).is_parent_of(PipeDream([(1, 1)]))
            True
        """
        return self._family.is_parent_of(x)

    def permutation(self) -> Permutation:
        r"""
        Return `w`.

        EXAMPLES::

            sage: from sage_lascoux import PipeDreams
            sage: PipeDreams([2, 1], weight=[1]).permutation()
            [2, 1]
        """
        return self._family.permutation()

    def _specialization(
        self, beta: UserInput, variables: UserInput, m: int, columns: UserInput
    ) -> Specialization:
        return Specialization(self._n, beta, variables, m, columns)

    def vertex_model(self) -> VertexModel:
        r"""
        Return the colored vertex model of the whole family.

        EXAMPLES::

            sage: from sage_lascoux import PipeDreams
            sage: PipeDreams([2, 1], weight=[1]).vertex_model()
            Vertex model on 2 rows and 2 columns
        """
        return self._family.vertex_model()

    @staticmethod
    def __classcall__(cls: type, family: Tilings, weight: Integers) -> TilingsOfWeight:  # type: ignore[override]
        return ExcessFamily.__classcall__(cls, family, weight)
