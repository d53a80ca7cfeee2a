"""Rajchgot codes, degrees without expansion, and single Schubert coefficients."""

import itertools
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import GF, ZZ, Permutations, SchubertPolynomialRing

from sage_lascoux import (
    AsymmetricPolynomials,
    TermLimitError,
    demazure_atom,
    grothendieck_polynomial,
    key_polynomial,
    lascoux_polynomial,
    rajchgot_code,
    schubert_polynomial,
    term_limit,
)

A = AsymmetricPolynomials(ZZ)
G, S, L, m = A.grothendieck(), A.schubert(), A.lascoux(), A.monomial()


def top_exponent(f):
    return list(max(map(tuple, f.exponents()), key=lambda e: (sum(e), e[::-1])))


def test_the_code_of_a_permutation_is_the_lead_term_of_greatest_degree():
    for w in Permutations(6):
        top = top_exponent(grothendieck_polynomial(w, beta=1))
        assert rajchgot_code(w) == top
        assert G[w].degree() == sum(top)


def test_the_code_of_a_composition_is_the_lead_term_of_greatest_degree():
    for alpha in itertools.product(range(5), repeat=4):
        top = top_exponent(lascoux_polynomial(alpha, beta=1))
        assert rajchgot_code(composition=alpha) == top
        assert L[alpha].degree() == sum(top)


def test_known_codes_and_a_degree_beyond_any_expansion():
    assert rajchgot_code(composition=[0, 2, 1, 4, 3, 6, 5]) == [6, 6, 5, 6, 5, 6, 5]
    x = G[4, 3, 8, 14, 7, 5, 9, 6, 13, 15, 10, 2, 12, 11, 1]
    assert x.degree() == (x - G[1, 3, 2]).degree() == 80
    assert L[range(30)].degree() == 30 * 29
    with pytest.raises(TypeError, match="just one"):
        rajchgot_code([2, 1], composition=[1])


def test_top_terms_that_cancel():
    assert (G[1, 3, 2] - A.beta() * G[2, 3, 1]).degree() == 1
    assert (L[0, 1] - A.beta() * L[1, 1]).degree() == 1
    assert G.zero().degree() == -1


@given(
    st.lists(st.tuples(st.lists(st.integers(0, 2), max_size=3), st.integers(-1, 1)), max_size=5),
    st.sampled_from([(ZZ, None), (ZZ, 1), (ZZ, -1), (GF(2), 1)]),
)
def test_the_degree_of_a_sum(summands, ring):
    algebra = AsymmetricPolynomials(ring[0], beta=ring[1])
    for element in (algebra.grothendieck().from_code, algebra.lascoux().monomial):
        x = sum((c * element(code) for code, c in summands), element([]).parent().zero())
        assert x.degree() == max((sum(e) for e in algebra.monomial()(x).support()), default=-1)


def test_from_code():
    for w in Permutations(4):
        assert G.from_code(w.to_lehmer_code()) == G[w]
        assert S.from_code(w.to_lehmer_code()) == S[w]
    with pytest.raises(ValueError, match="the code"):
        G.from_code([1, -1])


def test_the_classical_names():
    for w in Permutations(4):
        ours = schubert_polynomial(w)
        theirs = SchubertPolynomialRing(ZZ)(w).expand()
        assert theirs(*ours.parent().gens()[: theirs.parent().ngens()]) == ours
    atoms = sum(demazure_atom(alpha) for alpha in itertools.permutations([2, 1, 0]))
    assert atoms == key_polynomial([0, 1, 2]) == key_polynomial([2, 1], word=[1, 2, 1])


@pytest.mark.parametrize("basis", [S, G], ids=["Schubert", "Grothendieck"])
def test_single_coefficients_against_whole_products(basis):
    rng = random.Random(1)
    for _ in range(25):
        u, v, other = (rng.sample(range(1, 7), 6) for _ in range(3))
        whole = basis[u] * basis[v]
        for w in [other, *rng.choices(whole.support(), k=4)]:
            assert basis.structure_constant(u, v, w) == whole[w]


def test_a_large_single_coefficient():
    u = [1, 8, 2, 12, 9, 3, 4, 6, 11, 7, 5, 13, 10]
    v = [1, 12, 7, 3, 2, 11, 8, 6, 13, 10, 5, 9, 4]
    assert S.structure_constant(u, v, [9, 16, 12, 10, 4, 6, 5, 7, 13, 2, 3, 8, 1, 11, 14, 15]) == 18
    # This target has the right degree, but is not above the second factor.
    assert S.structure_constant(u, v, S.from_code([59]).support()[0]) == 0


def test_the_limit_on_a_value_counts_bytes():
    w, before = [1, 4, 3, 2, 10, 9, 8, 7, 6, 5], term_limit()
    try:
        term_limit(1000)
        assert schubert_polynomial(w, variables=[1] * 10) == 4424420
        term_limit(100)
        with pytest.raises(TermLimitError, match="permutations on the way"):
            schubert_polynomial(w, variables=[1] * 10)
    finally:
        term_limit(before)
