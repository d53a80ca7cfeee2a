"""Grothendieck and Schubert polynomials, whose lead exponents are Lehmer codes."""

from __future__ import annotations

from collections.abc import Callable

from .._kernel import expansions, terms
from .._kernel.terms import Terms
from . import _indices
from .basis import AsymmetricPolynomialBasis


def _transition(key: int, width: int, has_beta: bool) -> list[tuple[int, int]]:
    """
    Return Lascoux's transition formula, as the (code, monomial) of each summand.

    With r the last descent of w, and v the permutation whose code is one less at r, it says
    G_w = z_r G_v + (1 + beta z_r) sum of beta^(k-1) G_(v t_(i_1,r) ... t_(i_k,r)), over
    i_1 < ... < i_k < r for which each v t_(i,r) covers v. No summand has more terms than G_w,
    whereas divided differences from above pass through far larger polynomials.
    """
    code = terms.unpack(key, width)
    if all(a >= b for a, b in zip(code, code[1:])):
        return []
    r = len(code) - 1
    z = 1 << width * r
    v = _indices.from_lehmer_code((*code[:r], code[r] - 1))
    covers, floor = [], 0
    for i in range(r - 1, -1, -1):
        if floor < v[i] < v[r]:
            covers.append(i)
            floor = v[i]
    products = [v]
    for i in reversed(covers):
        for u in products[: None if has_beta else 1]:
            products.append((*u[:i], u[r], *u[i + 1 : r], u[i], *u[r + 1 :]))
    keys = [terms.pack(_indices.lehmer_code(u), width) for u in products[1:]]
    return [(key - z, z), *((k, shift) for k in keys for shift in ((0, z) if has_beta else (0,)))]


class GrothendieckBasis(AsymmetricPolynomialBasis):
    """Grothendieck polynomials. That of a weakly decreasing code is a monomial."""

    _name, _title = "grothendieck", "Grothendieck"
    _symbol, _latex_symbol = "G", r"\mathfrak{G}"
    _index_set = _indices.Permutations

    def _elements(self, width: int) -> Callable[[int], Terms]:
        has_beta = self._has_beta()
        family = "grothendieck", has_beta, width
        return expansions.by_recursion(family, lambda key: _transition(key, width, has_beta))

    def _growth(self, n: int) -> int:
        # The permutations of 1, ..., N span the monomials with exponents at most N - 1, N - 2, ...
        return max(n - 1, 0)


class SchubertBasis(GrothendieckBasis):
    """Schubert polynomials."""

    _name, _title = "schubert", "Schubert"
    _symbol, _latex_symbol = "S", r"\mathfrak{S}"
    _is_classical = True
