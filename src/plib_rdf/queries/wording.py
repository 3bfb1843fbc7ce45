"""Names, texts, symbols and constraints as a description shows them."""

from pyoxigraph import NamedNode

from plib_rdf.graph.labels import Labels
from plib_rdf.graph.working import Graph, Term, text_of
from plib_rdf.model.etim import is_etim_iri, value_iri
from plib_rdf.model.identifiers import owner_iri
from plib_rdf.model.text_conventions import plain_text


def symbol_text(text: str) -> str:
    """Decode a symbol by IEC 61360-1, clause 26, in every format. Bars mean an amount, not a new line."""
    return plain_text(text, line_breaks=False)


class Wording(Labels):
    """Decodes clause 26 in the texts of IEC 61360-1 data. Elsewhere those signs stand for themselves."""

    def name(self, node: NamedNode) -> str | None:
        name = super().name(node)
        return name and self.decoded(node, name)

    def code(self, node: NamedNode) -> str | None:
        return self._graph.text(node, "code") or self._graph.text(node, "irdi")

    def describe(self, term: Term) -> str:
        if isinstance(term, NamedNode) and (self._is_of_etim(term) or self._graph.is_a(term, "TermBSU")):
            name = self.name(term)
            return f"{self.code(term)}" + (f" ({name})" if name else "")
        return super().describe(term)

    def owner(self, node: NamedNode) -> NamedNode | None:
        if is_etim_iri(node.value, self._graph.base):
            return NamedNode(owner_iri(node.value))
        return super().owner(node)

    def _is_of_etim(self, node: NamedNode) -> bool:
        """Its IRI shows that it is a concept, which saves asking a store for each of thousands of links."""
        return is_etim_iri(node.value, self._graph.base) and owner_iri(node.value) == node.value

    def lines(self, node: NamedNode, predicate: str) -> list[str]:
        texts = self.in_language(node, predicate)
        return [line for text in texts for line in self._broken(node, text)]

    def _broken(self, node: NamedNode, text: str) -> list[str]:
        if "|" not in text or not self._follows_conventions(node):
            return [self.decoded(node, text)]
        return plain_text(" ".join(text.split())).split("\n")

    def decoded(self, node: NamedNode, text: str) -> str:
        shown = plain_text(text, line_breaks=False)
        return shown if shown == text or self._follows_conventions(node) else text

    def _follows_conventions(self, node: NamedNode) -> bool:
        return "iec61360-1" in self._graph.texts(self.owner(node) or node, "dialect")


def constraint_text(graph: Graph, labels: Labels, node: NamedNode) -> str:
    """A constraint on one line, such as `XAB010 (rated voltage): > 0, <= 3000`."""

    def listed(predicate: str) -> str:
        members = graph.ordered(node, predicate)
        if predicate == "subset" and is_etim_iri(node.value, graph.base):
            members = [NamedNode(value_iri(text_of(code), graph.base)) for code in members]
        return ", ".join(map(labels.describe, members))

    if graph.is_a(node, "PropertyConstraint"):
        parts = [*graph.nodes(node, "redefinedDomain"), *graph.nodes(node, "contextParameterConstraint")]
        inner = "; ".join(
            constraint_text(graph, labels, part)
            for part in parts
            if not graph.nodes(part, "contextParameterConstraint")
        )
        return (
            listed("constrainedProperty")
            + (" only at " if graph.nodes(node, "contextParameterConstraint") else ": ")
            + inner
        )
    words = {
        "minValue": ">" if graph.text(node, "minInclusive") == "false" else ">=",
        "maxValue": "<" if graph.text(node, "maxInclusive") == "false" else "<=",
        "subset": "one of",
        "allowedSubclass": "a member of",
        "subtypeName": "an instance of",
        "pattern": "matches",
        "minLength": "length >=",
        "maxLength": "length <=",
        "bound1": "members >=",
        "bound2": "members <=",
    }
    text = ", ".join(
        f"{word} {listed(predicate)}" for predicate, word in words.items() if graph.objects(node, predicate)
    )
    return f"not ({text})" if graph.text(node, "complement") == "true" else text
