"""What our rings answer themselves, where Sage's categories would guess or skip a check."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, NoReturn

from sage.rings.infinity import PlusInfinity, infinity
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from ..._border import arguments, inherited, reader, rings
from ..._border.aliases import (
    IntegerLike,
    ModuleElement,
    Ring,
    RingElementLike,
    UserInput,
)
from ..._kernel import budget
from . import ideals
from .scalars import Scalars, check_ring

if TYPE_CHECKING:
    from ..algebra import AsymmetricPolynomials
    from ..element import AsymmetricPolynomial


def _check_quotient(ring: Ring, I: UserInput, *names: object, **options: object) -> None:  # noqa: E741
    """Refuse a quotient ring, in which equality could not be decided."""
    if not ring.ideal(I).is_zero():
        raise inherited.not_offered("quotient", ring, ideals.ADVICE)


@inherited.guarded("quo quotient quotient_ring", _check_quotient)
@inherited.guarded(inherited.OF_GENERATORS)
@inherited.guarded("cayley_graph magma_generators semigroup_generators has_standard_involution")
@inherited.guarded("free_module hom is_integrally_closed krull_dimension nilradical over")
@inherited.guarded("zeta zeta_order")
class RingMethods:
    """
    The methods of the algebra of polynomials, of its bases, and of the ring of the G_lambda.

    In the algebra itself, elements are made of monomials.
    """

    base_ring: Callable[[], Ring]

    def _set_scalars(self, scalars: Scalars) -> None:
        """Keep the scalars, and the two parts of them that arithmetic needs all the time."""
        self._scalars = scalars
        self._beta = scalars.beta
        self._grading = scalars.grading

    def __call__(self, x: UserInput = 0, *more: UserInput, **options: object) -> ModuleElement:
        if more:
            listed = ",".join(map(arguments.brief, (x, *more)))
            symbol = self._basis_for()._symbol
            raise TypeError(f"a ring takes one argument: for an index, write {symbol}[{listed}]")
        return Parent.__call__(self, x, **options)

    def _ideal_class_(self, n: int = 0) -> type:
        return ideals.ideal_class(n)

    def _with_scalars(self, scalars: Scalars) -> Ring:
        """Return the counterpart of this ring that has other scalars."""
        raise NotImplementedError

    def _basis_for(self, x: UserInput = None) -> Ring:
        """Return the basis in which a result is written, given an operand ``x``."""
        return self

    def sum(self, elements: Iterable[UserInput]) -> AsymmetricPolynomial:
        r"""
        Return the sum of anything that converts, in this basis.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: A = AsymmetricPolynomials(ZZ); L = A.lascoux()
            sage: L.sum([A.lascoux_atom()[0, 1], L[1]])
            L[0, 1]
        """
        basis = self._basis_for()
        # The iterable may run a user's code, and so is read before interrupts are deferred.
        return basis._sum([basis(x) for x in elements])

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
        self,
        iter_of_elements_coeff: Iterable[tuple[UserInput, RingElementLike]],
        factor_on_left: bool = True,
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
        check_ring(R)
        for name in sorted(reader.names_in(self._beta).difference(rings.tower(R).names)):
            R = R[name]
        return self._with_scalars(Scalars(reader.convert(self._beta, R)))

    base_extend = change_ring

    def random_element(self, n: IntegerLike = 2) -> AsymmetricPolynomial:
        r"""
        Return a sum of at most ``n`` small terms, with random coefficients.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: L = AsymmetricPolynomials(ZZ).lascoux()
            sage: len(L.random_element(3)) <= 3
            True
        """
        basis = self._basis_for()
        count = arguments.integer(n, "n")
        return basis._from_codes(
            (basis._codes._random_code(), self.base_ring().random_element()) for _ in range(count)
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

    def is_subring(self, other: Ring) -> bool:
        r"""
        Tell whether this ring coerces to ``other`` one to one, where that is known.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: L = AsymmetricPolynomials(ZZ).lascoux()
            sage: L.is_subring(L), L.is_subring(QQ)
            (True, False)
        """
        if other is self:
            return True
        basis = self._basis_for()
        target = other._basis_for() if isinstance(other, RingMethods) else other
        if not target.has_coerce_map_from(basis):
            return False
        if target.characteristic() != basis.characteristic():
            return False
        raise inherited.not_offered("is_subring", self, "has_coerce_map_from tells what coerces")

    def characteristic(self) -> Integer:
        r"""
        Return the characteristic of the base ring.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(GF(3)).key().characteristic()
            3
        """
        return self.base_ring().characteristic()

    def is_commutative(self) -> bool:
        r"""
        Return ``True``.

        EXAMPLES::

            sage: from sage_lascoux import FlagVarietyRing
            sage: FlagVarietyRing(12).is_commutative()
            True
        """
        return True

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
