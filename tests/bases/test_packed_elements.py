"""An element stays packed until its terms are read, and is a free module element all the same."""

import copy
import tracemalloc

import pytest
from sage.all import (
    GF,
    QQ,
    RR,
    ZZ,
    CombinatorialFreeModule,
    Zmod,
    ascii_art,
    dumps,
    latex,
    loads,
    tensor,
    unicode_art,
)

from sage_lascoux import AsymmetricPolynomials
from sage_lascoux._border import internals
from sage_lascoux._kernel.arithmetic import terms
from sage_lascoux.bases import _recent_monomials

ALGEBRAS = [
    AsymmetricPolynomials(ZZ),
    AsymmetricPolynomials(QQ, 3, beta=-1),
    AsymmetricPolynomials(QQ, beta=QQ(-2) / 3),
    AsymmetricPolynomials(ZZ["q"]),
    AsymmetricPolynomials(GF(2), beta=1),
    AsymmetricPolynomials(RR),
]

WITH_ARGUMENTS = {
    "prints": lambda x, y: (repr(x), str(latex(x)), str(ascii_art(x)), str(unicode_art(x))),
    "containers": lambda x, y: (len(x), bool(x), hash(x), sorted(x), {x: 1}[y]),
    "comparisons": lambda x, y: (x == y, x != y, x == 0, x == 2 * y),
    "comparisons from the right": lambda x, y: (y == x, y != x, 0 == x, 2 * y == x),  # noqa: SIM300
    "order": lambda x, y: (x <= y, x < y),
    "order from the right": lambda x, y: y >= x,
    "sums": lambda x, y: (x + y, y + x, x - y, y - x, -x, x + 1),
    "scalars": lambda x, y: (3 * x, x * ZZ(3), x * x.parent().realization_of().beta(), (3 * x) / 3),
    "by the base ring": lambda x, y: (x._lmul_(x.base_ring()(3)), x._rmul_(x.base_ring()(3))),
    "products": lambda x, y: (x * y, y * x, x**2),
    "coefficients": lambda x, y: [x[k] for k in (*y.support(), x.parent().one_basis())],
    "copies": lambda x, y: (copy.copy(x), copy.deepcopy(x), loads(dumps(x))),
    "the parent's sums": lambda x, y: (
        x.parent().sum([x, x]),
        x.parent().linear_combination([(x, 3)]),
    ),
    "Sage's sums": lambda x, y: CombinatorialFreeModule.sum(x.parent(), [x, x]),
    "tensors": lambda x, y: tensor([x, y]),
    "morphisms": lambda x, y: x.parent().module_morphism(lambda k: y, codomain=x.parent())(x),
    "maps": lambda x, y: (x.map_coefficients(lambda c: -c), x.map_item(lambda k, c: (k, c))),
    "vectors": lambda x, y: [
        getattr(x, name)(order=list(y.support()))
        for name in ("to_vector", "dense_coefficient_list")
        if hasattr(y, name)  # SageMath 9.5 lacks the second
    ],
}


def fresh(basis):
    index = ([1, 3, 2], [2, 1, 4, 3]) if basis._name == "grothendieck" else ([0, 2], [1, 0, 1])
    x = (basis[index[0]] + basis.one()) * basis[index[1]]
    assert x._is_unread() == internals.terms_can_wait()
    return x


def outcome(call):
    try:
        result = call()
    except (TypeError, ValueError, ArithmeticError, NotImplementedError, AttributeError) as error:
        return type(error)
    return (
        sorted(result)
        if "items" in type(result).__name__ or "View" in type(result).__name__
        else result
    )


@pytest.mark.slow
@pytest.mark.parametrize("name", ["lascoux", "grothendieck"])
@pytest.mark.parametrize("algebra", ALGEBRAS, ids=str)
def test_each_method_on_a_fresh_product(algebra, name):
    basis = getattr(algebra, name)()
    plain = basis._from_dict(fresh(basis).monomial_coefficients())
    assert isinstance(fresh(basis), CombinatorialFreeModule.Element) and len(plain) > 3
    for title, call in WITH_ARGUMENTS.items():
        assert call(fresh(basis), plain) == call(plain, plain), title
    methods = [x for x in dir(plain) if x[0] != "_" and x not in ("dumps", "rename", "save")]
    assert {"monomial_coefficients", "leading_term", "support", "is_zero"} <= set(methods)
    for method in methods:
        found, expected = (outcome(getattr(x, method)) for x in (fresh(basis), plain))
        assert found == expected, method


@pytest.mark.skipif(not internals.terms_can_wait(), reason="the fallback makes all terms")
def test_questions_about_a_large_product_make_no_terms():
    A = AsymmetricPolynomials(ZZ)
    L, At, beta = A.lascoux(), A.lascoux_atom(), A.beta()
    tracemalloc.start()
    try:
        x = At(L[0, 2, 1, 4, 0, 3] * L[1, 0, 3, 2, 4, 1])
        y = At(L[0, 2, 1, 4, 0, 3]) * At(L[1, 0, 3, 2, 4, 1])
        assert x.is_positive() and not (-x).is_positive() and len(x) == len(x + beta * y) == 87014
        assert x == y and x != 2 * y and x and not x - y
        assert (x[1, 2, 4, 6, 4, 4], x[9], x[10**30]) == (1, 0, 0)
        blocks = sum(line.count for line in tracemalloc.take_snapshot().statistics("filename"))
    finally:
        tracemalloc.stop()
    assert x._is_unread() and y._is_unread() and blocks < 20_000


def test_lascoux_polynomials_and_atoms_agree_by_both_rules():
    A = AsymmetricPolynomials(ZZ)
    L, At = A.lascoux(), A.lascoux_atom()
    x = L[0, 2, 1, 3] * L[1, 0, 3, 2]
    by_intervals = At.linear_combination((At(L[alpha]), c) for alpha, c in x)
    assert At(x) == At(L._from_dict(x.monomial_coefficients())) == by_intervals
    assert L(by_intervals) == x


@pytest.mark.parametrize("ring", [GF(2), GF(4, "a"), Zmod(6), GF(2**89 - 1), GF(3)["t"]], ids=str)
def test_coefficients_are_reduced_in_characteristic_p(ring):
    m = AsymmetricPolynomials(ring).monomial()
    x = (m[1] + m[0, 1] + 1) ** 64
    for f in x._combination().pieces.values():
        assert all(0 < abs(c) <= ring.characteristic() // 2 for c in terms.to_dict(f).values())
    _, z1, z2 = x.expand().parent().gens()
    assert x.expand() == (z1 + z2 + 1) ** 64


def test_a_power_modulo_2_has_three_packed_terms():
    m = AsymmetricPolynomials(GF(2)).monomial()
    x = (m[1] + m[0, 1] + 1) ** 256
    assert x._combination().size() == 3 and x == m[256] + m[0, 256] + 1


@pytest.mark.parametrize("ring", [QQ, RR], ids=str)
def test_what_cancels_leaves_no_trace(ring):
    L = AsymmetricPolynomials(ring).lascoux()
    x, large = L[0, 2, 1] * L[1, 0, 3], ring(2) ** 145
    far = L[(2**40,) * 3] * L[1]
    for y in (x / large * large, x * large + x - x * large, x + far - far, x / 2 + x / 2):
        packed = y._combination()
        assert packed.denominator == 1 and y == x
        assert [type(f) for f in packed.pieces.values()] == [type(terms.from_dict({0: 1}))]


@pytest.mark.skipif(not internals.terms_can_wait(), reason="the fallback makes all terms")
def test_kept_products_hold_no_monomials(monkeypatch):
    monkeypatch.setattr(_recent_monomials, "MOST_TERMS", 20_000)
    A = AsymmetricPolynomials(ZZ)
    L, m = A.lascoux(), A.monomial()
    tracemalloc.start()
    try:
        kept = [L[0, 0, 0, 2, k] * L[0, 0, 0, 1, 2] for k in (3, 4) * 10]
        held = tracemalloc.get_traced_memory()[0]
    finally:
        tracemalloc.stop()
    assert held < 16 * sum(len(m(x)) for x in kept) / 4
    assert kept[0] == kept[-2] and m(kept[1]) == m(kept[-1])


@pytest.mark.parametrize("ring", [ZZ, RR, GF(2), GF(3), GF(9, "a"), Zmod(4)], ids=str)
@pytest.mark.parametrize("beta", [None, -1, 2])
def test_a_power_is_a_repeated_product(ring, beta):
    algebra = AsymmetricPolynomials(ring, beta=beta)
    for basis in (algebra.lascoux(), algebra.glide()):
        x, expected = basis[0, 1] + ring.gen() * basis[1] + algebra.beta(), basis.one()
        for exponent in range(9):
            assert x**exponent == expected
            expected *= x
