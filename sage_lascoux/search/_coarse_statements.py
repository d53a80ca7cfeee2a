"""
The coarse fingerprint of a statement, which the checkpoints of release 1.1.0 hold.

It misses many changes, and is never written now. It is only compared with, so that an unchanged
statement resumes such a file without a warning. Its digests must stay as they are.
"""

from __future__ import annotations

import dis
from contextlib import suppress
from functools import partial
from types import FunctionType, MethodType

from sage.misc.cachefunc import CachedFunction
from sage.misc.lazy_import import LazyImport
from sage.structure.element import Element
from sage.structure.parent import Parent

from .._border.aliases import Json, Statement, UserValue
from ._fingerprints import Describer, _describe, digest
from ._statements import _codes

_MUTATORS = {"add", "append", "clear", "extend", "insert", "pop", "remove", "setdefault", "update"}


class _Statement:
    """
    A description of a function by its code and by the values that it reads.

    What it changes is left out, since a memo or a tally differs at each run. So is the inside of
    functions from other modules.
    """

    def __init__(self) -> None:
        self._seen: set[int] = set()
        self._home: dict[str, UserValue] | None = None

    def describe(self, x: UserValue, is_changing: bool = False) -> Json:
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
            return Describer(2).of(x)
        call = getattr(type(x), "__call__", None)  # noqa: B004
        if isinstance(call, FunctionType) and self._is_new(x):
            return self.describe(call), self.describe(tuple(getattr(x, "__dict__", {}).items()))
        return getattr(x, "__qualname__", type(x).__qualname__)

    def _is_new(self, x: object) -> bool:
        is_new = id(x) not in self._seen
        self._seen.add(id(x))
        return is_new

    def _function(self, f: FunctionType) -> Json:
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


def fingerprint(statement: Statement) -> str:
    """Return the fingerprint of a statement, for one version of Python."""
    return digest(_Statement().describe(statement))
