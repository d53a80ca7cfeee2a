"""Other colors for a scene: a user's own, or black and white."""

from __future__ import annotations

from dataclasses import replace

from .._border import arguments
from .._border.aliases import UserInput
from . import _scene
from ._scene import Area, Line, Pen, Primitive, Raster, Scene, Text

# Four sorts of line in three greys tell twelve strands apart.
_GREYS = ("000000", "707070", "A8A8A8")
_DASHES = (*_scene.DASHES, (0.26, 0.07, 0.05, 0.07))


def read(colors: UserInput) -> str | tuple[str, ...]:
    """Return the name of a scheme, or hexadecimal colors."""
    if colors is None or isinstance(colors, bool):
        return "bw" if colors is False else "default"
    if isinstance(colors, str):
        return arguments.option(colors, "scheme of colors", ("default", "bw"))
    from sage.plot.colors import Color

    result = []
    for k, color in enumerate(arguments.sequence(colors, "colors"), 1):
        try:
            result.append(Color(color).html_color()[1:].upper())
        except (TypeError, ValueError):
            raise ValueError(
                f"color {k}, {arguments.brief(color)}, is not a color of Sage"
            ) from None
    if not result:
        raise ValueError("colors must list at least one color")
    return tuple(result)


def _grey(color: str) -> str:
    """Return the grey that looks as bright as a color."""
    red, green, blue = bytes.fromhex(color)
    brightness = round(0.3 * red + 0.59 * green + 0.11 * blue)
    return bytes([brightness] * 3).hex().upper()


def applied(scene: Scene, palette: str | tuple[str, ...]) -> Scene:
    """Return the scene in a palette that ``read`` gave."""
    if palette == "default":
        return scene
    pens = [x.pen for x in scene.primitives if not isinstance(x, (Text, Raster))]
    inks = [ink for x in scene.primitives if isinstance(x, Raster) for ink in x.inks]
    pens += [pen for ink in inks for pen in ink if pen]
    strands = {pen.strand for pen in pens}
    count = 1 + max((k for k in strands if k is not None), default=0)

    def pen_of(strand: int, width: float) -> Pen:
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
        return pen_of(pen.strand, pen.width)

    def changed(primitive: Primitive) -> Primitive:
        if isinstance(primitive, Text):
            return primitive
        if isinstance(primitive, Raster):
            return replace(
                primitive, inks=tuple(tuple(map(in_pixels, ink)) for ink in primitive.inks)
            )
        pen = (
            primitive.pen
            if primitive.pen.strand is None
            else pen_of(primitive.pen.strand, primitive.pen.width)
        )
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
