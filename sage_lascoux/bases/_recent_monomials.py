"""
The monomials of the last few results, in a cache of bounded size.

A product or a change of basis passes through monomials, and the next step often needs the same ones
again, as in ``At(x * y)``. They can be a hundred times more than the terms of the result, so an
element does not keep them. It keeps a *ticket*, under which they are found for a while.
"""

from __future__ import annotations

from itertools import count
from typing import NamedTuple

from .._border.combination import Combination

#: The cache holds at most so many results, with so many packed terms of 16 bytes in all.
MOST_RESULTS = 8
MOST_TERMS = 1_000_000
#: A term outside machine words takes the memory of about this many packed ones.
_EXACT_COST = 8


class _Entry(NamedTuple):
    monomials: Combination
    cost: int


_tickets = count()
_kept: dict[int, _Entry] = {}


def keep(monomials: Combination) -> int:
    """Keep these monomials, if they fit, at the cost of the oldest ones. Return their ticket."""
    ticket = next(_tickets)
    cost = sum(len(f) * (_EXACT_COST if type(f) is dict else 1) for f in monomials.pieces.values())
    if cost > MOST_TERMS:
        return ticket
    entries = list(_kept.items())
    held = sum(entry.cost for _, entry in entries)
    for old, entry in entries:
        if held + cost <= MOST_TERMS and len(_kept) < MOST_RESULTS:
            break
        _kept.pop(old, None)
        held -= entry.cost
    _kept[ticket] = _Entry(monomials, cost)
    return ticket


def find(ticket: int | None) -> Combination | None:
    """Return the monomials of a ticket, if they are still kept."""
    entry = None if ticket is None else _kept.get(ticket)
    return None if entry is None else entry.monomials


def clear() -> None:
    """Empty the cache."""
    _kept.clear()
