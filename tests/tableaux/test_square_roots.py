"""Yu's operators and the greatest right key."""

import itertools

import pytest
import reference
from sage.all import SemistandardTableau, latex

from sage_lascoux import (
    SetValuedTableau,
    SetValuedTableaux,
    key_tableau_leq,
    lascoux_atom,
    lascoux_polynomial,
)


def by_groups(T, i):
    """f'_i as it is defined: by matching brackets, and joining the letters into groups."""
    rows = T.to_list()
    cells = sorted(T.cells(), key=lambda cell: (cell[1], -cell[0]))
    word = [(x, (r, c)) for r, c in cells for x in rows[r - 1][c - 1] if x in (i, i + 1)]
    joined = {k for k in range(1, len(word)) if word[k][1] == word[k - 1][1]}
    opening, closing = [], []
    for k, (x, _) in enumerate(word):
        if x > i:
            opening.append(k)
        elif opening:
            joined |= set(range(opening.pop() + 1, k + 1))
        else:
            closing.append(k)
    ends = [k for k in range(len(word) + 1) if k not in joined]
    groups = [(a, b - 1) for a, b in zip(ends, ends[1:]) if a in closing]
    if not groups:
        return None
    for first, last in groups:
        if last in opening:
            r, c = word[first][1]
            rows[r - 1][c - 1].remove(i)
            break
    else:
        r, c = word[groups[-1][1]][1]
        rows[r - 1][c - 1].append(i + 1)
    return T.parent()(rows)


@pytest.mark.parametrize(
    ("shape", "n"), [([3, 2, 1], 3), ([4, 2], 3), ([2, 2], 4), ([[3, 3], [2]], 3)]
)
def test_the_operators(shape, n):
    B = SetValuedTableaux(shape, n)
    for i in range(1, n):
        down = {T: lower for T in B if (lower := by_groups(T, i)) is not None}
        up = {lower: T for T, lower in down.items()}
        assert all(T.sqrt_f(i) == down.get(T) and T.sqrt_e(i) == up.get(T) for T in B)


def test_they_are_not_the_papers():
    T = SetValuedTableau([[1, 1, 2], [2, {2, 3}], [3]])
    assert T.sqrt_f(2).sqrt_f(2) != T.f(2)
    B = SetValuedTableaux([1, 1], 3)
    ours, papers = (
        B.sqrt_demazure_subset([1, 0, 1]),
        SetValuedTableaux([1, 1], 3, key_at_most="101"),
    )
    assert set(ours) ^ set(papers) == {B([[1], [{2, 3}]]), B([[{1, 2}], [3]])}


@pytest.mark.parametrize(("shape", "n"), [([3, 2, 1], 3), ([3, 1], 3), ([2, 2], 4), ([2, 1, 1], 4)])
def test_the_greatest_key_over_all_choices(shape, n):
    for T in SetValuedTableaux(shape, n):
        choices = itertools.product(*(itertools.product(*row) for row in T.to_list()))
        keys = [SemistandardTableau(list(map(list, x))).right_key_tableau() for x in choices]
        expected = [[max(cells) for cells in zip(*rows)] for rows in zip(*keys)]
        assert T.greatest_right_key_tableau().to_list() == expected


@pytest.mark.parametrize("n", range(1, 5))
def test_the_closure_against_the_keys_and_the_operators(n):
    for shape in reference.shapes(n):
        B = SetValuedTableaux(shape, n)
        keys = {T: T.greatest_right_key_tableau() for T in B}
        for alpha in reference.rearrangements(shape):
            allowed = {K for K in set(keys.values()) if key_tableau_leq(K, alpha)}
            assert set(B.sqrt_demazure_subset(alpha)) == {T for T in keys if keys[T] in allowed}
            f = lascoux_polynomial(alpha, algorithm="sqrt_crystal")
            assert f == lascoux_polynomial(alpha, algorithm="operators")


def test_the_graph():
    B = SetValuedTableaux([2, 1], 3)
    edges = {(T, lower, i) for T in B for i in (1, 2) if (lower := by_groups(T, i))}
    assert set(B.sqrt_digraph().edges(sort=False)) == edges
    part = B.sqrt_demazure_subset([1, 0, 2])
    assert B.sqrt_digraph(part) == B.sqrt_digraph().subgraph(part)
    assert latex(B.sqrt_picture()).count("circle") == len(edges)


def test_bad_input():
    B = SetValuedTableaux([2, 1], 3)
    with pytest.raises(ValueError, match="does not rearrange"):
        B.sqrt_demazure_subset([1, 1, 1])
    with pytest.raises(ValueError, match="less than n = 3"):
        B.first().sqrt_f(3)
    with pytest.raises(ValueError, match="unknown algorithm"):
        lascoux_atom([0, 1], algorithm="sqrt_crystal")
    with pytest.raises(ValueError, match="term_limit"):
        SetValuedTableaux(range(8, 0, -1), 9).sqrt_demazure_subset(range(9))
