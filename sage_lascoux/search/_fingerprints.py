"""
Fingerprints of cases, which are the same in every process.

Each version of the checkpoint freezes how it describes a case. What a version cannot take apart it
knows only by its print. Two such cases may print alike, so a search that resumes warns of them.
"""

from __future__ import annotations

import dataclasses
import hashlib
import json
from collections.abc import Callable, Mapping
from collections.abc import Set as AbstractSet
from fractions import Fraction
from functools import lru_cache
from numbers import Integral

import numpy
from sage.rings import abc
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Element, InfinityElement, Matrix, Vector
from sage.structure.parent import Parent

from .._border import arguments, reader, rings, storage
from .._border.aliases import Case, Json, RingElement


@lru_cache(maxsize=256)
def _class_names(cls: type) -> frozenset[str]:
    return frozenset(base.__name__ for base in cls.__mro__)


def has_class(case: Case, *names: str) -> bool:
    """Tell whether a case has a class of one of these names. The stored formats go by names."""
    return not _class_names(case.__class__).isdisjoint(names)


def _is_list(case: Case) -> bool:
    return isinstance(case, (list, tuple, range, Vector, Matrix)) or arguments.is_sage_list(case)


def digest(data: Json) -> str:
    """Return a short hash of JSON data."""
    return hashlib.sha256(json.dumps(data).encode()).hexdigest()[:24]


def _describe(case: Case, inner: Callable[[Case], Json]) -> Json:
    """Return JSON data for a case, with ``inner`` for its parts."""
    if case is None or isinstance(case, (bool, str)):
        return case
    if isinstance(case, Integral):
        return hex(int(case))
    if isinstance(case, numpy.ndarray):
        return inner(case.tolist())
    if _is_list(case):
        return [inner(item) for item in case]
    if isinstance(case, Mapping):
        return {"dict": sorted(json.dumps(inner(item)) for item in case.items())}
    if isinstance(case, AbstractSet):
        return {"set": sorted(json.dumps(inner(item)) for item in case)}
    text = repr(case)
    if " at 0x" in text:
        name = getattr(case, "__qualname__", type(case).__qualname__)
        return {"object": name, "state": inner(getattr(case, "__dict__", None))}
    return {"repr": text, "parent": repr(case.parent()) if isinstance(case, Element) else None}


def _digits(x: RingElement) -> Case:
    """Return the parts of an inexact number or polynomial, which prints only some of its digits."""
    ring = x.parent()
    if rings.is_real_floats(ring):
        return x.hex() if hasattr(x, "hex") else float(x).hex()
    if rings.is_real_intervals(ring):
        return x.lower(), x.upper()
    if rings.is_plain(ring):
        return x.real(), x.imag()
    if rings.is_symbolic(ring):
        return x.pyobject() if x.is_numeric() else (str(x), x.operands())
    if rings.is_fraction_field(ring):
        return x.numerator(), x.denominator()
    if rings.has_variables(ring):
        return str(x), {exponents: c for exponents, c in reader.monomials(x) if c}
    return x.monomial_coefficients() if hasattr(x, "monomial_coefficients") else str(x)


def _contents(case: Case, inner: Callable[[Case], Json]) -> Case:
    """Return what tells a case from others that print alike, or that it prints in any order."""
    if isinstance(case, (float, numpy.floating)):
        return float(case).hex()
    if has_class(case, "Set_object_enumerated"):
        return frozenset(case)
    if has_class(case, "FinitePoset"):
        return frozenset(case), frozenset(map(tuple, case.cover_relations()))
    if has_class(case, "GenericGraph"):
        ends = tuple if case.is_directed() else frozenset
        edges = [inner((ends((u, v)), label)) for u, v, label in case.edge_iterator()]
        return frozenset(case), sorted(map(json.dumps, edges))
    if has_class(case, "FiniteWord_class"):
        return list(case)
    if dataclasses.is_dataclass(case) and not isinstance(case, type):
        return {field.name: getattr(case, field.name) for field in dataclasses.fields(case)}
    if isinstance(case, Element) and not _is_list(case) and not case.parent().is_exact():
        return repr(case.parent()), _digits(case)
    return None


def _is_ours(case: Case) -> bool:
    """Tell whether a case is an object of this package."""
    return type(case).__module__.startswith("sage_lascoux.")


def _stored_form(case: Case) -> Case:
    """Return what a pickle of one of our objects holds, or ``None`` if it has no stored form."""
    if hasattr(case, "monomial_coefficients"):
        # The pickle of a linear combination has its terms in any order.
        return case.parent(), dict(case._by_code())
    function, data, *_ = case.__reduce_ex__(2)
    return data[1:] if function is storage.unpickle_lascoux else None


def _sort(case: Case) -> Case:
    """Return what a list or a data class is, beside its entries, or ``None`` for a plain list."""
    if isinstance(case, (Vector, Matrix)):
        return case.base_ring(), case.dimensions() if isinstance(case, Matrix) else None
    if dataclasses.is_dataclass(case) and not isinstance(case, type):
        return type(case).__name__
    names = "Composition", "Partition", "Permutation", "Tableau"
    return next((name for name in names if has_class(case, name)), None)


def _is_told_by_print(case: Case) -> bool:
    """Tell whether the print of a case, with that of its parent, is sure to determine it."""
    if isinstance(case, (bytes, complex, float, Fraction, InfinityElement)):
        return True
    if isinstance(case, Parent):
        ground = rings.tower(case).ground
        return rings.is_plain(ground) or rings.is_symbolic(ground)
    if not isinstance(case, Element):
        return False
    if hasattr(case, "cycle_tuples") or hasattr(case.parent(), "coxeter_matrix"):
        return True
    ground = rings.tower(case.parent()).ground
    return ground is ZZ or ground is QQ or isinstance(ground, abc.IntegerModRing)


def _is_in_doubt(case: Case) -> bool:
    """Tell whether ``_describe`` may give another case the same data, apart from its parts."""
    if case is None or isinstance(case, (str, Integral, numpy.ndarray, Mapping, AbstractSet)):
        return False
    if _is_list(case) or _is_told_by_print(case):
        return False
    # An object with Python's default print is described by its attributes.
    is_record = type(case).__repr__ is object.__repr__ and hasattr(case, "__dict__")
    return not is_record or hasattr(case, "__slots__")


class Describer:
    """Describes cases as the checkpoints of one version do."""

    def __init__(self, version: int) -> None:
        self._version = version
        #: The names of the types of the cases so far that are known only by their print.
        self.known_by_print: set[str] = set()
        # Many cases share a parent, whose description may be long.
        self._of_parent = lru_cache(maxsize=16)(lambda parent: digest(self._of_object(parent)))

    def of(self, case: Case) -> Json:
        """Return JSON data for a case."""
        if type(case) in (int, tuple, list):
            return _describe(case, self.of)
        if self._version > 2 and isinstance(case, Parent) and _is_ours(case):
            return {"parent": self._of_parent(case)}
        return self._of_object(case)

    def _of_object(self, case: Case) -> Json:
        if self._version > 2:
            stored = _stored_form(case) if _is_ours(case) else None
            if stored is not None:
                return {"stored": self.of(stored)}
            sort = _sort(case)
            if sort is not None:
                return {"sort": self.of(sort), "value": self._of_foreign_object(case)}
        return self._of_foreign_object(case)

    def _of_foreign_object(self, case: Case) -> Json:
        contents = _contents(case, self.of) if self._version > 1 else None
        if contents is not None:
            return {"contents": self.of(contents)}
        if _is_in_doubt(case):
            name, _, _ = type(case).__name__.partition("_with_category")
            self.known_by_print.add(name)
        return _describe(case, self.of)
