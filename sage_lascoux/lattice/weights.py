r"""
Boltzmann weights and R-matrices

A table gives a weight to each admissible labelling of the four edges at a
vertex. One table drives the listing and checking of states, the transfer
matrix and the Yang-Baxter equation.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping

from sage.structure.element import Matrix

from .._border import rings
from .._border.aliases import (
    IntegerLike,
    ParametersLike,
    PlainData,
    RingElement,
    RingElementLike,
    VariablesLike,
)
from .._border.specialization import Given
from .._kernel import progress
from ._integrability import wirings
from ._integrability.wirings import RRRFailure
from ._table import EmptyLike, Table, from_matrix
from ._transfer import row_matrix
from .exchange_operator import ExchangeOperator

__all__ = ["BoltzmannWeights", "RMatrix"]


class BoltzmannWeights(Table):
    r"""
    The weights of the vertices in one row of a lattice model: its L-matrix.

    INPUT:

    - ``weights`` -- a dict from ``(left, top, right, bottom)`` to polynomials or
      fractions, which may be symbolic, and may have algebraic numbers or decimals;
      labels are any hashable values, and a vertex that is absent has weight 0.
      It may also be a matrix in the layout of :meth:`matrix`.
    - ``z`` -- the generator that becomes `z_i` in row `i`, if the weights depend on the row
    - ``column_parameter`` -- a generator, say `y`, that becomes `y_j` in column `j`
    - ``empty`` -- the label that pictures do not draw as a strand, or a set of such
    - ``labels`` -- for a matrix, its labels in order; by default 0, 1, ...

    EXAMPLES::

        sage: from sage_lascoux import BoltzmannWeights
        sage: P.<t, z> = ZZ[]
        sage: L = BoltzmannWeights({(0, 0, 0, 0): 1, (1, 0, 1, 0): z + t}, z); L
        Boltzmann weights with row parameter z
        left  top  right  bottom  weight
           0    0      0       0  1
           1    0      1       0  t + z
        sage: L[1, 0, 1, 0], L[1, 1, 1, 1]
        (t + z, 0)
        sage: BoltzmannWeights(L.matrix(), z) == L
        True
        sage: BoltzmannWeights({(0, 0, 0, 0): 1, (1, 0, 1, 0): sqrt(2)})
        Boltzmann weights
        left  top  right  bottom  weight
           0    0      0       0  1
           1    0      1       0  sqrt2
    """

    _kind = "BoltzmannWeights"
    _sides = ("left", "top", "right", "bottom")

    def __init__(
        self,
        weights: Mapping[PlainData, RingElementLike] | Matrix,
        z: RingElement | None = None,
        column_parameter: RingElement | None = None,
        *,
        empty: EmptyLike = 0,
        labels: Iterable[Hashable] | None = None,
    ) -> None:
        roles = {}
        self._title = "Boltzmann weights"
        if z is not None:
            roles["z"] = z
            self._title += " with row parameter {}"
        if column_parameter is not None:
            if z is None:
                raise ValueError("weights with a column parameter need a row parameter z too")
            roles["column_parameter"] = column_parameter
            self._title += " and column parameter {}"
        super().__init__(from_matrix(weights, labels), roles, empty)

    def row_parameter(self) -> RingElement | None:
        r"""
        Return the generator `z`, or ``None``.

        EXAMPLES::

            sage: from sage_lascoux import FiveVertexModel
            sage: FiveVertexModel([1], 2).boltzmann_weights().row_parameter()
            z
        """
        return rings.generator(self._ring, self._names[0]) if self._names else None

    def column_parameter(self) -> RingElement | None:
        r"""
        Return the generator that varies with the column, or ``None``.

        EXAMPLES::

            sage: from sage_lascoux import BoltzmannWeights
            sage: P.<y, z> = ZZ[]
            sage: BoltzmannWeights({(1, 0, 1, 0): z - y}, z, y).column_parameter()
            y
        """
        return rings.generator(self._ring, self._names[1]) if len(self._names) > 1 else None

    @progress.watched("the transfer matrix")
    def transfer_matrix(
        self,
        columns: IntegerLike,
        left: Hashable = None,
        right: Hashable = None,
        periodic: bool = False,
        words: Iterable[Iterable[Hashable]] | None = None,
        *,
        bottom_words: Iterable[Iterable[Hashable]] | None = None,
        twist: Mapping[Hashable, RingElementLike] | None = None,
        beta: RingElementLike | None = None,
        variables: VariablesLike | None = None,
        column_variables: VariablesLike | None = None,
        parameters: ParametersLike | None = None,
    ) -> Matrix:
        r"""
        Return the matrix of the partition functions of one row.

        A *word* is a sequence of labels, one for each column. The matrix has a row for each word
        on the top, and a column for each word on the bottom. So the matrices of the rows of a
        model multiply from the top down.

        INPUT:

        - ``columns`` -- the length of the row; a column parameter `y` becomes ``y1``, ``y2``, ...
        - ``left``, ``right`` -- the labels at its ends; as in :class:`VertexModel`, a set
          allows several and ``None`` all
        - ``periodic`` -- whether the row closes up instead
        - ``words`` -- the words to use, in order; by default all words in the labels of the
          vertical edges, in lexicographic order
        - ``bottom_words`` -- the words for the columns, if they are others than for the rows
        - ``twist`` -- for a periodic row, a dict with a factor for the label on the edge that
          closes it; the factor of any other label is 1
        - ``beta``, ``variables``, ``column_variables``, ``parameters`` -- values, as in
          :meth:`VertexModel.partition_function`; ``variables`` lists one

        A matrix of polynomials is sparse. A matrix of numbers is dense unless it is too large for
        that, and lies over a ring in which Sage finds ``eigenvalues()``. So algebraic numbers are
        put in a number field, and doubles in ``RDF`` or ``CDF``.

        EXAMPLES::

            sage: from sage_lascoux import FiveVertexModel
            sage: L = FiveVertexModel([], 1).boltzmann_weights()
            sage: L.transfer_matrix(2, left=1, right=0)
            [0 0 0 0]
            [z 0 0 0]
            [1 0 0 0]
            [0 0 1 0]
            sage: L.transfer_matrix(2, periodic=True, words=[(0, 1), (1, 0)])
            [         z beta*z + 1]
            [beta*z + 1          z]
            sage: T = L.transfer_matrix(2, periodic=True, words=[(0, 1), (1, 0)], twist={1: 4},
            ....:                       beta=0, variables=[0])
            sage: T
            [0 1]
            [4 0]
            sage: sorted(T.eigenvalues())
            [-2, 2]
        """
        ends = row_matrix.read_ends(self, left, right, periodic, twist)
        given = Given(beta, variables, column_variables, parameters)
        return row_matrix.transfer_matrix(self, columns, ends, words, bottom_words, given)


class RMatrix(Table):
    r"""
    The weights of the vertex at which two rows cross.

    INPUT:

    - ``weights`` -- a dict from ``(lower_left, upper_left, upper_right,
      lower_right)`` to weights, or a matrix, as for :class:`BoltzmannWeights`
    - ``zi``, ``zj`` -- the generators for the row that rises from left to
      right, and for the row that falls
    - ``labels`` -- for a matrix, its labels in order; by default 0, 1, ...
    - ``empty`` -- the label that pictures do not draw as a strand, or a set of such

    EXAMPLES::

        sage: from sage_lascoux import RMatrix
        sage: P.<u, v> = QQ[]
        sage: RMatrix({('a', 'b', 'a', 'b'): v - u, ('a', 'a', 'a', 'a'): v / u}, u, v)
        R-matrix with row parameters u and v
        lower left  upper left  upper right  lower right  weight
                 a           a            a            a  v/u
                 a           b            a            b  -u + v
    """

    _kind = "RMatrix"
    _is_tilted = True
    _sides = ("lower left", "upper left", "upper right", "lower right")
    _title = "R-matrix with row parameters {} and {}"

    def __init__(
        self,
        weights: Mapping[PlainData, RingElementLike] | Matrix,
        zi: RingElement,
        zj: RingElement,
        labels: Iterable[Hashable] | None = None,
        *,
        empty: EmptyLike = 0,
    ) -> None:
        super().__init__(from_matrix(weights, labels), {"zi": zi, "zj": zj}, empty)

    def row_parameters(self) -> tuple[RingElement, ...]:
        r"""
        Return the generators `z_i` and `z_j`.

        EXAMPLES::

            sage: from sage_lascoux import FiveVertexModel
            sage: FiveVertexModel([1], 2).r_matrix().row_parameters()
            (zi, zj)
        """
        return tuple(rings.generator(self._ring, name) for name in self._names)

    @progress.watched("yang_baxter_failures")
    def yang_baxter_failures(self) -> list[RRRFailure]:
        r"""
        Return the boundaries at which three copies of R fail the Yang-Baxter equation.

        Three rows cross one another, and have `z_i, z_j, z_k` on the right from the top down.
        On the left side of the equation the upper two rows cross first, and on the right side
        the lower two. The list is empty if the equation holds.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: ColoredFiveVertexModel([], [1, 2, 3]).r_matrix().yang_baxter_failures()
            []
        """
        self._check_exact("the Yang-Baxter equation")
        return wirings.rrr_failures(self)

    def exchange_operator(
        self, upper: Hashable, lower: Hashable, side: str = "left", *, far: Hashable = None
    ) -> ExchangeOperator:
        r"""
        Return the operator on partition functions that exchanges the labels of two rows.

        The rows `i` and `i+1` have the labels ``upper`` and ``lower`` on the ``side``, which is
        ``'left'`` or ``'right'``. On the other side both have the label ``far``, by default
        the empty one. The two rows must have the same weights, whose R-matrix this is. If the
        train argument gives no operator, the error says why.

        EXAMPLES:

        These are the two operators of the paper::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: for model in ['atom', 'lascoux_prime']:
            ....:     R = ColoredFiveVertexModel([], [1, 2], model).r_matrix()
            ....:     print(R.exchange_operator(2, 1))
            (beta*zi*zj + zj)*d_i
            1 + (beta*zi*zj + zj)*d_i
            sage: R.exchange_operator(1, 2)
            Traceback (most recent call last):
            ...
            ValueError: there is no exchange operator, since R[2, 1, 2, 1] is 0,
            so the two labels cannot change places
        """
        return ExchangeOperator(self, upper, lower, side, far)
