"""A progress bar on standard error, and Ctrl-C as a request to stop."""

import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from edu_ga.lessons.runner import RunListener
from edu_ga.scene.fonts import printable

PATIENCE = 0.5  # seconds before a bar is worth showing


@contextmanager
def progress_bar(doing: str = "Running", stoppable: bool = True) -> Iterator[RunListener]:
    """If `stoppable`, a first Ctrl-C ends the run after its current step, and a second one aborts."""
    began, stop = time.monotonic(), threading.Event()
    bars: list[Any] = []

    def on_interrupt(*_: object) -> None:
        if stop.is_set():
            raise KeyboardInterrupt
        stop.set()

    def progress(done: int, total: int) -> bool:
        if not bars and time.monotonic() - began > PATIENCE and sys.stderr.isatty():
            from rich.console import Console
            from rich.progress import Progress

            bars.append(stack.enter_context(Progress(console=Console(stderr=True), transient=True)))
            bars[0].add_task(doing, total=total)
        if bars:
            bars[0].update(bars[0].task_ids[0], completed=done, total=total)
        return not stop.is_set()

    with ExitStack() as stack:
        if stoppable and threading.current_thread() is threading.main_thread():
            stack.callback(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, on_interrupt))
        yield RunListener(progress, lambda text: print(printable(text), file=sys.stderr), stop.is_set)
