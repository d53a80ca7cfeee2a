"""
Type a row of the README's table in a fresh clone, and then the README's session elsewhere.

    python tools/readme_check.py HOST

HOST is a word from the first cell of that row. The package is installed into a throwaway folder,
under the settings of Sage's app for macOS.
"""

from __future__ import annotations

import os
import site
import subprocess
import sys
import tempfile
from pathlib import Path

import readme
import run

PROMPT = "sage: "


def settings(work: Path) -> dict[str, str]:
    """Return an environment that has this Sage on its path, and installs into ``work``."""
    folders = [Path(run.launcher()[0]).parent, Path(sys.executable).parent, os.environ["PATH"]]
    environment = {
        **os.environ,
        "PATH": os.pathsep.join(map(str, folders)),
        "PYTHONPATH": "",
        "PYTHONWARNINGS": "ignore",
        "PIP_QUIET": "1",
        # The classic launcher that CI has is Debian's, whose pip needs this.
        "PIP_BREAK_SYSTEM_PACKAGES": "1",
    }
    # The README's `make` must find Sage on the path, and not be told by the `make` that runs this.
    for name in ("SAGE", "MAKEFLAGS", "MAKEOVERRIDES", "MFLAGS", "MAKELEVEL"):
        environment.pop(name, None)
    if site.ENABLE_USER_SITE:
        return {**environment, "PIP_USER": "1", "PYTHONUSERBASE": str(work / "user")}
    # A virtual environment has no folder for user installs.
    (packages, *_) = site.getsitepackages([str(work / "prefix")])
    diverted = {"PIP_USER": "0", "PIP_PREFIX": str(work / "prefix"), "PYTHONPATH": packages}
    return {**environment, **diverted}


def check_session(work: Path, prompt: str, environment: dict[str, str]) -> None:
    """See that the session prints its results at the prompt, in a script and in plain Python."""
    lines = readme.session().splitlines()
    typed = [line.removeprefix(PROMPT) for line in lines if line.startswith(PROMPT)]
    results = [line for line in lines if not line.startswith(PROMPT)]
    script = []
    for line, following in zip(lines, [*lines[1:], PROMPT]):
        if line.startswith(PROMPT):
            code = line.removeprefix(PROMPT)
            script.append(code if following.startswith(PROMPT) else f"print({code})")
    (work / "session.sage").write_text("\n".join([*script, ""]))
    (work / "plain.py").write_text("\n".join(["from sage.all import ZZ", *script, ""]))
    ways = {
        "at the prompt": [prompt, "-q", "--simple-prompt"],
        "in a script": [prompt, "session.sage"],
        "in plain Python": [sys.executable, "plain.py"],
    }
    for way, command in ways.items():
        result = subprocess.run(
            command,
            input="\n".join([*typed, ""]),
            cwd=work,
            env=environment,
            capture_output=True,
            text=True,
            check=False,
        )
        printed = result.stdout.replace(PROMPT, "").splitlines()
        is_right = [line for line in printed if line in results] == results
        if not is_right or "LascouxWarning" in result.stderr:
            sys.exit(f"The session failed {way}:\n{result.stdout}{result.stderr}")
        print(f"The session is right {way}.", flush=True)


def main(host: str) -> None:
    install, prompt, doctests = readme.commands(host)
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        clone = work / "clone"
        subprocess.run(["git", "clone", "--quiet", run.ROOT, clone], check=True)
        environment = settings(work)
        print(f"$ {install}", flush=True)
        subprocess.run(install, shell=True, check=True, cwd=clone, env=environment)
        check_session(work, prompt, environment)
        print(f"$ {doctests}", flush=True)
        subprocess.run(doctests, shell=True, check=True, cwd=clone, env=environment)


if __name__ == "__main__":
    main(*sys.argv[1:])
