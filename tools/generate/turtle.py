"""What the generated Turtle files have in common."""

from collections.abc import Iterable
from dataclasses import dataclass

from plib_rdf.graph.terms import PREFIXES
from plib_rdf.schema import SCHEMA, Attribute, Entity

_DATATYPES = {
    "string": ("xsd:string",),
    "integer": ("xsd:integer",),
    "real": ("xsd:double",),
    "number": ("xsd:double", "xsd:integer"),
    "boolean": ("xsd:boolean",),
    "date_type": ("xsd:date",),
}
_LITERAL_DATATYPES = {"text": "rdf:langString", "symbol": "xsd:string", "language": "xsd:string"}


@dataclass(frozen=True)
class Range:
    """What the values of a declared type are in RDF."""

    datatypes: tuple[str, ...]
    classes: tuple[str, ...]
    enumeration: tuple[str, ...]
    takes_identifier: bool


def range_of(type_name: str) -> Range:
    reach = sorted(SCHEMA.reach(type_name))
    entities = [SCHEMA.entities[name] for name in reach if name in SCHEMA.entities]
    enumeration = tuple(
        item for name in reach if name in SCHEMA.types for item in SCHEMA.types[name].enumeration
    )
    datatypes = {datatype for name in reach for datatype in _DATATYPES.get(name, ())}
    datatypes |= {_LITERAL_DATATYPES[entity.literal] for entity in entities if entity.literal}
    if enumeration:
        datatypes.add("xsd:string")
    classes = tuple(prefixed(entity.term) for entity in entities if not entity.literal)
    return Range(
        tuple(sorted(datatypes)), classes, enumeration, SCHEMA.identifier_kind(type_name) is not None
    )


def folded_entity(attribute: Attribute) -> Entity | None:
    """The entity whose attributes stand on the owner in place of this attribute."""
    entity = SCHEMA.entities.get(attribute.type.member)
    return entity if entity and entity.folded and not attribute.type.aggregate else None


def prefixed(term: str) -> str:
    return term if ":" in term else f"plib:{term}"


def clause_of(entity: Entity, attribute: Attribute | None = None) -> str:
    citation = (attribute and attribute.added_by) or entity.citation
    return f"{citation.standard}, {citation.clause}"


def header(
    comment: str, extra_prefixes: dict[str, str], sources: str = "src/plib_rdf/schema/modules/"
) -> str:
    lines = [
        f"# {comment}",
        f"# Generated from {sources} by `make generate`. Do not edit.",
        "",
    ]
    return (
        "\n".join(lines + [f"@prefix {name}: <{iri}> ." for name, iri in (PREFIXES | extra_prefixes).items()])
        + "\n"
    )


def block(subject: str, statements: Iterable[str]) -> str:
    return f"\n{subject} " + " ;\n    ".join(statements) + " .\n"
