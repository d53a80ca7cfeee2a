"""Sage's own objects serve as input, and its global options change no meaning."""

import itertools

import models
import pytest
import sage.all
from sage.all import (
    AA,
    GF,
    QQ,
    SR,
    ZZ,
    CoxeterGroup,
    Family,
    FiniteEnumeratedSet,
    InfinitePolynomialRing,
    IntegerRange,
    IntegerVectors,
    Partitions,
    Permutations,
    QuadraticField,
    SchubertPolynomialRing,
    Set,
    SymmetricGroup,
    WeylGroup,
    ascii_art,
    latex,
    oo,
    unicode_art,
)
from sage.monoids.hecke_monoid import HeckeMonoid

import sage_lascoux as sl
from sage_lascoux._border import internals

ICE = models.ice()
Z = ICE.row_parameter()
K = sl.KMatrix({(0, 0): 1, (0, 1): 1, (1, 0): 1, (1, 1): 1}, Z)
A = sl.AsymmetricPolynomials(ZZ)
L = A.lascoux()
Gamma = sl.StableGrothendieckFunctions(ZZ)
B = sl.SetValuedTableaux([2, 1], 3)
EXCHANGE = sl.ColoredFiveVertexModel([], [1, 2]).r_matrix().exchange_operator(2, 1)

LISTS = {
    "generator": lambda items: (x for x in items),
    "enumerated": FiniteEnumeratedSet,
    "family": Family,
}
TAKE_A_LIST = {
    "composition": lambda make: sl.lascoux_polynomial(make([0, 2, 1])),
    "permutation": lambda make: sl.grothendieck_polynomial(make([1, 3, 2])),
    "variables": lambda make: sl.lascoux_polynomial([0, 1], variables=make([2, 3])),
    "index": lambda make: L(make([0, 2])),
    "vector": lambda make: L.from_vector(make([3, 4]), make([(1,), (0, 1)])),
    "labels": lambda make: sl.BoltzmannWeights(ICE.matrix(), Z, labels=make([1, 0])),
    "bottom words": lambda make: ICE.transfer_matrix(2, bottom_words=make([(1, 0), (0, 1)])),
    "operator word": lambda make: EXCHANGE(L[2, 1], word=make([2, 1])),
    "betas": lambda make: sl.refined_grothendieck_polynomial([2, 1], 3, make([2, 3]), make([5, 7])),
    "K word": lambda make: B.k_demazure_subset(make([0, 1, 2]), make([1, 2, 1])),
    "skew g": lambda make: Gamma.dual().skew(make([2, 1]), make([1])),
    "side": lambda make: sl.VertexModel(ICE, make([1, 0]), [0, 1]),
    "tables": lambda make: sl.VertexModel(make([ICE, models.ice([2] * 6)]), top=[0]),
    "diagonal": lambda make: sl.VertexModel(ICE, top=[0], diagonal=make([K])),
    "words": lambda make: ICE.transfer_matrix(2, words=make([(1, 0), (0, 1)])),
    "cell": lambda make: B([[1, make([2, 3])], [2]]),
    "empty": lambda make: sl.BoltzmannWeights(ICE.to_dict(), Z, empty=make([1])),
}
SETS = {"Set": Set, **LISTS}
TAKE_A_SET = {
    "place": lambda make: sl.VertexModel(ICE, [make([0, 1]), 0], [1, 1]),
    "end": lambda make: ICE.transfer_matrix(2, left=make([0, 1]), right=make([0, 1])),
    "truncated": lambda make: sl.yang_baxter_failures(
        sl.solve_yang_baxter(ICE)[0], ICE, truncated=make([1])
    ),
    "nonzero": lambda make: sl.yang_baxter_conditions(ICE, nonzero=make([2, 3])),
    "cells": lambda make: sl.KKohnertDiagrams(cells=make([(2, 1), (1, 2)])),
    "crosses": lambda make: sl.PipeDream(make([(2, 1), (1, 2)])),
    "cell": TAKE_A_LIST["cell"],
    "empty": TAKE_A_LIST["empty"],
    "subset": lambda make: B.sqrt_digraph(make(B[:9])),
}


@pytest.mark.parametrize(("call", "kind"), list(itertools.product(TAKE_A_LIST, LISTS)))
def test_lists(call, kind):
    assert TAKE_A_LIST[call](LISTS[kind]) == TAKE_A_LIST[call](list)


@pytest.mark.parametrize(("call", "kind"), list(itertools.product(TAKE_A_SET, SETS)))
def test_sets(call, kind):
    assert TAKE_A_SET[call](SETS[kind]) == TAKE_A_SET[call](set)


def test_what_has_no_order_is_no_list():
    words = IntegerVectors(1, 2)
    assert ICE.transfer_matrix(2, words=words) == ICE.transfer_matrix(2, words=list(words))
    assert sl.lascoux_polynomial(IntegerRange(3)) == sl.lascoux_polynomial([0, 1, 2])
    for value in (Set([0, 1]), GF(3), Partitions()):
        with pytest.raises(TypeError, match="must be a list"):
            sl.lascoux_polynomial(value)


@pytest.mark.parametrize(
    "group", [SymmetricGroup(4), WeylGroup(["A", 3])], ids=["symmetric", "Weyl"]
)
def test_hecke_monoids(group):
    w = HeckeMonoid(group).from_reduced_word([1, 3, 3, 2])
    for call in (Gamma.from_permutation, sl.grothendieck_polynomial, sl.PipeDreams, A.schubert()):
        assert call(w) == call([2, 4, 1, 3])
    with pytest.raises(ValueError, match="type A"):
        sl.PipeDreams(HeckeMonoid(WeylGroup(["B", 2])).one())


@pytest.mark.parametrize("letter", "BC")
def test_signed_permutations_from_weyl_groups(letter):
    for w in WeylGroup([letter, 3]):
        # Column k of the matrix has the sign of w(k) in the row |w(k)|.
        line = [sum(x * row for row, x in enumerate(column, 1)) for column in w.matrix().columns()]
        model = sl.ColoredUTurnModel([1, 0, 0], line, letter)
        assert sl.ColoredUTurnModel([1], w, letter) is model
        assert sl.ColoredUTurnModel([1, 0, 0], word=w.reduced_word(), cartan_type=letter) is model
    with pytest.raises(ValueError, match="type B or C"):
        sl.ColoredUTurnModel([1], CoxeterGroup(["A", 3]).one(), letter)


def test_elements_of_subcrystals():
    component = B.connected_components()[0]
    for x in (*component, *component.subcrystal(max_depth=1)):
        T = B(x)
        assert str(T) == str(x) and x in B and B.rank(x) == B.rank(T)
        assert sl.SetValuedTableau(x) == T and sl.gallery([x]) == sl.gallery([T])
        assert (x in sl.SetValuedTableaux([2, 1], 3, weight=T.content())) is True
    assert B.digraph(subset=component).order() == 8
    near = {y for x in B.module_generators for y in (x, x.f(1), x.f(2)) if y is not None}
    assert set(B.digraph(depth=1)) == near


@pytest.mark.parametrize("root", [SR(2).sqrt(), AA(2).sqrt(), QuadraticField(2).gen()], ids=repr)
@pytest.mark.parametrize("algorithm", [None, "markov", "cftp", "transfer"])
def test_algebraic_values_in_samples(root, algorithm):
    table = sl.BoltzmannWeights(dict(zip(models.ICE, [1, 1, 1, 1, Z, Z])), Z)
    family = models.domain_walls(4, table) if algorithm == "cftp" else sl.PipeDreams(size=4)
    assert family.random_element(variables=[root] * 4, algorithm=algorithm) in family


def test_symbols():
    b, t, q = (SR.symbol(name) for name in "btq")
    _, x, _ = ZZ["beta, x, y"].gens()
    general = sl.demazure_lusztig(ZZ["beta, t, x, y"](x**2), 1)
    assert (sl.demazure_lusztig(x**2, 1, t) - SR(general)).is_zero()
    X = sl.FlagVarietyRing(3, beta=0, quantum=[q] * 2)
    assert X is sl.FlagVarietyRing(3, beta=0, quantum="q, q")
    operator = sl.ColoredFiveVertexModel([], [1, 2]).r_matrix().exchange_operator(2, 1)
    f = sl.lascoux_polynomial([2, 0])
    for value in (b, 1 / b, SR(2).sqrt(), 0.5, sage.all.RBF(1) / 3):
        ours, expected = operator(f, 1, beta=value), sl.demazure_lascoux_atom(f, 1, beta=value)
        assert ours.parent() is expected.parent()
        assert str(ours) == str(expected) or (ours - expected).is_zero()


def test_a_parameter_is_never_taken_for_a_variable():
    t, x, y = ZZ["t, x, y"].gens()
    assert sl.demazure_lusztig(x**2, 1, 0, beta=0) == x**2 + x * y + y**2
    assert sl.hall_littlewood_polynomial([0, 1], t=0, beta=0, variables=[t, x, y]) == x + y
    s, z = ZZ["t, z"].gens()
    row = sl.VertexModel(sl.BoltzmannWeights({(0, 0, 0, 0): s + z}, z), rows=2, columns=1)
    assert row.partition_function(variables=[t, x, y]) == (t + x) * (t + y)


def test_scalars_grow_as_needed():
    X = sl.FlagVarietyRing(3)
    assert X.structure_constant(X[2, 1] / 2, X[2, 1], [3, 1, 2]) == QQ((1, 2))
    assert L.structure_constant(L[1] / 2, L[1], [2]) == QQ((1, 2))
    theirs = SchubertPolynomialRing(QQ)([1, 3, 2]) / 2
    assert L[0, 1] * theirs == theirs * L[0, 1] == L[0, 1] * A.key()[0, 1] / 2
    assert A.key()[0, 1] == 2 * theirs
    pairs = [(X[2, 1], sl.AsymmetricPolynomials(QQ).grothendieck()[2, 1])]
    p = [sage.all.SymmetricFunctions(R).power() for R in (ZZ, QQ)]
    if p[0][1] == p[1][1]:  # SageMath 9.5 does not compare its own over different rings
        pairs += [(Gamma.dual()[1], basis[1]) for basis in p]
    for x, y in pairs:
        assert x == y and y == x and x + y == 2 * x != y


@pytest.mark.parametrize("implementation", ["dense", "sparse"])
def test_conversion_into_an_infinite_ring(implementation, monkeypatch):
    if not internals.classes_can_be_taught():
        pytest.skip("the public way does not reach these rings")
    k = sl.AsymmetricPolynomials(QQ, beta=0).key()
    monkeypatch.setattr(sage.all, "k", k, raising=False)  # as in a script of SageMath 10.9
    ring = InfinitePolynomialRing(QQ, "y", implementation=implementation)
    y = ring.gen()
    assert ring(k[0, 2]).parent() is ring
    assert ring(k[0, 2] / 2 + 3) == (y[0] ** 2 + y[0] * y[1] + y[1] ** 2) / 2 + 3


def test_global_options_change_no_print():
    elements = [
        sl.FlagVarietyRing(3)[2, 3, 1],
        A.grothendieck()[2, 3, 1],
        Gamma[2, 2],
        Gamma.dual()[2, 2],
    ]

    def prints():
        texts = [(repr(x), latex(x), repr(x.tensor(x))) for x in elements]
        return texts + [(str(ascii_art(x)), str(unicode_art(x))) for x in elements[:2]]

    before = prints()
    try:
        Permutations.options(display="reduced_word", latex="cycle")
        Partitions.options(display="exp", latex="exp")
        assert prints() == before
    finally:
        Permutations.options._reset()
        Partitions.options._reset()


def test_print_options():
    basis = sl.AsymmetricPolynomials(GF(11)).lascoux()
    basis.print_options(prefix="Z")
    assert (repr(basis[0, 1]), latex(basis[0, 1])) == ("Z[0, 1]", "Z_{(0,1)}")
    basis.print_options(prefix="L")


def test_errors_give_advice_that_works():
    t, z = ZZ["t, z"].gens()
    table = sl.BoltzmannWeights(dict.fromkeys(models.ICE, t), z)
    calls = {
        r"expand\(n\)": lambda: L(Gamma[2, 1]),
        "must be one generator": lambda: sl.BoltzmannWeights(table.to_dict(), [z, t]),
        r"apply it to expand\(\)": lambda: sl.demazure_lusztig(L[2, 0], 1, 2),
        r"but t has|^t must lie": lambda: sl.VertexModel(table, [0], [1]).random_element(
            parameters={"t": oo}
        ),
        "cannot be listed": lambda: list(sl.FlagVarietyRing(2, GF(2), beta=0)),
    }
    if hasattr(sage.all, "KeyPolynomials") and internals.classes_can_be_taught():
        calls["takes beta for a variable"] = lambda: sage.all.KeyPolynomials(QQ["beta"])(L[0, 1])
    for message, call in calls.items():
        with pytest.raises((TypeError, ValueError), match=message):
            call()
    assert L(sl.demazure_lusztig(L[2, 0].expand(2), 1, 0)) == L[0, 2]


def test_values_that_a_model_does_not_use():
    holes = sl.VertexModel(lambda row, column: None, [0], [0], [0], [0])
    assert holes.partition_function(parameters={"t": 2}) == 1
    turning = sl.VertexModel(ICE, [0] * 4, [0], K, [0])
    with pytest.warns(sl.LascouxWarning, match="one variable for each pair of rows"):
        value = turning.partition_function(variables=[1, 2, 3, 4])
    assert value == turning.partition_function(variables=[1, 2])
