r"""
Pipe dreams

A pipe dream of S. Fomin and A. N. Kirillov is a set of crosses `(i, j)` with
`i + j \leq n`; the other tiles are pairs of elbows. Read the rows downwards, each
from the right, with `s_{i+j-1}` for a cross. Then `w` is the Demazure product of
that word: the pipe from the top of column `w(i)` ends at the left of row `i`, if no
two pipes cross twice. A cross weighs `z_i`, or `z_i + y_j + \beta z_i y_j`, and each one
beyond `\ell(w)` also weighs `\beta`.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from typing import Any

from .._border import arguments, signatures, storage
from .._border.aliases import IntegerLike, PlacesLike
from .._border.arguments import Integers
from .._kernel import budget
from ..lattice._sweep import TOP
from ._tiling import CELL, PLAIN, SECOND_CELL, Tile, Tiling, Tilings

__all__ = ["PipeDream", "PipeDreams"]


def _tiles(crosses: Collection[tuple[int, int]], n: int) -> tuple[list[list[Tile]], Integers]:
    """Follow the pipes, and return the rows of tiles and the colors on the left."""
    for r, c in sorted(crosses):
        if r + c > n:
            raise ValueError(
                f"the cross in row {r}, column {c} is outside the staircase i + j <= {n}"
            )
    budget.check(budget.OBJECT_COST * n * n, "a square of this many tiles")
    rows, above = [], list(range(1, n + 1))
    for r in range(1, n + 1):
        row, right = [], 0
        for c in range(n, 0, -1):
            top, kind = above[c - 1], PLAIN
            if (r, c) in crosses:
                kind = CELL if top < right else SECOND_CELL
            left, above[c - 1] = (right, top) if kind == CELL else (top, right)
            row.append((left, top, right, above[c - 1], kind))
            right = left
        rows.append(row[::-1])
    return rows, tuple(row[0][0] for row in rows)


class PipeDream(Tiling):
    r"""
    A pipe dream, given by its crosses (row, column), on ``n`` pipes or the fewest that serve.

    In its text picture ``+`` is a cross, and ``/`` a pair of elbows.

    EXAMPLES::

        sage: from sage_lascoux import PipeDream
        sage: PipeDream([(1, 1), (1, 3)])
          1 2 3 4
        2-+-/-+-'
        1-/-/-' .
        4-/-' . .
        3-' . . .
    """

    @staticmethod
    @signatures.constructor
    def __classcall_private__(
        cls: type, crosses: PlacesLike, n: IntegerLike | None = None
    ) -> PipeDream:
        cells = arguments.places(crosses, "the crosses")
        size = max(map(sum, cells), default=1) if n is None else arguments.integer(n, "n")
        return PipeDreams(_tiles(cells, size)[1])(cells)

    def crosses(self) -> list[tuple[int, int]]:
        r"""
        Return the (row, column) of each cross, counted from 1.

        EXAMPLES::

            sage: from sage_lascoux import PipeDreams
            sage: sorted(P.crosses() for P in PipeDreams([1, 3, 2]))
            [[(1, 2)], [(1, 2), (2, 1)], [(2, 1)]]
        """
        return self._cells(lambda tile: tile[4] != PLAIN)

    _crosses = _plain = crosses

    def word(self) -> list[int]:
        r"""
        Return the word of the crosses, whose Demazure product is `w`.

        EXAMPLES::

            sage: from sage_lascoux import PipeDream
            sage: PipeDream([(1, 1), (1, 2), (2, 1)]).word()
            [2, 1, 2]
        """
        return [r + c - 1 for r, c in sorted(self.crosses(), key=lambda x: (x[0], -x[1]))]


class PipeDreams(Tilings):
    r"""
    The pipe dreams of a permutation ``w``; ``excess=0`` keeps the reduced ones.

    ``word`` may stand for ``w``, and ``weight`` keeps those with so many crosses in
    each row. Call the family on a list of crosses.

    EXAMPLES::

        sage: from sage_lascoux import PipeDreams
        sage: F = PipeDreams([2, 1, 4, 3])
        sage: F.cardinality(), PipeDreams([2, 1, 4, 3], excess=0).cardinality()
        (7, 3)
        sage: F([(1, 1), (1, 2)])
        Traceback (most recent call last):
        ...
        ValueError: the tile in row 1, column 1 crosses the pipes 1 and 3,
        which [2, 1, 4, 3] does not invert

    TESTS::

        sage: TestSuite(F).run()
    """

    Element = PipeDream
    _title, _start = "Pipe dreams", TOP

    def _tiles_for(self, pairs: Iterable[tuple[int, int]]) -> list[Tile]:
        colors = range(1, len(self._w) + 1)
        tiles = [(a, a, 0, 0, PLAIN) for a in (0, *colors)]
        # No pipe meets itself, but the table has an R-matrix only with these tiles.
        tiles += [(a, a, a, a, PLAIN) for a in colors]
        tiles += [(a, a, b, b, PLAIN) for a in colors for b in colors if a < b]
        for a, b in pairs:
            tiles += [(b, a, b, a, CELL), (b, b, a, a, PLAIN), (b, b, a, a, SECOND_CELL)]
        return tiles

    def _all_colors(self) -> list[int]:
        # The model is integrable with 0 as the greatest color, although no state crosses it.
        return [*super()._all_colors(), 0]

    def _sides(self) -> list[Sequence[int]]:
        return [self._w, range(1, self._n + 1), [0] * self._n, [0] * self._n]

    def _may_be_member(self, x: Any) -> bool:
        return isinstance(x, (set, frozenset)) or super()._may_be_member(x)

    def _element_constructor_(self, x: Any) -> PipeDream:
        crosses = x.crosses() if isinstance(x, PipeDream) else x
        return self._of_rows(*_tiles(arguments.places(crosses, "the crosses"), self._n))


storage.readers["PipeDreams"] = PipeDreams
