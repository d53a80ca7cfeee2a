r"""
Vertex models on a rectangle

A state labels the inner edges of a grid, whose boundary labels are fixed, so
that every vertex has a nonzero weight. Its weight is the product of these,
with `z = z_i` in row `i` from the top. The partition function is the sum of
the weights of all states.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.integer import Integer

from .._border import arguments, reader, sizes, storage
from .._border.aliases import IntegerLike, RingElement, RingElementLike, VariablesLike
from .._families.family import Family
from .._families.paths import Label, Paths
from .._kernel import budget, progress
from . import _sweep
from ._transfer import Evaluation
from .solver import solve_yang_baxter
from .state import VertexModelState
from .weights import BoltzmannWeights, RMatrix

__all__ = ["VertexModel"]

_SIDES = ("left", "top", "right", "bottom")
_Labels = tuple[Hashable, ...]


class VertexModel(Family):
    r"""
    The states of a grid with given weights and boundary labels.

    INPUT:

    - ``weights`` -- :class:`BoltzmannWeights`
    - ``left``, ``right`` -- labels from the top down
    - ``top``, ``bottom`` -- labels from left to right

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

    TESTS::

        sage: TestSuite(V).run()
    """

    Element: Any = VertexModelState

    @staticmethod
    def __classcall_private__(
        cls: type,
        weights: BoltzmannWeights,
        left: Iterable[Hashable],
        top: Iterable[Hashable],
        right: Iterable[Hashable],
        bottom: Iterable[Hashable],
    ) -> VertexModel:
        if not isinstance(weights, BoltzmannWeights):
            raise TypeError(f"the weights must be BoltzmannWeights, not {arguments.brief(weights)}")
        boundary = []
        for side, given in zip(_SIDES, (left, top, right, bottom)):
            name = f"the {side} boundary"
            labels = arguments.sequence(list(given) if isinstance(given, str) else given, name)
            boundary.append(
                tuple(weights._known(x, f"place {k} of {name}") for k, x in enumerate(labels, 1))
            )
        for a, b in ((0, 2), (1, 3)):
            if len(boundary[a]) != len(boundary[b]):
                raise ValueError(
                    f"the {_SIDES[a]} and {_SIDES[b]} boundaries have unequal lengths: "
                    f"{len(boundary[a])} and {len(boundary[b])}"
                )
        return Family.__classcall__(cls, weights, *boundary)

    def __init__(self, weights: Any, left: Any, top: Any, right: Any, bottom: Any) -> None:
        self._table, self._boundary = weights, (left, top, right, bottom)
        self._size = len(left), len(top)
        budget.check(self._size[0] * self._size[1], "this grid")
        #: A state is a tuple of indices into this list, in the order in which it is swept.
        self._vertices = list(weights._weights)
        self._from_right = _sweep.is_better_from_right(self._indexed(self._vertices))
        super().__init__()

    def _repr_(self) -> str:
        return "Vertex model on {} rows and {} columns".format(*self._size)

    def _repr_option(self, key: str) -> Any:
        return key == "element_ascii_art" or super()._repr_option(key)

    def __reduce__(self) -> tuple[Any, ...]:
        return storage.reduction("VertexModel", self._table, *self._boundary)

    def _indexed(self, rows: Sequence[_Labels]) -> list[tuple[int, ...]]:
        return [tuple(self._table._index[label] for label in row) for row in rows]

    def _paths_with(self, vertices: Sequence[_Labels]) -> Paths:
        boundary, labels = self._indexed(self._boundary), len(self._table._labels)
        return _sweep.paths(self._indexed(vertices), labels, boundary, self._from_right)

    def _make_paths(self) -> Paths:
        return self._paths_with(self._vertices)

    def _from_path(self, path: Label) -> VertexModelState:
        return self._new(path)

    def _to_path(self, x: VertexModelState) -> Label:
        return x._data

    def _split(self, path: Label) -> list[Label]:
        """Cut a path into rows that run from the left."""
        rows, columns = self._size
        step = -1 if self._from_right else 1
        return [path[r * columns : (r + 1) * columns][::step] for r in range(rows)]

    def _join(self, rows: Sequence[Sequence[int]]) -> Label:
        """Invert ``_split``."""
        step = -1 if self._from_right else 1
        return tuple(vertex for row in rows for vertex in row[::step])

    @lazy_attribute
    def _numbers(self) -> dict[_Labels, int]:
        return {vertex: k for k, vertex in enumerate(self._vertices)}

    def _read_edges(self, edges: Any, name: str, rows: int, length: int) -> list[_Labels]:
        result = [
            arguments.sequence(row, f"a row of {name}") for row in arguments.sequence(edges, name)
        ]
        if [len(row) for row in result] != [length] * rows:
            raise ValueError(f"{name} must be {rows} rows of {length} labels")
        return [
            tuple(
                self._table._known(x, f"row {r}, place {c} of {name}") for c, x in enumerate(row, 1)
            )
            for r, row in enumerate(result, 1)
        ]

    def _may_be_member(self, x: Any) -> bool:
        return isinstance(x, (VertexModelState, list, tuple))

    def _element_constructor_(self, vertical: Any, horizontal: Any = None) -> VertexModelState:
        if isinstance(vertical, VertexModelState):
            vertical = vertical._plain()
        if horizontal is None:
            pair = arguments.sequence(vertical, "a state")
            if len(pair) != 2:
                raise ValueError("a state is given by its vertical and its horizontal edges")
            vertical, horizontal = pair
        rows, columns = self._size
        down = self._read_edges(vertical, "the vertical edges", rows + 1, columns)
        across = self._read_edges(horizontal, "the horizontal edges", rows, columns + 1)
        found = [row[0] for row in across], down[0], [row[-1] for row in across], down[-1]
        for side, labels, fixed in zip(_SIDES, found, self._boundary):
            for k, (label, wanted) in enumerate(zip(labels, fixed), 1):
                if label != wanted:
                    line = "row" if side in ("left", "right") else "column"
                    raise ValueError(
                        f"the {side} boundary has {label!r} in {line} {k}, but must have {wanted!r}"
                    )
        numbers = []
        for r in range(rows):
            row = list(zip(across[r], down[r], across[r][1:], down[r + 1]))
            for c, vertex in enumerate(row):
                if vertex not in self._numbers:
                    raise ValueError(
                        f"the vertex in row {r + 1}, column {c + 1} is not admissible: "
                        f"its (left, top, right, bottom) is {vertex}"
                    )
            numbers.append([self._numbers[vertex] for vertex in row])
        return self._from_path(self._join(numbers))

    @lazy_attribute
    def _generic(self) -> Evaluation:
        return Evaluation(self._table, self._size, self._from_right)

    def _evaluation(self, *given: Any) -> Evaluation:
        if all(value is None for value in given):
            return self._generic
        return Evaluation(self._table, self._size, self._from_right, given)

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

    def boundary(self) -> dict[str, list[Hashable]]:
        r"""
        Return the boundary labels, as keyword arguments for :class:`VertexModel`.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: ColoredFiveVertexModel([1], [2, 1, 3]).boundary()
            {'bottom': [0, 0, 0, 0], 'left': [2, 3, 1], 'right': [0, 0, 0], 'top': [1, 2, 0, 3]}
        """
        return dict(sorted(zip(_SIDES, map(list, self._boundary))))

    def boltzmann_weights(self) -> BoltzmannWeights:
        r"""
        Return the table of weights.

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
        return self._table

    def r_matrix(self) -> RMatrix:
        r"""
        Return the R-matrix that satisfies the RLL relation with the weights.

        A five-vertex model gives the table of the paper. Any other model
        solves for it, and the solution must be unique up to a scalar.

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
        return self._r_matrix()

    def _r_matrix(self) -> RMatrix:
        solutions = solve_yang_baxter(self._table)
        if len(solutions) != 1:
            raise ValueError(
                f"the R-matrices of these weights form a space of dimension {len(solutions)}: "
                "see solve_yang_baxter"
            )
        return solutions[0]

    def partition_function(
        self,
        algorithm: str | None = None,
        *,
        beta: RingElementLike | None = None,
        variables: VariablesLike | None = None,
        column_variables: VariablesLike | None = None,
    ) -> RingElement:
        r"""
        Return the sum of the weights of all states.

        INPUT:

        - ``algorithm`` -- ``'transfer'`` (the default), which lists no state, or ``'states'``
        - ``beta`` -- a value for the parameter named ``beta``
        - ``variables`` -- values for the row parameters, by default ``z1``, ``z2``, ...
        - ``column_variables`` -- values for the column parameter, by default
          its name with the number of the column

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
        weights = self._evaluation(beta, variables, column_variables)
        self._check_expansion(weights)
        if algorithm == "states":
            remedy = "the default algorithm='transfer' visits no states"
            with self._visit("the sum over the states", remedy) as task:
                summands = (weights.product(0, path) for path in progress.each(self._paths, task))
                return sizes.total(summands, weights.ring)
        return weights.partition_function(self._paths)

    def train_partition_function(
        self,
        i: IntegerLike,
        side: str = "left",
        r_matrix: RMatrix | None = None,
        *,
        beta: RingElementLike | None = None,
        variables: VariablesLike | None = None,
        column_variables: VariablesLike | None = None,
    ) -> RingElement:
        r"""
        Return the partition function with an R-vertex attached to the rows `i` and `i+1`.

        The boundary labels of those rows move to the outer ends of the R-vertex,
        which has the parameters `z_i, z_{i+1}`. If it is on the ``'right'``, the
        two rows have `z_{i+1}` above `z_i`. The train argument says that the two
        sides agree. ``r_matrix`` is by default :meth:`r_matrix`; the other
        arguments are those of :meth:`partition_function`.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: M = ColoredFiveVertexModel([2, 1], [1, 2])
            sage: M.train_partition_function(1, 'left')
            beta*z1^2*z2^3 + z1*z2^3
            sage: M.train_partition_function(1, 'right')
            beta*z1^2*z2^3 + z1*z2^3
        """
        i = arguments.integer(i, "the row i", 1)
        if i >= self._size[0]:
            raise ValueError(f"the model has {self._size[0]} rows, so it has no row {i + 1}")
        on_left = arguments.option(side, "side", ("left", "right")) == "left"
        R = self.r_matrix() if r_matrix is None else r_matrix
        if not isinstance(R, RMatrix):
            raise TypeError(f"r_matrix must be an RMatrix, not {arguments.brief(R)}")
        given = beta, variables, column_variables
        weights = Evaluation(self._table, self._size, self._from_right, given, R)
        values = {**weights.parameters, **dict(zip(R._names, weights.by_row[i - 1 :]))}
        if not on_left:
            weights = weights.with_rows_exchanged(i)
        boundary, total = self.boundary(), weights.ring.zero()
        outer = boundary[side][i - 1 : i + 1]
        for (lower_left, upper_left, *right), weight in R._weights.items():
            ends = [[upper_left, lower_left], right][:: 1 if on_left else -1]
            if ends[0] == outer and all(label in self._table._index for label in ends[1]):
                boundary[side][i - 1 : i + 1] = ends[1]
                rest = weights.partition_function(VertexModel(self._table, **boundary)._paths)
                total += reader.substitute(weight, values, weights.ring) * rest
        return total


storage.readers["VertexModel"] = VertexModel
