"""Pictures side by side."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate, islice, zip_longest
from typing import Union

from sage.structure.sage_object import SageObject

from .._border import arguments, sage_classes, storage
from .._border.aliases import IntegerLike, Reduction, UserInput
from . import _captions, _fillings, _scene, _text
from ._captions import Markup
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


#: A text, or the plain form and the LaTeX of some mathematics.
Caption = Union[str, tuple[str, str]]
#: The number of pictures in a row, and the caption of the whole row.
Row = tuple[int, Caption]


def _caption(given: UserInput) -> Caption:
    """Return what a user gave as a caption, as plain data."""
    markup = _captions.mathematics(given)
    if markup is not None:
        return markup.plain, markup.latex
    return "" if given is None else str(given)


def _lines(caption: Caption) -> list[Markup]:
    """Return the lines of a caption."""
    if not isinstance(caption, str):
        return [Markup(*caption)]
    lines = [line for part in caption.split("\n") for line in textwrap.wrap(part, _LONGEST_LINE)]
    return [_captions.prose(line) for line in lines]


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
        self,
        objects: tuple[UserInput, ...],
        captions: tuple[Caption, ...],
        columns: int | None,
        rows: tuple[Row, ...] = (),
    ) -> None:
        self._objects = objects
        self._captions = captions
        self._columns = columns
        self._rows = rows
        self._pictures: list[Plotted] = []
        for k, x in enumerate(objects, 1):
            picture = _drawn(x)
            if picture is None:
                raise TypeError(f"object {k} of the gallery, {arguments.brief(x)}, has no picture")
            self._pictures.append(picture)

    def _repr_(self) -> str:
        count = len(self._objects)
        return f"Gallery of {count} {'picture' if count == 1 else 'pictures'}"

    def _data(
        self,
    ) -> tuple[tuple[UserInput, ...], tuple[Caption, ...], int | None, tuple[Row, ...]]:
        return self._objects, self._captions, self._columns, self._rows

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Gallery) and self._data() == other._data()

    def __hash__(self) -> int:
        return hash(self._captions)

    def __reduce__(self) -> Reduction:
        if not self._rows and all(isinstance(x, str) for x in self._captions):
            # A checkpoint knows a gallery by this form, which therefore must not change.
            return storage.reduction("gallery", self._objects, self._captions, self._columns)
        return storage.reduction("Gallery", *self._data())

    def _layout(self, columns: int) -> list[tuple[slice, Caption]]:
        """Return the pictures and the caption of each row, by default of so many ``columns``."""
        rows = self._rows or [(columns, "")] * len(range(0, len(self._objects), columns))
        stops = accumulate(length for length, _ in rows)
        return [
            (slice(stop - length, stop), caption) for stop, (length, caption) in zip(stops, rows)
        ]

    def _text(self, unicode: bool) -> list[str]:
        columns = self._columns or _LEAST_COLUMNS
        # A family has no text picture, and shows its name.
        pictures = [
            x._text(unicode) if isinstance(x, Drawable) else [repr(x)] for x in self._pictures
        ]
        captions = [[line.plain for line in _lines(x)] for x in self._captions]
        cells = [picture + caption for picture, caption in zip(pictures, captions)]
        widths = [max([0, *(len(line) for line in cell)]) for cell in cells]
        result: list[str] = []
        for row, row_caption in self._layout(columns):
            if result:
                result.append("")
            for blocks in (pictures[row], captions[row]):
                for parts in zip_longest(*blocks, fillvalue=""):
                    padded = [part.ljust(width) for part, width in zip(parts, widths[row])]
                    result.append("   ".join(padded).rstrip())
            result += [line.plain for line in _lines(row_caption)]
        return result

    def _scene(self, labels: bool | None = None) -> Scene:
        if not self._objects:
            return _scene.nothing()
        pictures = [x._scene(labels) for x in self._pictures]
        font = _scene.caption_font(pictures)

        def written(caption: Caption) -> Scene:
            return _scene.stack([_scene.caption(line, font) for line in _lines(caption)], gap=0.12)

        captions = [written(x) for x in self._captions]
        widths = [max(x.size().width, y.size().width) for x, y in zip(pictures, captions)]
        fitting = int(_ROW_WIDTH / (max(widths) + _GAP))
        columns = self._columns or max(_LEAST_COLUMNS, fitting, math.isqrt(len(pictures)))
        rows = [(row, written(caption)) for row, caption in self._layout(columns)]
        return _table(pictures, captions, widths, rows)


def _table(
    pictures: Sequence[Scene],
    captions: Sequence[Scene],
    widths: Sequence[float],
    rows: Sequence[tuple[slice, Scene]],
) -> Scene:
    """Set pictures in rows, centered in their cells. A row's captions start at one height."""
    centers = []
    left = 0.0
    for column in zip_longest(*(widths[row] for row, _ in rows), fillvalue=0.0):
        width = max(column)
        centers.append(left + width / 2)
        left += width + _GAP
    scene = Scene()
    top = 0.0
    for row, row_caption in rows:
        height = max(picture.size().height for picture in pictures[row])
        caption_top = top - height - _CAPTION_GAP
        for x, picture, caption in zip(centers, pictures[row], captions[row]):
            scene.place(picture, (x, top - height / 2))
            scene.place(caption, (x, caption_top - caption.size().height / 2))
        bottom = caption_top - max(caption.size().height for caption in captions[row])
        below = row_caption.size().height
        scene.place(row_caption, ((left - _GAP) / 2, bottom - below / 2))
        top = bottom - below - _GAP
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
      alternating sign matrices serve too. A family in place of the list stands for its members. A
      tuple in the list is a row, and then so is each other entry.
    - ``captions`` -- one for each entry of ``objects``, or ``None`` for none. A row may also have a
      tuple, with one for each of its pictures. A polynomial, a factored weight or a ``LatexExpr``
      is set as mathematics. Anything else is shown as ``print`` would show it, and never read as
      LaTeX.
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
    entries = _first(objects, "objects", _MOST_OBJECTS + 1)
    rows = [entry if isinstance(entry, tuple) else (entry,) for entry in entries]
    shown = tuple(arguments.unwrapped(x) for row in rows for x in row)
    if len(shown) > _MOST_OBJECTS:
        raise ValueError(
            f"a gallery has at most {_MOST_OBJECTS} objects, but more were given: "
            "take a few of them, as by F[:10] for a family F"
        )
    has_rows = any(isinstance(entry, tuple) for entry in entries)
    if captions is None:
        captions = [None] * len(entries)
    given = _first(captions, "captions", len(entries) + 1)
    if len(given) != len(entries):
        count = "more" if len(given) > len(entries) else len(given)
        what = "rows" if has_rows else "objects"
        raise ValueError(f"there are {len(entries)} {what}, but {count} captions")
    if not has_rows:
        per_row = None if columns is None else arguments.integer(columns, "columns", 1)
        return Gallery(shown, tuple(map(_caption, given)), per_row)
    if columns is not None:
        raise ValueError("the tuples are the rows of this gallery: leave out columns=")
    return _in_rows(shown, [len(row) for row in rows], given)


def _in_rows(
    shown: tuple[UserInput, ...], lengths: Sequence[int], given: Sequence[UserInput]
) -> Gallery:
    """Return a gallery with rows of these lengths. Each has one caption, or a tuple of them."""
    captions: list[Caption] = []
    rows: list[Row] = []
    for k, (length, caption) in enumerate(zip(lengths, given), start=1):
        if not length:
            raise ValueError(f"row {k} of the gallery is empty")
        if not isinstance(caption, tuple):
            captions += [""] * length
            rows.append((length, _caption(caption)))
        elif len(caption) == length:
            captions += map(_caption, caption)
            rows.append((length, ""))
        else:
            raise ValueError(f"row {k} has {length} objects, but {len(caption)} captions")
    return Gallery(shown, tuple(captions), None, tuple(rows))
