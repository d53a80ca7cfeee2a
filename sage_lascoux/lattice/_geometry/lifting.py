"""
A model of any geometry as a rectangle of integers, so that the same plans serve all models.

That rectangle is the *lift* of the model. Its labels are numbers, and so are its vertices. A plain
rectangle lifts to itself. Otherwise an edge that the model lacks has the label 0 in the lift.

- A hole has a vertex of weight 1 for each two labels that pass straight through it.
- The U-turns of a side get a further column. There the label of the upper row turns down, and the
  vertex in the lower row weighs what the K-matrix gives to that label and its own.
- A place on a diagonal has vertices with no left and no bottom edge. A place below it has one
  vertex, with no edges at all.
- A periodic line must end with the label with which it began, so it remembers that label. With N
  labels, the edge that remembers m and has the label k gets the number N m + k. Both ends of the
  line allow just the numbers with m = k.
"""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import product
from typing import NamedTuple

from ..._border import arguments
from ..._border.aliases import UserInput
from ..._border.specialization import Given
from ..._families.paths import Label
from ..._kernel import budget
from ...drawing._vertices import Outline
from .._alphabet import Alphabet
from .._table import Table
from .._transfer.evaluation import Evaluation
from ..weights import BoltzmannWeights, RMatrix
from .description import SIDES, Closure, Description, Side, allowed
from .rectangle import BOTTOM, LEFT, RIGHT, TOP, Lattice, Vertex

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


class Use(NamedTuple):
    """What a place of the lift stands for, and the table that gives its weights, if any does."""

    name: str
    table: Table | None = None


class LiftedVertex(NamedTuple):
    """
    One thing that may stand at a place of the lift.

    ``numbers`` are its four labels in the lift, and ``edges`` are those in the model, with ``None``
    for an edge that the model lacks. It weighs what ``key`` does in the table of its place.
    """

    numbers: Vertex
    edges: tuple[Hashable, ...]
    key: tuple[Hashable, ...] = ()


def _turn_vertices(use: Use, index: dict[Hashable, int]) -> Iterator[LiftedVertex]:
    """Yield the vertices of one half of a U-turn."""
    for upper, lower in use.table or ():
        down = index[upper]
        if use.name == _TURNS["right", True]:
            yield LiftedVertex((down, 0, 0, down), (upper, None, None, None))
        elif use.name == _TURNS["left", True]:
            yield LiftedVertex((0, 0, down, down), (None, None, upper, None))
        elif use.name == _TURNS["right", False]:
            yield LiftedVertex(
                (index[lower], down, 0, 0), (lower, None, None, None), (upper, lower)
            )
        else:
            yield LiftedVertex(
                (0, down, index[lower], 0), (None, None, lower, None), (upper, lower)
            )


def _vertices(use: Use, index: dict[Hashable, int]) -> Iterator[LiftedVertex]:
    """Yield the vertices of a place, before any line is made periodic."""
    if use.name == VERTEX:
        for labels in use.table or ():
            yield LiftedVertex(tuple(index[label] for label in labels), labels, labels)
    elif use.name == HOLE:
        budget.check(budget.OBJECT_COST * len(index) ** 2, "a hole with this many labels")
        for across, down in product(index, repeat=2):
            yield LiftedVertex((index[across], index[down]) * 2, (across, down) * 2)
    elif use.name == ON_DIAGONAL:
        for top, right in use.table or ():
            yield LiftedVertex(
                (0, index[top], index[right], 0), (None, top, right, None), (top, right)
            )
    elif use.name == BELOW_DIAGONAL:
        yield LiftedVertex((0,) * 4, (None,) * 4)
    else:
        yield from _turn_vertices(use, index)


def _in_order(vertices: set[LiftedVertex]) -> list[LiftedVertex]:
    """Return vertices in the order of their labels, which decides the order of the states."""
    if len({vertex.numbers for vertex in vertices}) == len(vertices):
        return sorted(vertices, key=lambda vertex: vertex.numbers)
    return sorted(vertices, key=lambda vertex: (vertex.numbers, repr(vertex)))


class Lift:
    """
    The rectangle that stands for a model. It serves for any labels on the sides.

    ``uses`` lists the distinct uses of its places, and ``layout`` has the number of the one at
    each place. The vertex with the number k of its ``lattice`` is ``vertices[k]``.
    """

    def __init__(self, model: Description) -> None:
        self._model = model
        self._alphabet = Alphabet.of(model.tables)
        self._index = self._alphabet.index
        self.rows, self.columns = model.size()
        self._turns = model.closure.turns()
        #: The number of further columns before the model's own.
        self.margin = 1 if "left" in self._turns else 0
        self.size = self.rows, self.columns + len(self._turns)
        # A line with no place is one edge, whose two ends agree anyway.
        self._periodic = () if 0 in self.size else model.closure.periodic_sides()

        self.uses, self.layout = self._layout()
        by_use = self._remembering([set(_vertices(use, self._index)) for use in self.uses])
        self.vertices = _in_order(set().union(*by_use))
        number_of = {vertex: k for k, vertex in enumerate(self.vertices)}
        #: For each use, the number of its vertex with given labels.
        self._choices = [{x.numbers: number_of[x] for x in vertices} for vertices in by_use]
        self.keys = [vertex.key for vertex in self.vertices]

    def use(self, row: int, column: int) -> Use:
        """Return the use of a place of the model, counted from 0."""
        return self.uses[self.layout[row][column + self.margin]]

    def _layout(self) -> tuple[list[Use], list[tuple[int, ...]]]:
        """Return the distinct uses, and the number of the one at each place of the lift."""
        numbers: dict[Use, int] = {}

        def number(name: str, table: Table | None = None) -> int:
            return numbers.setdefault(Use(name, table), len(numbers))

        def inside(tables: Sequence[Table | None]) -> list[int]:
            distinct = {id(table): table for table in tables}
            by_id = {k: number(HOLE if x is None else VERTEX, x) for k, x in distinct.items()}
            return [by_id[id(table)] for table in tables]

        diagonal = self._model.closure.diagonal
        has_one_table = isinstance(self._model.layout, BoltzmannWeights)
        # Rows that are alike become one object, and in a rectangle they are made only once.
        distinct: dict[tuple[int, ...], tuple[int, ...]] = {}
        made: dict[int, tuple[int, ...]] = {}
        layout = []
        for r in range(self.rows):
            budget.check(len(numbers))
            source = 0 if has_one_table else id(self._model.row(r))
            if source not in made or diagonal is not None or self._turns:
                tables = self._model.row(r)
                if diagonal is None:
                    row = inside(tables)
                else:
                    below = [number(BELOW_DIAGONAL)] * r if r else []
                    row = [*below, number(ON_DIAGONAL, diagonal[r]), *inside(tables[r + 1 :])]
                for side, matrices in self._turns.items():
                    turn = number(_TURNS[side, r % 2 == 0], matrices[r // 2])
                    row = [turn, *row] if side == "left" else [*row, turn]
                made[source] = distinct.setdefault(tuple(row), tuple(row))
            layout.append(made[source])
        return list(numbers), layout

    def _remembering(self, by_use: list[set[LiftedVertex]]) -> list[set[LiftedVertex]]:
        """Return the vertices of each use, once for all labels that its lines may remember."""
        if not self._periodic:
            return by_use

        def memories(side: int) -> set[int]:
            """Return what may be added to the labels of the lines that begin at a side."""
            if SIDES[side] not in self._periodic:
                return {0}
            labels = {vertex.numbers[side] for vertices in by_use for vertex in vertices}
            return {len(self._index) * label for label in labels}

        pairs = list(product(memories(LEFT), memories(TOP)))
        count = len(pairs) * sum(len(vertices) for vertices in by_use)
        budget.check(budget.OBJECT_COST * count, "a periodic model with this many labels")
        result = []
        for vertices in by_use:
            copies = set()
            for vertex, (across, down) in product(vertices, pairs):
                left, top, right, bottom = vertex.numbers
                numbers = left + across, top + down, right + across, bottom + down
                copies.add(vertex._replace(numbers=numbers))
            result.append(copies)
        return result

    def _masks(self, side: int, places: Side) -> list[int]:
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
        mask = {x: sum(1 << self._index[label] for label in allowed(x)) for x in set(places)}
        masks = [mask[place] for place in places]
        return self._widened(masks, only_zero) if is_vertical else masks

    def _widened(self, row: list[int], filler: int) -> list[int]:
        """Return a row of the model with an entry for each further column."""
        after = len(self._turns) - self.margin
        return [filler] * self.margin + row + [filler] * after

    @cached_property
    def _interior(self) -> Lattice:
        """The lift as a lattice, whose sides are yet to be given."""
        vertices = [vertex.numbers for vertex in self.vertices]
        tables = [list(choices.values()) for choices in self._choices]
        masks = [[0] * length for length in self.size * 2]
        closed_by = self._model.features() if self._model.closure.features() else ""
        return Lattice(vertices, tables, self.layout, masks, closed_by=closed_by)

    def lattice(self, sides: Sequence[Side]) -> Lattice:
        """Return the lift with these sides, in the form from which plans are made."""
        return self._interior.with_boundary([self._masks(*pair) for pair in enumerate(sides)])

    def evaluation(
        self, given: Given, default: int | None = None, r_matrix: RMatrix | None = None
    ) -> Evaluation:
        """Return the weights of the lift at the given values."""
        tables: list[Table] = [*self._model.tables, *self._model.closure.k_matrices()]
        number_of = {table: k for k, table in enumerate(tables)}
        # Any table will do at a place where all weights are 1.
        by_use = [0 if use.table is None else number_of[use.table] for use in self.uses]
        distinct = {id(row): row for row in self.layout}
        made = {key: tuple([by_use[use] for use in row]) for key, row in distinct.items()}
        layout = [made[id(row)] for row in self.layout]
        # A pair of rows with a U-turn shares one variable, and a further column needs none.
        rows = [r // 2 if self._turns else r for r in range(self.rows)]
        columns = self._widened(list(range(self.columns)), -1)
        return Evaluation(given, tables, layout, self.keys, rows, columns, default, r_matrix)

    @cached_property
    def generic(self) -> Evaluation:
        """The weights when no value is given."""
        return self.evaluation(Given())

    @cached_property
    def outline(self) -> Outline:
        """What a picture shows of the geometry."""
        closure = self._model.closure
        places = product(range(self.rows), range(self.columns))
        return Outline(
            holes={place for place in places if self.use(*place).name in (HOLE, BELOW_DIAGONAL)},
            has_diagonal=closure.diagonal is not None,
            turns=[SIDES.index(side) for side in closure.turns()],
            periodic=[SIDES.index(side) for side in closure.periodic_sides()],
        )

    def split(self, path: Label) -> list[Label]:
        """Cut a path into rows that run from the left."""
        rows, columns = self.size
        step = -1 if self._interior.from_right else 1
        return [path[r * columns : (r + 1) * columns][::step] for r in range(rows)]

    def join(self, rows: Sequence[Sequence[int]]) -> Label:
        """Invert ``split``."""
        step = -1 if self._interior.from_right else 1
        return tuple(vertex for row in rows for vertex in row[::step])

    def edges(self, path: Label) -> tuple[list[list[Hashable]], list[list[Hashable]]]:
        """Return the model's vertical and horizontal edges in a state."""
        if 0 in self.size:
            # A grid without vertices has the numbers of its labels for a path.
            labels = [self._alphabet.labels[k] for k in path]
            if not self.rows:
                return [labels], []
            return [[] for _ in range(self.rows + 1)], [[label] for label in labels]
        of_vertex = [vertex.edges for vertex in self.vertices]
        grid = [[of_vertex[k] for k in row] for row in self.split(path)]
        vertical = [[edges[TOP] for edges in grid[0]]]
        vertical += [[edges[BOTTOM] for edges in row] for row in grid]
        horizontal = [[row[0][LEFT]] + [edges[RIGHT] for edges in row] for row in grid]
        stop = self.margin + self.columns
        return (
            [row[self.margin : stop] for row in vertical],
            [row[self.margin : stop + 1] for row in horizontal],
        )

    def side_of(self, path: Label, side: int) -> tuple[Hashable, ...]:
        """Return the labels on one side of a state."""
        return tuple(_ends(*self.edges(path))[SIDES[side]])

    def labels_on(self, side: int, numbers: Sequence[int]) -> tuple[Hashable, ...]:
        """Return the labels on an open side of the model, from their numbers in the lift."""
        if side in (TOP, BOTTOM):
            numbers = numbers[self.margin : self.margin + self.columns]
        return tuple(self._alphabet.labels[k] for k in numbers)

    def read(self, sides: Sequence[Side], vertical: UserInput, horizontal: UserInput) -> Label:
        """Return the state with the edges that a user typed, or say where they are wrong."""
        if horizontal is None:
            pair = arguments.sequence(vertical, "a state")
            if len(pair) != 2:
                raise ValueError("a state is given by its vertical and its horizontal edges")
            vertical, horizontal = pair
        closure = self._model.closure
        alphabet = self._alphabet
        lacking = [0] * (self.rows + 1) if closure.diagonal is None else range(self.rows + 1)
        down = _typed_rows(vertical, "the vertical edges", lacking, self.columns, alphabet)
        across = _typed_rows(
            horizontal, "the horizontal edges", lacking[1:], self.columns + 1, alphabet
        )
        return self.path_of(sides, down, across)

    def path_of(self, sides: Sequence[Side], down: Edges, across: Edges) -> Label:
        """Do the same for vertical and horizontal edges of the right number, with known labels."""
        closure = self._model.closure
        ends = _ends(down, across)
        _check_sides(ends, sides, closure.closed_sides())
        _check_closure(ends, closure)
        if 0 in self.size:
            return tuple(self._index[label] for label in [*ends["left"], *ends["top"]])
        return self.join(self._rows_of(down, across))

    def _fault(self, r: int, c: int, vertical: Edges, horizontal: Edges) -> ValueError:
        """Return the error for a place of the model, counted from 0, that rejects its labels."""
        vertex = horizontal[r][c], vertical[r][c], horizontal[r][c + 1], vertical[r + 1][c]
        name = self.use(r, c).name
        if name == ON_DIAGONAL:
            return ValueError(
                f"the place on the diagonal in row {r + 1} is not admissible: "
                f"its (top, right) is {vertex[TOP], vertex[RIGHT]}"
            )
        if name == HOLE:
            return ValueError(
                f"row {r + 1}, column {c + 1} has no vertex, so both lines must pass "
                f"through, but its (left, top, right, bottom) is {vertex}"
            )
        return ValueError(
            f"the vertex in row {r + 1}, column {c + 1} is not admissible: "
            f"its (left, top, right, bottom) is {vertex}"
        )

    def _rows_of(self, vertical: Edges, horizontal: Edges) -> list[list[int]]:
        """Return the numbers of the vertices by rows, for edges that suit the sides."""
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
        for r, uses in enumerate(self.layout):
            vertices = zip(across[r], down[r], across[r][1:], down[r + 1])
            row = [self._choices[use].get(vertex, -1) for use, vertex in zip(uses, vertices)]
            if -1 in row:
                raise self._fault(r, row.index(-1) - self.margin, vertical, horizontal)
            result.append(row)
        return result


@lru_cache(maxsize=16)
def of(model: Description) -> Lift:
    """Return the lift of a model without its sides. A search makes many models that share one."""
    return Lift(model)


def _typed_rows(
    edges: UserInput, name: str, lacking: Sequence[int], length: int, alphabet: Alphabet
) -> Edges:
    """Return rows of labels of one length. Row r starts with ``lacking[r]`` entries ``None``."""
    rows = [arguments.sequence(row, f"a row of {name}") for row in arguments.sequence(edges, name)]
    if [len(row) for row in rows] != [length] * len(lacking):
        remark = ", with None for the edges below the diagonal" if any(lacking) else ""
        raise ValueError(f"{name} must be {len(lacking)} rows of {length} labels{remark}")
    result = []
    for r, (row, count) in enumerate(zip(rows, lacking), 1):
        if any(label is not None for label in row[:count]):
            raise ValueError(
                f"row {r} of {name} must have None in its first {count} places, "
                "which lie below the diagonal"
            )
        labels = [
            alphabet.known(label, f"row {r}, place {c} of {name}")
            for c, label in enumerate(row[count:], count + 1)
        ]
        result.append((*row[:count], *labels))
    return result


def _ends(down: Edges, across: Edges) -> dict[str, Sequence[Hashable]]:
    """Return the labels on each side."""
    left = [row[0] for row in across]
    right = [row[-1] for row in across]
    return dict(zip(SIDES, (left, down[0], right, down[-1])))


def _check_sides(
    found: dict[str, Sequence[Hashable]], boundary: Sequence[Side], closed: Collection[str]
) -> None:
    """Refuse labels that an open side does not allow."""
    for side, places in zip(SIDES, boundary):
        if side in closed:
            continue
        for k, (label, wanted) in enumerate(zip(found[side], places), 1):
            if label not in allowed(wanted):
                line = "row" if side in ("left", "right") else "column"
                raise ValueError(
                    f"the {side} boundary has {label!r} in {line} {k}, but must have {wanted!r}"
                )


def _check_closure(found: dict[str, Sequence[Hashable]], closure: Closure) -> None:
    """Refuse a periodic line whose ends differ, or a U-turn that has no weight."""
    for line, start, end in [("row", "left", "right"), ("column", "top", "bottom")]:
        if start not in closure.periodic_sides():
            continue
        for k, (first, last) in enumerate(zip(found[start], found[end]), 1):
            if first != last:
                raise ValueError(
                    f"{line} {k} is periodic, but has {first!r} at its {start} "
                    f"and {last!r} at its {end}"
                )
    for side, matrices in closure.turns().items():
        for pair, K in enumerate(matrices):
            labels = tuple(found[side][2 * pair : 2 * pair + 2])
            if labels not in K._weights:
                raise ValueError(
                    f"the U-turn on the {side} of rows {2 * pair + 1} and {2 * pair + 2} is not "
                    f"admissible: its (upper, lower) is {labels}"
                )
