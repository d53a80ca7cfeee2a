"""A picture as a list of shapes, which each output format then writes. Lengths are in cm."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, Optional, Union

import numpy

Point = tuple[float, float]

CORNERS = ((-1, -1), (1, -1), (1, 1), (-1, 1))

BLACK, GREY, WHITE = "000000", "B8B8B8", "FFFFFF"

# From the palette of Masataka Okabe and Kei Ito, "Color Universal Design". The first three stand
# for the paper's red, blue and green. Later strands repeat them with dashes, then with dots.
_COLORS = ("D55E00", "0072B2", "009E73", "E69F00", "CC79A7", "56B4E9")
# Too many strands for that run through the same colors by hue, after a dark blue.
_RAMP = ("1B2A6B", "0072B2", "56B4E9", "009E73", "E69F00", "D55E00", "CC79A7")
DASHES = ((), (0.16, 0.07), (0.05, 0.05))
#: With more colors than this, the palette is continuous.
DISTINCT_PENS = 12

#: The text of LaTeX's article class at 10 points, its narrowest, less a hair.
PAGE_WIDTH, PAGE_HEIGHT = 12.1, 19.0


class Pen(NamedTuple):
    """A color in hexadecimal, a line width, and the lengths of dashes and gaps."""

    color: str = BLACK
    width: float = 0.018
    dashes: tuple[float, ...] = ()
    #: The index of the strand or arrow whose color this is, for another palette to replace.
    strand: int | None = None


THIN = Pen()
FAINT = Pen(GREY, 0.012)


def strand_pen(index: int, width: float = 0.07, colors: Sequence[str] = _COLORS) -> Pen:
    """Return the pen of the strand with this index, from 0."""
    turn, color = divmod(index, len(colors))
    return Pen(colors[color], width, DASHES[turn % len(DASHES)], index)


def ramp_pen(index: int, count: int, width: float, ramp: Sequence[str] = _RAMP) -> Pen:
    """Return one of ``count`` pens of a continuous palette."""
    k, rest = divmod(min(index / (count - 1) * (len(ramp) - 1), len(ramp) - 1.001), 1)
    ends = map(bytes.fromhex, ramp[int(k) : int(k) + 2])
    color = bytes(round(a + rest * (b - a)) for a, b in zip(*ends)).hex().upper()
    return Pen(color, width, (), index)


class Words(NamedTuple):
    """A short text, in Unicode and in LaTeX's math mode."""

    plain: str
    latex: str


_SUBSCRIPTS = str.maketrans("0123456789ij", "₀₁₂₃₄₅₆₇₈₉ᵢⱼ")
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_NARROW = {*", ()", *(chr(x) for table in (_SUBSCRIPTS, _SUPERSCRIPTS) for x in table.values())}


def _escaped(character: str) -> str:
    if character == " ":
        return "\\ "
    if not " " < character <= "~":
        # pdflatex stops at most other characters, so they are spelled out.
        return f"<U+{ord(character):04X}>"
    return character if character.isalnum() else f"{{\\char{ord(character)}}}"


_SYMBOLS = {
    "←": r"\leftarrow", "↑": r"\uparrow", "→": r"\rightarrow", "↓": r"\downarrow",
    "α": r"\alpha", "β": r"\beta", "γ": r"\gamma", "δ": r"\delta", "∅": r"\emptyset",
    "•": r"\bullet", "∘": r"\circ", "−": "-",
}  # fmt: skip


def literal(value: Any) -> Words:
    """Return the words for a label of any kind, with nothing in it read as LaTeX."""
    text = " ".join(str(value).split())
    if re.fullmatch(r"[-+0-9,]*|[A-Za-z]", text):
        return Words(text, re.sub(",", r"\\smash{,}", text))
    if text in _SYMBOLS:
        return Words(text, _SYMBOLS[text])
    return Words(text, f"\\texttt{{{''.join(map(_escaped, text))}}}")


def subscripted(letter: str, index: Any) -> Words:
    """Return the words for a letter with a number, i or j below it."""
    return Words(letter + str(index).translate(_SUBSCRIPTS), f"{letter}_{{{index}}}")


def formula(text: str, latex: str) -> Words:
    """Return the words for a polynomial, from Sage's two ways to print it."""
    text = re.sub(r"\bz([ij]|\d+)\b", lambda match: subscripted("z", match[1]).plain, text)
    text = re.sub(r"\bbeta\b", "β", text).replace("*", " ")
    text = re.sub(r"\^(-?\d+)", lambda match: match[1].translate(_SUPERSCRIPTS), text)
    return Words(text, re.sub(r"\\mathit\{z([ij])\}", r"z_{\1}", latex))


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
    """Words centered on its one point; ``size`` is that of the font."""

    points: tuple[Point, ...]
    words: Words
    size: float = 0.34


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


Shape = Union[Line, Area, Disc, Text, Raster]


def text_width(words: Words, size: float = 0.34) -> float:
    """Return about how wide the words are."""
    return size * sum(
        0.34 if character in ", " else 0.42 if character in _NARROW else 0.62
        for character in words.plain
    )


@dataclass
class Scene:
    """Shapes, drawn in order."""

    shapes: list[Shape] = field(default_factory=list)

    def line(self, points: Iterable[Point], pen: Pen = THIN) -> None:
        self.shapes.append(Line(tuple(points), pen))

    def box(self, center: Point, width: float, height: float, fill: str = WHITE) -> None:
        x, y = center
        points = tuple((x + a * width / 2, y + b * height / 2) for a, b in CORNERS)
        self.shapes.append(Area(points, THIN, fill))

    def disc(self, center: Point, radius: float, pen: Pen = THIN, fill: str = WHITE) -> None:
        self.shapes.append(Disc((center,), radius, pen, fill))

    def text(self, center: Point, words: Words, size: float = 0.34) -> None:
        self.shapes.append(Text((center,), words, size))

    def bounds(self) -> tuple[float, float, float, float]:
        """Return the left, bottom, right and top."""
        xs, ys = [], []
        for shape in self.shapes:
            dx = dy = shape.radius if isinstance(shape, Disc) else 0.0
            if isinstance(shape, Text):
                dx, dy = text_width(shape.words, shape.size) / 2, shape.size / 2
            for x, y in shape.points:
                xs += [x - dx, x + dx]
                ys += [y - dy, y + dy]
        return (min(xs), min(ys), max(xs), max(ys)) if xs else (0, 0, 0, 0)

    def size(self) -> Point:
        left, bottom, right, top = self.bounds()
        return right - left, top - bottom

    def place(self, other: Scene, center: Point) -> None:
        """Add the shapes of ``other``, moved so that it has this center."""
        left, bottom, right, top = other.bounds()
        dx, dy = center[0] - (left + right) / 2, center[1] - (bottom + top) / 2
        for shape in other.shapes:
            points = tuple((x + dx, y + dy) for x, y in shape.points)
            self.shapes.append(replace(shape, points=points))


def caption(words: Words, size: float = 0.34) -> Scene:
    """Return a scene of one text."""
    return Scene([Text(((0, 0),), words, size)])


def flow(scenes: Iterable[Scene], width: float, gap: float = 0.6, centered: bool = False) -> Scene:
    """Set scenes side by side, by their tops or their centers, in lines of at most ``width``."""
    lines, x = [Scene()], 0.0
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
    result, y = Scene(), 0.0
    for scene in scenes:
        height = scene.size()[1]
        result.place(scene, (0, y - height / 2))
        y -= height + gap
    return result


def page(scenes: Sequence[Scene], gap: float = 0.6) -> Scene:
    """Set scenes in lines as wide as a page, or if they are many, in the proportions of one."""
    sizes = [scene.size() for scene in scenes]
    area = sum((x + gap) * (y + gap) for x, y in sizes)
    return flow(scenes, max([PAGE_WIDTH, (0.8 * area) ** 0.5, *(x for x, _ in sizes)]), gap)


def grid(scenes: Sequence[Scene], gap: float = 0.5) -> Scene:
    """Set scenes by their tops in cells of one size, as wide as a page or else about square."""
    across, down = (max(sides) + gap for sides in zip((0.0, 0.0), *(x.size() for x in scenes)))
    width = max(PAGE_WIDTH + gap, (1.1 * len(scenes) * across * down) ** 0.5)
    per_row = max(int(width / across), min(len(scenes) // 2, 2), 1)
    result = Scene()
    for k, scene in enumerate(scenes):
        result.place(scene, (across * (k % per_row), -down * (k // per_row) - scene.size()[1] / 2))
    return result


def nothing() -> Scene:
    """Return the scene of an empty object."""
    return caption(literal("∅"))
