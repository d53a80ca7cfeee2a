"""A scene as Sage graphics. Importing this loads Sage's plotting."""

from __future__ import annotations

from typing import Any

from matplotlib.artist import Artist
from matplotlib.image import AxesImage
from matplotlib.text import Text as Label
from sage.plot.circle import circle
from sage.plot.graphics import Graphics
from sage.plot.line import Line as SageLine
from sage.plot.line import line
from sage.plot.polygon import polygon
from sage.plot.text import text

from ._formats import MARGIN, POINTS_PER_CM, shrinking
from ._scene import Area, Line, Raster, Scene, Text


class _Resizer(Artist):
    """Drawn before the other artists, it sizes their text and strokes to suit the axes."""

    def __init__(self, artists: list[Any], points: float) -> None:
        super().__init__()
        self.set_zorder(-1)
        self._points = points
        self._sizes = [
            (x.set_fontsize, x.get_fontsize())
            if isinstance(x, Label)
            else (x.set_linewidth, x.get_linewidth())
            for x in artists
            if not isinstance(x, AxesImage)
        ]
        for x in [self, *artists]:
            x.set_in_layout(False)

    def draw(self, renderer: Any) -> None:
        origin, unit = self.axes.transData.transform([(0, 0), (1, 1)])
        ratio = min(abs(unit - origin)) / renderer.points_to_pixels(self._points)
        for resize, size in self._sizes:
            resize(size * ratio)


class _Frame(SageLine):
    """
    An unseen diagonal of a picture. One comes before its primitives, and one after.

    Sage sizes text and strokes in points, so in a ``graphics_array`` they would not shrink.
    """

    opening: _Frame | None = None
    points = 1.0
    before: set[Any]

    def _render_on_subplot(self, subplot: Any) -> None:
        if self.opening is None:
            super()._render_on_subplot(subplot)
            self.before = set(subplot.get_children())
        else:
            before, self.opening.before = self.opening.before, set()
            own = [x for x in subplot.get_children() if x not in before]
            subplot.add_artist(_Resizer(own, self.points))

    def __reduce__(self) -> tuple[Any, ...]:
        # A saved plot holds only classes of Sage.
        return SageLine, (self.xdata, self.ydata, self.options())


def graphics(scene: Scene, wanted: float | None, options: dict[str, Any]) -> Graphics:
    """Return graphics of the ``wanted`` width, or of the ``figsize`` among the options."""
    for name in sorted(set(options).difference(Graphics.SHOW_OPTIONS)):
        raise TypeError(
            f"plot() has no option {name!r}: it takes width, labels, colors and those of show()"
        )
    left, bottom, right, top = scene.bounds()
    width, height = (side + 2 * MARGIN for side in scene.size())
    figsize = options.pop("figsize", None)
    if figsize is None:
        scale = 1.3 * shrinking(scene, 26) if wanted is None else wanted / width
    elif wanted is None:
        across, down = figsize if hasattr(figsize, "__len__") else (figsize, 0.75 * figsize)
        scale = 2.54 * float(min(across / width, down / height))
    else:
        raise ValueError("give width= or figsize=, not both")
    points = scale * POINTS_PER_CM
    # Sage leaves a border of about a third of an inch around the axes.
    inches = [scale * side / 2.54 + 0.35 for side in (width, height)]
    options = {"axes": False, "aspect_ratio": 1, "axes_pad": 0, "figsize": inches, **options}

    corners = [(left - MARGIN, bottom - MARGIN), (right + MARGIN, top + MARGIN)]
    result = line(corners, alpha=0, **options)
    opening, closing = (_Frame(result[0].xdata, result[0].ydata, result[0].options()) for _ in "ab")
    closing.opening, closing.points, result[0] = opening, points, opening
    for order, shape in enumerate(scene.shapes):
        for primitive in _primitives(shape, points, order):
            result.add_primitive(primitive)
    result.add_primitive(closing)
    return result


def _image(raster: Raster) -> Graphics:
    # Sage's primitive for a complex function is a plain image, with rows from the bottom.
    from sage.plot.complex_plot import ComplexPlot

    (left, bottom), (right, top) = raster.points
    # With more pixels than the screen has, dropping some would show patterns that are not there.
    options = {"interpolation": "nearest" if max(raster.cells.shape) <= 200 else "hanning"}
    result = Graphics()
    result.add_primitive(ComplexPlot(raster.pixels()[::-1], (left, right), (bottom, top), options))
    return result


def _primitives(shape: Any, points: float, order: int) -> Graphics:
    if isinstance(shape, Text):
        words = shape.words.plain.replace("$", r"\$")
        size = max(0.9 * shape.size * points, 1)
        return text(words, shape.points[0], fontsize=size, color="black", zorder=order)
    if isinstance(shape, Raster):
        return _image(shape)
    pen = shape.pen
    stroke = {"thickness": pen.width * points, "zorder": order}
    if isinstance(shape, Line):
        style = ":" if len(set(pen.dashes)) == 1 else {0: "-", 2: "--", 4: "-."}[len(pen.dashes)]
        return line(shape.points, color=f"#{pen.color}", linestyle=style, **stroke)
    if isinstance(shape, Area):
        return polygon(shape.points, color=f"#{shape.fill}", edgecolor=f"#{pen.color}", **stroke)
    colors = {"facecolor": f"#{shape.fill}", "edgecolor": f"#{pen.color}"}
    return circle(shape.points[0], shape.radius, fill=True, **colors, **stroke)
