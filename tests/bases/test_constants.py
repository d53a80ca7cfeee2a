"""One coefficient or one value, against the whole product or polynomial."""

import itertools
from functools import lru_cache
from unittest import mock

import pytest
import reference
from basis_cases import ALGEBRAS, NAMES, element, elements
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.all import GF, QQ, RR, ZZ, Integer, StandardTableaux, polygen

from sage_lascoux import (
    AsymmetricPolynomials,
    SetValuedTableaux,
    TermLimitError,
    lascoux_coefficient,
    lascoux_terms,
)
from sage_lascoux._border import arguments
from sage_lascoux._kernel.lascoux import hodges
from sage_lascoux.bases import _structure_constants

A = AsymmetricPolynomials(ZZ)
L, At, K, atoms = A.lascoux(), A.lascoux_atom(), A.key(), A.demazure_atom()


@pytest.mark.parametrize("atom", [False, True])
def test_every_coefficient_in_three_variables(atom):
    for alpha in itertools.product(range(4), repeat=3):
        f = reference.lascoux(alpha, atom)
        for e in itertools.product(range(5), repeat=3):
            expected = f[(sum(e) - sum(alpha), *e)] if sum(e) >= sum(alpha) else 0
            assert lascoux_coefficient(alpha, e, atom) == expected


def test_coefficients_of_large_polynomials():
    alpha = [0, 2, 1, 4, 3, 6, 5]
    exponents, coefficients = lascoux_terms(alpha)
    for e, c in zip(exponents[::9973], coefficients[::9973]):
        assert lascoux_coefficient(alpha, e) == c
    # A standard tableau is a term of least degree, and the keys of these need many words.
    count = lascoux_coefficient([0] * 37 + [6, 14, 20], [1] * 40)
    assert type(count) is Integer and count == StandardTableaux([20, 14, 6]).cardinality()
    assert lascoux_coefficient([2**70, 2**70 + 1], [2**70 + 1] * 2) == 1
    assert [lascoux_coefficient([0, 1], e) for e in ([1], [1, 1, 0], [1, 0, 1], [])] == [1, 1, 0, 0]
    assert lascoux_coefficient([], []) == 1


def test_bad_input():
    for call, message in [
        (lambda: lascoux_coefficient([1], [-1]), "part 1 of the exponent"),
        (lambda: lascoux_coefficient([1], [1], "yes"), "atom must be True or False"),
        (lambda: A.schubert().structure_constant(1, 1, [1, 1]), "not a permutation"),
        (lambda: At.structure_constant("x", 1, [1]), "must lie in a commutative ring"),
    ]:
        with pytest.raises((TypeError, ValueError), match=message):
            call()


@pytest.mark.slow
@pytest.mark.parametrize("name", NAMES)
def test_every_structure_constant_of_some_products(name):
    basis = getattr(A, name)()
    for u, v in [((0, 2, 1), (1, 0, 2)), ((0, 1), (0, 0, 2)), ((), (1, 1))]:
        for x, y in [(element(basis, u), element(basis, v)), (L[u], K[v])]:
            product = basis(x.expand(3) * y.expand(3))
            for code in itertools.product(range(5), repeat=3):
                index = element(basis, code).support_of_term()
                assert basis.structure_constant(x, y, index) == product[index]


@pytest.mark.slow
@pytest.mark.parametrize("algebra", [*ALGEBRAS, AsymmetricPolynomials(RR)], ids=str)
@settings(max_examples=15)
@given(data=st.data())
def test_structure_constants_of_combinations(algebra, data):
    target, left, right = (getattr(algebra, data.draw(st.sampled_from(NAMES)))() for _ in range(3))
    x, y = data.draw(elements(left)), data.draw(elements(right))
    product = target(x * y)
    for index in [*list(product.support())[::5], target.one_basis()]:
        assert target.structure_constant(x, y, index) == product[index]


@pytest.mark.slow
def test_hodges_formula_against_whole_products():
    indices, applied = list(itertools.product(range(3), repeat=4)), 0
    for a, b in itertools.combinations_with_replacement(indices, 2):
        product = atoms(K[a] * K[b]).monomial_coefficients()
        for c in _indices_of_size(sum(a) + sum(b)):
            if hodges.applies(a, b, c):
                applied += 1
                assert hodges.coefficient(a, b, c) == product.get(arguments.trimmed(c), 0)
    assert applied > 10_000


@lru_cache(maxsize=20)
def _indices_of_size(size):
    return [c for c in itertools.product(range(5), repeat=4) if sum(c) == size]


@pytest.mark.parametrize(
    ("p", "q"), [(1, 1), (1, 2), (2, 2), (2, 3), (3, 3), (3, 4), (3, 5), (4, 4)]
)
def test_hodges_examples(p, q):
    a, b, c, value = reference.hodges_example(p, q)
    assert atoms.structure_constant(K[a], K[b], c) == value
    assert At.structure_constant(2 * L[a] + L[10**6], A.beta() * L[b], c) == 2 * A.beta() * value
    assert value == {(3, 5): -105, (4, 4): -350}.get((p, q), abs(value))


@pytest.mark.parametrize(("p", "q"), [(1, 1), (1, 2)])
def test_the_window_agrees_with_hodges(p, q, monkeypatch):
    monkeypatch.setattr(_structure_constants, "_MOST_PAIRS", 0)
    a, b, c, value = reference.hodges_example(p, q)
    assert At.structure_constant(L[a], L[b], c) == value


def test_the_window_reaches_products_that_are_too_large():
    a, b = (0, 9, 3, 12, 6, 15, 1, 18), (4, 0, 11, 7, 2, 16, 13, 8)
    lead = tuple(map(sum, zip(a, b)))
    assert L.structure_constant(a, b, lead) == 1
    with pytest.raises(TermLimitError):
        L[a] * L[b]
    # No term can move anything out of the last six places, so the first two decide.
    small = At(L[a[:2]] * L[b[:2]])
    found = [At.structure_constant(L[a], L[b], (4 + k, 9 - k, *lead[2:])) for k in range(10)]
    assert found == [small[4 + k, 9 - k] for k in range(10)] and set(found) == {0, 1}


POINTS = [
    {"beta": 2, "variables": [3, -1, 5]},
    {"variables": [1, 1, 1]},
    {"beta": QQ(1) / 2, "variables": [2**70, QQ(2) / 3, 0]},
    {"beta": GF(7)(3), "variables": [1, 2, 3]},
    {"beta": -1, "variables": [polygen(ZZ, "t") ** k for k in range(3)]},
]


@pytest.mark.slow
@pytest.mark.parametrize("name", NAMES[1:7])
@pytest.mark.parametrize("options", POINTS, ids=str)
@settings(max_examples=10)
@given(data=st.data())
def test_values_need_no_expansion(name, options, data):
    x = data.draw(elements(getattr(A, name)()))
    beta = options.get("beta", A.beta())
    expected = x.expand(3)(beta, *options["variables"])
    with mock.patch.object(type(x), "_in_monomials", side_effect=AssertionError):
        value = x.expand(3, **options)
    assert value == expected
    assert value.parent() is A.monomial()[1].expand(3, **options).parent()


@pytest.mark.slow
def test_known_values():
    w = (1, 3, 2, 7, 6, 5, 17, 4, *range(16, 7, -1))
    assert A.schubert()[w].expand(beta=0, variables=[1] * 17) == 3272424600397137120000
    count = L[[0] * 7 + [1, 3, 7, 7, 10]].expand(beta=1, variables=[1] * 12)
    assert count == SetValuedTableaux([10, 7, 7, 3, 1], 12).cardinality()
    assert A.grothendieck()[2, 1, 5, 4, 3].expand(beta=1, variables=[1] * 4) == 71


def test_the_counterexample_in_twenty_variables():
    classes = "AABCDEFABCDEFABCDEFF"
    parts = [0, 4, 8, 12, 16, 20], [0, 8, 4, 20, 16, 12], [1, 13, 13, 31, 31, 31]
    a, b, c = ([values["ABCDEF".index(x)] for x in classes] for values in parts)
    assert At.structure_constant(L[a], L[b], c) == atoms.structure_constant(K[a], K[b], c) == -44
