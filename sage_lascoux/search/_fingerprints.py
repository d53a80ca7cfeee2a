"""
Fingerprints of cases and of statements, which are the same in every process.

Each version of the checkpoint freezes how it describes a case.
"""

from __future__ import annotations

import dataclasses
import dis
import hashlib
import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from collections.abc import Set as AbstractSet
from contextlib import suppress
from functools import partial
from numbers import Integral
from types import CodeType, FunctionType, MethodType
from typing import Any

import numpy
from sage.combinat.combinat import CombinatorialObject
from sage.misc.cachefunc import CachedFunction
from sage.misc.lazy_import import LazyImport
from sage.structure.element import Element, Matrix, Vector
from sage.structure.list_clone import ClonableArray
from sage.structure.parent import Parent

from .._border import reader, rings

_LISTS = list, tuple, range, CombinatorialObject, ClonableArray, Vector, Matrix
_MUTATORS = {"add", "append", "clear", "extend", "insert", "pop", "remove", "setdefault", "update"}


def _digest(data: Any) -> str:
    return hashlib.sha256(json.dumps(data).encode()).hexdigest()[:24]


def _describe(case: Any, inner: Callable[[Any], Any]) -> Any:
    """Return JSON data for a case, with ``inner`` for its parts."""
    if case is None or isinstance(case, (bool, str)):
        return case
    if isinstance(case, Integral):
        return hex(int(case))
    if isinstance(case, numpy.ndarray):
        return inner(case.tolist())
    if isinstance(case, _LISTS):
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


def _version_1(case: Any) -> Any:
    return _describe(case, _version_1)


def _digits(x: Any) -> Any:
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


def _contents(case: Any) -> Any:
    """Return what tells a case from others that print alike, or that it prints in any order."""
    if isinstance(case, (float, numpy.floating)):
        return float(case).hex()
    if rings.has_class(case, "Set_object_enumerated"):
        return frozenset(case)
    if rings.has_class(case, "FinitePoset"):
        return frozenset(case), frozenset(map(tuple, case.cover_relations()))
    if rings.has_class(case, "GenericGraph"):
        ends = tuple if case.is_directed() else frozenset
        edges = [_version_2((ends(edge[:2]), edge[2])) for edge in case.edge_iterator()]
        return frozenset(case), sorted(map(json.dumps, edges))
    if rings.has_class(case, "FiniteWord_class"):
        return list(case)
    if dataclasses.is_dataclass(case) and not isinstance(case, type):
        return {field.name: getattr(case, field.name) for field in dataclasses.fields(case)}
    if isinstance(case, Element) and not isinstance(case, _LISTS) and not case.parent().is_exact():
        return repr(case.parent()), _digits(case)
    return None


def _version_2(case: Any) -> Any:
    contents = None if type(case) in (int, tuple, list) else _contents(case)
    if contents is None:
        return _describe(case, _version_2)
    return {"contents": _version_2(contents)}


def of_cases(cases: Sequence[Any], version: int) -> str:
    """Return the fingerprint of a run of cases."""
    return _digest((_version_1 if version == 1 else _version_2)(cases))


def _codes(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _codes(constant)


class _Statement:
    """
    A description of a function by its code and by the values that it reads.

    What it changes is left out, since a memo or a tally differs at each run. So is the inside of
    functions from other modules.
    """

    def __init__(self) -> None:
        self._seen: set[int] = set()
        self._home: dict[str, Any] | None = None

    def describe(self, x: Any, is_changing: bool = False) -> Any:
        x = x._get_object() if type(x) is LazyImport else x
        if isinstance(x, CachedFunction):
            return self.describe(x.f)
        if isinstance(x, partial):
            return self.describe((x.func, x.args, x.keywords))
        if isinstance(x, MethodType):
            return self.describe((x.__func__, x.__self__))
        if isinstance(x, (list, dict, set)) and (is_changing or not self._is_new(x)):
            return None
        if isinstance(x, FunctionType):
            self._home = self._home or x.__globals__
            is_inside = x.__globals__ is self._home and self._is_new(x)
            return self._function(x) if is_inside else x.__name__
        if isinstance(x, (list, tuple, dict, set, frozenset)):
            return _describe(x, self.describe)
        if isinstance(x, (str, int, float, range, Element, Parent, type(None))):
            return _version_2(x)
        call = getattr(type(x), "__call__", None)  # noqa: B004
        if isinstance(call, FunctionType) and self._is_new(x):
            return self.describe(call), self.describe(tuple(getattr(x, "__dict__", {}).items()))
        return getattr(x, "__qualname__", type(x).__qualname__)

    def _is_new(self, x: Any) -> bool:
        is_new = id(x) not in self._seen
        self._seen.add(id(x))
        return is_new

    def _function(self, f: FunctionType) -> Any:
        codes = list(_codes(f.__code__))
        steps = [step for code in codes for step in dis.get_instructions(code)]
        stored = {step.argval for step in steps if step.opname in ("STORE_GLOBAL", "STORE_DEREF")}
        is_changing = any(step.opname == "STORE_SUBSCR" for step in steps) or any(
            _MUTATORS.intersection(code.co_names) for code in codes
        )
        read = {step.argval for step in steps if step.opname == "LOAD_GLOBAL"}
        values = {name: f.__globals__[name] for name in read if name in f.__globals__}
        for name, cell in zip(f.__code__.co_freevars, f.__closure__ or ()):
            with suppress(ValueError):  # not yet bound
                values[name] = cell.cell_contents
        inputs = [values[name] for name in sorted(values) if name not in stored]
        inputs += [*(f.__defaults__ or ()), *(f.__kwdefaults__ or {}).values()]
        return [
            [(code.co_code.hex(), code.co_names, self.describe(code.co_consts)) for code in codes],
            [self.describe(value, is_changing) for value in inputs],
        ]


def of_statement(statement: Callable[[Any], Any]) -> str:
    """Return the fingerprint of a statement, for one version of Python."""
    return _digest(_Statement().describe(statement))
