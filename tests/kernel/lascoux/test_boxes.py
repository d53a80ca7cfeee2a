"""Dense boxes against sparse terms, and the passes of the branching rule against elimination."""

import itertools

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sage_lascoux._kernel import budget
from sage_lascoux._kernel.arithmetic import box, exact, terms
from sage_lascoux._kernel.lascoux import (
    branching_pass,
    branching_rule,
    divided_differences,
    expansions,
)

VARIANTS = [branching_rule.Variant(*flags) for flags in itertools.product([False, True], repeat=2)]
RULES = [*map(divided_differences.of_variant, VARIANTS), divided_differences.DIVIDED_DIFFERENCE]

# On both sides of the bound on the entries of a box, and of a word.
coefficients = st.integers(-5, 5).filter(bool) | st.builds(
    lambda bits, sign, offset: sign * 2**bits + offset,
    st.sampled_from([29, 30, 31, 56, 58, 59, 60, 62, 63, 70]),
    st.sampled_from([1, -1]),
    st.integers(-1, 1),
)


@st.composite
def polynomials(draw, width=3, n=4, most=8):
    top = draw(st.tuples(*[st.integers(0, 3)] * n))
    keys = st.tuples(*(st.integers(0, k) for k in top)).map(lambda e: terms.pack(e, width))
    values = draw(st.sampled_from([st.integers(-5, 5).filter(bool), coefficients]))
    return draw(st.dictionaries(keys, values, max_size=most))


def filled(f, sides, width=3):
    dense = box.Box(sides, width)
    dense.fill(terms.from_dict(f))
    return dense


def is_small(f, bits=50):
    return all(abs(c) < 2**bits for c in f.values())


@pytest.mark.slow
@settings(max_examples=300)
@given(polynomials(most=30), polynomials(most=30))
def test_products(f, g):
    expected = exact.combine((f, key, c) for key, c in g.items())
    assert terms.to_dict(terms.multiply(terms.from_dict(f), terms.from_dict(g), 3)) == expected
    if is_small(f, 25) and is_small(g, 25):
        product = box.multiply(terms.from_dict(f), terms.from_dict(g), [7, 8, 7, 7], 3)
        assert product.to_dict() == expected


def test_a_product_of_several_tiles():
    f = divided_differences.build(divided_differences.LASCOUX, (0, 2, 1, 4, 3))[0]
    f = terms.repack(f, 3, 4)
    assert len(f) > 512
    assert box.multiply(f, f, [9] * 5, 4).to_dict() == terms.multiply(f, f).to_dict()


@pytest.mark.slow
@settings(max_examples=300)
@given(polynomials(), st.sampled_from(RULES), st.lists(st.integers(1, 3), max_size=4))
def test_operators(f, rule, word):
    expected = f
    for i in word:
        expected = divided_differences.apply(rule, expected, i, 3)
    if is_small(f, 63):
        try:
            dense = filled(f, [4] * 4)
            dense.exchange(rule, word)
        except OverflowError:
            assert not is_small(f)
        else:
            assert dense.terms().to_dict() == expected


@pytest.mark.parametrize("scale", [1, 2**48, 2**52])
def test_a_word_moves_to_a_box_and_back(scale):
    alpha = (0, 2, 1, 4, 3, 5)
    f = {terms.pack(sorted(alpha, reverse=True), 3): scale}
    word = divided_differences.sorting_word(alpha)
    fast = divided_differences.apply_word(divided_differences.LASCOUX, terms.from_dict(f), word, 3)
    assert terms.to_dict(fast) == divided_differences.apply_word(
        divided_differences.LASCOUX, f, word, 3
    )


@pytest.mark.parametrize("variant", VARIANTS, ids=str)
def test_branching_gives_what_the_operators_do(variant):
    element = expansions.by_operators(divided_differences.of_variant(variant), 3)
    for alpha in [*itertools.product(range(4), repeat=4), (0, 2, 1, 4, 3, 5), (1, 0, 7, 0, 4)]:
        index = terms.from_dict({terms.pack(alpha, 3): 1})
        expected = element(terms.pack(alpha, 3))
        assert branching_rule.expand(index, 3, variant).to_dict() == expected.to_dict()
        assert branching_rule.collect(expected, 3, variant).to_dict() == index.to_dict()


@pytest.mark.slow
@settings(max_examples=300)
@given(
    st.sampled_from([3, 15, 16]).flatmap(lambda w: st.tuples(st.just(w), polynomials(w))),
    st.sampled_from(VARIANTS),
)
def test_collecting_is_elimination(case, variant):
    width, f = case
    expected = terms.eliminate(
        f, width, expansions.by_operators(divided_differences.of_variant(variant), width)
    )
    for form in (f, terms.from_dict(f)):
        collected = branching_rule.collect(form, width, variant)
        assert terms.to_dict(collected) == expected
        assert terms.to_dict(branching_rule.expand(collected, width, variant)) == f


@pytest.mark.slow
@settings(max_examples=400)
@given(polynomials(most=40), st.sampled_from(VARIANTS), st.integers(0, 3), st.booleans())
def test_the_three_forms_of_a_pass_agree(f, variant, place, inverse):
    expected = terms.to_dict(branching_rule.one_pass(f, 3, 4, place, variant, inverse))
    sparse = branching_rule.one_pass(terms.from_dict(f), 3, 4, place, variant, inverse)
    assert terms.to_dict(sparse) == expected
    if is_small(f, 63):
        try:
            dense = filled(f, [5, 4, 4, 4])
            branching_pass.dense(dense, place, *variant, inverse)
        except OverflowError:
            assert not is_small(f)
        else:
            assert dense.terms().to_dict() == expected


@pytest.mark.slow
@settings(max_examples=300)
@given(
    polynomials(), st.sampled_from(VARIANTS), st.lists(st.integers(0, 4), min_size=1, max_size=5)
)
def test_a_window_loses_nothing_inside_it(f, variant, exponents):
    window = list(itertools.accumulate(exponents))

    def inside(g):
        bounds = [*window, *window[-1:] * 4]
        sums = {key: itertools.accumulate(terms.unpack(key, 3)) for key in terms.to_dict(g)}
        return {k: c for k, c in terms.to_dict(g).items() if all(map(int.__le__, sums[k], bounds))}

    for form in (f, terms.from_dict(f)):
        assert terms.to_dict(terms.within(form, 3, window)) == inside(f)
        for way in (branching_rule.expand, branching_rule.collect):
            assert terms.to_dict(way(form, 3, variant, window)) == inside(way(f, 3, variant))


@given(polynomials(), st.integers(0, 70), st.integers(0, 9), st.integers(-2, 9))
def test_selecting_by_a_field(f, low, least, most):
    expected = {key: c for key, c in f.items() if least <= key >> low & 7 <= most}
    for form in (f, terms.from_dict(f)):
        assert terms.to_dict(terms.between(form, low, 3, least, most)) == expected


@pytest.mark.parametrize("form", [dict, terms.from_dict])
@pytest.mark.parametrize("alpha", [(0, 1, 2, 3), (0, 0, 0, 0, 0, 0, 0, 2)])
def test_the_limit_holds_in_every_form(form, alpha, monkeypatch):
    index = form({terms.pack(alpha, 2): 1})
    size = len(branching_rule.expand(index, 2, VARIANTS[1]))
    monkeypatch.setattr(budget, "terms", size)
    assert len(branching_rule.expand(index, 2, VARIANTS[1])) == size
    monkeypatch.setattr(budget, "terms", size - 1)
    with pytest.raises(budget.TermLimitError):
        branching_rule.expand(index, 2, VARIANTS[1])


def test_what_does_not_fit_a_box_is_refused():
    f = terms.from_dict({terms.pack((1, 3), 3): 1})
    for call in (
        lambda: box.Box([4, 3], 3).fill(f),
        lambda: box.Box([4], 3).fill(f),
        lambda: box.Box([9, 0], 3),
        lambda: box.multiply(f, f, [4, 4], 3),
        lambda: box.Box([4, 3], 3).exchange(divided_differences.LASCOUX, [1]),
        lambda: box.Box([4, 4], 3).exchange(divided_differences.LASCOUX, [2]),
        lambda: branching_pass.dense(box.Box([3, 4], 3), 0, True, True, True),
        lambda: branching_pass.dense(box.Box([4, 4], 3), 2, True, True, True),
        lambda: branching_pass.sparse(f, 3, 2, 2, True, True, True),
    ):
        with pytest.raises(ValueError):
            call()
