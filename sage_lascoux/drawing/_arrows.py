"""Graphs in layers, with pictures at their vertices and numbered arrows."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence

from . import _scene
from ._scene import Area, Pen, Point, Scene


def _draw_arrow(scene: Scene, points: Sequence[Point], index: int, named: bool) -> None:
    pen = _scene.strand_pen(index - 1, 0.035)
    start, end = points[-2:]
    dx, dy = ((b - a) / math.dist(start, end) for a, b in zip(start, end))
    x, y = end[0] - 0.2 * dx, end[1] - 0.2 * dy
    scene.line([*points[:-1], (x, y)], pen)
    head = (end, (x - 0.07 * dy, y + 0.07 * dx), (x + 0.07 * dy, y - 0.07 * dx))
    scene.shapes.append(Area(head, pen._replace(width=0.018, dashes=()), pen.color))
    if not named:
        return
    (x, y), (u, v) = points[len(points) // 2 - 1 :][:2]
    near = (x + 0.3 * (u - x), y + 0.3 * (v - y))
    scene.disc(near, 0.14, Pen(_scene.WHITE))
    scene.text(near, _scene.literal(index), 0.26)


def layered(
    layers: Sequence[Mapping[int, Scene]], arrows: Sequence[tuple[int, int, int]], named: bool
) -> Scene:
    """Return a graph whose arrows (from, to, index) stay in a layer or go to the next one."""
    sizes = {v: vertex.size() for layer in layers for v, vertex in layer.items()}
    width, height = (max(sides) for sides in zip(*sizes.values()))
    scene, sources = Scene(), defaultdict(list)
    for a, b, _ in arrows:
        sources[b].append(a)
    centers: dict[int, Point] = {}
    for k, layer in enumerate(layers):
        # A vertex goes under the mean of those that point to it, which saves crossings.
        above = {v: [centers[a][0] for a in sources[v] if a in centers] for v in layer}
        means = {v: sum(xs) / len(xs) if xs else 0.0 for v, xs in above.items()}
        for place, v in enumerate(sorted(layer, key=means.__getitem__)):
            centers[v] = ((width + 0.5) * (place - (len(layer) - 1) / 2), -(height + 1.2) * k)
            scene.place(layer[v], centers[v])
    clear = height / 2 + 0.08
    for a, b, index in arrows:
        (x, y), (u, z) = centers[a], centers[b]
        lean = max(-1, min(1, (u - x) / width)) * (0.25 if y != z else 0.42)
        start, end = x + lean * sizes[a][0], u - lean * sizes[b][0]
        if y != z:
            points = [(start, y - clear), (end, z + clear)]
        else:  # over the layer if it goes right, and else under it
            near, far = (y + math.copysign(clear + rise, u - x) for rise in (0, 0.3))
            points = [(start, near), (start, far), (end, far), (end, near)]
        _draw_arrow(scene, points, index, named)
    return scene
