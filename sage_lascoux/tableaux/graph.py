r"""
Crystal graphs that draw their tableaux
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from sage.graphs.digraph import DiGraph
from sage.rings.integer_ring import ZZ

from .._border.aliases import PlainData, Reduction, UserInput
from ..drawing import _display, _formats
from ..drawing._arrows import Arrow
from ..drawing._display import Plotted
from ..drawing._scene import Scene
from ._crystals import crystal_graphs
from .set_valued_tableau import SetValuedTableau

if TYPE_CHECKING:
    from sage.plot.graphics import Graphics

__all__ = ["TableauGraph"]


def _label(arrow: Arrow) -> PlainData:
    return ("K", ZZ(arrow.number)) if arrow.is_k else ZZ(arrow.number)


class TableauGraph(Plotted, DiGraph):
    r"""
    A ``DiGraph`` of crystal operators on set-valued tableaux, as ``digraph()`` returns it.

    An arrow of `f_i` has the label `i`, and one of the K-operator has ``('K', i)``. A notebook,
    ``plot()`` and ``latex`` draw the tableaux, with a color for each `i` and with dashed K-arrows.
    Sage draws the graph instead if it has over 1000 vertices, or if you add other arrows to it.
    It is saved as a plain ``DiGraph``.

    EXAMPLES::

        sage: from sage_lascoux import SetValuedTableaux
        sage: G = SetValuedTableaux([1], 2).digraph(k_theoretic=True)
        sage: G.edges(sort=True, key=str)
        [([[1]], [[2]], 1), ([[1]], [[{1, 2}]], ('K', 1))]
        sage: print(latex(G))
        \begin{tikzpicture}...
    """

    @classmethod
    def _of(cls, vertices: list[SetValuedTableau], arrows: Iterable[Arrow]) -> TableauGraph:
        edges = [(vertices[x.tail], vertices[x.tip], _label(x)) for x in arrows]
        return cls([vertices, edges], format="vertices_and_edges")

    def __reduce__(self) -> Reduction:
        data = [list(self), list(self.edge_iterator())]
        return DiGraph, (data, None, self.allows_loops(), "vertices_and_edges")

    def _own_arrows(self) -> tuple[list[SetValuedTableau], list[Arrow]] | None:
        """Return the vertices and the arrows, unless the graph is one for Sage to draw."""
        if len(self) > crystal_graphs.MOST_DRAWN:
            return None
        if not all(isinstance(x, SetValuedTableau) for x in self):
            return None
        vertices = sorted(self, key=lambda x: (x.excess(), x._data))
        arrows = []
        for arrow in crystal_graphs.arrows(vertices, "K"):
            if self.has_edge(vertices[arrow.tail], vertices[arrow.tip], _label(arrow)):
                arrows.append(arrow)
        return (vertices, arrows) if len(arrows) == self.size() else None

    def _scene(self, labels: bool | None = None) -> Scene:
        crystal_graphs.check_size(len(self))
        own = self._own_arrows()
        if own is None:
            raise ValueError("this graph has other vertices or arrows: draw DiGraph(G) instead")
        vertices, arrows = own
        sort: crystal_graphs.Sort = "K" if any(x.is_k for x in arrows) else "crystal"
        return crystal_graphs.scene(vertices, sort, labels, arrows)

    def _displayed_scene(self) -> Scene | None:
        return None if self._own_arrows() is None else self._scene()

    def _repr_svg_(self) -> str | None:
        scene = self._displayed_scene()
        return None if scene is None else _formats.svg(scene)

    def _latex_(self) -> str:
        if _display.for_mathjax():
            return _display.latex_of_text(repr(self))
        scene = self._displayed_scene()
        return DiGraph._latex_(self) if scene is None else _display.latex_of_scene(scene)

    def plot(self, labels: bool | None = None, **options: UserInput) -> Graphics:
        r"""
        Return the picture. With an option of Sage's graphs, such as ``layout``, Sage draws it.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: SetValuedTableaux([2, 2], 3).digraph(k_theoretic=True).plot(colors='bw')
            Graphics object consisting of ... graphics primitives
        """
        from sage.graphs.graph_plot import graphplot_options

        if set(options).isdisjoint(graphplot_options) and self._own_arrows() is not None:
            return Plotted.plot(self, labels, **options)
        return DiGraph.plot(self, **options)
