"""Tables as papers write them, their transfer matrices, and alternating sign matrices."""

import itertools

import models
import pytest
from sage.all import (
    AA,
    CC,
    CDF,
    QQ,
    RBF,
    RDF,
    RR,
    SR,
    ZZ,
    AlternatingSignMatrices,
    I,
    SixVertexModel,
    dumps,
    exp,
    identity_matrix,
    loads,
    matrix,
    pi,
    sqrt,
)

import sage_lascoux as sl

t, y, z = ZZ["t, y, z"].gens()
DOWN_RIGHT = [(0, 0, 0, 0), (1, 1, 1, 1), (0, 1, 0, 1), (1, 0, 1, 0), (1, 0, 0, 1), (0, 1, 1, 0)]


def ice(a, b, c, *roles):
    return sl.BoltzmannWeights(dict(zip(models.ICE, [a, a, b, b, c, c])), *roles)


def walls(table, n):
    return sl.VertexModel(table, [1] * n, [1] * n, [0] * n, [0] * n)


def x_enumeration(n, x):
    return sum(x ** A.number_negative_ones() for A in AlternatingSignMatrices(n))


@pytest.mark.parametrize(
    "c", [2, sqrt(2), 1 + sqrt(3), I, exp(2 * pi * I / 5), 2 ** (QQ(1) / 3), AA(3).sqrt()], ids=str
)
def test_algebraic_weights_with_no_row_parameter(c):
    L = ice(1, 1, c)
    assert L.row_parameter() is None and L.base_ring().is_exact()
    assert loads(dumps(L)) == L and loads(dumps(walls(L, 2))) is walls(L, 2)
    total = walls(L, 5).partition_function()
    assert total.parent() is L.base_ring()
    assert abs(CC(total) - CC(c) ** 5 * x_enumeration(5, CC(c) ** 2)) < 1e-6
    assert walls(L, 3).partition_function("states") == walls(L, 3).partition_function()
    assert walls(L, 5).partition_function(variables=[7] * 5) == total


def test_algebraic_numbers_in_a_table_and_among_the_values():
    u, v = SR.var("u, v")
    L = ice(1, v, sqrt(2) * u, u)
    found = walls(L, 5).partition_function(parameters={"v": sqrt(3)}, variables=[1] * 5)
    expected = walls(ice(1, RR(3).sqrt(), RR(2).sqrt()), 5).partition_function()
    assert found.parent() is SR and abs(RR(found) / expected - 1) < 1e-12
    assert walls(L, 1).partition_function() ** 2 == 2 * ZZ["z1"].gen() ** 2
    assert walls(ice(1, 1, sqrt(2)), 3).random_element(weighted=True) in walls(ice(1, 1, 1), 3)


def test_the_solver_takes_algebraic_and_constant_weights():
    for L in (ice(1, 1, sqrt(2)), ice(z + sqrt(2), z, sqrt(2), z), ice(1, 2, 3)):
        solutions = sl.solve_yang_baxter(L)
        assert solutions and all(sl.yang_baxter_failures(R, L) == [] for R in solutions)


@pytest.mark.parametrize("half", [0.5, RR(0.5), SR(0.5), CC(0.5)], ids=repr)
def test_decimals(half):
    L = ice(1, half, 2)
    assert loads(dumps(L)) == L and not L.base_ring().is_exact()
    for n in (3, 9):
        exact = walls(ice(1, QQ(1) / 2, 2), n).partition_function()
        assert abs(walls(L, n).partition_function() / exact - 1) < 1e-12
    with_z = ice(1, half * z, 2, z)
    found = walls(with_z, 3).partition_function(variables=[1, 2, 4])
    assert found == walls(ice(1, z / 2, 2, z), 3).partition_function(variables=[1, 2, 4])


def test_a_decimal_makes_every_number_a_float():
    L = ice(0.5, pi, sqrt(-2))
    assert L.base_ring() is CDF and abs(L[0, 1, 0, 1] - RDF(pi)) < 1e-15


def test_checks_that_need_exact_weights():
    L, exact = ice(1, 0.5 * z, 2, z), ice(1, z, 2, z)
    R = sl.RMatrix({(0, 0, 0, 0): 0.5, (1, 0, 1, 0): 1}, y, z)
    calls = [
        lambda: sl.solve_yang_baxter(L),
        lambda: sl.solve_yang_baxter(exact, L),
        lambda: sl.yang_baxter_failures(R, exact),
        lambda: sl.yang_baxter_failures(sl.FiveVertexModel([], 1).r_matrix(), L),
        lambda: sl.reflection_failures(sl.KMatrix({(0, 0): 0.5}), exact, exact),
        lambda: sl.reflection_failures(sl.KMatrix({(0, 0): 1}), L, exact),
        lambda: R.exchange_operator(0, 1),
        R.yang_baxter_failures,
        walls(L, 2).r_matrix,
    ]
    for call in calls:
        with pytest.raises(TypeError, match="needs exact weights, but these have decimals"):
            call()


def test_weights_that_are_not_rational_show_the_substitution():
    u, eta = SR.var("u, eta")
    cases = {
        u.sinh(): r"put x = exp\(u\), so that it becomes \(x - 1/x\)/2",
        2 * (u + eta).sin(): r"put x = exp\(I\*\(eta \+ u\)\).*one exponential for each variable",
        1 + sqrt(u): r"put u = x\^2",
        pi * u: "pi is not: give it as a decimal",
    }
    for weight, message in cases.items():
        with pytest.raises(TypeError, match=message):
            ice(1, weight, 1, u)


def test_other_bad_tables():
    with pytest.raises(ValueError, match="depend on z"):
        ice(1, z, 1)
    with pytest.raises(ValueError, match="need a row parameter"):
        ice(1, y, 1, None, y)
    with pytest.raises(TypeError, match="must be exact, or have decimals"):
        ice(1, RBF(1), 1)
    with pytest.raises(ValueError, match="degree over 64"):
        ice(1, sum(sqrt(p) for p in (2, 3, 5, 7, 11, 13, 17)), 1)
    with pytest.raises(ValueError, match="is 3 by 3"):
        sl.BoltzmannWeights(identity_matrix(3))
    with pytest.raises(ValueError, match="needs 2 distinct labels"):
        sl.BoltzmannWeights(identity_matrix(4), labels="aa")
    with pytest.raises(ValueError, match="labels= is for a matrix"):
        sl.BoltzmannWeights({(0, 0, 0, 0): 1}, labels=[0])


def test_a_table_from_its_matrix():
    M = sl.ColoredFiveVertexModel([], [1, 2])
    L, R = M.boltzmann_weights(), M.r_matrix()
    for sparse in (False, True):
        assert sl.BoltzmannWeights(L.matrix(sparse), L.row_parameter()) == L
        assert sl.RMatrix(R.matrix(sparse), *R.row_parameters()) == R
    named = sl.RMatrix(R.matrix(), *R.row_parameters(), "cba")
    assert named["c", "b", "c", "b"] == R[0, 1, 0, 1] != 0
    assert sl.BoltzmannWeights(matrix(ZZ, 4, 4, {(0, 0): 5})).labels() == [0, 1]


TOKUYAMA = sl.BoltzmannWeights(dict(zip(DOWN_RIGHT, [1, z, t - y, z, (1 + t) * z, 1])), z, y)
WORDS = list(itertools.product([0, 1], repeat=3))


@pytest.mark.parametrize("value", [2, QQ(1) / 3, sqrt(2), 0.5, CC(1, 2), RBF(3), QQ["q"].gen()])
def test_a_transfer_matrix_takes_values_and_a_twist(value):
    values = {"parameters": {"t": value}, "variables": [3], "column_variables": [1, 5, 7]}
    bottoms = WORDS[:0:-1]
    T = TOKUYAMA.transfer_matrix(
        3, periodic=True, words=WORDS[1:], bottom_words=bottoms, twist={1: value}, **values
    )
    assert T.dimensions() == (7, 7)
    for (i, top), (j, bottom) in itertools.product(enumerate(WORDS[1:]), enumerate(bottoms)):
        plain, twisted = (
            sl.VertexModel(TOKUYAMA, [k], top, [k], bottom).partition_function(**values)
            for k in (0, 1)
        )
        assert (plain + value * twisted - T[i, j]).is_zero()


def test_a_transfer_matrix_that_is_not_square():
    tops = [w for w in WORDS if sum(w) == 2]
    bottoms = [w for w in WORDS if sum(w) == 1][:2]
    whole = TOKUYAMA.transfer_matrix(3, left=0, right=1)
    part = TOKUYAMA.transfer_matrix(3, left=0, right=1, words=tops, bottom_words=bottoms)
    assert part == whole[[WORDS.index(w) for w in tops], [WORDS.index(w) for w in bottoms]] != 0
    assert TOKUYAMA.transfer_matrix(3, 0, 1, bottom_words=bottoms).dimensions() == (8, 2)
    some = TOKUYAMA.transfer_matrix(3, 0, 1, parameters={"t": 2})
    assert some.base_ring().variable_names() == ("z", "y1", "y2", "y3")
    assert some == whole.subs(t=2)


def test_a_symbolic_twist_and_bad_ones():
    q = SR.var("q")
    T = ice(1, z, 2, z).transfer_matrix(1, periodic=True, twist={0: q})
    assert str(T.diagonal()) == "[q + z, q*z + 1]" or str(T.diagonal()) == "[z + q, z*q + 1]"
    with pytest.raises(ValueError, match="periodic=True"):
        TOKUYAMA.transfer_matrix(2, twist={0: 2})
    with pytest.raises(ValueError, match="unknown label 5 at twist="):
        TOKUYAMA.transfer_matrix(2, periodic=True, twist={5: 2})
    with pytest.raises(TypeError, match="twist must be a dict"):
        TOKUYAMA.transfer_matrix(2, periodic=True, twist=2)
    with pytest.raises(ValueError, match="no parameter named s"):
        TOKUYAMA.transfer_matrix(2, parameters={"s": 2})


@pytest.mark.parametrize("c", [2, QQ(1) / 2, sqrt(3), 0.5, RR(0.5), CC(0, 1), exp(I * pi / 3)])
def test_sage_finds_the_eigenvalues(c):
    for T in (
        ice(1, 2, c).transfer_matrix(2, periodic=True),
        ice(1, z, t, z).transfer_matrix(2, periodic=True, parameters={"t": c}, variables=[2]),
    ):
        eigenvalues = T.eigenvalues()
        assert len(eigenvalues) == 4
        assert abs(sum(CC(x) for x in eigenvalues) - CC(T.trace())) < 1e-9


@pytest.mark.parametrize(("n", "ratio"), [(1, 1), (2, 2), (3, 7), (4, 42)])
def test_the_observation_of_razumov_and_stroganov(n, ratio):
    length = 2 * n + 1
    words = [w for w in itertools.product([0, 1], repeat=length) if sum(w) == n]
    T = ice(1, 1, sqrt(3)).transfer_matrix(length, periodic=True, words=words)
    (vector,) = (T - 2**length).change_ring(QQ).right_kernel().basis()
    assert max(vector) / min(vector) == ratio


@pytest.mark.parametrize("n", [1, 2, 3, 4])
def test_alternating_sign_matrices(n):
    spins = {tuple("+-"[k] for k in v): 1 for v in DOWN_RIGHT}
    others = sl.VertexModel(sl.BoltzmannWeights(spins), "+" * n, "-" * n, "-" * n, "+" * n)
    for V in (walls(ice(1, 1, 1), n), others):
        matrices = [S.to_alternating_sign_matrix() for S in V]
        assert set(matrices) == set(AlternatingSignMatrices(n))
        assert [V(A) for A in matrices] == V.list() and matrices[0] in V
        for state in SixVertexModel(n, boundary_conditions="ice"):
            assert V(state).to_alternating_sign_matrix() == state.to_alternating_sign_matrix()
    V = walls(ice(1, 1, t), n)
    for A in AlternatingSignMatrices(n):
        assert V(A).weight() == t ** (n + 2 * A.number_negative_ones())


def test_what_is_no_alternating_sign_matrix():
    L, A = ice(1, 1, 1), AlternatingSignMatrices(3)([[0, 1, 0], [1, -1, 1], [0, 1, 0]])
    with pytest.raises(ValueError, match="needs domain walls"):
        sl.VertexModel(L, [1] * 3, [1] * 3).first().to_alternating_sign_matrix()
    with pytest.raises(ValueError, match="does not have 2 rows"):
        walls(L, 2)(A)
    with pytest.raises(ValueError, match="boundary_conditions='ice'"):
        walls(L, 2)(SixVertexModel(2).first())
    five = sl.BoltzmannWeights(dict.fromkeys(models.ICE[:5], 1))
    assert A not in walls(five, 3)
    odd = sl.BoltzmannWeights({(1, 1, 0, 1): 1, (0, 1, 0, 0): 1, (1, 1, 1, 0): 1, (1, 0, 0, 0): 1})
    with pytest.raises(ValueError, match="other than the six"):
        walls(odd, 2).first().to_alternating_sign_matrix()
