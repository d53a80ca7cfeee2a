r"""
K-Kohnert diagrams

Start with `\alpha_r` cells at the left of row `r`. A move takes the last
occupied place of a row, if it is a cell, up to the nearest empty place of its
column, passing cells but no ghost. It may leave a ghost behind. The diagrams
that can be reached give the Lascoux polynomial `L_\alpha`, as Ross and Yong
conjectured and Pan and Yu proved.

Iteration follows the moves. Counting, sampling, membership and a positive
``excess`` use a bijection with reverse set-valued tableaux, after Pan and Yu,
that keeps the occupied rows of each column and only changes which are cells.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

from .._border import arguments, signatures, storage
from .._border.aliases import (
    CompositionLike,
    IntegerLike,
    PlacesLike,
    PlainData,
    Reduction,
    UserInput,
)
from .._border.arguments import Integers
from .._families import of_weight
from .._families.listed_family import ListedFamily
from .._kernel import budget, progress
from ..drawing import _fillings
from ..drawing._scene import Scene
from ._bijections import anchoring, kohnert_moves
from ._bijections.kohnert_moves import Masks
from ._encoding import letter_masks
from ._encoding.letter_masks import Letters
from ._filling import Weighted
from ._keyed_family import CompositionFamily

__all__ = ["KKohnertDiagrams"]


class KKohnertDiagram(Weighted):
    r"""
    A K-Kohnert diagram. Its text picture has ``#`` for a cell and ``x`` for a ghost.

    EXAMPLES::

        sage: from sage_lascoux import KKohnertDiagrams
        sage: KKohnertDiagrams([0, 2, 1])([(1, 2), (2, 1), (3, 1)], [(2, 2)]).pp()
        | . #
        | # x
        | # .
    """

    def _plain(self) -> PlainData:
        return self.cells(), self.ghosts()

    def _content(self) -> tuple[int, ...]:
        cells, ghosts = self._data
        return kohnert_moves.content(cells, ghosts, self.parent()._n)

    def _repr_(self) -> str:
        return repr(self._plain())

    def _text(self, unicode: bool) -> list[str]:
        wall, signs = ("│", list("·■×")) if unicode else ("|", list(".#x"))
        empty, cell, ghost = signs
        lines = []
        for r in range(self.parent()._n):
            line = [wall]
            for cells, ghosts in zip(*self._data):
                if cells & (1 << r):
                    line.append(cell)
                else:
                    line.append(ghost if ghosts & (1 << r) else empty)
            lines.append(" ".join(line))
        return lines

    def _scene(self, labels: bool | None = None) -> Scene:
        return _fillings.diagram(self.parent()._n, self.cells(), set(self.ghosts()))

    def cells(self) -> list[tuple[int, int]]:
        r"""
        Return the (row, column) of each cell, counted from 1.

        EXAMPLES::

            sage: from sage_lascoux import KKohnertDiagrams
            sage: KKohnertDiagrams([0, 2, 1]).first().cells()
            [(2, 1), (2, 2), (3, 1)]
        """
        cells, _ = self._data
        return kohnert_moves.places(cells)

    def ghosts(self) -> list[tuple[int, int]]:
        r"""
        Return the (row, column) of each ghost, counted from 1.

        EXAMPLES::

            sage: from sage_lascoux import KKohnertDiagrams
            sage: KKohnertDiagrams([0, 1], excess=1).first().ghosts()
            [(2, 1)]
        """
        _, ghosts = self._data
        return kohnert_moves.places(ghosts)


def _read_places(places: UserInput, name: str, rows: int, width: int) -> Masks:
    """Return the masks of the places that a user gave, in a box of this size."""
    columns: Sequence[list[int]] = [[] for _ in range(width)]
    for r, c in arguments.places(places, name):
        if r > rows or c > width:
            raise ValueError(
                f"row {r}, column {c} of {name} is out of range: "
                f"there are {rows} rows and {width} columns"
            )
        columns[c - 1].append(r)
    return kohnert_moves.masks(columns)


def _read(x: UserInput, ghosts: UserInput, rows: int, width: int) -> tuple[Masks, Masks]:
    """Return the cells and the ghosts of what stands for a diagram."""
    if isinstance(x, KKohnertDiagram):
        x = x._plain()
    if ghosts is None:
        x = arguments.sequence(sorted(x) if isinstance(x, (set, frozenset)) else x, "a diagram")
        # A pair of cells and ghosts, as an element prints, is one level deeper than cells are.
        x, ghosts = x if arguments.is_pair_of_collections(x) else (x, ())
    cells = _read_places(x, "the cells", rows, width)
    return cells, _read_places(ghosts, "the ghosts", rows, width)


class KKohnertDiagrams(CompositionFamily):
    r"""
    The K-Kohnert diagrams of ``alpha``.

    ``excess`` keeps those with that many ghosts, and ``weight`` those of one weight.
    With ``cells`` in place of ``alpha``, the moves start from that diagram. Such
    a family is listed before it is counted or sampled.

    Call the family on the cells and the ghosts, as pairs (row, column) from 1.
    Iteration remembers the diagrams that it has met, and ``rank`` and
    ``unrank`` iterate.

    EXAMPLES::

        sage: from sage_lascoux import KKohnertDiagrams, lascoux_polynomial
        sage: D = KKohnertDiagrams([0, 2, 1])
        sage: D.cardinality(), D.generating_polynomial() == lascoux_polynomial([0, 2, 1])
        (11, True)
        sage: KKohnertDiagrams(cells=[(2, 2)]).list()
        [([(2, 2)], []), ([(1, 2)], [(2, 2)]), ([(1, 2)], [])]

    TESTS::

        sage: TestSuite(D).run()
    """

    Element = KKohnertDiagram
    _title = "K-Kohnert diagrams"
    _key_is_exact = False

    @staticmethod
    @signatures.constructor
    def __classcall_private__(
        cls: type,
        alpha: CompositionLike | None = None,
        *,
        excess: IntegerLike | None = None,
        weight: CompositionLike | None = None,
        cells: PlacesLike | None = None,
    ) -> KKohnertDiagrams | DiagramsOfCells:
        if (alpha is None) == (cells is None):
            raise TypeError("give either a weak composition alpha or cells=, and not both")
        if cells is None:
            return CompositionFamily.__classcall__(cls, alpha, excess=excess, weight=weight)
        start = tuple(sorted(arguments.places(cells, "the cells")))
        excess = arguments.optional_integer(excess, "the excess")
        return of_weight.part(DiagramsOfCells(start, excess, None), weight)

    def __iter__(self) -> Iterator[KKohnertDiagram]:
        # Moves could wander for long before they left a given number of ghosts.
        return super().__iter__() if self._excess else self._reachable()

    def _reachable(self) -> Iterator[KKohnertDiagram]:
        budget.check(budget.OBJECT_COST * self._degree, "a diagram of this shape")
        cells = kohnert_moves.masks(anchoring.key_columns(self._alpha))
        yield from map(self._new, kohnert_moves.reachable(cells, self._excess))

    def _visit(self, what: str, remedy: str) -> progress.Task:
        if not self._excess and budget.OBJECT_COST * self._at_least() > budget.terms:
            raise budget.exceeded("the set of diagrams, which the moves must remember,", remedy)
        return super()._visit(what, remedy)

    def _rank(self, x: KKohnertDiagram) -> int:
        return next(rank for rank, other in enumerate(self) if other == x)

    def _unrank(self, rank: int) -> KKohnertDiagram | None:
        return next(self._at_ranks(range(rank, rank + 1))) if rank < self._count() else None

    def _at_ranks(self, ranks: range) -> Iterator[KKohnertDiagram]:
        rising = ranks if ranks.step > 0 else ranks[::-1]
        last = rising[-1] if rising else -1
        # The moves remember every diagram, whereas the paths of one excess only visit them.
        cost = last // budget.VISITS if self._excess else budget.OBJECT_COST * last
        budget.check(cost, "the set of diagrams that come before this one")
        elements = islice(self, max(rising.start, 0), last + 1, rising.step)
        return elements if ranks.step > 0 else reversed(list(elements))

    def _is_kohnert(self, cells: Masks) -> bool:
        """Tell whether moves that leave no ghost reach these cells, given their columns' sizes."""
        arranged = anchoring.arrange([kohnert_moves.rows(mask) for mask in cells])
        if arranged is None:
            return False
        return anchoring.is_at_most(anchoring.row_lengths(arranged, self._n), self._alpha)

    def _exchange(self, cells: Masks, extra: Masks, upward: bool) -> tuple[Masks, Masks]:
        """
        Fill each extra place with the nearest cell of its column that leaves a Kohnert diagram.

        Return the cells and the places that they left. Moving cells up turns the anchors and free
        entries of a reverse tableau into cells and ghosts; moving them down undoes this.
        """
        step = 1 if upward else -1
        vacated = [0] * len(cells)
        for c in range(len(cells))[::step]:
            for place in kohnert_moves.rows(extra[c])[::step]:
                for row in kohnert_moves.rows(cells[c])[::-step]:
                    moved = kohnert_moves.toggled(cells, c, (1 << (row - 1)) | (1 << (place - 1)))
                    if (row > place) == upward and self._is_kohnert(moved):
                        cells = moved
                        vacated[c] |= 1 << (row - 1)
                        break
                else:
                    raise ValueError(
                        f"the ghost in row {place}, column {c + 1} is illegal: "
                        "no K-Kohnert moves leave it behind these cells"
                    )
        return cells, tuple(vacated)

    def _from_reverse(self, letters: Letters) -> KKohnertDiagram:
        height = len(self._partition)
        anchors = kohnert_moves.masks(letter_masks.columns(letter_masks.greatest(letters), height))
        occupied = kohnert_moves.masks(letter_masks.columns(letters, height))
        free = tuple(a ^ b for a, b in zip(occupied, anchors))
        return self._new(self._exchange(anchors, free, upward=True))

    def _to_reverse(self, x: KKohnertDiagram) -> Letters:
        cells, ghosts = x._data
        anchors, free = self._exchange(cells, ghosts, upward=False)
        columns = [kohnert_moves.rows(a | b) for a, b in zip(anchors, free)]
        anchor_columns = [kohnert_moves.rows(mask) for mask in anchors]
        return letter_masks.from_columns(columns, anchor_columns, len(self._partition), self._n)

    def _element_constructor_(self, x: UserInput, ghosts: UserInput = None) -> KKohnertDiagram:
        cells, ghosts = _read(x, ghosts, self._n, max(self._alpha, default=0))
        for c, column in enumerate(anchoring.key_columns(self._alpha)):
            if len(kohnert_moves.rows(cells[c])) != len(column):
                raise ValueError(
                    f"column {c + 1} must have {len(column)} cells, since moves stay in a column"
                )
            clashes = kohnert_moves.rows(cells[c] & ghosts[c])
            if clashes:
                raise ValueError(f"row {clashes[0]}, column {c + 1} holds both a cell and a ghost")
        if not self._is_kohnert(cells):
            raise ValueError(f"no Kohnert moves from {list(self._alpha)} reach these cells")
        self._exchange(cells, ghosts, upward=False)  # this refuses a ghost that no move leaves
        return self._check_excess(self._new((cells, ghosts)))


class DiagramsOfCells(ListedFamily):
    r"""
    The K-Kohnert diagrams from any diagram, as ``KKohnertDiagrams(cells=...)`` gives them.

    EXAMPLES::

        sage: from sage_lascoux import KKohnertDiagrams
        sage: KKohnertDiagrams(cells=[(1, 1), (3, 3)]).generating_polynomial(beta=0)
        z1^2 + z1*z2 + z1*z3
    """

    Element = KKohnertDiagram

    def __init__(
        self, cells: tuple[tuple[int, int], ...], excess: int | None, weight: Integers | None
    ) -> None:
        self._cells = cells
        self._weight = weight
        n = max((row for row, _ in cells), default=0)
        self._width = max((column for _, column in cells), default=0)
        budget.check(n * self._width, "the box around these cells")
        whole = None if excess is None and weight is None else DiagramsOfCells(cells, None, None)
        super().__init__(n, len(cells), excess, whole)

    def _with_excess(self, excess: int) -> DiagramsOfCells:
        return DiagramsOfCells(self._cells, excess, self._weight)

    def _of_weight(self, weight: tuple[int, ...]) -> DiagramsOfCells:
        return DiagramsOfCells(self._cells, self._excess, weight)

    def _repr_(self) -> str:
        weight = "" if self._weight is None else f", of weight {list(self._weight)}"
        return f"K-Kohnert diagrams from the cells {list(self._cells)}{self._excess_text()}{weight}"

    def __reduce__(self) -> Reduction:
        return storage.reduction("DiagramsOfCells", self._cells, self._excess, self._weight)

    def __iter__(self) -> Iterator[KKohnertDiagram]:
        start = _read_places(self._cells, "the cells", self._n, self._width)
        diagrams = map(self._new, kohnert_moves.reachable(start, self._excess, self._weight))
        return (x for x in diagrams if not self._excess or x.excess() == self._excess)

    def _element_constructor_(self, x: UserInput, ghosts: UserInput = None) -> KKohnertDiagram:
        diagram = self._check_excess(self._new(_read(x, ghosts, self._n, self._width)))
        of_weight.checked(diagram, self._weight)
        if diagram not in self._ranks():
            raise ValueError(
                f"no K-Kohnert moves from the cells {list(self._cells)} reach {diagram}"
            )
        return diagram
