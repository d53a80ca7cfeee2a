"""Sums in doubles, in number fields and in several variables, and sums for a whole side."""

import random
from collections import defaultdict

import models
import pytest
from sage.all import (
    AA,
    CBF,
    CC,
    CDF,
    GF,
    QQ,
    RBF,
    RDF,
    RR,
    SR,
    ZZ,
    CyclotomicField,
    I,
    NumberField,
    QQbar,
    QuadraticField,
    RealField,
    UniversalCyclotomicField,
    exp,
    pi,
    sqrt,
)

import sage_lascoux as sl
from sage_lascoux._border.specialization import Given
from sage_lascoux._kernel import budget
from sage_lascoux.lattice._transfer import engine, partition_sums

a, b, c, y, z = ZZ["a, b, c, y, z"].gens()
x = QQ["x"].gen()
SIX = sl.BoltzmannWeights(dict(zip(models.ICE, [a, a, b * z, b * z, c, c])), z)


def walls(n, table=SIX):
    return sl.VertexModel(table, [1] * n, [1] * n, [0] * n, [0] * n)


def random_model(seed, size=(5, 6), pool=(1, 2, a, b * z, c + y, a * z + 1)):
    """A model with a table for each row, which need not conserve its labels."""
    draw = random.Random(seed)
    rows, columns = size
    labels = range(draw.choice([2, 2, 3]) if rows * columns < 40 else 2)
    vertices = {v for p in labels for q in labels for v in [(p, q, p, q), (p, q, q, p)]}
    vertices |= {tuple(draw.choice(labels) for _ in range(4)) for _ in range(seed % 3)}
    always = {(0, 0, 0, 0): a * b * c * y}
    tables = [
        sl.BoltzmannWeights({**{v: draw.choice(pool) for v in sorted(vertices)}, **always}, z, y)
        for _ in range(2)
    ]
    top = [draw.choice(labels) for _ in range(columns)]
    left = [draw.choice([0, {0, 1}]) for _ in range(rows)]
    return sl.VertexModel([draw.choice(tables) for _ in range(rows)], left, top, [0] * rows)


def values_for(V, value):
    rows, columns = V.dimensions()
    return {
        "parameters": {"a": value(), "b": value(), "c": value()},
        "variables": [value() for _ in range(rows)],
        "column_variables": [value() for _ in range(columns)],
    }


def by_runner(V, **values):
    sums = partition_sums._ring_sums(V._evaluation(Given(**values)), V._lattice.ordered)
    return sums.get((), 0)


@pytest.fixture
def only_the_kernel(monkeypatch):
    """Return a function that fails if a sum goes to the Python runner."""

    def total(V, **values):
        with monkeypatch.context() as patch:
            patch.setattr(partition_sums, "_ring_sums", None)
            return V.partition_function(**values)

    return total


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("field", [RDF, RR, CDF, CC, float, complex], ids=str)
def test_doubles_against_the_runner(only_the_kernel, seed, field):
    V, draw = random_model(seed, (17, 4)), random.Random(seed)
    is_complex = field in (CDF, CC, complex)

    def value():
        real = draw.uniform(0.5, 2)
        return field(complex(real, draw.uniform(0, 0.01))) if is_complex else field(real)

    values = values_for(V, value)
    found, expected = only_the_kernel(V, **values), by_runner(V, **values)
    assert found.parent() is expected.parent() and expected != 0
    assert abs(found / expected - 1) < 1e-12


@pytest.mark.parametrize("field", [RR, RDF, CC, CDF], ids=str)
def test_doubles_neither_overflow_nor_underflow(only_the_kernel, field):
    # The weight of each state has the same power of z in every row, if it is a factor of all.
    table = sl.BoltzmannWeights({v: z * k for k, v in enumerate(models.ICE, 1)}, z)
    V = walls(10, table)
    exact = V.partition_function(variables=[1] * 10)
    for big in (field(2) ** 900, field(2) ** -900):
        found = only_the_kernel(V, variables=[big] * 5 + [1 / big] * 5)
        assert found.parent() is field and abs(found / exact - 1) < 1e-12
    found = only_the_kernel(V, variables=[field(2) ** 900] * 10)
    if field in (RDF, CDF):
        assert found.real() == RDF("inf")
    else:
        assert abs(found / 2**90000 / exact - 1) < 1e-12


@pytest.mark.parametrize("bits", [150, 700, 5000])
def test_doubles_that_no_one_scale_can_hold(bits):
    exact = [QQ(2) ** (bits * (-1) ** (k // 3)) for k in range(9)]
    parameters = {"a": 1, "b": 3, "c": 2}
    expected = walls(9).partition_function(parameters=parameters, variables=exact)
    found = walls(9).partition_function(parameters=parameters, variables=map(RR, exact))
    assert abs(found / RR(expected) - 1) < 1e-12


def test_a_long_strip_is_rescaled(only_the_kernel):
    V = sl.VertexModel(SIX, [0] * 3000, [1, 0, 0], [0] * 3000)
    ones = [1] * 3000
    for scale in (QQ(1) / 1024, QQ(1024)):
        exact = {"a": scale, "b": scale, "c": scale / 2}
        floats = {name: RR(value) for name, value in exact.items()}
        expected = V.partition_function(parameters=exact, variables=ones)
        assert abs(only_the_kernel(V, parameters=floats, variables=ones) / expected - 1) < 1e-10


def test_other_precisions_never_pass_through_doubles():
    exact = {"a": QQ(1) / 3, "b": -QQ(1) / 7, "c": QQ(2)}
    V, ones = walls(9), [1] * 9
    expected = V.partition_function(parameters=exact, variables=ones)

    def at(field):
        parameters = {name: field(value) for name, value in exact.items()}
        return V.partition_function(parameters=parameters, variables=ones)

    assert abs(at(RealField(200)) / expected - 1) < 2**-170
    assert at(RBF).contains_exact(expected) and at(CBF).contains_exact(expected)
    assert at(RBF).rad() > 0
    nan = V.partition_function(parameters={**exact, "a": RR("nan")}, variables=ones)
    assert nan.is_NaN()


FIELDS = [
    QuadraticField(2),
    CyclotomicField(7),
    NumberField(3 * x**3 + x / 2 - 5, "theta"),
    NumberField(x - 3, "three"),
]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("field", FIELDS, ids=lambda field: str(field.degree()))
def test_number_fields_against_the_runner(only_the_kernel, seed, field):
    V, draw = random_model(seed, (4, 4)), random.Random(seed)

    def value():
        return field([QQ(draw.randint(-3, 3)) / draw.randint(1, 3) for _ in range(field.degree())])

    values = values_for(V, value)
    found = only_the_kernel(V, **values)
    assert found == by_runner(V, **values)
    # SageMath 9.5 lets a field of degree 1 coerce to QQ.
    assert found.parent() is field or (field.degree(), found.parent()) == (1, QQ)


ALGEBRAIC = [
    (sqrt(2), 1 + sqrt(3)),
    (SR(I), SR(2)),
    (exp(2 * pi * I / 5), I),
    (AA(2).sqrt(), AA(2).nth_root(3)),
    (QQbar.zeta(3), QQbar(5).sqrt()),
    (UniversalCyclotomicField().gen(3), UniversalCyclotomicField().gen(4) + 1),
]


@pytest.mark.parametrize("pair", ALGEBRAIC, ids=str)
def test_algebraic_values_stay_exact_in_their_own_ring(only_the_kernel, pair):
    p, q = pair
    general = walls(5).partition_function(variables=[1] * 5)
    found = only_the_kernel(walls(5), parameters={"a": p, "b": 1, "c": q}, variables=[1] * 5)
    assert found.parent() is p.parent()
    assert abs(CC(found) / general(CC(p), 1, CC(q)) - 1) < 1e-12


def test_values_that_are_not_algebraic_are_left_as_they_are():
    general = walls(5).partition_function(variables=[1] * 5)
    found = walls(5).partition_function(parameters={"a": pi, "b": 1, "c": 2}, variables=[1] * 5)
    assert found.expand() == general(pi, 1, 2)


@pytest.mark.parametrize("seed", range(6))
def test_polynomials_in_many_variables(seed):
    V = random_model(seed, (3, 3), pool=(1, -1, a, -(2**70) * b * z, c - y, a * z + 1))
    assert V.partition_function() == V.partition_function("states") == by_runner(V)
    zeros = {"parameters": {"a": 0}}
    assert V.partition_function(**zeros) == by_runner(V, **zeros)


def side_of(state, side):
    down, across = state.vertical_edges(), state.horizontal_edges()
    if side in ("top", "bottom"):
        return tuple(down[0 if side == "top" else -1])
    return tuple(row[0 if side == "left" else -1] for row in across)


def by_states(V, side, **values):
    sums = defaultdict(int)
    for state in V:
        sums[side_of(state, side)] += state.weight(**values)
    return {labels: total for labels, total in sums.items() if total}


K = sl.KMatrix({(0, 0): 1, (1, 1): z, (0, 1): 2}, z)
OPEN = {
    "left": [
        sl.VertexModel(SIX, top=[1, {0, 1}], rows=3),
        sl.VertexModel(SIX, None, [1], K, rows=2),
    ],
    "top": [sl.VertexModel(SIX, [1, 0], columns=3), sl.VertexModel(SIX, diagonal=K, rows=3)],
    "right": [
        sl.VertexModel([[SIX, None], [SIX, SIX]], [1, 0], right=[{0, 1}, 0]),
        sl.VertexModel(SIX, [1, 0], periodic="columns", columns=2),
        sl.VertexModel(SIX, [1, {0, 1}], columns=0),
    ],
    "bottom": [
        sl.VertexModel(SIX, K, [1, 0], K, rows=2),
        sl.VertexModel(SIX, top=[1, 0, 0], rows=2, periodic="rows"),
        sl.VertexModel(SIX, [1], [0] * 39 + [1], [0]),
        sl.VertexModel(SIX, [1, 1], [0, 0], [0, 0], [1, 0]),
        sl.VertexModel(SIX, top=[1, {0, 1}], rows=0),
    ],
}
RINGS = [ZZ(2), QQ(1) / 3, GF(3)(2), x + 1, QuadraticField(2).gen(), GF(9).gen(), RDF(0.5), None]


@pytest.mark.parametrize("has_kernel", [True, False])
@pytest.mark.parametrize("side", OPEN)
def test_the_sums_for_a_side(monkeypatch, side, has_kernel):
    if not has_kernel:
        monkeypatch.setattr(engine, "sums", None)
    for V in OPEN[side]:
        for value in RINGS:
            values = {}
            if value is not None:
                rows = V.dimensions()[0]
                values = {"parameters": {"a": value, "b": 1, "c": -1}, "variables": [2] * rows}
            found = V.partition_functions(side, **values)
            assert found == by_states(V, side, **values), (V, value)
            assert list(found) == sorted(found)
            assert sum(found.values()) == V.partition_function(**values)


def test_a_side_gives_the_branching_rule_of_a_grothendieck_polynomial():
    U = sl.FiveVertexModel([3, 1], 3)
    sides = U.boundary()
    table = U.boltzmann_weights()
    beta, *variables = ZZ["beta, z1, z2, z3"].gens()
    first = sl.VertexModel(table, [1], sides["top"], [0])
    total = 0
    for labels, factor in first.partition_functions("bottom", beta=beta, variables=["z1"]).items():
        shape = [k - j for j, k in enumerate(k for k, label in enumerate(labels) if label)]
        rest = sl.symmetric_grothendieck_polynomial(shape[::-1], 2, variables=variables[1:])
        total += factor * rest
    assert total == sl.symmetric_grothendieck_polynomial([3, 1], 3)


def test_bad_sides_and_too_many_sums(monkeypatch):
    with pytest.raises(ValueError, match="periodic rows has no labels on its left"):
        OPEN["bottom"][1].partition_functions("left")
    with pytest.raises(ValueError, match="side"):
        walls(2).partition_functions("north")
    V = sl.VertexModel(SIX, rows=1, columns=14)
    monkeypatch.setattr(budget, "terms", 20_000)
    with pytest.raises(sl.TermLimitError):
        V.partition_functions("bottom", parameters={"a": 1, "b": 1, "c": 1}, variables=[1])
