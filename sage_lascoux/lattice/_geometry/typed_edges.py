"""The edges of a state as a user typed them: reading them, and saying where they are wrong."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Sequence

from ..._border import arguments
from ..._border.aliases import UserInput
from .._tables.edge_labels import Alphabet
from .._tables.table import Table
from .boundaries import SIDES, Closure, Side, allowed

Edges = list[tuple[Hashable, ...]]


def _rows(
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


def read(
    vertical: UserInput,
    horizontal: UserInput,
    size: tuple[int, int],
    alphabet: Alphabet,
    has_diagonal: bool = False,
) -> tuple[Edges, Edges]:
    """Return the vertical and the horizontal edges. The first argument may be the pair of both."""
    if horizontal is None:
        pair = arguments.sequence(vertical, "a state")
        if len(pair) != 2:
            raise ValueError("a state is given by its vertical and its horizontal edges")
        vertical, horizontal = pair
    rows, columns = size
    lacking = range(rows + 1) if has_diagonal else [0] * (rows + 1)
    down = _rows(vertical, "the vertical edges", lacking, columns, alphabet)
    across = _rows(horizontal, "the horizontal edges", lacking[1:], columns + 1, alphabet)
    return down, across


def ends(down: Edges, across: Edges) -> dict[str, Sequence[Hashable]]:
    """Return the labels on each side."""
    left = [row[0] for row in across]
    right = [row[-1] for row in across]
    return dict(zip(SIDES, (left, down[0], right, down[-1])))


def check_sides(
    found: dict[str, Sequence[Hashable]], boundary: Sequence[Side], closed: Collection[str] = ()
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


def check_closure(found: dict[str, Sequence[Hashable]], closure: Closure) -> None:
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


def check_vertex(vertex: tuple[Hashable, ...], table: Table | None, row: int, column: int) -> None:
    """Refuse the labels at a place, counted from 0, if its table or hole does not admit them."""
    left, top, right, bottom = vertex
    if table is None:
        if (left, top) != (right, bottom):
            raise ValueError(
                f"row {row + 1}, column {column + 1} has no vertex, so both lines must pass "
                f"through, but its (left, top, right, bottom) is {vertex}"
            )
    elif vertex not in table._weights:
        raise ValueError(
            f"the vertex in row {row + 1}, column {column + 1} is not admissible: "
            f"its (left, top, right, bottom) is {vertex}"
        )


def check_diagonal(vertex: tuple[Hashable, ...], K: Table, row: int) -> None:
    """Refuse the labels at a place of the diagonal, counted from 0, if they have no weight."""
    _, top, right, _ = vertex
    if (top, right) not in K._weights:
        raise ValueError(
            f"the place on the diagonal in row {row + 1} is not admissible: "
            f"its (top, right) is {(top, right)}"
        )
