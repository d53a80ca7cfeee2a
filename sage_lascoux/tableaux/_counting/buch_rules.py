"""
Expansions in the stable Grothendieck functions G_lambda, on plain data.

Each gives a count for each shape. The power of beta is the growth in size, and is left out.
"""

from __future__ import annotations

import heapq
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache

from ..._kernel import budget, progress
from .. import _letter_masks
from .shape_numbers import Shape

#: About how many choices for a cell are kept for reuse.
_REMEMBERED = 1 << 22


def lattice_fillings(
    shape: Shape,
    inner: Shape,
    start: Shape = (),
    letters: int | None = None,
    sets: bool = True,
    within: Shape | None = None,
) -> dict[Shape, int]:
    """
    Expand G_start times G_(shape/inner) by Buch's rule, in the shapes of at most ``letters`` rows.

    It counts the set-valued tableaux that keep ``start`` a partition, as their letters are added to
    it: the rows from the top, each from the right, and a cell in decreasing order. Fillings are
    merged when they have the same content and leave the same bounds on the cells to come.
    Without ``sets`` a cell has one letter, which is the case beta = 0. With ``within``, only the
    shapes inside that one are made.
    """
    budget.check(budget.OBJECT_COST * (sum(shape) - sum(inner)), "a tableau of this shape")
    cells = _letter_masks.cells_backward(shape, inner)
    present = set(cells)
    n = len(start) + len(cells) if letters is None else letters

    def choices(content: Shape, above: int, right: int) -> list[tuple[Shape, int, int]]:
        """Return the new content, and the least and greatest letter, for each set in a cell."""
        result: list[tuple[Shape, int, int]] = []
        parts = (*content, 0)
        for x in range(above + 1, min(right, len(parts)) + 1):
            has_room = within is None or (x <= len(within) and parts[x - 1] < within[x - 1])
            if has_room and (x == 1 or parts[x - 2] > parts[x - 1]):
                # The letter x stands alone, or joins any set of smaller letters.
                smaller = [(content, x, x), *result] if sets else [(content, x, x)]
                for mu, least, _ in smaller:
                    result.append(((*mu[: x - 1], parts[x - 1] + 1, *mu[x:]), least, x))
                budget.check(budget.OBJECT_COST * len(result), "this expansion")
        return result

    # A state has a content, the greatest letters of the cells above those still to come, in their
    # order, and the bound that the cell at the right sets for the next one.
    states: dict[tuple[Shape, Shape, int], int] = {(start, (), n): 1}
    # A content of d different parts has at most 2^(d+1) choices.
    corners = len(set(start)) + int((2 * len(cells)) ** 0.5) + 1
    remembered = lru_cache(maxsize=max(_REMEMBERED >> corners, 16))(choices)
    for r, c in cells:
        has_above = (r - 1, c) in present
        has_below = (r + 1, c) in present
        has_left = (r, c - 1) in present
        following: dict[tuple[Shape, Shape, int], int] = defaultdict(int)
        for (content, tops, right), count in states.items():
            above = tops[0] if has_above else 0
            rest = tops[1:] if has_above else tops
            for mu, least, most in remembered(content, above, right):
                new_tops = (*rest, most) if has_below else rest
                following[mu, new_tops, least if has_left else n] += count
            budget.check(budget.OBJECT_COST * len(following), "this expansion")
            progress.step()
        states = following
    return {content: count for (content, _, _), count in states.items()}


def product(left: Shape, right: Shape, sets: bool) -> dict[Shape, int]:
    """Expand a product, by filling the smaller shape."""
    small, large = sorted([left, right], key=sum)
    return lattice_fillings(small, (), large, None, sets)


def _stripped(w: Sequence[int]) -> tuple[int, ...]:
    """Drop the fixed points at both ends of a permutation of an interval of integers."""
    first = min(w, default=0)
    moved = [k for k, x in enumerate(w) if x != first + k]
    return tuple(w[moved[0] : moved[-1] + 1]) if moved else ()


def stable_limit(w: Sequence[int]) -> dict[Shape, int]:
    """
    Expand the stable Grothendieck function of a permutation, by Lascoux's transition.

    A step lowers the last descent, or keeps it and lowers the value there. So a heap gives each
    permutation once, after all that lead to it. A Grassmannian one is a single G_lambda.
    """
    result: dict[Shape, int] = defaultdict(int)
    counts: dict[tuple[int, ...], int] = {}
    heap: list[tuple[int, int, tuple[int, ...]]] = []

    def add(u: tuple[int, ...], count: int) -> None:
        first = min(u, default=0)
        descents = [k for k in range(len(u) - 1) if u[k] > u[k + 1]]
        if len(descents) < 2:
            shape = [x - k for k, x in enumerate(u, first) if x > k]
            result[tuple(shape[::-1])] += count
            return
        if u not in counts:
            last = descents[-1]
            heapq.heappush(heap, (-(first + last), -u[last], u))
        counts[u] = counts.get(u, 0) + count
        budget.check((budget.OBJECT_COST + len(u) // 8) * len(counts), "this expansion")

    add(_stripped(w), 1)
    while heap:
        negated_descent, _, u = heapq.heappop(heap)
        count = counts.pop(u)
        # A fixed point is put in front, since the stable limit may move one.
        first = min(u) - 1
        v = [first, *u]
        r = -negated_descent - first
        s = max(k for k in range(r + 1, len(v)) if v[k] < v[r])
        v[r], v[s] = v[s], v[r]
        pivots: list[int] = []
        for i in reversed(range(r)):
            if v[i] < v[r] and (not pivots or v[i] > v[pivots[-1]]):
                pivots.append(i)
        budget.check(1 << len(pivots), "this expansion")
        terms = [v]
        for i in reversed(pivots):
            terms += [[*x[:i], x[r], *x[i + 1 : r], x[i], *x[r + 1 :]] for x in terms]
        for term in terms[1:]:
            add(_stripped(term), count)
        progress.step()
    return result
