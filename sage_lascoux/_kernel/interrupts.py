"""
Ctrl-C and ``alarm()``, kept out of foreign code.

Sage answers either signal by jumping out of the C library that is running. NTL, FLINT, Arb and
the allocator are not made for that: they may be left with a lock held or a table half written, and
then a later call hangs or crashes. Even one product in ``ZZ['beta']`` is a call of FLINT.

So while the package works, the two signals are *deferred*: Python's own handler takes them, which
only sets a flag. Python looks at the flag between two statements. At that safe moment we put Sage's
handlers back and send the signal again, so the user gets the usual exception.

A foreign call then always runs to its end, and so has to be short. One that may be long, and that
cannot be cut into steps, goes through ``apart``, which runs it in a process that can be killed.

Nothing calls ``defer`` but ``progress.Task``. To guard a function, make it ``progress.watched``.
"""

from __future__ import annotations

import _signal  # type: ignore[import-not-found]
import ctypes
import os
import pickle
import resource
import select
import signal
import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from copy import copy
from typing import BinaryIO, NamedTuple, TypeVar

Result = TypeVar("Result")

# Sage's handler of the alarm works through Python's handler of Ctrl-C. So the alarm is taken over
# first, and given back last.
_SIGNALS = int(signal.SIGALRM), int(signal.SIGINT)

_MILLISECONDS_OF_WAITING = 200

# This is signal.signal without its conversions to enums, which take most of its time.
_set_python_handler = _signal.signal

# Sage's handlers are C functions, which Python's module cannot save or restore. The module
# cysignals.pysignals can, but its import fails in a thread, and under ``python -X faulthandler``.
_sigaction = ctypes.PyDLL(None).sigaction
#: Room for a C ``struct sigaction``, whose first field is the handler.
_Action = ctypes.c_void_p * 32


def _system_handler(number: int) -> ctypes.Array[ctypes.c_void_p]:
    """Return what the operating system does on this signal."""
    action = _Action()
    _sigaction(number, None, action)
    return action


class _Handlers(NamedTuple):
    """What answered a signal before we took it over, in Python and in the operating system."""

    number: int
    in_python: Callable[..., object] | int | None
    in_system: ctypes.Array[ctypes.c_void_p]


class _State:
    """The state of the main thread, which is the only one that gets signals."""

    def __init__(self) -> None:
        self.replaced: list[_Handlers] = []
        #: What to call when an interrupt ends the work.
        self.on_interrupt: Callable[[], None] = lambda: None
        #: Inside ``held``, the signals that have arrived there.
        self.waiting: list[int] | None = None


_state = _State()


def are_deferred() -> bool:
    """Tell whether the signals have been taken over."""
    return bool(_state.replaced)


def defer(on_interrupt: Callable[[], None]) -> bool:
    """Take the signals over, and tell whether this call did so. If it did, call ``restore``."""
    if _state.replaced:
        return False
    if threading.current_thread() is not threading.main_thread():
        return False
    _state.on_interrupt = on_interrupt
    try:
        for number in _SIGNALS:
            _state.replaced.append(
                _Handlers(number, _signal.getsignal(number), _system_handler(number))
            )
            _set_python_handler(number, _deliver)
    except BaseException:
        restore()
        raise
    return True


def restore() -> None:
    """Give the signals back. An interrupt that arrives meanwhile does not stop that."""
    try:
        while _state.replaced:
            handlers = _state.replaced[-1]
            # Sage's alarm has no handler in Python. Going back to none would restore the system's
            # default for a moment, which ends the process. So ours stays there, unused.
            if callable(handlers.in_python):
                _set_python_handler(handlers.number, handlers.in_python)
            _sigaction(handlers.number, handlers.in_system, None)
            del _state.replaced[-1:]
    except BaseException:
        restore()
        raise


def _deliver(number: int, frame: object) -> None:
    """Pass a signal on to its own handler. Python calls this between two statements."""
    if _state.waiting is not None:
        _state.waiting.append(number)
        return
    was_deferred = are_deferred()
    if not was_deferred and _is_python_handler_in_force(number):
        # Someone took the unused handler for the default one, and has now put it back.
        signal.signal(number, signal.SIG_DFL)
    interrupt = None
    try:
        restore()
        signal.raise_signal(number)
        # The handler has raised nothing, so the work goes on.
        if was_deferred:
            defer(_state.on_interrupt)
    except KeyboardInterrupt as error:
        # Sage remembers its exception. While that holds our frames, SageMath 9.5 collects all
        # garbage for each Integer that is freed, which can take minutes. So a copy goes on.
        interrupt = copy(error.with_traceback(None))
    except BaseException:
        _state.on_interrupt()
        raise
    if interrupt is not None:
        _state.on_interrupt()
        try:
            raise interrupt
        finally:
            del interrupt  # or else it would stay in a cycle with this frame


def _is_python_handler_in_force(number: int) -> bool:
    """Tell whether the system would hand this signal to ``_deliver`` again."""
    if _signal.getsignal(number) is not _deliver:
        return False
    in_force = _system_handler(number)
    _set_python_handler(number, _deliver)
    of_python = _system_handler(number)
    _sigaction(number, in_force, None)
    return bool(in_force[0] == of_python[0])


@contextmanager
def held() -> Iterator[None]:
    """Let deferred signals wait until a few quick statements have all been run."""
    is_main = threading.current_thread() is threading.main_thread()
    if not (is_main and are_deferred()) or _state.waiting is not None:
        yield
        return
    arrived: list[int] = []
    _state.waiting = arrived
    try:
        yield
    finally:
        _state.waiting = None
        for number in arrived:
            _deliver(number, None)


def apart(
    work: Callable[[], Result],
    is_long: bool = True,
    *,
    most_bytes: int | None = None,
    meanwhile: Callable[[], None] = lambda: None,
) -> Result:
    """
    Return ``work()``, from a forked process that an interrupt kills. The result must pickle.

    A fork takes some hundredths of a second, so work that is not ``is_long`` is done here. The
    process may grow by ``most_bytes``, and ``meanwhile`` is called now and then until it answers.
    """
    if not (is_long and are_deferred()):
        return work()
    reading, writing = os.pipe()
    child = None
    with open(reading, "rb") as answer, open(writing, "wb") as channel:
        try:
            with held(), warnings.catch_warnings(), suppress(OSError):
                warnings.simplefilter("ignore", DeprecationWarning)  # of forks beside threads
                child = os.fork()
                if child == 0:
                    _answer_and_exit(work, channel, most_bytes)
            channel.close()
            if child is None:  # the system has no room for another process
                return work()
            waiting = select.poll()
            waiting.register(answer)
            while not waiting.poll(_MILLISECONDS_OF_WAITING):
                meanwhile()
            data = answer.read()
        finally:
            if child:
                with suppress(ProcessLookupError, ChildProcessError):
                    os.kill(child, signal.SIGKILL)
                    os.waitpid(child, 0)
    if not data:
        raise MemoryError("the process for one long step has died, most likely for want of memory")
    result, error = pickle.loads(data)
    if error is not None:
        raise error
    return result


def _limit_growth(most_bytes: int) -> None:
    """Let this process die in silence if it grows by so much. Only Linux can bound that."""
    with suppress(OSError, ValueError):
        with open("/proc/self/statm") as sizes:
            size = int(sizes.read().split()[0]) * resource.getpagesize()
        _, hard_limit = resource.getrlimit(resource.RLIMIT_AS)
        resource.setrlimit(resource.RLIMIT_AS, (size + most_bytes, hard_limit))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        for crash in (signal.SIGABRT, signal.SIGSEGV):
            signal.signal(crash, signal.SIG_DFL)
        nowhere = os.open(os.devnull, os.O_WRONLY)
        for stream in (1, 2):
            os.dup2(nowhere, stream)


def _answer_and_exit(work: Callable[[], object], channel: BinaryIO, most_bytes: int | None) -> None:
    """In the forked process, where signals stay held, write the result or the exception."""
    try:
        outcome: tuple[object, Exception | None]
        try:
            # The programs that Sage talks to, such as Singular, belong to the parent.
            interfaces = sys.modules.get("sage.interfaces.quit")
            if interfaces is not None:
                interfaces.invalidate_all()
            if most_bytes is not None:
                _limit_growth(most_bytes)
            outcome = work(), None
        except Exception as error:
            outcome = None, error
        channel.write(pickle.dumps(outcome))
        channel.flush()
    finally:
        os._exit(0)
