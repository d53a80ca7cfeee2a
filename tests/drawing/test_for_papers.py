"""Files of pictures, the options of a state, and the picture of the train argument."""

import os
import re
import shutil
import subprocess

import models
import pytest
from sage.all import ZZ, LatexExpr, load

import sage_lascoux as sl
from sage_lascoux.drawing._scene import Area, Text

M = sl.ColoredFiveVertexModel([4, 2, 1], [2, 3, 1])
S = M[2]
B = sl.SetValuedTableaux([2, 2], 3)
PICTURES = [S, M, M.r_matrix(), B.first(), B.digraph(k_theoretic=True), sl.gallery([(S, S)])]
PICTURES += [M.train_picture(2, "right"), sl.PipeDream([(1, 2)])]
STARTS = {"pdf": b"%PDF", "png": b"\x89PNG", "svg": b"<?xml", "tex": rb"\begin{tikzpicture}"}
NOTES = {"names": {1: "R", 0: LatexExpr(r"\oplus")}, "highlight": [(2, 3)]}
NOTES["row_labels"] = ["50%", ZZ["u"].gen() ** 2, LatexExpr("x_3")]


@pytest.mark.parametrize("suffix", STARTS)
def test_each_sort_of_file(suffix, tmp_path):
    file = tmp_path / f"figure.{suffix}"
    S.save_image(file, width=6, colors={3: "green!60!black"}, **NOTES)
    assert file.read_bytes().startswith(STARTS[suffix])


@pytest.mark.slow
def test_all_that_has_a_picture_can_be_written(tmp_path):
    for k, x in enumerate(PICTURES):
        for suffix in ("png", "tex"):
            x.save_image(str(tmp_path / f"{k}.{suffix}"))
            assert (tmp_path / f"{k}.{suffix}").read_bytes().startswith(STARTS[suffix])


def test_save_still_stores(tmp_path):
    S.save(str(tmp_path / "state.sobj"))
    assert load(str(tmp_path / "state.sobj")) == S
    for name in ("figure.jpg", "figure"):
        with pytest.raises(ValueError, match=r"must end in \.pdf"):
            S.save_image(tmp_path / name)
    assert [x.name for x in tmp_path.iterdir()] == ["state.sobj"]


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdflatex") and not os.environ.get("CI"), reason="no pdflatex")
def test_tex_takes_them(tmp_path):
    codes = [x.tikz(colors={1: "red!30", 2: "green!60!black!50"}) for x in PICTURES]
    codes += [S.tikz(**NOTES), sl.gallery([(S, S)], [S.factored_weight()]).tikz()]
    lines = [r"\documentclass{article}\usepackage{tikz}\begin{document}", *codes, r"\end{document}"]
    (tmp_path / "all.tex").write_text("\n\n".join(lines))
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert result.returncode == 0, result.stdout[-2000:]


@pytest.mark.parametrize("state", [S, S.markings()[1]])
def test_the_options_of_a_state(state):
    scene = state._annotated(None, NOTES)
    words = [x.markup.latex for x in scene.primitives if isinstance(x, Text)]
    edges = [x for row in S.vertical_edges() + S.horizontal_edges() for x in row]
    assert words.count("R") == edges.count(1)
    assert {"u^{2}", "x_3", r"\oplus"} <= set(words)
    assert "z_{1}" not in words
    assert "%" not in state.tikz(**NOTES)
    [shade] = [x for x in scene.primitives if isinstance(x, Area)]
    center = [sum(coordinates) / 4 for coordinates in zip(*shade.points)]
    assert center == pytest.approx([2.2, -1.1])


def test_colors_by_label():
    code = S.tikz(colors={ZZ(2): "red", 3: "green!60!black"})
    assert "draw=green!60!black" in code
    assert {"FF0000", "D55E00"} <= set(re.findall(r"\{HTML\}\{(\w+)\}", code))
    assert "0072B2" not in code
    assert "#009900" in [x.options().get("rgbcolor") for x in S.plot(colors={3: "green!60!black"})]
    table = sl.BoltzmannWeights({("a", "b", "a", "b"): 1})
    state = sl.VertexModel(table, ["a"], ["b"]).first()
    assert "draw=blue!50" in sl.gallery([state]).tikz(colors={"b": "blue!50"})


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"colors": {1: r"red!5]\input{x}"}}, "the color of 1.*not a mixture"),
        ({"colors": ["red!101"]}, "color 1.*not a mixture"),
        ({"colors": ["red!!blue"]}, "not a mixture"),
        ({"colors": {9: "red"}}, "9"),
        ({"names": {9: "R"}}, "9"),
        ({"names": ["R"]}, "names must be a dict"),
        ({"row_labels": ["a"]}, "3 rows, but row_labels has 1"),
        ({"highlight": [(4, 1)]}, "the state is 3 by 7"),
        ({"highlight": [(0, 1)]}, "highlight"),
    ],
)
def test_bad_options(options, message):
    for method in (S.tikz, S.plot):
        with pytest.raises((TypeError, ValueError), match=message):
            method(**options)


def test_what_only_some_pictures_take():
    with pytest.raises(TypeError, match="one state only"):
        M.tikz(names={1: "R"})
    with pytest.raises(ValueError, match="only TikZ"):
        S.plot(colors=["Maroon!50"])


@pytest.mark.parametrize("model", [M, models.domain_walls(3)], ids=["colored", "ice"])
@pytest.mark.parametrize("side", ["left", "right"])
def test_the_train_picture_has_a_state_of_the_argument(model, side):
    R = M.r_matrix()
    if model is not M:
        R = sl.RMatrix(dict.fromkeys(models.ICE, 1), *R.row_parameters())
    grid, i, vertex, _ = model.train_picture(2, side, R)._drawn.args
    assert R[vertex] != 0
    lower_left, upper_left, upper_right, lower_right = vertex
    left, right = [upper_left, lower_left], [upper_right, lower_right]
    outer, inner, end = (left, right, 0) if side == "left" else (right, left, -1)
    assert outer == model.boundary()[side][i - 1 : i + 1]
    assert inner == [row[end] for row in grid.horizontal[i - 1 : i + 1]]
    scene = model.train_picture(2, side, R)._scene()
    names = [x.markup.plain for x in scene.primitives if isinstance(x, Text)]
    assert [x for x in names if x[0] == "z"] == [
        "z₁",
        *(["z₂", "z₃"][:: 1 if side == "left" else -1]),
    ]


def test_a_train_without_a_state():
    with pytest.raises(ValueError, match="no state"):
        sl.VertexModel(M.boltzmann_weights(), [1, 2], [0], [0, 0], [0]).train_picture(1)
