"""
Pass stored files between hosts.

    python tools/storage_check.py FOLDER

This Sage writes one of each kind of object, and a checkpoint, into the folder. Then it reads the
files of every Sage that has written there.
"""

from __future__ import annotations

import shutil
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests"))

import stored
from sage.all import load, save
from sage.version import version

from sage_lascoux import find_counterexamples
from sage_lascoux.search._checkpoint import VERSION


def never(case: object) -> bool:
    raise AssertionError(f"{case} was tried again")


def main(name: str) -> None:
    folder = Path(name)
    folder.mkdir(parents=True, exist_ok=True)
    objects = stored.objects()
    cases = stored.cases(VERSION)
    save(objects, str(folder / version) + ".sobj")
    own = folder / f"{version}.jsonl"
    find_counterexamples(lambda case: not isinstance(case, str), cases, None, own, label="check")
    for path in sorted(folder.glob("*.sobj")):
        assert load(str(path)) == objects, path
        with tempfile.TemporaryDirectory() as work:
            copy = shutil.copy(path.with_suffix(".jsonl"), work)
            assert find_counterexamples(never, cases, None, copy, label="check") == ["text"], path
        print(f"Sage {version} reads the objects and the checkpoint of Sage {path.stem}.")


if __name__ == "__main__":
    main(*sys.argv[1:])
