"""A scene as Sage graphics. Importing this loads Sage's plotting."""

from __future__ import annotations

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.image import AxesImage
from matplotlib.text import Text as Label
from sage.plot.circle import circle
from sage.plot.graphics import Graphics
from sage.plot.line import Line as SageLine
from sage.plot.line import line
from sage.plot.polygon import polygon
from sage.plot.text import text

from .._border.aliases import Reduction, UserInput
from ._captions import with_letters_below
from ._formats import CM_PER_INCH, MARGIN, POINTS_PER_CM, SCREEN_FONT, shrinking
from ._scene import Area, Line, Primitive, Raster, Scene, Text

#: A plot is so much larger than its scene, unless that has a side of over so many centimeters.
_ENLARGEMENT = 1.3
_LONGEST_SIDE = 26
#: The height of a figure for which only a width is given, as a share of that.
_ASPECT = 0.75
#: Sage leaves a border of about so many inches around the axes.
_BORDER = 0.35
#: A raster with a longer side has more pixels than the screen, and is smoothed.
_MOST_SHARP_PIXELS = 200
#: Matplotlib's styles of line, by the number of lengths in a pen's dashes.
_LINE_STYLES = {0: "-", 2: "--", 4: "-."}


class _Resizer(Artist):
    """Drawn before the other artists, it sizes their text and strokes to suit the axes."""

    def __init__(self, artists: list[Artist], points: float) -> None:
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

    def draw(self, renderer: RendererBase) -> None:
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
    before: set[Artist]

    def _render_on_subplot(self, subplot: Axes) -> None:
        if self.opening is None:
            super()._render_on_subplot(subplot)
            self.before = set(subplot.get_children())
        else:
            before = self.opening.before
            self.opening.before = set()
            own = [x for x in subplot.get_children() if x not in before]
            subplot.add_artist(_Resizer(own, self.points))

    def __reduce__(self) -> Reduction:
        # A saved plot holds only classes of Sage.
        return SageLine, (self.xdata, self.ydata, self.options())


def graphics(scene: Scene, wanted: float | None, options: dict[str, UserInput]) -> Graphics:
    """Return graphics of the ``wanted`` width, or of the ``figsize`` among the options."""
    unknown = set(options).difference(Graphics.SHOW_OPTIONS)
    if unknown:
        raise TypeError(
            f"plot() has no option {min(unknown)!r}: it takes those of tikz() and of show()"
        )
    left, bottom, right, top = scene.bounds()
    width, height = (side + 2 * MARGIN for side in scene.size())
    figsize = options.pop("figsize", None)
    if figsize is None:
        scale = _ENLARGEMENT * shrinking(scene, _LONGEST_SIDE) if wanted is None else wanted / width
    elif wanted is None:
        across, down = figsize if hasattr(figsize, "__len__") else (figsize, _ASPECT * figsize)
        scale = CM_PER_INCH * float(min(across / width, down / height))
    else:
        raise ValueError("give width= or figsize=, not both")
    points = scale * POINTS_PER_CM
    inches = [scale * side / CM_PER_INCH + _BORDER for side in (width, height)]
    options = {"axes": False, "aspect_ratio": 1, "axes_pad": 0, "figsize": inches, **options}

    corners = [(left - MARGIN, bottom - MARGIN), (right + MARGIN, top + MARGIN)]
    result = line(corners, alpha=0, **options)
    (diagonal,) = result
    opening = _Frame(diagonal.xdata, diagonal.ydata, diagonal.options())
    closing = _Frame(diagonal.xdata, diagonal.ydata, diagonal.options())
    closing.opening = opening
    closing.points = points
    result[0] = opening
    for order, primitive in enumerate(scene.primitives):
        for part in _in_sage(primitive, points, order):
            result.add_primitive(part)
    result.add_primitive(closing)
    return result


def _image(raster: Raster) -> Graphics:
    # Sage's primitive for a complex function is a plain image, with rows from the bottom.
    from sage.plot.complex_plot import ComplexPlot

    (left, bottom), (right, top) = raster.points
    # Dropping pixels would show patterns that are not there.
    is_sharp = max(raster.cells.shape) <= _MOST_SHARP_PIXELS
    options = {"interpolation": "nearest" if is_sharp else "hanning"}
    result = Graphics()
    result.add_primitive(ComplexPlot(raster.pixels()[::-1], (left, right), (bottom, top), options))
    return result


def _in_sage(primitive: Primitive, points: float, order: int) -> Graphics:
    """Return one primitive as Sage graphics, in which a centimeter has so many ``points``."""
    if isinstance(primitive, Text):
        markup = with_letters_below(
            primitive.markup, primitive.markup.plain.replace("$", r"\$"), "$_{}$"
        )
        size = max(SCREEN_FONT * primitive.size * points, 1)
        return text(markup, primitive.points[0], fontsize=size, color="black", zorder=order)
    if isinstance(primitive, Raster):
        return _image(primitive)
    pen = primitive.pen
    stroke = {"thickness": pen.width * points, "zorder": order}
    if isinstance(primitive, Line):
        is_dotted = len(set(pen.dashes)) == 1
        style = ":" if is_dotted else _LINE_STYLES[len(pen.dashes)]
        return line(primitive.points, color=f"#{pen.color}", linestyle=style, **stroke)
    if isinstance(primitive, Area):
        return polygon(
            primitive.points, color=f"#{primitive.fill}", edgecolor=f"#{pen.color}", **stroke
        )
    colors = {"facecolor": f"#{primitive.fill}", "edgecolor": f"#{pen.color}"}
    return circle(primitive.points[0], primitive.radius, fill=True, **colors, **stroke)
