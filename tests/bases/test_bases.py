import itertools
import random

import pytest
import reference
import sage.all
from basis_cases import ALGEBRAS, NAMES, element, elements
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.all import (
    GF,
    QQ,
    ZZ,
    AlgebrasWithBasis,
    Composition,
    InfinitePolynomialRing,
    Permutation,
    PolynomialRing,
    SchubertPolynomialRing,
    SymmetricFunctions,
    TestSuite,
)

from sage_lascoux import (
    AsymmetricPolynomials,
    SetValuedTableaux,
    demazure_lascoux,
    demazure_lascoux_atom,
)
from sage_lascoux._kernel.arithmetic import terms
from sage_lascoux._kernel.lascoux import branching_rule

A = AsymmetricPolynomials(ZZ)
L, At, G = A.lascoux(), A.lascoux_atom(), A.grothendieck()
beta = A.beta()
SMALL = list(itertools.product(range(4), repeat=4))


@pytest.mark.slow
@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("algebra", [*ALGEBRAS[:3], AsymmetricPolynomials(GF(2), 1)], ids=str)
def test_the_suite(algebra, name):
    basis = getattr(algebra, name)()
    assert basis in AlgebrasWithBasis(algebra.base_ring()).Commutative()
    assert basis in algebra.realizations()
    TestSuite(basis).run(raise_on_failure=True)
    TestSuite(basis.indices()).run(raise_on_failure=True, max_runs=50)
    TestSuite(algebra).run(raise_on_failure=True)


def test_expansions_are_the_definitions():
    for alpha in SMALL:
        shifts = reference.left_shifts(alpha)
        expected = {
            "lascoux": reference.lascoux(alpha),
            "lascoux_atom": reference.lascoux(alpha, atom=True),
            "key": reference.lascoux(alpha).subs(beta=0),
            "demazure_atom": reference.lascoux(alpha, atom=True).subs(beta=0),
            "kaon": reference.kaon(alpha),
            "glide": sum(map(reference.kaon, shifts)),
            "quasi_lascoux": sum(reference.lascoux(gamma, atom=True) for gamma in shifts),
        }
        for name, f in expected.items():
            assert getattr(A, name)()[alpha].expand(4) == f
    for w in reference.permutations(5):
        assert G[w].expand(5) == reference.grothendieck(w)


@pytest.mark.slow
@pytest.mark.parametrize("algebra", ALGEBRAS, ids=str)
@settings(max_examples=3)
@given(data=st.data())
def test_round_trips_between_all_pairs(algebra, data):
    bases = [getattr(algebra, name)() for name in NAMES]
    for source in bases:
        x = data.draw(elements(source)) + element(source, (0, 2, 1))
        for target in bases:
            assert target.has_coerce_map_from(source)
            y = target(x)
            assert y.parent() is target
            assert source(y).monomial_coefficients() == x.monomial_coefficients()
            assert y.expand(3) == x.expand(3)
        assert source(x.expand()) == x


@pytest.mark.slow
@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("algebra", ALGEBRAS, ids=str)
@settings(max_examples=6)
@given(data=st.data())
def test_products_and_operators_against_expansions(algebra, name, data):
    basis = getattr(algebra, name)()
    x, y = data.draw(elements(basis)), data.draw(elements(basis))
    f = x.expand(3)
    assert (x * y).expand(3) == f * y.expand(3)
    word = data.draw(st.lists(st.integers(1, 2), max_size=3))
    value = f.parent()(algebra.beta())
    assert x.demazure_lascoux(word=word).expand(3) == demazure_lascoux(f, word=word, beta=value)
    assert x.demazure_lascoux_atom(word=word).expand(3) == demazure_lascoux_atom(
        f, word=word, beta=value
    )


def test_positive_expansions():
    chain = [
        ("grothendieck", "lascoux"),
        ("lascoux", "quasi_lascoux"),
        ("quasi_lascoux", "lascoux_atom"),
        ("lascoux_atom", "kaon"),
        ("quasi_lascoux", "glide"),
        ("glide", "kaon"),
    ]
    for source, target in chain:
        source, target = getattr(A, source)(), getattr(A, target)()
        assert all(target(element(source, alpha)).is_positive() for alpha in SMALL)
        assert not all(source(target[alpha]).is_positive() for alpha in SMALL)


def test_known_values():
    assert L(G[2, 1, 4, 3]) == L[1, 0, 1] + L[2] + beta * L[2, 0, 1]
    assert L[0, 2] * L[0, 1] == L[0, 3] + L[1, 2] + beta * L[1, 3]
    assert not (L[0, 2, 0] * L[1, 0, 2]).is_positive()
    for x, y, count in [
        ((0, 2, 1, 3), (1, 0, 3, 2), 690),
        ((0, 2, 1, 0, 3), (1, 0, 3, 0, 2), 3573),
    ]:
        product = At(L[x] * L[y])
        assert (len(product), product.is_positive()) == (count, True)
        assert product == At(L[x]) * At(L[y])


def test_rules_skip_the_expansion(monkeypatch):
    for name in ("exchange", "eliminate"):
        monkeypatch.delattr(terms, name)
    monkeypatch.delattr(branching_rule, "_passes")
    alpha = (20, 10, 30, 0, 50, 40, 60)
    w = Permutation([*reference.shortest(alpha)])
    below = [u for u in reference.permutations(7) if Permutation([*u]).bruhat_lequal(w)]
    assert At(L[alpha]) == At.sum(At[reference.act(u, sorted(alpha)[::-1])] for u in below)
    assert L(At(L[alpha])) == L[alpha]
    assert L[sorted(alpha, reverse=True)].demazure_lascoux(w) == L[alpha]
    assert At[sorted(alpha, reverse=True)].demazure_lascoux_atom(w) == At[alpha]


def test_many_variables():
    x = A.key()[[0] * 69 + [1]]
    assert x * x == A.key()[[0] * 69 + [2]] + A.key()[[0] * 68 + [1, 1]]
    assert len(A.schubert()(x)) == 1


def test_against_sages_schubert_polynomials():
    X, S = SchubertPolynomialRing(ZZ), A.schubert()
    classical = AsymmetricPolynomials(ZZ, beta=0).grothendieck()
    assert S.has_coerce_map_from(X)
    for u in map(list, reference.permutations(4)):
        assert S(X(u)) == S[u] == S(X(u).expand())
        assert classical(X(u) * X([1, 4, 2, 3])) == classical[u] * classical[1, 4, 2, 3]
    assert X([1, 3, 2]) + L[1] == L[0, 1] + L[1] - beta * L[1, 1]


def test_larger_schubert_and_grothendieck_products():
    lrcalc, S, M = pytest.importorskip("lrcalc"), A.schubert(), A.monomial()
    draw = random.Random(0).sample
    for n in (6, 7, 8, 9):
        u, v = draw(range(1, n + 1), n), draw(range(1, n + 1), n)
        coefficients = (S[u] * S[v]).monomial_coefficients()
        assert coefficients == {Permutation(list(w)): c for w, c in lrcalc.schubmult(u, v).items()}
        if n < 9:
            assert G[u] * G[v] == G(M(G[u]) * M(G[v]))


def test_products_past_bytes_and_words():
    S = A.schubert()
    assert element(S, (300,)) * element(S, (0, 1)) == element(S, (301,)) + element(S, (300, 1))
    x = element(S, (0,) * 19 + (1,))
    assert x * x == element(S, (0,) * 19 + (2,)) + element(S, (0,) * 18 + (1, 1))


def test_indices_are_sages_own_permutations():
    for w in (G[2, 4, 1, 3] * G[1, 3, 2]).support():
        made = Permutation(list(map(ZZ, w)))
        assert (w, hash(w), w.parent(), type(w), type(w[0])) == (
            made,
            hash(made),
            made.parent(),
            type(made),
            type(made[0]),
        )
        assert w.inverse() == made.inverse() and sage.all.loads(sage.all.dumps(w)) == made


@pytest.mark.parametrize(
    ("theirs", "ours"), [("KeyPolynomials", "key"), ("AtomPolynomials", "demazure_atom")]
)
def test_against_sages_key_polynomials(theirs, ours):
    if not hasattr(sage.all, theirs):
        pytest.skip(f"this Sage has no {theirs}")
    K, k = getattr(sage.all, theirs)(QQ), getattr(AsymmetricPolynomials(QQ), ours)()
    assert k.has_coerce_map_from(K)
    for alpha in itertools.product(range(3), repeat=3):
        assert k(K(list(alpha))) == k[alpha] == k(K(list(alpha)).expand())
    assert k(K([0, 2, 1]) * K([1, 0, 2])) == k[0, 2, 1] * k[1, 0, 2]
    fixed = getattr(AsymmetricPolynomials(QQ, 3), ours)()
    assert fixed.has_coerce_map_from(getattr(sage.all, theirs)(QQ, 3))
    assert fixed(K([0, 2])) == fixed[0, 2]


def test_symmetric_functions():
    Sym, three = SymmetricFunctions(QQ), AsymmetricPolynomials(QQ, 3).lascoux()
    for f in (Sym.p()[2, 1] / 3, Sym.e()[4] + Sym.e()[2], Sym.m()[2, 2]):
        assert three(f) == three(f.expand(3))
    assert three(SetValuedTableaux([2, 1], 3).schur_expansion()) == three[0, 1, 2]


def test_polynomials_in_and_out():
    x = L[1, 0, 2] - beta * L[3]
    f = x.expand()
    assert f.parent() is reference.ring(3)
    assert reference.ring(4)(x) == f
    assert L(PolynomialRing(ZZ["beta"], "z1, z2, z3")(f)) == L(QQ["z3, beta, z1, z2"](f)) == x
    assert L(InfinitePolynomialRing(ZZ, "y").gen()[1]) == A.monomial()[0, 1] == L(ZZ["z2"].gen())
    assert x == f and f == x
    assert (x + f, f * x, x * f) == (2 * x, x * x, x * x)
    assert (f * x).parent() is (x * f).parent() is L
    assert L(beta + 3) == (beta + 3) * L.one()
    assert x.expand(beta=2, variables=[1, 2, 3]) == f(2, 1, 2, 3)
    K = AsymmetricPolynomials(ZZ, beta=-1).lascoux()
    assert K(f) == K(x) == K[1, 0, 2] + K[3]


def test_indices():
    assert (
        L[0, 2, 0, 0]
        == L[[0, 2]]
        == L[Composition([0, 2])]
        == L([0, 2])
        == L.monomial((0, 2, 0))
        == L.basis()[0, 2]
    )
    assert L[()] == L[0] == G[1, 2, 3] == 1
    assert list(G[2, 1, 3].support()) == [Permutation([2, 1])]
    three = AsymmetricPolynomials(ZZ, 3).lascoux()
    assert list(three[1].support()) == [(1, 0, 0)]
    assert L.has_coerce_map_from(three)
    assert not three.has_coerce_map_from(L)
    first = list(itertools.islice(three.basis().keys(), 200))
    assert len(set(first)) == 200
    assert set(first) >= set(itertools.product(range(2), repeat=3))
    assert AsymmetricPolynomials(ZZ["beta"]) is A is AsymmetricPolynomials(ZZ, None, beta)


def test_bad_input():
    two = AsymmetricPolynomials(ZZ, 2)
    failures = {
        "part 2 of the index must be nonnegative": lambda: L[1, -1],
        "not a permutation": lambda: G[1, 3],
        "too few variables.*needs 3": lambda: two.lascoux()[0, 0, 1],
        "too few variables.*needs 4": lambda: two.grothendieck()[1, 2, 3, 5, 4],
        "too few variables.*needs 5": lambda: two.key()(L[0, 0, 0, 0, 1]),
        "the operator 2 needs 3": lambda: two.lascoux()[1].demazure_lascoux(2),
        "fixed number of variables": lambda: L(SymmetricFunctions(ZZ).s()[1]),
        "coefficient 1/2 is not in": lambda: L(QQ["x, y"].gen() / 2),
        "must lie in a commutative ring": lambda: L("x"),
        "R must be a commutative ring": lambda: AsymmetricPolynomials(3),
        "positivity needs real": lambda: AsymmetricPolynomials(GF(3)).lascoux()[1].is_positive(),
        "beta is already -1": lambda: AsymmetricPolynomials(ZZ, beta=-1).key()[1].expand(beta=1),
    }
    for message, call in failures.items():
        with pytest.raises((TypeError, ValueError), match=message):
            call()
