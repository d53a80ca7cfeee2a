"""Transfer matrices, the relations among R-matrices, and the operators that they give."""

import itertools

import pytest
from models import gamma_and_delta, higher_spin, mirror
from sage.all import GF, QQ, ZZ, Permutations, dumps, identity_matrix, latex, loads, matrix, prod

from sage_lascoux import (
    BoltzmannWeights,
    ColoredFiveVertexModel,
    FiveVertexModel,
    KMatrix,
    RMatrix,
    TermLimitError,
    VertexModel,
    demazure_lascoux,
    demazure_lascoux_atom,
    demazure_lusztig,
    reflection_failures,
    solve_yang_baxter,
)
from sage_lascoux.lattice import reflection

TOKUYAMA, DELTA = gamma_and_delta()
t, z = TOKUYAMA.base_ring().gens()
ATOM = ColoredFiveVertexModel([], [1, 2]).boltzmann_weights()


def colored_six_vertex(colors):
    """The stochastic weights of Borodin and Wheeler, with paths that run down and to the right."""
    weights = {(a, a, a, a): 1 - t * z for a in range(colors + 1)}
    for a, b in itertools.combinations(range(colors + 1), 2):
        weights[a, b, a, b], weights[b, a, b, a] = t * (1 - z), 1 - z
        weights[a, b, b, a], weights[b, a, a, b] = 1 - t, (1 - t) * z
    return BoltzmannWeights(weights, z)


@pytest.mark.slow
@pytest.mark.parametrize("L", [TOKUYAMA, ATOM, higher_spin(2)], ids=range(3))
@pytest.mark.parametrize("columns", [0, 1, 2])
def test_entries_are_partition_functions_of_one_row(L, columns):
    words = list(itertools.product(L.labels(), repeat=columns))
    values = {"variables": [L.row_parameter()]}
    for left, right in [(0, 0), (0, 1), (1, 0), (1, 1), (None, 0), ({0, 1}, None)]:
        T = L.transfer_matrix(columns, left=left, right=right)
        assert T.is_sparse()
        assert T.dimensions() == (len(words),) * 2
        for (i, top), (j, bottom) in itertools.product(enumerate(words), repeat=2):
            assert T[i, j] == VertexModel(L, [left], top, [right], bottom).partition_function(
                **values
            )
    T = L.transfer_matrix(columns, periodic=True)
    for (i, top), (j, bottom) in itertools.product(enumerate(words), repeat=2):
        ring = VertexModel(L, top=top, bottom=bottom, rows=1, periodic="rows")
        assert T[i, j] == ring.partition_function(**values)


def test_given_words_select_rows_and_columns():
    words = list(itertools.product([0, 1], repeat=4))
    chosen = [12, 3, 5, 1, 14]
    whole = TOKUYAMA.transfer_matrix(4, periodic=True)
    part = TOKUYAMA.transfer_matrix(4, periodic=True, words=[words[k] for k in chosen])
    assert part == whole.matrix_from_rows_and_columns(chosen, chosen)
    one_path = [[int(k == place) for k in range(60)] for place in range(60)]
    assert TOKUYAMA.transfer_matrix(60, periodic=True, words=one_path)[0, 0] == t + z**60
    assert TOKUYAMA.transfer_matrix(0, periodic=True, words=[]).dimensions() == (0, 0)


def test_the_trace_of_a_power_counts_a_torus():
    ice = BoltzmannWeights(dict.fromkeys(TOKUYAMA, 1), z)
    T = matrix(ZZ, ice.transfer_matrix(7, periodic=True))
    assert (T**6).trace() == VertexModel(ice, rows=6, columns=7, periodic="both").cardinality()


def test_a_column_parameter_is_numbered():
    y, x = ZZ["y, x"].gens()
    T = BoltzmannWeights({(1, 0, 1, 0): x - y}, x, y).transfer_matrix(2, 1, 1)
    x, y1, y2 = T.base_ring().gens()
    assert T.list() == [(x - y1) * (x - y2)]


def commute(L, columns):
    T = L.transfer_matrix(columns, periodic=True)
    ring = ZZ[(*L.base_ring().variable_names(), "other")]
    first = T.change_ring(ring)
    second = first.apply_map(lambda x: x.subs(z=ring.gens()[-1]))
    return first * second == second * first


@pytest.mark.parametrize("L", [TOKUYAMA, DELTA, colored_six_vertex(2)], ids=range(3))
def test_transfer_matrices_commute_when_r_is_invertible(L):
    [R] = solve_yang_baxter(L)
    assert R.matrix().det() != 0
    assert commute(L, 3)
    assert commute(L, 4)


def test_transfer_matrices_need_not_commute_otherwise():
    L = BoltzmannWeights({**TOKUYAMA.to_dict(), (0, 1, 0, 1): z**2 + 5}, z)
    assert solve_yang_baxter(L) == []
    assert not commute(L, 4)


@pytest.mark.parametrize("columns", [16, 40, 10**6, 10**30])
def test_a_large_transfer_matrix_is_refused(columns):
    with pytest.raises(TermLimitError, match="transfer matrix"):
        TOKUYAMA.transfer_matrix(columns, periodic=True)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"left": 5, "right": 0}, "unknown label 5 at left="),
        ({"left": 0, "periodic": True}, "has no ends"),
        ({"words": [(0, 1), (0, 1)]}, "word 2 repeats word 1"),
        ({"words": [(0,)]}, "word 1 has 1 labels"),
        ({"words": [(0, 7)]}, "place 2 of word 1"),
    ],
)
def test_bad_transfer_matrices(options, message):
    with pytest.raises(ValueError, match=message):
        TOKUYAMA.transfer_matrix(2, **options)


def braid_sides(R):
    """The two sides of the Yang-Baxter equation as matrices, from the left word to the right."""
    ring = ZZ[(*R.base_ring().variable_names(), "zk")]
    zi, zj, zk = ring.gens()[-3:]
    pairs = list(itertools.product(R.labels(), repeat=2))
    one = identity_matrix(ring, len(R.labels()))

    def crossing(x, y):
        rows = [[ring(R[b, a, c, d]).subs(zi=x, zj=y) for c, d in pairs] for a, b in pairs]
        return matrix(ring, rows)

    A, B, C = crossing(zj, zk), crossing(zi, zk), crossing(zi, zj)
    return (
        A.tensor_product(one) * one.tensor_product(B) * C.tensor_product(one),
        one.tensor_product(C) * B.tensor_product(one) * one.tensor_product(A),
    )


@pytest.mark.parametrize("L", [TOKUYAMA, ATOM], ids=range(2))
def test_three_copies_of_r_against_matrices(L):
    [R] = solve_yang_baxter(L)
    assert R.yang_baxter_failures() == []
    wrong = RMatrix({**R.to_dict(), (0, 1, 1, 0): R.row_parameters()[0]}, *R.row_parameters())
    left, right = braid_sides(wrong)
    words = list(itertools.product(R.labels(), repeat=3))
    expected = {
        (*words[i][::-1], *words[j]): (left[i, j], right[i, j])
        for i, j in (left - right).nonzero_positions()
    }
    failures = wrong.yang_baxter_failures()
    assert {x.boundary(): x.sides() for x in failures} == expected != {}
    assert loads(dumps(failures[0])) == failures[0]
    assert "tikzpicture" in failures[0].tikz()


def test_the_reflection_relation_of_symplectic_ice():
    lower = mirror(TOKUYAMA)
    assert reflection_failures(KMatrix({(0, 0): 1, (1, 1): z}, z), TOKUYAMA, lower) == []
    for weight in (1, 1 + z):
        failures = reflection_failures(KMatrix({(0, 0): 1, (1, 1): weight}, z), TOKUYAMA, lower)
        left, right = failures[0].sides()
        assert left != right
        assert left == sum(x for _, x in failures[0].states("left"))
        assert loads(dumps(failures[0])) == failures[0]
        assert "tikzpicture" in failures[0].tikz()
        assert str(failures[0]).startswith("Reflection fails at (")


def test_the_factor_of_the_reflection_relation(monkeypatch):
    monkeypatch.setattr(reflection, "_factor", lambda found: 1)
    failures = reflection_failures(KMatrix({(0, 0): 1, (1, 1): z}, z), TOKUYAMA, mirror(TOKUYAMA))
    [factor] = {left / right for left, right in (x.sides() for x in failures)}
    t, zi, zj = factor.parent().gens()
    assert factor / ((zi + t * zj) * (zj + t * zi) * (zi * zj + t) ** 2) in (1, -1)


def test_missing_r_matrices_are_named():
    K = KMatrix({(0, 0): 1}, z)
    broken = BoltzmannWeights({**TOKUYAMA.to_dict(), (0, 1, 0, 1): z**2 + 5}, z)
    with pytest.raises(ValueError, match=r"\(lower, lower\) does not exist") as error:
        reflection_failures(K, TOKUYAMA, broken)
    assert "(upper, upper)" not in str(error.value)
    straight = BoltzmannWeights({(0, 0, 0, 0): 1, (1, 0, 1, 0): 1}, z)
    with pytest.raises(ValueError, match=r"\(upper, upper\) is not unique"):
        reflection_failures(K, straight, straight)
    with pytest.raises(ValueError, match="label 2, which the lower row lacks"):
        reflection_failures(KMatrix({(0, 2): 1}, z), TOKUYAMA, TOKUYAMA)


@pytest.mark.parametrize(
    ("model", "operator"), [("atom", demazure_lascoux_atom), ("lascoux_prime", demazure_lascoux)]
)
def test_the_operators_of_the_paper(model, operator):
    M = ColoredFiveVertexModel([], [1, 2, 3], model)
    ring = M.partition_function().parent()
    for R in (M.r_matrix(), *solve_yang_baxter(M.boltzmann_weights())):
        T = R.exchange_operator(3, 1)
        assert loads(dumps(T)) == T == R.exchange_operator(2, 1)
        assert "\\partial_i" in latex(T)
        for exponents in itertools.product(range(3), repeat=3):
            f = prod(x**e for x, e in zip(ring.gens()[1:], exponents))
            assert T(f, 2) == operator(f, 2)
            assert T(f, 2).parent() is ring
            assert T(f, 1, beta=QQ(1) / 2) == operator(f, 1, beta=QQ(1) / 2)


@pytest.mark.slow
@pytest.mark.parametrize("side", ["left", "right"])
def test_the_operator_of_a_colored_six_vertex_model(side):
    L = colored_six_vertex(3) if side == "right" else mirror(colored_six_vertex(3))
    [R] = solve_yang_baxter(L)

    def Z(word):
        sides = {"left": [0] * 3, "right": [0] * 3, side: word}
        return VertexModel(L, top=[1, 0, 3, 2], bottom=[0] * 4, **sides).partition_function()

    for w, i in itertools.product(Permutations(3), (1, 2)):
        word = list(w)
        T = R.exchange_operator(word[i - 1], word[i], side)
        word[i - 1], word[i] = word[i], word[i - 1]
        assert T(Z(list(w)), i) == Z(word) != 0


def test_an_operator_is_that_of_demazure_and_lusztig():
    [R] = solve_yang_baxter(colored_six_vertex(2))
    s, x, y = GF(5)["t, x, y"].gens()
    f = x**3 * y + 2 * y
    images = {
        R.exchange_operator(a, b, "right")(f, 1, variables="x, y") for a, b in [(1, 2), (2, 1)]
    }
    assert demazure_lusztig(f, 1, 1 / s, atom=True, beta=0) in images


def test_no_operator_says_why():
    R = ColoredFiveVertexModel([], [1, 2]).r_matrix()
    zi, zj = R.row_parameters()

    def changed(vertex):
        return RMatrix({**R.to_dict(), vertex: 1}, zi, zj)

    for call, message in [
        (lambda: R.exchange_operator(1, 2), r"R\[2, 1, 2, 1\] is 0"),
        (lambda: R.exchange_operator(1, 1), "both rows have the label 1"),
        (lambda: R.exchange_operator(1, 7), "unknown label 7"),
        (lambda: changed((1, 2, 1, 1)).exchange_operator(2, 1), "third boundary"),
        (lambda: changed((1, 1, 0, 0)).exchange_operator(2, 1), "labels on the other side"),
        (lambda: R.exchange_operator(2, 1)(ZZ["z1, z2"].gen(), 1), "no generator named beta"),
        (lambda: R.exchange_operator(2, 1)(FiveVertexModel([1], 2).partition_function(), 2), "z3"),
    ]:
        with pytest.raises(ValueError, match=message):
            call()
