"""Measures plib-rdf beside its peers. `make bench` runs it."""
