"""The three exact samplers against listed states, and what large states look like."""

import itertools
import re
from collections import Counter
from functools import partial

import models
import pytest
from family_checks import fits
from sage.all import (
    AA,
    QQ,
    ZZ,
    AlternatingSignMatrices,
    TestSuite,
    dumps,
    loads,
    matrix,
    set_random_seed,
)
from sage.categories.sets_cat import EmptySetError

from sage_lascoux import (
    BoltzmannWeights,
    BumplessPipeDreams,
    ColoredFiveVertexModel,
    FiveVertexModel,
    PipeDream,
    PipeDreams,
    SetValuedTableaux,
    VertexModel,
)
from sage_lascoux.lattice import _enumerator
from sage_lascoux.lattice._sampling import coupling, markov, random_digits

y, z = QQ["y, z"].gens()


@pytest.fixture(params=["compiled", "python", "short words"])
def every_path(request, monkeypatch):
    if request.param == "python":
        monkeypatch.setattr(markov, "chains", None)
        monkeypatch.setattr(coupling, "chains", None)
    if request.param == "short words":  # a quarter of all comparisons then need more digits
        monkeypatch.setattr(random_digits, "WORD_BITS", 2)
    _enumerator._sampler.cache_clear()
    yield
    _enumerator._sampler.cache_clear()


def weights_of(family, **values):
    ones = {"variables": [1] * family.dimensions()[0], **values}
    return {state: state.weight(**ones) for state in family}


def stochastic(colors, forward, backward, scale=1):
    """The colored stochastic six-vertex table, with paths that run down and to the right."""
    table = {}
    for a, b in itertools.product(range(colors + 1), repeat=2):
        straight = 1 if a == b else forward if a > b else backward
        table[a, b, b, a] = scale * (1 - straight)
        table[a, b, a, b] = scale * straight
    return table


def from_corner(tables, left, top, is_mirrored, is_upside_down):
    """A model whose two sides at one corner are fixed, and whose other sides are free."""

    def moved(table):
        if is_mirrored:
            table = {(c, b, a, d): x for (a, b, c, d), x in table.items()}
        if is_upside_down:
            table = {(a, d, c, b): x for (a, b, c, d), x in table.items()}
        return BoltzmannWeights(table, z, y)

    horizontal = [None, left] if is_mirrored else [left, None]
    vertical = [None, top] if is_upside_down else [top, None]
    sides = horizontal[0], vertical[0], horizontal[1], vertical[1]
    return VertexModel(lambda r, c: moved(tables[(r + c) % len(tables)]), *sides)


TABLES = [stochastic(2, z / 4, y / 5, 3), stochastic(2, QQ(2) / 3, z * y / 7, z)]
AT = {"variables": [1, 2], "column_variables": [1, 3]}


@pytest.mark.slow
@pytest.mark.parametrize("corner", list(itertools.product([False, True], repeat=2)))
@pytest.mark.usefixtures("every_path")
def test_markov_from_each_corner(corner):
    V = from_corner(TABLES, [2, 1], [0, 1], *corner)
    weights = weights_of(V, **AT)
    assert fits(partial(V.random_element, algorithm="markov", **AT), weights)
    assert (
        V._enumerator._stochastic_total(V._lift.generic)
        == V.partition_function()
        == V.partition_function("states")
    )


@pytest.mark.slow
def test_each_test_of_a_sampler_can_fail():
    stochastic = from_corner(TABLES, [2, 1], [0, 1], False, False)
    ice = models.domain_walls(4, BoltzmannWeights(dict(zip(models.ICE, [1, 1, 1, 1, z, z])), z))
    for V, algorithm, right, wrong in [
        (stochastic, "markov", AT, {**AT, "variables": [2, 2]}),
        (stochastic, "transfer", AT, {**AT, "variables": [2, 2]}),
        (ice, "cftp", {"variables": [1, 2, 1, 1]}, {"variables": [1, 1, 1, 1]}),
    ]:
        draw = partial(V.random_element, algorithm=algorithm)
        assert fits(partial(draw, **right), weights_of(V, **right))
        assert not fits(partial(draw, **wrong), weights_of(V, **right))


def test_irrational_chances():
    root = AA(2).sqrt()
    V = from_corner(TABLES[:1], [2, 1], [0], False, False)
    at = {"variables": [root, 2 * root], "column_variables": [root]}
    assert fits(partial(V.random_element, algorithm="markov", **at), weights_of(V, **at), 400)
    W = models.domain_walls(3, BoltzmannWeights(dict(zip(models.ICE, [1, 1, 1, z, z, z])), z))
    at = {"variables": [root, 1, root]}
    assert fits(partial(W.random_element, algorithm="cftp", **at), weights_of(W, **at), 400)


@pytest.mark.slow
def test_a_large_stochastic_model():
    table = BoltzmannWeights(stochastic(1, QQ(3) / 5, QQ(1) / 5, 2), z)
    V = VertexModel(table, [1] * 150, [0] * 200, None, None)
    assert V.partition_function(variables=[1] * 150) == 2**30_000
    set_random_seed(5)
    S = V.random_element(weighted=True)
    assert repr(S) == "State of the Vertex model on 150 rows and 200 columns"
    assert S == V(S.vertical_edges(), S.horizontal_edges()) == loads(dumps(S))
    assert V.random_element(weighted=True) != S and V.first() == next(iter(V)) != S
    set_random_seed(5)
    assert V.random_element(weighted=True) == S


def by_place(r, c):
    """Monotone weights that differ from place to place."""
    return models.ice([r, 1, c, QQ(1) / 2, r + c, 1 + r % 2])


def arrows():
    """The mirror image of a table, with other labels on its rows than on its columns."""
    weights = dict(zip(models.ICE, [1, 2, 1, 3, 2, 2]))
    table = {("<>"[c], "v^"[b], "<>"[a], "v^"[d]): x for (a, b, c, d), x in weights.items()}
    return VertexModel(BoltzmannWeights(table, z), "<<<", "v^v^^", ">>>", "vvvvv")


MONOTONE = {
    "ice": models.domain_walls(4),
    "by place": models.domain_walls(4, by_place),
    "arrows": arrows(),
    "five vertices": VertexModel(
        models.ice([1, 2, 0, 3, 2, 2]), [1] * 3, [1, 0, 1, 0, 0, 1], [0] * 3, [0] * 6
    ),
    "four vertices": VertexModel(
        models.ice([1, 0, 0, 3, 1, 2]), [1, 0, 0, 1], [0, 0, 1, 0, 0, 0, 1], [0] * 4, [0] * 7
    ),
    "frozen": models.domain_walls(1),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", MONOTONE)
@pytest.mark.usefixtures("every_path")
def test_coupling_from_the_past(name):
    V = MONOTONE[name]
    assert V.cardinality() > 1 or name == "frozen"
    assert fits(partial(V.random_element, algorithm="cftp", weighted=True), weights_of(V), 700)


@pytest.mark.slow
def test_coupling_on_the_five_vertex_model_and_on_random_boundaries():
    U, at = FiveVertexModel([2, 1], 3), {"beta": 2, "variables": [1, 2, QQ(1) / 2]}
    assert fits(partial(U.random_element, algorithm="cftp", **at), weights_of(U, **at), 700)
    assert fits(partial(U.random_element, algorithm="cftp"), dict.fromkeys(U, 1), 700)
    for table in (models.ice(), models.ice([1, 1, 0, 1, 1, 1]), models.ice([0, 1, 1, 0, 1, 1])):
        for labels in itertools.islice(itertools.product((0, 1), repeat=10), 0, None, 3):
            V = VertexModel(table, labels[:2], labels[2:5], labels[5:7], labels[7:])
            if V.is_empty():
                with pytest.raises(EmptySetError):
                    V.random_element(algorithm="cftp")
            else:
                assert V.random_element(algorithm="cftp") in V.list()


def test_a_method_that_does_not_apply_says_why():
    free = partial(VertexModel, left=[1, 1], top=[0, 0], right=None, bottom=None)
    ice, colored = models.domain_walls(3), ColoredFiveVertexModel([2, 1], [2, 1])
    one_bad_place = models.domain_walls(3, lambda r, c: models.ice([1 + (r == 2 == c), *[1] * 5]))
    unconserved = BoltzmannWeights({(0, 0, 0, 0): 1, (1, 1, 1, 1): 1, (1, 0, 0, 0): 1}, z)
    for V, algorithm, reason in [
        (ice, "markov", "two adjacent sides that are free"),
        (free(BoltzmannWeights(stochastic(1, 2, 1), z)), "markov", "is negative"),
        (free(models.gamma_and_delta()[0]), "markov", r"row 1, column 2 weigh \d for some"),
        (free(unconserved, top=[0, 1]), "markov", "no vertex for them"),
        (free(models.ice()), "cftp", "all four sides to be fixed"),
        (colored, "cftp", "two horizontal and two vertical labels, not 3 and 3"),
        (PipeDreams([1, 4, 3, 2], excess=0), "cftp", "two horizontal"),
        (PipeDreams([1, 4, 3, 2], excess=1), "markov", "one excess"),
        (FiveVertexModel([2], 2).marked_states(), "cftp", "the same labels"),
        (models.domain_walls(2, unconserved), "cftp", "do not conserve"),
        (one_bad_place, "cftp", "not monotone: in row 2, column 2"),
        (models.domain_walls(3, models.ice([0, 0, 1, 1, 1, 1])), "cftp", "may not reach"),
        (ice, "metropolis", "unknown algorithm"),
        (SetValuedTableaux([1], 2), "cftp", "for the states of a vertex model"),
    ]:
        with pytest.raises(ValueError, match=reason):
            V.random_element(weighted=True, algorithm=algorithm)
    with pytest.raises(ValueError, match="takes no values"):
        colored.random_element(beta=1, weighted=False)


def test_the_method_is_chosen_to_fit():
    def method(V):
        return type(_enumerator._sampler(V._enumerator, None, None)).__name__

    assert method(models.domain_walls(8)) == "TransferSampler"
    assert method(models.domain_walls(40)) == "CouplingSampler"
    assert method(PipeDreams(size=40)) == "MarkovSampler"


@pytest.mark.parametrize("make", [PipeDreams, BumplessPipeDreams])
@pytest.mark.parametrize("n", range(5))
@pytest.mark.slow
def test_pipe_dreams_of_one_size(make, n):
    parts = [make(w) for w in itertools.permutations(range(1, n + 1))]
    elements, family = [x for part in parts for x in part], make(size=n)
    assert Counter(family.list()) == Counter(elements) and family.cardinality() == len(elements)
    assert [family.rank(x) for x in family] == list(range(len(elements)))
    assert family.generating_polynomial() == sum(part.generating_polynomial() for part in parts)
    assert family.generating_polynomial(beta=1) == sum(x.weight(beta=1) for x in elements)
    for excess in (0, 1):
        assert set(make(size=n, excess=excess)) == {x for x in elements if x.excess() == excess}
    weight = elements[len(elements) // 2].content()
    assert set(make(size=n, weight=weight)) == {x for x in elements if x.content() == weight}
    for some in (family, make(size=n, excess=0), make(size=n, weight=weight)):
        assert loads(dumps(some)) is some and some.random_element() in some
        TestSuite(some).run(raise_on_failure=True, max_runs=20)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("make", "algorithm"), [(PipeDreams, "markov"), (BumplessPipeDreams, "cftp")]
)
def test_samples_of_one_size(make, algorithm):
    family, variables = make(size=4), [1, 2, QQ(1) / 2, 1]
    assert fits(family.random_element, dict.fromkeys(family, 1), 1000)
    for beta, chosen in ((1, algorithm), (3, None)):
        weights = {x: x.weight(beta=beta, variables=variables) for x in family}
        draw = partial(family.random_element, beta=beta, variables=variables, algorithm=chosen)
        assert fits(draw, weights, 1000)


def test_large_pipe_dreams():
    set_random_seed(0)
    P = PipeDreams(size=120).random_element()
    assert repr(P) == "Pipe dream of size 120" and PipeDream(P.crosses(), 120) == P
    assert list(P.permutation()) == [row[0][0] for row in P._rows()]
    assert P.excess() == len(P.crosses()) - P.permutation().length()
    assert PipeDreams(size=2000).random_element().permutation().size() == 2000
    D = BumplessPipeDreams(size=45).random_element()
    assert D.to_alternating_sign_matrix() in AlternatingSignMatrices(45) and loads(dumps(D)) == D
    with pytest.raises(TypeError, match="just one"):
        PipeDreams([2, 1], size=2)


def test_height_functions():
    for S in models.domain_walls(4):
        edges = S.vertical_edges()
        assert S.height_function() == matrix(ZZ, 5, 5, lambda i, j, e=edges: sum(e[i][:j]))
    spin = VertexModel(models.higher_spin(3), [1], [3, 0], [0], [2, 0]).first()
    assert spin.height_function() == matrix([[0, 3, 3], [0, 2, 2]])
    colored = ColoredFiveVertexModel([1], [1, 2]).ground_state()
    assert list(colored.height_function()[0]) == [0, 1, 1, 2]


def test_a_large_state_is_a_raster_with_frozen_corners(tmp_path):
    set_random_seed(0)
    S = models.domain_walls(72).random_element()
    (raster, _), n = S._scene().primitives, 4
    pixels = raster.pixels()
    corners = [pixels[:n, :n], pixels[:n, -n:], pixels[-n:, :n], pixels[-n:, -n:]]
    colors = [set(map(tuple, part.reshape(-1, 3).tolist())) for part in corners]
    assert list(map(len, colors)) == [1] * 4 and len(set.union(*colors)) == 4
    assert len(set(map(tuple, pixels[30:42, 30:42].reshape(-1, 3).tolist()))) == 5
    assert len(S._text(False)) == 2 * 72
    others = [
        PipeDreams(size=80),
        BumplessPipeDreams(size=72),
        FiveVertexModel([70], 60).marked_states(),
    ]
    for x in (S, *(family.first() for family in others)):
        assert "\n" not in repr(x) and "data:image/png" in x._repr_svg_()
        loads(dumps(x.plot(colors="bw"))).save(str(tmp_path / "picture.png"), dpi=30)
        greys = re.findall(r"HTML}{(..)(..)(..)}", x.tikz(colors="bw"))
        assert len(greys) > 1 and all(red == green == blue for red, green, blue in greys)


def test_labels_that_never_come_do_not_matter():
    """With two rows, no vertical edge reaches the cut of this higher-spin table."""
    table = {}
    for g in range(4):
        table[0, g, 0, g], table[1, g, 1, g] = z**g, y
        if g < 3:
            table[0, g + 1, 1, g], table[1, g, 0, g + 1] = 1 - z ** (g + 1), 1 - y
    V = VertexModel(BoltzmannWeights(table, z, y), [1, 1], [0, 1], None, None)
    at = {"variables": [QQ(1) / 2, QQ(1) / 3], "column_variables": [QQ(1) / 4, QQ(1) / 2]}
    assert V._enumerator._stochastic_total(V._lift.generic) == V.partition_function("states") == 1
    assert fits(partial(V.random_element, algorithm="markov", **at), weights_of(V, **at))
