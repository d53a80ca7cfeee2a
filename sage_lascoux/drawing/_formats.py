"""A scene as TikZ and as SVG."""

from __future__ import annotations

import base64
import math
import struct
import zlib
from collections.abc import Iterator
from itertools import groupby
from xml.sax.saxutils import escape

import numpy

from ._captions import with_letters_below
from ._scene import PAGE_HEIGHT, PAGE_WIDTH, Area, Disc, Line, Pen, Point, Raster, Scene

CM_PER_INCH = 2.54
POINTS_PER_CM = 72 / CM_PER_INCH
MARGIN = 0.15
#: The size of a font on a screen, as a share of its size in the scene.
SCREEN_FONT = 0.9

#: Room for half a stroke, around a picture in TikZ.
_EDGE = 0.05
#: The longest length that TeX can take, and the size in points of its usual font.
_LONGEST = 500
_TEX_FONT = 10
#: TeX's memory holds about so many rectangles. A larger raster shows every k-th row and column.
_MOST_TIKZ_PIXELS = 10_000
#: Those rectangles overlap by this share of a pixel, or else viewers would show seams.
_OVERLAP = 0.2

#: The units of an SVG image in one centimeter, and the most centimeters at which it is shown.
_SVG_UNIT = 48
_SVG_SIDE = 22
_SVG_SUBSCRIPT = '<tspan baseline-shift="sub" font-size="80%" font-style="italic">{}</tspan>'


def _number(value: float) -> str:
    """Return a number with at most three decimals. Adding 0.0 turns -0.0 into 0.0."""
    return f"{round(value, 3) + 0.0:g}"


def shrinking(scene: Scene, largest: float) -> float:
    """Return the scale, at most 1, at which no side is longer than ``largest``."""
    return min(1.0, largest / max(*scene.size(), 1))


def _runs(raster: Raster) -> Iterator[tuple[str, Point, Point]]:
    """Yield the color and two corners of each run of equal pixels in a row."""
    pixels = raster.pixels()
    step = max(math.ceil(math.sqrt(raster.cells.size / _MOST_TIKZ_PIXELS)), 1)
    pixels = pixels[::step, ::step]
    (left, bottom), (right, top) = raster.points
    rows, columns, _ = pixels.shape
    dx = (right - left) / columns
    dy = (top - bottom) / rows
    for r, row in enumerate(pixels.tolist()):
        start = 0
        for color, run in groupby(row):
            stop = start + len(list(run))
            upper_left = left + start * dx, top - r * dy
            end = min(left + (stop + _OVERLAP) * dx, right)
            lower = max(top - (r + 1 + _OVERLAP) * dy, bottom)
            yield bytes(color).hex().upper(), upper_left, (end, lower)
            start = stop


def _png(pixels: numpy.ndarray) -> bytes:
    """Return a PNG file of rows of red, green and blue bytes."""

    def chunk(name: bytes, data: bytes) -> bytes:
        return (
            struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))
        )

    height, width, _ = pixels.shape
    header = struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0)  # 8 bits each, in true color
    rows = b"".join(b"\0" + row.tobytes() for row in pixels)  # no row is filtered
    chunks = chunk(b"IHDR", header), chunk(b"IDAT", zlib.compress(rows)), chunk(b"IEND", b"")
    return b"\x89PNG\r\n\x1a\n" + b"".join(chunks)


def tikz(scene: Scene, width: float | None = None) -> str:
    """Return a ``tikzpicture`` of this width, or that fits a page. It needs no other library."""
    left, bottom, right, top = scene.bounds()
    left = left - _EDGE
    bottom = bottom - _EDGE
    right = right + _EDGE
    top = top + _EDGE
    scale = min(1.0, PAGE_WIDTH / (right - left), PAGE_HEIGHT / (top - bottom))
    if width is not None:
        scale = width / (right - left)
        lengths = left, bottom, right, top, top - bottom
        if scale * max(abs(x) for x in lengths) > _LONGEST:
            raise ValueError(f"at this width the picture passes {_LONGEST} cm, too much for TeX")
    colors: dict[str, None] = {}

    def color(code: str) -> str:
        if "!" in code:
            return code  # a mixture, which TeX works out
        colors[code] = None
        return f"c{code}"

    def length(value: float) -> str:
        return f"{_number(max(value * scale, 0.001))}cm"

    def point(p: Point) -> str:
        x, y = p
        return f"({_number(x * scale)},{_number(y * scale)})"

    def style(pen: Pen, fill: str | None = None) -> str:
        options = [f"draw={color(pen.color)}", f"line width={length(pen.width)}"]
        if pen.dashes:
            pairs = zip(pen.dashes[0::2], pen.dashes[1::2])
            pattern = " ".join(f"on {length(dash)} off {length(gap)}" for dash, gap in pairs)
            options.append(f"dash pattern={pattern}")
        if fill:
            options.append(f"fill={color(fill)}")
        return ", ".join(options)

    lines = []
    for primitive in scene.primitives:
        path = " -- ".join(map(point, primitive.points))
        if isinstance(primitive, Line):
            lines.append(rf"\path[{style(primitive.pen)}] {path};")
        elif isinstance(primitive, Area):
            lines.append(rf"\path[{style(primitive.pen, primitive.fill)}] {path} -- cycle;")
        elif isinstance(primitive, Disc):
            options = style(primitive.pen, primitive.fill)
            lines.append(rf"\path[{options}] {path} circle ({length(primitive.radius)});")
        elif isinstance(primitive, Raster):
            for code, first, last in _runs(primitive):
                lines.append(rf"\fill[{color(code)}] {point(first)} rectangle {point(last)};")
        else:
            factor = _number(max(primitive.size * scale * POINTS_PER_CM / _TEX_FONT, 0.01))
            lines.append(rf"\node[scale={factor}] at {path} {{${primitive.markup.latex}$}};")
    return "\n".join(
        [
            r"\begin{tikzpicture}[baseline=(current bounding box.center), inner sep=0pt, "
            r"line join=round]",
            *(rf"\definecolor{{c{code}}}{{HTML}}{{{code}}}" for code in colors),
            rf"\useasboundingbox {point((left, bottom))} rectangle {point((right, top))};",
            *lines,
            r"\end{tikzpicture}",
        ]
    )


def svg(scene: Scene) -> str:
    """Return an SVG image on a white ground, which also reads in a dark notebook."""
    left, _, _, top = scene.bounds()
    unit = _SVG_UNIT
    width, height = (unit * (side + 2 * MARGIN) for side in scene.size())
    scale = shrinking(scene, _SVG_SIDE)

    def place(p: Point) -> tuple[str, str]:
        x, y = p
        return _number(unit * (x - left + MARGIN)), _number(unit * (top - y + MARGIN))

    def style(pen: Pen, fill: str) -> str:
        dashes = " ".join(_number(unit * dash) for dash in pen.dashes) or "none"
        return (
            f'stroke="#{pen.color}" stroke-width="{_number(unit * pen.width)}" '
            f'stroke-dasharray="{dashes}" fill="{fill}"'
        )

    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width * scale:.0f}" '
        f'height="{height * scale:.0f}" viewBox="0 0 {_number(width)} {_number(height)}" '
        'font-family="DejaVu Sans, sans-serif" text-anchor="middle" stroke-linejoin="round">',
        '<rect width="100%" height="100%" fill="#FFFFFF"/>',
    ]
    for primitive in scene.primitives:
        points = " ".join(",".join(place(p)) for p in primitive.points)
        x, y = place(primitive.points[0])
        if isinstance(primitive, Line):
            lines.append(f'<polyline points="{points}" {style(primitive.pen, "none")}/>')
        elif isinstance(primitive, Area):
            lines.append(
                f'<polygon points="{points}" {style(primitive.pen, "#" + primitive.fill)}/>'
            )
        elif isinstance(primitive, Disc):
            circle = f'cx="{x}" cy="{y}" r="{_number(unit * primitive.radius)}"'
            lines.append(f"<circle {circle} {style(primitive.pen, '#' + primitive.fill)}/>")
        elif isinstance(primitive, Raster):
            (x0, y0), (x1, y1) = primitive.points
            x, y = place((x0, y1))
            data = base64.b64encode(_png(primitive.pixels())).decode()
            lines.append(
                f'<image x="{x}" y="{y}" width="{_number(unit * (x1 - x0))}" '
                f'height="{_number(unit * (y1 - y0))}" image-rendering="pixelated" '
                f'href="data:image/png;base64,{data}"/>'
            )
        else:
            size = _number(SCREEN_FONT * unit * primitive.size)
            markup = with_letters_below(
                primitive.markup, escape(primitive.markup.plain), _SVG_SUBSCRIPT
            )
            lines.append(f'<text x="{x}" y="{y}" dy="0.35em" font-size="{size}">{markup}</text>')
    return "\n".join([*lines, "</svg>"])
