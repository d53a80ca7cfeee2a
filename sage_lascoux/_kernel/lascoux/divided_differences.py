"""
The divided difference operators, and the polynomials that they build from a monomial.

With deg z = 1 and deg beta = -1 these polynomials are homogeneous, so beta is not stored.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from .. import budget
from ..arithmetic import terms
from ..arithmetic.terms import Terms
from ..compiled import box
from . import branching_rule


class Monomial(NamedTuple):
    """The exponents of a monomial in x = z_i, y = z_{i+1} and beta."""

    x: int
    y: int
    beta: int


class Rule(NamedTuple):
    """
    The operator f -> (p f - q s(f)) / (1 - y/x), where s exchanges x and y.

    ``plain`` lists the monomials of p, and ``swapped`` those of q.
    """

    plain: tuple[Monomial, ...]
    swapped: tuple[Monomial, ...]


_ONE = Monomial(0, 0, 0)
_BETA = Monomial(0, 0, 1)
_BETA_Y = Monomial(0, 1, 1)
_ONE_OVER_X = Monomial(-1, 0, 0)
_Y_OVER_X = Monomial(-1, 1, 0)
_BETA_Y_OVER_X = Monomial(-1, 1, 1)

#: The Demazure-Lascoux operator, which is the divided difference of x (1 + beta y) f.
LASCOUX = Rule(plain=(_ONE, _BETA_Y), swapped=(_Y_OVER_X, _BETA_Y))
#: That operator minus the identity.
ATOM = Rule(plain=(_Y_OVER_X, _BETA_Y), swapped=(_Y_OVER_X, _BETA_Y))
#: The divided difference of (1 + beta y) f.
GROTHENDIECK = Rule(plain=(_ONE_OVER_X, _BETA_Y_OVER_X), swapped=(_ONE_OVER_X, _BETA))
DIVIDED_DIFFERENCE = Rule(plain=(_ONE_OVER_X,), swapped=(_ONE_OVER_X,))

#: A box pays for a polynomial with more terms than this,
_FEW_TERMS = 200
#: if it has at most so many places for each term. It may have more if it serves several operators.
_PLACES_FOR_ONE = 4
_PLACES_FOR_SEVERAL = 12


def at_beta_zero(rule: Rule) -> Rule:
    """Return the classical operator that ``rule`` deforms."""
    plain = tuple(monomial for monomial in rule.plain if not monomial.beta)
    swapped = tuple(monomial for monomial in rule.swapped if not monomial.beta)
    return Rule(plain, swapped)


@lru_cache(maxsize=1024)
def shifts(rule: Rule, low: int, width: int) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """Return the keys of the monomials of p and of q, when x is the field at the bit ``low``."""

    def key(monomial: Monomial) -> int:
        return (monomial.x << low) + (monomial.y << (low + width))

    return tuple(map(key, rule.plain)), tuple(map(key, rule.swapped))


def apply(rule: Rule, f: Terms, i: int, width: int) -> Terms:
    """Apply ``rule`` to z_i and z_{i+1}."""
    low = (i - 1) * width
    return terms.exchange(f, low, width, *shifts(rule, low, width))


def apply_word(rule: Rule, f: Terms, word: Sequence[int], width: int) -> Terms:
    """Apply ``rule`` at each index of ``word``, the first one first; on a box once that pays."""
    sides: list[int] = []
    for done, i in enumerate(word):
        if type(f) is not dict and len(f) > _FEW_TERMS:
            sides = sides or _sides(f, word[done:], width)
            is_last = done == len(word) - 1
            most = (_PLACES_FOR_ONE if is_last else _PLACES_FOR_SEVERAL) * len(f)
            # An operator needs two boxes, one to read and one to write.
            if terms.fits_box(sides, width, min(most, terms.PLACES // 2 * budget.terms)):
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
    # Going up the indices and down again spreads the greatest side over each run of them.
    indices = sorted(set(word))
    for i in indices + indices[::-1]:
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
        greater_later = sum(1 for other in alpha[k + 1 :] if other > part)
        word.extend(range(k + greater_later, k, -1))
    return word


def places_by_size(alpha: Sequence[int]) -> tuple[int, ...]:
    """Return the places, from 0, of the parts in decreasing order; equal parts keep their order."""
    return tuple(sorted(range(len(alpha)), key=alpha.__getitem__, reverse=True))


@lru_cache(maxsize=1024)
def narrow_word(places: tuple[int, ...]) -> tuple[int, ...]:
    """Return a sorting word that finishes with z_1, ..., z_k before it touches z_{k+1}."""
    word: list[int] = []
    for k, place in enumerate(places):
        inversions = sum(1 for other in places[:k] if other > place)
        word.extend(range(k, k - inversions, -1))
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
    def times_variables(f: Terms, start: int, stop: int) -> Terms:
        key = terms.pack(shape[start:stop], width) << (width * start)
        return terms.combine([(f, key, 1)])

    f = terms.from_dict({0: 1})
    joined = 0
    for i in narrow_word(places_by_size(alpha)):
        if i >= joined:
            f = times_variables(f, joined, i + 1)
            joined = i + 1
        f = apply(rule, f, i, width)
    return times_variables(f, joined, len(shape)), width


def of_variant(variant: branching_rule.Variant) -> Rule:
    """Return the operator that builds these polynomials."""
    rule = ATOM if variant.atom else LASCOUX
    return rule if variant.has_beta else at_beta_zero(rule)


def fastest(variant: branching_rule.Variant, alpha: Sequence[int]) -> tuple[Terms, int]:
    """Return what ``build`` does: by branching if a box can hold it, and else by the operators."""
    width = terms.width_for(max(alpha, default=0))
    index = terms.from_dict({terms.pack(alpha, width): 1})
    if terms.fits_box(branching_rule.sides(index, width), width, terms.PLACES * budget.terms):
        return branching_rule.expand(index, width, variant), width
    return build(of_variant(variant), alpha)


def check_size(alpha: Sequence[int], atom: bool, has_beta: bool = True) -> None:
    """Refuse at once an ``alpha`` whose polynomial is sure to be too large."""
    if has_beta:
        # The ground state alone weighs z^alpha times, for each i, a factor 1 + beta z_i for each
        # distinct later part that is greater than alpha_i.
        bound = 1
        later = set()
        for part in reversed(alpha):
            later.add(part)
            bound *= 1 + sum(1 for other in later if other > part)
            budget.check(bound, "this polynomial")
    if not atom:
        # Pair off places i < j with alpha_i < alpha_j. Moving any amount up to the difference from
        # j to i, in each pair independently, gives an exponent of the key polynomial.
        bound = 1
        free = list(alpha)
        while len(free) > 1:
            part = free.pop()
            least = min(free)
            if least < part:
                free.remove(least)
                bound *= part - least + 1
                budget.check(bound, "this polynomial")
