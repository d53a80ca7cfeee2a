"""
Processes of our own, called *helpers*, that do the work of a search.

A helper is a new Python that imports this package and nothing of the user's. So it does not depend
on the start method of ``multiprocessing``, under which a worker may run the user's script again.

Helpers serve in two places. A number for ``executor=`` makes a ``Pool`` of them. And Dask runs
tasks outside the main thread, where PARI, and so much of Sage, crashes at once. Such a thread hands
its tasks to a helper by ``call``.
"""

from __future__ import annotations

import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import suppress
from multiprocessing.connection import Connection, Pipe

from ._roles import UserValue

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
