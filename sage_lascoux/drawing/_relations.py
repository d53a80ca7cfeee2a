"""Scenes of the entries of tables, and of the states on either side of a relation among them."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence

from . import _captions, _scene
from ._captions import Markup
from ._scene import FAINT, Scene
from ._strands import RIGHT, STEP, pens, strokes
from ._vertices import Grid, Outline, draw_grid, draw_label, state

#: The size of the font for z_i and z_j. It is large, so that their subscripts can be read.
_LETTERED = 0.46


def _draw_r_vertex(
    scene: Scene,
    left: float,
    labels: Sequence[Hashable],
    alphabet: Sequence[Hashable],
    named: bool,
    top: float = 0.0,
) -> None:
    """Draw an R-vertex on the row at the height ``top`` and the next, from ``left`` onwards."""
    pen = pens(alphabet)
    corners = [(left, top - STEP), (left, top), (left + STEP, top), (left + STEP, top - STEP)]
    cx = left + STEP / 2
    cy = top - STEP / 2
    lower_left, upper_left, upper_right, lower_right = corners
    scene.line([lower_left, upper_right], FAINT)
    scene.line([upper_left, lower_right], FAINT)
    # It is an ordinary vertex turned by 45 degrees, so that its left side is at the lower left.
    for label, points in strokes((0, 0), labels, touching=False):
        scene.line([(cx + x - y, cy + x + y) for x, y in points], pen[label])
    if named:
        for corner, label in zip(corners, labels):
            draw_label(scene, corner, label, pen.get(label))


def table(
    entries: Iterable[tuple[Sequence[Hashable], Markup | None, Markup]],
    alphabet: Sequence[Hashable],
    tilted: bool,
    named: bool,
) -> Scene:
    """Return L-vertices, or R-vertices if ``tilted``, from their labels, names and weights."""
    size = _LETTERED if tilted else _captions.NORMAL
    cells = []
    for labels, name, weight in entries:
        scene = Scene()
        if tilted:
            _draw_r_vertex(scene, 0, labels, alphabet, named)
        else:
            left, top, right, bottom = labels
            draw_grid(scene, Grid([[top], [bottom]], [[left, right]], alphabet), named, named)
        title = [] if name is None else [_scene.caption(name)]
        cells.append(_scene.stack([*title, scene, _scene.caption(weight, size)]))
    return _scene.grid(cells)


def yang_baxter_state(
    boundary: Sequence[Hashable],
    inner: Sequence[Hashable],
    alphabet: Sequence[Hashable],
    r_on_left: bool,
    named: bool,
) -> Scene:
    """Return a state of one side of the RLL relation; ``inner`` is upper, middle, lower."""
    a, b, c, d, e, f = boundary
    upper, middle, lower = inner
    scene = Scene()
    across = [[upper, d], [lower, e]] if r_on_left else [[b, upper], [a, lower]]
    draw_grid(scene, Grid([[c], [middle], [f]], across, alphabet), named, named)
    if r_on_left:
        _draw_r_vertex(scene, -1.5 * STEP, (a, b, upper, lower), alphabet, named)
    else:
        _draw_r_vertex(scene, 0.5 * STEP, (lower, upper, d, e), alphabet, named)
    for row, index in enumerate("ij" if r_on_left else "ji"):
        x = STEP if r_on_left else -STEP
        scene.text((x, -STEP * row), _captions.subscripted("z", index), _LETTERED)
    return scene


def train(
    grid: Grid, i: int, r_vertex: Sequence[Hashable], r_on_left: bool, labels: bool | None
) -> Scene:
    """Return a state with an R-vertex at its rows i and i + 1, which on the right are exchanged."""
    numbers = list(range(1, len(grid.horizontal) + 1))
    if not r_on_left:
        numbers[i - 1 : i + 1] = [i + 1, i]
    names = [_captions.subscripted("z", k) for k in numbers]
    scene = state(grid._replace(row_names=names), labels, names_on_right=r_on_left)
    left = -1.5 if r_on_left else len(grid.vertical[0]) - 0.5
    crossing = Scene()
    _draw_r_vertex(
        crossing, left * STEP, r_vertex, grid.alphabet, labels is not False, -STEP * (i - 1)
    )
    return Scene(scene.primitives + crossing.primitives)


def u_turns(word: Sequence[Hashable], alphabet: Sequence[Hashable], named: bool) -> Scene:
    """Return U-turns that join pairs of rows, which have these labels from the top down."""
    scene = Scene()
    no_columns: list[list[Hashable]] = [[] for _ in range(len(word) + 1)]
    grid = Grid(no_columns, [[label] for label in word], alphabet, outline=Outline(turns=[RIGHT]))
    draw_grid(scene, grid, named, named)
    return scene


def wiring(
    word: Sequence[Hashable],
    crossings: Sequence[tuple[int, Sequence[Hashable]]],
    has_turns: bool,
    alphabet: Sequence[Hashable],
    named: bool,
) -> Scene:
    """
    Return rows that start with the labels of ``word``, cross, and perhaps end in U-turns.

    A crossing is the number of its upper row, from 0, together with its R-vertex.
    """
    scene = Scene()
    pen = pens(alphabet)
    start = -(len(crossings) + 0.5) * STEP
    markup = [list(word)]
    for k, (upper, vertex) in enumerate(crossings):
        left = start + k * STEP
        for r, label in enumerate(markup[-1]):
            if r not in (upper, upper + 1):
                scene.line([(left, -STEP * r), (left + STEP, -STEP * r)], pen.get(label, FAINT))
        _draw_r_vertex(scene, left, vertex, alphabet, named=False, top=-STEP * upper)
        _, _, upper_right, lower_right = vertex
        markup.append([*markup[-1][:upper], upper_right, lower_right, *markup[-1][upper + 2 :]])
    if has_turns:
        scene.primitives += u_turns(markup[-1], alphabet, named=False).primitives
    if named:
        for k in (0, len(crossings)):
            for r, label in enumerate(markup[k]):
                draw_label(scene, (start + k * STEP, -STEP * r), label, pen.get(label))
    return scene
