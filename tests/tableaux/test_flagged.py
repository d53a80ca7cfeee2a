"""Flagged set-valued tableaux, against filtering and against Grothendieck polynomials."""

import itertools

import pytest
from family_checks import SKEW_SHAPES, compare, fits
from sage.all import QQ, Permutations
from sage.all import TestSuite as Suite

from sage_lascoux import SetValuedTableaux, grothendieck_polynomial


def obeys(T, flag):
    return all(max(cell) <= bound for row, bound in zip(T, flag) for cell in row if cell)


@pytest.mark.slow
@pytest.mark.parametrize("shape", [[], [2], [2, 1], [2, 2, 1], [1, 1, 1, 1], *SKEW_SHAPES[::3]])
def test_a_flag_filters_the_whole_family(shape):
    whole = SetValuedTableaux(shape, 3)
    for start in itertools.product(range(4), repeat=3):
        flag = (*start, 5)
        F = SetValuedTableaux(shape, 3, flag=flag)
        expected = {T for T in whole if obeys(T, flag)}
        found = list(F)
        assert set(found) == expected == {T for T in whole if T in F}
        assert F.cardinality() == len(expected)
        assert [F.rank(T) for T in found] == list(range(len(found)))
        once = SetValuedTableaux(shape, 3, flag=flag, excess=1)
        assert set(once) == {T for T in expected if T.excess() == 1}


@pytest.mark.parametrize("shape", [[3, 1], [[3, 2], [1]]])
def test_weights_and_samples(shape):
    compare(lambda **options: SetValuedTableaux(shape, 3, flag=[2, 3], **options), 3, 4)
    F = SetValuedTableaux(shape, 3, flag=[2, 3])
    Suite(F).run(raise_on_failure=True)
    values = {"beta": QQ(1) / 2, "variables": [1, 2, 3]}
    weights = {
        T: values["beta"] ** T.excess() * 2 ** T.content()[1] * 3 ** T.content()[2] for T in F
    }
    assert fits(lambda: F.random_element(**values), weights)
    assert fits(F.random_element, dict.fromkeys(F, 1))


def test_vexillary_grothendieck_polynomials():
    for w in Permutations(5, avoiding=[2, 1, 4, 3]):
        code = w.to_lehmer_code()
        flag = sorted(max(j for j in range(1, 6) if code[j - 1] >= c) for c in code if c)
        F = SetValuedTableaux(sorted(code, reverse=True), 5, flag=flag)
        assert F.generating_polynomial() == grothendieck_polynomial(list(w))


def test_bad_flags():
    with pytest.raises(ValueError, match="the flag has 1 bounds, but the shape has 2 rows"):
        SetValuedTableaux([2, 1], 3, flag=[2])
    with pytest.raises(ValueError, match="row 1 has the letter 2, but its flag is 1"):
        SetValuedTableaux([1], 2, flag=[1], key=[0, 1])([[2]])
    with pytest.raises(ValueError, match="row 2 has the letter 3, but its flag is 2"):
        SetValuedTableaux([2, 1], 3, flag=[3, 2])([[1, 3], [3]])
