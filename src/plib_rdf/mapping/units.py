"""What the model says of a unit beyond its structure."""

from plib_rdf.graph.contribution import Contribution
from plib_rdf.graph.terms import Triple, literal, term
from plib_rdf.model.dimensions import Size


def unit_triples(node: str, text: str | None, size: Size | None) -> list[Triple]:
    facts: dict[str, str | float | None] = {"unitText": text}
    if size:
        facts |= {"dimension": size.dimension, "siFactor": size.factor, "siOffset": size.offset or None}
    return [(node, term(name), literal(value)) for name, value in facts.items() if value is not None]


def link_units(contributions: list[Contribution], base: str) -> list[str]:
    """Adjust the joined contributions in place, and return notices."""
    return []
