"""Namespaces, and RDF terms as N-Triples text.

Triples are built as text because Oxigraph parses text far faster than Python makes its objects.
"""

import json
from functools import cache
from typing import TypeAlias

PLIB = "https://w3id.org/plib-rdf/ontology#"
SHAPES = "https://w3id.org/plib-rdf/shapes#"
SOURCE_NODES = "https://w3id.org/plib-rdf/source/"
GRAPHS = "https://w3id.org/plib-rdf/graph/"
SH = "http://www.w3.org/ns/shacl#"
DCTERMS = "http://purl.org/dc/terms/"
XSD = "http://www.w3.org/2001/XMLSchema#"
PREFIXES = {
    "plib": PLIB,
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "xsd": XSD,
}
# The version of the RDF model. It goes up when older output needs a migration to be read.
FORMAT_VERSION = 1

TextTriple: TypeAlias = tuple[str, str, str]

_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r"})


@cache
def expand(name: str) -> str:
    """The IRI of `skos:note` or `sh:path`. A name without a prefix is one of ours."""
    prefix, _, local = name.rpartition(":")
    return (PREFIXES | {"sh": SH})[prefix or "plib"] + local


@cache
def term(name: str) -> str:
    return f"<{expand(name)}>"


def literal(value: str | int | float | bool, language: str | None = None) -> str:
    if isinstance(value, str):
        if '"' in value or "\\" in value or "\n" in value or "\r" in value:  # translating is slow
            value = value.translate(_ESCAPES)
        return f'"{value}"@{language}' if language else f'"{value}"'
    if isinstance(value, bool):
        return f'"{str(value).lower()}"^^<{XSD}boolean>'
    if isinstance(value, int):
        return f'"{value}"^^<{XSD}integer>'
    return f'"{value!r}"^^<{XSD}double>'


def text_of_literal(written: str) -> str:
    """The inverse of `literal`, without language and datatype."""
    return str(json.loads(written[: written.rfind('"') + 1] or '""', strict=False))


def inner(node: str, step: str) -> str:
    """The IRI of a part of `node`."""
    return f"{node[:-1]}.{step}>"


TYPE = term("rdf:type")
