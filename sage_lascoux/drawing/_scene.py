"""A picture as a list of shapes, which each output format then writes. Lengths are in cm."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, Union

Point = tuple[float, float]

CORNERS = ((-1, -1), (1, -1), (1, 1), (-1, 1))

BLACK, GREY, WHITE = "000000", "B8B8B8", "FFFFFF"

# From the palette of Masataka Okabe and Kei Ito, "Color Universal Design". The first three stand
# for the paper's red, blue and green. Later strands repeat them with dashes, then with dots.
_COLORS = ("D55E00", "0072B2", "009E73", "E69F00", "CC79A7", "56B4E9")
# Too many strands for that run through the same colors by hue, after a dark blue.
_RAMP = ("1B2A6B", "0072B2", "56B4E9", "009E73", "E69F00", "D55E00", "CC79A7")
_DASHES = ((), (0.16, 0.07), (0.05, 0.05))


class Pen(NamedTuple):
    """A color in hexadecimal, a line width, and the lengths of dashes and gaps."""

    color: str = BLACK
    width: float = 0.018
    dashes: tuple[float, ...] = ()


THIN = Pen()
FAINT = Pen(GREY, 0.012)


def strand_pen(index: int, width: float = 0.07) -> Pen:
    """Return the pen of the strand with this index, from 0."""
    turn, color = divmod(index, len(_COLORS))
    return Pen(_COLORS[color], width, _DASHES[turn % len(_DASHES)])


def ramp_pen(fraction: float, width: float) -> Pen:
    """Return a pen of the continuous palette, from 0 to 1."""
    k, rest = divmod(min(fraction * (len(_RAMP) - 1), len(_RAMP) - 1.001), 1)
    ends = map(bytes.fromhex, _RAMP[int(k) : int(k) + 2])
    return Pen(bytes(round(a + rest * (b - a)) for a, b in zip(*ends)).hex().upper(), width)


class Words(NamedTuple):
    """A short text, in Unicode and in LaTeX's math mode."""

    plain: str
    latex: str


_SUBSCRIPTS = str.maketrans("0123456789ij", "₀₁₂₃₄₅₆₇₈₉ᵢⱼ")
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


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
    text = re.sub(r"\^(\d+)", lambda match: match[1].translate(_SUPERSCRIPTS), text)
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


Shape = Union[Line, Area, Disc, Text]


def text_width(words: Words, size: float = 0.34) -> float:
    """Return about how wide the words are."""
    return size * sum(0.34 if character in ", " else 0.62 for character in words.plain)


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


def caption(words: Words) -> Scene:
    """Return a scene of one text."""
    return Scene([Text(((0, 0),), words)])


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
