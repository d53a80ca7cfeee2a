"""The map between five-vertex states and Gelfand-Tsetlin patterns, on plain data."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any


def entering(parts: Sequence[int], columns: int) -> list[int]:
    """Return the row of edges in which strand k is in the column k + (k-th part from the end)."""
    edges = [0] * columns
    for k, part in enumerate(reversed(parts), 1):
        edges[part + k - 1] = k
    return edges


def rows_of_edges(vertical: Sequence[Sequence[Any]]) -> list[list[int]]:
    """Return the rows of the pattern of a state, from its vertical edges."""
    columns = ([c for c, label in enumerate(row) if label] for row in vertical)
    return [[c - k for k, c in enumerate(row)][::-1] for row in columns][:-1]


def edges_of_rows(
    rows: Sequence[Sequence[int]], columns: int
) -> tuple[list[list[int]], list[list[int]]]:
    """Return vertical and horizontal edges that are nonzero where the state of a pattern is."""
    vertical = [entering(row, columns) for row in (*rows, ())]
    horizontal = []
    for above, below in zip(vertical, vertical[1:]):
        row = [1]
        for a, b in zip(above, below):
            row.append(row[-1] - bool(a) + bool(b))
        horizontal.append(row)
    return vertical, horizontal
