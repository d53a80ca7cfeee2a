r"""
A state of a vertex model
"""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

from .._border.aliases import RingElement, RingElementLike, VariablesLike
from .._families.member import Member
from ..drawing import _text, _vertices
from ..drawing._scene import Scene
from ..drawing._vertices import Grid

__all__ = ["VertexModelState"]


class _Pictured(Member):
    """An element that prints as the picture of a grid."""

    def _grid(self) -> Grid:
        raise NotImplementedError

    def _text(self, unicode: bool) -> list[str]:
        return _text.state(self._grid(), unicode)

    def _scene(self, labels: bool | None = None) -> Scene:
        return _vertices.state(self._grid(), labels)

    def _repr_(self) -> str:
        return "\n".join(self._text(False))


class VertexModelState(_Pictured):
    r"""
    A state of a :class:`VertexModel`.

    In its text picture each edge shows its label, except that 0 is blank.
    Strands cross at ``+``, touch at ``/``, and turn at ``,`` and ``'``.

    EXAMPLES::

        sage: from sage_lascoux import ColoredFiveVertexModel
        sage: S = ColoredFiveVertexModel([4, 2, 1], [2, 3, 1])[2]; S
                  1       2           3
        z1 -1---1-'   ,-3-+-3---3---3-'
                      3   2
        z2 -3---3---3-/-2-'   .   .   .
                      2
        z3 -2---2---2-'   .   .   .   .
        sage: unicode_art(S)
                  1       2           3
        z1 ─1───1─╯   ╭─3─┼─3───3───3─╯
                      3   2
        z2 ─3───3───3─╱─2─╯   ·   ·   ·
                      2
        z3 ─2───2───2─╯   ·   ·   ·   ·
    """

    _touching = False

    def _vertex_rows(self) -> list[list[tuple[Any, ...]]]:
        model = self.parent()
        return [[model._vertices[k] for k in row] for row in model._split(self._data)]

    def _plain(self) -> Any:
        return self.vertical_edges(), self.horizontal_edges()

    def _grid(self) -> Grid:
        vertical, horizontal = self._plain()
        return Grid(vertical, horizontal, self.parent()._table._labels, touching=self._touching)

    def vertical_edges(self) -> list[list[Hashable]]:
        r"""
        Return the labels of the vertical edges: `n + 1` rows of `m`, from the top left.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: ColoredFiveVertexModel([1], [1, 2]).ground_state().vertical_edges()
            [[1, 0, 2], [1, 0, 0], [0, 0, 0]]
        """
        below = [[vertex[3] for vertex in row] for row in self._vertex_rows()]
        return [list(self.parent()._boundary[1]), *below]

    def horizontal_edges(self) -> list[list[Hashable]]:
        r"""
        Return the labels of the horizontal edges: `n` rows of `m + 1`, from the top left.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: ColoredFiveVertexModel([1], [1, 2]).ground_state().horizontal_edges()
            [[2, 2, 2, 0], [1, 0, 0, 0]]
        """
        rows = zip(self.parent()._boundary[0], self._vertex_rows())
        return [[first, *(vertex[2] for vertex in row)] for first, row in rows]

    def _vertex_type(self, vertex: tuple[Any, ...]) -> Any:
        return vertex

    def vertex_types(self) -> list[list[Any]]:
        r"""
        Return the vertices by row, each as its ``(left, top, right, bottom)``.

        A five-vertex model gives the paper's names instead: ``'a1'``, ``'a2'``,
        ``'b1'``, ``'b2'``, ``'c1'``, and with colors also ``'b1_dagger'``,
        ``'b1_prime'`` and ``'b1_circle'``.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: ColoredFiveVertexModel([1], [1, 2]).ground_state().vertex_types()
            [['b1_dagger', 'b2', 'c1'], ['c1', 'a1', 'a1']]
        """
        return [[self._vertex_type(vertex) for vertex in row] for row in self._vertex_rows()]

    def weight(
        self,
        *,
        beta: RingElementLike | None = None,
        variables: VariablesLike | None = None,
        column_variables: VariablesLike | None = None,
    ) -> RingElement:
        r"""
        Return the product of the weights of the vertices.

        The arguments are those of :meth:`VertexModel.partition_function`.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: ColoredFiveVertexModel([4, 2, 1], [2, 3, 1])[2].weight()
            beta*z1^4*z2^2*z3^2 + z1^3*z2^2*z3^2
        """
        return self.parent()._evaluation(beta, variables, column_variables).product(0, self._data)
