"""What the elements of all families have in common."""

from __future__ import annotations

from collections.abc import Hashable

from sage.rings.integer import Integer
from sage.structure.element import Element
from sage.structure.richcmp import op_GE, op_GT, op_LE, op_LT, richcmp

from .._border import inherited, storage
from .._border.aliases import PlainData, Reduction
from ..drawing import _captions
from ..drawing._captions import Markup
from ..drawing._display import Drawable


@inherited.guarded("base_extend")
class Member(Drawable, Element):
    """An immutable element, held as data that its parent has checked."""

    _data: PlainData

    def _plain(self) -> PlainData:
        """Return plain data from which the parent makes this element again."""
        raise NotImplementedError

    def _caption(self) -> Markup:
        """Return its weight, to stand under its picture."""
        raise NotImplementedError

    def _key(self) -> Hashable:
        """Return what tells this element from the others of its class."""
        return self._data

    def _is_comparable(self, other: object) -> bool:
        return isinstance(other, Member) and other.parent() is self.parent()

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Member)
            and self._is_comparable(other)
            and (self._key() == other._key())
        )

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._key())

    def _compare(self, other: object, op: int) -> bool:
        """Compare in an arbitrary total order, so that elements can be sorted."""
        if not isinstance(other, Member):
            return NotImplemented
        if not self._is_comparable(other):
            return NotImplemented
        return richcmp(self._key(), other._key(), op)

    _richcmp_ = _compare

    def __lt__(self, other: object) -> bool:
        return self._compare(other, op_LT)

    def __le__(self, other: object) -> bool:
        return self._compare(other, op_LE)

    def __gt__(self, other: object) -> bool:
        return self._compare(other, op_GT)

    def __ge__(self, other: object) -> bool:
        return self._compare(other, op_GE)

    def __reduce__(self) -> Reduction:
        return storage.reduction("element", self.parent(), self._plain())

    def __copy__(self) -> Member:
        return self


class WithContent(Member):
    """An element of an ``ExcessFamily``."""

    def _content(self) -> tuple[int, ...]:
        """Return the exponents of the variables in its weight, as Python integers."""
        raise NotImplementedError

    def _caption(self) -> Markup:
        content = self._content()
        return _captions.monomial(sum(content) - self.parent()._degree, content)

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
