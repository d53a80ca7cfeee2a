"""
Fingerprints of cases, which are the same in every process.

Each version of the checkpoint freezes how it describes a case.
"""

from __future__ import annotations

import dataclasses
import hashlib
import json
from collections.abc import Callable, Mapping, Sequence
from collections.abc import Set as AbstractSet
from numbers import Integral

import numpy
from sage.structure.element import Element, Matrix, Vector

from .._border import arguments, reader, rings
from .._border.aliases import RingElement
from ._roles import Case, Json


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


def _version_1(case: Case) -> Json:
    """Describe a case as the checkpoints of version 1 do."""
    return _describe(case, _version_1)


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


def _contents(case: Case) -> Case:
    """Return what tells a case from others that print alike, or that it prints in any order."""
    if isinstance(case, (float, numpy.floating)):
        return float(case).hex()
    if rings.has_class(case, "Set_object_enumerated"):
        return frozenset(case)
    if rings.has_class(case, "FinitePoset"):
        return frozenset(case), frozenset(map(tuple, case.cover_relations()))
    if rings.has_class(case, "GenericGraph"):
        ends = tuple if case.is_directed() else frozenset
        edges = [_version_2((ends((u, v)), label)) for u, v, label in case.edge_iterator()]
        return frozenset(case), sorted(map(json.dumps, edges))
    if rings.has_class(case, "FiniteWord_class"):
        return list(case)
    if dataclasses.is_dataclass(case) and not isinstance(case, type):
        return {field.name: getattr(case, field.name) for field in dataclasses.fields(case)}
    if isinstance(case, Element) and not _is_list(case) and not case.parent().is_exact():
        return repr(case.parent()), _digits(case)
    return None


def _version_2(case: Case) -> Json:
    """Describe a case as the checkpoints of version 2 do."""
    contents = None if type(case) in (int, tuple, list) else _contents(case)
    if contents is None:
        return _describe(case, _version_2)
    return {"contents": _version_2(contents)}


def of_cases(cases: Sequence[Case], version: int) -> str:
    """Return the fingerprint of a run of cases."""
    return digest(_version_1(cases) if version == 1 else _version_2(cases))
