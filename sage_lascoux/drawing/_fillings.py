"""Scenes of tableaux, patterns and diagrams."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from . import _captions, _scene
from ._scene import FAINT, Scene

#: The side of a cell, in centimeters.
_CELL = 0.6
#: The room that a text leaves in its cell.
_PADDING = 0.2
#: The color of a cell of an inner shape.
_INNER_COLOR = "DDDDDD"
#: The color of a cell of a diagram, and half the side of the cross on a ghost.
_CELL_COLOR = "9CC7E4"
_CROSS = 0.17


def _draw_wall(scene: Scene, rows: int) -> None:
    """Number the rows, since some of them may be empty."""
    scene.line([(0, _CELL / 2), (0, _CELL / 2 - _CELL * rows)])
    for r in range(rows):
        scene.text((-_CELL / 2, -_CELL * r), _captions.literal(r + 1), _captions.SMALL)


def tableau(rows: Sequence[Sequence[str]], numbered: bool) -> Scene:
    """
    Return a box for each text. A column is as wide as its texts need.

    An empty text is a cell of the inner shape of a skew tableau, and is shaded.
    """
    if not any(rows):
        return _scene.nothing()
    scene = Scene()
    x = 0.0
    if numbered:
        _draw_wall(scene, len(rows))
    for c in range(max(len(row) for row in rows)):
        column = {r: _captions.literal(row[c]) for r, row in enumerate(rows) if c < len(row)}
        width = max(
            [_CELL, *(_captions.text_width(markup) + _PADDING for markup in column.values())]
        )
        for r, markup in column.items():
            center = (x + width / 2, -_CELL * r)
            scene.box(center, width, _CELL, _scene.WHITE if markup.plain else _INNER_COLOR)
            if markup.plain:
                scene.text(center, markup)
        x += width
    return scene


def pattern(rows: Sequence[Sequence[int]], marked: Collection[tuple[int, int]]) -> Scene:
    """Return a triangular array, with boxes on the entries at the marked (row, place) from 0."""
    if not rows:
        return _scene.nothing()
    scene = Scene()
    # The first entry is the greatest, and every box is made wide enough for it.
    margin = 0.26
    gap = 0.4
    width = _captions.text_width(_captions.literal(rows[0][0])) + margin
    for r, row in enumerate(rows):
        for k, entry in enumerate(row):
            center = ((width + gap) * (k + r / 2), -_CELL * r)
            if (r, k) in marked:
                scene.box(center, width, height=0.48)
            scene.text(center, _captions.literal(entry))
    return scene


def diagram(
    rows: int, cells: Collection[tuple[int, int]], ghosts: Collection[tuple[int, int]]
) -> Scene:
    """Return cells as shaded boxes and ghosts as crossed ones, at (row, column) from 1."""
    if not cells:
        return _scene.nothing()
    scene = Scene()
    columns = max(c for _, c in cells)
    for r in range(rows + 1):
        scene.line([(0, _CELL * (0.5 - r)), (_CELL * columns, _CELL * (0.5 - r))], FAINT)
    for c in range(1, columns + 1):
        scene.line([(_CELL * c, _CELL / 2), (_CELL * c, _CELL * (0.5 - rows))], FAINT)
    _draw_wall(scene, rows)
    for r, c in sorted([*cells, *ghosts]):
        x = _CELL * (c - 0.5)
        y = _CELL * (1 - r)
        scene.box((x, y), _CELL, _CELL, _scene.WHITE if (r, c) in ghosts else _CELL_COLOR)
        if (r, c) in ghosts:
            for slope in (1, -1):
                scene.line([(x - _CROSS, y - _CROSS * slope), (x + _CROSS, y + _CROSS * slope)])
    return scene
