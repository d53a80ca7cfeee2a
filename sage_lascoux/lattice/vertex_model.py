r"""
Vertex models

A state labels the edges of a grid, as its boundaries allow, so that every
vertex has a nonzero weight. Its weight is the product of these,
with `z = z_i` in row `i` from the top. The partition function is the sum of
the weights of all states.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Optional, Union

from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.integer import Integer

from .._border import arguments, decimals, reader, signatures, sizes, storage
from .._border.aliases import (
    IntegerLike,
    Normalized,
    ParametersLike,
    PlainData,
    Reduction,
    RingElement,
    RingElementLike,
    SageClass,
    TruncatedLike,
    UserInput,
    VariablesLike,
)
from .._border.specialization import Given
from .._families import directory
from .._families.family import Family
from .._families.paths import Label
from .._kernel import progress
from ..drawing import _raster
from ._geometry import boundaries, reading, typed_edges
from ._geometry.boundaries import SIDES, Choice, allowed
from ._geometry.rectangle import Grid, Lattice
from ._swept_family import SweptFamily
from ._tables.edge_labels import Alphabet
from ._transfer import engine, partition_sums
from ._transfer.evaluated_weights import Evaluation, WeightedGrid
from .k_matrix import KMatrix
from .solver import _solutions
from .state import VertexModelState
from .weights import BoltzmannWeights, RMatrix

__all__ = ["VertexModel"]

_Labels = tuple[Hashable, ...]
WeightsLike = Union[
    BoltzmannWeights, Sequence[UserInput], Callable[[int, int], Optional[BoltzmannWeights]]
]
SideLike = Union[Iterable[UserInput], KMatrix, None]

#: In a layout, this stands for a place with no table.
_HOLE = -1


class VertexModel(SweptFamily):
    r"""
    The states of a grid with given weights and boundary labels.

    INPUT:

    - ``weights`` -- :class:`BoltzmannWeights`; a list with one for each row; or a
      function that gives one for each (row, column), counted from 1, or ``None``
      where there is no vertex and both lines pass through
    - ``left``, ``right`` -- labels from the top down; or for U-turns a :class:`KMatrix`,
      or a list with one for each pair of rows
    - ``top``, ``bottom`` -- labels from left to right
    - ``diagonal`` -- a :class:`KMatrix`, or a list with one for each row; the model is
      then the triangle above the diagonal of a square, with only a top and a right side
    - ``periodic`` -- ``'rows'``, ``'columns'`` or ``'both'``, for lines that close up
    - ``rows``, ``columns`` -- the size, if no side tells it

    A side that is ``None`` is free. A place of a side may also be ``None``, or a
    set of the labels that it allows. With U-turns, both rows of pair `i` have the
    variable `z_i`. :doc:`/boundaries` has an example of each geometry.

    Call the model on the vertical and the horizontal edges of a state to make it.

    EXAMPLES:

    Six-vertex states with domain-wall boundaries are alternating sign matrices::

        sage: from sage_lascoux import BoltzmannWeights, VertexModel
        sage: z = polygen(ZZ, 'z')
        sage: ice = [(0, 0, 0, 0), (1, 1, 1, 1), (0, 1, 0, 1), (1, 0, 1, 0),
        ....:        (1, 1, 0, 0), (0, 0, 1, 1)]
        sage: L = BoltzmannWeights({vertex: 1 for vertex in ice}, z)
        sage: V = VertexModel(L, left=[1] * 3, top=[1] * 3, right=[0] * 3, bottom=[0] * 3); V
        Vertex model on 3 rows and 3 columns
        sage: V.cardinality()
        7
        sage: V[2]
              1   1   1
        z1 -1-+-1-'   |
              1       1
        z2 -1-'   .   |
                      1
        z3 -1---1---1-'

    The same weights on a torus::

        sage: VertexModel(L, rows=3, columns=3, periodic='both').cardinality()
        148

    TESTS::

        sage: TestSuite(V).run()
    """

    Element: SageClass = VertexModelState

    @staticmethod
    @signatures.constructor
    def __classcall_private__(
        cls: type,
        weights: WeightsLike,
        left: SideLike = None,
        top: SideLike = None,
        right: SideLike = None,
        bottom: SideLike = None,
        *,
        diagonal: KMatrix | Sequence[KMatrix] | None = None,
        periodic: str | None = None,
        rows: IntegerLike | None = None,
        columns: IntegerLike | None = None,
    ) -> VertexModel:
        sides = left, top, right, bottom
        model = reading.read(weights, sides, diagonal, periodic, (rows, columns))
        if model.closure != boundaries.Closure() or model.has_holes():
            return Family.__classcall__(directory.classes["LiftedModel"], model)
        return Family.__classcall__(cls, model.layout, *model.sides)

    def __init__(
        self,
        weights: Normalized,
        left: Normalized = None,
        top: Normalized = None,
        right: Normalized = None,
        bottom: Normalized = None,
        *,
        diagonal: Normalized = None,
        periodic: Normalized = None,
        rows: Normalized = None,
        columns: Normalized = None,
    ) -> None:
        # The signature is the one that ``?`` shows. The keywords have already been read.
        self._weights = weights
        self._boundary = (left, top, right, bottom)
        self._size = len(left), len(top)
        self._tables = boundaries.tables_of(weights)
        self._alphabet = Alphabet.of(self._tables)
        numbers: dict[BoltzmannWeights | None, int] = {None: _HOLE}
        numbers.update((table, k) for k, table in enumerate(self._tables))
        #: For each place, the index of its table.
        self._layout = [[0] * len(top)] * len(left)
        if not isinstance(weights, BoltzmannWeights):
            distinct = {id(row): row for row in weights}
            indices = {key: [numbers[table] for table in row] for key, row in distinct.items()}
            self._layout = [indices[id(row)] for row in weights]
        #: A state is a tuple of indices into this list, in the order in which it is swept.
        self._vertices = sorted(set().union(*self._tables), key=self._indexed)
        super().__init__()

    def _repr_(self) -> str:
        return "Vertex model on {} rows and {} columns".format(*self._size)

    def _repr_option(self, key: str) -> bool:
        if key == "element_ascii_art":
            rows, columns = self._size
            return rows * columns <= _raster.MOST_PRINTED_PLACES
        return super()._repr_option(key)

    def __reduce__(self) -> Reduction:
        # A label may be a set itself, but never a Python set, which has no hash.
        sides = self.boundary()
        return storage.reduction("VertexModel", self._weights, *(tuple(sides[x]) for x in SIDES))

    def _indexed(self, labels: Iterable[Hashable]) -> tuple[int, ...]:
        """Return the numbers of some labels."""
        return tuple(self._alphabet.index[label] for label in labels)

    def _lattice_with(
        self,
        vertices: Sequence[_Labels],
        from_right: bool | None = None,
        boundary: Sequence[Sequence[Hashable]] | None = None,
        layout: Grid | None = None,
    ) -> Lattice:
        """Return the model in integers: with these vertices, and perhaps other sides or rows."""
        tables = [[k for k, x in enumerate(vertices) if x in t._weights] for t in self._tables]
        masks = []
        for side in boundary or self._boundary:
            distinct = {id(place): place for place in side}
            mask = {
                key: sum(1 << k for k in self._indexed(allowed(x))) for key, x in distinct.items()
            }
            masks.append([mask[id(place)] for place in side])
        indexed = [self._indexed(vertex) for vertex in vertices]
        return Lattice(indexed, tables, layout or self._layout, masks, from_right)

    def _drawn_vertices(self) -> list[list[Hashable]]:
        """Return the labels of each vertex of the lattice, as a raster takes them."""
        return [self._alphabet.drawn(vertex) for vertex in self._vertices]

    def _weighted_grid(self) -> WeightedGrid:
        return WeightedGrid(self._size, self._tables, self._layout, self._vertices)

    @lazy_attribute
    def _lattice(self) -> Lattice:
        return self._lattice_with(self._vertices)

    def _split(self, path: Label) -> list[Label]:
        """Cut a path into rows that run from the left."""
        rows, columns = self._lattice.size
        step = -1 if self._lattice.from_right else 1
        return [path[r * columns : (r + 1) * columns][::step] for r in range(rows)]

    def _join(self, rows: Sequence[Sequence[int]]) -> Label:
        """Invert ``_split``."""
        step = -1 if self._lattice.from_right else 1
        return tuple(vertex for row in rows for vertex in row[::step])

    @lazy_attribute
    def _numbers(self) -> dict[_Labels, int]:
        return {vertex: k for k, vertex in enumerate(self._vertices)}

    def _may_be_member(self, x: object) -> bool:
        return isinstance(x, (VertexModelState, list, tuple))

    def _element_constructor_(
        self, vertical: UserInput, horizontal: UserInput = None
    ) -> VertexModelState:
        if isinstance(vertical, VertexModelState):
            vertical = vertical._plain()
        return self._from_edges(vertical, horizontal)

    def _from_edges(self, vertical: UserInput, horizontal: UserInput) -> VertexModelState:
        """Return the state with the edges that a user typed, or say where they are wrong."""
        down, across = typed_edges.read(vertical, horizontal, self._size, self._alphabet)
        ends = typed_edges.ends(down, across)
        typed_edges.check_sides(ends, self._boundary)
        if 0 in self._size:
            return self._from_path(self._indexed([*ends["left"], *ends["top"]]))
        numbers = []
        for r, tables in enumerate(self._layout):
            row = list(zip(across[r], down[r], across[r][1:], down[r + 1]))
            for c, vertex in enumerate(row):
                typed_edges.check_vertex(vertex, self._tables[tables[c]], r, c)
            numbers.append([self._numbers[vertex] for vertex in row])
        return self._from_path(self._join(numbers))

    @lazy_attribute
    def _generic(self) -> Evaluation:
        return Evaluation(self._weighted_grid(), Given())

    def _evaluation(self, given: Given) -> Evaluation:
        return self._generic if given.is_generic() else Evaluation(self._weighted_grid(), given)

    def _weights_at(self, given: Given) -> Evaluation:
        return Evaluation(self._weighted_grid(), given, default=1)

    def _check_expansion(self, values: Evaluation) -> None:
        """Refuse at once a partition function that is known to be too large."""

    def dimensions(self) -> tuple[Integer, ...]:
        r"""
        Return the numbers of rows and of columns.

        EXAMPLES::

            sage: from sage_lascoux import FiveVertexModel
            sage: FiveVertexModel([4, 2], 3).dimensions()
            (3, 7)
        """
        return tuple(map(Integer, self._size))

    def boundary(self) -> dict[str, PlainData]:
        r"""
        Return the boundary labels, as keyword arguments for :class:`VertexModel`.

        A place that is not fixed has the set of the labels that it allows.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: ColoredFiveVertexModel([1], [2, 1, 3]).boundary()
            {'bottom': [0, 0, 0, 0], 'left': [2, 3, 1], 'right': [0, 0, 0], 'top': [1, 2, 0, 3]}
        """
        return dict(sorted(self._boundary_arguments().items()))

    def _boundary_arguments(self) -> dict[str, PlainData]:
        """Return what ``boundary`` does, in any order."""
        sides = (
            [set(x.labels) if isinstance(x, Choice) else x for x in side] for side in self._boundary
        )
        return dict(zip(SIDES, sides))

    def boltzmann_weights(
        self, row: IntegerLike | None = None, column: IntegerLike | None = None
    ) -> BoltzmannWeights:
        r"""
        Return the table of weights; or if there are several, that of a row, column or place.

        EXAMPLES::

            sage: from sage_lascoux import FiveVertexModel
            sage: FiveVertexModel([2, 1], 3).boltzmann_weights()
            Boltzmann weights with row parameter z
            left  top  right  bottom  weight
               0    0      0       0  1
               0    0      1       1  beta*z + 1
               1    0      1       0  z
               1    1      0       0  1
               1    1      1       1  1
        """
        if isinstance(self._weights, BoltzmannWeights):
            return self._weights
        height, width = self._size
        rows = range(height) if row is None else [self._line(row, "row", height)]
        columns = range(width) if column is None else [self._line(column, "column", width)]
        found = {self._layout[r][c] for r in rows for c in columns} - {_HOLE}
        if not found:
            raise ValueError("the model has no vertex there")
        if len(found) > 1:
            raise ValueError(f"the model has {len(found)} tables there: give a row and a column")
        return self._tables[found.pop()]

    @staticmethod
    def _line(number: UserInput, name: str, count: int) -> int:
        """Return the index, from 0, of a row or column that is counted from 1."""
        number = arguments.integer(number, f"the {name}", 1)
        if number > count:
            raise ValueError(f"the model has {count} {name}s, so it has no {name} {number}")
        return number - 1

    @progress.watched("solve_yang_baxter")
    def r_matrix(
        self, i: IntegerLike | None = None, *, truncated: TruncatedLike | None = None
    ) -> RMatrix:
        r"""
        Return the R-matrix that satisfies the RLL relation with the weights.

        A five-vertex model gives the table of the paper. Any other model
        solves for it, and the solution must be unique up to a scalar. With
        several tables, it is that of the rows `i` and `i+1`. ``truncated`` is as in
        :func:`yang_baxter_failures`.

        EXAMPLES::

            sage: from sage_lascoux import FiveVertexModel
            sage: FiveVertexModel([2, 1], 3).r_matrix()
            R-matrix with row parameters zi and zj
            lower left  upper left  upper right  lower right  weight
                     0           0            0            0  beta*zi*zj + zj
                     0           1            0            1  -zi*zj + zj^2
                     0           1            1            0  beta*zi*zj + zj
                     1           0            0            1  beta*zj^2 + zj
                     1           1            1            1  beta*zi*zj + zj
        """
        return self._r_matrix(None if i is None else self._upper_row(i), truncated)

    def _upper_row(self, i: UserInput) -> int:
        """Return the number of a row, counted from 1, that has another below it."""
        i = arguments.integer(i, "the row i", 1)
        rows, _ = self._size
        self._line(i + 1, "row", rows)
        return i

    def _r_matrix(self, i: int | None, truncated: UserInput) -> RMatrix:
        """Solve for the R-matrix that serves every column of the rows i and i + 1."""
        if i is None and len(self._tables) > 1:
            raise ValueError("the model has several tables: give the upper row i of the two")
        numbers = [(0, 0)]
        if i is not None and len(self._tables) > 1:
            numbers = list(dict.fromkeys(zip(self._layout[i - 1], self._layout[i])))
        pairs = [(self._tables[a], self._tables[b]) for a, b in numbers if _HOLE not in (a, b)]
        if not pairs:
            raise ValueError(f"no column has vertices in both of the rows {i} and the next")
        solutions = _solutions(pairs, truncated)
        if len(solutions) != 1:
            raise ValueError(
                f"the R-matrices of these weights form a space of dimension {len(solutions)}: "
                "see solve_yang_baxter"
            )
        return solutions[0]

    @progress.watched("the transfer matrix")
    def _by_transfer(self, given: Given) -> RingElement:
        weights = self._evaluation(given)
        self._check_expansion(weights)
        return self._sum(weights)

    @decimals.rounded_once
    def partition_function(
        self,
        algorithm: str | None = None,
        *,
        beta: RingElementLike | None = None,
        variables: VariablesLike | None = None,
        column_variables: VariablesLike | None = None,
        parameters: ParametersLike | None = None,
    ) -> RingElement:
        r"""
        Return the sum of the weights of all states.

        INPUT:

        - ``algorithm`` -- ``'transfer'`` (the default), which lists no state, or ``'states'``
        - ``beta`` -- a value for the parameter named ``beta``
        - ``variables`` -- values for the row parameters, by default ``z1``, ``z2``, ...
        - ``column_variables`` -- values for the column parameter, by default
          its name with the number of the column
        - ``parameters`` -- a dict of values for any other parameters, by name

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: M = ColoredFiveVertexModel([2], [2, 1], 'lascoux')
            sage: M.partition_function()
            beta*z1^2*z2 + beta*z1*z2^2 + z1^2 + z1*z2 + z2^2
            sage: M.partition_function('states', variables=[1, 1])
            2*beta + 3
        """
        if algorithm is not None:
            arguments.option(algorithm, "algorithm", ("transfer", "states"))
        given = Given(beta, variables, column_variables, parameters)
        if algorithm != "states":
            return self._by_transfer(given)
        weights = self._evaluation(given)
        self._check_expansion(weights)
        remedy = "the default algorithm='transfer' visits no states"
        with self._visit("the sum over the states", remedy) as task:
            paths = self._quickest.paths
            places = self._quickest.places
            summands = (weights.product(places, path) for path in progress.each(paths, task))
            return sizes.total(summands, weights.ring)

    def _check_train(self) -> None:
        """Refuse a geometry through which an R-vertex cannot be pushed."""

    @progress.watched("the transfer matrix")
    @decimals.rounded_once
    def train_partition_function(
        self,
        i: IntegerLike,
        side: str = "left",
        r_matrix: RMatrix | None = None,
        *,
        beta: RingElementLike | None = None,
        variables: VariablesLike | None = None,
        column_variables: VariablesLike | None = None,
        parameters: ParametersLike | None = None,
    ) -> RingElement:
        r"""
        Return the partition function with an R-vertex attached to the rows `i` and `i+1`.

        The boundary labels of those rows move to the outer ends of the R-vertex,
        which has the parameters `z_i, z_{i+1}`. If it is on the ``'right'``, the
        two rows change places, with their parameters and tables. The train argument
        says that the two sides agree. ``r_matrix`` is by default :meth:`r_matrix`; the other
        arguments are those of :meth:`partition_function`.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: M = ColoredFiveVertexModel([2, 1], [1, 2])
            sage: M.train_partition_function(1, 'left')
            beta*z1^2*z2^3 + z1*z2^3
            sage: M.train_partition_function(1, 'right')
            beta*z1^2*z2^3 + z1*z2^3
        """
        self._check_train()
        i = self._upper_row(i)
        on_left = arguments.option(side, "side", ("left", "right")) == "left"
        R = self.r_matrix(i) if r_matrix is None else r_matrix
        if not isinstance(R, RMatrix):
            raise TypeError(f"r_matrix must be an RMatrix, not {arguments.brief(R)}")
        weights = Evaluation(
            self._weighted_grid(), Given(beta, variables, column_variables, parameters), R
        )
        values = {**weights.parameters, **dict(zip(R._names, weights.by_row[i - 1 :]))}
        if not on_left:
            weights.exchange_rows(i)
        boundary = [list(places) for places in self._boundary]
        labels = boundary[SIDES.index(side)]
        upper_allows = allowed(labels[i - 1])
        lower_allows = allowed(labels[i])
        total = weights.ring.zero()
        for (lower_left, upper_left, upper_right, lower_right), weight in R._weights.items():
            left = (upper_left, lower_left)
            right = (upper_right, lower_right)
            (upper, lower), inner = (left, right) if on_left else (right, left)
            is_allowed = upper in upper_allows and lower in lower_allows
            if is_allowed and all(x in self._alphabet for x in inner):
                labels[i - 1 : i + 1] = inner
                lattice = self._lattice_with(self._vertices, None, boundary, weights.layout)
                rest = partition_sums.partition_function(weights, engine.fastest(lattice))
                total += reader.substitute(weight, values, weights.ring) * rest
        return total
