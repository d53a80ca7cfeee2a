r"""
An element of the ring of a flag variety
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

from sage.arith.power import generic_power
from sage.structure.element import Vector

from .._border import arguments, sizes, storage
from .._border.aliases import IndexLike, PermutationLike, Reduction, Ring, RingElement, UserInput
from .._kernel import progress
from .._kernel.grothendieck import schubert
from ..bases._free_module.element_methods import Inherited
from . import _products

__all__ = ["FlagVarietyClass"]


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
        # A square has many pairs of terms, so it pays only for a great exponent.
        if exponent > ring._size**2:
            return generic_power(self, exponent)
        result = ring.one()
        for _ in range(exponent):
            result *= self
        return result

    def __invert__(self) -> FlagVarietyClass:
        ring = self.parent()
        constant = self[ring.one_basis()]
        if not (ring._is_ordinary() or self._is_constant()):
            raise ValueError("in an equivariant or quantum ring, only scalars are inverted")
        if not constant.is_unit():
            raise ZeroDivisionError(f"the constant term {constant} has no inverse")
        # The rest is nilpotent, so the geometric series ends.
        scale = constant.inverse_of_unit()
        rest = ring.one() - self._scaled(scale)
        total = ring.zero()
        power = ring.one()
        while power:
            total += power
            power *= rest
        return total._scaled(scale)

    def _quotient(self, other: Inherited) -> Inherited:
        return self * ~other

    def __reduce__(self) -> Reduction:
        ring = storage.describe_ring(self.base_ring())
        data = [(code, storage.describe(c, ring)) for code, c in self._by_code()]
        return storage.reduction("combination", self.parent(), ring, data)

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
            return (y[column] - at_row) * (1 + beta * at_row).inverse_of_unit()

        below = [
            (code, c)
            for code, c in self._by_code()
            if schubert.is_below(ring._codes._line(code), point)
        ]
        codes = [code for code, _ in below]
        values = schubert.weighted_values(codes, beta if beta else 0, weight, sizes.size)
        return sizes.total((c * value for (_, c), value in zip(below, values)), base)
