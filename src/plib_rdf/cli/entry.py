"""Starts the command line, and turns an error into one message and status 2."""

import io
import sys

from plib_rdf.cli.commands import app
from plib_rdf.errors import PlibError


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Turtle and JSON are UTF-8, whatever code page a pipe has on Windows.
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        app(prog_name="plib-rdf")
    except (PlibError, MemoryError) as error:
        from plib_rdf.cli.terminal import notice

        notice(
            f"error: {error if isinstance(error, PlibError) else 'there is not enough memory for this input'}"
        )
        sys.exit(2)
