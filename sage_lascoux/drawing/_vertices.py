"""Scenes of lattice states, of tables of vertices, and of the Yang-Baxter equation."""

from __future__ import annotations

import math
from collections.abc import Collection, Hashable, Iterable, Sequence
from typing import Any, NamedTuple

from . import _scene
from ._scene import BLACK, FAINT, Pen, Point, Scene, Words

LEFT, TOP, RIGHT, BOTTOM = range(4)
_DIRECTIONS = ((-1, 0), (0, 1), (1, 0), (0, -1))

STEP = 1.1  # between vertices
_TURN = 0.3  # the radius on which a strand turns
_GAP = 0.12  # half the break in a strand that passes under another

# The most vertices at which a state labels its inner edges, and its boundary.
_INNER_LABELS, _BOUNDARY_LABELS = 48, 600


class Grid(NamedTuple):
    """A state: labels by row from the top left, and marked (row, column) from 1."""

    vertical: Sequence[Sequence[Hashable]]
    horizontal: Sequence[Sequence[Hashable]]
    alphabet: Sequence[Hashable]
    marks: Collection[tuple[int, int]] = ()
    #: Whether two strands of one label touch where they meet, rather than cross.
    touching: bool = False

    def vertex(self, row: int, column: int) -> tuple[Any, ...]:
        """Return the left, top, right and bottom labels of a vertex, counted from 0."""
        across, down = self.horizontal[row], self.vertical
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


def is_empty(label: Any) -> bool:
    """Tell whether this label carries no strand."""
    return (type(label) is int and label == 0) or type(label) is _Blank


def pens(alphabet: Sequence[Hashable], width: float = 0.07) -> dict[Any, Pen]:
    """Return a pen for each label of a strand. Among a few, color k always has the same one."""
    labels: list[Any] = [label for label in alphabet if not is_empty(label)]
    if len(labels) == 1:
        return {labels[0]: Pen(BLACK, width, (), 0)}
    if len(labels) > _scene.DISTINCT_PENS:
        return {x: _scene.ramp_pen(k, len(labels), width) for k, x in enumerate(labels)}
    if all(type(label) is int and label > 0 for label in labels):
        return {label: _scene.strand_pen(label - 1, width) for label in labels}
    return {label: _scene.strand_pen(k, width) for k, label in enumerate(labels)}


def strands(labels: Sequence[Any], touching: bool) -> list[tuple[int, ...]]:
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
    dx, dy = _DIRECTIONS[side]
    return round(center[0] + dx * distance, 6), round(center[1] + dy * distance, 6)


def pieces(
    center: Point, labels: Sequence[Any], touching: bool, is_coarse: bool = False
) -> list[tuple[Any, list[Point]]]:
    """Return the label and the points of each piece of strand; a coarse one is straight."""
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
        elif sides[1] - sides[0] == 2:
            lines = [ends]
        else:
            pivot = _toward(_toward(center, sides[0], _TURN), sides[1], _TURN)
            arc = [
                _toward(
                    _toward(pivot, sides[1], -_TURN * math.cos(t)), sides[0], -_TURN * math.sin(t)
                )
                for t in (k * math.pi / 12 for k in range(7))
            ]
            lines = [[ends[0], *arc, ends[1]]]
        result += [(labels[sides[0]], line) for line in lines]
    return result


def joined(parts: Iterable[tuple[Any, list[Point]]]) -> list[tuple[Any, list[Point]]]:
    """Join pieces that meet end to end, so that dashes run on and the output is short."""
    lines: dict[int, tuple[Any, list[Point]]] = {}
    ends: dict[tuple[Any, Point], int] = {}
    for number, (label, points) in enumerate(parts):
        for _ in range(2):
            other = ends.get((label, points[0]))
            if other in lines:
                earlier = lines.pop(other)[1]
                if earlier[-1] != points[0]:
                    earlier.reverse()
                points = earlier + points[1:]
            points = points[::-1]
        lines[number] = label, points
        ends[label, points[0]] = ends[label, points[-1]] = number
    return list(lines.values())


def _corners(points: Sequence[Point]) -> list[Point]:
    """Drop the points at which a line runs straight on."""
    turns = (
        b
        for a, b, c in zip(points, points[1:], points[2:])
        if abs((b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0])) > 1e-6
    )
    return [points[0], *turns, points[-1]]


def _label(scene: Scene, center: Point, label: Any, pen: Pen | None) -> None:
    words = _scene.literal(label)
    size = min(0.26, 0.26 * 0.42 / max(_scene.text_width(words, 0.26), 0.01))
    radius = 0.17 if _scene.text_width(words, 0.26) < 0.25 else 0.23
    scene.disc(center, radius, FAINT if pen is None else pen._replace(width=0.035, dashes=()))
    scene.text(center, words, size)


def _draw_grid(scene: Scene, grid: Grid, inner: bool, boundary: bool) -> None:
    """Draw a grid with its top left vertex at the origin."""
    rows, columns = len(grid.horizontal), len(grid.vertical[0])
    # From afar, strands are thick and plain, and the grid is only a frame.
    is_coarse = rows * columns > _BOUNDARY_LABELS and not inner
    pen = pens(grid.alphabet, 0.36 if is_coarse else 0.07)

    def at(row: float, column: float) -> Point:
        return STEP * column, -STEP * row

    for r in (-0.5, rows - 0.5) if is_coarse else range(rows):
        scene.line([at(r, -0.5), at(r, columns - 0.5)], FAINT)
    for c in (-0.5, columns - 0.5) if is_coarse else range(columns):
        scene.line([at(-0.5, c), at(rows - 0.5, c)], FAINT)
    for label, points in joined(
        piece
        for r in range(rows)
        for c in range(columns)
        for piece in pieces(at(r, c), grid.vertex(r, c), grid.touching, is_coarse)
    ):
        scene.line(_corners(points) if is_coarse else points, pen[label])
    for r, c in sorted(grid.marks):
        x, y = at(r - 1, c - 1)
        inset = _TURN * (1 - math.sqrt(0.5))
        scene.disc((x + inset, y - inset), 0.13, Pen(_scene.WHITE), BLACK)

    edges = [
        (at(r - 0.5, c), label, r in (0, rows))
        for r, labels in enumerate(grid.vertical)
        for c, label in enumerate(labels)
    ] + [
        (at(r, c - 0.5), label, c in (0, columns))
        for r, labels in enumerate(grid.horizontal)
        for c, label in enumerate(labels)
    ]
    for center, label, outer in edges:
        if boundary if outer else inner and label in pen:
            _label(scene, center, label, pen.get(label))


def state(grid: Grid, labels: bool | None = None) -> Scene:
    """Return the scene of a state."""
    rows, columns = len(grid.horizontal), len(grid.vertical[0])
    inner = rows * columns <= _INNER_LABELS if labels is None else labels
    boundary = rows * columns <= _BOUNDARY_LABELS if labels is None else labels
    scene = Scene()
    _draw_grid(scene, grid, inner, boundary)
    if boundary:
        for r in range(rows):
            scene.text((-1.1 * STEP, -STEP * r), _scene.subscripted("z", r + 1))
        for c in range(columns):
            scene.text((STEP * c, 0.95 * STEP), _scene.literal(c + 1), 0.24)
    return scene


def _draw_r_vertex(
    scene: Scene, left: float, labels: Sequence[Any], alphabet: Sequence[Hashable], named: bool
) -> None:
    """Draw an R-vertex between the rows at heights 0 and -STEP, from ``left`` to the right."""
    pen = pens(alphabet)
    corners = [(left, -STEP), (left, 0.0), (left + STEP, 0.0), (left + STEP, -STEP)]
    cx, cy = left + STEP / 2, -STEP / 2
    scene.line([corners[0], corners[2]], FAINT)
    scene.line([corners[1], corners[3]], FAINT)
    # It is an ordinary vertex turned by 45 degrees, so that its left side is at the lower left.
    for label, points in pieces((0, 0), labels, False):
        scene.line([(cx + x - y, cy + x + y) for x, y in points], pen[label])
    for corner, label in zip(corners, labels) if named else ():
        _label(scene, corner, label, pen.get(label))


def table(
    entries: Iterable[tuple[Sequence[Any], Words | None, Words]],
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
    boundary: Sequence[Any],
    inner: Sequence[Any],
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
        scene.text((x, -STEP * row), _scene.subscripted("z", index), 0.3)
    return scene
