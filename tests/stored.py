"""
One object of each kind that can be saved.

Each file named in ``GUARDS`` is a dict of them, saved by SageMath 9.5 in format 1. It is never
written again: an entry may be added here only together with a new file that holds it. For a new
group, run ``save(stored.GUARDS[name](), 'tests/data/' + name)`` in that Sage, with ``tests`` on its
path.
"""

import sage_lascoux as sl  # isort: skip

from sage.all import (
    CC,
    GF,
    QQ,
    RDF,
    RIF,
    RR,
    ZZ,
    Graph,
    IntegerVectors,
    Partition,
    Permutation,
    Poset,
    Set,
    Word,
    Zmod,
)

BASES = ["monomial", "lascoux", "lascoux_atom", "key", "demazure_atom"]
BASES += ["grothendieck", "schubert", "quasi_lascoux", "glide", "kaon"]


def _five_vertex():
    q, y, z = QQ["q, y, z"].gens()
    table = {("a", 0, "a", 0): (z - y) / q, ("a", (1, 2), "a", (1, 2)): z / 3, ("b", 0, "b", 0): 0}
    own = sl.VertexModel(sl.BoltzmannWeights(table, z, y), ["a"], [0, (1, 2)], ["a"], [0, (1, 2)])
    uncolored = sl.FiveVertexModel([2, 1], 3, columns=6)
    families = {
        "own model": own,
        "uncolored": uncolored,
        "marked": uncolored.marked_states(),
        "marked twice": uncolored.marked_states(excess=2),
        "tableaux": sl.SetValuedTableaux([3, 1], 70),
        "excess": sl.SetValuedTableaux([3, 1], 3, excess=1),
        "key": sl.SetValuedTableaux([3, 1], 3, key=[0, 3, 1]),
        "key at most": sl.SetValuedTableaux([3, 1], 3, key_at_most=[0, 3, 1], excess=2),
        "reverse": sl.ReverseSetValuedTableaux([3, 1], 3, excess=1),
        "patterns": sl.MarkedGelfandTsetlinPatterns([3, 1, 0], excess=2),
        "skyline": sl.SetValuedSkylineTableaux([0, 3, 1], excess=1),
        "kohnert": sl.KKohnertDiagrams([0, 3, 1], excess=1),
    }
    for name in ("atom", "lascoux", "lascoux_prime"):
        families[name] = sl.ColoredFiveVertexModel([4, 2, 1], [2, 3, 1], name)
    result = {**families, **{f"in {name}": family.last() for name, family in families.items()}}

    L, R = families["atom"].boltzmann_weights(), families["lascoux"].r_matrix()
    result.update(L=L, R=R, failure=sl.yang_baxter_failures(R, L)[0])
    algebras = [
        sl.AsymmetricPolynomials(ZZ),
        sl.AsymmetricPolynomials(QQ, 3, beta=QQ(1) / 2),
        sl.AsymmetricPolynomials(GF(5)["t"], 4),
        sl.AsymmetricPolynomials(Zmod(6), beta=-1),
    ]
    for k, algebra in enumerate(algebras):
        result[f"algebra {k}"] = algebra
        result[f"product {k}"] = algebra.lascoux()[0, 2] * algebra.lascoux()[1, 0, 2]
    x = algebras[0].lascoux()[0, 2, 1]
    for name in BASES:
        basis = getattr(algebras[0], name)()
        result.update({f"basis {name}": basis, f"in basis {name}": basis(x)})
    result["indices"] = algebras[1].schubert().indices()
    return result


def _pipes_and_layouts():
    y, z = ZZ["y, z"].gens()
    L = sl.BoltzmannWeights({("+",) * 4: z, ("+", "-", "-", "+"): y + 1}, z, empty="+")
    other = sl.BoltzmannWeights({("+",) * 4: z + 2, ("-", "+", "-", "+"): 1}, z, empty="+")
    families = {
        "pipe dreams": sl.PipeDreams([2, 1, 4, 3]),
        "reduced pipe dreams": sl.PipeDreams([1, 4, 3, 2], excess=0),
        "bumpless": sl.BumplessPipeDreams([2, 1, 4, 3]),
        "bumpless with excess": sl.BumplessPipeDreams([2, 1, 4, 3], excess=1),
        "cells": sl.KKohnertDiagrams(cells=[(2, 2), (3, 1)], excess=1),
        "by rows": sl.VertexModel([L, other], "++", ["+", {"+", "-"}], None, "++"),
        "by places": sl.VertexModel([[L, other], [other, L]], "++", [{"+", "-"}, "+"], None, None),
    }
    result = {**families, **{f"in {name}": family.last() for name, family in families.items()}}
    R = sl.RMatrix({("+",) * 4: 1, ("+", "-", "+", "-"): z}, y, z, empty="+")
    M = sl.BoltzmannWeights({("+",) * 4: z, ("+", "-", "-", "+"): 1}, z, empty="+")
    result["L with an empty label"], result["R with an empty label"] = L, R
    result["failure with an empty label"] = sl.yang_baxter_failures(R, M)[0]
    return result


def _skew_and_stable():
    families = {
        "skew": sl.SetValuedTableaux([[3, 2], [1]], 3),
        "skew with excess": sl.SetValuedTableaux([[3, 1], [2]], 3, excess=1),
        "of a weight": sl.SetValuedTableaux([2, 1], 3, weight=[2, 1, 1]),
        "marked of a weight": sl.FiveVertexModel([2, 1], 3).marked_states(weight=[2, 1, 1]),
        "cells of a weight": sl.KKohnertDiagrams(cells=[(2, 2)], weight=[1, 1]),
    }
    result = {**families, **{f"in {name}": family.last() for name, family in families.items()}}
    for k, ring in enumerate(
        [sl.StableGrothendieckFunctions(R, b) for R, b in [(ZZ, None), (QQ, -1)]]
    ):
        result.update({f"stable {k}": ring, f"product in stable {k}": ring[2] * ring[1] + 3})
    return result


def _maps_and_empty_labels():
    A, z = sl.AsymmetricPolynomials(ZZ), ZZ["z"].gen()
    of_weight = sl.BumplessPipeDreams([2, 1, 4, 3], weight=[2])
    return {
        "coercion": A.lascoux().coerce_map_from(A.grothendieck()),
        "two empty labels": sl.BoltzmannWeights({(0, "+", 0, "+"): z}, z, empty={0, "+"}),
        "bumpless of a weight": of_weight,
        "in bumpless of a weight": of_weight.last(),
    }


def _of_one_size():
    families = {
        "pipe dreams of a size": sl.PipeDreams(size=4),
        "reduced bumpless of a size": sl.BumplessPipeDreams(size=4, excess=0),
        "of a size and a weight": sl.PipeDreams(size=4, weight=[1, 1]),
    }
    return {**families, **{f"in {name}": family.last() for name, family in families.items()}}


def _other_boundaries():
    t, z = ZZ["t, z"].gens()
    six = [(0, 0, 0, 0), (1, 1, 1, 1), (0, 1, 0, 1), (1, 0, 1, 0), (1, 0, 0, 1), (0, 1, 1, 0)]
    weights = dict(zip(six, [1, z, t, z, (1 + t) * z, 1]))
    L = sl.BoltzmannWeights(weights, z)
    mirror = sl.BoltzmannWeights({(c, b, a, d): x for (a, b, c, d), x in weights.items()}, z)
    K = sl.KMatrix({(0, 0): 1, (1, 1): t, (1, 0): z}, z)
    families = {
        "holes": sl.VertexModel([[L, L], [mirror, None]], [1, {0, 1}], [0, 0]),
        "right turns": sl.VertexModel([L, mirror], [0, 1], [1, 0], K, [0, 0]),
        "left turns": sl.VertexModel(L, [K], periodic="columns", columns=2),
        "diagonal": sl.VertexModel(L, top=[1] * 3, diagonal=K),
        "torus": sl.VertexModel(L, rows=2, columns=3, periodic="both"),
        "type B": sl.ColoredUTurnModel([2, 1], [2, -1], "B", "character"),
    }
    result = {**families, **{f"in {name}": family.last() for name, family in families.items()}}
    R = sl.ColoredFiveVertexModel([], [1, 2]).r_matrix()
    result["K"] = K
    result["exchange operator"] = R.exchange_operator(2, 1)
    result["RRR failure"] = sl.RMatrix({six[0]: 1, six[5]: t}, t, z).yang_baxter_failures()[0]
    result["reflection failure"] = sl.reflection_failures(K, L, mirror)[0]
    return result


def _flags():
    rings = {
        "K-theory of flags": sl.FlagVarietyRing(3),
        "equivariant": sl.FlagVarietyRing(3, equivariant=True),
        "quantum": sl.FlagVarietyRing(3, GF(5), beta=0, equivariant=[0, 1, 3], quantum=True),
    }
    result = {**rings, **{f"product in {name}": X[2, 1] ** 2 for name, X in rings.items()}}
    result["flagged"] = sl.SetValuedTableaux([[3, 2], [1]], 4, flag=[2, 3], excess=1)
    return result


def _hecke_and_duals():
    H = sl.HeckeTableaux([3, 1, 5, 2, 4])
    result = {"Hecke": H, "in Hecke": H.last(), "reduced Hecke": sl.HeckeTableaux([3, 2, 1], 0)}
    g = sl.StableGrothendieckFunctions(ZZ).dual()
    result.update({"dual": g, "product in dual": g[2, 1] * g[1]})
    A = sl.AsymmetricPolynomials(ZZ)
    for name in ("grove", "forest", "slide"):
        basis = getattr(A, name)()
        result.update({f"basis {name}": basis, f"in basis {name}": basis(A.lascoux()[0, 2, 1])})
    return result


def _galleries():
    state = sl.ColoredFiveVertexModel([2, 1], [2, 1]).first()
    objects = [state, sl.SetValuedTableau([[None, {1, 2}]]), sl.PipeDreams([1, 3, 2])]
    return {"gallery": sl.gallery(objects, ["a state", None, "β & $z_1$"], columns=2)}


def _rows_and_constants():
    state = sl.FiveVertexModel([1], 2).first()
    tableau = sl.SetValuedTableau([[{1, 2}]])
    captions = [state.factored_weight(), ("text", ZZ["z"].gen() ** 2)]
    table = sl.BoltzmannWeights({(0, 0, 0, 0): 1, (1, 0, 1, 0): QQ((1, 2))})
    return {
        "gallery of rows": sl.gallery([(state, tableau), (tableau, state)], captions),
        "constant table": table,
        "constant K-matrix": sl.KMatrix({(0, 1): 2}),
    }


GUARDS = {
    "objects-1.sobj": _five_vertex,
    "objects-1-pipes.sobj": _pipes_and_layouts,
    "objects-1-skew.sobj": _skew_and_stable,
    "objects-1-maps.sobj": _maps_and_empty_labels,
    "objects-1-sizes.sobj": _of_one_size,
    "objects-1-boundaries.sobj": _other_boundaries,
    "objects-1-flags.sobj": _flags,
    "objects-1-hecke.sobj": _hecke_and_duals,
    "objects-1-gallery.sobj": _galleries,
    "objects-1-rows.sobj": _rows_and_constants,
}


def objects():
    return {name: x for make in GUARDS.values() for name, x in make().items()}


def statement(methods):
    """
    The statement of ``data/checkpoint-3-methods.jsonl``, which holds objects and their methods.

    ``methods`` is the dict in ``data/checkpoint-3-methods.json``. It maps the name of a stored
    object to the names of its methods. The statement has no code of its own, so that its
    fingerprint is the same under every version of Python.
    """
    known = objects()
    held = [known[name] for name in methods]
    held += [getattr(known[name], x) for name, some in methods.items() for x in some.split()]
    return {0: True, 1: False, "held": held}.get


def cases(version):
    """The cases of ``data/checkpoint-VERSION.jsonl``, in which only the text was false."""
    first = [7, (ZZ(1), [2]), IntegerVectors(3, 2)[1], "text", {1, 2}, {"k": None}, ZZ(1) / 2]
    if version == 1:
        return first
    floats = [0.1, RR(0.1), RDF(0.1), CC(0.1, 2), RIF(1, 2), RR["x, y"].gen() / 3]
    shapes = [Set(["a", "b"]), Graph([("a", "b")]), Poset({"a": ["b"]}), Word([1] * 50)]
    if version == 2:
        return first + floats + shapes
    model = sl.ColoredFiveVertexModel([2, 1], [2, 1])
    L = sl.AsymmetricPolynomials(QQ).lascoux()
    ours = [model, model.first(), model.boltzmann_weights(), L, L[0, 2] * L[0, 1]]
    ours += [sl.SetValuedTableau([[1, {1, 2}]]), sl.FlagVarietyRing(3)[2, 1, 3]]
    return first + floats + shapes + ours + [Partition([2, 1]), Permutation([2, 1])]
