"""What people type at the prompt."""

import warnings

import pytest
from sage.all import ZZ, Composition, Partition, Permutation, RootSystem, TestSuite, dumps, loads
from sage.misc.sageinspect import sage_getargspec

import sage_lascoux as sl
from sage_lascoux._border import internals

A = sl.AsymmetricPolynomials(ZZ)
L, G = A.lascoux(), A.grothendieck()


def test_digits_are_parts():
    assert sl.lascoux_polynomial("0213") == sl.lascoux_polynomial([0, 2, 1, 3])
    assert (
        sl.lascoux_atom("421", "231") == sl.lascoux_atom("421", word="12") == sl.lascoux_atom("142")
    )
    assert L["0, 12"] == L["0 12"] == L[0, 12]
    assert G["2143"] == G[2, 1, 4, 3]


def test_the_other_kind_of_index_is_read_with_a_warning():
    for make, other, message in [
        (G.__getitem__, Partition, "read as a permutation"),
        (lambda w: sl.lascoux_atom([1], w), Composition, "read as a permutation"),
        (sl.KKohnertDiagrams, Permutation, "read as the weak composition"),
        (L.__getitem__, Permutation, "read as the weak composition"),
    ]:
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            expected = make([2, 1])
        with pytest.warns(UserWarning, match=message) as caught:
            assert make(other([2, 1])) == expected
        assert caught[0].filename == __file__


def test_a_weight_of_type_a_is_a_composition():
    weight = sl.SetValuedTableau([[1, {1, 3}]], 4).weight()
    assert sl.key_tableau(weight) == sl.key_tableau([2, 0, 1])
    assert L[weight] == L(weight) == L[2, 0, 1]
    assert sl.lascoux_polynomial(weight) == sl.lascoux_polynomial([2, 0, 1, 0])
    with pytest.raises(ValueError, match="weight of type A"):
        L[RootSystem(["B", 2]).ambient_space().rho()]
    with pytest.raises(TypeError, match="not the weight"):
        G[weight]


def test_a_shape_with_too_many_rows_gives_nothing():
    for route in (None, "operators", "determinant", "tableaux", "patterns", "lattice"):
        zero = sl.symmetric_grothendieck_polynomial([1, 1], 1, route)
        assert zero == 0 and zero.parent() is ZZ["beta, z1"]
    for make in (sl.SetValuedTableaux, sl.ReverseSetValuedTableaux):
        for family in (make([1, 1], 1), make([2, 1, 1], 2, excess=1), make([1], 0)):
            assert (family.cardinality(), family.list(), family.generating_polynomial()) == (
                0,
                [],
                0,
            )
            assert [[1], [1]] not in family and loads(dumps(family)) is family
    B = sl.SetValuedTableaux([2, 1, 1], 2)
    assert (B.max_entry(), B.shape(), B.schur_expansion()) == (2, [2, 1, 1], 0)
    TestSuite(B).run(raise_on_failure=True)


def test_a_colored_model_of_a_weak_composition():
    for model in ("atom", "lascoux"):
        expected = sl.ColoredFiveVertexModel([4, 2, 1], [2, 3, 1], model)
        assert sl.ColoredFiveVertexModel([1, 4, 2], model=model) is expected
        assert sl.ColoredFiveVertexModel([1, 4, 2], model) is expected
    assert sl.ColoredFiveVertexModel([0, 1, 1]).partition_function() == sl.lascoux_atom([0, 1, 1])


def test_tableaux_with_different_bounds_are_sorted():
    tableaux = [sl.SetValuedTableau(rows) for rows in ([[1, 3]], [[1, 1]], [[{1, 2}], [4]], [[2]])]
    ordered = sorted(tableaux)
    assert sorted(tableaux[2:] + tableaux[:2]) == ordered
    assert all(a < b and b > a and a <= b and not a >= b for a, b in zip(ordered, ordered[1:]))


def test_an_unknown_option_of_plot_is_refused():
    for x in (sl.FiveVertexModel([1], 2).first(), sl.SetValuedTableaux([1], 2)):
        with pytest.raises(TypeError, match="no option 'color'"):
            x.plot(color="black")


@pytest.mark.skipif(not internals.signatures_can_be_declared(), reason="the help is Sage's own")
def test_help_shows_the_true_arguments():
    spec = sage_getargspec(sl.lascoux_atom)
    assert (spec.args, spec.defaults) == (["alpha", "w"], (None,))
    assert spec.kwonlyargs == ["word", "beta", "variables", "algorithm"]
    spec = sage_getargspec(sl.SetValuedTableaux)
    assert (spec.args, spec.kwonlyargs) == (
        ["shape", "max_entry"],
        ["key", "key_at_most", "excess", "weight", "flag"],
    )
    assert sage_getargspec(sl.KKohnertDiagrams).args == ["alpha"]
    assert sage_getargspec(sl.AsymmetricPolynomials).args == ["R", "n", "beta"]
    assert sage_getargspec(L[1].expand).kwonlyargs == ["beta", "variables"]


MESSAGES = [
    (lambda: sl.FiveVertexModel([2, 1]), r"^FiveVertexModel\(\): missing .* 'n'"),
    (lambda: sl.SetValuedTableaux([2, 1]), r"^SetValuedTableaux\(\): missing .* 'max_entry'"),
    (lambda: sl.PipeDreams(), r"^PipeDreams\(\) needs a permutation"),
    (lambda: sl.BumplessPipeDreams([1], shape=1), r"^BumplessPipeDreams\(\): .* 'shape'"),
    (lambda: L(0, 2, 1), r"write L\[0,2,1\]"),
    (lambda: A(0, 2), r"write m\[0,2\]"),
    (lambda: sl.StableGrothendieckFunctions(ZZ)(2, 1), r"write G\[2,1\]"),
    (lambda: G[1432], r"write G\[1,4,3,2\]"),
    (lambda: sl.PipeDreams(1432), r"write \[1, 4, 3, 2\]"),
    (lambda: sl.SetValuedTableau([[1, 1]]).f(1), "give max_entry=2"),
    (lambda: sl.demazure_lascoux(L[0, 1].expand(3), [1, 2, 1]), r"write word=\[1, 2, 1\]"),
    (lambda: L[1].demazure_lascoux([1, 2, 1]), "write word="),
    (lambda: sl.lascoux_atom([2, 1], [1, 2, 1]), "write word="),
]


@pytest.mark.parametrize(("call", "message"), MESSAGES)
def test_a_message_says_what_to_type(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()


def test_no_class_shows_its_private_constructor():
    for name in sl.__all__:
        cls = getattr(sl, name)
        if isinstance(cls, type) and not issubclass(cls, Exception):
            with pytest.raises(TypeError) as caught:
                cls(unknown=1)
            assert "classcall" not in str(caught.value)
