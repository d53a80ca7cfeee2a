r"""
K-matrices

A K-matrix gives the weights of a place that has only two edges. That is a
U-turn, which joins the ends of two rows, or a place on the diagonal of a
triangle, which joins a column to a row.
"""

from __future__ import annotations

from collections.abc import Mapping

from sage.matrix.constructor import matrix
from sage.structure.element import Matrix

from .._border import rings
from .._border.aliases import PlainData, RingElement, RingElementLike
from ..drawing import _captions, _relations, _scene
from ._table import EmptyLike, Table

__all__ = ["KMatrix"]


class KMatrix(Table):
    r"""
    The weights of a U-turn, or of a place on a diagonal.

    INPUT:

    - ``weights`` -- a dict from ``(upper, lower)`` to weights, as for
      :class:`BoltzmannWeights`; on a diagonal the two labels are those of the top
      and of the right edge
    - ``z`` -- the generator that becomes the variable of its row, or of its pair of rows, if the
      weights depend on that
    - ``empty`` -- the label that pictures do not draw as a strand, or a set of such

    EXAMPLES::

        sage: from sage_lascoux import KMatrix
        sage: z = polygen(ZZ, 'z')
        sage: K = KMatrix({(0, 0): 1, (1, 1): z}, z); K
        K-matrix with row parameter z
        upper  lower  weight
            0      0  1
            1      1  z
        sage: K[1, 1], K[0, 1]
        (z, 0)
    """

    _kind = "KMatrix"
    _sides = ("upper", "lower")

    def __init__(
        self,
        weights: Mapping[PlainData, RingElementLike],
        z: RingElement | None = None,
        *,
        empty: EmptyLike = 0,
    ) -> None:
        self._title = "K-matrix" if z is None else "K-matrix with row parameter {}"
        super().__init__(weights, {} if z is None else {"z": z}, empty)

    def _scene(self, labels: bool | None = None) -> _scene.Scene:
        drawn = self._alphabet.drawn
        cells = []
        for ends, weight in self._weights.items():
            turn = _relations.u_turns(drawn(ends), drawn(self._labels), labels is not False)
            cells.append(_scene.stack([turn, _scene.caption(_captions.factored(weight))]))
        return _scene.grid(cells)

    def row_parameter(self) -> RingElement | None:
        r"""
        Return the generator `z`, or ``None``.

        EXAMPLES::

            sage: from sage_lascoux import KMatrix
            sage: KMatrix({(0, 0): 1}, polygen(ZZ, 'u')).row_parameter()
            u
        """
        return rings.generator(self._ring, self._names[0]) if self._names else None

    def matrix(self, sparse: bool = False) -> Matrix:
        r"""
        Return the matrix with a row for each upper label, and a column for each lower one.

        EXAMPLES::

            sage: from sage_lascoux import KMatrix
            sage: z = polygen(ZZ, 'z')
            sage: KMatrix({(0, 1): z, (1, 0): 1}, z).matrix()
            [0 z]
            [1 0]
        """
        size = len(self._labels)
        if not sparse:
            self._check_dense(size)
        index = self._index
        entries = {(index[a], index[b]): weight for (a, b), weight in self._weights.items()}
        return matrix(self._ring, size, size, entries, sparse=sparse)
