"""What the algebra and its bases answer about their variables."""

from __future__ import annotations

from typing import TYPE_CHECKING, NoReturn

from sage.rings.infinity import PlusInfinity, infinity
from sage.rings.integer import Integer

from ..._border import rings
from ..._kernel import budget
from .ring_methods import RingMethods

if TYPE_CHECKING:
    from ..algebra import AsymmetricPolynomials
    from ..element import AsymmetricPolynomial


class PolynomialRingMethods(RingMethods):
    """The methods of a polynomial ring in z_1, z_2, ..."""

    _algebra: AsymmetricPolynomials
    _n: int | None

    def ngens(self) -> Integer | PlusInfinity:
        r"""
        Return the number of variables.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(ZZ).ngens(), AsymmetricPolynomials(ZZ, 2).key().ngens()
            (+Infinity, 2)
        """
        return infinity if self._n is None else Integer(self._n)

    def gens(self) -> tuple[AsymmetricPolynomial, ...]:
        r"""
        Return the variables `z_1, \ldots, z_n`, if their number is fixed.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(ZZ, 2).key().gens()
            (k[1, 0], k[0, 1] - k[1, 0])
        """
        if self._n is None:
            raise ValueError(
                "there is no bound on the variables: give n to AsymmetricPolynomials, "
                "or use inject_shorthands() and the monomial basis"
            )
        budget.check(self._n**2, "the list of all variables")
        monomial = self._algebra.monomial()
        return tuple(self._basis_for()(monomial[(0,) * k + (1,)]) for k in range(self._n))

    def variable_names(self) -> tuple[str, ...]:
        r"""
        Return the names under which ``inject_variables`` binds :meth:`gens`.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(ZZ, 2).variable_names()
            ('z1', 'z2')
        """
        return tuple(rings.z_names(len(self.gens())))

    def gens_dict(self) -> dict[str, AsymmetricPolynomial]:
        r"""
        Return the variables by name.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(ZZ, 2).gens_dict()
            {'z1': m[1, 0], 'z2': m[0, 1]}
        """
        return dict(zip(self.variable_names(), self.gens()))

    def is_noetherian(self) -> bool:
        r"""
        Tell whether the base ring is Noetherian and the variables are finitely many.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: [AsymmetricPolynomials(ZZ, n).is_noetherian() for n in (3, None)]
            [True, False]
        """
        return self._n is not None and self.base_ring().is_noetherian()

    def krull_dimension(self) -> Integer | PlusInfinity:
        r"""
        Return the Krull dimension.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(QQ, 3).krull_dimension()
            4
        """
        return self.base_ring().krull_dimension() + self.ngens()

    def _for_polynomial_rings(self, *given: object, **options: object) -> NoReturn:
        r"""
        Refuse: derivations and localizations are for the ring in which ``expand()`` lies.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: L = AsymmetricPolynomials(QQ, 2).lascoux(); L.derivation()
            Traceback (most recent call last):
            ...
            NotImplementedError: the bases have no derivations or localizations:
            call this method of x.expand().parent()
        """
        raise NotImplementedError(
            "the bases have no derivations or localizations: "
            "call this method of x.expand().parent()"
        )

    derivation = derivation_module = localization = _for_polynomial_rings
