"""Equivariant and quantum products, and single Schubert coefficients."""

from __future__ import annotations

import random
from typing import Any

from sage.all import ZZ

import sage_lascoux as sl

from . import peers
from .measure import agree, forked, memory, memory_growth, note, speedup, timed

#: For each kind of product: the arguments of our ring, and the function of schubmult.
RINGS = {
    "double Schubert": ({"beta": 0, "equivariant": True}, "schubmult_double"),
    "double Grothendieck": ({"equivariant": True}, "grothmult_double"),
    "quantum": ({"beta": 0, "quantum": True}, "schubmult_q_fast"),
}
#: The case of symfn's own benchmarks.
LARGE = (
    [1, 8, 2, 12, 9, 3, 4, 6, 11, 7, 5, 13, 10],
    [1, 12, 7, 3, 2, 11, 8, 6, 13, 10, 5, 9, 4],
    [9, 16, 12, 10, 4, 6, 5, 7, 13, 2, 3, 8, 1, 11, 14, 15],
)


def products(name: str, sizes: list[int]) -> None:
    options, rival = RINGS[name]
    draw = random.Random(0).sample
    pairs = [(draw(range(1, n + 1), n), draw(range(1, n + 1), n)) for n in sizes]

    def work(rings: Any) -> list[int]:
        return [len(rings[len(u)][u] * rings[len(u)][v]) for u, v in pairs]

    def make_rings() -> tuple[Any]:
        return ({n: sl.FlagVarietyRing(n, **options) for n in sizes},)

    ours, theirs = timed(work, list, make_rings), peers.package(rival, pairs)
    agree(ours, theirs)
    where = " to ".join(f"S_{n}" for n in sorted({min(sizes), max(sizes)}))
    speedup(f"{len(pairs)} {name} products in {where}, against schubmult", ours, theirs, 10)
    unexpanded = peers.package(f"{rival}, unexpanded", pairs)
    speedup("the same, against its unexpanded form", ours, unexpanded)


def nonzero_cases() -> list[Any]:
    """Draw u and v with three letters fewer, and w with the code of a monomial of their product."""
    S, rng = sl.AsymmetricPolynomials(ZZ).schubert(), random.Random(0)

    def exponents(w: list[int]) -> list[int]:
        family = sl.PipeDreams(w, excess=0)
        return family.unrank(rng.randrange(family.cardinality())).content()

    cases: list[Any] = []
    while len(cases) < 15:
        n = 12 + len(cases) // 3
        u, v = (rng.sample(range(1, n - 2), n - 3) for _ in range(2))
        [w] = S.from_code([a + b for a, b in zip(exponents(u), exponents(v))]).support()
        if len(w) <= n and S.structure_constant(u, v, w):
            cases.append((u, v, [int(x) for x in w]))
    return cases


def coefficients(name: str, cases: list[Any]) -> None:
    def work(S: Any) -> list[int]:
        return [int(S.structure_constant(*case)) for case in cases]

    ours = timed(work, list, lambda: (sl.AsymmetricPolynomials(ZZ).schubert(),))
    theirs = peers.package("schubert_coefficient", cases)
    agree(ours, theirs)
    speedup(f"{name}, against symfn", ours, theirs, 1)


def flags() -> None:
    for name in RINGS:
        products(name, [6] * 4 + [7] * 4 + [8] * 4)
    # One large pair can decide a sum, so the small pairs are also timed alone.
    for name in RINGS:
        products(name, [6] * 4)
    coefficients("15 nonzero coefficients in S_12 to S_16", forked(nonzero_cases))
    coefficients("the coefficient 18 in S_16", [LARGE])

    def at_ones() -> Any:
        w = [1, 3, 2, 8, 7, 6, 5, 19, 4, *range(18, 8, -1)]
        return sl.schubert_polynomial(w, variables=[1] * 19)

    note("a Schubert polynomial of S_19 at ones", timed(at_ones))
    memory("the same, memory", memory_growth(at_ones), 4096)
