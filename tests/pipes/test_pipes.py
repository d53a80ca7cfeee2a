"""Pipe dreams, plain and bumpless, and K-Kohnert moves from any diagram."""

import itertools
from collections import defaultdict

import pytest
import reference
from family_checks import fits
from sage.all import QQ, AlternatingSignMatrices, Permutation, TestSuite, latex, prod, unicode_art

from sage_lascoux import (
    BumplessPipeDream,
    BumplessPipeDreams,
    KKohnertDiagrams,
    PipeDream,
    PipeDreams,
    grothendieck_polynomial,
    solve_yang_baxter,
    yang_baxter_failures,
)

both = pytest.mark.parametrize("kind", [PipeDreams, BumplessPipeDreams])


def test_pipe_dreams_are_the_sets_of_crosses_by_their_demazure_products():
    n, expected = 5, defaultdict(set)
    staircase = [(i, j) for i in range(1, n) for j in range(n - i, 0, -1)]
    for flags in itertools.product([0, 1], repeat=len(staircase)):
        crosses = list(itertools.compress(staircase, flags))
        word = [i + j - 1 for i, j in crosses]
        w, P = reference.demazure_product(word, n), PipeDream(crosses, n)
        expected[w].add(tuple(sorted(crosses)))
        assert (tuple(P.permutation()), P.word(), P.excess()) == (
            w,
            word,
            len(word) - P.permutation().length(),
        )
    assert {w: {tuple(P.crosses()) for P in PipeDreams(w)} for w in expected} == expected


def test_bumpless_pipe_dreams_are_the_alternating_sign_matrices():
    for n in range(1, 6):
        dreams = [D for w in reference.permutations(n) for D in BumplessPipeDreams(w)]
        assert len(dreams) == AlternatingSignMatrices(n).cardinality()
        assert {BumplessPipeDream(A) for A in AlternatingSignMatrices(n)} == set(dreams)
        for D in dreams:
            assert BumplessPipeDream(D.to_alternating_sign_matrix()) == D
            assert D.excess() == len(D.blank_tiles()) - D.permutation().length()


def rothe(w):
    return [(i, j) for i, x in enumerate(w, 1) for j in range(1, x) if w.index(j) >= i]


def test_the_first_bumpless_one_is_the_rothe_diagram():
    for w in [*reference.permutations(5), tuple(7 * k % 31 for k in range(1, 31))]:
        for excess in (None, 0):
            D = BumplessPipeDreams(w, excess).first()
            assert D.blank_tiles() == rothe(w)
            assert D.to_alternating_sign_matrix().to_permutation() == Permutation(list(w))


def test_known_counts():
    for w, counts in [("2143", (7, 3, 4)), ("1432", (11, 5, 5)), ("21543", (71, 14, 21))]:
        families = PipeDreams(w), PipeDreams(w, excess=0), BumplessPipeDreams(w)
        assert (
            tuple(F.cardinality() for F in families)
            == tuple(len(F.list()) for F in families)
            == counts
        )
    w = [1, 4, 3, 2, 10, 9, 8, 7, 6, 5]
    assert PipeDreams(w, 0).cardinality() == BumplessPipeDreams(w, 0).cardinality() == 4424420


@pytest.mark.slow
@both
@pytest.mark.parametrize("w", ["", "1", "21543", "15324"])
def test_a_family_like_the_others(kind, w):
    whole = kind(w)
    for excess in (None, 0, 1, 2, 9):
        family = kind(w, excess=excess)
        elements = family.list()
        assert set(elements) == {x for x in whole if excess in (None, x.excess())}
        assert [x in family for x in whole] == [x in elements for x in whole]
        assert [(family.rank(x), family.unrank(k)) for k, x in enumerate(elements)] == list(
            enumerate(elements)
        )
        assert family.generating_polynomial() == sum(x.weight() for x in elements)
        double = sum(x.weight(column_variables="y") for x in elements)
        assert (
            family.double_generating_polynomial()
            == family.generating_polynomial(column_variables="y")
            == double
        )
        if elements:
            TestSuite(family).run(raise_on_failure=True)
            x = family.random_element()
            assert (
                x in elements and "tikzpicture" in latex(x) and len(x.plot()) > 1 and unicode_art(x)
            )


@pytest.mark.slow
@both
@pytest.mark.parametrize("excess", [None, 0, 1])
def test_samples(kind, excess):
    family, z = kind("21543", excess), [QQ(1) / 2, 1, 2, 1, 1]
    assert fits(family.random_element, dict.fromkeys(family, 1))
    for values in (
        {"beta": QQ(1) / 3, "variables": z},
        {"beta": 1, "variables": z, "column_variables": [0, 1, 0, 1, 0]},
    ):
        assert fits(
            lambda x=values: family.random_element(**x), {D: D.weight(**values) for D in family}
        )


@both
def test_the_vertex_model_and_its_r_matrix(kind):
    for w in [*reference.permutations(3), (2, 1, 4, 3)]:
        V, f = kind(w).vertex_model(), reference.double_grothendieck(w)
        scale = (
            f.parent().gen() ** Permutation(list(w)).length() if kind is BumplessPipeDreams else 1
        )
        assert V.partition_function() == scale * f
        assert {x.to_state() for x in kind(w)} == set(V)
    L = kind("123").vertex_model().boltzmann_weights()
    (R,) = solve_yang_baxter(L)
    assert yang_baxter_failures(R, L) == []
    # With equal row parameters it only swaps the rows, so it is invertible.
    at_one = {key: x(1, 1, 1) for key, x in R.to_dict().items() if x(1, 1, 1)}
    assert at_one == {(a, b, b, a): 2 for a in range(4) for b in range(4)}


@both
def test_huge_families_begin_at_once(kind):
    w = [7 * k % 31 for k in range(1, 31)]
    for excess in (None, 0, 3):
        family = kind(w, excess)
        first = list(itertools.islice(family, 5))
        assert len(set(first)) == 5 and all(x._plain() in family for x in first)


def test_pictures():
    P, D = PipeDream([(1, 2), (2, 1)]), BumplessPipeDream([[0, 1, 0], [1, -1, 1], [0, 1, 0]])
    assert str(unicode_art(P)).split("\n") == ["  1 2 3", "1─╱─┼─╯", "3─┼─╯ ·", "2─╯ · ·"]
    assert str(unicode_art(D)).split("\n") == ["· ╭───1", "╭─╯ ╭─3", "│ ╭─┼─2", "1 2 3"]
    assert len({shape.pen.color for shape in D._scene().primitives if hasattr(shape, "pen")}) == 4


def test_membership_names_the_tile():
    P, D = PipeDreams("2143"), BumplessPipeDreams("132")
    for message, call in {
        "row 2, column 3 is outside the staircase": lambda: P([(2, 3)]),
        "row 2, column 1 crosses the pipes 1 and 3": lambda: P([(1, 1), (2, 1)]),
        r"pipe 3 ends in row 3.*permutation is \[2, 1, 3, 4\]": lambda: P([(1, 1)]),
        "the excess is 0, not 1": lambda: PipeDreams("21", 1)([(1, 1)]),
        "row 3, column 2, with the entry 1, breaks": lambda: D([[0, 1, 0], [0, 0, 1], [1, 1, 0]]),
        "row 3, column 3, with the entry 0, breaks": lambda: D([[0, 1, 0], [0, 0, 1], [0, 0, 0]]),
        "row 3, column 1, with the entry 2": lambda: D([[0, 1, 0], [0, 0, 1], [2, 0, 0]]),
        "row 2, column 2 crosses the pipes 1 and 2": lambda: D([[0, 1, 0], [1, 0, 0], [0, 0, 1]]),
        "must have 3 rows": lambda: D([[1]]),
        "row 2 has 1 entries": lambda: BumplessPipeDream([[1, 0], [1]]),
        "not a permutation of 1, ..., 2: it lacks 2": lambda: BumplessPipeDreams([1, 1]),
    }.items():
        with pytest.raises(ValueError, match=message):
            call()
    signs = itertools.product(itertools.product([0, 1, -1], repeat=3), repeat=3)
    assert sum(x in D for x in signs) == 2


@pytest.mark.slow
def test_moves_from_the_diagram_of_a_composition():
    for alpha in [(0, 2, 1), (1, 0, 2), (0, 1, 0, 2)]:
        cells = [(r, c + 1) for r, part in enumerate(alpha, 1) for c in range(part)]
        for excess in (None, 0, 1):
            family = KKohnertDiagrams(cells=cells, excess=excess)
            assert sorted(x._plain() for x in family) == sorted(
                x._plain() for x in KKohnertDiagrams(alpha, excess=excess)
            )
            TestSuite(family).run(raise_on_failure=True)
    z = range(1, 5)
    family = KKohnertDiagrams(cells=cells)
    weights = {x: prod(map(pow, z, x.weight())) / 4 ** x.excess() for x in family}
    assert fits(lambda: family.random_element(beta=QQ(1) / 4, variables=z), weights)
    with pytest.raises(ValueError, match="no K-Kohnert moves"):
        family([(1, 1), (1, 2), (2, 2)])
    with pytest.raises(TypeError, match="not both"):
        KKohnertDiagrams([1], cells=[(1, 1)])


def test_rothe_diagrams_give_grothendieck_polynomials_until_robichaux():
    for w in reference.permutations(5):
        assert KKohnertDiagrams(cells=rothe(w)).generating_polynomial() == reference.grothendieck(w)
    w = (1, 2, 3, 6, 5, 8, 4, 7)
    f = KKohnertDiagrams(cells=rothe(w)).generating_polynomial(beta=1)
    assert (f[3, 3, 3, 2, 0, 0], grothendieck_polynomial(w, beta=1)[3, 3, 3, 2, 0, 0, 0, 0]) == (
        2,
        3,
    )


@pytest.mark.parametrize("make", [PipeDreams, BumplessPipeDreams])
def test_pipe_dreams_of_one_weight(make):
    for w in [*itertools.permutations(range(1, 5)), (2, 1, 5, 4, 3)]:
        by_weight = {}
        for x in make(w):
            by_weight.setdefault(x.content(), []).append(x)
        for weight, elements in by_weight.items():
            family = make(w, weight=weight)
            assert family.list() == elements and family.cardinality() == len(elements)
            assert family.generating_polynomial() == sum(x.weight() for x in elements)
            assert family.random_element(beta=2) in elements
    family = make([1, 4, 3, 2], weight=[1, 1, 1])
    assert family is make([1, 4, 3, 2], weight=[1, 1, 1, 0]) and family.cardinality() == 1
    TestSuite(family).run(raise_on_failure=True)
    assert make([2, 1], weight=[0, 1]).is_empty() and make([2, 1], 1, weight=[1]).is_empty()
