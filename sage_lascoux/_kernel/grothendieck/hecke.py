"""
Hecke tableaux, and the rule of M. Shimozono and T. Yu that they give.

A Hecke tableau of w increases strictly along its rows and columns. Its rows, read downwards and
each from the right, have the Demazure product w. Equivalently its columns, read from the left and
each upwards, have the product w^-1. So a tableau is built here one column at a time, and is held as
the tuple of its columns. The Grothendieck polynomial of w is the sum, over these tableaux, of the
Lascoux polynomials of the weights of their left keys.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from .. import budget, progress
from ..arithmetic import terms
from ..arithmetic.terms import Terms
from ..lascoux.branching_rule import Parts
from . import schubert

#: The entries of a column, from the top.
Column = tuple[int, ...]
#: So many results of ``_taken`` are remembered.
_REMEMBERED = 1 << 16


class Stage(NamedTuple):
    """
    What the further columns of a tableau depend on.

    That is the ``product`` of the columns so far, the ``last`` of them, and the number of cells
    that may still leave the product unchanged. That number is ``None`` if there is no condition.
    """

    product: Parts
    last: Column
    spare: int | None


class Builder:
    """The ways to go on from each stage, for the tableaux of one permutation ``w``."""

    def __init__(self, w: Parts, excess: int | None) -> None:
        self._w = w
        n = len(w)
        self._inverse = tuple(sorted(range(1, n + 1), key=lambda place: w[place - 1]))
        # A column 0, 1, 2, ... stands before the first, and asks nothing of it.
        self.start = Stage(tuple(range(1, n + 1)), tuple(range(n - 1)), excess)

    def is_finished(self, stage: Stage) -> bool:
        """Tell whether a tableau may end here."""
        return stage.product == self._inverse and not stage.spare

    def _with_letter(self, stage: Stage, i: int) -> Stage | None:
        """Return the stage with a letter on top of its last column, unless no tableau has that."""
        u, column, spare = stage
        a, b = u[i - 1], u[i]
        if a > b:
            if spare == 0:
                return None
            return Stage(u, (i, *column), None if spare is None else spare - 1)
        # Two values that are once out of order stay so, and must be so in w^-1.
        if self._w[a - 1] < self._w[b - 1]:
            return None
        return Stage((*u[: i - 1], b, a, *u[i + 1 :]), (i, *column), spare)

    def following(self, stage: Stage) -> list[Stage]:
        """Return the stages after one more column."""
        result = []
        # These are the lower parts of columns whose next letter goes into the row at hand.
        begun: list[Stage] = []
        for on_left in reversed(stage.last):
            begun.append(stage._replace(last=()))
            longer: list[Stage] = []
            for part in begun:
                longer += self._with_next_letter(part, on_left)
                budget.check(budget.OBJECT_COST * len(longer), "the set of columns")
            begun = longer
        for whole in begun:
            # All later letters exceed the top of this column, so the places up to it are final.
            top = whole.last[0]
            if whole.product[:top] == self._inverse[:top]:
                result.append(whole)
        return result

    def _can_finish(self, product: Parts, bounds: Column) -> bool:
        """Tell whether rows whose letters exceed these bounds can bring a product to w^-1."""
        # The rows, from the bottom and each from the left, have the same product as the columns.
        # It is best to take each letter that makes a wanted inversion.
        u = list(product)
        for bound in reversed(bounds):
            for i in range(bound + 1, len(u)):
                a, b = u[i - 1], u[i]
                if a < b and self._w[a - 1] > self._w[b - 1]:
                    u[i - 1], u[i] = b, a
        return tuple(u) == self._inverse

    def _with_next_letter(self, part: Stage, on_left: int) -> Iterator[Stage]:
        """Yield the lower part of a column with each letter that may stand on top of it."""
        for i in range(on_left + 1, part.last[0] if part.last else len(self._w)):
            longer = self._with_letter(part, i)
            if longer is not None:
                yield longer

    def _one_by_one(self, stage: Stage) -> Iterator[Stage]:
        """Yield the stages of ``following`` in its order, but not those that lead nowhere."""
        known: dict[Hashable, bool] = {}

        def can_fill(part: Stage, rows: int) -> bool:
            """Tell whether the lower part of a column can take so many more letters."""
            # That depends only on its top letter, and on the value that this has moved left.
            top = part.last[0] if part.last else len(self._w)
            key = rows, top, part.product[top - 1], part.spare
            if rows and key not in known:
                longer = self._with_next_letter(part, stage.last[rows - 1])
                known[key] = any(can_fill(x, rows - 1) for x in longer)
            return not rows or known[key]

        def columns(part: Stage, rows: int) -> Iterator[Stage]:
            progress.step()
            bounds = stage.last[:rows] + part.last
            if not (can_fill(part, rows) and self._can_finish(part.product, bounds)):
                return
            if not rows:
                yield part
                return
            for longer in self._with_next_letter(part, stage.last[rows - 1]):
                yield from columns(longer, rows - 1)

        for rows in range(len(stage.last), 0, -1):
            yield from columns(stage._replace(last=()), rows)

    def tableaux(self) -> Iterator[tuple[Column, ...]]:
        """Yield the tableaux one by one, without listing the columns that may come next."""
        if self.is_finished(self.start):
            yield ()
        stack: list[tuple[tuple[Column, ...], Iterator[Stage]]] = [
            ((), self._one_by_one(self.start))
        ]
        while stack:
            columns, choices = stack[-1]
            stage = next(choices, None)
            if stage is None:
                stack.pop()
                continue
            longer = (*columns, stage.last)
            if self.is_finished(stage):
                yield longer
            stack.append((longer, self._one_by_one(stage)))


@lru_cache(maxsize=_REMEMBERED)
def _taken(letters: Column, column: Column) -> Column:
    """Let each letter, the largest first, take the largest unused entry that is less than it."""
    unused = list(column)
    taken = []
    for letter in reversed(letters):
        while unused[-1] >= letter:
            unused.pop()
        taken.append(unused.pop())
    return tuple(reversed(taken))


def key_column(columns: Sequence[Column]) -> Column:
    """Return the last column of the left key of a tableau, by pulling its last column leftwards."""
    letters = columns[-1]
    for column in columns[-2::-1]:
        letters = _taken(letters, column)
    return letters


def _live_stages(builder: Builder) -> dict[Stage, list[Stage]]:
    """Return the stages of all tableaux, each with those that follow it in some tableau."""
    layers = []
    following: dict[Stage, list[Stage]] = {}
    layer = [builder.start]
    held = 0
    while layer:
        layers.append(layer)
        for stage in layer:
            if stage not in following:
                following[stage] = builder.following(stage)
                held += 1 + len(following[stage])
                budget.check(budget.OBJECT_COST * held, "the set of columns")
        layer = list(dict.fromkeys(later for stage in layer for later in following[stage]))
    live: dict[Stage, list[Stage]] = {}
    for layer in reversed(layers):
        for stage in layer:
            onward = [later for later in following[stage] if later in live]
            if onward or builder.is_finished(stage):
                live[stage] = onward
    return live


def _key_weights(w: Parts, width: int, has_beta: bool) -> Iterator[int]:
    """Yield the weight of the left key of each tableau, as a key. Without beta they are reduced."""
    builder = Builder(w, None if has_beta else 0)
    live = _live_stages(builder)

    @lru_cache(maxsize=_REMEMBERED)
    def weight_of(column: Column) -> int:
        return sum(1 << ((letter - 1) * width) for letter in column)

    stack: list[tuple[Stage, tuple[Column, ...], int]] = [(builder.start, (), 0)]
    while stack:
        stage, columns, weight = stack.pop()
        if builder.is_finished(stage):
            yield weight
        for later in live[stage]:
            longer = (*columns, later.last)
            stack.append((later, longer, weight + weight_of(key_column(longer))))


def in_lascoux_basis(f: Terms, width: int, has_beta: bool) -> Terms:
    """Write a combination of Grothendieck polynomials in Lascoux polynomials."""

    def expansion(key: int) -> Terms:
        w = schubert.from_lehmer_code(terms.unpack(key, width))
        counts: Counter[int] = Counter()
        for weight in _key_weights(w, width, has_beta):
            counts[weight] += 1
            budget.check(len(counts), "this expansion")
        return terms.from_dict(dict(counts))

    return terms.combine((expansion(key), 0, c) for key, c in terms.to_dict(f).items())
