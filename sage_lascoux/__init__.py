r"""
Lascoux polynomials, colored five-vertex models and set-valued tableaux

This package implements V. Buciumas, T. Scrimshaw and K. Weber, *Colored
five-vertex models and Lascoux polynomials and atoms*. Its public interface is
the names below, with their methods and those of the objects that they return.

A Lascoux atom comes from operators, from a lattice model, and from tableaux::

    sage: from sage_lascoux import *
    sage: f = lascoux_atom([1, 4, 2])
    sage: f == ColoredFiveVertexModel([4, 2, 1], [2, 3, 1]).partition_function()
    True
    sage: f == SetValuedTableaux([4, 2, 1], 3, key=[1, 4, 2]).generating_polynomial()
    True

The model is integrable::

    sage: M = ColoredFiveVertexModel([4, 2, 1], [2, 3, 1])
    sage: yang_baxter_failures(M.r_matrix(), M.boltzmann_weights())
    []

Lascoux polynomials are a basis::

    sage: L = AsymmetricPolynomials(ZZ).lascoux()
    sage: L[0, 2] * L[0, 1]
    L[0, 3] + L[1, 2] + beta*L[1, 3]
"""

# ruff: noqa: E402
from ._border import host as _host

_host.start()

from ._border import signatures as _signatures
from ._border.storage import unpickle_lascoux
from ._kernel.notices import LascouxWarning
from .bases.algebra import AsymmetricPolynomials
from .drawing.gallery import gallery
from .flags.ring import FlagVarietyRing
from .grothendieck import (
    double_grothendieck_polynomial,
    factorial_grothendieck_polynomial,
    grothendieck_polynomial,
    rajchgot_code,
    schubert_polynomial,
)
from .lattice.conditions import yang_baxter_conditions
from .lattice.five_vertex import ColoredFiveVertexModel, FiveVertexModel
from .lattice.k_matrix import KMatrix
from .lattice.reflection import reflection_failures
from .lattice.solver import solve_yang_baxter
from .lattice.u_turn import ColoredUTurnModel
from .lattice.vertex_model import VertexModel
from .lattice.weights import BoltzmannWeights, RMatrix
from .lattice.yang_baxter import yang_baxter_failures
from .limits import TermLimitError, progress_bars, term_limit
from .operators.demazure_lascoux import demazure_lascoux, demazure_lascoux_atom
from .operators.demazure_lusztig import demazure_lusztig, hall_littlewood_polynomial
from .pipes.bumpless import BumplessPipeDream, BumplessPipeDreams
from .pipes.plain import PipeDream, PipeDreams
from .polynomials import (
    demazure_atom,
    key_polynomial,
    lascoux_atom,
    lascoux_coefficient,
    lascoux_polynomial,
    lascoux_terms,
    symmetric_grothendieck_polynomial,
)
from .refined import refined_grothendieck_polynomial
from .search.counterexamples import SearchError, find_counterexamples
from .stable import StableGrothendieckFunctions
from .tableaux.hecke import HeckeTableaux
from .tableaux.keys import key_tableau, key_tableau_leq
from .tableaux.kohnert import KKohnertDiagrams
from .tableaux.patterns import MarkedGelfandTsetlinPattern, MarkedGelfandTsetlinPatterns
from .tableaux.reverse import ReverseSetValuedTableau, ReverseSetValuedTableaux
from .tableaux.set_valued import SetValuedTableaux
from .tableaux.set_valued_tableau import SetValuedTableau
from .tableaux.skyline import SetValuedSkylineTableau, SetValuedSkylineTableaux

__version__ = "1.3.0"

__all__ = [
    "AsymmetricPolynomials",
    "BoltzmannWeights",
    "BumplessPipeDream",
    "BumplessPipeDreams",
    "ColoredFiveVertexModel",
    "ColoredUTurnModel",
    "FiveVertexModel",
    "FlagVarietyRing",
    "HeckeTableaux",
    "KKohnertDiagrams",
    "KMatrix",
    "LascouxWarning",
    "MarkedGelfandTsetlinPattern",
    "MarkedGelfandTsetlinPatterns",
    "PipeDream",
    "PipeDreams",
    "RMatrix",
    "ReverseSetValuedTableau",
    "ReverseSetValuedTableaux",
    "SearchError",
    "SetValuedSkylineTableau",
    "SetValuedSkylineTableaux",
    "SetValuedTableau",
    "SetValuedTableaux",
    "StableGrothendieckFunctions",
    "TermLimitError",
    "VertexModel",
    "demazure_atom",
    "demazure_lascoux",
    "demazure_lascoux_atom",
    "demazure_lusztig",
    "double_grothendieck_polynomial",
    "factorial_grothendieck_polynomial",
    "find_counterexamples",
    "gallery",
    "grothendieck_polynomial",
    "hall_littlewood_polynomial",
    "key_polynomial",
    "key_tableau",
    "key_tableau_leq",
    "lascoux_atom",
    "lascoux_coefficient",
    "lascoux_polynomial",
    "lascoux_terms",
    "progress_bars",
    "rajchgot_code",
    "refined_grothendieck_polynomial",
    "reflection_failures",
    "schubert_polynomial",
    "solve_yang_baxter",
    "symmetric_grothendieck_polynomial",
    "term_limit",
    "unpickle_lascoux",
    "yang_baxter_conditions",
    "yang_baxter_failures",
]

_signatures.declare([globals()[name] for name in __all__])
