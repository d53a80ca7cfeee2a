"""A picture as a list of primitives, which each output format then writes. Lengths are in cm."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Optional, Union

import numpy

from ._captions import NORMAL, Markup, literal, text_width

Point = tuple[float, float]

#: The corners of a square about the origin, in order around it.
CORNERS = ((-1, -1), (1, -1), (1, 1), (-1, 1))

BLACK = "000000"
GREY = "B8B8B8"
WHITE = "FFFFFF"

# From the palette of Masataka Okabe and Kei Ito, "Color Universal Design". The first three stand
# for the paper's red, blue and green. Later strands repeat them with dashes, then with dots.
_COLORS = ("D55E00", "0072B2", "009E73", "E69F00", "CC79A7", "56B4E9")
# Too many strands for that run through the same colors by hue, after a dark blue.
_RAMP = ("1B2A6B", "0072B2", "56B4E9", "009E73", "E69F00", "D55E00", "CC79A7")
DASHES = ((), (0.16, 0.07), (0.05, 0.05))
#: With more colors than this, the palette is continuous.
DISTINCT_PENS = 12

#: The text of LaTeX's article class at 10 points, its narrowest, less a hair.
PAGE_WIDTH = 12.1
PAGE_HEIGHT = 19.0
#: The font of a caption grows by this share of the height of the pictures.
_CAPTION_GROWTH = 0.04


class Size(NamedTuple):
    """The extent of a scene."""

    width: float
    height: float


class Pen(NamedTuple):
    """A color in hexadecimal or as a mixture, a line width, and the lengths of dashes and gaps."""

    color: str = BLACK
    width: float = 0.018
    dashes: tuple[float, ...] = ()
    #: The index of the strand or arrow whose color this is, for another palette to replace.
    strand: int | None = None
    #: How the label of that strand prints, if it has another name than its index from 1.
    label: str | None = None
    #: Whether the dashes have a meaning of their own, which another palette must keep.
    keeps_dashes: bool = False


THIN = Pen()
FAINT = Pen(GREY, 0.012)


def strand_pen(index: int, width: float = 0.07, colors: Sequence[str] = _COLORS) -> Pen:
    """Return the pen of the strand with this index, from 0."""
    turn, color = divmod(index, len(colors))
    return Pen(colors[color], width, DASHES[turn % len(DASHES)], index)


def ramp_pen(index: int, count: int, width: float, ramp: Sequence[str] = _RAMP) -> Pen:
    """Return one of ``count`` pens of a continuous palette."""
    position = index / (count - 1) * (len(ramp) - 1)
    k = min(int(position), len(ramp) - 2)
    share = min(position - k, 0.999)
    before = bytes.fromhex(ramp[k])
    after = bytes.fromhex(ramp[k + 1])
    color = bytes(round(a + share * (b - a)) for a, b in zip(before, after)).hex().upper()
    return Pen(color, width, (), index)


@dataclass(frozen=True)
class Line:
    """A broken line."""

    points: tuple[Point, ...]
    pen: Pen = THIN


@dataclass(frozen=True)
class Area:
    """A filled polygon with an outline."""

    points: tuple[Point, ...]
    pen: Pen = THIN
    fill: str = WHITE


@dataclass(frozen=True)
class Disc:
    """A filled circle about its one point."""

    points: tuple[Point, ...]
    radius: float
    pen: Pen = THIN
    fill: str = WHITE


@dataclass(frozen=True)
class Text:
    """Markup centered on its one point; ``size`` is that of the font."""

    points: tuple[Point, ...]
    markup: Markup
    size: float = NORMAL


#: The pens whose colors are mixed in a pixel. ``None`` is white.
Ink = tuple[Optional[Pen], ...]


@dataclass(frozen=True, eq=False)
class Raster:
    """Pixels between a lower left and an upper right point. ``cells`` has numbers of ``inks``."""

    points: tuple[Point, ...]
    cells: numpy.ndarray
    inks: tuple[Ink, ...]

    def pixels(self) -> numpy.ndarray:
        """Return the red, green and blue bytes of the pixels, by rows from the top."""
        colors = [
            numpy.mean([list(bytes.fromhex(pen.color if pen else WHITE)) for pen in ink], axis=0)
            for ink in self.inks
        ]
        return numpy.array(colors).round().astype(numpy.uint8)[self.cells]


Primitive = Union[Line, Area, Disc, Text, Raster]


@dataclass
class Scene:
    """Shapes, drawn in order."""

    primitives: list[Primitive] = field(default_factory=list)

    def line(self, points: Iterable[Point], pen: Pen = THIN) -> None:
        self.primitives.append(Line(tuple(points), pen))

    def box(self, center: Point, width: float, height: float, fill: str = WHITE) -> None:
        x, y = center
        points = tuple((x + a * width / 2, y + b * height / 2) for a, b in CORNERS)
        self.primitives.append(Area(points, THIN, fill))

    def disc(self, center: Point, radius: float, pen: Pen = THIN, fill: str = WHITE) -> None:
        self.primitives.append(Disc((center,), radius, pen, fill))

    def text(self, center: Point, markup: Markup, size: float = NORMAL) -> None:
        self.primitives.append(Text((center,), markup, size))

    def bounds(self) -> tuple[float, float, float, float]:
        """Return the left, bottom, right and top."""
        xs = []
        ys = []
        for primitive in self.primitives:
            dx = dy = primitive.radius if isinstance(primitive, Disc) else 0.0
            if isinstance(primitive, Text):
                dx = text_width(primitive.markup, primitive.size) / 2
                dy = primitive.size / 2
            for x, y in primitive.points:
                xs += [x - dx, x + dx]
                ys += [y - dy, y + dy]
        return (min(xs), min(ys), max(xs), max(ys)) if xs else (0, 0, 0, 0)

    def size(self) -> Size:
        left, bottom, right, top = self.bounds()
        return Size(right - left, top - bottom)

    def place(self, other: Scene, center: Point) -> None:
        """Add the primitives of ``other``, moved so that it has this center."""
        left, bottom, right, top = other.bounds()
        dx = center[0] - (left + right) / 2
        dy = center[1] - (bottom + top) / 2
        for primitive in other.primitives:
            points = tuple((x + dx, y + dy) for x, y in primitive.points)
            self.primitives.append(replace(primitive, points=points))


def caption(markup: Markup, size: float = NORMAL) -> Scene:
    """Return a scene of one text, or of a fraction."""
    if not markup.fraction:
        return Scene([Text(((0, 0),), markup, size)])
    numerator, denominator = markup.fraction
    half = max(text_width(numerator, size), text_width(denominator, size)) / 2
    offset = 0.75 * size
    scene = Scene()
    scene.text((0, offset), numerator, size)
    scene.line([(-half, 0), (half, 0)])
    scene.text((0, -offset), denominator, size)
    return scene


def caption_font(pictures: Iterable[Scene]) -> float:
    """Return the size of the captions of these pictures. Large pictures will be scaled down."""
    tallest = max(picture.size().height for picture in pictures)
    return NORMAL + _CAPTION_GROWTH * tallest


def flow(scenes: Iterable[Scene], width: float, gap: float = 0.6, centered: bool = False) -> Scene:
    """Set scenes side by side, by their tops or their centers, in lines of at most ``width``."""
    lines = [Scene()]
    x = 0.0
    for scene in scenes:
        dx, dy = scene.size()
        if x and x + dx > width:
            lines.append(Scene())
            x = 0.0
        lines[-1].place(scene, (x + dx / 2, 0 if centered else -dy / 2))
        x += dx + gap
    return stack(lines, gap)


def stack(scenes: Iterable[Scene], gap: float = 0.25) -> Scene:
    """Set scenes one under another, centered."""
    result = Scene()
    y = 0.0
    for scene in scenes:
        height = scene.size().height
        result.place(scene, (0, y - height / 2))
        y -= height + gap
    return result


def page(scenes: Sequence[Scene], gap: float = 0.6) -> Scene:
    """Set scenes in lines as wide as a page, or if they are many, in the proportions of one."""
    sizes = [scene.size() for scene in scenes]
    area = sum((width + gap) * (height + gap) for width, height in sizes)
    width_over_height = 0.8
    widths = [PAGE_WIDTH, math.sqrt(width_over_height * area), *(size.width for size in sizes)]
    return flow(scenes, max(widths), gap)


def grid(scenes: Sequence[Scene], gap: float = 0.5) -> Scene:
    """Set scenes by their tops in cells of one size, as wide as a page or else about square."""
    sizes = [scene.size() for scene in scenes]
    across = max((size.width for size in sizes), default=0.0) + gap
    down = max((size.height for size in sizes), default=0.0) + gap
    width_over_height = 1.1
    width = max(PAGE_WIDTH + gap, math.sqrt(width_over_height * len(scenes) * across * down))
    # There are at least two columns, even if the scenes are wide.
    per_row = max(int(width / across), 2)
    result = Scene()
    for k, (scene, size) in enumerate(zip(scenes, sizes)):
        row, column = divmod(k, per_row)
        result.place(scene, (across * column, -down * row - size.height / 2))
    return result


def nothing() -> Scene:
    """Return the scene of an empty object."""
    return caption(literal("∅"))
