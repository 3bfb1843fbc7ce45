"""Finds the node of every record that has a worldwide identifier."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace

from plib_rdf.graph.contribution import Contribution
from plib_rdf.graph.terms import inner, literal, term
from plib_rdf.model.identifiers import CODE_SPACES, SUPPLIER, Identity, Irdi
from plib_rdf.model.records import ParsedFile, Record
from plib_rdf.schema import SCHEMA

_UNKNOWN_SUPPLIER = "unknown"


def is_a(record: Record, name: str) -> bool:
    entity = SCHEMA.entities.get(record.entity)
    return entity is not None and entity.is_a(name)


def kind_of(record: Record | None) -> str | None:
    entity = SCHEMA.entities.get(record.entity) if record else None
    return entity.kind if entity else None


def _supplier_code(record: Record) -> str:
    if kind_of(record) == SUPPLIER:
        return record.text("code")
    supplier = (record.record("name_scope") or record).record("defined_by")
    return supplier.text("code") if supplier and kind_of(supplier) == SUPPLIER else _UNKNOWN_SUPPLIER


def _spelt_irdi(record: Record) -> str:
    if record.spelling is not None:
        return record.spelling
    if kind_of(record) == SUPPLIER:
        return record.text("code")
    version = record.text("version")
    return f"{_supplier_code(record)}#{record.text('code')}" + (f"#{version}" if version else "")


def _identity(record: Record, kind: str) -> Identity:
    if record.identity:
        return record.identity
    if kind == SUPPLIER:
        return Identity.of(SUPPLIER, record.text("code"))
    code = record.text("code")
    space, hyphen, rest = code.partition("-")
    code = rest if hyphen and rest and CODE_SPACES.get(space) == kind else code
    return Identity.of(kind, _supplier_code(record), code, record.text("version"))


def _scope_code(record: Record) -> str | None:
    scope = record.record("name_scope")
    return scope.text("code") if scope else None


def shared_codes(parsed_files: Iterable[ParsedFile], known: Iterable[Identity] = ()) -> set[Identity]:
    """The identifiers that edition 1 files use in several name scopes. `known` come from RDF inputs."""
    scopes: defaultdict[Identity, set[str]] = defaultdict(set)
    for parsed in parsed_files:
        if parsed.edition != 1:
            continue
        for record in parsed.roots:
            if (kind := kind_of(record)) and (scope := _scope_code(record)) is not None:
                scopes[_identity(record, kind)].add(scope)
    shared = {identity for identity, codes in scopes.items() if len(codes) > 1}
    return shared | {replace(identity, scope=None) for identity in known if identity.scope is not None}


class Concepts:
    """The nodes of one file's BSUs and dictionary elements."""

    def __init__(self, parsed: ParsedFile, base: str, shared: set[Identity], out: Contribution) -> None:
        self._base, self._out = base, out
        self._nodes: dict[Record, str] = {}
        self._claims: dict[str, Record] = {}
        # The BSU that states code and version for each node.
        self.identifiers: dict[str, Record] = {}
        self._name_identifiers(parsed, shared)
        self._name_elements(parsed)

    def node(self, record: Record) -> str | None:
        return self._nodes.get(record)

    def irdi(self, node: str) -> str:
        return _spelt_irdi(self.identifiers[node])

    def _name_identifiers(self, parsed: ParsedFile, shared: set[Identity]) -> None:
        spellings: set[tuple[str, str]] = set()
        for record in parsed.roots:
            if not (kind := kind_of(record)):
                continue
            identity = _identity(record, kind)
            if identity in shared:
                identity = replace(identity, scope=_scope_code(record))
            node = self._nodes[record] = f"<{identity.iri(self._base)}>"
            # Two spellings of an IRDI share a node, but only a repeated spelling breaks the standard.
            if (node, _spelt_irdi(record)) in spellings:
                self._out.source.append((node, term("duplicateAtLine"), literal(record.line)))
            spellings.add((node, _spelt_irdi(record)))
            if _spelt_irdi(record) < _spelt_irdi(self.identifiers.setdefault(node, record)):
                self.identifiers[node] = record

    def _name_elements(self, parsed: ParsedFile) -> None:
        """A second description of one concept gets a node of its own, so that neither spoils the other."""
        descriptions: Counter[str] = Counter()
        for record in parsed.roots:
            bsu = record.record("identified_by")
            if bsu is None or not kind_of(bsu) or not is_a(record, "dictionary_element"):
                continue
            node = self._nodes[bsu]
            descriptions[node] += 1
            if descriptions[node] > 1:
                first = self.identifiers[node]
                if bsu is first or _spelt_irdi(bsu) != _spelt_irdi(first):
                    self._out.source.append((node, term("redefinedAtLine"), literal(record.line)))
                node = inner(node, f"duplicate-{descriptions[node]}")
                if bsu is not first:
                    self._nodes[bsu] = node
            self._nodes[record] = node
            self.identifiers[node] = bsu

    def identified(self, kind: str, text: str) -> str | None:
        """The node of a unit, value or constraint that is named by an IRDI, if the text is one."""
        irdi = Irdi.parse(text)
        if irdi is None:
            return None
        node = f"<{Identity.from_irdi(kind, irdi).iri(self._base)}>"
        if node not in self._claims:
            self._claims[node] = Record("", {}, 0)
            if node not in self.identifiers:
                self._out.asserted.append((node, term("irdi"), literal(text)))
        return node

    def claim(self, record: Record) -> str | None:
        """The node of a value or constraint that carries its own IRDI, unless another has taken it."""
        entity = SCHEMA.entities.get(record.entity)
        if entity is None or entity.identifier is None:
            return None
        kind = SCHEMA.identifier_kind(entity.attributes[entity.identifier].type.member)
        node = self.identified(kind, record.text(entity.identifier)) if kind else None
        if node is None:
            return None
        if not self._claims[node].entity:
            self._claims[node] = record
        holder = self._claims[node]
        is_same = holder is record or (
            entity.key is not None and holder.get(entity.key) == record.get(entity.key)
        )
        return node if is_same else None
