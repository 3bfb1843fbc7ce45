"""Starts the command line, and turns an error into one message and status 2."""

import atexit
import errno
import gc
import io
import os
import re
import signal
import sys
from contextlib import suppress

from plib_rdf.cli.commands import app
from plib_rdf.errors import IS_COMMAND_LINE, PlibError

_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def _terminate(number: int, _: object) -> None:
    """Unwind as Ctrl-C does, so that drafts and temporary files are removed."""
    raise SystemExit(128 + number)


def main() -> None:
    # As it ends, Python would spend seconds on looking for cycles among millions of objects.
    atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Turtle and JSON are UTF-8, whatever code page a pipe has on Windows.
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    earlier_handler = signal.signal(signal.SIGTERM, _terminate)
    earlier_mode = IS_COMMAND_LINE.set(True)
    try:
        _run()
    except Exception as error:
        if (cause := _cause_of(error)) is None:
            raise
        from plib_rdf.cli.terminal import notice

        with suppress(OSError):
            notice(f"error: {cause}")
        sys.exit(2)
    finally:
        signal.signal(signal.SIGTERM, earlier_handler)
        IS_COMMAND_LINE.reset(earlier_mode)


def _run() -> None:
    try:
        app(prog_name="plib-rdf")
    finally:
        try:
            sys.stdout.flush()
        except OSError as error:
            # Python would try again as it ends, and print a traceback.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            if error.errno != errno.EPIPE:
                raise PlibError(f"standard output cannot be written: {error.strerror}") from error


def _cause_of(error: Exception) -> str | None:
    """None if the error is a fault of plib-rdf, whose traceback is worth showing."""
    if isinstance(error, PlibError):
        return str(error)
    if isinstance(error, MemoryError):
        return "there is not enough memory for this input"
    is_full = isinstance(error, OSError) and (
        error.errno in _NO_ROOM or re.search("No space left|File too large|No usable temporary", str(error))
    )
    if is_full or getattr(error, "sqlite_errorname", "").startswith(("SQLITE_FULL", "SQLITE_IOERR")):
        return (
            f"there is no room for standard output or for temporary files: {error}. "
            "TMPDIR names another folder for the latter"
        )
    return None
