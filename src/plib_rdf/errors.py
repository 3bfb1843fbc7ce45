"""The errors that a caller can act on. The command line turns each into one message and status 2."""

from collections.abc import Sequence
from contextvars import ContextVar

IS_COMMAND_LINE = ContextVar("is_command_line", default=False)


class PlibError(Exception):
    """The input or the call is unusable."""


class InputError(PlibError):
    """A file cannot be read. `file`, `line` and `column` say where, and `cause` says why."""

    def __init__(self, file: str, cause: str, line: int | None = None, column: int | None = None) -> None:
        super().__init__(file, cause, line, column)
        self.file, self.cause, self.line, self.column = file, cause, line, column

    def __str__(self) -> str:
        return f"{place(self.file, self.line, self.column)}: {self.cause}"


class NoDictionaryError(InputError):
    """A file is sound as far as we can tell, but holds no dictionary. In a folder it is passed over."""


class IdentifierError(PlibError):
    """An ID names no loaded concept, or several. `candidates` lists the nearest or the rivals."""

    def __init__(self, message: str, candidates: Sequence[str] = ()) -> None:
        super().__init__("\n  ".join([message, *candidates]))
        self.candidates = tuple(candidates)


class AmbiguousIdentifierError(IdentifierError):
    """An ID names several loaded concepts."""


class OutputError(PlibError):
    """A result cannot be written. Whatever was at the path is unchanged."""


class StoreError(PlibError):
    """A triplestore cannot be reached, read or changed. What it held before is still there."""


def option(name: str, value: str = "") -> str:
    """A flag on the command line, and an argument in Python: `--name parts` or `name='parts'`."""
    if IS_COMMAND_LINE.get():
        return f"--{name.rstrip('_').replace('_', '-')} {value}".rstrip()
    return f"{name}={value!r}" if value else f"`{name}`"


def place(file: str, line: int | None = None, column: int | None = None) -> str:
    """`file:line:column`, as editors and terminals link it."""
    return ":".join(str(part) for part in (file, line, column) if part is not None)
