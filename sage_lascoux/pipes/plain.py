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
from itertools import combinations
from math import comb
from typing import ClassVar

import numpy
from sage.combinat.tableau import Tableau

from .._border import arguments, signatures
from .._border.aliases import IntegerLike, PlacesLike, PlainData, RowsLike, UserInput
from .._border.arguments import Integers
from .._families.member import Member
from .._kernel import budget, progress
from ..drawing import _raster
from ..drawing._scene import Scene
from ..lattice._geometry.rectangle import TOP, Lattice
from ..lattice._sampling import random_digits
from ..tableaux._bijections import hecke_insertion
from ..tableaux.reverse import ReverseSetValuedTableau
from ._tiling import CELL, PLAIN, SECOND_CELL, Tile, Tiling
from ._tilings import ByTiles, Tilings

__all__ = ["PipeDream", "PipeDreams"]


#: The two motifs of tile.
_ELBOWS = 0
_CROSS = 1


def _check_staircase(crosses: Collection[tuple[int, int]], n: int) -> None:
    """Refuse a cross that lies outside the staircase of ``n`` pipes."""
    outside = [(r, c) for r, c in crosses if r + c > n]
    if outside:
        r, c = min(outside)
        raise ValueError(f"the cross in row {r}, column {c} is outside the staircase i + j <= {n}")


def _tiles(crosses: Collection[tuple[int, int]], n: int) -> tuple[list[list[Tile]], Integers]:
    """Follow the pipes, and return the rows of tiles and the colors on the left."""
    budget.check(budget.OBJECT_COST * n * n, "a square of this many tiles")
    rows = []
    above = list(range(1, n + 1))
    for r in range(1, n + 1):
        row = []
        right = 0
        for c in range(n, 0, -1):
            top = above[c - 1]
            factor = PLAIN
            if (r, c) in crosses:
                factor = CELL if top < right else SECOND_CELL
            left, bottom = (right, top) if factor == CELL else (top, right)
            row.append(Tile(left, top, right, bottom, factor))
            above[c - 1] = bottom
            right = left
        rows.append(row[::-1])
    return rows, tuple(row[0].left for row in rows)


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
        fewest = max((r + c for r, c in cells), default=1)
        size = fewest if n is None else arguments.integer(n, "n")
        return PipeDreams(size=size)(cells)

    _counted_motif = _CROSS

    def _rows(self) -> list[list[Tile]]:
        rows, _ = _tiles(set(self.crosses()), self.parent()._n)
        return rows

    def _raster(self) -> Scene:
        return _raster.of_two_motifs(self._motifs())

    def crosses(self) -> list[tuple[int, int]]:
        r"""
        Return the (row, column) of each cross, counted from 1.

        EXAMPLES::

            sage: from sage_lascoux import PipeDreams
            sage: sorted(P.crosses() for P in PipeDreams([1, 3, 2]))
            [[(1, 2)], [(1, 2), (2, 1)], [(2, 1)]]
        """
        return self._cells(_CROSS)

    _crosses = _plain = crosses

    def word(self) -> list[int]:
        r"""
        Return the word of the crosses, whose Demazure product is `w`.

        EXAMPLES::

            sage: from sage_lascoux import PipeDream
            sage: PipeDream([(1, 1), (1, 2), (2, 1)]).word()
            [2, 1, 2]
        """
        in_order = sorted((r, -c) for r, c in self.crosses())
        return [r - minus_c - 1 for r, minus_c in in_order]

    @progress.watched("making the moves")
    def ladder_moves(self, k_theoretic: bool = False) -> list[PipeDream]:
        r"""
        Return the pipe dreams that one ladder move of N. Bergeron and S. Billey makes of this one.

        A move takes a cross `(i, j)` that has no cross on its right. It goes up past the rows that
        have crosses in both of the columns `j` and `j + 1`, to a row `k` that has neither, and
        puts the cross at `(k, j + 1)`. With ``k_theoretic=True`` the list also has the results in
        which the old cross stays.

        EXAMPLES::

            sage: from sage_lascoux import PipeDream
            sage: P = PipeDream([(1, 1), (3, 1)])
            sage: [Q.crosses() for Q in P.ladder_moves()]
            [[(1, 1), (2, 2)]]
            sage: [Q.crosses() for Q in P.ladder_moves(k_theoretic=True)]
            [[(1, 1), (2, 2)], [(1, 1), (2, 2), (3, 1)]]
        """
        if k_theoretic not in (True, False):
            given = arguments.brief(k_theoretic)
            raise TypeError(f"k_theoretic must be True or False, not {given}")
        crosses = set(self.crosses())
        results = []
        for i, j in sorted(crosses):
            k = i - 1
            while (k, j) in crosses and (k, j + 1) in crosses:
                k -= 1
            if k == 0 or not crosses.isdisjoint([(i, j + 1), (k, j), (k, j + 1)]):
                continue
            with_both = crosses | {(k, j + 1)}
            results.append(self.parent()(with_both - {(i, j)}))
            if k_theoretic:
                results.append(self.parent()(with_both))
            budget.check(len(results) * len(self._data) // budget.BYTES, "the list of results")
        return results

    @progress.watched("inserting")
    def hecke_insertion(self) -> tuple[Tableau, ReverseSetValuedTableau]:
        r"""
        Return the pair `(P, Q)` of Hecke insertion.

        The crosses `(i, j)` are taken by rows from the bottom, each row from the left, and
        `i + j - 1` is inserted into the columns of a strictly decreasing tableau `P`. The reverse
        set-valued tableau `Q` records `i` in the cell where that ends, and so has the weight of
        the pipe dream. The `Q` that occur with one `P` sum to one Lascoux polynomial.
        :meth:`PipeDreams.from_hecke_insertion` is the inverse.

        EXAMPLES::

            sage: from sage_lascoux import PipeDream
            sage: PipeDream([(1, 1), (1, 2), (1, 4), (2, 3), (3, 2)]).hecke_insertion()
            ([[4, 2, 1], [2]], [[{3, 2}, 1, 1], [1]])
        """
        P, Q = hecke_insertion.insertion(self.crosses())
        rows = hecke_insertion.sage_rows(P)
        record = hecke_insertion.transposed(Q)
        return Tableau(rows), ReverseSetValuedTableau(record, self.parent()._n)


class _ByCoins(ByTiles):
    """The enumerator of all pipe dreams of one size, which are all sets of crosses."""

    def uniform(self) -> Member:
        # This is the method 'markov', without the making of its tables.
        family = self.family
        n = family._n
        coins = random_digits.random_bytes(random_digits.new_seed(), n * n).reshape(n, n) & 1
        return family._new(family._data_of(numpy.triu(coins, 1)[:, ::-1]))


class PipeDreams(Tilings):
    r"""
    The pipe dreams of a permutation ``w``; ``excess=0`` keeps the reduced ones.

    ``word`` may stand for ``w``, and ``weight`` keeps those with so many crosses in
    each row. With ``size=n`` in place of ``w``, the family has those of all
    permutations of `n`. Call the family on a list of crosses.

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

    Those of one size are all sets of crosses in a staircase::

        sage: PipeDreams(size=4).cardinality(), PipeDreams(size=4)([(1, 1), (1, 2)]).permutation()
        (64, [3, 1, 2, 4])

    TESTS::

        sage: TestSuite(F).run()
        sage: TestSuite(PipeDreams(size=4)).run()
    """

    Element = PipeDream
    _kind = "PipeDreams"
    _title = "Pipe dreams"
    _start = TOP
    _uncolored_tiles: ClassVar[list[Tile]] = [Tile(0, 0, 0, 0, PLAIN), Tile(0, 0, 0, 0, CELL)]

    def _make_enumerator(self) -> ByTiles:
        return ByTiles(self) if self._has_colors else _ByCoins(self)

    def _tiles_for(self, pairs: Iterable[tuple[int, int]]) -> list[Tile]:
        colors = range(1, self._n + 1)
        tiles = [Tile(a, a, 0, 0, PLAIN) for a in (0, *colors)]
        # No pipe meets itself, but the table has an R-matrix only with these tiles.
        tiles += [Tile(a, a, a, a, PLAIN) for a in colors]
        tiles += [Tile(a, a, b, b, PLAIN) for a, b in combinations(colors, 2)]
        for a, b in pairs:
            tiles += [
                Tile(b, a, b, a, CELL),
                Tile(b, b, a, a, PLAIN),
                Tile(b, b, a, a, SECOND_CELL),
            ]
        return tiles

    @staticmethod
    def _motif_of(tile: Tile) -> int:
        return _ELBOWS if tile.factor == PLAIN else _CROSS

    def _beta_that_counts(self) -> int | None:
        return 1 if self._excess is None else super()._beta_that_counts()

    def _all_colors(self) -> list[int]:
        # The model is integrable with 0 as the greatest color, although no state crosses it.
        return [*super()._all_colors(), 0]

    def _sides(self) -> list[Sequence[PlainData]]:
        return [self._ends(), range(1, self._n + 1), [0] * self._n, [0] * self._n]

    def _number_of_all(self) -> int:
        return 2 ** comb(self._n, 2)

    def _uncolored_lattice(self) -> Lattice:
        n = self._n
        vertices = [tile.colors() for tile in self._tiles]
        outside = [_ELBOWS]
        inside = [_ELBOWS, _CROSS]
        layout = [[1] * (n - r) + [0] * r for r in range(1, n + 1)]
        sides = [[1 << 0] * n] * 4  # every edge has the label 0
        return Lattice(vertices, [outside, inside], layout, sides, from_right=True, start=TOP)

    def _permutation_of(self, data: bytes) -> Integers:
        """Return the Demazure product of the word of the crosses."""
        n = self._n
        w = list(range(1, n + 1))
        # The data run through the rows downwards, each from the right, as the word does.
        crosses = numpy.flatnonzero(numpy.frombuffer(data, numpy.uint8))
        rows, from_right = numpy.divmod(crosses, max(n, 1))
        for i in (rows + n - from_right).tolist():
            if w[i - 1] < w[i]:
                w[i - 1], w[i] = w[i], w[i - 1]
        return tuple(w)

    def _of_crosses(self, crosses: Collection[tuple[int, int]]) -> PipeDream:
        motifs = numpy.zeros((self._n, self._n), dtype=numpy.uint8)
        for r, c in crosses:
            motifs[r - 1, c - 1] = _CROSS
        return self._new(self._data_of(motifs))

    def _may_be_member(self, x: object) -> bool:
        return isinstance(x, (set, frozenset)) or super()._may_be_member(x)

    def _element_constructor_(self, x: UserInput) -> PipeDream:
        crosses = self._read_crosses(x)
        found = PipeDreams(size=self._n)._of_crosses(crosses)
        if self._w is None or found.parent() is self._whole:
            return self._checked(found)
        return self._of_rows(*_tiles(crosses, self._n))  # which names the fault

    @progress.watched("undoing the insertion")
    def from_hecke_insertion(self, P: RowsLike, Q: RowsLike) -> PipeDream:
        r"""
        Return the pipe dream of this family whose :meth:`PipeDream.hecke_insertion` is `(P, Q)`.

        EXAMPLES::

            sage: from sage_lascoux import PipeDreams
            sage: F = PipeDreams([1, 3, 2])
            sage: F.from_hecke_insertion([[2]], [[{1, 2}]]).crosses()
            [(1, 2), (2, 1)]
            sage: F.from_hecke_insertion([[2]], [[3]])
            Traceback (most recent call last):
            ...
            ValueError: Q is too large for P: its letter 3 would record a cross in column 0
        """
        rows = hecke_insertion.strict_rows(P, "P", is_increasing=False)
        record = ReverseSetValuedTableau(Q)._rows()
        shape = [len(row) for row in rows]
        record_shape = [len(row) for row in record]
        if shape != record_shape:
            raise ValueError(f"P has the shape {shape}, but Q has {record_shape}")
        if self._w is not None:
            word = [letter for row in reversed(rows) for letter in row]
            hecke_insertion.check_product(word, self._w, "P")
        crosses = hecke_insertion.crosses_of(
            hecke_insertion.transposed(rows), hecke_insertion.transposed(record)
        )
        for i, j in crosses:
            if j < 1:
                raise ValueError(
                    f"Q is too large for P: its letter {i} would record a cross in column {j}"
                )
        return self(crosses)

    def _read_crosses(self, x: UserInput) -> set[tuple[int, int]]:
        crosses = arguments.places(x.crosses() if isinstance(x, PipeDream) else x, "the crosses")
        _check_staircase(crosses, self._n)
        return crosses
