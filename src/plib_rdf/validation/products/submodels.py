"""Counts the submodels that were held against a template, and names the templates that were lacking."""

from collections import Counter
from dataclasses import dataclass, field

from pyoxigraph import NamedNode

from plib_rdf.graph.working import WorkingGraph, named, text_of
from plib_rdf.mapping.products.index import Index
from plib_rdf.model.coverage import SubmodelCounts
from plib_rdf.model.semantic_ids import FREE_SUPPLIER
from plib_rdf.support.text import counted, first_few
from plib_rdf.validation import Result


@dataclass
class SubmodelUsage:
    """The keys are texts, so that they can travel between processes."""

    # The submodels that follow each template, by its IRI.
    checked: Counter[str] = field(default_factory=Counter)
    # The others, by their semantic id. The empty text stands for none.
    unchecked: Counter[str] = field(default_factory=Counter)
    lacking_drop_ins: set[str] = field(default_factory=set)
    first_file: str | None = None

    @classmethod
    def of(cls, graph: WorkingGraph, items: frozenset[str]) -> "SubmodelUsage":
        usage, start = cls(), f"<{graph.base}items-{FREE_SUPPLIER}/"
        for item in sorted(item for item in items if item.startswith(start)):
            node = NamedNode(item[1:-1])
            usage.first_file = usage.first_file or _file_of(graph, node)
            if template := graph.text(node, "followsTemplate"):
                usage.checked[template] += 1
            else:
                # Release 0.1.0 kept the semantic id only as the class.
                of_class = (graph.text(each, "irdi") for each in graph.nodes(node, "classDef"))
                usage.unchecked[graph.text(node, "semanticId") or next(of_class, None) or ""] += 1
        usage.lacking_drop_ins = {
            text_of(quad.object) for quad in graph.match(None, named("lacksDropIn"), None)
        }
        return usage

    def add(self, other: "SubmodelUsage") -> None:
        self.checked += other.checked
        self.unchecked += other.unchecked
        self.lacking_drop_ins |= other.lacking_drop_ins
        self.first_file = self.first_file or other.first_file

    def counts(self) -> SubmodelCounts | None:
        return (
            SubmodelCounts(self.checked.total(), self.unchecked.total())
            if self.checked or self.unchecked
            else None
        )

    def results(self, index: Index) -> list[Result]:
        ids = sorted(filter(None, self.unchecked))
        stored_without = [id for id in ids if index.templates.claiming(id)]
        lacking = [id for id in ids if id not in stored_without]
        parts = []
        if lacking:
            named_ids = first_few([id + _other_versions(index, id) for id in lacking], 3)
            parts.append(f"{self._submodels(lacking)} whose template is not loaded: {named_ids}")
        if stored_without:
            parts.append(
                f"{self._submodels(stored_without)} converted or stored without the template; read the AAS "
                "file again beside it"
            )
        if self.unchecked[""]:
            parts.append(f"{self._submodels([''])} without a semantic id")
        if self.lacking_drop_ins:
            parts.append(
                f"the content of drop-ins that are not loaded: {first_few(sorted(self.lacking_drop_ins), 3)}"
            )
        if not parts:
            return []
        message = f"Not checked against a template: {'; '.join(parts)}."
        value = " ".join([*ids, *sorted(self.lacking_drop_ins)]) or None
        return [
            Result(
                "template.unchecked",
                "info",
                index.graph.base,
                None,
                None,
                value,
                message,
                self.first_file,
                None,
            )
        ]

    def _submodels(self, ids: list[str]) -> str:
        return counted(sum(self.unchecked[id] for id in ids), "submodel")


def _file_of(graph: WorkingGraph, item: NamedNode) -> str | None:
    return next((graph.text(file, "fileName") for file in graph.nodes(item, "sourceFile")), None)


def _other_versions(index: Index, id: str) -> str:
    others = [template.semantic_id or "" for template in index.templates.of_other_versions(id)]
    return f" (another version is loaded, {first_few(others, 2)})" if others else ""
