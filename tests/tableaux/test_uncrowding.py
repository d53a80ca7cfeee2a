import pytest
from sage.all import SemistandardTableau, SkewTableau, crystals, set_random_seed

from sage_lascoux import SetValuedTableau, SetValuedTableaux


def test_the_known_value():
    P, record = SetValuedTableau([[1, {1, 2}, {2, 3}], [{2, 3}, 4]]).uncrowd()
    assert SemistandardTableau([[1, 1, 2], [2, 2], [3, 3], [4]]) == P
    assert record == SkewTableau([[None] * 3, [None] * 2, [1, 2], [3]])


@pytest.mark.parametrize(("shape", "n"), [([], 2), ([3], 3), ([3, 2], 3), ([2, 1], 4), ([2, 2], 4)])
def test_it_is_an_isomorphism_onto_sages_crystals(shape, n):
    B = SetValuedTableaux(shape, n)
    images = {T: T.uncrowd() for T in B}
    assert len(set(map(str, images.values()))) == len(images)
    for T, (P, record) in images.items():
        assert B.crowd(P, record) == T
        x = crystals.Tableaux(["A", n - 1], shape=P.shape())(rows=P.to_list())
        assert x.weight() == T.weight()
        for i in range(1, n):
            assert images.get(T.f(i)) == (x.f(i) and (x.f(i).to_tableau(), record))


def test_round_trips_of_large_tableaux():
    set_random_seed(0)
    B = SetValuedTableaux([12, 9, 9, 5, 4, 1], 11)
    for _ in range(10):
        T = B.random_element()
        assert T.excess() > 5 and B.crowd(*T.uncrowd()) == T


@pytest.mark.parametrize(
    ("P", "record", "message"),
    [
        ([[1, 1], [2]], [[None, None]], r"record has the shape \[2\] / \[2\]"),
        ([[1, 1], [2]], [[None, 1], [1]], r"record has the shape \[2, 1\] / \[1\]"),
        ([[1, 1], [2]], [[None, None], [2]], "row 2, column 1 of the record holds 2"),
        ([[1, 1], [2]], [[None, None], [0]], "row 2, column 1 of the record must be at least 1"),
        ([[1, 1], [2], [3]], [[None, None], [1], [1]], "row 3, column 1 .* strictly increase"),
        ([[1, 1], [1]], [[None, None], [1]], "column condition"),
        ([[1, {1, 2}]], [[None, None]], "several letters"),
        ([[1, 4]], [[None, None]], "out of range"),
    ],
)
def test_a_wrong_pair(P, record, message):
    with pytest.raises(ValueError, match=message):
        SetValuedTableaux([2], 3).crowd(P, record)


def test_size_cells_and_words():
    for T in SetValuedTableaux([3, 2], 3, excess=0):
        S = T.to_semistandard_tableau()
        assert (T.size(), T.cells()) == (S.size(), [(r + 1, c + 1) for r, c in S.cells()])
        assert T.reading_word() == list(S.to_word_by_column())
        assert T.reading_word(by="rows") == list(S.to_word_by_row())
