"""Scenes of tableaux, patterns and diagrams, and of crystal graphs of them."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence

from . import _scene
from ._scene import FAINT, Area, Pen, Point, Scene

_CELL = 0.6


def _empty() -> Scene:
    return _scene.caption(_scene.literal("∅"))


def _draw_wall(scene: Scene, rows: int) -> None:
    """Number the rows, since some of them may be empty."""
    scene.line([(0, _CELL / 2), (0, _CELL / 2 - _CELL * rows)])
    for r in range(rows):
        scene.text((-0.3, -_CELL * r), _scene.literal(r + 1), 0.24)


def tableau(rows: Sequence[Sequence[str]], numbered: bool) -> Scene:
    """Return rows of boxes. A column is as wide as its fullest cell needs."""
    if not any(rows):
        return _empty()
    scene, x = Scene(), 0.0
    if numbered:
        _draw_wall(scene, len(rows))
    for c in range(max(map(len, rows))):
        column = {r: _scene.literal(row[c]) for r, row in enumerate(rows) if c < len(row)}
        width = max(_CELL, *(_scene.text_width(words) + 0.2 for words in column.values()))
        for r, words in column.items():
            scene.box((x + width / 2, -_CELL * r), width, _CELL)
            scene.text((x + width / 2, -_CELL * r), words)
        x += width
    return scene


def pattern(rows: Sequence[Sequence[int]], marked: Collection[tuple[int, int]]) -> Scene:
    """Return a triangular array, with boxes on the entries at the marked (row, place) from 0."""
    if not rows:
        return _empty()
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
        return _empty()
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


def _draw_arrow(scene: Scene, start: Point, end: Point, index: int) -> None:
    pen = _scene.strand_pen(index - 1, 0.035)
    length = math.dist(start, end)
    dx, dy = ((b - a) / length for a, b in zip(start, end))
    x, y = end[0] - 0.2 * dx, end[1] - 0.2 * dy
    scene.line([start, (x, y)], pen)
    head = (end, (x - 0.07 * dy, y + 0.07 * dx), (x + 0.07 * dy, y - 0.07 * dx))
    scene.shapes.append(Area(head, Pen(pen.color), pen.color))
    near = (start[0] + 0.3 * length * dx, start[1] + 0.3 * length * dy)
    scene.disc(near, 0.14, Pen(_scene.WHITE))
    scene.text(near, _scene.literal(index), 0.26)


def crystal_component(
    layers: Sequence[Sequence[Scene]], arrows: Sequence[Sequence[tuple[int, int, int]]]
) -> Scene:
    """Return a graded graph; ``arrows[k]`` has the (from, to, index) between layers k and k + 1."""
    sizes = [vertex.size() for layer in layers for vertex in layer]
    width, height = (max(sides) for sides in zip(*sizes))
    scene = Scene()
    above: list[Point] = []
    for k, layer in enumerate(layers):
        incoming = arrows[k - 1] if k else []
        # A vertex goes under the mean of those that point to it, which saves crossings.
        sources = [[above[a][0] for a, b, _ in incoming if b == v] for v in range(len(layer))]
        means = [sum(xs) / len(xs) if xs else 0.0 for xs in sources]
        centers = [(0.0, 0.0)] * len(layer)
        for place, v in enumerate(sorted(range(len(layer)), key=means.__getitem__)):
            centers[v] = ((width + 0.5) * (place - (len(layer) - 1) / 2), -(height + 1.2) * k)
            scene.place(layer[v], centers[v])
        for a, b, index in incoming:
            (x, y), (u, v2) = above[a], centers[b]
            lean = max(-width / 4, min(width / 4, (u - x) / 4))
            start, end = (x + lean, y - height / 2 - 0.08), (u - lean, v2 + height / 2 + 0.08)
            _draw_arrow(scene, start, end, index)
        above = centers
    return scene
