"""
Install the committed package in each way that users do, outside the checkout, and run it.

With the argument ``launcher``, it tries the make targets under ``sage.cli`` instead.
"""

from __future__ import annotations

import os
import re
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SAGE = os.environ["SAGE"]
CLEAN = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
# With --target, pip would fetch NumPy again; the overlay of this task has the dependencies.
DEPENDENCIES = os.environ["PYTHONPATH"].split(os.pathsep)[1]


def check(folder: Path, path: str, **environment: str) -> None:
    """Run the check in ``folder``, and see that a missing kernel is reported exactly once."""
    command = [sys.executable, ROOT / "tools" / "installed_check.py", path]
    result = subprocess.run(
        command,
        cwd=folder,
        env={**CLEAN, **environment},
        capture_output=True,
        text=True,
        check=False,
    )
    notices = result.stderr.count("compiled kernel of sage_lascoux is missing")
    if result.returncode or notices != (path == "exact"):
        sys.exit(f"the check failed, with {notices} notices:\n{result.stdout}{result.stderr}")
    print(result.stdout, end="")


def install(work: Path, name: str, source: object, path: str = "compiled", **extra: str) -> None:
    print(f"{name}: ", end="", flush=True)
    target = work / name
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-cache-dir", "--no-deps"]
    subprocess.run(
        [*pip, "--target", target, str(source)], check=True, cwd=work, env={**CLEAN, **extra}
    )
    check(work, path, PYTHONPATH=os.pathsep.join([str(target), DEPENDENCIES]))


def install_as_readme_says(work: Path, clone: Path) -> None:
    """Run the README's line for a Python that Debian manages, into a throwaway user folder."""
    (line,) = re.findall(
        r"^PIP_BREAK\S+ sage -pip install \S+", (clone / "README.md").read_text(), re.M
    )
    print(f"{line}: ", end="", flush=True)
    user = {"PYTHONUSERBASE": str(work / "user")}
    path = os.pathsep.join([str(Path(SAGE).parent), os.environ["PATH"]])
    environment = {**CLEAN, **user, "PIP_USER": "1", "PIP_QUIET": "1", "PATH": path}
    subprocess.run(line, shell=True, check=True, cwd=clone, env=environment)
    check(work, "compiled", **user)


def make_install(work: Path, clone: Path, target: str, sage: str) -> None:
    """Run a make target into a throwaway prefix."""
    print(f"make {target}: ", end="", flush=True)
    prefix = work / target
    environment = {**CLEAN, "PIP_PREFIX": str(prefix), "PIP_QUIET": "1", "PYTHONWARNINGS": "ignore"}
    subprocess.run(["git", "clean", "-qxdf"], check=True, cwd=clone)
    subprocess.run(["make", "-s", target, f"SAGE={sage}"], check=True, cwd=clone, env=environment)
    (package,) = prefix.glob("**/sage_lascoux/__init__.py")
    check(work, "compiled", PYTHONPATH=str(package.parents[1]))


def check_launcher(work: Path, clone: Path) -> None:
    """Use a ``sage`` that has neither ``-python`` nor ``-pip``, as conda-forge and Arch ship it."""
    sage = work / "sage"
    sage.write_text(f'#!/bin/sh\nexec "{sys.executable}" -m sage.cli "$@"\n')
    sage.chmod(0o755)
    subprocess.run(
        ["make", "-s", "demo", f"SAGE={sage}"],
        check=True,
        cwd=ROOT,
        env=CLEAN,
        stdout=subprocess.DEVNULL,
    )
    for target in ("install", "install-offline"):
        make_install(work, clone, target, str(sage))


def main(*options: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        clone = work / "clone"
        subprocess.run(["git", "clone", "--quiet", ROOT, clone], check=True)
        if "launcher" in options:
            check_launcher(work, clone)
            return
        make_install(work, clone, "install-offline", SAGE)
        subprocess.run(["git", "clean", "-qxdf"], check=True, cwd=clone)
        build = [sys.executable, "-m", "build", "--outdir", work / "dist", clone]
        subprocess.run(
            build,
            check=True,
            cwd=work,
            stdout=subprocess.DEVNULL,
            env={**CLEAN, "PYTHONPATH": DEPENDENCIES},
        )
        (sdist,), (wheel,) = work.glob("dist/*.tar.gz"), work.glob("dist/*.whl")
        install(work, "sdist", sdist)
        install(work, "wheel", wheel)
        install(work, "git", f"git+{clone.as_uri()}")
        install(work, "no-compiler", sdist, "exact", CC=str(work / "absent"))
        if (
            sys.prefix == sys.base_prefix
            and Path(sysconfig.get_path("stdlib"), "EXTERNALLY-MANAGED").exists()
        ):
            install_as_readme_says(work, clone)


if __name__ == "__main__":
    main(*sys.argv[1:])
