"""Open Jupyter on the notebook of examples. Any arguments are passed on to Jupyter."""

from __future__ import annotations

import hashlib
import itertools
import json
import os
import sys
from importlib.util import find_spec
from pathlib import Path

import nbformat
import page_cells
import run

PAGE = run.ROOT / "doc" / "first_steps.rst"
#: The user's notebooks are not under build/, so that `make clean` leaves them alone.
FOLDER = run.ROOT / "notebooks"
KERNEL = {"name": "sage-lascoux", "display_name": "SageMath with sage_lascoux", "language": "sage"}


def write_notebook(folder: Path) -> Path:
    """
    Return the notebook of the page as that now stands, and write it if it is missing.

    No file is overwritten, since the user may have worked in it. A changed page gets a new name.
    """
    page = PAGE.read_text()
    digest = hashlib.sha256(page.encode()).hexdigest()
    for number in itertools.count(1):
        path = folder / ("examples.ipynb" if number == 1 else f"examples-{number}.ipynb")
        if not path.exists():
            break
        if digest in path.read_text():
            return path
    makers = {"markdown": nbformat.v4.new_markdown_cell, "code": nbformat.v4.new_code_cell}
    cells = [makers[cell.kind](cell.source) for cell in page_cells.cells(page)]
    metadata = {"kernelspec": KERNEL, "sage_lascoux": {"page": digest}}
    folder.mkdir(exist_ok=True)
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=metadata), path)
    return path


def enter_kernel() -> None:
    """Let Jupyter find a kernel that runs this Sage, with the package loaded."""
    data = run.ROOT / "build" / "jupyter"
    folder = data / "kernels" / KERNEL["name"]
    folder.mkdir(parents=True, exist_ok=True)
    command = [sys.executable, "-m", "sage.repl.ipython_kernel", "-f", "{connection_file}"]
    environment = {"SAGE_STARTUP_FILE": str(run.ROOT / "tools" / "startup.sage")}
    description = {**KERNEL, "argv": command, "env": environment}
    (folder / "kernel.json").write_text(json.dumps(description))
    paths = [data, Path(sys.prefix, "share", "jupyter"), os.environ.get("JUPYTER_PATH")]
    os.environ["JUPYTER_PATH"] = os.pathsep.join(str(path) for path in paths if path)


def server_command(notebook: Path) -> list[str]:
    """Return the command that serves a notebook to this machine alone. Its token stays on."""
    # Jupyter finds its pages through the Python in which it was installed.
    overlay = run.overlay("notebook", run.NEEDS["notebook"])
    is_in_overlay = run.packages(overlay) in Path(find_spec("notebook").origin).parents
    python = str(overlay) if is_in_overlay else sys.executable
    # Root is the usual user of a container, and Jupyter stops there unless it is told.
    as_root = ["--allow-root"] if os.geteuid() == 0 else []
    return [python, "-m", "notebook", "--ip=127.0.0.1", *as_root, str(notebook)]


def main() -> None:
    enter_kernel()
    command = [*server_command(write_notebook(FOLDER)), *sys.argv[1:]]
    os.chdir(FOLDER)
    os.execv(command[0], command)


if __name__ == "__main__":
    main()
