"""
An element of a free module that stays packed until its terms are read.

It has a ``Combination``, a dict of coefficients, or both; either is made from the other on demand.
Over an inexact ring the combination is the exact value, and the dict is its rounding.

``PackedElement`` has that linear structure. ``Inherited`` adds the methods for which Sage's
categories would guess or fail, and ``Divisible`` the division of polynomials.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING

from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Element, Vector, get_coercion_model
from sage.structure.richcmp import op_EQ, op_NE

from ..._border import (
    arguments,
    decimals,
    division,
    inherited,
    internals,
    reader,
    rings,
    sizes,
    specialization,
    storage,
)
from ..._border.aliases import IndexLike, Reduction, Ring, RingElement, RingElementLike, UserInput
from ..._border.arguments import Integers
from ..._border.combination import Combination
from ..._kernel import budget, progress
from ..._kernel.arithmetic import terms
from .._conversions import mixing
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


#: A power with no greater exponent needs no check of its coefficients beforehand.
SMALL_EXPONENT = 1000
_ADVICE = "try it on a coefficient, or on a polynomial that expand() returns"


@inherited.guarded("additive_order is_square order sqrt", advice=_ADVICE)
@inherited.refused("n", _ADVICE)
@inherited.refused("numerical_approx", _ADVICE)
class Inherited(PackedElement):
    """Coefficients, division by scalars, substitution and changes of ring."""

    #: What an error advises when there is no quotient or inverse.
    _hint_for_fractions = ""

    def __truediv__(self, other: UserInput) -> Inherited:
        divisor = reader.element(other, "the divisor")
        base = self.base_ring()
        if not base.has_coerce_map_from(divisor.parent()) or not base.is_exact():
            x, y = mixing.in_one_ring(self, divisor)
            return x._div_(y)
        return self._over(base(divisor))

    def __rtruediv__(self, other: UserInput) -> Inherited:
        y, x = mixing.in_one_ring(self, reader.element(other, "the dividend"))
        return x._div_(y)

    @progress.watched("dividing")
    def _over(self, scalar: RingElement) -> Inherited:
        """Divide by a scalar: within the base ring if that can be done, or else over QQ."""
        if not scalar:
            raise ZeroDivisionError("division by zero")
        base = self.base_ring()
        quotient = self._scalar_quotient(scalar)
        if quotient is not None:
            return quotient
        if rings.tower(base).ground is ZZ and not reader.names_in(scalar):
            return self * ~reader.substitute(scalar, {}, QQ)
        raise ValueError(f"{arguments.brief(self)} is not divisible by {scalar} over {base}")

    def _scalar_quotient(self, scalar: RingElement) -> Inherited | None:
        """Return the quotient by a scalar over the same base ring, if there is one."""
        if scalar.is_unit():
            return self._scaled(division.inverse(scalar))
        pairs = [(code, division.quotient(c, scalar)) for code, c in self._by_code()]
        return None if any(c is None for _, c in pairs) else self.parent()._from_codes(pairs)

    def _exact_quotient(self, other: Inherited) -> Inherited | None:
        """Return the quotient by an element of the same basis, or ``None`` if there is none."""
        if not self:
            return self
        if other._is_constant():
            return self._scalar_quotient(other._constant_term())
        if other.is_unit():
            return self * ~other
        if self == other:
            return self.parent().one()
        raise NotImplementedError(
            f"division by {arguments.brief(other)} is not offered: in this ring the divisor must "
            "be a scalar or a unit"
        )

    def _div_(self, other: Inherited) -> Inherited:
        if other._is_constant():
            return self._over(other._constant_term())
        return self._quotient(other)

    def _quotient(self, other: Inherited) -> Inherited:
        """Divide by an element of the same basis that is not a scalar."""
        raise ValueError(f"the divisor must be a scalar, not {arguments.brief(other)}")

    def _constant_term(self) -> RingElement:
        return self[self.parent().one_basis()]

    def _is_nilpotent_beside_constant(self) -> bool:
        """Tell whether this less its constant term is nilpotent."""
        return all(division.is_nilpotent(c) for code, c in self._by_code() if any(code))

    def __invert__(self) -> Inherited:
        if not self.is_unit():
            raise ValueError(f"{arguments.brief(self)} has no inverse{self._hint_for_fractions}")
        constant = self._constant_term()
        scale = division.inverse(constant)
        rest = self - self.parent().one()._scaled(constant)
        return division.geometric_series(-rest._scaled(scale))._scaled(scale)

    def is_unit(self) -> bool:
        r"""
        Tell whether this has an inverse.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials, FlagVarietyRing
            sage: L = AsymmetricPolynomials(QQ).lascoux()
            sage: L(2).is_unit(), L[1].is_unit(), (1 + FlagVarietyRing(3)[2, 1, 3]).is_unit()
            (True, False, True)
        """
        return self._is_nilpotent_beside_constant() and bool(self._constant_term().is_unit())

    @progress.watched("dividing")
    def divides(self, other: RingElementLike) -> bool:
        r"""
        Tell whether ``other`` is a multiple of this, and so lies in its ideal.

        If that cannot be decided, as it may not be where the coefficients have zero divisors, it
        raises ``NotImplementedError``. Outside the polynomial ring it is decided only for
        scalars and units.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: L = AsymmetricPolynomials(QQ).lascoux()
            sage: L[1].divides(L[2, 1]), L[0, 1] in L.ideal(L[1])
            (True, False)
        """
        return self.parent()(other)._exact_quotient(self) is not None

    def _check_power(self, exponent: int) -> None:
        """Refuse a power if one coefficient of least degree alone will be too large."""
        if exponent > SMALL_EXPONENT and self:
            _, lead = min(self._by_code(), key=lambda term: (sum(term[0]), term[0]))
            sizes.check_power(lead, exponent)

    def __getitem__(self, index: IndexLike) -> RingElement:
        return self.coefficient(index)

    def coefficient(self, index: IndexLike) -> RingElement:
        r"""
        Return the coefficient of a basis element; ``x[index]`` does the same.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: L = AsymmetricPolynomials(ZZ).lascoux()
            sage: (L[0, 2] * L[0, 1]).coefficient([1, 3, 0])
            beta
        """
        basis = self.parent()
        index = basis._read_index(index)
        if not self._is_unread() and (index in self._read() or self.base_ring().is_exact()):
            return self._read().get(index, self.base_ring().zero())
        with progress.Task("reading the terms"):
            return basis._grading.coefficient(self._combination(), basis._codes._code(index))

    @progress.watched("substituting")
    def subs(
        self,
        in_dict: Mapping[RingElement | str, RingElementLike] | None = None,
        **values: RingElementLike,
    ) -> Inherited:
        r"""
        Give values to `\beta` or to other parameters, in the basis as in the coefficients.

        The result lies in the algebra that has those values. For values of the
        variables, use :meth:`expand`. ``substitute`` does the same.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: L = AsymmetricPolynomials(ZZ).lascoux()
            sage: x = (L[0, 2] * L[0, 1]).subs(beta=-1); x
            L[0, 3] + L[1, 2] - L[1, 3]
            sage: x.parent()
            Asymmetric polynomials over Integer Ring with beta = -1 in the Lascoux basis
        """
        if not isinstance(in_dict, (Mapping, type(None))):
            raise TypeError(f"subs takes a dict or keywords, not {arguments.brief(in_dict)}")
        basis = self.parent()
        ground, names, divides = rings.tower(self.base_ring())
        given = {reader.name_of(key): value for key, value in {**(in_dict or {}), **values}.items()}
        if not given:
            return self
        images = {name: reader.element(value, name) for name, value in given.items()}
        for name in sorted(set(given).difference(names)):
            if reader.is_own(name):
                raise ValueError(f"{name} is a variable: give its value by expand(variables=...)")
            if not rings.is_symbolic(ground):
                raise ValueError(f"{name} is not a parameter of {self.base_ring()}")
        used = {name for image in images.values() for name in reader.names_in(image)}
        variables = [name for name in used if reader.is_own(name)]
        if variables:
            raise ValueError(
                f"a parameter cannot depend on the variable {min(variables)}: use expand()"
            )
        ring, images = specialization.assign(ground, {**dict.fromkeys(names), **images}, {})
        ring = ring.fraction_field() if divides else ring
        target = basis._substituted(images, ring)
        return target._from_codes(
            (k, decimals.substitute(c, images, ring)) for k, c in self._by_code()
        )

    substitute = subs

    @progress.watched("converting")
    def change_ring(self, R: Ring) -> Inherited:
        r"""
        Return this element over the ring ``R``.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: L = AsymmetricPolynomials(ZZ).lascoux()
            sage: (3 * L[0, 1] + 2 * L[1]).change_ring(GF(2))
            L[0, 1]
        """
        target = self.parent().change_ring(R)
        return target._from_codes((k, target._scalar(c, by_name=True)) for k, c in self._by_code())

    def map_coefficients(
        self, f: Callable[[RingElement], RingElementLike], new_base_ring: Ring | None = None
    ) -> Inherited:
        r"""
        Apply ``f`` to each coefficient, perhaps into another ring.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: L = AsymmetricPolynomials(ZZ).lascoux()
            sage: (L[0, 2] * L[0, 1]).map_coefficients(derivative)
            L[1, 3]
        """
        basis = self.parent() if new_base_ring is None else self.parent().change_ring(new_base_ring)
        # If the coefficients have a generator beta, it is not to be replaced by the value of beta.
        by_name = "beta" in rings.tower(self.base_ring()).names
        images = [(code, basis._scalar(f(c), by_name)) for code, c in self._by_code()]
        return basis._from_codes(images)

    def to_vector(
        self,
        new_base_ring: Ring | None = None,
        order: Sequence[IndexLike] | None = None,
        sparse: bool = False,
    ) -> Vector:
        r"""
        Return the vector of the coefficients at the indices in ``order``.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: L = AsymmetricPolynomials(ZZ).lascoux()
            sage: (L[0, 2] * L[0, 1]).to_vector(order=[[0, 3], [1, 3], [2]])
            (1, beta, 0)
        """
        if order is None:
            raise ValueError("the basis is infinite: give order=, or use monomial_coefficients()")
        ring = self.base_ring() if new_base_ring is None else new_base_ring
        return vector(ring, [reader.convert(self[k], ring) for k in order], sparse=sparse)

    _vector_ = to_vector


class Divisible(Inherited):
    """A polynomial, as far as quotients are concerned."""

    _hint_for_fractions = ": for a fraction, use expand()"

    @progress.watched("dividing")
    def _exact_quotient(self, other: Inherited) -> Inherited | None:
        basis = self.parent()
        base = self.base_ring()
        if other._is_constant() or other.is_unit() or not self:
            return super()._exact_quotient(other)
        # Rounded coefficients would leave a remainder.
        f, g = self._in_fractions(), other._in_fractions()
        if f is not None and g is not None:
            f, g = get_coercion_model().canonical_coercion(f, g)
            exact = f._exact_quotient(g)
            if exact is None:
                return None
            return basis._from_codes((k, reader.convert(c, base)) for k, c in exact._by_code())
        monomial = basis._algebra.monomial()
        terms = division.of_polynomials(monomial(self)._by_code(), monomial(other)._by_code(), base)
        return None if terms is None else basis(monomial._from_codes(terms.items()))

    def _quotient(self, other: Inherited) -> Inherited:
        quotient = self._exact_quotient(other)
        if quotient is None:
            raise ValueError(
                f"{arguments.brief(self)} is not divisible by {arguments.brief(other)}: "
                "for a fraction, divide their expand()"
            )
        return quotient
