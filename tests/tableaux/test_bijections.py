import itertools

import pytest
import reference
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.all import set_random_seed

from sage_lascoux import (
    ColoredFiveVertexModel,
    FiveVertexModel,
    KKohnertDiagrams,
    MarkedGelfandTsetlinPattern,
    MarkedGelfandTsetlinPatterns,
    ReverseSetValuedTableau,
    ReverseSetValuedTableaux,
    SetValuedSkylineTableau,
    SetValuedSkylineTableaux,
    SetValuedTableau,
    SetValuedTableaux,
    key_tableau,
)


def monomial(x):
    weight = [x.weight()[k] for k in range(x.parent().max_entry())]
    return reference.ring(len(weight)).monomial(x.excess(), *map(int, weight))


@pytest.mark.slow
@pytest.mark.parametrize("shape", reference.small_shapes(), ids=str)
def test_both_theorems_as_equalities_of_sets(shape):
    n, reversed_tableaux, patterns = len(shape), [], []
    for alpha in reference.rearrangements(shape):
        w = reference.shortest(alpha)
        marked = ColoredFiveVertexModel(shape, w).marked_states()
        keyed, skylines = SetValuedTableaux(shape, n, key=alpha), SetValuedSkylineTableaux(alpha)
        images = [(X, X.to_set_valued_tableau(), X.to_skyline_tableau()) for X in marked]
        assert sorted(T for _, T, _ in images) == sorted(keyed)
        assert sorted(S for _, _, S in images) == sorted(skylines)
        assert skylines.generating_polynomial() == reference.lascoux(alpha, atom=True)
        for X, T, S in images:
            assert X.weight() == monomial(T) == monomial(S)
            assert skylines(S.to_list()) == S
            assert marked(T) == marked(S) == X
            reversed_tableaux.append(X.to_reverse_set_valued_tableau())
            patterns.append(X.to_marked_gelfand_tsetlin_pattern())
        lascoux = ColoredFiveVertexModel(shape, w, "lascoux").marked_states()
        below = SetValuedTableaux(shape, n, key_at_most=alpha)
        assert sorted(X.to_set_valued_tableau() for X in lascoux) == sorted(below)
    assert sorted(reversed_tableaux) == sorted(ReverseSetValuedTableaux(shape, n))
    assert sorted(patterns) == sorted(MarkedGelfandTsetlinPatterns(shape))


def _fillings(alpha):
    """All fillings with weakly decreasing rows, and with letters at most the index of the row."""
    rows = [
        [
            list(row)
            for row in itertools.product(reference.subsets(r), repeat=length)
            if all(a[0] >= b[-1] for a, b in zip(row, row[1:]))
        ]
        for r, length in enumerate(alpha, 1)
    ]
    return map(list, itertools.product(*rows))


@pytest.mark.parametrize(
    "alpha",
    [*itertools.product(range(4), repeat=3), *itertools.product(range(3), repeat=4)],
    ids=str,
)
@pytest.mark.slow
def test_the_five_rules_define_the_skyline_tableaux(alpha):
    family = SetValuedSkylineTableaux(alpha)
    members = [rows for rows in _fillings(alpha) if rows in family]
    assert sorted(members) == sorted(S.to_list() for S in family)


@pytest.mark.parametrize("shape", reference.small_shapes(), ids=str)
@pytest.mark.slow
def test_kohnert_moves_give_lascoux_polynomials(shape):
    for alpha in reference.rearrangements(shape):
        family = KKohnertDiagrams(alpha)
        diagrams = sorted(family)
        assert family.generating_polynomial() == reference.lascoux(alpha)
        assert family.cardinality() == len(diagrams)
        # Sampling is uniform because this is a bijection.
        assert sorted(map(family._from_path, family._enumerator.paths)) == diagrams


@pytest.mark.parametrize(
    "alpha", [(0, 2, 1), (1, 0, 3), (0, 1, 0, 2), (0, 0, 2, 2), (0, 2, 1, 2), (1, 0, 2, 1)]
)
def test_kohnert_membership_is_reachability(alpha):
    family = KKohnertDiagrams(alpha)
    places = list(itertools.product(range(1, len(alpha) + 1), range(1, max(alpha) + 1)))
    members = []
    for signs in itertools.product(".#x", repeat=len(places)):
        diagram = [[place for place, s in zip(places, signs) if s == sign] for sign in "#x"]
        if len(diagram[0]) == sum(alpha) and diagram in family:
            members.append(diagram)
    assert sorted(members) == sorted([D.cells(), D.ghosts()] for D in family)


@settings(max_examples=25)
@given(st.lists(st.integers(0, 14), max_size=7), st.integers(7, 13), st.integers(0, 2**30))
def test_round_trips_on_large_elements(parts, n, seed):
    set_random_seed(seed)
    shape = sorted(parts, reverse=True)
    T = SetValuedTableaux(shape, n).random_element()
    assert T == SetValuedTableau(T.to_list(), n) == T.lusztig_involution().lusztig_involution()
    X = T.to_marked_state()
    pattern, reverse = X.to_marked_gelfand_tsetlin_pattern(), X.to_reverse_set_valued_tableau()
    skyline = reverse.to_skyline_tableau()
    assert X.to_set_valued_tableau() == T
    assert pattern.to_set_valued_tableau().to_marked_gelfand_tsetlin_pattern() == pattern
    assert (
        skyline.to_reverse_set_valued_tableau()
        == reverse
        == ReverseSetValuedTableau(reverse.to_list())
    )
    assert skyline == SetValuedSkylineTableau(skyline.to_list())
    assert T.right_key_tableau() == key_tableau(skyline.shape())
    assert T in SetValuedTableaux(shape, n, key=skyline.shape())
    assert X.weight() == monomial(T) == monomial(reverse) == monomial(skyline)
    assert pattern.weight()[::-1] == reverse.weight()
    uncolored = FiveVertexModel(shape, n).marked_states()
    for image in (pattern, reverse, skyline, T):
        assert image.to_marked_state() == X == X.parent()(image)
        assert uncolored(image).state() == X.state().uncolored()
    prime = X.state().uncolored().colored(range(n, 0, -1), "lascoux_prime")
    assert prime.xi().xi_inverse() == prime


def test_the_papers_marked_pattern():
    pattern = MarkedGelfandTsetlinPattern(
        [[7, 4, 4, 0], [6, 4, 2], [6, 4], [6]], [(1, 2), (2, 3), (1, 4), (3, 4)]
    )
    T = SetValuedTableau([[1, 1, 1, 1, 1, {1, 2, 4}, 4], [2, 2, 2, {2, 3}], [3, {3, 4}, 4, 4]])
    assert pattern.to_set_valued_tableau() == T
    assert T.to_marked_gelfand_tsetlin_pattern() == pattern == pattern.parent()(T)
    assert pattern.markable_entries() == [(1, 2), (1, 3), (2, 3), (1, 4), (3, 4)]


def test_the_papers_skyline_tableaux():
    x, y = {1, 2}, {1, 3}
    rows = [
        ([2, x, 1, 1], 3),
        ([2, 2, x, 1], y),
        ([2, 2, x, 1], 3),
        ([2, 2, 2, x], y),
        ([2, 2, 2, x], 3),
        ([2, 2, 1, 1], 3),
        ([2, 2, 2, 1], y),
        ([2, 2, 2, 1], 3),
        ([2, 2, 2, 2], y),
        ([2, 2, 2, 2], 3),
    ]
    expected = {SetValuedSkylineTableau([[1], middle, [3, last]]) for middle, last in rows}
    assert set(SetValuedSkylineTableaux([1, 4, 2])) == expected
    assert SetValuedSkylineTableaux([0, 2, 2]).cardinality() == 8


def test_the_papers_example_of_psi_and_eta():
    model = ColoredFiveVertexModel([4, 2, 1], word=[1, 2])
    (S,) = (S for S in model if len(S.markable_vertices()) == 1)
    for X, cell in zip(S.markings(), (2, {1, 2})):
        reverse = ReverseSetValuedTableau([[3, 3, 1, 1], [2, cell], [1]])
        assert X.to_reverse_set_valued_tableau() == reverse
        assert X.to_skyline_tableau() == SetValuedSkylineTableau([[1], [2, cell, 1, 1], [3, 3]])


def test_bad_objects():
    patterns, diagrams = MarkedGelfandTsetlinPatterns([2, 1, 0]), KKohnertDiagrams([0, 2, 1])
    start = [(2, 1), (2, 2), (3, 1)]
    failures = {
        "row 2, column 1 has the anchor 1": lambda: SetValuedSkylineTableau([[], [1]]),
        "row 2, column 2 breaks the row": lambda: SetValuedSkylineTableau([[], [{1, 2}, 2]]),
        "row 2, column 2 breaks the column": lambda: SetValuedSkylineTableau([[1, 1], [2, 1]]),
        "row 1, column 1 breaks the triple": lambda: SetValuedSkylineTableau([[1], [2, 1]]),
        "row 3, column 1 has the misplaced free entry 1": lambda: SetValuedSkylineTableau(
            [[], [2], [{1, 3}]]
        ),
        "row 2, column 1 breaks the column": lambda: ReverseSetValuedTableau([[{1, 3}], [2]]),
        r"\(1, 2\) breaks the interlacing": lambda: patterns([[2, 1, 0], [3, 1], [1]]),
        r"\(2, 2\) cannot be marked": lambda: patterns([[2, 1, 0], [2, 1], [2]], [(2, 2)]),
        "must have 2 entries": lambda: patterns([[2, 1, 0], [2], [2]]),
        "ghost in row 1, column 1 is illegal": lambda: diagrams(start, [(1, 1)]),
        "row 2, column 1 holds both": lambda: diagrams(start, [(2, 1)]),
        "column 1 must have 2 cells": lambda: diagrams(start[:2]),
        "no Kohnert moves": lambda: diagrams([(2, 1), (3, 2), (3, 1)]),
        "row 4, column 1 of the cells is out of range": lambda: diagrams([(4, 1)]),
    }
    for message, call in failures.items():
        with pytest.raises(ValueError, match=message):
            call()
