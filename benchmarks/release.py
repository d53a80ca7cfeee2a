"""Timing the same work on the last release before the compiled lattice engine."""

from __future__ import annotations

import json
import os
import runpy
import subprocess
import sys
from functools import cache
from pathlib import Path

from .measure import Time

COMMIT = "bcbf06d"
ROOT = Path(__file__).resolve().parent.parent

_SCRIPT = """
import json, sys
import sage.all, sage.rings.abc
if not hasattr(sage.rings.abc, "SymbolicRing"):  # the baseline needs it, and SageMath 10.9 lacks it
    sage.rings.abc.SymbolicRing = type(sage.all.SR)
import sage_lascoux
assert sage_lascoux.__file__.startswith(sys.path[0]) and sage_lascoux._kernel.compiled.packed
from importlib import import_module
print(json.dumps(import_module("benchmarks." + sys.argv[2]).time_of(sys.argv[1])))
"""


@cache
def _built() -> Path:
    """Return the folder of that commit's package, which is taken from git and compiled once."""
    home = ROOT / "build" / f"release-{COMMIT}-{sys.implementation.cache_tag}"
    if not (home / "ready").exists():
        home.mkdir(parents=True, exist_ok=True)
        archive = [
            "git",
            "archive",
            COMMIT,
            "sage_lascoux",
            "setup.py",
            "pyproject.toml",
            "README.md",
        ]
        subprocess.run(
            ["tar", "-x"], input=subprocess.check_output(archive, cwd=ROOT), cwd=home, check=True
        )
        tools = runpy.run_path(str(ROOT / "tools" / "run.py"))
        python = tools["overlay"]("build", tools["BUILD"])
        build = [python, "setup.py", "--quiet", "build_ext", "-i", "-j2"]
        subprocess.run(build, cwd=home, check=True, stdout=sys.stderr)
        (home / "ready").touch()
    return home


def time_of(name: str, module: str = "lattice") -> Time:
    """Return what ``time_of`` of a module gives for this work on the release."""
    home = _built()
    paths = os.pathsep.join([str(home), str(ROOT), os.environ.get("PYTHONPATH", "")])
    output = subprocess.check_output(
        [sys.executable, "-c", f"import sys; sys.path[0] = {str(home)!r}{_SCRIPT}", name, module],
        env={**os.environ, "PYTHONPATH": paths},
        text=True,
    )
    return Time(*json.loads(output.splitlines()[-1]))
