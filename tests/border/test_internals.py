"""The uses of Sage's internals hold on the hosts that we test, and the public ways work too."""

import importlib
import os
import subprocess
import sys

import processes
import pytest
from sage.all import GF, ZZ

from sage_lascoux._border import internals, sage_classes

CHECKS = [
    internals.classes_can_be_taught,
    internals.permutations_can_be_assembled,
    lambda: internals.ring_can_be_fed(ZZ["x, y"]) and internals.ring_can_be_fed(GF(3)["x, y"]),
    internals.terms_can_wait,
    internals.cached_parts_can_be_found,
    internals.signatures_can_be_declared,
]
IS_PUBLIC_ONLY = bool(os.environ.get("SAGE_LASCOUX_PUBLIC_ONLY"))


@pytest.mark.parametrize("check", CHECKS)
def test_each_assumption_holds_unless_it_is_switched_off(check):
    assert check() is not IS_PUBLIC_ONLY


def test_a_check_that_raises_fails():
    assert internals._assumption(lambda: 1 // 0)() is False


@pytest.mark.slow
@pytest.mark.skipif(IS_PUBLIC_ONLY, reason="this is that run")
def test_with_every_fallback_forced():
    names = [
        "border/test_border",
        "border/test_internals",
        "border/test_storage",
        "border/test_typing",
        "bases/test_bases",
        "bases/test_inexact",
        "bases/test_packed_elements",
        "bases/test_scalars",
        "search/test_search",
        "test_grothendieck",
        "test_stable",
    ]
    files = [f"tests/{name}.py" for name in names]
    result = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "-x", "-p", "no:cacheprovider", *files],
        env={**processes.environment(), "SAGE_LASCOUX_PUBLIC_ONLY": "1"},
        cwd=processes.ROOT,
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stdout[-5000:]


def test_each_class_that_we_do_not_import_is_where_we_look_for_it():
    stand_ins = [x for x in vars(sage_classes).values() if isinstance(x, sage_classes._StandIn)]
    assert len(stand_ins) > 10
    for x in stand_ins:
        # An older Sage has no key polynomials, and not every host has Boolean polynomials.
        if "key_polynomial" not in x.module and "pbori" not in x.module:
            assert isinstance(getattr(importlib.import_module(x.module), x.name), type), x.name
