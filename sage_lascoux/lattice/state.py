r"""
A state of a vertex model
"""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from math import prod

import numpy
from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.structure.element import Element, Matrix
from sage.structure.factorization import Factorization

from .._border import arguments, decimals
from .._border.aliases import (
    ParametersLike,
    PlainData,
    RingElement,
    RingElementLike,
    UserInput,
    VariablesLike,
)
from .._border.specialization import Given
from .._families.member import Member
from .._kernel import progress
from ..drawing import _captions, _raster, _text, _vertices
from ..drawing._captions import Markup
from ..drawing._scene import Scene
from ..drawing._vertices import Grid
from . import _domain_walls

__all__ = ["VertexModelState"]


def _name(given: UserInput) -> Markup:
    """Return the markup for what a user calls a label or a row."""
    return _captions.mathematics(given) or _captions.literal(given)


class _Pictured(Member):
    """An element that prints as the picture of a grid."""

    def _grid(self) -> Grid:
        raise NotImplementedError

    def _state(self) -> VertexModelState:
        """Return the state that this is, or that it marks."""
        raise NotImplementedError

    def _text(self, unicode: bool) -> list[str]:
        return _text.state(self._grid(), unicode)

    def _scene(self, labels: bool | None = None) -> Scene:
        state = self._state()
        model = state.parent()
        if prod(model._size) <= _raster.MOST_DRAWN_PLACES:
            return _vertices.state(self._grid(), labels)
        drawn = model._alphabet.drawn
        blank: list[Hashable] = [0] * 4
        vertices = [drawn(vertex.edges) if vertex.key else blank for vertex in model._lift.vertices]
        return _raster.of_vertices(state._numbers(), vertices, drawn(model._alphabet.labels))

    def _check_label(self, label: UserInput, place: str) -> None:
        self._state().parent()._alphabet.known(label, place)

    def _annotated(self, labels: bool | None, notes: dict[str, UserInput]) -> Scene:
        model = self._state().parent()
        rows, columns = model._size
        if rows * columns > _raster.MOST_DRAWN_PLACES:
            raise ValueError(f"this state is drawn in pixels, and has no room for {min(notes)}=")
        given = notes.get("names", {})
        if not isinstance(given, Mapping):
            raise TypeError(f"names must be a dict from labels, not {arguments.brief(given)}")
        known = [model._alphabet.known(label, "names=") for label in given]
        names = dict(zip(model._alphabet.drawn(known), map(_name, given.values())))
        row_names = None
        if "row_labels" in notes:
            row_names = [_name(x) for x in arguments.sequence(notes["row_labels"], "row_labels")]
            if len(row_names) != rows:
                raise ValueError(f"the state has {rows} rows, but row_labels has {len(row_names)}")
        highlight = arguments.places(notes.get("highlight", ()), "highlight")
        for r, c in highlight:
            if r > rows or c > columns:
                raise ValueError(f"highlight has {(r, c)}, but the state is {rows} by {columns}")
        grid = self._grid()._replace(names=names, row_names=row_names, highlight=highlight)
        return _vertices.state(grid, labels)

    def _repr_(self) -> str:
        model = self._state().parent()
        if not model._repr_option("element_ascii_art"):
            return f"{'State' if self is self._state() else 'Marked state'} of the {model}"
        return "\n".join(self._text(False))


class VertexModelState(_Pictured):
    r"""
    A state of a :class:`VertexModel`.

    In its text picture each edge shows its label, except that 0 is blank.
    Strands cross at ``+``, touch at ``/``, and turn at ``,`` and ``'``. A periodic
    line ends in ``~``. A state of
    over 1600 vertices prints as one line, and only ``pp()`` shows that picture. One
    of over 5000 plots with a pixel for each vertex.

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

    #: Whether two strands of one color are drawn as touching, rather than as crossing.
    _touching = False

    def _state(self) -> VertexModelState:
        return self

    def _numbers(self) -> numpy.ndarray:
        """Return the numbers of the vertices, by rows from the top left."""
        model = self.parent()
        return model._lattice.direction.grid_of(self._data, model._lattice.size)

    def _edges(self) -> tuple[list[list[Hashable]], list[list[Hashable]]]:
        """Return the vertical and the horizontal edges."""
        return self.parent()._lift.edges(self._data)

    def _plain(self) -> PlainData:
        return self._edges()

    def _grid(self) -> Grid:
        model = self.parent()
        drawn = model._alphabet.drawn
        down, across = self._edges()
        vertical = [drawn(row) for row in down]
        horizontal = [drawn(row) for row in across]
        labels = drawn(model._alphabet.labels)
        outline = model._lift.outline
        return Grid(vertical, horizontal, labels, touching=self._touching, outline=outline)

    def vertical_edges(self) -> list[list[Hashable]]:
        r"""
        Return the labels of the vertical edges: `n + 1` rows of `m`, from the top left.

        Here and in :meth:`horizontal_edges`, an edge below a diagonal is ``None``.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: ColoredFiveVertexModel([1], [1, 2]).ground_state().vertical_edges()
            [[1, 0, 2], [1, 0, 0], [0, 0, 0]]
        """
        vertical, _ = self._edges()
        return vertical

    def horizontal_edges(self) -> list[list[Hashable]]:
        r"""
        Return the labels of the horizontal edges: `n` rows of `m + 1`, from the top left.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: ColoredFiveVertexModel([1], [1, 2]).ground_state().horizontal_edges()
            [[2, 2, 2, 0], [1, 0, 0, 0]]
        """
        _, horizontal = self._edges()
        return horizontal

    def height_function(self) -> Matrix:
        r"""
        Return the matrix whose entry ``[i, j]`` counts the paths on `j` edges below row `i`.

        Those are the first `j` vertical edges, and `i = 0` is the top boundary. An edge that
        is not empty is one path, whatever its color. But if the weights conserve labels only as
        numbers, as those of higher spin do, then a label is a number of paths, or a tuple of such.
        For colored bosons, a tuple counts the paths of each color.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: ColoredFiveVertexModel([1], [1, 2]).ground_state().height_function()
            [0 1 1 2]
            [0 1 1 1]
            [0 0 0 0]
        """
        model = self.parent()
        paths = {label: model._alphabet.paths(label) for label in model._alphabet.labels}
        rows, columns = model._size
        counts = numpy.zeros((rows + 1, columns + 1), dtype=object)
        counts[:, 1:] = [[paths.get(label, 0) for label in row] for row in self.vertical_edges()]
        return matrix(ZZ, rows + 1, columns + 1, counts.cumsum(axis=1).ravel().tolist())

    def to_alternating_sign_matrix(self) -> Element:
        r"""
        Return Sage's ``AlternatingSignMatrix`` of a state of six vertices with domain walls.

        An entry is 1 where the label of a column changes from that of the top to that of the
        bottom, and -1 where it changes back. Call the model on the matrix for the inverse.

        EXAMPLES::

            sage: from sage_lascoux import BoltzmannWeights, VertexModel
            sage: ice = [(0, 0, 0, 0), (1, 1, 1, 1), (0, 1, 0, 1), (1, 0, 1, 0),
            ....:        (1, 1, 0, 0), (0, 0, 1, 1)]
            sage: L = BoltzmannWeights(dict.fromkeys(ice, 1))
            sage: V = VertexModel(L, [1] * 3, [1] * 3, [0] * 3, [0] * 3)
            sage: A = V[2].to_alternating_sign_matrix(); A
            [0 1 0]
            [1 0 0]
            [0 0 1]
            sage: V(A) == V[2]
            True
        """
        return _domain_walls.to_matrix(self.parent()._description, *self._edges())

    def _vertex_type(self, vertex: tuple[Hashable, ...]) -> Hashable:
        return vertex or None

    def vertex_types(self) -> list[list[Hashable]]:
        r"""
        Return the vertices by row, each as its ``(left, top, right, bottom)``.

        A five-vertex model gives the paper's names instead: ``'a1'``, ``'a2'``,
        ``'b1'``, ``'b2'``, ``'c1'``, and with colors also ``'b1_dagger'``,
        ``'b1_prime'`` and ``'b1_circle'``. A place with no vertex gives ``None``, and one on
        a diagonal gives its ``(top, right)``.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: ColoredFiveVertexModel([1], [1, 2]).ground_state().vertex_types()
            [['b1_dagger', 'b2', 'c1'], ['c1', 'a1', 'a1']]
        """
        lift = self.parent()._lift
        types = [self._vertex_type(key) for key in lift.keys]
        own_columns = slice(lift.margin, lift.margin + lift.columns)
        return [[types[k] for k in row[own_columns]] for row in lift.split(self._data)]

    @progress.watched("multiplying the weights")
    @decimals.rounded_once
    def weight(
        self,
        *,
        beta: RingElementLike | None = None,
        variables: VariablesLike | None = None,
        column_variables: VariablesLike | None = None,
        parameters: ParametersLike | None = None,
    ) -> RingElement:
        r"""
        Return the product of the weights of the vertices.

        The arguments are those of :meth:`VertexModel.partition_function`. Values
        are put in before the product is taken.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: ColoredFiveVertexModel([4, 2, 1], [2, 3, 1])[2].weight()
            beta*z1^4*z2^2*z3^2 + z1^3*z2^2*z3^2
        """
        model = self.parent()
        weights = model._evaluation(Given(beta, variables, column_variables, parameters))
        return weights.product(model._lattice.ordered.places, self._data)

    def _caption(self) -> Markup:
        return _captions.factored(self.factored_weight())

    @progress.watched("factoring the weights")
    def factored_weight(
        self,
        *,
        beta: RingElementLike | None = None,
        variables: VariablesLike | None = None,
        column_variables: VariablesLike | None = None,
        parameters: ParametersLike | None = None,
    ) -> Factorization:
        r"""
        Return :meth:`weight` as a ``Factorization``, without expanding it.

        EXAMPLES::

            sage: from sage_lascoux import FiveVertexModel
            sage: FiveVertexModel([2], 3).first().factored_weight()
            z3^2 * (beta*z2 + 1) * (beta*z1 + 1)
        """
        model = self.parent()
        weights = model._evaluation(Given(beta, variables, column_variables, parameters))
        return weights.factored(model._lattice.ordered.places, self._data)
