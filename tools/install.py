"""
Install the checkout into the Python that runs this.

    python tools/install.py [--offline]

Offline, it builds with the setuptools and Cython that this Python has, and fetches nothing.
"""

from __future__ import annotations

import os
import site
import subprocess
import sys
import tempfile
from importlib import import_module, metadata
from importlib.util import find_spec

from run import ROOT, pip_environment


def main(*options: str) -> int:
    if "--offline" in options:
        # This stops if setuptools is missing. An old setuptools must be imported before pip is.
        import_module("build_backend")
    environment = {**pip_environment(), "PIP_BREAK_SYSTEM_PACKAGES": "1"}
    command = [sys.executable, "-m", "pip", "install", "."]
    if not site.ENABLE_USER_SITE:
        environment["PIP_USER"] = "0"  # this Python would not see a user install
    with tempfile.TemporaryDirectory() as folder:
        if "--offline" in options:
            command += ["--no-build-isolation", "--no-deps", "--no-index"]
            version = tuple(map(int, metadata.version("setuptools").split(".")[:2]))
            if version < (70, 1) and find_spec("wheel") is None:
                # pip needs to make a wheel, which setuptools before 70.1 cannot do alone.
                command = [sys.executable, "setup.py", "--quiet", "install"]
                command += ["--single-version-externally-managed", "--record", f"{folder}/files"]
                if "PIP_PREFIX" in os.environ:
                    command += ["--prefix", os.environ["PIP_PREFIX"]]
        return subprocess.run(command, cwd=ROOT, env=environment, check=False).returncode


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
