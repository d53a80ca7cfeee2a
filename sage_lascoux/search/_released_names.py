"""
The names under which checkpoints know those of our classes and methods that have moved.

A fingerprint knows one of our functions by its module and by the class that defines it. Stored
fingerprints must stay valid, so whatever moves is entered here. The guard file
``tests/data/checkpoint-3-methods.jsonl`` fails to resume in silence until it is.
"""

from __future__ import annotations

from functools import lru_cache
from types import FunctionType, MethodType
from typing import NamedTuple

from .._border.aliases import PlainData
from ..pipes._tilings import Tilings
from ..tableaux._keyed_family import KeyedFamily
from ..tableaux.set_valued import SetValuedTableaux_crystal, SetValuedTableaux_skew
from ..tableaux.set_valued_tableau import SetValuedTableau

#: Every private module has this name in a fingerprint.
_PRIVATE = "sage_lascoux"


class _Home(NamedTuple):
    """The module and the class under which something is known."""

    module: str
    name: str


_CRYSTAL = _Home("sage_lascoux.tableaux.crystal_family", "SetValuedTableaux_crystal")
_CRYSTAL_ELEMENT = _Home(_PRIVATE, "CrystalElement")
_SKEW = _Home("sage_lascoux.tableaux.skew", "SetValuedTableaux_skew")

_CLASSES = {SetValuedTableaux_crystal: _CRYSTAL, SetValuedTableaux_skew: _SKEW}


def _methods(cls: type, names: str, home: _Home) -> dict[FunctionType, _Home]:
    return {vars(cls)[name]: home for name in names.split()}


_METHODS = {
    **_methods(SetValuedTableaux_crystal, "character digraph schur_expansion", _CRYSTAL),
    **_methods(SetValuedTableaux_crystal, "sqrt_demazure_subset sqrt_digraph", _CRYSTAL),
    **_methods(SetValuedTableaux_crystal, "sqrt_picture", _CRYSTAL),
    **_methods(SetValuedTableau, "e f epsilon phi sqrt_e sqrt_f weight", _CRYSTAL_ELEMENT),
    **_methods(SetValuedTableau, "to_highest_weight to_lowest_weight", _CRYSTAL_ELEMENT),
}


def _by_restriction(family: PlainData, method: str) -> _Home | None:
    """Return the home of a method that is known under another class for each restriction."""
    if isinstance(family, KeyedFamily) and method in ("shape", "max_entry"):
        if family._restriction.weight is not None:
            return _Home(_PRIVATE, "ShapeOfWeight")
        if method == "shape" and family._restriction.flag is not None:
            return _Home(_PRIVATE, "SetValuedTableaux_flagged")
        if method == "shape" and family._inner:
            return _SKEW
    if isinstance(family, Tilings) and method in ("is_parent_of", "permutation", "vertex_model"):
        if family._restriction.weight is not None:
            return _Home(_PRIVATE, "TilingsOfWeight")
        if method != "vertex_model" and family._w is None:
            return _Home(_PRIVATE, "TilingsOfSize")
    return None


@lru_cache(maxsize=256)
def _function(home: _Home, method: str) -> PlainData:
    """Return a function that has nothing but a name. It is one object for each name."""

    def function() -> None:
        pass

    function.__module__ = home.module
    function.__qualname__ = f"{home.name}.{method}"
    return function


@lru_cache(maxsize=16)
def _class(home: _Home) -> type:
    return type(home.name, (), {"__module__": home.module})


def stand_in(x: PlainData) -> PlainData:
    """Return something with the stored name of a class or a method, or else ``x`` itself."""
    if type(x) is MethodType and type(x.__func__) is FunctionType:
        home = _by_restriction(x.__self__, x.__name__)
        return x if home is None else MethodType(_function(home, x.__name__), x.__self__)
    if type(x) is FunctionType and x in _METHODS:
        return _function(_METHODS[x], x.__name__)
    if x is SetValuedTableaux_crystal or x is SetValuedTableaux_skew:
        return _class(_CLASSES[x])
    return x
