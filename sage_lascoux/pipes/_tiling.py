"""What plain and bumpless pipe dreams have in common, as single objects."""

from __future__ import annotations

from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

import numpy
from sage.combinat.permutation import Permutation
from sage.misc.inherit_comparison import InheritComparisonClasscallMetaclass
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from .._border import decimals
from .._border.aliases import (
    Polynomial,
    RingElement,
    RingElementLike,
    VariablesLike,
)
from .._border.specialization import Given
from .._families.member import WithContent
from .._kernel import progress
from ..drawing import _captions, _pipes, _raster
from ..drawing._captions import Markup
from ..drawing._scene import Scene
from ..lattice.weights import BoltzmannWeights

if TYPE_CHECKING:
    from ..lattice.state import VertexModelState

#: The factors of tiles: 1, u, 1 + beta u, and with one more excess, beta u and beta.
PLAIN, CELL, ELBOW, SECOND_CELL, SECOND = range(5)


class Tile(NamedTuple):
    """The colors on the four sides of a tile, with 0 for no pipe, and its factor."""

    left: int
    top: int
    right: int
    bottom: int
    factor: int

    def colors(self) -> tuple[int, int, int, int]:
        """Return the tile as a vertex."""
        return self.left, self.top, self.right, self.bottom


def weights_of_factors(is_double: bool) -> tuple[list[Polynomial], list[Polynomial]]:
    """Return the value of each factor, and the row and column parameters."""
    if is_double:
        beta, z, y = ZZ["beta, z, y"].gens()
        u = z + y + beta * z * y
        roles = [z, y]
    else:
        beta, z = ZZ["beta, z"].gens()
        u = z
        roles = [z]
    return [beta**0, u, 1 + beta * u, beta * u, beta], roles


@lru_cache(maxsize=2)
def table_of_factors(is_double: bool) -> BoltzmannWeights:
    """Return a table in which the vertex (k, k, k, k) weighs the factor k."""
    weights, roles = weights_of_factors(is_double)
    return BoltzmannWeights({(factor,) * 4: x for factor, x in enumerate(weights)}, *roles)


class Tiling(WithContent, metaclass=InheritComparisonClasscallMetaclass):
    """
    A square of tiles.

    Its data have a byte for the *motif* of each tile, which is the tile without its colors, in the
    order in which the family sweeps them. The colors follow from the motifs.
    """

    #: The motif whose number in each row is the weight: the cross, or the blank tile.
    _counted_motif: int

    def _motifs(self) -> numpy.ndarray:
        """Return the motifs by rows from the top left."""
        return self.parent()._grid_of(self._data)

    def _rows(self) -> list[list[Tile]]:
        """Return the tiles by rows from the top left."""
        raise NotImplementedError

    def _cells(self, motif: int) -> list[tuple[int, int]]:
        """Return the places of one motif, counted from 1."""
        rows, columns = numpy.nonzero(self._motifs() == motif)
        return list(zip((rows + 1).tolist(), (columns + 1).tolist()))

    def _raster(self) -> Scene:
        """Return a picture with one pixel for each tile."""
        raise NotImplementedError

    def _crosses(self) -> list[tuple[int, int]]:
        """Return the places at which two pipes are drawn as crossing."""
        raise NotImplementedError

    def _shaded(self) -> list[tuple[int, int]]:
        """Return the places that pictures shade."""
        return []

    def _content(self) -> tuple[int, ...]:
        return tuple((self._motifs() == self._counted_motif).sum(axis=1).tolist())

    def _colors(self) -> _pipes.Tiles:
        return [[tile.colors() for tile in row] for row in self._rows()]

    def _text(self, unicode: bool) -> list[str]:
        return _pipes.text(self._colors(), set(self._crosses()), unicode)

    def _scene(self, labels: bool | None = None) -> Scene:
        if len(self._data) > _raster.MOST_DRAWN_PLACES:
            return self._raster()
        return _pipes.scene(self._colors(), set(self._crosses()), set(self._shaded()), labels)

    def _caption(self) -> Markup:
        return _captions.factored(self.weight())

    def _repr_(self) -> str:
        if len(self._data) > _raster.MOST_PRINTED_PLACES:
            return f"{self.parent()._title.removesuffix('s')} of size {self.parent()._n}"
        return "\n".join(self._text(False))

    def permutation(self) -> Permutation:
        r"""
        Return `w`, in which two pipes that meet again do not cross again.

        EXAMPLES::

            sage: from sage_lascoux import PipeDream
            sage: PipeDream([(1, 2), (2, 1)]).permutation()
            [1, 3, 2]
        """
        return self.parent().permutation()

    def excess(self) -> Integer:
        r"""
        Return by how many its crosses, or its blank tiles, exceed the length of `w`.

        EXAMPLES::

            sage: from sage_lascoux import PipeDream
            sage: PipeDream([(1, 2), (2, 1)]).excess()
            1
        """
        return Integer(self._data.count(self._counted_motif) - self.parent()._degree)

    @progress.watched("multiplying the weights")
    @decimals.rounded_once
    def weight(
        self,
        *,
        beta: RingElementLike | None = None,
        variables: VariablesLike | None = None,
        column_variables: VariablesLike | None = None,
    ) -> RingElement:
        r"""
        Return its term in `\mathfrak{G}_w`, or with ``column_variables`` in `\mathfrak{G}_w(z; y)`.

        EXAMPLES::

            sage: from sage_lascoux import PipeDream
            sage: PipeDream([(1, 2), (2, 1)]).weight()
            beta*z1*z2
            sage: PipeDream([(1, 2)]).weight(beta=0, column_variables='y')
            y2 + z1
        """
        family = self.parent()
        given = Given(beta, variables, column_variables)
        weights = family._evaluation(given, column_variables is not None)
        return weights.product(family._lattice.ordered.places, family._to_path(self))

    def to_state(self) -> VertexModelState:
        r"""
        Return the state of the family's ``vertex_model()`` that has these colors.

        EXAMPLES::

            sage: from sage_lascoux import PipeDream
            sage: PipeDream([(1, 1)]).to_state().horizontal_edges()
            [[2, 2, 0], [1, 0, 0]]
        """
        rows = self._rows()
        vertical = [[tile.top for tile in rows[0]] if rows else []]
        vertical += [[tile.bottom for tile in row] for row in rows]
        horizontal = [[row[0].left] + [tile.right for tile in row] for row in rows]
        return self.parent().vertex_model()(vertical, horizontal)
