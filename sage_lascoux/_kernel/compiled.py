"""
The Cython modules of the kernel, which other files import from here.

If one of them is missing, then every name below is ``None``, and the exact path does all the work.
"""

from __future__ import annotations

import sys
from importlib import import_module
from pathlib import Path

from . import notices
from .aliases import CompiledModule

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


def _remedy() -> str:
    """Return the likely reason that the kernel is missing, and what to do about it."""
    package = Path(__file__).resolve().parent.parent
    if not (package.parent / "setup.py").exists():
        return "Install the package again with a C compiler at hand"
    cause = f"You have imported the uncompiled checkout in {package.parent}"
    for folder in sys.path:
        other = Path(folder, package.name).resolve()
        if other != package and (other / "__init__.py").exists():
            return f"{cause}, which hides the installed copy in {other}: start in another folder"
    return f"{cause}: use `make shell`, or install it and start in another folder"


try:
    _modules: list[CompiledModule] = [import_module(f"{__package__}.{name}") for name in _NAMES]
except ImportError as error:
    _modules = [None] * len(_NAMES)
    notices.warn(
        f"the compiled kernel of sage_lascoux is missing ({error}): results are the same, but "
        f"slower. {_remedy()}"
    )

(packed, box, graded, elimination, branching_pass, transition, monk, flag_steps, sums, chains) = (
    _modules
)
