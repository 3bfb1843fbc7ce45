"""Room on disk for what spans the pieces of a catalogue."""

import sqlite3


def scratch_database() -> sqlite3.Connection:
    """An empty database in a temporary file, which SQLite removes even if the process is killed."""
    return sqlite3.connect("", check_same_thread=False)
