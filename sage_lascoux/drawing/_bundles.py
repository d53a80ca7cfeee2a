"""
Edges whose labels count paths, as in a model of higher spin.

Such an edge is a *bundle* of parallel lines, which are its *lanes*. At a vertex the paths go on
from lane to lane without crossing, unless all of them go straight.
"""

from __future__ import annotations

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
    """A label, and the number of paths for which it stands."""

    label: Hashable
    paths: int

    def __str__(self) -> str:
        return str(self.label)


def _lanes(count: int) -> list[float]:
    """Return the distances of the lanes from the middle of their edge, in increasing order."""
    return [_SPACING * (k - (count - 1) / 2) for k in range(count)]


def _half_edges(counts: Sequence[int], reach: float) -> list[list[list[Point]]]:
    """Return the lanes on the left, top, right and bottom, from the outside to the junction."""
    left, top, right, bottom = [_lanes(min(count, MOST_LANES)) for count in counts]
    return [
        [[(-reach, y), (-_JUNCTION, y)] for y in left],
        [[(x, reach), (x, _JUNCTION)] for x in top],
        [[(reach, y), (_JUNCTION, y)] for y in right],
        [[(x, -reach), (x, -_JUNCTION)] for x in bottom],
    ]


def lines(counts: Sequence[int], reach: float) -> list[list[Point]]:
    """
    Return the paths at a vertex in the origin, whose edges go as far as ``reach``.

    ``counts`` has the numbers of paths on the left, top, right and bottom.
    """
    a, b, c, d = counts
    left, top, right, bottom = _half_edges(counts, reach)
    has_all_lanes = max(counts) <= MOST_LANES
    if (a, b) == (c, d):
        starts = left + top
        ends = right + bottom
    elif has_all_lanes and a + b == c + d:  # the paths run right and down
        starts = left + top
        ends = bottom + right
    elif has_all_lanes and a + d == b + c:  # the paths run right and up
        starts = left[::-1] + bottom
        ends = top + right[::-1]
    else:
        return [[*lane, (0.0, 0.0)] for lane in left + top + right + bottom]
    return [start + end[::-1] for start, end in zip(starts, ends)]
