"""Pictures side by side."""

import itertools
from xml.etree import ElementTree

import pytest
from sage.all import ZZ, LatexExpr, Tableau, ascii_art

import sage_lascoux as sl
from sage_lascoux.drawing._scene import Text

T = sl.SetValuedTableau([[1]])


def texts(x):
    return [shape for shape in x._scene().primitives if isinstance(shape, Text)]


def test_a_gallery_has_every_shape_of_its_objects():
    M = sl.ColoredFiveVertexModel([2, 1], [2, 1])
    objects = [M[0], M, M.r_matrix(), T, sl.PipeDream([(1, 2)]), T.parent().sqrt_picture()]
    objects.append(sl.gallery(objects[:2]))
    kinds = [type(shape) for shape in sl.gallery(objects)._scene().primitives]
    assert kinds == [type(shape) for x in objects for shape in x._scene().primitives]


def test_what_our_bijections_return_is_drawn():
    pattern = sl.FiveVertexModel([2], 2).first().to_gelfand_tsetlin_pattern()
    matrix = sl.BumplessPipeDreams([2, 1]).first().to_alternating_sign_matrix()
    P, record = sl.SetValuedTableau([[{1, 2}]]).uncrowd()
    for x, entries in [(pattern, "220"), (matrix, "0011"), (P, "12"), (record, "1")]:
        G = sl.gallery([x])
        assert sorted(text.markup.plain for text in texts(G)) == sorted(entries)
        assert sorted(filter(str.isdigit, str(ascii_art(G)))) == sorted(entries)


@pytest.mark.parametrize(("columns", "rows"), [(1, 6), (2, 3), (4, 2), (10**30, 1), (None, 1)])
def test_columns(columns, rows):
    points = [text.points[0] for text in texts(sl.gallery([T] * 6, columns=columns))]
    assert len(set(points)) == 6
    assert len({y for _, y in points}) == rows
    assert points == sorted(points, key=lambda point: (-point[1], point[0]))


def test_a_family_stands_for_its_members():
    F = sl.PipeDreams([1, 3, 2])
    assert sl.gallery(F) == sl.gallery(list(F)) != sl.gallery([F])


@pytest.mark.parametrize("caption", ["</text><script>&amp;", r"\input{x} 50% $a_b^$", "zᵢ é 中"])
def test_captions_stay_text(caption):
    G = sl.gallery([T, T], [caption, None])
    elements = [x for x in ElementTree.fromstring(G._repr_svg_()) if x.tag.endswith("text")]
    assert [x.text for x in elements] == ["1", caption, "1"]
    code = G.tikz()
    assert code.isascii() and r"\input" not in code and "%" not in code


def test_a_tuple_is_a_row():
    G = sl.gallery([(T, T, T), T, (T, T)], ["all", None, ("a", "b")])
    by_height = itertools.groupby(
        sorted(texts(G), key=lambda text: (-text.points[0][1], text.points[0][0])),
        key=lambda text: text.points[0][1],
    )
    lines = [" ".join(text.markup.plain for text in line) for _, line in by_height]
    assert lines == ["1 1 1", "all", "1", "1 1", "a b"]
    assert "all" in str(ascii_art(G)).splitlines()


def test_mathematics_is_set_in_the_order_of_the_rows():
    beta, z1, z2, z10 = ZZ["beta, z1, z2, z10"].gens()
    weight = (z1 * z2**2 * z10 * (1 + beta * z1) ** 2).factor()
    G = sl.gallery([T] * 3, [weight, z1**2 + beta, LatexExpr(r"\lambda_{1}^2")])
    captions = [text.markup for text in texts(G)[1::2]]
    assert [x.plain for x in captions] == ["z₁ (β z₁ + 1)² z₂² z₁₀", "z₁² + β", "λ₁²"]
    assert r"{$z_{1} (\beta z_{1} + 1)^{2} z_{2}^{2} z_{10}$}" in G.tikz()
    assert r"{$\lambda_{1}^2$}" in G.tikz()


def test_other_captions_are_printed():
    G = sl.gallery([T, T], [[2, 1], "two\nlines"])
    assert [text.markup.plain for text in texts(G)] == ["1", "[2, 1]", "1", "two", "lines"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([itertools.repeat(T)], "at most 200"),
        ([sl.SetValuedTableaux([9, 7, 5], 30)], "at most 200"),
        ([range(10**30)], "at most 200"),
        ([[T], itertools.count()], "1 objects, but more captions"),
        ([[T, T], ["one"]], "2 objects, but 1 captions"),
        ([[T, T], "ab"], "captions must be a list"),
        ([T], "objects must be a list"),
        ([Tableau([[1]])], "objects must be a list"),
        ([7], "objects must be a list"),
        ([[T, [[1]]]], r"object 2 of the gallery, \[\[1\]\], has no picture"),
        ([[T], None, 0], "columns"),
        ([[(T, T)], None, 2], "leave out columns"),
        ([[(T, T)], ["a", "b"]], "1 rows, but more captions"),
        ([[(T, T)], [("a",)]], "row 1 has 2 objects, but 1 captions"),
        ([[T, ()]], "row 2 of the gallery is empty"),
        ([[(T,) * 201]], "at most 200"),
        ([[T], None, 1.5], "columns"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises((TypeError, ValueError), match=message):
        sl.gallery(*arguments)
