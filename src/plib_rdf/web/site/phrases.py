"""Names, links and texts as HTML, in all languages of a site at once."""

import re
from collections.abc import Callable, Iterable
from functools import lru_cache

from markupsafe import Markup, escape
from pyoxigraph import Literal, NamedNode

from plib_rdf.graph.cached import CachedGraph
from plib_rdf.graph.working import Term, text_of
from plib_rdf.queries.wording import Wording
from plib_rdf.web.site.contents import Contents
from plib_rdf.web.site.symbols import mathml_html, symbol_html, with_indices

# A placeholder for the relative path from a page up to the site, filled in when the page is finished.
# It is removed from all texts, so none can be taken for it.
ROOT = "\0"


def joined(parts: Iterable[str], separator: str = ", ") -> Markup:
    return Markup(separator).join(parts)


class Phrases:
    """Texts in other languages than `language` are in the page but hidden, for the language switch."""

    def __init__(self, graph: CachedGraph, contents: Contents, language: str) -> None:
        self.graph, self.contents, self.language = graph, contents, language
        self.labels = Wording(graph, language)
        self._wordings = {each: Wording(graph, each) for each in contents.languages}
        self.name, self.link = lru_cache(50_000)(self._name), lru_cache(50_000)(self._link)

    def in_languages(self, make: Callable[[Wording], str], tag: str = "span") -> Markup:
        groups: dict[str, list[str]] = {}
        for language, wording in self._wordings.items():
            groups.setdefault(make(wording), []).append(language)
        if len(groups) == 1:
            return safe(next(iter(groups)))
        return Markup().join(
            Markup('<{0} lang="{1}" data-for="{2}"{3}>{4}</{0}>').format(
                tag,
                languages[0],
                " ".join(languages),
                "" if self.language in languages else " hidden",
                safe(text),
            )
            for text, languages in groups.items()
        )

    def code(self, node: NamedNode) -> str:
        graph = self.graph
        codes = (graph.text(node, name) for name in ("code", "valueCode", "irdi", "citedAs"))
        return next(filter(None, codes), "")

    def plain_name(self, node: NamedNode, wording: Wording | None = None) -> str:
        wording = wording or self.labels
        name = wording.name(node) or self.graph.text(node, "rdfs:label") or self.graph.text(node, "unitText")
        if name or self.code(node):
            return name or self.code(node)
        owner = wording.owner(node)
        return (
            f"{'values' if self.graph.has(node, 'itsValue') else 'part'} of "
            f"{self.plain_name(owner, wording) if owner and owner != node else 'this dictionary'}"
        )

    def _name(self, node: NamedNode) -> Markup:
        return self.in_languages(lambda wording: self.plain_name(node, wording))

    def texts(self, node: NamedNode, predicate: str, separator: str = ", ") -> Markup:
        if not self.graph.has(node, predicate):
            return Markup()
        is_marked = "iec61360-1" in self.graph.texts(node, "dialect")

        def html(wording: Wording) -> Markup:
            texts = [each.replace(ROOT, "") for each in wording.in_language(node, predicate)]
            return joined((with_indices(each, True) if is_marked else each for each in texts), separator)

        return self.in_languages(html)

    def href(self, node: NamedNode) -> str | None:
        path = self.contents.paths.get(node.value)
        return path and f"{ROOT}{path}/index.html"

    def anchor(self, node: NamedNode, content: str) -> Markup:
        href = self.href(node)
        is_old = Markup(' class="old"') if self.graph.text(node, "isDeprecated") == "true" else ""
        return Markup('<a href="{}"{}>{}</a>').format(href, is_old, content) if href else escape(content)

    def _link(self, term: Term) -> Markup:
        if not isinstance(term, NamedNode):
            return safe(text_of(term))
        if term.value not in self.contents.paths:
            return safe(self.labels.describe(term))
        code, link = self.code(term), self.anchor(term, self.name(term))
        is_named = code and code != self.plain_name(term)
        return Markup("{} <code>{}</code>").format(link, safe(code)) if is_named else link

    def symbols(self, node: NamedNode, predicate: str) -> list[Markup]:
        graph = self.graph
        markups = {
            graph.text(markup, "textRepresentation"): graph.text(markup, "mathmlRepresentation") or ""
            for markup in graph.nodes(node, "markup")
        }
        texts = (each.value for each in graph.objects(node, predicate) if isinstance(each, Literal))
        return [
            (text in markups and mathml_html(markups[text])) or symbol_html(text.replace(ROOT, ""))
            for text in texts
        ]


def safe(text: str) -> Markup:
    return text if isinstance(text, Markup) else escape(text.replace(ROOT, ""))


def outside_link(address: str, text: str) -> Markup:
    if not re.match(r"https?://", address):
        return safe(text)
    return Markup('<a href="{}" rel="noreferrer">{}</a>').format(address, text)
