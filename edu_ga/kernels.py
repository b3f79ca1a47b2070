"""Inner loops that run compiled in a search and as plain Python in a replay.

Both forms come from one function, so a replay traces the very code that made the recording, and never
waits for numba to load or compile.
"""

import pickle
import sys
import weakref
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import cache, cached_property
from types import CodeType, FunctionType
from typing import Any, Generic, ParamSpec, TypeVar, cast

P = ParamSpec("P")
R = TypeVar("R")

_untrusted: weakref.WeakValueDictionary[int, Any] = weakref.WeakValueDictionary()
_is_uncompiled = ContextVar("uncompiled", default=False)


class Kernel(Generic[P, R]):
    """Call it to run it compiled. A kernel may call the other kernels that its module can see."""

    def __init__(self, function: Callable[P, R]) -> None:
        self._function = cast(FunctionType, function)
        self._warm = False
        self.__doc__ = function.__doc__

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R:
        if _is_uncompiled.get():
            return self.plain(*args, **kwargs)
        try:
            result: R = self.compiled(*args, **kwargs)
        except (OSError, EOFError, pickle.UnpicklingError):  # numba's cache: a full disk, or a damaged file
            self.compiled = self._uncached
            result = self.compiled(*args, **kwargs)
        self._warm = True
        return result

    def __reduce__(self) -> str:
        """Sent to another process by name, as a function is."""
        return self._function.__qualname__

    @cached_property
    def compiled(self) -> Any:
        """numba keeps the machine code beside the source or, if that is read-only, in the user's cache folder."""
        import numba

        _announce_compiling()
        function = self._linked("compiled")
        # numba names the cache file after this, and itself notices only changes to the kernel's own file.
        function.__qualname__ = f"{function.__name__}_{self._fingerprint:08x}"
        try:
            return numba.njit(cache=True, nogil=True)(function)
        except RuntimeError:  # No folder is writable.
            return self._uncached

    @cached_property
    def _uncached(self) -> Any:
        import numba

        return numba.njit(nogil=True)(self._linked("_uncached"))

    @cached_property
    def plain(self) -> Callable[P, R]:
        """The uncompiled function."""
        return self._linked("plain")

    @property
    def at_once(self) -> Callable[P, R]:
        """For replays: compiled if a search in this process has compiled it, otherwise plain."""
        return self if self._warm and not _untrusted else self.plain

    @cached_property
    def _fingerprint(self) -> int:
        """Changes with whatever is compiled into this kernel: its code, its constants and the kernels it calls."""
        parts: list[Any] = [self._function.__defaults__]
        for code in _blocks(self._function.__code__):
            parts += [code.co_code, code.co_names, [item for item in code.co_consts if _is_constant(item)]]
        for value in self._globals().values():
            if isinstance(value, Kernel):
                parts.append(value._fingerprint)
            elif _is_constant(value):
                parts.append(value.tolist() if hasattr(value, "tolist") else value)
        return zlib.crc32(repr(parts).encode())

    def _globals(self) -> dict[str, Any]:
        """What the function takes from its module."""
        scope = self._function.__globals__
        names = (name for code in _blocks(self._function.__code__) for name in code.co_names)
        return {name: scope[name] for name in names if name in scope and scope[name] is not self}

    def _linked(self, form: str) -> FunctionType:
        """A copy of the function in which each kernel that it calls has the same form."""
        source = self._function
        called = {
            name: getattr(value, form) for name, value in self._globals().items() if isinstance(value, Kernel)
        }
        return FunctionType(source.__code__, source.__globals__ | called, source.__name__, source.__defaults__)


def kernel(function: Callable[P, R]) -> Kernel[P, R]:
    """Decorate an inner loop written in the part of Python that numba compiles."""
    made = Kernel(function)
    made.__module__ = function.__module__
    return made


@contextmanager
def uncompiled() -> Iterator[None]:
    """Run kernels as plain Python within. For a very small run, that is quicker than loading the compiler."""
    token = _is_uncompiled.set(True)
    try:
        yield
    finally:
        _is_uncompiled.reset(token)


def mark_untrusted(recording: object) -> None:
    """Keep replays in plain Python while this is open. Compiled code checks no index, and a file can hold any."""
    _untrusted[id(recording)] = recording


def _blocks(code: CodeType) -> Iterator[CodeType]:
    """A function's code, and that of the comprehensions and functions within it."""
    yield code
    for item in code.co_consts:
        if isinstance(item, CodeType):
            yield from _blocks(item)


def _is_constant(value: object) -> bool:
    return isinstance(value, int | float | str | tuple) or type(value).__name__ == "ndarray"


@cache
def _announce_compiling() -> None:
    """Tell the user, once, when numba really compiles rather than reading its cache."""
    from numba.core import event

    class Announcer(event.Listener):  # type: ignore[misc]
        told = False

        def on_start(self, _: object) -> None:
            if not self.told:
                self.told = True
                with suppress(OSError):
                    print("Compiling the inner loops; this happens once after installing ...", file=sys.stderr)

        def on_end(self, _: object) -> None:
            """Nothing more to say."""

    event.register("numba:compile", Announcer())
