"""Set-valued tableaux of skew shapes."""

from collections import Counter

import pytest
import reference
from family_checks import SKEW_SHAPES, compare
from sage.all import ZZ, Partitions, SkewPartition, SkewTableau, TestSuite, ascii_art, dumps, loads
from sage.categories.sets_cat import EmptySetError

from sage_lascoux import (
    ReverseSetValuedTableau,
    SetValuedTableau,
    SetValuedTableaux,
    symmetric_grothendieck_polynomial,
)
from sage_lascoux.tableaux._counting import determinants, shape_numbers

BOXED = [x for size in range(13) for x in Partitions(size, max_length=4, max_part=3)]


@pytest.mark.slow
@pytest.mark.parametrize("n", range(4))
def test_listing_counting_and_ranking(n):
    for outer, inner in SKEW_SHAPES:
        B = SetValuedTableaux([outer, inner], n)
        found = list(B)
        expected = reference.set_valued_tableaux(outer, n, inner)
        assert sorted(str(T.to_list()) for T in found) == sorted(map(str, expected))
        assert B.cardinality() == len(found)
        assert all(B.rank(found[k]) == k for k in range(0, len(found), 17))
        counts = Counter(T.excess() for T in found)
        for k in range(4):
            part = SetValuedTableaux([outer, inner], n, excess=k)
            assert part.cardinality() == len(list(part)) == counts[k]


@pytest.mark.parametrize(
    "shape", [([3, 2], [1]), ([3, 2, 1], [2, 1]), ([3, 3, 1], [2]), ([1], [1])]
)
def test_the_crystal(shape):
    B, beta = SetValuedTableaux(shape, 3), ZZ["beta"].gen()
    highest = {T for T in B if T.e(1) is None and T.e(2) is None}
    assert set(B.module_generators) == highest
    s = B.schur_expansion().parent()
    assert B.schur_expansion() == sum(beta ** T.excess() * s(list(T.content())) for T in highest)
    part = SetValuedTableaux(shape, 3, excess=1)
    assert part.schur_expansion() == sum(beta * s(list(T.content())) for T in highest if T in part)
    for T in B:
        rows = [[cell or [] for cell in row] for row in T.to_list()]
        for i in (1, 2):
            lower = reference.lowered(rows, i)
            assert T.f(i) == (lower and B([[cell or None for cell in row] for row in lower]))
        assert T.lusztig_involution().lusztig_involution() == T
    TestSuite(B).run(raise_on_failure=True)
    compare(lambda **options: SetValuedTableaux(shape, 3, **options), 3, 3)


def test_ways_to_write_them():
    B = SetValuedTableaux([[3, 2], [1]], 3)
    assert B is SetValuedTableaux(SkewPartition([[3, 2], [1]]), 3) is loads(dumps(B))
    assert SetValuedTableaux([[3, 2], []], 3) is SetValuedTableaux([3, 2], 3)
    T = SetValuedTableau([[None, 1, {2, 3}], [1, 2]])
    assert T.parent() is B and loads(dumps(T)) == T == B(T.to_list())
    assert (T.size(), T.cells()) == (4, [(1, 2), (1, 3), (2, 1), (2, 2)])
    S = SkewTableau([[None, 1, 2], [1, 2]])
    assert S in B and B(S).to_semistandard_tableau() == S
    assert str(ascii_art(T)).splitlines() == [
        "    +---+-----+",
        "    | 1 | 2,3 |",
        "+---+---+-----+",
        "| 1 | 2 |",
        "+---+---+",
    ]


def test_samples():
    B = SetValuedTableaux([[6, 5, 5, 2], [3, 1]], 7)
    assert B.random_element() in B and B.cardinality() > 10**10
    assert B.random_element(beta=0, variables=[0, 1, 0, 1, 1, 0, 2]).content()[::2][:2] == (0, 0)


@pytest.mark.slow
@pytest.mark.parametrize("n", range(5))
def test_the_determinant_against_the_paths(n):
    for outer in BOXED:
        for inner in BOXED:
            if inner and outer.contains(inner):
                for excess in (None, 0, 2):
                    B = SetValuedTableaux([outer, inner], n, excess=excess)
                    assert B.cardinality() == B._enumerator.paths.count()


@pytest.mark.slow
@pytest.mark.parametrize("excess", [None, 0, 1])
@pytest.mark.parametrize("n", [1, 2, 3])
def test_the_determinant_sampler_is_a_bijection_from_ranks(n, excess, monkeypatch):
    monkeypatch.setattr(shape_numbers, "is_small", lambda shape: False)
    for outer, inner in [*SKEW_SHAPES[::4], ((3, 2, 2, 1), (2, 2, 1))]:
        B = SetValuedTableaux([outer, inner], n, excess=excess)
        ranks = iter(range(B.cardinality()))
        monkeypatch.setattr(determinants, "_random_below", lambda bound, ranks=ranks: next(ranks))
        assert Counter(B.random_element() for _ in range(B.cardinality())) == Counter(B)


def test_large_shapes():
    shape = [[30, 25, 20, 15, 10, 5], [10, 5]]
    for excess in (None, 0, 3):
        B = SetValuedTableaux(shape, 12, excess=excess)
        assert B(B.random_element().to_list()).parent() is SetValuedTableaux(shape, 12)
    # Turning a shape by half a turn keeps the count, and parts that do not touch multiply it.
    turned = SetValuedTableaux([[30] * 6, [25, 20, 15, 10, 5]], 12)
    assert turned.cardinality() == SetValuedTableaux([30, 25, 20, 15, 10, 5], 12).cardinality()
    assert SetValuedTableaux([range(40, 0, -1), range(39, 0, -1)], 5).cardinality() == 31**40
    apart = [[2, 1], [1]]
    assert SetValuedTableaux(apart, 5000).cardinality() == (2**5000 - 1) ** 2
    assert SetValuedTableaux(apart, 5000, excess=1).cardinality() == 5000**2 * 4999
    with pytest.raises(EmptySetError):
        SetValuedTableaux([[30] * 6, [29]], 5).random_element()


def test_bad_input():
    B = SetValuedTableaux([[3, 2], [1]], 3)
    for message, work in {
        "its row 2 has 3 cells, more than 2": lambda: SetValuedTableaux([[3, 2], [3, 3]], 3),
        "its row 2 has 1 cells, more than 0": lambda: SetValuedTableaux([[3], [1, 1]], 3),
        "inner shape .* is not a partition": lambda: SetValuedTableau([[1, 1], [None, 2]]),
        r"inner shape is \[\], not \[1\]": lambda: B([[1, 1, 1], [2, 2]]),
        r"inner shape is \[1\], not \[\]": lambda: SetValuedTableaux([3, 2], 3)(B.first()),
        "row 1, column 2 is None": lambda: SetValuedTableau([[1, None]]),
        "row 2, column 2 breaks the column": lambda: B([[None, 1, 1], [1, 1]]),
    }.items():
        with pytest.raises(ValueError, match=message):
            work()
    with pytest.raises(TypeError, match="row 1, column 1"):
        ReverseSetValuedTableau([[None, 1]])


def test_what_needs_a_straight_shape_says_so():
    B = SetValuedTableaux([[3, 2], [1]], 3)
    names = "right_key_tableau greatest_right_key_tableau uncrowd to_crystal_tableau"
    names += " to_gelfand_tsetlin_pattern to_reverse_set_valued_tableau to_marked_state"
    for work in [
        *(getattr(B.first(), name) for name in names.split()),
        lambda: B.crowd([[1]], [[None]]),
        lambda: B.sqrt_demazure_subset([3, 2]),
        lambda: SetValuedTableaux([[3, 2], [1]], 3, key=[3, 2]),
    ]:
        with pytest.raises(ValueError, match="only for straight shapes"):
            work()


@pytest.mark.parametrize("algorithm", [None, "determinant", "tableaux", "patterns", "lattice"])
def test_the_polynomial_of_a_skew_shape(algorithm):
    for shape in ([[2, 1], [1]], [[3, 2], [1]], [[2, 2, 1], [1, 1]], [[1, 1, 1, 1], [1]]):
        for beta in (None, 0):
            expected = SetValuedTableaux(shape, 2).generating_polynomial(beta=beta)
            assert symmetric_grothendieck_polynomial(shape, 2, algorithm, beta=beta) == expected
