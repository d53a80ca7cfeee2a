"""Scalars and indices are read in one way by every ring, and inexact ones keep their precision."""

import operator
from fractions import Fraction

import numpy
import pytest
from sage.all import (
    GF,
    QQ,
    RDF,
    RR,
    SR,
    ZZ,
    O,
    Partition,
    PowerSeriesRing,
    SchubertPolynomialRing,
    SymmetricFunctions,
    Zp,
    dumps,
    loads,
)

import sage_lascoux as sl

A = sl.AsymmetricPolynomials(ZZ)
L, G, S, b = A.lascoux(), A.grothendieck(), A.schubert(), A.beta()
Gamma = sl.StableGrothendieckFunctions(ZZ)
RINGS = [L, Gamma, L.change_ring(QQ), Gamma.change_ring(GF(3))]
FIVE, SERIES = Zp(5), PowerSeriesRing(QQ, "t")


@pytest.mark.parametrize("basis", [L, A.key(), Gamma], ids=str)
def test_beta_is_substituted_once(basis):
    x = (basis[1] * basis[1] + b * basis[2]).subs(beta=-b)
    images = [
        x.change_ring(QQ),
        x.base_extend(QQ),
        x.map_coefficients(lambda c: c, QQ),
        x.parent().change_ring(QQ).sum_of_terms(x),
        x.parent().change_ring(QQ)(x),
        x * QQ(1),
    ]
    for image in images:
        assert image.monomial_coefficients() == x.monomial_coefficients()
    assert x[2] == 1 - b


def test_a_polynomial_keeps_its_beta_in_a_ring_that_has_it():
    x = (L[0, 1] ** 2).subs(beta=-b)
    assert x.change_ring(QQ)[1, 2] == -b
    assert x.parent()(L(x)) == x.parent()(x.expand()) == x.parent()(SR(x)) == x * x / x
    with pytest.raises(TypeError, match="generator beta"):
        sl.AsymmetricPolynomials(b.parent(), beta=1).key().term([1], b).change_ring(QQ)


@pytest.mark.parametrize("ring", RINGS, ids=str)
@pytest.mark.parametrize("other", [[0, 1], (0, 1), {1: 1}, "2", [], range(2), {1}], ids=repr)
def test_a_collection_is_no_scalar(ring, other):
    for x in (ring[1], ring[1] * ring[1]):
        for op in (operator.mul, operator.add, operator.sub, operator.truediv):
            for operands in ((x, other), (other, x)):
                with pytest.raises(TypeError):
                    op(*operands)
        for work in (
            lambda x: ring.term([1], other),
            lambda x: ring.sum_of_terms([([1], other)]),
            lambda x: ring.linear_combination([(x, other)]),
            lambda x: ring.from_vector([other], [[1]]),
            lambda x: ring.from_base_ring(other),
            lambda x: x.map_coefficients(lambda c: other),
            lambda x: x.subs(beta=other),
        ):
            with pytest.raises(TypeError):
                work(x)


@pytest.mark.parametrize("ring", [L, Gamma], ids=str)
def test_numbers_of_python_and_numpy_are_scalars(ring):
    x = ring[1]
    for two in (numpy.int64(2), numpy.int8(2), 2):
        assert two * x == x * two == x + x and two + x == x + 2 and two - x == 2 - x
    assert (x / 2) * Fraction(2, 3) == x / 3
    for half in (0.5, numpy.float64(0.5)):
        for y in (half * x, x / 3 * half):
            assert y.base_ring().base_ring() is RDF


def test_an_index_of_a_stable_function_has_one_form():
    x = Gamma[2, 1]
    for index in ((2, 1), [2, 1, 0], Partition([2, 1])):
        assert Gamma.basis()[index] == Gamma.monomial(index) == Gamma.term(index) == x
        assert Gamma.sum_of_terms([(index, 1)]) == Gamma.sum_of_monomials([index]) == x
        assert Gamma[1].map_support(lambda _, index=index: index) == x
        assert Gamma[1].map_item(lambda _, c, index=index: (index, c)) == x
    for make in (Gamma.monomial, Gamma.term, Gamma.basis().__getitem__):
        with pytest.raises(ValueError, match="not a partition"):
            make((1, 2))
    for other in (SymmetricFunctions(ZZ).schur()[1], L[1]):
        for work in (
            lambda y: Gamma.sum([y]),
            lambda y: Gamma.product(x, y),
            lambda y: Gamma.linear_combination([(y, 1)]),
            lambda y: Gamma.term([1], y),
        ):
            with pytest.raises(TypeError):
                work(other)
    assert (x * x).subs(beta=-1) == sl.StableGrothendieckFunctions(ZZ, -1)[2, 1] ** 2


def _routes():
    for algorithm in (None, "operators", "lattice", "tableaux", "skyline", "kohnert"):
        yield lambda algorithm=algorithm, **at: sl.lascoux_polynomial(
            [0, 1], algorithm=algorithm, **at
        )
    for algorithm in ("transition", "operators", "pipe_dreams", "bumpless"):
        yield lambda algorithm=algorithm, **at: sl.grothendieck_polynomial(
            [1, 3, 2], algorithm=algorithm, **at
        )
    for algorithm in ("determinant", "patterns"):
        yield lambda algorithm=algorithm, **at: sl.symmetric_grothendieck_polynomial(
            [1], 2, algorithm, **at
        )
    yield from (L[0, 1].expand, G[1, 3, 2].expand, A.glide()[0, 1].expand)
    yield lambda **at: Gamma[1].expand(2, **at)
    yield lambda beta, variables: L[0, 1].subs(beta=beta).expand(variables=variables)
    yield (
        lambda beta, variables: (
            sl.AsymmetricPolynomials(ZZ, beta=beta)
            .grothendieck()[1, 3, 2]
            .expand(variables=variables)
        )
    )


@pytest.mark.parametrize("zero", [FIVE(0, 2), O(SERIES.gen() ** 2)], ids=str)
@pytest.mark.parametrize("route", list(_routes()))
def test_an_inexact_zero_is_not_zero(route, zero):
    assert str(route(beta=zero, variables=[1, 1])) == str(2 + zero)


@pytest.mark.parametrize("zero", [FIVE(0, 2), O(SERIES.gen() ** 2)], ids=str)
def test_an_inexact_zero_as_a_coefficient(zero):
    ring = zero.parent()
    for basis in (
        sl.AsymmetricPolynomials(ring, beta=1).lascoux(),
        sl.StableGrothendieckFunctions(ring, 1),
    ):
        for x in (basis.term([1], zero), zero * basis[1], basis.sum_of_terms([([1], zero)])):
            assert x == 0 and str(x[1]) == str(zero)
            assert str((x + basis[1])[1]) == str((loads(dumps(x)) + basis[1])[1]) == str(1 + zero)
    assert str((sl.StableGrothendieckFunctions(ring, zero)[1] ** 2)[2, 1]) == str(zero)


def test_rings_of_different_precision_are_different():
    t = SERIES.gen()
    for coarse, fine in [
        (FIVE(1, 2), FIVE(1, 10)),
        (FIVE(0, 2), FIVE(0)),
        (1 + O(t**2), 1 + O(t**5)),
        (FIVE["q"]([0, FIVE(1, 2)]), FIVE["q"].gen()),
        (SR(0.5), SR(1) / 2),
    ]:
        for make in (sl.AsymmetricPolynomials, sl.StableGrothendieckFunctions):
            first, second = (make(ZZ, beta=beta) for beta in (coarse, fine))
            assert (str(first.beta()), str(second.beta())) == (str(coarse), str(fine))
            assert make(ZZ, beta=coarse) is first is not second
        first, second = (sl.AsymmetricPolynomials(ZZ, beta=x).lascoux() for x in (coarse, fine))
        assert not second.has_coerce_map_from(first)


def test_a_symbolic_float_is_a_float():
    x, tenth = L.change_ring(QQ)[1], RR(0.1)
    for op in (operator.mul, operator.add, operator.truediv):
        found, expected = op(x, SR(tenth)), op(x, tenth)
        assert found.parent() is expected.parent() and found == expected
    assert (SR(tenth) * SR.var("z1") * x).parent() is (tenth * x).parent()


def test_maps_are_stored():
    pairs = [(L, G), (L, ZZ), (L, ZZ["z1, z2"]), (L, b.parent()), (Gamma, ZZ)]
    pairs.append((Gamma.change_ring(QQ), Gamma))
    for target, source in pairs:
        f = target.coerce_map_from(source)
        assert loads(dumps(f))(source.an_element()) == target(source.an_element())
    assert loads(dumps(L.coerce_map_from(G))) == L.coerce_map_from(G) != G.coerce_map_from(L)
    X = SchubertPolynomialRing(ZZ)
    assert loads(dumps(X.convert_map_from(S)))(S[1, 3, 2]) == X([1, 3, 2])


def test_a_coefficient_of_the_wrong_degree_needs_no_product(monkeypatch):
    x, y = S[1, 3, 2, 8, 7, 6, 5, 4, 11, 10, 9], S[1, 4, 3, 2, 11, 10, 9, 8, 7, 6, 5]
    assert S.structure_constant(S[1, 3, 2] + 1, S[2, 1], [2, 1]) == 1
    monkeypatch.delattr(sl.bases.basis.AsymmetricPolynomialBasis, "_multiply")
    monkeypatch.delattr(sl.bases._definitions.grothendieck.GrothendieckBasis, "_multiply")
    assert S.structure_constant(x, y, range(11, 0, -1)) == 0
    assert A.key().structure_constant(x, y, [9] * 9) == 0
