"""Writes the graph as RDF."""

from plib_rdf.writers.rdf import FORMATS, can_append, check_extension, serialize_graph, serialize_more

__all__ = ["FORMATS", "can_append", "check_extension", "serialize_graph", "serialize_more"]
