"""
The *host*, which is the Sage that is installed: start it, and find the user's names in it.

Sage's modules import one another in cycles, which resolve only from its own entry points. A plain
Python script has not gone through one, so ``start`` is called before any other module is imported.
"""

from __future__ import annotations

import sys
from importlib import import_module
from importlib.util import find_spec
from types import FrameType

#: The least versions that work, as in ``pyproject.toml``. An offline install does not check them.
_LEAST_PYTHON = "3.9"
_LEAST_NUMPY = "1.21"

#: Sage's launchers run a user's script inside one of these modules, in place of ``__main__``.
SCRIPT_MODULES = "sage.all", "sage.all_cmdline"


def _require(name: str, version: str, least: str) -> None:
    """Refuse a version whose first two numbers are less than those of ``least``."""
    numbers = [int(number) for number in version.split(".")[:2]]
    if numbers < [int(number) for number in least.split(".")]:
        raise ImportError(
            f"sage_lascoux needs {name} {least} or later, but this is {name} {version}: "
            "use a newer SageMath"
        )


def user_names() -> dict[str, object]:
    """Return the global names of the prompt or the script from which the package was called."""
    from sage.misc.misc import get_main_globals

    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__name__") != "__main__":
        if frame.f_globals.get("__name__") in SCRIPT_MODULES:
            return frame.f_globals
        frame = frame.f_back
    return get_main_globals()


def start() -> None:
    """Check the versions, and import Sage through one of its entry points."""
    _require("Python", sys.version.split()[0], _LEAST_PYTHON)
    if find_spec("sage") is None:
        raise ImportError(
            "sage_lascoux needs SageMath: run it with Sage's Python, or install it with "
            "its [passagemath] extra"
        )
    _require("NumPy", import_module("numpy").__version__, _LEAST_NUMPY)
    if find_spec("sage.all") is not None:
        import_module("sage.all")
    else:
        for distribution in ("combinat", "modules", "graphs", "singular"):
            import_module(f"sage.all__sagemath_{distribution}")
