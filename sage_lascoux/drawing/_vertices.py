"""Scenes of lattice states: the grid, its strands, and the labels of its edges."""

from __future__ import annotations

import math
from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence
from itertools import groupby, product
from types import MappingProxyType
from typing import NamedTuple

from . import _captions, _scene, _strands
from ._captions import Markup
from ._scene import BLACK, FAINT, Pen, Point, Scene
from ._strands import ARC_SEGMENTS, BOTTOM, DECIMALS, LEFT, RIGHT, STEP, STRAND, TOP, Stroke

_SHADE = "FFF0A0"  # the color behind a highlighted vertex
_BEND_DOT = 0.07  # the radius of the dot that stands for a K-matrix
#: The pen with which a periodic line goes on beyond its ends.
_ONWARD = Pen(dashes=(0.06, 0.06))
#: The width of a strand in a picture that is seen from afar.
_COARSE_STRAND = 0.36
#: The size of the font of a label, and the greatest width that its text is given.
_LABEL_FONT = 0.26
_LABEL_WIDTH = 0.42

#: The most vertices at which a state labels its inner edges, and its boundary.
_INNER_LABELS = 48
_BOUNDARY_LABELS = 600


class Outline(NamedTuple):
    """How a grid differs from a plain rectangle. Places are (row, column), counted from 0."""

    #: The places with no vertex, among them those below a diagonal.
    holes: Collection[tuple[int, int]] = ()
    has_diagonal: bool = False
    #: The sides that have U-turns, and those that are joined to their opposites.
    turns: Collection[int] = ()
    periodic: Collection[int] = ()


class Grid(NamedTuple):
    """A state: labels by row from the top left, and marked (row, column) from 1."""

    vertical: Sequence[Sequence[Hashable]]
    horizontal: Sequence[Sequence[Hashable]]
    alphabet: Sequence[Hashable]
    marks: Collection[tuple[int, int]] = ()
    #: Whether two strands of one label touch where they meet, rather than cross.
    touching: bool = False
    outline: Outline = Outline()
    #: What to show in place of some labels, and of the variables of the rows.
    names: Mapping[Hashable, Markup] = MappingProxyType({})
    row_names: Sequence[Markup] | None = None
    #: The (row, column), from 1, of the vertices to shade.
    highlight: Collection[tuple[int, int]] = ()

    def is_drawn(self, row: int, column: int, side: int) -> bool:
        """Tell whether the grid has a place there, with an edge on this side."""
        is_inside = 0 <= row < len(self.horizontal) and 0 <= column < len(self.vertical[0])
        if not is_inside or (row, column) in self.outline.holes:
            return False
        return not self.is_on_diagonal(row, column) or side in (TOP, RIGHT)

    def is_on_diagonal(self, row: int, column: int) -> bool:
        """Tell whether a place has only a top and a right edge."""
        return self.outline.has_diagonal and row == column

    def ends_above(self, row: int, column: int) -> int:
        """Count the drawn places at the ends of the vertical edge above a place: 0, 1 or 2."""
        if not self.horizontal:
            return 1  # a grid without rows shows its bare edges
        return [self.is_drawn(row - 1, column, BOTTOM), self.is_drawn(row, column, TOP)].count(True)

    def ends_before(self, row: int, column: int) -> int:
        """Count the same for the horizontal edge on the left of a place. A U-turn counts too."""
        columns = len(self.vertical[0])
        before = self.is_drawn(row, column - 1, RIGHT) or (
            column == 0 and LEFT in self.outline.turns
        )
        after = self.is_drawn(row, column, LEFT) or (
            column == columns and RIGHT in self.outline.turns
        )
        return [before, after].count(True) if columns else 1

    def variable(self, row: int) -> int:
        """Return the index, from 1, of the variable of a row. A pair of rows shares one."""
        return (row // 2 if self.outline.turns else row) + 1

    def vertex(self, row: int, column: int) -> tuple[Hashable, ...]:
        """Return the left, top, right and bottom labels of a vertex, counted from 0."""
        across = self.horizontal[row]
        down = self.vertical
        return across[column], down[row][column], across[column + 1], down[row + 1][column]


def _corners(points: Sequence[Point]) -> list[Point]:
    """Drop the points at which a line runs straight on."""
    turns = []
    for (ax, ay), (bx, by), (cx, cy) in zip(points, points[1:], points[2:]):
        cross_product = (bx - ax) * (cy - by) - (by - ay) * (cx - bx)
        if abs(cross_product) > 10**-DECIMALS:
            turns.append((bx, by))
    return [points[0], *turns, points[-1]]


def draw_label(
    scene: Scene, center: Point, label: Hashable, pen: Pen | None, name: Markup | None = None
) -> None:
    """Draw a label, or its name, in a disc. A long one gets a larger disc and a smaller font."""
    markup = _captions.literal(label) if name is None else name
    width = _captions.text_width(markup, _LABEL_FONT)
    size = _LABEL_FONT if width <= _LABEL_WIDTH else _LABEL_FONT * _LABEL_WIDTH / width
    is_short = width < 0.25
    outline = FAINT if pen is None else pen._replace(width=STRAND / 2, dashes=())
    scene.disc(center, radius=0.17 if is_short else 0.23, pen=outline)
    scene.text(center, markup, size)


def _at(row: float, column: float) -> Point:
    """Return the point of a place, when the top left one is at the origin."""
    return round(STEP * column, DECIMALS), round(-STEP * row, DECIMALS)


class _Bend(NamedTuple):
    """A U-turn, or a place on a diagonal: a curve with one label on each of its halves."""

    points: list[Point]
    first: Hashable
    second: Hashable

    def middle(self) -> Point:
        return self.points[len(self.points) // 2]

    def strokes(self) -> list[Stroke]:
        middle = len(self.points) // 2
        halves = [(self.first, self.points[: middle + 1]), (self.second, self.points[middle:])]
        return [(label, points) for label, points in halves if not _strands.is_empty(label)]


def _half_circle(row: int, column: float, side: int) -> list[Point]:
    """Return the curve from a row down to the next, which bulges toward the left or the right."""
    bulge, _ = _strands.DIRECTIONS[side]
    angles = [k * math.pi / (2 * ARC_SEGMENTS) for k in range(2 * ARC_SEGMENTS + 1)]
    return [_at(row + (1 - math.cos(x)) / 2, column + bulge * math.sin(x) / 2) for x in angles]


def _bends(grid: Grid) -> Iterator[_Bend]:
    """Yield the U-turns of a grid, and the places on its diagonal."""
    rows = len(grid.horizontal)
    columns = len(grid.vertical[0])
    for side, r in product(grid.outline.turns, range(0, rows, 2)):
        edge = 0 if side == LEFT else columns
        curve = _half_circle(r, edge - 0.5, side)
        yield _Bend(curve, grid.horizontal[r][edge], grid.horizontal[r + 1][edge])
    if grid.outline.has_diagonal:
        for r in range(rows):
            _, top, right, _ = grid.vertex(r, r)
            curve = [_at(r - 0.5, r), *_strands.arc(_at(r, r), TOP, RIGHT), _at(r, r + 0.5)]
            yield _Bend(curve, top, right)


def _is_vertex(grid: Grid, row: int, column: int) -> bool:
    """Tell whether a place has all four edges."""
    return grid.is_drawn(row, column, LEFT)


def _runs(flags: Sequence[bool]) -> Iterator[tuple[float, float]]:
    """Yield where each run of places with a true flag starts and stops."""
    start = 0
    for flag, run in groupby(flags):
        stop = start + len(list(run))
        if flag:
            yield start - 0.5, stop - 0.5
        start = stop


def _draw_faint_lines(scene: Scene, grid: Grid) -> None:
    """Draw the lines through the vertices. A periodic one goes on in dashes at both ends."""
    rows = len(grid.horizontal)
    columns = len(grid.vertical[0])
    for r in range(rows):
        for start, stop in _runs([_is_vertex(grid, r, c) for c in range(columns)]):
            scene.line([_at(r, start), _at(r, stop)], FAINT)
        if LEFT in grid.outline.periodic:
            scene.line([_at(r, -0.5), _at(r, -1.1)], _ONWARD)
            scene.line([_at(r, columns - 0.5), _at(r, columns + 0.1)], _ONWARD)
    for c in range(columns):
        for start, stop in _runs([_is_vertex(grid, r, c) for r in range(rows)]):
            scene.line([_at(start, c), _at(stop, c)], FAINT)
        if TOP in grid.outline.periodic:
            scene.line([_at(-0.5, c), _at(-1.1, c)], _ONWARD)
            scene.line([_at(rows - 0.5, c), _at(rows + 0.1, c)], _ONWARD)


def draw_grid(scene: Scene, grid: Grid, inner: bool, boundary: bool) -> None:
    """Draw a grid with its top left vertex at the origin."""
    rows = len(grid.horizontal)
    columns = len(grid.vertical[0])
    # From afar, strands are thick and plain, and the grid is only a frame.
    is_coarse = rows * columns > _BOUNDARY_LABELS and not inner
    pen = _strands.pens(grid.alphabet, _COARSE_STRAND if is_coarse else STRAND)

    for r, c in sorted(grid.highlight):
        corners = [_at(r - 1 + down / 2, c - 1 + across / 2) for down, across in _scene.CORNERS]
        scene.primitives.append(_scene.Area(tuple(corners), Pen(_SHADE), _SHADE))
    if is_coarse:
        for y in (-0.5, rows - 0.5):
            scene.line([_at(y, -0.5), _at(y, columns - 0.5)], FAINT)
        for x in (-0.5, columns - 0.5):
            scene.line([_at(-0.5, x), _at(rows - 0.5, x)], FAINT)
    else:
        _draw_faint_lines(scene, grid)
    parts: list[Stroke] = []
    for r, c in product(range(rows), range(columns)):
        if _is_vertex(grid, r, c):
            parts += _strands.strokes(_at(r, c), grid.vertex(r, c), grid.touching, is_coarse)
    bends = list(_bends(grid))
    for bend in bends:
        scene.line(bend.points, FAINT)
        parts += bend.strokes()
    for label, points in _strands.joined(parts):
        scene.line(_corners(points) if is_coarse else points, pen[label])
    for bend in bends:
        scene.disc(bend.middle(), _BEND_DOT)
    for r, c in sorted(grid.marks):
        x, y = _at(r - 1, c - 1)
        inset = _strands.TURN * (1 - math.sqrt(0.5))  # to the middle of the turn
        scene.disc((x + inset, y - inset), radius=0.13, pen=Pen(_scene.WHITE), fill=BLACK)

    def label_edge(center: Point, label: Hashable, drawn_ends: int) -> None:
        is_wanted = boundary if drawn_ends == 1 else inner and label in pen
        lacks_lanes = _strands.path_count(label) > _strands.MOST_LANES
        if drawn_ends and (is_wanted or lacks_lanes):
            draw_label(scene, center, label, pen.get(label), grid.names.get(label))

    for r, labels in enumerate(grid.vertical):
        for c, label in enumerate(labels):
            label_edge(_at(r - 0.5, c), label, grid.ends_above(r, c))
    for r, labels in enumerate(grid.horizontal):
        for c, label in enumerate(labels):
            label_edge(_at(r, c - 0.5), label, grid.ends_before(r, c))


def state(grid: Grid, labels: bool | None = None, names_on_right: bool = False) -> Scene:
    """Return the scene of a state."""
    rows = len(grid.horizontal)
    columns = len(grid.vertical[0])
    inner = rows * columns <= _INNER_LABELS if labels is None else labels
    boundary = rows * columns <= _BOUNDARY_LABELS if labels is None else labels
    scene = Scene()
    draw_grid(scene, grid, inner, boundary)
    # The names stand clear of the U-turns, and of the dashes of periodic lines.
    outline = grid.outline
    margin = STEP * (1.4 if LEFT in [*outline.turns, *outline.periodic] else 0.9)
    names = grid.row_names
    if names is None:
        names = [_captions.subscripted("z", grid.variable(r)) for r in range(rows) if boundary]
    for r, name in enumerate(names):
        distance = margin + _captions.text_width(name) / 2
        x = STEP * (columns - 1) + distance if names_on_right else -distance
        scene.text((x, -STEP * r), name)
    if boundary:
        top = 1.3 if TOP in outline.periodic else 0.95
        for c in range(columns):
            scene.text((STEP * c, top * STEP), _captions.literal(c + 1), _captions.SMALL)
    return scene
