"""
An element of a free module that stays packed until its terms are read.

It has a ``Combination``, a dict of coefficients, or both; either is made from the other on demand.
Over an inexact ring the combination is the exact value, and the dict is its rounding.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from sage.structure.element import Element
from sage.structure.richcmp import op_EQ, op_NE

from ..._border import decimals, internals, reader, rings, storage
from ..._border.aliases import Reduction, RingElement, UserInput
from ..._border.arguments import Integers
from ..._border.combination import Combination
from ..._kernel import budget, progress
from ..._kernel.arithmetic import terms
from .scalars import Scalars

if TYPE_CHECKING:
    from .._indices import Index


class PackedElement(internals.ElementOnDemand):
    """The linear structure of an element of a ``PackedModule``."""

    #: The name under which it is stored.
    _kind = "combination"
    _packed: Combination | None = None
    #: The number under which ``recent_monomials`` may have its monomials.
    _ticket: int | None = None

    # NumPy would take an element for a sequence. With this it leaves ``2 * x`` to us.
    __array_ufunc__ = None

    @progress.watched("reading the terms")
    def _coefficients(self) -> dict[Integers, RingElement]:
        """Return the coefficients of the packed terms, by code. They include any O(5^2)."""
        packed = self._combination()
        budget.check(budget.OBJECT_COST * packed.size(), "the list of terms of this element")
        with budget.without_cycles():
            return self.parent()._grading.join(packed)

    @progress.watched("reading the terms")
    def _make_terms(self) -> dict[Index, RingElement]:
        """Return Sage's dict of the terms, from the packed ones."""
        by_code = self._coefficients()
        if not self.base_ring().is_exact():
            by_code = {code: c for code, c in by_code.items() if c}
        with budget.without_cycles():
            return self.parent()._codes._by_index(by_code)

    def _by_code(self) -> list[tuple[Integers, RingElement]]:
        """Return the pairs (code, coefficient) whose coefficient is not exactly 0."""
        code = self.parent()._codes._code
        pairs = [(code(index), c) for index, c in self._read().items()]
        if self._packed is not None and not self.base_ring().is_exact():
            pairs += [(code, c) for code, c in self._coefficients().items() if not c]
        return pairs

    def _combination(self) -> Combination:
        """Return the packed terms, which are made from the dict if need be."""
        if self._packed is None:
            with progress.Task("packing the terms"):
                self._packed = self.parent()._grading.split(self._by_code())
        return self._packed

    def _in_fractions(self) -> PackedElement | None:
        """Return an element over floats as the one over the fractions that they stand for."""
        ring = self.parent()
        beta = None if ring.base_ring().is_exact() else decimals.exact(ring._beta)
        coefficients = None if beta is None else ring._grading.in_fractions(self._combination())
        if beta is None or coefficients is None:
            return None
        parents = [c.parent() for c in (beta, *coefficients.values())]
        base = rings.common_ring(parents, "the coefficients")
        exact = ring._with_scalars(Scalars(base(beta)))
        return exact._from_codes((code, base(c)) for code, c in coefficients.items())

    def _is_constant(self) -> bool:
        return not any(any(code) for code, _ in self._by_code())

    def _stays_packed(self) -> bool:
        """Tell whether sums with this element are to be taken on its packed terms."""
        return self._is_unread() or not self.base_ring().is_exact()

    def _is_faithful(self) -> bool:
        """Tell whether the packed terms can answer for the terms that have not been made."""
        return self._is_unread() and self.parent()._grading.is_faithful(self._combination())

    @progress.watched("adding")
    def _add_(self, other: PackedElement) -> PackedElement:
        if self._stays_packed() or other._stays_packed():
            return self.parent()._from_packed(self._combination().plus(other._combination()))
        return super()._add_(other)

    @progress.watched("adding")
    def _sub_(self, other: PackedElement) -> PackedElement:
        if self._stays_packed() or other._stays_packed():
            return self.parent()._from_packed(self._combination().plus(other._combination(), -1))
        return super()._sub_(other)

    @progress.watched("multiplying")
    def _neg_(self) -> PackedElement:
        return self._scaled(-self.base_ring().one()) if self._stays_packed() else super()._neg_()

    @progress.watched("multiplying")
    def _scaled(self, scalar: RingElement) -> PackedElement:
        """Return the product with an element of the base ring."""
        basis = self.parent()
        if not self._stays_packed():
            return basis._from_dict({k: c * scalar for k, c in self._read().items()})
        factor = basis._grading.split([((), scalar)])
        return basis._from_packed(self._combination().times(factor))

    def _acted_upon_(self, scalar: UserInput, self_on_left: bool = False) -> PackedElement | None:
        # Sage's rings would read a list, a dict or a string as a polynomial.
        scalar = reader.as_sage_number(scalar)
        if not isinstance(scalar, Element):
            return None
        if not self.base_ring().has_coerce_map_from(scalar.parent()):
            return None
        return self.parent()._times_scalar(self, scalar)

    def _richcmp_(self, other: PackedElement, op: int) -> bool:
        if op in (op_EQ, op_NE) and (self._is_faithful() or other._is_faithful()):
            are_equal = not self._sub_(other)
            return are_equal if op == op_EQ else not are_equal
        return super()._richcmp_(other, op)

    def __reduce__(self) -> Reduction:
        ring = storage.describe_ring(self.base_ring())
        data = [(code, storage.describe(c, ring)) for code, c in self._by_code()]
        return storage.reduction(self._kind, self.parent(), ring, data)

    def __hash__(self) -> int:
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
