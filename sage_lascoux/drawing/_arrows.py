"""Graphs in layers, with pictures at their vertices and numbered arrows."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence

from . import _scene
from ._scene import Area, Pen, Point, Scene

_HEAD_LENGTH = 0.2
_HEAD_HALF_WIDTH = 0.07
#: The index of an arrow stands at this share of its middle segment.
_INDEX_POSITION = 0.3
#: The room between two pictures in one layer, and between two layers.
_GAP_ACROSS = 0.5
_GAP_DOWN = 1.2
#: The room between a picture and the end of an arrow.
_CLEARANCE = 0.08
#: An arrow within a layer runs this far above or below it.
_DETOUR = 0.3


def _draw_arrow(scene: Scene, points: Sequence[Point], index: int, named: bool) -> None:
    """Draw an arrow through these points in the color of its index, and if ``named`` that too."""
    pen = _scene.strand_pen(index - 1, width=0.035)
    start, end = points[-2:]
    dx, dy = ((b - a) / math.dist(start, end) for a, b in zip(start, end))
    tip_x, tip_y = end
    x = tip_x - _HEAD_LENGTH * dx
    y = tip_y - _HEAD_LENGTH * dy
    scene.line([*points[:-1], (x, y)], pen)
    across_x = -_HEAD_HALF_WIDTH * dy
    across_y = _HEAD_HALF_WIDTH * dx
    head = (end, (x + across_x, y + across_y), (x - across_x, y - across_y))
    scene.shapes.append(Area(head, pen._replace(width=_scene.THIN.width, dashes=()), pen.color))
    if not named:
        return
    middle = len(points) // 2
    x, y = points[middle - 1]
    u, v = points[middle]
    near = (x + _INDEX_POSITION * (u - x), y + _INDEX_POSITION * (v - y))
    scene.disc(near, radius=0.14, pen=Pen(_scene.WHITE))
    scene.text(near, _scene.literal(index), size=0.26)


def layered(
    layers: Sequence[Mapping[int, Scene]], arrows: Sequence[tuple[int, int, int]], named: bool
) -> Scene:
    """Return a graph whose arrows (from, to, index) stay in a layer or go to the next one."""
    sizes = {v: vertex.size() for layer in layers for v, vertex in layer.items()}
    width, height = (max(sides) for sides in zip(*sizes.values()))
    scene = Scene()
    sources = defaultdict(list)
    for a, b, _ in arrows:
        sources[b].append(a)
    centers: dict[int, Point] = {}
    for k, layer in enumerate(layers):
        # A vertex goes under the mean of those that point to it, which saves crossings.
        above = {v: [x for x, _ in (centers[a] for a in sources[v] if a in centers)] for v in layer}
        means = {v: sum(xs) / len(xs) if xs else 0.0 for v, xs in above.items()}
        for place, v in enumerate(sorted(layer, key=means.__getitem__)):
            from_middle = place - (len(layer) - 1) / 2
            centers[v] = (width + _GAP_ACROSS) * from_middle, -(height + _GAP_DOWN) * k
            scene.place(layer[v], centers[v])
    clear = height / 2 + _CLEARANCE
    for a, b, index in arrows:
        x, y = centers[a]
        u, z = centers[b]
        # The ends of an arrow lean toward each other, by this share of their pictures' widths.
        greatest_lean = 0.25 if y != z else 0.42
        lean = max(-1, min(1, (u - x) / width)) * greatest_lean
        start = x + lean * sizes[a].width
        end = u - lean * sizes[b].width
        if y != z:
            points = [(start, y - clear), (end, z + clear)]
        else:  # over the layer if it goes right, and else under it
            near, far = (y + math.copysign(clear + rise, u - x) for rise in (0, _DETOUR))
            points = [(start, near), (start, far), (end, far), (end, near)]
        _draw_arrow(scene, points, index, named)
    return scene
