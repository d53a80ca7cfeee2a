"""
Classes of Sage that we recognize, but do not import.

Some are missing from an older Sage or from the modular wheels, and others take long to load. No
object can be an instance of a class before its module is loaded. So each name here stands for a
class in ``isinstance``, and looks for it only among the modules that are loaded.
"""

from __future__ import annotations

import sys

from .aliases import SageClass


class _StandIn:
    """The class of this name in this module, as the second argument of ``isinstance``."""

    def __init__(self, module: str, name: str) -> None:
        self.module = module
        self.name = name

    def __instancecheck__(self, x: object) -> bool:
        cls = getattr(sys.modules.get(self.module), self.name, None)
        return cls is not None and isinstance(x, cls)


def _class(module: str, name: str) -> SageClass:
    return _StandIn(f"sage.{module}", name)


BooleanPolynomialRing = _class("rings.polynomial.pbori.pbori", "BooleanPolynomialRing")
InfinitePolynomialRing = _class(
    "rings.polynomial.infinite_polynomial_ring", "InfinitePolynomialRing_sparse"
)
LaurentPolynomialRing = _class(
    "rings.polynomial.laurent_polynomial_ring", "LaurentPolynomialRing_generic"
)
LaurentSeriesRing = _class("rings.laurent_series_ring", "LaurentSeriesRing")
NumberField = _class("rings.number_field.number_field_base", "NumberField")
PowerSeriesRing = _class("rings.power_series_ring", "PowerSeriesRing_generic")
UniversalCyclotomicField = _class("rings.universal_cyclotomic_field", "UniversalCyclotomicField")
SymbolicRing = _class("symbolic.ring", "SymbolicRing")

AtomBasis = _class("combinat.key_polynomial", "AtomPolynomialBasis")
KeyBasis = _class("combinat.key_polynomial", "KeyPolynomialBasis")
SchubertBasis = _class("combinat.schubert_polynomial", "SchubertPolynomialRing_xbasis")
SymmetricBasis = _class("combinat.sf.sfa", "SymmetricFunctionAlgebra_generic")

AlternatingSignMatrix = _class("combinat.alternating_sign_matrix", "AlternatingSignMatrix")
AutomaticMonoid = _class("monoids.automatic_semigroup", "AutomaticMonoid")
SixVertexConfiguration = _class("combinat.six_vertex_model", "SixVertexConfiguration")
Subcrystal = _class("combinat.crystals.subcrystal", "Subcrystal")
SymmetricGroup = _class("groups.perm_gps.permgroup_named", "SymmetricGroup")
