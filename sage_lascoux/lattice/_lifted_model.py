"""
Vertex models with holes, U-turns, a diagonal or periodic lines.

``VertexModel`` returns one of these when its arguments ask for such a geometry. It keeps the size,
the labels and the sides that the user knows. But its lattice is that of its lift, which
``_geometry/lifting.py`` explains, so it counts, sums, ranks and samples as a rectangle does.
"""

from __future__ import annotations

from collections.abc import Hashable
from itertools import product

from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.integer_ring import ZZ

from .._border import storage
from .._border.aliases import PlainData, Reduction, SageClass, UserInput
from .._families import directory
from ..drawing._vertices import Grid, Outline
from ._geometry import lifting, typed_edges
from ._geometry.boundaries import SIDES, Description
from ._geometry.lifting import Lift
from ._geometry.rectangle import Lattice
from ._sampling.random_digits import NotApplicableError
from ._sampling.transfer_sampler import Sampler
from ._tables.edge_labels import Alphabet
from ._tables.table import Table
from ._transfer.evaluated_weights import Evaluation, WeightedGrid
from .state import VertexModelState
from .vertex_model import VertexModel
from .weights import BoltzmannWeights


class LiftedState(VertexModelState):
    r"""
    A state of a model with holes, U-turns, a diagonal or periodic lines.

    EXAMPLES::

        sage: from sage_lascoux import BoltzmannWeights, VertexModel
        sage: L = BoltzmannWeights({(1, 0, 1, 0): 1}, polygen(ZZ, 'z'))
        sage: VertexModel(L, top=[0, 0], rows=1, periodic='rows').first().horizontal_edges()
        [[1, 1, 1]]
    """

    def _edges(self) -> tuple[list[list[Hashable]], list[list[Hashable]]]:
        model = self.parent()
        if 0 in model._lift.size:
            return super()._edges()
        return model._lift.edges(model._split(self._data))

    def _vertex_rows(self) -> list[list[tuple[Hashable, ...]]]:
        model = self.parent()
        lift = model._lift
        own_columns = slice(lift.margin, lift.margin + lift.columns)
        rows = model._split(self._data)
        return [[lift.pieces[k].key for k in row[own_columns]] for row in rows]

    def _vertex_type(self, vertex: tuple[Hashable, ...]) -> Hashable:
        return vertex or None

    def _grid(self) -> Grid:
        return super()._grid()._replace(outline=self.parent()._outline)


class LiftedModel(VertexModel):
    r"""
    A vertex model that is not a plain rectangle.

    EXAMPLES::

        sage: from sage_lascoux import BoltzmannWeights, VertexModel
        sage: L = BoltzmannWeights({(1, 0, 1, 0): 1}, polygen(ZZ, 'z'))
        sage: VertexModel(L, rows=2, columns=3, periodic='both')
        Vertex model on 2 rows and 3 columns with periodic rows and columns
    """

    Element: SageClass = LiftedState

    def __init__(self, description: Description) -> None:
        self._description = description
        self._closure = description.closure
        super().__init__(description.layout, *description.sides)
        if not self._tables:
            # Every place is a hole. A table without vertices then stands for the labels.
            weights = {(label,) * 4: 0 for label in description.labels}
            self._tables = [BoltzmannWeights(weights, ZZ["z"].gen())]
            self._alphabet = Alphabet.of(self._tables)

    def _features(self) -> str:
        """Return the words for all that sets this model apart from a rectangle."""
        holes = ["places without a vertex"] if self._description.has_holes() else []
        return " and ".join(self._closure.features() + holes)

    def _repr_(self) -> str:
        return f"{super()._repr_()} with {self._features()}"

    def __reduce__(self) -> Reduction:
        arguments = self._boundary_arguments()
        return storage.reduction("LiftedModel", self._weights, self._size, arguments)

    def _boundary_arguments(self) -> dict[str, PlainData]:
        closure = self._closure
        result = super()._boundary_arguments()
        for side in closure.closed_sides():
            del result[side]
        result.update((side, list(turns)) for side, turns in closure.turns().items())
        if closure.diagonal is not None:
            result["diagonal"] = list(closure.diagonal)
        if closure.periodic is not None:
            result["periodic"] = closure.periodic
        rows, columns = self._size
        if "left" not in result and "right" not in result:
            result["rows"] = rows
        if "top" not in result and "bottom" not in result:
            result["columns"] = columns
        return result

    @lazy_attribute
    def _lift(self) -> Lift:
        return Lift(self._description, self._alphabet)

    @lazy_attribute
    def _lattice(self) -> Lattice:
        return self._lift.lattice()

    def _weighted_grid(self) -> WeightedGrid:
        lift = self._lift
        tables: list[Table] = [*self._tables, *self._closure.k_matrices()]
        rows = lift.row_variables()
        size = len(set(rows)), lift.columns
        keys = [piece.key for piece in lift.pieces]
        shared = rows, lift.column_variables()
        return WeightedGrid(size, tables, lift.table_layout(tables), keys, shared)

    def _from_edges(self, vertical: UserInput, horizontal: UserInput) -> VertexModelState:
        closure = self._closure
        lift = self._lift
        has_diagonal = closure.diagonal is not None
        down, across = typed_edges.read(
            vertical, horizontal, self._size, self._alphabet, has_diagonal
        )
        ends = typed_edges.ends(down, across)
        typed_edges.check_sides(ends, self._boundary, closure.closed_sides())
        typed_edges.check_closure(ends, closure)
        if 0 in lift.size:
            return self._from_path(self._indexed([*ends["left"], *ends["top"]]))
        for r, c in product(range(lift.rows), range(lift.columns)):
            vertex = across[r][c], down[r][c], across[r][c + 1], down[r + 1][c]
            role = lift.role(r, c)
            if role.name == lifting.ON_DIAGONAL:
                typed_edges.check_diagonal(vertex, role.table, r)
            elif role.name != lifting.BELOW_DIAGONAL:
                typed_edges.check_vertex(vertex, role.table, r, c)
        return self._from_path(self._join(lift.rows_of(down, across)))

    def _by_method(self, algorithm: str, weights: Evaluation | None) -> Sampler:
        try:
            return super()._by_method(algorithm, weights)
        except NotApplicableError:
            if not self._closure.features():
                raise
            # The reason would speak of the lift, which the user has never seen.
            raise NotApplicableError(f"the model has {self._features()}") from None

    def _check_train(self) -> None:
        raise ValueError(f"the train argument needs a rectangle, not {self._features()}")

    @lazy_attribute
    def _outline(self) -> Outline:
        lift = self._lift
        places = product(range(lift.rows), range(lift.columns))
        without_vertex = (lifting.HOLE, lifting.BELOW_DIAGONAL)
        return Outline(
            holes={place for place in places if lift.role(*place).name in without_vertex},
            has_diagonal=self._closure.diagonal is not None,
            turns=[SIDES.index(side) for side in self._closure.turns()],
            periodic=[SIDES.index(side) for side in self._closure.periodic_sides()],
        )

    def _drawn_vertices(self) -> list[list[Hashable]]:
        blank: list[Hashable] = [0] * 4
        pieces = self._lift.pieces
        return [self._alphabet.drawn(piece.edges) if piece.key else blank for piece in pieces]


directory.enter(LiftedModel)
