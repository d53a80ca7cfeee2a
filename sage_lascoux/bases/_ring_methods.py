"""What the algebra and its bases answer themselves, where Sage's categories would guess."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from sage.categories.commutative_rings import CommutativeRings
from sage.misc.misc_c import balanced_sum
from sage.misc.prandom import randint
from sage.rings.infinity import PlusInfinity, infinity
from sage.rings.integer import Integer

from .._border import arguments, reader, rings
from .._border.aliases import IntegerLike, Ring, RingElementLike

if TYPE_CHECKING:
    from .element import AsymmetricPolynomial


class RingMethods:
    """The methods of a polynomial ring. In the algebra itself, elements are made of monomials."""

    _algebra: Any
    _beta: Any
    _n: int | None
    base_ring: Any

    def _own(self, algebra: Any) -> Any:
        """Return what is to ``algebra`` as this is to its own."""
        raise NotImplementedError

    def _basis_for(self, x: Any = None) -> Any:
        """Return this basis; or for the algebra, that of ``x`` if it has one."""
        if self is not self._algebra:
            return self
        is_own = getattr(getattr(x, "parent", tuple)(), "_algebra", None) is self
        return x.parent() if is_own else self._own(self._algebra).monomial()

    def sum(self, elements: Iterable[Any]) -> AsymmetricPolynomial:
        r"""
        Return the sum of anything that converts, in this basis.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: A = AsymmetricPolynomials(ZZ); L = A.lascoux()
            sage: L.sum([A.lascoux_atom()[0, 1], L[1]])
            L[0, 1]
        """
        basis = self._basis_for()
        summands = list(map(basis, elements))
        if any(x._stays_packed() for x in summands):
            return balanced_sum(summands)
        return basis._from_codes(pair for x in summands for pair in x._by_code())

    def summation(self, x: RingElementLike, y: RingElementLike) -> AsymmetricPolynomial:
        r"""
        Return ``x + y`` in this basis.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: A = AsymmetricPolynomials(ZZ); At = A.lascoux_atom()
            sage: A.lascoux().summation(At[0, 1], At[1])
            L[0, 1]
        """
        return self.sum([x, y])

    def linear_combination(
        self, iter_of_elements_coeff: Iterable[Any], factor_on_left: bool = True
    ) -> AsymmetricPolynomial:
        r"""
        Return the sum of pairs (element, coefficient), in this basis.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: A = AsymmetricPolynomials(ZZ)
            sage: A.lascoux().linear_combination([(A.lascoux_atom()[0, 1], 2)])
            2*L[0, 1] - 2*L[1]
        """
        pairs = ((self._basis_for(x), x, c) for x, c in iter_of_elements_coeff)
        return self.sum(basis(x)._scaled(basis._scalar(c)) for basis, x, c in pairs)

    def product(self, x: RingElementLike, y: RingElementLike) -> AsymmetricPolynomial:
        r"""
        Return ``x * y`` in this basis.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: A = AsymmetricPolynomials(ZZ); At = A.lascoux_atom()
            sage: A.lascoux().product(At[0, 1], At[1])
            L[1, 1] + beta*L[2, 1]
        """
        basis = self._basis_for(x)
        return basis(x)._mul_(basis(y))

    def change_ring(self, R: Ring) -> Ring:
        r"""
        Return this over the ring ``R``, with the same `\beta`; ``base_extend`` does the same.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(ZZ, beta=-1).key().change_ring(GF(3))
            Asymmetric polynomials over Finite Field of size 3 with beta = 2 in the key basis
        """
        if R not in CommutativeRings():
            raise TypeError(f"R must be a commutative ring, not {arguments.brief(R)}")
        for name in sorted(reader.names_in(self._beta).difference(rings.tower(R)[1])):
            R = R[name]
        return self._own(self._algebra._with_beta(reader.convert(self._beta, R)))

    base_extend = change_ring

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

    def random_element(self, n: IntegerLike = 2) -> AsymmetricPolynomial:
        r"""
        Return a sum of at most ``n`` small terms, with random coefficients.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: L = AsymmetricPolynomials(ZZ).lascoux()
            sage: len(L.random_element(3)) <= 3
            True
        """
        length = min(self._n or 3, 3)
        return self._basis_for()._from_codes(
            (tuple(randint(0, 2) for _ in range(length)), self.base_ring().random_element())
            for _ in range(arguments.integer(n, "n"))
        )

    def is_exact(self) -> bool:
        r"""
        Tell whether the base ring is exact.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(RR).is_exact()
            False
        """
        return self.base_ring().is_exact()

    def is_field(self, proof: bool = True) -> bool:
        r"""
        Return ``False``: no variable has an inverse.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(QQ, beta=0).is_field()
            False
        """
        return False

    def is_integral_domain(self, proof: bool = True) -> bool:
        r"""
        Tell whether the base ring has no zero divisors.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: [AsymmetricPolynomials(Zmod(m)).is_integral_domain() for m in (5, 6)]
            [True, False]
        """
        return self.base_ring().is_integral_domain(proof)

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

    def _for_polynomial_rings(self, *given: Any, **options: Any) -> Any:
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
