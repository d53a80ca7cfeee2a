"""
Edges whose labels count paths, as in a model of higher spin.

Such an edge is a *bundle* of parallel lines, which are its *lanes*. At a vertex the paths go on
from lane to lane without crossing, unless all of them go straight, or their colors demand it.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from ._scene import Point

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


def lines(bundles: Sequence[Bundle], reach: float) -> list[Lane]:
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
