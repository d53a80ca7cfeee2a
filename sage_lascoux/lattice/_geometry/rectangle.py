"""
The geometry of a rectangle: from a grid of tables and its boundary to plans.

A *sweep* visits the places line by line. It starts from one of the four sides, and its lines run
one way or the other. ``_kernel/lattice/plans.py`` says what a plan is.

A large model has few distinct rows. So equal rows of a grid are often one object, and the loops
here look at each object once, by its ``id``.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from copy import copy
from functools import cached_property, lru_cache, partial
from typing import Any, NamedTuple, TypeVar

import numpy

from ..._families.paths import Label, Paths
from ..._kernel.lattice import forecast
from ..._kernel.lattice.plans import Line, Menu, Move, Plan
from . import runner

#: Left, top, right and bottom, each as the index of a label.
Vertex = tuple[int, ...]
#: A row and a column, from 0.
Place = tuple[int, int]
#: A number for each place, by rows from the top left. Equal rows may be one object.
Grid = Sequence[Sequence[int]]
Item = TypeVar("Item")
#: Anything that a slice can reverse: a list, a tuple, a range or an array.
Reversible = Any

LEFT, TOP, RIGHT, BOTTOM = range(4)
OPPOSITE = {LEFT: RIGHT, TOP: BOTTOM, RIGHT: LEFT, BOTTOM: TOP}
#: A side of a place has a mask of its labels if it is on the boundary, and otherwise this.
_INSIDE = -1
#: The Python runner asks for a forecast on a plan of more steps than this.
_WORTH_A_FORECAST = 200
#: It refuses the plan if even one frontier in so many would be too many.
_DEAD_ENDS = 8
#: A lattice remembers so many menus.
_KEPT_MENUS = 512

#: A path with more steps is kept as bytes if it can be. A tuple takes eight times the room.
LONG_PATH = 10_000
BYTE_VALUES = 256
#: A path as a tuple, or as bytes.
KeptPath = Any


def kept(path: KeptPath) -> KeptPath:
    """Return a path in the one form in which elements keep it."""
    if len(path) > LONG_PATH and type(path) is not bytes and max(path) < BYTE_VALUES:
        return bytes(path)
    return path


def tally(grid: Grid) -> Counter[int]:
    """Count the entries of a grid. A row that occurs many times as one object is read once."""
    repeats = Counter(id(row) for row in grid)
    result: Counter[int] = Counter()
    for row in {id(row): row for row in grid}.values():
        for number, count in Counter(row).items():
            result[number] += count * repeats[id(row)]
    return result


class Direction(NamedTuple):
    """The side from which a sweep starts, and whether its lines run leftwards or upwards."""

    start: int
    is_reversed: bool

    def is_by_rows(self) -> bool:
        """Tell whether the lines of the sweep are rows, rather than columns."""
        return self.start in (TOP, BOTTOM)

    def sides(self) -> tuple[int, int, int, int]:
        """Return the sides of a vertex that are its hand, first, new hand and last in a move."""
        entering, leaving = (LEFT, RIGHT) if self.is_by_rows() else (TOP, BOTTOM)
        if self.is_reversed:
            entering, leaving = leaving, entering
        return entering, self.start, leaving, OPPOSITE[self.start]

    def along(self, items: Reversible) -> Reversible:
        """Return what lies along one line in the order in which it is met."""
        return items[::-1] if self.is_reversed else items

    def across(self, items: Reversible) -> Reversible:
        """Return one item for each line in the order in which the lines are met."""
        return items[::-1] if self.start in (RIGHT, BOTTOM) else items

    def lines(self, grid: Sequence[Sequence[Item]]) -> list[tuple[Item, ...]]:
        """Return the entries of a grid in the order of the sweep. Equal lines may be one object."""
        if not self.is_by_rows():
            columns = [self.along(column) for column in zip(*grid)]
            distinct: dict[tuple[Item, ...], tuple[Item, ...]] = {}
            return self.across([distinct.setdefault(column, column) for column in columns])
        made: dict[int, tuple[Item, ...]] = {}
        for row in grid:
            if id(row) not in made:
                made[id(row)] = tuple(self.along(row))
        return self.across([made[id(row)] for row in grid])

    def in_order(self, grid: numpy.ndarray) -> numpy.ndarray:
        """Return the entries of an array of rows in the order of the sweep."""
        lines = self.across(grid if self.is_by_rows() else grid.T)
        return self.along(lines.T).T.ravel()

    def path_of(self, grid: numpy.ndarray) -> KeptPath:
        """Return rows of choices as a path in this direction, in the form that ``kept`` gives."""
        choices = self.in_order(grid)
        if len(choices) > LONG_PATH and choices.max() < BYTE_VALUES:
            return choices.astype(numpy.uint8, copy=False).tobytes()
        return tuple(choices.tolist())

    def grid_of(self, path: KeptPath, size: tuple[int, int]) -> numpy.ndarray:
        """Invert ``in_order``, for a grid of this size."""
        is_bytes = type(path) is bytes
        choices = numpy.frombuffer(path, numpy.uint8) if is_bytes else numpy.asarray(path)
        lines = choices.reshape(size if self.is_by_rows() else size[::-1])
        lines = self.across(self.along(lines.T).T)
        return lines if self.is_by_rows() else lines.T


class Sweep:
    """
    The ``plan`` of a grid of this ``size`` in one ``direction``.

    A sweep that is *open* keeps the labels of the side at which it ends. Its plan has one more
    line, whose choices are those labels. That line has no weights.
    """

    def __init__(self, plan: Plan, direction: Direction, size: tuple[int, int]) -> None:
        self.plan = plan
        self.direction = direction
        self.size = size
        #: The number of states, once it is known.
        self.count: int | None = None

    def is_open(self) -> bool:
        """Tell whether the sweep is open."""
        rows, columns = self.size
        return self.plan.length > rows * columns > 0

    def with_plan(self, plan: Plan) -> Sweep:
        """Return a sweep of the same grid in the same direction, with another plan."""
        return Sweep(plan, self.direction, self.size)

    @cached_property
    def narrowed(self) -> Sweep:
        """The same states, with fewer dead ends. It repays its making on all but small models."""
        sweep = self.with_plan(self.plan.narrowed())
        sweep.narrowed = sweep
        return sweep

    @cached_property
    def paths(self) -> Paths:
        """The states for the Python runner."""
        paths = runner.paths(self.plan)
        if self.plan.length > _WORTH_A_FORECAST:
            # The runner has a node for each frontier between two lines, unless it is a dead end.
            between_lines = slice(self.plan.width - 1, None, self.plan.width)
            paths.widest = lambda: max(self.widths[between_lines], default=0) // _DEAD_ENDS
        return paths

    @cached_property
    def widths(self) -> list[int]:
        """Lower bounds on the frontiers after each step, as far as they can be foreseen."""
        return list(forecast.widths(self.plan))

    @cached_property
    def places(self) -> list[Place]:
        """The place of each step."""
        rows, columns = self.size
        grid = [[(r, c) for c in range(columns)] for r in range(rows)]
        return [place for line in self.direction.lines(grid) for place in line]

    def place(self, line: int, position: int) -> Place:
        """Return the place of one step."""
        direction = self.direction
        lines, width = self.size if direction.is_by_rows() else self.size[::-1]
        across = direction.across(range(lines))[line]
        along = direction.along(range(width))[position]
        return (across, along) if direction.is_by_rows() else (along, across)

    def moved_to(self, other: Sweep, path: Label) -> Label:
        """Return the choices of a state of this sweep as a path of another."""
        if other.direction == self.direction or 0 in self.size:
            return path
        return other.direction.path_of(self.direction.grid_of(path, self.size))


def _guesses(vertices: Sequence[Vertex], one: int, other: int) -> int:
    """Return a measure of what is left to guess when the labels on two sides are known."""
    alike = Counter((vertex[one], vertex[other]) for vertex in vertices)
    return sum(count**2 for count in alike.values())


def _moves(
    vertices: Sequence[Vertex],
    tables: Sequence[Sequence[int]],
    table: int,
    sides: Sequence[int],
    masks: Sequence[int],
) -> list[Move]:
    """Return the moves of a place. An edge on the boundary is 0 in the frontier."""
    found = tables[table]
    for side, mask in zip(sides, masks):
        if mask != _INSIDE:
            found = [k for k in found if mask & (1 << vertices[k][side])]
    labels = [
        [vertices[k][side] for k in found] if mask == _INSIDE else [0] * len(found)
        for side, mask in zip(sides, masks)
    ]
    return [Move(*fields) for fields in zip(found, *labels)]


class Lattice:
    """
    A grid with its admissible vertices.

    ``tables`` lists the numbers of the vertices of each table, and ``layout`` has the table of each
    place. ``boundary`` has, for each side, a mask of the labels allowed at each of its places.
    States are listed from the side ``start``, with lines that run ``from_right`` or not.
    If the grid is the lift of a model with closed sides, ``closed_by`` names what closes them.
    """

    def __init__(
        self,
        vertices: Sequence[Vertex],
        tables: Sequence[Sequence[int]],
        layout: Grid,
        boundary: Sequence[Sequence[int]],
        from_right: bool | None = None,
        start: int = TOP,
        closed_by: str = "",
    ) -> None:
        self.closed_by = closed_by
        self.vertices = vertices
        self.layout = layout
        self.boundary = boundary
        self.tables = [sorted(table, key=vertices.__getitem__) for table in tables]
        self.size = len(boundary[LEFT]), len(boundary[TOP])
        self.from_right = self._begins_late(start) if from_right is None else from_right
        #: The direction in which states are listed and ranked.
        self.direction = Direction(start, self.from_right)
        #: The sweep that counts soonest, once ``engine.fastest`` has found it.
        self.fastest: Sweep | None = None
        self._moves = lru_cache(maxsize=_KEPT_MENUS)(partial(_moves, vertices, self.tables))

    def with_boundary(self, boundary: Sequence[Sequence[int]]) -> Lattice:
        """Return the same grid with other sides. The two share the menus that they make."""
        other = copy(self)
        other.boundary = boundary
        other.fastest = None
        vars(other).pop("ordered", None)
        return other

    def _begins_late(self, start: int) -> bool:
        """Tell whether the lines of a sweep from this side had better run from right or bottom."""
        early, late = (LEFT, RIGHT) if start in (TOP, BOTTOM) else (TOP, BOTTOM)
        return _guesses(self.vertices, late, start) <= _guesses(self.vertices, early, start)

    @cached_property
    def ordered(self) -> Sweep:
        """The sweep whose order is that of iteration."""
        return self.sweep(self.direction)

    def sweeps(self) -> Iterator[Sweep]:
        """Yield a sweep from each side, the ordered one first."""
        yield self.ordered
        for start in (OPPOSITE[self.direction.start], LEFT, RIGHT):
            yield self.sweep(Direction(start, self._begins_late(start)))

    def free_sides(self) -> set[int]:
        """Return the sides that allow every label that a vertex can have there."""
        used = [sum({1 << vertex[side] for vertex in self.vertices}) for side in range(4)]
        return {
            side
            for side, masks in enumerate(self.boundary)
            if all((mask & used[side]) == used[side] for mask in masks)
        }

    def sweep(self, direction: Direction) -> Sweep:
        """Return the sweep in one direction."""
        plan = self._bare_edges() if 0 in self.size else self._plan(direction)
        return Sweep(plan, direction, self.size)

    def open_sweep(self, side: int) -> Sweep:
        """Return the open sweep that ends at a side of a grid with vertices."""
        start = OPPOSITE[side]
        direction = Direction(start, self._begins_late(start))
        return Sweep(self._plan(direction, is_open=True), direction, self.size).narrowed

    def _bare_edges(self) -> Plan:
        """Return the plan of a grid without vertices, whose choices are the labels of its edges."""
        left, top, right, bottom = self.boundary
        masks = [a & b for a, b in zip([*left, *top], [*right, *bottom])]
        menus = [
            [Move(label, 0, 0, 0, 0) for label in range(mask.bit_length()) if mask & (1 << label)]
            for mask in masks
        ]
        return Plan(menus, [(k,) for k in range(len(menus))])

    def _plan(self, direction: Direction, is_open: bool = False) -> Plan:
        """Return the plan of a grid that has vertices."""
        sides = direction.sides()
        of_hand, of_first, of_new_hand, of_last = sides
        # These are the masks at the two ends of each line, and before and after all lines.
        entering = direction.across(self.boundary[of_hand])
        leaving = direction.across(self.boundary[of_new_hand])
        before = direction.along(self.boundary[of_first])
        after = direction.along(self.boundary[of_last])
        menus: list[Menu] = []
        numbers: dict[tuple[int, ...], int] = {}

        def menu(table: int, *masks: int) -> int:
            """Return the number of the menu of a place, given a mask for each of ``sides``."""
            key = (table, *masks)
            if key not in numbers:
                numbers[key] = len(menus)
                menus.append(self._moves(table, sides, masks))
            return numbers[key]

        table_lines = direction.lines(self.layout)
        last_line = len(table_lines) - 1
        last_place = len(before) - 1

        def at(line: int, place: int) -> int:
            return menu(
                table_lines[line][place],
                entering[line] if place == 0 else _INSIDE,
                before[place] if line == 0 else _INSIDE,
                leaving[line] if place == last_place else _INSIDE,
                after[place] if line == last_line and not is_open else _INSIDE,
            )

        # Lines away from the first and the last are shared if their tables and their ends agree.
        made: dict[tuple[int, int, int], Line] = {}
        lines = []
        for k, tables in enumerate(table_lines):
            key = id(tables), entering[k], leaving[k]
            is_inner = 0 < k < last_line
            if is_inner and key in made:
                lines.append(made[key])
                continue
            if is_inner and last_place:
                middle = tables[1:-1]
                by_table = {
                    table: menu(table, _INSIDE, _INSIDE, _INSIDE, _INSIDE) for table in set(middle)
                }
                line = (at(k, 0), *[by_table[table] for table in middle], at(k, last_place))
            else:
                line = tuple(at(k, place) for place in range(len(tables)))
            if is_inner:
                made[key] = line
            lines.append(line)
        if is_open:
            lines.append(tuple(range(len(menus), len(menus) + len(after))))
            for mask in after:
                labels = [label for label in range(mask.bit_length()) if mask & (1 << label)]
                menus.append([Move(label, 0, label, 0, 0) for label in labels])
        return Plan(menus, lines)
