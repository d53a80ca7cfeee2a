"""
Rajchgot codes: the exponents of the lead term among those of the greatest degree.

For Grothendieck polynomials this is a theorem of O. Pechenik, D. Speyer and A. Weigandt, and for
Lascoux polynomials one of J. Pan and T. Yu.
"""

from __future__ import annotations

from bisect import bisect, insort
from collections.abc import Sequence

from .. import progress


def of_permutation(w: Sequence[int]) -> tuple[int, ...]:
    """For each place, count the later values outside a longest increasing run that starts there."""
    # This is patience sorting from the right. The entry k of the list is minus the greatest value
    # with which an increasing subsequence of the length k + 1 starts.
    starts: list[int] = []
    code = []
    for later, value in enumerate(reversed(w)):
        longest_after = bisect(starts, -value)
        starts[longest_after : longest_after + 1] = [-value]
        code.append(later - longest_after)
    return tuple(reversed(code))


def of_composition(alpha: Sequence[int]) -> tuple[int, ...]:
    """Add to each part the number of the later lowered parts that exceed it."""
    # From the right, a part is lowered until it is 0 or differs from all later lowered parts.
    lowered: list[int] = []
    code = []
    for part in reversed(alpha):
        progress.step()
        at_most = bisect(lowered, part)
        code.append(part + len(lowered) - at_most)
        value = part
        while at_most and lowered[at_most - 1] == value:
            value -= 1
            at_most -= 1
        if value:
            insort(lowered, value)
    return tuple(reversed(code))
