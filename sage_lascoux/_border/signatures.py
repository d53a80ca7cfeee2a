"""The arguments of public functions and classes, as Sage's help and error messages show them."""

from __future__ import annotations

import inspect
import sys
from collections.abc import Callable, Sequence
from functools import wraps
from typing import TypeVar, cast

from sage.structure.parent import Parent

from . import internals

Function = TypeVar("Function", bound=Callable[..., object])


def constructor(function: Function) -> Function:
    """
    Let a ``__classcall__`` report wrong arguments under the name of the class that was called.

    Python would name the function itself, which the user has never seen.
    """

    @wraps(function)
    def call(cls: type, /, *arguments: object, **options: object) -> object:
        try:
            return function(cls, *arguments, **options)
        except TypeError:
            signature = inspect.signature(function)
            try:
                signature.bind(cls, *arguments, **options)
            except TypeError as mismatch:
                usage = f"{cls.__name__}({_shown(signature)})"
                raise TypeError(f"{cls.__name__}(): {mismatch}; the call is {usage}") from None
            raise

    return cast(Function, call)


def _shown(signature: inspect.Signature) -> str:
    """Return the parameters after ``cls``, without their annotations."""
    parameters = list(signature.parameters.values())[1:]
    bare = [parameter.replace(annotation=inspect.Parameter.empty) for parameter in parameters]
    return str(inspect.Signature(bare)).removeprefix("(").removesuffix(")")


def declare(public: Sequence[object]) -> None:
    """Declare the signatures of the ``public`` names, and of the methods of all our classes."""
    modules = [module for name, module in sys.modules.items() if name.startswith("sage_lascoux.")]
    classes = [
        x
        for module in modules
        for x in getattr(module, "__dict__", {}).values()
        if isinstance(x, type) and x.__module__ == module.__name__
    ]
    methods = [x for cls in classes for name, x in vars(cls).items() if name[0] != "_"]
    functions = [x for x in (*public, *methods) if inspect.isfunction(x)]
    parents = [x for x in public if isinstance(x, type) and issubclass(x, Parent)]
    internals.declare_signatures(functions, parents)
