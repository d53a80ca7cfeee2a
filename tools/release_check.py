"""Install the committed package in each rarer way, outside the checkout, and run it."""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SAGE = os.environ["SAGE"]
CLEAN = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
CLEAN["PIP_USER"] = "0"  # each install has a folder of its own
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


def install_offline(work: Path, clone: Path) -> None:
    """Run ``make install-offline`` into a throwaway prefix."""
    target = "install-offline"
    print(f"make {target}: ", end="", flush=True)
    prefix = work / target
    environment = {**CLEAN, "PIP_PREFIX": str(prefix), "PIP_QUIET": "1", "PYTHONWARNINGS": "ignore"}
    subprocess.run(["make", "-s", target, f"SAGE={SAGE}"], check=True, cwd=clone, env=environment)
    (package,) = prefix.glob("**/sage_lascoux/__init__.py")
    check(work, "compiled", PYTHONPATH=str(package.parents[1]))


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        clone = work / "clone"
        subprocess.run(["git", "clone", "--quiet", ROOT, clone], check=True)
        install_offline(work, clone)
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


if __name__ == "__main__":
    main()
