r"""
Boltzmann weights and R-matrices

A table gives a weight to each admissible labelling of the four edges at a
vertex. One table drives the listing and checking of states, the transfer
matrix and the Yang-Baxter equation.
"""

from __future__ import annotations

from collections.abc import Mapping

from .._border import rings, storage
from .._border.aliases import (
    PlainData,
    RingElement,
    RingElementLike,
)
from ._tables.table import EmptyLike, Table, reader_of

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


storage.readers["BoltzmannWeights"] = reader_of(BoltzmannWeights)
storage.readers["RMatrix"] = reader_of(RMatrix)
