"""Writes the graph out."""

from plib_rdf.writers.rdf import can_append, format_of, serialize_graph, serialize_more

__all__ = ["can_append", "format_of", "serialize_graph", "serialize_more"]
