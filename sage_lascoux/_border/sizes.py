"""
Sums and products of Sage polynomials, within the budget.

Singular ends the process when its memory runs out, so their sizes are checked beforehand.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from math import prod

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._kernel import budget, interrupts, progress
from . import rings
from .aliases import Ring, RingElement

_WHAT = "a polynomial in this computation"

#: Singular multiplies this many pairs of terms in a fraction of a second, and divides polynomials
#: with this product of sizes in as long. An interrupt has to wait for one such step.
_PAIRS_IN_A_STEP = 2_000_000
#: A product is made without any checks if its factors have at most this product of sizes.
_SMALL_PRODUCT = 1000
#: Singular passes over so many terms of a remainder in the time for one product of two terms.
_SCANS_PER_PAIR = 100
#: A long number, or a polynomial in one variable, counts as one term for every so many bytes.
_BYTES_PER_TERM = 32
_WORD_BYTES = 8
#: A product of two long values takes the room of so many copies of its result.
_WORKING_COPIES = 8
#: Arithmetic on a fraction with more bytes than this takes milliseconds.
_SHORT_POWER_BYTES = 1 << 13
_only_short_powers = ContextVar("only_short_powers", default=False)


def size(f: RingElement) -> int:
    """Return the number of terms of a polynomial or a fraction, and 1 for anything else."""
    ring = f.parent()
    if rings.is_multivariate(ring):
        return f.number_of_terms()
    if rings.is_fraction_field(ring):
        return max(size(f.numerator()), size(f.denominator()))
    return 1


def _bytes_of_power(x: RingElement, exponent: int) -> int:
    """Return about the bytes of a power of a number, or of a polynomial in one variable."""
    ring = x.parent()
    if ring is ZZ or ring is QQ:
        bits = max(x.numerator().nbits() - 1, 0) + x.denominator().nbits() - 1
        return exponent * int(bits) // 8
    if rings.is_fraction_field(ring):
        return _bytes_of_power(x.numerator(), exponent) + _bytes_of_power(x.denominator(), exponent)
    if rings.is_laurent(ring) and hasattr(x, "polynomial_construction"):
        polynomial, _ = x.polynomial_construction()
        return _bytes_of_power(polynomial, exponent)
    if not (rings.is_polynomial_ring(ring) and x):
        return 0
    if rings.is_multivariate(ring):
        return _bytes_of_power(x.lc(), exponent)
    each = _bytes_of_power(x.leading_coefficient(), exponent)
    # Such a polynomial has a word for each degree, even where its coefficient is 0.
    words = 1 if ring.is_sparse() else exponent * int(x.degree()) + 1
    is_one_term = not x.truncate(x.degree())
    if is_one_term or ring.characteristic():
        return _WORD_BYTES * words + each
    # A binomial coefficient has about as many bits as the exponent.
    return _WORD_BYTES * words + (exponent + 1) * (each + exponent // 8)


class LongPowerError(Exception):
    """Inside ``short_powers``, a computation needs a long power of one of its values."""


@contextmanager
def short_powers() -> Iterator[None]:
    """Stop work at its first long power, for a caller that has another way to do it."""
    token = _only_short_powers.set(True)
    try:
        yield
    finally:
        _only_short_powers.reset(token)


def check_power(x: RingElement, exponent: int, copies: int = 1) -> None:
    """Refuse a power, or so many of its size, before GMP or FLINT runs out of memory."""
    size = _bytes_of_power(x, exponent)
    if size > _SHORT_POWER_BYTES and _only_short_powers.get():
        raise LongPowerError
    if size * max(copies, _WORKING_COPIES) > budget.memory():
        raise budget.exceeded(f"a power of one of these values, with the exponent {exponent},")


def held(x: RingElement) -> int:
    """Return what a stored value counts as, in terms: its ``size``, or more if it is long."""
    if type(x) is int:
        return 1 + x.bit_length() // (8 * _BYTES_PER_TERM)
    if rings.is_multivariate(x.parent()):
        return x.number_of_terms()
    return size(x) + _bytes_of_power(x, 1) // _BYTES_PER_TERM


def check(count: int, ring: Ring, what: str = _WHAT) -> None:
    """Refuse so many terms in ``ring``, whose terms are larger if it has many generators."""
    cost = max(len(rings.tower(ring).names) // rings.GENERATORS_PER_TERM, 1)
    budget.check(count * cost, what)


@contextmanager
def exponents_checked(remedy: str = "") -> Iterator[None]:
    """Turn the overflow of an exponent in Sage's arithmetic into the package's error."""
    try:
        yield
    except OverflowError as error:
        raise ValueError(
            f"an exponent is too large for Sage's polynomials: {error}{remedy}"
        ) from None


def _least_size(factors: Sequence[RingElement]) -> int:
    """
    Return a lower bound on the terms of a product over an integral domain.

    As polynomials in the variables that only one of them has, the factors cannot cancel.
    """
    supports = [{k for k, d in enumerate(f.degrees()) if d} for f in factors]
    uses = Counter(k for support in supports for k in support)
    private = [[k for k in support if uses[k] == 1] for support in supports]
    return prod(
        len({tuple(e[k] for k in places) for e in f.exponents()})
        for f, places in zip(factors, private)
    )


def times(f: RingElement, g: RingElement, what: str = _WHAT) -> RingElement:
    """Multiply in parts, each of which is small enough to be held, and quick."""
    if size(g) <= 1 or size(f) <= 1:
        return f * g
    ring = f.parent()
    if size(f) < size(g):
        f, g = g, f
    most_pairs = min(budget.terms, _PAIRS_IN_A_STEP)
    if not rings.is_multivariate(ring) or size(f) * size(g) <= most_pairs:
        result = f * g
        check(size(result), ring, what)
        return result
    items = list(g.dict().items())
    step = max(most_pairs // size(f), 1)
    parts = (f * ring(dict(items[k : k + step])) for k in range(0, len(items), step))
    return total(parts, ring, what)


def product(factors: Sequence[RingElement], ring: Ring, what: str = _WHAT) -> RingElement:
    """Return the product of elements of ``ring``."""
    is_small = prod(size(f) for f in factors) <= _SMALL_PRODUCT
    if rings.is_fraction_field(ring) and not is_small:
        above = product([f.numerator() for f in factors], ring.ring(), what)
        below = product([f.denominator() for f in factors], ring.ring(), what)
        return ring(above) / below
    progress.step()
    with exponents_checked():
        if is_small:
            return prod(factors, start=ring.one())
        if ring.base_ring().is_integral_domain():
            check(_least_size(factors), ring, what)
        result = ring.one()
        for f in factors:
            result = times(result, f, what)
        return result


def power(f: RingElement, exponent: int) -> RingElement:
    """Return a nonnegative power of an element of any ring."""
    if exponent > 1:
        check_power(f, exponent)
    if exponent > 1 and size(f) > 1:
        budget.check(exponent, _WHAT)
        return product([f] * exponent, f.parent())
    return f**exponent


def is_long_division(f: RingElement, g: RingElement) -> bool:
    """Tell whether an interrupt might wait too long for Sage to divide ``f`` by ``g``."""
    # Singular may pass over the whole remainder for each term of the quotient.
    return size(g) > 1 and size(f) * max(size(g), size(f) // _SCANS_PER_PAIR) > _PAIRS_IN_A_STEP


def exact_quotient(f: RingElement, g: RingElement) -> RingElement:
    """Return the quotient of two polynomials, of which the second divides the first."""
    return interrupts.apart(lambda: f // g, is_long_division(f, g))


def total(summands: Iterable[RingElement], ring: Ring, what: str = _WHAT) -> RingElement:
    """Return the sum of elements of ``ring``."""
    result = ring.zero()
    for f in summands:
        result += f
        check(size(result), ring, what)
    return result
