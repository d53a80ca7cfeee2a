import itertools

import pytest
import reference
from sage.all import (
    ZZ,
    ClassicalCrystals,
    Partition,
    Permutation,
    SemistandardTableau,
    SymmetricFunctions,
    TestSuite,
    crystals,
    tensor,
)

from sage_lascoux import SetValuedTableau, SetValuedTableaux, key_tableau, key_tableau_leq
from sage_lascoux._families.family import Family

generic_involution = ClassicalCrystals.ElementMethods.lusztig_involution


@pytest.mark.parametrize("shape", reference.small_shapes(), ids=str)
def test_elements_operators_and_highest_weights(shape):
    n = len(shape)
    B = SetValuedTableaux(shape, n)
    expected = reference.set_valued_tableaux(shape, n)
    assert sorted(T.to_list() for T in B) == sorted(expected)
    assert B.cardinality() == len(expected)
    for T, i in itertools.product(B, range(1, n)):
        lower, rows = T.f(i), reference.lowered(T.to_list(), i)
        assert (lower is None) == (rows is None)
        assert lower is None or (lower.to_list() == rows and lower.e(i) == T)
        assert T.phi(i) - T.epsilon(i) == T.weight()[i - 1] - T.weight()[i]
    highest = [T for T in B if all(T.e(i) is None for i in range(1, n))]
    assert sorted(B.highest_weight_vectors()) == sorted(highest)
    for excess in range(4):
        part = SetValuedTableaux(shape, n, excess=excess)
        assert sorted(part.highest_weight_vectors()) == sorted(
            T for T in highest if T.excess() == excess
        )


@pytest.mark.parametrize("shape", reference.small_shapes(), ids=str)
def test_the_involution_is_the_generic_one(shape):
    for T in SetValuedTableaux(shape, len(shape)):
        assert T.lusztig_involution() == (generic_involution(T) if len(shape) > 1 else T)


@pytest.mark.parametrize("shape", reference.shapes(4) + reference.shapes(2), ids=str)
def test_excess_zero_is_sages_crystal(shape):
    n = len(shape)
    ours = SetValuedTableaux(shape, n, excess=0)
    theirs = crystals.Tableaux(["A", n - 1], shape=Partition(shape))
    assert ours.cardinality() == theirs.cardinality()
    for b in theirs:
        T = ours(b)
        assert (T.to_crystal_tableau(), T.weight()) == (b, b.weight())
        assert T == ours(b.to_tableau()) == ours(T.to_gelfand_tsetlin_pattern())
        assert T.lusztig_involution() == ours(b.lusztig_involution())
        assert T.right_key_tableau() == b.to_tableau().right_key_tableau()
        for i in range(1, n):
            for image, expected in ((T.e(i), b.e(i)), (T.f(i), b.f(i))):
                assert image == (None if expected is None else ours(expected))


@pytest.mark.slow
@pytest.mark.parametrize("shape", reference.small_shapes(), ids=str)
def test_key_families_against_the_definition(shape):
    n = len(shape)
    keys = {}
    for T in SetValuedTableaux(shape, n):
        S = T.lusztig_involution().minimum().lusztig_involution().to_semistandard_tableau()
        assert T.right_key_tableau() == S.right_key_tableau()
        keys.setdefault(S.right_key_tableau().to_word(), []).append(T)
    for alpha in reference.rearrangements(shape):
        word = key_tableau(alpha).to_word()
        below = [T for key in keys if all(a <= b for a, b in zip(key, word)) for T in keys[key]]
        for name, members in (("key", keys[word]), ("key_at_most", below)):
            family = SetValuedTableaux(shape, n, **{name: alpha})
            assert sorted(family) == sorted(members)
            assert family.cardinality() == len(members)
            assert family.generating_polynomial() == reference.lascoux(alpha, atom=name == "key")
            assert all((group[0] in family) == (group[0] in members) for group in keys.values())


def test_the_order_on_keys_is_bruhat():
    for u, w in itertools.product(reference.permutations(4), repeat=2):
        left, right = (key_tableau(reference.act(v, (3, 2, 1, 0))) for v in (u, w))
        assert key_tableau_leq(left, right) == Permutation([*u]).bruhat_lequal(Permutation([*w]))
    with pytest.raises(ValueError, match="not a key tableau"):
        key_tableau_leq(SemistandardTableau([[1, 2]]), [1, 1])
    with pytest.raises(ValueError, match="differ in shape"):
        key_tableau_leq([2], [1, 1])


@pytest.mark.parametrize(
    ("rows", "star", "back"),
    [
        (
            [[1, 1, 1, {2, 3}], [2, 2], [3]],
            [[1, 1, {2, 3}, 3], [2, 2], [3]],
            [[1, 1, 2, 2], [2, 3], [3]],
        ),
        (
            [[1, 1, 1, 1], [2, {2, 3}], [3]],
            [[1, 1, 3, 3], [2, {2, 3}], [3]],
            [[1, 1, 1, 2], [2, 3], [3]],
        ),
    ],
)
def test_the_papers_keys(rows, star, back):
    T = SetValuedTableau(rows)
    assert T.lusztig_involution() == SetValuedTableau(star)
    assert T.lusztig_involution().minimum().lusztig_involution() == SetValuedTableau(back)
    assert T.right_key_tableau() == SemistandardTableau([[1, 2, 2, 2], [2, 3], [3]])


def test_the_papers_ten_tableaux():
    x, y = {1, 2}, {2, 3}
    rows = [
        ([1, 1, 1, 1], [2, y]),
        ([1, 1, 1, x], [2, y]),
        ([1, 1, 1, y], [2, 2]),
        ([1, 1, x, 2], [2, y]),
        ([1, 1, 2, y], [2, 2]),
        ([1, 1, 1, 2], [2, 3]),
        ([1, 1, 1, 2], [2, y]),
        ([1, 1, 2, 2], [2, 3]),
        ([1, 1, 2, 2], [2, y]),
        ([1, 2, 2, 2], [2, 3]),
    ]
    family = SetValuedTableaux([4, 2, 1], 3, key=key_tableau([1, 4, 2]))
    assert set(family) == {SetValuedTableau([*two, [3]]) for two in rows}


@pytest.mark.parametrize(
    ("shape", "n", "excess"),
    [([2, 1], 3, None), ([2, 2], 4, None), ([3, 1], 4, 2), ([], 2, None), ([2], 1, None)],
)
def test_the_suite(shape, n, excess):
    B = SetValuedTableaux(shape, n, excess=excess)
    assert B in ClassicalCrystals()
    TestSuite(B).run(raise_on_failure=True)


def test_what_the_category_provides():
    B = SetValuedTableaux([2, 1], 3)
    graph = B.digraph()
    assert (graph.order(), graph.connected_components_number()) == (27, 7)
    assert sorted(C.cardinality() for C in B.connected_components()) == [1, 3, 3, 3, 3, 6, 8]
    assert B.character().degree() == 27
    assert len(list(B.demazure_subcrystal(B.first(), [1, 2]))) == 5
    box = SetValuedTableaux([1], 3)
    product = tensor([box, B])
    assert product.cardinality() == 7 * 27
    assert product.character() == box.character() * B.character()


def test_schur_expansion():
    s = SymmetricFunctions(ZZ["beta"]).schur()
    beta = s.base_ring().gen()
    expected = (
        s[2, 1]
        + beta * (s[2, 2] + 2 * s[2, 1, 1])
        + 2 * beta**2 * s[2, 2, 1]
        + beta**3 * s[2, 2, 2]
    )
    assert SetValuedTableaux([2, 1], 3).schur_expansion() == expected
    for shape in reference.shapes(4):
        expansion = SetValuedTableaux(shape, 4).schur_expansion()
        total = sum(
            reference.ring(4)(c) * reference.lascoux((*mu, 0, 0, 0, 0)[:4][::-1]).subs(beta=0)
            for mu, c in expansion
        )
        assert total == reference.lascoux(shape[::-1])


def test_a_parent_makes_no_element(monkeypatch):
    monkeypatch.setattr(Family, "_new", None)
    B = SetValuedTableaux([10, 7, 7, 3, 1], 12)
    assert B.cardinality() == 2006601151932011128711425
    with pytest.raises(TypeError):
        B.first()


def test_many_letters_and_long_rows():
    T = SetValuedTableau([[1, {9, 12}, 70], [{65, 100}]])
    assert repr(T) == "[[1, {9, 12}, 70], [{65, 100}]]"
    assert T.f(70).to_list()[0][2] == [71]
    assert T.lusztig_involution().lusztig_involution() == T
    assert T.lusztig_involution().weight().to_vector()[::-1] == T.weight().to_vector()
    assert SetValuedTableaux([1], 1200).cardinality() == 2**1200 - 1
    B = SetValuedTableaux([3000, 1], 2)
    assert B.first().lusztig_involution().weight().to_vector().list() == [1, 3000]
    assert len(B.highest_weight_vectors()) == 2


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([[1, set()], [2]], "row 1, column 2 is empty"),
        ([[1, 4], [2]], "row 1, column 2 has the letter 4, out of range"),
        ([[0, 1], [2]], "row 1, column 1 has the letter 0"),
        ([[1, [2, 2]], [2]], "row 1, column 2 repeats"),
        ([[{1, 2}, 1], [3]], "row 1, column 2 breaks the row condition"),
        ([[{1, 2}, 2], [2]], "row 2, column 1 breaks the column condition"),
        ([[1, "2"], [2]], "letter of the cell in row 1, column 2 must be an integer"),
        ([[1, ZZ], [2]], "row 1, column 2"),
        ([[1, 1]], r"shape \[2\], not \[2, 1\]"),
        ([1, 2], "row 1 must be a list"),
    ],
)
def test_bad_tableaux(rows, message):
    B = SetValuedTableaux([2, 1], 3)
    assert rows not in B
    with pytest.raises((TypeError, ValueError), match=message):
        B(rows)


def test_bad_arguments():
    T = SetValuedTableau([[1, {1, 2}]])
    failures = {
        "does not rearrange": lambda: SetValuedTableaux([2, 1], 3, key=[1, 1, 1]),
        "straight shapes": lambda: SetValuedTableaux([[2], [1]], 2, key_at_most=[0, 1]),
        "excess must be nonnegative": lambda: SetValuedTableaux([1], 1, excess=-1),
        "the excess is 1, not 0": lambda: SetValuedTableaux([2], 2, excess=0)(T),
        "the Key of": lambda: SetValuedTableaux([2], 2, key=[2, 0])(T),
        "less than n = 2": lambda: T.f(2),
        "row 1, column 2 has several letters": T.to_semistandard_tableau,
        "not a partition": lambda: SetValuedTableau([[1], [2, 2]]),
    }
    for message, call in failures.items():
        with pytest.raises(ValueError, match=message):
            call()


@pytest.mark.parametrize("shape", reference.small_shapes(), ids=str)
def test_lenarts_rule_counts_the_highest_weights(shape):
    for excess in (None, 0, 2):
        B = SetValuedTableaux(shape, len(shape) + 1, excess=excess)
        expansion = B.schur_expansion()
        s, beta = expansion.parent(), ZZ["beta"].gen()
        weights = [(Partition(T.weight().to_vector()), T.excess()) for T in B.module_generators]
        assert expansion == s.sum(beta**e * s[mu] for mu, e in weights)


def test_the_ends_of_a_component_are_found_as_sage_finds_them():
    B = SetValuedTableaux([2, 1], 4)
    generic = B.category().element_class
    for T in B:
        for indices in (None, [3, 1], [2]):
            for name, step in (("to_highest_weight", "e"), ("to_lowest_weight", "f")):
                end, path = getattr(T, name)(indices)
                assert [end, path] == getattr(generic, name)(T, indices)
                assert getattr(T, f"{step}_string")(path) == end


def test_the_character_is_that_of_the_highest_weights():
    for shape, options in [([2, 1], {}), ([3, 1], {"excess": 1}), ([[3, 2], [1]], {})]:
        B = SetValuedTableaux(shape, 3, **options)
        assert B.character() == B.category().parent_class.character(B)
