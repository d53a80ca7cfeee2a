"""Real numbers that are known exactly but need not be rational, such as sqrt(2) and pi."""

from __future__ import annotations

from math import isfinite

from sage.rings.infinity import InfinityRing
from sage.rings.rational_field import QQ
from sage.structure.element import InfinityElement

from . import arguments, exactness, reader, rings
from .aliases import Enclosure, RealNumber, RingElement

#: A number is first enclosed with so many bits.
FIRST_BITS = 64
#: One that still looks like 0 with so many is tested for being 0.
_MOST_BITS = 1 << 12
#: The relative error that rounding up may make.
_TOLERANCE = 2.0**-40


def enclosure(x: RealNumber, bits: int) -> Enclosure:
    """Return an interval that holds ``x``, computed with so many bits."""
    from sage.rings.real_mpfi import RealIntervalField

    return RealIntervalField(bits)(x)


def read(value: RingElement, name: str) -> RealNumber:
    """Return an exact real number, in ``QQ`` if it is known to lie there. A float is exact."""
    ring = value.parent()
    if ring is QQ:
        return value
    if rings.is_symbolic(ring) and value.is_numeric():
        return read(reader.element(value.pyobject(), name), name)
    if rings.is_real_floats(ring) and isfinite(value):
        return QQ(value.as_integer_ratio())
    if rings.is_symbolic(ring):
        is_exact = not (value.variables() or exactness.inexact_rings(value))
    elif isinstance(value, InfinityElement) or ring is InfinityRing:
        is_exact = False
    else:
        is_exact = ring.is_exact() or rings.is_plain(ring)
        is_exact = is_exact and ring.characteristic() == 0
        if is_exact and value in QQ:
            return reader.convert(value, QQ)
    if is_exact and (ring.is_exact() or rings.is_symbolic(ring)):
        try:
            if enclosure(value, FIRST_BITS).absolute_diameter() < float("inf"):
                return value
        except (TypeError, ValueError, NotImplementedError):
            pass
    raise TypeError(
        "a random choice needs rational values, or real ones that are exact, "
        f"but {name} has {arguments.brief(value)}"
    )


def is_rational(x: RealNumber) -> bool:
    """Tell whether ``read`` has found a number to be rational."""
    return x.parent() is QQ


def floor(x: RealNumber) -> int:
    """Return the greatest integer that is at most ``x``."""
    if QQ.has_coerce_map_from(x.parent()):
        return int(x.floor())
    bits = FIRST_BITS
    while enclosure(x, bits).absolute_diameter() >= 1:
        bits *= 2
    candidate = enclosure(x, bits).upper().floor()
    return int(candidate if rounded_up(read(x - candidate, "a chance")) >= 0 else candidate - 1)


def rounded_up(x: RealNumber) -> RealNumber:
    """Return a rational number that is at least ``x``, has its sign, and is very near it."""
    if is_rational(x):
        return x
    bits = FIRST_BITS
    while bits <= _MOST_BITS:
        interval = enclosure(x, bits)
        if not interval.contains_zero() and interval.relative_diameter() < _TOLERANCE:
            return interval.upper().exact_rational()
        bits *= 2
    if x.is_zero():
        return QQ.zero()
    raise ValueError(f"cannot tell whether {arguments.brief(x)} is 0: simplify it")
