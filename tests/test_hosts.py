"""The package under the settings of other machines, such as those of Sage's app for macOS."""

import re
import shutil
import subprocess

import processes
import pytest

import sage_lascoux

PACKAGE = processes.ROOT / "sage_lascoux"


def test_the_version_is_the_same_everywhere():
    version = re.escape(sage_lascoux.__version__)
    assert re.search(
        f'^version = "{version}"$', (processes.ROOT / "pyproject.toml").read_text(), re.M
    )
    assert re.search(f"^version: {version}$", (processes.ROOT / "CITATION.cff").read_text(), re.M)


def test_every_warning_has_our_category():
    assert issubclass(sage_lascoux.LascouxWarning, UserWarning)
    callers = [path.name for path in PACKAGE.rglob("*.py") if "warnings.warn(" in path.read_text()]
    assert callers == ["notices.py"]


@pytest.mark.parametrize("first_line", ["", "with warnings.catch_warnings(): import sage_lascoux"])
def test_our_warnings_show_when_all_are_ignored(tmp_path, monkeypatch, first_line):
    monkeypatch.setenv("PYTHONWARNINGS", "ignore")
    result = processes.run(f"""
        import warnings
        {first_line}
        from sage_lascoux import *
        def search(statement):
            find_counterexamples(statement, range(3), checkpoint={str(tmp_path / "search")!r})
        search(lambda k: k > 0)
        search(lambda k: k > 1)
        warnings.warn("not ours")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            search(lambda k: k > 2)
        warnings.simplefilter("ignore", LascouxWarning)
        search(lambda k: k > 3)
    """)
    assert re.findall(r"(\w+Warning): the checkpoint", result.stderr) == ["LascouxWarning"]
    assert "not ours" not in result.stderr


def test_a_checkout_that_hides_the_installed_copy_says_so(tmp_path):
    shutil.copytree(
        PACKAGE, tmp_path / "sage_lascoux", ignore=shutil.ignore_patterns("*.so", "*.c")
    )
    shutil.copy(processes.ROOT / "setup.py", tmp_path)
    result = subprocess.run(
        processes.command("import sage_lascoux"),
        cwd=tmp_path,
        env={**processes.environment(), "PYTHONWARNINGS": "ignore"},
        capture_output=True,
        text=True,
        check=True,
    )
    assert f"hides the installed copy in {PACKAGE}" in result.stderr
    assert "compiler" not in result.stderr


SEARCH_SCRIPT = """
import multiprocessing
from sage_lascoux import *
print("begins")
L = AsymmetricPolynomials(ZZ).lascoux()
def is_positive(alpha):
    return is_prime(2^89 - 1) and (L[0, 2] * L[alpha]).is_positive()
for method in ("spawn", "forkserver", "fork"):
    multiprocessing.set_start_method(method, force=True)
    print(find_counterexamples(is_positive, IntegerVectors(3, 3), 2))
"""


def test_a_script_searches_under_every_start_method_and_runs_once(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONWARNINGS", "ignore")
    (tmp_path / "search.sage").write_text(SEARCH_SCRIPT)
    assert processes.run_sage("search.sage", folder=tmp_path) == "begins\n" + "[[1, 0, 2]]\n" * 3
