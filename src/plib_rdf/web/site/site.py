"""Makes any file of a site, given its path."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache, partial
from itertools import chain
from pathlib import Path
from typing import TypeAlias

import jinja2
from markupsafe import Markup
from pyoxigraph import NamedNode, QuerySolutions, RdfFormat

from plib_rdf.graph.cached import CachedGraph
from plib_rdf.graph.metadata import Metadata
from plib_rdf.graph.rdf_output import converted, in_order, supplier_prefixes
from plib_rdf.graph.terms import PLIB, PREFIXES, TextTriple
from plib_rdf.graph.working import ASSERTED, DERIVED, WorkingGraph
from plib_rdf.model.etim import LICENCE_ADDRESS
from plib_rdf.support import resources
from plib_rdf.support.output import SIGNATURE
from plib_rdf.support.text import counted
from plib_rdf.validation.reports import Report
from plib_rdf.web.site import hosting, reference
from plib_rdf.web.site.concept_page import ConceptPages
from plib_rdf.web.site.contents import KINDS, Contents
from plib_rdf.web.site.navigation import Tree, search_script
from plib_rdf.web.site.phrases import ROOT, Phrases, safe
from plib_rdf.web.site.product_tables import MOST_PRODUCTS, ProductTables

Content: TypeAlias = bytes | Iterable[bytes]

FORMS = ("/index.html", ".ttl", ".jsonld")
# A form that only `serve` gives, since a static site would need one more file for each concept.
RDF_XML = ".rdf"
MEDIA_TYPES = {
    ".html": "text/html", ".ttl": "text/turtle", ".jsonld": "application/ld+json", ".css": "text/css",
    ".js": "text/javascript", ".svg": "image/svg+xml", ".xml": "application/xml",
    RDF_XML: "application/rdf+xml",
}  # fmt: skip
OWL_VIEW = "dictionary-owl.ttl"
_HERE = Path(__file__).parent
_LISTED_ON_PAGE = 1000


@dataclass(frozen=True)
class Downloads:
    dump: Callable[[str], Iterable[bytes]]
    owl_view: Callable[[str], bytes]
    product_shapes: Callable[[], str]
    report: Callable[[], Report]
    # The products that the graph lacks, as their catalogues are too large. None if they are left out.
    pieces: Callable[[], Iterable[WorkingGraph]] | None
    is_streamed: bool
    # What the dumps say of themselves beyond the graph.
    header: list[TextTriple]


@cache
def _templates() -> jinja2.Environment:
    loader = jinja2.FileSystemLoader(_HERE / "templates")
    templates = jinja2.Environment(
        loader=loader, autoescape=True, trim_blocks=True, lstrip_blocks=True, auto_reload=False
    )
    templates.filters["thousands"] = "{:,}".format
    return templates


class Site:
    def __init__(
        self, graph: WorkingGraph, downloads: Downloads, metadata: Metadata, ignores_case: bool = False
    ) -> None:
        self.graph, self.contents, self._downloads = graph, Contents(graph, ignores_case), downloads
        self.is_live = False
        self._cached, self._suppliers = CachedGraph(graph), supplier_prefixes(graph)
        self.phrases = cache(lambda language: Phrases(self._cached, self.contents, language))
        self._pages = cache(lambda language: ConceptPages(self.phrases(language)))
        self._tree = cache(lambda language: Tree(self.phrases(language)))
        self._rdf = lru_cache(maxsize=8)(partial(self._in_forms, forms=FORMS[1:]))
        self.language = self.contents.languages[0]
        self.metadata, self.title = metadata, metadata.title or ""

    @cached_property
    def credits(self) -> list[tuple[str, Markup, str | None]]:
        """For the foot of each page: a heading, a text, and the address that it links to."""
        about = self.metadata
        stated = [
            ("Published by", about.publisher, about.publisher_address),
            ("Licence:", about.license, about.license_address),
            ("", about.credit, LICENCE_ADDRESS),
        ]
        return [(heading, safe(text), address) for heading, text, address in stated if text]

    def paths(self) -> Iterator[str]:
        yield from self._own_files
        yield from (path + form for path in (*self.contents.iris, *self.contents.aliases) for form in FORMS)

    def file(self, path: str, language: str | None = None, root: str | None = None) -> Content | None:
        """The content of a file, or None if the site has no such file.

        `root` leads from the address of the page up to the site, if that is not plain from `path`.
        """
        language = language or self.language
        root = "../" * path.count("/") if root is None else root
        if make := self._own_files.get(path):
            return make(partial(self.page, language=language, root=root), language)
        if self.is_live and path == f"index{RDF_XML}":
            return self._in_forms(None, (RDF_XML,))[RDF_XML]
        form = next((each for each in (*FORMS, RDF_XML) if path.endswith(each)), "")
        stem = path.removesuffix(form)
        if not form or (iri := self.contents.iris.get(self.contents.aliases.get(stem, stem))) is None:
            return None
        if form == RDF_XML:
            return self._in_forms(iri, (form,))[form]
        if form != FORMS[0]:
            return self._rdf(iri)[form]
        if stem in self.contents.aliases:
            return self.page(
                "moved.html", language=language, root=root, path=self.contents.aliases[stem], iri=iri
            )
        context = self._pages(language).context(NamedNode(iri))
        context["products"] = self._products.of_page(NamedNode(iri))
        return self.page(
            "concept.html", language=language, root=root, path=stem, json_ld=self._embedded(iri), **context
        )

    def page(self, template: str, *, language: str, root: str, **context: object) -> bytes:
        html = (
            _templates()
            .get_template(template)
            .render(site=self, language=language, root=ROOT, signature=SIGNATURE, **context)
        )
        return html.replace(ROOT, root).encode()

    def _in_forms(self, iri: str | None, forms: Iterable[str]) -> dict[str, bytes]:
        lines = [f"{quad.triple} .\n".encode() for quad in self.contents.quads(iri)]
        if iri is None:
            lines += [f"{' '.join(triple)} .\n".encode() for triple in self._downloads.header]
        text = b"".join(in_order(lines, self.graph.base, RdfFormat.TURTLE))
        own = {
            name: namespace
            for name, namespace in self._suppliers.items()
            if iri and iri.startswith(namespace)
        }
        return {form: converted(text, PREFIXES | own, Path(f"page{form}")) for form in forms}

    def _embedded(self, iri: str | None) -> Markup:
        return Markup(self._rdf(iri)[".jsonld"].decode().replace("<", "\\u003c"))

    @cached_property
    def _products(self) -> ProductTables:
        pieces = self._downloads.pieces() if self._downloads.pieces else ()
        return ProductTables(self.phrases(self.language), chain([self.graph], pieces))

    @cached_property
    def lists(self) -> dict[str, list[str]]:
        """The paths of the pages that list each kind."""
        return {
            plural: [
                f"list/{plural.replace(' ', '-')}-{number + 1}/index.html"
                for number in range(-(-len(nodes) // _LISTED_ON_PAGE))
            ]
            for plural, nodes in self.contents.by_kind.items()
        }

    @cached_property
    def dumps(self) -> dict[str, str]:
        return {f"dictionary{each}": MEDIA_TYPES[each] for each in FORMS[1:]}

    @cached_property
    def _own_files(self) -> dict[str, Callable[[Callable[..., bytes], str], Content]]:
        base, downloads, tree = self.graph.base, self._downloads, self._tree(self.language)
        plain: dict[str, Callable[[], Content | str]] = {
            "index.ttl": lambda: self._rdf(None)[".ttl"],
            "index.jsonld": lambda: self._rdf(None)[".jsonld"],
            "search.js": cache(lambda: search_script(self.graph, self.phrases(self.language))),
            "vocabulary.ttl": partial(reference.concatenated, resources.ONTOLOGY),
            "rules.ttl": partial(reference.concatenated, resources.SHAPES),
            "product-shapes.ttl": downloads.product_shapes,
            "report.html": lambda: downloads.report().render("html"),
            "report.ttl": lambda: downloads.report().render("turtle"),
            "void.ttl": self._description,
            "nginx.conf": partial(hosting.nginx_settings, base),
            ".htaccess": partial(hosting.apache_settings, base),
            **{name: partial(downloads.dump, name) for name in self.dumps},
            OWL_VIEW: cache(partial(downloads.owl_view, OWL_VIEW)),
            **{f"assets/{each.name}": each.read_bytes for each in sorted((_HERE / "assets").iterdir())},
            **{f"tree/{number}.js": partial(tree.script, number) for number in range(len(tree.pieces))},
            "tree/roots.js": tree.roots_script,
            **{path: partial(self._products.script, node) for path, node in self._products.scripts().items()},
            **self._sitemaps(),
        }

        def encoded(make: Callable[[], Content | str], *_: object) -> Content:
            content = make()
            return content.encode() if isinstance(content, str) else content

        return {
            "index.html": self._home,
            "vocabulary/index.html": lambda page, _: page(
                "vocabulary.html", modules=reference.vocabulary_modules(), plib=PLIB
            ),
            "rules/index.html": lambda page, _: page("rules.html", topics=reference.rules_by_topic()),
            **{
                path: partial(self._list, plural, number)
                for plural, paths in self.lists.items()
                for number, path in enumerate(paths)
            },
            **{name: partial(encoded, make) for name, make in plain.items()},
        }

    def _home(self, page: Callable[..., bytes], language: str) -> bytes:
        singular = {plural: one for _, one, plural in KINDS}
        counts = [
            (len(nodes), singular[plural] if len(nodes) == 1 else plural, self.lists[plural][0])
            for plural, nodes in self.contents.by_kind.items()
        ]
        verdict = None if self.is_live else self._downloads.report().summary
        return page(
            "home.html",
            counts=counts,
            roots=self._tree(language).entries(None),
            verdict=verdict,
            path="index",
            json_ld=self._embedded(None),
        )

    def _list(self, plural: str, number: int, page: Callable[..., bytes], language: str) -> bytes:
        phrases = self.phrases(language)
        nodes = self.contents.by_kind[plural][number * _LISTED_ON_PAGE :][:_LISTED_ON_PAGE]
        rows = [
            (
                safe(phrases.code(node)),
                phrases.anchor(node, phrases.name(node)),
                phrases.texts(node, "skos:definition"),
            )
            for node in nodes
        ]
        return page(
            "list.html", title=plural.capitalize(), rows=rows, pages=self.lists[plural], number=number
        )

    def _description(self) -> str:
        counts = {
            type: len(self.contents.by_kind[plural])
            for type, _, plural in KINDS
            if plural in self.contents.by_kind
        }
        rows = self.graph.query("SELECT (COUNT(*) AS ?count) { ?s ?p ?o }", (ASSERTED, DERIVED))
        assert isinstance(rows, QuerySolutions)
        triples = int(next(rows)[0].value) + len(self._downloads.header)
        dataset = hosting.Dataset(self.graph.base, self.metadata, triples, counts, self.dumps, OWL_VIEW)
        return hosting.dataset_description(dataset, self.is_live)

    def _sitemaps(self) -> dict[str, Callable[[], str]]:
        base, most = self.graph.base, hosting.URLS_IN_SITEMAP
        addresses = [base, *(f"{base}{path}/" for path in ("vocabulary", "rules", *self.contents.iris))]
        if len(addresses) <= most:
            return {"sitemap.xml": partial(hosting.sitemap, addresses)}
        parts: dict[str, Callable[[], str]] = {
            f"sitemap-{start // most + 1}.xml": partial(hosting.sitemap, addresses[start : start + most])
            for start in range(0, len(addresses), most)
        }
        return parts | {"sitemap.xml": partial(hosting.sitemap, [base + each for each in parts], True)}

    def notices(self) -> list[str]:
        long = sum(
            path.startswith("long/") and not iri.endswith(path) for iri, path in self.contents.paths.items()
        )
        notices = []
        if long:
            notices.append(
                f"{counted(long, 'IRI')} too long for a file name, or differing only in letter case: "
                "the pages are under long/, and only `serve` resolves the IRIs"
            )
        if self._downloads.is_streamed and self._downloads.pieces:
            notices.append(
                "the products of a catalogue of this size are in the tables of their classes, but "
                "have no pages "
                "and no RDF; `convert` writes that"
            )
        elif self._downloads.is_streamed:
            notices.append("products that other processes write are not published; `publish` does that")
        if left_out := self._products.left_out:
            notices.append(
                f"a table holds {MOST_PRODUCTS:,} products of a class, so {left_out:,} are left out"
            )
        return notices
