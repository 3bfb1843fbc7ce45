"""Writes the graph out."""

from plib_rdf.writers.rdf import format_of, serialize_graph

__all__ = ["format_of", "serialize_graph"]
