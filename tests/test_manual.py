"""The manual's table of the paper: its calls run, and its tests exist."""

import re

import processes
import pytest
import sage.all
from sage.repl.preparse import preparse

PAGE = (processes.ROOT / "doc" / "paper.rst").read_text(encoding="utf-8")
ROWS = re.findall(r"\| ``(.*)``\n +\| ``(.*)::(.*)``", PAGE)


@pytest.fixture(scope="module")
def names():
    result = dict(vars(sage.all))
    for line in re.findall(r"sage: (.*)", PAGE):
        exec(preparse(line), result)
    return result


def test_no_row_is_missed():
    assert len(ROWS) == PAGE.count("* - **") == 30


@pytest.mark.parametrize(("call", "file", "test"), ROWS)
def test_a_row(names, call, file, test):
    result = eval(preparse(call), names)
    assert result is not False
    assert str(result) not in ("None", "[]")
    assert f"def {test}(" in (processes.ROOT / "tests" / file).read_text(encoding="utf-8")
