"""
Sums and products of Sage polynomials, within the budget.

Singular ends the process when its memory runs out, so their sizes are checked beforehand.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from math import prod
from typing import Any

from .._kernel import budget, interrupts, progress
from . import rings

_WHAT = "a polynomial in this computation"

#: Singular multiplies this many pairs of terms in a fraction of a second, and divides polynomials
#: with this product of sizes in as long. An interrupt has to wait for one such step.
_PAIRS_IN_A_STEP = 2_000_000


def size(f: Any) -> int:
    """Return the number of terms of a polynomial or a fraction, and 1 for anything else."""
    ring = f.parent()
    if rings.is_multivariate(ring):
        return f.number_of_terms()
    return max(size(f.numerator()), size(f.denominator())) if rings.is_fraction_field(ring) else 1


def check(count: int, ring: Any, what: str = _WHAT) -> None:
    """Refuse so many terms in ``ring``. A term counts once for every 32 generators."""
    budget.check(count * max(len(rings.tower(ring)[1]) // 32, 1), what)


@contextmanager
def exponents_checked(remedy: str = "") -> Iterator[None]:
    """Turn the overflow of an exponent in Sage's arithmetic into the package's error."""
    try:
        yield
    except OverflowError as error:
        raise ValueError(
            f"an exponent is too large for Sage's polynomials: {error}{remedy}"
        ) from None


def _least_size(factors: Sequence[Any]) -> int:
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


def times(f: Any, g: Any, what: str = _WHAT) -> Any:
    """Multiply in parts, each of which is small enough to be held, and quick."""
    if size(g) <= 1 or size(f) <= 1:
        return f * g
    ring = f.parent()
    f, g = (f, g) if size(f) >= size(g) else (g, f)
    most_pairs = min(budget.terms, _PAIRS_IN_A_STEP)
    if not rings.is_multivariate(ring) or size(f) * size(g) <= most_pairs:
        result = f * g
        check(size(result), ring, what)
        return result
    items, step = list(g.dict().items()), max(most_pairs // size(f), 1)
    parts = (f * ring(dict(items[k : k + step])) for k in range(0, len(items), step))
    return total(parts, ring, what)


def product(factors: Sequence[Any], ring: Any, what: str = _WHAT) -> Any:
    """Return the product of elements of ``ring``."""
    if rings.is_fraction_field(ring) and prod(map(size, factors)) > 1000:
        above = product([f.numerator() for f in factors], ring.ring(), what)
        return ring(above) / product([f.denominator() for f in factors], ring.ring(), what)
    progress.step()
    with exponents_checked():
        if prod(map(size, factors)) <= 1000:
            return prod(factors, start=ring.one())
        if ring.base_ring().is_integral_domain():
            check(_least_size(factors), ring, what)
        result = ring.one()
        for f in factors:
            result = times(result, f, what)
        return result


def power(f: Any, exponent: int) -> Any:
    """Return a nonnegative power of an element of any ring."""
    if exponent > 1 and size(f) > 1:
        return product([f] * exponent, f.parent())
    return f**exponent


def is_long_division(f: Any, g: Any) -> bool:
    """Tell whether an interrupt might wait too long for Sage to divide ``f`` by ``g``."""
    # Singular may pass over the whole remainder for each term of the quotient.
    return size(g) > 1 and size(f) * max(size(g), size(f) // 100) > _PAIRS_IN_A_STEP


def exact_quotient(f: Any, g: Any) -> Any:
    """Return the quotient of two polynomials, of which the second divides the first."""
    return interrupts.apart(lambda: f // g, is_long_division(f, g))


def total(summands: Iterable[Any], ring: Any, what: str = _WHAT) -> Any:
    """Return the sum of elements of ``ring``."""
    result = ring.zero()
    for f in summands:
        result += f
        check(size(result), ring, what)
    return result
