"""
One coefficient of a product, without the rest of it.

The *prefix sums* of an exponent vector are those of its first 1, 2, ... entries. No monomial of a
basis element has a prefix sum below that of its code. So the coefficient of a code depends only on
the monomials whose prefix sums are at most its own, and those bounds are a *window* for the kernel.
"""

from __future__ import annotations

from itertools import accumulate, product
from typing import TYPE_CHECKING, NamedTuple

import numpy

from .._border import arguments
from .._border.aliases import RingElement
from .._border.arguments import Integers
from .._kernel.arithmetic import terms
from .._kernel.lascoux import hodges

if TYPE_CHECKING:
    from .._kernel.lascoux.branching_rule import Window
    from .basis import AsymmetricPolynomialBasis
    from .element import AsymmetricPolynomial


#: Hodges's formula is tried on each pair of terms, if there are at most this many pairs.
_MOST_PAIRS = 100
#: Sums below this bound fit NumPy's integers.
_WORD_BOUND = 1 << 62


class Windows(NamedTuple):
    """
    The windows for the two factors of a product, and for the product itself.

    A basis that is indexed by permutations may keep just the terms below the ``ceiling`` in Bruhat
    order instead.
    """

    left: Window = None
    right: Window = None
    product: Window = None
    ceiling: Integers | None = None


def _least_sums(x: AsymmetricPolynomial, n: int) -> list[int]:
    """Return lower bounds on the first n prefix sums of the exponents of a nonzero element."""
    packed = x._combination()
    codes = []
    for f in packed.pieces.values():
        exponents, _ = terms.arrays(f, [packed.width] * n)
        codes.append(exponents)
    fits = n * 2**packed.width < _WORD_BOUND
    wide = numpy.concatenate(codes).astype(numpy.int64 if fits else object)
    return wide.cumsum(axis=1).min(axis=0).tolist()


def _rest(window: list[int], other: AsymmetricPolynomial) -> list[int]:
    """Return the window for one factor, given the other."""
    room = [bound - least for bound, least in zip(window, _least_sums(other, len(window)))]
    return list(accumulate(reversed(room), min))[::-1]


def _by_hodges(
    basis: AsymmetricPolynomialBasis, x: AsymmetricPolynomial, y: AsymmetricPolynomial, c: Integers
) -> RingElement | None:
    """Return the coefficient if the formula gives it, and else ``None``."""
    are_keys = {x.parent()._name, y.parent()._name} <= {"key", "lascoux"}
    pairs = x._combination().size() * y._combination().size()
    is_short = pairs <= (_MOST_PAIRS if basis.is_exact() else 1)
    if not (are_keys and is_short and basis._name in ("demazure_atom", "lascoux_atom")):
        return None
    # In the least degree, Lascoux polynomials and atoms are keys and Demazure atoms.
    summands = []
    for (left, s), (right, t) in product(x._by_code(), y._by_code()):
        a, b = (arguments.padded(code, len(c))[: len(c)] for code in (left, right))
        if hodges.applies(a, b, c):
            summands.append((s * t, a, b))
        elif min(accumulate(k - i - j for i, j, k in zip(a, b, c))) >= 0:
            return None
    return sum((s * hodges.coefficient(a, b, c) for s, a, b in summands), basis.base_ring().zero())


def _degree_allows(
    basis: AsymmetricPolynomialBasis, x: AsymmetricPolynomial, y: AsymmetricPolynomial, degree: int
) -> bool:
    """Tell whether the product may have this degree. Without beta, every basis is homogeneous."""
    if any(parent._has_beta() for parent in (basis, x.parent(), y.parent())):
        return True
    left, right = ({sum(code) for code, _ in factor._by_code()} for factor in (x, y))
    return any(degree - part in right for part in left)


def structure_constant(
    basis: AsymmetricPolynomialBasis,
    x: AsymmetricPolynomial,
    y: AsymmetricPolynomial,
    code: Integers,
) -> RingElement:
    """Return the coefficient of a code in the product of elements of any bases of the algebra."""
    zero = basis.base_ring().zero()
    factors = (x._combination(), y._combination())
    if not all(factor.pieces for factor in factors):
        return zero
    if not _degree_allows(basis, x, y, sum(code)):
        return zero
    code = arguments.padded(code, max(1, *(len(factor.degrees()) for factor in factors)))
    by_formula = _by_hodges(basis, x, y, code)
    if by_formula is not None:
        return by_formula
    window = list(accumulate(code))
    left = _rest(window, y)
    right = _rest(window, x)
    if any(bound < least for bound, least in zip(left, _least_sums(x, len(code)))):
        return zero
    part = basis._multiply(x, y, Windows(left, right, window, basis._codes._ceiling(code)))
    return basis._grading.coefficient(part._combination(), code)
