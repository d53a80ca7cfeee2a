"""What a checkpoint recognizes, whom it keeps out, and which older ones it resumes."""

import json
import multiprocessing
import re
import threading
import time
import warnings
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial

import processes
import pytest
import stored
from sage.all import (
    CC,
    RBF,
    RDF,
    RIF,
    RR,
    SR,
    ZZ,
    DiGraph,
    Graph,
    Poset,
    RealField,
    Word,
    cached_function,
)

from sage_lascoux import AsymmetricPolynomials, LascouxWarning, find_counterexamples
from sage_lascoux.search import _coarse_statements, _statements


def never(case):
    raise AssertionError(f"{case} was tried again")


@pytest.mark.filterwarnings("ignore:.*from a different statement")
@pytest.mark.parametrize("version", [1, 2])
def test_stored_checkpoints_resume_and_go_on(tmp_path, version):
    path, cases = tmp_path / "search", stored.cases(version)
    path.write_bytes((processes.ROOT / f"tests/data/checkpoint-{version}.jsonl").read_bytes())
    assert find_counterexamples(never, cases, checkpoint=path) == ["text"]
    more = [*cases, RR(0), 5]
    assert find_counterexamples(bool, more, checkpoint=path) == ["text", 0]
    assert find_counterexamples(never, more, checkpoint=path) == ["text", 0]
    assert json.loads(path.read_text().splitlines()[0])["version"] == version


@dataclass
class Holder:
    value: object


def _alike():
    L = AsymmetricPolynomials(RR).lascoux()
    wrappers = [
        lambda x: x,
        CC,
        RIF,
        RBF,
        SR,
        Holder,
        lambda x: [{1: x}],
        lambda x: x * RR["x, y"].gen(),
        lambda x: x * SR.symbol("x"),
        lambda x: x * L[1],
    ]
    return [
        *((wrap(RR(0.1) + RR(0.2)), wrap(RR(0.3))) for wrap in wrappers),
        (RDF(0.1) + RDF(0.2), RDF(0.3)),
        (RealField(20)(1), RR(1)),
        (Graph([(0, 1), (1, 2)]), Graph([(0, 1), (0, 2)])),
        (DiGraph([(0, 1)]), DiGraph([(1, 0)])),
        (Poset({0: [1, 2]}), Poset({0: [1], 1: [2]})),
        (Word([1] * 60), Word([1] * 59 + [2])),
    ]


@pytest.mark.parametrize("pair", _alike(), ids=lambda pair: type(pair[0]).__name__)
def test_cases_that_print_alike_are_told_apart(tmp_path, pair):
    find_counterexamples(id, pair[:1], checkpoint=tmp_path / "search")
    assert find_counterexamples(id, pair[:1], checkpoint=tmp_path / "search") == []
    with pytest.raises(ValueError, match="different cases"):
        find_counterexamples(id, pair[1:], checkpoint=tmp_path / "search")


@pytest.mark.slow
def test_another_hash_seed_resumes_without_a_warning(tmp_path, monkeypatch):
    code = f"""
        from sage.all import *
        from sage_lascoux import *
        L, vowels = AsymmetricPolynomials(ZZ).lascoux(), {{"a", "e", "i"}}
        def statement(s):
            print("tried")
            return L[1] != 0 and any(x in vowels or x in {{"o", "u"}} for x in s)
        cases = Subsets(["a", "b", "c", "d"], 3)
        print(sorted(*find_counterexamples(statement, cases, checkpoint={str(tmp_path / "s")!r})))
    """
    for seed in range(3):
        monkeypatch.setenv("PYTHONHASHSEED", str(seed))
        result = processes.run(code)
        assert result.stdout == "tried\n" * (0 if seed else 4) + "['b', 'c', 'd']\n"
        assert result.stderr == ""


MODULUS = 7


def helper(k):
    return k % MODULUS


def test_another_statement_gets_a_warning(tmp_path, monkeypatch):
    def closure(value):
        return lambda k: k not in value

    def with_global(value):
        monkeypatch.setitem(globals(), "MODULUS", value)
        return lambda k: helper(k)

    changes = [
        (lambda: lambda k: k % 7, lambda: lambda k: k % 5),
        (lambda: lambda k: k > 1, lambda: lambda k: k < 1),
        (lambda: closure([1]), lambda: closure([2])),
        (lambda: with_global(7), lambda: with_global(5)),
        (lambda: partial(divmod, 7), lambda: partial(divmod, 5)),
        (lambda: cached_function(lambda k: k % 7), lambda: cached_function(lambda k: k % 5)),
    ]
    for number, (make, other) in enumerate(changes):
        search = partial(find_counterexamples, cases=range(1, 9), checkpoint=tmp_path / str(number))
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            found = search(make())
            assert search(make()) == found
        with pytest.warns(UserWarning, match="8 answers from a different statement"):
            assert search(other()) == found


@pytest.mark.filterwarnings("error")
def test_a_memo_is_no_change_of_statement(tmp_path):
    memo, tried, calls = {}, [], 0

    def statement(k):
        nonlocal calls
        calls += 1
        tried.append(k)
        memo[k] = k % 7
        return memo[k]

    for stop in (5, 9):
        find_counterexamples(statement, range(stop), checkpoint=tmp_path / "search")
    assert tried == list(range(9))


def test_the_lock_holds_against_threads_and_readers(tmp_path):
    path, refusals = tmp_path / "search", []

    def second_search():
        try:
            find_counterexamples(never, range(3), checkpoint=path)
        except ValueError as error:
            refusals.append(str(error))

    def statement(k):
        path.read_bytes()
        thread = threading.Thread(target=second_search)
        thread.start()
        thread.join()
        code = f"import fcntl; fcntl.flock(open({str(path)!r}), fcntl.LOCK_EX | fcntl.LOCK_NB)"
        with pytest.raises(AssertionError, match="BlockingIOError"):
            processes.run(code)
        return k

    assert find_counterexamples(statement, range(3), checkpoint=path) == [0]
    assert ["in use by another search" in text for text in refusals] == [True] * 3


def test_a_worker_that_outlives_its_search_holds_no_lock(tmp_path):
    path = tmp_path / "search"
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as pool:
        assert find_counterexamples(bool, range(3), pool, path) == [0]
        assert find_counterexamples(bool, range(5), pool, path) == [0]


def test_the_bar_has_the_rate_of_the_new_cases(tmp_path, capsys):
    def statement(k):
        time.sleep(0.1 * (k >= 3000))
        return True

    find_counterexamples(statement, range(3000), checkpoint=tmp_path / "search")
    find_counterexamples(statement, range(3004), checkpoint=tmp_path / "search", progress=True)
    shown = capsys.readouterr().err
    assert "3004/3004" in shown
    assert all(float(rate) <= 10 for rate in re.findall(r"([\d.]+) cases/s", shown))


# A program with a value in it, and two values that it may have.
PROGRAMS = {
    "cache": ("@functools.cache\ndef f(k): return k % VALUE\nstatement = lambda k: f(k)", 2, 3),
    "method": ("class C:\n def f(self, k): return k % VALUE\nstatement = lambda k: C().f(k)", 2, 3),
    "base": (
        "class B:\n @property\n def m(self): return VALUE\nclass C(B): pass\n"
        "c = C()\nstatement = lambda k: k % c.m",
        2,
        3,
    ),
    "cached method": (
        "class C:\n @cached_method\n def f(self, k): return k % VALUE\n"
        "c = C()\nstatement = lambda k: c.f(k)",
        2,
        3,
    ),
    "attribute": ("class C: pass\nc = C(); c.m = VALUE\nstatement = lambda k: k % c.m", 2, 3),
    "beside a list": (
        "bad = [VALUE]\ndef statement(k):\n seen = []\n seen.append(k)\n return k not in bad",
        2,
        3,
    ),
    "bound": ("statement = {VALUE: True}.__contains__", 2, 3),
    **{
        value: (f"x = {value}\nstatement = lambda k: x is not None", 2, 3)
        for value in (
            "Graph([(0, 1), (1, VALUE)])",
            "Word([1] * 60 + [VALUE])",
            "fractions.Fraction(1, VALUE)",
            "numpy.array([0] * 2000 + [VALUE] + [0] * 2000)",
            "numpy.int64(VALUE)",
            "numpy.float32(VALUE)",
            "complex(0, VALUE)",
            "collections.deque([VALUE])",
            "types.SimpleNamespace(a=VALUE)",
            "Permutations(VALUE)",
            "VertexModel(BoltzmannWeights({(0, 0, 0, 0): VALUE}, polygen(ZZ)), [0], [0], [0], [0])",
            "AsymmetricPolynomials(ZZ).key()[VALUE]",
        )
    },
}
PRELUDE = """
import collections, fractions, functools, types, numpy
from sage.all import *
from sage_lascoux import *
"""


def statement_of(program, value=None):
    namespace = {"__name__": "__main__"}
    exec(PRELUDE + program.replace("VALUE", str(value)), namespace)
    return namespace["statement"]


@pytest.mark.filterwarnings("ignore:.*returned a ring element")
@pytest.mark.parametrize("name", PROGRAMS)
def test_a_change_in_what_the_statement_reads_gets_a_warning(tmp_path, name):
    program, value, other = PROGRAMS[name]
    search = partial(find_counterexamples, cases=range(1, 7), checkpoint=tmp_path / "search")
    statement = statement_of(program, value)
    found = search(statement)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert search(statement) == search(statement_of(program, value)) == found
    with pytest.warns(UserWarning, match="6 answers from a different statement"):
        search(statement_of(program, other))


@pytest.mark.filterwarnings("error")
def test_the_names_of_sage_need_no_warning(tmp_path):
    program = """
L = AsymmetricPolynomials(ZZ).lascoux()
def statement(k):
    graph, m = graphs.PathGraph(k), matrix(QQ, [[binomial(k, 2), factorial(k)]])
    things = sqrt(k), pi, Partitions(k).list(), SymmetricGroup(k), lascoux_atom([k]), L[k] * L[1]
    return is_prime(k) and bool(things and graph and m and prod([k]) and RR(k) < oo)
"""
    statement = statement_of(program)
    for each in (statement, statement, statement_of(program)):
        assert find_counterexamples(each, range(2, 5), checkpoint=tmp_path / "search") == [4]


def test_a_label_vouches_for_what_has_no_fingerprint(tmp_path):
    lock = threading.Lock()
    search = partial(find_counterexamples, cases=range(3), checkpoint=tmp_path / "search")

    def statement(k):
        return not lock.locked()

    search(statement)
    with pytest.warns(UserWarning, match="type lock, which cannot be fingerprinted.*label="):
        search(statement)
    search = partial(search, checkpoint=tmp_path / "labelled")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        search(statement, checkpoint=tmp_path / "search", label="first")
        search(statement, label="first")
        search(never, label="first")
    with pytest.warns(UserWarning, match="different statement or label"):
        search(statement, label="second")


@pytest.mark.filterwarnings("error")
def test_a_file_with_the_coarse_fingerprint_resumes_without_a_warning(tmp_path, monkeypatch):
    path, statement = tmp_path / "search", statement_of(PROGRAMS["method"][0], 2)
    coarse = _statements.Fingerprint(_coarse_statements.fingerprint(statement), [])
    with monkeypatch.context() as patch:
        patch.setattr(_statements, "fingerprint", lambda statement: coarse)
        find_counterexamples(statement, range(3), checkpoint=path)
    for stop in (5, 7):
        assert find_counterexamples(statement, range(stop), checkpoint=path) == [*range(0, stop, 2)]


def test_a_ring_element_as_an_answer_gets_one_warning():
    L = AsymmetricPolynomials(RR).lascoux()
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as pool:
        for executor in (None, pool):
            with pytest.warns(UserWarning, match="returned a ring element") as caught:
                assert find_counterexamples(lambda k: L[k] - L[k], [1, 2], executor) == [1, 2]
            assert [x.category for x in caught].count(LascouxWarning) == 1
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert find_counterexamples(lambda k: SR(k) == 1, [1, 2]) == [2]


def test_a_fingerprint_does_not_depend_on_where_our_private_modules_lie(monkeypatch):
    term = AsymmetricPolynomials(ZZ).lascoux().term

    def statement(alpha):
        return term(alpha).is_positive()

    before = _statements.fingerprint(statement)
    monkeypatch.setattr(term.__func__, "__module__", "sage_lascoux.bases._elsewhere")
    assert _statements.fingerprint(statement) == before
    monkeypatch.setattr(term.__func__, "__qualname__", "PackedModule.other")
    assert _statements.fingerprint(statement) != before
