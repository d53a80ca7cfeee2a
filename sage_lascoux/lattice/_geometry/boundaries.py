"""The tables and the sides of a vertex model, read from what users give."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from collections.abc import Set as AbstractSet
from dataclasses import dataclass
from typing import Any

from sage.rings.integer_ring import ZZ

from ..._border import arguments
from ..._kernel import budget
from .._tables.edge_labels import Alphabet
from ..weights import BoltzmannWeights

SIDES = ("left", "top", "right", "bottom")

#: One table for all places, or rows with a table for each place.
Layout = Any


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
    rows = {id(row): row for row in layout}.values()
    return list(dict.fromkeys({id(table): table for row in rows for table in row}.values()))


def _not_a_table(value: Any, name: str) -> TypeError:
    return TypeError(f"{name} must be BoltzmannWeights, not {arguments.brief(value)}")


def _layout(weights: Any, rows: int, columns: int) -> Layout:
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
    return tuple(layout) if distinct[1:] else distinct[0]


def _table_of_labels(sides: Sequence[Any]) -> BoltzmannWeights:
    """Return a table with no vertex, for a grid without any. It has the labels of the sides."""
    labels: set[Hashable] = set()
    for side in sides:
        for place in side or ():
            if isinstance(place, AbstractSet):
                labels.update(place)
            elif place is not None:
                labels.add(place)
    return BoltzmannWeights({(label,) * 4: 0 for label in labels}, ZZ["z"].gen())


def _place(value: Any, alphabet: Alphabet, name: str) -> Hashable:
    if value not in alphabet and (value is None or isinstance(value, (AbstractSet, Choice))):
        given: Any = alphabet.labels if value is None else getattr(value, "labels", value)
        chosen = {alphabet.known(label, name) for label in given}
        labels = tuple(label for label in alphabet.labels if label in chosen)
        return labels[0] if len(labels) == 1 else Choice(labels)
    return alphabet.known(value, name)


def _side(places: Sequence[Any], alphabet: Alphabet, name: str) -> tuple[Hashable, ...]:
    # A long side has few distinct entries, and each is read once.
    known: dict[int, Hashable] = {}
    for j, place in enumerate(places, 1):
        if id(place) not in known:
            known[id(place)] = _place(place, alphabet, f"place {j} of the {name} boundary")
    return tuple([known[id(place)] for place in places])


def _length(sides: Sequence[Any], first: int, otherwise: int | None) -> int:
    lengths = [len(side) for side in sides[first::2] if side is not None]
    names = f"the {SIDES[first]} and {SIDES[first + 2]} boundaries"
    if len(set(lengths)) > 1:
        raise ValueError(f"{names} have unequal lengths: {lengths[0]} and {lengths[1]}")
    if lengths:
        return lengths[0]
    if otherwise is None:
        raise ValueError(f"{names} are both None, so their length is unknown: give [None] * length")
    return otherwise


def read(weights: Any, given: Sequence[Any]) -> tuple[Layout, list[tuple[Hashable, ...]]]:
    """Return the layout of the tables, and the four sides."""
    if not (isinstance(weights, (BoltzmannWeights, list, tuple)) or callable(weights)):
        raise TypeError(
            "the weights must be BoltzmannWeights, a list of them or a function of (row, column), "
            f"not {arguments.brief(weights)}"
        )
    sides = [
        None
        if side is None
        else arguments.sequence(
            list(side) if isinstance(side, str) else side, f"the {name} boundary"
        )
        for name, side in zip(SIDES, given)
    ]
    listed = weights if isinstance(weights, (list, tuple)) else None
    widths = [len(row) for row in listed or () if isinstance(row, (list, tuple))]
    size = (
        _length(sides, 0, None if listed is None else len(listed)),
        _length(sides, 1, next(iter(widths), None)),
    )
    budget.check(size[0] * size[1], "this grid")
    layout = _layout(weights, *size)
    if layout is None:
        layout = _table_of_labels(sides)
    alphabet, boundary = Alphabet.of(tables_of(layout)), []
    for k, (name, side) in enumerate(zip(SIDES, sides)):
        if side is None:
            boundary.append((_place(Choice(alphabet.labels), alphabet, name),) * size[k % 2])
        else:
            boundary.append(_side(side, alphabet, name))
    return layout, boundary
