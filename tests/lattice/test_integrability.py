import itertools

import models
import pytest
import reference
from sage.all import (
    GF,
    QQ,
    RIF,
    SR,
    ZZ,
    PolynomialRing,
    SixVertexModel,
    SymmetricFunctions,
    TestSuite,
    factorial,
    identity_matrix,
    matrix,
    prod,
    set_random_seed,
)

from sage_lascoux import (
    BoltzmannWeights,
    ColoredFiveVertexModel,
    FiveVertexModel,
    RMatrix,
    VertexModel,
    solve_yang_baxter,
    yang_baxter_failures,
)

MODELS = [FiveVertexModel([], 2)]
MODELS += [
    ColoredFiveVertexModel([], range(1, n + 1), name)
    for n in (1, 2, 3, 4)
    for name in ("atom", "lascoux_prime")
]
MODELS += [
    ColoredFiveVertexModel([], w, "lascoux") for n in (3, 4) for w in reference.permutations(n)
]
ICE = [(0, 0, 0, 0), (1, 1, 1, 1), (0, 1, 0, 1), (1, 0, 1, 0), (1, 1, 0, 0), (0, 0, 1, 1)]


def proportional(R, S):
    first = next(iter(R))
    return set(R) == set(S) and all(R[v] * S[first] == S[v] * R[first] for v in R)


def domain_walls(L, n):
    return VertexModel(L, left=[1] * n, top=[1] * n, right=[0] * n, bottom=[0] * n)


@pytest.mark.parametrize("model", MODELS, ids=str)
def test_the_propositions_and_the_solver(model):
    L, R = model.boltzmann_weights(), model.r_matrix()
    assert yang_baxter_failures(R, L) == []
    (solution,) = solve_yang_baxter(L)
    assert solution.base_ring() is R.base_ring()
    assert proportional(solution, R)


def _as_matrices(R, L):
    """Return R12 L13 L23 - L23 L13 R12."""
    k, ring = len(L.labels()), R.base_ring()
    one = identity_matrix(ring, k, sparse=True)
    flip = matrix(
        ring, k * k, k * k, {(a * k + b, b * k + a): 1 for a in range(k) for b in range(k)}
    )
    Li, Lj = (
        L.matrix(sparse=True).apply_map(lambda x, z=z: x(ring.gen(), z), ring)
        for z in R.row_parameters()
    )
    flip23 = one.tensor_product(flip)
    R12, L13, L23 = (
        R.matrix(sparse=True).tensor_product(one),
        flip23 * Li.tensor_product(one) * flip23,
        one.tensor_product(Lj),
    )
    return R12 * L13 * L23 - L23 * L13 * R12


def test_failures_are_the_nonzero_entries_of_the_matrix_equation():
    model = ColoredFiveVertexModel([], [1, 2])
    L, R = model.boltzmann_weights(), model.r_matrix()
    assert _as_matrices(R, L) == 0
    for vertex in R:
        wrong = RMatrix({**R.to_dict(), vertex: R[vertex] + 1}, *R.row_parameters())
        differences = {}
        for failure in yang_baxter_failures(wrong, L):
            a, b, c, d, e, f = failure.boundary()
            left, right = failure.sides()
            assert [sum(w for _, w in failure.states(side)) for side in ("left", "right")] == [
                left,
                right,
            ]
            differences[9 * a + 3 * b + c, 9 * d + 3 * e + f] = left - right
        assert differences
        assert differences == _as_matrices(wrong, L).dict()


def test_a_changed_weight_fails():
    model = ColoredFiveVertexModel([], [2, 1, 3])
    L, z = model.boltzmann_weights(), model.boltzmann_weights().row_parameter()
    for vertex in L:
        assert yang_baxter_failures(
            model.r_matrix(), BoltzmannWeights({**L.to_dict(), vertex: L[vertex] + z}, z)
        )


@pytest.mark.parametrize("w", reference.permutations(3))
def test_keeping_the_crossing_vertex_fails(w):
    model = ColoredFiveVertexModel([], w, "lascoux")
    zi, zj = model.r_matrix().row_parameters()
    crossings = {(P, q, P, q): zj - zi for P, q in itertools.combinations((1, 2, 3), 2)}
    printed = RMatrix({**model.r_matrix().to_dict(), **crossings}, zi, zj)
    assert bool(yang_baxter_failures(printed, model.boltzmann_weights())) == (w != (1, 2, 3))


@pytest.mark.slow
@pytest.mark.parametrize("name", ["atom", "lascoux", "lascoux_prime"])
@pytest.mark.parametrize("shape", [*reference.shapes(3), (3, 2, 1, 0), (2, 2, 1, 1)], ids=str)
def test_the_train_argument_gives_the_recurrences(shape, name):
    n = len(shape)
    beta, *z = reference.ring(n).gens()
    for w, i in itertools.product(reference.permutations(n), range(1, n)):
        model, x, y = ColoredFiveVertexModel(shape, w, name), z[i - 1], z[i]
        Z = model.partition_function()
        left, right = (model.train_partition_function(i, side) for side in ("left", "right"))
        assert left == right == (1 + beta * x) * y * reference.swap(Z, x, y)
        if w.index(i) < w.index(i + 1):
            longer = ColoredFiveVertexModel(
                shape, [{i: i + 1, i + 1: i}.get(k, k) for k in w], name
            )
            stay = (1 + beta * x) * y if name == "atom" else (1 + beta * y) * x
            assert left == stay * Z + (y - x) * longer.partition_function()


def test_a_wrong_r_matrix_derails_the_train():
    model = ColoredFiveVertexModel([2, 1], [1, 2, 3])
    wrong = ColoredFiveVertexModel([], [1, 2, 3], "lascoux_prime").r_matrix()
    assert model.train_partition_function(1, "left", wrong) != model.train_partition_function(
        1, "right", wrong
    )


def test_domain_wall_states():
    L = BoltzmannWeights(dict.fromkeys(ICE, 1), ZZ["z"].gen())
    counts = [domain_walls(L, n).cardinality() for n in range(1, 7)]
    assert counts == [1, 2, 7, 42, 429, 7436]
    assert counts == [
        sum(1 for _ in SixVertexModel(n, boundary_conditions="ice")) for n in range(1, 7)
    ]
    assert len(set(domain_walls(L, 6))) == 7436
    assert domain_walls(L, 12).cardinality() == prod(
        factorial(3 * k + 1) / factorial(12 + k) for k in range(12)
    )


def _six_vertex(a, b, c_in, c_out):
    return {
        (0, 0, 0, 0): a,
        (1, 1, 1, 1): a,
        (0, 1, 0, 1): b[0],
        (1, 0, 1, 0): b[1],
        (0, 1, 1, 0): c_in,
        (1, 0, 0, 1): c_out,
    }


def test_the_six_vertex_model_with_column_parameters():
    q, y, z = PolynomialRing(ZZ, "q, y, z").gens()
    L = BoltzmannWeights(
        _six_vertex(z - q * y, (q * (z - y), z - y), (1 - q) * z, (1 - q) * y), z, y
    )
    (R,) = solve_yang_baxter(L)
    q, zi, zj = R.base_ring().gens()
    known = _six_vertex(zi - q * zj, (q * (zi - zj), zi - zj), (1 - q) * zi, (1 - q) * zj)
    assert proportional(R, RMatrix(known, zi, zj))
    assert yang_baxter_failures(R, L) == []

    # The determinant of Izergin and Korepin.
    model = VertexModel(L, left=[0] * 3, top=[1] * 3, right=[1] * 3, bottom=[0] * 3)
    Z = model.partition_function()
    assert Z.parent().variable_names() == ("q", "z1", "z2", "z3", "y1", "y2", "y3")
    assert model.partition_function("states") == Z
    q, zs, ys = QQ(5), [QQ(2), QQ(3), QQ(7)], [QQ(11), QQ(13), QQ(19)]
    entries = matrix([[(1 - q) * z / ((z - y) * (z - q * y)) for y in ys] for z in zs])
    vandermonde = prod((zs[i] - zs[j]) * (ys[j] - ys[i]) for i in range(3) for j in range(i))
    expected = entries.det() * prod((z - y) * (z - q * y) for z in zs for y in ys) / vandermonde
    assert (
        Z(q, *zs, *ys) == model.partition_function(variables=zs, column_variables=ys)(q) == expected
    )
    assert model.train_partition_function(2, "left") == model.train_partition_function(2, "right")


def _tokuyama():
    t, z = PolynomialRing(ZZ, "t, z").gens()
    gamma = {"++++": 1, "----": z, "+-+-": t, "-+-+": z, "-++-": (1 + t) * z, "+--+": 1}
    delta = {"++++": z, "----": 1, "+-+-": t * z, "-+-+": 1, "-++-": (1 + t) * z, "+--+": 1}
    return [
        BoltzmannWeights({tuple(key): x for key, x in table.items()}, z) for table in (gamma, delta)
    ]


@pytest.mark.parametrize("shape", reference.shapes(3) + reference.shapes(2), ids=str)
def test_tokuyamas_formula(shape):
    n, columns = len(shape), shape[0] + len(shape)
    top = [
        "-" if c in [part + n - i for i, part in enumerate(shape, 1)] else "+"
        for c in range(columns)
    ]
    Z = VertexModel(_tokuyama()[0], "+" * n, top[::-1], "-" * n, "+" * columns).partition_function()
    t, *z = Z.parent().gens()
    schur = SymmetricFunctions(ZZ).schur()[[part for part in shape if part]].expand(n)(*z)
    assert prod(z[i] + t * z[j] for i in range(n) for j in range(i + 1, n)) * schur == Z


def test_two_different_rows():
    gamma, delta = _tokuyama()
    (R,) = solve_yang_baxter(gamma, delta)
    assert len(R) == 6
    assert yang_baxter_failures(R, gamma, delta) == []
    assert yang_baxter_failures(R, delta, gamma)
    assert yang_baxter_failures(R, gamma)


def test_conservation_is_not_assumed():
    """Change the basis on the horizontal edges of an integrable model, which mixes the labels."""
    L = FiveVertexModel([], 1).boltzmann_weights()
    change = matrix(ZZ, [[1, 1], [0, 1]]).tensor_product(identity_matrix(2))
    mixed = change * L.matrix() * change.inverse().change_ring(ZZ)
    table = {(*divmod(r, 2), *divmod(c, 2)): x for (r, c), x in mixed.dict().items()}
    L = BoltzmannWeights(table, L.row_parameter())
    (R,) = solve_yang_baxter(L)
    assert any(sorted(vertex[:2]) != sorted(vertex[2:]) for vertex in R)
    assert yang_baxter_failures(R, L) == []


def test_spaces_of_dimension_zero_and_more():
    z = ZZ["z"].gen()
    broken = BoltzmannWeights(_six_vertex(z, (z + 1, z**2), z + 3, 1) | {(1, 1, 1, 1): z**3 + 2}, z)
    assert solve_yang_baxter(broken) == []
    free = BoltzmannWeights({(a, 0, a, 0): 1 for a in (0, 1)}, z)
    solutions = solve_yang_baxter(free)
    assert len(solutions) == 6
    assert not any(yang_baxter_failures(R, free) for R in solutions)
    with pytest.raises(ValueError, match="dimension 6"):
        VertexModel(free, [0, 1], [0], [0, 1], [0]).r_matrix()


RINGS = [
    QQ["beta, z"].fraction_field(),
    ZZ["beta"]["z"],
    GF(7)["z, beta"],
    QQ["beta"].fraction_field()["z"],
]


@pytest.mark.parametrize("ring", RINGS, ids=str)
def test_other_rings_and_labels(ring):
    beta, z = ring("beta"), ring("z")
    scale = 1 / (z + beta) if ring.is_field() else ring(3)
    name = {0: None, 1: ("up", 1)}
    paper = FiveVertexModel([2, 1], 3)
    table = {
        tuple(map(name.get, v)): scale * x(beta, z)
        for v, x in paper.boltzmann_weights().to_dict().items()
    }
    L = BoltzmannWeights(table, z)
    (R,) = solve_yang_baxter(L)
    assert yang_baxter_failures(R, L) == []
    model = VertexModel(L, **{side: [name[x] for x in xs] for side, xs in paper.boundary().items()})
    TestSuite(model).run(raise_on_failure=True)
    Z = model.partition_function()
    beta, *z = map(Z.parent(), ["beta", "z1", "z2", "z3"])
    factor = prod(1 / (x + beta) if ring.is_field() else 3 for x in z) ** 5
    assert Z == factor * paper.partition_function()(beta, *z) == sum(S.weight() for S in model)
    set_random_seed(0)
    assert {model.random_element() for _ in range(200)} == set(model)


def test_models_with_no_state_or_no_vertex():
    L = BoltzmannWeights(dict.fromkeys(ICE, 1), ZZ["z"].gen())
    for boundary, count in [
        (([1], [0], [0], [0]), 0),
        (([], [1], [], [1]), 1),
        (([1], [], [0], []), 0),
    ]:
        model = VertexModel(L, *boundary)
        assert model.cardinality() == len(model.list()) == model.partition_function() == count


def test_tables_are_values():
    L = FiveVertexModel([], 1).boltzmann_weights()
    table = L.to_dict()
    copy = BoltzmannWeights(dict(reversed(table.items())), L.row_parameter())
    table.clear()
    assert copy == L
    assert len({copy, L}) == 1
    assert domain_walls(copy, 2) is domain_walls(L, ZZ(2))
    with pytest.raises(TypeError):
        L[0, 0, 0, 0] = 2


def test_bad_input():
    t, z = ZZ["t, z"].gens()
    L = BoltzmannWeights(dict.fromkeys(ICE, t), z)
    key = (0, 0, 0, 0)
    failures = {
        "left and right boundaries have unequal lengths: 1 and 2": lambda: VertexModel(
            L, [1], [1], [0, 0], [0]
        ),
        "unknown label 2 at place 1 of the top boundary": lambda: VertexModel(
            L, [1], [2], [0], [0]
        ),
        "unknown label 5 at the right": lambda: L[0, 0, 5, 0],
        "no common ring": lambda: BoltzmannWeights({key: GF(5)["z"].gen()}, QQ["z"].gen()),
        "z must be a generator": lambda: BoltzmannWeights({key: 1}, 2 * z),
        "zj must be a generator": lambda: RMatrix({key: 1}, z, 1),
        "must be different generators": lambda: RMatrix({key: 1}, z, z),
        "must be a polynomial or a fraction": lambda: BoltzmannWeights({key: SR.var("z").sin()}, z),
        r"weight of \(0, 0, 0, 0\) must be exact": lambda: BoltzmannWeights({key: RIF(1)}, z),
        "must be a tuple": lambda: BoltzmannWeights({(0, 0): 1}, z),
        "R must be an RMatrix": lambda: yang_baxter_failures(L, L),
        "t is a row parameter of R": lambda: yang_baxter_failures(RMatrix({key: 1}, t, z), L),
        "no parameter named beta": lambda: domain_walls(L, 1).partition_function(beta=1),
        "no row 3": lambda: domain_walls(L, 2).train_partition_function(2),
        "unknown side": lambda: domain_walls(L, 2).train_partition_function(1, "top"),
    }
    for message, call in failures.items():
        with pytest.raises((TypeError, ValueError), match=message):
            call()


def test_truncated_names_vertical_labels():
    spin = models.higher_spin(2)
    table = {(a, (b,), c, (d,)): x for (a, b, c, d), x in spin.to_dict().items()}
    L = BoltzmannWeights(table, spin.row_parameter())
    with pytest.raises(ValueError, match="label 1 in truncated= is never on a vertical edge"):
        solve_yang_baxter(L, truncated=[1])
    (R,) = solve_yang_baxter(L, truncated=lambda label: sum(label) >= 2)
    assert solve_yang_baxter(L, truncated=[(2,)]) == [R]
    assert yang_baxter_failures(R, L, truncated=lambda label: label == (2,)) == []
    with pytest.warns(UserWarning, match="true for no vertical label"):
        assert solve_yang_baxter(L, truncated=lambda label: label == 2) == []
