"""The states of a vertex model as paths: one vertex after another, row by row from the top."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

from .._families.paths import END, Node, Paths, Steps

#: Left, top, right and bottom, each as the index of a label.
Vertex = tuple[int, ...]


def is_better_from_right(vertices: Sequence[Vertex]) -> bool:
    """Tell whether the top and right labels leave no more to guess than the top and left do."""
    from_left, from_right = (
        sum(count**2 for count in Counter((v[side], v[1]) for v in vertices).values())
        for side in (0, 2)
    )
    return from_right <= from_left


def paths(
    vertices: Sequence[Vertex], labels: int, boundary: Sequence[Sequence[int]], from_right: bool
) -> Paths:
    """
    Return the states, each as the indices in ``vertices`` of its vertices, in the order swept.

    A node is (vertices placed, horizontal label in hand, bottom labels of this row so far, sites
    still to fill in this row). A site knows its top label, its bottom label in the last row, and
    the horizontal labels after it from which the row can be finished. So a sweep never fails
    within a row, and a step runs on until there is a choice.
    """
    left, top, right, bottom = boundary
    rows, columns = len(left), len(top)
    if not (rows and columns):
        agree = tuple(left) == tuple(right) and tuple(top) == tuple(bottom)
        return Paths((0,), lambda node: [((), END)] if agree else [])
    first, last = (right, left) if from_right else (left, right)
    if from_right:
        top, bottom = top[::-1], bottom[::-1]
    by_top: dict[int, list[tuple[int, int, int, int]]] = {}
    for number, (a, above, b, below) in sorted(enumerate(vertices), key=lambda item: item[1]):
        entering, leaving = (b, a) if from_right else (a, b)
        by_top.setdefault(above, []).append((number, entering, leaving, below))
    base = labels + 1

    @lru_cache(maxsize=1 << 14)
    def read(site: int) -> tuple[dict[int, list[tuple[int, int, int]]], int]:
        """Return the (vertex, leaving, bottom) for each entering label, and the mask of those."""
        site, required = divmod(site, base)
        allowed, above = divmod(site, base)
        choices: dict[int, list[tuple[int, int, int]]] = {}
        for number, entering, leaving, below in by_top.get(above, ()):
            if allowed >> leaving & 1 and required in (labels, below):
                choices.setdefault(entering, []).append((number, leaving, below))
        return choices, sum(1 << entering for entering in choices)

    def begin(row: int, above: Sequence[int]) -> Node | None:
        """Return the node at the start of a row, if the row can be filled."""
        if row == rows:
            return END
        allowed, sites = 1 << last[row], []
        for column in range(columns - 1, -1, -1):
            required = bottom[column] if row == rows - 1 else labels
            site = (allowed * base + above[column]) * base + required
            sites.append(site)
            allowed = read(site)[1]
        if not allowed >> first[row] & 1:
            return None
        return row * columns, first[row], (), tuple(sites[::-1])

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

    start = begin(0, top)
    return Paths((0,), lambda node: []) if start is None else Paths(start, steps)
