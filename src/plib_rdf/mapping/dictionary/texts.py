"""Texts, symbols and languages become literals. How the file wrote them goes to the source graph."""

import re
from collections import Counter
from functools import cache
from itertools import zip_longest

from plib_rdf.errors import place
from plib_rdf.graph.contribution import Contribution
from plib_rdf.graph.terms import TYPE, inner, literal, term
from plib_rdf.mapping.dictionary.forms import literal_faults
from plib_rdf.model.identifiers import escape
from plib_rdf.model.languages import language_tag
from plib_rdf.model.records import Localized, ParsedFile, Record, Value
from plib_rdf.schema import SCHEMA, Attribute

_FREE_TEXT = ("label", "text", "identifier")
_PLAIN_FORM = {"syn_name_type": "plainSynonym", "keyword_type": "plainKeyword"}


@cache
def _reaches_text(member: str) -> bool:
    return not SCHEMA.reach(member).isdisjoint(("translated_label", "translated_text", "label_with_language"))


def takes_text(attribute: Attribute) -> bool:
    """Whether a plain string in this attribute is in the file's language."""
    return _reaches_text(attribute.type.member)


class Texts:
    def __init__(self, parsed: ParsedFile, out: Contribution, visited: set[Record]) -> None:
        self._out, self._visited = out, visited
        self._file, self._is_express = parsed.file, parsed.edition is not None
        self._lists: dict[Record, tuple[str, list[str | None]]] = {}
        self._numbers: Counter[str] = Counter()
        self._tags: dict[Record | str, str] = {}
        self.empty_texts = 0
        assignments = [root for root in parsed.roots if root.entity == "global_language_assignment"]
        tags = [self._assignment(record) for record in assignments]
        self._default_language = next(iter(tags), None)

    def from_string(self, node: str, attribute: Attribute, text: str, line: int) -> list[str]:
        member = attribute.type.member
        if member == "language_code":
            # Other formats have no instances of language_code for the rules to judge.
            return self._tag_literals([self._tag(text, line) if self._is_express else text])
        is_translatable = takes_text(attribute)
        # Exporters write '' for none. Where the schema demands a value, the empty one is what satisfies it.
        is_needed = attribute.type.min_count or attribute.name == "is_deprecated_interpretation"
        if not text and not is_needed and (is_translatable or member in _FREE_TEXT):
            self.empty_texts += 1
            return []
        if member in _PLAIN_FORM:
            self._out.source.append((node, term(_PLAIN_FORM[member]), literal(text)))
        return [literal(text, self._default_language if is_translatable else None)]

    def from_record(self, node: str, attribute: Attribute, record: Record) -> list[str]:
        """The literals of a record that the attribute allows."""
        match record.entity:
            case "mathematical_string":
                return self._symbol(node, attribute, record)
            case "language_code":
                return self._tag_literals([self._tag(record, record.line)])
            case "present_translations" if attribute.source_only:
                self._out.source.append((node, term("languages"), self._translations(record)[0]))
                return []
            case "present_translations":
                return self._tag_literals(self._translations(record)[1])
        return self._text(node, attribute, record)

    def pairs(self, value: Value) -> list[tuple[str, str]]:
        """The filled texts with their languages, whichever way they are written."""
        if isinstance(value, list):
            return [pair for member in value for pair in self.pairs(member)]
        if isinstance(value, Localized):
            return [(text, tag or "") for text, tag in value.texts]
        if not isinstance(value, Record):
            return [(str(value), self._default_language or "")] if value else []
        texts = value.members("l") or value.members("labels") or value.members("texts")
        listed = value.record("languages")
        languages = listed.members("language_codes") if listed else value.members("language")
        written = (
            f"{code.text('language_id')} {code.text('country_id')}" if isinstance(code, Record) else str(code)
            for code in languages
        )
        tags = [language_tag(spelling)[0] for spelling in written]
        return [(text, tag or "") for text, tag in zip_longest(texts, tags) if text and isinstance(text, str)]

    def unattached(self, record: Record) -> None:
        """Map a language record that nothing uses, since the rules on languages hold for it too."""
        if record.entity == "language_code":
            self._tag(record, record.line)
        elif record.entity == "present_translations":
            self._translations(record)

    def _text(self, node: str, attribute: Attribute, record: Record) -> list[str]:
        self._visited.add(record)
        languages, translations = record.record("languages"), None
        tags: list[str | None]
        if record.entity == "label_with_language":
            texts, tags = record.members("l"), [self._tag(record.get("language"), record.line)]
        else:
            texts, tags = record.members("labels") or record.members("texts"), []
            if languages and languages.entity == "present_translations":
                translations, tags = self._translations(languages)
        if self._out.needs_source:
            form, source = self._source_node(record), self._out.source
            source += [(node, term("textForm"), form), (form, term("ofAttribute"), term(attribute.term))]
            if record.entity == "label_with_language":
                source += [(form, term("language"), tag) for tag in self._tag_literals(tags)]
            else:
                source.append((form, term("memberCount"), literal(len(texts))))
            if translations:
                source.append((form, term("languages"), translations))
        # A text beyond the last language is kept without a tag.
        pairs = [(text, tag) for text, tag in zip_longest(texts, tags) if isinstance(text, str)]
        filled = [(text, tag) for text, tag in pairs if text] or pairs[: min(attribute.type.min_count, 1)]
        self.empty_texts += len(pairs) - len(filled)
        return [literal(text, tag) for text, tag in filled]

    def _symbol(self, node: str, attribute: Attribute, record: Record) -> list[str]:
        self._check(node, record)
        text, markup = record.text("text_representation"), record.text("mathml_representation")
        if not text and not markup:
            self.empty_texts += 1
            return []
        if markup:
            beside = inner(
                node, f"{attribute.term}Markup" + (f"-{escape(text)}" if attribute.type.aggregate else "")
            )
            self._out.asserted += [
                (node, term("markup"), beside),
                (beside, term("ofAttribute"), term(attribute.term)),
                (beside, term("textRepresentation"), literal(text)),
                (beside, term("mathmlRepresentation"), literal(markup)),
            ]
        return [literal(text)]

    def _assignment(self, record: Record) -> str | None:
        node, tag = self._source_node(record), self._tag(record.get("language"), record.line)
        self._out.source += [(node, term("language"), each) for each in self._tag_literals([tag])]
        return tag

    def _translations(self, record: Record) -> tuple[str, list[str | None]]:
        if record not in self._lists:
            tags = [self._tag(each, record.line) for each in record.members("language_codes")]
            node = self._source_node(record)
            self._lists[record] = node, tags
            self._out.source += [
                (node, term("memberCount"), literal(len(tags))),
                (node, term("languageList"), literal(" ".join(tag or "?" for tag in tags))),
                *((node, term("languageCode"), tag) for tag in self._tag_literals(tags)),
            ]
        return self._lists[record]

    def _tag(self, language: Value, line: int) -> str | None:
        if isinstance(language, str):
            identifier, _, country = re.sub(r"[ _]", "-", language.strip(), count=1).partition("-")
            record = Record("language_code", {"language_id": identifier, "country_id": country or None}, line)
        elif isinstance(language, Record) and language.entity == "language_code":
            record = language
        else:
            return None
        if language not in self._tags:
            node = self._source_node(record)
            for name, predicate in (("language_id", "languageId"), ("country_id", "countryId")):
                if record.get(name) is not None:
                    self._out.source.append((node, term(predicate), literal(record.text(name))))
            written = f"{record.text('language_id')} {record.text('country_id')}".strip()
            self._tags[language], notice = language_tag(written)
            if notice:
                self._out.notices.append(f"{place(self._file, record.line)}: {notice}")
        return self._tags[language]

    @staticmethod
    def _tag_literals(tags: list[str | None]) -> list[str]:
        return [literal(tag) for tag in tags if tag]

    def _source_node(self, record: Record) -> str:
        """A node for the record. A shared text gets one for each use, as each has its own attribute."""
        entity_term = SCHEMA.entities[record.entity].term
        self._numbers[entity_term] += 1
        node = inner(self._out.file_node, f"{entity_term}-{self._numbers[entity_term]}")
        self._out.source.append((node, TYPE, term(entity_term)))
        self._out.place(node, record.line)
        self._check(node, record)
        return node

    def _check(self, node: str, record: Record) -> None:
        self._visited.add(record)
        self._out.source += [(node, term("formFault"), literal(fault)) for fault in literal_faults(record)]
