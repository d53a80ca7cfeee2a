"""
The workers of a search: how a statement gets to one, where it runs, and how it decides a batch.

A statement that was typed at the Sage prompt, or in a script, travels with the values that it uses.
It may run in a process of our own, which is called a *helper*.

A helper is a new Python that imports this package and nothing of the user's. So it does not depend
on the start method of ``multiprocessing``, under which a worker may run the user's script again.

Helpers serve in two places. A number for ``executor=`` makes a ``Pool`` of them. And Dask runs
tasks outside the main thread, where PARI, and so much of Sage, crashes at once. Such a thread hands
its tasks to a helper by ``call``.
"""

from __future__ import annotations

import io
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterator, Sequence, Sized
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import suppress
from functools import lru_cache
from importlib import import_module
from multiprocessing.connection import Connection, Pipe
from typing import NamedTuple

import numpy
from sage.misc.cachefunc import (
    CachedFunction,
    CachedMethod,
    CachedMethodCaller,
    CachedMethodCallerNoArgs,
)
from sage.misc.lazy_import import LazyImport
from sage.structure.element import ModuleElement, parent

from .._border import internals, rings
from .._border.aliases import Case, PlainData, Reduction, SageCached, Statement, UserValue
from .._border.host import SCRIPT_MODULES
from .._kernel import progress


def _same(value: UserValue) -> UserValue:
    return value


def _cached(cls: type, function: UserValue, key: UserValue) -> UserValue:
    return cls(function, key=key)


def _dumps(value: UserValue) -> bytes:
    """Pickle a value with the code of the functions in it that a worker could not import."""
    import cloudpickle

    # What a script defines inside one of Sage's modules only seems importable.
    hosts = [sys.modules[name] for name in SCRIPT_MODULES if name in sys.modules]

    class Pickler(cloudpickle.CloudPickler):
        """Also takes the sorts of global that Sage adds to Python's."""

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


#: A helper looks this often whether the process that started it is still there.
_WATCH_SECONDS = 0.5

_own = threading.local()


class _Helper:
    """A process that answers one call at a time."""

    def __init__(self) -> None:
        self._connection, far = Pipe()
        paths = [os.fspath(path) for path in sys.path]
        code = f"import sys; sys.path[:] = {paths!r}; import {__name__} as helper; "
        code += f"helper.serve({far.fileno()}, {os.getpid()})"
        with far:
            # In a session of its own, the helper does not get the terminal's Ctrl-C.
            self._process = subprocess.Popen(
                [sys.executable, "-c", code],
                stdin=subprocess.DEVNULL,
                pass_fds=[far.fileno()],
                start_new_session=True,
            )

    def has_ended(self) -> bool:
        """Tell whether the process is gone."""
        return self._process.poll() is not None

    def call(self, function: Callable[..., UserValue], *arguments: object) -> UserValue:
        """Return ``function(*arguments)``, computed in the process."""
        try:
            self._connection.send((function, arguments))
            succeeded, result = self._connection.recv()
        except (EOFError, OSError):
            raise RuntimeError(
                f"its process ended with the status {self._process.wait()}"
            ) from None
        if not succeeded:
            raise RuntimeError(result)
        return result

    def kill(self) -> None:
        """End the process, and any that it has started."""
        if not self.has_ended():
            with suppress(ProcessLookupError, PermissionError):  # it has ended just now
                os.killpg(self._process.pid, signal.SIGKILL)
        self._process.wait()


def _own_helper() -> _Helper:
    """Return the helper of this thread, which is started if need be."""
    if not hasattr(_own, "helper") or _own.helper.has_ended():
        _own.helper = _Helper()
    return _own.helper


def call(function: Callable[..., UserValue], *arguments: object) -> UserValue:
    """Return ``function(*arguments)``, computed in this thread's helper."""
    return _own_helper().call(function, *arguments)


class Pool(Executor):
    """An executor with so many helpers. A thread for each waits for its answers."""

    def __init__(self, size: int) -> None:
        self._max_workers = size
        self._threads = ThreadPoolExecutor(size)
        self._helpers: set[_Helper] = set()
        self._is_closed = False
        self._lock = threading.Lock()

    def _call(self, function: Callable[..., UserValue], *arguments: object) -> UserValue:
        with self._lock:
            if self._is_closed:
                raise RuntimeError("the search has ended")
            helper = _own_helper()
            self._helpers.add(helper)
        return helper.call(function, *arguments)

    def submit(  # type: ignore[override]
        self, function: Callable[..., UserValue], /, *arguments: object
    ) -> Future[UserValue]:
        return self._threads.submit(self._call, function, *arguments)

    def close(self) -> None:
        """End the helpers at once, without waiting for the cases that they have in hand."""
        with self._lock:
            self._is_closed = True
            for helper in self._helpers:
                helper.kill()
        self._threads.shutdown(cancel_futures=True)


def _end_with(parent: int) -> None:
    """End this helper when the process that started it is gone, even in the middle of a call."""
    while os.getppid() == parent:
        time.sleep(_WATCH_SECONDS)
    os.killpg(os.getpid(), signal.SIGKILL)


def serve(descriptor: int, parent: int) -> None:
    """Answer calls until the other end closes."""
    # A program that the statement starts must not hold the connection open after our death.
    os.set_inheritable(descriptor, False)
    connection = Connection(descriptor)
    threading.Thread(target=_end_with, args=[parent], daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            function, arguments = connection.recv()
            try:
                answer = True, function(*arguments)
            except Exception as error:
                answer = False, repr(error)
            # What the statement has printed would be lost when the helper is killed.
            sys.stdout.flush()
            connection.send(answer)


class Outcome(NamedTuple):
    """How a batch went: the first ``decided`` cases have answers, false at the offsets listed."""

    decided: int
    false: list[int]
    seconds: float
    #: What the next case raised, if anything, and the traceback of that.
    error: Parcel | None = None
    details: str = ""
    #: A description of the first answer that was no truth value, if there was one.
    odd_answer: str | None = None


# A worker keeps its statement, and with it whatever the statement has cached.
_load_statement = lru_cache(maxsize=2)(pickle.loads)


def _portable(error: BaseException) -> Parcel:
    """Return an exception in a parcel, or its text if it would not survive being pickled."""
    parcel = Parcel(error)
    try:
        pickle.loads(pickle.dumps(parcel)).open()
    except Exception:
        return Parcel(RuntimeError(repr(error)))
    return parcel


def _oddity(answer: object) -> str | None:
    """Say what an answer is and how it is counted, unless it is a truth value."""
    if isinstance(answer, (int, numpy.bool_)):  # Python's truth values are integers
        return None
    if isinstance(answer, ModuleElement):
        if rings.is_symbolic(answer.parent()) and answer.is_relational():
            return None
        return (
            f"a ring element rather than True or False, in {parent(answer)}: "
            "0 is taken as false, and all else as true"
        )
    found = f"an object of type {type(answer).__name__}, which is no truth value"
    if isinstance(answer, Sized):
        return f"{found}: it is taken as true unless it is empty, whatever it holds"
    if isinstance(answer, Iterator):
        return f"{found}: it is taken as true, whatever it would yield. Did you forget all()?"
    return f"{found}: it is taken as {bool(answer)}, as bool() takes it"


def decide(
    statement: Statement,
    cases: Sequence[Case],
    wanted: int | None,
    announce: Callable[[int], object] = lambda offset: None,
) -> Outcome:
    """Try the cases in order, until one raises an exception or ``wanted`` of them are false."""
    false: list[int] = []
    odd_answer = None
    began = time.perf_counter()
    for offset, case in enumerate(cases):
        announce(offset)
        try:
            with progress.Task(None):  # the search has the bar
                answer = statement(case)
            if answer is None:
                raise TypeError("the statement returned None instead of True or False")
            odd_answer = odd_answer or _oddity(answer)
            if not answer:
                false.append(offset)
        except KeyboardInterrupt:
            progress.abandon()
            raise
        except BaseException as error:  # Sage's SignalError and SystemExit are no Exceptions
            return Outcome(offset, false, 0.0, _portable(error), traceback.format_exc(), odd_answer)
        if len(false) == wanted:
            return Outcome(offset + 1, false, time.perf_counter() - began, odd_answer=odd_answer)
    return Outcome(len(cases), false, time.perf_counter() - began, odd_answer=odd_answer)


def run(statement: Parcel, cases: Parcel, wanted: int | None, note: str) -> Outcome:
    """Decide a batch. The file ``note`` tells which case is current, in case this process dies."""
    if not statement.is_local and threading.current_thread() is not threading.main_thread():
        return call(run, statement, cases, wanted, note)
    arguments = statement.open(_load_statement), cases.open(), wanted
    try:
        descriptor = os.open(note, os.O_WRONLY | os.O_CREAT, 0o600)
    except OSError:  # on another machine there is no such folder
        return decide(*arguments)
    try:
        return decide(*arguments, lambda offset: os.pwrite(descriptor, b"%8d" % offset, 0))
    finally:
        os.close(descriptor)
        with suppress(OSError):
            os.unlink(note)


def offset_in_hand(note: str) -> int | None:
    """Return the offset that a dead worker left in its note, if it did."""
    try:
        with open(note, "rb") as file:
            return int(file.read())
    except (OSError, ValueError):
        return None
