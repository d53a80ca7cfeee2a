"""
True signatures in Sage's help.

Its ``?`` reads the arguments of a function from the code object, and so mistakes those that are
keyword-only. For a class it shows the arguments of ``__call__``.
"""

from __future__ import annotations

import inspect
import sys
from collections.abc import Callable, Sequence
from typing import Any

from sage.structure.parent import Parent


def _declare(function: Any, source: Callable[..., Any], skip: int = 0) -> None:
    def argspec() -> inspect.FullArgSpec:
        spec = inspect.getfullargspec(inspect.unwrap(source))
        return spec._replace(args=spec.args[skip:], annotations={})

    function._sage_argspec_ = argspec


class _Call:
    """The ``__call__`` of a parent. Looked up on the class, it has the class's own arguments."""

    def __init__(self, constructor: Callable[..., Any]) -> None:
        def call(parent: Any, *arguments: Any, **options: Any) -> Any:
            return Parent.__call__(parent, *arguments, **options)

        _declare(call, constructor, skip=1)
        self._on_class = call

    def __get__(self, parent: Any, cls: Any = None) -> Any:
        return self._on_class if parent is None else Parent.__call__.__get__(parent)


def declare(public: Sequence[Any]) -> None:
    """Declare the signatures of the ``public`` names, and of the methods of all our classes."""
    modules = [module for name, module in sys.modules.items() if name.startswith("sage_lascoux.")]
    classes = [
        x
        for module in modules
        for x in getattr(module, "__dict__", {}).values()
        if isinstance(x, type) and x.__module__ == module.__name__
    ]
    methods = [x for cls in classes for name, x in vars(cls).items() if name[0] != "_"]
    functions = filter(inspect.isfunction, [*public, *methods])
    for function in functions:
        _declare(function, function)
    parents: list[Any] = [x for x in public if isinstance(x, type) and issubclass(x, Parent)]
    for cls in parents:
        cls.__call__ = _Call(getattr(cls, "__classcall_private__", cls.__init__))
