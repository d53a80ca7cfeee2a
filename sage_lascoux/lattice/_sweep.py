"""The states of a vertex model as paths: one vertex after another, line by line."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache
from operator import itemgetter
from typing import NamedTuple

from .._families import race
from .._families.paths import END, Label, Node, Paths, Steps

#: Left, top, right and bottom, each as the index of a label.
Vertex = tuple[int, ...]
Place = tuple[int, int]
#: What one place admits: the numbers of the vertices of its table, and a mask of labels per side.
_Kind = tuple[int, tuple[int, ...]]

LEFT, TOP, RIGHT, BOTTOM = range(4)


class Sweep(NamedTuple):
    """The states, each as the numbers of its vertices at ``places``, a (row, column) from 0."""

    paths: Paths
    places: Sequence[Place]

    def moved_to(self, other: Sweep, path: Label) -> Label:
        """Return a path of this sweep as one of another."""
        if other is self:
            return path
        return tuple(map(dict(zip(self.places, path)).__getitem__, other.places))


def _guesses(vertices: Sequence[Vertex], *sides: int) -> int:
    """Return a measure of what is left to guess when the labels on two sides are known."""
    return sum(count**2 for count in Counter((v[sides[0]], v[sides[1]]) for v in vertices).values())


class Lattice:
    """
    A grid with its admissible vertices.

    ``tables`` lists the numbers of the vertices of each table, and ``layout`` has the table of each
    place. ``boundary`` has, for each side, a mask of the labels allowed at each of its places.
    """

    def __init__(
        self,
        vertices: Sequence[Vertex],
        tables: Sequence[Sequence[int]],
        layout: Sequence[Sequence[int]],
        boundary: Sequence[Sequence[int]],
        from_right: bool | None = None,
        start: int = TOP,
    ) -> None:
        self._vertices, self._tables, self._layout = vertices, tables, layout
        self._boundary, self._size = boundary, (len(boundary[LEFT]), len(boundary[TOP]))
        self._start = start
        self.from_right = self._begins_late(start) if from_right is None else from_right

    def _begins_late(self, start: int) -> bool:
        """Tell whether the lines of a sweep from this side had better run from right or bottom."""
        early, late = (LEFT, RIGHT) if start in (TOP, BOTTOM) else (TOP, BOTTOM)
        return _guesses(self._vertices, late, start) <= _guesses(self._vertices, early, start)

    @cached_property
    def ordered(self) -> Sweep:
        """The sweep from the top or the bottom, whose order is that of iteration."""
        return self.sweep(self._start, self.from_right)

    @cached_property
    def fastest(self) -> Sweep:
        """The sweep that counts soonest, of those from the four sides."""
        rows, columns = self._size
        sweeps = [self.ordered]

        def rival(start: int) -> race.Runner:
            sweeps.append(self.sweep(start, self._begins_late(start)))
            return race.Runner(sweeps[-1].paths, rows * columns, self._size[start % 2])

        winner = race.winner(
            race.Runner(self.ordered.paths, rows * columns, columns),
            map(rival, ((self._start + 2) % 4, LEFT, RIGHT)),
        )
        return next(sweep for sweep in sweeps if sweep.paths is winner)

    def _kind(self, row: int, column: int) -> _Kind:
        left, top, right, bottom = self._boundary
        masks = (
            left[row] if column == 0 else -1,
            top[column] if row == 0 else -1,
            right[row] if column == len(top) - 1 else -1,
            bottom[column] if row == len(left) - 1 else -1,
        )
        return self._layout[row][column], masks

    def _bare_edges(self) -> Paths:
        """Return the states of a grid without vertices, each as the labels of its edges."""
        left, top, right, bottom = self._boundary
        masks = [a & b for a, b in zip([*left, *top], [*right, *bottom])]

        def steps(node: Node) -> Steps:
            (edge,) = node
            if edge == len(masks):
                return [((), END)]
            mask = masks[edge]
            return [((k,), (edge + 1,)) for k in range(mask.bit_length()) if mask >> k & 1]

        return Paths((0,), steps)

    def sweep(self, start: int, is_reversed: bool) -> Sweep:
        """Return the sweep from one side. Its lines run left to right or down, or in reverse."""
        rows, columns = self._size
        if not (rows and columns):
            return Sweep(self._bare_edges(), ())
        lines = [[(r, c) for c in range(columns)] for r in range(rows)]
        sides = [LEFT, start, RIGHT, (start + 2) % 4]
        if start in (LEFT, RIGHT):
            lines, sides[::2] = list(map(list, zip(*lines))), (TOP, BOTTOM)
        if is_reversed:
            lines, sides[::2] = [line[::-1] for line in lines], sides[2::-2]
        lines = lines[::-1] if start in (RIGHT, BOTTOM) else lines
        numbers: dict[_Kind, int] = {}
        kinds = [[numbers.setdefault(self._kind(*x), len(numbers)) for x in line] for line in lines]
        distinct = list(numbers)
        ordered = [sorted(table, key=self._vertices.__getitem__) for table in self._tables]

        def admitted(kind: int) -> list[tuple[int, ...]]:
            table, masks = distinct[kind]
            found = ordered[table]
            for side, mask in enumerate(masks):
                if mask != -1:
                    found = [k for k in found if mask >> self._vertices[k][side] & 1]
            turned = itemgetter(*sides)
            return [(k, *turned(self._vertices[k])) for k in found]

        free = max(map(max, self._vertices), default=0) + 1
        return Sweep(_paths(kinds, admitted, free), [place for line in lines for place in line])


def _paths(
    kinds: Sequence[Sequence[int]], admitted: Callable[[int], Sequence[Vertex]], free: int
) -> Paths:
    """
    Return the states of lines of places, which are called rows here and run from the top left.

    ``admitted`` gives the (number, left, top, right, bottom) for a kind of place. The label
    ``free`` stands for any on the boundary.

    A node is (vertices placed, horizontal label in hand, bottom labels of this row so far, sites
    still to fill in this row). A site knows its kind, its top label, and the horizontal labels
    after it from which the row can be finished. So a sweep never fails within a row, and a step
    runs on until there is a choice.
    """
    rows, columns, base = len(kinds), len(kinds[0]), free + 1
    count = max(map(max, kinds)) + 1

    @lru_cache(maxsize=count)
    def by_top(kind: int) -> dict[int, list[Vertex]]:
        result: dict[int, list[Vertex]] = {free: list(admitted(kind))}
        for vertex in result[free]:
            result.setdefault(vertex[2], []).append(vertex)
        return result

    @lru_cache(maxsize=1 << 14)
    def read(site: int) -> tuple[dict[int, list[tuple[int, int, int]]], int]:
        """Return the (vertex, leaving, bottom) for each entering label, and the mask of those."""
        site, above = divmod(site, base)
        allowed, kind = divmod(site, count)
        choices: dict[int, list[tuple[int, int, int]]] = {free: []}
        for number, entering, _, leaving, below in by_top(kind).get(above, ()):
            if allowed >> leaving & 1:
                choices.setdefault(entering, []).append((number, leaving, below))
                choices[free].append((number, leaving, below))
        return choices, sum(1 << entering for entering in choices) ^ 1 << free

    def begin(row: int, above: Sequence[int]) -> Node | None:
        """Return the node at the start of a row, if the row can be filled."""
        if row == rows:
            return END
        allowed, sites, line = (1 << free) - 1, [], kinds[row]
        for column in range(columns - 1, -1, -1):
            site = (allowed * count + line[column]) * base + above[column]
            sites.append(site)
            allowed = read(site)[1]
        return (row * columns, free, (), tuple(sites[::-1])) if allowed else None

    def steps(node: Node) -> Steps:
        placed, in_hand, done, sites = node
        result = []
        for number, leaving, below in read(sites[0])[0][in_hand]:
            numbers, bottoms = [number], [*done, below]
            for k in range(1, len(sites)):
                choices = read(sites[k])[0][leaving]
                if len(choices) > 1:
                    target: Node | None = placed + k, leaving, tuple(bottoms), sites[k:]
                    break
                number, leaving, below = choices[0]
                numbers.append(number)
                bottoms.append(below)
            else:
                target = begin(placed // columns + 1, bottoms)
            if target is not None:
                result.append((tuple(numbers), target))
        return result

    start = begin(0, [free] * columns)
    return Paths((0,), lambda node: []) if start is None else Paths(start, steps)
