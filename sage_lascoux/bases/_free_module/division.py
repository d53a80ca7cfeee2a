"""Division of polynomials in a basis, which goes by way of Sage's polynomials."""

from __future__ import annotations

from typing import NoReturn

from ..._border import arguments, sizes
from ..._border.aliases import Polynomial, RingElementLike
from ..._kernel import interrupts, progress
from .element_methods import Inherited


class Divisible(Inherited):
    """A polynomial, as far as quotients, units and roots are concerned."""

    def _expanded_with(self, other: Divisible) -> tuple[Polynomial, Polynomial]:
        """Return this and ``other`` as Sage polynomials in one ring."""
        n = max(1, *(len(x._combination().degrees()) for x in (self, other)))
        return self.expand(n), other.expand(n)

    @progress.watched("dividing")
    def _quotient(self, other: Divisible) -> Divisible:
        f, g = self._expanded_with(other)
        quotient, remainder = interrupts.apart(lambda: f.quo_rem(g), sizes.is_long_division(f, g))
        if remainder:
            raise ValueError(
                f"{arguments.brief(self)} is not divisible by {arguments.brief(other)}: "
                "for a fraction, divide their expand()"
            )
        return self.parent()(quotient)

    def __invert__(self) -> Divisible:
        if not self.is_unit():
            raise ValueError(
                f"{arguments.brief(self)} has no inverse: for a fraction, use expand()"
            )
        return self.parent()(self.expand().inverse_of_unit())

    def is_unit(self) -> bool:
        r"""
        Tell whether this polynomial has an inverse.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: L = AsymmetricPolynomials(QQ).lascoux()
            sage: L(2).is_unit(), L[1].is_unit()
            (True, False)
        """
        return self.expand().is_unit()

    @progress.watched("dividing")
    def divides(self, other: RingElementLike) -> bool:
        r"""
        Tell whether ``other`` is a multiple of this, and so lies in its ideal.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: L = AsymmetricPolynomials(QQ).lascoux()
            sage: L[1].divides(L[2, 1]), L[0, 1] in L.ideal(L[1])
            (True, False)
        """
        f, g = self._expanded_with(self.parent()(other))
        return interrupts.apart(lambda: f.divides(g), sizes.is_long_division(g, f))

    def _for_polynomials(self, *given: object, **options: object) -> NoReturn:
        r"""
        Refuse: this is a method of the polynomial that :meth:`expand` returns.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(QQ).lascoux()[2].sqrt()
            Traceback (most recent call last):
            ...
            NotImplementedError: the bases do not have this method: call it on x.expand()
        """
        raise NotImplementedError("the bases do not have this method: call it on x.expand()")

    sqrt = is_square = n = numerical_approx = additive_order = order = _for_polynomials
