"""Finds the term of a value list that a written value stands for."""

import re
from dataclasses import dataclass

from pyoxigraph import NamedNode

from plib_rdf.mapping.products.citations import Citations
from plib_rdf.mapping.products.concepts import CODE_AND_VERSION
from plib_rdf.mapping.products.index import Index
from plib_rdf.mapping.products.number_facts import number_or_none
from plib_rdf.mapping.products.value_types import Choices, ValueType
from plib_rdf.model.etim import VALUE_CODE
from plib_rdf.model.products import Text


@dataclass(frozen=True)
class BesideValue:
    """What an AAS element with both value and valueId says beyond the one that was stored."""

    # Each is the name of a predicate, and a text.
    kept: list[tuple[str, str]]
    faults: list[tuple[str, str]]


class Terms:
    def __init__(self, index: Index, citations: Citations) -> None:
        self._index, self._citations = index, citations
        # The text that each term which is not loaded has got as its name.
        self._names_of_bare_terms: dict[str, str] = {}

    def find(self, text: Text, type: ValueType, suggestions: list[NamedNode]) -> NamedNode | None:
        """The term that the value names, or None if it is a plain value."""
        choices = type.choices
        if text.term:
            if found := self._named_by_id(text, choices) or (
                text.text and choices and choices.find(text.text)
            ):
                return found
            # A file may name a term beside a value whose property has no list. The value is what counts then.
            if text.text and text.declared and (type.kind != "unknown" or text.language) and not choices:
                return None
            self._names_of_bare_terms.setdefault(text.term, text.text)
            cited = self._citations.node("V", text.term, name=text.text or None)
            return cited if isinstance(cited, NamedNode) else None
        if choices and (type.is_coded or not text.declared):
            is_number = type.kind == "integer" and re.fullmatch(r"[+-]?[0-9]{1,18}", text.text)
            spelling = str(int(text.text)) if is_number else text.text
            return choices.find(spelling) or self._listed_by_id(text, choices)
        if type.kind == "string":
            for suggestion in suggestions:
                suggested = self._index.types.choices(suggestion)
                if found := suggested.find(text.text) or self._listed_by_id(text, suggested):
                    return found
        return None

    def _named_by_id(self, text: Text, choices: Choices | None) -> NamedNode | None:
        if choices is None or text.term is None:
            return None
        if VALUE_CODE.fullmatch(text.term) and (listed := choices.with_code(text.term)):
            return listed
        return self._listed(text.term, choices) or (choices.find(text.term_code) if text.term_code else None)

    def _listed(self, id: str, choices: Choices) -> NamedNode | None:
        """A quoted list holds its own copy of a term to which another file gives another code."""
        for node in self._index.find("V", id):
            if node in choices.codes:
                return node
            if copies := [
                each for each in self._index.graph.subjects("quotes", node) if each in choices.codes
            ]:
                return copies[0]
        return None

    def beside(self, text: Text, type: ValueType, stored: str) -> BesideValue | None:
        """`stored` is the RDF term of the value. Only the AAS declares a type and gives an id too."""
        if not (text.term and text.text and text.declared):
            return None
        graph, is_stored_as_term = self._index.graph, stored.startswith("<")
        kept = [("originalValue", text.text) if is_stored_as_term else ("valueId", text.term)]
        by_id = self._named_by_id(text, type.choices) or next(iter(self._index.find("V", text.term)), None)
        code = graph.text(by_id, "valueCode") if by_id else None
        if by_id is None or code is None:
            is_its_name = by_id is None and self._names_of_bare_terms.get(text.term) == text.text
            return None if is_stored_as_term and is_its_name else BesideValue(kept, [])
        by_text = type.choices.find(text.text) if type.choices else None
        if by_text == by_id or self._spells(text.text, by_id, code, text.term):
            return None if is_stored_as_term else BesideValue(kept, [])
        words = f'"{text.text}" has the valueId {text.term}, which is that of "{code}"'
        if by_text:
            return BesideValue(kept, [("contradictsValueId", words)])
        # A text in some language may be any wording of the term.
        return BesideValue(kept, [] if text.language else [("differsFromValueId", words)])

    def _spells(self, text: str, node: NamedNode, code: str, id: str) -> bool:
        graph, number = self._index.graph, number_or_none(code)
        spellings = [code, id, *graph.texts(node, "skos:prefLabel"), *graph.texts(node, "irdi")]
        is_same_number = number is not None and number == number_or_none(text)
        return is_same_number or text.casefold() in map(str.casefold, spellings)

    def _listed_by_id(self, text: Text, choices: Choices) -> NamedNode | None:
        """The term that the text names by its IRDI, or by a short id of ECLASS such as `CAA016001`."""
        if "#" not in text.text and not CODE_AND_VERSION.fullmatch(text.text):
            return None
        return next((node for node in self._index.find("V", text.text) if node in choices.codes), None)


def suggestions_for(index: Index, classes: tuple[NamedNode, ...], property: NamedNode) -> list[NamedNode]:
    """The lists of values that these classes suggest for the property."""
    graph = index.graph
    if not index.has_suggestions:
        return []
    return [
        suggestion
        for of_class in classes
        for suggestion in graph.nodes(of_class, "valueSuggestion")
        if graph.has(suggestion, "suggestedFor", property)
    ]
