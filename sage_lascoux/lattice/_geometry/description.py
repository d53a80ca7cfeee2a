"""
The description of a vertex model: its tables, its sides, and what closes them.

A place with no vertex is a *hole*. A side is *closed* if no edges end there: because it has
U-turns, because its lines are periodic, or because a diagonal cuts it off.

Every model gets its ``Description`` from ``read``, at the end of this file.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Optional, Union, cast

from sage.rings.integer_ring import ZZ

from ..._border import arguments
from ..._border.aliases import PlainData, UserInput
from ..._kernel import budget
from .._alphabet import Alphabet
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
    """
    A model in one normal form. A closed side is written as a free one, and tells the size.

    ``tables`` lists the distinct tables. If no place has one, it has a table without vertices,
    which stands for the labels.
    """

    layout: Layout
    sides: tuple[Side, ...]
    closure: Closure
    tables: tuple[BoltzmannWeights, ...]

    def size(self) -> tuple[int, int]:
        """Return the numbers of rows and of columns."""
        left, top, _, _ = self.sides
        return len(left), len(top)

    def without_sides(self) -> Description:
        """Return what this model has in common with those that differ only in their labels."""
        return self._replace(sides=tuple((None,) * len(side) for side in self.sides))

    def row(self, r: int) -> Sequence[BoltzmannWeights | None]:
        """Return the table at each place of a row, which is counted from 0."""
        if isinstance(self.layout, BoltzmannWeights):
            _, columns = self.size()
            return [self.layout] * columns
        return self.layout[r]

    def features(self) -> str:
        """Return the words for all that sets the model apart from a rectangle, if anything does."""
        phrases = self.closure.features()
        is_one_table = isinstance(self.layout, BoltzmannWeights)
        if not is_one_table and has_hole(self.layout, self.closure.diagonal is not None):
            phrases.append("places without a vertex")
        return " and ".join(phrases)

    def keywords(self) -> dict[str, PlainData]:
        """Return the arguments of ``VertexModel``, other than the weights, that give this model."""
        closure = self.closure
        closed = closure.closed_sides()
        result: dict[str, PlainData] = {
            name: [set(x.labels) if isinstance(x, Choice) else x for x in side]
            for name, side in zip(SIDES, self.sides)
            if name not in closed
        }
        result.update((side, list(turns)) for side, turns in closure.turns().items())
        if closure.diagonal is not None:
            result["diagonal"] = list(closure.diagonal)
        if closure.periodic is not None:
            result["periodic"] = closure.periodic
        rows, columns = self.size()
        if "left" not in result and "right" not in result:
            result["rows"] = rows
        if "top" not in result and "bottom" not in result:
            result["columns"] = columns
        return result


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


#: What was given as ``rows=`` and ``columns=``.
Size = tuple[UserInput, UserInput]


def _not_a_table(value: UserInput, name: str) -> TypeError:
    return TypeError(f"{name} must be BoltzmannWeights, not {arguments.brief(value)}")


def _rows_of(weights: UserInput, rows: int, columns: int, has_diagonal: bool) -> UserInput:
    """Return the rows that a list or a function gives. A diagonal has no table on or below it."""
    if callable(weights):
        return [
            [None if has_diagonal and c <= r else weights(r, c) for c in range(1, columns + 1)]
            for r in range(1, rows + 1)
        ]
    if len(weights) != rows:
        raise ValueError(f"the weights are for {len(weights)} rows, but the sides have {rows}")
    return weights


def _layout(weights: UserInput, rows: int, columns: int, has_diagonal: bool) -> Layout:
    """Return the layout that a user means. It is one table if that stands at every place."""
    if isinstance(weights, BoltzmannWeights):
        return weights
    layout = []
    # Rows that have the same tables become one object, and are checked once.
    known: dict[tuple[int, ...], tuple[BoltzmannWeights | None, ...]] = {}
    for r, row in enumerate(_rows_of(weights, rows, columns, has_diagonal), 1):
        if not isinstance(row, (list, tuple)):
            if not isinstance(row, BoltzmannWeights):
                raise _not_a_table(row, f"the weights of row {r}")
            row = [row] * columns
        if len(row) != columns:
            raise ValueError(f"row {r} has {len(row)} tables, but there are {columns} columns")
        if has_diagonal:
            row = [None] * r + list(row[r:])
        key = tuple(map(id, row))
        if key not in known:
            for c, table in enumerate(row, 1):
                if not (table is None or isinstance(table, BoltzmannWeights)):
                    raise _not_a_table(table, f"the weights at ({r}, {c})")
            known[key] = tuple(row)
        layout.append(known[key])
    distinct = tables_of(layout)
    if len(distinct) == 1 and not has_hole(layout, has_diagonal):
        return distinct[0]
    return tuple(layout)


def _table_of_labels(sides: Sequence[UserInput], closure: Closure) -> BoltzmannWeights:
    """Return a table with no vertex, for a grid without any. It has the labels of the sides."""
    labels = {label for K in closure.k_matrices() for label in K._labels}
    for side in sides:
        for place in side or ():
            if arguments.is_set(place):
                labels.update(arguments.collection(place, "a place of a side"))
            elif place is not None:
                labels.add(place)
    return BoltzmannWeights({(label,) * 4: 0 for label in labels}, ZZ["z"].gen())


def _place(value: UserInput, alphabet: Alphabet, name: str) -> Hashable:
    """Return the label at one place of a side, or the ``Choice`` that a set or ``None`` means."""
    is_choice = value is None or isinstance(value, Choice) or arguments.is_set(value)
    if is_choice and value not in alphabet:
        given = value.labels if isinstance(value, Choice) else value
        if given is None:
            given = alphabet.labels
        chosen = {alphabet.known(label, name) for label in arguments.collection(given, name)}
        labels = tuple(label for label in alphabet.labels if label in chosen)
        return labels[0] if len(labels) == 1 else Choice(labels)
    return alphabet.known(value, name)


def _side(places: Sequence[UserInput] | None, length: int, alphabet: Alphabet, name: str) -> Side:
    """Return a side of this length. One that is ``None`` allows every label everywhere."""
    if places is None:
        return (_place(Choice(alphabet.labels), alphabet, name),) * length
    if all(type(place) is int and place in alphabet.index for place in places):
        return tuple([alphabet.labels[alphabet.index[place]] for place in places])
    # A long side has few distinct entries, and each is read once.
    known: dict[int, Hashable] = {}
    for j, place in enumerate(places, 1):
        if id(place) not in known:
            known[id(place)] = _place(place, alphabet, f"place {j} of the {name} boundary")
    return tuple([known[id(place)] for place in places])


def _length(lengths: Mapping[str, int], one: str, other: str, keyword: str) -> int:
    """Return the number of rows or of columns, on which all that tell it must agree."""
    names = f"the {one} and {other} boundaries"
    if one in lengths and other in lengths and lengths[one] != lengths[other]:
        raise ValueError(f"{names} have unequal lengths: {lengths[one]} and {lengths[other]}")
    for side in (one, other):
        if side in lengths and lengths.get(keyword, lengths[side]) != lengths[side]:
            raise ValueError(
                f"{keyword}={lengths[keyword]} was given, but the {side} boundary has "
                f"{lengths[side]} {keyword}"
            )
    for source in (one, other, keyword, f"listed {keyword}"):
        if source in lengths:
            return lengths[source]
    raise ValueError(
        f"{names} are both None, so their length is unknown: give {keyword}=, or [None] * length"
    )


def _size(
    weights: UserInput, sides: Mapping[str, UserInput], closed: Mapping[str, UserInput], size: Size
) -> tuple[int, int]:
    """Return the numbers of rows and columns. ``closed`` has the K-matrices that were given."""
    lengths = {name: len(side) for name, side in sides.items() if side is not None}
    for keyword, value in zip(("rows", "columns"), size):
        if value is not None:
            lengths[keyword] = arguments.integer(value, keyword)
    # If no side tells the size, a list of tables or of K-matrices may.
    for name, matrices in closed.items():
        if not isinstance(matrices, KMatrix):
            lengths["listed rows"] = len(matrices) * (1 if name == "diagonal" else 2)
    if isinstance(weights, (list, tuple)):
        lengths["listed rows"] = len(weights)
        widths = [len(row) for row in weights if isinstance(row, (list, tuple))]
        if widths:
            lengths["listed columns"] = widths[0]
    if "diagonal" in closed and lengths:
        # A triangle is half of a square, so either length tells the other.
        known = next(iter(lengths.values()))
        lengths.setdefault("listed rows", known)
        lengths.setdefault("listed columns", known)
    rows = _length(lengths, "left", "right", "rows")
    columns = _length(lengths, "top", "bottom", "columns")
    if "diagonal" in closed and rows != columns:
        raise ValueError(f"a diagonal needs a square, not {rows} rows and {columns} columns")
    return rows, columns


def _given_matrices(value: UserInput, name: str) -> KMatrix | tuple[KMatrix, ...]:
    """Return one K-matrix, or a list of them."""
    if isinstance(value, KMatrix):
        return value
    if not arguments.is_list(value):
        raise TypeError(f"{name} must be a KMatrix or a list of them, not {arguments.brief(value)}")
    value = arguments.sequence(value, name)
    for k, K in enumerate(value, 1):
        if not isinstance(K, KMatrix):
            raise TypeError(f"entry {k} of {name} must be a KMatrix, not {arguments.brief(K)}")
    return tuple(value)


def _places(side: UserInput, name: str) -> tuple[UserInput, ...]:
    """Return the places of a side. An iterator over labels becomes a set, which can be reread."""
    places = arguments.sequence(side, name)
    distinct = {id(place): place for place in places if type(place) is not int}
    sets = {
        key: set(arguments.collection(place, name))
        for key, place in distinct.items()
        if isinstance(place, Iterator)
    }
    return tuple(sets.get(id(place), place) for place in places) if sets else places


def _has_turns(side: UserInput) -> bool:
    """Tell whether a side was given as a K-matrix, or as a list with one."""
    items = side if isinstance(side, (list, tuple)) else [side]
    return any(isinstance(item, KMatrix) for item in items)


def _check_combination(
    sides: Mapping[str, UserInput], closed: Mapping[str, UserInput], periodic: str | None
) -> None:
    """Refuse geometries that cannot be combined, and labels for a side that is closed."""
    turns = [name for name in closed if name != "diagonal"]
    if "diagonal" in closed and turns:
        raise ValueError("a diagonal cannot be combined with U-turns")
    if "diagonal" in closed and periodic:
        raise ValueError(f"a diagonal cannot be combined with periodic={periodic!r}")
    if turns and "left" in PERIODIC[periodic]:
        raise ValueError("U-turns cannot be combined with periodic rows")
    for name, side in sides.items():
        if side is not None and name in PERIODIC[periodic]:
            raise ValueError(f"periodic={periodic!r} leaves no {name} boundary: leave it out")
        if side is not None and "diagonal" in closed and name in BELOW_THE_DIAGONAL:
            raise ValueError(f"a model with a diagonal has no {name} boundary: leave it out")


def _closure(closed: Mapping[str, UserInput], rows: int, periodic: str | None) -> Closure:
    """Return the closure, with a K-matrix for each pair of rows or each row."""
    lists = {}
    for name, given in closed.items():
        if name != "diagonal" and rows == 0:
            continue  # without rows there is nothing to join
        if name != "diagonal" and rows % 2:
            raise ValueError(f"U-turns need an even number of rows, not {rows}")
        count = rows if name == "diagonal" else rows // 2
        lists[name] = (given,) * count if isinstance(given, KMatrix) else given
        if len(lists[name]) != count:
            what = "rows" if name == "diagonal" else "pairs of rows"
            raise ValueError(
                f"{name}= has {len(given)} K-matrices, but the model has {count} {what}"
            )
    return Closure(lists.get("left"), lists.get("right"), lists.get("diagonal"), periodic)


def _check_labels(closure: Closure, layout: Layout, alphabet: Alphabet) -> None:
    """Refuse a K-matrix with a label that the model lacks, or that the row which it meets lacks."""
    for K in closure.k_matrices():
        for label in K._labels:
            if label not in alphabet:
                raise ValueError(
                    f"the K-matrix has the label {arguments.brief(label)}, which the rows lack: "
                    f"theirs are {arguments.brief(list(alphabet.labels))}"
                )
    if isinstance(layout, BoltzmannWeights):
        return
    for side, turns in closure.turns().items():
        for r, row in enumerate(cast(Rows, layout)):
            pair, position = divmod(r, 2)
            tables = tables_of([row])
            known = Alphabet.of(tables) if tables else alphabet
            lacking = [ends[position] for ends in turns[pair] if ends[position] not in known]
            if lacking:
                raise ValueError(
                    f"the K-matrix on the {side} has the label {arguments.brief(lacking[0])}, "
                    f"which row {r + 1} lacks: its labels are {arguments.brief(list(known.labels))}"
                )


def read(
    weights: UserInput,
    given: Sequence[UserInput],
    diagonal: UserInput = None,
    periodic: UserInput = None,
    size: Size = (None, None),
) -> Description:
    """Return the model that the arguments of ``VertexModel`` describe."""
    if isinstance(weights, Description):
        return weights
    if arguments.is_list(weights):
        weights = [
            arguments.sequence(row, "a row of tables") if arguments.is_list(row) else row
            for row in arguments.sequence(weights, "the weights")
        ]
    elif not (isinstance(weights, BoltzmannWeights) or callable(weights)):
        raise TypeError(
            "the weights must be BoltzmannWeights, a list of them or a function of (row, column), "
            f"not {arguments.brief(weights)}"
        )
    if periodic is not None:
        arguments.option(periodic, "periodic", ("rows", "columns", "both"))
    sides: dict[str, UserInput] = dict.fromkeys(SIDES)
    closed = {} if diagonal is None else {"diagonal": _given_matrices(diagonal, "diagonal")}
    for name, side in zip(SIDES, given):
        if not (side is None or isinstance(side, KMatrix)):
            places = list(side) if isinstance(side, str) else side
            side = _places(places, f"the {name} boundary")
        if not _has_turns(side):
            sides[name] = side
        elif name in ("left", "right"):
            closed[name] = _given_matrices(side, f"the {name} boundary")
        else:
            raise ValueError(f"U-turns join rows, on the left or the right, and not at the {name}")
    _check_combination(sides, closed, periodic)
    rows, columns = _size(weights, sides, closed, size)
    budget.check(max(rows, 1) * max(columns, 1), "this grid")
    closure = _closure(closed, rows, periodic)
    layout = _layout(weights, rows, columns, "diagonal" in closed)
    tables = tables_of(layout)
    if not tables:
        tables = [_table_of_labels(list(sides.values()), closure)]
        has_places = rows * columns > 0 and not (rows == 1 and "diagonal" in closed)
        layout = layout if has_places else tables[0]
    alphabet = Alphabet.of(tables)
    _check_labels(closure, layout, alphabet)
    lengths = rows, columns, rows, columns
    boundary = tuple(_side(sides[x], length, alphabet, x) for x, length in zip(SIDES, lengths))
    return Description(layout, boundary, closure, tuple(tables))
