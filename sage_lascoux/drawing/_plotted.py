"""The two ways to ask for a picture, and their options."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from typing import TYPE_CHECKING

from .._border import arguments
from .._border.aliases import RingElementLike, UserInput
from . import _formats, _palettes
from ._scene import Scene

if TYPE_CHECKING:
    from sage.plot.graphics import Graphics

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

    def _styled(self, labels: UserInput, colors: UserInput) -> Scene:
        """Return the scene with the options that a user gave."""
        if labels not in (None, True, False):
            raise TypeError(f"labels must be True or False, not {arguments.brief(labels)}")
        palette = _palettes.read(colors)
        return _palettes.applied(self._scene(None if labels is None else bool(labels)), palette)

    @staticmethod
    def _graphics(scene: Scene, width: float | None, options: dict[str, UserInput]) -> Graphics:
        try:
            from . import _graphics
        except ImportError as error:
            raise ImportError("plot() needs Sage's plotting: install passagemath-plot") from error
        return _graphics.graphics(scene, width, options)

    def tikz(
        self,
        *,
        width: RingElementLike | str | None = None,
        labels: bool | None = None,
        colors: str | Iterable[UserInput] | None = None,
    ) -> str:
        r"""
        Return the picture as a ``tikzpicture``, which needs only ``\usepackage{tikz}``.

        INPUT:

        - ``width`` -- centimeters, or a length such as ``'3in'`` or ``'200pt'``. By
          default a large picture shrinks to fit the text of an ``article``.
        - ``labels`` -- whether to label edges, pipes and arrows. By default a large
          state labels its boundary only, and a very large one nothing.
        - ``colors`` -- ``'bw'`` for print in black and white, or a list of Sage colors
          for the strands, pipes or arrows in their order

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
        return LatexExpr(_formats.tikz(self._styled(labels, colors), centimeters))

    def plot(
        self,
        labels: bool | None = None,
        *,
        width: RingElementLike | str | None = None,
        colors: str | Iterable[UserInput] | None = None,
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
        return self._graphics(self._styled(labels, colors), centimeters, options)
