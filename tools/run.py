"""
Run a command with the checkout and the tools of one task, and leave this Python unchanged.

    python tools/run.py TASK python ARGUMENT...
    python tools/run.py TASK sage ARGUMENT...

What this Python lacks is installed into an overlay under build/: a virtual environment that sees
the packages of this Python, and from which pip can remove none of them.
"""

from __future__ import annotations

import hashlib
import os
import shutil
import site
import subprocess
import sys
import sysconfig
import venv
from importlib.util import find_spec
from pathlib import Path

if sys.version_info < (3, 9):  # noqa: UP036
    sys.exit(
        f"sage_lascoux needs Python 3.9 or later, but {sys.executable} is Python "
        f"{sys.version.split()[0]}. Use a newer SageMath."
    )

from importlib import metadata

ROOT = Path(__file__).resolve().parent.parent
RUNTIME = ["numpy", "cloudpickle>=2.0", "tqdm>=4.60"]
BUILD = ["setuptools>=77", "Cython>=3.0"]
NEEDS = {
    "use": RUNTIME,
    "test": [*RUNTIME, "pytest>=7", "pytest-xdist", "hypothesis", "dask[distributed]", "ipykernel"],
    "doc": [*RUNTIME, "sphinx", "furo", "sphinx-copybutton", "sphinx-mathjax-offline"],
    "notebook": [*RUNTIME, "notebook", "ipykernel", "nbclient"],
    "release": [*RUNTIME, "build"],
    "lint": ["numpy", "ruff==0.17.*", "mypy==2.5.*"],
    "sanitize": [*BUILD, "numpy", "pytest>=7", "hypothesis"],
}
SOURCES = (".pyx", ".pxd", ".h")
WITHOUT_KERNEL = ("lint", "sanitize", "release")
# These see none of the host's packages. Debian's, for one, break a recent setuptools.
ISOLATED = ("build", "lint", "sanitize", "peers")


def launcher() -> list[str]:
    """Return the words of the command that starts Sage."""
    sage = os.environ.get("SAGE", "sage")
    return [sage] if shutil.which(sage) else sage.split()


def pip_environment() -> dict[str, str]:
    """Return an environment in which ``-m pip`` works. Debian's Sage brings pip only as a wheel."""
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
    if find_spec("pip") is None:
        folders = Path(sysconfig.get_path("stdlib"), "ensurepip"), Path("/usr/share/python-wheels")
        wheels = [wheel for folder in folders for wheel in folder.rglob("pip-*.whl")]
        if not wheels:
            sys.exit(f"{sys.executable} has no pip: install it, or use `make SAGE= ...`")
        environment["PYTHONPATH"] = str(wheels[0])
    return environment


def run_slow(
    what: str, command: list[str | Path], environment: dict[str, str] | None = None
) -> None:
    """Run a command in the checkout, with reports of its progress, and exit if it fails."""
    reporting = [sys.executable, ROOT / "tools" / "patient.py", what, *command]
    status = subprocess.run(reporting, check=False, cwd=ROOT, env=environment).returncode
    if status:
        sys.exit(status)


def overlay(name: str, needs: list[str]) -> Path:
    """Return the Python of an overlay in which ``needs`` are met."""
    tag = hashlib.sha256(repr((sys.prefix, sys.version, needs)).encode()).hexdigest()[:10]
    home = ROOT / "build" / "overlays" / f"{name}-{tag}"
    python, stamp = home / "bin" / "python", home / "ready"
    if not stamp.exists():
        venv.create(home, clear=True, symlinks=True)
        own = [path for path in site.getsitepackages() if os.path.isdir(path)]
        link = packages(python) / "host.pth"
        link.write_text("\n".join(own) + "\n")
        # Sage's extensions were compiled against its own NumPy.
        pins = [f"numpy=={metadata.version('numpy')}"] if find_spec("numpy") else []
        extra = ["--ignore-installed"] if name in ISOLATED else pins
        command = [python, "-m", "pip", "install", "--no-user", "--no-warn-conflicts"]
        command += [*needs, *extra]
        what = f"Installing {', '.join(needs)} into {home.relative_to(ROOT)}."
        run_slow(what, command, pip_environment())
        if name in ISOLATED:
            link.unlink()  # it was only for finding pip
        stamp.touch()
    return python


def packages(python: Path) -> Path:
    """Return the folder of an overlay's own packages."""
    return next(python.parent.parent.glob("lib/python*/site-packages"))


def build_kernel() -> None:
    """Compile the kernel in place, if it is missing or older than its source."""
    kernel, suffix = ROOT / "sage_lascoux" / "_kernel", sysconfig.get_config_var("EXT_SUFFIX")
    changed = max(path.stat().st_mtime for path in kernel.rglob("*") if path.suffix in SOURCES)
    built = [source.with_suffix(suffix) for source in kernel.rglob("*.pyx")]
    if not all(path.exists() and path.stat().st_mtime >= changed for path in built):
        for path in built:
            path.unlink(missing_ok=True)
        command = [overlay("build", BUILD), "setup.py", "build_ext", "-i", "-f", "-j2"]
        run_slow("Compiling the package's kernel.", command)


def main(task: str, program: str, *arguments: str) -> None:
    python = overlay(task, NEEDS[task])
    if task not in WITHOUT_KERNEL:
        build_kernel()
    paths = [str(ROOT), str(packages(python)), os.environ.get("PYTHONPATH", "")]
    os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, paths))
    if program == "sage":
        command = launcher()
    else:
        command = [str(python) if task in ISOLATED else sys.executable]
    os.execvp(command[0], [*command, *arguments])


if __name__ == "__main__":
    main(*sys.argv[1:])
