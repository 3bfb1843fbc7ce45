"""Identifiers, records, units and languages. Nothing here reads a file or knows RDF."""
