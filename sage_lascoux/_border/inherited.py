"""
The methods that our classes inherit from Sage's categories, which users take for ours.

Most are right as they are. Some list a set that may be huge, and some fail with an error about
Sage's insides. A *guard* stands in front of such a method. It refuses what is too large, passes the
call on, and turns an obscure failure into a plain refusal. ``tests/inherited.py`` lists every
inherited method with its check.
"""

from __future__ import annotations

from collections.abc import Callable
from types import MethodType
from typing import Any, NoReturn, TypeVar

from . import arguments
from .aliases import UserInput

Class = TypeVar("Class", bound=type)

#: A function of an object and the arguments of a call, which raises an exception to refuse it.
Check = Callable[..., None]


def not_offered(name: str, owner: object, advice: str = "") -> NotImplementedError:
    """Return the error for a method that an object does not have."""
    message = f"{name}() is not offered for {arguments.brief(owner)}"
    return NotImplementedError(f"{message}: {advice}" if advice else message)


class Guard:
    r"""
    Stands for a method of Sage, in a class that inherits it.

    EXAMPLES::

        sage: from sage_lascoux import PipeDreams
        sage: PipeDreams([2, 1]).objgens()
        Traceback (most recent call last):
        ...
        NotImplementedError: objgens() is not offered for Pipe dreams of [2, 1]
    """

    def __init__(self, owner: type, name: str, check: Check | None, advice: str) -> None:
        self._owner = owner
        self._name = name
        self._check = check
        self._advice = advice

    def __get__(self, instance: Any, cls: type | None = None) -> Guard | MethodType:
        if instance is None:
            return self
        # A Sage that lacks the method raises AttributeError here, as it would without the guard.
        inherited = getattr(super(self._owner, instance), self._name)

        def method(_: object, *given: UserInput, **options: UserInput) -> object:
            if self._check is not None:
                self._check(instance, *given, **options)
            if inherited is NotImplemented:
                raise not_offered(self._name, instance, self._advice)
            try:
                return inherited(*given, **options)
            except (AttributeError, AssertionError, NotImplementedError) as error:
                if isinstance(error, NotImplementedError) and error.args:
                    raise
                raise not_offered(self._name, instance, self._advice) from error

        method.__name__ = method.__qualname__ = self._name
        method.__doc__ = getattr(inherited, "f", inherited).__doc__
        return MethodType(method, instance)

    def __set__(self, instance: object, value: object) -> NoReturn:
        # A cached method would store itself on the object, and so hide its guard.
        raise AttributeError(f"{self._name} is a method")


def guarded(names: str, check: Check | None = None, advice: str = "") -> Callable[[Class], Class]:
    """Return a decorator that puts a guard on each of these methods of a class."""

    def decorate(cls: Class) -> Class:
        for name in names.split():
            setattr(cls, name, Guard(cls, name, check, advice))
        return cls

    return decorate


def refused(name: str, advice: str) -> Callable[[Class], Class]:
    """Return a decorator for a class, whose method of this name would be wrong or misleading."""

    def check(instance: object, *given: object, **options: object) -> NoReturn:
        raise not_offered(name, instance, advice)

    return guarded(name, check)


#: Every parent has these methods, although most have no generators.
OF_GENERATORS = "gens_dict gens_dict_recursive inject_variables objgen objgens"
