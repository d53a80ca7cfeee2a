"""Division of polynomials in a basis, which goes by way of their monomials."""

from __future__ import annotations

from sage.structure.element import get_coercion_model

from ..._border import arguments, division, reader
from ..._kernel import progress
from .element_methods import Inherited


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
