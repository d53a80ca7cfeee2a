"""The way back from polynomials to symmetric functions, and the skew g."""

import itertools

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import QQ, SR, ZZ, Partitions, SkewPartition, SymmetricFunctions, prod

from sage_lascoux import AsymmetricPolynomials, StableGrothendieckFunctions

BETAS = pytest.mark.parametrize("beta", [None, -1, 0])
SHAPES = [shape for size in range(5) for shape in Partitions(size)]
BASES = ["lascoux", "lascoux_atom", "key", "monomial", "grothendieck", "schubert"]
Gamma = StableGrothendieckFunctions(ZZ)
s = SymmetricFunctions(ZZ).schur()
q, x, y = ZZ["q, x, y"].gens()


@BETAS
@pytest.mark.parametrize("n", [1, 2, 3])
def test_round_trips(beta, n):
    G = StableGrothendieckFunctions(ZZ, beta)
    for ring in (G, G.dual()):
        for shape in SHAPES:
            f = ring[shape].expand(n)
            back = ring.from_polynomial(f)
            assert back.expand(n) == f
            assert all(len(mu) <= n for mu in back.support())
            assert len(shape) > n or back == ring[shape]


@BETAS
def test_against_buchs_rule(beta):
    G = StableGrothendieckFunctions(ZZ, beta)
    for mu, nu in itertools.combinations_with_replacement(SHAPES[:7], 2):
        expected = G.sum_of_terms((shape, c) for shape, c in G[mu] * G[nu] if len(shape) <= 3)
        assert G.from_polynomial(G[mu].expand(3) * G[nu].expand(3)) == expected


@BETAS
@pytest.mark.parametrize("name", BASES)
def test_elements_of_bases(name, beta):
    G = StableGrothendieckFunctions(ZZ, beta)
    f = s[2, 1] - 3 * s[2] + 1
    element = getattr(AsymmetricPolynomials(ZZ, beta=beta), name)()(f.expand(3))
    assert element.is_symmetric()
    assert not element.is_symmetric(4)
    assert dict(element.to_symmetric_function()) == dict(f)
    assert G.from_polynomial(element) == G.from_polynomial(f.expand(3))
    assert G.dual().from_polynomial(element) == G.dual()(f)


@given(
    st.lists(st.tuples(*[st.integers(0, 2)] * 3), max_size=3), st.booleans(), st.sampled_from(BASES)
)
def test_symmetry_against_exchanges(codes, symmetrized, name):
    A = AsymmetricPolynomials(ZZ, 3)
    if symmetrized:
        codes = [other for code in codes for other in itertools.permutations(code)]
    element = getattr(A, name)()(sum((A.monomial()[code] for code in codes), A.monomial().zero()))
    f = element.expand()
    beta, a, b, c = f.parent().gens()
    assert element.is_symmetric() == (f == f(beta, b, a, c) == f(beta, a, c, b))


def test_the_known_values():
    L = AsymmetricPolynomials(ZZ).lascoux()
    beta = Gamma.beta()
    schur = SymmetricFunctions(beta.parent()).schur()
    expected = schur[2, 1] + beta * (schur[2, 2] + 2 * schur[2, 1, 1])
    expected += 2 * beta**2 * schur[2, 2, 1] + beta**3 * schur[2, 2, 2]
    assert L[0, 1, 2].to_symmetric_function() == expected
    assert Gamma.from_polynomial(L[0, 1, 2]) == Gamma[2, 1]
    assert Gamma.from_polynomial(5) == 5
    assert Gamma.from_polynomial(L.zero()) == 0


def test_variables_and_parameters():
    over_q = StableGrothendieckFunctions(ZZ["q"])
    expected = over_q.base_ring()("q") * over_q[1, 1]
    assert over_q.from_polynomial(q * x * y) == expected
    assert over_q.from_polynomial(SR(q * x * y), [SR(y), SR(x)]) == expected
    assert Gamma.from_polynomial(x * y, variables=[x, y]) == Gamma[1, 1]
    assert Gamma.from_polynomial(x * y, variables="x, y") == Gamma[1, 1]


def test_the_advice_works():
    p = SymmetricFunctions(QQ).power()
    with pytest.raises(TypeError, match=r"from_polynomial\(f.expand\(n\)\)"):
        Gamma(p[2])
    f = p[2].expand(2)
    for ring in (Gamma, Gamma.dual()):
        with pytest.raises(TypeError, match=r"use from_polynomial\(f\)"):
            ring(f)
        assert ring.from_polynomial(f).expand(2, variables=[2, 3]) == 13


@pytest.mark.parametrize(
    ("f", "variables", "message"),
    [
        (x * y, None, "if q and x are exchanged|if x and y"),
        (q * x + q * y + x * y + q + x, None, "if x and y are exchanged"),
        (q * x * y, [x, y], r"StableGrothendieckFunctions\(ZZ\['q'\]\)"),
        (x * y, [x, x], "entry 2 of variables"),
        (x * y, [x, 1], "entry 2 of variables"),
        (1 / (q * x * y), None, "not a polynomial"),
        (s[1], None, "expand"),
        (Gamma[1], None, "expand"),
        (AsymmetricPolynomials(ZZ, 3).key()[0, 1], None, "z2 and z3"),
        (AsymmetricPolynomials(ZZ).key()[0, 1], 1, "too few variables"),
        (AsymmetricPolynomials(ZZ).key()[0, 1], [x, y], "only their number"),
        ("x", None, "f"),
    ],
)
def test_bad_input(f, variables, message):
    with pytest.raises((TypeError, ValueError), match=message):
        Gamma.from_polynomial(f, variables)


def by_plane_partitions(outer, inner, beta, z):
    cells = SkewPartition([outer, inner]).cells()
    total = 0
    for letters in itertools.product(range(len(z)), repeat=len(cells)):
        entry = dict(zip(cells, letters))
        if all(
            entry.get(later, k) >= k
            for (r, c), k in entry.items()
            for later in [(r + 1, c), (r, c + 1)]
        ):
            seen = {(c, k) for (_, c), k in entry.items()}
            total += (-beta) ** (len(cells) - len(seen)) * prod(z[k] for _, k in seen)
    return total


@BETAS
def test_skew_g(beta):
    g = StableGrothendieckFunctions(ZZ, beta).dual()
    generic, *z = ZZ["beta, z1, z2, z3"].gens()
    for outer in [*SHAPES, Partitions(6)([3, 2, 1])]:
        for inner in filter(outer.contains, SHAPES):
            expected = by_plane_partitions(outer, inner, generic if beta is None else beta, z)
            assert g.skew(outer, inner).expand(3) == expected
    assert g.skew([[3, 2], [1]]) == g.skew([3, 2], [1])
    with pytest.raises(ValueError, match="inner"):
        g.skew([1], [2])
