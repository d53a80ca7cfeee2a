"""
The readers of saved objects: for each kind, the function that makes an object from its data.

``_border/storage.py`` says what a pickle holds. The ``__reduce__`` of each class writes the data
that are read here.
"""

from __future__ import annotations

from collections.abc import Callable

from ._border import storage
from ._border.aliases import ModuleElement, PlainData, Ring
from ._border.storage import RingDescription
from ._families.family import Restriction
from .bases import _indices
from .bases.algebra import AsymmetricPolynomials
from .drawing.gallery import Gallery, gallery
from .dual_stable import DualGrothendieckFunctions
from .flags._parameters import Parameters
from .flags.ring import FlagVarietyRing
from .lattice._integrability.wirings import ReflectionFailure, RRRFailure
from .lattice.exchange_operator import ExchangeOperator
from .lattice.five_vertex import ColoredFiveVertexModel, FiveVertexModel
from .lattice.k_matrix import KMatrix
from .lattice.u_turn import ColoredUTurnModel
from .lattice.vertex_model import VertexModel
from .lattice.weights import BoltzmannWeights, RMatrix
from .lattice.yang_baxter import YangBaxterFailure
from .pipes.bumpless import BumplessPipeDreams
from .pipes.plain import PipeDreams
from .stable import StableGrothendieckFunctions
from .tableaux.hecke import HeckeTableaux
from .tableaux.kohnert import KKohnertDiagrams
from .tableaux.patterns import MarkedGelfandTsetlinPatterns
from .tableaux.reverse import ReverseSetValuedTableaux
from .tableaux.set_valued import SetValuedTableaux
from .tableaux.skyline import SetValuedSkylineTableaux


def _algebra(ring: RingDescription, n: int | None, beta: PlainData) -> AsymmetricPolynomials:
    return AsymmetricPolynomials(storage.read_ring(ring), n, storage.read(beta, ring))


def _indices_of_basis(by_permutations: bool, n: int | None) -> _indices.Compositions:
    return _indices.Permutations(n) if by_permutations else _indices.Compositions(n)


def _combination(basis: Ring, ring: RingDescription, terms: PlainData) -> ModuleElement:
    return basis._from_codes((code, storage.read(c, ring)) for code, c in terms)


def _flag_variety_ring(n: int, ring: RingDescription, *values: PlainData) -> FlagVarietyRing:
    stored = Parameters(ring, *values)
    parameters = stored.mapped(storage.read_ring(ring), lambda x: storage.read(x, ring))
    return FlagVarietyRing(n, *parameters.arguments())


def _diagrams_of_cells(cells: PlainData, excess: int | None, weight: PlainData = None) -> object:
    return KKohnertDiagrams(cells=cells, excess=excess, weight=weight)


def _lifted_model(weights: PlainData, size: tuple[int, int], boundary: PlainData) -> VertexModel:
    rows, columns = size
    return VertexModel(weights, **{**boundary, "rows": rows, "columns": columns})


def _tilings_of_size(kind: str, n: int, excess: int | None, has_colors: bool) -> object:
    cls = PipeDreams if kind == "PipeDreams" else BumplessPipeDreams
    return cls._of_size(n, Restriction(excess), has_colors)


READERS: dict[str, Callable[..., object]] = {
    # Any family.
    "element": lambda family, data: family(data),
    "weight": lambda family, weight: family._with(weight=tuple(weight)),
    # Tableaux, patterns and diagrams.
    "SetValuedTableaux": lambda shape, n, options: SetValuedTableaux(shape, n, **options),
    "ReverseSetValuedTableaux": lambda shape, n, k: ReverseSetValuedTableaux(shape, n, excess=k),
    "MarkedGelfandTsetlinPatterns": lambda row, k: MarkedGelfandTsetlinPatterns(row, excess=k),
    "SetValuedSkylineTableaux": lambda alpha, k: SetValuedSkylineTableaux(alpha, excess=k),
    "KKohnertDiagrams": lambda alpha, k: KKohnertDiagrams(alpha, excess=k),
    "DiagramsOfCells": _diagrams_of_cells,
    "HeckeTableaux": HeckeTableaux,
    # Vertex models and pipe dreams.
    "VertexModel": VertexModel,
    "LiftedModel": _lifted_model,
    "FiveVertexModel": FiveVertexModel,
    "ColoredFiveVertexModel": ColoredFiveVertexModel,
    "ColoredUTurnModel": ColoredUTurnModel,
    "MarkedStates": lambda model, k: model.marked_states(excess=k),
    "PipeDreams": PipeDreams,
    "BumplessPipeDreams": BumplessPipeDreams,
    "TilingsOfSize": _tilings_of_size,
    # Tables and their relations.
    "BoltzmannWeights": BoltzmannWeights._from_stored,
    "RMatrix": RMatrix._from_stored,
    "KMatrix": KMatrix._from_stored,
    "YangBaxterFailure": YangBaxterFailure._from_stored,
    "RRRFailure": RRRFailure._from_stored,
    "ReflectionFailure": ReflectionFailure._from_stored,
    "ExchangeOperator": ExchangeOperator,
    # Rings, their elements and their maps.
    "AsymmetricPolynomials": _algebra,
    "basis": lambda algebra, name: getattr(algebra, name)(),
    "indices": _indices_of_basis,
    "StableGrothendieckFunctions": lambda A: StableGrothendieckFunctions(A.base_ring(), A.beta()),
    "DualGrothendieckFunctions": lambda A: DualGrothendieckFunctions(A.base_ring(), A.beta()),
    "FlagVarietyRing": _flag_variety_ring,
    "combination": _combination,
    "stable": _combination,
    "map": lambda domain, codomain: codomain.convert_map_from(domain),
    # Pictures.
    "gallery": gallery,
    "Gallery": Gallery,
}
