"""``weight=`` against filtering the whole family."""

import itertools
from functools import partial

import pytest
from family_checks import compare
from sage.all import TestSuite, dumps, loads

import sage_lascoux as sl


def makers(alpha):
    shape, n = sorted(alpha, reverse=True), len(alpha)
    yield partial(sl.SetValuedTableaux, shape, n, key=alpha)
    yield partial(sl.SetValuedTableaux, shape, n, key_at_most=alpha)
    yield partial(sl.SetValuedSkylineTableaux, alpha)
    yield partial(sl.KKohnertDiagrams, alpha)
    for model in ("atom", "lascoux", "lascoux_prime"):
        yield sl.ColoredFiveVertexModel(alpha, model=model).marked_states
    if list(alpha) == shape:
        yield partial(sl.SetValuedTableaux, shape, n)
        yield partial(sl.ReverseSetValuedTableaux, shape, n)
        yield partial(sl.MarkedGelfandTsetlinPatterns, shape, n)
        yield sl.FiveVertexModel(shape, n).marked_states


@pytest.mark.slow
@pytest.mark.parametrize(("n", "largest"), [(0, 0), (1, 2), (2, 3), (3, 2)])
def test_every_weight_of_every_small_family(n, largest):
    for alpha in itertools.product(range(largest + 1), repeat=n):
        for make in makers(alpha):
            compare(make, n, max(alpha, default=0) + (n < 3))


@pytest.mark.slow
@pytest.mark.parametrize("alpha", [(0, 3, 1, 2), (3, 2, 1, 0), (1, 0, 0, 2)])
def test_four_letters(alpha):
    for make in makers(alpha):
        compare(make, 4, max(alpha))


def test_other_diagrams_and_tall_shapes():
    compare(partial(sl.KKohnertDiagrams, cells=[(2, 2), (3, 1), (3, 3), (4, 2)]), 4, 3)
    compare(partial(sl.SetValuedTableaux, [1, 1, 1], 2), 2, 2)


@pytest.mark.parametrize(
    "make",
    [
        *makers((2, 1, 0)),
        *makers((0, 1, 2)),
        partial(sl.KKohnertDiagrams, cells=[(2, 1), (3, 1), (3, 2)]),
    ],
)
def test_a_family_like_the_others(make):
    weight = make().last().content()
    F, x = make(weight=weight), make().last()
    TestSuite(F).run(raise_on_failure=True)
    assert loads(dumps(F)) is F and x in F and type(weight) is tuple
    assert F.generating_polynomial(beta=1, variables=[1, 1, 1]) == F.cardinality()
    assert make(weight=weight, excess=x.excess()).list() == F.list()
    assert make(weight=weight, excess=x.excess() + 1).list() == []
    assert F.random_element(beta=2, variables=[1, 2, 3]) in F
    with pytest.raises(ValueError, match="weight 0"):
        F.random_element(variables=[0, 0, 0])
    with pytest.raises(ValueError, match=r"the weight is .*, not \[9, 0, 0\]"):
        make(weight=[9, 0, 0])(x)
    with pytest.raises(ValueError, match="has 2 parts, but there are 3 variables"):
        make(weight=[1, 2])


def test_counts_are_coefficients():
    alpha, weight = (0, 2, 1, 4, 3, 6, 5), (4, 4, 3, 4, 3, 4, 3)
    F = sl.KKohnertDiagrams(alpha, weight=weight)
    assert F.cardinality() == sl.lascoux_coefficient(alpha, weight) > 1000
    assert F.random_element().content() == weight


def test_a_huge_family_begins_at_once():
    shape, weight = range(19, 0, -1), [12] * 20
    assert sl.SetValuedTableaux(shape, 20, weight=weight).first().content() == tuple(weight)
