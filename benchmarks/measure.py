"""Timing in forked processes, so that each run has cold caches and can be stopped."""

from __future__ import annotations

import gc
import multiprocessing
import os
import resource
import signal
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

REPEATS = 9
#: Work that takes longer than this is run once.
LONG_SECONDS = 2.0


class Time(NamedTuple):
    """Seconds, or a lower bound on them if the work was stopped; and what the work returned."""

    seconds: float
    value: Any = None
    stopped: bool = False

    def per(self, count: float) -> Time:
        return self._replace(seconds=self.seconds / count)

    def __str__(self) -> str:
        for unit, size in (("s", 1), ("ms", 1e-3), ("us", 1e-6), ("ns", 1e-9)):
            if self.seconds >= size or unit == "ns":
                return f"{'> ' * self.stopped}{self.seconds / size:.3g} {unit}"
        raise AssertionError


def forked(work: Callable[[], Any], timeout: float = 600) -> Any:
    """Return ``work()`` from a new process, or ``None`` if it does not answer in time."""
    context = multiprocessing.get_context("fork")
    near, far = context.Pipe()

    def main() -> None:
        os.setpgid(0, 0)
        far.send(work())

    process = context.Process(target=main)
    process.start()
    far.close()
    try:
        return near.recv() if near.poll(timeout) else None
    finally:
        os.killpg(process.pid, signal.SIGKILL)
        process.join()


def timed(
    work: Callable[..., Any],
    summary: Callable[[Any], Any] = lambda result: None,
    prepare: Callable[[], tuple[Any, ...]] = tuple,
    timeout: float = 600,
) -> Time:
    """Return the median time of ``work(*prepare())``, with the ``summary`` of its result."""

    def once() -> Time:
        arguments = prepare()
        began = time.perf_counter()
        result = work(*arguments)
        return Time(time.perf_counter() - began, summary(result))

    # A collection of garbage that is already due would otherwise fall into every one of the runs.
    gc.collect()
    return median(lambda: forked(once, timeout) or Time(timeout, stopped=True))


def median(run: Callable[[], Time]) -> Time:
    """Return the median of several runs, or one run of long work."""
    runs = [run()]
    if runs[0].seconds < LONG_SECONDS:
        runs += [run() for _ in range(REPEATS - 1)]
    return runs[0]._replace(seconds=statistics.median(run.seconds for run in runs))


def _resident_mebibytes(field: str) -> float:
    """Return the resident memory: now for ``'VmRSS'``, and at its peak for ``'VmHWM'``."""
    status = Path("/proc/self/status")
    if not status.exists():
        # Then only the peak is known, in bytes on macOS and in KiB elsewhere.
        unit = 1 << 20 if sys.platform == "darwin" else 1 << 10
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / unit
    (line,) = [line for line in status.read_text().splitlines() if line.startswith(field)]
    return int(line.split()[1]) / 1024


def memory_growth(work: Callable[[], Any]) -> float:
    """Return by how many MiB the peak of resident memory passes that at the start."""

    def grow() -> float:
        before = _resident_mebibytes("VmRSS")
        work()
        return _resident_mebibytes("VmHWM") - before

    return forked(grow)


def agree(*times: Time) -> None:
    """Insist that the runs that finished had the same result."""
    values = [run.value for run in times if not run.stopped]
    if any(value != values[0] for value in values):
        raise AssertionError(f"the results differ: {values}")


def _row(
    work: str, ours: object, other: object, figure: str, target: str, met: bool | None
) -> None:
    verdict = {True: "met", False: "MISSED", None: ""}[met]
    print(f"{work:<66}{ours!s:>10}{other!s:>10}{figure:>12}{target:>11}  {verdict}", flush=True)


def heading(title: str) -> None:
    print()
    _row(title.upper(), "ours", "other", "ratio", "target", None)


def speedup(work: str, ours: Time, other: Time, least: float | None = None) -> None:
    """Report how many times faster ours is."""
    ratio = other.seconds / ours.seconds
    figure = f"{'> ' * other.stopped}{ratio:.{0 if ratio >= 100 else 2}f} x"
    target = "" if least is None else f">= {least} x"
    _row(work, ours, other, figure, target, None if least is None else ratio >= least)


def fraction(work: str, ours: Time, unit: Time, most: float) -> None:
    """Report our time as a multiple of another."""
    ratio = ours.seconds / unit.seconds
    _row(work, ours, unit, f"{ratio:.3f}", f"<= {most}", ratio <= most)


def memory(work: str, mebibytes: float, most: float) -> None:
    _row(work, f"{mebibytes:.0f} MiB", "", "", f"<= {most}", mebibytes <= most)


def note(work: str, ours: object) -> None:
    _row(work, ours, "", "", "", None)
