r"""
Vertex models

A state labels the edges of a grid, as its boundaries allow, so that every
vertex has a nonzero weight. Its weight is the product of these,
with `z = z_i` in row `i` from the top. The partition function is the sum of
the weights of all states.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import partial
from math import prod
from typing import Optional, Union

from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.integer import Integer

from .._border import arguments, decimals, exactness, signatures, sizes, storage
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
from .._families.family import Family
from .._families.paths import Label
from .._kernel import progress
from ..drawing import _raster
from ..drawing._display import Figure
from . import _domain_walls
from ._alphabet import Alphabet
from ._enumerator import BySweeps
from ._geometry import description, lifting
from ._geometry.description import SIDES
from ._geometry.lifting import Lift
from ._geometry.rectangle import Lattice, kept
from ._integrability import train
from ._sampling import markov
from ._transfer import partition_sums
from ._transfer.evaluation import Evaluation
from .k_matrix import KMatrix
from .state import VertexModelState
from .weights import BoltzmannWeights, RMatrix

__all__ = ["VertexModel"]

WeightsLike = Union[
    BoltzmannWeights, Sequence[UserInput], Callable[[int, int], Optional[BoltzmannWeights]]
]
SideLike = Union[Iterable[UserInput], KMatrix, None]


#: A model with at most so many vertices is summed exactly at doubles, and rounded once.
_MOST_EXACT_VERTICES = 64


class VertexModel(Family):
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

    Call the model on the vertical and the horizontal edges of a state to make it. A model with
    domain walls also takes an ``AlternatingSignMatrix``, or a state of Sage's ``SixVertexModel``.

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
        model = description.read(weights, sides, diagonal, periodic, (rows, columns))
        return Family.__classcall__(cls, model)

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
        # A named model passes its tables and sides here. If VertexModel itself was called, then
        # ``weights`` is their description by now.
        sides = left, top, right, bottom
        self._description = description.read(weights, sides, diagonal, periodic, (rows, columns))
        self._size = self._description.size()
        self._alphabet = Alphabet.of(self._description.tables)
        super().__init__()

    def _repr_(self) -> str:
        name = "Vertex model on {} rows and {} columns".format(*self._size)
        features = self._description.features()
        return f"{name} with {features}" if features else name

    def _repr_option(self, key: str) -> bool:
        if key == "element_ascii_art":
            rows, columns = self._size
            return rows * columns <= _raster.MOST_PRINTED_PLACES
        return super()._repr_option(key)

    def __reduce__(self) -> Reduction:
        layout = self._description.layout
        keywords = self._description.keywords()
        if self._description.features():
            return storage.reduction("LiftedModel", layout, self._size, keywords)
        # A label may be a set itself, but never a Python set, which has no hash.
        return storage.reduction("VertexModel", layout, *(tuple(keywords[x]) for x in SIDES))

    @lazy_attribute
    def _lift(self) -> Lift:
        return lifting.of(self._description.without_sides())

    @lazy_attribute
    def _lattice(self) -> Lattice:
        return self._lift.lattice(self._description.sides)

    def _make_enumerator(self) -> BySweeps:
        return BySweeps(self)

    def _from_path(self, path: Label) -> VertexModelState:
        return self._new(kept(path))

    def _may_be_member(self, x: object) -> bool:
        return isinstance(x, (VertexModelState, list, tuple, *_domain_walls.CLASSES))

    def _element_constructor_(
        self, vertical: UserInput, horizontal: UserInput = None
    ) -> VertexModelState:
        if isinstance(vertical, VertexModelState):
            vertical = vertical._plain()
        elif isinstance(vertical, _domain_walls.CLASSES):
            vertical = _domain_walls.edges(self._description, vertical)
        return self._from_path(self._lift.read(self._description.sides, vertical, horizontal))

    def _evaluation(self, given: Given) -> Evaluation:
        """Return the weights at the given values, in which what is not given is a generator."""
        return self._lift.generic if given.is_generic() else self._lift.evaluation(given)

    def _weights_at(self, given: Given) -> Evaluation:
        """Return the weights for a random choice, in which what is not given is 1."""
        return self._lift.evaluation(given, default=1)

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
        return dict(sorted(self._description.keywords().items()))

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
        if isinstance(self._description.layout, BoltzmannWeights):
            return self._description.layout
        height, width = self._size
        rows = range(height) if row is None else [self._line(row, "row", height)]
        columns = range(width) if column is None else [self._line(column, "column", width)]
        tables = [self._description.row(r)[c] for r in rows for c in columns]
        found = {table for table in tables if table is not None}
        if not found:
            raise ValueError("the model has no vertex there")
        if len(found) > 1:
            raise ValueError(f"the model has {len(found)} tables there: give a row and a column")
        return found.pop()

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
        """Return the R-matrix of the rows i and i + 1. A named model may know it."""
        return train.r_matrix(self._description, i, truncated)

    @progress.watched("the transfer matrix")
    def _by_transfer(self, given: Given) -> RingElement:
        weights = self._evaluation(given)
        self._check_expansion(weights)
        return self._enumerator.total(weights)

    def _sums_in_doubles(self, algorithm: UserInput = None, **values: UserInput) -> bool:
        """Tell whether to put floats in as they are, since their fractions would take long."""
        if algorithm == "states" or prod(self._size) <= _MOST_EXACT_VERTICES:
            return False
        if not set(values) <= set(Given._fields):
            return False  # the call itself says what is wrong
        given = Given(**values)
        ring = self._evaluation(given).ring
        if decimals.wide_doubles(ring) is None:
            return False
        if not markov.may_apply(self._lattice):
            return True
        # Stochastic weights give a product at any size, but only exact ones show that they are.
        exact = given.mapped(lambda x, _: decimals.exact(x) if x - x == 0 else x)
        return markov.product(self._lattice, self._evaluation(exact)) is None

    @partial(decimals.rounded_once, unless=_sums_in_doubles)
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

        At doubles, a model of more than 64 vertices is summed in doubles. Weights of mixed signs
        may then cancel, and :doc:`/own_model` shows how balls detect that.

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
            sweep = self._enumerator.quickest
            paths = progress.each(sweep.paths, task)
            summands = (weights.product(sweep.places, path) for path in paths)
            return sizes.total(summands, weights.ring)

    @progress.watched("the transfer matrix")
    def partition_functions(
        self,
        side: str,
        *,
        beta: RingElementLike | None = None,
        variables: VariablesLike | None = None,
        column_variables: VariablesLike | None = None,
        parameters: ParametersLike | None = None,
    ) -> dict[tuple[Hashable, ...], RingElement]:
        r"""
        Return the partition function for each labelling of a side that the model leaves free.

        ``side`` is ``'left'``, ``'top'``, ``'right'`` or ``'bottom'``. The result is a dict, whose
        keys are the labels of that side from the top down or from the left. It leaves out the
        labellings whose sum is 0. One sweep finds all the sums. The other arguments are those of
        :meth:`partition_function`, but floats are put in as they are.

        EXAMPLES:

        One row of the five-vertex model gives the branching rule of a Grothendieck polynomial::

            sage: from sage_lascoux import FiveVertexModel, VertexModel
            sage: L = FiveVertexModel([], 1).boltzmann_weights()
            sage: V = VertexModel(L, left=[1], top=[1, 0, 0, 1], right=[0])
            sage: V.partition_functions('bottom')
            {(0, 0, 1, 0): beta*z1 + 1, (0, 1, 0, 0): beta*z1^2 + z1, (1, 0, 0, 0): z1^2}
        """
        side = arguments.option(side, "side", SIDES)
        if side in self._description.closure.closed_sides():
            features = self._description.features()
            raise ValueError(f"a model with {features} has no labels on its {side}")
        weights = self._evaluation(Given(beta, variables, column_variables, parameters))
        lift = self._lift
        number = SIDES.index(side)
        if 0 in lift.size:
            # There is no vertex, so a state is just the labels of its edges.
            self._check_list("this list of sums")
            counts = Counter(lift.side_of(state._data, number) for state in self)
            return {labels: weights.ring(count) for labels, count in counts.items()}
        sweep = self._lattice.open_sweep(number)
        found = partition_sums.partition_functions(weights, sweep)
        by_place = {tuple(sweep.direction.along(path)): total for path, total in found.items()}
        return {
            lift.labels_on(number, path): by_place[path]
            for path in sorted(by_place)
            if not exactness.is_zero(by_place[path])
        }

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
        R, i, on_left = self._train(i, side, r_matrix)
        given = Given(beta, variables, column_variables, parameters)
        return train.partition_function(self, R, i, on_left, given)

    def _train(self, i: UserInput, side: UserInput, R: UserInput) -> tuple[RMatrix, int, bool]:
        """Read the R-matrix and the upper row of a train argument, and whether R is on the left."""
        features = self._description.features()
        if features:
            raise ValueError(f"the train argument needs a rectangle, not {features}")
        i = self._upper_row(i)
        on_left = arguments.option(side, "side", ("left", "right")) == "left"
        R = self.r_matrix(i) if R is None else R
        if not isinstance(R, RMatrix):
            raise TypeError(f"r_matrix must be an RMatrix, not {arguments.brief(R)}")
        return R, i, on_left

    @progress.watched("finding a state")
    def train_picture(
        self, i: IntegerLike, side: str = "left", r_matrix: RMatrix | None = None
    ) -> Figure:
        r"""
        Return the picture of one state of :meth:`train_partition_function`, with its R-vertex.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: X = ColoredFiveVertexModel([2, 1], [1, 2]).train_picture(1, 'right'); X
            State with an R-vertex on the right of the rows 1 and 2
            sage: X.plot()
            Graphics object consisting of ... graphics primitives
        """
        return train.picture(self, *self._train(i, side, r_matrix))
