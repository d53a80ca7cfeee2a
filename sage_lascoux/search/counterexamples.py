r"""
Searching for counterexamples
"""

from __future__ import annotations

import os
from bisect import insort
from collections.abc import Iterable, Iterator, Sized
from concurrent.futures import BrokenExecutor, Executor
from contextlib import ExitStack, closing, suppress
from functools import partial
from os import PathLike

from sage.structure.parent import Parent

from .._border import arguments
from .._border.aliases import Case, IntegerLike, Statement, UserInput
from .._kernel import notices
from .._kernel import progress as bars
from .._kernel.aliases import Bar
from ._checkpoint import Checkpoint
from ._schedule import Batch, Schedule
from ._workers import Pool

__all__ = ["SearchError", "find_counterexamples"]

#: An error lists at most so many of the cases at which a worker may have died.
_MOST_LISTED = 8
#: Each process holds a Sage of its own, so a search may start only so many for each core.
_MOST_PROCESSES_PER_CORE = 16


class SearchError(RuntimeError):
    r"""
    A search could not decide a case.

    ``cases`` has the case at which the statement raised an exception, or those
    that were in hand when a worker died. ``counterexamples`` has the ones found
    before them.

    EXAMPLES::

        sage: from sage_lascoux import SearchError, find_counterexamples
        sage: try:
        ....:     find_counterexamples(lambda k: 1 / k > 0, [1, -1, 0, 2])
        ....: except SearchError as error:
        ....:     print(error.cases, error.counterexamples)
        [0] [-1]
    """

    def __init__(
        self, message: str, cases: Iterable[Case] = (), counterexamples: Iterable[Case] = ()
    ) -> None:
        super().__init__(message)
        self.cases = list(cases)
        self.counterexamples = list(counterexamples)


def _number_of_processes(value: UserInput) -> int:
    """Return the number that was given in place of an executor."""
    if not arguments.is_integer(value):
        raise TypeError(
            "the executor must be a number of processes or a concurrent.futures executor, such as "
            f"Dask's client.get_executor(), not {arguments.brief(value)}"
        )
    count = arguments.integer(value, "the number of processes", 1)
    cores = os.cpu_count() or 1
    if count > _MOST_PROCESSES_PER_CORE * cores:
        raise ValueError(
            f"{count} processes are too many for this machine, which has {cores} cores"
        )
    return count


def _progress_bar(cases: Iterable[Case], decided: int, is_wanted: bool | None) -> Bar | None:
    """Return a bar that starts at the number of cases already decided, if one is wanted."""
    if not (bars.is_wanted() if is_wanted is None else is_wanted):
        return None
    # The size of a Sage family may be infinite, or as hard to find as the search is to run.
    total = None
    if isinstance(cases, Sized) and not isinstance(cases, Parent):
        with suppress(OverflowError, NotImplementedError):
            total = len(cases)
    return bars.bar(total=total, initial=decided, unit=" cases")


def _close_bar(bar: Bar, cls: type | None, error: BaseException | None, traceback: object) -> None:
    """Leave the final count on the screen, unless the search was interrupted."""
    if isinstance(error, KeyboardInterrupt):
        bars.erase(bar)
    else:
        bar.close()


def _raise_for(batch: Batch, schedule: Schedule, found: list[Case]) -> None:
    """Raise the error of a batch that has one."""
    if batch.outcome is None:
        suspects = schedule.suspects(batch)
        shown = suspects[:_MOST_LISTED]
        hidden = suspects[_MOST_LISTED:]
        listed = " or ".join(f"{arguments.brief(case)} (index {k})" for k, case in shown)
        others = f" or one of {len(hidden)} more" if hidden else ""
        message = f"a worker died or failed at the case {listed}{others}: {batch.failure!r}"
        if isinstance(batch.failure, BrokenExecutor):
            message += (
                ". If the search is in a script, give a number of processes as the executor: "
                "the workers of Python's own pool may run the script again"
            )
        raise SearchError(message, [case for _, case in suspects], found) from batch.failure
    if batch.outcome.error is not None:
        error = batch.outcome.error.open()
        offset = batch.outcome.decided
        case = batch.cases[offset]
        message = (
            f"the statement raised {error!r} at the case {case!r} (index {batch.start + offset})"
        )
        if error.__traceback__ is None:
            error.__cause__ = RuntimeError(f"in the worker:\n{batch.outcome.details}")
        raise SearchError(message, [case], found) from error


def find_counterexamples(
    statement: Statement,
    cases: Iterable[Case],
    executor: Executor | IntegerLike | None = None,
    checkpoint: str | PathLike[str] | None = None,
    limit: IntegerLike | None = None,
    progress: bool | None = None,
    *,
    label: str | None = None,
) -> list[Case]:
    r"""
    Return the cases for which ``statement`` is false, in the order given.

    INPUT:

    - ``statement`` -- a function of one case; it may be typed at the prompt
    - ``cases`` -- any iterable, which is read only a bounded distance ahead
    - ``executor`` -- a number of processes, or a ``concurrent.futures`` executor
      such as Dask's ``client.get_executor()``; by default the search runs here
    - ``checkpoint`` -- a file that records each result. A search that was
      interrupted or killed resumes from it. The recorded cases must be the
      first ones given. A changed statement gets a warning, and so do cases
      that it knows only by how they print.
    - ``limit`` -- stop at this many counterexamples
    - ``progress`` -- whether to show a bar; by default as :func:`progress_bars` says
    - ``label`` -- a text that stands for the statement in the checkpoint. With it you
      vouch that the statement is the same, unless the label differs.

    If the statement raises an exception or returns ``None``, or a worker dies,
    a :class:`SearchError` names the case. Any other answer that is no truth value, such
    as a list or a difference of polynomials, counts as ``bool`` counts it, with one warning.

    EXAMPLES::

        sage: from sage_lascoux import AsymmetricPolynomials, find_counterexamples
        sage: L = AsymmetricPolynomials(ZZ).lascoux()
        sage: pairs = [([0, 2, 0], alpha) for alpha in IntegerVectors(3, 3)]
        sage: find_counterexamples(lambda pair: (L[pair[0]] * L[pair[1]]).is_positive(), pairs)
        [([0, 2, 0], [1, 0, 2])]
        sage: find_counterexamples(lambda k: is_prime(k^2 + k + 41), NN, limit=2)
        [40, 41]

    Two processes share the work here::

        sage: find_counterexamples(lambda k: is_prime(k^2 + k + 41), range(45), 2)
        [40, 41, 44]
    """
    if not callable(statement):
        raise TypeError(f"the statement must be a function, not {arguments.brief(statement)}")
    if executor is not None and not isinstance(executor, Executor):
        executor = _number_of_processes(executor)
    if progress not in (None, True, False):
        raise TypeError(f"progress must be True, False or None, not {arguments.brief(progress)}")
    if not isinstance(label, (str, type(None))):
        raise TypeError(f"the label must be a string, not {arguments.brief(label)}")
    limit = arguments.optional_integer(limit, "the limit")
    try:
        remaining = iter(cases)
    except TypeError:
        raise TypeError(f"the cases must be iterable, not {arguments.brief(cases)}") from None

    with ExitStack() as stack:
        if isinstance(executor, int):
            executor = stack.enter_context(closing(Pool(executor)))
        file = None
        if checkpoint is not None:
            file = stack.enter_context(closing(Checkpoint(checkpoint, statement, label)))
        schedule = stack.enter_context(
            closing(Schedule(statement, remaining, executor, file, limit))
        )
        decided, found, gaps = schedule.replay()
        bar = _progress_bar(cases, decided, progress)
        if bar is not None:
            stack.push(partial(_close_bar, bar))

        def before(index: float) -> list[Case]:
            """Return the counterexamples before this index, up to the limit."""
            return [case for k, case in found if k < index][:limit]

        def suffices(index: float) -> bool:
            """Tell whether the limit is met among the cases before ``index``, all decided."""
            if limit is None or len(found) < limit:
                return False
            if limit == 0:
                return True
            last_needed, _ = found[limit - 1]
            return last_needed < index

        first_undecided = gaps[0].start if gaps else float("inf")
        if not suffices(first_undecided):
            for batch in schedule.run(gaps):
                done = batch.outcome.decided if batch.outcome else 0
                false = batch.outcome.false if batch.outcome else []
                for offset in false:
                    insort(found, (batch.start + offset, batch.cases[offset]))
                if bar is not None:
                    bar.set_postfix(counterexamples=len(found), refresh=False)
                    bar.update(done)
                if suffices(batch.start + done):
                    break
                if done < len(batch.cases):
                    _raise_for(batch, schedule, before(batch.start + done))
        if isinstance(cases, Iterator) and limit != 0 and not schedule.has_taken_cases():
            notices.warn("the iterator of the cases is empty, or used up, so nothing is checked")
        return before(float("inf"))
