"""
Reverse set-valued tableaux as paths, grouped by their keys.

The letters 1, 2, ... are taken out in turn, each from the last column to the first, one cell to
a step. A node is a tuple (level, letter, column, lengths). It has the letter that is being taken
out, counted from 0, the column that is next, and the lengths that remain of the rows of the skyline
diagram. The first of those rows is that of the letter, and must go entirely.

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

from ..._families.paths import END, GradedPaths, Label, Node, Paths, Steps, of_weight
from ..._kernel import budget
from .. import _letter_masks
from .._letter_masks import Letters
from . import shape_numbers


def paths(alpha: Sequence[int], exact: bool, excess: int | None = None) -> Paths:
    """
    Return the paths for the key ``alpha``, or unless ``exact`` for all keys up to it.

    Each entry of a path is a letter less 1, the bit of its cell, and whether it is free there.
    """
    budget.check(budget.OBJECT_COST * sum(alpha), "a tableau of this shape")
    n = len(alpha)
    longest = max(alpha, default=0)
    height = sum(1 for part in alpha if part > 0)

    # Of the empty rows at the top a node holds only the last, so that many letters cost little.
    first_nonempty = next((k for k, part in enumerate(alpha) if part), 0)
    skipped = max(first_nonempty - 1, 0)

    def node(letter: int, lengths: tuple[int, ...], bound: int) -> Node:
        """Return the node at the next column, at most ``bound``, in which a row ends."""
        column = max([length for length in lengths if length <= bound])
        if not column:
            if letter >= skipped:
                lengths = lengths[1:]
            letter += 1
            column = max(lengths, default=0)
            if not column:
                return END
        return letter * (longest + 1) - column, letter, column, lengths

    def steps(source: Node) -> Steps:
        _, letter, column, lengths = source
        if not column:
            return [((), END)]
        cells_in_column = len([length for length in lengths if length >= column])
        bit = _letter_masks.place(cells_in_column - 1, column - 1, height)
        result: list[tuple[Label, Node]] = []
        if lengths[0] != column:
            # The letter takes no cell here. It is absent from the column, or else free.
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
        is_whole = not exact and list(alpha) == sorted(alpha)
        return shape_numbers.widest_row(alpha[::-1][:height], n) if is_whole else 0

    def room(source: Node) -> int:
        """Return the greatest excess that the rest of the tableau can have."""
        _, letter, _, lengths = source
        shape = _nonzero_parts(lengths)
        rows = n - letter
        top = shape_numbers.top_term(shape, min(rows, len(shape) + 1))
        # The further rows of the top term are as long as the last of these.
        last = top[-1] if top else 0
        return sum(top) + last * (rows - len(top)) - sum(shape)

    result = Paths((-longest, 0, longest, tuple(alpha[skipped:])), steps, widest)
    return result if excess is None else GradedPaths(result, _free_entries, excess, room)


def skew_paths(
    outer: Sequence[int], inner: Sequence[int], n: int, excess: int | None, flag: Sequence[int] = ()
) -> Paths:
    """
    Return the paths of a skew shape, whose nodes hold what remains of ``outer``.

    A ``flag`` bounds the letters of each row in the tableau whose reverse the path is.
    """
    budget.check(budget.OBJECT_COST * sum(outer), "a tableau of this shape")
    longest = outer[0]
    height = len(outer)
    starts = list(inner) + [0] * height
    bounds = flag or [n] * height
    tops = [sum(1 for part in inner if part > c) for c in range(longest)]

    def heights(lengths: Sequence[int]) -> list[int]:
        """Return the number of cells that remain in each column."""
        return [sum(1 for length in lengths if length > c) - top for c, top in enumerate(tops)]

    def node(letter: int, lengths: tuple[int, ...], bound: int) -> Node:
        ends = [length for length, start in zip(lengths, starts) if length > start]
        if not ends:
            return END
        if ends[-1] > bound:
            letter = letter + 1
            bound = longest
        column = next(length for length in ends if length <= bound)
        return letter * (longest + 1) - column, letter, column, lengths

    def steps(source: Node) -> Steps:
        _, letter, column, lengths = source
        row = len([length for length in lengths if length >= column]) - 1
        bit = _letter_masks.place(row, column - 1, height)
        shorter = list(lengths)
        shorter[row] -= 1
        if n - letter > bounds[row]:
            return [((), node(letter, lengths, column - 1))]
        result: list[tuple[Label, Node]] = []
        if row + 1 - tops[column - 1] < n - letter:  # the later letters can fill the column
            target = node(letter, lengths, column - 1)
            result += [((), target), (((letter, bit, True),), target)]
        return [*result, (((letter, bit, False),), node(letter, tuple(shorter), column - 1))]

    def room(source: Node) -> int:
        """Return an upper bound on the excess of the rest of the tableau."""
        _, letter, _, lengths = source
        return sum(n - letter - cells for cells in heights(lengths) if cells)

    # If the least filling, with 1, 2, ... down each column, fits, then every node leads to the end.
    rows = [row for row in range(height) if outer[row] > starts[row]]
    fits = all(row + 1 - tops[outer[row] - 1] <= bounds[row] for row in rows)
    start = node(0, tuple(outer), longest)
    if start is END:  # there is no cell, and so one tableau
        result = Paths((0, 0, 0, ()), lambda source: [((), END)])
    elif not fits:
        result = Paths((0, 0, 0, ()), lambda source: [])
    else:
        result = Paths(start, steps)
    return result if excess is None else GradedPaths(result, _free_entries, excess, room)


def of_one_weight(whole: Paths, weight: Sequence[int], is_straight: bool = True) -> Paths:
    """Return those of the paths, of no given excess, whose reverse tableaux have this weight."""

    @lru_cache(maxsize=2)
    def rest(letter: int) -> list[int]:
        return _nonzero_parts(weight[letter:])

    def is_hopeful(node: Node, wanted: int) -> bool:
        _, letter, column, lengths = node
        if wanted > column:
            return False
        if not is_straight or not wanted or column < max(lengths) or wanted < weight[letter]:
            return True
        # A letter begins.
        return shape_numbers.has_weight(_nonzero_parts(lengths), rest(letter))

    def letter_of(node: Node) -> int:
        _, letter, _, _ = node
        return letter

    def letters(node: Node, label: Label) -> list[int]:
        return [letter for letter, _, _ in label]

    return of_weight(whole, weight, letters, letter_of, is_hopeful)


def _nonzero_parts(parts: Sequence[int]) -> list[int]:
    """Return the parts that are not 0, the greatest first."""
    return sorted([part for part in parts if part], reverse=True)


def _free_entries(label: Label) -> int:
    """Return what a step adds to the excess."""
    return sum(1 for _, _, is_free in label if is_free)


def to_letters(path: Label, n: int) -> Letters:
    """Return the reverse tableau of a path."""
    letters = [0] * n
    for letter, bit, _ in path:
        letters[letter] |= 1 << bit
    return tuple(letters)


def from_letters(letters: Letters) -> Label:
    """Return the path of a reverse tableau."""
    anchors = _letter_masks.greatest(letters)
    return tuple(
        (letter, bit, not anchors[letter] & (1 << bit))
        for letter, mask in enumerate(letters)
        for bit in _letter_masks.bits(mask)
    )
