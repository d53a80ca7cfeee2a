"""Groves, forests and slides against their definitions, and all positive expansions."""

import ast
import itertools
import re
from functools import cache

import processes
import pytest
from basis_cases import element
from sage.all import ZZ, Compositions, prod

from sage_lascoux import AsymmetricPolynomials

A = AsymmetricPolynomials(ZZ)
CODES = list(itertools.product(range(3), repeat=4))
beta, *z = A.monomial().one().expand(4).parent().gens()

#: The arrows of the diagram in doc/conjectures.rst.
ARROWS = {
    "grothendieck": ["lascoux", "grove", "schubert"],
    "lascoux": ["quasi_lascoux"],
    "quasi_lascoux": ["lascoux_atom", "glide"],
    "grove": ["glide"],
    "glide": ["kaon"],
    "lascoux_atom": ["kaon"],
    "kaon": ["monomial"],
    "schubert": ["key", "forest"],
    "key": ["demazure_atom", "slide"],
    "forest": ["slide"],
    "slide": ["monomial"],
    "demazure_atom": ["monomial"],
}


def grove(alpha):
    trees = list(range(1, len(alpha) + sum(alpha) + 2))
    for i in reversed(range(len(alpha))):
        for _ in range(alpha[i]):
            trees[i : i + 2] = [(trees[i], trees[i + 1])]

    @cache
    def F(t, m):
        if isinstance(t, int):
            return int(t >= m)
        if m > len(alpha):
            return 0
        return F(t, m + 1) + z[m - 1] * (F(t[0], m) * F(t[1], m + 1) + beta * F(t, m + 1))

    return prod(F(t, 1) for t in trees)


def slide(alpha):
    """The monomials that dominate alpha, and whose nonzero exponents refine its own."""
    sums = list(itertools.accumulate(alpha))
    finer = set(map(tuple, Compositions()([x for x in alpha if x]).finer()))
    return sum(
        prod(x**e for x, e in zip(z, gamma))
        for gamma in itertools.product(range(max(alpha) + 1), repeat=4)
        if tuple(e for e in gamma if e) in finer
        and all(a >= b for a, b in zip(itertools.accumulate(gamma), sums))
    )


def test_the_definitions():
    for alpha in [*CODES, (7, 0, 7, 5), (1, 1, 0, 15)]:
        assert A.grove()[alpha].expand(4) == grove(alpha)
        assert A.forest()[alpha].expand(4) == (grove(alpha) + 0 * beta).subs(beta=0)
    for alpha in CODES:
        assert A.slide()[alpha].expand(4) == slide(alpha)


def test_monomials_at_the_edge_of_a_field_come_back():
    for alpha in [(15, 0, 1), (13, 1, 1), (0, 15), (7, 0, 0, 7), (3, 0, 3, 0, 3)]:
        for basis in (A.grove(), A.forest()):
            x = basis.sum_of_terms(basis(A.monomial()[alpha]))
            assert A.monomial()(x) == A.monomial()[alpha]


@pytest.mark.parametrize("arrow", [f"{a}:{b}" for a, targets in ARROWS.items() for b in targets])
def test_positive_expansions(arrow):
    source, target = (getattr(A, name)() for name in arrow.split(":"))
    assert all(target(element(source, code)).is_positive() for code in CODES)
    assert not all(source(element(target, code)).is_positive() for code in CODES)


def test_known_values():
    assert A.grove()[1, 0, 1] == A.grothendieck()[2, 1, 4, 3]
    assert len(A.grove()(A.grothendieck()[2, 1, 5, 4, 3])) == 17
    assert A.key()[1, 0, 1] == A.forest()[1, 0, 1] - A.forest()[2]


def test_the_diagram_of_the_manual_has_these_arrows():
    page = (processes.ROOT / "doc/conjectures.rst").read_text()
    assert ast.literal_eval(re.search(r"arrows = (\{.*?\})", page, re.DOTALL)[1]) == ARROWS
