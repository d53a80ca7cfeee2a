r"""
An element of a basis of the polynomial ring
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF

from .._border import arguments, permutations, reader, rings
from .._border.aliases import (
    IntegerLike,
    ModuleElement,
    PermutationLike,
    Ring,
    RingElement,
    RingElementLike,
    UserInput,
    VariablesLike,
    WordLike,
)
from .._border.arguments import Integers
from .._kernel import budget, progress
from .._kernel.arithmetic import terms
from .._kernel.lascoux import divided_differences
from ._conversions import outgoing
from ._free_module.packed_element import Divisible

__all__ = ["AsymmetricPolynomial"]


def _numbers(coefficient: RingElement) -> Iterator[RingElement]:
    """Yield the coefficients of a polynomial, down to the ring under all its variables."""
    if rings.is_polynomial_ring(coefficient.parent()) or rings.is_laurent(coefficient.parent()):
        for inner in coefficient.coefficients():
            yield from _numbers(inner)
    else:
        yield coefficient


class AsymmetricPolynomial(Divisible):
    r"""
    A polynomial, written in one basis of :class:`AsymmetricPolynomials`.

    EXAMPLES::

        sage: from sage_lascoux import AsymmetricPolynomials
        sage: L = AsymmetricPolynomials(ZZ).lascoux()
        sage: x = L[0, 2] * L[0, 1]; x
        L[0, 3] + L[1, 2] + beta*L[1, 3]
        sage: x[1, 3], x.monomial_coefficients()
        (beta, {(0, 3): 1, (1, 2): 1, (1, 3): beta})
    """

    @progress.watched("multiplying")
    def _mul_(self, other: AsymmetricPolynomial) -> AsymmetricPolynomial:
        return self.parent()._multiply(self, other)

    def __pow__(self, exponent: UserInput, modulus: None = None) -> AsymmetricPolynomial:
        exponent = arguments.integer(exponent, "the exponent", None)
        if exponent < 0:
            return (~self) ** -exponent
        self._check_power(exponent)
        packed = self._combination()
        is_huge = exponent > budget.terms and self.parent()._grading.is_faithful(packed)
        if is_huge and packed.pieces and len(self._in_monomials()) > 1:
            # In characteristic 0, the k-th power of two or more terms has over k (Hajos).
            raise budget.exceeded("this power")
        with progress.Task("taking a power"):
            return self.parent()._power(self, exponent)

    @progress.watched("converting")
    def _polynomial_(self, ring: Ring) -> RingElement:
        return outgoing.to_polynomial(self, ring)

    @progress.watched("converting")
    def _symbolic_(self, ring: Ring) -> RingElement:
        return reader.substitute(self.expand(), {}, ring)

    @progress.watched("applying the operators")
    def _operate(
        self, w: UserInput, word: UserInput, rule: divided_differences.Rule
    ) -> AsymmetricPolynomial:
        basis = self.parent()
        return basis._operate(self, permutations.operator_word(w, word, basis._n), rule)

    def _in_monomials(self) -> AsymmetricPolynomial:
        return self.parent()._algebra.monomial()(self)

    def expand(
        self,
        n: IntegerLike | None = None,
        *,
        beta: RingElementLike | None = None,
        variables: VariablesLike | None = None,
    ) -> RingElement:
        r"""
        Return this element as a Sage polynomial in ``z1``, ..., ``zn``.

        By default ``n`` is that of the algebra, or else the least that serves.
        ``beta`` and ``variables`` are as in :func:`lascoux_polynomial`. Values
        need no expansion in the Lascoux, atom, key, Grothendieck and Schubert bases.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: L = AsymmetricPolynomials(ZZ).lascoux()
            sage: L[0, 1].expand()
            beta*z1*z2 + z1 + z2
            sage: L[0, 1].expand(3).parent()
            Multivariate Polynomial Ring in beta, z1, z2, z3 over Integer Ring
            sage: L[0, 1].expand(beta=-1, variables=[2, 3])
            -1
        """
        return outgoing.expand(self, n, beta, variables)

    def degree(self) -> Integer:
        r"""
        Return the greatest degree in `z_1, z_2, \ldots` of a term of :meth:`expand`, or -1 for 0.

        In the Lascoux and Grothendieck bases it is read from :func:`rajchgot_code`. A sum is
        expanded only if its terms of greatest degree might cancel.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: A = AsymmetricPolynomials(ZZ)
            sage: A.lascoux()[0, 0, 2].degree(), A.key()[0, 0, 2].degree()
            (4, 2)
        """
        by_rule = self._degree_by_rule()
        return Integer(max(self._degrees(), default=-1) if by_rule is None else by_rule)

    @progress.watched("finding the degree")
    def _degree_by_rule(self) -> int | None:
        """Return the degree from the indices, unless the terms of that degree might cancel."""
        basis = self.parent()
        numbers = rings.tower(self.base_ring()).ground
        if not (basis._has_beta() and numbers in (ZZ, QQ) and basis._top_code(()) is not None):
            return None
        tops = [arguments.trimmed(basis._top_code(code)) for code, _ in self._by_code()]
        degree = max([sum(top) for top in tops], default=-1)
        highest = [top for top in tops if sum(top) == degree]
        # Lead terms are compared from the last variable down. The greatest can cancel only against
        # another that is equal to it, and only if some coefficient is negative.
        lead = max(highest, key=lambda top: (len(top), top[::-1]), default=())
        if highest.count(lead) <= 1:
            return degree
        has_order = basis._grading.is_generic and not rings.tower(self.base_ring()).divides
        return degree if has_order and self.is_positive() else None

    def _graded(self) -> AsymmetricPolynomial:
        """Return this in a basis whose elements are homogeneous in the variables."""
        return self._in_monomials() if self.parent()._has_beta() else self

    def _degrees(self) -> set[int]:
        return {sum(code) for code, c in self._graded()._by_code() if c}

    def is_homogeneous(self) -> bool:
        r"""
        Tell whether all terms of :meth:`expand` have one degree in `z_1, z_2, \ldots`.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: L = AsymmetricPolynomials(ZZ).lascoux()
            sage: L[1, 0].is_homogeneous(), L[0, 1].is_homogeneous()
            (True, False)
        """
        return len(self._degrees()) < 2

    @progress.watched("expanding")
    def homogeneous_component(self, d: IntegerLike) -> AsymmetricPolynomial:
        r"""
        Return the part of :meth:`expand` that has the degree ``d`` in the `z_i`, in this basis.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: x = AsymmetricPolynomials(ZZ).lascoux()[0, 1]
            sage: x.homogeneous_component(1), x.homogeneous_component(2)
            (L[0, 1] - beta*L[1, 1], beta*L[1, 1])
        """
        d = arguments.integer(d, "the degree d", None)
        graded = self._graded()
        packed = graded._combination()
        part = packed.map(lambda f: terms.of_degree(f, packed.width, d))
        return self.parent()(graded.parent()._from_packed(part))

    def is_positive(self) -> bool:
        r"""
        Tell whether no coefficient in this basis is negative.

        A coefficient that is a polynomial, in `\beta` or in other parameters,
        must have no negative coefficient itself. Zero counts as positive.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: A = AsymmetricPolynomials(ZZ); L = A.lascoux()
            sage: x = L[0, 2, 0] * L[1, 0, 2]
            sage: x.is_positive(), A.lascoux_atom()(x).is_positive()
            (False, True)
        """
        numbers = self.base_ring()
        while rings.is_polynomial_ring(numbers) or rings.is_laurent(numbers):
            numbers = numbers.base_ring()
        if not (RDF.has_coerce_map_from(numbers) or rings.is_real_floats(numbers)):
            raise TypeError(f"positivity needs real coefficients, but these lie in {numbers}")
        grading = self.parent()._grading
        if self._is_faithful() and (grading.is_generic or grading.is_classical):
            pieces = self._combination().pieces.values()
            if grading.ground in (ZZ, QQ):
                return all(terms.is_positive(f) for f in pieces)
        values = self._read().values()
        return all(x >= 0 for value in values for x in _numbers(value))

    def _in_symmetric_basis(self) -> AsymmetricPolynomial:
        """Return this in the Lascoux or the key basis, whichever is nearer."""
        algebra = self.parent()._algebra
        return (algebra.lascoux() if self.parent()._has_beta() else algebra.key())(self)

    def _descent(self, n: int) -> int | None:
        """
        Return an i such that exchanging z_i and z_{i+1} changes this sum of L_alpha or of keys.

        Those with no descent at i are a basis of the polynomials that the exchange leaves alone.
        """
        for code, _ in self._by_code():
            parts = arguments.padded(code, min(len(code) + 1, n))
            for i in range(1, len(parts)):
                if parts[i - 1] > parts[i]:
                    return i
        return None

    def _by_shapes(self, n: int, names: Mapping[int, str]) -> list[tuple[Integers, RingElement]]:
        """
        Return a symmetric sum of L_alpha or of keys, with each index reversed to a partition.

        For the error, ``names`` may have the user's name of a variable, by its place from 0.
        """
        i = self._descent(n)
        if i is not None:
            one, other = (names.get(k, f"z{k + 1}") for k in (i - 1, i))
            raise ValueError(
                f"the polynomial is not symmetric: it changes if {one} and {other} are exchanged"
            )
        return [(arguments.sorted_shape(code), c) for code, c in self._by_code()]

    @progress.watched("changing the basis")
    def is_symmetric(self, n: IntegerLike | None = None) -> bool:
        r"""
        Tell whether this is a symmetric polynomial in ``z1``, ..., ``zn``.

        ``n`` is as in :meth:`expand`.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: x = AsymmetricPolynomials(ZZ).grothendieck()[1, 3, 2]
            sage: x.is_symmetric(), x.is_symmetric(3)
            (True, False)
        """
        n = outgoing.number_of_variables(self, n)
        return self._in_symmetric_basis()._descent(n) is None

    @progress.watched("changing the basis")
    def to_symmetric_function(self, n: IntegerLike | None = None) -> ModuleElement:
        r"""
        Return a symmetric polynomial in Sage's Schur functions with at most ``n`` rows.

        ``n`` is as in :meth:`expand`.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: L = AsymmetricPolynomials(ZZ).lascoux()
            sage: L[0, 1].to_symmetric_function()
            s[1] + beta*s[1, 1]
            sage: L[0, 1].to_symmetric_function(3)
            Traceback (most recent call last):
            ...
            ValueError: the polynomial is not symmetric: it changes if z2 and z3 are exchanged
        """
        from sage.combinat.partition import Partition
        from sage.combinat.sf.sf import SymmetricFunctions

        n = outgoing.number_of_variables(self, n)
        pairs = self.parent()._algebra.key()(self)._by_shapes(n, {})
        schur = SymmetricFunctions(self.base_ring()).schur()
        summands = ((Partition(list(map(Integer, shape))), c) for shape, c in pairs)
        return schur.sum_of_terms(summands, distinct=True)

    def demazure_lascoux(
        self, w: PermutationLike | IntegerLike | None = None, *, word: WordLike | None = None
    ) -> AsymmetricPolynomial:
        r"""
        Apply `\varpi_i` or `\varpi_w`, as :func:`demazure_lascoux` does, within this basis.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: A = AsymmetricPolynomials(ZZ)
            sage: A.lascoux()[4, 2, 1].demazure_lascoux(word=[1, 2])
            L[1, 4, 2]
            sage: A.key()[1].demazure_lascoux(1)
            k[0, 1] + beta*k[1, 1]
        """
        return self._operate(w, word, divided_differences.LASCOUX)

    def demazure_lascoux_atom(
        self, w: PermutationLike | IntegerLike | None = None, *, word: WordLike | None = None
    ) -> AsymmetricPolynomial:
        r"""
        Apply `\varpi_i - 1`, or a product of these, within this basis.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(ZZ).lascoux_atom()[2, 1].demazure_lascoux_atom(1)
            At[1, 2]
        """
        return self._operate(w, word, divided_differences.ATOM)

    def divided_difference(
        self, i: PermutationLike | IntegerLike | None = None, *, word: WordLike | None = None
    ) -> AsymmetricPolynomial:
        r"""
        Apply `\partial_i f = (f - s_i f) / (z_i - z_{i+1})`, within this basis.

        A permutation or ``word`` may stand for ``i``, as in :func:`demazure_lascoux`.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: S = AsymmetricPolynomials(ZZ).schubert()
            sage: S[3, 1, 4, 2].divided_difference(1), S[3, 1, 4, 2].divided_difference(2)
            (S[1, 3, 4, 2], 0)
        """
        return self._operate(i, word, divided_differences.DIVIDED_DIFFERENCE)
