"""A scene as TikZ, as SVG and as Sage graphics."""

from __future__ import annotations

from typing import Any
from xml.sax.saxutils import escape

from ._scene import Area, Disc, Line, Pen, Point, Scene, Text

_POINTS_PER_CM = 72 / 2.54
_MARGIN = 0.15


def _number(value: float) -> str:
    return f"{round(value, 3) + 0.0:g}"


def _shrinking(scene: Scene, largest: float) -> float:
    """Return the scale, at most 1, at which no side is longer than ``largest``."""
    return min(1.0, largest / max(*scene.size(), 1))


def tikz(scene: Scene) -> str:
    """Return a ``tikzpicture``, which needs no other package or library."""
    # TeX's lengths end at 575 cm.
    scale = _shrinking(scene, 400)
    colors: dict[str, None] = {}

    def color(code: str) -> str:
        colors[code] = None
        return f"c{code}"

    def length(value: float) -> str:
        return f"{_number(value * scale)}cm"

    def point(p: Point) -> str:
        return f"({_number(p[0] * scale)},{_number(p[1] * scale)})"

    def style(pen: Pen, fill: str | None = None) -> str:
        options = [f"draw={color(pen.color)}", f"line width={length(pen.width)}"]
        if pen.dashes:
            options.append("dash pattern=on {} off {}".format(*map(length, pen.dashes)))
        if fill:
            options.append(f"fill={color(fill)}")
        return ", ".join(options)

    lines = []
    for shape in scene.shapes:
        path = " -- ".join(map(point, shape.points))
        if isinstance(shape, Line):
            lines.append(rf"\path[{style(shape.pen)}] {path};")
        elif isinstance(shape, Area):
            lines.append(rf"\path[{style(shape.pen, shape.fill)}] {path} -- cycle;")
        elif isinstance(shape, Disc):
            options = style(shape.pen, shape.fill)
            lines.append(rf"\path[{options}] {path} circle ({length(shape.radius)});")
        else:
            factor = _number(max(shape.size * scale * _POINTS_PER_CM / 10, 0.01))
            lines.append(rf"\node[scale={factor}] at {path} {{${shape.words.latex}$}};")
    return "\n".join(
        [
            r"\begin{tikzpicture}[baseline=(current bounding box.center), inner sep=0pt, "
            r"line join=round]",
            *(rf"\definecolor{{c{code}}}{{HTML}}{{{code}}}" for code in colors),
            *lines,
            r"\end{tikzpicture}",
        ]
    )


def svg(scene: Scene) -> str:
    """Return an SVG image on a white ground, which also reads in a dark notebook."""
    left, _, _, top = scene.bounds()
    unit = 48
    width, height = (unit * (side + 2 * _MARGIN) for side in scene.size())
    scale = _shrinking(scene, 22)

    def place(p: Point) -> tuple[str, str]:
        return _number(unit * (p[0] - left + _MARGIN)), _number(unit * (top - p[1] + _MARGIN))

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
    for shape in scene.shapes:
        points = " ".join(",".join(place(p)) for p in shape.points)
        x, y = place(shape.points[0])
        if isinstance(shape, Line):
            lines.append(f'<polyline points="{points}" {style(shape.pen, "none")}/>')
        elif isinstance(shape, Area):
            lines.append(f'<polygon points="{points}" {style(shape.pen, "#" + shape.fill)}/>')
        elif isinstance(shape, Disc):
            circle = f'cx="{x}" cy="{y}" r="{_number(unit * shape.radius)}"'
            lines.append(f"<circle {circle} {style(shape.pen, '#' + shape.fill)}/>")
        else:
            size = _number(0.9 * unit * shape.size)
            words = escape(shape.words.plain)
            lines.append(f'<text x="{x}" y="{y}" dy="0.35em" font-size="{size}">{words}</text>')
    return "\n".join([*lines, "</svg>"])


def graphics(scene: Scene, **options: Any) -> Any:
    """Return Sage graphics. Text and lines are sized to suit ``figsize``, if it is given."""
    try:
        from sage.plot.circle import circle
        from sage.plot.graphics import Graphics
        from sage.plot.line import line
        from sage.plot.polygon import polygon
        from sage.plot.text import text
    except ImportError as error:
        raise ImportError("plot() needs Sage's plotting: install passagemath-plot") from error

    for name in sorted(set(options).difference(Graphics.SHOW_OPTIONS)):
        raise TypeError(f"plot() has no option {name!r}: it takes those of show(), such as figsize")

    left, bottom, right, top = scene.bounds()
    width, height = (side + 2 * _MARGIN for side in scene.size())
    figsize = options.pop("figsize", None)
    if figsize is None:
        scale = 1.3 * _shrinking(scene, 26)
    else:
        across, down = figsize if hasattr(figsize, "__len__") else (figsize, 0.75 * figsize)
        scale = 2.54 * float(min(across / width, down / height))
    points = scale * _POINTS_PER_CM
    # Sage leaves a border of about a third of an inch around the axes.
    inches = [scale * side / 2.54 + 0.35 for side in (width, height)]
    options = {"axes": False, "aspect_ratio": 1, "axes_pad": 0, "figsize": inches, **options}

    corners = [(left - _MARGIN, bottom - _MARGIN), (right + _MARGIN, top + _MARGIN)]
    result = line(corners, alpha=0, **options)
    for order, shape in enumerate(scene.shapes):
        if isinstance(shape, Text):
            words = shape.words.plain.replace("$", r"\$")
            size = max(0.9 * shape.size * points, 1)
            part = text(words, shape.points[0], fontsize=size, color="black", zorder=order)
        else:
            pen = shape.pen
            stroke = {"thickness": pen.width * points, "zorder": order}
            if isinstance(shape, Line):
                dashes = "-" if not pen.dashes else "--" if pen.dashes[0] > pen.dashes[1] else ":"
                part = line(shape.points, color=f"#{pen.color}", linestyle=dashes, **stroke)
            elif isinstance(shape, Area):
                edge = f"#{pen.color}"
                part = polygon(shape.points, color=f"#{shape.fill}", edgecolor=edge, **stroke)
            else:
                colors = {"facecolor": f"#{shape.fill}", "edgecolor": f"#{pen.color}"}
                part = circle(shape.points[0], shape.radius, fill=True, **colors, **stroke)
        for primitive in part:
            result.add_primitive(primitive)
    return result
