"""Execute the notebook of examples, and see that its server asks for a token."""

from __future__ import annotations

import json
import os
import subprocess
import tempfile
import time
from http import HTTPStatus
from http.client import HTTPConnection
from pathlib import Path

import nbformat
import open_notebook
from nbclient import NotebookClient

SECONDS_TO_WAIT = 180


def check_cells(path: Path) -> None:
    """Run every cell, and see that each picture of the page was drawn."""
    notebook = nbformat.read(path, as_version=4)
    # The kernel must have loaded the package by itself.
    notebook.cells.insert(0, nbformat.v4.new_code_cell("lascoux_polynomial([0, 1])"))
    NotebookClient(notebook, timeout=SECONDS_TO_WAIT, startup_timeout=SECONDS_TO_WAIT).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    drawn = sum("image/png" in output.get("data", {}) for output in outputs)
    wanted = open_notebook.PAGE.read_text().count(".. picture::")
    assert drawn >= wanted > 0, f"{drawn} pictures were drawn, but the page has {wanted}"
    print(f"The {len(notebook.cells)} cells ran, and drew {drawn} pictures.")


def status(port: int, address: str) -> int | None:
    """Return the server's answer to a request, or ``None`` if it does not listen yet."""
    connection = HTTPConnection("127.0.0.1", port, timeout=SECONDS_TO_WAIT)
    try:
        connection.request("GET", address)
        return connection.getresponse().status
    except ConnectionError:
        return None
    finally:
        connection.close()


def description_of(server: subprocess.Popen[bytes], folder: Path) -> dict[str, str | int]:
    """Wait until a server answers, and return what it has written about itself."""
    deadline = time.monotonic() + SECONDS_TO_WAIT
    while server.poll() is None and time.monotonic() < deadline:
        time.sleep(1)
        for file in folder.glob("*server-*.json"):
            description = json.loads(file.read_text() or "{}")
            if description and status(description["port"], "/api") is not None:
                return description
    raise SystemExit("Jupyter did not start")


def check_server(path: Path) -> None:
    """Start the server as `make notebook` does, and ask it for the notebook."""
    command = [*open_notebook.server_command(path), "--no-browser", "--log-level=ERROR"]
    environment = {**os.environ, "JUPYTER_RUNTIME_DIR": str(path.parent / "runtime")}
    server = subprocess.Popen(command, env=environment, cwd=path.parent, stdin=subprocess.DEVNULL)
    try:
        description = description_of(server, path.parent / "runtime")
        port = description["port"]
        query = f"?token={description['token']}"
        assert description["hostname"] == "127.0.0.1"
        assert status(port, f"/api/contents/{path.name}") == HTTPStatus.FORBIDDEN
        assert status(port, f"/notebooks/{path.name}{query}") == HTTPStatus.OK
        assert status(port, f"/api/kernelspecs/sage-lascoux{query}") == HTTPStatus.OK
    finally:
        server.terminate()
        server.wait(SECONDS_TO_WAIT)
    print("The server listens on this machine, and asks for its token.")


def main() -> None:
    open_notebook.enter_kernel()
    with tempfile.TemporaryDirectory() as folder:
        path = open_notebook.write_notebook(Path(folder))
        check_cells(path)
        check_server(path)
        edited = path.read_text().replace("First steps", "My own work")
        path.write_text(edited)
        assert open_notebook.write_notebook(Path(folder)).read_text() == edited


if __name__ == "__main__":
    main()
