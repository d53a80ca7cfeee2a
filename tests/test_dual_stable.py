"""The g_lambda, against reverse plane partitions, Sage's symmetric functions and duality."""

import itertools

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import GF, QQ, ZZ, Partitions, SymmetricFunctions, prod, tensor
from sage.all import TestSuite as Suite

from sage_lascoux import StableGrothendieckFunctions

Gamma = StableGrothendieckFunctions(ZZ)
g = Gamma.dual()
beta = g.beta()


def shapes(most):
    return [shape for size in range(most + 1) for shape in Partitions(size)]


def by_plane_partitions(shape, n):
    b, *z = g.one().expand(n).parent().gens()
    total = 0
    for rows in itertools.product(
        *(itertools.combinations_with_replacement(range(n), part) for part in shape)
    ):
        if all(x <= y for above, below in zip(rows, rows[1:]) for x, y in zip(above, below)):
            held = {(column, x) for row in rows for column, x in enumerate(row)}
            total += (-b) ** (sum(shape) - len(held)) * prod(z[x] for _, x in held)
    return total


def test_expansions_against_reverse_plane_partitions():
    for shape, n in itertools.product(shapes(6), [1, 2, 3]):
        assert g[shape].expand(n) == by_plane_partitions(shape, n)


def test_products_against_plane_partitions_and_schur_functions():
    for mu, nu in itertools.combinations_with_replacement(shapes(4), 2):
        x = g[mu] * g[nu]
        assert x.expand(3) == by_plane_partitions(mu, 3) * by_plane_partitions(nu, 3)
        assert x == g(g[mu].to_symmetric_function() * g[nu].to_symmetric_function())


@pytest.mark.slow
def test_the_product_of_each_is_the_coproduct_of_the_other():
    for ring, other in [(Gamma, g), (g, Gamma)]:
        products = {(mu, nu): other[mu] * other[nu] for mu in shapes(5) for nu in shapes(5)}
        for shape in shapes(5):
            expected = {pair: c for pair, x in products.items() if (c := x.scalar(ring[shape]))}
            assert dict(ring[shape].coproduct()) == expected


@pytest.mark.parametrize("ring", [Gamma, g], ids=["G", "g"])
def test_a_coproduct_is_the_function_of_two_alphabets(ring):
    z = ring.one().expand(4).parent().gens()[1:]
    for shape in shapes(4):
        parts = [
            c * ring[mu].expand(2, variables=z[:2]) * ring[nu].expand(2, variables=z[2:])
            for (mu, nu), c in ring[shape].coproduct()
        ]
        assert sum(parts) == ring[shape].expand(4)


@pytest.mark.slow
@given(st.sampled_from(shapes(3)), st.sampled_from(shapes(3)), st.sampled_from([None, 0, -1]))
def test_both_are_bialgebras(mu, nu, value):
    stable = StableGrothendieckFunctions(ZZ, value)
    for ring in (stable, stable.dual()):
        x, y = ring[mu] + 2, ring[nu]
        assert (x * y).coproduct() == x.coproduct() * y.coproduct() == ring.coproduct(x * y)
        assert (x * y).counit() == x.counit() * y.counit() == ring.counit(x * y)
        assert ring.sum(c * ring[a].counit() * ring[b] for (a, b), c in x.coproduct()) == x


def test_known_values():
    G1, one = Gamma[1], Gamma.one()
    assert G1.coproduct() == tensor([G1, one]) + tensor([one, G1]) + beta * tensor([G1, G1])
    assert len(g[3, 2, 1] ** 2) == 113
    assert len(Gamma[3, 2, 1].coproduct()) == 134


def test_the_pairing_is_that_of_hall():
    for mu, nu in itertools.product(shapes(5), repeat=2):
        dual = g[nu].to_symmetric_function()
        assert Gamma[mu].to_symmetric_function(5).scalar(dual) == (mu == nu)
        assert Gamma[mu].scalar(dual) == g[nu].scalar(Gamma[mu]) == (mu == nu)
        assert g[mu].scalar(g[nu]) == g[mu].to_symmetric_function().scalar(dual)


def test_conversions_and_other_rings():
    for base, value in [(QQ, None), (QQ, QQ(1) / 2), (GF(3), 1), (ZZ, 0)]:
        ring = StableGrothendieckFunctions(base, value).dual()
        Suite(ring).run(raise_on_failure=True)
        h = SymmetricFunctions(ring.base_ring()).complete()
        x = ring[2, 2, 1] - 2 * ring[1]
        assert ring(h(x)) == x
        assert h(x) * h[1] == x * h[1] == h(x * ring[1])
    p = SymmetricFunctions(QQ).powersum()
    assert Gamma[1].scalar(p[2] / 2) == -beta / 2
    assert (g[1] ** 2).subs(beta=0) == Gamma[1].subs(beta=0).parent().dual()[1] ** 2
    assert (g[1] / 2).base_ring() is QQ["beta"]


def test_bad_input():
    for call, message in [
        (lambda: Gamma[1].scalar(Gamma[1]), "no inner product"),
        (lambda: g[1].scalar(3), "needs a symmetric function"),
        (lambda: g[1].scalar(StableGrothendieckFunctions(ZZ, 1)[1]), "different betas"),
        (lambda: g(Gamma[1]), "does not convert"),
        (lambda: Gamma(g[1]), "does not convert"),
        (lambda: g[1] * Gamma[1], "unsupported operand"),
        (lambda: g[1, 2], "shape"),
    ]:
        with pytest.raises((TypeError, ValueError), match=message):
            call()
