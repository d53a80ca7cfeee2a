"""Grothendieck and Schubert polynomials, whose lead exponents are Lehmer codes."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from .._kernel import schubert
from .._kernel.branching import Window
from .._kernel.terms import Terms
from . import _indices
from .basis import AsymmetricPolynomialBasis


class GrothendieckBasis(AsymmetricPolynomialBasis):
    """Grothendieck polynomials. That of a weakly decreasing code is a monomial."""

    _name, _title = "grothendieck", "Grothendieck"
    _symbol, _latex_symbol = "G", r"\mathfrak{G}"
    _index_set = _indices.Permutations

    def _elements(self, width: int) -> Callable[[int], Terms]:
        return schubert.elements(width, self._has_beta())

    def _multiply(self, x: Any, y: Any, window: Window = None) -> Any:
        left, right = x._combination(), y._combination()
        width = schubert.product_width(left.degrees(), right.degrees())
        multiply = partial(schubert.multiply, has_beta=self._has_beta(), window=window)
        try:
            return self._from_packed(
                left.with_width(width).times(right.with_width(width), multiply)
            )
        except OverflowError:
            return super()._multiply(x, y, window)

    def _growth(self, n: int) -> int:
        # The permutations of 1, ..., N span the monomials with exponents at most N - 1, N - 2, ...
        return max(n - 1, 0)


class SchubertBasis(GrothendieckBasis):
    """Schubert polynomials."""

    _name, _title = "schubert", "Schubert"
    _symbol, _latex_symbol = "S", r"\mathfrak{S}"
    _is_classical = True
