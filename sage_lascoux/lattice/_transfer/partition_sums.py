"""
The sum of the weights of all states, by the transfer matrix.

The kernel sums integers. So it serves rational numbers, over a common denominator at each place;
residues; and polynomials in one or two variables, as their values at a large power of 2, whose
digits are the coefficients. The Python runner serves every other ring: with packed terms for
integer polynomials in more variables, and else with the ring's own arithmetic.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from functools import lru_cache
from itertools import accumulate
from math import lcm, prod
from operator import lshift, mul
from typing import Any

from sage.rings import abc
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..._border import conversion, reader, rings, sizes
from ..._families.paths import Label
from ..._kernel import budget, progress
from ..._kernel.arithmetic import terms
from ..._kernel.arithmetic.terms import Terms
from ..._kernel.lattice.plans import Weights
from .._geometry.rectangle import Sweep, tally
from . import engine
from .evaluated_weights import Evaluation, Palettes, Site

#: A polynomial becomes one integer if it has at most so many variables, and so many bits.
_MOST_VARIABLES, _MOST_BITS = 2, 1 << 22
_LIMB_BITS = 64


def _as_weights(sweep: Sweep, palettes: Palettes, values: list[list[int]]) -> Weights:
    return Weights(values, sweep.direction.lines(palettes.grid))


def site_values(sweep: Sweep, palettes: Palettes, read: Callable[[Site], Any]) -> dict[Site, Any]:
    """
    Return ``read`` of each site.

    It may refuse a weight that has a pole, or is negative. That is an error only if some state has
    the weight, and otherwise the weight is 0.
    """
    values, faults = {}, {}
    for site in palettes.sites():
        try:
            values[site] = read(site)
        except budget.TermLimitError:
            raise
        except ValueError as error:
            values[site], faults[site] = ZZ.zero(), error

    def is_used(sites: Collection[Site]) -> bool:
        avoiding = {site: int(site not in sites) for site in values}
        each = [palette.values(avoiding, 1) for palette in palettes.distinct]
        return engine.total(sweep, _as_weights(sweep, palettes, each)) < engine.count(sweep)

    if faults and is_used(faults):
        raise next(error for site, error in faults.items() if is_used([site]))
    return values


def integer_weights(
    sweep: Sweep, palettes: Palettes, values: Mapping[Site, Any]
) -> tuple[Weights, list[int]]:
    """Return rational weights as integers, and the denominator that was cleared in each palette."""
    each, scales = [], []
    for palette in palettes.distinct:
        scale = lcm(*(int(values[site].denominator()) for site in palette.sites))
        each.append(palette.values({x: int(values[x] * scale) for x in palette.sites}, scale))
        scales.append(scale)
    return _as_weights(sweep, palettes, each), scales


def _denominator(palettes: Palettes, scales: list[int]) -> Any:
    if max(scales) == 1:
        return ZZ.one()
    return prod(ZZ(scales[number]) ** count for number, count in tally(palettes.grid).items())


def _is_of_integers(ring: Any) -> bool:
    """Tell whether the elements of a ring are integers, their quotients or their residues."""
    return ring is ZZ or ring is QQ or isinstance(ring, abc.IntegerModRing)


@progress.watched("the transfer matrix")
def partition_function(weights: Evaluation, sweep: Sweep) -> Any:
    """Return the sum of the weights of all states of the sweep."""
    ring = weights.ring
    if 0 in sweep.size or sweep.count == 0:
        return ring(engine.count(sweep))
    is_polynomial = rings.is_polynomial_ring(ring) and _is_of_integers(ring.base_ring())
    if not (is_polynomial or _is_of_integers(ring)):
        return _ring_sum(weights, sweep)
    palettes = weights.palettes()
    values = site_values(sweep, palettes, weights.weight)
    if not is_polynomial:
        lifts = {site: x if ring is QQ else ZZ(x) for site, x in values.items()}
        integers, scales = integer_weights(sweep, palettes, lifts)
        total = ring(engine.total(sweep, integers, int(ring.characteristic())))
        return total / _denominator(palettes, scales) if ring is QQ else total
    degrees = _degrees(ring, palettes, values)
    if sum(map(bool, degrees)) <= _MOST_VARIABLES:
        result = _sum_by_digits(ring, sweep, palettes, values, degrees)
        if result is not None:
            return result
    is_integral = ring.base_ring() is ZZ or (
        ring.base_ring() is QQ and all(x.denominator() == 1 for x in values.values())
    )
    if is_integral and rings.is_multivariate(ring):
        widths = [degree.bit_length() for degree in degrees]
        return _packed_sum(ring, sweep, palettes, values, widths)
    return _ring_sum(weights, sweep)


def _degrees(ring: Any, palettes: Palettes, values: Mapping[Site, Any]) -> list[int]:
    """Return a bound on the degree of the sum in each generator."""
    bounds = [0] * ring.ngens()
    for number, count in tally(palettes.grid).items():
        polynomials = [ring(values[site]) for site in palettes.distinct[number].sites]
        each = [f.degrees() if rings.is_multivariate(ring) else [f.degree()] for f in polynomials]
        for k, degrees in enumerate(zip(*each)):
            bounds[k] += count * max(int(max(degrees)), 0)
    return bounds


def _sum_by_digits(
    ring: Any, sweep: Sweep, palettes: Palettes, values: Mapping[Site, Any], degrees: list[int]
) -> Any:
    """Return the sum from its value at a power of 2, or ``None`` if that would be too long."""
    base = ring.base_ring()
    # The monomial with the exponents e has the digit number sum(e[k] * strides[k]).
    *strides, digit_count = accumulate([1, *(degree + 1 for degree in degrees)], mul)
    if digit_count * _LIMB_BITS > _MOST_BITS:
        return None
    digits = {
        site: {
            sum(map(mul, exponents, strides)): c if base is QQ else ZZ(c)
            for exponents, c in reader.monomials(ring(f))
        }
        for site, f in values.items()
    }
    scales = [
        lcm(*(int(c.denominator()) for site in palette.sites for c in digits[site].values()))
        for palette in palettes.distinct
    ]

    def total(summand: Callable[[int, int], int]) -> int:
        """Return the sum when each term of a weight counts as ``summand(digit, coefficient)``."""
        each = []
        for palette, scale in zip(palettes.distinct, scales):
            known = {
                site: sum(summand(k, int(c * scale)) for k, c in digits[site].items())
                for site in palette.sites
            }
            each.append(palette.values(known, scale))
        return engine.total(sweep, _as_weights(sweep, palettes, each))

    # No coefficient is larger than the sum with all signs positive and all variables 1.
    bound = total(lambda digit, c: abs(c))
    bits = _LIMB_BITS * (bound.bit_length() // _LIMB_BITS + 1)
    if digit_count * bits > _MOST_BITS:
        return None
    denominator = base(_denominator(palettes, scales))
    result: dict[Any, Any] = {}
    for digit, c in enumerate(_signed_digits(total(lambda digit, c: c << bits * digit), bits)):
        coefficient = base(c) / denominator if base is QQ else base(c)
        if coefficient:
            exponents = tuple(digit // step % (d + 1) for step, d in zip(strides, degrees))
            result[exponents if rings.is_multivariate(ring) else digit] = coefficient
    if rings.is_multivariate(ring):
        conversion.check_exponent(ring, max(map(max, result), default=0))
    return ring(result)


def _signed_digits(number: int, bits: int) -> list[int]:
    """Return the digits of a number in the base 2^bits, each less than half the base in size."""
    size, count, half = bits // 8, number.bit_length() // bits + 1, 1 << bits - 1
    # Adding half the base to every digit makes them all positive, and so easy to cut out.
    halves = int.from_bytes(half.to_bytes(size, "little") * count, "little")
    data = (number + halves).to_bytes(size * count, "little")
    return [int.from_bytes(data[k : k + size], "little") - half for k in range(0, len(data), size)]


def _ring_sum(weights: Evaluation, sweep: Sweep) -> Any:
    ring = weights.ring

    @lru_cache(maxsize=1 << 16)
    def product(placed: int, vertices: Label) -> Any:
        return weights.product(sweep.places[placed : placed + len(vertices)], vertices)

    def merge(incoming: list[tuple[Any, Any, Label]]) -> Any:
        total = ring.zero()
        for value, placed, vertices in incoming:
            total += sizes.times(value, product(placed, vertices))
        sizes.check(budget.OBJECT_COST * sizes.size(total), ring)
        return total

    has_terms = bool(rings.tower(ring)[1])
    # A weight may have a pole at a vertex that no state has.
    prune = has_terms or weights.divides
    with sizes.exponents_checked():
        return sweep.paths.total(ring.one(), merge, prune, sizes.size if has_terms else None)


def _packed_sum(
    ring: Any, sweep: Sweep, palettes: Palettes, values: Mapping[Site, Any], widths: list[int]
) -> Any:
    offsets, one = terms.offsets(widths), terms.from_dict({0: 1})
    packed = {
        site: terms.from_dict(
            {
                sum(map(lshift, exponents, offsets)): int(c)
                for exponents, c in reader.monomials(ring(f))
            }
        )
        for site, f in values.items()
    }
    each = [palette.values(packed, one) for palette in palettes.distinct]
    by_step = [each[number] for line in sweep.direction.lines(palettes.grid) for number in line]

    @lru_cache(maxsize=1 << 16)
    def product(placed: int, vertices: Label) -> list[tuple[int, int]]:
        result = one
        for step, vertex in enumerate(vertices, placed):
            factor = by_step[step][vertex]
            if factor is not one:
                result = factor if result is one else terms.multiply(result, factor)
        return list(terms.to_dict(result).items())

    def merge(incoming: list[tuple[Terms, Any, Label]]) -> Terms:
        return terms.combine(
            (value, shift, factor)
            for value, placed, vertices in incoming
            for shift, factor in product(placed, vertices)
        )

    total = sweep.paths.total(one, merge, prune=True, size=len)
    return conversion.to_ring(total, widths, ring.gens(), ring)
