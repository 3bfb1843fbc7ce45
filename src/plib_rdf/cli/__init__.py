"""The `plib-rdf` command. It only parses arguments and prints; the Python API does the work."""

from plib_rdf.cli.entry import main

__all__ = ["main"]
