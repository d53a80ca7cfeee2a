"""
The sum of the weights of all states, by the transfer matrix.

The ring of the weights decides the *route*, which turns them into what the engine can sum.

- Rational numbers become integers over a common denominator at each place, and residues their
  lifts.
- An element of a number field becomes the matrix by which it multiplies, in a basis of the field.
- Doubles stay doubles, apart from a power of 2 at each place.
- Polynomials in one or two variables become their values at a large power of 2, whose digits are
  the coefficients. Integer polynomials in more variables become packed terms.
- The Python runner serves every other ring, with the ring's own arithmetic.

Each route returns a dict of sums, as the engine does.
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

from ..._border import algebraic, conversion, decimals, reader, rings, sizes
from ..._border.aliases import PlainData, Ring, RingElement
from ..._families.paths import Arrival, Label
from ..._kernel import budget, progress
from ..._kernel.arithmetic import terms
from ..._kernel.lattice.plans import Weights
from .._geometry.rectangle import Sweep, tally
from . import engine
from .evaluation import Evaluation, Palettes, Site

#: A polynomial becomes one integer if it has at most so many variables, and so many bits.
_MOST_VARIABLES = 2
_MOST_BITS = 1 << 22
_LIMB_BITS = 64
#: A model with fewer vertices is summed sooner than a number field is found for its values.
_FEW_VERTICES = 25
#: The doubles of one palette may differ by so many bits in size.
_DOUBLE_RANGE = 900

#: For each labelling of the last side of a sweep, its sum.
Sums = dict[Label, RingElement]
#: The terms of a polynomial, each as its exponents and its coefficient.
Monomials = Sequence[tuple[Sequence[int], RingElement]]


def _as_weights(sweep: Sweep, palettes: Palettes, values: list[list[PlainData]]) -> Weights:
    """Return the numbers of each palette as weights for the plan of a sweep."""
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
        return engine.total(sweep, _as_weights(sweep, palettes, each)) < engine.count(sweep)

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


def partition_function(weights: Evaluation, sweep: Sweep) -> RingElement:
    """Return the sum of the weights of all states of the sweep."""
    if 0 in sweep.size:
        return weights.ring(engine.count(sweep))
    return partition_functions(weights, sweep).get((), weights.ring.zero())


@progress.watched("the transfer matrix")
def partition_functions(weights: Evaluation, sweep: Sweep) -> Sums:
    """Return the sums over a sweep that has vertices, by the route that suits their ring."""
    ring = weights.ring
    if sweep.count == 0:
        return {}
    if _is_of_integers(ring):
        return _integer_sums(weights, sweep)
    if rings.is_polynomial_ring(ring) and _is_of_integers(ring.base_ring()):
        return _polynomial_sums(weights, sweep)
    if algebraic.is_number_field(ring):
        return _number_field_sums(weights, sweep)
    wide = decimals.wide_doubles(ring)
    if wide is not None:
        found = _double_sums(weights.moved(wide, wide), sweep)
        return {labels: ring(x) for labels, x in found.items()}
    if algebraic.has_them(ring) and prod(sweep.size) >= _FEW_VERTICES:
        field = algebraic.field_over(weights.ground, weights.values())
        if field is not None:
            in_field = weights.moved(field, lambda x: algebraic.in_field(x, field))
            found = partition_functions(in_field, sweep)
            return {labels: algebraic.from_field(x, ring) for labels, x in found.items()}
    return _ring_sums(weights, sweep)


def _integer_sums(weights: Evaluation, sweep: Sweep) -> Sums:
    """Return the sums of integers, of their quotients or of their residues."""
    ring = weights.ring
    palettes = weights.palettes()
    values = site_values(sweep, palettes, weights.weight)
    lifts = {site: x if ring is QQ else ZZ(x) for site, x in values.items()}
    integers, scales = integer_weights(sweep, palettes, lifts)
    found = engine.of(sweep).totals(integers, int(ring.characteristic()))
    if ring is not QQ:
        return {labels: ring(x) for labels, x in found.items()}
    denominator = _denominator(palettes, scales)
    return {labels: QQ(x) / denominator for labels, x in found.items()}


def _number_field_sums(weights: Evaluation, sweep: Sweep) -> Sums:
    """Return the sums in a number field, from their coordinates in the powers of its generator."""
    field = weights.ring
    degree = int(field.degree())
    palettes = weights.palettes()
    values = site_values(sweep, palettes, weights.weight)
    budget.check(
        degree**2 * sum(len(x.sites) + 1 for x in palettes.distinct), budget.TRANSFER_MATRIX
    )
    powers = field.gen().powers(degree)

    @lru_cache(maxsize=1024)
    def rows(x: RingElement) -> list[list[RingElement]]:
        return [(x * power).list() for power in powers]

    @lru_cache(maxsize=1024)
    def matrix(x: RingElement, scale: int) -> list[list[int]]:
        progress.step()
        return [[int(entry * scale) for entry in row] for row in rows(x)]

    each = []
    scales = []
    for palette in palettes.distinct:
        own = {site: field(values[site]) for site in palette.sites}
        entries = (entry for x in own.values() for row in rows(x) for entry in row)
        scale = lcm(*(int(entry.denominator()) for entry in entries))
        known = {site: matrix(x, scale) for site, x in own.items()}
        each.append(palette.values(known, matrix(field.one(), scale)))
        scales.append(scale)
    matrices = _as_weights(sweep, palettes, each)._replace(dimension=degree)
    try:
        found = engine.of(sweep).totals(matrices)
    except OverflowError:
        return _ring_sums(weights, sweep)
    denominator = _denominator(palettes, scales)
    return {labels: field([QQ(c) / denominator for c in x]) for labels, x in found.items()}


def _exponent(x: RingElement) -> int:
    """Return the e for which the size of a finite float other than 0 is about 2^e."""
    _, mantissa, exponent = abs(x).sign_mantissa_exponent()
    return int(exponent + mantissa.nbits())


def _double_sums(weights: Evaluation, sweep: Sweep) -> Sums:
    """Return the sums in ``RR`` or ``CC``, which have wider exponents than the kernel's doubles."""
    ring = weights.ring
    number = complex if rings.is_complex_floats(ring) else float
    palettes = weights.palettes()
    found = site_values(sweep, palettes, weights.weight)
    values = {site: ring(x) for site, x in found.items()}
    if any(abs(x).is_infinity() or x.is_NaN() for x in values.values()):
        return _ring_sums(weights, sweep)
    two = ring(2)
    each = []
    shifts = []
    for palette in palettes.distinct:
        own = palette.values(values, ring.one())
        exponents = [_exponent(x) for x in own if x]
        shift = max(exponents, default=0)
        if shift - min(exponents, default=0) > _DOUBLE_RANGE:
            return _ring_sums(weights, sweep)
        scale = two**-shift
        each.append([number(x * scale) for x in own])
        shifts.append(shift)
    doubles = _as_weights(sweep, palettes, each)._replace(is_float=True)
    try:
        scaled = engine.of(sweep).totals(doubles)
    except OverflowError:
        return _ring_sums(weights, sweep)
    shift = sum(shifts[number] * count for number, count in tally(palettes.grid).items())
    return {labels: ring(x) * two ** (e + shift) for labels, (x, e) in scaled.items()}


@lru_cache(maxsize=256)
def _monomials(ring: Ring, f: RingElement) -> Monomials:
    """Return the terms of a weight. The models of one search mostly have the same weights."""
    return reader.monomials(ring(f))


def _polynomial_sums(weights: Evaluation, sweep: Sweep) -> Sums:
    """Return the sums of polynomials whose coefficients are integers, quotients or residues."""
    ring = weights.ring
    palettes = weights.palettes()
    values = site_values(sweep, palettes, weights.weight)
    monomials = {site: _monomials(ring, f) for site, f in values.items()}
    degrees = _degrees(ring, palettes, monomials)
    if len([degree for degree in degrees if degree]) <= _MOST_VARIABLES:
        result = _sums_by_digits(ring, sweep, palettes, monomials, degrees)
        if result is not None:
            return result
    is_integral = ring.base_ring() is ZZ or (
        ring.base_ring() is QQ and all(x.denominator() == 1 for x in values.values())
    )
    if is_integral and rings.is_multivariate(ring):
        widths = [degree.bit_length() for degree in degrees]
        return _packed_sums(ring, sweep, palettes, monomials, widths)
    return _ring_sums(weights, sweep)


def _degrees(ring: Ring, palettes: Palettes, monomials: Mapping[Site, Monomials]) -> list[int]:
    """Return a bound on the degree of the sum in each generator."""
    bounds = [0] * ring.ngens()
    for number, count in tally(palettes.grid).items():
        exponents = [e for site in palettes.distinct[number].sites for e, _ in monomials[site]]
        for k, degrees in enumerate(zip(*exponents)):
            bounds[k] += count * max(degrees)
    return bounds


def _sums_by_digits(
    ring: Ring,
    sweep: Sweep,
    palettes: Palettes,
    monomials: Mapping[Site, Monomials],
    degrees: list[int],
) -> Sums | None:
    """Return the sums from their values at a power of 2, or ``None`` if those would be too long."""
    base = ring.base_ring()
    # The monomial with the exponents e has the digit number sum(e[k] * strides[k]).
    *strides, digit_count = accumulate([degree + 1 for degree in degrees], mul, initial=1)
    if digit_count * _LIMB_BITS > _MOST_BITS:
        return None
    digits: dict[Site, dict[int, RingElement]] = {}
    for site, f in monomials.items():
        digits[site] = {}
        for exponents, c in f:
            digit = sum(e * stride for e, stride in zip(exponents, strides))
            digits[site][digit] = c if base is QQ else ZZ(c)
    scales = [
        lcm(*(int(c.denominator()) for site in palette.sites for c in digits[site].values()))
        for palette in palettes.distinct
    ]

    def integers(summand: Callable[[int, int], int]) -> Weights:
        """Return the weights when each term of one counts as ``summand(digit, coefficient)``."""
        each = []
        for palette, scale in zip(palettes.distinct, scales):
            known = {
                site: sum(summand(k, int(c * scale)) for k, c in digits[site].items())
                for site in palette.sites
            }
            each.append(palette.values(known, scale))
        return _as_weights(sweep, palettes, each)

    # No coefficient is larger than the sum with all signs positive and all variables 1.
    bound = engine.total(sweep, integers(lambda digit, c: abs(c)))
    bits = _LIMB_BITS * (bound.bit_length() // _LIMB_BITS + 1)
    if digit_count * bits > _MOST_BITS:
        return None
    denominator = base(_denominator(palettes, scales))

    def polynomial(value: int) -> RingElement:
        result: dict[PlainData, RingElement] = {}
        for digit, c in enumerate(_signed_digits(value, bits)):
            coefficient = base(c) / denominator if base is QQ else base(c)
            if coefficient:
                exponents = tuple(digit // step % (d + 1) for step, d in zip(strides, degrees))
                result[exponents if rings.is_multivariate(ring) else digit] = coefficient
        if rings.is_multivariate(ring):
            conversion.check_exponent(ring, max((max(e) for e in result), default=0))
        progress.step()
        return ring(result)

    found = engine.of(sweep).totals(integers(lambda digit, c: c << (bits * digit)))
    return {labels: polynomial(value) for labels, value in found.items()}


def _signed_digits(number: int, bits: int) -> list[int]:
    """Return the digits of a number in the base 2^bits, each less than half the base in size."""
    size = bits // 8  # the bytes of a digit
    count = number.bit_length() // bits + 1
    half = 1 << (bits - 1)
    # Adding half the base to every digit makes them all positive, and so easy to cut out.
    halves = int.from_bytes(half.to_bytes(size, "little") * count, "little")
    data = (number + halves).to_bytes(size * count, "little")
    return [int.from_bytes(data[k : k + size], "little") - half for k in range(0, len(data), size)]


def _ring_sums(weights: Evaluation, sweep: Sweep) -> Sums:
    """Return the sums by the Python runner, with the arithmetic of the ring itself."""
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
    size = sizes.held if has_terms else None
    with sizes.exponents_checked():
        return sweep.paths.totals(prod(sweep.size), ring.one(), merge, prune, size)


def _packed_sums(
    ring: Ring,
    sweep: Sweep,
    palettes: Palettes,
    monomials: Mapping[Site, Monomials],
    widths: list[int],
) -> Sums:
    """Return the sums of integer polynomials, by packed terms in fields of these widths."""
    offsets = terms.offsets(widths)

    def key(exponents: Sequence[int]) -> int:
        return sum([e << low for e, low in zip(exponents, offsets)])

    packed = {site: [(key(e), int(c)) for e, c in f] for site, f in monomials.items()}
    each = [palette.values(packed, [(0, 1)]) for palette in palettes.distinct]
    by_step = [each[number] for line in sweep.direction.lines(palettes.grid) for number in line]
    with budget.without_cycles():
        found = engine.of(sweep).polynomials(by_step)
    sizes.check(sum(len(f) for f in found.values()), ring)
    return {labels: conversion.to_ring(f, widths, ring.gens(), ring) for labels, f in found.items()}
