"""The Makefile and its tools, on machines that are set up in unusual ways."""

import os
import shutil
import subprocess
import sys

import processes
import pytest

# The make that runs the tests must not pass its own variables on.
CLEAN = {k: v for k, v in os.environ.items() if k not in ("MAKEFLAGS", "MFLAGS", "SAGE")}


def run(*command, folder=processes.ROOT, **settings):
    environment = {**CLEAN, **settings}
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)


def only_message(result):
    assert result.returncode != 0
    assert "Traceback" not in result.stdout + result.stderr
    return result.stderr


@pytest.fixture
def checkout(tmp_path):
    """A copy of the tools, in which nothing has been built."""
    shutil.copytree(processes.ROOT / "tools", tmp_path / "tools")
    for name in ("Makefile", "setup.py", "pyproject.toml"):
        shutil.copy(processes.ROOT / name, tmp_path)
    return tmp_path


def test_make_reads_only_sage_from_the_environment(checkout):
    exported = {"HOST": "leaked", "ARGS": "leaked", "PYTHON": "leaked", "SAGE_READY": "leaked"}
    plan = run("make", "-n", "demo", "test", "lint", folder=checkout, SAGE="sage", **exported)
    assert plan.returncode == 0
    assert "leaked" not in plan.stdout
    assert "--wanted" in run("make", "-n", "pytest", "ARGS=--wanted", folder=checkout).stdout


def test_make_installs_a_sage_only_if_none_is_on_the_path(checkout):
    sage = checkout / "sage"
    sage.touch(mode=0o755)
    path = os.pathsep.join([str(checkout), os.environ["PATH"]])
    assert "make_venv" not in run("make", "-n", "demo", folder=checkout, PATH=path).stdout
    assert "make_venv" in run("make", "-n", "demo", "SAGE=", folder=checkout, PATH=path).stdout


def test_a_sage_or_a_python_that_is_not_there(checkout):
    result = run("make", "demo", "SAGE=/absent/sage", folder=checkout)
    assert "SAGE=/absent/sage does not start Sage" in only_message(result)
    result = run("make", "demo", "SAGE=", "PYTHON=absent", folder=checkout)
    assert "Neither Sage nor absent was found" in only_message(result)
    assert not (checkout / ".venv").exists()


def run_after(pretence, script, folder):
    code = f"import runpy, sys, types; sys.path.insert(0, 'tools'); {pretence}; "
    code += f"runpy.run_path({script!r}, run_name='__main__')"
    return run(sys.executable, "-c", code, folder=folder)


def test_a_python_that_is_too_old_for_passagemath(checkout):
    pretence = "import venv, patient; sys.version_info = types.SimpleNamespace(major=3, minor=9)"
    message = only_message(run_after(pretence, "tools/make_venv.py", checkout))
    assert "is Python 3.9. Name another: make PYTHON=python3.11" in message
    assert not (checkout / ".venv").exists()


@pytest.mark.parametrize(
    ("setuptools", "cython", "message"),
    [
        ("59.6.0", "3.0.0", "needs setuptools 61.2 or later, but this is setuptools 59.6.0"),
        ("61.2.0", "0.29.28", "needs Cython 0.29.31 or later, but this is Cython 0.29.28"),
    ],
)
def test_build_tools_that_are_too_old(checkout, setuptools, cython, message):
    pretence = "; ".join(
        f"sys.modules[{name!r}] = types.SimpleNamespace(__version__={v!r}, Extension=0, setup=0)"
        for name, v in [("setuptools", setuptools), ("Cython", cython)]
    )
    assert message in only_message(run_after(pretence, "setup.py", checkout))


@pytest.mark.parametrize("script", ["tools/install.py", "tools/build_backend.py"])
def test_an_offline_install_without_setuptools(checkout, script):
    pretence = "sys.modules['setuptools'] = None; sys.argv.append('--offline')"
    assert "conda install setuptools" in only_message(run_after(pretence, script, checkout))


def test_an_overlay_is_made_when_pip_prefers_user_installs(checkout):
    code = "import run; print(run.overlay('use', ['numpy']).exists())"
    result = run(sys.executable, "-c", code, folder=checkout / "tools", PIP_USER="1")
    assert result.stdout == "True\n", result.stderr


def test_the_benchmark_measures_memory_without_proc():
    result = processes.run("""
        from pathlib import Path
        from benchmarks import measure
        measure.Path = lambda name: Path("/absent")
        print(measure.memory_growth(lambda: b"x" * (200 << 20)))
    """)
    assert 150 < float(result.stdout) < 250
