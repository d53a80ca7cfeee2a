"""
The fingerprint of a statement: a digest of its code and of all that the code reads.

The *user's own* code is followed into every function, class and module that it reaches. Code from
a *library*, which is Python itself, Sage, this package or anything else installed, is known by its
name alone. A value is described by its contents, most often by the data of its pickle.

Two things are left out. One is whatever the statement changes by name, such as a memo or a tally,
which differs at each run. The other is whatever has no description, such as an open file. That is
reported, so that the search can say that it cannot vouch for the statement.
"""

from __future__ import annotations

import dis
import hashlib
import inspect
import re
import sys
import sysconfig
from collections.abc import Iterable, Iterator, Mapping
from collections.abc import Set as AbstractSet
from contextlib import suppress
from functools import lru_cache
from importlib.util import find_spec
from numbers import Number
from types import CodeType, FunctionType, ModuleType
from typing import NamedTuple

import numpy
from sage.categories.rings import Rings
from sage.misc.cachefunc import (
    CachedFunction,
    CachedMethod,
    CachedMethodCaller,
    CachedMethodCallerNoArgs,
)
from sage.misc.lazy_import import LazyImport
from sage.structure.element import Element, Matrix, RingElement, Vector
from sage.structure.parent import Parent
from sage.structure.sage_object import SageObject

from .._border import internals
from .._border.aliases import Json, Statement, UserValue
from .._border.host import SCRIPT_MODULES
from . import _fingerprints, _released_names

_MUTATORS = {"add", "append", "clear", "extend", "insert", "pop", "remove", "setdefault", "update"}
#: These reach values by names that the code does not show.
_DYNAMIC = {"eval", "exec", "globals", "sage_eval"}
#: Sage's classes whose contents a case's fingerprint knows, though they print alike.
_KNOWN_AS_CASES = "GenericGraph", "FinitePoset", "FiniteWord_class", "Set_object_enumerated"
_PICKLE_PROTOCOL = 4
#: What a class holds about itself that does not bear on its behavior, or that is made later.
_BOOKKEEPING = {
    "__dataclass_fields__",
    "__dataclass_params__",
    "__dict__",
    "__doc__",
    "__firstlineno__",
    "__module__",
    "__slotnames__",
    "__weakref__",
    "_abc_impl",
}


class Fingerprint(NamedTuple):
    """The digest of a statement, and the sorts of thing that it reads but the digest lacks."""

    digest: str
    unknown: list[str]


@lru_cache(maxsize=1024)
def _is_installed(path: str) -> bool:
    """Tell whether a source file belongs to Python or to an installed package."""
    in_python = path.startswith((sysconfig.get_path("stdlib"), "<frozen"))
    return in_python or bool(re.search(r"[/\\](site|dist)-packages[/\\]", path))


def _is_library(module_name: object) -> bool:
    """Tell whether the module of this name is a library, rather than the user's own."""
    if module_name in ("__main__", None, *SCRIPT_MODULES):
        return False
    if not isinstance(module_name, str) or module_name.startswith("_cython"):
        return True  # the class of compiled functions has no proper module
    package, _, _ = module_name.partition(".")
    if package in ("sage", "sage_lascoux"):
        return True
    if module_name not in sys.modules:
        return False
    path = getattr(sys.modules[module_name], "__file__", None)
    if path is None:
        return getattr(sys.modules[module_name], "__spec__", None) is not None
    return _is_installed(path)


def _stable_name(module_name: str) -> str:
    """Return the name of a library's module. Our private ones may move, and so are not named."""
    is_private = module_name.startswith("sage_lascoux.") and "._" in module_name
    return "sage_lascoux" if is_private else module_name


def _codes(code: CodeType) -> Iterator[CodeType]:
    """Yield a code object, and those of the functions and comprehensions inside it."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _codes(constant)


class _Step(NamedTuple):
    """One instruction, and by how much it makes Python's stack grow."""

    name: str
    argument: UserValue
    growth: int


def _local_step(name: str, is_store: bool) -> _Step:
    """Return the instruction that stores or loads a local variable."""
    return _Step("STORE_FAST", name, -1) if is_store else _Step("LOAD_FAST", name, 1)


def _single_steps(code: CodeType) -> Iterator[_Step]:
    """Yield the instructions of a code object. From Python 3.13 some are pairs, and are split."""
    for step in dis.get_instructions(code):
        if "_FAST" in step.opname and isinstance(step.argval, tuple):
            first, second = step.argval
            yield _local_step(first, is_store=step.opname.startswith("STORE"))
            yield _local_step(second, is_store=step.opname.endswith("STORE_FAST"))
        elif step.opname != "EXTENDED_ARG":
            yield _Step(step.opname, step.argval, dis.stack_effect(step.opcode, step.arg))


def _below_key(steps: list[_Step], end: int) -> _Step | None:
    """Return the step that gave the container, if its key is on top of the stack before ``end``."""
    growth = 0
    for k in range(end - 1, 0, -1):
        if steps[k].name.startswith(("SWAP", "ROT", "COPY", "DUP")) or "JUMP" in steps[k].name:
            return None  # then the order of the steps does not tell
        growth += steps[k].growth
        if growth >= 1:
            return steps[k - 1] if growth == 1 else None
    return None


def _changed_containers(steps: list[_Step]) -> Iterator[_Step | None]:
    """Yield the steps that give x in ``x.append(...)``, ``x[key] = ...`` and the like."""
    for k, step in enumerate(steps):
        copies_pair = [(x.name, x.argument) for x in steps[k : k + 2]] == [("COPY", 2)] * 2
        if step.name in ("LOAD_ATTR", "LOAD_METHOD") and step.argument in _MUTATORS:
            yield steps[k - 1]
        elif step.name in ("STORE_SUBSCR", "DUP_TOP_TWO") or copies_pair:
            yield _below_key(steps, k)  # x[key] += ... begins by copying x and the key


def _changed_names(f: FunctionType) -> Iterator[str]:
    """Yield the names of the values from outside that a function changes in place."""
    for code in _codes(f.__code__):
        # A local variable comes from outside only if it is an argument with a default.
        defaults = _defaults(f) if code is f.__code__ else {}
        for step in filter(None, _changed_containers(list(_single_steps(code)))):
            is_global = step.name in ("LOAD_GLOBAL", "LOAD_NAME")
            is_default = step.name.startswith("LOAD_FAST") and step.argument in defaults
            is_shared = step.name == "LOAD_DEREF" and (
                step.argument in f.__code__.co_freevars or step.argument in _defaults(f)
            )
            if is_global or is_default or is_shared:
                yield step.argument


class _Description:
    """One pass over a statement. The containers whose ids are in ``changed`` are left out."""

    def __init__(self, changed: set[int], home: dict[str, UserValue] | None) -> None:
        self.changed = changed
        self.unknown = set[str]()
        #: Sage's values are described as cases are. Stored digests fix the version.
        self.cases = _fingerprints.Describer(2)
        self._home = home
        #: The objects that are being described, which also ends a circle of references.
        self._open: set[int] = set()
        #: The functions and classes that have been described.
        self._done: dict[int, object] = {}

    def of(self, x: UserValue) -> Json:
        """Return JSON data for any value."""
        if type(x) is LazyImport:
            x = x._get_object()
        if x is None or type(x) in (bool, str):
            return x
        if type(x) is int:
            return hex(x)
        x = _released_names.stand_in(x)
        if id(x) in self.changed or id(x) in self._open:
            return type(x).__name__
        if id(x) in self._done:
            return getattr(x, "__qualname__", None)
        if isinstance(x, (FunctionType, type)):
            self._done[id(x)] = x
        self._open.add(id(x))
        try:
            return self._contents(x)
        except Exception:
            self.unknown.add(f"an object of type {type(x).__name__}")
            return type(x).__name__
        finally:
            self._open.discard(id(x))

    def _contents(self, x: UserValue) -> Json:
        """Describe a value that has not been met before."""
        if isinstance(x, FunctionType):
            return self._function(x)
        if isinstance(x, type):
            return self._class(x)
        if isinstance(x, ModuleType):
            return x.__name__
        if isinstance(x, CodeType):
            return x.co_code.hex(), x.co_names, self.of(x.co_consts)
        if not _is_library(type(x).__module__):
            return self._instance(x)
        if isinstance(x, (list, tuple)):
            return type(x).__name__, [self.of(item) for item in x]
        if isinstance(x, Mapping):
            return type(x).__name__, self._sorted(x.items())
        if isinstance(x, AbstractSet):
            return "set", self._sorted(x)
        if isinstance(x, numpy.ndarray):
            return str(x.dtype), x.shape, self.of(x.tolist())
        if isinstance(x, (RingElement, Matrix, Vector)) or _fingerprints.has_class(
            x, *_KNOWN_AS_CASES
        ):
            return _fingerprints.digest(self.cases.of([x]))
        if isinstance(x, (Number, bytes, range)) or x is Ellipsis:
            return repr(x)
        if isinstance(x, Parent) and x in Rings():
            return repr(x)
        inner = _wrapped(x)
        if inner is not None:
            return self.of(inner)
        return _name_in_library(x) or self._pickled(x)

    def _sorted(self, items: Iterable[UserValue]) -> list[str]:
        """Describe the items of a set or a dict, whose order varies from one process to another."""
        described = []
        for item in items:
            # Each item is described in full, whatever came before it.
            before = dict(self._done)
            described.append(_fingerprints.digest(self.of(item)))
            self._done = before
        return sorted(described)

    def _pickled(self, x: UserValue) -> Json:
        """Describe a value by what its pickle would hold."""
        reduction = x.__reduce_ex__(_PICKLE_PROTOCOL)
        if isinstance(reduction, str):
            return reduction
        # The function, its arguments and the state may be followed by two iterators over items.
        call = reduction[:3]
        iterators = reduction[3:5]
        parts = [*call, *(None if part is None else list(part) for part in iterators)]
        return repr(x) if isinstance(x, Element) else None, self.of(parts)

    def _instance(self, x: UserValue) -> Json:
        """Describe an object of one of the user's classes, which may extend one of a library."""
        bases = [cls for cls in type(x).__mro__[:-1] if _is_library(cls.__module__)]
        if any(cls.__module__ != "abc" for cls in bases) or not hasattr(x, "__dict__"):
            return self.of(type(x)), self._pickled(x)
        # A cached method keeps its results on the object, once it has been called.
        state = {
            name: value
            for name, value in vars(x).items()
            if not (isinstance(value, CachedFunction) or name.startswith("_cache__"))
        }
        return self.of(type(x)), self.of(state)

    def _class(self, cls: type) -> Json:
        """Describe a class: that of a library by its name, and the user's own by its contents."""
        if _is_library(cls.__module__):
            return _stable_name(cls.__module__), cls.__qualname__
        names = sorted(set(vars(cls)) - _BOOKKEEPING)
        return self.of(cls.__bases__), [(name, self.of(vars(cls)[name])) for name in names]

    def _function(self, f: FunctionType) -> Json:
        """Describe a function by its code and by the values that the code reads."""
        values = _closure(f)
        if f.__globals__ is not self._home and _is_library(f.__globals__.get("__name__")):
            # It may be a library's wrapper around one of the user's functions.
            wrapped = [x for x in values.values() if isinstance(x, FunctionType)]
            own = [x for x in wrapped if not _is_library(x.__globals__.get("__name__"))]
            if "<locals>" in f.__qualname__ and len(own) < len(values):
                self.unknown.add(f"the values inside {f.__qualname__}")
            return _stable_name(f.__module__), f.__qualname__, self.of(own)
        steps = [step for code in _codes(f.__code__) for step in dis.get_instructions(code)]
        read = {step.argval for step in steps if step.opname in ("LOAD_GLOBAL", "LOAD_NAME")}
        values.update({name: f.__globals__[name] for name in read if name in f.__globals__})
        values.update(_defaults(f))
        self.unknown.update(f"names through {name}()" for name in read & _DYNAMIC)
        for name in _changed_names(f):
            if isinstance(values.get(name), (list, dict, set)):
                self.changed.add(id(values[name]))
        stored = {step.argval for step in steps if step.opname == "STORE_GLOBAL"}
        rebound = {step.argval for step in steps if step.opname == "STORE_DEREF"}
        stored |= rebound.intersection(f.__code__.co_freevars)
        attributes = {name for code in _codes(f.__code__) for name in code.co_names}
        imported = {step.argval for step in steps if step.opname == "IMPORT_NAME"}
        return (
            self.of(f.__code__),
            [(name, self._used(values[name], attributes)) for name in sorted(set(values) - stored)],
            [_source_of(name) for name in sorted(imported)],
        )

    def _used(self, value: UserValue, attributes: set[str]) -> Json:
        """Describe a value; or of a module of the user's, just the attributes that may be used."""
        if not isinstance(value, ModuleType) or _is_library(value.__name__):
            return self.of(value)
        if value.__name__ in SCRIPT_MODULES:
            attributes = {name for name in attributes if not name.startswith("__")}
        names = sorted(attributes.intersection(vars(value)))
        return [(name, self._used(vars(value)[name], attributes - {name})) for name in names]


def _closure(f: FunctionType) -> dict[str, UserValue]:
    """Return the values that a function reads from the functions around it, by name."""
    values = {}
    for name, cell in zip(f.__code__.co_freevars, f.__closure__ or ()):
        with suppress(ValueError):  # not yet bound
            values[name] = cell.cell_contents
    return values


def _defaults(f: FunctionType) -> dict[str, UserValue]:
    """Return the default values of the arguments of a function, by name."""
    positional = f.__code__.co_varnames[: f.__code__.co_argcount]
    values = dict(zip(reversed(positional), reversed(f.__defaults__ or ())))
    return {**values, **(f.__kwdefaults__ or {})}


def _wrapped(x: UserValue) -> UserValue:
    """Return the function inside a cache, a method or a property, with what it is bound to."""
    if isinstance(x, CachedMethod):
        return internals.uncached(x)
    if isinstance(x, CachedFunction):
        if not isinstance(x, (CachedMethodCaller, CachedMethodCallerNoArgs)):
            return x.f
        _, owner_and_name, *_ = x.__reduce__()
        return x.f, owner_and_name
    if isinstance(x, property):
        return x.fget, x.fset
    if isinstance(x, (staticmethod, classmethod)):
        return x.__func__
    if inspect.ismethod(x):
        return x.__func__, x.__self__
    if type(x).__name__ == "cached_property":
        return x.func
    if type(x).__name__ == "_lru_cache_wrapper":
        return x.__wrapped__
    return None


def _name_in_library(x: UserValue) -> str | None:
    """Return the name of a compiled function, or of an object that a library has ready-made."""
    is_bound = not isinstance(getattr(x, "__self__", None), (ModuleType, type(None)))
    if inspect.isroutine(x) and not is_bound and not isinstance(x, SageObject):
        return str(getattr(x, "__qualname__", x.__class__))
    module = sys.modules.get(str(type(x).__module__))
    if module is not None and module.__name__.startswith("sage."):
        return next((name for name, value in vars(module).items() if value is x), None)
    return None


def _source_of(module_name: str) -> str | None:
    """Return a digest of one of the user's modules, which a function imports when it runs."""
    package, _, _ = module_name.partition(".")
    spec = find_spec(package) if package not in ("", "__main__", "sage", "sage_lascoux") else None
    if spec is None or not spec.has_location or _is_installed(str(spec.origin)):
        return None
    with open(str((find_spec(module_name) or spec).origin), "rb") as file:
        return hashlib.sha256(file.read()).hexdigest()


def fingerprint(statement: Statement) -> Fingerprint:
    """Return the fingerprint of a statement, for one version of Python."""
    changed: set[int] = set()
    # Even if it is installed, the module of the statement itself is the user's own.
    home = getattr(statement, "__globals__", None)
    if home is not None and home.get("__name__", "").startswith("sage_lascoux"):
        home = None
    description = _Description(changed, home)
    data = description.of(statement)
    if changed:
        # A memo may have been described before the function that changes it was met.
        description = _Description(changed, home)
        data = description.of(statement)
    by_print = [f"an object of type {name}" for name in description.cases.known_by_print]
    return Fingerprint(_fingerprints.digest(data), sorted([*description.unknown, *by_print]))
