"""What the bases and the families have from Sage's categories is right, or says what to call."""

import itertools

import pytest
import reference
import sage.all
from sage.all import GF, QQ, ZZ, Zmod, polygen, tensor

from sage_lascoux import AsymmetricPolynomials

A = AsymmetricPolynomials(ZZ)
L, At, K, S = A.lascoux(), A.lascoux_atom(), A.key(), A.schubert()
beta = A.beta()
NAMES = ["monomial", "lascoux", "lascoux_atom", "key", "grothendieck", "schubert", "glide"]


def test_subs_reaches_the_basis():
    x = L[0, 2] * L[0, 1]
    for value in (0, -1, QQ(1) / 2, polygen(GF(5), "t")):
        for y in (x.subs(beta=value), x.substitute({beta: value})):
            assert y.parent().realization_of().beta() == value
            assert y.expand() == x.expand(beta=value)
    assert x.subs(beta=0) == K[0, 3] + K[1, 2]
    for ground in (ZZ["q"], QQ["q"].fraction_field(), QQ["q, beta"]):
        basis = AsymmetricPolynomials(ground).lascoux()
        y = ground.gen(0) * basis[0, 1]
        assert y.subs(q=3) == 3 * L[0, 1]
        assert y.subs(q=3, beta=0) == y.subs(beta=0).subs(q=3) == 3 * K[0, 1]
        assert y.expand(beta=0) == (ground.gen(0) * basis(K[0, 1])).expand(beta=0)
    for values, message in [({"z1": 2}, "expand"), ({"t": 2}, "t is not a parameter")]:
        with pytest.raises(ValueError, match=message):
            x.subs(**values)


@pytest.mark.parametrize("parent", [L, A])
def test_sums_and_products_convert_their_arguments(parent):
    x, y, f = At[0, 1], L[1], reference.lascoux((0, 1))
    assert parent.sum([x, y]) == parent.summation(x, y) == L[0, 1]
    assert parent.sum([x, 2, f]) == x + 2 + L[0, 1]
    assert parent.sum([]) == 0
    assert parent.linear_combination([(x, 2), (y, beta)]) == 2 * x + beta * y
    assert parent.product(x, y) == parent.prod([x, y]) == x * y
    assert L.sum([x, y]).parent() is L.product(x, x).parent() is L


def test_scalars_extend_the_ring():
    over_qq, half = AsymmetricPolynomials(QQ).lascoux(), QQ(1) / 2
    for x in (L[0, 1] * half, half * L[0, 1], L[0, 1] / 2, (L[0, 1] + half) - half - L[0, 1] / 2):
        assert x.parent() is over_qq
        assert x.monomial_coefficients() == {(0, 1): half}
    assert L.change_ring(QQ) is L.base_extend(QQ) is A.change_ring(QQ).lascoux() is over_qq
    assert L[0, 1].change_ring(QQ).parent() is L[0, 1].base_extend(QQ).parent() is over_qq
    assert (3 * L[0, 1] + 2 * L[1]).change_ring(GF(2)).monomial_coefficients() == {(0, 1): 1}


def test_division_is_exact():
    x = L[0, 2] * L[0, 1]
    assert x / L.one() == x == (2 * x) / 2 == (beta * x) / beta
    assert ((2 * x) / 2).parent() is L
    assert x / L[0, 1] == x / At(L[0, 1]) == x / reference.lascoux((0, 1)) == L[0, 2]
    assert ~-L.one() == 1 / -L.one() == (-L.one()) ** -1 == -1
    for divisor in (L[2], beta):
        with pytest.raises(ValueError, match="not divisible"):
            x / divisor
    with pytest.raises(ValueError, match="has no inverse"):
        ~x  # noqa: B018
    with pytest.raises(ZeroDivisionError):
        x / 0


def test_ring_questions():
    three = AsymmetricPolynomials(QQ, 3)
    for parent in (three, three.lascoux()):
        assert [x.expand() for x in parent.gens()] == list(reference.ring(3).gens()[1:])
        assert list(parent.gens_dict()) == ["z1", "z2", "z3"]
        assert parent.is_integral_domain() and parent.is_noetherian() and not parent.is_field()
        assert len({parent.random_element(4) for _ in range(9)}) > 3
        with pytest.raises(NotImplementedError, match="expand"):
            parent.derivation()
        z1, z2, _ = parent.gens()
        assert z1 * z2 in parent.ideal(z2) and z1 not in parent.ideal(z2)
    assert not AsymmetricPolynomials(Zmod(6)).is_integral_domain()


def test_linear_algebra_and_maps():
    x, order = L[0, 2] * L[0, 1], [[0, 3, 0], [1, 2], [1, 3]]
    assert L.from_vector(x.to_vector(order=order), order) == x
    assert L.module_morphism(lambda alpha: At(L[alpha]), codomain=At)(x) == x
    assert x.map_support(lambda alpha: (*alpha, 0)) == x
    assert tensor([x, L[1]]) == sum(tensor([term, L[1]]) for term in x.terms())
    with pytest.raises(ValueError, match="give order="):
        x.to_vector()


@pytest.mark.slow
@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("algebra", [A, AsymmetricPolynomials(QQ, 3, beta=-1)], ids=str)
def test_degrees_components_and_divided_differences(algebra, name):
    basis = getattr(algebra, name)()
    for alpha in itertools.product(range(3), repeat=3):
        x = basis(algebra.lascoux()[alpha] - 2 * algebra.key()[0, 2])
        f = x.expand(3)
        ring, z = f.parent(), f.parent().gens()[-3:]
        by_degree = {}
        for exponents, c in f.dict().items():
            by_degree.setdefault(sum(tuple(exponents)[-3:]), {})[exponents] = c
        assert x.degree() == max(by_degree)
        assert x.is_homogeneous() == (len(by_degree) == 1)
        for d in range(-1, 8):
            assert x.homogeneous_component(d).parent() is basis
            assert x.homogeneous_component(d).expand(3) == ring(by_degree.get(d, 0))
        for i in (1, 2):
            difference = f - reference.swap(f, z[i - 1], z[i])
            assert x.divided_difference(i).expand(3) * (z[i - 1] - z[i]) == difference
    assert basis.zero().degree() == -1


def test_shorthands(monkeypatch):
    bound = {}
    monkeypatch.setattr(sage.misc.misc, "get_main_globals", lambda: bound)
    A.inject_shorthands(verbose=False)
    assert bound.pop("beta") is beta
    assert len(bound) == 13
    assert all(repr(basis.one()).startswith(f"{name}[") for name, basis in bound.items())
    with pytest.raises(ValueError, match="unknown shorthand 'X'"):
        A.inject_shorthands(["L", "X"])
