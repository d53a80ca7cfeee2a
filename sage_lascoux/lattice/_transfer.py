"""The sum of the weights of all states, by the transfer matrix."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._border import conversion, reader, rings, sizes
from .._families.paths import Label
from .._kernel import budget, progress, terms
from .._kernel.terms import Terms
from ._evaluation import Evaluation, Site
from ._sweep import Sweep


@progress.watched("the transfer matrix")
def partition_function(weights: Evaluation, sweep: Sweep) -> Any:
    """Return the sum of the weights of all paths of the sweep."""
    ring, widths = weights.ring, _widths(weights)
    if widths is not None:
        return _packed_sum(weights, sweep, widths)

    @lru_cache(maxsize=1 << 16)
    def product(placed: int, vertices: Label) -> Any:
        return weights.product(sweep.places[placed : placed + len(vertices)], vertices)

    def merge(incoming: list[tuple[Any, Any, Label]]) -> Any:
        total = ring.zero()
        for value, placed, vertices in incoming:
            total += value * product(placed, vertices)
        sizes.check(budget.OBJECT_COST * sizes.size(total), ring)
        return total

    has_terms = bool(rings.tower(ring)[1])
    # A weight may have a pole at a vertex that no state has.
    prune = has_terms or weights.divides
    with sizes.exponents_checked():
        return sweep.paths.total(ring.one(), merge, prune, sizes.size if has_terms else None)


def _widths(weights: Evaluation) -> list[int] | None:
    """Return fields that hold every exponent, if the weights are integer polynomials."""
    if not (rings.is_multivariate(weights.ring) and weights.ring.base_ring() in (ZZ, QQ)):
        return None
    bounds = [0] * weights.ring.ngens()
    for sites, repeats in weights.choices().items():
        values = [weights.ring.one(), *map(weights.weight, sites)]
        if any(c.denominator() != 1 for value in values for c in value.coefficients()):
            return None
        degrees = zip(*(value.degrees() for value in values))
        bounds = [bound + repeats * int(max(d)) for bound, d in zip(bounds, degrees)]
    return [bound.bit_length() for bound in bounds]


def _packed_sum(weights: Evaluation, sweep: Sweep, widths: list[int]) -> Any:
    offsets, one = terms.offsets(widths), terms.from_dict({0: 1})

    @lru_cache(maxsize=1 << 12)
    def packed(site: Site) -> Terms:
        return terms.from_dict(
            {
                sum(e << low for e, low in zip(exponents, offsets)): int(coefficient)
                for exponents, coefficient in reader.monomials(weights.weight(site))
            }
        )

    @lru_cache(maxsize=1 << 16)
    def product(placed: int, vertices: Label) -> list[tuple[int, int]]:
        result = one
        for site in weights.sites(
            sweep.places[placed : placed + len(vertices)], vertices
        ).elements():
            result = terms.multiply(result, packed(site))
        return list(terms.to_dict(result).items())

    def merge(incoming: list[tuple[Terms, Any, Label]]) -> Terms:
        return terms.combine(
            (value, shift, factor)
            for value, placed, vertices in incoming
            for shift, factor in product(placed, vertices)
        )

    total = sweep.paths.total(one, merge, prune=True, size=len)
    return conversion.to_ring(total, widths, weights.ring.gens(), weights.ring)
