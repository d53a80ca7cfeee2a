"""Random elements, against their exact weights."""

from functools import partial

import models
import pytest
from family_checks import families, fits
from sage.all import (
    AA,
    GF,
    QQ,
    RBF,
    RR,
    SR,
    ZZ,
    Permutations,
    Zp,
    pi,
    polygen,
    prod,
    set_random_seed,
    sqrt,
)
from sage.categories.sets_cat import EmptySetError

from sage_lascoux import (
    BoltzmannWeights,
    BumplessPipeDreams,
    ColoredFiveVertexModel,
    FiveVertexModel,
    ReverseSetValuedTableaux,
    SetValuedTableaux,
    VertexModel,
    lascoux_atom,
)
from sage_lascoux._border import reals
from sage_lascoux._families import sampling
from sage_lascoux.lattice import _enumerator
from sage_lascoux.tableaux._counting import random_patterns, shape_numbers

HALF, Z = QQ(1) / 2, [QQ(2) / 3, 1, 2]


def monomials(family, beta, z):
    return {x: beta ** x.excess() * prod(map(pow, z, x._content())) for x in family}


@pytest.fixture(params=["by a table", "as if large"])
def either_sampler(request, monkeypatch):
    if request.param == "as if large":
        monkeypatch.setattr(shape_numbers, "is_small", lambda shape: False)


@pytest.mark.slow
@pytest.mark.parametrize("excess", [None, 0, 1])
@pytest.mark.parametrize("k", range(8))
def test_tableaux_patterns_diagrams_and_marked_states(k, excess):
    family = families((0, 2, 1) if k != 1 and k != 5 else (0, 1, 2), excess=excess)[k]
    assert fits(lambda: family.random_element(beta=HALF, variables=Z), monomials(family, HALF, Z))


@pytest.mark.slow
@pytest.mark.parametrize("excess", [None, 0])
@pytest.mark.usefixtures("either_sampler")
def test_families_that_have_determinants(excess):
    for family in (
        SetValuedTableaux([2, 1], 3, excess=excess),
        FiveVertexModel([2, 1], 3).marked_states(excess=excess),
    ):
        assert family.cardinality() == len(list(family))
        assert fits(
            lambda F=family: F.random_element(beta=HALF, variables=Z),
            monomials(family, HALF, Z),
            600,
        )
        assert fits(family.random_element, dict.fromkeys(family, 1), 600)


@pytest.mark.slow
@pytest.mark.usefixtures("either_sampler")
def test_a_biased_sampler_fails():
    U = FiveVertexModel([3, 1], 3)
    weights = {S: S.weight(beta=HALF, variables=Z) for S in U}
    assert fits(lambda: U.random_element(beta=HALF, variables=Z), weights)
    assert fits(U.random_element, dict.fromkeys(U, 1))
    for wrong in ({"beta": 2, "variables": Z}, {"beta": HALF, "variables": [1, 1, 2]}):
        assert not fits(lambda options=wrong: U.random_element(**options), weights)


@pytest.mark.slow
@pytest.mark.parametrize("beta", [0, 1, QQ(2) / 7, -QQ(1) / 3])
@pytest.mark.parametrize(
    "z", [(1, 1, 1, 1), (HALF, 3, HALF, QQ(1) / 3), (0, 2, 0, 1), (3, 0, 1, 1)], ids=str
)
@pytest.mark.parametrize("shape", [(3, 1), (2, 2), (4, 2, 2, 1), ()], ids=str)
def test_the_determinants_give_each_pattern_its_exact_probability(shape, z, beta, monkeypatch):
    U, z = FiveVertexModel(shape, 4), list(map(QQ, z))
    weights = {S: S.weight(beta=beta, variables=z) for S in U}
    if not any(weights.values()):
        with pytest.raises(ValueError, match="weight 0"):
            random_patterns.weighted(shape, QQ(beta), z)
        return
    # Every run of the sampler is followed, with the product of the chances of its choices.
    found, waiting = {}, [()]
    while waiting:
        script, made, chances = waiting.pop(), [], []

        def locate(point, options, script=script, made=made, chances=chances):
            possible = [k for k, x in enumerate(options) if x > 0]
            if len(made) >= len(script):
                waiting.extend((*made, k) for k in possible[1:])
            made.append(script[len(made)] if len(made) < len(script) else possible[0])
            chances.append(options[made[-1]])
            return made[-1]

        monkeypatch.setattr(sampling.Point, "locate", locate)
        state = U._from_pattern(random_patterns.weighted(shape, QQ(beta), z))
        found[state] = prod(chances, RBF.one())
    assert set(found) == {S for S, x in weights.items() if x}
    for S, chance in found.items():
        assert chance.contains_exact(weights[S] / sum(weights.values())) and chance.rad() < 1e-12


def test_too_little_precision_changes_no_draw(monkeypatch):
    attempt, failures = random_patterns._attempt, []

    def coarse_first(upper, summands, points, precision):
        rough = attempt(upper, summands, points, 12)
        row = attempt(upper, summands, points, precision)
        failures.append(rough is None)
        assert rough in (None, row)
        return row

    monkeypatch.setattr(random_patterns, "_attempt", coarse_first)
    U = FiveVertexModel([3, 1], 3)
    weights = {S: S.weight(beta=HALF, variables=Z) for S in U}
    assert fits(
        lambda: U._from_pattern(random_patterns.weighted((3, 1), HALF, list(map(QQ, Z)))),
        weights,
        600,
    )
    assert 0 < sum(failures) < len(failures)


def test_coloring_a_weighted_state_gives_w_by_its_atom(monkeypatch):
    monkeypatch.setattr(shape_numbers, "is_small", lambda shape: False)
    U = FiveVertexModel([2, 1], 3)
    weights = {w: lascoux_atom([2, 1], w, beta=HALF, variables=Z) for w in Permutations(3)}
    assert fits(
        lambda: U.random_element(beta=HALF, variables=Z).colored().parent().permutation(),
        weights,
        600,
    )


def test_any_model():
    y, z = QQ["y, z"].gens()
    ice = BoltzmannWeights(
        {x: (z + y * x[0]) / (1 + x[1]) for x in models.gamma_and_delta()[0]}, z, y
    )
    for V, values in [
        (ColoredFiveVertexModel([1, 4, 2], "lascoux_prime"), {"beta": -HALF / 2, "variables": Z}),
        (
            VertexModel(ice, [0, 0], [1, 0, 1], None, None),
            {"variables": Z, "column_variables": [3, 0, 1]},
        ),
        (
            VertexModel(models.gamma_and_delta(), None, [1, 0, 1], None, [0] * 3),
            {"parameters": {"t": 3}, "variables": [1, 1]},
        ),
    ]:
        assert fits(
            lambda V=V, x=values: V.random_element(**x), {S: S.weight(**values) for S in V}, 1000
        )


def test_what_is_not_given_is_one_and_the_seed_is_obeyed():
    B, runs = SetValuedTableaux([2, 1], 3), []
    for options in (
        {"beta": 0.5},
        {"beta": RR(0.5), "variables": [1] * 3},
        {"parameters": {"beta": HALF}},
    ):
        set_random_seed(1)
        runs.append([B.random_element(**options) for _ in range(20)])
    assert runs[0] == runs[1] == runs[2] and len(set(runs[0])) > 5


@pytest.mark.usefixtures("either_sampler")
def test_values_that_give_no_distribution():
    U = FiveVertexModel([2, 1], 3)
    for family in (U, U.marked_states(), ReverseSetValuedTableaux([2, 1], 3)):
        for options, message in [
            ({"beta": -2}, "negative"),
            ({"variables": [1, -1, 1]}, "negative"),
            ({"variables": [0, 0, 1]}, "weight 0"),
            ({"beta": polygen(ZZ)}, "rational values"),
            ({"beta": GF(3)(1)}, "rational values"),
            ({"variables": "x"}, "rational values"),
            ({"variables": [1]}, "too few variables"),
            ({"parameters": {"q": 1}}, "named q|not q"),
        ]:
            with pytest.raises((TypeError, ValueError), match=message):
                family.random_element(**options)
    with pytest.raises(EmptySetError):
        ColoredFiveVertexModel([1, 1], [2, 1]).random_element(beta=1)


def test_large_states():
    set_random_seed(0)
    U = FiveVertexModel(range(49, 0, -1), 50)
    assert U.cardinality() == U.marked_states(excess=0).cardinality() == 2 ** (50 * 49 // 2)
    scene = U.random_element().colored()._scene()
    assert len(scene.primitives) < 60 and len({shape.pen.color for shape in scene.primitives}) == 51
    U = FiveVertexModel(range(19, 0, -1), 20)
    assert U.marked_states().cardinality() == 3 ** (20 * 19 // 2)
    assert U.marked_states().random_element().state() in U
    assert U.random_element(beta=HALF, variables=[QQ(1) / k for k in range(1, 21)]) in U


@pytest.mark.slow
@pytest.mark.parametrize("is_coarse", [False, True])
@pytest.mark.usefixtures("either_sampler")
def test_irrational_values(is_coarse, monkeypatch):
    _enumerator._sampler.cache_clear()
    if is_coarse:  # then only the rejection of some draws makes the distribution right
        fine = reals.rounded_up
        monkeypatch.setattr(reals, "rounded_up", lambda x: x if x in QQ else QQ(fine(x).ceil()))
    U, root = FiveVertexModel([1], 3), AA(2).sqrt()
    for family, beta, z in [
        (U, 1, [sqrt(2), 1, pi / 3]),
        (U, -1 / root, [root, 1, root / 4]),
        (SetValuedTableaux([1], 3), sqrt(2) - 1, [sqrt(2), 1, 0]),
        (BumplessPipeDreams([1, 3, 2]), root, [root, 1, 1]),
    ]:
        if isinstance(family, SetValuedTableaux):
            weights = monomials(family, beta, z)
        else:
            weights = {x: x.weight(beta=beta, variables=z) for x in family}
        assert fits(partial(family.random_element, beta=beta, variables=z), weights, 150)


def test_values_that_are_not_exact_and_real_are_refused():
    U = FiveVertexModel([2, 1], 3)
    for value in (sqrt(-2), Zp(5)(1, 2), RBF(1, 0.5), 0.1 * sqrt(2), SR.var("x")):
        with pytest.raises(TypeError, match="real ones that are exact"):
            U.random_element(beta=value)
    with pytest.raises(ValueError, match="negative"):
        U.random_element(beta=-sqrt(2))
