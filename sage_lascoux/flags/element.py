r"""
An element of the ring of a flag variety
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

from sage.arith.power import generic_power
from sage.structure.element import Vector

from .._border import arguments, division, inherited, rings, sizes
from .._border.aliases import IndexLike, PermutationLike, Ring, RingElement, UserInput
from .._kernel import budget, progress
from .._kernel.grothendieck import schubert
from ..bases._free_module.packed_element import SMALL_EXPONENT, Inherited
from . import _products

__all__ = ["FlagVarietyClass"]

#: A power with the first exponent or more is judged by those with the second, and with twice that.
_TRIAL_EXPONENT = 12
#: So many digits of a coefficient count as one term.
_DIGITS_PER_TERM = 32


def _check_vector(x: FlagVarietyClass, order: object = None) -> None:
    if order is None:
        x.parent()._check_dimension(1)


def _check_matrix(x: FlagVarietyClass, *given: object, **options: object) -> None:
    x.parent()._check_dimension(2)


@inherited.guarded("dense_coefficient_list", _check_vector)
@inherited.guarded("on_left_matrix to_matrix", _check_matrix)
class FlagVarietyClass(Inherited):
    r"""
    A linear combination of Schubert classes, in a :class:`FlagVarietyRing`.

    EXAMPLES::

        sage: from sage_lascoux import FlagVarietyRing
        sage: X = FlagVarietyRing(3)
        sage: x = X[2, 1, 3] * X[1, 3, 2]; x
        X[2, 3, 1] + X[3, 1, 2] + beta*X[3, 2, 1]
        sage: x[3, 2, 1]
        beta
    """

    def _mul_(self, other: FlagVarietyClass) -> FlagVarietyClass:
        return _products.multiply(self, other)

    def __pow__(self, exponent: UserInput, modulus: None = None) -> FlagVarietyClass:
        exponent = arguments.integer(exponent, "the exponent", None)
        ring = self.parent()
        if exponent < 0:
            return (~self) ** -exponent
        self._check_power(exponent)
        # A square has many pairs of terms, so it pays only for a great exponent.
        if exponent > ring._size**2:
            return generic_power(self, exponent)
        result = ring.one()
        for _ in range(exponent):
            result *= self
        return result

    def _check_power(self, exponent: int) -> None:
        """Refuse a power that will be too large, to judge by how the first ones grow."""
        ring = self.parent()
        base = self.base_ring()
        if ring._is_ordinary() or self._is_constant():
            sizes.check_power(self._constant_term(), exponent)
            return
        is_finite = base.characteristic() and not rings.tower(base).names
        if exponent < SMALL_EXPONENT or is_finite:
            return
        powers = self.powers(2 * _TRIAL_EXPONENT + 1)
        shorter, longer = (
            sum(len(str(c)) for _, c in powers[k]) for k in (_TRIAL_EXPONENT, 2 * _TRIAL_EXPONENT)
        )
        # Digits that grow with the exponent would double from one of these powers to the other.
        is_bounded = 2 * longer < 3 * shorter
        if is_bounded:
            return
        # The coefficients grow. Numbers gain digits, and polynomials gain terms as well.
        order = 2 if rings.tower(base).names else 1
        digits = longer * (exponent // (2 * _TRIAL_EXPONENT)) ** order
        budget.check(digits // _DIGITS_PER_TERM, "this power")

    def _is_nilpotent_beside_constant(self) -> bool:
        if not (self.parent()._is_ordinary() or self._is_constant()):
            raise NotImplementedError(
                "in an equivariant or quantum ring, only scalars are tested for being units"
            )
        return True

    def __invert__(self) -> FlagVarietyClass:
        if not (self.parent()._is_ordinary() or self._is_constant()):
            raise ValueError("in an equivariant or quantum ring, only scalars are inverted")
        if not self.is_unit():
            raise ZeroDivisionError(f"the constant term {self._constant_term()} has no inverse")
        return super().__invert__()

    def _quotient(self, other: Inherited) -> Inherited:
        return self * ~other

    def to_vector(
        self,
        new_base_ring: Ring | None = None,
        order: Sequence[IndexLike] | None = None,
        sparse: bool = False,
    ) -> Vector:
        r"""
        Return the vector of the coefficients, by default in lexicographic order.

        EXAMPLES::

            sage: from sage_lascoux import FlagVarietyRing
            sage: FlagVarietyRing(3)[2, 1, 3].to_vector()
            (0, 0, 1, 0, 0, 0)
        """
        return super().to_vector(new_base_ring, self.parent()._ordered(order), sparse)

    _vector_ = to_vector

    @progress.watched("restricting")
    def restriction(self, v: PermutationLike) -> RingElement:
        r"""
        Return the value at the fixed point of the permutation `v`.

        The class of `w` has there the value of `\mathfrak{G}_w(z; y)` at the `z` for which each
        `z_i + y_{v(i)} + \beta z_i y_{v(i)}` is 0. This is a ring map. In a ring that is not
        equivariant every `y` is 0, and a quantum ring has no such map.

        EXAMPLES::

            sage: from sage_lascoux import FlagVarietyRing
            sage: X = FlagVarietyRing(3, beta=0, equivariant=True)
            sage: [X[2, 1, 3].restriction(v) for v in Permutations(3)]
            [0, 0, y1 - y2, y1 - y2, y1 - y3, y1 - y3]
        """
        ring = self.parent()
        base, beta, given_y, _ = ring._values
        if ring._values.has_q():
            raise ValueError("a quantum ring has no restrictions: they do not respect its product")
        point = ring._codes._line(ring._read_code(v))
        y = given_y or (base.zero(),) * ring._size

        @cache
        def weight(row: int, column: int) -> RingElement:
            at_row = y[point[row] - 1]
            return (y[column] - at_row) * division.inverse(1 + beta * at_row)

        below = [
            (code, c)
            for code, c in self._by_code()
            if schubert.is_below(ring._codes._line(code), point)
        ]
        codes = [code for code, _ in below]
        values = schubert.weighted_values(codes, beta if beta else 0, weight, sizes.held)
        return sizes.total((c * value for (_, c), value in zip(below, values)), base)
