"""
Scenes of lattice states, of tables of vertices, and of the Yang-Baxter equation.

An edge whose label is not *empty* carries a *strand*, in the color of that label. A strand is drawn
in *pieces*, one for each vertex that it passes, and those are then joined into long lines.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Hashable, Iterable, Sequence
from typing import NamedTuple

from . import _scene
from ._scene import BLACK, FAINT, Pen, Point, Scene, Words

LEFT, TOP, RIGHT, BOTTOM = range(4)
_DIRECTIONS = ((-1, 0), (0, 1), (1, 0), (0, -1))

STEP = 1.1  # between vertices
_TURN = 0.3  # the radius on which a strand turns
_GAP = 0.12  # half the break in a strand that passes under another
_ARC_SEGMENTS = 6  # of a quarter circle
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


class Grid(NamedTuple):
    """A state: labels by row from the top left, and marked (row, column) from 1."""

    vertical: Sequence[Sequence[Hashable]]
    horizontal: Sequence[Sequence[Hashable]]
    alphabet: Sequence[Hashable]
    marks: Collection[tuple[int, int]] = ()
    #: Whether two strands of one label touch where they meet, rather than cross.
    touching: bool = False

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


def _label(scene: Scene, center: Point, label: Hashable, pen: Pen | None) -> None:
    """Draw a label in a small disc. A long one gets a larger disc and a smaller font."""
    words = _scene.literal(label)
    width = _scene.text_width(words, _LABEL_FONT)
    size = _LABEL_FONT if width <= _LABEL_WIDTH else _LABEL_FONT * _LABEL_WIDTH / width
    is_short = width < 0.25
    outline = FAINT if pen is None else pen._replace(width=_STRAND / 2, dashes=())
    scene.disc(center, radius=0.17 if is_short else 0.23, pen=outline)
    scene.text(center, words, size)


def _draw_grid(scene: Scene, grid: Grid, inner: bool, boundary: bool) -> None:
    """Draw a grid with its top left vertex at the origin."""
    rows = len(grid.horizontal)
    columns = len(grid.vertical[0])
    # From afar, strands are thick and plain, and the grid is only a frame.
    is_coarse = rows * columns > _BOUNDARY_LABELS and not inner
    pen = pens(grid.alphabet, _COARSE_STRAND if is_coarse else _STRAND)

    def at(row: float, column: float) -> Point:
        return STEP * column, -STEP * row

    for r in (-0.5, rows - 0.5) if is_coarse else range(rows):
        scene.line([at(r, -0.5), at(r, columns - 0.5)], FAINT)
    for c in (-0.5, columns - 0.5) if is_coarse else range(columns):
        scene.line([at(-0.5, c), at(rows - 0.5, c)], FAINT)
    parts = [
        piece
        for r in range(rows)
        for c in range(columns)
        for piece in pieces(at(r, c), grid.vertex(r, c), grid.touching, is_coarse)
    ]
    for label, points in joined(parts):
        scene.line(_corners(points) if is_coarse else points, pen[label])
    for r, c in sorted(grid.marks):
        x, y = at(r - 1, c - 1)
        inset = _TURN * (1 - math.sqrt(0.5))  # to the middle of the turn
        scene.disc((x + inset, y - inset), radius=0.13, pen=Pen(_scene.WHITE), fill=BLACK)

    def draw_label(center: Point, label: Hashable, is_outer: bool) -> None:
        is_wanted = boundary if is_outer else inner and label in pen
        if is_wanted:
            _label(scene, center, label, pen.get(label))

    for r, labels in enumerate(grid.vertical):
        for c, label in enumerate(labels):
            draw_label(at(r - 0.5, c), label, r in (0, rows))
    for r, labels in enumerate(grid.horizontal):
        for c, label in enumerate(labels):
            draw_label(at(r, c - 0.5), label, c in (0, columns))


def state(grid: Grid, labels: bool | None = None) -> Scene:
    """Return the scene of a state."""
    rows = len(grid.horizontal)
    columns = len(grid.vertical[0])
    inner = rows * columns <= _INNER_LABELS if labels is None else labels
    boundary = rows * columns <= _BOUNDARY_LABELS if labels is None else labels
    scene = Scene()
    _draw_grid(scene, grid, inner, boundary)
    if boundary:
        for r in range(rows):
            scene.text((-1.1 * STEP, -STEP * r), _scene.subscripted("z", r + 1))
        for c in range(columns):
            scene.text((STEP * c, 0.95 * STEP), _scene.literal(c + 1), _scene.SMALL)
    return scene


def _draw_r_vertex(
    scene: Scene, left: float, labels: Sequence[Hashable], alphabet: Sequence[Hashable], named: bool
) -> None:
    """Draw an R-vertex between the rows at heights 0 and -STEP, from ``left`` to the right."""
    pen = pens(alphabet)
    corners = [(left, -STEP), (left, 0.0), (left + STEP, 0.0), (left + STEP, -STEP)]
    cx = left + STEP / 2
    cy = -STEP / 2
    lower_left, upper_left, upper_right, lower_right = corners
    scene.line([lower_left, upper_right], FAINT)
    scene.line([upper_left, lower_right], FAINT)
    # It is an ordinary vertex turned by 45 degrees, so that its left side is at the lower left.
    for label, points in pieces((0, 0), labels, touching=False):
        scene.line([(cx + x - y, cy + x + y) for x, y in points], pen[label])
    if named:
        for corner, label in zip(corners, labels):
            _label(scene, corner, label, pen.get(label))


def table(
    entries: Iterable[tuple[Sequence[Hashable], Words | None, Words]],
    alphabet: Sequence[Hashable],
    tilted: bool,
    named: bool,
) -> Scene:
    """Return L-vertices, or R-vertices if ``tilted``, from their labels, names and weights."""
    cells = []
    for labels, name, weight in entries:
        scene = Scene()
        if tilted:
            _draw_r_vertex(scene, 0, labels, alphabet, named)
        else:
            left, top, right, bottom = labels
            _draw_grid(scene, Grid([[top], [bottom]], [[left, right]], alphabet), named, named)
        title = [] if name is None else [_scene.caption(name)]
        cells.append(_scene.stack([*title, scene, _scene.caption(weight)]))
    return _scene.grid(cells)


def yang_baxter_state(
    boundary: Sequence[Hashable],
    inner: Sequence[Hashable],
    alphabet: Sequence[Hashable],
    r_on_left: bool,
    named: bool,
) -> Scene:
    """Return a state of one side of the RLL relation; ``inner`` is upper, middle, lower."""
    a, b, c, d, e, f = boundary
    upper, middle, lower = inner
    scene = Scene()
    across = [[upper, d], [lower, e]] if r_on_left else [[b, upper], [a, lower]]
    _draw_grid(scene, Grid([[c], [middle], [f]], across, alphabet), named, named)
    if r_on_left:
        _draw_r_vertex(scene, -1.5 * STEP, (a, b, upper, lower), alphabet, named)
    else:
        _draw_r_vertex(scene, 0.5 * STEP, (lower, upper, d, e), alphabet, named)
    for row, index in enumerate("ij" if r_on_left else "ji"):
        x = STEP if r_on_left else -STEP
        scene.text((x, -STEP * row), _scene.subscripted("z", index), size=0.3)
    return scene
