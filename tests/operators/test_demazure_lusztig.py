"""The operators with a parameter t, and their polynomials."""

import itertools

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import GF, QQ, RR, ZZ, Partitions, SymmetricFunctions

from sage_lascoux import (
    TermLimitError,
    demazure_lusztig,
    hall_littlewood_polynomial,
    lascoux_atom,
    lascoux_polynomial,
)

RING = ZZ["beta, t, z1, z2, z3"]
beta, t, *z = RING.gens()
polynomials = st.dictionaries(
    st.tuples(*[st.integers(0, 4)] * 5), st.sampled_from([1, -2, 2**62, 3**50]), max_size=4
).map(RING)


def by_formula(f, i, atom):
    x, y = z[i - 1], z[i]
    difference = (f - f.subs({x: y, y: x})) // (x - y)
    return (t if atom else 1) * f + (y - t * x + (1 - t) * beta * x * y) * difference


@given(polynomials, st.booleans())
def test_the_formula_and_the_braid_relation(f, atom):
    assert demazure_lusztig(f, 2, t, atom) == by_formula(f, 2, atom)
    expected = by_formula(by_formula(by_formula(f, 1, atom), 2, atom), 1, atom)
    assert demazure_lusztig(f, word=[2, 1, 2], atom=atom) == expected
    assert demazure_lusztig(f, [3, 2, 1], t, atom=atom) == expected


@pytest.mark.parametrize("atom", [False, True])
def test_t_zero_gives_lascoux_polynomials_and_atoms(atom):
    for alpha in itertools.product(range(3), repeat=4):
        expected = (lascoux_atom if atom else lascoux_polynomial)(alpha)
        assert hall_littlewood_polynomial(alpha, atom, t=0) == expected
        assert hall_littlewood_polynomial(alpha, atom).subs(t=0) == expected


@pytest.mark.parametrize("n", [2, 3, 4])
def test_atoms_sum_to_the_hall_littlewood_functions_of_sage(n):
    P = SymmetricFunctions(QQ["t"].fraction_field()).hall_littlewood().P()
    for shape in (p for size in range(1, 6) for p in Partitions(size, max_length=n)):
        expected = P[shape].expand(n, alphabet=[f"z{k + 1}" for k in range(n)])
        alphas = set(itertools.permutations([*shape, *[0] * (n - len(shape))]))
        total = sum(hall_littlewood_polynomial(alpha, True, beta=0) for alpha in alphas)
        ring = expected.parent()
        assert total(ring(P.t), *ring.gens()) == expected


def test_values():
    f = hall_littlewood_polynomial([0, 2, 1])
    assert f.parent() is RING
    assert f == by_formula(by_formula(z[0] ** 2 * z[1], 2, False), 1, False)
    half = QQ(1) / 2
    assert hall_littlewood_polynomial([0, 2, 1], t=half, beta=-1) == f.subs(t=half, beta=-1)
    at_point = hall_littlewood_polynomial([0, 2, 1], t=GF(7)(3), beta=2, variables=[1, 2, 3])
    assert at_point == GF(7)(f(2, 3, 1, 2, 3))
    assert hall_littlewood_polynomial([]) == 1
    x, y = QQ["x, y"].gens()
    assert demazure_lusztig(x / 3, 1, half, beta=0) == (x + 2 * y) / 6


def test_keys_beyond_a_machine_word():
    alpha = [40] * 12 + [0, 1]
    f = hall_littlewood_polynomial(alpha, atom=True, beta=0)
    assert f == f.parent()({(0, *alpha): 1})


def test_bad_input():
    x, _ = ZZ["x, y"].gens()
    with pytest.raises(ValueError, match="no generator named t"):
        demazure_lusztig(x, 1, beta=0)
    with pytest.raises(ValueError, match="occurs in t"):
        demazure_lusztig(x, 1, x, beta=0, variables="x, y")
    with pytest.raises(TypeError, match="exact"):
        demazure_lusztig(RR["x, y"].gen(), 1, 2, beta=0)
    with pytest.raises(TypeError, match="atom must be"):
        hall_littlewood_polynomial([0, 1], t)
    with pytest.raises(ValueError, match="t is among the variables"):
        hall_littlewood_polynomial([0, 1], variables="s, t")
    with pytest.raises(TermLimitError):
        hall_littlewood_polynomial(range(30))
