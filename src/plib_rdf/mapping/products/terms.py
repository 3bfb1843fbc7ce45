"""Finds the term of a value list that a written value stands for."""

import re

from pyoxigraph import NamedNode

from plib_rdf.mapping.products.citations import Citations
from plib_rdf.mapping.products.index import CODE_AND_VERSION, Index
from plib_rdf.mapping.products.value_types import Choices, ValueType
from plib_rdf.model.products import Text


class Terms:
    def __init__(self, index: Index, citations: Citations) -> None:
        self._index, self._citations = index, citations

    def find(self, text: Text, type: ValueType, suggestions: list[NamedNode]) -> NamedNode | None:
        """The term that the value names, or None if it is a plain value."""
        choices = type.choices
        if text.term:
            listed = [node for node in self._index.find("V", text.term) if choices and node in choices.codes]
            if found := next(iter(listed), None) or (choices and choices.find(text.text)):
                return found
            # A file may name a term beside a value whose property has no list. The value is what counts then.
            if text.text and text.declared and type.kind != "unknown" and not choices:
                return None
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

    def _listed_by_id(self, text: Text, choices: Choices) -> NamedNode | None:
        """The term that the text names by its IRDI, or by a short id of ECLASS such as `CAA016001`."""
        if "#" not in text.text and not CODE_AND_VERSION.fullmatch(text.text):
            return None
        return next((node for node in self._index.find("V", text.text) if node in choices.codes), None)

    def suggestions(self, classes: tuple[NamedNode, ...], property: NamedNode) -> list[NamedNode]:
        """The lists of values that these classes suggest for the property."""
        graph = self._index.graph
        if not self._index.has_suggestions:
            return []
        return [
            suggestion
            for of_class in classes
            for suggestion in graph.nodes(of_class, "valueSuggestion")
            if graph.has(suggestion, "suggestedFor", property)
        ]
