"""What a checkpoint recognizes, whom it keeps out, and which older ones it resumes."""

import itertools
import json
import multiprocessing
import operator
import re
import threading
import time
import warnings
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial

import models
import processes
import pytest
import stored
from sage.all import (
    AA,
    CC,
    GF,
    QQ,
    RBF,
    RDF,
    RIF,
    RR,
    SR,
    ZZ,
    DiGraph,
    Graph,
    IntegerVectors,
    Partition,
    Permutation,
    Poset,
    RealField,
    SymmetricGroup,
    WeylGroup,
    Word,
    cached_function,
    matrix,
)

from sage_lascoux import AsymmetricPolynomials, LascouxWarning, VertexModel, find_counterexamples
from sage_lascoux.search import _coarse_statements, _statements


def never(case):
    raise AssertionError(f"{case} was tried again")


@pytest.mark.filterwarnings("ignore:.*from a different statement")
@pytest.mark.filterwarnings("ignore:.*type RealNumber only by how they print")
@pytest.mark.parametrize("version", [1, 2, 3])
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
    ice = models.ice([1] * 6)
    one, other = models.domain_walls(3), VertexModel(ice, [0] * 3, [1] * 3, [1] * 3, [0] * 3)
    large = models.domain_walls(41)
    return [
        (one, other),
        ([{"model": one}], [{"model": other}]),
        (one.first(), VertexModel(ice, **{**one.boundary(), "bottom": None})(one.first())),
        tuple(itertools.islice(large, 2)),
        (Partition([2, 1]), Permutation([2, 1])),
        (matrix(ZZ, 0, 2), matrix(ZZ, 0, 3)),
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
        (lambda: partial(operator.mod, 7), lambda: partial(operator.mod, 5)),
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
    **{
        line: (
            f"S = [VALUE]\ndef statement(n):\n t = dict.fromkeys([1, n], 0)\n {line}\n"
            " return n not in S",
            2,
            3,
        )
        for line in (
            "t[n] = S",
            "t[n + n] = S",
            "t[len(S)] += 1",
            "t[n if n else 1] = S",
            "[0] < S < [9]",
            "numpy.zeros(9)[S] += 1",
            "def clear(): S = []; S.clear()",
        )
    },
    "rebound default": (
        "def statement(k, m=VALUE):\n m = m + 1\n return any(k % m for _ in [0])",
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


def test_a_statement_that_holds_our_objects_and_methods_resumes_in_silence(tmp_path):
    guard = processes.ROOT / "tests/data/checkpoint-3-methods.jsonl"
    statement = stored.statement(json.loads(guard.with_suffix(".json").read_text()))
    path = tmp_path / "search"
    path.write_bytes(guard.read_bytes())
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert find_counterexamples(statement, [0, 1], checkpoint=path) == [1]
    assert path.read_bytes() == guard.read_bytes()
    with pytest.warns(LascouxWarning, match="different statement"):
        find_counterexamples(stored.statement({"key": "rank"}), [0, 1], checkpoint=path)


def resumed(tmp_path, statement, cases):
    """Return the warnings of a search that resumes."""
    for _ in range(2):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            find_counterexamples(statement, cases, checkpoint=tmp_path / "search")
    return [str(x.message) for x in caught if x.category is LascouxWarning]


def test_our_objects_and_common_cases_are_known_by_value(tmp_path):
    cases = [*stored.objects().values(), *stored.cases(3), Holder(1), Permutation([2, 1])]
    cases += [QQ["x, y"].gen() / 2, GF(3)(2), IntegerVectors(1, 2)[0], SymmetricGroup(3).gen(0)]
    cases += [WeylGroup(["B", 2]).long_element(), matrix(QQ, 2, 2, 1)]
    assert resumed(tmp_path, id, cases) == []


def test_the_order_of_terms_is_no_part_of_a_case(tmp_path):
    L = AsymmetricPolynomials(ZZ).lascoux()
    find_counterexamples(id, [L[1] + L[2]], checkpoint=tmp_path / "search")
    assert resumed(tmp_path, id, [L[2] + L[1]]) == []


class Opaque:
    def __repr__(self):
        return "opaque"


@pytest.mark.parametrize(
    "case", [Opaque(), AA(2).sqrt(), [(1, {Opaque()})], never], ids=lambda x: type(x).__name__
)
def test_a_case_that_is_known_by_its_print_gets_a_warning(tmp_path, case):
    (warning,) = resumed(tmp_path, id, [case])
    assert "only by how they print" in warning


@pytest.mark.parametrize("version", [1, 2])
def test_older_files_know_our_objects_by_their_print(tmp_path, version):
    header = {"format": "sage_lascoux search", "version": version}
    (tmp_path / "search").write_text(json.dumps(header) + "\n")
    *others, last = resumed(tmp_path, id, [models.domain_walls(3)])
    assert "type VertexModel only by how they print" in last
    assert ["records no statement" in text for text in others] == [True] * (2 - version)


@pytest.mark.parametrize("value", ["AA(2).sqrt()", "compose(abs, abs)"])
def test_a_statement_that_reads_such_a_value_gets_a_warning(tmp_path, value):
    statement = statement_of(f"x = {value}\nstatement = lambda k: x is not None")
    (warning,) = resumed(tmp_path, statement, [1])
    assert "may have changed" in warning


ODD_ANSWERS = [(False, "why"), [False], "no", {False}, (x for x in [False]), 0.5, ZZ.is_field]


@pytest.mark.parametrize("answer", ODD_ANSWERS, ids=lambda x: type(x).__name__)
def test_an_answer_that_is_no_truth_value_gets_a_warning_in_every_run(tmp_path, answer):
    search = partial(find_counterexamples, checkpoint=tmp_path / "search", label="odd")
    for statement in (lambda k: answer, never):
        with pytest.warns(LascouxWarning, match="no truth value: it is taken as [Tt]rue") as caught:
            assert search(statement, [1, 2]) == []
        assert len(caught) == 1


def test_cases_that_are_used_up_get_a_warning():
    cases = iter([0])
    assert find_counterexamples(bool, cases) == [0]
    with pytest.warns(LascouxWarning, match="nothing is checked"):
        assert find_counterexamples(bool, cases) == []
