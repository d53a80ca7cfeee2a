"""
A linear combination over any base ring, as homogeneous pieces of packed terms.

The kernel stores no beta. A piece of grade g is a sum of terms c beta^(|alpha| - g) B_alpha, and
since every basis is homogeneous, it stays a piece of grade g in any other basis.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import zip_longest
from math import lcm
from typing import Any, NamedTuple

from .._kernel.arithmetic import terms
from .._kernel.arithmetic.terms import Terms
from .unrounded import Symbols

#: The grade of a piece, and a further factor that only inexact rings have.
Label = tuple[int, Symbols]


def _collected(summands: Iterable[tuple[Label, Terms, Any]]) -> dict[Label, Terms]:
    groups: dict[Label, list[tuple[Terms, int, Any]]] = {}
    for label, f, factor in summands:
        groups.setdefault(label, []).append((f, 0, factor))
    return {label: f for label, group in groups.items() if len(f := terms.combine(group))}


class Combination(NamedTuple):
    """Nonzero pieces over one denominator, keyed by the codes of a basis in fields of one width."""

    pieces: dict[Label, Terms]
    denominator: int
    width: int

    def size(self) -> int:
        """Return the number of terms in all pieces."""
        return sum(map(len, self.pieces.values()))

    def degrees(self) -> list[int]:
        """Return the greatest entry at each place of the codes, up to the last that is not 0."""
        each = [terms.degrees(f, self.width) for f in self.pieces.values()]
        return each[0] if len(each) == 1 else list(map(max, zip_longest(*each, fillvalue=0)))

    def map(self, rule: Callable[[Terms], Terms], lowering: int = 0) -> Combination:
        """Return the image under a linear map that lowers the degree by ``lowering``."""
        pieces = {
            (grade - lowering, symbols): image
            for (grade, symbols), f in self.pieces.items()
            if len(image := rule(f))
        }
        return Combination(pieces, self.denominator, self.width)

    def with_width(self, width: int) -> Combination:
        """Return this in fields of another width, which must hold its codes."""
        if width == self.width:
            return self
        return self.map(lambda f: terms.repack(f, self.width, width))._replace(width=width)

    def normal_form(self, characteristic: int) -> Combination:
        """
        Return this sum with numbers and keys that are as small as they can be.

        Integers are reduced modulo a nonzero ``characteristic``, and the denominator is in lowest
        terms. A piece that has left machine words goes back to them if it now fits.
        """
        result = self
        if characteristic:
            result = result.map(lambda f: terms.reduced(f, characteristic))
        if result.denominator > 1:
            factor = result.denominator
            for f in result.pieces.values():
                factor = terms.common_factor(f, factor)
            if factor > 1:
                result = result.map(lambda f: terms.divided(f, factor))
                result = result._replace(denominator=result.denominator // factor)
        if terms.KEY_BITS and any(type(f) is dict for f in result.pieces.values()):
            result = result.with_width(terms.width_for(max(result.degrees(), default=0)))
            result = result.map(lambda f: terms.from_dict(f) if type(f) is dict else f)
        return result

    def frobenius(self, q: int) -> Combination:
        """Return the q-th power of monomials, for a power q of a prime characteristic."""
        pieces = {}
        for (grade, symbols), f in self.pieces.items():
            # An integer is its own q-th power there.
            powers = {k * q: c if type(c) is int else c**q for k, c in terms.to_dict(f).items()}
            pieces[grade * q, symbols] = terms.from_dict({k: c for k, c in powers.items() if c})
        return self._replace(pieces={label: f for label, f in pieces.items() if len(f)})

    def plus(self, other: Combination, sign: int = 1) -> Combination:
        """Return the sum, or with the sign -1 the difference."""
        width, denominator = max(self.width, other.width), lcm(self.denominator, other.denominator)
        summands = (
            (label, f, factor * (denominator // x.denominator))
            for x, factor in ((self, 1), (other, sign))
            for label, f in x.with_width(width).pieces.items()
        )
        return Combination(_collected(summands), denominator, width)

    def times(
        self, other: Combination, multiply: Callable[[Terms, Terms, int], Terms] = terms.multiply
    ) -> Combination:
        """Return the product with a combination of this width, by a bilinear map on terms."""
        summands = (
            (
                (grade + other_grade, tuple(sorted(symbols + other_symbols))),
                multiply(f, g, self.width),
                1,
            )
            for (grade, symbols), f in self.pieces.items()
            for (other_grade, other_symbols), g in other.pieces.items()
        )
        return Combination(_collected(summands), self.denominator * other.denominator, self.width)
