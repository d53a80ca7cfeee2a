"""
Run a slow command, and say every few seconds how far it is.

    python tools/patient.py "WHAT IT DOES" COMMAND...

The whole output of the command is shown only if it fails.
"""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SECONDS_BETWEEN_REPORTS = 5
#: A report has so many characters of the command's last line.
REPORT_WIDTH = 70


def report(began: float, log: Path) -> None:
    """Print the time so far, and the last line that the command wrote."""
    minutes, seconds = divmod(round(time.monotonic() - began), 60)
    lines = log.read_text(errors="replace").strip().splitlines() or ["working"]
    print(f"  {minutes}:{seconds:02}  {lines[-1].strip()[:REPORT_WIDTH]}", file=sys.stderr)


def main(what: str, *command: str) -> None:
    print(what, file=sys.stderr)
    began = time.monotonic()
    environment = {**os.environ, "PYTHONUNBUFFERED": "1"}
    with tempfile.NamedTemporaryFile() as output:
        log = Path(output.name)
        with subprocess.Popen(command, stdout=output, stderr=output, env=environment) as process:
            while process.poll() is None:
                try:
                    process.wait(SECONDS_BETWEEN_REPORTS)
                except subprocess.TimeoutExpired:
                    report(began, log)
                except KeyboardInterrupt:
                    sys.exit(f"\nThis step was interrupted: {what}")
        if process.returncode:
            sys.exit(f"{log.read_text(errors='replace')}\nThis step failed: {what}")


if __name__ == "__main__":
    main(*sys.argv[1:])
