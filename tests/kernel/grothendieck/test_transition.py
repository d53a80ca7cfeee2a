"""Transition and Monk's rule, against products and values of the monomials."""

import contextlib
import itertools
from fractions import Fraction
from math import prod
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sage_lascoux._kernel import budget
from sage_lascoux._kernel.arithmetic import terms
from sage_lascoux._kernel.grothendieck import monk, schubert, transition

WIDTH = 5
codes = st.lists(st.integers(0, 3), max_size=4).map(lambda e: terms.unpack(terms.pack(e, 2), 2))
coefficients = st.sampled_from([1, -1, 2, -7, 2**31, -(2**62), 2**63 - 1, 2**70])


def keyed(f, width=WIDTH):
    return terms.from_dict({terms.pack(code, width): c for code, c in f.items()})


def by_elimination(f, g, has_beta, width=WIDTH):
    element = schubert.elements(width, has_beta)
    left, right = (
        terms.combine((element(terms.pack(code, width)), 0, c) for code, c in h.items())
        for h in (f, g)
    )
    return terms.eliminate(terms.multiply(left, right), width, element)


@pytest.mark.parametrize("has_beta", [False, True])
def test_all_products_in_s4(has_beta):
    group = list(map(schubert.lehmer_code, itertools.permutations(range(1, 5))))
    for u, v in itertools.product(group, repeat=2):
        width = schubert.product_width(u, v)
        product = terms.repack(monk.multiply({u: 1}, {v: 1}, width, has_beta), width, WIDTH)
        assert product.to_dict() == by_elimination({u: 1}, {v: 1}, has_beta)


@settings(max_examples=200)
@given(
    *[st.dictionaries(codes, coefficients, max_size=3)] * 2, st.booleans(), st.sampled_from([5, 16])
)
def test_products_of_combinations(f, g, has_beta, width):
    product = schubert.multiply(keyed(f, width), keyed(g, width), width, has_beta)
    assert terms.to_dict(product) == by_elimination(f, g, has_beta, width)


@pytest.mark.parametrize("has_beta", [False, True])
@pytest.mark.parametrize("shift", [5, 6, 7, 13, 14, 30])
def test_products_on_both_sides_of_a_word_of_values(shift, has_beta):
    f, g = {(*[2] * shift, 0, 1): 1}, {(*[3] * shift, 1, 0, 1): 1}
    if not has_beta:
        f, g = {(*[0] * shift, 1, 0, 1): 1}, {(2, *[0] * shift, 1): 1}
    product = schubert.multiply(keyed(f, 7), keyed(g, 7), 7, has_beta)
    assert terms.to_dict(product) == by_elimination(f, g, has_beta, 7)


@settings(max_examples=200)
@given(codes, codes, st.booleans(), st.lists(st.integers(0, 6), min_size=1, max_size=6))
def test_a_ceiling_keeps_just_the_terms_below_it(u, v, has_beta, top):
    ceiling = schubert.from_lehmer_code(tuple(top))
    f, g = keyed({u: 1}), keyed({v: 1})

    def is_below(key):
        w = schubert.from_lehmer_code(terms.unpack(key, WIDTH))
        size = max(len(w), len(ceiling))
        lower, upper = ([*x, *range(len(x) + 1, size + 1)] for x in (w, ceiling))
        corners = [(i, j) for i in range(size) for j in range(size)]
        return all(
            sum(x > j for x in lower[:i]) <= sum(x > j for x in upper[:i]) for i, j in corners
        )

    whole = terms.to_dict(schubert.multiply(f, g, WIDTH, has_beta))
    part = terms.to_dict(schubert.multiply(f, g, WIDTH, has_beta, ceiling))
    assert part == {key: c for key, c in whole.items() if is_below(key)}


numbers = st.integers(-3, 3) | st.sampled_from([2**20, -(2**31), 2**62, -(2**63), 2**64, 0.5])


@settings(max_examples=300)
@given(st.lists(codes, max_size=3), numbers, st.lists(numbers, min_size=4, max_size=4))
def test_values(some, beta, z):
    beta, *z = (Fraction(x) if type(x) is float else x for x in (beta, *z))
    element = schubert.elements(WIDTH, True)

    def value(code):
        monomials = element(terms.pack(code, WIDTH)).to_dict().items()
        pairs = ((terms.unpack(key, WIDTH), c) for key, c in monomials)
        return sum(c * beta ** (sum(e) - sum(code)) * prod(map(pow, z, e)) for e, c in pairs)

    assert transition.evaluate(some, beta, z, bool) == list(map(value, some))
    with mock.patch.object(schubert, "transition", None):
        assert schubert.values(some, beta, z, bool) == list(map(value, some))


def test_a_known_value():
    code = schubert.lehmer_code((1, 4, 3, 2, 10, 9, 8, 7, 6, 5))
    assert schubert.values([code], 0, [1] * 9, bool) == [4424420]


def test_what_does_not_fit_bytes_takes_another_path():
    assert schubert.values([(0, 300)], 0, [1, 1], bool) == [301]
    for code in [(250,), (0,) * 300 + (1,)]:
        with pytest.raises(OverflowError):
            monk.multiply({code: 1}, {(9,): 1}, 9, False)
    for call in (
        lambda: monk.multiply({(-1,): 1}, {}, 4, False),
        lambda: monk.multiply({(3,): 1}, {(3,): 1}, 2, False),
    ):
        with pytest.raises(ValueError):
            call()


def test_the_limit(monkeypatch):
    u = {(0, 1, 2, 3, 2, 1): 1}
    expected = monk.multiply(u, u, 5, True).to_dict()
    monkeypatch.setattr(budget, "terms", len(expected) - 1)
    with pytest.raises(budget.TermLimitError):
        monk.multiply(u, u, 5, True)
    monkeypatch.setattr(budget, "terms", 2)
    with pytest.raises(budget.TermLimitError):
        transition.evaluate(list(u), 1, [1] * 6, bool)


def test_forgetting_the_rules_changes_nothing(monkeypatch):
    u = {(0, 1, 2, 3, 2, 1): 1}
    expected = monk.multiply(u, u, 5, True).to_dict()
    for limit in itertools.count(len(expected), len(expected) // 4):
        monkeypatch.setattr(budget, "terms", limit)
        with contextlib.suppress(budget.TermLimitError):
            assert monk.multiply(u, u, 5, True).to_dict() == expected
            break
