"""Names for the values that pass through the kernel without its knowing their classes."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

#: A Python integer, or an element of a commutative ring. The kernel only does arithmetic with it.
Coefficient = Any
#: A function that tells how many terms a coefficient counts as, for the budget.
SizeInTerms = Callable[[Coefficient], int]
#: One of the Cython modules. It is ``None`` if the kernel has not been compiled.
CompiledModule = Any
#: A progress bar of the library tqdm, which an offline install may lack.
Bar = Any
