"""
The Cython modules of the kernel, which other files import from here.

If one of them is missing, then every name below is ``None``, and the exact path does all the work.
"""

from __future__ import annotations

import warnings
from importlib import import_module

from .roles import CompiledModule

_NAMES = (
    "arithmetic.packed",
    "arithmetic.box",
    "arithmetic.graded",
    "lascoux.elimination",
    "lascoux.branching_pass",
    "grothendieck.transition",
    "grothendieck.monk",
    "grothendieck.flag_steps",
    "lattice.sums",
    "lattice.chains",
)

try:
    _modules: list[CompiledModule] = [import_module(f"{__package__}.{name}") for name in _NAMES]
except ImportError as error:
    _modules = [None] * len(_NAMES)
    warnings.warn(
        f"the compiled kernel of sage_lascoux is missing ({error}): results are the same, but "
        "slower; install the package again with a C compiler at hand",
        RuntimeWarning,
        stacklevel=2,
    )

(packed, box, graded, elimination, branching_pass, transition, monk, flag_steps, sums, chains) = (
    _modules
)
