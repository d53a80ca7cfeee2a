r"""
States of the five-vertex models, and the maps between them
"""

from __future__ import annotations

from itertools import combinations
from typing import TYPE_CHECKING

from sage.combinat.combinatorial_map import combinatorial_map
from sage.combinat.gelfand_tsetlin_patterns import GelfandTsetlinPattern
from sage.rings.integer import Integer

from .._border import arguments, permutations
from .._border.aliases import PermutationLike, PlainData, WordLike
from .._kernel import budget
from . import _paper_tables, _table
from .state import VertexModelState

if TYPE_CHECKING:
    from .five_vertex import ColoredFiveVertexModel
    from .marked import MarkedState

__all__ = ["ColoredFiveVertexState", "FiveVertexState", "UncoloredFiveVertexState"]


#: So many vertices of a state count as one term of the budget.
_VERTICES_PER_TERM = 16


def _colored_model(*data: object) -> ColoredFiveVertexModel:
    from .five_vertex import ColoredFiveVertexModel

    return ColoredFiveVertexModel(*data)


class FiveVertexState(VertexModelState):
    r"""
    A state of a five-vertex model, with or without colors.

    EXAMPLES::

        sage: from sage_lascoux import FiveVertexModel
        sage: FiveVertexModel([1], 2).first()
              1       1
        z1 -1-'   ,-1-'
                  1
        z2 -1---1-'   .
    """

    _touching = True

    def _vertex_type(self, vertex: tuple[PlainData, ...]) -> str:
        return _table.vertex_name(vertex, isinstance(self, ColoredFiveVertexState))

    def _pattern_rows(self) -> list[list[int]]:
        return _paper_tables.rows_of_edges(self.vertical_edges())

    @combinatorial_map(name="P")
    def to_gelfand_tsetlin_pattern(self) -> GelfandTsetlinPattern:
        r"""
        Return the image under `\mathfrak{P}`: the partitions of the rows of vertical edges.

        Call a model on the pattern for the inverse.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: ColoredFiveVertexModel([4, 2, 1], [2, 3, 1])[2].to_gelfand_tsetlin_pattern()
            [[4, 2, 1], [2, 2], [2]]
        """
        return GelfandTsetlinPattern([list(map(Integer, row)) for row in self._pattern_rows()])

    def uncolored(self) -> UncoloredFiveVertexState:
        r"""
        Forget the colors.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: ColoredFiveVertexModel([1], [2, 1]).first().uncolored().vertical_edges()
            [[1, 0, 1], [0, 1, 0], [0, 0, 0]]
        """
        from .five_vertex import FiveVertexModel

        model = self.parent()
        uncolored = FiveVertexModel(model._shape, *model._size)
        return uncolored._recolored(*self._plain())

    def markable_vertices(self) -> list[tuple[int, int]]:
        r"""
        Return the (row, column) of each ``a2`` vertex, counted from 1.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: ColoredFiveVertexModel([4, 2, 1], [2, 3, 1])[2].markable_vertices()
            [(1, 3)]
        """
        return [
            (r, c)
            for r, row in enumerate(self.vertex_types(), 1)
            for c, name in enumerate(row, 1)
            if name == "a2"
        ]

    def markings(self) -> list[MarkedState]:
        r"""
        Return the marked states over this state. Their weights sum to its weight.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: [X.weight() for X in ColoredFiveVertexModel([4, 2, 1], [2, 3, 1])[2].markings()]
            [z1^3*z2^2*z3^2, beta*z1^4*z2^2*z3^2]
        """
        places = self.markable_vertices()
        family = self.parent().marked_states()
        cost = budget.OBJECT_COST + len(self._data) // _VERTICES_PER_TERM
        budget.check(cost * 2 ** len(places), f"the list of 2^{len(places)} markings")
        sizes = range(len(places) + 1)
        return [family._marked(self, marks) for k in sizes for marks in combinations(places, k)]


class UncoloredFiveVertexState(FiveVertexState):
    r"""
    A state of a :class:`FiveVertexModel`.

    EXAMPLES::

        sage: from sage_lascoux import FiveVertexModel
        sage: FiveVertexModel([1], 2).first().vertex_types()
        [['c1', 'a2', 'c1'], ['b2', 'c1', 'a1']]
    """

    def colored(
        self, w: PermutationLike | None = None, model: str = "atom", *, word: WordLike | None = None
    ) -> ColoredFiveVertexState:
        r"""
        Return the coloring of this state in an atom model, of which there is exactly one.

        Given ``w`` or ``word``, return its coloring in that ``model``, if it has one.

        EXAMPLES::

            sage: from sage_lascoux import FiveVertexModel
            sage: S = FiveVertexModel([2, 1], 3).ground_state()
            sage: S.colored().parent().permutation()
            [1, 2, 3]
            sage: S.colored([3, 2, 1], 'lascoux')
                  1       2       3
            z1 -1-/-2---2-/-3---3-'
                  2       3
            z2 -2-/-3---3-'   .   .
                  3
            z3 -3-'   .   .   .   .
        """
        shape = self.parent()._shape
        n, columns = self.parent()._size
        vertical, horizontal = self._plain()
        if w is None and word is None:
            # The weights of the atom model, and its top boundary, are the same for every w.
            atom = _colored_model(shape, range(1, n + 1), "atom", columns)
            edges = atom._colored_edges(vertical, horizontal)
            assert edges is not None
            _, colored = edges
            left = [row[0] for row in colored]
            w = permutations.act([n + 1 - color for color in left], range(1, n + 1))
        _, w = permutations.shape_and_permutation(arguments.padded(shape, n), w, word)
        if len(w) != n:
            raise ValueError(f"w must permute 1, ..., {n}, since the state has {n} rows")
        return _colored_model(shape, w, model, columns)._recolored(vertical, horizontal)


class ColoredFiveVertexState(FiveVertexState):
    r"""
    A state of a :class:`ColoredFiveVertexModel`.

    EXAMPLES::

        sage: from sage_lascoux import ColoredFiveVertexModel
        sage: ColoredFiveVertexModel([], [2, 1], 'lascoux').first().vertex_types()
        [['b1_prime', 'c1'], ['c1', 'a1']]
    """

    def _moved(self, name: str, source: str, target: str) -> ColoredFiveVertexState:
        """Return the state with the same strands in another model, for the map of this name."""
        model = self.parent()
        if model._model != source:
            raise ValueError(f"{name} takes a state of the model {source!r}, not {model._model!r}")
        _, columns = model._size
        other = _colored_model(model._shape, model._w, target, columns)
        return other._recolored(*self._plain())

    @combinatorial_map(name="xi")
    def xi(self) -> ColoredFiveVertexState:
        r"""
        Take a ``'lascoux_prime'`` state to the ``'lascoux'`` state with the same strands.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: S = ColoredFiveVertexModel([1, 1], [1, 3, 2], 'lascoux_prime').first()
            sage: S.xi().parent().model(), S.xi().uncolored() == S.uncolored()
            ('lascoux', True)
        """
        return self._moved("xi", "lascoux_prime", "lascoux")

    @combinatorial_map(name="inverse of xi")
    def xi_inverse(self) -> ColoredFiveVertexState:
        r"""
        Invert :meth:`xi`.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: M = ColoredFiveVertexModel([4, 2, 1], [2, 3, 1], 'lascoux')
            sage: all(S.xi_inverse().xi() == S for S in M)
            True
        """
        return self._moved("xi_inverse", "lascoux", "lascoux_prime")
