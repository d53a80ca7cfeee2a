"""The compiled kernel against the exact path, on both sides of each word size."""

import collections
import math
import signal
import time
import tracemalloc
import weakref

import numpy
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sage_lascoux._kernel import budget
from sage_lascoux._kernel.arithmetic import exact, packed, terms
from sage_lascoux._kernel.grothendieck import monk, schubert
from sage_lascoux._kernel.lascoux import (
    branching_rule,
    divided_differences,
    elimination,
    expansions,
)

RULES = [divided_differences.LASCOUX, divided_differences.ATOM]
RULES += [divided_differences.at_beta_zero(rule) for rule in RULES]

coefficients = st.one_of(
    st.integers(-5, 5),
    st.builds(
        lambda bits, sign, offset: sign * 2**bits + offset,
        st.sampled_from([31, 32, 61, 62, 63, 64]),
        st.sampled_from([1, -1]),
        st.integers(-2, 2),
    ),
).filter(bool)
keys = st.one_of(
    st.integers(0, 40),
    st.builds(lambda b, offset: 2**b + offset, st.integers(59, 64), st.integers(-3, 3)),
)
polynomials = st.dictionaries(keys, coefficients, max_size=6)


@st.composite
def fields(draw):
    """Terms whose keys end near the edge of a word, with exponents near the top of a field."""
    width = draw(st.sampled_from([1, 2, 3, 7, 8, 9, 12, 15, 16, 17, 20, 30, 31, 32]))
    n = max(
        2, draw(st.sampled_from([0, 30, 60, 61, 62, 64, 70])) // width + draw(st.integers(0, 1))
    )
    top = draw(st.sampled_from([0, 250, 2**width])) % (2**width + 1)
    exponent = st.integers(max(top - 9, 0), min(top + 9, 2**width - 1))
    vectors = st.lists(exponent, min_size=n, max_size=n).map(lambda e: terms.pack(e, width))
    return draw(st.dictionaries(vectors, coefficients, max_size=8)), width, n


@pytest.mark.slow
@settings(max_examples=600)
@given(fields(), st.sampled_from(RULES), st.data())
def test_operators(case, rule, data):
    f, width, n = case
    fast = terms.from_dict(f)
    for i in data.draw(st.lists(st.integers(1, n - 1), min_size=1, max_size=3)):
        f, fast = (
            divided_differences.apply(rule, f, i, width),
            divided_differences.apply(rule, fast, i, width),
        )
        assert terms.to_dict(fast) == f


@pytest.mark.parametrize("width", [9, 17])
def test_swapping_sorts_by_every_digit_of_a_wide_field(width):
    exponents = [(0, 300), (511, 2), (256, 257), (255, 256), (7, 7), (2**width - 1, 2**width - 9)]
    f = {terms.pack((k % 2, *pair), width): k + 1 for k, pair in enumerate(exponents)}
    fast = divided_differences.apply(divided_differences.LASCOUX, terms.from_dict(f), 2, width)
    assert isinstance(fast, packed.Packed)
    assert fast.to_dict() == divided_differences.apply(divided_differences.LASCOUX, f, 2, width)


@pytest.mark.slow
@settings(max_examples=300)
@given(st.lists(st.tuples(polynomials, keys, coefficients), max_size=20))
def test_sums(summands):
    fast = terms.combine((terms.from_dict(f), shift, c) for f, shift, c in summands)
    assert terms.to_dict(fast) == exact.combine(summands)


@pytest.mark.slow
@settings(max_examples=300)
@given(polynomials, polynomials)
def test_products(f, g):
    expected = {}
    for a, x in f.items():
        for b, y in g.items():
            expected[a + b] = expected.get(a + b, 0) + x * y
    product = terms.multiply(terms.from_dict(f), terms.from_dict(g))
    assert terms.to_dict(product) == {key: value for key, value in expected.items() if value}


def test_a_product_with_a_deep_tree_of_merges():
    f = dict.fromkeys(range(600), 1)
    square = terms.multiply(terms.from_dict(f), terms.from_dict(f))
    assert square.to_dict() == {k: min(k + 1, 1199 - k) for k in range(1199)}


@settings(max_examples=200)
@given(
    st.dictionaries(st.tuples(*[st.integers(0, 3)] * 4), coefficients, max_size=5),
    st.sampled_from(RULES),
    st.sampled_from([3, 15, 19, 20, 21]),
)
def test_elimination_inverts_expansion(combination, rule, width):
    element = expansions.by_operators(rule, width)
    expected = {terms.pack(alpha, width): c for alpha, c in combination.items()}
    f = terms.combine((element(key), 0, c) for key, c in expected.items())
    assert terms.eliminate(f, width, element) == expected
    assert terms.eliminate(dict(terms.to_dict(f)), width, element) == expected


@given(fields())
def test_arrays(case):
    f, width, n = case
    for form in (f, terms.from_dict(f)):
        exponents, values = terms.arrays(form, [width] * n)
        assert exponents.shape == (len(f), n)
        rows = [terms.pack(row, width) for row in exponents.tolist()]
        assert list(zip(rows, values.tolist())) == sorted(f.items())


@pytest.mark.slow
@settings(max_examples=300)
@given(fields(), st.integers(-(2**70), 2**70), st.data())
def test_items(case, least, data):
    f, width, n = case
    sources = data.draw(st.permutations([None, None, *range(-1, n)]))[
        data.draw(st.integers(0, n)) :
    ]
    expected = []
    for key, c in sorted(f.items()):
        row = [key // 2 ** (k * width) % 2**width for k in range(n)]
        values = {None: 0, -1: sum(row) - least, **dict(enumerate(row))}
        if c % 3:
            expected.append((tuple(values[k] for k in sources), (values[-1], c)))

    def read(form):
        def scalar(c, excess):
            return (excess, c) if c % 3 else None

        return list(terms.items(form, [width] * n, sources, least, scalar))

    assert read(f) == expected
    if type(terms.from_dict(f)) is not dict:
        assert read(terms.from_dict(f)) == sorted(expected, key=lambda item: item[1][0])


def test_items_with_many_coefficients_and_fields_past_the_word():
    f = {terms.pack((k, 9999 - k), 14): k - 10**4 for k in range(10**4)}
    items = terms.items(terms.from_dict(f), [14, 2**70, 5], [2, 1], 0, lambda c, excess: -c)
    assert list(items) == [((0, k), k + 1) for k in range(10**4)]
    for form in (dict, terms.from_dict):
        assert list(terms.items(form({7: 2}), [3], [], 1, pow)) == [((), 64)]
        assert list(terms.items(form({7: 2}), [0, 1, 0, 2], [0, 1, 2, 3], 0, max)) == [
            ((0, 1, 0, 3), 4)
        ]
    with pytest.raises(ValueError, match="no field 1"):
        terms.items(terms.from_dict({1: 1}), [3], [1], 0, pow)


def test_an_exception_keeps_no_scalar_of_the_items_alive():
    made = weakref.WeakSet()

    class Scalar:
        def __init__(self, c, excess):
            if c == 9:
                raise Alarm
            made.add(self)

    f = terms.from_dict({terms.pack((k, 9 - k), 4): 10 - k for k in range(10)})
    items = terms.items(f, [4, 4], [0], 0, Scalar)
    next(items), next(items)
    assert len(made) == 2
    with pytest.raises(Alarm):
        collections.deque(items, maxlen=0)
    assert not made


def test_words_are_used_up_to_their_edge():
    assert isinstance(terms.from_dict({2**61 - 1: -(2**63)}), packed.Packed)
    assert isinstance(terms.from_dict({2**61: 1}), dict)
    assert isinstance(terms.from_dict({0: 2**63}), dict)


def test_arrays_of_the_wrong_size_are_refused():
    exponents, values = numpy.zeros((2, 1), dtype="int64"), numpy.zeros(2, dtype="int64")
    with pytest.raises(ValueError, match="do not match"):
        terms.from_dict({1: 1}).unpack(0, [4], exponents, values)


@pytest.mark.parametrize("form", [dict, terms.from_dict])
def test_the_limit_is_the_same_on_both_paths(form, monkeypatch):
    f = form({terms.pack((50, 0), 6): 1})
    monkeypatch.setattr(budget, "terms", 101)
    assert len(divided_differences.apply(divided_differences.LASCOUX, f, 1, 6)) == 101
    monkeypatch.setattr(budget, "terms", 100)
    with pytest.raises(budget.TermLimitError, match="limit of 100 terms"):
        divided_differences.apply(divided_differences.LASCOUX, f, 1, 6)


def test_the_cache_is_bounded(monkeypatch):
    monkeypatch.setattr(expansions, "BUDGET", 2000)
    expansions.clear()
    element = expansions.by_operators(divided_differences.LASCOUX, 4)
    for alpha in [(0, 1, 2, 3), (0, 2, 3, 5), (0, 0, 4, 4), (0, 1, 2, 3, 4)]:
        expected = terms.arrays(
            divided_differences.build(divided_differences.LASCOUX, alpha)[0], [3] * 5
        )[1]
        assert terms.arrays(element(terms.pack(alpha, 4)), [4] * 5)[1].tolist() == expected.tolist()
        assert sum(map(len, expansions._known.values())) <= 2000


class Alarm(BaseException):
    pass


def _one_long_operator():
    divided_differences.apply(divided_differences.LASCOUX, terms.from_dict({2**28: 1}), 1, 29)


def _one_long_elimination():
    f = divided_differences.build(divided_differences.LASCOUX, (0, 1, 2, 3, 4, 7))[0]
    terms.eliminate(terms.multiply(f, f), 3, lambda key: terms.from_dict({key: 1}))


def _one_long_product_in_a_box():
    f = terms.repack(*divided_differences.build(divided_differences.LASCOUX, (0, 1, 2, 3, 4, 7)), 4)
    terms.multiply(f, f, 4)


def _one_long_dense_pass():
    f = terms.from_dict(dict.fromkeys(range(0, 1 << 21, 49), 1))
    branching_rule.collect(f, 7, branching_rule.Variant(False, True))


def _one_long_sparse_pass():
    branching_rule.one_pass(
        terms.from_dict({2**55: 1}), 30, 2, 0, branching_rule.Variant(False, True), False
    )


def _one_long_product_by_transition():
    code = schubert.lehmer_code((1, 4, 3, 2, 11, 10, 9, 8, 7, 6, 5))
    monk.multiply({code: 1}, {code: 1}, 5, True)


def _one_long_value():
    schubert.values([(*[0] * 9, *range(9, 0, -1))], 1, [1] * 18, bool)


def _one_long_reading():
    f = terms.repack(
        *divided_differences.build(divided_differences.LASCOUX, (0, 2, 1, 4, 3, 6, 5)), 4
    )
    collections.deque(terms.items(f, [4] * 7, [0, 1] * 2000, 0, max), maxlen=0)


LONG = [_one_long_operator, _one_long_elimination, _one_long_product_in_a_box]
LONG += [_one_long_dense_pass, _one_long_sparse_pass]
LONG += [_one_long_product_by_transition, _one_long_value, _one_long_reading]


@pytest.mark.parametrize("work", LONG)
def test_a_signal_stops_the_kernel_and_leaks_nothing(work, monkeypatch):
    def ring(number, frame):
        raise Alarm

    monkeypatch.setattr(budget, "terms", 2**30)
    previous = signal.signal(signal.SIGPROF, ring)
    tracemalloc.start()
    try:
        began = time.process_time()
        signal.setitimer(signal.ITIMER_PROF, 0.1)
        try:
            work()
        except Alarm:
            stopped = time.process_time()
        left, peak = tracemalloc.get_traced_memory()
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, previous)
        tracemalloc.stop()
    assert stopped - began < 1.1
    assert peak > 500_000 > 5 * left


@given(fields(), st.integers(0, 9))
def test_fields_are_measured_and_widened(case, more):
    f, width, n = case
    rows = {key: (*terms.unpack(key, width), *[0] * n)[:n] for key in f}
    for form in (f, terms.from_dict(f)):
        greatest = [max(column) for column in zip(*rows.values())]
        assert terms.pack(terms.degrees(form, width), width) == terms.pack(greatest, width)
        wider = terms.repack(form, width, width + more)
        assert terms.to_dict(wider) == {terms.pack(rows[k], width + more): f[k] for k in f}
        assert terms.to_dict(terms.repack(wider, width + more, width)) == f
        assert terms.to_dict(terms.support(form)) == dict.fromkeys(f, 1)
        for key in (*f, 0, 5, 2**61 - 1, 2**80):
            assert terms.coefficient(form, key) == f.get(key, 0)


def test_none_is_no_polynomial():
    f = terms.from_dict({1: 1})
    for call in (
        lambda: packed.combine([(None, 0, 1)]),
        lambda: packed.combine(None),
        lambda: packed.Packed.from_dict(None),
        lambda: elimination.eliminate(None, 1, dict),
        lambda: f.unpack(0, [1], None, None),
        lambda: terms.items(None, [1], [0], 0, pow),
        lambda: f.exchange(0, 1, None, None),
    ):
        with pytest.raises(TypeError):
            call()


@given(polynomials, coefficients.map(abs))
def test_residues_and_common_factors(f, number):
    residues = terms.to_dict(terms.reduced(terms.from_dict(f), number))
    assert all(0 < 2 * abs(c) <= number for c in residues.values())
    assert all((c - residues.get(key, 0)) % number == 0 for key, c in f.items())
    multiple = terms.from_dict({key: c * number for key, c in f.items()})
    assert terms.common_factor(multiple, 6 * number) == number * math.gcd(6, *f.values())
    assert terms.to_dict(terms.divided(multiple, number)) == f
