"""Models that are not rectangles, and the operators with a parameter t."""

from __future__ import annotations

from typing import Any

import sage_lascoux as sl
from sage_lascoux._kernel.compiled import sums
from sage_lascoux.lattice._geometry import lifting

from .lattice import DOWN_RIGHT, ICE, domain_walls, z
from .measure import Time, agree, fraction, note, timed

SIX = 0, 1, 3, 2, 5, 4


def ice(vertices: Any = DOWN_RIGHT) -> Any:
    return sl.BoltzmannWeights(dict.fromkeys(vertices, 1), z)


def symmetric(n: int) -> Any:
    K = sl.KMatrix({(a, b): 1 for a in (0, 1) for b in (0, 1)}, z)
    return sl.VertexModel(ice(), top=[1] * n, right=[1] * n, diagonal=K)


def u_turns(n: int) -> Any:
    K = sl.KMatrix({(0, 0): 1, (1, 1): 1}, z)
    return sl.VertexModel([ice(), ice(ICE)] * n, [0, 1] * n, [1] * n, K, [0] * n)


def step(model: Any) -> Time:
    """Return the time of a sweep for each frontier that meets a vertex of the model itself."""
    sweep = model._enumerator.quickest
    lift = model._lift

    def is_vertex(row: int, column: int) -> bool:
        return lift.uses[lift.layout[row][column]].name == lifting.VERTEX

    sizes: dict[int, int] = {}
    sums.total(sweep.plan, watch=lambda done, size, _: sizes.update({done: size}))
    frontiers = sum(size for done, size in sizes.items() if is_vertex(*sweep.places[done]))
    print(f"    {model}: at most {max(sizes.values())} frontiers")
    return timed(lambda: sums.total(sweep.plan)).per(frontiers)


def finished_terms() -> tuple[Any, Any]:
    f = sl.hall_littlewood_polynomial(SIX)
    return f.parent(), {tuple(e): int(c) for e, c in f.dict().items()}


def boundaries() -> None:
    # The sizes are those at which the three models are about equally wide.
    rectangle = step(domain_walls(18))
    fraction("a step with U-turns, against a rectangle", step(u_turns(17)), rectangle, 2)
    diagonal = step(symmetric(24))
    fraction("a step with a diagonal, against a rectangle", diagonal, rectangle, 2)
    # Domain walls fix the number of paths, so their steps share edges. Paths may enter this one.
    entering = sl.VertexModel(ice(), None, [0] * 16, [0] * 16, None)
    fraction("the same, against a rectangle with two free sides", diagonal, step(entering), 2)
    note("counting symmetric matrices of size 20", timed(lambda: symmetric(20).cardinality()))
    torus = timed(lambda: sl.VertexModel(ice(), rows=10, columns=10, periodic="both").cardinality())
    note("counting ice on the 10 x 10 torus", torus)

    def size(f: Any) -> int:
        return f.number_of_terms()

    ours = timed(lambda: sl.hall_littlewood_polynomial(SIX), size)
    intake = timed(lambda ring, terms: ring(terms), size, finished_terms)
    agree(ours, intake)
    fraction(f"Hall-Littlewood of 013254, {ours.value} terms, against the intake", ours, intake, 3)
