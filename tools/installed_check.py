"""
Run the main job, and a little of each part, on an installed package.

    python installed_check.py compiled|exact [modular]
"""

import sage_lascoux as sl  # isort: skip  (it must work as the first line of a script)

import pickle
import sys
from importlib.util import find_spec
from pathlib import Path

from sage.rings.integer_ring import ZZ

from sage_lascoux._kernel.arithmetic import terms

checkout = Path(__file__).resolve().parent.parent
assert Path(sl.__file__).resolve().parent.parent != checkout, "the checkout was imported"
assert (terms.packed is not None) == (sys.argv[1] == "compiled"), "the wrong path is in use"
assert (find_spec("sage.all") is None) == ("modular" in sys.argv), "the wrong host is in use"

for route in ("operators", "lattice", "tableaux", "skyline", "kohnert"):
    f = sl.lascoux_polynomial([1, 4, 2], algorithm=route)
    assert (
        f == sl.ColoredFiveVertexModel([4, 2, 1], [2, 3, 1], "lascoux_prime").partition_function()
    )
assert (
    sl.lascoux_atom([1, 4, 2])
    == sl.ColoredFiveVertexModel([4, 2, 1], [2, 3, 1]).partition_function()
)
assert sl.lascoux_polynomial([0, 1, 3, 2, 5, 4]).number_of_terms() == 17297
assert sl.symmetric_grothendieck_polynomial([2, 1], 3, "determinant", beta=1)(1, 1, 1) == 27

crystal = sl.SetValuedTableaux([2, 1], 3)
assert len(crystal.digraph()) == crystal.character().degree() == 27
assert len(crystal.schur_expansion()) == 5
assert sl.SetValuedTableaux([10, 7, 7, 3, 1], 12).cardinality() == 2006601151932011128711425
tableau = crystal.random_element()
assert tableau.to_marked_state().to_set_valued_tableau() == pickle.loads(pickle.dumps(tableau))
assert "tikzpicture" in tableau._latex_()
assert len(tableau.plot()) > 3
assert len(crystal.demazure_subcrystal(crystal.first(), [1])) == 2
assert tableau.right_key_tableau().is_key_tableau()

model = sl.ColoredFiveVertexModel([], [2, 3, 1], "lascoux")
(solution,) = sl.solve_yang_baxter(model.boltzmann_weights())
assert sl.yang_baxter_failures(solution, model.boltzmann_weights()) == []

algebra = sl.AsymmetricPolynomials(ZZ)
L = algebra.lascoux()
assert len(algebra.lascoux_atom()(L[0, 2, 1, 3] * L[1, 0, 3, 2])) == 690
assert len(L(algebra.grothendieck()[2, 1, 4, 3])) == 3
assert sl.find_counterexamples(lambda a: (L[0, 2] * L[a]).is_positive(), [(1,), (1, 0, 2)]) == [
    (1, 0, 2)
]

w = [2, 1, 5, 4, 3]
assert sl.grothendieck_polynomial(w) == sl.BumplessPipeDreams(w).generating_polynomial()
assert sl.BumplessPipeDreams(w).last().to_alternating_sign_matrix().to_matrix().nrows() == 5
assert len(sl.PipeDreams(w, excess=0).plot(colors=["red", "blue"])) > 14
assert len(sl.FiveVertexModel(range(19, 0, -1), 20).random_element(beta=2).vertical_edges()) == 21
assert sl.SetValuedTableaux([[3, 2], [1]], 3).sqrt_digraph().order() == 133
assert crystal.crowd(*tableau.uncrowd()) == tableau
assert "beta" in model.r_matrix().tikz()
assert len((sl.StableGrothendieckFunctions(ZZ)[2, 1] ** 2).to_symmetric_function(6)) == 7
print(f"ok: {' '.join(sys.argv[1:])}")
