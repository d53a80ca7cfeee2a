"""Substitutions in tables, and factors on their edges."""

import itertools
import random

import models
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import (
    GF,
    QQ,
    RR,
    SR,
    ZZ,
    CyclotomicField,
    LaurentPolynomialRing,
    QQbar,
    dumps,
    loads,
    prod,
    sin,
    sqrt,
)

from sage_lascoux import (
    BoltzmannWeights,
    ColoredFiveVertexModel,
    FiveVertexModel,
    KMatrix,
    VertexModel,
    yang_baxter_failures,
)

t, z = ZZ["t, z"].gens()
y = ZZ["y"].gen()
MODEL = FiveVertexModel([1], 2)
L = BoltzmannWeights(dict(zip(models.ICE, [1, z, t, z + t, (1 + t) * z, 1])), z)
EVEN = [x for x in itertools.product([0, 1], repeat=4) if sum(x) % 2 == 0]


@pytest.mark.parametrize(
    "value", [0, -1, QQ((1, 2)), 0.5, y, 1 / y, CyclotomicField(3).gen(), GF(7)(3)]
)
def test_a_value_in_the_table_is_a_value_in_the_sum(value):
    expected = models.domain_walls(3, L).partition_function(parameters={"t": value})
    for table in (L.subs(t=value), L.subs({t: value}), L.subs({"t": value})):
        assert models.domain_walls(3, table).partition_function() == expected


def test_symbolic_values():
    assert L.subs(t=SR(y) + 1).to_dict() == L.subs(t=y + 1).to_dict()
    assert L.subs(t=sqrt(2))[0, 1, 0, 1] ** 2 == 2
    assert L.subs(t=QQbar(2).sqrt())[0, 1, 0, 1] ** 2 == 2
    assert L.subs(t=0.1)[0, 1, 0, 1] == RR(0.1)


def test_what_a_substitution_keeps_and_drops():
    assert L.subs() == L
    assert (0, 1, 0, 1) not in L.subs(t=0)
    assert L.subs({t: z, z: t})[1, 1, 0, 0] == (1 + z) * t
    table = BoltzmannWeights({("-", "+", "-", "+"): t, ("-",) * 4: z}, z, t, empty="-")
    changed = table.subs(t=0)
    assert changed == BoltzmannWeights({("+",) * 4: 0, ("-",) * 4: z}, z, t, empty="-")
    assert loads(dumps(changed)) == changed
    q, u = LaurentPolynomialRing(ZZ, "q, u").gens()
    assert BoltzmannWeights({(0,) * 4: u / q}, u).subs(q=2)[0, 0, 0, 0] * 2 == ZZ["u"].gen()


def test_the_other_kinds_of_table():
    R = MODEL.r_matrix()
    assert yang_baxter_failures(R.subs(beta=y**2), MODEL.boltzmann_weights().subs(beta=y**2)) == []
    assert yang_baxter_failures(R.subs(beta=1), MODEL.boltzmann_weights().subs(beta=2)) != []
    assert KMatrix({(0, 1): t + z, (1, 0): t}, z).subs(t=0) == KMatrix({(0, 1): z}, z)


def test_a_parameter_for_each_place():
    ts = ZZ["t1, t2, t3, t4"].gens()
    only = BoltzmannWeights({(0, 0, 0, 0): t + z}, z)
    V = VertexModel(lambda i, j: only.subs(t=ts[2 * i + j - 3]), [0, 0], [0, 0])
    assert V.partition_function(variables=[1, 2]) == prod(x + c for x, c in zip(ts, [1, 1, 2, 2]))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda: L.subs(q=1), "q is not one of the table's generators"),
        (lambda: L.subs({t: 1}, t=2), "t was given twice"),
        (lambda: L.subs([1, 2]), "must be a dict"),
        (lambda: L.subs(t="1"), "the value of t"),
        (lambda: L.subs(t=sin(SR(y))), "the value of t must be a polynomial"),
        (lambda: L.subs(t=1 / y).subs(y=0), "denominator of .* zero"),
        (lambda: L.is_gauge_equivalent(MODEL.r_matrix()), "not RMatrix"),
        (lambda: L.is_gauge_equivalent(L.subs(t=0.5)), "needs exact weights"),
    ],
)
def test_bad_input(change, message):
    with pytest.raises((TypeError, ValueError), match=message):
        change()


def certified(table, other):
    """Return the certificate, once it has been checked at each vertex."""
    is_equivalent, factors = table.is_gauge_equivalent(other, certificate=True)
    assert is_equivalent is table.is_gauge_equivalent(other) is True
    ring = factors[0][table.labels()[0]].parent()
    for vertex in table:
        product = prod(side[label] for side, label in zip(factors, vertex))
        assert product * ring(table[vertex]) == ring(other[vertex])
    return factors


def test_the_remark_on_motegi_and_sakai():
    beta, u = ZZ["beta, u"].gens()
    alpha = -1 / beta
    vertices = [(0, 0, 0, 0), (0, 0, 1, 1), (1, 1, 0, 0), (1, 0, 1, 0), (1, 1, 1, 1)]
    theirs = BoltzmannWeights(dict(zip(vertices, [u, 1, 1, alpha * u - 1 / u, alpha * u])), u)
    ours = MODEL.boltzmann_weights().subs(z=alpha - 1 / u**2)
    assert ours.is_gauge_equivalent(theirs)
    assert theirs.is_gauge_equivalent(ours)
    assert not MODEL.boltzmann_weights().subs(z=u).is_gauge_equivalent(theirs)


@given(st.integers(0, 10**6), st.integers(1, 4))
def test_random_factors_are_found(seed, colors):
    draw = random.Random(seed)
    table = ColoredFiveVertexModel([], range(1, colors + 1)).boltzmann_weights()
    beta, u = table.base_ring().gens()
    choices = [1, -2, u, 1 / u, beta + u]
    factors = [{x: draw.choice(choices) for x in table.labels()} for _ in range(4)]
    weights = {key: table[key] * prod(f[x] for f, x in zip(factors, key)) for key in table}
    certified(table, BoltzmannWeights(weights, u))


def test_the_invariants_of_six_vertices():
    # A vertex and its complement have each label once on each side.
    for weights in itertools.product([1, 2], repeat=6):
        a1, a2, b1, b2, c1, c2 = weights
        expected = a1 * a2 == b1 * b2 == c1 * c2
        assert models.ice().is_gauge_equivalent(models.ice(weights)) == expected
    assert L.is_gauge_equivalent(L.subs(t=0), certificate=True) == (False, None)


@pytest.mark.parametrize(
    ("value", "needs_root"),
    [(ZZ(4), False), (ZZ(3), True), (ZZ(-1), True), (t, True), (t**2 / 4, False), (2 * t**2, True)],
)
def test_a_root_is_adjoined_only_if_it_is_needed(value, needs_root):
    table = BoltzmannWeights(dict.fromkeys(EVEN, 1))
    other = BoltzmannWeights({key: value ** (sum(key) // 2) for key in EVEN})
    assert ("root1" in str(certified(table, other)[0][0].parent())) == needs_root


def test_the_gauges_of_other_tables():
    assert len(certified(KMatrix({(0, 1): 1, (1, 0): 1}), KMatrix({(0, 1): t, (1, 0): 2}))) == 2
    certified(MODEL.r_matrix(), MODEL.r_matrix())
    large = ColoredFiveVertexModel([], range(1, 11)).boltzmann_weights()
    scaled = {key: (key[0] + 2) * large[key] for key in large}
    certified(large, BoltzmannWeights(scaled, large.row_parameter()))
