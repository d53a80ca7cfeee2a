"""Grothendieck polynomials of permutations, by four routes."""

import itertools

import pytest
import reference
from hypothesis import given
from hypothesis import strategies as st
from sage.all import GF, QQ, ZZ, SchubertPolynomialRing, prod

from sage_lascoux import (
    PipeDreams,
    TermLimitError,
    double_grothendieck_polynomial,
    factorial_grothendieck_polynomial,
    grothendieck_polynomial,
    symmetric_grothendieck_polynomial,
)
from sage_lascoux._kernel.grothendieck import schubert

ROUTES = [None, "transition", "operators", "pipe_dreams", "bumpless"]
SOME_OF_S5 = [(2, 1, 5, 4, 3), (1, 5, 3, 2, 4), (3, 1, 5, 2, 4), (1, 2, 4, 5, 3)]


@pytest.mark.parametrize("route", ROUTES)
def test_all_of_s5(route):
    for w in [w for n in (1, 2, 5) for w in reference.permutations(n)]:
        f = grothendieck_polynomial(w, algorithm=route)
        assert f == reference.grothendieck(w) and f.parent() is reference.ring(len(w))
    assert grothendieck_polynomial([], algorithm=route) == 1


@pytest.mark.slow
@pytest.mark.parametrize("route", ROUTES)
def test_the_double_ones(route):
    for w in [*reference.permutations(4), *SOME_OF_S5]:
        f = double_grothendieck_polynomial(w, algorithm=route)
        assert f == reference.double_grothendieck(w) and f.parent() is reference.double_ring(len(w))
        assert double_grothendieck_polynomial(w, beta=0, algorithm=route) == f.subs(beta=0)
    assert double_grothendieck_polynomial([], algorithm=route) == 1


def test_without_the_compiled_graph(monkeypatch):
    monkeypatch.setattr(schubert, "transition", None)
    for w in [*reference.permutations(4), SOME_OF_S5[0]]:
        assert double_grothendieck_polynomial(w) == reference.double_grothendieck(w)


def test_known_values():
    for w, count in [("132", 15), ("2143", 126), ("21543", 4773)]:
        assert double_grothendieck_polynomial(w).number_of_terms() == count
    assert grothendieck_polynomial("12365847", beta=1)[3, 3, 3, 2, 0, 0, 0, 0] == 3


def test_schubert_polynomials():
    X = SchubertPolynomialRing(ZZ)
    for w in [*reference.permutations(5)[1:], (1, 4, 3, 2, 7, 6, 5)]:
        f, g = grothendieck_polynomial(w, beta=0), X(list(w)).expand()
        assert f == g(*f.parent().gens()[: g.parent().ngens()])


@given(
    st.permutations(range(1, 5)),
    st.lists(st.integers(-3, 3), min_size=9, max_size=9),
    st.sampled_from([ZZ, QQ, GF(5)]),
)
def test_values(w, numbers, ring):
    beta, *z = numbers = list(map(ring, numbers))
    options = {"beta": beta, "variables": z[:4]}
    for route in ROUTES:
        double = double_grothendieck_polynomial(
            w, column_variables=z[4:], algorithm=route, **options
        )
        assert (
            double == reference.double_grothendieck(tuple(w))(*numbers) and double.parent() is ring
        )
        single = grothendieck_polynomial(w, algorithm=route, **options)
        assert single == reference.grothendieck(tuple(w))(*numbers[:5])


def test_some_values_and_some_variables():
    f = reference.double_grothendieck((1, 4, 3, 2))
    beta, *z = f.parent().gens()
    for route in ROUTES:
        assert double_grothendieck_polynomial(
            "1432", column_variables=[0] * 4, algorithm=route
        ) == grothendieck_polynomial("1432")
        negated = [-y for y in z[4:]]
        schubert_polynomial = double_grothendieck_polynomial(
            "1432", beta=0, column_variables=negated, algorithm=route
        )
        assert schubert_polynomial == f(0, *z[:4], *negated)
        assert double_grothendieck_polynomial("1432", variables=[1, 2, 3, 4], algorithm=route) == f(
            beta, 1, 2, 3, 4, *z[4:]
        )


@pytest.mark.parametrize(
    "shape", [s for n in (1, 2, 3) for s in reference.shapes(n, 2)] + [(3, 1)], ids=str
)
def test_factorial_against_tableaux_and_grassmannian_permutations(shape):
    n, f = len(shape), factorial_grothendieck_polynomial(shape, len(shape))
    first = [part + k for k, part in enumerate(reversed(shape), 1)]
    w = [*first, *sorted(set(range(1, n + shape[0] + 1)) - set(first))]
    g = double_grothendieck_polynomial(w)
    assert g.parent()(f) == g
    beta, *z = f.parent().gens()
    total = 0
    for rows in reference.set_valued_tableaux(shape, n):
        pairs = [
            (z[t - 1], z[n + t + c - r - 1])
            for r, row in enumerate(rows)
            for c, cell in enumerate(row)
            for t in cell
        ]
        total += beta ** (len(pairs) - sum(shape)) * prod(x + y + beta * x * y for x, y in pairs)
    assert f == total
    assert factorial_grothendieck_polynomial(
        shape, n, column_variables=[0] * 9
    ) == symmetric_grothendieck_polynomial(shape, n)


def test_numbers_reach_far():
    ones = {"beta": 1, "variables": [1] * 12, "column_variables": [0] * 30}
    assert (
        factorial_grothendieck_polynomial([10, 7, 7, 3, 1], 12, **ones) == 2006601151932011128711425
    )
    assert factorial_grothendieck_polynomial([1, 1], 1) == 0
    longest = range(12, 0, -1)
    assert (
        double_grothendieck_polynomial(
            longest, beta=1, variables=[1] * 12, column_variables=[1] * 12
        )
        == 3**66
    )


@pytest.mark.slow
def test_bad_input_and_hopeless_work():
    for compute in (grothendieck_polynomial, double_grothendieck_polynomial):
        with pytest.raises(ValueError, match=r"not a permutation of 1, \.\.\., 3: it lacks 2"):
            compute([1, 3, 3])
        with pytest.raises(ValueError, match="unknown algorithm"):
            compute([1], algorithm="lattice")
        with pytest.raises(TermLimitError):
            compute([7 * k % 31 for k in range(1, 31)])
    with pytest.raises(ValueError, match="too few column variables: 3 are needed"):
        factorial_grothendieck_polynomial([2], 2, column_variables=[1, 2])
    with pytest.raises(TermLimitError, match="this polynomial"):
        factorial_grothendieck_polynomial([9] * 9, 12)


@pytest.mark.parametrize("algorithm", ["transition", "operators", "pipe_dreams", "bumpless"])
def test_variables_that_do_not_occur_need_no_values(algorithm):
    beta = ZZ["beta"].gen()
    assert grothendieck_polynomial([1, 3, 2], variables=[2, 3], algorithm=algorithm) == 5 + 6 * beta
    for w in itertools.permutations(range(1, 5)):
        whole = double_grothendieck_polynomial(w)
        used = [x for x in whole.parent().gens() if whole.degree(x)]
        z, y = ([x for x in used if str(x)[0] == letter] for letter in "zy")
        options = {"beta": whole.parent().gen(0), "algorithm": algorithm}
        assert (
            double_grothendieck_polynomial(w, variables=z, column_variables=y, **options) == whole
        )
    with pytest.raises(ValueError, match="2 are needed"):
        grothendieck_polynomial([1, 3, 2], variables=[2], algorithm=algorithm)


def test_a_word_stands_for_a_permutation():
    for compute in (grothendieck_polynomial, double_grothendieck_polynomial, PipeDreams):
        assert compute(word=[1, 2]) == compute([2, 3, 1])
