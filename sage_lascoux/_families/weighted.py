"""What the elements that weigh one monomial have in common."""

from __future__ import annotations

from sage.rings.integer import Integer

from ..drawing import _weights
from ..drawing._words import Words
from .member import Member


class WithContent(Member):
    """An element of an ``ExcessFamily``."""

    def _content(self) -> tuple[int, ...]:
        """Return the exponents of the variables in its weight, as Python integers."""
        raise NotImplementedError

    def _caption(self) -> Words:
        content = self._content()
        return _weights.monomial(sum(content) - self.parent()._degree, content)

    def content(self) -> tuple[Integer, ...]:
        r"""
        Return the exponents of `z_1, \ldots, z_n` in the monomial of this object, as a tuple.

        EXAMPLES::

            sage: from sage_lascoux import FiveVertexModel, SetValuedTableau
            sage: SetValuedTableau([[1, {1, 3}], [3]]).content()
            (2, 0, 2)
            sage: [X.content() for X in FiveVertexModel([1], 2).marked_states()]
            [(0, 1), (1, 1), (1, 0)]
        """
        return tuple(map(Integer, self._content()))
