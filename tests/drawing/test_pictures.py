import os
import shutil
import subprocess
import sys
from base64 import b64decode
from xml.etree import ElementTree

import processes
import pytest
import stored
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import KernelManager
from sage.all import ZZ, ascii_art, latex, seed, unicode_art

from sage_lascoux import (
    BoltzmannWeights,
    ColoredFiveVertexModel,
    FiveVertexModel,
    MarkedGelfandTsetlinPattern,
    SetValuedSkylineTableau,
    SetValuedTableau,
    SetValuedTableaux,
    VertexModel,
    gallery,
)
from sage_lascoux.drawing._display import Drawable
from sage_lascoux.drawing._scene import Disc, Line, Text

AWKWARD = ["50%", "a_b^", r"\input{x}", "$#&~", "é↑", "<b>"]


def pictures():
    result = {name: x for name, x in stored.objects().items() if isinstance(x, Drawable)}
    z = ZZ["z"].gen()
    L = BoltzmannWeights({(x, y, x, y): z for x in AWKWARD for y in AWKWARD[:2]}, z)
    result["awkward table"] = L
    result["awkward state"] = VertexModel(L, AWKWARD, AWKWARD[:2], AWKWARD, AWKWARD[:2]).first()
    result["twelve strands"] = ColoredFiveVertexModel([2, 1], range(1, 13)).first()
    result["square roots"] = SetValuedTableaux([1], 3).sqrt_picture()
    captions = [
        *AWKWARD,
        "a\x00b\x1b\ud800\uffff",
        "}{\\",
        "$x$ \\$",
        "Erdős λ₁² ç -- ']]>",
        "x" * 500,
    ]
    result["awkward gallery"] = gallery([SetValuedTableau([[1]])] * len(captions), captions)
    result["no pictures"] = gallery([])
    result["no rows"] = FiveVertexModel([], 0).first()
    result["no cells"] = SetValuedTableau([])
    result["no entries"] = MarkedGelfandTsetlinPattern([])
    return result


PICTURES = pictures()


@pytest.mark.slow
@pytest.mark.parametrize("name", PICTURES)
def test_every_format(name, tmp_path):
    x = PICTURES[name]
    assert str(ascii_art(x)).isascii() or name.startswith(("awkward", "gallery"))
    assert unicode_art(x).height() == ascii_art(x).height()
    assert ElementTree.fromstring(x._repr_svg_()).tag.endswith("svg")
    x.plot().save(str(tmp_path / "picture.png"), dpi=30)
    assert (tmp_path / "picture.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdflatex") and not os.environ.get("CI"), reason="no pdflatex")
def test_pdflatex_compiles_everything(tmp_path):
    others = [x for name, x in stored.objects().items() if name.startswith(("in basis", "product"))]
    long = FiveVertexModel([700], 1).first()
    objects = [*PICTURES.values(), SetValuedTableaux([2, 1], 3), long, *others]
    body = "\n\n".join(f"${latex(x)}$" for x in objects)
    preamble = r"\documentclass{article}\usepackage{amsmath,amssymb,tikz}\begin{document}"
    (tmp_path / "all.tex").write_text(f"{preamble}\n{body}\n\\end{{document}}\n")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert result.returncode == 0, result.stdout[-2000:]
    assert r"\input" not in body


def _strands(state, **options):
    shapes = state._scene(**options).primitives
    return [shape for shape in shapes if isinstance(shape, Line) and shape.pen.width > 0.05]


def test_strands_that_cross_are_broken_and_strands_that_touch_are_not():
    crossing = ColoredFiveVertexModel([], [1, 2], "lascoux").first()
    touching = ColoredFiveVertexModel([], [2, 1], "lascoux").first()
    assert (len(_strands(crossing)), len(_strands(touching))) == (3, 2)
    assert ("+" in repr(crossing), "/" in repr(touching), "+" in repr(touching)) == (
        True,
        True,
        False,
    )


def test_twelve_strands_have_twelve_pens():
    assert len({line.pen for line in _strands(PICTURES["twelve strands"])}) == 12


def test_marks_and_labels():
    def count(x, kind, **options):
        return sum(isinstance(shape, kind) for shape in x._scene(**options).primitives)

    X = FiveVertexModel([2, 1], 3).marked_states(excess=3).first()
    assert count(X, Disc, labels=False) == repr(X).count("*") == 3
    large = FiveVertexModel([30, 20], 20).first()
    assert count(large, Text) == 0 < count(large, Text, labels=True)
    assert count(PICTURES["twelve strands"], Text) == 3 * (12 + 14)


def test_text_pictures():
    assert str(unicode_art(SetValuedSkylineTableau([[1], [], [3, {2, 3}]]))).splitlines() == [
        "┌───┐",
        "│ 1 │",
        "├───┘",
        "│",
        "├───┬─────┐",
        "│ 3 │ 3,2 │",
        "└───┴─────┘",
    ]
    lines = repr(PICTURES["twelve strands"]).splitlines()
    assert lines[0].split() == [str(k) for k in range(1, 13)]
    assert lines[0].index("10") == lines[2].index("10")


def test_the_crystal_graph_has_its_tableaux():
    B = SetValuedTableaux([2], 3)
    words = [shape.markup.plain for shape in B._scene().primitives if isinstance(shape, Text)]
    assert len(words) == 2 * B.cardinality() + B.digraph().size()
    assert words.count("1,2,3") == sum([1, 2, 3] in T[0] for T in B)
    assert len(B.plot()) > len(words)
    with pytest.raises(ValueError, match="at most 1000 are drawn"):
        SetValuedTableaux([5, 3], 6).plot()


@pytest.mark.slow
def test_a_real_notebook_kernel():
    manager = KernelManager(ip="127.0.0.1")
    argv = [sys.executable, "-m", "sage.repl.ipython_kernel", "-f", "{connection_file}"]
    manager._kernel_spec = KernelSpec(argv=argv, language="sage")
    manager.start_kernel(env=processes.environment())
    client = manager.client()

    def shown(code):
        messages = []
        reply = client.execute_interactive(code, output_hook=messages.append, timeout=120)
        assert reply["content"]["status"] == "ok", reply["content"]
        return {k: v for m in messages for k, v in m["content"].get("data", {}).items()}

    try:
        client.start_channels()
        client.wait_for_ready(timeout=120)
        shown("from sage_lascoux import *; M = ColoredFiveVertexModel([2, 1], [2, 3, 1])")
        for mode in ("default", "latex"):
            shown(f"%display {mode}")
            for code in ("M[0]", "M.r_matrix()", "SetValuedTableau([[1, {2, 3}]])"):
                assert b64decode(shown(code)["image/png"]).startswith(b"\x89PNG")
        for code in ("[M[0]]", "SetValuedTableaux([9, 5], 9)"):
            assert "tikzpicture" not in shown(code)["text/html"]
        shown("%display default")
        assert list(shown("M")) == ["text/plain"]
        assert "image/png" not in shown("show(FiveVertexModel([9, 5], 9))")
        for code in ("show(M)", "show(SetValuedTableaux([1], 2))", "gallery([M[0]] * 90)"):
            assert b64decode(shown(code)["image/png"]).startswith(b"\x89PNG")
        shown("%display plain")
        assert list(shown("M[0]")) == ["text/plain"]
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


@pytest.mark.slow
def test_the_picture_in_the_readme_is_the_packages():
    with seed(2):
        X = FiveVertexModel(range(49, 0, -1), 50).random_element(beta=1).colored()
    assert (processes.ROOT / "doc/random_state.svg").read_text() == X._repr_svg_() + "\n"
