"""The conditions for integrability, against the solver at points on and off each component."""

import itertools
import random
import time

import models
import pytest
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from sage.all import GF, QQ, SR, QQbar, QuadraticField, matrix, prod, sqrt
from sage.rings.qqbar import number_field_elements_from_algebraics

from sage_lascoux import (
    BoltzmannWeights,
    ColoredFiveVertexModel,
    TermLimitError,
    solve_yang_baxter,
    term_limit,
    yang_baxter_conditions,
)
from sage_lascoux._kernel import interrupts, progress

P = QQ["a, b, c, d, e, f, g, h, beta, y, z"]
a, b, c, d, e, f, g, h, beta, y, z = P.gens()


def table(text, *weights, column=None):
    vertices = [tuple(map(int, word)) for word in text.split()]
    return BoltzmannWeights(dict(zip(vertices, weights)), z, column)


def colored(colors):
    model = ColoredFiveVertexModel([], range(1, colors + 1))
    weights = {key: P(x) for key, x in model.boltzmann_weights().to_dict().items()}
    for large, small in itertools.combinations(range(1, colors + 1), 2):
        weights[small, small, large, large] = a + b * z
        weights[small, large, small, large] = c + d * z
    return BoltzmannWeights(weights, z)


SIX = "0000 1111 0101 1010 1001 0110"
FIVE = table("0000 0011 1010 1100 1111", 1, a + b * z, z, 1, 1)
FERMIONS = table(SIX, 1, a * z, b, z, c * z, 1)
EIGHT_UNKNOWNS = table(SIX, 1 + a * z, b + c * z, d + e * z, f + z, g + h * z, 1)
KNOWN = {
    "five": (FIVE, [a - 1]),
    "fermions": (FERMIONS, [a + b - c]),
    "two colors": (colored(2), [a - 1, b, d]),
    "three colors": (colored(3), [a - 1, b, d]),
}


def at(L, point):
    return L.subs({x: value for x, value in point.items() if x in L.base_ring().gens()})


def has_invertible_r(L, other=None, **options):
    """Ask the solver, and try a combination of its answers at numbers."""
    draw = random.Random(1)
    solutions = solve_yang_baxter(L, other, **options)
    if not solutions:
        return False
    general = sum(draw.randrange(1, 10**6) * R.matrix() for R in solutions)
    values = [draw.randrange(1, 10**6) for _ in general.base_ring().gens()]
    return matrix([[x(*values) for x in row] for row in general]).is_invertible()


def general_point(ideal, draw):
    """Cut the variety with random hyperplanes until points are left, and take one."""
    ring = ideal.ring()
    while True:
        free = draw.sample(ring.gens(), int(ideal.dimension()))
        cut = ideal + [x - draw.randrange(2, 60) for x in free]
        if cut.dimension() == 0:
            point = cut.variety(QQbar)[0]
            _, values, _ = number_field_elements_from_algebraics(list(point.values()), minimal=True)
            return {P(str(x)): value for x, value in zip(point, values)}


def compare_with_solver(L, other=None, values=(-1, 0, 1, 2), **options):
    """Return the ideals, once the solver has agreed with them at many points."""
    draw = random.Random(0)
    rows = [L] if other is None else [L, other]
    ideals = yang_baxter_conditions(L, other, **options)
    for ideal in ideals:
        assert ideal.is_prime()
        assert not any(smaller < ideal for smaller in ideals)
        point = general_point(ideal, draw)
        assert has_invertible_r(*(at(row, point) for row in rows), **options)
    # Small values often meet special cases, so a component that was lost would show here.
    for _ in range(25):
        point = {x: QQ(draw.choice(values)) for x in P.gens()[:-2]}
        special = [at(row, point) for row in rows]
        is_on = any(all(P(x).subs(point) == 0 for x in ideal.gens()) for ideal in ideals)
        if not is_on and all(len(x) == len(row) for x, row in zip(special, rows)):
            assert not has_invertible_r(*special, **options), point
    return ideals


@pytest.mark.parametrize("name", KNOWN)
def test_known_answers(name):
    L, generators = KNOWN[name]
    [ideal] = compare_with_solver(L)
    assert ideal == ideal.ring().ideal(generators)
    assert ideal.ring().base_ring() is QQ
    assert "z" not in ideal.ring().variable_names()


@pytest.mark.slow
def test_eight_unknowns():
    ideals = compare_with_solver(EIGHT_UNKNOWNS)
    assert [ideal.dimension() for ideal in ideals] == [5, 4, 4]
    L = EIGHT_UNKNOWNS
    free = L[0, 0, 0, 0] * L[1, 1, 1, 1] + L[0, 1, 0, 1] * L[1, 0, 1, 0] - L[1, 0, 0, 1]
    assert all(ideals[0].ring()(P(x)) in ideals[0] for x in free.polynomial(z).coefficients())


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_random_tables(seed):
    draw = random.Random(seed)
    choices = [1, 1, z, z, a, b * z, c + z, 1 + a * z, b, c * z]
    vertices = (SIX + " 0011 1100").split()[: draw.choice([6, 6, 7])]
    if draw.random() < 0.4:
        vertices.remove(draw.choice(["0101", "1010"]))
    weights = [a * z, b + z, *draw.choices(choices, k=len(vertices) - 2)]
    draw.shuffle(weights)
    compare_with_solver(table(" ".join(vertices), *weights))


def test_all_values_and_none():
    [ideal] = yang_baxter_conditions(table("0000 0011 1010 1100 1111", 1, 1 + a * z, z, 1, 1))
    assert ideal.is_zero()
    assert compare_with_solver(table("0000 0011 1010 1100 1111", 1, 2 + a * z, z, 1, 1)) == []
    assert yang_baxter_conditions(at(FERMIONS, {a: 1, b: 2, c: 3})) == [QQ.ideal(0)]
    assert yang_baxter_conditions(at(FERMIONS, {a: 1, b: 2, c: 4})) == []


def test_nonzero():
    for nonzero in ([a + b - c], (a + b - c) * a, {SR(a + b - c)}, iter([a / (a + b - c)])):
        assert yang_baxter_conditions(FERMIONS, nonzero=nonzero) == []
    assert yang_baxter_conditions(FERMIONS, nonzero=[a - 1, 2]) == yang_baxter_conditions(FERMIONS)


def test_a_denominator_may_not_vanish():
    scaled = {key: x / (a + b - c) for key, x in FERMIONS.to_dict().items()}
    assert yang_baxter_conditions(BoltzmannWeights(scaled, z)) == []


def test_a_column_parameter_is_no_unknown():
    L = table(SIX, 1, z + a * y, b, z + y, c * z + d * y, 1, column=y)
    [ideal] = compare_with_solver(L)
    # This is the table of Bump, McNamara and Nakasuji for factorial Schur polynomials.
    assert ideal == ideal.ring().ideal([a + b, c - 1 - b, d])


def test_two_kinds_of_row():
    gamma = table(SIX, 1, z, 2, z, 3 * z, 1)
    delta = table(SIX, z, 1, a * z, 1, b * z, 1)
    [ideal] = compare_with_solver(gamma, delta)
    assert ideal == ideal.ring().ideal([b - a - 1])


def test_a_truncated_table():
    weights = {}
    for k in range(3):
        weights[0, k, 0, k], weights[1, k, 1, k] = 1, z
        if k < 2:
            weights[0, k, 1, k + 1], weights[1, k + 1, 0, k] = z, [a, b][k]
    L = BoltzmannWeights(weights, z)
    [ideal] = compare_with_solver(L, truncated=[2])
    assert ideal.dimension() == 1
    assert [ideal] != yang_baxter_conditions(L)


@pytest.mark.parametrize(
    ("L", "nonzero", "message"),
    [
        (models.ice([0.5] * 6), (), "exact weights"),
        (table("0000", QuadraticField(2).gen() * z), (), "rational coefficients"),
        (BoltzmannWeights({(0, 0, 0, 0): GF(5)["a"].gen()}), (), "rational coefficients"),
        (FERMIONS, [a, z], "entry 2 of nonzero has z"),
        (FERMIONS, [d], "entry 1 of nonzero has d"),
        (FERMIONS, [0.5 * a], "entry 1 of nonzero must have rational"),
        (FERMIONS, [sqrt(2) + SR(a)], "entry 1 of nonzero must have rational"),
        (FERMIONS, [0], "entry 1 of nonzero is 0"),
        (FERMIONS, ["a"], "entry 1 of nonzero"),
        (FERMIONS.to_dict(), (), "L must be BoltzmannWeights"),
    ],
)
def test_bad_input(L, nonzero, message):
    with pytest.raises((TypeError, ValueError), match=message):
        yang_baxter_conditions(L, nonzero=nonzero)


def test_work_that_cannot_fit_is_refused():
    before = term_limit()
    term_limit(150)
    try:
        with pytest.raises(TermLimitError, match="fix some unknowns"):
            yang_baxter_conditions(EIGHT_UNKNOWNS)
    finally:
        term_limit(before)


@pytest.mark.slow
def test_a_process_that_outgrows_its_memory_dies_alone():
    with progress.Task("work"), pytest.raises(MemoryError, match="has died"):
        interrupts.apart(lambda: len(prod([sum(P.gens()) + 1] * 30).dict()), most_bytes=2**25)
    assert len(yang_baxter_conditions(FERMIONS)) == 1


@pytest.mark.slow
@pytest.mark.parametrize("seconds", [0.02, 0.1, 0.3])
def test_an_interrupt_leaves_sage_sound(seconds):
    began = time.monotonic()
    with pytest.raises(AlarmInterrupt):
        alarm(seconds)
        while time.monotonic() < began + 60:
            yang_baxter_conditions(EIGHT_UNKNOWNS)
    cancel_alarm()
    [ideal] = yang_baxter_conditions(FERMIONS)
    assert ideal.gens() == [a + b - c]
