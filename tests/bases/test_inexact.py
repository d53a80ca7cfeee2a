"""Over inexact rings no term appears that exact arithmetic lacks."""

import pytest
import reference
from hypothesis import given
from hypothesis import strategies as st
from sage.all import CBF, CC, CDF, CIF, QQ, RBF, RDF, RIF, RR, SR, ZZ, Qp, RealField

from sage_lascoux import (
    AsymmetricPolynomials,
    demazure_lascoux,
    demazure_lascoux_atom,
    symmetric_grothendieck_polynomial,
)

RINGS = [RR, RDF, RealField(20), RealField(200), CC, CDF, RIF, RBF, CIF, CBF]
TENTH = QQ(1) / 10


def support(x):
    return {(index, power) for index, c in x for power in c.exponents()}


@pytest.mark.parametrize("ring", [*RINGS, SR], ids=str)
def test_an_operator(ring):
    def image(numbers, tenth):
        _, x, y, z = numbers["beta, x, y, z"].gens()
        return demazure_lascoux(tenth * x**3 + 2 * tenth * x**2 * y + z**3, 1).dict()

    found, exact = image(ring, ring(0.1)), image(QQ, TENTH)
    assert len(found) == 8 and set(found) == set(exact)
    assert all(abs(found[e] - exact[e]) < TENTH**5 for e in exact)


floats = st.floats(-100, 100).filter(lambda x: abs(x) > 1e-9)


@given(st.dictionaries(st.tuples(*[st.integers(0, 3)] * 3), floats, max_size=6), floats)
@pytest.mark.parametrize("apply", [demazure_lascoux, demazure_lascoux_atom])
def test_an_operator_on_floats_is_the_exact_one_rounded_once(apply, terms, beta):
    exact = QQ["x, y, z"]({e: RR(c).exact_rational() for e, c in terms.items()})
    expected = apply(exact, word=[1, 2, 1], beta=RR(beta).exact_rational())
    found = apply(RR["x, y, z"](terms), word=[1, 2, 1], beta=RR(beta))
    assert found.dict() == {e: RR(c) for e, c in expected.dict().items()}


@pytest.mark.slow
@pytest.mark.parametrize("ring", [*RINGS, Qp(ZZ(7))], ids=str)
def test_products_sums_and_changes_of_basis(ring):
    def work(numbers):
        A = AsymmetricPolynomials(numbers)
        L, At = A.lascoux(), A.lascoux_atom()
        a, b, c = (numbers(k * TENTH) for k in (1, 7, 3))
        x = (a * L[0, 2, 1] + b * L[1, 0, 2]) * (c * L[0, 1, 2] + L[2])
        assert len(x.monomial_coefficients()) > 10  # reading the terms must not round the value
        others = [L.sum([x, x]) - x / 3, L.linear_combination([(x, a)]), -x.demazure_lascoux(1)]
        return [At(x), A.grothendieck()(x), L(A.kaon()(x)), *map(At, others)]

    found = work(ring)
    assert list(map(support, found)) == list(map(support, work(QQ)))
    if ring in RINGS[:4]:
        assert found[0].is_positive()
    assert found[0].expand().number_of_terms() == work(QQ)[0].expand().number_of_terms()


def test_an_inexact_beta_and_complex_coefficients():
    A = AsymmetricPolynomials(CC, beta=0.3)
    L, At, i = A.lascoux(), A.lascoux_atom(), CC.gen()
    x = (0.1 + 0.7 * i) * L[0, 2, 1]
    assert L(A.monomial()(x)) == x
    exact = AsymmetricPolynomials(QQ, beta=3 * TENTH)
    assert set(At(x * x).support()) == set(
        exact.lascoux_atom()(exact.lascoux()[0, 2, 1] ** 2).support()
    )
    assert (i * L[1]) * (i * L[1]) + L[2] == 0


def test_intervals_enclose_every_value():
    x, y = RIF["x, y"].gens()
    coefficient = demazure_lascoux(RIF(0, 1) * x + RIF(0, 1) * y, 1, beta=1)[1, 1]
    assert coefficient.endpoints() == (-1, 1)


def test_a_determinant_leaves_no_dust():
    x = RR["x"].gen()
    for route in (None, "determinant"):
        f = symmetric_grothendieck_polynomial(
            [2, 1], 3, route, beta=0.3, variables=[x, 0.1, 0.7 * x]
        )
        exact = reference.lascoux((0, 1, 2))(0.3, x, 0.1, 0.7 * x)
        assert f.exponents() == exact.exponents()
