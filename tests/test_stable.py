"""The ring of the G_lambda."""

import itertools

import pytest
import reference
from family_checks import SKEW_SHAPES
from sage.all import GF, QQ, SR, ZZ, Partitions, SymmetricFunctions, TestSuite, dumps, latex, loads

import sage_lascoux as sl

G = sl.StableGrothendieckFunctions(ZZ)
beta = G.beta()
SMALL = [shape for size in range(5) for shape in Partitions(size)]


def test_known_values():
    x = G[2, 1] * G[2, 1]
    assert (len(x), x[3, 2, 1], x[4, 2, 1], x[4, 3, 2, 1]) == (25, 2, 3 * beta, beta**4)
    assert G.skew([3, 2], [1]) == G.skew([[3, 2], [1]]) == G[2, 2] + G[3, 1] + beta * G[3, 2]
    limits = [G.from_permutation(w) for w in ("2143", "312", "321", "12", [])]
    assert limits == [G[2] + G[1, 1] + beta * G[2, 1], G[2], G[2, 1], 1, 1]


def test_products_against_polynomials_and_sage():
    s = SymmetricFunctions(ZZ["beta"]).schur()
    for a, b in itertools.combinations_with_replacement(SMALL, 2):
        x, n = G[a] * G[b], min(len(a) + len(b) + 1, 5)
        f, g = (sl.symmetric_grothendieck_polynomial(shape, n) for shape in (a, b))
        assert x.expand(n) == f * g
        assert x.to_symmetric_function(sum(a) + sum(b)) == s(a) * s(b)


def test_skew_shapes_against_their_tableaux():
    for outer, inner in SKEW_SHAPES:
        B = sl.SetValuedTableaux([outer, inner], 3)
        assert G.skew(outer, inner).expand(3) == B.generating_polynomial()
    assert G.skew([4, 3, 2, 1], [3, 2, 1]) == G[1] ** 4


@pytest.mark.parametrize("w", [*reference.permutations(4), *reference.permutations(5)[::7]])
def test_stable_limits_against_shifted_permutations(w):
    shifted = [1, 2, 3, 4, *(k + 4 for k in w)]
    z = reference.ring(4).gens()
    f = sl.grothendieck_polynomial(shifted, beta=z[0], variables=[*z[1:], *[0] * len(w)])
    assert G.from_permutation(w).expand(4) == f


def test_a_stable_limit_that_is_a_product():
    w = [4, 2, 3, 1, 7, 8, 6, 5]
    assert G.from_permutation(w) == G.from_permutation("4231") * G.from_permutation("3421")


def test_schur_functions_against_polynomials():
    x = G[2, 1] + 3 * G[1] + G[5, 1]
    f, R = x.expand(5), reference.ring(5)
    low = sum(c * m for c, m in f if m.degree() - m.degree(R.gen()) <= 5)
    terms = x.to_symmetric_function(5)
    s = SymmetricFunctions(ZZ).schur()
    assert sum(R(c) * s(shape).expand(5)(*R.gens()[1:]) for shape, c in terms) == low


@pytest.mark.parametrize(("R", "value"), [(ZZ, None), (QQ, -1), (GF(3), 0), (QQ["t"], None)])
def test_the_ring(R, value):
    ring = sl.StableGrothendieckFunctions(R, value)
    TestSuite(ring).run(raise_on_failure=True)
    x = ring[2, 1] * ring[1] + 2
    assert loads(dumps(ring)) is ring and loads(dumps(x)) == x
    assert x.expand(2, variables=[0, 0]) == 2
    assert latex(ring[2, 1]) == "G_{(2,1)}"


def test_scalars_and_other_rings():
    half = G[1] * (QQ(1) / 2)
    assert half.parent() is sl.StableGrothendieckFunctions(QQ) is G.change_ring(QQ)
    assert half + half == G[1] == G([1]) and (G[1] + QQ(1) / 2)[()] == QQ(1) / 2
    assert (G[1] ** 2 * SR("q"))[2, 1] == SR("beta * q")
    K, s = sl.StableGrothendieckFunctions(ZZ, -1), SymmetricFunctions(ZZ).schur()
    L = sl.AsymmetricPolynomials(ZZ).lascoux()
    assert K[1] != G[1]
    for other in (K[1], s[1], L[1]):
        for work in (G[1].__add__, G[1].__mul__, G, lambda x: x * G[1]):
            with pytest.raises(TypeError):
                work(other)


def test_bad_input():
    for message, work in {
        "not a partition": lambda: G[1, 2],
        "does not fit": lambda: G.skew([2], [3]),
        "degree must be nonnegative": lambda: G[1].to_symmetric_function(-1),
        "permutation": lambda: G.from_permutation([1, 1]),
    }.items():
        with pytest.raises(ValueError, match=message):
            work()
    default = sl.term_limit()
    sl.term_limit(10000)
    try:
        with pytest.raises(sl.TermLimitError):
            G[5, 4, 3, 2, 1] ** 2
    finally:
        sl.term_limit(default)


def test_beta_0_gives_schur_functions():
    ring, s = sl.StableGrothendieckFunctions(ZZ, 0), SymmetricFunctions(ZZ).schur()
    assert (ring[3, 2, 1] ** 2).to_symmetric_function(99) == s[3, 2, 1] ** 2
    assert ring.skew([4, 3, 1], [2]).to_symmetric_function(99) == s[4, 3, 1].skew_by(s[2])
