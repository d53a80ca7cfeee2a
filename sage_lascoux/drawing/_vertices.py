"""
Scenes of lattice states.

An edge whose label is not *empty* carries a *strand*, in the color of that label. A strand is drawn
in *pieces*, one for each vertex that it passes, and those are then joined into long lines.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from itertools import groupby, product
from typing import NamedTuple

from . import _scene
from ._scene import BLACK, FAINT, Pen, Point, Scene

LEFT, TOP, RIGHT, BOTTOM = range(4)
_DIRECTIONS = ((-1, 0), (0, 1), (1, 0), (0, -1))

STEP = 1.1  # between vertices
_TURN = 0.3  # the radius on which a strand turns
_GAP = 0.12  # half the break in a strand that passes under another
_ARC_SEGMENTS = 6  # of a quarter circle
_BEND_DOT = 0.07  # the radius of the dot that stands for a K-matrix
#: The pen with which a periodic line goes on beyond its ends.
_ONWARD = Pen(dashes=(0.06, 0.06))
#: The widths of a strand: as it usually is, and in a picture that is seen from afar.
_STRAND = 0.07
_COARSE_STRAND = 0.36
#: The size of the font of a label, and the greatest width that its text is given.
_LABEL_FONT = 0.26
_LABEL_WIDTH = 0.42
#: Coordinates are rounded to so many decimals, so that the ends of pieces can be compared.
DECIMALS = 6

#: The most vertices at which a state labels its inner edges, and its boundary.
_INNER_LABELS = 48
_BOUNDARY_LABELS = 600

#: The label of a strand, and the points of a part of it.
Piece = tuple[Hashable, list[Point]]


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


class _Blank(NamedTuple):
    """A label other than 0 that carries no strand."""

    label: Hashable

    def __str__(self) -> str:
        return str(self.label)


def drawn(label: Hashable, empty: Collection[Hashable]) -> Hashable:
    """Return a label as pictures take it, when the labels in ``empty`` carry no strand."""
    if is_empty(label):
        return label if label in empty else "0"
    return _Blank(label) if label in empty else label


def is_empty(label: Hashable) -> bool:
    """Tell whether this label carries no strand."""
    return (type(label) is int and label == 0) or type(label) is _Blank


def pens(alphabet: Sequence[Hashable], width: float = _STRAND) -> dict[Hashable, Pen]:
    """Return a pen for each label of a strand. Among a few, color k always has the same one."""
    labels = [label for label in alphabet if not is_empty(label)]
    if len(labels) == 1:
        return {labels[0]: Pen(BLACK, width, strand=0)}
    if len(labels) > _scene.DISTINCT_PENS:
        return {x: _scene.ramp_pen(k, len(labels), width) for k, x in enumerate(labels)}
    colors = [label for label in labels if type(label) is int and label > 0]
    if len(colors) == len(labels):
        return {color: _scene.strand_pen(color - 1, width) for color in colors}
    return {label: _scene.strand_pen(k, width) for k, label in enumerate(labels)}


def strands(labels: Sequence[Hashable], touching: bool) -> list[tuple[int, ...]]:
    """Return the sides that each strand of a vertex joins; a lone side ends at the center."""
    straight = ((LEFT, RIGHT), (TOP, BOTTOM))
    turning = ((LEFT, TOP), (RIGHT, BOTTOM))
    pairings = [turning, straight] if touching else [straight, turning]
    groups: Iterable[tuple[int, ...]] = [(side,) for side in range(4)]
    for pairing in [*pairings, ((LEFT, BOTTOM), (TOP, RIGHT))]:
        if all(labels[a] == labels[b] for a, b in pairing):
            groups = pairing
            break
    return [sides for sides in groups if not is_empty(labels[sides[0]])]


def _toward(center: Point, side: int, distance: float) -> Point:
    """Return the point at this distance from ``center``, in the direction of a side."""
    x, y = center
    dx, dy = _DIRECTIONS[side]
    return round(x + dx * distance, DECIMALS), round(y + dy * distance, DECIMALS)


def _arc(center: Point, first: int, second: int) -> list[Point]:
    """Return the quarter circle on which a strand turns from one side of a vertex to the next."""
    pivot = _toward(_toward(center, first, _TURN), second, _TURN)
    points = []
    for k in range(_ARC_SEGMENTS + 1):
        angle = k * math.pi / (2 * _ARC_SEGMENTS)
        point = _toward(pivot, second, -_TURN * math.cos(angle))
        points.append(_toward(point, first, -_TURN * math.sin(angle)))
    return points


def pieces(
    center: Point, labels: Sequence[Hashable], touching: bool, is_coarse: bool = False
) -> list[Piece]:
    """Return the pieces of strand at a vertex. A coarse piece is straight, even where it turns."""
    groups = strands(labels, touching)
    result = []
    for sides in groups:
        ends = [_toward(center, side, STEP / 2) for side in sides]
        if len(sides) == 1:
            lines = [[ends[0], center]]
        elif is_coarse:
            lines = [ends]
        elif sides == (TOP, BOTTOM) and len(groups) == 2:
            lines = [[end, _toward(center, side, _GAP)] for side, end in zip(sides, ends)]
        elif sides in ((LEFT, RIGHT), (TOP, BOTTOM)):
            lines = [ends]
        else:
            start, stop = ends
            lines = [[start, *_arc(center, *sides), stop]]
        result += [(labels[sides[0]], line) for line in lines]
    return result


def joined(parts: Iterable[Piece]) -> list[Piece]:
    """Join pieces that meet end to end, so that dashes run on and the output is short."""
    lines: dict[int, Piece] = {}
    # For a label and a point, the number of the line that ends there.
    ends: dict[tuple[Hashable, Point], int] = {}
    for number, (label, points) in enumerate(parts):
        # The piece is joined at its start, and then turned round to be joined at its other end.
        for _ in range(2):
            other = ends.get((label, points[0]))
            if other in lines:
                _, earlier = lines.pop(other)
                if earlier[-1] != points[0]:
                    earlier.reverse()
                points = earlier + points[1:]
            points = points[::-1]
        lines[number] = label, points
        ends[label, points[0]] = ends[label, points[-1]] = number
    return list(lines.values())


def _corners(points: Sequence[Point]) -> list[Point]:
    """Drop the points at which a line runs straight on."""
    turns = []
    for (ax, ay), (bx, by), (cx, cy) in zip(points, points[1:], points[2:]):
        cross_product = (bx - ax) * (cy - by) - (by - ay) * (cx - bx)
        if abs(cross_product) > 10**-DECIMALS:
            turns.append((bx, by))
    return [points[0], *turns, points[-1]]


def draw_label(scene: Scene, center: Point, label: Hashable, pen: Pen | None) -> None:
    """Draw a label in a small disc. A long one gets a larger disc and a smaller font."""
    words = _scene.literal(label)
    width = _scene.text_width(words, _LABEL_FONT)
    size = _LABEL_FONT if width <= _LABEL_WIDTH else _LABEL_FONT * _LABEL_WIDTH / width
    is_short = width < 0.25
    outline = FAINT if pen is None else pen._replace(width=_STRAND / 2, dashes=())
    scene.disc(center, radius=0.17 if is_short else 0.23, pen=outline)
    scene.text(center, words, size)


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

    def pieces(self) -> list[Piece]:
        middle = len(self.points) // 2
        halves = [(self.first, self.points[: middle + 1]), (self.second, self.points[middle:])]
        return [(label, points) for label, points in halves if not is_empty(label)]


def _half_circle(row: int, column: float, side: int) -> list[Point]:
    """Return the curve from a row down to the next, which bulges toward the left or the right."""
    bulge, _ = _DIRECTIONS[side]
    angles = [k * math.pi / (2 * _ARC_SEGMENTS) for k in range(2 * _ARC_SEGMENTS + 1)]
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
            curve = [_at(r - 0.5, r), *_arc(_at(r, r), TOP, RIGHT), _at(r, r + 0.5)]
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
    pen = pens(grid.alphabet, _COARSE_STRAND if is_coarse else _STRAND)

    if is_coarse:
        for r in (-0.5, rows - 0.5):
            scene.line([_at(r, -0.5), _at(r, columns - 0.5)], FAINT)
        for c in (-0.5, columns - 0.5):
            scene.line([_at(-0.5, c), _at(rows - 0.5, c)], FAINT)
    else:
        _draw_faint_lines(scene, grid)
    parts: list[Piece] = []
    for r, c in product(range(rows), range(columns)):
        if _is_vertex(grid, r, c):
            parts += pieces(_at(r, c), grid.vertex(r, c), grid.touching, is_coarse)
    bends = list(_bends(grid))
    for bend in bends:
        scene.line(bend.points, FAINT)
        parts += bend.pieces()
    for label, points in joined(parts):
        scene.line(_corners(points) if is_coarse else points, pen[label])
    for bend in bends:
        scene.disc(bend.middle(), _BEND_DOT)
    for r, c in sorted(grid.marks):
        x, y = _at(r - 1, c - 1)
        inset = _TURN * (1 - math.sqrt(0.5))  # to the middle of the turn
        scene.disc((x + inset, y - inset), radius=0.13, pen=Pen(_scene.WHITE), fill=BLACK)

    def label_edge(center: Point, label: Hashable, drawn_ends: int) -> None:
        is_wanted = boundary if drawn_ends == 1 else inner and label in pen
        if drawn_ends and is_wanted:
            draw_label(scene, center, label, pen.get(label))

    for r, labels in enumerate(grid.vertical):
        for c, label in enumerate(labels):
            label_edge(_at(r - 0.5, c), label, grid.ends_above(r, c))
    for r, labels in enumerate(grid.horizontal):
        for c, label in enumerate(labels):
            label_edge(_at(r, c - 0.5), label, grid.ends_before(r, c))


def state(grid: Grid, labels: bool | None = None) -> Scene:
    """Return the scene of a state."""
    rows = len(grid.horizontal)
    columns = len(grid.vertical[0])
    inner = rows * columns <= _INNER_LABELS if labels is None else labels
    boundary = rows * columns <= _BOUNDARY_LABELS if labels is None else labels
    scene = Scene()
    draw_grid(scene, grid, inner, boundary)
    if boundary:
        # The names stand clear of the U-turns, and of the dashes of periodic lines.
        outline = grid.outline
        left = -1.6 if LEFT in [*outline.turns, *outline.periodic] else -1.1
        top = 1.3 if TOP in outline.periodic else 0.95
        for r in range(rows):
            scene.text((left * STEP, -STEP * r), _scene.subscripted("z", grid.variable(r)))
        for c in range(columns):
            scene.text((STEP * c, top * STEP), _scene.literal(c + 1), _scene.SMALL)
    return scene
