"""The walk through every method that our parents and elements inherit: see ``inherited.py``."""

import warnings

import inherited
import processes
import pytest
from sage.version import version


@pytest.mark.slow
@pytest.mark.parametrize(
    "subjects", ["small_rings", "small_families", "huge_rings", "huge_families"]
)
def test_each_inherited_method_is_right_or_refuses(subjects):
    result = processes.run(f"""
        import inherited, processes
        processes.cap_memory(6)
        inherited.walk(inherited.{subjects})
    """)
    faults = result.stdout.splitlines()
    if version != inherited.VERSION:
        # Another Sage has other methods, and may refuse in other places or words.
        others = [line for line in faults if " is wrong" not in line and " runs away" not in line]
        if others:
            warnings.warn(
                "\n".join([f"The methods of Sage {version} differ:", *others]), stacklevel=1
            )
        faults = [line for line in faults if line not in others]
    assert faults == []
