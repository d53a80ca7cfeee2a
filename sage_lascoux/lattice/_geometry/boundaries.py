"""
The description of a vertex model: its tables, its sides, and what closes them.

A place with no vertex is a *hole*. A side is *closed* if no edges end there: because it has
U-turns, because its lines are periodic, or because a diagonal cuts it off.
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Optional, Union, cast

from ..k_matrix import KMatrix
from ..weights import BoltzmannWeights

SIDES = ("left", "top", "right", "bottom")

#: For each value of ``periodic=``, the sides that it closes.
PERIODIC = {None: (), "rows": ("left", "right"), "columns": ("top", "bottom"), "both": SIDES}
#: The sides that a diagonal cuts off.
BELOW_THE_DIAGONAL = ("left", "bottom")

#: Rows with a table for each place, or ``None`` for a hole.
Rows = Sequence[Sequence[Optional[BoltzmannWeights]]]
#: One table for all places, or such rows.
Layout = Union[BoltzmannWeights, Rows]
#: For each place of a side, its label or a ``Choice``.
Side = tuple[Hashable, ...]


@dataclass(frozen=True)
class Choice:
    """The labels allowed at one place of a side, if they are not just one."""

    labels: tuple[Hashable, ...]

    def __repr__(self) -> str:
        return f"one of {list(self.labels)}"


class Closure(NamedTuple):
    """
    What closes the sides of a model.

    The U-turns of a side have a K-matrix for each pair of rows, and a diagonal has one for each
    row. What the model lacks is ``None``.
    """

    left_turns: tuple[KMatrix, ...] | None = None
    right_turns: tuple[KMatrix, ...] | None = None
    diagonal: tuple[KMatrix, ...] | None = None
    periodic: str | None = None

    def turns(self) -> dict[str, tuple[KMatrix, ...]]:
        """Return the sides that have U-turns, each with its K-matrices."""
        both = {"left": self.left_turns, "right": self.right_turns}
        return {side: turns for side, turns in both.items() if turns is not None}

    def periodic_sides(self) -> Sequence[str]:
        """Return the sides that are joined to their opposites."""
        return PERIODIC[self.periodic]

    def closed_sides(self) -> set[str]:
        """Return the sides at which no edges end."""
        cut_off = () if self.diagonal is None else BELOW_THE_DIAGONAL
        return {*self.turns(), *self.periodic_sides(), *cut_off}

    def k_matrices(self) -> list[KMatrix]:
        """Return the distinct K-matrices."""
        lists = self.left_turns, self.right_turns, self.diagonal
        return list(dict.fromkeys(K for some in lists for K in some or ()))

    def features(self) -> list[str]:
        """Return a phrase for each thing that closes a side."""
        phrases = [f"U-turns on the {side}" for side in self.turns()]
        if self.diagonal is not None:
            phrases.append("a diagonal")
        if self.periodic is not None:
            lines = "rows and columns" if self.periodic == "both" else self.periodic
            phrases.append(f"periodic {lines}")
        return phrases


class Description(NamedTuple):
    """A model in one normal form. A closed side is written as a free one, and tells the size."""

    layout: Layout
    sides: tuple[Side, ...]
    closure: Closure
    labels: tuple[Hashable, ...]

    def has_holes(self) -> bool:
        """Tell whether there is a hole, apart from the places on and below a diagonal."""
        if isinstance(self.layout, BoltzmannWeights):
            return False
        return has_hole(cast(Rows, self.layout), self.closure.diagonal is not None)


def has_hole(layout: Rows, has_diagonal: bool) -> bool:
    """Tell whether some place has no table. With a diagonal, only the places above it count."""
    if has_diagonal:
        layout = [row[r + 1 :] for r, row in enumerate(layout)]
    rows = {id(row): row for row in layout}.values()
    return any(table is None for row in rows for table in row)


def allowed(place: Hashable) -> tuple[Hashable, ...]:
    """Return the labels that a place of a side allows."""
    return place.labels if isinstance(place, Choice) else (place,)


def tables_of(layout: Layout) -> list[BoltzmannWeights]:
    """Return the distinct tables, in the order in which they first occur."""
    if isinstance(layout, BoltzmannWeights):
        return [layout]
    # Objects are told apart by identity first, which is much quicker than by their hashes.
    rows = {id(row): row for row in cast(Rows, layout)}.values()
    tables = {id(table): table for row in rows for table in row if table is not None}
    return list(dict.fromkeys(tables.values()))
