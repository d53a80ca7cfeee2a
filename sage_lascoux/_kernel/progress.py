"""
A progress bar for work whose length cannot be foreseen.

The outermost ``Task`` of a thread owns the bar, which appears once the task has run for ``DELAY``
seconds. Loops at any depth report to it by ``step``. A task also keeps interrupts out of foreign
code, as ``interrupts.py`` explains.
"""

from __future__ import annotations

import shutil
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from functools import wraps
from time import monotonic
from typing import Any, TypeVar, cast

from . import interrupts
from .aliases import Bar

Item = TypeVar("Item")
Function = TypeVar("Function", bound=Callable[..., Any])

#: The seconds before a bar appears, and between two drawings of it.
DELAY = 3.0
_INTERVAL = 0.2
#: tqdm computes in floats, so a greater total is not shown.
_GREATEST_TOTAL = 1e300

#: What ``sage_lascoux.progress_bars`` was told: always, never, or ``None`` if someone is watching.
setting: bool | None = None


class _Thread(threading.local):
    task: Task | None = None


_thread = _Thread()


def _is_notebook() -> bool:
    """Tell whether the code runs in Jupyter."""
    get_ipython = getattr(sys.modules.get("IPython"), "get_ipython", None)
    return get_ipython is not None and hasattr(get_ipython(), "kernel")


def is_wanted() -> bool:
    """Tell whether a bar is to be shown."""
    if setting is not None:
        return setting
    return _is_notebook() or (sys.stderr is not None and sys.stderr.isatty())


def bar(**options: object) -> Bar:
    """Return a tqdm bar, or ``None`` if tqdm is switched off or missing."""
    try:
        from tqdm.auto import tqdm
    except ImportError:
        return None
    if not _is_notebook():
        # A terminal echoes Ctrl-C as ^C. After a bar of the full width that would start a new
        # line, and the bar above it could not be erased.
        options["ncols"] = shutil.get_terminal_size().columns - len("^C") - 1
    shown = tqdm(**options)
    return None if shown.disable else shown


def erase(shown: Bar) -> None:
    """Close a bar, and take it off the screen."""
    shown.leave = False
    shown.total = None  # a notebook would keep a bar that is short of its total
    shown.close()


class Task:
    """
    A context for the package's own work, in which interrupts are deferred.

    One with no ``title`` is for a user's code. It defers nothing, and silences the tasks inside it.
    """

    __slots__ = ("_bar", "_began", "_defers", "_done", "_due", "_title", "_total", "_unit")

    def __init__(self, title: str | None, total: int | None = None, unit: str = "steps") -> None:
        self._title = title
        self._total = total
        self._unit = unit
        self._bar: Bar = None
        self._done = 0

    def __enter__(self) -> Task:
        self._defers = self._title is not None and interrupts.defer(abandon)
        if _thread.task is None:
            self._began = monotonic()
            self._due = self._began + DELAY if self._title else float("inf")
            _thread.task = self
        return self

    def __exit__(self, *error: object) -> None:
        if _thread.task is self:
            abandon()
        if self._defers:
            interrupts.restore()

    def _show(self) -> None:
        """Draw the bar, and make it first if this is the first time."""
        if self._bar is None:
            total = self._total
            if total is not None and total >= _GREATEST_TOTAL:
                total = None
            options = {"unit": f" {self._unit}", "unit_scale": True, "leave": False}
            if is_wanted():
                self._bar = bar(desc=self._title, total=total, initial=self._done, **options)
            if self._bar is None:
                self._due = float("inf")
                return
            self._bar.start_t -= monotonic() - self._began
        if not self._bar.update(self._done - self._bar.n):
            self._bar.refresh()
        self._due = monotonic() + _INTERVAL


def abandon() -> None:
    """End the current task. An interrupt calls this too, since it may cut ``__exit__`` short."""
    task = _thread.task
    if task is not None and task._bar is not None:
        with interrupts.held():
            erase(task._bar)
    _thread.task = None


def step(count: int = 1) -> None:
    """
    Report ``count`` units of work to the current task.

    A task with a known total counts its own items, so for it this only redraws the bar.
    """
    task = _thread.task
    if task is not None:
        if task._total is None:
            task._done += count
        if monotonic() > task._due:
            with interrupts.held():
                task._show()


def each(items: Iterable[Item], task: Task) -> Iterator[Item]:
    """Yield the items, and count them in a task that the caller has entered."""
    for item in items:
        yield item
        task._done += 1
        # An outer task, which owns the bar, counts the item as one step.
        step(0 if _thread.task is task else 1)


def watched(title: str) -> Callable[[Function], Function]:
    """Return a decorator that runs a function as a task."""

    def decorate(function: Function) -> Function:
        @wraps(function)
        def run(*arguments: object, **options: object) -> object:
            if _thread.task is not None and interrupts.are_deferred():
                return function(*arguments, **options)
            with Task(title):
                return function(*arguments, **options)

        return cast(Function, run)

    return decorate
