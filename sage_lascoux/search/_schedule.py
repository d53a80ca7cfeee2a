"""Batches of cases, decided here or by an executor, and given back in the order of the cases."""

from __future__ import annotations

import os
import tempfile
from collections import deque
from collections.abc import Iterator
from concurrent.futures import (
    FIRST_COMPLETED,
    CancelledError,
    Executor,
    Future,
    ThreadPoolExecutor,
    wait,
)
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from .._border.aliases import Case, Statement
from .._kernel import notices
from . import _workers
from ._checkpoint import Checkpoint
from ._workers import Outcome, Parcel

#: A batch grows until it takes about this long or has this many cases.
_BATCH_SECONDS = 0.1
_BATCH_SIZE = 64
#: So many batches are handed out ahead, so that no worker waits.
_BATCHES_PER_WORKER = 4
#: Waiting stops this often, which lets Python see Ctrl-C even when another thread took the signal.
_WAIT_SECONDS = 0.25


@dataclass
class Batch:
    """A run of cases, the first of which has the index ``start``."""

    start: int
    cases: list[Case]
    outcome: Outcome | None = None
    future: Future[Outcome] | None = None
    #: What the executor raised in place of an outcome.
    failure: BaseException | None = None


def _number_of_workers(executor: Executor) -> int:
    """Return how many tasks run at once, which executors do not publish."""
    client = getattr(executor, "_client", None)  # that of Dask
    count = 0
    if client is not None and hasattr(client, "nthreads"):
        count = sum(client.nthreads().values())
    return getattr(executor, "_max_workers", None) or max(count, os.cpu_count() or 1)


class Schedule:
    """One pass through the cases."""

    def __init__(
        self,
        statement: Statement,
        cases: Iterator[Case],
        executor: Executor | None,
        checkpoint: Checkpoint | None,
        limit: int | None,
    ) -> None:
        self._statement = statement
        self._parcel = Parcel(statement)
        self._cases = cases
        self._executor = executor
        self._checkpoint = checkpoint
        self._limit = limit
        self._size = 1
        self._position = 0
        self._has_warned = False
        #: The batches that have been handed out and not yet given back, in order.
        self._window: deque[Batch] = deque()
        self._notes = tempfile.TemporaryDirectory(prefix="sage_lascoux-")

    def _take(self, count: int) -> Batch:
        """Return a batch of the next cases. It is empty if there are no more."""
        batch = Batch(self._position, list(islice(self._cases, count)))
        self._position += len(batch.cases)
        return batch

    def has_taken_cases(self) -> bool:
        """Tell whether there was any case."""
        return self._position > 0

    def _warn_of(self, odd_answer: str | None) -> None:
        """Warn of an answer that was no truth value, if it is the first in this search."""
        if odd_answer is not None and not self._has_warned:
            self._has_warned = True
            notices.warn(f"the statement returned {odd_answer}")

    def replay(self) -> tuple[int, list[tuple[int, Case]], list[Batch]]:
        """
        Compare all recorded cases with the given ones, before anything new is recorded.

        Return the number decided, the (index, case) found false, and the batches left between.
        """
        decided = 0
        false = []
        gaps = []
        file = self._checkpoint
        if file is None:
            return 0, [], []
        for record in file.records:
            while self._position < record.start:
                gaps.append(self._take(1))
                if not gaps[-1].cases:
                    break
            batch = self._take(record.stop - record.start)
            if batch.start != record.start or file.digest(batch.cases) != record.cases:
                raise ValueError(
                    f"the checkpoint {file.path} is of different cases: those from "
                    f"index {record.start} to {record.stop - 1} are not the ones that it records"
                )
            self._warn_of(record.odd_answer)
            decided += len(batch.cases)
            false += [(index, batch.cases[index - batch.start]) for index in record.false]
        for doubt in file.doubts():
            notices.warn(doubt)
        return decided, false, gaps

    def _note(self, batch: Batch) -> str:
        """Return the name of the file in which a worker notes the case that it is deciding."""
        return os.path.join(self._notes.name, str(batch.start))

    def _finish(self, batch: Batch, outcome: Outcome, fingerprint: str | None = None) -> None:
        """Give a batch its outcome, and record that in the checkpoint."""
        batch.outcome = outcome
        if self._checkpoint is not None and outcome.decided:
            fingerprint = fingerprint or self._checkpoint.digest(batch.cases[: outcome.decided])
            self._checkpoint.write(batch.start, fingerprint, outcome)
        self._warn_of(outcome.odd_answer)

    def _harvest(self) -> None:
        """Record every batch that has finished, in whatever order."""
        for batch in self._window:
            if batch.future is not None and batch.future.done():
                future = batch.future
                batch.future = None
                batch.failure = CancelledError() if future.cancelled() else future.exception()
                if batch.failure is not None:
                    continue
                outcome = future.result()
                self._finish(batch, outcome)
                seconds_each = outcome.seconds / max(outcome.decided, 1)
                fitting = int(_BATCH_SECONDS / seconds_each) if seconds_each else _BATCH_SIZE
                self._size = max(1, min(2 * self._size, fitting, _BATCH_SIZE))

    def run(self, gaps: list[Batch]) -> Iterator[Batch]:
        """Yield the batches not yet recorded, in order, each with an outcome or a failure."""
        waiting = deque(gaps)

        def following() -> Batch:
            return waiting.popleft() if waiting else self._take(self._size)

        if self._executor is None:
            while (batch := following()).cases:
                # Taken first, since the statement runs on the case itself and might change it.
                fingerprint = self._checkpoint.digest(batch.cases) if self._checkpoint else None
                self._finish(
                    batch, _workers.decide(self._statement, batch.cases, None), fingerprint
                )
                yield batch
            return
        room = _BATCHES_PER_WORKER * _number_of_workers(self._executor)
        window = self._window
        has_more = True
        while has_more or window:
            while has_more and len(window) < room:
                batch = following()
                if batch.cases:
                    window.append(batch)
                    has_more = self._submit(batch)
                else:
                    has_more = False
            if window and window[0].future is not None:
                running = [batch.future for batch in window if batch.future is not None]
                wait(running, timeout=_WAIT_SECONDS, return_when=FIRST_COMPLETED)
                self._harvest()
            while window and window[0].future is None:
                yield window.popleft()

    def _submit(self, batch: Batch) -> bool:
        """Hand a batch to the executor, and tell whether it took it."""
        assert self._executor is not None
        parcels = self._parcel, Parcel(batch.cases)
        if not isinstance(self._executor, ThreadPoolExecutor):
            # An executor pickles in a thread of its own, where PARI would crash.
            for parcel in parcels:
                parcel.seal()
        try:
            batch.future = self._executor.submit(
                _workers.run, *parcels, self._limit, self._note(batch)
            )
        except Exception as error:
            batch.failure = error
        return batch.failure is None

    def suspects(self, failed: Batch) -> list[tuple[int, Case]]:
        """Return the (index, case) that workers were deciding when the executor failed a batch."""
        # One death breaks a whole process pool, so the culprit may be in any batch in flight.
        wait([batch.future for batch in self._window if batch.future is not None], timeout=1)
        self._harvest()
        found = []
        for batch in (failed, *self._window):
            offset = None if batch.failure is None else _workers.offset_in_hand(self._note(batch))
            if offset is not None:
                found.append((batch.start + offset, batch.cases[offset]))
        return found or list(enumerate(failed.cases, failed.start))

    def close(self) -> None:
        """Record what has finished, and withdraw what has not begun."""
        try:
            for batch in self._window:
                if batch.future is not None and batch.future.cancel():
                    batch.future = None
            self._harvest()
        finally:
            with suppress(OSError):  # a task that is still running may be writing its note
                self._notes.cleanup()
