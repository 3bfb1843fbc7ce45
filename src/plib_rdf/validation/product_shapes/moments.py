"""SHACL for dates and times, which engines respell and do not all know beyond the years 1 to 9999."""

import re
from collections.abc import Iterable

from pyoxigraph import NamedNode

from plib_rdf.graph.terms import SHAPES, literal
from plib_rdf.model.moments import MOMENT_PATTERNS
from plib_rdf.validation.product_shapes.patterns import escaped
from plib_rdf.validation.product_shapes.writer import Writer, any_of, one_of

_PARTS = re.compile(r"(.*?)(?:\.([0-9]*?)0*)?(Z|[+-][0-9]{2}:[0-9]{2})?", re.DOTALL)
_UTC = ("Z", "+00:00", "-00:00")


def is_moment(writer: Writer, kind: str) -> str:
    """The SHACL that demands a date, time or dateTime.

    pySHACL takes for ill-formed what Python cannot hold, so those values are known by their spelling.
    """
    beyond_python = (
        'sh:nodeKind sh:Literal ; sh:pattern "^-|^[0-9]{5}|24:00:00" ; '
        "sh:not [ sh:datatype xsd:string ], [ sh:datatype rdf:langString ], [ sh:datatype xsd:anyURI ] ; "
        f"sh:node [ sh:pattern {literal(MOMENT_PATTERNS[kind])} ]"
    )
    return writer.shared(NamedNode(SHAPES + kind), "type", any_of(f"sh:datatype xsd:{kind}", beyond_python))


def one_of_moments(texts: Iterable[str], kind: str) -> str:
    """The SHACL that demands one of these moments, of a value or of its spelling.

    Zeros at the end of a fraction do not count, nor does the way to write UTC.
    """
    texts = list(dict.fromkeys(texts))
    pattern = f"^({'|'.join(_spellings(text, kind) for text in texts)})$"
    # An engine that respells a value beyond the pattern does the same to these terms.
    terms = (f"{literal(text)}^^xsd:{kind}" for text in texts)
    return any_of(f"sh:pattern {literal(pattern)}", one_of(terms))


def _spellings(text: str, kind: str) -> str:
    parts = _PARTS.fullmatch(text)
    assert parts
    start, fraction, zone = parts.groups("")
    if kind == "date" and fraction:
        return escaped(text)
    fractions = rf"\.{fraction}0*" if fraction else "" if kind == "date" else r"(\.0+)?"
    return escaped(start) + fractions + ("(Z|[+-]00:00)" if zone in _UTC else escaped(zone))
