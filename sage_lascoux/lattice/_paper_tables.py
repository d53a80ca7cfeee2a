"""
The L- and R-matrices of the five-vertex models, and the coloring of a state by them.

The color c_k is the label k, so a smaller label is a larger color. A model is described by two
sets of pairs (P, q) of colors with P the larger: those that may cross, and those that touch in
the manner of b1' rather than b1.

The last three functions are the bijection between uncolored states and Gelfand-Tsetlin patterns.
They and ``color`` work on the labels of all vertical or of all horizontal edges of a state, as a
list of rows.
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._kernel import budget
from .weights import BoltzmannWeights, RMatrix

Pairs = frozenset[tuple[int, int]]
Edges = Sequence[Sequence[int]]


class PairRules(NamedTuple):
    """The pairs of colors that may cross, and those that have the vertex b1'."""

    crossing: Pairs
    primed: Pairs


def pair_rules(model: str, left_boundary: Sequence[int]) -> PairRules:
    """Return the rules of the model 'atom', 'lascoux' or 'lascoux_prime'."""
    budget.check(budget.OBJECT_COST * len(left_boundary) ** 2, "the table of this many colors")
    pairs = frozenset(combinations(sorted(left_boundary), 2))
    if model == "lascoux":
        apart = pairs.intersection(combinations(left_boundary, 2))
        return PairRules(crossing=pairs - apart, primed=apart)
    return PairRules(crossing=pairs, primed=pairs if model == "lascoux_prime" else frozenset())


@lru_cache(maxsize=64)
def boltzmann_weights(colors: int, crossing: Pairs, primed: Pairs) -> BoltzmannWeights:
    """Return the L-matrix."""
    beta, z = PolynomialRing(ZZ, ["beta", "z"]).gens()
    one = z.parent().one()
    table = {(0, 0, 0, 0): one}
    for d in range(1, colors + 1):
        table[0, 0, d, d] = 1 + beta * z
        table[d, 0, d, 0] = z
        table[d, d, 0, 0] = table[d, d, d, d] = one
    for P, q in combinations(range(1, colors + 1), 2):
        table[(P, P, q, q) if (P, q) in primed else (q, q, P, P)] = one
        if (P, q) in crossing:
            table[q, P, q, P] = one
    return BoltzmannWeights(table, z)


def r_matrix(colors: int, crossing: Pairs, primed: Pairs) -> RMatrix:
    """Return the R-matrix."""
    beta, zi, zj = PolynomialRing(ZZ, ["beta", "zi", "zj"]).gens()
    usual = (1 + beta * zi) * zj
    mirrored = (1 + beta * zj) * zi
    table = {(0, 0, 0, 0): usual}
    for d in range(1, colors + 1):
        table[d, d, d, d] = table[0, d, d, 0] = usual
        table[0, d, 0, d] = (zj - zi) * zj
        table[d, 0, 0, d] = (1 + beta * zj) * zj
    for P, q in combinations(range(1, colors + 1), 2):
        is_primed = (P, q) in primed
        table[q, P, P, q] = usual if is_primed else mirrored
        table[P, q, q, P] = mirrored if is_primed else usual
        if (P, q) in crossing:
            table[P, q, P, q] = zj - zi
    return RMatrix(table, zi, zj)


def color(
    table: BoltzmannWeights, vertical: Edges, horizontal: Edges, boundary: Edges, upward: bool
) -> tuple[Edges, Edges] | None:
    """
    Color the nonzero edges of a state, or return ``None`` if the table has no vertex for that.

    The sweep takes its colors from the top and right of ``boundary``, or if it is ``upward`` from
    the bottom and left, and leaves the other two sides as they come out.
    """
    left, top, right, bottom = boundary
    vertices: list[Sequence[int]] = list(table)
    if upward:
        vertical = _half_turn(vertical)
        horizontal = _half_turn(horizontal)
        top = bottom[::-1]
        right = left[::-1]
        vertices = [(c, d, a, b) for a, b, c, d in vertices]
    # The colors that come in, and which of the other two edges have a strand, decide a vertex.
    outcome = {(b, c, bool(a), bool(d)): (a, d) for a, b, c, d in vertices}
    down = [list(top)]
    across = []
    for r, label in enumerate(right):
        row = [label]
        below = []
        for c in reversed(range(len(top))):
            known = down[r][c], row[-1], bool(horizontal[r][c]), bool(vertical[r + 1][c])
            if known not in outcome:
                return None
            on_left, on_bottom = outcome[known]
            row.append(on_left)
            below.append(on_bottom)
        across.append(row[::-1])
        down.append(below[::-1])
    return (_half_turn(down), _half_turn(across)) if upward else (down, across)


def _half_turn(edges: Edges) -> Edges:
    """Return edges as they lie when the picture is turned upside down."""
    return [row[::-1] for row in edges[::-1]]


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
