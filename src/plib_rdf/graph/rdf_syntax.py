"""Tells the six RDF syntaxes apart, and parses them with errors that name line and cause."""

import json
import re

from pyoxigraph import Quad, RdfFormat, parse

from plib_rdf.errors import InputError

MAX_NESTING = 200

_COMMENTS = r"(?:\s++|#[^\n]*+)*+"
_TURTLE_START = re.compile(_COMMENTS + r"(?:@prefix|@base|prefix\s|base\s|<[^<>\s]*>\s|_:)", re.IGNORECASE)
_QUAD = re.compile(_COMMENTS + r"""\S+\s+<\S+>\s+(?:<\S+>|_:\S+|"(?:[^"\\\n]|\\.)*+"\S*)\s+<\S+>\s*\.""")
_JSON_BRACKET = re.compile(r'"(?:[^"\\]++|\\.)*+"|([\[{])|([\]}])')
_NESTED_ENTITY = re.compile(r"<!ENTITY[^>]*(?:&|SYSTEM|PUBLIC)")


def rdf_format(text: str) -> RdfFormat | None:
    start = text[:100_000].lstrip()
    if start.startswith(("{", "[")) and re.search(r'"@(?:id|context|graph)"', start):
        return RdfFormat.JSON_LD
    if start.startswith("<") and re.search(r"<(?:\w+:)?RDF\s", start):
        return RdfFormat.RDF_XML
    if _QUAD.match(start):
        return RdfFormat.N_QUADS
    # TriG includes Turtle, which includes N-Triples.
    return RdfFormat.TRIG if _TURTLE_START.match(start) else None


def parse_quads(file: str, text: str, syntax: RdfFormat) -> list[Quad]:
    if syntax == RdfFormat.JSON_LD:
        _check_json(file, text)
    elif syntax == RdfFormat.RDF_XML:
        if entity := _NESTED_ENTITY.search(text):
            cause = "XML entities that are external or built from others are not read"
            raise InputError(file, cause, text.count("\n", 0, entity.start()) + 1)
        # The text is already decoded, whatever the declaration says.
        text = re.sub(r"""\A(<\?xml[^>]*?encoding=["'])[^"']*""", r"\1UTF-8", text.replace("\r\n", "\n"))
    try:
        quads = list(parse(text, syntax))
    except SyntaxError as error:
        cause = re.sub(r"^Parser error (?:at|between) [^:]*: ", "", error.msg)
        raise InputError(file, f"not valid RDF: {cause}", error.lineno, error.offset) from error
    if syntax == RdfFormat.RDF_XML and not re.search(r"(?:</(?:\w+:)?RDF\s*>|-->)\s*\Z", text[-1000:]):
        raise InputError(
            file, "the RDF element is never closed; the file seems to be cut short", text.count("\n") + 1
        )
    return quads


def _check_json(file: str, text: str) -> None:
    depth = 0
    for token in _JSON_BRACKET.finditer(text):
        if token[1]:
            depth += 1
        elif token[2]:
            depth -= 1
        if depth > MAX_NESTING:
            line = text.count("\n", 0, token.start()) + 1
            raise InputError(file, f"brackets are nested deeper than the limit of {MAX_NESTING}", line)
    if depth:
        try:
            json.loads(text)
        except json.JSONDecodeError as error:
            raise InputError(file, f"not valid JSON: {error.msg}", error.lineno, error.colno) from error
