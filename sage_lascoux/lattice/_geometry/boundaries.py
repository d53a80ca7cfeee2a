"""The tables and the sides of a vertex model, read from what users give."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from collections.abc import Set as AbstractSet
from dataclasses import dataclass
from typing import Union, cast

from sage.rings.integer_ring import ZZ

from ..._border import arguments
from ..._border.aliases import UserInput
from ..._kernel import budget
from .._tables.edge_labels import Alphabet
from ..weights import BoltzmannWeights

SIDES = ("left", "top", "right", "bottom")

#: One table for all places, or rows with a table for each place.
Layout = Union[BoltzmannWeights, Sequence[Sequence[BoltzmannWeights]]]
#: For each place of a side, its label or a ``Choice``.
Side = tuple[Hashable, ...]


@dataclass(frozen=True)
class Choice:
    """The labels allowed at one place of a side, if they are not just one."""

    labels: tuple[Hashable, ...]

    def __repr__(self) -> str:
        return f"one of {list(self.labels)}"


def allowed(place: Hashable) -> tuple[Hashable, ...]:
    """Return the labels that a place of a side allows."""
    return place.labels if isinstance(place, Choice) else (place,)


def tables_of(layout: Layout) -> list[BoltzmannWeights]:
    """Return the distinct tables, in the order in which they first occur."""
    if isinstance(layout, BoltzmannWeights):
        return [layout]
    # Objects are told apart by identity first, which is much quicker than by their hashes.
    rows = {id(row): row for row in cast(Sequence[Sequence[BoltzmannWeights]], layout)}.values()
    tables = {id(table): table for row in rows for table in row}
    return list(dict.fromkeys(tables.values()))


def _not_a_table(value: UserInput, name: str) -> TypeError:
    return TypeError(f"{name} must be BoltzmannWeights, not {arguments.brief(value)}")


def _layout(weights: UserInput, rows: int, columns: int) -> Layout | None:
    """Return the layout that a user means, or ``None`` if it has no table at all."""
    if isinstance(weights, BoltzmannWeights):
        return weights
    if callable(weights):
        weights = [[weights(r, c) for c in range(1, columns + 1)] for r in range(1, rows + 1)]
    if len(weights) != rows:
        raise ValueError(f"the weights are for {len(weights)} rows, but the sides have {rows}")
    layout = []
    # Rows that have the same tables become one object, and are checked once.
    known: dict[tuple[int, ...], tuple[BoltzmannWeights, ...]] = {}
    for r, row in enumerate(weights, 1):
        if not isinstance(row, (list, tuple)):
            if not isinstance(row, BoltzmannWeights):
                raise _not_a_table(row, f"the weights of row {r}")
            row = [row] * columns
        if len(row) != columns:
            raise ValueError(f"row {r} has {len(row)} tables, but there are {columns} columns")
        key = tuple(map(id, row))
        if key not in known:
            for c, table in enumerate(row, 1):
                if not isinstance(table, BoltzmannWeights):
                    raise _not_a_table(table, f"the weights at ({r}, {c})")
            known[key] = tuple(row)
        layout.append(known[key])
    distinct = tables_of(layout)
    if not distinct:
        return None
    return tuple(layout) if len(distinct) > 1 else distinct[0]


def _table_of_labels(sides: Sequence[UserInput]) -> BoltzmannWeights:
    """Return a table with no vertex, for a grid without any. It has the labels of the sides."""
    labels: set[Hashable] = set()
    for side in sides:
        for place in side or ():
            if isinstance(place, AbstractSet):
                labels.update(place)
            elif place is not None:
                labels.add(place)
    return BoltzmannWeights({(label,) * 4: 0 for label in labels}, ZZ["z"].gen())


def _place(value: UserInput, alphabet: Alphabet, name: str) -> Hashable:
    """Return the label at one place of a side, or the ``Choice`` that a set or ``None`` means."""
    if value not in alphabet and (value is None or isinstance(value, (AbstractSet, Choice))):
        given = value.labels if isinstance(value, Choice) else value
        if given is None:
            given = alphabet.labels
        chosen = {alphabet.known(label, name) for label in given}
        labels = tuple(label for label in alphabet.labels if label in chosen)
        return labels[0] if len(labels) == 1 else Choice(labels)
    return alphabet.known(value, name)


def _side(places: Sequence[UserInput] | None, length: int, alphabet: Alphabet, name: str) -> Side:
    """Return a side of this length. One that is ``None`` allows every label everywhere."""
    if places is None:
        return (_place(Choice(alphabet.labels), alphabet, name),) * length
    # A long side has few distinct entries, and each is read once.
    known: dict[int, Hashable] = {}
    for j, place in enumerate(places, 1):
        if id(place) not in known:
            known[id(place)] = _place(place, alphabet, f"place {j} of the {name} boundary")
    return tuple([known[id(place)] for place in places])


def _length(sides: Mapping[str, UserInput], one: str, other: str, otherwise: int | None) -> int:
    """Return the length of two opposite sides, or ``otherwise`` if both are ``None``."""
    lengths = [len(sides[name]) for name in (one, other) if sides[name] is not None]
    names = f"the {one} and {other} boundaries"
    if len(set(lengths)) > 1:
        raise ValueError(f"{names} have unequal lengths: {lengths[0]} and {lengths[1]}")
    if lengths:
        return lengths[0]
    if otherwise is None:
        raise ValueError(f"{names} are both None, so their length is unknown: give [None] * length")
    return otherwise


def read(
    weights: UserInput, given: Sequence[UserInput]
) -> tuple[Layout, list[tuple[Hashable, ...]]]:
    """Return the layout of the tables, and the four sides."""
    if not (isinstance(weights, (BoltzmannWeights, list, tuple)) or callable(weights)):
        raise TypeError(
            "the weights must be BoltzmannWeights, a list of them or a function of (row, column), "
            f"not {arguments.brief(weights)}"
        )
    sides: dict[str, UserInput] = {}
    for name, side in zip(SIDES, given):
        if isinstance(side, str):
            side = list(side)
        sides[name] = None if side is None else arguments.sequence(side, f"the {name} boundary")
    # If no side tells the size, a list of tables may.
    is_listed = isinstance(weights, (list, tuple))
    widths = [len(row) for row in weights if isinstance(row, (list, tuple))] if is_listed else []
    rows = _length(sides, "left", "right", len(weights) if is_listed else None)
    columns = _length(sides, "top", "bottom", widths[0] if widths else None)
    budget.check(rows * columns, "this grid")
    layout = _layout(weights, rows, columns)
    if layout is None:
        layout = _table_of_labels(list(sides.values()))
    alphabet = Alphabet.of(tables_of(layout))
    lengths = rows, columns, rows, columns
    return layout, [_side(sides[x], length, alphabet, x) for x, length in zip(SIDES, lengths)]
