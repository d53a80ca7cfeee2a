"""Widths, colors, and pictures of whole families."""

import itertools
import math
import os
import re
import shutil
import subprocess
from collections import Counter

import pytest
import stored
from matplotlib.backends.backend_agg import FigureCanvasAgg
from sage.all import (
    ZZ,
    LaurentPolynomialRing,
    dumps,
    graphics_array,
    latex,
    loads,
    sage_eval,
)

import sage_lascoux as sl
from sage_lascoux._families.family import Family
from sage_lascoux.drawing import _captions
from sage_lascoux.drawing._scene import Area, Line, Text

M = sl.ColoredFiveVertexModel([4, 2, 1], [2, 3, 1])
TWELVE = sl.ColoredFiveVertexModel([2, 1], range(1, 13)).first()
CRYSTAL = sl.SetValuedTableaux([2, 1], 3)
FAMILIES = {
    name: F
    for name, F in stored.objects().items()
    if isinstance(F, Family) and F.cardinality() < 99
}


def words(x, **options):
    return [
        shape.markup.plain for shape in x._scene(**options).primitives if isinstance(shape, Text)
    ]


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdflatex") and not os.environ.get("CI"), reason="no pdflatex")
def test_the_widths_that_tex_measures(tmp_path):
    asked = {8: 227.62, "3in": 216.81, "100pt": 100, "400 mm": 1138.11}
    codes = [x.tikz(width=w) for w in asked for x in (TWELVE, M)]
    fitting = [latex(x) for x in (CRYSTAL, TWELVE, M.r_matrix(), sl.FiveVertexModel([700], 1)[0])]
    fitting += [F.tikz(colors="bw") for F in FAMILIES.values()]
    measure = r"\typeout{SIZE \the\wd0 \space\the\dimexpr\ht0+\dp0}"
    body = "\n".join(rf"\setbox0\hbox{{{code}}}{measure}" for code in codes + fitting)
    preamble = r"\documentclass{article}\usepackage{tikz}\begin{document}"
    (tmp_path / "all.tex").write_text(f"{preamble}\n{body}\n\\end{{document}}\n")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    sizes = [tuple(map(float, x)) for x in re.findall(r"SIZE (\S+)pt ?(\S+)pt", result.stdout)]
    assert len(sizes) == len(codes + fitting), result.stdout[-2000:]
    expected = [points for points in asked.values() for _ in range(2)]
    assert [width for width, _ in sizes[: len(codes)]] == pytest.approx(expected, abs=0.1)
    assert all(width <= 345 and height <= 550 for width, height in sizes[len(codes) :])


def test_black_and_white_tells_twelve_strands_apart():
    for x in (TWELVE, CRYSTAL, sl.KKohnertDiagrams([0, 2]), sl.PipeDreams(range(1, 15))):
        colors = re.findall(r"\{HTML\}\{(\w+)\}", x.tikz(colors="bw"))
        assert colors and all(color == color[:2] * 3 for color in colors)
    shapes = TWELVE._styled(None, "bw", {}, False).primitives
    pens = {x.pen[:3] for x in shapes if isinstance(x, Line) and x.pen.width > 0.05}
    assert len(pens) == 12


def test_colors_of_ones_own():
    colors = ["red", "#0000ff", (0, 1, 0)]
    found = set(re.findall(r"\{HTML\}\{(\w+)\}", M[0].tikz(colors=colors)))
    assert {x for x in found if x != x[:2] * 3} == {"FF0000", "0000FF", "00FF00"}
    assert "#FF0000" in [x.options().get("rgbcolor") for x in M[0].plot(colors=colors)]


def test_labels_can_be_left_out():
    failure = stored.objects()["failure"]
    for x in (
        M,
        M[0],
        CRYSTAL,
        CRYSTAL.sqrt_picture(),
        M.r_matrix(),
        failure,
        sl.PipeDreams("132"),
    ):
        assert x.tikz(labels=False).count("node") < x.tikz().count("node")


@pytest.mark.parametrize("method", ["plot", "tikz"])
@pytest.mark.parametrize("x", [M, M[0], CRYSTAL], ids=["family", "state", "crystal"])
def test_bad_options(x, method):
    for options, message in [
        ({"color": "red"}, "color"),
        ({"width": -1}, "positive"),
        ({"width": "wide"}, "number of centimeters"),
        ({"labels": "no"}, "True or False"),
        ({"colors": "grey"}, "unknown scheme"),
        ({"colors": ["red", "nocolor"]}, "color 2"),
    ]:
        with pytest.raises((TypeError, ValueError), match=message):
            getattr(x, method)(**options)


def test_a_family_shows_each_element_with_its_weight():
    assert [x for x in words(sl.KKohnertDiagrams([0, 1])) if "z" in x] == ["z₂", "β z₁ z₂", "z₁"]
    assert "z₁³ (β z₁ + 1) z₂² z₃²" in words(M)
    assert words(sl.ColoredFiveVertexModel([1, 1], [2, 1])) == ["∅"]
    with pytest.raises(ValueError, match="at most 200 are drawn"):
        sl.FiveVertexModel([9, 5], 9).plot()


def test_a_key_draws_as_its_part_of_the_crystal():
    F = sl.SetValuedTableaux([2, 1], 3, key_at_most=[1, 0, 2])
    arrows = sum(x.f(i) in F for x in F for i in (1, 2))
    assert arrows and len(words(F)) == 3 * F.cardinality() + arrows


def test_tables_have_names_and_factors():
    L = loads(dumps(M.boltzmann_weights()))
    assert set(words(L, labels=False)) == {
        "a₁",
        "a₂",
        "b₁",
        "b₁°",
        "b₁†",
        "b₂",
        "c₁",
        "1",
        "z",
        "β z + 1",
    }
    assert "zⱼ (β zᵢ + 1)" in words(M.r_matrix())
    z = ZZ["z"].gen()
    assert words(sl.BoltzmannWeights({(0, 0, 0, 0): z}, z), labels=False) == ["z"]


def test_factored_captions_have_the_value_of_the_weight():
    x, y = ZZ["x, y"].gens()
    digits = str.maketrans("⁻⁰¹²³", "-0123")
    for f in [
        x**0,
        -(x**0),
        -x,
        y - x,
        -6 * x**2 * (x + y) ** 3,
        (x - y) / (2 * y + 2) ** 2,
        x / 3,
        -2 / x,
    ]:
        text = re.sub("[⁻⁰¹²³]+", r"^(\g<0>)", _captions.factored(f).plain).translate(digits)
        text = re.sub(r"(?<=[\w)]) (· )?(?=[\w(])", "*", text)
        assert sage_eval(text, {"x": x, "y": y}) == f


@pytest.mark.slow
def test_text_and_strokes_shrink_in_an_array():
    def sizes(columns):
        figure = graphics_array([M[0].plot()] * columns).matplotlib(figsize=[8, 8])
        FigureCanvasAgg(figure).draw()
        axes = figure.axes[0]
        largest = max(x.get_fontsize() for x in axes.texts), max(x.get_lw() for x in axes.lines[1:])
        return [size / axes.get_window_extent().width for size in largest]

    assert sizes(4) == pytest.approx(sizes(2), rel=0.01)


def test_a_saved_plot_needs_only_sage():
    assert b"lascoux" not in dumps(M[0].plot(), compress=False)


def _higher_spin(most, upwards=False):
    """All vertices with one path at most across, and ``most`` down, that conserve paths."""
    edges = itertools.product([0, 1], range(most + 1), [0, 1], range(most + 1))
    vertices = [(a, d, c, b) if upwards else (a, b, c, d) for a, b, c, d in edges if a + b == c + d]
    return sl.BoltzmannWeights(dict.fromkeys(vertices, 1), ZZ["z"].gen())


@pytest.mark.parametrize("upwards", [False, True])
def test_occupation_numbers_are_parallel_paths(upwards):
    L = _higher_spin(4, upwards)
    for a, b, c, d in L:
        state = sl.VertexModel(L, [a], [b], [c], [d]).first()
        shapes = state._scene(labels=False).primitives
        lines = [x for x in shapes if isinstance(x, Line) and x.pen.strand is not None]
        assert len({x.pen for x in lines}) <= 1
        ends = {point for x in lines for point in (x.points[0], x.points[-1])}
        sides = [(0, -0.55), (1, 0.55), (0, 0.55), (1, -0.55)]
        assert [sum(end[axis] == at for end in ends) for axis, at in sides] == [a, b, c, d]
        assert 2 * len(lines) == a + b + c + d


def test_a_large_occupation_number_is_written_out():
    state = sl.VertexModel(_higher_spin(20), [1], [17], [0], [18]).first()
    assert words(state, labels=False) == ["17", "18"]


def test_a_raster_is_darker_where_there_are_more_paths():
    V = sl.VertexModel(_higher_spin(3), [0] * 80, [0, 1, 2, 3] * 20, [0] * 80, [0, 1, 2, 3] * 20)
    brightness = V.first()._scene().primitives[0].pixels()[0, :4].sum(axis=1).tolist()
    assert brightness == sorted(set(brightness), reverse=True)


def test_a_weight_with_a_denominator_is_a_fraction():
    s, z = ZZ["s, z"].gens()
    weights = {(0, 0, 0, 0): z / (1 + s * z), (1, 0, 1, 0): ZZ(3) / 20}
    L = sl.BoltzmannWeights(weights, z)
    assert words(L, labels=False) == ["z", "s z + 1", "3", "20"]
    V = sl.VertexModel(L, [0, 0], [0, 0], [0, 0], [0, 0])
    assert words(V, labels=False) == ["z₁² z₂²", "(s z₁ + 1)² (s z₂ + 1)²"]
    laurent = LaurentPolynomialRing(ZZ, "z").gen()
    assert [x.plain for x in _captions.factored(3 * laurent**-2).fraction] == ["3", "z²"]


def test_the_subscripts_of_an_r_matrix_are_real_letters():
    R = M.r_matrix()
    assert ">j</tspan>" in R._repr_svg_() and "ⱼ" not in R._repr_svg_()
    assert "z$_j$ (β z$_i$ + 1)" in [getattr(x, "string", None) for x in R.plot()]


def test_a_skew_tableau_shows_its_inner_shape():
    T = sl.SetValuedTableau([[None, None], [None, {1, 2}], [3]])
    fills = Counter(x.fill for x in T._scene().primitives if isinstance(x, Area))
    assert fills.pop("FFFFFF") == 2 and list(fills.values()) == [3]


@pytest.mark.parametrize(("shape", "n"), [([1], 3), ([1], 4), ([2], 3), ([2, 1], 3), ([2, 2], 4)])
def test_no_two_arrows_of_the_square_roots_overlap(shape, n):
    B = sl.SetValuedTableaux(shape, n)
    shapes = B.sqrt_picture()._scene().primitives
    arrows = [x.points for x in shapes if isinstance(x, Line)]
    assert len(arrows) == B.sqrt_digraph().size()
    tips = [x.points[0] for x in shapes if isinstance(x, Area) and len(x.points) == 3]
    ends = tips + [points[0] for points in arrows]
    assert min(itertools.starmap(math.dist, itertools.combinations(ends, 2))) > 0.14
    # Arrows may cross, but no level stretch of one may lie on that of another.
    level = [
        (y, *sorted([x, u]))
        for points in arrows
        for (x, y), (u, v) in zip(points, points[1:])
        if y == v
    ]
    assert level
    for (y, left, right), (v, start, stop) in itertools.combinations(level, 2):
        assert abs(y - v) > 0.1 or right < start or stop < left


def test_only_a_small_family_is_typeset_as_its_members():
    assert latex(M) == M.tikz()
    assert "tikz" not in latex(sl.FiveVertexModel([9, 5], 9))
