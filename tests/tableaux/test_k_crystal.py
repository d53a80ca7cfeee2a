"""The K-crystal operators against their rule on rows of sets, and the graphs of families."""

import itertools

import pytest
from sage.all import DiGraph, IntegerVectors, Permutations, dumps, latex, loads

from sage_lascoux import SetValuedTableaux, TermLimitError, lascoux_polynomial

SHAPES = [([2, 1], 3), ([2, 2], 4), ([3, 2, 1], 4), ([3], 3), ([[3, 2, 1], [2]], 3)]


def cells_of(T):
    rows = T._rows()
    return {(r, c): set(cell) for r, row in enumerate(rows) for c, cell in enumerate(row) if cell}


def by_the_rule(T, i):
    """Return the cells of the images under k_f and k_e."""
    cells = cells_of(T)
    unmatched, waiting = [], 0
    for column in sorted({c for _, c in cells}):
        low, high = ([x for x in cells if x[1] == column and k in cells[x]] for k in (i, i + 1))
        if high and not low:
            waiting += 1
        elif low and not high and waiting:
            waiting -= 1
        elif low and not high:
            unmatched += low
    both = sorted((x for x in cells if {i, i + 1} <= cells[x]), key=lambda x: x[1])
    if waiting or not (unmatched or both):
        return None, None
    last = max(unmatched + both, key=lambda x: x[1])
    changed = {**cells, last: cells[last] ^ {i + 1}}
    return (None, changed) if last in both else (changed, None)


@pytest.mark.parametrize(("shape", "n"), SHAPES)
def test_the_operators(shape, n):
    B = SetValuedTableaux(shape, n)
    members = set(B)
    for T, i in itertools.product(B, range(1, n)):
        images = T.k_f(i), T.k_e(i)
        assert tuple(None if x is None else cells_of(x) for x in images) == by_the_rule(T, i)
        lower, higher = images
        assert lower is None or (lower in members and lower.k_e(i) == T)
        assert higher is None or (higher in members and (higher.k_f(i) == T or len(T) > 2))


def by_raising(B, word):
    found = set()
    for start in B:
        T = start
        for i, name in itertools.product(word, ["e", "k_e"]):
            while getattr(T, name)(i) is not None:
                T = getattr(T, name)(i)
        if all(cell == {r + 1} for (r, _), cell in cells_of(T).items()):
            found.add(start)
    return found


@pytest.mark.parametrize(
    ("shape", "n"), [([2, 1], 3), ([2, 2], 4), pytest.param([3, 2, 1], 4, marks=pytest.mark.slow)]
)
def test_the_subset_of_each_shortest_word(shape, n):
    B = SetValuedTableaux(shape, n)
    parts = [*shape, *[0] * n][:n]
    seen = set()
    for w in sorted(Permutations(n), key=lambda w: w.length()):
        alpha = tuple(parts[k - 1] for k in w.inverse())
        if alpha not in seen:
            seen.add(alpha)
            for word in w.reduced_words():
                subset = B.k_demazure_subset(alpha, word)
                assert len(subset) == len(set(subset))
                assert set(subset) == by_raising(B, word)


@pytest.mark.parametrize("n", [1, 2, 3, 4, pytest.param(5, marks=pytest.mark.slow)])
@pytest.mark.parametrize("width", [1, 2, 3])
def test_the_theorem_on_rectangles(width, n):
    for height in range(n + 1):
        B = SetValuedTableaux([width] * height, n)
        for places in itertools.combinations(range(1, n + 1), height):
            alpha = [width * (k in places) for k in range(1, n + 1)]
            subset = B.k_demazure_subset(alpha)
            assert set(subset) == set(SetValuedTableaux([width] * height, n, flag=places))
            f = lascoux_polynomial(alpha)
            monomials = [{(T.excess(), *T._content()): 1} for T in subset]
            assert sum(map(f.parent(), monomials)) == f


def test_bad_input():
    B = SetValuedTableaux([2, 1], 3)
    for word, message in [
        (None, r"such as word=\[1, 2, 1\]"),
        ([1, 2], "shortest"),
        ([1, 1, 1, 2, 1], "shortest"),
        ([3], "too few"),
    ]:
        with pytest.raises(ValueError, match=message):
            B.k_demazure_subset([0, 1, 2], word)
    with pytest.raises(ValueError, match="straight"):
        SetValuedTableaux([[2, 2], [1]], 3).k_demazure_subset([2, 2, 0])
    with pytest.raises(ValueError, match="less than n"):
        B.first().k_f(3)
    with pytest.raises(TermLimitError):
        SetValuedTableaux([9] * 5, 12).k_demazure_subset([0] * 7 + [9] * 5)
    with pytest.raises(TermLimitError):
        SetValuedTableaux([9] * 5, 12, flag=[8, 9, 10, 11, 12]).digraph()


RESTRICTIONS = [
    {name: list(alpha)} for name in ("key", "key_at_most") for alpha in Permutations([2, 1, 0, 0])
]
RESTRICTIONS += [{"flag": flag} for flag in ([1, 2], [2, 3], [3, 4])]
RESTRICTIONS += [{"weight": list(x)} for x in IntegerVectors(4, 4, max_part=2)[:6]]
RESTRICTIONS += [{"flag": [2, 4], "excess": 1}, {"excess": 1}, {}]


@pytest.mark.parametrize("restriction", RESTRICTIONS, ids=str)
def test_the_graph_of_a_family(restriction):
    F = SetValuedTableaux([2, 1], 4, **restriction)
    members = set(F)
    plain = {(T, T.f(i), i) for T in members for i in (1, 2, 3) if T.f(i) in members}
    more = {(T, T.k_f(i), ("K", i)) for T in members for i in (1, 2, 3) if T.k_f(i) in members}
    for graph, edges in [(F.digraph(), plain), (F.digraph(k_theoretic=True), plain | more)]:
        assert set(graph) == members
        assert set(graph.edge_iterator()) == edges
    highest = {T for T in members if all(T.e(i) is None for i in (1, 2, 3))}
    assert sorted(F.highest_weight_vectors(), key=str) == sorted(highest, key=str)


def test_a_small_family_in_a_large_crystal():
    assert len(SetValuedTableaux([9, 8, 7], 40, flag=[1, 2, 3]).highest_weight_vectors()) == 1


def test_the_graph_draws_and_is_a_graph_of_sage():
    B = SetValuedTableaux([2, 2], 3)
    G = B.digraph(k_theoretic=True)
    dashed = sum(isinstance(label, tuple) for label in G.edge_labels())
    assert latex(G).count("dash pattern") == dashed > 0
    assert G.tikz(colors=["red", "blue"]).count("dash pattern") == dashed
    assert G._repr_svg_().startswith("<svg")
    assert type(loads(dumps(G))) is DiGraph
    assert loads(dumps(G)) == G == G.copy()
    assert len(G.plot(layout="circular")) > 0
    part = B.digraph(index_set=[2], k_theoretic=True)
    assert set(part.edge_labels()) == {2, ("K", 2)}
    G.add_vertex("mine")
    assert len(G.plot()) > 0
    with pytest.raises(ValueError, match="other vertices"):
        G.tikz()
