"""
An element of a free module that stays packed until its terms are read.

It has a ``Combination``, a dict of coefficients, or both; either is made from the other on demand.
Over an inexact ring the combination is the exact value, and the dict is its rounding.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage.combinat.free_module import CombinatorialFreeModule
from sage.structure.element import Element
from sage.structure.richcmp import op_EQ, op_NE

from .._border.arguments import Integers
from .._border.combination import Combination
from .._kernel import budget, progress, terms

_Compiled = CombinatorialFreeModule.Element
#: The field in which Sage's compiled methods look for the dict. It is None while there is none.
_field = vars(_Compiled)["_monomial_coefficients"]


class PackedElement(_Compiled):  # type: ignore[misc, valid-type]
    """The linear structure of a polynomial in a basis."""

    _packed: Combination | None = None
    #: Finds its monomials in ``_recent_monomials``, if it was made from them.
    _ticket: int | None = None

    def _is_unread(self) -> bool:
        return _field.__get__(self) is None

    def _read(self) -> dict[Any, Any]:
        if self._is_unread():
            _field.__set__(self, self._unpacked())
        return _field.__get__(self)

    _monomial_coefficients = property(_read)

    @progress.watched("reading the terms")
    def _unpacked(self) -> dict[Any, Any]:
        basis, packed = self.parent(), self._combination()
        budget.check(budget.OBJECT_COST * packed.size(), "the list of terms of this element")
        with budget.without_cycles():
            return basis._indices._by_index(basis._grading.join(packed))

    def _by_code(self) -> list[tuple[Integers, Any]]:
        code = self.parent()._indices._code
        return [(code(index), c) for index, c in self._read().items()]

    def _combination(self) -> Combination:
        if self._packed is None:
            self._packed = self.parent()._grading.split(self._by_code())
        return self._packed

    def _stays_packed(self) -> bool:
        return self._is_unread() or not self.base_ring().is_exact()

    def _is_faithful(self) -> bool:
        """Tell whether the packed terms can answer for the terms that have not been made."""
        return self._is_unread() and self.parent()._grading.is_faithful(self._combination())

    def _add_(self, other: PackedElement) -> Any:
        if self._stays_packed() or other._stays_packed():
            return self.parent()._from_packed(self._combination().plus(other._combination()))
        return super()._add_(other)

    def _sub_(self, other: PackedElement) -> Any:
        if self._stays_packed() or other._stays_packed():
            return self.parent()._from_packed(self._combination().plus(other._combination(), -1))
        return super()._sub_(other)

    def _neg_(self) -> Any:
        return self._scaled(-self.base_ring().one()) if self._stays_packed() else super()._neg_()

    def _scaled(self, scalar: Any) -> Any:
        """Return the product with an element of the base ring."""
        basis = self.parent()
        if not self._stays_packed():
            return basis._from_dict({k: c * scalar for k, c in self._read().items()})
        factor = basis._grading.split([((), scalar)])
        return basis._from_packed(self._combination().times(factor))

    def _acted_upon_(self, scalar: Any, self_on_left: bool = False) -> Any:
        base = self.base_ring()
        if isinstance(scalar, Element) and not base.has_coerce_map_from(scalar.parent()):
            return None
        return self.parent()._times_scalar(self, scalar)

    def _richcmp_(self, other: PackedElement, op: int) -> bool:
        if op in (op_EQ, op_NE) and (self._is_faithful() or other._is_faithful()):
            return bool(self._sub_(other)) == (op == op_NE)
        self._read()
        other._read()
        return super()._richcmp_(other, op)

    def __hash__(self) -> int:
        self._read()
        return super().__hash__()

    def __bool__(self) -> bool:
        if self._is_faithful():
            return bool(self._combination().pieces)
        return bool(self._read())

    def __len__(self) -> int:
        if not self._is_faithful():
            return len(self._read())
        pieces = list(self._combination().pieces.values())
        if len(pieces) == 1:
            return len(pieces[0])
        return len(terms.combine((terms.support(f), 0, 1) for f in pieces))


def _reading(name: str) -> Callable[..., Any]:
    compiled = vars(_Compiled)[name]

    def method(self: PackedElement, *arguments: Any, **options: Any) -> Any:
        self._read()
        return compiled(self, *arguments, **options)

    method.__name__, method.__doc__, method.__module__ = (
        name,
        compiled.__doc__,
        _Compiled.__module__,
    )
    return method


# Every other compiled method, of this Sage or a later one, has the dict made before it looks.
_NEED_NO_TERMS = "__init__ __new__ __setstate__ __copy__ __deepcopy__ __rtruediv__ _lmul_ _rmul_"
for _name, _method in vars(_Compiled).items():
    if callable(_method) and _name not in (*vars(PackedElement), *_NEED_NO_TERMS.split()):
        setattr(PackedElement, _name, _reading(_name))
