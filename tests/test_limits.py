"""Too much work, interrupted work, and work without the compiled kernel."""

import itertools
import pickle
import re
import sys
import time

import models
import processes
import pytest
import reference
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from sage.all import ZZ, PolynomialRing, SemistandardTableaux, Zmod

from sage_lascoux import (
    AsymmetricPolynomials,
    BoltzmannWeights,
    FiveVertexModel,
    KKohnertDiagrams,
    SetValuedTableaux,
    TermLimitError,
    VertexModel,
    lascoux_polynomial,
    lascoux_terms,
    progress_bars,
    symmetric_grothendieck_polynomial,
    term_limit,
)
from sage_lascoux._families import paths
from sage_lascoux._kernel import budget, progress
from sage_lascoux._kernel.lascoux import expansions, index_operators
from sage_lascoux.tableaux._counting import shape_numbers

A = AsymmetricPolynomials(ZZ)
L = A.lascoux()


@pytest.mark.slow
def test_hopeless_work_under_a_cap_of_4_gib():
    processes.run("""
        import processes
        processes.cap_memory(4)
        from sage_lascoux import *
        for compute in (lascoux_polynomial, lascoux_atom, lascoux_terms):
            for alpha in (range(30), [0, 10**9], [0, 0, 0, 1000], [0] * 79 + [1]):
                try:
                    compute(alpha)
                except ValueError as error:
                    assert "too large" in str(error), error
                else:
                    raise AssertionError(alpha)
        assert lascoux_polynomial([0, 1, 3, 2, 5, 4]).number_of_terms() == 17297
    """)


HOPELESS = {
    "FiveVertexModel([1], 30).first().weight()": "this weight",
    "FiveVertexModel([1], 30).first().weight(beta=1 / polygen(QQ))": "this weight",
    "SetValuedTableaux([10, 7, 7, 3, 1], 12).generating_polynomial()": "But lascoux_polynomial",
    "KKohnertDiagrams([0, 2, 1, 4, 3, 6, 5]).generating_polynomial()": "But lascoux_polynomial",
    "KKohnertDiagrams([0, 2, 1, 4, 3, 6, 5]).last()": "diagrams that come before",
    "FiveVertexModel([60, 50, 40, 30, 20, 10], 30).random_element().markings()": "markings",
    "FiveVertexModel([60, 50, 40, 30, 20, 10], 30).last()": "transfer matrix",
    "FiveVertexModel(range(30, 0, -1), 30).partition_function()": "this polynomial",
    "ColoredFiveVertexModel(wild, 'lascoux').partition_function()": "this polynomial",
    "ColoredFiveVertexModel(wild, 'lascoux').list()": "list of all elements",
    "FiveVertexModel([9, 6, 3], 12).partition_function('states', variables=[1] * 12)": "transfer",
    "SetValuedTableaux([10, 7, 7, 3, 1], 12).highest_weight_vectors()": "But schur_expansion",
    "SetValuedTableaux(range(30, 0, -1), 40).schur_expansion()": "highest weights",
    "SetValuedTableaux([10, 7, 7, 3, 1], 12).digraph()": "crystal graph",
    "SetValuedTableaux([10, 7, 7, 3, 1], 12).tuple()": "list of all elements",
    "SetValuedTableaux([10, 7, 7, 3, 1], 12)[5:]": "this slice",
    "lascoux_polynomial(wild, variables=[1] * 20, algorithm='skyline')": "sum over the skyline",
    "lascoux_polynomial([0] * 22 + [1] + [0] * 1000)": "a polynomial",
    "L[wild].expand()": "this polynomial",
    "L[wild] * L[1]": "this polynomial",
    "A.lascoux_atom()(L[wild])": "linear combination",
    "L[0, 1] ** 10**9": "this power",
}


@pytest.mark.slow
def test_hopeless_work_names_its_cause_under_a_cap_of_4_gib():
    processes.run(f"""
        import processes
        processes.cap_memory(4)
        from sage.all import *
        from sage_lascoux import *
        A = AsymmetricPolynomials(ZZ)
        L, wild = A.lascoux(), [7 * k % 20 for k in range(20)]
        for call, cause in {HOPELESS!r}.items():
            processes.check_refusal(call, cause, globals())
    """)


@pytest.mark.slow
def test_large_work_that_fits_is_done():
    assert SetValuedTableaux([2], 3000).first().weight()[0] == 2
    schur = SetValuedTableaux([10, 7, 7, 3, 1], 12).schur_expansion()
    dimensions = (c(1) * SemistandardTableaux(mu, max_entry=12).cardinality() for mu, c in schur)
    assert sum(dimensions) == 2006601151932011128711425


def test_quick_bounds_are_no_more_than_the_truth(monkeypatch):
    monkeypatch.setattr(paths, "_BEAM", 2)
    for shape in reference.shapes(4, 4):
        model = FiveVertexModel(shape, 4)
        patterns = [state._pattern_rows() for state in model]
        assert model.cardinality() == len(patterns) >= model._make_enumerator().paths.at_least() > 0
        widest = max(len({tuple(rows[k]) for rows in patterns}) for k in range(4))
        assert shape_numbers.widest_row(shape, 4) <= widest
    for alpha in itertools.product(range(4), repeat=5):
        assert index_operators.least_below(alpha) <= len(index_operators.interval(alpha))


def test_a_product_that_no_bound_foresees_stops_at_the_limit(monkeypatch):
    state, ring = FiveVertexModel([1], 9).first(), Zmod(6)["beta"]
    monkeypatch.setattr(budget, "terms", 256)
    assert state.weight(beta=ring.gen()).number_of_terms() == 256
    ring = PolynomialRing(Zmod(6), 12, "x")
    with pytest.raises(TermLimitError, match="this weight"):
        state.weight(beta=1, variables=[sum(ring.gens()[k : k + 4]) for k in range(9)])


def test_long_work_shows_one_bar_and_can_be_silenced(monkeypatch, capsys):
    monkeypatch.setattr(progress, "DELAY", 0)
    work = {
        "the sum over this family": SetValuedTableaux([2, 1], 3).generating_polynomial,
        "taking a power": lambda: L[0, 1] ** 9,
        "the transfer matrix": FiveVertexModel([2, 1], 3).partition_function,
    }
    for title, call in work.items():
        for setting, is_terminal, is_shown in [
            (None, 0, 0),
            (None, 1, 1),
            (False, 1, 0),
            (True, 0, 1),
        ]:
            monkeypatch.setattr(sys.stderr, "isatty", lambda answer=is_terminal: bool(answer))
            progress_bars(setting)
            try:
                call()
            finally:
                progress_bars(None)
            titles = set(re.findall(r"\r([a-z][^:]*):", capsys.readouterr().err))
            assert titles - {"counting"} == ({title} if is_shown else set())


@pytest.mark.parametrize(
    "work",
    [
        lambda: lascoux_terms([0, 1, 3, 2, 5, 4]),
        lambda: FiveVertexModel([6, 4, 3, 1], 6).partition_function(),
        lambda: SetValuedTableaux([9, 6, 3, 1], 6, key_at_most=[0, 1, 0, 6, 9, 3]).random_element(),
        lambda: SetValuedTableaux([3, 2, 1], 4).list(),
        lambda: sum(1 for _ in KKohnertDiagrams([0, 1, 2, 3])),
        lambda: A.lascoux_atom()(L[0, 2, 1, 3] * L[1, 0, 3, 2]),
    ],
)
def test_the_limit_stops_work_and_can_be_raised(work):
    default = term_limit()
    term_limit(500)
    try:
        with pytest.raises(TermLimitError, match=r"limit of 500 terms; raise it with term_limit"):
            work()
    finally:
        term_limit(default)
    assert work() is not None


def test_a_refusal_has_its_cause_and_remedy_as_fields():
    with pytest.raises(TermLimitError) as caught:
        models.domain_walls(30).cardinality()
    for error in (caught.value, pickle.loads(pickle.dumps(caught.value))):
        assert error.what == "the transfer matrix" and "cftp" in error.remedy
        assert str(error).startswith(error.what) and str(error).endswith(error.remedy)
    assert str(TermLimitError("text")) == "text"


def test_large_exponents_are_right_or_refused():
    assert lascoux_polynomial([70000, 69999]).degrees() == (0, 70000, 69999)
    assert lascoux_polynomial([65535, 0, 0, 0]).degree() == 65535
    assert L[10**12] * L[5] == L[10**12 + 5]
    z = ZZ["z"].gen()
    steep = BoltzmannWeights({(0, 0, 0, 0): z**30_000}, z)
    model = VertexModel(steep, [0] * 4, [0] * 40, [0] * 4, [0] * 40)
    for work in (
        lambda: L[2**21, 0, 0, 1].expand(),
        lambda: (L.base_ring().gen() ** 65534 * L[0, 0, 1]).expand(),
        model.partition_function,
        model.first().weight,
        lambda: symmetric_grothendieck_polynomial([65535] * 3, 3, "determinant"),
    ):
        with pytest.raises(ValueError, match="too large for Sage's"):
            work()


LONG = {
    "operators": lambda: lascoux_polynomial([0, 2, 1, 4, 3, 6, 5, 7], algorithm="operators"),
    "exact path": lambda: lascoux_terms([2**40 + k for k in range(8)]),
    "conversion": lambda: lascoux_polynomial([0, 2, 1, 4, 3, 8, 7]),
    "product": lambda: L[0, 2, 1, 4, 3, 8] * L[1, 0, 3, 2, 7, 4],
    "determinant": lambda: SetValuedTableaux(range(39, 0, -1), 40, excess=30).cardinality(),
    "transfer": lambda: models.domain_walls(24).cardinality(),
    "stored transfer": lambda: models.domain_walls(21).unrank(10**9),
    "coupling": lambda: models.domain_walls(400).random_element(),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", LONG)
def test_an_alarm_stops_long_work_and_leaves_it_right(name):
    expansions.clear()
    began = time.process_time()
    with pytest.raises(AlarmInterrupt):
        try:
            alarm(0.5)
            LONG[name]()
        finally:
            cancel_alarm()
    # Processor time, so that a busy machine cannot fail the test.
    assert time.process_time() - began < 1.5
    assert (L[0, 2, 1] * L[1, 0, 3]).expand() == reference.lascoux((0, 2, 1)) * reference.lascoux(
        (1, 0, 3)
    )
    assert L[0, 2, 1, 4, 3, 5].expand() == lascoux_polynomial([0, 2, 1, 4, 3, 5])


@pytest.mark.slow
def test_without_the_kernel_results_are_the_same_and_it_is_said_once():
    code = """
        import sys
        {}
        import sage_lascoux as sl
        from sage.rings.integer_ring import ZZ
        A = sl.AsymmetricPolynomials(ZZ)
        print(sl.lascoux_polynomial([0, 3, 1, 2]), sl.lascoux_atom([0, 3, 1, 2], beta=-1))
        print(sl.lascoux_terms([1, 0, 2]), sl.FiveVertexModel([3, 1], 3).partition_function())
        print(A.grothendieck()(A.glide()[0, 2, 1] * A.lascoux()[1, 0, 2]))
    """
    compiled = processes.run(code.format(""))
    exact = processes.run(
        code.format("sys.modules['sage_lascoux._kernel.arithmetic.packed'] = None")
    )
    assert exact.stdout == compiled.stdout
    assert [run.stderr.count("kernel of sage_lascoux is missing") for run in (compiled, exact)] == [
        0,
        1,
    ]


TOO_LARGE = {
    "lascoux_polynomial([1] + [0] * 32767)": "at most 32767",
    "lascoux_polynomial([1] + [0] * 30000)": "a ring with 30002 variables",
    "lascoux_polynomial([1] + [0] * 40000, variables='x')": "at most 32767",
    "factorial_grothendieck_polynomial([10**5], 2)": "at most 32767",
    "L[1].expand(40000)": "at most 32767",
    "factorial_grothendieck_polynomial([100], 2)": "this polynomial",
    "double_grothendieck_polynomial([40, *range(1, 40)])": "this polynomial",
    "grothendieck_polynomial([*range(1, 31), 32, 31])": "this polynomial",
    "A.grothendieck()[[*range(1, 31), 32, 31]].expand()": "this polynomial",
    "lascoux_polynomial([0, 3000], variables=[q ** 10**6, 1], beta=1)": "a power",
    "lascoux_polynomial([0, 30000], variables=[q + 1, 1], beta=1)": "a power",
    "lascoux_polynomial([10**7], variables=[10**1000], beta=1)": "a power",
    "L[10**6].expand(variables=[q ** 10**4], beta=1)": "a power",
    "grothendieck_polynomial([999, *range(1, 999)], variables=[q ** 10**7], beta=1)": "a power",
    "(3 * L[1]) ** 10**11": "a power",
    "StableGrothendieckFunctions(ZZ)[1] ** 10**9": "this power",
    "(2 + FlagVarietyRing(3)[2, 1, 3]) ** 10**11": "a power",
    "FlagVarietyRing(3, beta=0, quantum=True)[2, 1, 3] ** 10**9": "this power",
    "FlagVarietyRing(3, beta=0, quantum=[1, 1])[2, 1, 3] ** 10**10": "this power",
    "FlagVarietyRing(12).gens()": "all permutations",
    "ColoredFiveVertexModel([1], range(1, 151)).boltzmann_weights().matrix()": "sparse=True",
    "KMatrix({(k, k): 1 for k in range(20000)}, q).matrix()": "sparse=True",
    "AsymmetricPolynomials(ZZ, 40000).gens()": "all variables",
    "FlagVarietyRing(3, beta=0, quantum=True)[2, 1, 3] ** 10**5": "this power",
    "L.indices().unrank(10**12)": "indices",
    "VertexModel(models.ice(), Permutations(20), [0])": "the left boundary",
}


@pytest.mark.slow
def test_what_is_too_large_is_refused_before_it_is_built():
    processes.run(f"""
        import models, processes, time
        processes.cap_memory(4)
        from sage.all import *
        from sage_lascoux import *
        A, q = AsymmetricPolynomials(ZZ), polygen(QQ, "q")
        L = A.lascoux()
        before = processes.peak_memory()
        for call, cause in {TOO_LARGE!r}.items():
            began = time.process_time()
            processes.check_refusal(call, cause, globals())
            assert time.process_time() - began < 5, call
            assert processes.peak_memory() - before < 1 << 29, call
    """)


@pytest.mark.slow
def test_what_is_long_but_small_is_done():
    processes.run(
        """
        import models, processes
        from random import Random
        processes.cap_memory(4)
        from sage.all import *
        from sage_lascoux import *
        before = processes.peak_memory()
        q = polygen(QQ, "q")
        f = lascoux_polynomial([0, 30000], variables=[q, 1], beta=1)
        assert f == q.parent()([1] + [2] * 30000)
        assert AsymmetricPolynomials(ZZ).lascoux()[0, 30000].expand(variables=[q, 1], beta=1) == f
        X = FlagVarietyRing(2, beta=0, quantum=[1])
        assert X[2, 1] ** (10**9 + 1) == X[2, 1]
        for seed in range(3):
            w = Random(seed).sample(range(1, 31), 30)
            assert HeckeTableaux(w).first() in HeckeTableaux(w)
        strip = VertexModel(models.ice(), [1, 0], [0] * 10000)
        assert strip.rank(strip.first()) == 0 and strip.rank(strip.unrank(5000)) == 5000
        w = Random(0).sample(range(1, 10001), 10000)
        assert AsymmetricPolynomials(ZZ).grothendieck()[w].degree() == sum(rajchgot_code(w))
        assert processes.peak_memory() - before < 1 << 29
    """,
        timeout=120,
    )
