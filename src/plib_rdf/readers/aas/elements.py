"""Turns concept descriptions into classes, properties, terms and units."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from plib_rdf.model.records import Localized, Record, Value
from plib_rdf.readers.aas.data_types import DataTypes
from plib_rdf.readers.aas.descriptions import Description, Specification, Texts
from plib_rdf.readers.aas.identifiers import Identifiers
from plib_rdf.readers.building import Builder, record, symbol

_ENTITIES = {"C": "item_class", "P": "non_dependent_p_det", "U": "unit_of_measure", "V": "term"}
_KIND_WORDS = {"C": "class", "U": "unit", "V": "value"}
_TEXTS = ("preferred_name", "short_name", "definition", "source")


class Elements:
    def __init__(self, builder: Builder, descriptions: Sequence[Description]) -> None:
        self._builder, self._descriptions = builder, descriptions
        self._identifiers = Identifiers(builder, descriptions)
        self._terms: dict[Record, Record] = {}
        self._data_types = DataTypes(builder, self._identifiers, self._terms)

    def build(self) -> None:
        # Values come first, because the lists of properties hold them.
        values_first = sorted(self._descriptions, key=lambda each: self._identifiers.kind(each.id) != "V")
        for description in values_first:
            self._element(description)

    def _element(self, description: Description) -> None:
        line, kind = description.line, self._identifiers.kind(description.id)
        bsu = self._identifiers.bsu(description.id, line)
        content = self._merged(description)
        source = self._text(content.source, line)
        attributes: dict[str, Value] = {
            "meaning" if kind == "V" else "names": self._names(description, content),
            "definition": self._text(content.definition, line),
            "source_doc_of_definition": source
            and record("identified_document", line, document_identifier=source),
            "note": self._text(description.description, line),
            "aas_id_short": _set([description.id_short]),
            "aas_category": _set([description.category]),
            "aas_version": _set([description.version]),
            "aas_revision": _set([description.revision]),
            "aas_creator": _set(description.creator),
            "aas_template_id": _set([description.template_id]),
            "aas_is_case_of": _set(self._identifiers.bsu(id, line, kind) for id in description.is_case_of),
            "data_specifications": [
                self._specification(each, description) for each in dict.fromkeys(description.specifications)
            ],
        }
        element = self._builder.element(_ENTITIES[kind], bsu, line, **attributes, **self._own(kind, content))
        if kind == "V":
            self._terms.setdefault(bsu, element)

    def _own(self, kind: str, content: Specification) -> dict[str, Value]:
        """The attributes that only this kind of element has."""
        if kind == "P":
            return {
                "preferred_symbol": symbol(content.symbol, content.line),
                "domain": self._data_types.of(content),
            }
        unit_text = content.symbol or content.unit if kind == "U" else None
        of_properties = {
            "symbol": None if unit_text else content.symbol,
            "valueFormat": content.value_format,
            "levelType": content.levels,
            "valueList": content.choices,
        }
        for name in filter(of_properties.get, of_properties):
            self._builder.unmapped(f"{name} of a {_KIND_WORDS[kind]}")
        return {"unit_in_text": unit_text, "value_code": content.value if kind == "V" else None}

    def _merged(self, description: Description) -> Specification:
        """Merge the specifications, as some tools write one per language. The first to set a field wins."""
        merged, *others = description.specifications or (Specification(line=description.line),)
        for other in others:
            changes = {}
            for name, value in vars(other).items():
                present = getattr(merged, name)
                if name in _TEXTS:
                    changes[name] = present + tuple(each for each in value if each[0] not in dict(present))
                    is_kept = set(value) <= set(changes[name])
                else:
                    changes[name] = present or value
                    is_kept = not value or value == changes[name] or name in ("line", "template")
                if not is_kept:
                    self._builder.unmapped(f"{name.replace('_', ' ')} of a later data specification")
                    self._builder.notice(
                        description.line,
                        f"the data specifications of {description.id} differ in their "
                        f"{name.replace('_', ' ')}; the first was followed",
                    )
            merged = replace(merged, **changes)
        return merged

    def _names(self, description: Description, content: Specification) -> Record:
        """The names of an element. Its display name or id stands in for a missing preferred name, so
        that people can find it.
        """
        line = description.line
        id_short: Texts = ((None, description.id_short or description.id),)
        preferred = content.preferred_name or description.display_name or id_short
        synonyms = tuple(each for each in description.display_name if each not in preferred)
        return record(
            "item_names",
            line,
            preferred_name=self._text(preferred, line),
            synonymous_names=self._text(synonyms, line),
            short_name=self._text(content.short_name, line),
        )

    def _specification(self, content: Specification, description: Description) -> Record:
        line = content.line
        listed = (self._identifiers.bsu(id, each.line, "V") for each in content.choices for id in each.id)
        specification = record(
            "data_specification",
            line,
            template=_set(content.template),
            name_languages=_set(self._tag(language, line) for language, _ in content.preferred_name),
            definition_languages=_set(self._tag(language, line) for language, _ in content.definition),
            data_type=content.data_type,
            unit=content.unit,
            unit_id=_set(content.unit_id),
            value_id=_set(content.value_id),
            value_list_size=len(content.choices) or None,
            listed_concepts=_set(listed),
            is_before_v3=description.is_before_v3 or None,
        )
        if content.value is not None:  # even an empty one, which the rules count as set
            specification.attributes["value"] = content.value
        return specification

    def _text(self, texts: Texts, line: int) -> Localized | None:
        tagged = dict.fromkeys((text, self._tag(language, line)) for language, text in texts)
        return Localized(tuple(tagged)) if tagged else None

    def _tag(self, language: str | None, line: int) -> str | None:
        if language == "":
            self._builder.notice(line, "a language is empty; its texts are tagged und")
            return "und"
        return language and self._builder.language(language, line)


def _set(members: Iterable[str | Record | None]) -> list[Value]:
    return [*dict.fromkeys(filter(None, members))]
