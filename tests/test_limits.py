"""Too much work, interrupted work, and work without the compiled kernel."""

import time

import processes
import pytest
import reference
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from sage.all import ZZ

from sage_lascoux import (
    AsymmetricPolynomials,
    BoltzmannWeights,
    ColoredFiveVertexModel,
    FiveVertexModel,
    KKohnertDiagrams,
    SetValuedTableaux,
    TermLimitError,
    VertexModel,
    lascoux_polynomial,
    lascoux_terms,
    term_limit,
)
from sage_lascoux._kernel import expansions

A = AsymmetricPolynomials(ZZ)
L = A.lascoux()


def test_hopeless_work_under_a_cap_of_4_gib():
    processes.run("""
        import resource
        resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))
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


@pytest.mark.parametrize(
    "work",
    [
        lambda: lascoux_terms([0, 1, 3, 2, 5, 4]),
        lambda: FiveVertexModel([6, 4, 3, 1], 6).partition_function(),
        lambda: FiveVertexModel([9, 6, 3, 1], 6).random_element(),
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


def test_large_exponents_are_right_or_refused():
    assert lascoux_polynomial([70000, 69999]).degrees() == (0, 70000, 69999)
    assert lascoux_polynomial([65535, 0, 0, 0]).degree() == 65535
    assert L[10**12] * L[5] == L[10**12 + 5]
    z = ZZ["z"].gen()
    steep = BoltzmannWeights({(0, 0, 0, 0): z**30_000}, z)
    model = VertexModel(steep, [0] * 4, [0] * 40, [0] * 4, [0] * 40)
    for work in (lambda: L[2**21, 0, 0, 1].expand(), model.partition_function):
        with pytest.raises(ValueError, match="too large for Sage's"):
            work()


LONG = {
    "operators": lambda: lascoux_terms([0, 2, 1, 4, 3, 6, 5, 7]),
    "exact path": lambda: lascoux_terms([2**40 + k for k in range(8)]),
    "conversion": lambda: lascoux_polynomial([0, 2, 1, 4, 3, 7, 6]),
    "product": lambda: L[0, 2, 1, 4, 3, 5] * L[1, 0, 3, 2, 5, 4],
    "transfer": lambda: ColoredFiveVertexModel(
        range(30, 0, -3), [5, 9, 2, 7, 10, 3, 8, 1, 6, 4], "lascoux"
    ).cardinality(),
}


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
    exact = processes.run(code.format("sys.modules['sage_lascoux._kernel.packed'] = None"))
    assert exact.stdout == compiled.stdout
    assert [run.stderr.count("kernel of sage_lascoux is missing") for run in (compiled, exact)] == [
        0,
        1,
    ]
