"""What runs in a worker."""

from __future__ import annotations

import os
import pickle
import threading
import time
import traceback
from collections.abc import Callable, Iterator, Sequence, Sized
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

import numpy
from sage.structure.element import ModuleElement, parent

from .._border import rings
from .._kernel import progress
from . import _helper
from ._parcel import Parcel
from ._roles import Case, Statement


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
        return _helper.call(run, statement, cases, wanted, note)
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
