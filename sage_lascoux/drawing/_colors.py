"""Other colors for a scene: a user's own, or black and white."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Union

from .._border import arguments
from .._border.aliases import UserInput
from . import _scene
from ._scene import Area, Line, Pen, Primitive, Raster, Scene, Text

# Four sorts of line in three greys tell twelve strands apart.
_GREYS = ("000000", "707070", "A8A8A8")
_DASHES = (*_scene.DASHES, (0.26, 0.07, 0.05, 0.07))


#: The name of a scheme, or colors in order, or colors by the printed labels of their strands.
Palette = Union[str, tuple[str, ...], dict[str, str]]

#: A mixture of TeX's package xcolor, such as green!60!black. A last color that is missing is white.
_SHARE = r"(?:100|[0-9]{1,2}(?:\.[0-9]+)?)"
_MIXTURE = re.compile(rf"[A-Za-z]+(?:!{_SHARE}![A-Za-z]+)*(?:!{_SHARE})?")
#: The red, green and blue of the colors that xcolor always has.
_TEX_COLORS = {
    "red": (1, 0, 0), "green": (0, 1, 0), "blue": (0, 0, 1), "cyan": (0, 1, 1),
    "magenta": (1, 0, 1), "yellow": (1, 1, 0), "black": (0, 0, 0), "white": (1, 1, 1),
    "gray": (0.5, 0.5, 0.5), "darkgray": (0.25, 0.25, 0.25), "lightgray": (0.75, 0.75, 0.75),
    "brown": (0.75, 0.5, 0.25), "lime": (0.75, 1, 0), "olive": (0.5, 0.5, 0),
    "orange": (1, 0.5, 0), "pink": (1, 0.75, 0.75), "purple": (0.75, 0, 0.25),
    "teal": (0, 0.5, 0.5), "violet": (0.5, 0, 0.5),
}  # fmt: skip


def _hexadecimal(color: str) -> str:
    """Return a color as it is, or a mixture worked out."""
    if "!" not in color:
        return color
    parts = [*color.split("!"), "white"]
    shares = [float(share) / 100 for share in parts[1:-1:2]]
    names = parts[::2]
    unknown = [name for name in names if name not in _TEX_COLORS]
    if unknown:
        raise ValueError(
            f"only TikZ can draw {color}, since {unknown[0]} is no base color of xcolor"
        )
    mixed: Sequence[float] = _TEX_COLORS[names[0]]
    for share, name in zip(shares, names[1:]):
        mixed = [share * a + (1 - share) * b for a, b in zip(mixed, _TEX_COLORS[name])]
    return bytes(round(255 * x) for x in mixed).hex().upper()


def _color(color: UserInput, place: str, for_tikz: bool) -> str:
    """Return a color in hexadecimal. For TikZ a mixture stays as it is."""
    if isinstance(color, str) and "!" in color:
        if not _MIXTURE.fullmatch(color):
            raise ValueError(
                f"{place}, {arguments.brief(color)}, is not a mixture such as 'green!60!black'"
            )
        return color if for_tikz else _hexadecimal(color)
    from sage.plot.colors import Color

    try:
        return Color(color).html_color()[1:].upper()
    except (TypeError, ValueError):
        raise ValueError(f"{place}, {arguments.brief(color)}, is not a color of Sage") from None


def read(colors: UserInput, for_tikz: bool = False) -> Palette:
    """Return the palette that a user gave."""
    if colors is None or isinstance(colors, bool):
        return "bw" if colors is False else "default"
    if isinstance(colors, str):
        return arguments.option(colors, "scheme of colors", ("default", "bw"))
    if isinstance(colors, Mapping):
        return {str(x): _color(color, f"the color of {x}", for_tikz) for x, color in colors.items()}
    listed = arguments.sequence(colors, "colors")
    if not listed:
        raise ValueError("colors must list at least one color")
    return tuple(_color(color, f"color {k}", for_tikz) for k, color in enumerate(listed, 1))


def _grey(color: str) -> str:
    """Return the grey that looks as bright as a color."""
    red, green, blue = bytes.fromhex(color)
    brightness = round(0.3 * red + 0.59 * green + 0.11 * blue)
    return bytes([brightness] * 3).hex().upper()


def applied(scene: Scene, palette: Palette) -> Scene:
    """Return the scene in a palette that ``read`` gave."""
    if palette == "default":
        return scene
    pens = [x.pen for x in scene.primitives if not isinstance(x, (Text, Raster))]
    inks = [ink for x in scene.primitives if isinstance(x, Raster) for ink in x.inks]
    pens += [pen for ink in inks for pen in ink if pen]
    strands = {pen.strand for pen in pens}
    count = 1 + max((k for k in strands if k is not None), default=0)

    def pen_of(pen: Pen) -> Pen:
        strand = pen.strand
        width = pen.width
        if strand is None:
            return pen
        if isinstance(palette, dict):
            label = str(strand + 1) if pen.label is None else pen.label
            return Pen(palette[label], width, (), strand) if label in palette else pen
        if not isinstance(palette, str):
            return _scene.strand_pen(strand, width, palette)
        if count > _scene.DISTINCT_PENS:
            return _scene.ramp_pen(strand, count, width, _GREYS)
        grey, dashes = divmod(strand, len(_DASHES))
        return Pen(_GREYS[grey], width, _DASHES[dashes], strand)

    def in_pixels(pen: Pen | None) -> Pen | None:
        if pen is None or pen.strand is None:
            return pen
        if palette == "bw" and count > 1:  # a pixel has no dashes, so only its grey can tell it
            return _scene.ramp_pen(pen.strand, count, pen.width, _GREYS)
        pen = pen_of(pen)
        return pen._replace(color=_hexadecimal(pen.color))

    def changed(primitive: Primitive) -> Primitive:
        if isinstance(primitive, Text):
            return primitive
        if isinstance(primitive, Raster):
            return replace(
                primitive, inks=tuple(tuple(map(in_pixels, ink)) for ink in primitive.inks)
            )
        pen = pen_of(primitive.pen)
        if primitive.pen.keeps_dashes:
            pen = pen._replace(dashes=primitive.pen.dashes)
        if isinstance(primitive, Line):
            return replace(primitive, pen=pen)
        fill = _grey(primitive.fill) if palette == "bw" else primitive.fill
        if (
            isinstance(primitive, Area) and primitive.fill == primitive.pen.color
        ):  # the head of an arrow
            fill = pen.color
        return replace(primitive, pen=pen._replace(dashes=()), fill=fill)

    return Scene([changed(primitive) for primitive in scene.primitives])
