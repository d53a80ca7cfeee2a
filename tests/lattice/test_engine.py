"""The compiled lattice engine against the Python runner, and against known values."""

import hashlib
import itertools
import random
from functools import partial

import models
import processes
import pytest
from sage.all import GF, QQ, ZZ, AlternatingSignMatrices, Zmod, prod

from sage_lascoux import (
    BoltzmannWeights,
    BumplessPipeDreams,
    ColoredFiveVertexModel,
    FiveVertexModel,
    PipeDreams,
    VertexModel,
    grothendieck_polynomial,
)
from sage_lascoux._border.specialization import Given
from sage_lascoux._kernel.lattice import sums
from sage_lascoux.lattice._transfer import engine, partition_sums

t, y, z = ZZ["t, y, z"].gens()


def random_model(seed):
    """A model that conserves its labels, with a table for each row, and weights that cancel."""
    draw = random.Random(seed)
    colors, rows, columns, paths = draw.choice(
        [(1, 4, 6, 3), (3, 3, 5, 3), (40, 3, 4, 3), (2, 3, 70, 2)]
    )
    labels = range(colors + 1)
    vertices = {x for a in labels for b in labels for x in [(a, b, a, b), (a, b, b, a)]}
    pool = [1, -1, 1, -1, z, -z, t - y, 2**70 * t, 1 - t * z, 3]
    tables = [
        BoltzmannWeights({x: draw.choice(pool) for x in sorted(vertices)}, z, y) for _ in range(2)
    ]
    top = [draw.randint(1, colors) for _ in range(paths)] + [0] * (columns - paths)
    right = [draw.choice([0, None]) for _ in range(rows)]
    bottom = [0, *top[:-1]] if columns < 10 else top[::-1]
    return VertexModel([draw.choice(tables) for _ in range(rows)], [0] * rows, top, right, bottom)


x, u, v = ZZ["x"].gen(), *QQ["u, v"].gens()
VALUES = [
    lambda k: ZZ(k - 3),
    lambda k: QQ(k - 2) / (k + 1),
    lambda k: GF(2**61 - 1)(-k),
    lambda k: Zmod(2**64 + 2)(3**k),
    lambda k: Zmod(6)(k),
    lambda k: (-x) ** (k % 3) - k,
    lambda k: [u / 3, 1 - v, 2][k % 3] * u**0,
    lambda k: GF(5)["x"]([k, 1]),
]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(16))
def test_the_kernel_against_the_python_runner(seed):
    V = random_model(seed)
    rows, columns = V.dimensions()
    runner = V._lattice.ordered.narrowed
    count = runner.paths.count()
    assert V.cardinality() == count > 0
    for rank in {0, count // 3, count - 1}:
        state = V._from_path(runner.paths.unrank(rank))
        assert V._enumerator.unrank(rank) == state and V.rank(state) == rank
    for value in VALUES[seed % 2 :: 2]:
        given = {
            "variables": [value(k) for k in range(rows)],
            "column_variables": [value(k % 5 + 7) for k in range(columns)],
            "parameters": {"t": value(5)},
        }
        found = V.partition_function(**given)
        expected = partition_sums._ring_sums(V._evaluation(Given(**given)), runner)[()]
        assert found == expected and found.parent() is expected.parent()


def test_without_the_kernel_the_runner_gives_the_same(monkeypatch):
    def answers(seed):
        V = random_model(seed)
        V = type.__call__(VertexModel, V._description)  # with nothing remembered
        ones = [1] * len(V.boundary()["top"])
        at = partial(V.partition_function, variables=[2, 3, 4, 5], column_variables=ones)
        assert V.random_element() in V
        return V.cardinality(), repr(V.last()), at(), at(parameters={"t": GF(7)(3)})

    compiled = [answers(seed) for seed in range(4)]
    monkeypatch.setattr(engine, "sums", None)
    assert [answers(seed) for seed in range(4)] == compiled


@pytest.mark.parametrize("n", [1, 2, 7, 13, 17])
def test_domain_walls_are_alternating_sign_matrices(n):
    V = models.domain_walls(n)
    assert V.cardinality() == AlternatingSignMatrices(n).cardinality()
    if n < 17:
        assert V.rank(V.unrank(V.cardinality() // 3)) == V.cardinality() // 3


def test_tokuyamas_formula_at_a_size_that_needs_the_kernel():
    n, gamma = 12, models.gamma_and_delta()[0]
    V = VertexModel(gamma, [0] * n, [1] * n, [1] * n, [0] * n)
    for values in ([QQ(k) / (k - 20) for k in range(1, n + 1)], list(map(GF(101), range(n)))):
        f = V.partition_function(variables=values)
        (parameter,) = f.parent().gens()
        assert f == prod(a + parameter * b for a, b in itertools.combinations(values, 2))
        assert V.partition_function(variables=values, parameters={"t": -3}) == f(-3)


def test_a_pole_or_a_negative_weight_matters_only_in_a_state():
    table = BoltzmannWeights({(0, 0, 0, 0): z, (1, 0, 1, 0): 1 / (z - 1), (0, 1, 0, 1): -z}, z)
    V = VertexModel(table, [0, 1], [0], [0, 1], [0])
    assert V.partition_function(variables=[1, 3]) == QQ(1) / 2
    assert V.random_element(variables=[1, 3]) == V.first()
    with pytest.raises(ValueError, match="denominator"):
        V.partition_function(variables=[3, 1])
    with pytest.raises(ValueError, match="negative in row 2"):
        V.random_element(variables=[3, 0])


def families():
    colored = ColoredFiveVertexModel([3, 2, 1], [3, 4, 1, 2], "lascoux")
    yield from (colored, colored.marked_states(), FiveVertexModel([3, 1], 4))
    yield from (colored.marked_states(excess=2), colored.marked_states(weight=[2, 2, 2, 2]))
    yield from (FiveVertexModel([3, 1], 4).marked_states(excess=3), models.iwahori((2, 1, 0), None))
    for make, excess in itertools.product((PipeDreams, BumplessPipeDreams), (None, 0, 1, 2)):
        yield make([2, 1, 6, 5, 4, 3], excess)


def digest_of_the_orders():
    plain = [[x._plain() for x in family] for family in families()]
    return hashlib.sha256(repr(plain).encode()).hexdigest()[:16]


def test_the_order_of_iteration_is_that_of_the_release():
    assert digest_of_the_orders() == "1944e839a3fe2847"  # from commit bcbf06d


@pytest.mark.parametrize("family", list(families()), ids=lambda family: repr(family)[:40])
def test_ranks_follow_iteration(family):
    elements = list(iter(family))
    assert (
        len(elements) == family.cardinality() > 0
        and family._enumerator.unrank(len(elements)) is None
    )
    for rank, element in list(enumerate(elements))[:: len(elements) // 40 + 1]:
        assert family.rank(element) == rank and family._enumerator.unrank(rank) == element


def test_pipe_dreams_are_counted_alike_by_transition_and_by_the_transfer_matrix():
    for seed in range(5):
        w = random.Random(seed).sample(range(1, 13), 12)
        for make, excess, beta in [
            (PipeDreams, None, 1),
            (PipeDreams, 0, 0),
            (BumplessPipeDreams, 0, 0),
        ]:
            family = make(w, excess)
            value = grothendieck_polynomial(w, beta=beta, variables=[1] * 12)
            assert family.cardinality() == sums.total(family._enumerator.ranked.plan) == value


@pytest.mark.slow
def test_work_that_will_not_fit_is_refused_before_it_takes_the_memory():
    processes.run("""
        import models, processes
        from sage.all import *
        from sage_lascoux import *
        V, gamma = models.domain_walls(30), models.gamma_and_delta()[0]
        W = VertexModel(gamma, [0] * 19, [1] * 19, [1] * 19, [0] * 19)
        before = processes.peak_memory()
        for work, advice in [
            (V.cardinality, "algorithm='cftp'"),
            (V.partition_function, "algorithm='cftp'"),
            (lambda: models.domain_walls(25).unrank(99), "algorithm='cftp'"),
            (lambda: V.random_element(algorithm="transfer"), "algorithm='cftp'"),
            (lambda: models.domain_walls(30, models.ice([9, 9, 1, 1, 1, 1])).random_element(
                weighted=True), "is not monotone"),
            (lambda: W.partition_function(variables=[10**3000] * 19, parameters={"t": 2}), "GF(p)"),
        ]:
            try:
                work()
            except TermLimitError as error:
                assert "GiB" in str(error) and advice in str(error), error
            else:
                raise AssertionError(advice)
        assert processes.peak_memory() - before < 1 << 30
    """)
