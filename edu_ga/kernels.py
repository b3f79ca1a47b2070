"""Inner loops that run compiled in a search and as plain Python in a replay.

Both forms come from one function, so a replay traces the very code that made the recording, and never
waits for numba to load or compile.
"""

import sys
from collections.abc import Callable
from functools import cached_property
from types import FunctionType
from typing import Any, Generic, ParamSpec, TypeVar, cast

P = ParamSpec("P")
R = TypeVar("R")


class Kernel(Generic[P, R]):
    """Call it to run it compiled. A kernel may call the other kernels that its module can see."""

    def __init__(self, function: Callable[P, R]) -> None:
        self._function = cast(FunctionType, function)
        self._warm = False
        self.__doc__ = function.__doc__

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R:
        result: R = self.compiled(*args, **kwargs)
        self._warm = True
        return result

    @cached_property
    def compiled(self) -> Any:
        import numba

        _announce_compiling()
        return numba.njit(cache=True, nogil=True)(self._linked("compiled"))

    @cached_property
    def plain(self) -> Callable[P, R]:
        """The uncompiled function."""
        return self._linked("plain")

    @property
    def at_once(self) -> Callable[P, R]:
        """For replays: compiled if a search in this process has compiled it, otherwise plain."""
        return self if self._warm else self.plain

    def _linked(self, form: str) -> FunctionType:
        """A copy of the function in which each kernel that it calls has the same form."""
        source = self._function
        names = dict(source.__globals__)
        for name in source.__code__.co_names:
            if isinstance(names.get(name), Kernel):
                names[name] = getattr(names[name], form)
        return FunctionType(source.__code__, names, source.__name__, source.__defaults__)


def kernel(function: Callable[P, R]) -> Kernel[P, R]:
    """Decorate an inner loop written in the part of Python that numba compiles."""
    return Kernel(function)


_listening = False


def _announce_compiling() -> None:
    """Tell the user, once, when numba really compiles rather than reading its cache."""
    global _listening
    if _listening:
        return
    _listening = True
    from numba.core import event

    class Announcer(event.Listener):  # type: ignore[misc]
        told = False

        def on_start(self, _: object) -> None:
            if not self.told:
                self.told = True
                print("Compiling the inner loops; this happens once after installing ...", file=sys.stderr)

        def on_end(self, _: object) -> None:
            """Nothing more to say."""

    event.register("numba:compile", Announcer())
