import pytest
import reference
import sage.all
from hypothesis import given
from hypothesis import strategies as st
from sage.all import GF, QQ, SR, ZZ, CyclotomicField, PolynomialRing, Zmod

from sage_lascoux import demazure_lascoux, demazure_lascoux_atom, lascoux_polynomial

R = reference.ring(4)
beta, *z = R.gens()
polynomials = st.dictionaries(
    st.tuples(*[st.integers(0, 4)] * 5),
    st.integers(-(2**70), 2**70) | st.integers(-3, 3),
    max_size=5,
).map(lambda terms: R({e: c for e, c in terms.items() if c}))


@given(polynomials, st.integers(1, 3))
def test_the_formula(f, i):
    expected = reference.operator(f, z[i - 1], z[i], beta)
    assert demazure_lascoux(f, i) == expected
    assert demazure_lascoux_atom(f, i) == expected - f


@given(polynomials)
@pytest.mark.parametrize(("apply", "sign"), [(demazure_lascoux, 1), (demazure_lascoux_atom, -1)])
def test_zero_hecke_relations(apply, sign, f):
    assert apply(apply(f, 1), 3) == apply(apply(f, 3), 1)
    for i in (1, 2):
        assert apply(f, word=[i, i + 1, i]) == apply(f, word=[i + 1, i, i + 1])
        assert apply(apply(f, i), i) == sign * apply(f, i)


def test_the_rightmost_letter_acts_first():
    f = z[0] ** 4 * z[1] ** 2 * z[2]
    expected = demazure_lascoux(demazure_lascoux(f, 2), 1)
    assert demazure_lascoux(f, word=[1, 2]) == demazure_lascoux(f, [2, 3, 1]) == expected
    assert demazure_lascoux(f, word=[2, 1]) != expected
    assert demazure_lascoux(f, word=[]) == demazure_lascoux(f, [1, 2, 3, 4, 5]) == f


BASES = [QQ, GF(2), GF(9, "a"), Zmod(6), ZZ["q"], QQ["q"].fraction_field(), CyclotomicField(3)]


@pytest.mark.parametrize("base", BASES, ids=str)
@pytest.mark.parametrize("nested", [False, True])
def test_any_base_ring(base, nested):
    if nested:
        ring = PolynomialRing(base["beta"], "x, y, w")
        b = ring(ring.base_ring().gen())
    else:
        ring = PolynomialRing(base, "x, beta, y, w")
        b = ring.gen(1)
    x, y, w = ring("x"), ring("y"), ring("w")
    c = base(2) / 3 if base is QQ else base.gen() + 2
    f = c * x**3 * w + b * y**2 - 5 * x * y**4
    g = demazure_lascoux(f, 1)
    swapped = c * y**3 * w + b * x**2 - 5 * y * x**4
    assert g.parent() is ring
    assert (x - y) * g == x * (1 + b * y) * f - y * (1 + b * x) * swapped
    assert all(g.dict().values())


def test_choosing_beta_and_the_variables():
    ring = PolynomialRing(QQ, "t, x, y")
    t, x, y = ring.gens()
    assert demazure_lascoux(x, 1, beta=t) == x + y + t * x * y
    assert demazure_lascoux(x, 1, beta=1 - t**2) == x + y + (1 - t**2) * x * y
    assert demazure_lascoux(y, 1, beta=-1, variables=[y, t]) == y + t - y * t
    assert demazure_lascoux(beta * z[0], 1, beta=0) == beta * (z[0] + z[1])
    s = SR.symbol("s")
    assert (demazure_lascoux(x, 1, beta=s, variables=[x, y]) - (x + y + s * x * y)).expand() == 0
    half = demazure_lascoux(z[0], 1, beta=QQ(1) / 2)
    assert half == z[0] + z[1] + z[0] * z[1] / 2


def test_many_variables_and_large_exponents():
    ring = PolynomialRing(ZZ, 80, "x")
    assert demazure_lascoux(ring.gen(0), word=range(79, 0, -1), beta=0) == sum(ring.gens())
    f = z[0] ** 40000 * z[1] ** 39998
    assert demazure_lascoux(f, 1).number_of_terms() == 5


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        ((z[0], 4), {}, "too few variables"),
        ((z[0], 0), {}, "at least 1"),
        ((z[0], 1.5), {}, "must be an integer"),
        ((z[0],), {}, "either a permutation"),
        ((z[0], 1), {"word": [1]}, "not both"),
        ((z[0], [1, 1]), {}, "not a permutation"),
        ((3, 1), {}, "multivariate"),
        ((ZZ["x, y"].gen(), 1), {}, "no generator named beta"),
        ((z[0], 1), {"variables": [z[0], z[0]]}, "repeats z1"),
        ((z[0], 1), {"variables": [z[0], z[1] + 1]}, "not a generator"),
        ((z[0], 1), {"variables": [z[0], beta]}, "occurs in beta"),
    ],
)
def test_bad_input(arguments, options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        demazure_lascoux(*arguments, **options)


def test_variables_named_z_go_by_their_numbers():
    z2, q, b, z1, z4, z5 = QQ["z2, q, beta, z1, z4, z5"].gens()
    assert demazure_lascoux(q * z1, 1) == q * (z1 + z2 + b * z1 * z2)
    assert demazure_lascoux(z4, 4) == z4 + z5 + b * z4 * z5
    assert demazure_lascoux(z2, 1, variables=["z2", "q"]) == z2 + q + b * z2 * q
    assert demazure_lascoux(z1, 1, variables="z") == demazure_lascoux(z1, 1)
    with pytest.raises(ValueError, match="z3 is no generator"):
        demazure_lascoux(z2, 2)


@pytest.mark.skipif(not hasattr(sage.all, "KeyPolynomials"), reason="SageMath 9.5 has no keys")
def test_sages_pi_takes_words_in_the_other_order():
    theirs = sage.all.KeyPolynomials(ZZ)([2, 1]).pi([1, 2])
    assert theirs == theirs.parent()([1, 0, 2])
    f = lascoux_polynomial([2, 1, 0], beta=0)
    assert demazure_lascoux(f, word=[2, 1], beta=0) == lascoux_polynomial([1, 0, 2], beta=0)
