"""
The ways to show an object: ``plot()`` and ``tikz()`` with their options, and the hooks of Sage and
Jupyter. All come from its text picture and its scene.
"""

from __future__ import annotations

import math
import os
import re
import sys
from collections.abc import Callable, Hashable, Iterable, Mapping
from importlib.util import find_spec
from pathlib import Path
from types import FrameType
from typing import TYPE_CHECKING

from sage.structure.sage_object import SageObject

from .._border import arguments
from .._border.aliases import Reduction, RingElementLike, UserInput
from . import _colors, _formats
from ._scene import Scene

if TYPE_CHECKING:
    from sage.plot.graphics import Graphics
    from sage.repl.rich_output.display_manager import DisplayManager
    from sage.repl.rich_output.output_basic import OutputBase
    from sage.typeset.ascii_art import AsciiArt
    from sage.typeset.unicode_art import UnicodeArt


_CENTIMETERS = {"cm": 1.0, "mm": 0.1, "in": 2.54, "pt": 2.54 / 72.27}


def _width(width: UserInput) -> float | None:
    """Return a width in centimeters."""
    if width is None:
        return None
    match = re.fullmatch(r"([0-9.]+) *(cm|mm|in|pt)", width) if isinstance(width, str) else None
    try:
        if isinstance(width, (str, bool)) and not match:
            raise ValueError
        result = float(match[1]) * _CENTIMETERS[match[2]] if match else float(width)
    except (TypeError, ValueError):
        raise ValueError(
            "the width must be a number of centimeters, or a length in cm, mm, in or pt "
            f"such as '3in', not {arguments.brief(width)}"
        ) from None
    if not 0 < result < math.inf:
        raise ValueError(f"the width must be positive and finite, not {width}")
    return result


class Plotted:
    """An object or a family with a scene."""

    def _scene(self, labels: bool | None = None) -> Scene:
        """Return the picture, with or without ``labels``, or as its size suggests."""
        raise NotImplementedError

    def _annotated(self, labels: bool | None, notes: dict[str, UserInput]) -> Scene:
        """Return the picture with some of ``names``, ``row_labels`` and ``highlight``."""
        raise TypeError(f"{min(notes)}= is an option for the picture of one state only")

    def _check_label(self, label: UserInput, place: str) -> None:
        """Refuse a label that no picture of this sort could have, if that is known."""

    def _styled(
        self, labels: UserInput, colors: UserInput, notes: dict[str, UserInput], for_tikz: bool
    ) -> Scene:
        """Return the scene with the options that a user gave."""
        if labels not in (None, True, False):
            raise TypeError(f"labels must be True or False, not {arguments.brief(labels)}")
        labels = None if labels is None else bool(labels)
        palette = _colors.read(colors, for_tikz)
        if isinstance(colors, Mapping):
            for label in colors:
                self._check_label(label, "colors=")
        notes = {name: value for name, value in notes.items() if value is not None}
        scene = self._annotated(labels, notes) if notes else self._scene(labels)
        return _colors.applied(scene, palette)

    @staticmethod
    def _graphics(scene: Scene, width: float | None, options: dict[str, UserInput]) -> Graphics:
        try:
            from . import _graphics
        except ImportError as error:
            raise ImportError("plot() needs Sage's plotting: install passagemath-plot") from error
        return _graphics.graphics(scene, width, options)

    def _displayed_scene(self) -> Scene | None:
        """Return the scene, or ``None`` if text should be displayed."""
        raise NotImplementedError

    def _rich_repr_(self, display_manager: DisplayManager, **options: object) -> OutputBase | None:
        from sage.doctest import DOCTEST_MODE

        has_pictures = display_manager.types.OutputImagePng in display_manager.supported_output()
        if not has_pictures or DOCTEST_MODE or find_spec("matplotlib") is None:
            return None
        # A terminal opens a viewer for each picture, so there one has to ask for it.
        if display_manager.is_in_terminal() and not is_typeset():
            return None
        scene = self._displayed_scene()
        if scene is None:
            return None
        return self._graphics(scene, None, options)._rich_repr_(display_manager)

    def tikz(
        self,
        *,
        width: RingElementLike | str | None = None,
        labels: bool | None = None,
        colors: str | Iterable[UserInput] | None = None,
        names: Mapping[Hashable, object] | None = None,
        row_labels: Iterable[object] | None = None,
        highlight: Iterable[tuple[int, int]] | None = None,
    ) -> str:
        r"""
        Return the picture as a ``tikzpicture``, which needs only ``\usepackage{tikz}``.

        INPUT:

        - ``width`` -- centimeters, or a length such as ``'3in'`` or ``'200pt'``. By
          default a large picture shrinks to fit the text of an ``article``.
        - ``labels`` -- whether to label edges, pipes and arrows. By default a large
          state labels its boundary only, and a very large one nothing.
        - ``colors`` -- ``'bw'`` for print in black and white, or a list of colors for the strands,
          pipes or arrows in their order, or a dict from some of their labels to colors. A color is
          one of Sage, or a mixture of TeX such as ``'green!60!black'``.

        One state, marked or not, takes three more options. A name in them is a string, which is
        shown as it is, or a polynomial or a ``LatexExpr``, which is set as mathematics.

        - ``names`` -- a dict with names to show in place of some labels
        - ``row_labels`` -- a name for each row, in place of its variable
        - ``highlight`` -- pairs (row, column), counted from 1, of the vertices to shade

        A family draws all its elements with their weights. Set-valued tableaux draw as
        their part of the crystal graph, unless they are those of one weight.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: M = ColoredFiveVertexModel([4, 2, 1], [2, 3, 1])
            sage: print(M[0].tikz(width='6cm', labels=False, colors='bw'))
            \begin{tikzpicture}...
            \end{tikzpicture}
        """
        from sage.misc.latex import LatexExpr

        centimeters = _width(width)
        notes = {"names": names, "row_labels": row_labels, "highlight": highlight}
        scene = self._styled(labels, colors, notes, for_tikz=True)
        return LatexExpr(_formats.tikz(scene, centimeters))

    def plot(
        self,
        labels: bool | None = None,
        *,
        width: RingElementLike | str | None = None,
        colors: str | Iterable[UserInput] | None = None,
        names: Mapping[Hashable, object] | None = None,
        row_labels: Iterable[object] | None = None,
        highlight: Iterable[tuple[int, int]] | None = None,
        **options: object,
    ) -> Graphics:
        r"""
        Return the picture as Sage graphics.

        It takes the options of :meth:`tikz`, and those of ``show``, such as ``figsize``.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: ColoredFiveVertexModel([4, 2, 1], [2, 3, 1]).plot(colors=['red', 'blue', 'green'])
            Graphics object consisting of ... graphics primitives
        """
        centimeters = _width(width)
        notes = {"names": names, "row_labels": row_labels, "highlight": highlight}
        scene = self._styled(labels, colors, notes, for_tikz=False)
        return self._graphics(scene, centimeters, options)

    def save_image(self, filename: str | os.PathLike[str], **options: UserInput) -> None:
        r"""
        Write the picture to a file that ends in ``.pdf``, ``.png``, ``.svg`` or ``.tex``.

        The last has the result of :meth:`tikz`, for ``\input``, and takes its options. The others
        take those of :meth:`plot`.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: file = tmp_filename(ext='.tex')
            sage: SetValuedTableau([[1, {1, 2}]]).save_image(file, width='3cm')
            sage: with open(file) as written:
            ....:     print(written.read())
            \begin{tikzpicture}...
        """
        if not isinstance(filename, (str, os.PathLike)):
            raise TypeError(f"the file name must be a string, not {arguments.brief(filename)}")
        path = Path(filename)
        suffix = path.suffix.lower()
        if suffix == ".tex":
            path.write_text(str(self.tikz(**options)) + "\n", encoding="utf-8")
        elif suffix in (".pdf", ".png", ".svg"):
            self.plot(**options).save(str(path))
        else:
            raise ValueError(
                f"the file name {path.name!r} must end in .pdf, .png, .svg or .tex; "
                "to store the object itself, use save()"
            )


def for_mathjax() -> bool:
    """
    Tell whether LaTeX is being asked for on behalf of MathJax, which cannot draw TikZ.

    This happens to the items of a list under ``%display latex``, and Sage passes no flag for it.
    """
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__name__") != "sage.misc.html":
        frame = frame.f_back
    return frame is not None


def latex_of_text(text: str) -> str:
    """Return LaTeX for lines of text in a font of fixed width."""
    from sage.misc.latex import latex

    return str(latex(text))


def latex_of_scene(scene: Scene) -> str:
    """Return TikZ, and see to it that ``view`` loads the package."""
    from sage.misc.latex import latex

    latex.add_to_preamble(r"\usepackage{tikz}")
    return _formats.tikz(scene)


def is_typeset() -> bool:
    """Tell whether Sage is typesetting results, as ``show`` and ``%display latex`` make it do."""
    from sage.repl.rich_output.display_manager import get_display_manager

    return get_display_manager().preferences.text == "latex"


class Drawable(Plotted):
    """An object with a text picture and a scene."""

    #: A notebook shows a scene with more shapes as text, to stay responsive.
    _most_shapes: float = 2000

    def _text(self, unicode: bool) -> list[str]:
        """Return the lines of the text picture."""
        raise NotImplementedError

    def _ascii_art_(self) -> AsciiArt:
        from sage.typeset.ascii_art import AsciiArt

        return AsciiArt(self._text(False))

    def _unicode_art_(self) -> UnicodeArt:
        from sage.typeset.unicode_art import UnicodeArt

        return UnicodeArt(self._text(True))

    def _latex_(self) -> str:
        if for_mathjax():
            return latex_of_text("\n".join(self._text(False)))
        return latex_of_scene(self._scene())

    def _displayed_scene(self) -> Scene | None:
        """Return the scene, unless the user has asked for text or it is too large."""
        from sage.repl.rich_output.display_manager import get_display_manager

        if get_display_manager().preferences.text not in (None, "latex"):
            return None
        scene = self._scene()
        return scene if len(scene.primitives) <= self._most_shapes else None

    def _repr_svg_(self) -> str | None:
        # For Python's Jupyter kernel. Sage's encodes SVG in a way that notebooks do not draw.
        scene = self._displayed_scene()
        return None if scene is None else _formats.svg(scene)

    def pp(self) -> None:
        r"""
        Print the text picture.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableau
            sage: SetValuedTableau([[1, {2, 10}], [3]]).pp()
            +---+------+
            | 1 | 2,10 |
            +---+------+
            | 3 |
            +---+
        """
        print("\n".join(self._text(False)))


class Figure(Drawable, SageObject):
    r"""
    A picture with no other meaning. It has ``plot()``, ``tikz()`` and ``save_image()``.

    EXAMPLES::

        sage: from sage_lascoux import SetValuedTableaux
        sage: print(latex(SetValuedTableaux([1], 2).sqrt_picture()))
        \begin{tikzpicture}...
    """

    def __init__(self, title: str, scene: Callable[[bool | None], Scene]) -> None:
        self._title = title
        self._drawn = scene

    def _repr_(self) -> str:
        return self._title

    def __reduce__(self) -> Reduction:
        raise TypeError("a picture is not stored: save what it shows, or its plot()")

    def _text(self, unicode: bool) -> list[str]:
        return [self._title]

    def _scene(self, labels: bool | None = None) -> Scene:
        return self._drawn(labels)
