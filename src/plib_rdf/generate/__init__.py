"""Writes the files that repeat the schema. `make generate` runs it, and a test fails on any drift."""

from plib_rdf.generate.ontology import ontology_files
from plib_rdf.generate.structure import structure_shapes


def generated_files() -> dict[str, str]:
    """Contents by path from the top of the checkout."""
    return {**ontology_files(), "shapes/structure.ttl": structure_shapes()}
