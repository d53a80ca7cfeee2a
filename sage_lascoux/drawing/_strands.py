"""
The lines that pass through a vertex.

An edge whose label is not *empty* carries a *strand*, in the color of that label. A strand is drawn
in *strokes*, one for each vertex that it passes, and those are then joined into long lines.

The label of an edge may also count paths, as in a model of higher spin. Such an edge is a *bundle*
of parallel lines, which are its *lanes*. At a vertex the paths go on
from lane to lane without crossing, unless all of them go straight, or their colors demand it.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Sequence
from typing import NamedTuple

from . import _scene
from ._scene import BLACK, Pen, Point

#: A bundle of more paths has only so many lanes, and always shows its number.
MOST_LANES = 6
#: The distance between two lanes, and the width of each.
_SPACING = 0.09
LANE_WIDTH = 0.04
#: A path leaves its lane at this distance from the center of a vertex.
_JUNCTION = 0.3


class Bundle(NamedTuple):
    """
    A label, and the number of paths for which it stands.

    If the paths have colors, then ``colors`` pairs the label of each color with its number.
    """

    label: Hashable
    paths: int
    colors: tuple[tuple[Hashable, int], ...] | None = None

    def lanes(self) -> list[Bundle | None]:
        """Return the color of each lane, as the bundle of one such path, or else ``None``."""
        if self.colors is None:
            return [None] * min(self.paths, MOST_LANES)
        lanes: list[Bundle | None] = []
        for color, count in self.colors:
            lanes += [Bundle(color, 1, ((color, 1),))] * min(count, MOST_LANES)
        return lanes[:MOST_LANES]

    def __str__(self) -> str:
        return str(self.label)


def _lanes(count: int) -> list[float]:
    """Return the distances of the lanes from the middle of their edge, in increasing order."""
    return [_SPACING * (k - (count - 1) / 2) for k in range(count)]


class Lane(NamedTuple):
    """The points of a path, or of a part of one, with its color if it has one."""

    color: Bundle | None
    points: list[Point]


def _half_edges(bundles: Sequence[Bundle], reach: float) -> list[list[Lane]]:
    """Return the lanes on the left, top, right and bottom, from the outside to the junction."""
    colors = [bundle.lanes() for bundle in bundles]
    left, top, right, bottom = [zip(some, _lanes(len(some))) for some in colors]
    return [
        [Lane(color, [(-reach, y), (-_JUNCTION, y)]) for color, y in left],
        [Lane(color, [(x, reach), (x, _JUNCTION)]) for color, x in top],
        [Lane(color, [(reach, y), (_JUNCTION, y)]) for color, y in right],
        [Lane(color, [(x, -reach), (x, -_JUNCTION)]) for color, x in bottom],
    ]


def _connected(starts: list[Lane], ends: list[Lane]) -> list[Lane] | None:
    """Join each start to the first free end of its color, if the two sides have the same paths."""
    if Counter(lane.color for lane in starts) != Counter(lane.color for lane in ends):
        return None
    free = list(ends)
    result = []
    for color, points in starts:
        end = next(lane for lane in free if lane.color == color)
        free.remove(end)
        result.append(Lane(color, points + end.points[::-1]))
    return result


def lanes_through(bundles: Sequence[Bundle], reach: float) -> list[Lane]:
    """
    Return the paths at a vertex in the origin, whose edges go as far as ``reach``.

    ``bundles`` has those on the left, top, right and bottom.
    """
    a, b, c, d = [(bundle.paths, bundle.lanes()) for bundle in bundles]
    left, top, right, bottom = _half_edges(bundles, reach)
    paths = None
    if (a, b) == (c, d):
        paths = _connected(left + top, right + bottom)
    elif all(bundle.paths <= MOST_LANES for bundle in bundles):
        # The paths run right and down, or else right and up.
        paths = _connected(left + top, bottom + right)
        paths = paths or _connected(left[::-1] + bottom, top + right[::-1])
    if paths is None:
        return [Lane(color, [*points, (0.0, 0.0)]) for color, points in left + top + right + bottom]
    return paths


LEFT, TOP, RIGHT, BOTTOM = range(4)
DIRECTIONS = ((-1, 0), (0, 1), (1, 0), (0, -1))

STEP = 1.1  # between vertices
TURN = 0.3  # the radius on which a strand turns
_GAP = 0.12  # half the break in a strand that passes under another
ARC_SEGMENTS = 6  # of a quarter circle
STRAND = 0.07  # the usual width of a strand
#: Coordinates are rounded to so many decimals, so that the ends of strokes can be compared.
DECIMALS = 6

#: The label of a strand, and the points of a part of it.
Stroke = tuple[Hashable, list[Point]]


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


def path_count(label: Hashable) -> int:
    """Return the number of paths on an edge with this label."""
    if isinstance(label, Bundle):
        return label.paths
    return 0 if is_empty(label) else 1


def pens(alphabet: Sequence[Hashable], width: float = STRAND) -> dict[Hashable, Pen]:
    """Return a pen for each label of a strand."""
    labels = [label for label in alphabet if not is_empty(label)]
    if any(isinstance(label, Bundle) for label in labels):
        return _bundle_pens([label for label in labels if isinstance(label, Bundle)])
    return {x: pen._replace(label=str(x)) for x, pen in _color_pens(labels, width).items()}


def _color_pens(labels: Sequence[Hashable], width: float) -> dict[Hashable, Pen]:
    """Return a pen for each color. Among a few, color k always has the same one."""
    if len(labels) == 1:
        return {labels[0]: Pen(BLACK, width, strand=0)}
    if len(labels) > _scene.DISTINCT_PENS:
        return {x: _scene.ramp_pen(k, len(labels), width) for k, x in enumerate(labels)}
    colors = [label for label in labels if type(label) is int and label > 0]
    if len(colors) == len(labels):
        return {color: _scene.strand_pen(color - 1, width) for color in colors}
    return {label: _scene.strand_pen(k, width) for k, label in enumerate(labels)}


def _bundle_pens(bundles: Sequence[Bundle]) -> dict[Hashable, Pen]:
    """Return a pen for each bundle: that of its color if it has just one, and else black."""
    colors = [bundle.label for bundle in bundles if bundle.colors == ((bundle.label, 1),)]
    of_color = pens(colors, LANE_WIDTH)
    result: dict[Hashable, Pen] = {}
    for bundle in bundles:
        own = [of_color[color] for color, _ in bundle.colors or ()]
        result[bundle] = own[0] if len(own) == 1 else Pen(BLACK, LANE_WIDTH, strand=0)
    return result


def _paths_of(label: Hashable) -> Hashable:
    """Return what two labels share if they carry the same paths."""
    if isinstance(label, Bundle) and label.colors is not None:
        return label.colors or 0
    return 0 if is_empty(label) else label


def strands(labels: Sequence[Hashable], touching: bool) -> list[tuple[int, ...]]:
    """Return the sides that each strand of a vertex joins; a lone side ends at the center."""
    if any(isinstance(label, Bundle) and label.colors is not None for label in labels):
        labels = [_paths_of(label) for label in labels]
    straight = ((LEFT, RIGHT), (TOP, BOTTOM))
    turning = ((LEFT, TOP), (RIGHT, BOTTOM))
    pairings = [turning, straight] if touching else [straight, turning]
    groups: Iterable[tuple[int, ...]] = [(side,) for side in range(4)]
    for pairing in [*pairings, ((LEFT, BOTTOM), (TOP, RIGHT))]:
        if all(labels[a] == labels[b] for a, b in pairing):
            groups = pairing
            break
    return [sides for sides in groups if not is_empty(labels[sides[0]])]


def toward(center: Point, side: int, distance: float) -> Point:
    """Return the point at this distance from ``center``, in the direction of a side."""
    x, y = center
    dx, dy = DIRECTIONS[side]
    return round(x + dx * distance, DECIMALS), round(y + dy * distance, DECIMALS)


def arc(center: Point, first: int, second: int) -> list[Point]:
    """Return the quarter circle on which a strand turns from one side of a vertex to the next."""
    pivot = toward(toward(center, first, TURN), second, TURN)
    points = []
    for k in range(ARC_SEGMENTS + 1):
        angle = k * math.pi / (2 * ARC_SEGMENTS)
        point = toward(pivot, second, -TURN * math.cos(angle))
        points.append(toward(point, first, -TURN * math.sin(angle)))
    return points


def strokes(
    center: Point, labels: Sequence[Hashable], touching: bool, is_coarse: bool = False
) -> list[Stroke]:
    """Return the strokes at a vertex. A coarse stroke is straight, even where it turns."""
    bundles = [label for label in labels if isinstance(label, Bundle)]
    if bundles:
        # Bundles without colors have one pen, so any of them may name their lines.
        x, y = center
        edges = [label if isinstance(label, Bundle) else Bundle(label, 0) for label in labels]
        return [
            (color or bundles[0], [(x + dx, y + dy) for dx, dy in points])
            for color, points in lanes_through(edges, STEP / 2)
        ]
    groups = strands(labels, touching)
    result: list[Stroke] = []
    for sides in groups:
        ends = [toward(center, side, STEP / 2) for side in sides]
        if len(sides) == 1:
            lines = [[ends[0], center]]
        elif is_coarse:
            lines = [ends]
        elif sides == (TOP, BOTTOM) and len(groups) == 2:
            lines = [[end, toward(center, side, _GAP)] for side, end in zip(sides, ends)]
        elif sides in ((LEFT, RIGHT), (TOP, BOTTOM)):
            lines = [ends]
        else:
            start, stop = ends
            lines = [[start, *arc(center, *sides), stop]]
        result += [(labels[sides[0]], line) for line in lines]
    return result


def joined(parts: Iterable[Stroke]) -> list[Stroke]:
    """Join strokes that meet end to end, so that dashes run on and the output is short."""
    lines: dict[int, Stroke] = {}
    # For a label and a point, the number of the line that ends there.
    ends: dict[tuple[Hashable, Point], int] = {}
    for number, (label, points) in enumerate(parts):
        # The stroke is joined at its start, and then turned round to be joined at its other end.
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
