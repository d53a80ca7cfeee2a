"""The parts of the README that CI runs."""

from __future__ import annotations

import re
import sys
from pathlib import Path

TEXT = (Path(__file__).resolve().parent.parent / "README.md").read_text(encoding="utf-8")


def session() -> str:
    """Return the lines that are typed at the prompt, with their results."""
    sessions = re.findall(r"```\w*\n(sage: .*?)```", TEXT, re.DOTALL)
    if not sessions:
        sys.exit("the README has no session to test")
    return "".join(sessions)


def commands(host: str) -> list[str]:
    """Return the commands in the row of the table whose first cell mentions ``host``."""
    rows = [line.split("|")[1:] for line in TEXT.splitlines() if line.startswith("|")]
    (cells,) = [cells for name, *cells in rows if host in name]
    return re.findall("`(.*?)`", "".join(cells))
