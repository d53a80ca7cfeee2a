"""
The ideals of our rings.

Sage's generic ideal leaves an element as it is when asked to reduce it, and compares ideals by
their generators. A quotient ring on top of that would call equal elements different. These ideals
answer where a division decides the question, and otherwise refuse.
"""

from __future__ import annotations

from sage.misc.call import call_method
from sage.rings.ideal import Ideal_generic, Ideal_principal
from sage.structure.richcmp import op_EQ, op_GE, op_GT, op_LE, op_NE

from ..._border import inherited
from ..._border.aliases import Reduction, RingElement, UserInput

ADVICE = "use the ring in which expand() lies"


class _Ideal(Ideal_generic):
    """An ideal with any number of generators."""

    def __contains__(self, x: UserInput) -> bool:
        try:
            element = self.ring()(x)
        except TypeError:
            return False
        generators = self.gens()
        if element in generators or any(g.divides(element) for g in generators):
            return True
        if len(generators) > 1:
            raise NotImplementedError(
                f"membership in an ideal with several generators is not offered: {ADVICE}"
            )
        return False

    def _lies_in(self, other: Ideal_generic) -> bool:
        return all(g in other for g in self.gens())

    def _richcmp_(self, other: Ideal_generic, op: int) -> bool:
        if op in (op_GE, op_GT):
            self, other = other, self
        is_inside = _Ideal._lies_in(self, other)
        if op in (op_LE, op_GE):
            return is_inside
        are_equal = is_inside and _Ideal._lies_in(other, self)
        if op in (op_EQ, op_NE):
            return are_equal if op == op_EQ else not are_equal
        return is_inside and not are_equal

    def reduce(self, f: RingElement) -> RingElement:
        r"""
        Refuse, unless the ideal is 0: no normal form is known.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: L = AsymmetricPolynomials(QQ).lascoux(); L.ideal(L[1]).reduce(L[2])
            Traceback (most recent call last):
            ...
            NotImplementedError: reduce() is not offered for Principal ideal ...
        """
        if not self.is_zero():
            raise inherited.not_offered("reduce", self, ADVICE)
        return f

    def __reduce__(self) -> Reduction:
        return call_method, (self.ring(), "ideal", list(self.gens()))


class _PrincipalIdeal(_Ideal, Ideal_principal):
    """An ideal with one generator."""


def ideal_class(count: int) -> type:
    """Return the class for an ideal with so many generators."""
    return _PrincipalIdeal if count == 1 else _Ideal
