"""Compares two ETIM releases in ETIM's own terms. Annex D of IEC 61360-1 does not bind it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from pyoxigraph import Literal, NamedNode

from plib_rdf.diff.comparison import Change, ChangedElement, Status
from plib_rdf.diff.differences import Operation
from plib_rdf.graph.working import Graph, named, text_of
from plib_rdf.model.etim import ETIM, is_etim_iri

_KINDS = {
    "CategorizationClass": "group",
    "ItemClass": "class",
    "Relation": "feature group",
    "PropertyDET": "feature",
    "Term": "value",
    "UnitOfMeasure": "unit",
}
_TEXTS = {"preferred_name": "skos:prefLabel", "synonymous_name": "skos:altLabel"}
_TYPES = {"ENUM_CODE": "A", "BOOLEAN": "L", "REAL": "N", "LEVEL(MIN,MAX) OF REAL": "R"}


@dataclass
class _Entry:
    code: str
    name: str | None
    version: str | None
    # Each fact is a code, which is compared, with the words in which it is shown.
    facts: dict[str, dict[str, str]] = field(default_factory=dict)
    features: dict[str, str] = field(default_factory=dict)


class _Release:
    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._values: dict[str, defaultdict[object, list[NamedNode | Literal]]] = {}
        self.nodes = {
            (kind, self._text(node, "code") or ""): node
            for type, kind in _KINDS.items()
            # Of several versions of a class, the latest comes last.
            for node in sorted(graph.subjects("rdf:type", named(type)), key=lambda node: len(node.value))
            if is_etim_iri(node.value, graph.base) and not self._all(node, "ofFeature")
        }
        names = (name for node in self.nodes.values() for name in self._all(node, "skos:prefLabel"))
        self.languages = {_language(name) for name in names}
        self.has_feature_groups = any(kind == "feature group" for kind, _ in self.nodes)

    def _all(self, node: object, predicate: str) -> list[NamedNode | Literal]:
        """Reading a predicate whole is several times as quick as asking for each node."""
        if predicate not in self._values:
            values = self._values[predicate] = defaultdict(list)
            for quad in self._graph.match(None, named(predicate), None):
                if isinstance(quad.object, NamedNode | Literal):
                    values[quad.subject].append(quad.object)
        return self._values[predicate].get(node, [])

    def _text(self, node: object, predicate: str) -> str | None:
        return min(map(text_of, self._all(node, predicate)), default=None)

    def _name(self, node: object) -> str | None:
        names = self._all(node, "skos:prefLabel")
        best = min(names, key=lambda name: (_language(name) != "en", str(name)), default=None)
        return best and best.value

    def _cited(self, nodes: Iterable[object]) -> dict[str, str]:
        codes = {self._text(node, "code") or "": self._name(node) for node in nodes}
        return {code: f"{code} ({name})" if name else code for code, name in codes.items()}

    def heading(self, key: tuple[str, str]) -> _Entry:
        node = self.nodes[key]
        return _Entry(key[1], self._name(node), self._text(node, "version"))

    def entry(self, key: tuple[str, str], languages: set[str], with_feature_group: bool) -> _Entry:
        node, entry = self.nodes[key], self.heading(key)
        for attribute, predicate in _TEXTS.items():
            texts = [text for text in self._all(node, predicate) if _language(text) in languages]
            shown = [f"{text.value} @{_language(text)}".removesuffix(" @") for text in texts]
            entry.facts[attribute] = {text: text for text in shown}
        if key[0] == "unit":
            entry.facts = {"symbol": {symbol: symbol for symbol in map(text_of, self._all(node, "unitText"))}}
        if type := self._text(node, "dataTypeName"):
            entry.facts["type"] = {type: _TYPES.get(type, type)}
        if with_feature_group:
            entry.facts["feature_group"] = self._cited(self._all(node, "featureGroup"))
        if key[0] == "class":
            self._add_pairs(node, entry)
        return entry

    def _add_pairs(self, node: NamedNode, entry: _Entry) -> None:
        entry.facts["group"] = self._cited(self._all(node, "isCaseOf"))
        entry.features = self._cited(self._all(node, "describedBy"))
        for property in self._all(node, "describedBy"):
            unit = (self._text(property, "irdi") or "").partition("_")[2]
            symbol = self._text(property, "unitSymbol") or "none"
            entry.facts[f"unit of {self._text(property, 'code')}"] = {unit: symbol}
        for constraint in self._all(node, "constraint"):
            lists = self._all(constraint, "redefinedDomain")
            codes = (text_of(code) for allowed in lists for code in self._all(allowed, "subset"))
            values = self._cited(self.nodes[key] for code in codes if (key := ("value", code)) in self.nodes)
            for property in self._all(constraint, "constrainedProperty"):
                entry.facts[f"values of {self._text(property, 'code')}"] = values


def _language(text: NamedNode | Literal) -> str:
    """IXF has en-GB where the tables have en."""
    return (text.language or "").partition("-")[0] if isinstance(text, Literal) else ""


def changed_etim(old_graph: Graph, new_graph: Graph) -> Iterator[ChangedElement]:
    """What only one of the two holds, such as a language or the feature groups, is no change."""
    before, after = _Release(old_graph), _Release(new_graph)
    languages = before.languages & after.languages
    with_groups = before.has_feature_groups and after.has_feature_groups
    for key in before.nodes.keys() | after.nodes.keys():
        kind = key[0]
        if kind == "feature group" and not with_groups and before.nodes and after.nodes:
            continue
        if key not in before.nodes:
            yield _element(kind, "added", None, after.heading(key))
        elif key not in after.nodes:
            yield _element(kind, "removed", before.heading(key), None)
        else:
            old, new = (release.entry(key, languages, with_groups) for release in (before, after))
            element = _element(kind, "changed", old, new)
            if element.changes or element.gained or element.lost or old.version != new.version:
                yield element


def _element(kind: str, status: Status, old: _Entry | None, new: _Entry | None) -> ChangedElement:
    shown = new or old
    assert shown
    return ChangedElement(
        kind,
        ETIM,
        shown.code,
        shown.name,
        status,
        old_version=old.version if old else None,
        new_version=new.version if new else None,
        got="version" if old and new and old.version != new.version else "nothing",
        changes=tuple(_changes(old, new)) if old and new else (),
        gained=_only_in(new.features, old.features) if old and new else (),
        lost=_only_in(old.features, new.features) if old and new else (),
    )


def _changes(old: _Entry, new: _Entry) -> Iterator[Change]:
    """The unit and the values of a feature count only if the class has it in both releases."""
    for attribute in sorted(old.facts.keys() & new.facts.keys()):
        lost = _only_in(old.facts[attribute], new.facts[attribute])
        gained = _only_in(new.facts[attribute], old.facts[attribute])
        operation: Operation = "modify" if lost and gained else "add" if gained else "delete"
        if lost or gained:
            yield Change(attribute, operation, lost, gained, (), "uncovered", None)


def _only_in(facts: dict[str, str], others: dict[str, str]) -> tuple[str, ...]:
    return tuple(words for code, words in sorted(facts.items()) if code not in others)
