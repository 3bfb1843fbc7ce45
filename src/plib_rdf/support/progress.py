"""Reports the progress of long work. Nothing is shown unless the command line sets a listener."""

from collections.abc import Callable
from contextvars import ContextVar

listener: ContextVar[Callable[[str, int, int | None], None] | None] = ContextVar("listener", default=None)


def step(doing: str, done: int = 0, total: int | None = None) -> None:
    if report := listener.get():
        report(doing, done, total)
