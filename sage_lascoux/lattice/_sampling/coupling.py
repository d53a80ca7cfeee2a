"""
Coupling from the past, after J. Propp and D. Wilson, for six-vertex models with fixed sides.

The *faces* are the regions between the lines of the grid. Name the two labels 0 and 1 in such a way
that left + top = right + bottom at every vertex. A state is then a *height* on the faces: it rises
by 1 rightwards across a vertical edge 1 and upwards across a horizontal edge 1, and falls by 1
across a 0. An inner face whose four neighbours are level may be above or below them. The *heat
bath* visits the faces in turn, and decides that afresh, in proportion to the weights.

Two faces affect each other's chances only through a vertex at which they are opposite corners. If
the other two faces there are level, the vertex turns when the two are on the same side of that
level, and does not when they are on opposite sides. So a higher state stays higher, given the same
random numbers, if at every vertex

    the product of the two turning weights is at least that of the empty and the full vertex,
    and at least that of the two straight ones.

This holds place by place, whatever the other places weigh. The highest and the lowest state are
then run from further and further in the past. Once they end as one, every state would have ended
there too, and that state has exactly the right distribution.

A weight 0 forbids one of two opposite faces to be above the other. The heat bath still reaches all
states if such bounds form no circle, which is so if they point one way along each diagonal.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import product
from typing import NamedTuple

import numpy
from sage.rings.rational_field import QQ

from ..._border import reals
from ..._border.aliases import RealNumber
from ..._families.paths import Label
from ..._kernel import budget, progress
from ..._kernel.compiled import chains
from .._geometry.rectangle import BOTTOM, LEFT, RIGHT, TOP, Grid, Lattice, Vertex
from .._transfer.evaluation import Evaluation
from . import markov, random_digits
from .random_digits import NotApplicableError

EMPTY = 0, 0, 0, 0
FULL = 1, 1, 1, 1
ACROSS = 1, 0, 1, 0
DOWN = 0, 1, 0, 1
LEFT_TO_BOTTOM = 1, 0, 0, 1
TOP_TO_RIGHT = 0, 1, 1, 0
#: The weight of each of the six vertices at one place.
Six = dict[Vertex, RealNumber]
#: The height of each face: by rows from the top left, or in one flat array.
Heights = numpy.ndarray

#: About so many random numbers are made at a time.
_BATCH = 1 << 18
#: The heights of the *fair* heat bath, in which every chance is 1/2, have 16 bits.
_MOST_FAIR_HEIGHT = 30_000
#: One random byte for each two faces serves so many of its sweeps.
_SWEEPS_PER_BYTE = 4
#: The ways for the four diagonal neighbours of a face to be higher or lower.
_PATTERNS = 16


class NoStateError(Exception):
    """No state has a weight other than 0. The caller knows how to say so."""


def _sign(x: RealNumber) -> int:
    return reals.rounded_up(reals.read(x, "a weight")).sign()


def _bits(lattice: Lattice) -> tuple[dict[int, int], dict[int, int]]:
    """Return the horizontal and the vertical labels with their names 0 and 1."""
    vertices = lattice.vertices
    horizontal = sorted({vertex[side] for vertex in vertices for side in (LEFT, RIGHT)})
    vertical = sorted({vertex[side] for vertex in vertices for side in (TOP, BOTTOM)})
    if not len(horizontal) == len(vertical) == 2:
        raise NotApplicableError(
            f"it needs two horizontal and two vertical labels, not {len(horizontal)} and "
            f"{len(vertical)}"
        )
    if len(set(vertices)) < len(vertices):
        raise NotApplicableError("two of the vertices have the same labels")
    down = dict(zip(vertical, (0, 1)))
    for names in ((0, 1), (1, 0)):
        across = dict(zip(horizontal, names))
        if all(across[a] + down[b] == across[c] + down[d] for a, b, c, d in vertices):
            return across, down
    raise NotApplicableError("the vertices do not conserve paths")


def _boundary_heights(lattice: Lattice, across: dict[int, int], down: dict[int, int]) -> Heights:
    """Return an array of heights that is right on the outer faces."""
    rises = []
    for side, masks in enumerate(lattice.boundary):
        bits = across if side in (LEFT, RIGHT) else down
        allowed = [[bit for label, bit in bits.items() if mask & (1 << label)] for mask in masks]
        if any(len(some) > 1 for some in allowed):
            raise NotApplicableError("it needs all four sides to be fixed")
        if not all(allowed):
            raise NoStateError
        rises.append(numpy.cumsum([0] + [1 if bit else -1 for (bit,) in allowed]))
    heights = numpy.zeros((len(rises[LEFT]), len(rises[TOP])), dtype=numpy.int32)
    heights[0, :] = rises[TOP]
    heights[:, 0] = -rises[LEFT]
    heights[:, -1] = heights[0, -1] - rises[RIGHT]
    if heights[-1, -1] != heights[-1, 0] + rises[BOTTOM][-1]:
        raise NoStateError
    heights[-1, :] = heights[-1, 0] + rises[BOTTOM]
    return heights


def _check_monotone(weights: Sequence[Six], grid: numpy.ndarray) -> None:
    """Refuse weights that do not meet the conditions of this module."""
    for number, six in enumerate(weights):
        progress.step()
        turning = six[LEFT_TO_BOTTOM] * six[TOP_TO_RIGHT]
        others = six[EMPTY] * six[FULL], six[ACROSS] * six[DOWN]
        greater = [other for other in others if _sign(turning - other) < 0]
        if greater or not _sign(turning):
            row, column = numpy.argwhere(grid == number)[0] + 1
            fault = f"is less than the product {greater[0]} of two others" if greater else "is 0"
            raise NotApplicableError(
                f"the model is not monotone: in row {row}, column {column}, the product "
                f"{turning} of the two turning weights {fault}"
            )
    for pair in ((EMPTY, FULL), (ACROSS, DOWN)):
        if all(any(not _sign(six[vertex]) for six in weights) for vertex in pair):
            raise NotApplicableError(
                "two opposite vertices both have the weight 0 somewhere, so flips of single "
                "corners may not reach every state"
            )


def _extreme(boundary: Heights, forbidden: dict[Vertex, numpy.ndarray], sign: int) -> Heights:
    """
    Return the highest state, or with the sign -1 the lowest.

    ``forbidden`` tells, for some vertices, the places at which they have the weight 0.
    """
    # The faces at the corners of all vertices, and for each vertex that does not turn, the corner
    # that it has above the opposite one.
    north_west = numpy.s_[:-1, :-1]
    north_east = numpy.s_[:-1, 1:]
    south_west = numpy.s_[1:, :-1]
    south_east = numpy.s_[1:, 1:]
    slopes: dict[Vertex, tuple[tuple[slice, slice], ...]] = {
        EMPTY: (south_west, north_east),
        FULL: (north_east, south_west),
        ACROSS: (north_west, south_east),
        DOWN: (south_east, north_west),
    }
    heights = sign * boundary
    heights[1:-1, 1:-1] = 2 * sum(boundary.shape)
    is_outer = numpy.ones(boundary.shape, dtype=bool)
    is_outer[1:-1, 1:-1] = False
    # Lower the faces until none is higher than its neighbours allow.
    while True:
        progress.step()
        before = heights.copy()
        for lines in (heights, heights[::-1], heights.T, heights.T[::-1]):
            progress.step()
            distance = numpy.arange(len(lines), dtype=heights.dtype)[:, None]
            lines[:] = numpy.minimum.accumulate(lines - distance) + distance
        for vertex, places in forbidden.items():
            upper, lower = slopes[vertex] if sign > 0 else reversed(slopes[vertex])
            numpy.minimum(heights[upper], heights[lower].copy(), out=heights[upper], where=places)
        if (heights != sign * boundary)[is_outer].any():
            raise NoStateError
        if (heights == before).all():
            return sign * heights


def _vertex(north_west: int, north_east: int, south_west: int, south_east: int) -> Vertex:
    """Return the vertex between four faces."""
    return (
        1 if north_west > south_west else 0,
        1 if north_east > north_west else 0,
        1 if north_east > south_east else 0,
        1 if south_east > south_west else 0,
    )


def _chances(corners: Sequence[Six]) -> list[RealNumber]:
    """
    Return the chances that a face rises, given the weights at its four corners in reading order.

    Its neighbours are at the level 0. Bit k of the index is set if the face beyond corner k is at
    the level 1, rather than -1.
    """
    north_west, north_east, south_west, south_east = corners
    result = []
    for d, c, b, a in product((-1, 1), repeat=4):
        down, up = (
            north_west[_vertex(a, 0, 0, face)]
            * north_east[_vertex(0, b, face, 0)]
            * south_west[_vertex(0, face, c, 0)]
            * south_east[_vertex(face, 0, 0, d)]
            for face in (-1, 1)
        )
        # If both weights are 0, no state has these faces.
        result.append(up / (up + down) if _sign(up + down) else QQ.zero())
    return result


class _SixVertexModel(NamedTuple):
    """A lattice in the labels 0 and 1, with the weights that ``_by_place`` gives."""

    boundary: Heights
    vertices: list[Vertex]
    sixes: list[Six]
    grid: numpy.ndarray


def _described(lattice: Lattice, weights: Evaluation | None) -> _SixVertexModel:
    """Return a lattice as a monotone six-vertex model, or say why it is none."""
    if 0 in lattice.size:
        raise NotApplicableError("it needs vertices")
    across, down = _bits(lattice)
    boundary = _boundary_heights(lattice, across, down)
    named: list[Vertex] = [
        (across[a], down[b], across[c], down[d]) for a, b, c, d in lattice.vertices
    ]
    sixes, grid = _by_place(lattice, weights, named)
    _check_monotone(sixes, grid)
    return _SixVertexModel(boundary, named, sixes, grid)


def applies(lattice: Lattice) -> bool:
    """Tell whether uniform states of a lattice can be drawn by this method."""
    try:
        _described(lattice, None)
    except (NotApplicableError, NoStateError):
        return False
    return True


class CouplingSampler:
    """Draws the states of a monotone six-vertex lattice, by weight or with all weights 1."""

    def __init__(self, lattice: Lattice, weights: Evaluation | None) -> None:
        rows, columns = lattice.size
        boundary, named, sixes, grid = _described(lattice, weights)
        self._direction = lattice.direction
        #: The number of the vertex that has four given labels.
        self._numbers = numpy.zeros((2, 2, 2, 2), dtype=numpy.int32)
        for number, vertex in enumerate(named):
            self._numbers[vertex] = number

        forbidden: dict[Vertex, numpy.ndarray] = {}
        for vertex in (EMPTY, FULL, ACROSS, DOWN):
            is_zero = numpy.array([not _sign(six[vertex]) for six in sixes])
            if is_zero.any():
                forbidden[vertex] = is_zero[grid]
        # With an odd stride, two faces of the flat array are neighbours only if their parities
        # differ. A further column is added if need be, and rows below, which never change.
        self._shape = boundary.shape
        self._stride = (columns + 1) | 1
        self._low = self._flat(_extreme(boundary, forbidden, -1))
        self._high = self._flat(_extreme(boundary, forbidden, 1))
        # The faces that can move are visited, the even ones first.
        moving = numpy.flatnonzero(self._low != self._high)
        self._faces = moving[numpy.argsort(moving % 2, kind="stable")].astype(numpy.int32)
        # Faces with the same weights at their four corners form a class, and share their chances.
        distinct: dict[tuple[int, ...], int] = {}
        self._classes = numpy.zeros(len(self._faces), dtype=numpy.int32)
        for start in range(0, len(self._faces), _BATCH):
            r, c = numpy.divmod(self._faces[start : start + _BATCH], self._stride)
            corners = numpy.stack([grid[r - 1, c - 1], grid[r - 1, c], grid[r, c - 1], grid[r, c]])
            # Neighbours are mostly alike, so only the first face of each run is looked up.
            differs = (corners[:, 1:] != corners[:, :-1]).any(axis=0)
            is_first = numpy.concatenate([[True], differs])
            firsts = corners[:, is_first].T.tolist()
            classes = numpy.array([distinct.setdefault(tuple(x), len(distinct)) for x in firsts])
            self._classes[start : start + _BATCH] = classes[numpy.cumsum(is_first) - 1]
            budget.check(_PATTERNS * budget.OBJECT_COST * len(distinct), "the table of chances")
        self._chances = [_chances([sixes[k] for k in four]) for four in distinct]
        thresholds = [[random_digits.threshold(x) for x in some] for some in self._chances]
        self._thresholds = numpy.array(thresholds, dtype=numpy.int64).reshape(-1, _PATTERNS)
        is_even = all(2 * x == 1 for some in self._chances for x in some)
        is_small = rows + columns < _MOST_FAIR_HEIGHT
        self._is_fair = chains is not None and is_even and is_small and not forbidden

    def _flat(self, heights: Heights) -> Heights:
        """Return rows of heights as one array, with an even number of rows of odd length."""
        rows, columns = heights.shape
        padded = numpy.zeros((rows + 2 - rows % 2, self._stride), dtype=numpy.int32)
        padded[:rows, :columns] = heights
        return padded.ravel()

    def draw(self) -> Label:
        """Return a state, as a path of the ordered sweep."""
        batch_bytes = max(_BATCH // len(self._low) // _SWEEPS_PER_BYTE, 1)
        sweeps = _SWEEPS_PER_BYTE * min(batch_bytes, len(self._faces) + 1)
        digits = random_digits.MoreDigits()
        # A seed makes the random numbers of one batch of sweeps. The first is the latest in time.
        seeds: list[int] = []
        # So many sweeps are about what a square needs. Any start gives the same distribution.
        batches = 1 + len(self._faces) // sweeps
        while True:
            while len(seeds) < batches:
                progress.step(0)
                seeds.append(random_digits.new_seed())
            states = [self._low.copy(), self._high.copy()]
            for seed in reversed(seeds):
                progress.step(sweeps)
                self._run(states, seed, sweeps, digits)
                if len(states) > 1 and numpy.array_equal(states[0], states[1]):
                    del states[1]
            if len(states) == 1:
                return self._path(states[0])
            batches *= 2

    def _run(
        self, states: list[Heights], seed: int, sweeps: int, digits: random_digits.MoreDigits
    ) -> None:
        """Give each of the states the same batch of sweeps."""
        if self._is_fair:
            size = len(self._low) // 2
            coins = random_digits.random_bytes(seed, size * sweeps // _SWEEPS_PER_BYTE).reshape(
                -1, size
            )
            low = _by_parity(self._low)
            high = _by_parity(self._high)
            for heights in states:
                halves = _by_parity(heights)
                chains.fair_heat_bath(halves, low, high, self._stride, coins)
                heights[:] = halves.T.ravel()
            return
        count = len(self._faces)
        words = random_digits.words(seed, sweeps * count).reshape(sweeps, count)

        def is_below(sweep: int, k: int, pattern: int) -> bool:
            return digits.is_below((seed, sweep, k), self._chances[self._classes[k]][pattern])

        heat_bath = _heat_bath if chains is None else chains.heat_bath
        for heights in states:
            heat_bath(
                heights, self._stride, self._faces, self._classes, self._thresholds, words, is_below
            )

    def _path(self, flat: Heights) -> Label:
        """Return the state that has these heights."""
        rows, columns = self._shape
        heights = flat.reshape(-1, self._stride)[:rows, :columns]
        horizontal = (heights[:-1] > heights[1:]).astype(int)
        vertical = (heights[:, 1:] > heights[:, :-1]).astype(int)
        sides = horizontal[:, :-1], vertical[:-1], horizontal[:, 1:], vertical[1:]
        return self._direction.path_of(self._numbers[sides])


def _as_array(grid: Grid) -> numpy.ndarray:
    """Return a grid as an array. A row that occurs many times as one object is read once."""
    rows = {id(row): row for row in grid}
    arrays = {key: numpy.array(row) for key, row in rows.items()}
    return numpy.stack([arrays[id(row)] for row in grid])


def _by_place(
    lattice: Lattice, weights: Evaluation | None, named: Sequence[Vertex]
) -> tuple[list[Six], numpy.ndarray]:
    """Return the distinct sets of six weights, and an array with the number of each place's."""
    tables = _as_array(lattice.layout)
    if weights is None:
        values = [[QQ.one()] * len(named)]
        grid = numpy.zeros_like(tables)
    else:
        palettes = weights.palettes()
        known = markov.read_all(palettes.sites(), weights.real)
        values = [palette.values(known, QQ.one()) for palette in palettes.distinct]
        grid = _as_array(palettes.grid)
    pair_of_place = grid * len(lattice.tables) + tables
    pairs = numpy.unique(pair_of_place)
    progress.step()
    numbers = numpy.searchsorted(pairs, pair_of_place).astype(numpy.int32)
    sixes = []
    for pair in pairs.tolist():
        palette, table = divmod(pair, len(lattice.tables))
        six = dict.fromkeys((EMPTY, FULL, ACROSS, DOWN, LEFT_TO_BOTTOM, TOP_TO_RIGHT), QQ.zero())
        six.update((named[k], values[palette][k]) for k in lattice.tables[table])
        sixes.append(six)
    return sixes, numbers


def _by_parity(flat: Heights) -> numpy.ndarray:
    """Return the even and the odd faces as two rows."""
    return numpy.ascontiguousarray(flat.reshape(-1, 2).T, dtype=numpy.int16)


def _heat_bath(
    heights: Heights,
    stride: int,
    faces: numpy.ndarray,
    classes: numpy.ndarray,
    thresholds: numpy.ndarray,
    words: numpy.ndarray,
    is_below: Callable[[int, int, int], bool],
) -> None:
    """Visit the faces once for each row of ``words``. A face rises if its number is below."""
    h = heights.tolist()
    limits = thresholds.tolist()
    visits = list(zip(faces.tolist(), classes.tolist()))
    diagonals = -stride - 1, -stride + 1, stride - 1, stride + 1
    for sweep, row in enumerate(words.tolist()):
        for k, (face, number) in enumerate(visits):
            level = h[face - 1]
            if level == h[face + 1] == h[face - stride] == h[face + stride]:
                pattern = sum(1 << bit for bit, d in enumerate(diagonals) if h[face + d] > level)
                threshold = limits[number][pattern]
                rises = row[k] < threshold or (row[k] == threshold and is_below(sweep, k, pattern))
                h[face] = level + 1 if rises else level - 1
    heights[:] = h
