"""
A process that does the work of one thread of a worker.

Dask runs tasks outside the main thread. There PARI, and so much of Sage, crashes at once. Such a
thread therefore hands its tasks to a process of its own, which ends when the thread's process does.
"""

from __future__ import annotations

import subprocess
import sys
import threading
from collections.abc import Callable
from multiprocessing.connection import Connection, Pipe

from ._roles import UserValue

_own = threading.local()


def call(function: Callable[..., UserValue], *arguments: object) -> UserValue:
    """Return ``function(*arguments)``, computed in this thread's helper."""
    if getattr(_own, "helper", None) is None:
        near, far = Pipe()
        code = f"import sys; sys.path[:] = {sys.path!r}; import {__name__} as helper; "
        code += f"helper.serve({far.fileno()})"
        with far:
            command = [sys.executable, "-c", code]
            process = subprocess.Popen(command, stdin=subprocess.DEVNULL, pass_fds=[far.fileno()])
        _own.helper = near, process
    connection, process = _own.helper
    try:
        connection.send((function, arguments))
        succeeded, result = connection.recv()
    except (EOFError, OSError):
        _own.helper = None
        connection.close()
        raise RuntimeError(f"its process ended with the status {process.wait()}") from None
    if not succeeded:
        raise RuntimeError(result)
    return result


def serve(descriptor: int) -> None:
    """Answer calls until the other end closes."""
    connection = Connection(descriptor)
    try:
        while True:
            function, arguments = connection.recv()
            try:
                answer = True, function(*arguments)
            except Exception as error:
                answer = False, repr(error)
            connection.send(answer)
    except (EOFError, OSError, KeyboardInterrupt):
        return
