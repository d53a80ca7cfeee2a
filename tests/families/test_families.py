"""What every family promises: counts, ranks, samples, laziness and safe membership."""

import itertools
import tracemalloc
from collections import Counter

import numpy
import pytest
from family_checks import families
from hypothesis import given
from hypothesis import strategies as st
from sage.all import ZZ, FiniteEnumeratedSets, Partition, TestSuite, matrix, set_random_seed
from sage.categories.sets_cat import EmptySetError

from sage_lascoux import (
    ColoredFiveVertexModel,
    KKohnertDiagrams,
    ReverseSetValuedTableaux,
    SetValuedTableaux,
)
from sage_lascoux.tableaux._counting import determinants, tableau_paths

SMALL = [
    *families((0, 2, 1)),
    *families((0, 3, 1, 2), excess=2),
    *families((0, 0)),
    *families((2,)),
]


@pytest.mark.slow
@pytest.mark.parametrize("family", SMALL, ids=str)
def test_the_suite_and_ranks(family):
    assert family in FiniteEnumeratedSets()
    TestSuite(family).run(raise_on_failure=True)
    for rank, x in enumerate(family):
        assert (family.rank(x), family.unrank(rank)) == (rank, x)
        assert family(x._plain()) == x
    assert family.cardinality() == rank + 1


@pytest.mark.parametrize("alpha", [(), (1, 0, 2), (0, 1, 3, 1), (0, 0, 2, 2)])
@pytest.mark.slow
def test_excess_splits_a_family(alpha):
    for excess in range(8):
        for whole, part in zip(families(alpha), families(alpha, excess=excess)):
            expected = sorted(x for x in whole if x.excess() == excess)
            assert sorted(part) == expected
            assert part.cardinality() == len(expected)
            assert [x for x in sorted(whole) if x in part] == expected


@pytest.mark.slow
@pytest.mark.parametrize("family", families((0, 2, 1)) + families((0, 2, 1), excess=1), ids=str)
def test_sampling_is_uniform_and_seeded(family):
    set_random_seed(0)
    draws = [family.random_element() for _ in range(200 * family.cardinality())]
    counts = Counter(draws)
    assert set(counts) == set(family)
    assert all(140 < count < 260 for count in counts.values())
    set_random_seed(0)
    assert [family.random_element() for _ in range(30)] == draws[:30]


@pytest.mark.parametrize("excess", [None, 0, 2])
@pytest.mark.parametrize(("shape", "n"), [((3, 1), 3), ((2, 2, 1), 4), ((2, 1, 1), 3), ((), 2)])
def test_the_determinant_sampler_is_a_bijection_from_ranks(shape, n, excess, monkeypatch):
    count = determinants.count(shape, (), n, excess)
    ranks = iter(range(count))
    monkeypatch.setattr(determinants, "_random_below", lambda bound: next(ranks))
    drawn = [determinants.sample(shape, (), n, excess) for _ in range(count)]
    drawn = [tableau_paths.to_letters(path, n) for path in drawn]
    assert sorted(drawn) == sorted(
        x._data for x in ReverseSetValuedTableaux(shape, n, excess=excess)
    )


@given(st.lists(st.integers(0, 6), max_size=5), st.integers(5, 8), st.none() | st.integers(0, 9))
def test_the_determinant_counts_what_the_transfer_matrix_does(parts, n, excess):
    B = SetValuedTableaux(sorted(parts, reverse=True), n, excess=excess)
    assert B.cardinality() == B._enumerator.paths.count()


@pytest.mark.slow
@pytest.mark.parametrize("family", SMALL[:16], ids=str)
def test_next_and_ranges_agree_with_the_list(family):
    elements = family.list()
    assert [family.next(x) for x in elements] == [*elements[1:], False]
    bounds = [None, 0, 2, 17, -2, 999]
    for start, stop, step in itertools.product(bounds, bounds, [None, 3, -2]):
        expected = elements[start:stop:step]
        assert family.unrank_range(start, stop, step) == family[start:stop:step] == expected
        assert list(family.iterator_range(start, stop, step)) == expected


def test_ranges_of_a_huge_family():
    B = SetValuedTableaux([8, 6, 4, 2], 9)
    assert B.unrank_range(0, 2) == list(itertools.islice(B, 2))
    x, y = B.unrank_range(10**12, 10**12 + 2)
    assert B.next(x) == y and B.rank(y) == 10**12 + 1


def test_an_empty_family_says_so():
    for family in [*families((0, 1), excess=5), ColoredFiveVertexModel([1, 1], [2, 1])]:
        assert family.is_empty()
        for method in (family.first, family.last, family.an_element, family.random_element):
            with pytest.raises(EmptySetError):
                method()


def test_known_counts():
    assert SetValuedTableaux([4, 2, 1], 3).cardinality() == 61
    assert SetValuedTableaux([5, 4, 3, 2, 1], 6).cardinality() == 14348907
    assert KKohnertDiagrams([0, 2, 1]).cardinality() == 11
    counts = [family.cardinality() for family in families((0, 2, 1, 4, 3, 6, 5))]
    assert [counts[1], counts[5]] == [59194368] * 2
    assert [counts[2], counts[6], counts[7]] == [3099266019] * 3


@pytest.mark.parametrize("excess", [None, 6])
def test_huge_families_begin_at_once(excess):
    for family in families((0, 3, 0, 0, 9, 1, 0, 20, 7, 14, 0, 7, 30, 2), excess=excess):
        first = list(itertools.islice(family, 10))
        assert len(set(first)) == 10
        assert all(x._plain() in family for x in first)


@pytest.mark.slow
@pytest.mark.parametrize("excess", [None, 20])
def test_huge_families_are_sampled(excess):
    set_random_seed(0)
    for family in families((0, 0, 1, 0, 0, 7, 0, 3, 0, 0, 10, 7), excess=excess)[:7]:
        assert family.random_element()._plain() in family
    B = SetValuedTableaux(range(30, 0, -3), 16, excess=excess)
    assert B.random_element().to_list() in B


def test_iteration_keeps_no_elements():
    tracemalloc.start()
    try:
        elements = iter(SetValuedTableaux([5, 4, 3, 2, 1], 6))
        assert sum(1 for _ in itertools.islice(elements, 100_000)) == 100_000
        assert tracemalloc.get_traced_memory()[1] < 3_000_000
    finally:
        tracemalloc.stop()


junk = st.recursive(
    st.none() | st.integers(-1, 4) | st.floats() | st.text(max_size=2) | st.just(10**30),
    lambda inner: (
        st.lists(inner, max_size=4)
        | st.tuples(inner, inner)
        | st.dictionaries(st.integers(), inner, max_size=2)
    ),
)


@pytest.mark.slow
@given(junk)
def test_membership_never_raises(x):
    for family in [*families((0, 2, 1)), ColoredFiveVertexModel([1], [2, 1])]:
        if x in family:
            assert family(x) in set(family)


@pytest.mark.slow
def test_other_objects_are_not_members():
    things = [
        None,
        3,
        "a",
        ZZ,
        itertools.count(),
        Partition([2, 1]),
        matrix(2),
        numpy.eye(2),
        object(),
        [[ZZ]],
        [[range(10**30)], [1]],
    ]
    distinct = [family for k, family in enumerate(families((0, 2, 1))) if k not in (1, 2)]
    for family in distinct:
        others = [other.first() for other in distinct if other is not family]
        assert not any(x in family for x in things + others)
