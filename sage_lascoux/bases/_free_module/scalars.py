"""The *scalars* of one of our rings, which are its base ring with the value of beta in it."""

from __future__ import annotations

from functools import cached_property

from sage.categories.commutative_rings import CommutativeRings
from sage.categories.pushout import ConstructionFunctor
from sage.categories.rings import Rings
from sage.combinat.free_module import CombinatorialFreeModule

from ..._border import arguments, exactness, reader, rings
from ..._border.aliases import Ring, RingElement, UserInput
from ..._border.combination import Grading, grading


def check_ring(R: UserInput, name: str = "R") -> None:
    """Refuse what is no commutative ring."""
    if R not in CommutativeRings():
        raise TypeError(f"{name} must be a commutative ring, not {arguments.brief(R)}")


class Scalars:
    """An element ``beta``, and the ``base`` ring in which it lies. Equal ones give one ring."""

    def __init__(self, beta: RingElement) -> None:
        self.beta = beta
        self.base = beta.parent()
        # The generator of a polynomial ring may have no hash, and needs none.
        is_generator = rings.is_polynomial_ring(self.base) and exactness.are_same(
            beta, self.base.gen()
        )
        self._key = self.base, None if is_generator else exactness.Key(beta)
        try:
            self._hash = hash(self._key)
        except TypeError:
            raise TypeError(f"beta = {beta} has no hash: give it to expand(beta=...)") from None

    @staticmethod
    def read(R: UserInput, beta: UserInput) -> Scalars:
        """Return the scalars that a user means. Without a value, beta is a generator."""
        check_ring(R)
        if beta is None:
            own = rings.generator(R, "beta")
            return Scalars(R["beta"].gen() if own is None else own)
        value = reader.element(beta, "beta")
        return Scalars(reader.convert(value, rings.common_ring([R, value.parent()], "R and beta")))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Scalars) and self._key == other._key

    def __hash__(self) -> int:
        return self._hash

    def __str__(self) -> str:
        beta = "" if str(self.beta) == "beta" else f" with beta = {self.beta}"
        return f"{self.base}{beta}"

    @cached_property
    def grading(self) -> Grading:
        """The way in which coefficients are packed."""
        return grading(self.base, self.beta)

    def over(self, R: Ring) -> Scalars:
        """Return the same beta in a ring to which the base ring coerces."""
        return Scalars(R(self.beta))

    def accepts(self, other: Scalars) -> bool:
        """Tell whether the other base ring coerces into this one, and its beta to this beta."""
        if other.beta is self.beta:
            return True
        if not self.base.has_coerce_map_from(other.base):
            return False
        return exactness.are_same(self.base(other.beta), self.beta)


class ScalarExtension(ConstructionFunctor):
    """
    The construction of a ring from its base ring, by which Sage finds a common parent.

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
        if not isinstance(other, ScalarExtension):
            return False
        return self._ring._parameters() == other._ring._parameters()

    def __hash__(self) -> int:
        return self.rank
