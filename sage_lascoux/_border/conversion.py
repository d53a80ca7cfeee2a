"""Packed terms to and from elements of Sage rings."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain
from math import lcm
from typing import Any

import numpy
from sage.misc.misc_c import balanced_sum, prod
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._kernel import progress, terms
from .._kernel.terms import Terms
from . import reader, rings, sizes

_Items = Iterable[tuple[tuple[int, ...], Any]]

#: Above this many terms, a polynomial is fed to Sage without a dict of them all.
_LARGE = 2000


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
    if exponent >= 1 << 15 and rings.is_multivariate(ring):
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
    others = []
    for field, image in enumerate(images):
        place = reader.generator_place(image) if gens else None
        if place is None or place in places:
            others.append(field)
        else:
            places[place] = field

    def items() -> Iterator[_Items]:
        """Yield blocks of terms, with the exponents of the ring and then of the other images."""
        for exponents, coefficients in terms.blocks(f, widths):
            if degree is not None:
                wide = exponents if sum(1 << w for w in widths) < 1 << 63 else exponents.astype("O")
                exponents = numpy.column_stack([wide.sum(axis=1) - degree, exponents])
            progress.step(len(coefficients))
            if places and exponents.size:
                check_exponent(ring, int(exponents[:, list(places.values())].max()))
            zeros = [0] * len(coefficients)
            fields = [places.get(k) for k in gens] + others
            columns = [zeros if k is None else exponents[:, k].tolist() for k in fields]
            yield zip(zip(*columns) if columns else [()] * len(zeros), coefficients.tolist())

    if gens and not others:
        sizes.check(len(f), ring)
        return _polynomial(ring, items(), len(f))

    split, values = len(gens), [images[field] for field in others]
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
        sums = (balanced_sum([power(e) * c for e, c in block], ring.zero()) for block in items())
        return ring(sum(sums))
    groups: dict[tuple[int, ...], dict[tuple[int, ...], Any]] = {}
    for block in items():
        for exponents, coefficient in block:
            monomial, rest = exponents[:split], exponents[split:]
            if constant:
                coefficient, rest = power(rest) * coefficient, ()
            group = groups.setdefault(rest, {})
            group[monomial] = group[monomial] + coefficient if monomial in group else coefficient
    parts = [
        (rest, _polynomial(ring, [group.items()], len(group))) for rest, group in groups.items()
    ]
    return sizes.total((sizes.product([ring(power(e)), part], ring) for e, part in parts), ring)


def _polynomial(ring: Any, blocks: Iterable[_Items], size: int) -> Any:
    base = ring.base_ring()
    if base is not ZZ:
        # An integer can vanish in the base ring, and not every Sage drops such terms itself.
        blocks = ([(e, value) for e, c in block if (value := base(c))] for block in blocks)
    if size > _LARGE and _can_feed(ring):
        feed = _Feed(blocks, size)
        result = ring(feed)
        if feed.errors:
            # No reference may stay: while an interrupt lives, Sage collects garbage at each step.
            raise feed.errors.pop()
        return result
    return ring({exponents: value for block in blocks for exponents, value in block if value})


class _Feed(dict):
    """
    A dict in name only, whose items are made as Sage reads them.

    A real one takes twice the memory of the polynomial, and Sage reads it without looking for
    Ctrl-C. An exception is held back until Sage has finished, since it would leak the part built.
    """

    def __init__(self, blocks: Iterable[_Items], size: int) -> None:
        self._blocks, self._size = blocks, size
        self.errors: list[BaseException] = []

    def __len__(self) -> int:
        return self._size

    def _guarded_blocks(self) -> Iterator[_Items]:
        try:
            yield from self._blocks
        except (Exception, KeyboardInterrupt) as error:
            self.errors.append(error)

    def items(self) -> Any:
        return chain.from_iterable(self._guarded_blocks())

    iteritems = items


def _can_feed(ring: Any) -> bool:
    """Tell whether this ring reads a dict through ``items``, which Sage does not promise."""
    exponents = (1,) + (0,) * (ring.ngens() - 1)
    try:
        return bool(ring(_Feed([[(exponents, ring.base_ring().one())]], 1)) == ring.gen(0))
    except (TypeError, ValueError, StopIteration):
        return False
