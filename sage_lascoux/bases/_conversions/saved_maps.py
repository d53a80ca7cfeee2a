"""Maps into and out of the bases that can be saved, as Sage's own maps can."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sage.categories.homset import Hom
from sage.categories.morphism import Morphism
from sage.categories.rings import Rings
from sage.categories.sets_cat import Sets
from sage.structure.parent import Parent

from ..._border import storage
from ..._border.aliases import Reduction, RingElement

if TYPE_CHECKING:
    from ..element import AsymmetricPolynomial


class StoredMap(Morphism):
    """A map that its domain and codomain determine. A pickle holds just those two."""

    _is_coercion_map = True

    def __init__(self, domain: Parent, codomain: Parent) -> None:
        category = Rings() if self._is_coercion_map else Sets()
        Morphism.__init__(self, Hom(domain, codomain, category))

    def __reduce__(self) -> Reduction:
        return storage.reduction("map", self.domain(), self.codomain())

    def __copy__(self) -> StoredMap:
        return type(self)(self.domain(), self.codomain())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, type(self)):
            return False
        return other.domain() is self.domain() and other.codomain() is self.codomain()

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash((self.domain(), self.codomain()))


class Coercion(StoredMap):
    """The coercion into a basis, from a ring whose generators are matched by their names."""

    def _call_(self, x: RingElement) -> AsymmetricPolynomial:
        return self.codomain()._read(x, by_name=True)
