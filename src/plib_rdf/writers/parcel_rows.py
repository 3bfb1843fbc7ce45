"""The rows of each sheet of a parcel."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import TypeAlias

from pyoxigraph import Literal, NamedNode

from plib_rdf.diff.notation import braced, formula, leaf_entities, quoted, type_notation
from plib_rdf.graph.working import Graph, Term, named, text_of
from plib_rdf.model.identifiers import Identity, Irdi
from plib_rdf.queries.description import listed_values
from plib_rdf.readers.parcel import columns
from plib_rdf.schema import SCHEMA
from plib_rdf.writers.codes import FIRST_NUMBER, Codes
from plib_rdf.writers.named_types import types_to_list
from plib_rdf.writers.notes import Notes

# The texts of the cells of one row, by field and language.
Row: TypeAlias = dict[tuple[str, str], str]

_SHEETS = {
    "Class": columns.CLASS, "PropertyDET": columns.PROPERTY, "DataTypeElement": columns.DATA_TYPE,
    "ValueList": columns.VALUE_LIST, "Term": columns.TERM, "UnitOfMeasure": columns.UNIT,
    "Relation": columns.RELATION, "Drawing": columns.DRAWING, "SupplierElement": columns.SUPPLIER,
}  # fmt: skip
# From each field to the predicates that fill it.
_TEXTS = {
    "version": "version",
    "revision": "revision",
    "name": "skos:prefLabel",
    "short_name": "shortName",
    "definition": "skos:definition",
    "note": "skos:note",
    "remark": "remark",
    "coded_name": "codedName",
    "position": "hierarchicalPosition",
    "sharable": "instanceSharable",
    "symbol": "preferredSymbol valueCode",
    "formula": "formula",
    "classification": "detClassification",
    "digits": "significantDigits",
    "unit_text": "unitText",
    "unit_structure": "primaryUnit",
    "unit_markup": "unitXml",
    "relation_type": "relationType",
    "role": "role",
    "formula_language": "formulaLanguage",
    "solver": "formulaSolver",
    "designator": "descriptiveDesignator",
    "status": "status",
    "deprecated": "isDeprecated",
    "deprecation": "isDeprecatedInterpretation",
    "proposal_date": "proposalDate",
    "original_date": "dateOfOriginalDefinition",
    "version_date": "dateOfCurrentVersion",
    "revision_date": "dateOfCurrentRevision",
    "obsolete_date": "obsoleteDate",
    "published_in": "publishedIn",
    "published_by": "publishedBy",
    "supplier": "responsibleCommittee",
    "request": "changeRequest",
}
_SETS = {
    "synonyms": "skos:altLabel",
    "keywords": "keyword",
    "other_symbols": "synonymousSymbol",
    "case_of": "isCaseOf",
    "properties": "describedBy",
    "types": "definedType",
    "imported_properties": "importedProperty",
    "imported_types": "importedType",
    "imported_documents": "importedDocument",
    "selectors": "subClassProperty",
    "classifying": "classifyingProperty",
    "relations": "applicableRelation",
    "conditions": "dependsOn",
    "drawings": "drawingReference",
    "domain": "domainOfRelation",
    "function_domain": "domainOfFunction",
    "codomain": "codomainOfFunction",
    "terms": "listedTerm",
    "file_format": "fileFormat",
    "file_name": "drawingFile",
}
_LINKS = {
    "superclass": "itsSuperclass",
    "definition_class": "nameScope definitionClass",
    "super_property": "superProperty",
    "super_relation": "superRelation",
}
_TRANSLATION = {
    "translator": "translatorName",
    "translation_revision": "translationRevision",
    "translation_date": "dateOfCurrentTranslationRevision",
}


class Rows:
    def __init__(self, graph: Graph, notes: Notes) -> None:
        self._graph, self._notes = graph, notes
        self._identifiers, self._added_types = Codes(graph, notes), types_to_list(graph, notes)
        self._sheets: dict[columns.Kind, dict[str, Row]] = {kind: {} for kind in _SHEETS.values()}

    def sheets(self) -> dict[columns.Kind, list[Row]]:
        for type, kind in _SHEETS.items():
            for node in self._graph.subjects("rdf:type", named(type)):
                row = self._row(node, self._cite(node)) | _plain(self._own_cells(node, kind))
                self._sheets[kind][node.value] = row | self._stand_ins(node, kind, row)
        return {kind: [*rows.values()] for kind, rows in self._sheets.items() if rows}

    def _cite(self, term: Term) -> str:
        if not isinstance(term, NamedNode):
            return text_of(term)
        irdi = self._graph.text(term, "irdi") or ""
        identity = None if irdi == "UNIVERSE" else self._identifiers.identity(term)
        if identity is None:
            return irdi
        spelt = Irdi.parse(irdi)
        if spelt is None or Identity.of(identity.kind, spelt.supplier).supplier != identity.supplier:
            spelt = Irdi(identity.supplier, identity.code, identity.version)
        version = spelt.version or self._version_stand_in(term)
        if (identity.code, version) == (spelt.code, spelt.version) and spelt == Irdi.parse(irdi):
            return irdi
        code = f"{spelt.space}-{identity.code}" if spelt.space else identity.code
        return "#".join(filter(None, (spelt.supplier, code, version)))

    def _version_stand_in(self, node: NamedNode) -> str | None:
        graph = self._graph
        is_value = graph.is_a(node, "DicValue") and not graph.is_a(node, "Term")
        if not is_value and not (graph.is_a(node, "DictionaryElement") and self._is_lenient(node)):
            return None
        self._notes.add("version is mandatory and got a stand-in", graph.text(node, "code"))
        return FIRST_NUMBER

    def _is_lenient(self, node: NamedNode) -> bool:
        """Whether the node's format does without things that a parcel needs. Elsewhere a gap is a fault."""
        return self._graph.text(node, "dialect") in ("aas", "eclass")

    def _stand_ins(self, node: NamedNode, kind: columns.Kind, row: Row) -> Row:
        """The cells that a parcel must have and the node's own format need not."""
        if not self._is_lenient(node):
            return {}
        names = {tag: text for (field, tag), text in row.items() if field == "name" and text}
        names = names or {"": self._graph.text(node, "valueCode") or self._graph.text(node, "code") or ""}
        # By the name of each attribute, its field and its texts by language.
        wanted = {"revision": ("revision", {"": FIRST_NUMBER})}
        if kind is not columns.SUPPLIER:
            wanted["preferred_name"] = "name", names
        if kind in (columns.CLASS, columns.PROPERTY):
            wanted["definition"] = "definition", names
        if kind is columns.PROPERTY:
            wanted["name_scope"] = "definition_class", {"": "UNIVERSE"}
            wanted["domain"] = "data_type", {"": "STRING_TYPE"}
        if kind is columns.TERM:
            wanted["value_code"] = "symbol", {"": self._graph.text(node, "code") or ""}
        filled = {field for (field, _), text in row.items() if text}
        cells: Row = {}
        for attribute, (field, texts) in wanted.items():
            if field not in filled:
                cells |= {(field, tag): text for tag, text in texts.items()}
                self._notes.add(
                    f"{attribute} is mandatory and got a stand-in", self._graph.text(node, "code")
                )
        return cells

    def _row(self, node: NamedNode, code: str) -> Row:
        graph, row = self._graph, _plain({"code": code})
        for fields, is_set in ((_TEXTS | _LINKS, False), (_SETS, True)):
            for field, links in fields.items():
                row[field, ""] = ""
                row |= self._cells(
                    field, [value for link in links.split() for value in graph.ordered(node, link)], is_set
                )
        sources = [
            text
            for document in graph.nodes(node, "sourceDocOfDefinition")
            for text in graph.objects(document, "documentIdentifier")
        ]
        row |= self._cells("source", sources, False)
        for translation in graph.nodes(node, "translation"):
            row |= {
                (field, graph.text(translation, "language") or ""): graph.text(translation, link) or ""
                for field, link in _TRANSLATION.items()
            }
        for markup in graph.nodes(node, "markup"):
            for field, link in (("symbol_markup", "preferredSymbol"), ("formula_markup", "formula")):
                if graph.has(markup, "ofAttribute", named(link)):
                    row[field, ""] = graph.text(markup, "mathmlRepresentation") or ""
        return row

    def _cells(self, field: str, values: Iterable[Term], is_set: bool) -> Row:
        by_tag: defaultdict[str, list[str]] = defaultdict(list)
        for value in values:
            by_tag[(isinstance(value, Literal) and value.language) or ""].append(self._cite(value))
        return {
            (field, tag): braced(map(quoted, texts)) if is_set else texts[0] for tag, texts in by_tag.items()
        }

    def _own_cells(self, node: NamedNode, kind: columns.Kind) -> dict[str, str]:
        graph = self._graph
        entity = next(each for each in leaf_entities(graph, node) if each.is_a("dictionary_element"))
        if kind is columns.CLASS:
            return self._class_cells(node, entity.name)
        if kind is columns.SUPPLIER:
            return {
                prefix + name: graph.text(part, attribute.term) or ""
                for link, of, prefix in (("org", "organization", "organization_"), ("addr", "address", ""))
                for part in graph.nodes(node, link)
                for name, attribute in SCHEMA.entities[of].attributes.items()
            }
        if kind is columns.VALUE_LIST:
            return {"codes": self._codes(node)}
        cells = {"property_kind": entity.name.upper()} if kind is columns.PROPERTY else {}
        if types := graph.nodes(node, "domain") or graph.nodes(node, "typeDefinition"):
            cells |= self._type_cells(node, types[0])
        return cells

    def _class_cells(self, node: NamedNode, entity: str) -> dict[str, str]:
        graph = self._graph
        constants = (
            f"({quoted(self._cite(property))},{quoted(value.value)})"
            for constant in graph.nodes(node, "classConstantValue")
            for property in graph.nodes(constant, "superClassDefinedProperty")
            for value in graph.objects(constant, "assignedValue")
            if isinstance(value, Literal)
        )
        cells = {"class_type": entity.upper(), "assignments": braced(constants)}
        if node in self._added_types:
            types = [*graph.ordered(node, "definedType"), *self._added_types[node]]
            cells["types"] = braced(quoted(self._cite(type)) for type in types)
        if entity == "categorization_class":
            above = graph.nodes(node, "categorizationClassSuperclass")
            cells |= {
                "class_type": "CATEGORICAL_CLASS",
                "superclass": braced(quoted(self._cite(each)) for each in above),
            }
        elif "item_class" not in SCHEMA.entities[entity].lineage_names:
            cells["class_type"] = "ITEM_CLASS"
        for field, link in (
            ("class_constraints", "constraint"),
            ("imported_constraints", "importedConstraint"),
        ):
            texts = (
                self._constraint(constraint)
                if link == "constraint"
                or not graph.has(None, "constraint", constraint)
                or not graph.has(constraint, "irdi")
                else quoted(self._cite(constraint))
                for constraint in graph.nodes(node, link)
            )
            cells[field] = braced(filter(None, texts))
            if cells[field]:
                self._notes.add(
                    "constraints are in columns of our own, which other tools do not know",
                    graph.text(node, "code"),
                )
        return cells

    def _constraint(self, node: NamedNode, is_inner: bool = False) -> str | None:
        graph = self._graph
        if not graph.is_a(node, "Constraint"):
            return quoted(graph.text(node, "irdi") or "")
        formulas = (formula(graph, domain, self._cite) for domain in graph.nodes(node, "redefinedDomain"))
        parts = [text and quoted(text) if text and '"' in text else text for text in formulas]
        parts += [
            None if is_inner else self._constraint(condition, True)
            for condition in graph.nodes(node, "contextParameterConstraint")
        ]
        if not parts or not all(parts):
            return None
        ends = [
            quoted(self._cite(end))
            for link in ("constrainedProperty", "constraintId")
            for end in graph.objects(node, link)
        ]
        return f"({','.join(filter(None, [*ends[:1], *parts, *ends[1:]]))})"

    def _type_cells(self, owner: NamedNode, type: NamedNode) -> dict[str, str]:
        graph, chain = self._graph, [type]
        while (inner := graph.nodes(chain[-1], "valueType")) and inner[0] not in chain:
            chain.append(inner[0])
        single = chain[-1]
        limits = [
            limit
            for holder in chain
            for limit in graph.nodes(holder, "constraint")
            if not graph.has(limit, "namedValue")
        ]
        return {
            "data_type": type_notation(
                graph, type, lambda inner_type, name: self._single_type(owner, inner_type, name)
            ),
            "value_format": graph.text(single, "valueFormat") or "",
            "unit_text": next(
                (graph.text(unit, "unitText") or "" for unit in graph.nodes(single, "unit")), ""
            ),
            "alternative_units": braced(
                quoted(graph.text(unit, "unitText") or "?")
                for unit in graph.ordered(single, "alternativeUnit")
                if isinstance(unit, NamedNode)
            ),
            "unit_id": next(map(self._cite, graph.objects(single, "unitId")), ""),
            "alternative_unit_ids": braced(
                quoted(self._cite(unit)) for unit in graph.ordered(single, "alternativeUnitId")
            ),
            "unit_list": next(map(self._cite, graph.objects(single, "unitList")), ""),
            "constraints": braced(
                quoted(text) if '"' in text else text
                for limit in limits
                if (text := formula(graph, limit, self._cite))
            ),
        }

    def _single_type(self, owner: NamedNode, type: NamedNode, name: str) -> str:
        graph = self._graph
        arguments = [
            each
            for link in ("domainClass", "referredType", "valueList", "currency")
            for each in graph.objects(type, link)
        ]
        texts = [*map(self._cite, arguments)] or (
            graph.texts(type, "typeName") if name == "ENTITY_INSTANCE" else []
        )
        if not graph.has(type, "valueList") and (values := listed_values(graph, type)):
            texts = [self._made_list(owner, values)]
        is_listed = graph.has(type, "valueList") or listed_values(graph, type)
        name = "STRING" if name == "UNSTATED" else name
        if is_listed and not name.startswith("ENUM_"):
            name = f"ENUM_{name}"
        return f"{name}_TYPE({','.join(texts)})" if texts else f"{name}_TYPE"

    def _made_list(self, owner: NamedNode, values: list[NamedNode]) -> str:
        """Adds the rows that a parcel needs for a list and its terms, and returns the list's identifier."""
        graph, irdi = self._graph, Irdi.parse(self._cite(owner)) or Irdi("unknown", "X")
        self._notes.add("the value list got an identifier made from the code of its owner", irdi.code)
        shared = {
            key: text
            for key, text in self._row(owner, "").items()
            if key[0]
            in ("version", "revision", "definition_class", "original_date", "version_date", "revision_date")
        }
        if self._is_lenient(owner) and not shared["revision", ""]:
            shared["revision", ""] = FIRST_NUMBER

        def made(kind: str, suffix: str) -> str:
            wanted = Identity.of(kind, irdi.supplier, f"{irdi.code}_{suffix}", irdi.version)
            code = self._identifiers.made_for(owner, wanted).code
            return "#".join(filter(None, (irdi.supplier, code, irdi.version)))

        terms = []
        for position, value in enumerate(values, 1):
            has_own = graph.has(value, "irdi")
            code = self._cite(value) if has_own else made("V", str(position))
            terms.append(code)
            if not graph.is_a(value, "Term"):
                cells = {key: text for key, text in self._row(value, code).items() if text}
                if not any(field == "name" for field, _ in cells):
                    cells["name", ""] = graph.text(value, "valueCode") or ""
                self._sheets[columns.TERM][code] = (
                    _plain({"code": code}) | shared | ({("version", ""): ""} if has_own else {}) | cells
                )
        names = self._cells("name", graph.objects(owner, "skos:prefLabel"), False)
        members = {
            "terms": braced(map(quoted, terms)),
            "codes": braced(quoted(graph.text(each, "valueCode") or "") for each in values),
        }
        code = made("E", "L")
        self._sheets[columns.VALUE_LIST][code] = _plain({"code": code}) | shared | names | _plain(members)
        return code

    def _codes(self, node: NamedNode) -> str:
        codes = [self._graph.text(each, "valueCode") for each in listed_values(self._graph, node)]
        return braced(quoted(each) for each in codes if each) if all(codes) else ""


def _plain(cells: Mapping[str, str]) -> Row:
    return {(field, ""): text for field, text in cells.items()}
