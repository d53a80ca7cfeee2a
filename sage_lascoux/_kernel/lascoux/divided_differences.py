"""
The divided difference operators, and the polynomials that they build from a monomial.

With deg z = 1 and deg beta = -1 these polynomials are homogeneous, so beta is not stored.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache

from .. import budget
from ..arithmetic import terms
from ..arithmetic.terms import Terms
from ..compiled import box
from . import branching_rule

#: An operator f -> (p f - q s(f)) / (1 - y/x), where x = z_i, y = z_{i+1} and s exchanges them:
#: the monomials of p and of q, each as the exponents of x, y and beta.
Rule = tuple[tuple[tuple[int, int, int], ...], tuple[tuple[int, int, int], ...]]

LASCOUX: Rule = (((0, 0, 0), (0, 1, 1)), ((-1, 1, 0), (0, 1, 1)))
ATOM: Rule = (((-1, 1, 0), (0, 1, 1)), ((-1, 1, 0), (0, 1, 1)))
#: The divided difference of (1 + beta y) f.
GROTHENDIECK: Rule = (((-1, 0, 0), (-1, 1, 1)), ((-1, 0, 0), (0, 0, 1)))
DIVIDED_DIFFERENCE: Rule = (((-1, 0, 0),), ((-1, 0, 0),))

# A box pays past a few terms, if it has at most so many places for each: for one operator, or more.
_FEW, _SPARSEST = 200, (4, 12)


def at_beta_zero(rule: Rule) -> Rule:
    """Return the classical operator that ``rule`` deforms."""
    plain, swapped = (tuple(m for m in monomials if not m[2]) for monomials in rule)
    return plain, swapped


@lru_cache(maxsize=1024)
def shifts(rule: Rule, low: int, width: int) -> tuple[tuple[int, ...], ...]:
    """Return the keys of the monomials of ``rule``, when x is the field at the bit ``low``."""
    return tuple(
        tuple((x << low) + (y << low + width) for x, y, _ in monomials) for monomials in rule
    )


def apply(rule: Rule, f: Terms, i: int, width: int) -> Terms:
    """Apply ``rule`` to z_i and z_{i+1}."""
    low = (i - 1) * width
    return terms.exchange(f, low, width, *shifts(rule, low, width))


def apply_word(rule: Rule, f: Terms, word: Sequence[int], width: int) -> Terms:
    """Apply ``rule`` at each index of ``word``, the first one first; on a box once that pays."""
    sides: list[int] = []
    for done, i in enumerate(word):
        if type(f) is not dict and len(f) > _FEW:
            sides = sides or _sides(f, word[done:], width)
            most = _SPARSEST[len(word) - done > 1] * len(f)
            if terms.fits_box(sides, width, min(most, 2 * budget.terms)):
                with suppress(OverflowError):
                    dense = box.Box(sides, width)
                    dense.fill(f)
                    dense.exchange(rule, word[done:])
                    return dense.terms()
        f = apply(rule, f, i, width)
    return f


def _sides(f: Terms, word: Sequence[int], width: int) -> list[int]:
    """Return a box for all the images of ``f``. No operator raises the greater of its exponents."""
    sides = [degree + 1 for degree in terms.degrees(f, width)]
    sides += [1] * (max(word) + 1 - len(sides))
    for i in [*sorted(set(word)), *sorted(set(word), reverse=True)]:
        sides[i - 1] = sides[i] = max(sides[i - 1], sides[i])
    return sides


def sorting_word(alpha: Sequence[int]) -> list[int]:
    """
    Return indices of operators that take the sorted ``alpha`` to ``alpha``, the first one first.

    It brings alpha_1 to its place, then alpha_2, and so on. Of the orders that were profiled,
    this one has the fewest terms along the way.
    """
    word: list[int] = []
    for k, part in enumerate(alpha):
        word.extend(range(k + sum(other > part for other in alpha[k + 1 :]), k, -1))
    return word


def places_by_size(alpha: Sequence[int]) -> tuple[int, ...]:
    """Return the places, from 0, of the parts in decreasing order; equal parts keep their order."""
    return tuple(sorted(range(len(alpha)), key=alpha.__getitem__, reverse=True))


@lru_cache(maxsize=1024)
def narrow_word(places: tuple[int, ...]) -> tuple[int, ...]:
    """Return a sorting word that finishes with z_1, ..., z_k before it touches z_{k+1}."""
    word: list[int] = []
    for k, place in enumerate(places):
        word.extend(range(k, k - sum(other > place for other in places[:k]), -1))
    return tuple(word)


def build(rule: Rule, alpha: Sequence[int]) -> tuple[Terms, int]:
    """Return the polynomial that ``rule`` makes for ``alpha``, and the width of its fields."""
    width = terms.width_for(max(alpha, default=0))
    shape = sorted(alpha, reverse=True)
    if len(alpha) * width <= terms.KEY_BITS:
        monomial = terms.from_dict({terms.pack(shape, width): 1})
        return apply_word(rule, monomial, sorting_word(alpha), width), width
    # The variables will not all fit a machine word. They join as late as they can, so that a
    # hopeless case meets the limit while still compiled.
    f, joined = terms.from_dict({0: 1}), 0
    for i in narrow_word(places_by_size(alpha)):
        if i >= joined:
            f = terms.combine([(f, terms.pack(shape[joined : i + 1], width) << width * joined, 1)])
            joined = i + 1
        f = apply(rule, f, i, width)
    return terms.combine([(f, terms.pack(shape[joined:], width) << width * joined, 1)]), width


def of_kind(kind: branching_rule.Kind) -> Rule:
    """Return the operator that builds these polynomials."""
    rule = ATOM if kind.atom else LASCOUX
    return rule if kind.has_beta else at_beta_zero(rule)


def fastest(kind: branching_rule.Kind, alpha: Sequence[int]) -> tuple[Terms, int]:
    """Return what ``build`` does: by branching if a box can hold it, and else by the operators."""
    width = terms.width_for(max(alpha, default=0))
    index = terms.from_dict({terms.pack(alpha, width): 1})
    if terms.fits_box(branching_rule.sides(index, width), width, 4 * budget.terms):
        return branching_rule.expand(index, width, kind), width
    return build(of_kind(kind), alpha)


def check_size(alpha: Sequence[int], atom: bool, has_beta: bool = True) -> None:
    """Refuse at once an ``alpha`` whose polynomial is sure to be too large."""
    if has_beta:
        # The ground state alone weighs z^alpha times, for each i, a factor 1 + beta z_i for each
        # distinct later part that is greater than alpha_i.
        bound, later = 1, set()
        for part in reversed(alpha):
            later.add(part)
            bound *= 1 + sum(other > part for other in later)
            budget.check(bound, "this polynomial")
    if not atom:
        # Pair off places i < j with alpha_i < alpha_j. Moving any amount up to the difference from
        # j to i, in each pair independently, gives an exponent of the key polynomial.
        bound, free = 1, list(alpha)
        while len(free) > 1:
            part, least = free.pop(), min(free)
            if least < part:
                free.remove(least)
                bound *= part - least + 1
                budget.check(bound, "this polynomial")
