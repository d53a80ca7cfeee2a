"""Pipe dreams, plain and bumpless, as square tiles."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from . import _captions, _scene, _strands, _text
from ._scene import FAINT, Area, Point, Scene
from ._strands import BOTTOM, LEFT, RIGHT, STEP, TOP

#: Rows of tiles, each the (left, top, right, bottom) colors, with 0 where there is no pipe.
Tiles = Sequence[Sequence[Sequence[int]]]

_SHADE = "E4E4E4"
#: With more pipes than this, they are drawn thick and straight, and without labels.
_MOST_FINE_PIPES = 24
# The ASCII and the Unicode character of a tile, by its sides that have a pipe.
_GLYPHS = {
    (): ".·",
    (LEFT, RIGHT): "-─",
    (TOP, BOTTOM): "|│",
    (LEFT, TOP): "'╯",
    (RIGHT, BOTTOM): ",╭",
    (LEFT, TOP, RIGHT, BOTTOM): "/╱",
}


def text(tiles: Tiles, crosses: Collection[tuple[int, int]], unicode: bool) -> list[str]:
    """Return the tiles, with the colors of the pipes around them. ``crosses`` count from 1."""
    n = len(tiles)
    dash = _text.glyph("-─", unicode)
    width = len(str(n))

    def numbers(labels: Sequence[int]) -> list[str]:
        """Return the line of the colors on the top or the bottom, if there are any."""
        if not any(labels):
            return []
        indent = " " * (width + 1) if tiles[0][0][LEFT] else ""
        return [indent + " ".join(str(label or "").rjust(width) for label in labels)]

    lines = []
    for r, row in enumerate(tiles, 1):
        line = str(row[0][LEFT]).rjust(width) if row[0][LEFT] else ""
        for c, tile in enumerate(row, 1):
            sides = tuple(side for side, color in enumerate(tile) if color)
            glyphs = "+┼" if (r, c) in crosses else _GLYPHS[sides]
            lead = width if line else width - 1
            line += (dash if tile[LEFT] else " ") * lead + _text.glyph(glyphs, unicode)
        lines.append(line + (f"{dash}{row[-1][RIGHT]}" if row[-1][RIGHT] else ""))
    if not lines:
        return ["∅" if unicode else "()"]
    return [*numbers([x[TOP] for x in tiles[0]]), *lines, *numbers([x[BOTTOM] for x in tiles[-1]])]


def scene(
    tiles: Tiles,
    crosses: Collection[tuple[int, int]],
    shaded: Collection[tuple[int, int]],
    labels: bool | None,
) -> Scene:
    """Return colored pipes. Where two that have crossed meet in a cross again, the colors turn."""
    n = len(tiles)
    result = Scene()
    strokes = []
    is_coarse = n > _MOST_FINE_PIPES
    pen = _strands.pens(range(n + 1), width=0.3 if is_coarse else 0.09)
    for r, row in enumerate(tiles, 1):
        for c, tile in enumerate(row, 1):
            center = round(STEP * c, _strands.DECIMALS), round(-STEP * r, _strands.DECIMALS)
            x, y = center
            if not is_coarse or (r, c) in shaded:
                corners = [(x + a * STEP / 2, y + b * STEP / 2) for a, b in _scene.CORNERS]
                fill = _SHADE if (r, c) in shaded else _scene.WHITE
                result.primitives.append(Area(tuple(corners), FAINT, fill))
            for label, points in _strands.strokes(center, tile, False, is_coarse):
                is_bounce = (r, c) in crosses and tile[LEFT] == tile[TOP]
                strokes.append((label, [points[0], center, points[-1]] if is_bounce else points))
    for label, points in _strands.joined(strokes):
        result.line(points, pen[label])
    has_labels = not is_coarse if labels is None else labels
    if has_labels:
        for point, label in _ends(tiles):
            result.text(point, _captions.literal(label), size=0.42)
    return result if tiles else _scene.nothing()


def _ends(tiles: Tiles) -> list[tuple[Point, int]]:
    """Return the colors on the four sides, and where to write them."""
    n = len(tiles)
    found = []
    # The centers of the tiles are at 1, ..., n, and the colors stand a little outside them.
    before = 0.2 * STEP
    after = (n + 0.8) * STEP
    for k in range(1, n + 1):
        found += [
            ((before, -k * STEP), tiles[k - 1][0][LEFT]),
            ((after, -k * STEP), tiles[k - 1][-1][RIGHT]),
            ((k * STEP, -before), tiles[0][k - 1][TOP]),
            ((k * STEP, -after), tiles[-1][k - 1][BOTTOM]),
        ]
    return [(point, label) for point, label in found if label]
