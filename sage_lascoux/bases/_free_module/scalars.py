"""How Sage extends the scalars of a ring with one basis, to find a common parent."""

from __future__ import annotations

from sage.categories.pushout import ConstructionFunctor
from sage.categories.rings import Rings
from sage.combinat.free_module import CombinatorialFreeModule

from ..._border.aliases import Ring


class Scalars(ConstructionFunctor):
    """
    The construction of a ring from its base ring.

    That ``ring`` has ``_over(R)``, its counterpart over a ring R to which its base ring coerces,
    and ``_parameters()``, which tell it from the others over the same base ring.
    """

    rank = 10

    def __init__(self, ring: Ring) -> None:
        self._ring = ring
        super().__init__(Rings(), Rings())

    def _apply_functor(self, R: Ring) -> Ring:
        # Symmetric functions, or the elements of another basis, would be taken for coefficients.
        inner = R
        while inner.base_ring() is not inner:
            if isinstance(inner, CombinatorialFreeModule):
                raise TypeError(f"the elements of {inner} are not scalars")
            inner = inner.base_ring()
        return self._ring._over(R)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Scalars) and self._ring._parameters() == other._ring._parameters()

    def __hash__(self) -> int:
        return self.rank
