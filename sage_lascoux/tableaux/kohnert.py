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

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Any

from .._border import arguments, storage
from .._kernel import budget, progress
from ..drawing import _fillings
from ..drawing._scene import Scene
from . import _anchors, _letters
from ._filling import Weighted
from ._keyed_family import CompositionFamily
from ._letters import Letters

__all__ = ["KKohnertDiagrams"]

#: For each column, a mask of rows: row r is the bit r - 1.
_Masks = tuple[int, ...]


def _rows(mask: int) -> list[int]:
    return [bit + 1 for bit in _letters.bits(mask)]


def _places(masks: _Masks) -> list[tuple[int, int]]:
    return sorted((r, c) for c, mask in enumerate(masks, 1) for r in _rows(mask))


def _masks(columns: Iterable[Iterable[int]]) -> _Masks:
    return tuple(sum(1 << r - 1 for r in column) for column in columns)


def _toggled(masks: _Masks, c: int, change: int) -> _Masks:
    return (*masks[:c], masks[c] ^ change, *masks[c + 1 :])


def _moves(cells: _Masks, ghosts: _Masks) -> Iterator[tuple[_Masks, _Masks]]:
    covered = 0
    for c in reversed(range(len(cells))):
        for bit in _letters.bits(cells[c] & ~covered):
            gaps = ~cells[c] & (1 << bit) - 1
            target = 1 << gaps.bit_length() >> 1
            if target & ~ghosts[c]:
                moved = _toggled(cells, c, 1 << bit | target)
                yield moved, ghosts
                yield moved, _toggled(ghosts, c, 1 << bit)
        covered |= cells[c] | ghosts[c]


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

    def _plain(self) -> Any:
        return self.cells(), self.ghosts()

    def _content(self) -> tuple[int, ...]:
        weight = [0] * self.parent()._n
        for cells, ghosts in zip(*self._data):
            for bit in _letters.bits(cells | ghosts):
                weight[bit] += 1
        return tuple(weight)

    def _repr_(self) -> str:
        return repr(self._plain())

    def _text(self, unicode: bool) -> list[str]:
        wall, signs = ("│", "·■×") if unicode else ("|", ".#x")
        return [
            " ".join([wall, *(signs[(a >> r & 1) + 2 * (b >> r & 1)] for a, b in zip(*self._data))])
            for r in range(self.parent()._n)
        ]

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
        return _places(self._data[0])

    def ghosts(self) -> list[tuple[int, int]]:
        r"""
        Return the (row, column) of each ghost, counted from 1.

        EXAMPLES::

            sage: from sage_lascoux import KKohnertDiagrams
            sage: KKohnertDiagrams([0, 1], excess=1).first().ghosts()
            [(2, 1)]
        """
        return _places(self._data[1])


class KKohnertDiagrams(CompositionFamily):
    r"""
    The K-Kohnert diagrams of ``alpha``; ``excess`` keeps those with that many ghosts.

    Call the family on the cells and the ghosts, as pairs (row, column) from 1.
    Iteration remembers the diagrams that it has met, and ``rank`` and
    ``unrank`` iterate.

    EXAMPLES::

        sage: from sage_lascoux import KKohnertDiagrams, lascoux_polynomial
        sage: D = KKohnertDiagrams([0, 2, 1])
        sage: D.cardinality(), D.generating_polynomial() == lascoux_polynomial([0, 2, 1])
        (11, True)

    TESTS::

        sage: TestSuite(D).run()
    """

    Element = KKohnertDiagram
    _title, _key_is_exact = "K-Kohnert diagrams", False

    def __iter__(self) -> Iterator[KKohnertDiagram]:
        # Moves could wander for long before they left a given number of ghosts.
        return super().__iter__() if self._excess else self._reachable()

    def _reachable(self) -> Iterator[KKohnertDiagram]:
        budget.check(budget.OBJECT_COST * self._degree, "a diagram of this shape")
        cells = _masks(_anchors.key_columns(self._alpha))
        waiting = [(cells, (0,) * len(cells))]
        seen = set(waiting)
        while waiting:
            diagram = waiting.pop()
            yield self._new(diagram)
            for other in _moves(*diagram):
                if other not in seen and (self._excess is None or not any(other[1])):
                    seen.add(other)
                    waiting.append(other)
            budget.check(budget.OBJECT_COST * len(seen), "the set of diagrams")

    def _visit(self, what: str, remedy: str) -> progress.Task:
        if not self._excess and budget.OBJECT_COST * self._at_least() > budget.terms:
            raise budget.exceeded("the set of diagrams, which the moves must remember,", remedy)
        return super()._visit(what, remedy)

    def _rank(self, x: KKohnertDiagram) -> int:
        return next(rank for rank, other in enumerate(self) if other == x)

    def _unrank(self, rank: int) -> Any:
        return next(self._at_ranks(range(rank, rank + 1))) if rank < self._count() else None

    def _at_ranks(self, ranks: range) -> Iterator[KKohnertDiagram]:
        rising = ranks if ranks.step > 0 else ranks[::-1]
        last = rising[-1] if rising else -1
        cost = last // budget.VISITS if self._excess else budget.OBJECT_COST * last
        budget.check(cost, "the set of diagrams that come before this one")
        elements = islice(self, max(rising.start, 0), last + 1, rising.step)
        return elements if ranks.step > 0 else reversed(list(elements))

    def _is_kohnert(self, cells: _Masks) -> bool:
        """Tell whether moves that leave no ghost reach these cells, given their columns' sizes."""
        arranged = _anchors.arrange([_rows(mask) for mask in cells])
        return arranged is not None and _anchors.is_at_most(
            _anchors.row_lengths(arranged, self._n), self._alpha
        )

    def _exchange(self, cells: _Masks, extra: _Masks, upward: bool) -> tuple[_Masks, _Masks]:
        """
        Fill each extra place with the nearest cell of its column that leaves a Kohnert diagram.

        Return the cells and the places that they left. Moving cells up turns the anchors and free
        entries of a reverse tableau into cells and ghosts; moving them down undoes this.
        """
        step = 1 if upward else -1
        vacated = [0] * len(cells)
        for c in range(len(cells))[::step]:
            for place in _rows(extra[c])[::step]:
                for row in _rows(cells[c])[::-step]:
                    moved = _toggled(cells, c, 1 << row - 1 | 1 << place - 1)
                    if (row > place) == upward and self._is_kohnert(moved):
                        cells = moved
                        vacated[c] |= 1 << row - 1
                        break
                else:
                    raise ValueError(
                        f"the ghost in row {place}, column {c + 1} is illegal: "
                        "no K-Kohnert moves leave it behind these cells"
                    )
        return cells, tuple(vacated)

    def _from_reverse(self, letters: Letters) -> KKohnertDiagram:
        height = len(self._partition)
        anchors = _masks(_letters.columns(_letters.greatest(letters), height))
        occupied = _masks(_letters.columns(letters, height))
        free = tuple(a ^ b for a, b in zip(occupied, anchors))
        return self._new(self._exchange(anchors, free, upward=True))

    def _read_places(self, places: Any, name: str) -> _Masks:
        columns: Sequence[list[int]] = [[] for _ in range(max(self._alpha, default=0))]
        for r, c in arguments.places(places, name):
            if r > self._n or c > len(columns):
                raise ValueError(
                    f"row {r}, column {c} of {name} is out of range: "
                    f"there are {self._n} rows and {len(columns)} columns"
                )
            columns[c - 1].append(r)
        return _masks(columns)

    def _element_constructor_(self, x: Any, ghosts: Any = None) -> KKohnertDiagram:
        if isinstance(x, KKohnertDiagram):
            x = x._plain()
        if ghosts is None:
            x = arguments.sequence(sorted(x) if isinstance(x, (set, frozenset)) else x, "a diagram")
            # A pair of cells and ghosts, as an element prints, is one level deeper than cells are.
            x, ghosts = x if arguments.is_pair_of_collections(x) else (x, ())
        cells, ghosts = self._read_places(x, "the cells"), self._read_places(ghosts, "the ghosts")
        for c, column in enumerate(_anchors.key_columns(self._alpha)):
            if len(_rows(cells[c])) != len(column):
                raise ValueError(
                    f"column {c + 1} must have {len(column)} cells, since moves stay in a column"
                )
            for r in _rows(cells[c] & ghosts[c]):
                raise ValueError(f"row {r}, column {c + 1} holds both a cell and a ghost")
        if not self._is_kohnert(cells):
            raise ValueError(f"no Kohnert moves from {list(self._alpha)} reach these cells")
        self._exchange(cells, ghosts, upward=False)
        return self._check_excess(self._new((cells, ghosts)))


storage.readers["KKohnertDiagrams"] = lambda alpha, excess: KKohnertDiagrams(alpha, excess=excess)
