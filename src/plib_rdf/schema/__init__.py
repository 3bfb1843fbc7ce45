"""The dictionary schema, written down once in `modules/*.toml`.

The Part 21 reader takes its argument order from it and the mapper its terms. The ontology and the
structural shapes are generated from it. docs/development.md describes the keys of the files.
"""

from plib_rdf.schema.definitions import Attribute, DefinedType, Entity, Schema, TypeSpec
from plib_rdf.schema.loader import load_conformance, load_schema

SCHEMA = load_schema()
_CONFORMANCE = load_conformance(SCHEMA)


def allowing_classes(entity: str, edition: int) -> frozenset[int]:
    """The conformance classes of IEC 61360-5 in which a file may use the entity."""
    return _CONFORMANCE.get((entity, edition), frozenset())


__all__ = ["SCHEMA", "Attribute", "DefinedType", "Entity", "Schema", "TypeSpec", "allowing_classes"]
