"""The tables of the schema, loaded once."""

from plib_rdf.schema.loader import load_conformance, load_schema

SCHEMA = load_schema()
_CONFORMANCE = load_conformance(SCHEMA)


def allowing_classes(entity: str, edition: int) -> frozenset[int]:
    """The conformance classes of IEC 61360-5 in which a file may use the entity."""
    return _CONFORMANCE.get((entity, edition), frozenset())
