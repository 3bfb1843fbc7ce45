"""Readers. Each knows one file format and no RDF, and yields records."""
