"""The map between five-vertex states and Gelfand-Tsetlin patterns, on plain data."""

from __future__ import annotations

from collections.abc import Hashable, Sequence


def entering(parts: Sequence[int], columns: int) -> list[int]:
    """Return the row of edges in which strand k is in the column k + (k-th part from the end)."""
    edges = [0] * columns
    for k, part in enumerate(reversed(parts), 1):
        edges[part + k - 1] = k
    return edges


def rows_of_edges(vertical: Sequence[Sequence[Hashable]]) -> list[list[int]]:
    """Return the rows of the pattern of a state, from its vertical edges."""
    rows = []
    for edges in vertical[:-1]:
        columns = [c for c, label in enumerate(edges) if label]
        rows.append([c - k for k, c in enumerate(columns)][::-1])
    return rows


def edges_of_rows(
    rows: Sequence[Sequence[int]], columns: int
) -> tuple[list[list[int]], list[list[int]]]:
    """Return vertical and horizontal edges that are nonzero where the state of a pattern is."""
    vertical = [entering(row, columns) for row in (*rows, ())]
    horizontal = []
    for above, below in zip(vertical, vertical[1:]):
        row = [1]
        for a, b in zip(above, below):
            # A strand that comes in from above runs to the left, and one that leaves has come from
            # the right.
            row.append(row[-1] - (1 if a else 0) + (1 if b else 0))
        horizontal.append(row)
    return vertical, horizontal
