"""
The checkpoint of a search: lines of JSON, which are only ever appended.

The first line is ``{"format": "sage_lascoux search", "version": 1}``. Each later one is
``{"start": i, "stop": j, "cases": digest, "false": [...], "check": crc}``: the cases of index
i <= k < j were decided, and the statement was false at the indices listed. A last line without
its newline is a write that was cut short, and is dropped.
"""

from __future__ import annotations

import fcntl
import hashlib
import json
import os
import time
import zlib
from collections.abc import Mapping, Sequence
from collections.abc import Set as AbstractSet
from numbers import Integral
from typing import Any, NamedTuple

import numpy
from sage.combinat.combinat import CombinatorialObject
from sage.structure.element import Element, Matrix, Vector
from sage.structure.list_clone import ClonableArray

from . import _worker

_NAME, VERSION = "sage_lascoux search", 1
_HEADER = json.dumps({"format": _NAME, "version": VERSION}).encode() + b"\n"
_SYNC_SECONDS = 1.0


class Record(NamedTuple):
    """The results for a run of cases."""

    start: int
    stop: int
    cases: str
    false: list[int]


def _describe(case: Any) -> Any:
    """Return JSON data for a case, the same in every process. The format version freezes this."""
    if case is None or isinstance(case, (bool, str)):
        return case
    if isinstance(case, Integral):
        return hex(int(case))
    if isinstance(case, numpy.ndarray):
        return _describe(case.tolist())
    if isinstance(case, (list, tuple, range, CombinatorialObject, ClonableArray, Vector, Matrix)):
        return [_describe(item) for item in case]
    if isinstance(case, Mapping):
        return {"dict": sorted(json.dumps(_describe(item)) for item in case.items())}
    if isinstance(case, AbstractSet):
        return {"set": sorted(json.dumps(_describe(item)) for item in case)}
    text = repr(case)
    if " at 0x" in text:
        name = getattr(case, "__qualname__", type(case).__qualname__)
        return {"object": name, "state": _describe(getattr(case, "__dict__", None))}
    return {"repr": text, "parent": repr(case.parent()) if isinstance(case, Element) else None}


def digest(cases: Sequence[Any]) -> str:
    """Return the fingerprint of a run of cases."""
    return hashlib.sha256(json.dumps(_describe(cases)).encode()).hexdigest()[:24]


def _check(record: Record) -> int:
    return zlib.crc32(json.dumps(record).encode())


class Checkpoint:
    """An open checkpoint, locked against other processes."""

    def __init__(self, path: Any) -> None:
        if not isinstance(path, (str, bytes, os.PathLike)):
            raise TypeError(f"checkpoint must be the name of a file, not {path!r}")
        self.path = os.path.expanduser(os.fsdecode(path))
        try:
            self._file = open(self.path, "a+b")  # noqa: SIM115
        except OSError as error:
            raise ValueError(f"cannot open the checkpoint {self.path}: {error.strerror}") from None
        self._synced = time.monotonic()
        try:
            self._lock()
            self.records = self._read()
        except BaseException:
            self._file.close()
            raise

    def _lock(self) -> None:
        try:
            # Unlike flock, this lock is not inherited by workers that may outlive the search.
            fcntl.lockf(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            raise ValueError(f"the checkpoint {self.path} is in use by another search") from None
        except OSError:  # some network file systems have no locks
            pass

    def _read(self) -> list[Record]:
        self._file.seek(0)
        first = self._file.readline(1024)
        if first != _HEADER and _HEADER.startswith(first):
            self._file.truncate(0)
            self._append(_HEADER)
            return []
        try:
            header = json.loads(first.decode("utf-8-sig"))
            name, version = header["format"], header["version"]
        except (ValueError, TypeError, KeyError):
            name = None
        if name != _NAME or not first.endswith(b"\n"):
            raise ValueError(f"{self.path} is not a checkpoint of a search, and was left as it is")
        if version != VERSION:
            raise ValueError(
                f"the checkpoint {self.path} has the format version {version!r}, "
                f"but this sage_lascoux reads version {VERSION}"
            )
        records, whole = [], len(first)
        for number, line in enumerate(self._file, 2):
            if line.endswith(b"\n"):
                whole += len(line)
                if line.strip():
                    records.append(self._parse(line, number))
        self._file.truncate(whole)
        records.sort()
        for earlier, later in zip(records, records[1:]):
            if later.start < earlier.stop:
                raise ValueError(f"the checkpoint {self.path} has case {later.start} twice")
        return records

    def _parse(self, line: bytes, number: int) -> Record:
        try:
            fields = json.loads(line)
            record = Record(*(fields[name] for name in Record._fields))
            if fields["check"] == _check(record):
                return record
        except (ValueError, TypeError, KeyError):
            pass
        raise ValueError(
            f"line {number} of the checkpoint {self.path} is damaged: "
            "delete that line, and its cases will be tried again"
        )

    def _append(self, line: bytes) -> None:
        # Flushing guards against the death of the process, and syncing against that of the machine.
        self._file.write(line)
        self._file.flush()
        if time.monotonic() > self._synced + _SYNC_SECONDS:
            os.fsync(self._file.fileno())
            self._synced = time.monotonic()

    def write(self, start: int, cases: str, outcome: _worker.Outcome) -> None:
        """Record the decided cases of a batch, whose fingerprint is ``cases``."""
        record = Record(start, start + outcome.decided, cases, [start + k for k in outcome.false])
        self._append(json.dumps({**record._asdict(), "check": _check(record)}).encode() + b"\n")

    def close(self) -> None:
        with self._file:
            self._file.flush()
            os.fsync(self._file.fileno())
