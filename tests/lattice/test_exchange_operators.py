"""Exchange operators along words, on fractions and in bases, and their relations."""

import itertools

import pytest
from sage.all import QQ, ZZ, Permutation, Permutations

from sage_lascoux import (
    AsymmetricPolynomials,
    ColoredFiveVertexModel,
    RMatrix,
    demazure_lascoux,
    demazure_lascoux_atom,
)

t, zi, zj = ZZ["t, zi, zj"].gens()
RING = ZZ["beta, t, z1, z2, z3"]
beta, _, z1, z2, z3 = RING.gens()


def of_model(model):
    return ColoredFiveVertexModel([], [1, 2], model).r_matrix().exchange_operator(2, 1)


def operator(constant, factor):
    """Return the operator with these coefficients, from an R-matrix that is made for it."""
    leaving = factor / (zj - zi)
    weights = {(0, 0, 0, 0): leaving, (1, 2, 2, 1): leaving - constant, (1, 2, 1, 2): 1}
    T = RMatrix(weights, zi, zj).exchange_operator(2, 1)
    assert T.coefficients() == (constant, factor)
    return T


ATOM = of_model("atom")
OPERATORS = {
    "atom": (ATOM, True),
    "prime": (of_model("lascoux_prime"), True),
    "hecke": (operator(t, t * zj - zi), True),
    "difference": (operator(0, 1), True),
    "scalar": (operator(t, 0), True),
    "variable": (operator(zi, 0), False),
    "crooked": (operator(1, zi**2), False),
    "fraction": (operator(1 / zi, zj / (1 + zi)), False),
}


@pytest.mark.parametrize(
    ("model", "function"), [("atom", demazure_lascoux_atom), ("lascoux_prime", demazure_lascoux)]
)
def test_permutations_and_words_agree_with_the_papers_operators(model, function):
    T = of_model(model)
    f = z1**3 * z2 + 2 * z3 * z1
    for w in Permutations(3):
        assert T(f, w) == T(f, list(w)) == function(f, w)
    for word in itertools.product([1, 2], repeat=3):
        assert T(f, word=word) == function(f, word=word)
    assert T(f, i=2) == function(f, 2)
    assert T(f, word=[1, 2], variables=[z3, z1, z2]) == function(
        f, word=[1, 2], variables=[z3, z1, z2]
    )


@pytest.mark.parametrize("name", OPERATORS)
def test_the_relations_hold_on_a_fraction(name):
    T, braids = OPERATORS[name]
    f = (z1**2 + 3 * z2) / (z1 + 2 * z3 + 1)
    assert T.satisfies_braid_relation() == braids
    assert (T(f, word=[1, 2, 1]) == T(f, word=[2, 1, 2])) == braids
    polynomial = T.minimal_polynomial()
    assert polynomial.is_monic()
    assert polynomial.degree() == (1 if name == "scalar" else 2)
    names = polynomial.base_ring().variable_names()
    at_rows = [RING({"zi": "z1", "zj": "z2"}.get(x, x)) for x in names]
    assert sum(c(*at_rows) * T(f, word=[1] * k) for k, c in enumerate(polynomial)) == 0


def test_known_minimal_polynomials():
    x = ZZ["x"].gen()
    assert ATOM.minimal_polynomial() == x**2 + x
    assert of_model("lascoux_prime").minimal_polynomial() == x**2 - x
    assert str(OPERATORS["hecke"][0].minimal_polynomial("T")) == "T^2 + (-t + 1)*T - t"


def test_a_fraction_by_the_definition():
    f = 1 / (z1 - 2 * z2)
    swapped = 1 / (z2 - 2 * z1)
    assert ATOM(f, 1) == z2 * (1 + beta * z1) * (f - swapped) / (z1 - z2)


@pytest.mark.parametrize("options", [{}, {"beta": -1}, {"beta": 0, "n": 4}])
@pytest.mark.parametrize("name", ["lascoux", "key", "grothendieck", "monomial"])
def test_elements_of_bases(name, options):
    A = AsymmetricPolynomials(QQ, **options)
    basis = getattr(A, name)()
    for x in (basis(A.key()[2, 0, 1] + A.key()[1] / 2), basis.one(), basis.zero()):
        for w in ([2, 1], Permutation([1, 3, 4, 2]), [1]):
            image = ATOM(x, w)
            assert image.parent() is basis
            assert image == x.demazure_lascoux_atom(w)


def test_parameters_in_a_basis():
    T, _ = OPERATORS["hecke"]
    k = AsymmetricPolynomials(ZZ["t"]).key()
    assert T(k[2], 1) == k(T(z1**2, 1))
    half = QQ((1, 2))
    plain = AsymmetricPolynomials(ZZ).key()
    assert T(plain[2], 1, parameters={"t": half}).expand(2) == T(z1**2, 1).subs(t=half)
    k = AsymmetricPolynomials(QQ["t"].fraction_field()).key()
    assert operator(1 / t, 0)(k[1], 1) * k.base_ring()("t") == k[1]


KEYS = AsymmetricPolynomials(ZZ["t"], 2).key()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: OPERATORS["crooked"][0](z1, [2, 1]), "fails the braid relation.*word="),
        (lambda: OPERATORS["fraction"][0](KEYS[0, 1], 1), "no polynomial"),
        (lambda: ATOM(z1, 1, word=[1]), "word"),
        (lambda: ATOM(z1), "word"),
        (lambda: ATOM(z1, word=[3]), "z4 is no generator"),
        (lambda: ATOM(z1, word=[1, 2], variables=[z1, z2, z1]), "distinct"),
        (lambda: ATOM(KEYS[1], 2), "too few variables"),
        (lambda: ATOM(KEYS[1], 1, variables=[z1, z2]), "its own variables"),
        (lambda: ATOM.minimal_polynomial("beta"), "var="),
    ],
)
def test_bad_input(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()
