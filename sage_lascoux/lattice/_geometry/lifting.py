"""
Every other geometry as a rectangle, so that the same plans and the same kernel serve it.

That rectangle is the *lift* of the model. Its labels are numbers, and what may stand at one of its
places is a *piece*. An edge that the model lacks has the label 0 in the lift.

- A hole has a piece of weight 1 for each two labels that pass straight through it.
- The U-turns of a side get a further column. There the label of the upper row turns down, and the
  piece in the lower row weighs what the K-matrix gives to that label and its own.
- A place on a diagonal has pieces with no left and no bottom edge. A place below it has one piece,
  with no edges at all.
- A periodic line must end with the label with which it began, so it remembers that label. With N
  labels, the edge that remembers m and has the label k gets the number N m + k. Both ends of the
  line allow just the numbers with m = k.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from ..._families.paths import Label
from ..._kernel import budget
from .._tables.edge_labels import Alphabet
from .._tables.table import Table
from ..weights import BoltzmannWeights
from .boundaries import SIDES, Description, allowed
from .rectangle import BOTTOM, LEFT, RIGHT, TOP, Grid, Lattice, Vertex

Edges = Sequence[Sequence[Hashable]]

VERTEX = "vertex"
HOLE = "hole"
ON_DIAGONAL = "on the diagonal"
BELOW_DIAGONAL = "below the diagonal"
#: The places of the further columns, by their side and by whether the row is the upper of its pair.
_TURNS = {
    ("left", True): "upper left turn",
    ("left", False): "lower left turn",
    ("right", True): "upper right turn",
    ("right", False): "lower right turn",
}


class Role(NamedTuple):
    """What a place of the lift stands for, and the table that gives its weights, if any does."""

    name: str
    table: Table | None = None


class Piece(NamedTuple):
    """
    One thing that may stand at a place of the lift.

    ``numbers`` are its four labels in the lift, and ``edges`` are those in the model, with ``None``
    for an edge that the model lacks. It weighs what ``key`` does in the table of its place.
    """

    numbers: Vertex
    edges: tuple[Hashable, ...]
    key: tuple[Hashable, ...] = ()


def _turn_pieces(role: Role, index: dict[Hashable, int]) -> Iterator[Piece]:
    """Yield the pieces of one half of a U-turn."""
    for upper, lower in role.table or ():
        down = index[upper]
        if role.name == _TURNS["right", True]:
            yield Piece((down, 0, 0, down), (upper, None, None, None))
        elif role.name == _TURNS["left", True]:
            yield Piece((0, 0, down, down), (None, None, upper, None))
        elif role.name == _TURNS["right", False]:
            yield Piece((index[lower], down, 0, 0), (lower, None, None, None), (upper, lower))
        else:
            yield Piece((0, down, index[lower], 0), (None, None, lower, None), (upper, lower))


def _pieces(role: Role, index: dict[Hashable, int]) -> Iterator[Piece]:
    """Yield the pieces of a place, before any line is made periodic."""
    if role.name == VERTEX:
        for vertex in role.table or ():
            yield Piece(tuple(index[label] for label in vertex), vertex, vertex)
    elif role.name == HOLE:
        budget.check(budget.OBJECT_COST * len(index) ** 2, "a hole with this many labels")
        for across, down in product(index, repeat=2):
            yield Piece((index[across], index[down]) * 2, (across, down) * 2)
    elif role.name == ON_DIAGONAL:
        for top, right in role.table or ():
            yield Piece((0, index[top], index[right], 0), (None, top, right, None), (top, right))
    elif role.name == BELOW_DIAGONAL:
        yield Piece((0,) * 4, (None,) * 4)
    else:
        yield from _turn_pieces(role, index)


class Lift:
    """
    The rectangle that stands for a model.

    ``roles`` lists the distinct roles of its places, and ``layout`` has the number of the one at
    each place. The vertex with the number k of its ``lattice`` is ``pieces[k]``.
    """

    def __init__(self, model: Description, alphabet: Alphabet) -> None:
        self._model = model
        self._index = alphabet.index
        self.rows = len(model.sides[LEFT])
        self.columns = len(model.sides[TOP])
        self._turns = model.closure.turns()
        #: The number of further columns before the model's own.
        self.margin = 1 if "left" in self._turns else 0
        self.size = self.rows, self.columns + len(self._turns)
        # A line with no place is one edge, whose two ends agree anyway.
        self._periodic = () if 0 in self.size else model.closure.periodic_sides()

        numbers: dict[Role, int] = {}
        distinct: dict[tuple[int, ...], tuple[int, ...]] = {}
        self.layout: list[tuple[int, ...]] = []
        for r in range(self.rows):
            budget.check(len(numbers))
            row = tuple([numbers.setdefault(role, len(numbers)) for role in self._row_of_roles(r)])
            self.layout.append(distinct.setdefault(row, row))
        self.roles = list(numbers)

        by_role = self._remembering([set(_pieces(role, self._index)) for role in self.roles])
        all_pieces: set[Piece] = set().union(*by_role)
        self.pieces = sorted(all_pieces, key=lambda piece: (piece.numbers, repr(piece)))
        number_of = {piece: k for k, piece in enumerate(self.pieces)}
        #: For each role, the number of its piece with given labels.
        self._choices = [{x.numbers: number_of[x] for x in pieces} for pieces in by_role]

    def role(self, row: int, column: int) -> Role:
        """Return the role of a place of the model, counted from 0."""
        return self.roles[self.layout[row][column + self.margin]]

    def _row_of_roles(self, r: int) -> list[Role]:
        """Return the roles in one row of the lift."""
        layout = self._model.layout
        if isinstance(layout, BoltzmannWeights):
            roles = [Role(VERTEX, layout)] * self.columns
        else:
            roles = [Role(HOLE if table is None else VERTEX, table) for table in layout[r]]
        diagonal = self._model.closure.diagonal
        if diagonal is not None:
            roles[: r + 1] = [Role(BELOW_DIAGONAL)] * r + [Role(ON_DIAGONAL, diagonal[r])]
        for side, matrices in self._turns.items():
            turn = Role(_TURNS[side, r % 2 == 0], matrices[r // 2])
            roles = [turn, *roles] if side == "left" else [*roles, turn]
        return roles

    def _remembering(self, by_role: list[set[Piece]]) -> list[set[Piece]]:
        """Return the pieces of each role, once for all labels that its lines may remember."""
        if not self._periodic:
            return by_role

        def memories(side: int) -> set[int]:
            """Return what may be added to the labels of the lines that begin at a side."""
            if SIDES[side] not in self._periodic:
                return {0}
            labels = {piece.numbers[side] for pieces in by_role for piece in pieces}
            return {len(self._index) * label for label in labels}

        pairs = list(product(memories(LEFT), memories(TOP)))
        count = len(pairs) * sum(len(pieces) for pieces in by_role)
        budget.check(budget.OBJECT_COST * count, "a periodic model with this many labels")
        result = []
        for pieces in by_role:
            copies = set()
            for piece, (across, down) in product(pieces, pairs):
                left, top, right, bottom = piece.numbers
                numbers = left + across, top + down, right + across, bottom + down
                copies.add(piece._replace(numbers=numbers))
            result.append(copies)
        return result

    def _masks(self, side: int) -> list[int]:
        """Return the mask of the labels that each place of a side of the lift allows."""
        name = SIDES[side]
        is_vertical = side in (TOP, BOTTOM)
        rows, columns = self.size
        length = columns if is_vertical else rows
        count = len(self._index)
        only_zero = 1
        if name in self._periodic:
            return [sum(1 << (count * label + label) for label in range(count))] * length
        if name in self._model.closure.closed_sides() and 0 not in self.size:
            return [only_zero] * length
        masks = [
            sum(1 << self._index[label] for label in allowed(place))
            for place in self._model.sides[side]
        ]
        return self._widened(masks, only_zero) if is_vertical else masks

    def _widened(self, row: list[int], filler: int) -> list[int]:
        """Return a row of the model with an entry for each further column."""
        after = len(self._turns) - self.margin
        return [filler] * self.margin + row + [filler] * after

    def lattice(self) -> Lattice:
        """Return the lift in the form from which plans are made."""
        vertices = [piece.numbers for piece in self.pieces]
        tables = [list(choices.values()) for choices in self._choices]
        masks = [self._masks(side) for side in (LEFT, TOP, RIGHT, BOTTOM)]
        return Lattice(vertices, tables, self.layout, masks)

    def table_layout(self, tables: Sequence[Table]) -> Grid:
        """Return the number of the table at each place. Any will do where all weights are 1."""
        number_of = {table: k for k, table in enumerate(tables)}
        by_role = [0 if role.table is None else number_of[role.table] for role in self.roles]
        made = {row: tuple([by_role[role] for role in row]) for row in set(self.layout)}
        return [made[row] for row in self.layout]

    def row_variables(self) -> list[int]:
        """Return the number of the variable of each row, from 0. A pair of rows shares one."""
        return [r // 2 if self._turns else r for r in range(self.rows)]

    def column_variables(self) -> list[int]:
        """Return the same for the columns. No weight in a further column depends on one."""
        return self._widened(list(range(self.columns)), 0)

    def edges(self, rows: Sequence[Label]) -> tuple[list[list[Hashable]], list[list[Hashable]]]:
        """Return the model's vertical and horizontal edges, from the rows of a state."""
        grid = [[self.pieces[k].edges for k in row] for row in rows]
        vertical = [[edges[TOP] for edges in grid[0]]]
        vertical += [[edges[BOTTOM] for edges in row] for row in grid]
        horizontal = [[row[0][LEFT]] + [edges[RIGHT] for edges in row] for row in grid]
        stop = self.margin + self.columns
        return (
            [row[self.margin : stop] for row in vertical],
            [row[self.margin : stop + 1] for row in horizontal],
        )

    def rows_of(self, vertical: Edges, horizontal: Edges) -> list[list[int]]:
        """Invert ``edges``, for edges that are known to make a state."""
        has_diagonal = self._model.closure.diagonal is not None

        def numbered(row: Sequence[Hashable], lacking: int) -> list[int]:
            return [0] * lacking + [self._index[label] for label in row[lacking:]]

        down = [numbered(row, r if has_diagonal else 0) for r, row in enumerate(vertical)]
        across = [numbered(row, r + 1 if has_diagonal else 0) for r, row in enumerate(horizontal)]
        down = [self._widened(row, 0) for row in down]
        for side in self._turns:
            end = 0 if side == "left" else -1
            for upper in range(0, self.rows, 2):
                down[upper + 1][end] = across[upper][end]
        across = [self._widened(row, 0) for row in across]
        count = len(self._index)
        if "left" in self._periodic:
            across = [[count * row[0] + label for label in row] for row in across]
        if "top" in self._periodic:
            down = [[count * first + label for first, label in zip(down[0], row)] for row in down]
        result = []
        for r, roles in enumerate(self.layout):
            vertices = zip(across[r], down[r], across[r][1:], down[r + 1])
            result.append([self._choices[role][vertex] for role, vertex in zip(roles, vertices)])
        return result
