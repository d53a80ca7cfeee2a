"""Scenes of tableaux, patterns and diagrams."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from . import _scene
from ._scene import FAINT, Scene

_CELL = 0.6


def _draw_wall(scene: Scene, rows: int) -> None:
    """Number the rows, since some of them may be empty."""
    scene.line([(0, _CELL / 2), (0, _CELL / 2 - _CELL * rows)])
    for r in range(rows):
        scene.text((-0.3, -_CELL * r), _scene.literal(r + 1), 0.24)


def tableau(rows: Sequence[Sequence[str]], numbered: bool) -> Scene:
    """Return a box for each text that is not empty. A column is as wide as its texts need."""
    if not any(map(any, rows)):
        return _scene.nothing()
    scene, x = Scene(), 0.0
    if numbered:
        _draw_wall(scene, len(rows))
    for c in range(max(map(len, rows))):
        column = {r: _scene.literal(row[c]) for r, row in enumerate(rows) if any(row[c : c + 1])}
        width = max([_CELL, *(_scene.text_width(words) + 0.2 for words in column.values())])
        for r, words in column.items():
            scene.box((x + width / 2, -_CELL * r), width, _CELL)
            scene.text((x + width / 2, -_CELL * r), words)
        x += width
    return scene


def pattern(rows: Sequence[Sequence[int]], marked: Collection[tuple[int, int]]) -> Scene:
    """Return a triangular array, with boxes on the entries at the marked (row, place) from 0."""
    if not rows:
        return _scene.nothing()
    scene = Scene()
    width = _scene.text_width(_scene.literal(rows[0][0])) + 0.26
    for r, row in enumerate(rows):
        for k, entry in enumerate(row):
            center = ((width + 0.4) * (k + r / 2), -_CELL * r)
            if (r, k) in marked:
                scene.box(center, width, 0.48)
            scene.text(center, _scene.literal(entry))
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
        x, y = _CELL * (c - 0.5), _CELL * (1 - r)
        scene.box((x, y), _CELL, _CELL, _scene.WHITE if (r, c) in ghosts else "9CC7E4")
        if (r, c) in ghosts:
            for slope in (1, -1):
                scene.line([(x - 0.17, y - 0.17 * slope), (x + 0.17, y + 0.17 * slope)])
    return scene
