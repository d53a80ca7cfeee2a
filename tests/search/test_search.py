import itertools
import json
import multiprocessing
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import nullcontext

import processes
import pytest
from sage.all import ZZ, IntegerVectors

from sage_lascoux import AsymmetricPolynomials, SearchError, find_counterexamples

# These tests resume with other statements, to see which cases are tried again.
pytestmark = pytest.mark.filterwarnings("ignore:.*from a different statement")

L = AsymmetricPolynomials(ZZ).lascoux()
EXECUTORS = {
    "here": nullcontext,
    "threads": lambda: ThreadPoolExecutor(3),
    "processes": lambda: ProcessPoolExecutor(2),
    "number": lambda: nullcontext(ZZ(2)),
}


# Processes of our own take seconds to start.
@pytest.fixture(
    params=["here", "threads", "processes", pytest.param("number", marks=pytest.mark.slow)]
)
def executor(request):
    with EXECUTORS[request.param]() as pool:
        yield pool


def not_sevens(k):
    return k % 7


def never(k):
    raise AssertionError(f"{k} was tried again")


def test_the_product_that_is_not_lascoux_positive(executor):
    pairs = list(itertools.product(IntegerVectors(2, 3), IntegerVectors(3, 3)))
    found = find_counterexamples(lambda p: (L[p[0]] * L[p[1]]).is_positive(), pairs, executor)
    assert [[0, 2, 0], [1, 0, 2]] in [[list(a), list(b)] for a, b in found]
    assert found == [(a, b) for a, b in pairs if not (L[a] * L[b]).is_positive()]


def test_results_are_in_input_order(executor):
    def statement(k):
        time.sleep(0.2 if k == 0 else 0)
        return k % 7

    assert find_counterexamples(statement, range(1000), executor) == list(range(0, 1000, 7))
    assert find_counterexamples(statement, [], executor) == []


def test_cases_are_read_lazily(executor):
    cases = itertools.count(1)
    assert find_counterexamples(lambda k: k % 2000, cases, executor, limit=2) == [2000, 4000]
    assert next(cases) < 5000
    assert find_counterexamples(never, itertools.count(), executor, limit=0) == []


def test_an_exception_names_its_case_and_is_no_pass(executor, tmp_path):
    path = tmp_path / "search"
    with pytest.raises(
        SearchError, match=r"ZeroDivisionError.* at the case 100 \(index 100\)"
    ) as info:
        find_counterexamples(lambda k: 1 / (k - 100) and k % 7, range(300), executor, path)
    assert (info.value.cases, info.value.counterexamples) == ([100], list(range(0, 100, 7)))
    assert isinstance(info.value.__cause__, ZeroDivisionError)
    tried = []
    found = find_counterexamples(lambda k: tried.append(k) or k % 7, range(300), checkpoint=path)
    assert (tried[0], found) == (100, list(range(0, 300, 7)))
    assert find_counterexamples(never, range(300), executor, path) == found


def test_an_error_after_the_limit_is_not_reached(executor):
    assert find_counterexamples(
        lambda k: 1 / (k - 30) and k != 29, range(99), executor, limit=1
    ) == [29]


@pytest.mark.parametrize("statement", [lambda k: None, sys.exit])
def test_no_answer_is_no_pass(executor, statement):
    with pytest.raises(SearchError, match="at the case 0"):
        find_counterexamples(statement, range(3), executor)


def test_a_dead_worker_names_its_case(tmp_path):
    def statement(k):
        return os._exit(1) if k == 333 else k % 7

    with ProcessPoolExecutor(2) as pool, pytest.raises(SearchError, match=r"died.*333") as info:
        find_counterexamples(statement, range(2000), pool, tmp_path / "search")
    assert 333 in info.value.cases
    assert len(info.value.cases) <= 2
    found = find_counterexamples(
        lambda k: k != 333 and k % 7, range(2000), None, tmp_path / "search"
    )
    assert found == sorted([333, *range(0, 2000, 7)])


@pytest.mark.slow
def test_a_dead_process_of_our_own_names_its_case():
    with pytest.raises(SearchError, match=r"died.*333.*status 9") as info:
        find_counterexamples(lambda k: k != 333 or os._exit(9), range(2000), 2)
    assert info.value.cases == [333]


@pytest.mark.slow
def test_our_own_processes_end_with_the_search(tmp_path):
    def statement(k):
        (tmp_path / str(os.getpid())).touch()
        while k > 0 or len(os.listdir(tmp_path)) < 2:
            time.sleep(0.01)
        return False

    assert find_counterexamples(statement, range(9), 2, limit=1) == [0]
    assert [processes.exists(int(name)) for name in os.listdir(tmp_path)] == [False, False]


def test_a_write_cut_short_at_any_byte(tmp_path):
    path = tmp_path / "search"
    tried = []

    def statement(k):
        return tried.append(k) or k % 7

    find_counterexamples(statement, range(6, 9), checkpoint=path)
    whole = path.read_bytes()
    assert json.loads(whole.splitlines()[0]) == {"format": "sage_lascoux search", "version": 3}
    for length in range(len(whole) + 1):
        path.write_bytes(whole[:length])
        tried.clear()
        assert find_counterexamples(statement, range(6, 9), checkpoint=path) == [7]
        assert len(tried) == 3 - max(whole[:length].count(b"\n") - 1, 0)
        assert path.read_bytes() == whole


def test_gaps_in_a_checkpoint_and_limits(tmp_path):
    path = tmp_path / "search"
    find_counterexamples(not_sevens, range(30), checkpoint=path)
    lines = path.read_text().splitlines(keepends=True)
    path.write_text("".join(lines[:8] + lines[9:]))
    assert find_counterexamples(never, range(30), checkpoint=path, limit=1) == [0]
    assert find_counterexamples(not_sevens, range(30), checkpoint=path, limit=2) == [0, 7]
    assert find_counterexamples(not_sevens, range(40), checkpoint=path) == list(range(0, 40, 7))


@pytest.mark.parametrize(
    "cases", [range(1, 21), range(19), [*range(19), 99], [str(k) for k in range(20)]]
)
def test_different_cases_are_refused(tmp_path, cases):
    path = tmp_path / "search"
    find_counterexamples(not_sevens, range(20), checkpoint=path)
    before = path.read_bytes()
    with pytest.raises(ValueError, match="is of different cases"):
        find_counterexamples(never, cases, checkpoint=path)
    assert path.read_bytes() == before
    assert find_counterexamples(never, map(ZZ, range(20)), checkpoint=str(path)) == [0, 7, 14]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda text: "my notes", "not a checkpoint"),
        (lambda text: "cos\nsystem\n(S'false'\ntR.", "not a checkpoint"),
        (lambda text: text.replace('"version": 3', '"version": 4'), "format version 4"),
        (lambda text: text.replace('"false": [0]', '"false": []'), "line 2 .* is damaged"),
        (lambda text: text + text.splitlines()[1] + "\n", "case 0 twice"),
    ],
)
def test_other_files_are_refused_and_kept(tmp_path, change, message):
    path = tmp_path / "search"
    find_counterexamples(not_sevens, range(3), checkpoint=path)
    text = change(path.read_text())
    path.write_text(text)
    with pytest.raises(ValueError, match=message):
        find_counterexamples(never, range(3), checkpoint=path)
    assert path.read_text() == text


@pytest.mark.slow
@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGINT])
@pytest.mark.parametrize("pool", ["None", "ProcessPoolExecutor(2)", "2"])
def test_kill_and_resume(tmp_path, number, pool):
    path = tmp_path / "search"
    code = f"""
        import time
        from concurrent.futures import ProcessPoolExecutor
        from sage_lascoux import find_counterexamples
        slow = lambda k: time.sleep(0.02) or k % 7
        find_counterexamples(slow, range(5000), {pool}, {str(path)!r})
    """
    with subprocess.Popen(
        processes.command(code),
        env=processes.environment(),
        start_new_session=True,
        stderr=subprocess.DEVNULL,
    ) as search:
        try:
            deadline = time.monotonic() + 120
            while not path.exists() or path.read_bytes().count(b"\n") < 20:
                assert search.poll() is None and time.monotonic() < deadline
                time.sleep(0.05)
            with pytest.raises(ValueError, match="in use by another search"):
                find_counterexamples(never, range(5000), checkpoint=path)
            os.killpg(search.pid, number)
            assert search.wait(60) != 0
        finally:
            if search.poll() is None:
                os.killpg(search.pid, signal.SIGKILL)
    records = [json.loads(line) for line in path.read_text().split("\n")[1:-1]]
    recorded = {k for record in records for k in range(record["start"], record["stop"])}
    tried = []
    found = find_counterexamples(lambda k: tried.append(k) or k % 7, range(5000), checkpoint=path)
    assert found == list(range(0, 5000, 7))
    assert len(recorded) >= 19
    assert set(tried) == set(range(5000)) - recorded


def test_the_progress_bar(capsys):
    find_counterexamples(not_sevens, range(20))
    assert capsys.readouterr().err == ""
    find_counterexamples(not_sevens, range(20), progress=True)
    assert "20/20" in capsys.readouterr().err


SESSION = """
from sage_lascoux import *
import multiprocessing
from concurrent.futures import ProcessPoolExecutor
from distributed import Client, LocalCluster
L = AsymmetricPolynomials(ZZ).lascoux()
product = cached_function(lambda a, b: L[a] * L[b])
uses_pari_and_a_lazy_import = lambda: is_prime(2^89 - 1) and GelfandTsetlinPatterns(1, 1)
def positive(p): return uses_pari_and_a_lazy_import() and product(*map(tuple, p)).is_positive()

cases = [([0, 2, 0], v) for v in IntegerVectors(3, 3)]
pool = ProcessPoolExecutor(int(2), multiprocessing.get_context("spawn"))
print("pool", find_counterexamples(positive, cases, pool))
pool.shutdown()
local = {"threads_per_worker": int(1), "host": "127.0.0.1", "dashboard_address": None}
cluster = LocalCluster(n_workers=int(2), **local)
client = Client(cluster)
print("dask", find_counterexamples(positive, cases, client.get_executor()))
client.close(); cluster.close()
"""


@pytest.mark.slow
def test_a_statement_typed_at_the_prompt(tmp_path):
    result = subprocess.run(
        [*processes.launcher(), "-q", "--simple-prompt"],
        input=SESSION,
        env={**processes.environment(), "DOT_SAGE": str(tmp_path)},
        cwd=tmp_path,
        capture_output=True,
        text=True,
        timeout=300,
    )
    for name in ("pool", "dask"):
        assert f"{name} [([0, 2, 0], [1, 0, 2])]" in result.stdout, result.stdout + result.stderr


SCRIPT = """
import multiprocessing
from concurrent.futures import ProcessPoolExecutor
import sage.all
from sage.all import *
from sage_lascoux import *

@cached_function(key=tuple)
def total(parts):
    return parts[0] + total(parts[1:]) if parts else 0

class Test:
    @cached_method(key=lambda self, parts: tuple(parts))
    def holds(self, parts):
        return total(parts) % modulus

a = GF(3**20, "a").gen()
def statement(case):
    return sage.all.ZZ(1) and case[1] == a and Test().holds([case[0], 1])

cases = [(k, a) for k in range(7)]
for method in ("fork", "spawn"):
    with ProcessPoolExecutor(2, multiprocessing.get_context(method)) as pool:
        for modulus in (3, 4):
            print([k for k, _ in find_counterexamples(statement, cases, pool)])
"""


@pytest.mark.slow
@pytest.mark.parametrize("host", ["__main__", "sage.all"])
def test_a_script_with_pari_caches_and_a_changing_global(host):
    """Sage's launcher runs a script inside the module ``sage.all``."""
    code = f"import sys, sage.all; exec({SCRIPT!r}, vars(sys.modules[{host!r}]))"
    assert processes.run(code).stdout == "[2, 5]\n[3]\n" * 2


@pytest.mark.slow
def test_a_dead_dask_worker_names_its_case():
    result = processes.run("""
        import os
        from distributed import Client, LocalCluster
        from sage_lascoux import SearchError, find_counterexamples
        local = {"threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
        with LocalCluster(n_workers=1, **local) as cluster, Client(cluster) as client:
            statement = lambda k: k != 5 or os._exit(1)
            try:
                find_counterexamples(statement, range(9), client.get_executor())
            except SearchError as error:
                print(error.cases)
    """)
    assert result.stdout.strip() == "[5]"


def test_bad_input(tmp_path):
    failures = {
        "statement must be a function": lambda: find_counterexamples(3, []),
        "cases must be iterable": lambda: find_counterexamples(bool, 3),
        "concurrent.futures executor": lambda: find_counterexamples(bool, [], multiprocessing),
        "processes must be at least 1": lambda: find_counterexamples(bool, [], 0),
        "processes must be an integer": lambda: find_counterexamples(bool, [], True),
        "processes are too many": lambda: find_counterexamples(bool, [], 10**6),
        "limit must be nonnegative": lambda: find_counterexamples(bool, [], limit=-1),
        "name of a file": lambda: find_counterexamples(bool, [], checkpoint=3),
        "cannot open the checkpoint": lambda: find_counterexamples(bool, [], checkpoint=tmp_path),
    }
    for message, call in failures.items():
        with pytest.raises((TypeError, ValueError), match=message):
            call()
