"""Conversions between the kernel's packed terms and the elements of Sage's rings."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import islice
from math import lcm
from typing import TYPE_CHECKING

from sage.misc.misc_c import balanced_sum, prod
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._kernel.aliases import Coefficient
from .._kernel.arithmetic import terms
from .._kernel.arithmetic.terms import Terms
from . import exactness, internals, reader, rings, sizes
from .aliases import Polynomial, Ring, RingElement

if TYPE_CHECKING:
    from .arguments import Integers

#: Values are summed in runs of this many, so that few are held at one time.
_RUN = 2000
#: Every multivariate ring holds the exponents below this.
_ANY_EXPONENT = 1 << 15


def from_coefficients(coefficients: dict[int, RingElement], ring: Ring) -> tuple[Terms, int]:
    """Return these elements of ``ring`` as terms over a denominator, in integers if possible."""
    values = coefficients.values()
    if ring is ZZ or ring is QQ:
        scale = lcm(*(int(value.denominator()) for value in values)) if ring is QQ else 1
        integers = {key: int(value * scale) for key, value in coefficients.items()}
        return terms.from_dict(integers), scale
    lifts = {}
    for key, value in coefficients.items():
        try:
            lift = ZZ(value)
        except (TypeError, ValueError, ArithmeticError, NotImplementedError):
            return coefficients, 1
        if not ring.is_exact() or ring(lift) != value:
            return coefficients, 1
        lifts[key] = int(lift)
    return terms.from_dict(lifts), 1


def plain_integers(values: Sequence[RingElement]) -> list[Coefficient]:
    """Replace the integers among elements of a ring by Python's, which the kernel packs."""
    ring = values[0].parent()
    if not (rings.tower(ring).ground in (ZZ, QQ) and ring.is_exact()):
        return list(values)
    return [int(ZZ(x)) if x in ZZ else x for x in values]


def check_exponent(ring: Ring, exponent: int) -> None:
    """Refuse an exponent that ``ring`` cannot hold."""
    if exponent >= _ANY_EXPONENT and rings.is_multivariate(ring):
        try:
            ring({(exponent,) + (0,) * (ring.ngens() - 1): 1})
        except OverflowError:
            raise ValueError(
                f"the exponent {exponent} is too large for Sage's {ring}; "
                "lascoux_terms has no bound on exponents"
            ) from None


def to_ring(
    f: Terms,
    widths: Sequence[int],
    images: Sequence[RingElement],
    ring: Ring,
    degree: int | None = None,
) -> RingElement:
    """
    Return the value of ``f`` in ``ring`` when its fields stand for ``images``.

    If ``degree`` is given, one more image comes first: beta, whose exponent in a term is the
    excess of the term's degree over ``degree``.
    """
    fields = _Fields(images, ring, has_beta=degree is not None)
    terms_with = partial(fields.terms_with, f, widths, degree or 0)
    greatest_possible = sum(1 << width for width in widths) - min(degree or 0, 0)
    if fields.of_generator and greatest_possible > _ANY_EXPONENT:
        greatest = max((max(e) for e, _ in terms_with([], _unchanged)), default=0)
        check_exponent(ring, greatest)

    if rings.is_polynomial_ring(ring) and not fields.generators and fields.are_terms():
        return _in_one_variable(terms_with(fields.others, _unchanged), fields.values, ring)
    for value in fields.values:
        sizes.check_power(value, 1 << max(widths, default=0), copies=min(len(f), _RUN))
    if not fields.generators:
        summands = (fields.power(e) * c for e, c in terms_with(fields.others, _unchanged))
        total = ring.zero()
        for _ in range(0, len(f), _RUN):
            total += balanced_sum(list(islice(summands, _RUN)), ring.zero())
        return ring(total)
    if not (fields.are_constant and fields.others in ([], [terms.EXCESS])):
        return _by_groups(terms_with(fields.others, _unchanged), fields, ring)

    base = ring.base_ring()

    def in_base(c: Coefficient, excess: int) -> RingElement | None:
        # An integer can vanish in the base ring, and not every Sage drops such terms itself.
        value = base(fields.power((excess,)) * c if fields.others else c)
        return None if exactness.is_zero(value) else value

    # This is the usual case. No two terms meet, since the variables tell the power of beta.
    sizes.check(len(f), ring)
    # They come by degree and then by key. That is Singular's default order, in which it sorts
    # them nearly twice as quickly.
    return internals.polynomial(ring, terms_with([], in_base), len(f))


class _Fields:
    """
    The fields of some packed terms, sorted out by what they stand for in a ring.

    The exponent in a field that stands for a generator can be handed to Sage as it is. The
    ``others`` stand for values whose powers have to be computed.
    """

    def __init__(self, images: Sequence[RingElement], ring: Ring, has_beta: bool) -> None:
        self.generators = ring.ngens() if rings.is_multivariate(ring) else 0
        #: For the number of a generator, the field that stands for it.
        self.of_generator: dict[int, int] = {}
        self.others: list[int] = []
        values = []
        # Most images are the very objects that the ring keeps as its generators.
        generators = ring.gens() if self.generators else ()
        places = {id(x): k for k, x in enumerate(generators)}
        for field, image in enumerate(images, start=terms.EXCESS if has_beta else 0):
            place = places.get(id(image))
            if place is None and self.generators:
                place = reader.generator_place(image)
            if place is None or place in self.of_generator:
                self.others.append(field)
                values.append(image)
            else:
                self.of_generator[place] = field
        self.are_constant = not self.generators or all(value.is_constant() for value in values)
        if self.generators and self.are_constant:
            values = [value.constant_coefficient() for value in values]
            ring = ring.base_ring()
        #: What the other fields stand for.
        self.values = values
        self.power = _powers_of(values, ring)

    def are_terms(self) -> bool:
        """Tell whether each other field stands for 0 or for one term in one variable."""
        return all(len(reader.monomials(value)) <= 1 for value in self.values)

    def terms_with(
        self,
        f: Terms,
        widths: Sequence[int],
        degree: int,
        more: list[int],
        scalar: Callable[[Coefficient, int], Coefficient],
    ) -> Iterator[internals.Item]:
        """Yield the terms, with the exponents of the generators and then of ``more`` fields."""
        sources = [self.of_generator.get(k) for k in range(self.generators)]
        return terms.items(f, widths, [*sources, *more], degree, scalar)


def _powers_of(values: list[RingElement], ring: Ring) -> Callable[[Integers], RingElement]:
    """Return the map from exponents to the product of those powers of the ``values``."""
    are_monomials = all(sizes.size(value) <= 1 for value in values)

    @lru_cache(maxsize=4096)
    def power(exponents: Integers) -> RingElement:
        if are_monomials:
            with sizes.exponents_checked():
                return prod((value**e for value, e in zip(values, exponents) if e), ring.one())
        factors = [value for value, e in zip(values, exponents) for _ in range(e)]
        return sizes.product(factors, ring)

    return power


def _in_one_variable(
    items: Iterable[internals.Item], values: Sequence[Polynomial], ring: Ring
) -> Polynomial:
    """Return the sum of terms at values such as 2 q^3, without making any power of q."""
    base = ring.base_ring()
    degrees = [max(int(value.degree()), 0) for value in values]
    constants = [value[degree] for value, degree in zip(values, degrees)]
    total: dict[int, RingElement] = {}
    for exponents, c in items:
        degree = sum(d * e for d, e in zip(degrees, exponents))
        term = prod([sizes.power(x, e) for x, e in zip(constants, exponents) if e], base(c))
        total[degree] = total[degree] + term if degree in total else term
    sizes.check_power(ring.gen(), max(total, default=0))
    return ring(total)


def _by_groups(items: Iterable[internals.Item], fields: _Fields, ring: Ring) -> Polynomial:
    """Return the sum of terms, grouped so that each power of the other values is used once."""
    groups: dict[Integers, dict[Integers, Coefficient]] = {}
    for exponents, coefficient in items:
        monomial = exponents[: fields.generators]
        rest = exponents[fields.generators :]
        if fields.are_constant:
            coefficient = fields.power(rest) * coefficient
            rest = ()
        group = groups.setdefault(rest, {})
        group[monomial] = group[monomial] + coefficient if monomial in group else coefficient
    base = ring.base_ring()
    parts = []
    for rest, group in groups.items():
        in_ring = ((e, base(c)) for e, c in group.items())
        nonzero = ((e, c) for e, c in in_ring if not exactness.is_zero(c))
        parts.append((rest, internals.polynomial(ring, nonzero, len(group))))
    products = (sizes.product([ring(fields.power(rest)), part], ring) for rest, part in parts)
    return sizes.total(products, ring)


def _unchanged(coefficient: Coefficient, excess: int) -> Coefficient:
    return coefficient
