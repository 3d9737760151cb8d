"""The standard `dataclass`, except that `__init__` is compiled when it is first used.

Compiling it for hundreds of classes is half of a package's import time, and a program
calls few of them. Type checkers are shown the standard decorator, since the result is the same.
"""

import dataclasses
from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING, Any

__all__ = ["dataclass", "initializer"]


@cache
def initializer(cls: Any) -> Callable[..., None]:
    """Take it from a twin with the same fields, which `dataclasses` makes in its usual way."""
    from copy import copy

    fields = [(each.name, each.type, copy(each)) for each in dataclasses.fields(cls)]
    namespace = {"__module__": cls.__module__, "__doc__": cls.__name__}
    if hasattr(cls, "__post_init__"):
        namespace["__post_init__"] = cls.__post_init__
    twin = dataclasses.make_dataclass(
        cls.__name__, fields, namespace=namespace, eq=False, repr=False
    )
    function: Callable[..., None] = vars(twin)["__init__"]
    return function


class _OnFirstUse:
    def __init__(self, cls: Any) -> None:
        self.cls = cls

    def __get__(self, instance: object, owner: type | None = None) -> Any:
        self.cls.__init__ = function = initializer(self.cls)
        return function.__get__(instance, owner)


def _deferring(**options: bool) -> Callable[[type], type]:
    def decorate(plain: type) -> type:
        if options.get("frozen") or "init" in options or "__init__" in vars(plain):
            return dataclasses.dataclass(**options)(plain)
        cls: Any = dataclasses.dataclass(init=False, **options)(plain)
        cls.__init__ = _OnFirstUse(cls)
        cls.__dataclass_params__.init = True
        made: type = cls
        return made

    return decorate


if TYPE_CHECKING:
    from dataclasses import dataclass
else:
    dataclass = _deferring
