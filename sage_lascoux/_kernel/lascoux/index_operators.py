"""
The Demazure-Lascoux operators on linear combinations of Lascoux polynomials or atoms.

An operator takes a basis element to at most two others, so no monomials are needed. The keys of
the packed terms here are indices.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from .. import budget
from ..arithmetic import terms
from ..arithmetic.terms import Terms
from . import divided_differences

if TYPE_CHECKING:
    from ..arithmetic.exact import Exact


def _add_image(total: Exact, f: Exact, i: int, width: int, on_atoms: bool, by_atom: bool) -> None:
    """
    Add to ``total`` the image of ``f`` under the operator i, or ``by_atom`` its atom operator.

    The image of a basis element is a multiple of itself, plus, if its parts i and i + 1 descend,
    the element with those two parts exchanged.
    """
    # These are the multiples under the atom operator, which is the other one minus the identity.
    if on_atoms:
        descent = 0
        level = 0
        ascent = -1
    else:
        descent = -1
        level = 0
        ascent = 0
    if not by_atom:
        descent += 1
        level += 1
        ascent += 1
    low = (i - 1) * width
    mask = (1 << width) - 1
    high = low + width
    step = mask << low
    for key, coefficient in f.items():
        drop = (key >> low & mask) - (key >> high & mask)
        if drop > 0:
            image = key + drop * step
            total[image] = total.get(image, 0) + coefficient
            factor = descent
        elif drop < 0:
            factor = ascent
        else:
            factor = level
        if factor:
            total[key] = total.get(key, 0) + factor * coefficient
    budget.check(budget.OBJECT_COST * len(total), "this linear combination")


def _nonzero(f: Exact) -> Terms:
    return terms.from_dict({key: coefficient for key, coefficient in f.items() if coefficient})


def act(f: Terms, i: int, width: int, on_atoms: bool, by_atom: bool) -> Terms:
    """Apply the operator i, or its atom operator, to a combination of polynomials or of atoms."""
    total: Exact = {}
    _add_image(total, terms.to_dict(f), i, width, on_atoms, by_atom)
    return _nonzero(total)


def least_below(alpha: Sequence[int]) -> int:
    """
    Return a lower bound on the size of the interval below ``alpha``.

    From the right, each part not met before may change places with any greater value after it.
    """
    bound = 1
    later = set()
    for part in reversed(alpha):
        if part not in later:
            later.add(part)
            bound *= 1 + sum(1 for other in later if other > part)
    return bound


def change_basis(f: Terms, width: int, from_atoms: bool) -> Terms:
    """
    Write Lascoux polynomials in atoms, or atoms in Lascoux polynomials.

    Each element is built from its partition, with its operators acting on the other basis. For
    one polynomial this walks its Bruhat interval. Words that end alike share the work.
    """
    # Each combination waits under the word of the operators that it still needs.
    waiting: dict[tuple[int, ...], Exact] = {(): {}}
    for key, coefficient in terms.to_dict(f).items():
        alpha = terms.unpack(key, width)
        if len(f) == 1 and not from_atoms:
            budget.check(budget.OBJECT_COST * least_below(alpha), "this linear combination")
        word = divided_differences.narrow_word(divided_differences.places_by_size(alpha))
        partition = terms.pack(sorted(alpha, reverse=True), width)
        waiting.setdefault(word, {})[partition] = coefficient
    longest = max(len(word) for word in waiting)
    for length in range(longest, 0, -1):
        for word in [word for word in waiting if len(word) == length]:
            total = waiting.setdefault(word[1:], {})
            _add_image(total, waiting.pop(word), word[0], width, not from_atoms, from_atoms)
    return _nonzero(waiting[()])


def interval(alpha: Sequence[int]) -> list[tuple[int, ...]]:
    """Return the rearrangements of ``alpha`` that are at most ``alpha`` in Bruhat order."""
    width = terms.width_for(max(alpha, default=0))
    atoms = change_basis({terms.pack(alpha, width): 1}, width, from_atoms=False)
    indices, _ = terms.arrays(atoms, [width] * len(alpha))
    return [tuple(row) for row in indices.tolist()]
