"""How a statement typed at the Sage prompt, or in a script, gets to a worker."""

from __future__ import annotations

import io
import pickle
import sys
from collections.abc import Callable
from importlib import import_module

from sage.misc.cachefunc import (
    CachedFunction,
    CachedMethod,
    CachedMethodCaller,
    CachedMethodCallerNoArgs,
)
from sage.misc.lazy_import import LazyImport

from .._border import internals
from .._border.aliases import PlainData, Reduction, SageCached
from .._border.host import SCRIPT_MODULES
from ._roles import UserValue


def _same(value: UserValue) -> UserValue:
    return value


def _cached(kind: type, function: UserValue, key: UserValue) -> UserValue:
    return kind(function, key=key)


def _dumps(value: UserValue) -> bytes:
    """Pickle a value with the code of the functions in it that a worker could not import."""
    import cloudpickle

    # What a script defines inside one of Sage's modules only seems importable.
    hosts = [sys.modules[name] for name in SCRIPT_MODULES if name in sys.modules]

    class Pickler(cloudpickle.CloudPickler):
        """Also takes the kinds of global that Sage adds to Python's."""

        def reducer_override(self, item: UserValue) -> UserValue:
            if type(item) is LazyImport:
                return _same, (item._get_object(),)
            if any(item is module for module in hosts):
                return import_module, (item.__name__,)
            is_own_function = isinstance(item, CachedFunction) and not _is_importable(item)
            if is_own_function or isinstance(item, CachedMethod):
                parts = internals.cached_parts(item)
                if parts is not None:
                    return _cached, (type(item), *parts)
                return _same, (internals.uncached(item),)
            return super().reducer_override(item)

    registered = cloudpickle.list_registry_pickle_by_value()
    added = [module for module in hosts if module.__name__ not in registered]
    file = io.BytesIO()
    try:
        for module in added:
            cloudpickle.register_pickle_by_value(module)
        Pickler(file).dump(value)
    finally:
        for module in added:
            cloudpickle.unregister_pickle_by_value(module)
    return file.getvalue()


def _is_importable(cached: SageCached) -> bool:
    """Tell whether Sage's own pickle serves: it names the function, or the object of a method."""
    module = getattr(cached.f, "__module__", None)
    if isinstance(cached, (CachedMethodCaller, CachedMethodCallerNoArgs)):
        return True
    found = getattr(sys.modules.get(str(module)), cached.__name__, None)
    return found is cached and module not in ("__main__", *SCRIPT_MODULES)


class Parcel:
    """
    A value that is pickled by value, but only if its executor sends it to another process.

    It is unpickled when the task opens it, so that a failure is reported and kills no worker.
    """

    def __init__(self, value: UserValue = None, data: bytes | None = None) -> None:
        self._value = value
        self._data = data
        self.is_local = data is None
        self._failure: Exception | None = None

    def seal(self) -> None:
        """Pickle the value now, in this thread. A failure matters only if it is sent."""
        if self._data is None and self._failure is None:
            try:
                self._data = _dumps(self._value)
            except Exception as error:
                self._failure = error

    def __reduce__(self) -> Reduction:
        self.seal()
        if self._failure is not None:
            raise self._failure
        return Parcel, (None, self._data)

    def open(self, load: Callable[[PlainData], UserValue] = pickle.loads) -> UserValue:
        """Return the value, which ``load`` unpickles if it has come from another process."""
        return self._value if self.is_local else load(self._data)
