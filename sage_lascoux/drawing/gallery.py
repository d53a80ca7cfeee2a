"""Pictures side by side."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from itertools import islice, zip_longest

from sage.structure.sage_object import SageObject

from .._border import arguments, sage_classes, storage
from .._border.aliases import IntegerLike, Reduction, UserInput
from . import _captions, _fillings, _scene, _text
from ._display import Drawable, Plotted
from ._scene import Scene

_MOST_OBJECTS = 200
#: A caption goes on in a new line after so many characters.
_LONGEST_LINE = 60
#: By default a row has at least so many pictures, and more if they fit in so many centimeters.
_LEAST_COLUMNS = 4
_ROW_WIDTH = 18
#: The room between two pictures, and between a picture and its caption.
_GAP = 0.9
_CAPTION_GAP = 0.3


class _SageFilling(Drawable):
    """The picture of a tableau, a Gelfand-Tsetlin pattern or a matrix of Sage."""

    def __init__(self, rows: Iterable[Sequence[UserInput]], is_pattern: bool = False) -> None:
        self._rows = list(rows)
        self._is_pattern = is_pattern

    def _cell_texts(self) -> list[list[str]]:
        return [["" if entry is None else str(entry) for entry in row] for row in self._rows]

    def _text(self, unicode: bool) -> list[str]:
        if self._is_pattern:
            return _text.pattern(self._rows, marked=())
        return _text.boxes(self._cell_texts(), unicode)

    def _scene(self, labels: bool | None = None) -> Scene:
        if self._is_pattern:
            return _fillings.pattern(self._rows, marked=())
        return _fillings.tableau(self._cell_texts(), numbered=False)


def _drawn(x: UserInput) -> Plotted | None:
    """Return what draws an object of a gallery, or ``None`` if it has no picture."""
    from sage.combinat.gelfand_tsetlin_patterns import GelfandTsetlinPattern
    from sage.combinat.skew_tableau import SkewTableau
    from sage.combinat.tableau import Tableau

    if isinstance(x, Plotted):
        return x
    if isinstance(x, GelfandTsetlinPattern):
        return _SageFilling(x, is_pattern=True)
    if isinstance(x, (Tableau, SkewTableau)):
        return _SageFilling(x)
    if isinstance(x, sage_classes.AlternatingSignMatrix):
        return _SageFilling(x.to_matrix().rows())
    return None


def _lines(caption: str) -> list[str]:
    """Return the lines of a caption."""
    return [line for part in caption.split("\n") for line in textwrap.wrap(part, _LONGEST_LINE)]


class Gallery(Drawable, SageObject):
    r"""
    Pictures in rows and columns, as :func:`gallery` returns them.

    EXAMPLES::

        sage: from sage_lascoux import PipeDreams, gallery
        sage: print(gallery(PipeDreams([1, 3, 2])).tikz(width='10cm'))
        \begin{tikzpicture}...
        \end{tikzpicture}
    """

    _most_shapes = math.inf

    def __init__(
        self, objects: tuple[UserInput, ...], captions: tuple[str, ...], columns: int | None
    ) -> None:
        self._objects = objects
        self._captions = captions
        self._columns = columns
        self._pictures: list[Plotted] = []
        for k, x in enumerate(objects, 1):
            picture = _drawn(x)
            if picture is None:
                raise TypeError(f"object {k} of the gallery, {arguments.brief(x)}, has no picture")
            self._pictures.append(picture)

    def _repr_(self) -> str:
        count = len(self._objects)
        return f"Gallery of {count} {'picture' if count == 1 else 'pictures'}"

    def _data(self) -> tuple[tuple[UserInput, ...], tuple[str, ...], int | None]:
        return self._objects, self._captions, self._columns

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Gallery) and self._data() == other._data()

    def __hash__(self) -> int:
        return hash(self._captions)

    def __reduce__(self) -> Reduction:
        return storage.reduction("gallery", *self._data())

    def _text(self, unicode: bool) -> list[str]:
        columns = self._columns or _LEAST_COLUMNS
        # A family has no text picture, and shows its name.
        pictures = [
            x._text(unicode) if isinstance(x, Drawable) else [repr(x)] for x in self._pictures
        ]
        captions = [[_captions.prose(line).plain for line in _lines(x)] for x in self._captions]
        cells = [picture + caption for picture, caption in zip(pictures, captions)]
        widths = [max([0, *(len(line) for line in cell)]) for cell in cells]
        result: list[str] = []
        for start in range(0, len(cells), columns):
            row = slice(start, start + columns)
            if result:
                result.append("")
            for blocks in (pictures[row], captions[row]):
                for parts in zip_longest(*blocks, fillvalue=""):
                    padded = [part.ljust(width) for part, width in zip(parts, widths[row])]
                    result.append("   ".join(padded).rstrip())
        return result

    def _scene(self, labels: bool | None = None) -> Scene:
        if not self._objects:
            return _scene.nothing()
        pictures = [x._scene(labels) for x in self._pictures]
        font = _scene.caption_font(pictures)
        captions = [
            _scene.stack(
                [_scene.caption(_captions.prose(line), font) for line in _lines(x)], gap=0.12
            )
            for x in self._captions
        ]
        widths = [max(x.size().width, y.size().width) for x, y in zip(pictures, captions)]
        fitting = int(_ROW_WIDTH / (max(widths) + _GAP))
        columns = self._columns or max(_LEAST_COLUMNS, fitting, math.isqrt(len(pictures)))
        return _table(pictures, captions, widths, min(columns, len(pictures)))


def _table(
    pictures: Sequence[Scene], captions: Sequence[Scene], widths: Sequence[float], columns: int
) -> Scene:
    """Set pictures in rows, centered in their cells. A row's captions start at one height."""
    centers = []
    left = 0.0
    for column in range(columns):
        width = max(widths[column::columns])
        centers.append(left + width / 2)
        left += width + _GAP
    scene = Scene()
    top = 0.0
    for start in range(0, len(pictures), columns):
        row = slice(start, start + columns)
        height = max(picture.size().height for picture in pictures[row])
        caption_top = top - height - _CAPTION_GAP
        for x, picture, caption in zip(centers, pictures[row], captions[row]):
            scene.place(picture, (x, top - height / 2))
            scene.place(caption, (x, caption_top - caption.size().height / 2))
        top = caption_top - max(caption.size().height for caption in captions[row]) - _GAP
    return scene


def _first(items: UserInput, name: str, count: int) -> tuple[UserInput, ...]:
    """Return at most ``count`` items of an iterable, which may be endless."""
    is_single = isinstance(items, (str, bytes, Mapping)) or isinstance(_drawn(items), Drawable)
    if is_single or not isinstance(items, Iterable):
        raise TypeError(f"{name} must be a list, not {arguments.brief(items)}")
    return tuple(map(arguments.unwrapped, islice(items, count)))


def gallery(
    objects: Iterable[UserInput],
    captions: Iterable[object] | None = None,
    columns: IntegerLike | None = None,
) -> Gallery:
    r"""
    Return a picture of several objects side by side.

    A notebook draws the result. It also has ``plot()``, ``tikz()`` and ``pp()``.

    INPUT:

    - ``objects`` -- at most 200 of this package's states, tableaux, patterns, diagrams, pipe
      dreams, tables, families or pictures. Sage's own tableaux, Gelfand-Tsetlin patterns and
      alternating sign matrices serve too. A family in place of the list stands for its members.
    - ``captions`` -- one for each object, or ``None`` for none. A caption is shown as ``print``
      would show it, and is never read as LaTeX or as markup.
    - ``columns`` -- the number of pictures in a row. By default it is at least four.

    EXAMPLES::

        sage: from sage_lascoux import SetValuedTableau, gallery
        sage: T = SetValuedTableau([[1, {1, 2}], [3]])
        sage: G = gallery([T, *T.uncrowd()], captions=['T', 'uncrowded', 'record']); G
        Gallery of 3 pictures
        sage: G.pp()
        +---+-----+   +---+---+
        | 1 | 1,2 |   | 1 | 1 |
        +---+-----+   +---+---+
        | 3 |         | 2 |
        +---+         +---+       +---+
                      | 3 |       | 2 |
                      +---+       +---+
        T             uncrowded   record
        sage: G.plot()
        Graphics object consisting of ... graphics primitives
    """
    shown = _first(objects, "objects", _MOST_OBJECTS + 1)
    if len(shown) > _MOST_OBJECTS:
        raise ValueError(
            f"a gallery has at most {_MOST_OBJECTS} objects, but more were given: "
            "take a few of them, as by F[:10] for a family F"
        )
    if captions is None:
        captions = [None] * len(shown)
    given = _first(captions, "captions", len(shown) + 1)
    if len(given) != len(shown):
        count = "more" if len(given) > len(shown) else len(given)
        raise ValueError(f"there are {len(shown)} objects, but {count} captions")
    texts = tuple("" if caption is None else str(caption) for caption in given)
    per_row = None if columns is None else arguments.integer(columns, "columns", 1)
    return Gallery(shown, texts, per_row)
