"""Fresh processes of the Python, or the Sage, that runs the tests."""

import os
import resource
import runpy
import subprocess
import sys
import textwrap
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def launcher():
    return runpy.run_path(str(ROOT / "tools/run.py"))["launcher"]()


def environment():
    paths = [str(ROOT), str(ROOT / "tests"), os.environ.get("PYTHONPATH", "")]
    return {**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, paths))}


def command(code):
    return [sys.executable, "-c", textwrap.dedent(code)]


def run(code, timeout=300):
    result = subprocess.run(
        command(code), env=environment(), capture_output=True, text=True, timeout=timeout
    )
    assert result.returncode == 0, result.stdout + result.stderr
    return result


def run_sage(*arguments, folder):
    """Return what Sage's launcher prints."""
    result = subprocess.run(
        [*launcher(), *map(str, arguments)],
        env=environment(),
        cwd=folder,
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def exists(process_id):
    try:
        os.kill(process_id, 0)
    except ProcessLookupError:
        return False
    return True


def cap_memory(gibibytes):
    """Bound the address space of this process. macOS has no such bound."""
    if sys.platform != "darwin":
        resource.setrlimit(resource.RLIMIT_AS, (gibibytes << 30, gibibytes << 30))


def peak_memory():
    """Return the most bytes that this process has held. Only macOS counts them singly."""
    unit = 1 if sys.platform == "darwin" else 1024
    return unit * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def check_refusal(call, cause, names):
    """Check that the text of a call, evaluated among these names, is refused for this cause."""
    from sage_lascoux import TermLimitError

    try:
        eval(call, names)
    except TermLimitError as error:
        assert cause in str(error) and error.what, (call, error)
    else:
        raise AssertionError(call)
