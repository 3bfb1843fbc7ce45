"""Names records by their content, so that instance numbers and the order of sets never reach an IRI."""

import hashlib
from collections.abc import Callable

from plib_rdf.mapping.dictionary.concepts import Concepts
from plib_rdf.mapping.dictionary.texts import Texts, takes_text
from plib_rdf.model.records import Record, Value
from plib_rdf.schema import SCHEMA

_HEX_DIGITS = 12


class Fingerprints:
    def __init__(
        self, concepts: Concepts, texts: Texts, base: str, check_depth: Callable[[Record, int], None]
    ) -> None:
        self._concepts, self._base, self._check_depth = concepts, base, check_depth
        self._texts = texts
        self._known: dict[Record, str] = {}

    def of(self, record: Record, depth: int = 0) -> str:
        if record not in self._known:
            self._check_depth(record, depth)
            content = [self._content(part, depth) for part in (record, *record.also)]
            self._known[record] = hashlib.sha256(repr(content).encode()).hexdigest()[:_HEX_DIGITS]
        return self._known[record]

    def _content(self, record: Record, depth: int) -> tuple[str, list[tuple[str, str]]]:
        entity = SCHEMA.entities.get(record.entity)
        content = []
        for name, value in sorted(record.attributes.items()):
            attribute = entity.attributes.get(name) if entity else None
            if attribute and takes_text(attribute):
                content += [(name, repr(each)) for each in sorted(self._texts.pairs(value))]
            elif value is not None and value not in ([], "") and not (attribute and attribute.source_only):
                is_set = attribute is not None and attribute.type.aggregate == "set"
                content.append((name, self._value(value, depth, is_set)))
        return record.entity, content

    def _value(self, value: Value, depth: int, is_set: bool = False) -> str:
        if isinstance(value, Record):
            node = self._concepts.node(value)
            return node.removeprefix(f"<{self._base}") if node else self.of(value, depth + 1)
        if isinstance(value, list):
            members = [self._value(member, depth + 1) for member in value]
            return f"({' '.join(sorted(members) if is_set else members)})"
        return repr(value)
