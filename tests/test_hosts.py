"""The package under the settings of other machines, such as those of Sage's app for macOS."""

import ast
import inspect
import re
import shutil
import subprocess
import warnings
from importlib import import_module

import processes
import pytest
import sage.all  # noqa: F401
from sage.misc.lazy_import import LazyImport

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


@pytest.mark.slow
def test_a_script_searches_under_every_start_method_and_runs_once(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONWARNINGS", "ignore")
    (tmp_path / "search.sage").write_text(SEARCH_SCRIPT)
    assert processes.run_sage("search.sage", folder=tmp_path) == "begins\n" + "[[1, 0, 2]]\n" * 3


@pytest.mark.parametrize("as_script", [True, False])
def test_shorthands_are_bound_in_a_script(tmp_path, as_script):
    code = "from sage_lascoux import *; AsymmetricPolynomials(ZZ).inject_shorthands(verbose=False)"
    code += "; print(beta * L[0, 1])"
    (tmp_path / "names.sage").write_text(code + "\n")
    arguments = ["names.sage"] if as_script else ["-c", code]
    assert processes.run_sage(*arguments, folder=tmp_path) == "beta*L[0, 1]\n"


def test_bars_that_tqdm_has_switched_off(monkeypatch):
    monkeypatch.setenv("TQDM_DISABLE", "1")
    result = processes.run("""
        from sage_lascoux import *
        from sage_lascoux._kernel import progress
        progress.DELAY = 0
        progress_bars(True)
        print(lascoux_polynomial([0, 1, 3, 2, 5, 4]).number_of_terms())
        print(find_counterexamples(bool, range(3)))
    """)
    assert result.stdout == "17297\n[0]\n"


@pytest.mark.parametrize(
    ("pretence", "name", "declaration"),
    [
        ("import numpy; numpy.__version__ = '1.9.3'", "NumPy", r'"numpy>=(.*?)"'),
        ("import sys; sys.version = '3.8.10 (default)'", "Python", r'python = ">=(.*?)"'),
    ],
)
def test_a_version_that_is_too_old_is_named(pretence, name, declaration):
    (least,) = re.findall(declaration, (processes.ROOT / "pyproject.toml").read_text())
    with pytest.raises(AssertionError, match=f"needs {name} {least} or later, but this is"):
        processes.run(f"{pretence}; import sage_lascoux")


@pytest.mark.filterwarnings("error")
def test_each_name_of_sage_comes_from_the_module_that_defines_it():
    nodes = [
        node for path in PACKAGE.rglob("*.py") for node in ast.walk(ast.parse(path.read_text()))
    ]
    imports = [node for node in nodes if isinstance(node, ast.ImportFrom) and not node.level]
    names = {(node.module, alias.name) for node in imports for alias in node.names}
    names = {(module, name) for module, name in names if module.startswith("sage.")}
    assert len(names) > 80
    strays = []
    for module, name in names:
        value = getattr(import_module(module), name)
        assert type(value) is not LazyImport, name
        if inspect.isclass(value) or inspect.isroutine(value):
            home = getattr(value, "__module__", None)
            if home not in (module, None):
                strays.append((module, name, home))
    assert strays == []


def test_a_deprecated_call_of_ours_would_fail_the_tests():
    names = {"__name__": "sage_lascoux.anywhere", "warnings": warnings}
    with pytest.raises(DeprecationWarning):
        exec("warnings.warn('old', DeprecationWarning)", names)
    with pytest.raises(DeprecationWarning):
        message = "old\nSee https://github.com/sagemath/sage/issues/1 for details."
        warnings.warn(message, DeprecationWarning, stacklevel=1)
