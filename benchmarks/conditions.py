"""The conditions under which a table with unknown weights is integrable."""

from __future__ import annotations

import itertools
from typing import Any

from sage.all import QQ, PolynomialRing

import sage_lascoux as sl

from .lattice import tokuyama
from .measure import fraction, note, timed

*UNKNOWNS, z = PolynomialRing(QQ, [*"abcdefghijkl", "z"]).gens()


def six_vertices() -> tuple[Any]:
    a, b, c, d, e, f, g, h, *_ = UNKNOWNS
    table = {(0, 0, 0, 0): 1 + a * z, (1, 1, 1, 1): b + c * z, (0, 1, 0, 1): d + e * z}
    table.update({(1, 0, 1, 0): f + z, (1, 0, 0, 1): g + h * z, (0, 1, 1, 0): 1})
    return (sl.BoltzmannWeights(table, z),)


def colored(colors: int) -> tuple[Any]:
    """Return a colored table in which six kinds of vertex have unknown linear weights."""
    linear = [x + y * z for x, y in zip(UNKNOWNS[::2], UNKNOWNS[1::2])]
    table = {(0, 0, 0, 0): 1}
    for a in range(1, colors + 1):
        table[a, a, 0, 0] = 1
        table[0, 0, a, a], table[a, 0, a, 0], table[a, a, a, a] = linear[:3]
    for a, b in itertools.combinations(range(1, colors + 1), 2):
        table[b, b, a, a], table[b, a, b, a], table[a, a, b, b] = linear[3:]
    return (sl.BoltzmannWeights(table, z),)


def conditions() -> None:
    unit = timed(sl.solve_yang_baxter, len, lambda: (tokuyama(1).boltzmann_weights(),))
    ours = timed(sl.yang_baxter_conditions, len, six_vertices)
    fraction("conditions on 8 unknowns, against solving Tokuyama's table", ours, unit, 500)
    for colors in (2, 3):
        ours = timed(sl.yang_baxter_conditions, len, lambda k=colors: colored(k))
        note(f"conditions on 12 unknowns in {colors} colors, {ours.value} components", ours)
