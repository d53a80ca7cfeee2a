"""What the two kinds of pipe dream have in common."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import combinations
from math import comb
from types import SimpleNamespace
from typing import Any, ClassVar

from sage.combinat.permutation import Permutation
from sage.misc.inherit_comparison import InheritComparisonClasscallMetaclass
from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from .._border import arguments, permutations, signatures, storage
from .._border.aliases import (
    CompositionLike,
    IntegerLike,
    PermutationLike,
    RingElement,
    RingElementLike,
    VariablesLike,
    WordLike,
)
from .._border.arguments import Integers
from .._border.specialization import Given, Specialization
from .._families import of_weight
from .._families.excess_family import ExcessFamily
from .._families.paths import GradedPaths, Label, Node, Paths
from .._families.weighted import WithContent
from .._kernel import budget, progress, schubert
from ..drawing import _pipes, _weights
from ..drawing._scene import Scene, Words
from ..lattice import _transfer
from ..lattice._evaluation import Evaluation
from ..lattice._sweep import TOP, Lattice
from ..lattice._swept_family import SweptFamily
from ..lattice.vertex_model import VertexModel
from ..lattice.weights import BoltzmannWeights

#: The kinds of tile, by their weights: 1, u, 1 + beta u, and with one more excess, beta u and beta.
PLAIN, CELL, ELBOW, SECOND_CELL, SECOND = range(5)
#: The colors on the left, top, right and bottom, and the kind.
Tile = tuple[int, int, int, int, int]


def weights_of_kinds(is_double: bool) -> tuple[list[Any], list[Any]]:
    """Return the weight of each kind of tile, and the row and column parameters."""
    beta, *roles = ZZ["beta, z, y" if is_double else "beta, z"].gens()
    u = sum(roles) + beta * roles[0] * roles[-1] * is_double
    return [beta**0, u, 1 + beta * u, beta * u, beta], roles


@lru_cache(maxsize=2)
def _table_of_kinds(is_double: bool) -> BoltzmannWeights:
    weights, roles = weights_of_kinds(is_double)
    return BoltzmannWeights({(kind,) * 4: x for kind, x in enumerate(weights)}, *roles)


class Tiling(WithContent, metaclass=InheritComparisonClasscallMetaclass):
    """A square of tiles. Its data are their numbers in the family's list, in the order swept."""

    def _rows(self) -> list[list[Tile]]:
        family = self.parent()
        rows: list[list[Any]] = [[None] * family._n for _ in range(family._n)]
        for (r, c), number in zip(family._lattice.ordered.places, self._data):
            rows[r][c] = family._tiles[number]
        return rows

    def _cells(self, wanted: Any) -> list[tuple[int, int]]:
        rows = enumerate(self._rows(), 1)
        return [(r, c) for r, row in rows for c, tile in enumerate(row, 1) if wanted(tile)]

    def _crosses(self) -> list[tuple[int, int]]:
        raise NotImplementedError

    def _shaded(self) -> list[tuple[int, int]]:
        return []

    def _content(self) -> tuple[int, ...]:
        return tuple(sum(x[4] in (CELL, SECOND_CELL) for x in row) for row in self._rows())

    def _colors(self) -> _pipes.Tiles:
        return [[tile[:4] for tile in row] for row in self._rows()]

    def _text(self, unicode: bool) -> list[str]:
        return _pipes.text(self._colors(), set(self._crosses()), unicode)

    def _scene(self, labels: bool | None = None) -> Scene:
        return _pipes.scene(self._colors(), set(self._crosses()), set(self._shaded()), labels)

    def _caption(self) -> Words:
        return _weights.factored(self.weight())

    def _repr_(self) -> str:
        return "\n".join(self._text(False))

    def permutation(self) -> Permutation:
        r"""
        Return `w`, in which two pipes that meet again do not cross again.

        EXAMPLES::

            sage: from sage_lascoux import PipeDream
            sage: PipeDream([(1, 2), (2, 1)]).permutation()
            [1, 3, 2]
        """
        return self.parent().permutation()

    def excess(self) -> Integer:
        r"""
        Return by how many its crosses, or its blank tiles, exceed the length of `w`.

        EXAMPLES::

            sage: from sage_lascoux import PipeDream
            sage: PipeDream([(1, 2), (2, 1)]).excess()
            1
        """
        return Integer(self.parent()._grade(self._data))

    @progress.watched("multiplying the weights")
    def weight(
        self,
        *,
        beta: RingElementLike | None = None,
        variables: VariablesLike | None = None,
        column_variables: VariablesLike | None = None,
    ) -> RingElement:
        r"""
        Return its term in `\mathfrak{G}_w`, or with ``column_variables`` in `\mathfrak{G}_w(z; y)`.

        EXAMPLES::

            sage: from sage_lascoux import PipeDream
            sage: PipeDream([(1, 2), (2, 1)]).weight()
            beta*z1*z2
            sage: PipeDream([(1, 2)]).weight(beta=0, column_variables='y')
            y2 + z1
        """
        family, given = self.parent(), Given(beta, variables, column_variables)
        weights = family._evaluation(given, column_variables is not None)
        return weights.product(family._lattice.ordered.places, self._data)

    def to_state(self) -> Any:
        r"""
        Return the state of the family's ``vertex_model()`` that has these colors.

        EXAMPLES::

            sage: from sage_lascoux import PipeDream
            sage: PipeDream([(1, 1)]).to_state().horizontal_edges()
            [[2, 2, 0], [1, 0, 0]]
        """
        rows = self._rows()
        vertical = [[x[1] for x in rows[0]] if rows else [], *([x[3] for x in row] for row in rows)]
        horizontal = [[row[0][0], *(x[2] for x in row)] for row in rows]
        return self.parent().vertex_model()(vertical, horizontal)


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
    ) -> Tilings:
        if w is None and word is None:
            raise TypeError(f"{cls.__name__}() needs a permutation w, or word=")
        w = permutations.permutation_or_word(w, word)
        budget.check(budget.OBJECT_COST * len(w) ** 2, "a square of this many tiles")
        family = ExcessFamily.__classcall__(
            cls, w, arguments.optional_integer(excess, "the excess")
        )
        if weight is None:
            return family
        # The last rows are often empty, and may be left out.
        parts = arguments.trimmed(arguments.composition(weight, "the weight"))
        return of_weight.part(family, arguments.padded(parts, len(w)))

    def __init__(self, w: Any, excess: Any = None) -> None:
        self._w, self._class = w, type(self)  # before Sage replaces it by a subclass
        inverted = [(b, a) for k, a in enumerate(w) for b in w[k + 1 :] if b < a]
        #: Only the pipes that ``w`` inverts may cross. A path lists numbers in this list.
        self._tiles = sorted(self._tiles_for(inverted))
        self._grades = [tile[4] in (SECOND_CELL, SECOND) for tile in self._tiles]
        whole = None if excess is None else self._class(w)
        super().__init__(len(w), len(inverted), excess, whole)

    def _tiles_for(self, pairs: Iterable[tuple[int, int]]) -> list[Tile]:
        """Return the tiles in which the pipes of these pairs (smaller, greater) may cross."""
        raise NotImplementedError

    def _sides(self) -> list[Sequence[int]]:
        """Return the colors on the left, top, right and bottom."""
        raise NotImplementedError

    def _all_colors(self) -> list[int]:
        """Return the colors that may cross in the vertex model, in increasing order."""
        return list(range(1, self._n + 1))

    def _with_excess(self, excess: int) -> Any:
        return self._class(self._w, excess)

    def _repr_(self) -> str:
        return f"{self._title} of {list(self._w)}{self._excess_text().replace('and', 'with')}"

    def _repr_option(self, key: str) -> Any:
        return key == "element_ascii_art" or super()._repr_option(key)

    def __reduce__(self) -> tuple[Any, ...]:
        return storage.reduction(self._class.__name__, self._w, self._excess)

    def _grade(self, label: Label) -> int:
        return sum(map(self._grades.__getitem__, label))

    @lazy_attribute
    def _lattice(self) -> Lattice:
        n, masks = self._n, [[1 << x for x in side] for side in self._sides()]
        table = [k for k, grade in enumerate(self._grades) if not grade or self._excess != 0]
        vertices = [tile[:4] for tile in self._tiles]
        return Lattice(vertices, [table], [[0] * n] * n, masks, True, self._start)

    def _restricted(self) -> Paths | None:
        if not self._excess:
            return None
        n, most = self._n, comb(self._n, 2) - self._degree
        paths = self._lattice.ordered.paths
        return GradedPaths(paths, self._grade, self._excess, lambda x: min(most, n * n - x[0]))

    def _evaluation(self, given: Given, is_double: bool, default: Any = None) -> Evaluation:
        n, kinds = self._n, [(tile[4],) * 4 for tile in self._tiles]
        tables = [_table_of_kinds(is_double)]
        model = SimpleNamespace(
            _size=(n, n), _layout=[[0] * n] * n, _tables=tables, _vertices=kinds
        )
        return Evaluation(model, given, default=default)

    def _weighted_path(self, given: Given) -> Label:
        return self._drawn_at(
            self._evaluation(given, given.column_variables is not None, default=1)
        )

    # The weight of a tiling need not be a monomial, so it is rounded tile by tile.
    _path_at_real_values = _weighted_path

    def _of_weight(self, weight: Integers) -> Any:
        return TilingsOfWeight(self, weight)

    def _paths_of_weight(self, weight: Integers) -> Paths:
        n = self._n

        def lines(node: Node, tiles: Label) -> list[int]:
            numbered = enumerate(tiles, node[0])
            return [k // n for k, x in numbered if self._tiles[x][4] in (CELL, SECOND_CELL)]

        return of_weight.restricted(
            self._lattice.ordered.paths,
            weight if self._start == TOP else weight[::-1],
            lines,
            lambda node: node[0] // n,
            lambda node, wanted: wanted <= n - node[0] % n,
        )

    def _specialization(self, beta: Any, variables: Any, m: int, columns: Any) -> Specialization:
        """Return the values for the sum over this family, in which the last variables cancel."""
        needed = None if self._excess else permutations.variables_used(self._w)
        return Specialization(self._n, beta, variables, m, columns, needed)

    @progress.watched("the transfer matrix")
    def _generating_polynomial(self, values: Specialization) -> Any:
        family = self._with_excess(0) if not values.has_beta and self._excess is None else self
        if values.is_expansion() and not self._excess:
            schubert.check_size(schubert.lehmer_code(self._w), bool(values.column_variables))
        given = Given(values.beta, values.variables, values.column_variables or None)
        weights = family._evaluation(given, given.column_variables is not None)
        return values.ring(_transfer.partition_function(weights, family._quickest()))

    def _of_rows(self, rows: Sequence[Sequence[Tile]], ends: Integers) -> Any:
        """Return the element with these tiles, whose pipes end in this order, or name the fault."""
        numbers = {tile: k for k, tile in enumerate(self._tiles)}
        for r, row in enumerate(rows, 1):
            for c, tile in enumerate(row, 1):
                if tile not in numbers:
                    raise ValueError(
                        f"the tile in row {r}, column {c} crosses the pipes {min(tile[:4])} and "
                        f"{max(tile[:4])}, which {list(self._w)} does not invert"
                    )
        for r, (found, wanted) in enumerate(zip(ends, self._w), 1):
            if found != wanted:
                raise ValueError(
                    f"the pipe {found} ends in row {r}, where {list(self._w)} has {wanted}: "
                    f"the permutation is {list(ends)}"
                )
        path = tuple(numbers[rows[r][c]] for r, c in self._lattice.ordered.places)
        return self._check_excess(self._new(path))

    def permutation(self) -> Permutation:
        r"""
        Return `w`.

        EXAMPLES::

            sage: from sage_lascoux import PipeDreams
            sage: PipeDreams('2143').permutation()
            [2, 1, 4, 3]
        """
        return Permutation(list(map(Integer, self._w)))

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
        weights: dict[Any, Any] = {}
        for *vertex, kind in self._tiles_for(combinations(self._all_colors(), 2)):
            weights[tuple(vertex)] = (
                weights.get(tuple(vertex), 0) + kinds[self._in_model.get(kind, kind)]
            )
        return VertexModel(BoltzmannWeights(weights, *roles), *self._sides())


class TilingsOfWeight(of_weight.FamilyOfWeight, Tilings):
    r"""
    The pipe dreams that have so many crosses, or blank tiles, in each row.

    EXAMPLES::

        sage: from sage_lascoux import PipeDreams
        sage: PipeDreams([1, 4, 3, 2], weight=[1, 1, 1]).generating_polynomial()
        z1*z2*z3
    """

    def __init__(self, family: Any, weight: Integers) -> None:
        self._family, self._weight = family, weight
        self._w, self._tiles, self._lattice = family._w, family._tiles, family._lattice
        excess = sum(weight) - family._degree
        ExcessFamily.__init__(self, family._n, family._degree, excess, family._whole)

    _weighted_path = _path_at_real_values = Tilings._weighted_path
    _generating_polynomial = Tilings._generating_polynomial

    def _specialization(self, beta: Any, variables: Any, m: int, columns: Any) -> Specialization:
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
    def __classcall__(cls: type, family: Any, weight: Integers) -> Any:  # type: ignore[override]
        return ExcessFamily.__classcall__(cls, family, weight)
