"""The refined Grothendieck polynomials, against three other definitions."""

import itertools

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import GF, QQ, RBF, RR, SR, ZZ, Partitions, Zmod, matrix, prod

from sage_lascoux import (
    SetValuedTableaux,
    TermLimitError,
    refined_grothendieck_polynomial,
    symmetric_grothendieck_polynomial,
)

refined = refined_grothendieck_polynomial
SHAPES = [x for size in range(10) for x in Partitions(size, max_length=3, max_part=3)]


@pytest.mark.parametrize("n", [0, 1, 2, 3, 4])
def test_against_tableaux(n):
    ring = ZZ["beta1, beta2, beta3, z1, z2, z3, z4"]
    beta, z = ring.gens()[:3], ring.gens()[3:]
    for shape in SHAPES:
        expected = ring.zero()
        for T in SetValuedTableaux(shape, n):
            cells = [(r, cell) for r, row in enumerate(T._rows()) for cell in row]
            expected += prod(beta[r] ** (len(x) - 1) * prod(z[k - 1] for k in x) for r, x in cells)
        assert refined(shape, n) == expected


@pytest.mark.parametrize("shape", SHAPES, ids=str)
def test_against_yeliussizovs_function(shape):
    a, b, x = QQ["a, b, x"].gens()
    z = [x, 2, 2]
    images = [t / (1 - a * t) for t in z]
    expected = symmetric_grothendieck_polynomial(shape, 3, beta=a + b, variables=images)
    assert refined(shape, 3, b, a, z) == expected


@given(st.sampled_from(SHAPES), st.lists(st.integers(2, 30), min_size=10, max_size=10, unique=True))
def test_against_the_determinant(shape, numbers):
    beta, alpha, z = numbers[:3], numbers[3:6], [QQ(x) for x in numbers[6:]]
    parts = [*shape, 0, 0, 0, 0]

    def entry(i, j):
        above = z[j] ** (parts[i] + 3 - i) * prod(1 + b * z[j] for b in beta[:i])
        return above / prod(1 - a * z[j] for a in alpha[: parts[i]])

    vandermonde = prod(a - b for a, b in itertools.combinations(z, 2))
    assert refined(shape, 4, beta, alpha[: parts[0]], z) == matrix(4, 4, entry).det() / vandermonde


def test_other_rings():
    exact = refined([2, 1], 3, [5, 7], [QQ((1, 4)), QQ((1, 8))], [1, 2, 3])
    assert refined([2, 1], 3, [5, 7], [0.25, 0.125], [1, 2, 3]) == RR(exact)
    assert refined([2, 1], 3, [5, 7], [RBF(1) / 4, RBF(1) / 8], [1, 2, 3]).overlaps(RBF(exact))
    assert refined([2, 1], 3, [5, 7], [1 / GF(11)(4), 1 / GF(11)(8)], [1, 2, 3]) == GF(11)(exact)
    assert refined([1], 1, alpha=Zmod(6)(2), variables=[1]) == 5
    u = SR.var("u")
    assert (refined([1], 1, alpha=u, variables=[2]) - 2 / (1 - 2 * u)).is_zero()
    assert str(refined([1], 1, alpha=None).denominator().variables()) == "(alpha1, z1)"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"beta": [1]}, "each of the 2 rows.*has 1"),
        ({"beta": [1, 2, 3]}, "each of the 2 rows.*has 3"),
        ({"alpha": [1, 2, 3]}, "each of the 2 columns.*has 3"),
        ({"alpha": [1, "a"]}, "entry 2 of alpha"),
        ({"beta": {1, 2}}, "beta"),
        ({"variables": [1]}, "too few variables"),
        ({"alpha": [0, QQ((1, 2))], "variables": [1, 3, 2]}, r"pole: alpha2 \* z3"),
        ({"alpha": [0, 0.5], "variables": [1, 3, 2]}, r"pole: alpha2 \* z3"),
        ({"alpha": Zmod(6)(3), "beta": 1, "variables": [1, 1, 1]}, "pole"),
    ],
)
def test_bad_input(options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        refined([2, 1], 3, **options)


def test_what_is_too_large_is_refused():
    with pytest.raises(TermLimitError):
        refined([10**9], 2)
