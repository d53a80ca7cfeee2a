"""
The sum of the weights of all states, by the transfer matrix.

The kernel sums integers. So it serves rational numbers, over a common denominator at each place;
residues; and polynomials in one or two variables, as their values at a large power of 2, whose
digits are the coefficients. The Python runner serves every other ring: with packed terms for
integer polynomials in more variables, and else with the ring's own arithmetic.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from functools import lru_cache
from itertools import accumulate
from math import lcm, prod
from operator import mul

from sage.rings import abc
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..._border import conversion, reader, rings, sizes
from ..._border.aliases import PlainData, Ring, RingElement
from ..._families.paths import Arrival, Label
from ..._kernel import budget, progress
from ..._kernel.arithmetic import terms
from ..._kernel.arithmetic.terms import Terms
from ..._kernel.lattice.plans import Weights
from .._geometry.rectangle import Sweep, tally
from . import engine
from .evaluation import Evaluation, Palettes, Site

#: A polynomial becomes one integer if it has at most so many variables, and so many bits.
_MOST_VARIABLES = 2
_MOST_BITS = 1 << 22
_LIMB_BITS = 64


def _as_weights(sweep: Sweep, palettes: Palettes, values: list[list[int]]) -> Weights:
    """Return the integers of each palette as weights for the plan of a sweep."""
    return Weights(values, sweep.direction.lines(palettes.grid))


def site_values(
    sweep: Sweep, palettes: Palettes, read: Callable[[Site], RingElement]
) -> dict[Site, RingElement]:
    """
    Return ``read`` of each site.

    It may refuse a weight that has a pole, or is negative. That is an error only if some state has
    the weight, and otherwise the weight is 0.
    """
    values = {}
    faults = {}
    for site in palettes.sites():
        try:
            values[site] = read(site)
        except budget.TermLimitError:
            raise
        except ValueError as error:
            values[site] = ZZ.zero()
            faults[site] = error

    def is_used(sites: Collection[Site]) -> bool:
        """Tell whether some state has one of these sites, by counting those that have none."""
        avoiding = {site: 0 if site in sites else 1 for site in values}
        each = [palette.values(avoiding, 1) for palette in palettes.distinct]
        return engine.of(sweep).total(_as_weights(sweep, palettes, each)) < engine.count(sweep)

    if faults and is_used(faults):
        raise next(error for site, error in faults.items() if is_used([site]))
    return values


def integer_weights(
    sweep: Sweep, palettes: Palettes, values: Mapping[Site, RingElement]
) -> tuple[Weights, list[int]]:
    """Return rational weights as integers, and the denominator that was cleared in each palette."""
    each = []
    scales = []
    for palette in palettes.distinct:
        scale = lcm(*(int(values[site].denominator()) for site in palette.sites))
        each.append(palette.values({x: int(values[x] * scale) for x in palette.sites}, scale))
        scales.append(scale)
    return _as_weights(sweep, palettes, each), scales


def _denominator(palettes: Palettes, scales: list[int]) -> RingElement:
    """Return the product over all places of the denominators that were cleared."""
    if max(scales) == 1:
        return ZZ.one()
    return prod(ZZ(scales[number]) ** count for number, count in tally(palettes.grid).items())


def _is_of_integers(ring: Ring) -> bool:
    """Tell whether the elements of a ring are integers, their quotients or their residues."""
    return ring is ZZ or ring is QQ or isinstance(ring, abc.IntegerModRing)


@progress.watched("the transfer matrix")
def partition_function(weights: Evaluation, sweep: Sweep) -> RingElement:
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
        total = ring(engine.of(sweep).total(integers, int(ring.characteristic())))
        return total / _denominator(palettes, scales) if ring is QQ else total
    degrees = _degrees(ring, palettes, values)
    if len([degree for degree in degrees if degree]) <= _MOST_VARIABLES:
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


def _degrees(ring: Ring, palettes: Palettes, values: Mapping[Site, RingElement]) -> list[int]:
    """Return a bound on the degree of the sum in each generator."""
    bounds = [0] * ring.ngens()
    for number, count in tally(palettes.grid).items():
        polynomials = [ring(values[site]) for site in palettes.distinct[number].sites]
        each = [f.degrees() if rings.is_multivariate(ring) else [f.degree()] for f in polynomials]
        for k, degrees in enumerate(zip(*each)):
            bounds[k] += count * max(int(max(degrees)), 0)
    return bounds


def _sum_by_digits(
    ring: Ring,
    sweep: Sweep,
    palettes: Palettes,
    values: Mapping[Site, RingElement],
    degrees: list[int],
) -> RingElement | None:
    """Return the sum from its value at a power of 2, or ``None`` if that would be too long."""
    base = ring.base_ring()
    # The monomial with the exponents e has the digit number sum(e[k] * strides[k]).
    *strides, digit_count = accumulate([degree + 1 for degree in degrees], mul, initial=1)
    if digit_count * _LIMB_BITS > _MOST_BITS:
        return None
    digits: dict[Site, dict[int, RingElement]] = {}
    for site, f in values.items():
        digits[site] = {}
        for exponents, c in reader.monomials(ring(f)):
            digit = sum(e * stride for e, stride in zip(exponents, strides))
            digits[site][digit] = c if base is QQ else ZZ(c)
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
        return engine.of(sweep).total(_as_weights(sweep, palettes, each))

    # No coefficient is larger than the sum with all signs positive and all variables 1.
    bound = total(lambda digit, c: abs(c))
    bits = _LIMB_BITS * (bound.bit_length() // _LIMB_BITS + 1)
    if digit_count * bits > _MOST_BITS:
        return None
    denominator = base(_denominator(palettes, scales))
    result: dict[PlainData, RingElement] = {}
    value = total(lambda digit, c: c << (bits * digit))
    for digit, c in enumerate(_signed_digits(value, bits)):
        coefficient = base(c) / denominator if base is QQ else base(c)
        if coefficient:
            exponents = tuple(digit // step % (d + 1) for step, d in zip(strides, degrees))
            result[exponents if rings.is_multivariate(ring) else digit] = coefficient
    if rings.is_multivariate(ring):
        conversion.check_exponent(ring, max((max(e) for e in result), default=0))
    return ring(result)


def _signed_digits(number: int, bits: int) -> list[int]:
    """Return the digits of a number in the base 2^bits, each less than half the base in size."""
    size = bits // 8  # the bytes of a digit
    count = number.bit_length() // bits + 1
    half = 1 << (bits - 1)
    # Adding half the base to every digit makes them all positive, and so easy to cut out.
    halves = int.from_bytes(half.to_bytes(size, "little") * count, "little")
    data = (number + halves).to_bytes(size * count, "little")
    return [int.from_bytes(data[k : k + size], "little") - half for k in range(0, len(data), size)]


def _ring_sum(weights: Evaluation, sweep: Sweep) -> RingElement:
    """Return the sum by the Python runner, with the arithmetic of the ring itself."""
    ring = weights.ring

    @lru_cache(maxsize=1 << 16)
    def product(placed: int, vertices: Label) -> RingElement:
        return weights.product(sweep.places[placed : placed + len(vertices)], vertices)

    def merge(incoming: list[Arrival[RingElement]]) -> RingElement:
        total = ring.zero()
        for value, placed, vertices in incoming:
            total += sizes.times(value, product(placed, vertices))
        sizes.check(budget.OBJECT_COST * sizes.size(total), ring)
        return total

    has_terms = bool(rings.tower(ring).names)
    # A weight may have a pole at a vertex that no state has.
    prune = has_terms or weights.divides
    with sizes.exponents_checked():
        return sweep.paths.total(ring.one(), merge, prune, sizes.held if has_terms else None)


def _packed_sum(
    ring: Ring,
    sweep: Sweep,
    palettes: Palettes,
    values: Mapping[Site, RingElement],
    widths: list[int],
) -> RingElement:
    """Return the sum by the Python runner, with packed terms in fields of these widths."""
    offsets = terms.offsets(widths)
    one = terms.from_dict({0: 1})

    def key(exponents: Sequence[int]) -> int:
        return sum(e << low for e, low in zip(exponents, offsets))

    packed = {
        site: terms.from_dict({key(e): int(c) for e, c in reader.monomials(ring(f))})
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

    def merge(incoming: list[Arrival[Terms]]) -> Terms:
        return terms.combine(
            (value, shift, factor)
            for value, placed, vertices in incoming
            for shift, factor in product(placed, vertices)
        )

    total = sweep.paths.total(one, merge, prune=True, size=len)
    return conversion.to_ring(total, widths, ring.gens(), ring)
