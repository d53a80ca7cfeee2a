"""Run Sage's doctester on the package, the manual and the README."""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import textwrap
from importlib.util import find_spec
from pathlib import Path

import readme
from run import launcher

ROOT = Path(__file__).resolve().parent.parent


def readme_as_rst(folder: Path) -> Path:
    """Write the sessions of the README in a form that the doctester reads."""
    path = folder / "README.rst"
    path.write_text(f"::\n\n{textwrap.indent(readme.session(), '    ')}\n")
    return path


def run_doctester(files: list[Path]) -> int:
    """Test those of the files that hold a session, and return the doctester's exit status."""
    tested = sorted(str(path) for path in files if "sage: " in path.read_text())
    options = [
        "--force-lib",
        "--long",
        "--optional=sage",
        "--random-seed=0",
        "-p",
        str(os.cpu_count() or 1),
    ]
    # The launcher sage.cli has no -t, and SageMath 9.5 has no module to run.
    has_module = find_spec("sage.doctest.__main__") is not None
    command = [sys.executable, "-m", "sage.doctest"] if has_module else [*launcher(), "-t"]
    return subprocess.run([*command, *options, *tested], check=False).returncode


def main() -> int:
    # Each run has a folder of its own, so that two hosts can be tested at once.
    with tempfile.TemporaryDirectory(dir=ROOT / "build") as folder:
        page = readme_as_rst(Path(folder))
        return run_doctester([*ROOT.glob("sage_lascoux/**/*.py"), *ROOT.glob("doc/*.rst"), page])


if __name__ == "__main__":
    sys.exit(main())
