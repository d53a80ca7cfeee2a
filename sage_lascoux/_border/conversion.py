"""Packed terms to and from elements of Sage rings."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from math import lcm
from typing import Any

from sage.misc.misc_c import balanced_sum, prod
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._kernel.arithmetic import terms
from .._kernel.arithmetic.terms import Terms
from . import exactness, internals, reader, rings, sizes

#: Values are summed in runs of this many, so that few are held at one time.
_RUN = 2000
#: Every multivariate ring holds the exponents below this.
_ANY_EXPONENT = 1 << 15


def from_coefficients(coefficients: dict[int, Any], ring: Any) -> tuple[Terms, int]:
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


def plain_integers(values: Sequence[Any]) -> list[Any]:
    """Replace the integers among elements of a ring by Python's, which the kernel packs."""
    ring = values[0].parent()
    if not (rings.tower(ring)[0] in (ZZ, QQ) and ring.is_exact()):
        return list(values)
    return [int(ZZ(x)) if x in ZZ else x for x in values]


def check_exponent(ring: Any, exponent: int) -> None:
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
    f: Terms, widths: Sequence[int], images: Sequence[Any], ring: Any, degree: int | None = None
) -> Any:
    """
    Return the value of ``f`` in ``ring`` when its fields stand for ``images``.

    If ``degree`` is given, one more image comes first: beta, whose exponent in a term is the
    excess of the term's degree over ``degree``.
    """
    gens = range(ring.ngens() if rings.is_multivariate(ring) else 0)
    places: dict[int, int] = {}
    others, values = [], []
    for field, image in enumerate(images, 0 if degree is None else -1):
        place = reader.generator_place(image) if gens else None
        if place is None or place in places:
            others.append(field)
            values.append(image)
        else:
            places[place] = field

    def items(fields: list[int], scalar: Callable[[Any, int], Any]) -> Iterator[internals.Item]:
        """Yield the terms, with the exponents of the ring and then those of more fields."""
        return terms.items(f, widths, [*map(places.get, gens), *fields], degree or 0, scalar)

    if places and sum(1 << width for width in widths) - min(degree or 0, 0) > _ANY_EXPONENT:
        check_exponent(ring, max((max(e) for e, _ in items([], _unchanged)), default=0))

    split = len(gens)
    constant = not gens or all(value.is_constant() for value in values)
    scalars = ring.base_ring() if gens and constant else ring
    if gens and constant:
        values = [value.constant_coefficient() for value in values]

    are_small = all(sizes.size(value) <= 1 for value in values)

    @lru_cache(maxsize=4096)
    def power(exponents: tuple[int, ...]) -> Any:
        if are_small:
            with sizes.exponents_checked():
                return prod((value**e for value, e in zip(values, exponents) if e), scalars.one())
        return sizes.product([x for x, e in zip(values, exponents) for _ in range(e)], scalars)

    if not gens:
        summands = (power(e) * c for e, c in items(others, _unchanged))
        starts = range(0, len(f), _RUN)
        return ring(sum(balanced_sum(list(islice(summands, _RUN)), ring.zero()) for _ in starts))
    base = ring.base_ring()

    def in_base(c: Any, excess: int) -> Any:
        # An integer can vanish in the base ring, and not every Sage drops such terms itself.
        value = base(power((excess,)) * c if others else c)
        return None if exactness.is_zero(value) else value

    if constant and others in ([], [-1]):
        # No two terms meet, since the variables tell the power of beta.
        sizes.check(len(f), ring)
        # They come by degree and then by key. That is Singular's default order, in which it sorts
        # them nearly twice as quickly.
        return internals.polynomial(ring, items([], in_base), len(f))
    groups: dict[tuple[int, ...], dict[tuple[int, ...], Any]] = {}
    for exponents, coefficient in items(others, _unchanged):
        monomial, rest = exponents[:split], exponents[split:]
        if constant:
            coefficient, rest = power(rest) * coefficient, ()
        group = groups.setdefault(rest, {})
        group[monomial] = group[monomial] + coefficient if monomial in group else coefficient
    parts = []
    for rest, group in groups.items():
        in_ring = ((e, base(c)) for e, c in group.items())
        nonzero = ((e, c) for e, c in in_ring if not exactness.is_zero(c))
        parts.append((rest, internals.polynomial(ring, nonzero, len(group))))
    return sizes.total((sizes.product([ring(power(e)), part], ring) for e, part in parts), ring)


def _unchanged(coefficient: Any, excess: int) -> Any:
    return coefficient
