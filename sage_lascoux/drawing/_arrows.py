"""
Graphs in layers, with pictures at their vertices and numbered arrows.

A *layer* is a horizontal row of pictures. The *pull* of a vertex is the mean horizontal position of
those that point to it from above, and a layer is sorted by it. The *route* of an arrow is the list
of points through which it runs. Within a layer, an arrow between neighbours is straight and has the
*level* 0. Any other is an arch, and the higher its level, the farther it keeps from the layer.
"""

from __future__ import annotations

import math
import statistics
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from . import _captions, _scene
from ._scene import Area, Pen, Point, Scene


class Arrow(NamedTuple):
    """The numbers of two vertices, and the index of an operator. A K-arrow is dashed."""

    tail: int
    tip: int
    number: int
    is_k: bool = False


_K_DASHES = 0.12, 0.09
_HEAD_LENGTH = 0.2
_HEAD_HALF_WIDTH = 0.07
#: The index of an arrow stands in a disc, at the one of these shares of its length with most room.
_INDEX_RADIUS = 0.14
_INDEX_POSITIONS = (0.4, 0.3, 0.5, 0.2, 0.6, 0.7)
#: In a layer with more arrows than this, no search is made for that room.
_MOST_COMPARED = 60
#: The room between two pictures in one layer: as a rule, and if an arrow may run between them.
_GAP_ACROSS = 0.5
_GAP_FOR_ARROW = 1.2
#: The least room between two layers, and the least slope of an arrow from one to the next.
_GAP_DOWN = 1.2
_LEAST_SLOPE = 0.25
#: The room between a picture and the end of an arrow.
_CLEARANCE = 0.08
#: Arrows within a layer run this far above its middle if they go right, and else below it.
_LANE = 0.16
#: One that passes other pictures is an arch. Arches have levels, which are this far apart.
_RISE = 0.2


class _Box(NamedTuple):
    """The center and the size of a picture."""

    x: float
    y: float
    width: float
    height: float


def _draw_arrow(scene: Scene, points: Sequence[Point], arrow: Arrow) -> None:
    """Draw an arrow through these points in the color of its index."""
    pen = _scene.strand_pen(arrow.number - 1, width=0.035)
    if arrow.is_k:
        pen = pen._replace(dashes=_K_DASHES, keeps_dashes=True)
    start, end = points[-2:]
    dx, dy = ((b - a) / math.dist(start, end) for a, b in zip(start, end))
    tip_x, tip_y = end
    x = tip_x - _HEAD_LENGTH * dx
    y = tip_y - _HEAD_LENGTH * dy
    scene.line([*points[:-1], (x, y)], pen)
    across_x = -_HEAD_HALF_WIDTH * dy
    across_y = _HEAD_HALF_WIDTH * dx
    head = (end, (x + across_x, y + across_y), (x - across_x, y - across_y))
    scene.primitives.append(Area(head, pen._replace(width=_scene.THIN.width, dashes=()), pen.color))


def _between(start: Point, end: Point, share: float) -> Point:
    """Return the point at this share of the way from ``start`` to ``end``."""
    (x, y), (u, v) = start, end
    return x + share * (u - x), y + share * (v - y)


def _distance(point: Point, start: Point, end: Point) -> float:
    """Return the distance from a point to a segment."""
    dot_product = sum((p - a) * (b - a) for p, a, b in zip(point, start, end))
    share = dot_product / math.dist(start, end) ** 2
    return math.dist(point, _between(start, end, min(max(share, 0), 1)))


def _index_place(route: Sequence[Point], others: Sequence[Sequence[Point]]) -> Point:
    """Return a point on the middle segment of a route that is clear of the other routes."""
    middle = len(route) // 2
    places = [_between(route[middle - 1], route[middle], share) for share in _INDEX_POSITIONS]
    segments = [segment for other in others for segment in zip(other, other[1:])]

    def room(place: Point) -> float:
        enough = 2 * _INDEX_RADIUS
        return min([enough, *(_distance(place, *segment) for segment in segments)])

    return max(places, key=room)


def _ordered(
    layer: Collection[int], pull: Mapping[int, float], links: Sequence[Arrow]
) -> list[int]:
    """Sort a layer by ``pull``, but keep together the vertices that its own arrows link."""
    from sage.graphs.graph import Graph

    graph = Graph()
    graph.add_vertices(layer)
    graph.add_edges((a, b) for a, b, *_ in links)

    def along_links(group: list[int]) -> list[int]:
        # A walk from one end of a chain meets its vertices in their order.
        start = min(group, key=lambda v: (graph.degree(v), pull[v]))
        return list(graph.depth_first_search(start))

    groups = [along_links(group) for group in graph.connected_components(sort=True)]
    groups.sort(key=lambda group: (statistics.mean(pull[v] for v in group), group))
    return [v for group in groups for v in group]


def _sideways(start: _Box, end: _Box, level: int, height: float) -> list[Point]:
    """Return the route of an arrow within a layer of this height. Level 0 is a straight one."""
    sign = 1 if end.x > start.x else -1
    x = start.x + sign * (start.width / 2 + _CLEARANCE)
    u = end.x - sign * (end.width / 2 + _CLEARANCE)
    y = start.y + sign * _LANE * (level + 1)
    if not level:
        return [(x, y), (u, y)]
    peak = start.y + sign * (height / 2 + _RISE * (level + 1))
    slant = sign * _GAP_FOR_ARROW / 2
    return [(x, y), (x + slant, peak), (u - slant, peak), (u, y)]


def _levels(boxes: Mapping[int, _Box], arrows: Sequence[Arrow]) -> dict[tuple[int, int], int]:
    """Give each arrow within a layer the lowest level that no shorter one beside it has."""
    sideways = [(a, b) for a, b, *_ in arrows if boxes[a].y == boxes[b].y]
    sideways.sort(key=lambda pair: abs(boxes[pair[0]].x - boxes[pair[1]].x))
    levels = {}
    # For each layer and direction: the two ends and the level of the arrows so far.
    placed: dict[tuple[float, bool], list[tuple[float, float, int]]] = defaultdict(list)
    for a, b in sideways:
        y = boxes[a].y
        left, right = sorted([boxes[a].x, boxes[b].x])
        alike = placed[y, boxes[a].x < boxes[b].x]
        taken = {level for start, stop, level in alike if start < right and left < stop}
        if any(box.y == y and left < box.x < right for box in boxes.values()):
            taken.add(0)
        levels[a, b] = min(set(range(len(taken) + 1)) - taken)
        alike.append((left, right, levels[a, b]))
    return levels


def _port(box: _Box, other: _Box, all_others: Sequence[_Box]) -> float:
    """Return where the arrow to one of ``all_others`` meets a picture. Each has its own place."""
    places = sorted(x.x for x in all_others)
    share = (places.index(other.x) + 1) / (len(places) + 1)
    return box.x + (share - 0.5) * box.width


def _boxes(layers: Sequence[Mapping[int, Scene]], arrows: Sequence[Arrow]) -> dict[int, _Box]:
    """Place the pictures. A vertex goes under those that point to it, which saves crossings."""
    sizes = {v: picture.size() for layer in layers for v, picture in layer.items()}
    width, height = (max(sides) for sides in zip(*sizes.values()))
    boxes: dict[int, _Box] = {}
    y = 0.0
    for layer in layers:
        links = [arrow for arrow in arrows if arrow.tail in layer and arrow.tip in layer]
        entering = [(a, b) for a, b, *_ in arrows if a in boxes and b in layer]
        above = defaultdict(list)
        for a, b in entering:
            above[b].append(boxes[a].x)
        pull = {v: statistics.mean(above[v] or [0.0]) for v in layer}
        step = width + (_GAP_FOR_ARROW if links else _GAP_ACROSS)
        order = _ordered(layer, pull, links)
        xs = {v: step * (place - (len(layer) - 1) / 2) for place, v in enumerate(order)}
        longest = max([abs(boxes[a].x - xs[b]) for a, b in entering], default=0.0)
        y -= height + max(_GAP_DOWN, _LEAST_SLOPE * longest)
        boxes.update({v: _Box(xs[v], y, *sizes[v]) for v in layer})
    return boxes


def _routes(boxes: Mapping[int, _Box], arrows: Sequence[Arrow]) -> list[list[Point]]:
    """Return the points through which each arrow runs."""
    height = max(box.height for box in boxes.values())
    above = defaultdict(list)
    below = defaultdict(list)
    for a, b, *_ in arrows:
        if boxes[a].y != boxes[b].y:
            below[a].append(boxes[b])
            above[b].append(boxes[a])
    levels = _levels(boxes, arrows)
    routes = []
    for a, b, *_ in arrows:
        start = boxes[a]
        end = boxes[b]
        if (a, b) in levels:
            routes.append(_sideways(start, end, levels[a, b], height))
        else:
            tail = _port(start, end, below[a]), start.y - height / 2 - _CLEARANCE
            tip = _port(end, start, above[b]), end.y + height / 2 + _CLEARANCE
            routes.append([tail, tip])
    return routes


def layered(layers: Sequence[Mapping[int, Scene]], arrows: Sequence[Arrow], named: bool) -> Scene:
    """Return a graph whose arrows stay in a layer or go to the next one."""
    boxes = _boxes(layers, arrows)
    routes = _routes(boxes, arrows)
    scene = Scene()
    for layer in layers:
        for v, picture in layer.items():
            scene.place(picture, (boxes[v].x, boxes[v].y))
    by_layer = defaultdict(list)
    for arrow, route in zip(arrows, routes):
        _draw_arrow(scene, route, arrow)
        by_layer[boxes[arrow.tail].y].append(route)
    if named:
        for arrow, route in zip(arrows, routes):
            others = [other for other in by_layer[boxes[arrow.tail].y] if other is not route]
            place = _index_place(route, others if len(others) < _MOST_COMPARED else [])
            scene.disc(place, _INDEX_RADIUS, pen=Pen(_scene.WHITE))
            name = _captions.literal(arrow.number)
            if arrow.is_k:
                name = _captions.subscripted("K", arrow.number)
            scene.text(place, name, size=0.26)
    return scene
