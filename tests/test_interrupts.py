"""Interrupts at random moments leave Sage working, and the values right."""

import io
import os
import signal
import sys
import time

import processes
import pytest
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from cysignals.pysignals import getossignal
from sage.all import NN

from sage_lascoux import SetValuedTableaux, find_counterexamples, progress_bars
from sage_lascoux._kernel import interrupts, progress

SETUP = """
import models, signal
from timeit import repeat as time_runs
from random import Random
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from cysignals.pysignals import getossignal
from sage.all import *
from sage_lascoux import *
from sage_lascoux._kernel import progress

A = AsymmetricPolynomials(ZZ)
L, G, b = A.lascoux(), A.grothendieck(), A.beta()
Gamma = StableGrothendieckFunctions(ZZ)
t = polygen(ZZ, "t")
# Sage's own arithmetic is not guarded, so these are made before any alarm is set.
ts, bs, fs = ([x + i for i in range(202)] for x in (t, b, GF(2**70, "a").gen()))
ices = [models.ice([1, 1, 1, 1, i, 1]) for i in range(204)]
ice = lambda n, i: models.domain_walls(n, ices[i])
values = dict(beta=2, variables=[1, 2, 3, 4, 5, 1, 1, 0])
"""

# Each call depends on a number i, so that no cache can answer for it.
CALLS = {
    "determinant": "SetValuedTableaux([31 + i, *range(29, 0, -1)], 34).cardinality()",
    "one excess": "SetValuedTableaux([9 + i, 7, 5, 3, 2], 12, excess=6).random_element()",
    "balls": "SetValuedTableaux([9, 7, 5, 3, 2], 8).random_element(**values)",
    "key": "SetValuedTableaux([5, 3, 2], 8, key_at_most=[0, 0, 0, 2, 0, 5, 3, 0])"
    ".random_element(beta=i + 1)",
    "flint": "lascoux_polynomial([0, 2, 1, 4, 3], beta=ts[i], variables=[t, 1, 2, ts[1], 3])",
    "ntl": "symmetric_grothendieck_polynomial([5, 3, 1], 6, beta=fs[i], variables=[1] * 6)",
    "singular": "symmetric_grothendieck_polynomial([2, 1], 4, 'determinant', beta=i + 1)",
    "intake": "lascoux_polynomial([0, 2, 1, 4, 3], beta=i + 1)",
    "coefficients": "(bs[i] * L[0, 2, 1] * L[1, 0, 3] + L[2]).subs(beta=ts[1]).expand()",
    "sums": "sum(bs[k] * L[0, k] for k in range(40)) * bs[i] / bs[i]",
    "buch": "((Gamma[2, 1] + bs[i] * Gamma[2]) ** 2).to_symmetric_function(7)",
    "transfer": "FiveVertexModel([3, 2, 1], 5).partition_function(beta=ts[i], variables=[t] * 5)",
    "kernel": "ice(9, i + 1).partition_function(variables=[ts[i]] * 9)",
    "coupling": "ice(12, i + 1).random_element(algorithm='cftp')",
    "ranks": "ice(11, i + 1).unrank(10**9)",
    "refined": "refined_grothendieck_polynomial([3, 2, 1], 4, [ts[i], 1, 2], 2, [t, 1, 2, 3])",
    "solver": "solve_yang_baxter(ColoredFiveVertexModel([], [2, 1]).boltzmann_weights())",
}

STRESS = """
draw = Random(0)
handlers = [getossignal(signal.SIGINT), getossignal(signal.SIGALRM), signal.getsignal(2)]
for name, call in CALLS.items():
    work = eval("lambda i: " + call)
    def seeded():
        set_random_seed(0)
        return work(0)
    seeded()
    span = min(0.01, *time_runs(lambda: work(1), number=1, repeat=3))
    stopped = 0
    for i in range(2, 202):
        try:
            try:
                alarm(draw.uniform(1e-5, span))
                work(i)
            finally:
                cancel_alarm()
        except AlarmInterrupt:
            stopped += 1
    assert stopped > 20, (name, stopped)
    assert progress._thread.task is None, name
    assert handlers == [getossignal(2), getossignal(signal.SIGALRM), signal.getsignal(2)], name
    print(name, seeded())
"""

UNDISTURBED = """
for name, call in CALLS.items():
    set_random_seed(0)
    print(name, eval("lambda i: " + call)(0))
"""


@pytest.mark.slow
def test_hundreds_of_interrupts_change_no_value():
    start = f"{SETUP}\nCALLS = {CALLS!r}\n"
    assert processes.run(start + STRESS, 200).stdout == processes.run(start + UNDISTURBED).stdout


@pytest.mark.slow
def test_a_long_determinant_stops_and_leaves_no_process():
    processes.run("""
        import os, processes
        from cysignals.alarm import AlarmInterrupt, alarm
        from sage_lascoux import SetValuedTableaux
        fork, children = os.fork, []
        def fork_and_set_the_alarm():
            children.append(fork())
            if children[-1]:
                alarm(0.2)
            return children[-1]
        os.fork = fork_and_set_the_alarm
        try:
            SetValuedTableaux(range(24, 0, -1), 40, excess=60).cardinality()
        except AlarmInterrupt:
            # A killed process has used far less than the half minute of the whole determinant.
            assert len(children) == 1 and 0 < sum(os.times()[2:4]) < 5
            assert not processes.exists(children[0])
        else:
            raise AssertionError("not interrupted")
    """)


def test_work_apart_returns_and_raises():
    with progress.Task("work"):
        assert interrupts.apart(os.getpid) != os.getpid() == interrupts.apart(os.getpid, False)
        with pytest.raises(ZeroDivisionError):
            interrupts.apart(lambda: 1 // 0)
        with pytest.raises(MemoryError, match="has died"):
            interrupts.apart(lambda: os._exit(1))


@pytest.mark.parametrize(
    ("number", "error"), [(signal.SIGINT, KeyboardInterrupt), (signal.SIGALRM, AlarmInterrupt)]
)
def test_a_signal_waits_for_held_statements(number, error):
    sage_handler, done = getossignal(number), []
    with pytest.raises(error) as caught, progress.Task("work"):
        assert getossignal(number) != sage_handler
        with interrupts.held():
            signal.raise_signal(number)
            done.append("held")
        done.append("after")
    assert (done, caught.type, getossignal(number)) == (["held"], error, sage_handler)


@pytest.mark.slow
def test_a_handler_of_the_user_still_gets_its_signal():
    processes.run("""
        import signal
        from sage_lascoux._kernel import interrupts, progress
        calls = []
        handler = lambda number, frame: calls.append(number)
        signal.signal(signal.SIGALRM, handler)
        with progress.Task("work"):
            for _ in range(2):
                signal.raise_signal(signal.SIGALRM)
                sum(range(100))
                assert interrupts.are_deferred()
        assert len(calls) == 2 and signal.getsignal(signal.SIGALRM) is handler
    """)


def test_the_statement_of_a_search_keeps_the_handlers_of_sage():
    assert find_counterexamples(lambda k: not interrupts.are_deferred(), [1]) == []


@pytest.mark.slow
@pytest.mark.parametrize(
    "work",
    [
        SetValuedTableaux([5, 4, 3, 2, 1], 6).generating_polynomial,
        lambda: find_counterexamples(lambda k: time.sleep(0.01) or True, NN),
    ],
)
def test_an_interrupt_erases_the_bar(work, monkeypatch):
    screen = io.StringIO()
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setattr(progress, "DELAY", 0)
    monkeypatch.setenv("COLUMNS", "60")
    progress_bars(True)
    try:
        with pytest.raises(AlarmInterrupt):
            alarm(1)
            work()
    finally:
        cancel_alarm()
        progress_bars(None)
    *bars, blank, rest = screen.getvalue().split("\r")
    assert any(bars) and blank.isspace() and rest == ""
    assert max(map(len, bars)) + len("^C") < 60
