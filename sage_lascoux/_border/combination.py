r"""
A linear combination over any base ring, as homogeneous pieces of packed terms.

The kernel stores no beta, so it can only take sums in which the power of beta follows from the
degree. A *piece* of *grade* g is a sum of terms c beta^(|alpha| - g) B_alpha, where B_alpha is a
basis element. Since every basis is homogeneous, a piece stays one of grade g in any other basis.

Here the key of `B_\alpha` is `\alpha_1`. The sum `B_1 + 5 \beta B_2 + 7 B_2` has two pieces::

    sage: from sage_lascoux._border.grading import grading
    sage: from sage_lascoux._kernel.arithmetic import terms
    sage: R.<beta> = ZZ[]
    sage: x = grading(R, beta).split([((1r,), R(1)), ((2r,), 5*beta + 7)])
    sage: {grade: terms.to_dict(f) for (grade, _), f in x.pieces.items()}
    {1: {1: 1, 2: 5}, 2: {2: 7}}
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import zip_longest
from math import lcm
from typing import NamedTuple

from .._kernel.arithmetic import terms
from .._kernel.arithmetic.terms import Terms
from .unrounded import Symbols

#: What tells a piece from the others: its grade, and a further factor that only inexact rings have.
Label = tuple[int, Symbols]


def _collected(summands: Iterable[tuple[Label, Terms, int]]) -> dict[Label, Terms]:
    """Add up ``factor * f`` for each label, and drop the sums that are 0."""
    groups: dict[Label, list[terms.Summand]] = {}
    for label, f, factor in summands:
        groups.setdefault(label, []).append((f, 0, factor))
    sums = {label: terms.combine(group) for label, group in groups.items()}
    return {label: f for label, f in sums.items() if len(f)}


class Combination(NamedTuple):
    """
    The sum of some nonzero ``pieces``, divided by a ``denominator``.

    The keys of the pieces are *codes*, in fields of one ``width``. The code of a basis element is
    the exponent vector of its lead term.
    """

    pieces: dict[Label, Terms]
    denominator: int
    width: int

    def size(self) -> int:
        """Return the number of terms in all pieces."""
        return sum(len(f) for f in self.pieces.values())

    def degrees(self) -> list[int]:
        """Return the greatest entry at each place of the codes, up to the last that is not 0."""
        each = [terms.degrees(f, self.width) for f in self.pieces.values()]
        if len(each) == 1:
            return each[0]
        return [max(entries) for entries in zip_longest(*each, fillvalue=0)]

    def map(self, rule: Callable[[Terms], Terms], lowering: int = 0) -> Combination:
        """Return the image under a linear map that lowers the degree by ``lowering``."""
        pieces = {}
        for (grade, symbols), f in self.pieces.items():
            image = rule(f)
            if len(image):
                pieces[grade - lowering, symbols] = image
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
        width = max(self.width, other.width)
        denominator = lcm(self.denominator, other.denominator)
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

        def products() -> Iterator[tuple[Label, Terms, int]]:
            for (grade, symbols), f in self.pieces.items():
                for (other_grade, other_symbols), g in other.pieces.items():
                    label = grade + other_grade, tuple(sorted(symbols + other_symbols))
                    yield label, multiply(f, g, self.width), 1

        denominator = self.denominator * other.denominator
        return Combination(_collected(products()), denominator, self.width)
