"""What an element of our rings answers itself, where Sage's categories would guess or fail."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Vector

from ..._border import arguments, reader, rings, specialization
from ..._border.aliases import IndexLike, Ring, RingElement, RingElementLike, UserInput
from ..._kernel import progress
from .._conversions import mixing
from .packed_element import PackedElement


class Inherited(PackedElement):
    """Coefficients, division by scalars, substitution and changes of ring."""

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
        basis = self.parent()
        base = self.base_ring()
        if scalar.is_unit():
            return self._scaled(base(~scalar))
        try:
            return basis._from_dict({k: reader.quotient(c, scalar, c, base) for k, c in self})
        except TypeError:
            if rings.tower(base).ground is ZZ and not reader.names_in(scalar):
                return self * ~reader.substitute(scalar, {}, QQ)
        raise ValueError(f"{arguments.brief(self)} is not divisible by {scalar} over {base}")

    def _div_(self, other: Inherited) -> Inherited:
        if other._is_constant():
            return self._over(other[self.parent().one_basis()])
        return self._quotient(other)

    def _quotient(self, other: Inherited) -> Inherited:
        """Divide by an element of the same basis that is not a scalar."""
        raise ValueError(f"the divisor must be a scalar, not {arguments.brief(other)}")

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
        given = {str(key): value for key, value in {**(in_dict or {}), **values}.items()}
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
            (k, reader.substitute(c, images, ring)) for k, c in self._by_code()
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
