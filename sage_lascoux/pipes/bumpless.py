r"""
Bumpless pipe dreams

These are due to T. Lam, S. J. Lee and M. Shimozono, in K-theory to A. Weigandt, and
as a colored model to V. Buciumas and T. Scrimshaw [BS2020]_. In an `n \times n` square, the pipe
`w(i)` runs from the bottom of column `w(i)` to the right of row `i`. Two pipes that have
crossed do not cross again where they meet. With `u = z_i`, or `z_i + y_j + \beta z_i y_j`,
a blank tile weighs `u` and an elbow from left to top weighs `1 + \beta u`. Each blank
tile beyond `\ell(w)` also weighs `\beta`.

Over all `w` they are the alternating sign matrices: 1 at an elbow from bottom to
right, and -1 at one from left to top.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import ClassVar

import numpy
from sage.combinat.alternating_sign_matrix import AlternatingSignMatrices, AlternatingSignMatrix
from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.structure.element import Matrix

from .._border import arguments, signatures
from .._border.aliases import PlainData, UserInput
from .._border.arguments import Integers
from .._kernel import budget, progress
from ..drawing import _raster
from ..drawing._scene import Scene
from ..lattice._geometry.rectangle import BOTTOM, LEFT, RIGHT, Lattice
from ._tiling import CELL, ELBOW, PLAIN, SECOND, SECOND_CELL, Tile, Tiling
from ._tilings import Tilings

__all__ = ["BumplessPipeDream", "BumplessPipeDreams"]


#: The motif of a tile has the bit k if its side k has a pipe.
_BLANK = 0b0000
_FULL = 0b1111


def _signs_of_motifs(motifs: numpy.ndarray) -> list[list[int]]:
    """Return 1 where a pipe has the right side but not the left, and -1 for the reverse."""
    signed = motifs.astype(int)
    return (((signed >> RIGHT) & 1) - ((signed >> LEFT) & 1)).tolist()


def _signs(x: UserInput) -> list[list[int]]:
    """Return the rows of a square matrix of integers that a user gave."""
    if isinstance(x, BumplessPipeDream):
        return x._plain()
    given = arguments.sequence(
        x.to_matrix() if isinstance(x, AlternatingSignMatrix) else x, "a matrix"
    )
    rows = [arguments.sequence(row, f"row {r}") for r, row in enumerate(given, 1)]
    for r, row in enumerate(rows, 1):
        if len(row) != len(rows):
            raise ValueError(f"row {r} has {len(row)} entries, but the matrix has {len(rows)} rows")
    return [
        [
            arguments.integer(y, f"the entry in row {r}, column {c}", None)
            for c, y in enumerate(row, 1)
        ]
        for r, row in enumerate(rows, 1)
    ]


def _tile(left: int, bottom: int, sign: int) -> Tile | None:
    """Return the tile for the pipes that come in and an entry of the matrix, if they fit."""
    if sign == 1 and bottom and not left:
        return Tile(0, 0, bottom, bottom, PLAIN)
    if sign == -1 and left and not bottom:
        return Tile(left, left, 0, 0, ELBOW)
    if sign:
        return None
    if not (left or bottom):
        return Tile(0, 0, 0, 0, CELL)
    if 0 < bottom < left:  # these two have crossed before
        return Tile(left, left, bottom, bottom, SECOND)
    return Tile(left, bottom, left, bottom, PLAIN)


def _tiles(signs: Sequence[Sequence[int]]) -> tuple[list[list[Tile]], Integers]:
    """Follow the pipes, and return the rows of tiles and the colors on the right."""
    n = len(signs)
    rows = []
    below = list(range(1, n + 1))
    for r in range(n, 0, -1):
        row = []
        left = 0
        for c, (sign, bottom) in enumerate(zip(signs[r - 1], below), 1):
            tile = _tile(left, bottom, sign)
            if tile is None or (c == n and not tile.right) or (r == 1 and tile.top):
                raise ValueError(
                    f"the tile in row {r}, column {c}, with the entry {sign}, breaks a pipe: the "
                    "nonzero entries of each row and column must be 1, -1, ..., 1"
                )
            row.append(tile)
            left = tile.right
            below[c - 1] = tile.top
        rows.append(row)
    rows.reverse()
    return rows, tuple(row[-1].right for row in rows)


class BumplessPipeDream(Tiling):
    r"""
    A bumpless pipe dream, given by its alternating sign matrix.

    EXAMPLES::

        sage: from sage_lascoux import BumplessPipeDream
        sage: D = BumplessPipeDream(AlternatingSignMatrix([[0, 1, 0], [1, -1, 1], [0, 1, 0]])); D
        . ,---1
        ,-' ,-3
        | ,-+-2
        1 2 3
        sage: D.weight()
        beta*z1*z2 + z1
    """

    @staticmethod
    @signatures.constructor
    def __classcall_private__(
        cls: type, signs: AlternatingSignMatrix | Matrix | Iterable[UserInput]
    ) -> BumplessPipeDream:
        rows = _signs(signs)
        return BumplessPipeDreams(size=len(rows))(rows)

    def _plain(self) -> PlainData:
        return _signs_of_motifs(self._motifs())

    _counted_motif = _BLANK

    def _rows(self) -> list[list[Tile]]:
        rows, _ = _tiles(self._plain())
        return rows

    def _raster(self) -> Scene:
        vertices = [[motif >> side & 1 for side in range(4)] for motif in range(_FULL + 1)]
        return _raster.of_vertices(self._motifs(), vertices, [0, 1])

    def _crosses(self) -> list[tuple[int, int]]:
        return self._cells(_FULL)

    def blank_tiles(self) -> list[tuple[int, int]]:
        r"""
        Return the (row, column) of each tile without a pipe, counted from 1.

        EXAMPLES::

            sage: from sage_lascoux import BumplessPipeDreams
            sage: BumplessPipeDreams([2, 1, 4, 3]).first().blank_tiles()
            [(1, 1), (3, 3)]
        """
        return self._cells(_BLANK)

    _shaded = blank_tiles

    @progress.watched("making the moves")
    def droop_moves(self) -> list[BumplessPipeDream]:
        r"""
        Return the bumpless pipe dreams that one droop move makes of this one.

        A move takes an elbow from bottom to right at `(a, c)`, and a blank tile `(b, d)` with
        `b > a` and `d > c`. Their rectangle must have no other elbow. The pipe of the elbow
        then droops, so that it turns in the other three corners of the rectangle. These moves of
        T. Lam, S. J. Lee and M. Shimozono lead from the Rothe diagram to every reduced one.

        EXAMPLES::

            sage: from sage_lascoux import BumplessPipeDreams
            sage: [D] = BumplessPipeDreams([1, 3, 2]).first().droop_moves(); D
            . ,---1
            ,-' ,-3
            | ,-+-2
            1 2 3
        """
        signs = numpy.array(self._plain(), dtype=int).reshape(self._motifs().shape)
        is_blank = self._motifs() == _BLANK
        results = []
        for a, c in numpy.argwhere(signs == 1):
            # For each place below and to the right, these count the elbows of its rectangle.
            elbows = abs(signs[a:, c:]).cumsum(axis=0).cumsum(axis=1)
            for down, across in numpy.argwhere((elbows == 1) & is_blank[a:, c:]):
                b = a + down
                d = c + across
                moved = signs.copy()
                moved[[a, b], [c, d]] -= 1
                moved[[a, b], [d, c]] += 1
                results.append(BumplessPipeDream(moved.tolist()))
                budget.check(len(results) * signs.size // budget.BYTES, "the list of results")
        return results

    def to_alternating_sign_matrix(self) -> AlternatingSignMatrix:
        r"""
        Return Sage's alternating sign matrix; :class:`BumplessPipeDream` inverts this.

        EXAMPLES::

            sage: from sage_lascoux import BumplessPipeDreams
            sage: BumplessPipeDreams([2, 3, 1]).first().to_alternating_sign_matrix()
            [0 1 0]
            [0 0 1]
            [1 0 0]
        """
        n = self.parent()._n
        return AlternatingSignMatrices(n)(matrix(ZZ, n, n, self._plain()))


class BumplessPipeDreams(Tilings):
    r"""
    The bumpless pipe dreams of a permutation ``w``; ``excess=0`` keeps the reduced ones.

    ``word`` may stand for ``w``, and ``weight`` keeps those with so many blank tiles in
    each row. With ``size=n`` in place of ``w``, the family has those of all
    permutations of `n`.

    The first of a permutation is its Rothe diagram. Call the family on an alternating sign matrix.

    EXAMPLES::

        sage: from sage_lascoux import BumplessPipeDreams
        sage: F = BumplessPipeDreams([2, 1, 4, 3])
        sage: F.cardinality()
        4
        sage: F.first()
        . ,-----2
        ,-+-----1
        | | . ,-4
        | | ,-+-3
        1 2 3 4

    Those of one size are the alternating sign matrices::

        sage: BumplessPipeDreams(size=4).cardinality()
        42
        sage: BumplessPipeDreams(size=50).random_element()
        Bumpless pipe dream of size 50

    TESTS::

        sage: TestSuite(F).run()
        sage: TestSuite(BumplessPipeDreams(size=4)).run()
    """

    Element = BumplessPipeDream
    _kind = "BumplessPipeDreams"
    _title = "Bumpless pipe dreams"
    _start = BOTTOM
    _uncolored_tiles: ClassVar[list[Tile]] = [
        Tile(0, 0, 0, 0, CELL),
        Tile(0, 0, 1, 1, PLAIN),
        Tile(0, 1, 0, 1, PLAIN),
        Tile(1, 0, 1, 0, PLAIN),
        Tile(1, 1, 0, 0, ELBOW),
        Tile(1, 1, 1, 1, PLAIN),
    ]
    # The usual model has beta on the blank tiles, and not on the second meetings.
    _in_model: ClassVar[dict[int, int]] = {CELL: SECOND_CELL, SECOND: PLAIN}

    def _tiles_for(self, pairs: Iterable[tuple[int, int]]) -> list[Tile]:
        tiles = [Tile(0, 0, 0, 0, CELL)]
        for d in range(1, self._n + 1):
            tiles += [
                Tile(d, d, 0, 0, ELBOW),
                Tile(d, 0, d, 0, PLAIN),
                Tile(0, d, 0, d, PLAIN),
                Tile(0, 0, d, d, PLAIN),
            ]
        for a, b in pairs:
            tiles += [Tile(a, b, a, b, PLAIN), Tile(b, b, a, a, SECOND)]
        return tiles

    @staticmethod
    def _motif_of(tile: Tile) -> int:
        return sum(1 << side for side, color in enumerate(tile.colors()) if color)

    def _sides(self) -> list[Sequence[PlainData]]:
        return [[0] * self._n, [0] * self._n, self._ends(), range(1, self._n + 1)]

    def _number_of_all(self) -> int:
        return int(AlternatingSignMatrices(self._n).cardinality())

    def _uncolored_lattice(self) -> Lattice:
        n = self._n
        vertices = [tile.colors() for tile in self._tiles]
        empty = [1 << 0] * n
        full = [1 << 1] * n
        sides = [empty, empty, full, full]
        table = range(len(vertices))
        return Lattice(vertices, [table], [[0] * n] * n, sides, from_right=True, start=BOTTOM)

    def _permutation_of(self, data: bytes) -> Integers:
        _, ends = _tiles(_signs_of_motifs(self._grid_of(data)))
        return ends

    def _may_be_member(self, x: object) -> bool:
        return isinstance(x, (AlternatingSignMatrix, Matrix)) or super()._may_be_member(x)

    def _element_constructor_(self, x: UserInput) -> BumplessPipeDream:
        return self._of_rows(*_tiles(self._read_signs(x)))

    def _read_signs(self, x: UserInput) -> list[list[int]]:
        signs = _signs(x)
        if len(signs) != self._n:
            raise ValueError(f"the matrix must have {self._n} rows, not {len(signs)}")
        return signs
