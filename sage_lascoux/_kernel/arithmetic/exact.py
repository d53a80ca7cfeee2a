"""
The exact path of ``terms.py``, whose functions of the same names say what these do.

A polynomial is a dict from keys of any size to nonzero coefficients. The coefficients are integers
of any size, or elements of any ring.
"""

from __future__ import annotations

import heapq
from collections.abc import Callable, Iterable

from .. import budget
from ..aliases import Coefficient

Exact = dict[int, Coefficient]


def combine(summands: Iterable[tuple[Exact, int, Coefficient]]) -> Exact:
    """Return the sum of ``factor * t^shift * f`` over the triples ``(f, shift, factor)``."""
    total: Exact = {}
    for f, shift, factor in summands:
        _add(total, f, shift, factor)
        budget.check(len(total))
    return total


def _add(total: Exact, f: Exact, shift: int, factor: Coefficient) -> None:
    """Add ``factor * t^shift * f`` to ``total``, in place."""
    for key, coefficient in f.items():
        key += shift
        value = total.get(key, 0) + factor * coefficient
        if value:
            total[key] = value
        else:
            total.pop(key, None)


def exchange(
    f: Exact, low: int, width: int, plain: tuple[int, ...], swapped: tuple[int, ...]
) -> Exact:
    """See ``terms.exchange``."""
    mask = (1 << width) - 1
    # Moving one unit from the exponent of x to that of y adds this to a key.
    period = mask << low
    other = {}
    for key, coefficient in f.items():
        of_x = (key >> low) & mask
        of_y = (key >> (low + width)) & mask
        other[key + period * (of_x - of_y)] = coefficient
    jumps: Exact = {}
    for shift in plain:
        _add(jumps, f, shift, 1)
    for shift in swapped:
        _add(jumps, other, shift, -1)

    # Dividing by 1 - t^period is a running sum along each class of keys modulo the period.
    result: Exact = {}
    running: dict[int, tuple[int, Coefficient]] = {}
    for key in sorted(jumps):
        line = key % period
        start, value = running.pop(line, (key, 0))
        budget.check(len(result) + (key - start) // period)
        for between in range(start, key, period):
            result[between] = value
        value = value + jumps[key]
        if value:
            running[line] = key, value
    return result


def degree(key: int, width: int) -> int:
    """Return the sum of the exponents in ``key``."""
    total = 0
    mask = (1 << width) - 1
    while key:
        total += key & mask
        key >>= width
    return total


def eliminate(f: Exact, width: int, element: Callable[[int], Exact]) -> Exact:
    """See ``terms.eliminate``."""
    remainder = dict(f)
    # A sorted list is a heap. Its least entry belongs to the lead term.
    heap = sorted((degree(key, width), -key) for key in f)
    result: Exact = {}
    while heap:
        _, negated_key = heapq.heappop(heap)
        lead = -negated_key
        factor = remainder[lead]
        if not factor:
            continue
        result[lead] = factor
        for key, coefficient in element(lead).items():
            if key not in remainder:
                heapq.heappush(heap, (degree(key, width), -key))
            remainder[key] = remainder.get(key, 0) - factor * coefficient
        budget.check(len(remainder))
    return result
