"""Make .venv from the passagemath wheels, for a machine that has no Sage."""

import sys
import venv
from pathlib import Path

import patient

HOME = Path(__file__).resolve().parent.parent / ".venv"
WHEELS = "passagemath-standard>=10.8,<10.9"
#: Those wheels exist for Python 3.11 to 3.14.
MINOR_VERSIONS = range(11, 15)
OTHER_SAGE = "If you have a Sage that is not on PATH, name it: make SAGE=/path/to/sage ..."


def main() -> None:
    minor = sys.version_info.minor
    if minor not in MINOR_VERSIONS:
        oldest, *_, newest = MINOR_VERSIONS
        sys.exit(
            f"With no Sage, make installs passagemath, which needs Python 3.{oldest} to "
            f"3.{newest}. But {sys.executable} is Python 3.{minor}. Name another: "
            f"make PYTHON=python3.{oldest} ...\n{OTHER_SAGE}"
        )
    print(f"No Sage was found or named. {OTHER_SAGE}", file=sys.stderr)
    # A failed attempt may have left the environment of another Python.
    venv.create(HOME, clear=True, symlinks=True, with_pip=True)
    what = (
        "Installing Sage (passagemath) into .venv. "
        "This is done once, and takes a few minutes and 4 GB."
    )
    patient.main(what, str(HOME / "bin" / "python"), "-m", "pip", "install", "--no-user", WHEELS)
    (HOME / "ready").touch()


if __name__ == "__main__":
    main()
