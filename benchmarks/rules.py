"""The rule of Shimozono and Yu, and the products of the dual Grothendieck functions."""

from __future__ import annotations

import random
from typing import Any

from sage.all import ZZ

import sage_lascoux as sl

from .measure import Time, agree, note, speedup, timed

_draw = random.Random(0).sample
#: Permutations whose Grothendieck polynomials are expanded in Lascoux polynomials.
WORK = {
    "L(G[1,4,3,2,10,9,8,7,6,5])": [[1, 4, 3, 2, 10, 9, 8, 7, 6, 5]],
    "L(G[w]) for 50 random w in S_5": [_draw(range(1, 6), 5) for _ in range(50)],
    "L(G[w]) for 50 random w in S_8": [_draw(range(1, 9), 8) for _ in range(50)],
}


def expansions(permutations: list[list[int]]) -> Time:
    def bases() -> tuple[Any, Any]:
        A = sl.AsymmetricPolynomials(ZZ)
        return A.grothendieck(), A.lascoux()

    return timed(lambda G, L: [len(L(G[w])) for w in permutations], list, bases)


def rules() -> None:
    for name, permutations in WORK.items():
        note(name, expansions(permutations))
    large = expansions([[2, 1, 5, 4, 3, 11, 10, 9, 8, 7, 6]])
    note(f"L(G[2,1,5,4,3,11,10,9,8,7,6]), {large.value[0]} terms", large)

    def element() -> tuple[Any]:
        # With beta = 1 the coefficients are integers, which suits Sage's Schur functions best.
        return (sl.StableGrothendieckFunctions(ZZ, beta=1).dual()[4, 3, 2, 1],)

    ours = timed(lambda x: x * x, len, element)
    by_schur = timed(lambda x: x.parent()(x.to_symmetric_function() ** 2), len, element)
    agree(ours, by_schur)
    speedup(f"g_4321 squared, {ours.value} terms, against Sage's Schur basis", ours, by_schur, 3)
