"""
Start the Sage that is installed.

Sage's modules import one another in cycles, which resolve only from its own entry points. A plain
Python script has not gone through one, so this module is imported before any other.
"""

from __future__ import annotations

from importlib import import_module
from importlib.util import find_spec

if find_spec("sage") is None:
    raise ImportError(
        "sage_lascoux needs SageMath: run it with Sage's Python, or install it with "
        "its [passagemath] extra"
    )

if find_spec("sage.all") is not None:
    import_module("sage.all")
else:
    for _distribution in ("combinat", "modules", "graphs", "singular"):
        import_module(f"sage.all__sagemath_{_distribution}")
