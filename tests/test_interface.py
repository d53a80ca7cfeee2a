import ast
import graphlib
import re

import processes
import pytest
import sage.all
import stored

import sage_lascoux

PACKAGE = processes.ROOT / "sage_lascoux"
# From the bottom up: a module imports only from its own layer and those before it.
LAYERS = [
    "_kernel",
    "_border",
    "drawing",
    "_families",
    "operators",
    "tableaux",
    "lattice",
    "pipes",
    "bases",
    "polynomials",
    "refined",
    "grothendieck",
    "dual_stable",
    "stable",
    "flags",
    "search",
    "_stored",
]


def test_no_name_of_sage_is_hidden():
    assert not set(sage_lascoux.__all__) & set(dir(sage.all))
    public = {name for name, x in vars(sage_lascoux).items() if callable(x) and name[0] != "_"}
    assert public == set(sage_lascoux.__all__)


@pytest.mark.slow
def test_importing_is_quiet_and_loads_no_plotting():
    result = processes.run("import sage_lascoux, sys; print('matplotlib.pyplot' in sys.modules)")
    assert (result.stdout, result.stderr) == ("False\n", "")


def _own_methods(cls):
    for base in cls.__mro__:
        if base.__module__.startswith("sage_lascoux") and not base.__name__.endswith(
            ("_with_category", "element_class")
        ):
            yield from (
                getattr(x, "f", x)
                for name, x in vars(base).items()
                if name[0] != "_" and name != "Element"
            )


def test_everything_public_has_a_doctest():
    things = [getattr(sage_lascoux, name) for name in sage_lascoux.__all__]
    classes = {x for x in things if isinstance(x, type)} | set(map(type, stored.objects().values()))
    things += [method for cls in classes for method in _own_methods(cls)]
    assert len(things) > 200
    assert [x for x in things if "sage: " not in (x.__doc__ or "")] == []


def imports(path):
    """The imports that run when a file is loaded. Those inside functions may point anywhere."""
    return [x for x in ast.parse(path.read_text()).body if isinstance(x, ast.ImportFrom)]


def test_the_kernel_imports_nothing_from_sage_even_locally():
    sources = [
        node.module or ""
        for path in PACKAGE.glob("_kernel/**/*.py")
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.ImportFrom)
    ]
    assert sources and [x for x in sources if x.split(".")[0] in ("sage", *LAYERS[1:])] == []


@pytest.mark.slow
@pytest.mark.parametrize("layer", LAYERS)
def test_imports_point_down(layer):
    paths = [*PACKAGE.glob(f"{layer}/**/*.py"), *PACKAGE.glob(f"{layer}.py")]
    assert paths
    for path in paths:
        for node in imports(path):
            source = (node.module or "").split(".")[0]
            assert node.module != "sage.all"
            assert source not in LAYERS[LAYERS.index(layer) + 1 :], path
            assert (layer, source) != ("_kernel", "sage")


@pytest.mark.slow
def test_no_modules_import_each_other_in_a_circle():
    graph = {}
    for path in PACKAGE.rglob("*.py"):
        graph[path] = set()
        for node in (node for node in imports(path) if node.level):
            source = path.parents[node.level - 1].joinpath(*(node.module or "").split("."))
            graph[path] |= {
                x.with_suffix(".py") for x in (source, *(source / a.name for a in node.names))
            }
    assert PACKAGE / "tableaux/patterns.py" in graph[PACKAGE / "lattice/marked.py"]
    graphlib.TopologicalSorter(graph).prepare()


@pytest.mark.slow
def test_the_demo():
    demo = str(processes.ROOT / "tools/demo.py")
    output = processes.run(f"import runpy; runpy.run_path({demo!r}, run_name='__main__')")
    assert output.stdout.count("The two agree: True") == 2
    assert output.stdout.count("weight:") == 3 + 7


def test_the_reference_has_every_public_name():
    pages = "".join(path.read_text() for path in processes.ROOT.glob("doc/reference/*.rst"))
    assert [name for name in sage_lascoux.__all__ if f":: {name}\n" not in pages] == []


def test_every_folder_explains_itself_in_the_manual():
    page = (processes.ROOT / "doc/folders.rst").read_text()
    files = sorted(PACKAGE.glob("*/**/__init__.py"))
    assert len(files) > 20
    for path in files:
        module = ".".join(path.parent.relative_to(processes.ROOT).parts)
        assert f".. automodule:: {module}\n" in page
        assert ast.get_docstring(ast.parse(path.read_text())), module


def test_each_run_of_a_test_suite_can_fail():
    lines = [
        line
        for path in processes.ROOT.glob("tests/**/*.py")
        for line in path.read_text().splitlines()
        if re.search(r"TestSuite\(.*\)\.run\(", line)
    ]
    assert len(lines) > 3
    assert [line for line in lines if "raise_on_failure=True" not in line] == []
