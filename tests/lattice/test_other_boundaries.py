"""Holes, U-turns, diagonals and periodic lines, against known numbers and brute force."""

import itertools
import random
from math import prod

import pytest
import reference
from family_checks import fits
from hypothesis import given
from hypothesis import strategies as st
from models import brute_force, gamma_and_delta, mirror, puzzles, symplectic_ice, triangle
from sage.all import GF, QQ, ZZ, Partitions, SymmetricFunctions, WeylCharacterRing, dumps, loads
from sage.all import TestSuite as Suite

from sage_lascoux import BoltzmannWeights, KMatrix, VertexModel

# These tests give every geometry the same list of values.
pytestmark = pytest.mark.filterwarnings("ignore:a model with U-turns has one variable")

y, z = ZZ["y, z"].gens()
TOKUYAMA, _ = gamma_and_delta()
ICE = BoltzmannWeights(dict.fromkeys(TOKUYAMA, 1), z)
PAIRS = list(itertools.product([0, 1], repeat=2))
ALL_ONES = KMatrix(dict.fromkeys(PAIRS, 1), z)


def test_numbers_of_symplectic_ice():
    counts = [symplectic_ice([0] * n).cardinality() for n in range(1, 6)]
    assert counts == [2, 12, 208, 10336, 1468320]
    shapes = [1, 0], [2, 1], [2, 1, 0]
    assert [symplectic_ice(shape).cardinality() for shape in shapes] == [30, 75, 3640]


def test_numbers_of_symmetric_alternating_sign_matrices():
    assert [triangle(n).cardinality() for n in range(1, 7)] == [1, 2, 5, 16, 67, 368]
    off_diagonal = [triangle(n, [(0, 1), (1, 0)]).cardinality() for n in (2, 4, 6, 8)]
    assert off_diagonal == [1, 3, 26, 646]


def test_twenty_rows_of_off_diagonal_matrices_follow_kuperbergs_product():
    f = [ZZ(k).factorial() for k in range(70)]
    expected = prod(f[6 * i - 2] / f[20 + 2 * i] for i in range(1, 11))
    assert triangle(20, [(0, 1), (1, 0)]).cardinality() == expected


def test_numbers_of_ice_on_a_torus():
    tori = [VertexModel(ICE, rows=n, columns=n, periodic="both") for n in range(1, 6)]
    assert [torus.cardinality() for torus in tori] == [4, 18, 148, 2970, 143224]


@pytest.mark.parametrize("n", [2, 3])
def test_symplectic_ice_gives_weyl_characters(n):
    for shape in reference.shapes(n):
        if sum(shape) > 3:
            continue
        Z = symplectic_ice(shape).partition_function()
        t, *x = Z.parent().gens()
        weights = WeylCharacterRing(["C", n])(*shape).weight_multiplicities()
        character = sum(
            m * prod(x[i] ** (shape[0] + ZZ(mu[i])) for i in range(n)) for mu, m in weights.items()
        )
        pairs = itertools.combinations(x, 2)
        factor = prod(a**2 + t for a in x) * prod((a * b + t) * (a + t * b) for a, b in pairs)
        assert factor * character == Z


@pytest.mark.slow
@pytest.mark.parametrize(("k", "n"), [(1, 3), (2, 4), (2, 5)])
def test_puzzles_count_littlewood_richardson_coefficients(k, n):
    s = SymmetricFunctions(ZZ).schur()
    shapes = [p for size in range(7) for p in Partitions(size, outer=[n - k] * k)]
    for a, b, c in itertools.product(shapes, repeat=3):
        assert puzzles(a, b, c, k, n).cardinality() == (s[a] * s[b]).coefficient(c)


def test_a_puzzle_coefficient_above_one():
    assert puzzles([2, 1], [2, 1], [3, 2, 1], 3, 6).cardinality() == 2


def random_model(seed):
    """Return the arguments of a small model with random tables, sides and geometry."""
    rng = random.Random(seed)
    labels = rng.choice([[0, 1], ["a", 0], [0, 1, 2]])

    def weights(length, count, choices):
        keys = rng.sample(list(itertools.product(labels, repeat=length)), count)
        return {**{(x,) * length: 0 for x in labels}, **{key: rng.choice(choices) for key in keys}}

    def matrices(count):
        return [KMatrix(weights(2, 3, [1, 2, z, z + 3]), z) for _ in range(count)]

    def side(length):
        return [set(rng.sample(labels, rng.choice([1, 2, 2]))) for _ in range(length)]

    count = 9 if len(labels) == 2 else 20
    tables = [BoltzmannWeights(weights(4, count, [1, 2, z, y + z]), z, y) for _ in range(2)]
    kind = rng.choice(["holes", "left", "right", "left right", "diagonal", "rows", "both"])
    has_turns = "left" in kind or "right" in kind
    rows = rng.choice([2, 2, 4] if has_turns else [1, 2, 3])
    columns = rows if kind == "diagonal" else rng.choice([1] if rows == 4 else [1, 2])
    layout = [[rng.choice(tables * 3 + [None]) for _ in range(columns)] for _ in range(rows)]
    layout[0][-1] = tables[0]
    options = {"top": side(columns), "bottom": side(columns)}
    for name in ("left", "right"):
        options[name] = matrices(rows // 2) if name in kind else side(rows)
    if kind == "diagonal":
        options.update(left=None, bottom=None, diagonal=matrices(rows))
    elif kind == "rows":
        options.update(left=None, right=None, periodic="rows")
    elif kind == "both":
        options = {"periodic": "both"}
    elif rng.random() < 0.3:
        options.update(top=None, bottom=None, periodic="columns")
    return labels, layout, options


def by_brute_force(labels, layout, options, zs, ys):
    """Return the weight of each state of a random model, by its rows of vertices."""
    rows, columns = len(layout), len(layout[0])
    turns = [
        (end, options[name])
        for end, name in [(0, "left"), (-1, "right")]
        if options.get(name) and isinstance(options[name][0], KMatrix)
    ]

    def table(r, c):
        if "diagonal" in options and c <= r:
            entries = options["diagonal"][r].to_dict() if c == r else {(None, None): ZZ["y, z"](1)}
            return {(None, *key, None): x(0, zs[r]) for key, x in entries.items()}
        if layout[r][c] is None:
            return {(a, b, a, b): 1 for a in labels for b in labels}
        return {v: x(ys[c], zs[r // 2 if turns else r]) for v, x in layout[r][c].to_dict().items()}

    tables = [[table(r, c) for c in range(columns)] for r in range(rows)]
    sides = []
    for name, length in zip(["left", "top", "right", "bottom"], [rows, columns] * 2):
        is_open = options.get(name) and isinstance(options[name][0], set)
        sides.append(options[name] if is_open else [{*labels, None}] * length)
    result = {}
    for state in brute_force(tables, sides):
        weight = prod(tables[r][c][state[r][c]] for r in range(rows) for c in range(columns))
        for end, matrices in turns:
            ends = [row[end][0 if end == 0 else 2] for row in state]
            for i, K in enumerate(matrices):
                weight *= K[ends[2 * i], ends[2 * i + 1]](0, zs[i])
        if options.get("periodic") in ("rows", "both"):
            weight *= all(row[0][0] == row[-1][2] for row in state)
        if options.get("periodic") in ("columns", "both"):
            weight *= all(a[1] == b[3] for a, b in zip(state[0], state[-1]))
        if weight:
            result[tuple(map(tuple, state))] = weight
    return result


def vertices_of(S):
    down, across = S.vertical_edges(), S.horizontal_edges()
    return tuple(tuple(zip(row, down[r], row[1:], down[r + 1])) for r, row in enumerate(across))


@pytest.mark.slow
@given(st.integers(0, 10**6))
def test_random_geometries_against_brute_force(seed):
    labels, layout, options = random_model(seed)
    if "diagonal" in options and len(layout) == 1:
        return
    V = VertexModel(layout, **options)
    zs, ys = [2, 3, 5, 7], [11, 13, 17]
    values = {"variables": zs, "column_variables": ys}
    expected = by_brute_force(labels, layout, options, zs, ys)
    states = list(V)
    assert len(states) == V.cardinality() == len(expected)
    assert {vertices_of(S) for S in states} == set(expected)
    assert V.partition_function(**values) == sum(expected.values())
    generic = V.partition_function()
    point = [{"z": zs, "y": ys}[x[0]][int(x[1:]) - 1] for x in generic.parent().variable_names()]
    assert generic(*point) == sum(expected.values())
    assert loads(dumps(V)) is V is VertexModel(layout, **V.boundary())
    for rank in range(0, len(states), 1 + len(states) // 5):
        S = states[rank]
        assert S.weight(**values) == expected[vertices_of(S)]
        assert V(S.vertical_edges(), S.horizontal_edges()) == S == V.unrank(rank)
        assert V.rank(S) == rank


def examples():
    return [
        symplectic_ice([1, 0]),
        VertexModel([mirror(TOKUYAMA), TOKUYAMA], ALL_ONES, [1, 0], [0, 1], [0, 0]),
        triangle(4),
        VertexModel(TOKUYAMA, top=[1, 0, 0], bottom=[0, 1, 0], rows=2, periodic="rows"),
        VertexModel(TOKUYAMA, rows=2, columns=2, periodic="both"),
        VertexModel(lambda r, c: TOKUYAMA if c >= r else None, [0] * 3, [1, 0, 1], None, [0] * 3),
    ]


@pytest.mark.parametrize("V", examples(), ids=range(6))
def test_each_geometry_is_a_full_family(V):
    Suite(V).run(raise_on_failure=True)
    assert V.partition_function() == V.partition_function("states")
    values = {"variables": [QQ(1) / 2, 2, 3, 1]}
    at_one = {"parameters": {"t": 1}} if "t" in V.first().weight().parent().gens_dict() else {}
    weights = {S: S.weight(**values, **at_one) for S in V}
    assert fits(lambda: V.random_element(**values), weights)
    assert fits(V.random_element, dict.fromkeys(V, 1))
    residue = V.partition_function(variables=[GF(7)(x) for x in values["variables"]], **at_one)
    assert residue == GF(7)(sum(weights.values()))
    S = V.last()
    assert "tikzpicture" in S.tikz()
    assert len(S.plot()) > 0
    assert S.height_function()[0, -1] == sum(S.vertical_edges()[0])


def test_text_pictures_show_the_turns():
    assert str(symplectic_ice([0]).first()).splitlines() == [
        "      1",
        "z1    |   ,",
        "      1   |",
        "z1 -1-'   '",
    ]
    assert str(triangle(2).last()).splitlines() == [
        "      1   1",
        "z1    `-1-+-1-",
        "          1",
        "z2        `-1-",
    ]


def test_a_large_triangle_plots_as_a_raster():
    through = BoltzmannWeights({(1, 1, 1, 1): 1}, z)
    V = VertexModel(through, top=[1] * 80, diagonal=KMatrix({(1, 1): 1}, z))
    raster = V.first()._scene().primitives[0]
    assert raster.pixels()[-1, 0].tolist() == [255] * 3 != raster.pixels()[0, -1].tolist()


def test_grids_without_vertices():
    assert VertexModel(ICE, rows=3, columns=0, periodic="rows").cardinality() == 8
    bare_turn = VertexModel(ICE, [{0, 1}, 1], [], KMatrix({(0, 1): z, (1, 1): 2, (0, 0): 1}, z), [])
    assert str(bare_turn.partition_function()) == "z1 + 2"
    all_holes = VertexModel(lambda r, c: None, [1, 0], [2], [1, 0], [2])
    assert all_holes.partition_function() == 1
    for V in [bare_turn, all_holes, triangle(0), triangle(1)]:
        Suite(V).run(raise_on_failure=True)
        assert V.first().tikz()


WITH_TWO = KMatrix({(2, 0): 1}, z)
WIDER = BoltzmannWeights({(2, 0, 2, 0): 1}, z)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"right": ALL_ONES, "rows": 3, "columns": 1}, "even number of rows, not 3"),
        ({"right": WITH_TWO, "rows": 2, "columns": 1}, "label 2, which the rows lack"),
        ({"right": [ALL_ONES], "rows": 4, "columns": 1}, "1 K-matrices, but the model has 2 pairs"),
        ({"right": ALL_ONES, "periodic": "rows"}, "U-turns cannot be combined with periodic rows"),
        ({"right": ALL_ONES, "diagonal": ALL_ONES}, "diagonal cannot be combined with U-turns"),
        ({"diagonal": ALL_ONES, "periodic": "both"}, "diagonal cannot be combined with periodic"),
        ({"diagonal": ALL_ONES, "left": [0]}, "has no left boundary"),
        ({"diagonal": ALL_ONES, "top": [0], "right": [0, 0]}, "needs a square"),
        ({"top": ALL_ONES, "rows": 2}, "not at the top"),
        ({"left": [0], "top": [0], "periodic": "rows"}, "leaves no left boundary"),
        ({"top": [0], "periodic": "rows"}, "give rows="),
        ({"left": [0], "top": [0], "rows": 2}, "rows=2 was given"),
        ({"rows": 1, "columns": 1, "periodic": True}, "periodic"),
        ({"rows": 10**6, "columns": 10**6, "periodic": "both"}, "too large"),
    ],
)
def test_bad_geometries_are_refused_by_name(options, message):
    with pytest.raises((ValueError, TypeError), match=message):
        VertexModel(ICE, **options)


def test_a_k_matrix_must_suit_each_of_its_rows():
    assert VertexModel([WIDER, ICE], right=WITH_TWO, columns=1).cardinality() == 2
    with pytest.raises(ValueError, match="label 2, which row 1 lacks"):
        VertexModel([ICE, WIDER], right=WITH_TWO, columns=1)


def test_typed_states_are_checked():
    with pytest.raises(ValueError, match=r"U-turn on the right of rows 1 and 2 .* \(0, 1\)"):
        symplectic_ice([0])([[1], [1], [0]], [[0, 0], [1, 1]])
    with pytest.raises(ValueError, match="diagonal in row 1 is not admissible"):
        triangle(1, [(0, 1)])([[1], [None]], [[None, 1]])
    with pytest.raises(ValueError, match="must have None in its first 1 places"):
        triangle(1)([[1], [0]], [[None, 1]])
    with pytest.raises(ValueError, match="row 1 is periodic, but has 0 at its left and 1"):
        VertexModel(ICE, rows=1, columns=1, periodic="rows")([[1], [0]], [[0, 1]])
    with pytest.raises(ValueError, match="row 1, column 2 has no vertex"):
        VertexModel([[ICE, None]])([[0, 1], [0, 0]], [[0, 0, 1]])


def test_what_needs_a_rectangle_says_so():
    V = symplectic_ice([1, 0])
    with pytest.raises(ValueError, match="since the model has U-turns on the right"):
        V.random_element(algorithm="cftp")
    with pytest.raises(ValueError, match="train argument needs a rectangle"):
        V.train_partition_function(1)
    with pytest.raises(ValueError, match="no vertex there"):
        VertexModel([[ICE, None]]).boltzmann_weights(1, 2)


@pytest.mark.slow
def test_a_wide_triangle_by_the_kernel_and_by_the_runner():
    K = KMatrix({(0, 0): 2, (0, 1): z, (1, 0): 1, (1, 1): 3}, z)
    V = VertexModel(TOKUYAMA, top=[1] * 15, right=[1] * 15, diagonal=K)
    assert V.cardinality() == V._enumerator.quickest.paths.count()
    assert max(V._enumerator.quickest.widths) > 256
    for x in (ZZ(2), QQ(2) / 3):
        # The kernel does not serve the field of 49 elements.
        values = [[ring(x + k) for k in range(15)] for ring in (x.parent(), GF(49))]
        exact, residue = (V.partition_function(variables=v, parameters={"t": 2}) for v in values)
        assert GF(49)(exact) == residue
