import itertools
from collections import Counter

import pytest
import reference
from sage.all import GelfandTsetlinPattern, GelfandTsetlinPatterns, TestSuite, set_random_seed
from sage.categories.sets_cat import EmptySetError

from sage_lascoux import ColoredFiveVertexModel, FiveVertexModel, VertexModel, lascoux_polynomial
from sage_lascoux._families.paths import Paths

MODELS = ["atom", "lascoux", "lascoux_prime"]
beta, z1, z2, z3 = reference.ring(3).gens()


@pytest.mark.slow
@pytest.mark.parametrize("shape", reference.small_shapes(), ids=str)
def test_partition_functions(shape):
    n = len(shape)
    for columns in (None, shape[0] + n + 2):
        uncolored = FiveVertexModel(shape, n, columns)
        assert uncolored.partition_function() == reference.lascoux(shape[::-1])
    for w, name in itertools.product(reference.permutations(n), MODELS):
        expected = reference.by_definition(shape, w, name == "atom")
        model = ColoredFiveVertexModel(shape, w, name)
        assert model.partition_function() == expected
        assert model.partition_function().parent() is reference.ring(n)
        assert model.partition_function("states") == expected
        assert model.cardinality() == len(set(model)) == expected(0, *[1] * n)
        if n < 4:
            wide = ColoredFiveVertexModel(shape, w, name, columns=shape[0] + n + 1)
            assert wide.partition_function() == expected


@pytest.mark.slow
@pytest.mark.parametrize("shape", reference.small_shapes(), ids=str)
def test_coloring_patterns_and_xi(shape):
    n = len(shape)
    uncolored = FiveVertexModel(shape, n)
    patterns = {S.to_gelfand_tsetlin_pattern(): S for S in uncolored}
    assert set(patterns) == {
        GelfandTsetlinPattern(P) for P in GelfandTsetlinPatterns(top_row=shape)
    }
    assert all(uncolored(pattern) == S for pattern, S in patterns.items())
    atoms = []
    for w in reference.permutations(n):
        atom, lascoux, prime = (ColoredFiveVertexModel(shape, w, name) for name in MODELS)
        atoms += atom
        images = [S.xi() for S in prime]
        assert sorted(images) == sorted(lascoux)
        for S, image in zip(prime, images):
            assert (image.xi_inverse(), image.weight()) == (S, S.weight())
            assert prime(S.to_gelfand_tsetlin_pattern()) == S
    assert Counter(atoms) == Counter(S.colored() for S in uncolored)
    assert all(S.uncolored().colored() == S and S.uncolored().weight() == S.weight() for S in atoms)


@pytest.mark.slow
def test_known_counts():
    assert [ColoredFiveVertexModel([4, 2, 1], [2, 3, 1], m).cardinality() for m in MODELS] == [
        3,
        7,
        7,
    ]
    alpha = (0, 2, 1, 4, 3, 6, 5)
    shape, w = sorted(alpha, reverse=True), reference.shortest(alpha)
    for name, counts in [("atom", (2526, 59194368)), ("lascoux", (1321559, 3099266019))]:
        model = ColoredFiveVertexModel(shape, w, name)
        assert (model.cardinality(), model.marked_states().cardinality()) == counts
    assert model.partition_function() == lascoux_polynomial(alpha)


def test_the_uncolored_figure():
    S = FiveVertexModel([2, 2, 1], 3)(
        [[0, 1, 0, 1, 1], [0, 1, 0, 1, 0], [0, 0, 1, 0, 0], [0] * 5],
        [[1, 1, 1, 1, 1, 0], [1, 1, 0, 1, 0, 0], [1, 1, 1, 0, 0, 0]],
    )
    assert S.weight() == z1**2 * z2 * (1 + beta * z2) * z3**2
    assert list(S.to_gelfand_tsetlin_pattern()) == [[2, 2, 1], [2, 1], [2]]
    assert S.vertex_types()[1] == ["b2", "c1", "a2", "c1", "a1"]
    tableaux = [X.to_marked_gelfand_tsetlin_pattern().to_set_valued_tableau() for X in S.markings()]
    assert list(map(repr, tableaux)) == ["[[1, 1], [2, 3], [3]]", "[[1, {1, 2}], [2, 3], [3]]"]
    top = FiveVertexModel([5, 2, 2, 1], 6, 14).boundary()["top"]
    assert "".join(map(str, top)) == "11010110001000"


def test_the_ground_state_figure():
    model = ColoredFiveVertexModel([2, 2, 1], [1, 2, 3])
    (S,) = model
    assert model.ground_state() == S
    assert S.vertical_edges() == [[0, 1, 0, 2, 3], [0, 1, 0, 2, 0], [0, 1, 0, 0, 0], [0] * 5]
    assert S.horizontal_edges() == [[3, 3, 3, 3, 3, 0], [2, 2, 2, 2, 0, 0], [1, 1, 0, 0, 0, 0]]
    assert S.weight() == z1**2 * z2**2 * z3
    assert S.uncolored() == FiveVertexModel([2, 2, 1], 3).ground_state()


FIGURE = (
    [[0, 1, 0, 2, 0, 0, 3, 0], [0, 0, 3, 2, 0, 0, 0, 0], [0, 0, 2, 0, 0, 0, 0, 0], [0] * 8],
    [[1, 1, 0, 3, 3, 3, 3, 0, 0], [3, 3, 3, 2, 0, 0, 0, 0, 0], [2, 2, 2, 0, 0, 0, 0, 0, 0]],
)


def test_the_colored_figure():
    model = ColoredFiveVertexModel([4, 2, 1], word=[1, 2], columns=8)
    S = model(*FIGURE)
    assert S.weight() == (1 + beta * z1) * z1**3 * z2**2 * z3**2
    assert S.vertex_types()[0][:4] == ["b2", "c1", "a2", "b1_dagger"]
    assert S.vertex_types()[1][2] == "b1"
    assert {other.weight() for other in model if other != S} == {
        (1 + beta * z1) ** 2 * z1**2 * z2**3 * z3**2,
        (1 + beta * z1) ** 2 * z1 * z2**4 * z3**2,
    }


def test_the_figure_of_a_double_crossing():
    model = ColoredFiveVertexModel([], [3, 2, 1], "lascoux")
    twice = [[1, 2, 3], [3, 2, 0], [3, 0, 0], [0] * 3], [[1, 3, 3, 0], [2, 2, 0, 0], [3, 0, 0, 0]]
    resolved = (
        [[1, 2, 3], [2, 3, 0], [3, 0, 0], [0] * 3],
        [[1, 2, 3, 0], [2, 3, 0, 0], [3, 0, 0, 0]],
    )
    assert list(model) == [model(resolved)]
    assert twice not in model
    with pytest.raises(ValueError, match=r"row 1, column 2 is not admissible.*\(3, 2, 3, 2\)"):
        model(twice)


def test_the_left_boundary():
    assert ColoredFiveVertexModel([], [2, 1, 3]).boundary()["left"] == [2, 3, 1]


@pytest.mark.slow
@pytest.mark.parametrize("name", MODELS)
def test_ground_states(name):
    for shape, w in itertools.product(reference.shapes(3), reference.permutations(3)):
        model = ColoredFiveVertexModel(shape, w, name)
        if model.is_empty():
            with pytest.raises(ValueError, match="no state"):
                model.ground_state()
        else:
            lowest = model.ground_state().weight().subs(beta=0)
            assert lowest == reference.ring(3).monomial(0, *reference.act(w, shape))


def _families():
    models = [ColoredFiveVertexModel([3, 1], [3, 2, 1, 4], name) for name in MODELS]
    models += [FiveVertexModel([2, 1], 3), FiveVertexModel([2], 1), FiveVertexModel([], 0)]
    return [*models, *(M.marked_states() for M in models), models[1].marked_states(excess=2)]


@pytest.mark.slow
@pytest.mark.parametrize("family", _families(), ids=str)
def test_the_suite_and_ranks(family):
    TestSuite(family).run(raise_on_failure=True)
    for rank, x in enumerate(family):
        assert (family.rank(x), family.unrank(rank)) == (rank, x)
    assert family[-1] == family.last() == x
    assert family[1::2] == family.list()[1::2]
    with pytest.raises(ValueError, match="rank must be less than"):
        family.unrank(family.cardinality())
    with pytest.raises(IndexError):
        family[family.cardinality()]


def test_an_empty_model():
    model = ColoredFiveVertexModel([1, 1], [2, 1])
    TestSuite(model).run(raise_on_failure=True)
    assert (model.list(), model.cardinality(), model.partition_function()) == ([], 0, 0)
    with pytest.raises(EmptySetError):
        model.random_element()


def test_sampling_is_uniform_and_seeded():
    model = ColoredFiveVertexModel([4, 2, 1], [2, 3, 1], "lascoux")
    set_random_seed(1)
    draws = [model.random_element() for _ in range(7000)]
    assert all(880 < count < 1120 for count in Counter(draws).values())
    set_random_seed(1)
    assert [model.random_element() for _ in range(50)] == draws[:50]


def test_the_transfer_matrix_lists_nothing(monkeypatch):
    monkeypatch.delattr(Paths, "runs")
    model = ColoredFiveVertexModel([5, 3, 1], [4, 2, 1, 3], "lascoux", columns=11)
    assert model.partition_function()(0, 1, 1, 1, 1) == model.cardinality()
    assert model.rank(model.random_element()) < model.cardinality()


@pytest.mark.parametrize("name", MODELS)
def test_iteration_is_lazy(name):
    w = [9, 12, 3, 7, 14, 1, 10, 5, 13, 2, 8, 11, 4, 6]
    model = ColoredFiveVertexModel(range(40, 0, -3), w, name)
    for family in (model, model.marked_states(), model.marked_states(excess=5)):
        assert len(set(family[:10])) == 10


@pytest.mark.slow
def test_long_rows_and_many_rows():
    assert FiveVertexModel([1500], 2).cardinality() == 1501
    assert FiveVertexModel([3000], 1).first().weight().degree() == 3000
    assert FiveVertexModel([], 1100).first().weight() == 1


def test_markings_split_the_weight():
    model = ColoredFiveVertexModel([3, 1], [3, 2, 1], "lascoux")
    assert isinstance(model, VertexModel)
    assert sorted(X for S in model for X in S.markings()) == sorted(model.marked_states())
    for S in model:
        assert sum(X.weight() for X in S.markings()) == S.weight()
        assert all(model.marked_states()(S, X.marks()) == X for X in S.markings())


def test_bad_input():
    model = ColoredFiveVertexModel([4, 2, 1], [2, 3, 1], columns=8)
    vertical, horizontal = FIGURE
    S = model(vertical, horizontal)
    failures = {
        "too few columns": lambda: FiveVertexModel([2], 2, columns=3),
        "too many rows": lambda: FiveVertexModel([1, 1], 1),
        "unknown model 'key'": lambda: ColoredFiveVertexModel([1], [1], "key"),
        "unknown algorithm": lambda: model.partition_function("operators"),
        "4 rows of 8 labels": lambda: model(vertical[1:], horizontal),
        "left boundary has 3 in row 1": lambda: model(vertical, [horizontal[1]] * 3),
        "unknown label 7 at row 1": lambda: model([[7] * 8] * 4, horizontal),
        "row 1, column 1 cannot be marked": lambda: model.marked_states()(S, [(1, 1)]),
        "xi takes a state of the model 'lascoux_prime'": S.xi,
        "no coloring": lambda: model(GelfandTsetlinPattern([[4, 2, 1], [2, 1], [1]])),
        "top row": lambda: model(GelfandTsetlinPattern([[1, 0, 0], [1, 0], [1]])),
    }
    for message, call in failures.items():
        with pytest.raises(ValueError, match=message):
            call()
