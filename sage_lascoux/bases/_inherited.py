"""What an element of a basis answers itself, where Sage's categories would guess or fail."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Vector, get_coercion_model

from .._border import arguments, reader, rings, specialization
from .._border.aliases import IndexLike, Ring, RingElement, RingElementLike
from ._packed_element import PackedElement

if TYPE_CHECKING:
    from .element import AsymmetricPolynomial


class Inherited(PackedElement):
    """Division, substitution and changes of ring."""

    def __truediv__(self, other: Any) -> Any:
        divisor = reader.element(other, "the divisor")
        base = self.base_ring()
        if not base.has_coerce_map_from(divisor.parent()) or not base.is_exact():
            x, y = get_coercion_model().canonical_coercion(self, divisor)
            return x._div_(y)
        return self._over(base(divisor))

    def __rtruediv__(self, other: Any) -> Any:
        x, y = get_coercion_model().canonical_coercion(other, self)
        return x._div_(y)

    def _over(self, scalar: Any) -> Any:
        """Divide by a scalar: within the base ring if that can be done, or else over QQ."""
        if not scalar:
            raise ZeroDivisionError("division by zero")
        basis, base = self.parent(), self.base_ring()
        if scalar.is_unit():
            return self._scaled(base(~scalar))
        try:
            return basis._from_dict({k: reader.quotient(c, scalar, c, base) for k, c in self})
        except TypeError:
            if rings.tower(base)[0] is ZZ and not reader.names_in(scalar):
                return self * ~reader.substitute(scalar, {}, QQ)
        raise ValueError(f"{arguments.brief(self)} is not divisible by {scalar} over {base}")

    def _expanded_with(self, other: Any) -> tuple[Any, Any]:
        n = max(1, *(len(x._combination().degrees()) for x in (self, other)))
        return self.expand(n), other.expand(n)

    def _div_(self, other: Any) -> Any:
        basis = self.parent()
        constant = other[basis.one_basis()]
        if len(other) == bool(constant):
            return self._over(constant)
        f, g = self._expanded_with(other)
        quotient, remainder = f.quo_rem(g)
        if remainder:
            raise ValueError(
                f"{arguments.brief(self)} is not divisible by {arguments.brief(other)}: "
                "for a fraction, divide their expand()"
            )
        return basis(quotient)

    def __invert__(self) -> Any:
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
        return f.divides(g)

    def subs(
        self, in_dict: Mapping[RingElement | str, RingElementLike] | None = None, **values: Any
    ) -> AsymmetricPolynomial:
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
        basis, (ground, names, divides) = self.parent(), rings.tower(self.base_ring())
        given = {str(key): value for key, value in {**(in_dict or {}), **values}.items()}
        if not given:
            return self
        images = {name: reader.element(value, name) for name, value in given.items()}
        for name in sorted(set(given).difference(names)):
            if reader.is_own(name):
                raise ValueError(f"{name} is a variable: give its value by expand(variables=...)")
            if not rings.is_symbolic(ground):
                raise ValueError(f"{name} is not a parameter of {self.base_ring()}")
        for name in filter(reader.is_own, set().union(*map(reader.names_in, images.values()))):
            raise ValueError(f"a parameter cannot depend on the variable {name}: use expand()")
        ring, images = specialization.assign(ground, {**dict.fromkeys(names), **images}, {})
        ring = ring.fraction_field() if divides else ring
        target = basis._own(basis._algebra._with_beta(reader.substitute(basis._beta, images, ring)))
        return target._from_dict({k: reader.substitute(c, images, ring) for k, c in self})

    substitute = subs

    def change_ring(self, R: Ring) -> AsymmetricPolynomial:
        r"""
        Return this element over the ring ``R``.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: L = AsymmetricPolynomials(ZZ).lascoux()
            sage: (3 * L[0, 1] + 2 * L[1]).change_ring(GF(2))
            L[0, 1]
        """
        return self.parent().change_ring(R).sum_of_terms(self)

    def map_coefficients(
        self, f: Callable[[RingElement], RingElementLike], new_base_ring: Ring | None = None
    ) -> AsymmetricPolynomial:
        r"""
        Apply ``f`` to each coefficient, perhaps into another ring.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: L = AsymmetricPolynomials(ZZ).lascoux()
            sage: (L[0, 2] * L[0, 1]).map_coefficients(derivative)
            L[1, 3]
        """
        basis = self.parent() if new_base_ring is None else self.parent().change_ring(new_base_ring)
        return basis.sum_of_terms((index, f(c)) for index, c in self)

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

    def _for_polynomials(self, *given: Any, **options: Any) -> Any:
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
