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
    PlainData,
    RingElement,
    RingElementLike,
)
from .._kernel import progress
from ._integrability import wirings
from ._integrability.wirings import RRRFailure
from ._table import EmptyLike, Table
from ._transfer import row_matrix
from .exchange_operator import ExchangeOperator

__all__ = ["BoltzmannWeights", "RMatrix"]


class BoltzmannWeights(Table):
    r"""
    The weights of the vertices in one row of a lattice model: its L-matrix.

    INPUT:

    - ``weights`` -- a dict from ``(left, top, right, bottom)`` to elements of a
      polynomial ring or its fraction field, or to symbolic rational functions;
      labels are any hashable values, and a vertex that is absent has weight 0
    - ``z`` -- the generator that becomes `z_i` in row `i`
    - ``column_parameter`` -- a generator, say `y`, that becomes `y_j` in column `j`
    - ``empty`` -- the label that pictures do not draw as a strand, or a set of such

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
    """

    _kind = "BoltzmannWeights"
    _sides = ("left", "top", "right", "bottom")

    def __init__(
        self,
        weights: Mapping[PlainData, RingElementLike],
        z: RingElement,
        column_parameter: RingElement | None = None,
        *,
        empty: EmptyLike = 0,
    ) -> None:
        roles = {"z": z}
        self._title = "Boltzmann weights with row parameter {}"
        if column_parameter is not None:
            roles["column_parameter"] = column_parameter
            self._title += " and column parameter {}"
        super().__init__(weights, roles, empty)

    def row_parameter(self) -> RingElement:
        r"""
        Return the generator `z`.

        EXAMPLES::

            sage: from sage_lascoux import FiveVertexModel
            sage: FiveVertexModel([1], 2).boltzmann_weights().row_parameter()
            z
        """
        return rings.generator(self._ring, self._names[0])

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
    ) -> Matrix:
        r"""
        Return the sparse matrix of the partition functions of one row.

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
        """
        return row_matrix.transfer_matrix(self, columns, left, right, periodic, words)


class RMatrix(Table):
    r"""
    The weights of the vertex at which two rows cross.

    INPUT:

    - ``weights`` -- a dict from ``(lower_left, upper_left, upper_right,
      lower_right)`` to weights, as for :class:`BoltzmannWeights`
    - ``zi``, ``zj`` -- the generators for the row that rises from left to
      right, and for the row that falls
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
        weights: Mapping[PlainData, RingElementLike],
        zi: RingElement,
        zj: RingElement,
        *,
        empty: EmptyLike = 0,
    ) -> None:
        super().__init__(weights, {"zi": zi, "zj": zj}, empty)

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
