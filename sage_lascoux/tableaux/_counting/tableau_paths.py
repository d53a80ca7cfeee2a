"""
Reverse set-valued tableaux as paths, grouped by their keys.

The letters 1, 2, ... are taken out in turn, each from the last column to the first, one cell to
a step. A node holds the lengths that remain of the rows of the skyline diagram, whose first row
is that of the letter in hand and must go entirely.

- For the tableaux whose key is exactly alpha, a row may lose its last cell only if it then is the
  topmost of its length. This undoes the way in which eta places an anchor.
- For those whose key is at most alpha, the topmost row of that length loses it, which leaves the
  greatest bound on the key of the rest. A weakly increasing alpha gives all tableaux.

In a column where a row ends and nothing is taken, the letter may be present as a free entry.
Every node leads to the end, so no work is spent on dead ends.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from operator import itemgetter, le

from ..._families import of_weight
from ..._families.graded_paths import GradedPaths
from ..._families.paths import END, Label, Node, Paths, Steps
from ..._kernel import budget
from .._encoding import letter_masks
from .._encoding.letter_masks import Letters
from . import shape_numbers


def paths(alpha: Sequence[int], exact: bool, excess: int | None = None) -> Paths:
    """Return the paths. Each entry of a path is (letter - 1, bit of its cell, whether free)."""
    budget.check(budget.OBJECT_COST * sum(alpha), "a tableau of this shape")
    n, longest = len(alpha), max(alpha, default=0)
    height = sum(part > 0 for part in alpha)

    # Of the empty rows at the top a node holds only the last, so that many letters cost little.
    skipped = max(next((k for k, part in enumerate(alpha) if part), 0) - 1, 0)

    def node(letter: int, lengths: tuple[int, ...], bound: int) -> Node:
        """Return the node at the next column, at most ``bound``, in which a row ends."""
        column = max([length for length in lengths if length <= bound])
        if not column:
            letter, lengths = letter + 1, lengths[letter >= skipped :]
            column = max(lengths, default=0)
            if not column:
                return END
        return letter * (longest + 1) - column, letter, column, lengths

    def steps(source: Node) -> Steps:
        _, letter, column, lengths = source
        if not column:
            return [((), END)]
        bit = letter_masks.place(
            sum([length >= column for length in lengths]) - 1, column - 1, height
        )
        result: list[tuple[Label, Node]] = []
        if lengths[0] != column:
            target = node(letter, lengths, column - 1)
            result += [((), target), (((letter, bit, True),), target)]
        for row, length in enumerate(lengths):
            if length == column:
                shorter = (*lengths[:row], column - 1, *lengths[row + 1 :])
                result.append((((letter, bit, False),), node(letter, shorter, column - 1)))
                if not (exact and row):
                    break
            elif exact and length == column - 1:
                break
        return result

    def widest() -> int:
        """Without a condition on the key, each row of a pattern is a node."""
        is_whole = not exact and all(map(le, alpha, alpha[1:]))
        return shape_numbers.widest_row(alpha[::-1][:height], n) if is_whole else 0

    def room(source: Node) -> int:
        shape = sorted(filter(None, source[-1]), reverse=True)
        rows = n - source[1]
        top = shape_numbers.top_term(shape, min(rows, len(shape) + 1))
        return sum(top) + sum(top[-1:]) * (rows - len(top)) - sum(shape)

    result = Paths((-longest, 0, longest, tuple(alpha[skipped:])), steps, widest)
    return result if excess is None else GradedPaths(result, _free_entries, excess, room)


def skew_paths(outer: Sequence[int], inner: Sequence[int], n: int, excess: int | None) -> Paths:
    """Return the paths of a skew shape, whose nodes hold what remains of ``outer``."""
    budget.check(budget.OBJECT_COST * sum(outer), "a tableau of this shape")
    longest, height, starts = outer[0], len(outer), [*inner, *[0] * len(outer)]
    tops = [sum(part > c for part in inner) for c in range(longest)]

    def heights(lengths: Sequence[int]) -> list[int]:
        return [sum(length > c for length in lengths) - top for c, top in enumerate(tops)]

    def node(letter: int, lengths: tuple[int, ...], bound: int) -> Node:
        ends = [length for length, start in zip(lengths, starts) if length > start]
        if not ends:
            return END
        if ends[-1] > bound:
            letter, bound = letter + 1, longest
        column = next(length for length in ends if length <= bound)
        return letter * (longest + 1) - column, letter, column, lengths

    def steps(source: Node) -> Steps:
        _, letter, column, lengths = source
        row = sum([length >= column for length in lengths]) - 1
        bit, shorter = letter_masks.place(row, column - 1, height), list(lengths)
        shorter[row] -= 1
        result: list[tuple[Label, Node]] = []
        if row + 1 - tops[column - 1] < n - letter:  # the later letters can fill the column
            target = node(letter, lengths, column - 1)
            result += [((), target), (((letter, bit, True),), target)]
        return [*result, (((letter, bit, False),), node(letter, tuple(shorter), column - 1))]

    def room(source: Node) -> int:
        return sum(n - source[1] - cells for cells in heights(source[-1]) if cells)

    start = node(0, tuple(outer), longest)
    if start is END or max(heights(outer)) > n:
        result = Paths((0, 0, 0, ()), lambda source: [((), END)] * (start is END))
    else:
        result = Paths(start, steps)
    return result if excess is None else GradedPaths(result, _free_entries, excess, room)


def of_one_weight(whole: Paths, weight: Sequence[int], is_straight: bool = True) -> Paths:
    """Return those of the paths, of no given excess, whose reverse tableaux have this weight."""

    @lru_cache(maxsize=2)
    def rest(letter: int) -> list[int]:
        return sorted(filter(None, weight[letter:]), reverse=True)

    def is_hopeful(node: Node, wanted: int) -> bool:
        _, letter, column, lengths = node
        if wanted > column:
            return False
        if not is_straight or not wanted or column < max(lengths) or wanted < weight[letter]:
            return True
        # A letter begins.
        return shape_numbers.has_weight(sorted(filter(None, lengths), reverse=True), rest(letter))

    return of_weight.restricted(
        whole, weight, lambda node, label: [node[1]] * len(label), itemgetter(1), is_hopeful
    )


def _free_entries(label: Label) -> int:
    return sum(free for _, _, free in label)


def to_letters(path: Label, n: int) -> Letters:
    """Return the reverse tableau of a path."""
    letters = [0] * n
    for letter, bit, _ in path:
        letters[letter] |= 1 << bit
    return tuple(letters)


def from_letters(letters: Letters) -> Label:
    """Return the path of a reverse tableau."""
    anchors = letter_masks.greatest(letters)
    return tuple(
        (letter, bit, not anchors[letter] >> bit & 1)
        for letter, mask in enumerate(letters)
        for bit in letter_masks.bits(mask)
    )
