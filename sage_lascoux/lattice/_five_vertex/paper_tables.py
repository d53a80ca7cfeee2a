"""
The L- and R-matrices of the five-vertex models, and the coloring of a state by them.

The color c_k is the label k, so a smaller label is a larger color. A model is described by two
sets of pairs (P, q) of colors with P the larger: those that may cross, and those that touch in
the manner of b1' rather than b1.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..._kernel import budget
from ..weights import BoltzmannWeights, RMatrix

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
