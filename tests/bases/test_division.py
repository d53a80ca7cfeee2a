"""Division, units and ideals give the right answer or an error, over every kind of ring."""

import itertools

import processes
import pytest
from sage.all import (
    CC,
    GF,
    QQ,
    RIF,
    RR,
    SR,
    ZZ,
    CyclotomicField,
    LaurentPolynomialRing,
    Qp,
    QuotientRing,
    Zmod,
    dumps,
    loads,
    next_prime,
)

from sage_lascoux import AsymmetricPolynomials, FlagVarietyRing, StableGrothendieckFunctions
from sage_lascoux._border import division

LARGE_FIELD = GF(next_prime(2**63))
DOMAINS = {
    "integers": (ZZ, 2),
    "large field": (LARGE_FIELD, 5),
    "Mersenne field": (GF(2**61 - 1), 5),
    "polynomials": (LARGE_FIELD["q, t"], LARGE_FIELD["q, t"]("q + t")),
    "Laurent": (LaurentPolynomialRing(ZZ, "q"), LaurentPolynomialRing(ZZ, "q").gen() ** -1 + 2),
    "cyclotomic": (CyclotomicField(5), CyclotomicField(5).gen()),
    "symbolic": (SR, SR(2).sqrt()),
    "p-adic": (Qp(5), 5),
    "real": (RR, RR(0.1)),
    "complex": (CC, CC(0.1, 0.7)),
}


@pytest.mark.parametrize("name", DOMAINS)
@pytest.mark.parametrize("beta", [None, -1])
def test_a_product_is_divisible_by_its_factors(name, beta):
    ring, c = DOMAINS[name]
    L = AsymmetricPolynomials(ring, beta=beta).lascoux()
    x, y = c * L[0, 1] + L[2], L[1, 0, 1] - c * L[0, 2]
    assert L[0, 1] ** 2 / L[0, 1] == L[0, 1]
    assert not (x * y) / x - y
    assert y.divides(x * y) and not y.divides(x * y + 1) and not x.is_unit()
    with pytest.raises(ValueError, match="is not divisible"):
        (x * y + L[1]) / y


def test_division_modulo_four_against_all_products():
    m = AsymmetricPolynomials(Zmod(4), beta=0).monomial()
    polynomials = [
        m.sum_of_terms(zip([(), (1,), (2,)], c)) for c in itertools.product(range(4), repeat=3)
    ]
    linear = [x for x in polynomials if not x[2]]
    outcomes = set()
    for g in linear:
        multiples = {g * x for x in polynomials}
        assert g.is_unit() == (m.one() in multiples)
        assert not g.is_unit() or g * ~g == 1
        for f in linear:
            try:
                outcome = g.divides(f)
            except NotImplementedError as error:
                outcome = str(error)
            else:
                assert outcome == (f in multiples), (f, g)
            outcomes.add(outcome)
    assert outcomes == {True, False, f"cannot tell whether this division is exact over {Zmod(4)}"}


def test_what_cannot_be_told_is_no_no():
    L = AsymmetricPolynomials(RIF, beta=0).key()
    x = RIF(1, 2) * L[1] + L[0, 1]
    with pytest.raises(NotImplementedError, match="cannot tell"):
        x.divides(x * L[0, 2])
    assert not L[1].divides(L[0, 1])
    s, t = QQ["s, t"].gens()
    cusp = s.parent().quotient(t**2 - s**3)
    with pytest.raises(NotImplementedError, match="cannot tell"):
        division.quotient(cusp(t**2), cusp(s))


def test_units_of_the_other_rings():
    X, Gamma = FlagVarietyRing(3), StableGrothendieckFunctions(Zmod(4))
    for x in (1 + X[2, 1, 3], 1 + 2 * Gamma[1]):
        assert x.is_unit() and x * ~x == 1 and x.divides(x + 1)
    assert not (2 + X[2, 1, 3]).is_unit() and not (1 + Gamma[1]).is_unit()
    with pytest.raises(NotImplementedError, match="only scalars"):
        FlagVarietyRing(2, QQ, beta=0, quantum=[1])[2, 1].is_unit()


def test_equivariant_k_theory_with_nilpotent_denominators():
    X = FlagVarietyRing(3, Zmod(4), beta=2, equivariant=True)
    x = X[2, 1, 3]
    for v in itertools.permutations([1, 2, 3]):
        assert (x**2).restriction(v) == x.restriction(v) ** 2


def test_ideals_answer_or_refuse():
    L = AsymmetricPolynomials(ZZ, 2, beta=-1).lascoux()
    z1, z2 = L.gens()
    assert L.ideal(z1) == L.ideal(-z1) != L.ideal(z2)
    assert L.ideal(z1 * z2) < L.ideal(z1) <= L.ideal(z1, z2) == loads(dumps(L.ideal(z1, z2)))
    assert L.quotient(L.ideal(L.zero())) is L
    X = FlagVarietyRing(3)
    for call in [
        lambda: L.quotient(L.ideal(z1)),
        lambda: QuotientRing(L, L.ideal(z1))(z1) == 0,
        lambda: z1 + z2 in L.ideal(z1, z2),
        lambda: L.ideal(z1, z2) == L.ideal(z1, z1 + z2),
        lambda: X[3, 1, 2] in X.ideal(X[2, 1, 3]),
    ]:
        with pytest.raises(NotImplementedError, match="is not offered"):
            call()


@pytest.mark.slow
def test_no_child_shares_the_interface_to_singular():
    processes.run("""
        from sage.all import RR, singular
        from sage_lascoux import AsymmetricPolynomials
        from sage_lascoux._kernel import interrupts, progress
        L = AsymmetricPolynomials(RR, beta=-1).lascoux()
        b = L[0, 2, 1, 4, 3]
        assert (b * L[0, 3, 1, 3, 4]) / b == L[0, 3, 1, 3, 4]
        singular.eval("int k = 1;")
        with progress.Task("asking"):
            assert interrupts.apart(singular.is_running) is False
        assert singular.eval("k + 1;") == "2"
    """)
