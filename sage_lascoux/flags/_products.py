"""Products in the ring of a flag variety, and the kernel's coefficients as its scalars."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from itertools import product
from typing import TYPE_CHECKING

from sage.misc.misc_c import balanced_sum, prod
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from .._border import conversion, division, internals, rings, sizes, specialization
from .._border.aliases import RingElement
from .._border.arguments import Integers
from .._kernel import budget, progress
from .._kernel.grothendieck import flag_products, schubert
from .._kernel.grothendieck.flag_products import Exponents, Pairs
from ..bases._structure_constants import Windows
from ._parameters import Parameters

if TYPE_CHECKING:
    from .element import FlagVarietyClass

#: The map from a coefficient of the kernel, and the degree that it should have, to a scalar.
Scalar = Callable[[Pairs, int], RingElement]
#: So many values of monomials and of terms are remembered during one product.
_REMEMBERED = 1 << 18


def _in_cohomology(parameters: Parameters) -> Scalar:
    """Return the map that puts in the values of the y and the q."""
    base = parameters.base
    values = [x for some in (parameters.y, parameters.q) if some and any(some) for x in some]

    # Usually the values are just the generators of the base ring, which then takes the exponents.
    is_integral = rings.is_multivariate(base) and base.base_ring() is ZZ
    are_generators = is_integral and tuple(values) == base.gens()

    @lru_cache(maxsize=_REMEMBERED)
    def monomial(exponents: Exponents) -> RingElement:
        if are_generators:
            return base({exponents: 1})
        return prod([value**e for value, e in zip(values, exponents) if e], base.one())

    @lru_cache(maxsize=_REMEMBERED)
    def term(exponents: Exponents, coefficient: int) -> RingElement:
        return monomial(exponents) * coefficient

    def scalar(pairs: Pairs, degree: int) -> RingElement:
        if len(pairs) == 1:
            return term(*pairs[0])
        if are_generators:
            return internals.polynomial(base, ((e, Integer(c)) for e, c in pairs), len(pairs))
        return balanced_sum([term(*pair) for pair in pairs])

    return scalar


def _in_k_theory(parameters: Parameters) -> Scalar:
    """Return the map that puts in 1 + beta y for t, and divides by the right power of beta."""
    base = ring = parameters.base
    images = parameters.all()
    if rings.is_fraction_field(base) and all(x.denominator() == 1 for x in images):
        ring = base.ring()
        images = [x.numerator() for x in images]
    beta, *y = images
    # If the y are unknowns, no factor of a denominator divides its numerator.
    are_coprime = ring is not base and specialization.are_free(y, ring) and beta not in y

    @lru_cache(maxsize=_REMEMBERED)
    def denominator(exponents: Exponents) -> RingElement:
        factors = [1 + beta * value for value, e in zip(y, exponents) for _ in range(e)]
        return sizes.product(factors, ring)

    def scalar(pairs: Pairs, degree: int) -> RingElement:
        f, width, below = flag_products.in_terms_of_y(pairs)
        numerator = conversion.to_ring(f, [width] * len(y), images, ring, degree)
        if are_coprime:
            return FractionFieldElement(base, numerator, denominator(below), reduce=False)
        return base(numerator) * division.inverse(base(denominator(below)))

    return scalar


def _length(w: Integers) -> int:
    return sum(schubert.lehmer_code(w))


def _degree_allows(theory: flag_products.Theory, u: Integers, v: Integers, w: Integers) -> bool:
    """Tell whether w may occur in a product. A y has the degree 1, a q has 2, and beta has -1."""
    degree = _length(u) + _length(v) - _length(w)
    if theory.has_beta:
        return True
    return degree >= 0 and (theory.has_y or degree % 2 == 0)


def _with_parameters(
    x: FlagVarietyClass, y: FlagVarietyClass, target: Integers | None
) -> dict[Integers, RingElement]:
    """Return the coefficients of an equivariant or quantum product, or just that of a target."""
    ring = x.parent()
    parameters = ring._values
    theory = flag_products.Theory(
        ring._size, bool(parameters.beta), parameters.has_y(), parameters.has_q()
    )
    scalar = _in_k_theory(parameters) if theory.has_beta else _in_cohomology(parameters)
    left, right = ([(ring._codes._line(code), c) for code, c in f._by_code()] for f in (x, y))
    total: dict[Integers, RingElement] = {}
    held = 0
    for (u, a), (v, b) in product(left, right):
        if target is not None and not _degree_allows(theory, u, v, target):
            continue
        found = flag_products.product(theory, u, v, None if theory.has_q else target)
        if target is not None:
            found = {target: found[target]} if target in found else {}
        factor = sizes.times(a, b)
        is_one = factor == 1
        for w, pairs in found.items():
            progress.step()
            degree = _length(u) + _length(v) - _length(w) if theory.has_beta else 0
            value = scalar(pairs, degree)
            if w not in total:
                held += sizes.size(value) if theory.has_beta else len(pairs)
                budget.check(held, "this product")
            if not is_one:
                value = sizes.times(value, factor)
            total[w] = total[w] + value if w in total else value
    return total


@progress.watched("multiplying")
def multiply(x: FlagVarietyClass, y: FlagVarietyClass) -> FlagVarietyClass:
    """Return the product of two elements of one ring."""
    ring = x.parent()
    if ring._is_ordinary():
        basis = ring._polynomials.grothendieck()
        longest = tuple(range(ring._size, 0, -1))
        left, right = (basis._from_codes(factor._by_code()) for factor in (x, y))
        return ring._truncated(basis._multiply(left, right, Windows(ceiling=longest)))
    with budget.without_cycles(), sizes.exponents_checked():
        total = _with_parameters(x, y, None)
        return ring._from_terms(dict(zip(internals.permutations(total), total.values())))


def coefficient(x: FlagVarietyClass, y: FlagVarietyClass, code: Integers) -> RingElement:
    """Return the coefficient of a code in that product."""
    ring = x.parent()
    w = ring._codes._line(code)
    if ring._is_ordinary():
        basis = ring._polynomials.grothendieck()
        left, right = (basis._from_codes(factor._by_code()) for factor in (x, y))
        return basis.structure_constant(left, right, w)
    with sizes.exponents_checked():
        return _with_parameters(x, y, w).get(w, ring.base_ring().zero())
