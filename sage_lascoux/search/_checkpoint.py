"""
The checkpoint of a search: lines of JSON, which are only ever appended.

The first line is ``{"format": "sage_lascoux search", "version": 3}``. Each later one is
``{"start": i, "stop": j, "cases": digest, "false": [...], "statement": digest, "check": crc}``:
the cases of index i <= k < j were decided, and the statement was false at the indices listed. If
one of those answers was no truth value, ``"odd_answer"`` describes it. A last line without its
newline is a write that was cut short, and is dropped.

The statement's digest is that of its label, if the search has one, and else its fingerprint.

Versions 1 and 2 have other digests of cases, and no odd answers; version 1 has no statement either.
Such a file goes on in its own version.
"""

from __future__ import annotations

import fcntl
import json
import os
import time
import weakref
import zlib
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from typing import BinaryIO, NamedTuple

from .._border.aliases import Case, Json, Statement, UserInput
from . import _coarse_statements, _fingerprints, _statements, _workers

_NAME = "sage_lascoux search"
VERSION = 3
_HEADERS = {
    version: json.dumps({"format": _NAME, "version": version}).encode() + b"\n"
    for version in (1, 2, VERSION)
}
#: The file is written through to the disk at most this often.
_SYNC_SECONDS = 1.0
#: A first line that is longer than this is no header.
_LONGEST_HEADER = 1024


class Record(NamedTuple):
    """The results for a run of cases."""

    start: int
    stop: int
    cases: str
    false: list[int]
    statement: str | None = None
    odd_answer: str | None = None


def _fields(record: Record) -> dict[str, Json]:
    """Return what a line holds, with its checksum."""
    fields = {name: value for name, value in record._asdict().items() if value is not None}
    return {**fields, "check": zlib.crc32(json.dumps(list(fields.values())).encode())}


_open_files: weakref.WeakSet[BinaryIO] = weakref.WeakSet()


def _leave_files() -> None:
    """Let go of the files in a forked worker, which may outlive the search that locks them."""
    for file in _open_files:
        if not file.closed:
            with open(os.devnull, "r+b") as nothing:
                os.dup2(nothing.fileno(), file.fileno(), inheritable=False)


os.register_at_fork(after_in_child=_leave_files)


class Checkpoint:
    """An open checkpoint, locked against other searches."""

    def __init__(self, path: UserInput, statement: Statement, label: str | None) -> None:
        if not isinstance(path, (str, bytes, os.PathLike)):
            raise TypeError(f"checkpoint must be the name of a file, not {path!r}")
        self.path = os.path.expanduser(os.fsdecode(path))
        try:
            self._file = open(self.path, "a+b")  # noqa: SIM115
        except OSError as error:
            raise ValueError(f"cannot open the checkpoint {self.path}: {error.strerror}") from None
        self._synced = time.monotonic()
        self._version = VERSION
        _open_files.add(self._file)
        try:
            self._lock()
            self.records = self._read()
            self._describer = _fingerprints.Describer(self._version)
            self._statement, self._warning = self._compare(statement, label)
        except BaseException:
            self._file.close()
            raise

    def _lock(self) -> None:
        """Lock the file, or refuse if another search has."""
        try:
            # Unlike lockf, this holds against threads, and survives a reader closing the file.
            fcntl.flock(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            raise ValueError(f"the checkpoint {self.path} is in use by another search") from None
        except OSError:  # some network file systems have no locks
            pass

    def _read(self) -> list[Record]:
        """Return the records in order. A last line that was cut short is taken off the file."""
        self._file.seek(0)
        first = self._file.readline(_LONGEST_HEADER)
        # The file is new, or else even its header was cut short.
        if any(first != line and line.startswith(first) for line in _HEADERS.values()):
            self._file.truncate(0)
            self._append(_HEADERS[VERSION])
            return []
        try:
            header = json.loads(first.decode("utf-8-sig"))
            name = header["format"]
            version = header["version"]
        except (ValueError, TypeError, KeyError):
            name = None
        if name != _NAME or not first.endswith(b"\n"):
            raise ValueError(f"{self.path} is not a checkpoint of a search, and was left as it is")
        if version not in list(_HEADERS):
            raise ValueError(
                f"the checkpoint {self.path} has the format version {version!r}, "
                f"but this sage_lascoux reads versions up to {VERSION}"
            )
        self._version = version
        records = []
        whole = len(first)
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
        """Return the record on the line with this number, unless its checksum is wrong."""
        try:
            fields = json.loads(line)
            record = Record(*(fields[name] for name in Record._fields if name in fields))
            if fields["check"] == _fields(record)["check"]:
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

    def digest(self, cases: Sequence[Case]) -> str:
        """Return the fingerprint of a run of cases, as this file has them."""
        return _fingerprints.digest(self._describer.of(cases))

    def _compare(self, statement: Statement, label: str | None) -> tuple[str | None, str | None]:
        """Return the digest for new records, and the warning that the old ones need, if any."""
        if self._version == 1:
            unseen = (
                f"the checkpoint {self.path} has the format version 1, which records no statement, "
                "so its answers may be from a different statement; give label= to vouch for them"
            )
            return None, unseen if label is None and self.records else None
        answers: Counter[str | None] = Counter()
        for record in self.records:
            answers[record.statement] += record.stop - record.start
        own = None if label is None else _fingerprints.digest({"label": label})
        if own is not None and set(answers) <= {own}:
            return own, None
        found = _statements.fingerprint(statement)
        others = set(answers) - {own, found.digest}
        if others:
            with suppress(Exception):  # then that release has recorded nothing for it either
                others.discard(_coarse_statements.fingerprint(statement))
        warning = None
        if others:
            warning = (
                f"the checkpoint {self.path} has {sum(answers[x] for x in others)} answers from a "
                "different statement or label, or from another version of Python; they are kept, "
                "so a new question needs a new file"
            )
        elif found.unknown and label is None and answers[found.digest]:
            warning = (
                f"the statement reads {' and '.join(found.unknown)}, which cannot be "
                f"fingerprinted, so it may have changed since the checkpoint {self.path} was "
                "written; give label= to vouch for it"
            )
        return own or found.digest, warning

    def doubts(self) -> list[str]:
        """Return why the recorded answers may not be the right ones, once their cases are read."""
        result = [] if self._warning is None else [self._warning]
        if self._describer.known_by_print:
            names = " and ".join(sorted(self._describer.known_by_print))
            result.append(
                f"the checkpoint {self.path} knows cases of type {names} only by how they print, "
                "so its answers may be for other cases that print alike"
            )
        return result

    def write(self, start: int, cases: str, outcome: _workers.Outcome) -> None:
        """Record the decided cases of a batch, whose fingerprint is ``cases``."""
        false = [start + k for k in outcome.false]
        odd_answer = outcome.odd_answer if self._version > 2 else None
        record = Record(start, start + outcome.decided, cases, false, self._statement, odd_answer)
        self._append(json.dumps(_fields(record)).encode() + b"\n")

    def close(self) -> None:
        with self._file:
            self._file.flush()
            os.fsync(self._file.fileno())
