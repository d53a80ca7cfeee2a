"""
States that are too large to draw as lines, with one pixel for each vertex.

A pixel has the mean of the colors of its four edges, in which an empty edge is white. If there is
only one sort of strand, it has one color on horizontal edges and another on vertical ones. So the
regions in which all vertices are alike are flat, and the others are speckled. Where labels count
paths, an edge is darker the more paths it has.
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence

import numpy

from . import _scene, _strands
from ._scene import BLACK, FAINT, Ink, Pen, Raster, Scene

#: A state with more places prints as one line.
MOST_PRINTED_PLACES = 1600
#: A state with more places is drawn as a raster.
MOST_DRAWN_PLACES = 5000
#: The longer side of the picture, in centimeters.
_SIDE = 12


def _framed(cells: numpy.ndarray, inks: Sequence[Ink]) -> Scene:
    """Return a raster in a faint frame."""
    height, width = (_SIDE * size / max(cells.shape) for size in cells.shape)
    scene = Scene([Raster(((0, -height), (width, 0)), cells, tuple(inks))])
    scene.line([(0, 0), (width, 0), (width, -height), (0, -height), (0, 0)], FAINT)
    return scene


def of_vertices(
    cells: numpy.ndarray, vertices: Sequence[Sequence[Hashable]], alphabet: Sequence[Hashable]
) -> Scene:
    """Return the scene of rows of numbers of ``vertices``, with labels as pictures take them."""
    horizontal = vertical = _strands.pens(alphabet)
    if len(set(horizontal.values())) == 1:
        horizontal, vertical = (dict.fromkeys(horizontal, _scene.strand_pen(k)) for k in (0, 1))
    most = max([1, *(_strands.path_count(label) for label in alphabet)])
    shades = min(most, _strands.MOST_LANES)

    def edge(label: Hashable, pens: dict[Hashable, Pen]) -> Ink:
        filled = min(_strands.path_count(label), shades)
        return (pens.get(label),) * filled + (None,) * (shades - filled)

    inks = []
    for left, top, right, bottom in vertices:
        across = edge(left, horizontal) + edge(right, horizontal)
        down = edge(top, vertical) + edge(bottom, vertical)
        inks.append(across + down)
    return _framed(cells, inks)


def of_two_motifs(cells: numpy.ndarray) -> Scene:
    """Return the scene of rows of zeros and ones, in which a one is dark."""
    return _framed(cells, [(None,), (Pen(BLACK, strand=0),)])
