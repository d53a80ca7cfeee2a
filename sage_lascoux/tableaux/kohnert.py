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

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

from .._border import arguments, signatures, storage
from .._border.aliases import (
    CompositionLike,
    IntegerLike,
    Normalized,
    PlacesLike,
    PlainData,
    Reduction,
    UserInput,
)
from .._families.enumerators import ByListing, Enumerator
from .._families.family import Restriction
from .._families.member import Member
from .._kernel import budget, progress
from ..drawing import _fillings
from ..drawing._scene import Scene
from . import _letter_masks
from ._bijections import anchoring, kohnert_moves
from ._bijections.kohnert_moves import Masks
from ._filling import Weighted
from ._keyed_family import ByReverseTableaux, KeyedFamily
from ._letter_masks import Letters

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


class _ByMoves(ByReverseTableaux):
    """The enumerator that ranks the diagrams by going through them, as the moves reach them."""

    def __iter__(self) -> Iterator[Member]:
        # Moves could wander for long before they left a given number of ghosts.
        return super().__iter__() if self.family._excess else self.family._reachable()

    @progress.watched("counting")
    def check_visit(self, what: str, remedy: str) -> None:
        if not self.family._excess and budget.OBJECT_COST * self.at_least() > budget.terms:
            raise budget.exceeded("the set of diagrams, which the moves must remember,", remedy)
        super().check_visit(what, remedy)

    def rank(self, x: Member) -> int:
        return next(rank for rank, other in enumerate(self) if other == x)

    def unrank(self, rank: int) -> Member | None:
        return next(self.at_ranks(range(rank, rank + 1))) if rank < self.count() else None

    def at_ranks(self, ranks: range) -> Iterator[Member]:
        rising = ranks if ranks.step > 0 else ranks[::-1]
        last = rising[-1] if rising else -1
        # The moves remember every diagram, whereas the paths of one excess only visit them.
        cost = last // budget.VISITS if self.family._excess else budget.OBJECT_COST * last
        budget.check(cost, "the set of diagrams that come before this one")
        elements = islice(self, max(rising.start, 0), last + 1, rising.step)
        return elements if ranks.step > 0 else reversed(list(elements))


class KKohnertDiagrams(KeyedFamily):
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
    _shape_is_partition = False

    @staticmethod
    @signatures.constructor
    def __classcall_private__(
        cls: type,
        alpha: CompositionLike | None = None,
        *,
        excess: IntegerLike | None = None,
        weight: CompositionLike | None = None,
        cells: PlacesLike | None = None,
    ) -> KKohnertDiagrams:
        if (alpha is None) == (cells is None):
            raise TypeError("give either a weak composition alpha or cells=, and not both")
        if cells is None:
            start = None
            parts = arguments.composition(alpha)
        else:
            start = tuple(sorted(arguments.places(cells, "the cells")))
            n = max((row for row, _ in start), default=0)
            width = max((column for _, column in start), default=0)
            budget.check(n * width, "the box around these cells")
            in_row = Counter(row for row, _ in start)
            parts = tuple(in_row[row] for row in range(1, n + 1))
        options = Restriction.read(excess, weight, len(parts)).options()
        return KeyedFamily.__classcall__(cls, parts, cells=start, **options)

    def __init__(
        self,
        alpha: Normalized = None,
        *,
        excess: Normalized = None,
        weight: Normalized = None,
        cells: Normalized = None,
    ) -> None:
        # With cells, alpha has become their number in each row.
        self._cells = cells
        self._width = max(alpha if cells is None else [column for _, column in cells], default=0)
        if cells is not None:
            self._other_route = "no other route sums over this family"
        super().__init__(alpha, len(alpha), Restriction(excess, weight))

    def _restricted(self, restriction: Restriction) -> KKohnertDiagrams:
        alpha = self._alpha if self._cells is None else None
        return KKohnertDiagrams(alpha, cells=self._cells, **restriction.options())

    def _name(self) -> str:
        if self._cells is None:
            return f"K-Kohnert diagrams of shape {list(self._alpha)}{self._excess_text()}"
        return f"K-Kohnert diagrams from the cells {list(self._cells)}{self._excess_text()}"

    def _stored(self) -> Reduction:
        return storage.reduction("KKohnertDiagrams", self._alpha, self._excess)

    def __reduce__(self) -> Reduction:
        if self._cells is None:
            return super().__reduce__()
        conditions = self._restriction.excess, self._restriction.weight
        return storage.reduction("DiagramsOfCells", self._cells, *conditions)

    def _make_enumerator(self) -> Enumerator:
        if self._cells is not None:
            return ByListing(self, self._reachable)
        return _ByMoves(self) if self._restriction.weight is None else ByReverseTableaux(self)

    def _reachable(self) -> Iterator[Member]:
        """Yield the members in the order in which the moves reach them."""
        if self._cells is None:
            budget.check(budget.OBJECT_COST * self._degree, "a diagram of this shape")
            start = kohnert_moves.masks(anchoring.key_columns(self._alpha))
        else:
            start = _read_places(self._cells, "the cells", self._n, self._width)
        excess = self._restriction.excess
        for x in map(self._new, kohnert_moves.reachable(start, excess, self._restriction.weight)):
            if not excess or x.excess() == excess:
                yield x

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
        anchors = kohnert_moves.masks(
            _letter_masks.columns(_letter_masks.greatest(letters), height)
        )
        occupied = kohnert_moves.masks(_letter_masks.columns(letters, height))
        free = tuple(a ^ b for a, b in zip(occupied, anchors))
        return self._new(self._exchange(anchors, free, upward=True))

    def _to_reverse(self, x: KKohnertDiagram) -> Letters:
        cells, ghosts = x._data
        anchors, free = self._exchange(cells, ghosts, upward=False)
        columns = [kohnert_moves.rows(a | b) for a, b in zip(anchors, free)]
        anchor_columns = [kohnert_moves.rows(mask) for mask in anchors]
        return _letter_masks.from_columns(columns, anchor_columns, len(self._partition), self._n)

    def _element_constructor_(self, x: UserInput, ghosts: UserInput = None) -> KKohnertDiagram:
        cells, ghosts = _read(x, ghosts, self._n, self._width)
        if self._cells is not None:
            diagram = self._checked(self._new((cells, ghosts)))
            if diagram not in self._enumerator:
                raise ValueError(
                    f"no K-Kohnert moves from the cells {list(self._cells)} reach {diagram}"
                )
            return diagram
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
        return self._checked(self._new((cells, ghosts)))
