r"""
An element of a basis of the polynomial ring
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.combinat.free_module import CombinatorialFreeModule
from sage.rings.real_double import RDF

from .._border import arguments, conversion, permutations, reader, rings, specialization, storage
from .._border.arguments import Integers

__all__ = ["AsymmetricPolynomial"]


def _numbers(coefficient: Any) -> Iterator[Any]:
    """Yield the coefficients of a polynomial, down to the ring under all its variables."""
    if rings.is_polynomial_ring(coefficient.parent()) or rings.is_laurent(coefficient.parent()):
        for inner in coefficient.coefficients():
            yield from _numbers(inner)
    else:
        yield coefficient


class AsymmetricPolynomial(CombinatorialFreeModule.Element):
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

    def _by_code(self) -> list[tuple[Integers, Any]]:
        code = self.parent()._indices._code
        return [(code(index), c) for index, c in self.monomial_coefficients(copy=False).items()]

    def _mul_(self, other: AsymmetricPolynomial) -> AsymmetricPolynomial:
        return self.parent()._product(self, other)

    def __getitem__(self, index: Any) -> Any:
        return self.coefficient(index)

    def __reduce__(self) -> tuple[Any, ...]:
        ring = storage.describe_ring(self.base_ring())
        data = [(code, storage.describe(c, ring)) for code, c in self._by_code()]
        return storage.reduction("combination", self.parent(), ring, data)

    def _polynomial_(self, ring: Any) -> Any:
        f = self.expand()
        return ring(f) if reader.names_in(f) else ring(f.constant_coefficient())

    def coefficient(self, index: Any) -> Any:
        r"""
        Return the coefficient of a basis element; ``x[index]`` does the same.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: L = AsymmetricPolynomials(ZZ).lascoux()
            sage: (L[0, 2] * L[0, 1]).coefficient([1, 3, 0])
            beta
        """
        coefficients = self.monomial_coefficients(copy=False)
        return coefficients.get(self.parent()._indices(index), self.base_ring().zero())

    def expand(self, n: Any = None, *, beta: Any = None, variables: Any = None) -> Any:
        r"""
        Return this element as a Sage polynomial in ``z1``, ..., ``zn``.

        By default ``n`` is that of the algebra, or else the least that serves.
        ``beta`` and ``variables`` are as in :func:`lascoux_polynomial`.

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
        basis, combination = self.parent(), self._by_code()
        needed = max((len(arguments.trimmed(code)) for code, _ in combination), default=0)
        n = basis._n or max(needed, 1) if n is None else arguments.integer(n, "n", 1)
        if n < needed:
            raise ValueError(f"too few variables: this element needs {needed}, not {n}")
        grading, names = basis._grading, rings.z_names(n)
        extra = list(grading.base.variable_names()) if grading.is_generic else []
        ring = rings.polynomial_ring(grading.ground, extra + names)
        images = list(ring.gens()) if extra else [ring(grading.beta), *ring.gens()]
        width = basis._width(basis._bound(combination), n)
        f = ring.zero()
        for (grade, denominator), terms in basis._expand(combination, width).items():
            piece = conversion.to_ring(terms, [width] * n, images, ring, grade)
            f += piece if denominator == 1 else piece / denominator
        if beta is None and variables is None:
            return f
        if beta is not None and not extra:
            raise ValueError(f"beta= was given, but in this algebra beta is already {basis._beta}")
        parameters = {x: None if beta is None else reader.element(beta, "beta") for x in extra}
        named = specialization.named_values(variables, n)
        target, values = specialization.assign(grading.ground, parameters, named)
        return reader.substitute(f, values, target)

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
        if not RDF.has_coerce_map_from(numbers):
            raise TypeError(f"positivity needs real coefficients, but these lie in {numbers}")
        values = self.monomial_coefficients(copy=False).values()
        return all(x >= 0 for value in values for x in _numbers(value))

    def demazure_lascoux(self, w: Any = None, *, word: Any = None) -> AsymmetricPolynomial:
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
        basis = self.parent()
        return basis._operate(self, permutations.operator_word(w, word, basis._n), atom=False)

    def demazure_lascoux_atom(self, w: Any = None, *, word: Any = None) -> AsymmetricPolynomial:
        r"""
        Apply `\varpi_i - 1`, or a product of these, within this basis.

        EXAMPLES::

            sage: from sage_lascoux import AsymmetricPolynomials
            sage: AsymmetricPolynomials(ZZ).lascoux_atom()[2, 1].demazure_lascoux_atom(1)
            At[1, 2]
        """
        basis = self.parent()
        return basis._operate(self, permutations.operator_word(w, word, basis._n), atom=True)


storage.readers["combination"] = lambda basis, ring, data: basis._from_codes(
    (code, storage.read(c, ring)) for code, c in data
)
