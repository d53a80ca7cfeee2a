"""The lattice engine and the samplers. Each time includes the making of the model."""

from __future__ import annotations

import random
from collections.abc import Callable
from typing import Any

import numpy
from sage.all import GF, QQ, ZZ, AlternatingSignMatrices, set_random_seed

import sage_lascoux as sl

from .measure import Time, agree, fraction, memory, memory_growth, note, speedup, timed

t, z = ZZ["t, z"].gens()
ICE = [(0, 0, 0, 0), (1, 1, 1, 1), (0, 1, 0, 1), (1, 0, 1, 0), (1, 1, 0, 0), (0, 0, 1, 1)]
DOWN_RIGHT = [(0, 0, 0, 0), (1, 1, 1, 1), (0, 1, 0, 1), (1, 0, 1, 0), (1, 0, 0, 1), (0, 1, 1, 0)]
#: The chances that a lone path goes straight down, and straight to the right.
DOWN, RIGHT = QQ(1) / 5, QQ(3) / 5


def domain_walls(n: int) -> Any:
    table = sl.BoltzmannWeights(dict.fromkeys(ICE, 1), z)
    return sl.VertexModel(table, [1] * n, [1] * n, [0] * n, [0] * n)


def tokuyama(n: int) -> Any:
    table = sl.BoltzmannWeights(dict(zip(DOWN_RIGHT, [1, z, t, z, (1 + t) * z, 1])), z)
    return sl.VertexModel(table, [0] * n, [1] * n, [1] * n, [0] * n)


def stochastic(n: int) -> Any:
    weights = [1, 1, DOWN, RIGHT, 1 - RIGHT, 1 - DOWN]
    table = sl.BoltzmannWeights(dict(zip(DOWN_RIGHT, weights)), z)
    return sl.VertexModel(table, [1] * n, [0] * n, None, None)


def _value(n: int, parameter: Any, variable: Callable[[int], Any]) -> Any:
    variables = [variable(k) for k in range(1, n + 1)]
    return tokuyama(n).partition_function(parameters={"t": parameter}, variables=variables)


def _small() -> Any:
    return sl.ColoredFiveVertexModel([4, 2, 1], [2, 3, 1], "lascoux")


FIELD = GF(2**31 - 1)
#: Work that has no rival, and is timed alone.
WORK: dict[str, Callable[[], Any]] = {
    "Tokuyama at integers, n = 14": lambda: _value(14, 2, ZZ),
    "Tokuyama at fractions, n = 14": lambda: _value(14, QQ(2) / 3, lambda k: QQ(k) / (k + 1)),
    "Tokuyama modulo a prime, n = 14": lambda: _value(14, FIELD(2), FIELD),
    "its first weighted sample, n = 13": lambda: tokuyama(13).random_element(
        parameters={"t": 2}, variables=range(1, 14)
    ),
    "its polynomial in t, n = 14": lambda: tokuyama(14).partition_function(variables=[1] * 14),
    "counting the lascoux model of (0,2,1,...,10,9)": lambda: sl.ColoredFiveVertexModel(
        [0, 2, 1, 4, 3, 6, 5, 8, 7, 10, 9], "lascoux"
    ).cardinality(),
    "3 colored rows: count": lambda: _small().cardinality(),
    "3 colored rows: partition function": lambda: _small().partition_function(),
    "3 colored rows: list": lambda: _small().list(),
    "3 colored rows: sample": lambda: _small().random_element(),
    "4 rows of ice: rank 30": lambda: domain_walls(4).unrank(30),
    "4 rows of Tokuyama: value": lambda: _value(4, 2, ZZ),
    "4 rows of Tokuyama: partition function": lambda: tokuyama(4).partition_function(),
    "4 rows of Tokuyama: weighted sample": lambda: tokuyama(4).random_element(parameters={"t": 2}),
}


def dense_sweep(n: int) -> float:
    """Count domain walls in floating point, on an array over all frontiers, in place."""
    counts = numpy.zeros((2, 2**n))
    counts[0, -1] = 1
    for _ in range(n):
        counts[1], counts[0] = counts[0], 0
        for column in range(n):
            # The axes are the label in hand, the columns before, this one, and those after.
            view = counts.reshape(2, 2**column, 2, -1)
            view[0, :, 0] += view[1, :, 1]
            view[1, :, 1] = view[0, :, 0]
    return counts[0, 0]


def lattice() -> None:
    for name, work in WORK.items():
        note(name, timed(work))

    def digits(count: Any) -> str:
        return f"{float(count):.9e}"

    ours, dense = (
        timed(lambda: domain_walls(16).cardinality(), digits),
        timed(lambda: dense_sweep(16), digits),
    )
    agree(ours, dense)
    speedup("counting domain walls, n = 16, against dense NumPy", ours, dense, 1)
    note("counting domain walls, n = 22", timed(lambda: domain_walls(22).cardinality()))
    memory("the same, memory", memory_growth(lambda: domain_walls(22).cardinality()), 4096)

    def refusal() -> None:
        try:
            domain_walls(30).cardinality()
        except sl.TermLimitError:
            return
        raise AssertionError("not refused")

    fraction("refusing n = 30, in seconds", timed(refusal), Time(1), 2)
    for name, w, excess, beta in [
        ("of a random w in S_20", random.Random(0).sample(range(1, 21), 20), None, 1),
        ("reduced ones in S_17", [1, 3, 2, 7, 6, 5, 17, 4, *range(16, 7, -1)], 0, 0),
    ]:
        ones = {"beta": beta, "variables": [1] * len(w)}
        ours = timed(lambda w=w, excess=excess: sl.PipeDreams(w, excess).cardinality(), int)
        value = timed(lambda w=w, ones=ones: sl.grothendieck_polynomial(w, **ones), int)
        agree(ours, value)
        fraction(f"counting pipe dreams, {name}, against the value", ours, value, 2)


def python_loop(n: int) -> list[list[int]]:
    """Draw the vertical edges of the stochastic model, in floating point."""
    down, right, draw = float(DOWN), float(RIGHT), random.random
    rows = [[0] * n]
    for _ in range(n):
        left, row = 1, []
        for top in rows[-1]:
            if left == top or draw() < (right if left else down):
                row.append(top)
            else:
                row.append(left)
                left = top
        rows.append(row)
    return rows


def random_states() -> None:
    def sampled_once() -> tuple[Any, ...]:
        model = stochastic(1000)
        return model, model.random_element(weighted=True)

    loop = timed(lambda: python_loop(1000))
    first = timed(lambda: stochastic(1000).random_element(weighted=True))
    second = timed(lambda model, _: model.random_element(weighted=True), prepare=sampled_once)
    speedup("a first stochastic 1000 x 1000, against a Python loop", first, loop, 1)
    speedup("a second one", second, loop, 5)
    note(
        "its plot",
        timed(lambda _, S: S.plot().matplotlib().savefig("/dev/null"), prepare=sampled_once),
    )

    def each_seed(draw: Callable[[], Any], seeds: int) -> Time:
        """The time of coupling from the past is random, so take the mean over some seeds."""
        times = [timed(draw, prepare=lambda k=k: set_random_seed(k) or ()) for k in range(seeds)]
        return Time(sum(time.seconds for time in times) / seeds)

    ours = each_seed(lambda: domain_walls(30).random_element(), 5)
    theirs = each_seed(lambda: AlternatingSignMatrices(30).random_element(), 5)
    speedup("a uniform alternating sign matrix of size 30, against Sage", ours, theirs, 200)
    note("one of size 100", each_seed(lambda: domain_walls(100).random_element(), 3))
    small, large = (
        timed(lambda n=n: sl.PipeDreams(size=n).random_element().permutation()) for n in (500, 2000)
    )
    note("a uniform pipe dream of size 2000, and its permutation", large)
    fraction("the same per cell, against size 500", large.per(2000**2), small.per(500**2), 2)
