"""JSON-LD as its users expect it: with `@type`, and on request with an inline context."""

import json
import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, TypeAlias

from plib_rdf.graph.terms import XSD, expand

_Object: TypeAlias = dict[str, Any]

# A quotation mark within a text is escaped, so this cannot match there.
_TYPES = re.compile(rb'"%b":\[((?:\{"@id":"[^"]*"\},?)+)\]' % re.escape(expand("rdf:type").encode()))
# Every JSON parser holds an integer of 15 digits exactly.
_SAFE_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,14}")


def with_type_keyword(expanded: bytes) -> bytes:
    """Puts `@type` in place of the IRI of rdf:type, in JSON-LD as Oxigraph writes it."""

    def keyword(types: re.Match[bytes]) -> bytes:
        return b'"@type":[%b]' % types[1].replace(b'{"@id":', b"").replace(b'"}', b'"')

    return _TYPES.sub(keyword, expanded)


def compacted(expanded: bytes, prefixes: Mapping[str, str]) -> bytes:
    """Gives flat, expanded JSON-LD an inline context. Each node is on one line, in the order given."""
    nodes: list[_Object] = json.loads(expanded)
    context = _Context(nodes, prefixes)
    lines = ",\n".join(json.dumps(context.node(node), ensure_ascii=False) for node in nodes)
    terms = ",\n".join(f"  {json.dumps(name)}: {json.dumps(meaning)}" for name, meaning in context.terms())
    return f'{{"@context": {{\n{terms}\n}},\n"@graph": [\n{lines}\n]}}\n'.encode()


class _Context:
    def __init__(self, nodes: list[_Object], prefixes: Mapping[str, str]) -> None:
        # With a prefix `urn`, the IRI `urn:x` would be read as a prefixed name.
        schemes = {iri.partition(":")[0] for iri in _iris(nodes)}
        self._prefixes = {namespace: name for name, namespace in prefixes.items() if name not in schemes}
        self._short = cache(self._prefixed)
        # The values of a predicate that never has a literal are written as bare names.
        self._is_link: dict[str, bool] = {}
        for node in nodes:
            for predicate, values in _statements(node):
                if self._is_link.get(predicate, True):
                    self._is_link[predicate] = all("@id" in value for value in values)

    def terms(self) -> list[tuple[str, object]]:
        links = sorted(self._short(predicate) for predicate, is_link in self._is_link.items() if is_link)
        return [
            *((name, namespace) for namespace, name in self._prefixes.items()),
            *((link, {"@type": "@id"}) for link in links),
        ]

    def node(self, node: _Object) -> _Object:
        compact: _Object = {"@id": self._short(node["@id"])}
        if "@type" in node:
            compact["@type"] = [self._short(type) for type in node["@type"]]
        for predicate, values in _statements(node):
            members = [self._value(predicate, value) for value in values]
            compact[self._short(predicate)] = members[0] if len(members) == 1 else members
        return compact

    def _value(self, predicate: str, value: _Object) -> object:
        if "@id" in value:
            name = self._short(value["@id"])
            return name if self._is_link[predicate] else {"@id": name}
        text, datatype = value["@value"], value.get("@type")
        if datatype is None:
            return text if len(value) == 1 else value
        if datatype == XSD + "boolean" and text in ("true", "false"):
            return text == "true"
        if datatype == XSD + "integer" and _SAFE_INTEGER.fullmatch(text):
            return int(text)
        # A double stays a text: JSON-LD rounds a JSON number to 16 digits, and reads 1.0 as an integer.
        return {"@value": text, "@type": self._short(datatype)}

    def _prefixed(self, iri: str) -> str:
        end = max(iri.rfind("/"), iri.rfind("#")) + 1
        prefix = self._prefixes.get(iri[:end])
        return f"{prefix}:{iri[end:]}" if prefix and iri[end:] else iri


def _statements(node: _Object) -> Iterator[tuple[str, list[_Object]]]:
    return ((key, values) for key, values in node.items() if not key.startswith("@"))


def _iris(nodes: list[_Object]) -> Iterator[str]:
    for node in nodes:
        yield node["@id"]
        yield from node.get("@type", ())
        for predicate, values in _statements(node):
            yield predicate
            yield from (value.get("@id") or value.get("@type", "") for value in values)
