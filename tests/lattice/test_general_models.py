"""Models with several tables, free boundaries and further parameters, drawn any way up."""

import itertools

import models
import pytest
import reference
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.all import QQ, SR, ZZ, SymmetricFunctions, TestSuite, dumps, latex, loads, prod

from sage_lascoux import (
    BoltzmannWeights,
    FiveVertexModel,
    VertexModel,
    solve_yang_baxter,
    yang_baxter_failures,
)
from sage_lascoux._border.specialization import Given
from sage_lascoux._kernel.lattice import sums
from sage_lascoux.lattice._geometry.rectangle import Direction
from sage_lascoux.lattice._transfer import engine, partition_sums

q, y, z = ZZ["q, y, z"].gens()
LABELS = [0, 1, "a"]


@st.composite
def random_models(draw):
    rows, columns = draw(st.integers(1, 3)), draw(st.integers(1, 3))
    vertices = st.tuples(*[st.sampled_from(LABELS)] * 4)
    weights = st.sampled_from([1, 2, z, q + z, y - z, q * y])
    always = {(x,) * 4: 1 + z for x in LABELS}
    table = st.dictionaries(vertices, weights, min_size=6, max_size=14)
    kinds = [BoltzmannWeights({**always, **draw(table)}, z, y) for _ in range(2)]
    tables = [[draw(st.sampled_from(kinds)) for _ in range(columns)] for _ in range(rows)]
    place = st.sets(st.sampled_from(LABELS), min_size=1) | st.just(set(LABELS))
    sides = [[draw(place) for _ in range(length)] for length in (rows, columns) * 2]
    return tables, sides


@pytest.mark.slow
@settings(max_examples=80)
@given(random_models())
def test_everything_against_brute_force(case):
    tables, sides = case
    V, expected = VertexModel(lambda r, c: tables[r - 1][c - 1], *sides), models.brute_force(*case)
    states = list(itertools.islice(V, 300))
    assert V.cardinality() == len(expected)
    assert all(S.vertex_types() in expected for S in states) and len(set(states)) == min(
        len(expected), 300
    )
    for k, S in list(enumerate(states))[::17]:
        assert (V.rank(S), V.unrank(k), V(S.vertical_edges(), S.horizontal_edges())) == (k, S, S)
        assert loads(dumps(S)) == S and "tikzpicture" in latex(S) and "z1" in repr(S)
        assert S.factored_weight().value() == S.weight()
    assert loads(dumps(V)) is V is VertexModel(tables, **V.boundary())
    values = {"variables": [2, 3, 5], "column_variables": [7, 11, 13], "parameters": {"q": -4}}
    total = sum(
        prod(
            tables[r][c][x](-4, (7, 11, 13)[c], (2, 3, 5)[r])
            for r, row in enumerate(rows)
            for c, x in enumerate(row)
        )
        for rows in expected
    )
    assert V.partition_function(**values) == total
    general = V.partition_function()
    point = dict(zip(["q", "z1", "z2", "z3", "y1", "y2", "y3"], [-4, 2, 3, 5, 7, 11, 13]))
    assert general(*map(point.get, general.parent().variable_names())) == total
    for side, is_reversed in itertools.product(range(4), [False, True]):
        sweep = V._lattice.sweep(Direction(side, is_reversed))
        assert sweep.paths.count() == engine.count(sweep.narrowed) == len(expected)
        assert partition_sums.partition_function(V._lift.generic, sweep) == general
        assert partition_sums.partition_function(V._evaluation(Given(**values)), sweep) == total
        for path in itertools.islice(sweep.paths, 3):
            assert V._from_path(sweep.moved_to(V._lattice.ordered, path)).vertex_types() in expected


@pytest.mark.parametrize("shape", [(0, 0), (2, 1), (0, 0, 0), (1, 0, 0), (2, 1, 0), (2, 2, 0)])
def test_the_two_identities_of_the_iwahori_model(shape):
    n = len(shape)
    v, *x = (ring := ZZ[("v", *(f"z{i + 1}" for i in range(n)))]).gens()
    fixed = models.iwahori(shape, list(range(n, 0, -1)))
    assert fixed.partition_function() == prod(x[i] ** (shape[i] + n - 1 - i) for i in range(n))
    schur = SymmetricFunctions(ZZ).schur()(list(filter(None, shape))).expand(n)(*x)
    free = models.iwahori(shape, None)
    expected = ring(schur) * prod(a - v * b for a, b in itertools.combinations(x, 2))
    assert free.partition_function() == free.partition_function("states") == expected
    assert free.partition_function(parameters={v: 0}) == expected.subs(v=0)
    TestSuite(free).run(raise_on_failure=True, max_runs=30)


def test_the_train_argument_on_rows_of_two_kinds():
    gamma, delta = models.gamma_and_delta()
    for tables in itertools.product([gamma, delta], repeat=3):
        for left in ([0, 0, 0], [0, 1, {0, 1}]):
            V = VertexModel(list(tables), left, [1, 0, 1, 1], None, [0, 1, 0, 0])
            for i in (1, 2):
                assert yang_baxter_failures(V.r_matrix(i), tables[i - 1], tables[i]) == []
                assert V.train_partition_function(i) == V.train_partition_function(i, "right") != 0
    V = VertexModel([gamma, delta], [0, 0], [1, 0, 1], [1, 1], [0, 0, 0])
    wrong = VertexModel(gamma, **V.boundary()).r_matrix()
    assert V.train_partition_function(1, "left", wrong) != V.train_partition_function(
        1, "right", wrong
    )
    assert (V.boltzmann_weights(1), V.boltzmann_weights(2, 3)) == (gamma, delta)


@pytest.mark.parametrize("most", [2, 3])
def test_a_higher_spin_table_has_its_r_matrix_away_from_the_cut(most):
    L = models.higher_spin(most)
    assert solve_yang_baxter(L) == []
    (R,) = solve_yang_baxter(L, truncated=[most])
    assert yang_baxter_failures(R, L, truncated=[most]) == []
    assert all(most in x.boundary()[2::3] for x in yang_baxter_failures(R, L))
    # The six-vertex R-matrix has a = 1 - q u/v, b = 1 - u/v and q (1 - u/v), whatever the spin is.
    q, _, zi, zj = R.base_ring().gens()
    assert len(R) == 6 and R[0, 0, 0, 0] == R[1, 1, 1, 1]
    assert R[0, 1, 0, 1] * R[1, 0, 1, 0] / R[0, 0, 0, 0] ** 2 in (
        q * (zi - zj) ** 2 / (a - q * b) ** 2 for a, b in [(zi, zj), (zj, zi)]
    )
    V = VertexModel(L, [0, 0], [0, 0, 0], None, [1, 0, 0])
    assert V.r_matrix(truncated=[most]) == R
    assert V.train_partition_function(1, "left", R) == V.train_partition_function(1, "right", R)


@pytest.mark.parametrize("way", range(4))
def test_the_cost_does_not_depend_on_which_way_up_a_model_is(way):
    n = 16
    sides = [0] * n, [0] * n, list(range(1, n + 1)), list(range(1, n + 1))
    vertices, sides = models.turned(models.bumpless(n), sides, way)
    V = VertexModel(BoltzmannWeights(dict.fromkeys(vertices, z), z), *sides)
    assert V.cardinality() == 1
    assert sums.Graph(V._enumerator.quickest.plan).meter.used < 100_000
    assert V.partition_function() == V.random_element().weight()


def test_a_weight_is_evaluated_or_factored_without_expanding():
    S = FiveVertexModel([1], 40).first()
    beta, *x = reference.ring(40).gens()
    assert dict(S.factored_weight()) == {x[-1]: 1, **{1 + beta * u: 1 for u in x[:-1]}}
    assert S.weight(parameters={"beta": 1}, variables=[2] * 40) == 2 * 3**39
    assert S.factored_weight(beta=-1, variables=[1] * 40).value() == 0


def test_symbolic_weights():
    s, u = SR.symbol("s"), SR.symbol("u")
    a, b = QQ["s, u"].gens()
    assert BoltzmannWeights({(0, 0, 0, 0): (s + u) ** 2 / 2}, u) == BoltzmannWeights(
        {(0, 0, 0, 0): (a + b) ** 2 / 2}, b
    )
    for row in (u, b):
        table = BoltzmannWeights({(0, 0, 0, 0): (1 - s * u) / u**2, (1, 1, 1, 1): 3}, row)
        assert (table[0, 0, 0, 0], table.row_parameter()) == ((1 - a * b) / b**2, b)
    for weight in (u.sqrt(), SR(2).log() * u, u**s):
        with pytest.raises(TypeError, match=r"weight of \(0, 0, 0, 0\) must be a polynomial"):
            BoltzmannWeights({(0, 0, 0, 0): weight}, u)


def test_the_empty_label_is_not_drawn():
    names = {0: "+", 1: 0}
    plain = models.gamma_and_delta()[0]
    weights = {tuple(map(names.get, key)): x for key, x in plain.to_dict().items()}
    L = BoltzmannWeights(weights, plain.row_parameter(), empty="+")
    assert loads(dumps(L)) == L != BoltzmannWeights(weights, plain.row_parameter())
    ours, usual = (
        VertexModel(L, "++", [0, "+", 0], [0, 0], "+++"),
        VertexModel(plain, [0, 0], [1, 0, 1], [1, 1], [0] * 3),
    )
    assert {repr(S).replace(" 0", " 1").replace("-0", "-1") for S in ours} == set(map(repr, usual))
    assert len(L._scene().primitives) == len(plain._scene().primitives)
    assert len(ours.r_matrix()._scene().primitives) == len(usual.r_matrix()._scene().primitives)


def test_bad_input():
    L, other = models.gamma_and_delta()
    V = VertexModel([L, other], [0, 0], [1], None, None)
    for message, call in {
        "weights are for 1 rows, but the sides have 2": lambda: VertexModel(
            [L], [0, 0], [1], None, None
        ),
        "weights of row 2 must be": lambda: VertexModel([L, 3], None, [1], None, None),
        r"weights at \(1, 2\) must be": lambda: VertexModel(
            lambda r, c: c < 2 and L, [0], [1, 1], None, None
        ),
        "left and right boundaries are both None": lambda: VertexModel(L, None, [1], None, [1]),
        "unknown label 7 at place 2 of the left": lambda: VertexModel(
            L, [0, {0, 7}], [1], None, None
        ),
        "no parameter named z": lambda: V.partition_function(parameters={"z": 1}),
        "parameters must be a dict": lambda: V.partition_function(parameters=[1]),
        "beta was given twice": lambda: (
            FiveVertexModel([], 1).first().weight(beta=1, parameters={"beta": 1})
        ),
        "2 tables there": V.boltzmann_weights,
        "give the upper row": V.r_matrix,
        "unknown label 5 at truncated=": lambda: solve_yang_baxter(L, truncated=[5]),
        "unknown label 'x' at empty=": lambda: BoltzmannWeights(
            L.to_dict(), L.row_parameter(), empty="x"
        ),
        "top boundary has 0 in column 1": lambda: V([[0], [0], [0]], [[0, 0], [0, 0]]),
    }.items():
        with pytest.raises((TypeError, ValueError), match=message):
            call()


def test_a_grid_without_vertices_passes_its_labels_through():
    L = models.gamma_and_delta()[0]
    for weights in (L, [], lambda row, column: L):
        V = VertexModel(weights, [], [1, 0, 1], [], None)
        assert V.cardinality() == V.partition_function() == 1
        assert V.first().vertical_edges() == [[1, 0, 1]]
    V = VertexModel(L, [None, 1, {0, 1}], [], None, [])
    assert [S.horizontal_edges() for S in V] == [[[a], [1], [b]] for a in (0, 1) for b in (0, 1)]
    TestSuite(V).run(raise_on_failure=True)


def test_several_empty_labels():
    z = ZZ["z"].gen()
    table = {(0, "+", 0, "+"): 1, (1, "+", 1, "+"): z, (0, "-", 0, "-"): 1}
    L = BoltzmannWeights(table, z, empty={0, "+"})
    assert loads(dumps(L)) == L != BoltzmannWeights(table, z, empty="+")
    picture = repr(VertexModel(L, [0], ["+"], [0], ["+"]).first())
    assert picture.split() == ["z1", "."]
