"""The `Dictionary`: loaded inputs, and all that can be done with them."""

import os
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, Literal, Self, TypeAlias

from pyoxigraph import NamedNode

from plib_rdf.api.arguments import Shapes, as_list, query_text, shape_contents
from plib_rdf.api.elements import DictionaryClass, Elements, Product, Property
from plib_rdf.api.judging import judge
from plib_rdf.api.output import Output, graph_names
from plib_rdf.catalogues.catalogues import Catalogues
from plib_rdf.catalogues.cluster import Cluster
from plib_rdf.errors import OutputError, PlibError
from plib_rdf.graph.metadata import Metadata
from plib_rdf.graph.rdf_output import FORMATS, check_extension
from plib_rdf.graph.rdflib_bridge import to_rdflib
from plib_rdf.graph.working import Graph, WorkingGraph, named
from plib_rdf.mapping.products.index import Index
from plib_rdf.mapping.products.parametric import Condition, narrowed
from plib_rdf.mapping.products.query_bounds import in_each_unit, with_bounds_as_numbers
from plib_rdf.model.languages import language_tag
from plib_rdf.model.summary import InputSummary
from plib_rdf.pipeline.assembly import ReasonedInputs, read_inputs
from plib_rdf.pipeline.options import ReadOptions
from plib_rdf.pipeline.sorting import Input
from plib_rdf.queries import QueryResult, find, run_query, run_stored, stored_queries
from plib_rdf.queries.categories import describing_class
from plib_rdf.queries.description import Description, describe
from plib_rdf.queries.running import applicable_properties, as_terms, joined_rows
from plib_rdf.support.output import check_replaceable, staged_files, staged_parts, write_files
from plib_rdf.support.text import first_few
from plib_rdf.support.written import Written
from plib_rdf.validation import Profile
from plib_rdf.validation.product_shapes.document import InUse, product_shapes
from plib_rdf.validation.reports import Report

if TYPE_CHECKING:
    import rdflib
    from starlette.applications import Starlette

    from plib_rdf.diff.comparison import Comparison
    from plib_rdf.stores.register import StoreEntry

SITE_FOLDER, PARTS_FOLDER = "site", "products"
OWL_VIEW_FILE = "dictionary-owl.ttl"
View: TypeAlias = Literal["default", "owl"]
BUILD_FILES = ("dictionary.ttl", "report.ttl", "report.html")


def _closed() -> ReasonedInputs:
    raise PlibError("this dictionary is closed; read it again")


class Dictionary:
    """Loaded dictionaries and products, with their derived facts. `read` makes one."""

    def __init__(
        self,
        loaded: ReasonedInputs | Callable[[], ReasonedInputs],
        in_store: Graph | None = None,
        new_entries: "Iterable[StoreEntry]" = (),
        options: ReadOptions | None = None,
        *,
        just_read: ReasonedInputs | None = None,
        stored_index: Index | None = None,
    ) -> None:
        """`loaded` is the reasoned inputs, or a function that is called when they are first needed.

        If `in_store` is given, lookups go to that graph, and do not need the inputs to be loaded.
        `just_read` has the new inputs, beside a store from which no more than they use was fetched.
        `stored_index` fetches single classes from a store.
        """
        self._just_read, self._stored_index = just_read, stored_index
        self._notices_of_build: list[str] = []
        self._load, self._in_store = loaded, in_store
        self._options = options or ReadOptions()
        # What `Store.load` added or replaced, if that call made this dictionary.
        self.new_entries = tuple(new_entries)

    def __repr__(self) -> str:
        if self._load is _closed or self._in_store:
            return f"<Dictionary: {'in a store' if self._in_store else 'closed'}>"
        return f"<Dictionary: {first_few(self._files)}>"

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Let go of the graph, of the store and of temporary files. Any later use is an error."""
        loaded = self.__dict__.pop("_loaded", None)
        if loaded and loaded.scratch:
            loaded.scratch.cleanup()
        self._load, self._in_store, self._just_read, self._stored_index = _closed, None, None, None

    @property
    def _files(self) -> list[str]:
        loaded = self._just_read or self._loaded
        catalogues = (catalogue.file for catalogue in loaded.catalogues.stream.catalogues)
        return list(dict.fromkeys([*(summary.file for summary in loaded.summaries), *catalogues]))

    def _graph_for_elements(self, with_products: bool) -> Graph:
        return self._in_store or (self._catalogues.whole_graph() if with_products else self._graph)

    @property
    def classes(self) -> Elements[DictionaryClass]:
        return Elements(DictionaryClass, self._graph_for_elements, self._of_type("Class"))

    @property
    def properties(self) -> Elements[Property]:
        return Elements(Property, self._graph_for_elements, self._of_type("PropertyDET"))

    @property
    def products(self) -> Elements[Product]:
        """This brings a large catalogue into memory, unless it is in a store."""
        return Elements(Product, self._graph_for_elements, self._of_type("Item"))

    def _of_type(self, type: str) -> list[NamedNode]:
        return self._graph_for_elements(type == "Item").subjects("rdf:type", named(type))

    @cached_property
    def _loaded(self) -> ReasonedInputs:
        return self._load() if callable(self._load) else self._load

    @property
    def _graph(self) -> WorkingGraph:
        return self._loaded.graph

    @property
    def _catalogues(self) -> Catalogues:
        return self._loaded.catalogues

    @property
    def _lookups(self) -> Graph:
        return self._in_store or self._graph

    @property
    def _judged(self) -> ReasonedInputs:
        """If all else is trusted, the new inputs are enough for a verdict."""
        return self._just_read if self._just_read and self._just_read.trusted else self._loaded

    @property
    def _index_of_classes(self) -> Index:
        return self._stored_index or self._catalogues.index

    @property
    def inputs(self) -> tuple[InputSummary, ...]:
        """A summary of each input file. A large catalogue that has not been read yet is read for this."""
        return self._judged.summaries_with_products()

    @property
    def notices(self) -> tuple[str, ...]:
        return (*(self._just_read or self._loaded).all_notices(), *self._notices_of_build)

    def account(self) -> list[str]:
        """The notices, and a line for each file that was read just now and not taken from a store."""
        if self._in_store:
            return [f"note: {notice}" for notice in self._notices_of_build]
        new_files = {file for entry in self.new_entries for file in entry.files}
        inputs = (self._just_read or self._loaded).summaries_with_products()
        summaries = [each for each in inputs if not new_files or each.file in new_files]
        notes = [f"note: {notice}" for notice in self.notices]
        return notes + [f"Read {summary.file} {summary.describe()}" for summary in summaries]

    @property
    def base(self) -> str:
        return self._lookups.base

    def iri(self, id: str) -> str:
        """The IRI of the class, property or named data type with this IRDI, code, name, number or symbol."""
        return find(self._lookups, id).value

    def describe(self, id: str, *, lang: str = "en") -> Description:
        """One class, property or named data type, for reading."""
        return describe(self._lookups, find(self._lookups, id), language_tag(lang)[0])

    def applicable_properties(self, id: str, *, lang: str = "en") -> QueryResult:
        """The stored query `applicable-properties` for one class."""
        return self.query("applicable-properties", class_=id, lang=lang)

    def query(
        self,
        query: str | os.PathLike[str],
        *,
        class_: str | None = None,
        property: str | None = None,
        product: str | None = None,
        template: str | None = None,
        text: str | None = None,
        min: float | str | None = None,
        max: float | str | None = None,
        where: str | Iterable[str] = (),
        lang: str = "en",
    ) -> QueryResult:
        """Run a stored query, a `.rq` file or SPARQL text. Each argument binds the variable of its name.

        `min` and `max` may be texts with a unit, such as "4.7 nF". They are converted to that of `property`.
        `where` narrows the query `products` by conditions such as "capacitance >= 1 µF".
        """
        arguments = {
            "class": class_,
            "property": property,
            "product": product,
            "template": template,
            "text": text,
            "min": min,
            "max": max,
        }
        conditions = [*map(Condition.parse, [where] if isinstance(where, str) else where)]
        name, sparql = query_text(query, {**arguments, "where": conditions or None})
        graph, stored = self._lookups, stored_queries().get(name) if isinstance(query, str) else None
        if not self._in_store and (stored is None or stored.reads_products):
            self._catalogues.whole_graph()
        style = self._options.number_style
        if stored and name in ("products", "applicable-properties"):
            terms = as_terms(graph, arguments, lang)
            node = NamedNode(terms["class"].value)
            if name == "applicable-properties":
                return applicable_properties(graph, node, terms["lang"])
            rows = run_stored(graph, stored, terms)
            return narrowed(graph, rows, node, conditions, style, terms["lang"].value) if conditions else rows
        if stored and stored.reads_products:
            runs = in_each_unit(graph, arguments, style)
            return joined_rows([run_stored(graph, stored, as_terms(graph, run, lang)) for run in runs])
        parameters = as_terms(graph, with_bounds_as_numbers(graph, arguments, style), lang)
        return run_stored(graph, stored, parameters) if stored else run_query(graph, name, sparql, parameters)

    def validate(
        self,
        *,
        profile: Profile | None = None,
        shapes: "Shapes | Iterable[Shapes]" = (),
        ignore: Iterable[str] = (),
        exhaustive: bool = False,
    ) -> Report:
        """Check the standard's rules, and those of a profile and of your own SHACL files or graphs.

        `ignore` takes rule ids, in which `*` stands for anything. `exhaustive` shows pySHACL every node,
        to the same effect but slower.
        """
        contents = shape_contents(shapes)
        patterns = [ignore] if isinstance(ignore, str) else ignore
        # The user's shapes may look at any part of a dictionary.
        loaded = self._loaded if contents else self._judged
        return judge(loaded, loaded.summaries_with_products, profile, contents, patterns, exhaustive)

    def product_shapes(self, class_: str | None = None) -> str:
        """SHACL, in Turtle, with which any engine can check all products, or those of one class."""
        if class_ is None:
            return product_shapes(self._catalogues.index)
        index = self._index_of_classes
        in_use = InUse.by_members_of(
            describing_class(index.graph, find(self._lookups, class_, "C")), index.graph
        )
        return product_shapes(index, in_use, is_exhaustive=False)

    def write_template(self, class_: str, path: str | os.PathLike[str], *, lang: str = "en") -> None:
        """Write an xlsx entry sheet for the products of one class."""
        from plib_rdf.writers.entry_sheet import entry_sheet

        if Path(path).suffix.lower() != ".xlsx":
            raise OutputError(f"{path}: an entry sheet is an .xlsx file")
        sheet = entry_sheet(self._index_of_classes, find(self._lookups, class_, "C"), language_tag(lang)[0])
        write_files({Path(path): sheet})

    def write(
        self,
        path: str | os.PathLike[str],
        *,
        derived: bool = True,
        source: bool = False,
        compact: bool = False,
        view: View = "default",
        title: str | None = None,
        license: str | None = None,
        publisher: str | None = None,
        exhaustive: bool = False,
    ) -> list[str]:
        """Write what the extension names, and give notices of what that format could not hold.

        RDF is .ttl .nt .nq .trig .jsonld or .rdf. Part 21 is .p21, a parcel workbook .xlsx, and AAS .json.
        `compact` gives JSON-LD an inline context, and is an error for any other format.
        `view="owl"` writes a self-contained OWL 2 DL ontology instead, also as .owl.
        `title`, `license` and `publisher` go into the header of RDF.
        `exhaustive` maps each product of a large catalogue on its own, to the same triples but slower.
        """
        target, metadata = Path(path), Metadata(title, license, publisher)
        check_extension(target, compact, view)
        output = Output(self._loaded, metadata)
        if view == "owl":
            content, notices = output.owl_view(target, compact)
            write_files({target: content})
            return notices
        if target.suffix.lower() in FORMATS:
            write_files(
                {target: output.everything(graph_names(derived, source), target, compact, exhaustive)}
            )
            return []
        from plib_rdf.writers.export import export

        has_products = self._catalogues.is_streamed or self._graph.has(None, "rdf:type", named("Item"))
        content, notices = export(self._graph, target, has_products)
        write_files({target: content})
        return [*notices, "title, licence and publisher are left out"] if metadata.is_stated else notices

    def diff(
        self, new: "Dictionary | Input | Iterable[Input]", *, products: "Input | Iterable[Input]" = ()
    ) -> "Comparison":
        """What changed from this release to the new one, and which `products` no longer conform."""
        from plib_rdf.diff.releases import compare

        if not isinstance(new, Dictionary):
            new = Dictionary(read_inputs(as_list(new), self.base, "sparql", "default", self._options))
        found = compare(self._catalogues.index, new._catalogues.index, as_list(products), self._options)
        return replace(found, old_files=tuple(self._files), new_files=tuple(new._files))

    def build(
        self,
        folder: str | os.PathLike[str],
        *,
        report: Report | None = None,
        derived: bool = True,
        source: bool = False,
        site: bool = True,
        view: View = "default",
        title: str | None = None,
        license: str | None = None,
        publisher: str | None = None,
    ) -> Report:
        """Write dictionary.ttl, report.ttl, report.html and site/. `validate()` gives the default report.

        With `jobs` or `scheduler`, the products go to products/ instead, as one N-Quads file for each piece.
        `view="owl"` adds the OWL view, which the site has anyway, as dictionary-owl.ttl.
        A file that was edited since the last build is kept as a copy, and `notices` says so.
        """
        dictionary, turtle, html = (Path(folder, name) for name in BUILD_FILES)
        check_extension(dictionary, view=view)
        judged = report or self.validate()
        output = Output(self._loaded, Metadata(title, license, publisher))
        graphs, is_partitioned = graph_names(derived, source), self._catalogues.cluster != Cluster()
        serialize = output.dictionary if is_partitioned else output.everything
        contents: dict[Path, bytes | Iterable[bytes]] = {
            dictionary: serialize(graphs, dictionary),
            turtle: judged._encoded("turtle"),
            html: judged.render("html").encode(),
        }
        if view == "owl":
            contents[Path(folder, OWL_VIEW_FILE)] = output.owl_view(
                Path(OWL_VIEW_FILE), with_catalogues=False
            )[0]
        for path in contents:
            check_replaceable(path)
        # Nothing is put in its place until all is written, so that a full disk leaves the old build whole.
        with ExitStack() as staged:
            commits = []
            if is_partitioned:
                parts = partial(self._catalogues.write_parts, graphs)
                commits.append(staged.enter_context(staged_parts(Path(folder, PARTS_FOLDER), parts)))
            if site:
                commits.append(
                    staged.enter_context(output.staged_site(Path(folder, SITE_FOLDER), lambda: judged))
                )
            written = Written.of_build(html, Path(folder, SITE_FOLDER), site)
            commits.append(staged.enter_context(staged_files(contents, written)))
            self._notices_of_build = [notice for commit in commits for notice in commit()]
        return judged

    def publish(
        self,
        folder: str | os.PathLike[str],
        *,
        report: Report | None = None,
        title: str | None = None,
        license: str | None = None,
        publisher: str | None = None,
    ) -> list[str]:
        """Write a static site, to be hosted at the base address. Gives notices."""
        output = Output(self._loaded, Metadata(title, license, publisher))
        with output.staged_site(Path(folder), lambda: report or self.validate()) as commit:
            return commit()

    def web_app(
        self,
        *,
        title: str | None = None,
        license: str | None = None,
        publisher: str | None = None,
        query_seconds: float = 30,
    ) -> "Starlette":
        """The pages and a read-only SPARQL endpoint, for an ASGI server. It needs the extra `serve`."""
        try:
            from plib_rdf.web.server.app import web_app
        except ModuleNotFoundError as error:
            raise PlibError(f'serving needs {error.name}; install plib-rdf with its extra "serve"') from error
        site = Output(self._loaded, Metadata(title, license, publisher)).site(self.validate)
        return web_app(site, self._catalogues, query_seconds)

    def to_rdflib(self, *, derived: bool = True, source: bool = False) -> "rdflib.Graph":
        graph = self._catalogues.whole_graph()
        return to_rdflib(quad for name in graph_names(derived, source) for quad in graph.quads(name))
