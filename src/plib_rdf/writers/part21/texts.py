"""Tagged literals as the plain and translated texts of the schema."""

from collections.abc import Iterable

from pyoxigraph import Literal, NamedNode

from plib_rdf.graph.working import Graph, Term, named
from plib_rdf.schema import SCHEMA
from plib_rdf.writers.part21.syntax import Instances, listed, string

_TRANSLATED = (
    "skos:prefLabel",
    "shortName",
    "skos:definition",
    "skos:note",
    "remark",
    "isDeprecatedInterpretation",
)
_ALL = (*_TRANSLATED, "skos:altLabel", "keyword", "documentIdentifier", "stringValue")


class Texts:
    def __init__(self, graph: Graph, instances: Instances) -> None:
        self._graph, self._instances = graph, instances
        tags = {_tag(quad.object) for link in _ALL for quad in graph.match(None, named(link), None)}
        self.first_language = min(filter(None, tags), key=_order, default="en")
        self._global = tags.pop() if len(tags) == 1 else None
        if self._global:
            instances.add("global_language_assignment", self.language(self._global))

    def language(self, tag: str) -> str:
        language, _, country = tag.partition("-")
        return self._instances.shared(
            "language_code", string(language), string(country.upper()) if country else "$"
        )

    def translations(self, tags: Iterable[str]) -> str:
        codes = [self.language(each) for each in tags]
        return self._instances.shared("present_translations", listed(codes)) if codes else "$"

    def languages_of(self, nodes: Iterable[NamedNode]) -> tuple[str, ...]:
        """The languages of the nodes. The schema wants the same for all texts of an element or value list."""
        tags = {
            _tag(each)
            for node in nodes
            for link in (*_TRANSLATED, "skos:altLabel")
            for each in self._graph.objects(node, link)
        }
        return () if self._global else tuple(sorted(filter(None, tags), key=_order))

    def text(self, values: list[Term], member: str, languages: tuple[str, ...]) -> str:
        """Writes a plain or translated text. A language that lacks this text gets an empty one."""
        is_label = "translated_label" in SCHEMA.reach(member)
        by_tag = {_tag(value): value.value for value in reversed(values) if isinstance(value, Literal)}
        if self._global or not (tags := sorted(filter(None, by_tag), key=_order)):
            return f"{'LABEL' if is_label else 'TEXT'}({string(next(iter(by_tag.values()), ''))})"
        wanted = languages if set(tags) <= set(languages) else tags
        texts = listed(string(by_tag.get(tag, "")) for tag in wanted)
        return self._instances.add(
            "translated_label" if is_label else "translated_text", texts, self.translations(wanted)
        )

    def label(self, value: Literal) -> str:
        if self._global or not value.language:
            return f"LABEL({string(value.value)})"
        return self._instances.add("label_with_language", string(value.value), self.language(value.language))

    def translated_value(self, values: list[Term]) -> list[str]:
        by_tag = {
            _tag(value) or self.first_language: value.value for value in values if isinstance(value, Literal)
        }
        tags = sorted(by_tag, key=_order)
        return [listed(string(by_tag[tag]) for tag in tags), self.translations(tags)]

    def symbol(self, node: NamedNode, link: str, text: str) -> str:
        graph = self._graph
        markups = (
            graph.text(node_markup, "mathmlRepresentation")
            for node_markup in graph.nodes(node, "markup")
            if graph.has(node_markup, "ofAttribute", named(link))
            and graph.text(node_markup, "textRepresentation") == text
        )
        markup = next(markups, None)
        return self._instances.add("mathematical_string", string(text), string(markup) if markup else "$")


def _tag(term: Term) -> str:
    return (isinstance(term, Literal) and term.language) or ""


def _order(tag: str) -> tuple[bool, str]:
    return not tag.startswith("en"), tag
