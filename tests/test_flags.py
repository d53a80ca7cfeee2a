"""The ring of the flag variety, against fixed points, polynomials and symmetries."""

import itertools
import json
import random
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import GF, QQ, RR, ZZ, Permutation, Permutations, Zmod, dumps, loads, prod
from sage.all import TestSuite as Suite

from sage_lascoux import (
    AsymmetricPolynomials,
    FlagVarietyRing,
    TermLimitError,
    double_grothendieck_polynomial,
    grothendieck_polynomial,
)
from sage_lascoux._kernel import budget
from sage_lascoux._kernel.grothendieck import flag_products
from sage_lascoux._kernel.grothendieck.flag_products import Theory

OPTIONS = [
    {},
    {"beta": 0},
    {"equivariant": True},
    {"beta": 0, "equivariant": True},
    {"beta": 0, "quantum": True},
    {"beta": 0, "equivariant": True, "quantum": True},
    {"beta": -1, "equivariant": [2, 3, 5]},
    {"base_ring": GF(7), "beta": 0, "equivariant": [0, 1, 3], "quantum": [2, 0]},
]


def pairs(n, count=None):
    found = list(itertools.combinations_with_replacement(Permutations(n), 2))
    return found if count is None else random.Random(n).sample(found, count)


@pytest.mark.slow
@pytest.mark.parametrize("options", OPTIONS, ids=str)
def test_each_ring_is_a_sage_algebra(options):
    X = FlagVarietyRing(3, **options)
    Suite(X).run(raise_on_failure=True)
    x = X.an_element() ** 2
    assert loads(dumps(X)) is X
    assert loads(dumps(x)) == x == X.from_vector(x.to_vector())
    assert X.dimension() == 6
    assert X[2, 1] ** 11 == prod([X[2, 1]] * 11)
    assert X[2, 1] == X([2, 1, 3, 4]) == X.from_code([1])
    assert X(X[2, 1] * 2) / 2 == X[2, 1]
    for u, v, w in itertools.product(Permutations(3), repeat=3):
        assert (X[u] * X[v]) * X[w] == X[u] * (X[v] * X[w])
        assert X.structure_constant(u, X[v], w) == (X[v] * X[u])[w]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("n", "count", "beta", "y"),
    [
        (3, None, None, True),
        (4, None, 0, True),
        (4, 12, None, True),
        (4, None, -1, [2, 3, 5, 7]),
        (5, 150, 0, [2, 3, 5, 11, 23]),
        (5, 60, 2, [2, 3, 5, 11, 23]),
    ],
)
def test_products_restrict_to_products_at_every_fixed_point(n, count, beta, y):
    X = FlagVarietyRing(n, beta=beta, equivariant=y)
    at = {w: {v: X[w].restriction(v) for v in Permutations(n)} for w in Permutations(n)}
    for a, b in pairs(n, count):
        x = X[a] * X[b]
        for v in Permutations(n):
            assert sum(c * at[w][v] for w, c in x if at[w][v]) == at[a][v] * at[b][v]


@pytest.mark.slow
def test_restrictions_are_values_of_the_sum_over_pipe_dreams():
    y = [QQ(k) for k in (2, 3, 5, 7)]
    X = FlagVarietyRing(4, beta=3, equivariant=y)
    for w, v in itertools.product(Permutations(4), repeat=2):
        z = [-y[k - 1] / (1 + 3 * y[k - 1]) for k in v]
        options = {"variables": z, "column_variables": y, "algorithm": "pipe_dreams"}
        assert X[w].restriction(v) == double_grothendieck_polynomial(w, beta=3, **options)


@pytest.mark.parametrize("beta", [0, None])
def test_products_of_expanded_double_polynomials(beta):
    # The whole product of two permutations of 3 letters lies in S_5.
    X = FlagVarietyRing(5, beta=beta, equivariant=True)
    field = double_grothendieck_polynomial([1, 2, 3, 4, 5]).parent().fraction_field()

    def expanded(w):
        return field(double_grothendieck_polynomial(w, beta=beta))

    for u, v in pairs(3):
        assert sum(field(c) * expanded(w) for w, c in X[u] * X[v]) == expanded(u) * expanded(v)


@pytest.mark.parametrize("equivariant", [False, True])
def test_quantum_products_are_associative_and_lose_their_q_at_zero(equivariant):
    X = FlagVarietyRing(4, beta=0, equivariant=equivariant, quantum=True)
    classical = FlagVarietyRing(4, beta=0, equivariant=equivariant)
    for (u, v), (w, _) in zip(pairs(4, 40), pairs(4, 41)[::-1]):
        assert (X[u] * X[v]) * X[w] == X[u] * (X[w] * X[v])
        at_zero = (X[u] * X[v]).subs(q1=0, q2=0, q3=0)
        assert dict(at_zero) == dict(classical[u] * classical[v])


@pytest.mark.slow
def test_gromov_witten_invariants_are_symmetric_and_positive():
    X = FlagVarietyRing(4, beta=0, quantum=True)
    table = {(u, v): X[u] * X[v] for u, v in itertools.product(Permutations(4), repeat=2)}
    for u, v, w in itertools.combinations_with_replacement(Permutations(4), 3):
        orders = itertools.permutations([u, v, w])
        [invariant] = {table[a, b][c.complement()] for a, b, c in orders}
        assert all(c > 0 for c in invariant.coefficients())


def test_the_results_of_schubmult():
    """The file has products by schubmult 6.0.0, in its conventions, without terms outside S_n."""
    cases = json.loads((Path(__file__).parent / "data/schubmult.json").read_text())
    assert len(cases) == 17
    for case in cases:
        n, options = len(case["u"]), case["options"]
        X = FlagVarietyRing(n, **options)
        base = X.base_ring()
        # In cohomology its y are the negatives of ours.
        signs = {str(x): -x for x in base.gens() if str(x)[0] == "y" and "beta" in options}
        without_q = [(w, text.replace(f"q{n}", "0")) for w, text in case["product"]]
        expected = X.sum_of_terms((w, base(text).subs(**signs)) for w, text in without_q)
        assert X[case["u"]] * X[case["v"]] == expected


@given(st.data(), st.sampled_from([(1, 1, 0), (0, 1, 0), (0, 0, 1), (0, 1, 1)]))
def test_the_compiled_engine_against_the_exact_one_on_every_route(data, kind):
    n = data.draw(st.integers(1, 5))
    theory = Theory(n, *map(bool, kind))
    u, v, w = (tuple(data.draw(st.permutations(range(1, n + 1)))) for _ in range(3))
    engine, formulas = flag_products.ExactEngine(theory, None), {}
    list(flag_products._explore(engine, u, formulas))
    exact = flag_products._along(flag_products._Route(engine, False, u, v, formulas), theory)
    expected = {x: dict(c) for x, c in exact.items()}
    assert {x: dict(c) for x, c in flag_products.product(theory, u, v).items()} == expected
    if not theory.has_q:
        top = Permutation(list(w))
        below = {x: c for x, c in expected.items() if Permutation(list(x)).bruhat_lequal(top)}
        assert {x: dict(c) for x, c in flag_products.product(theory, u, v, w).items()} == below


def test_more_letters_than_the_kernel_takes():
    X = FlagVarietyRing(70, beta=0, equivariant=range(70), quantum=[5] * 69)
    assert X[2, 1] ** 2 == 5 - X[2, 1] + X[3, 1, 2]


@pytest.mark.parametrize("beta", [None, 0, -1])
def test_the_bases_coerce_to_an_ordinary_ring(beta):
    A, X = AsymmetricPolynomials(ZZ, beta=beta), FlagVarietyRing(4, beta=beta)
    with_y = FlagVarietyRing(4, beta=beta, equivariant=True)
    G, S = A.grothendieck(), A.schubert()
    assert X.has_coerce_map_from(G)
    for u, v in pairs(4, 40):
        x = X[u] * X[v]
        assert x == X(G[u] * G[v]) == G[u] * X[v] == X[u] * G[v]
        assert X(S[u]) * X(S[v]) == X(S[u] * S[v])
        assert dict((with_y[u] * with_y[v]).subs(y1=0, y2=0, y3=0, y4=0)) == dict(x)
    assert X(G[1, 2, 3, 5, 4]) == 0
    assert X(grothendieck_polynomial([2, 4, 1, 3])) == X[2, 4, 1, 3]
    assert ~(1 + X[1, 3, 2]) * (1 + X[1, 3, 2]) == 1
    assert not with_y.has_coerce_map_from(G)
    with pytest.raises(TypeError, match="no ring map"):
        with_y(G[2, 1])
    with pytest.raises(TypeError):
        G[2, 1] * with_y[2, 1]


def test_scalars_and_values():
    X = FlagVarietyRing(3, equivariant=True)
    x = X[2, 1] ** 2
    Y = FlagVarietyRing(3, QQ, beta=-1, equivariant=[2, 3, 5])
    assert x.subs(beta=-1, y1=2, y2=3, y3=5) == Y[2, 1] ** 2
    H = FlagVarietyRing(3, beta=0, equivariant=True)
    assert (H[2, 1] * (QQ(1) / 2)) ** 2 * 4 == H[2, 1] ** 2
    assert (H[2, 1] ** 2).change_ring(GF(2)) == H.change_ring(GF(2))[2, 1] ** 2
    ordinary = FlagVarietyRing(3, beta=0)
    assert ordinary(AsymmetricPolynomials(ZZ).schubert()[2, 1]) == ordinary[2, 1]
    assert Y[2, 1] != FlagVarietyRing(3, QQ, beta=-1, equivariant=[2, 3, 7])[2, 1]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: FlagVarietyRing(3, quantum=True), "beta=0"),
        (lambda: FlagVarietyRing(2, beta=-1, equivariant=[3, 1]), r"1 \+ beta\*y2 .* is 0"),
        (lambda: FlagVarietyRing(2, Zmod(4), beta=1, equivariant=[0, 1]), "no field of fractions"),
        (lambda: FlagVarietyRing(3, equivariant=[1, 2]), "must list 3 values"),
        (lambda: FlagVarietyRing(3, beta=0, quantum=1), "True, False or a list"),
        (lambda: FlagVarietyRing(3, RR), "exact"),
        (lambda: FlagVarietyRing(0), "n"),
        (lambda: FlagVarietyRing(3)[1, 2, 4, 3], "does not fit in S_3"),
        (lambda: FlagVarietyRing(3).from_code([3]), "does not fit in S_3"),
        (lambda: FlagVarietyRing(3)[2, 1].restriction([4, 3, 2, 1]), "does not fit in S_3"),
        (lambda: FlagVarietyRing(2, beta=0, quantum=True).one().restriction([1]), "quantum"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()


def test_the_limit(monkeypatch):
    X = FlagVarietyRing(8, beta=0, equivariant=True)
    monkeypatch.setattr(budget, "terms", 5000)
    with pytest.raises(TermLimitError):
        X[3, 2, 7, 1, 8, 6, 5, 4] * X[3, 2, 1, 6, 4, 8, 7, 5]


def test_a_coefficient_with_many_terms():
    u, v, y = [6, 7, 4, 5, 3, 2, 1], [7, 6, 5, 4, 3, 2, 1], [2, 3, 5, 7, 11, 13, 17]
    X = FlagVarietyRing(7, beta=0, equivariant=True)
    [(_, c)] = X[u] * X[v]
    assert c.number_of_terms() > 2000
    assert c(*y) == FlagVarietyRing(7, beta=0, equivariant=y)[u].restriction(v)


def test_a_new_order_of_the_basis_takes_effect():
    X = FlagVarietyRing(3, GF(13), beta=0)
    backwards = list(X.get_order())[::-1]
    X.set_order(backwards)
    assert list(X.get_order()) == backwards
    assert X.from_vector([1, 0, 0, 0, 0, 0]) == X[3, 2, 1]
    assert list(X[3, 2, 1].to_vector()) == [1, 0, 0, 0, 0, 0]
