"""What edition 2 has in place of the entities and omissions of edition 1 and of other formats."""

from pyoxigraph import Literal, NamedNode

from plib_rdf.diff.notation import leaf_entities
from plib_rdf.graph.labels import Labels
from plib_rdf.graph.working import Graph, Term
from plib_rdf.model.dimensions import exponents_of
from plib_rdf.model.etim import ETIM
from plib_rdf.model.identifiers import Identity
from plib_rdf.queries.description import listed_values
from plib_rdf.schema import SCHEMA, Attribute, Entity
from plib_rdf.writers.codes import FIRST_NUMBER, Codes
from plib_rdf.writers.named_types import types_to_list
from plib_rdf.writers.notes import Notes
from plib_rdf.writers.part21.syntax import Instances, listed, real, string

_IN_PLACE_OF = {
    **{
        f"{kind}_class{end}": f"item_class{end}"
        for kind in ("component", "material", "feature")
        for end in ("", "_case_of")
    },
    "number_type": "real_type",
    "dependent_c_det": "condition_det",
    "term": "dic_value",
}
_DATES = ("dateOfCurrentVersion", "dateOfOriginalDefinition", "dateOfCurrentRevision")


class Fitting:
    def __init__(self, graph: Graph, instances: Instances, notes: Notes) -> None:
        self._graph, self._instances, self._notes, self._labels = graph, instances, notes, Labels(graph)
        self._codes, self._added_types = Codes(graph, notes), types_to_list(graph, notes)

    def note(self, text: str, node: NamedNode) -> None:
        owner = self._labels.owner(node)
        self._notes.add(text, owner and self._graph.text(owner, "code"))

    def entities(self, node: NamedNode) -> list[Entity]:
        found = []
        for entity in leaf_entities(self._graph, node):
            name = _IN_PLACE_OF.get(entity.name, entity.name)
            if entity.is_a("data_type"):
                name = self._data_type(node, SCHEMA.entities[name])
            if name != entity.name and name != "dic_value":
                self.note(f"{entity.name} is written as {name}", node)
            if SCHEMA.entities[name].is_express:
                found.append(SCHEMA.entities[name])
        return found

    def _data_type(self, node: NamedNode, entity: Entity) -> str:
        has_list = self._graph.has(node, "valueDomain")
        if has_list and (entity.is_a("string_type") or entity.name == "int_type"):
            return "non_quantitative_int_type" if entity.is_a("int_type") else "non_quantitative_code_type"
        if entity.name.startswith("non_quantitative") and not has_list and self._graph.has(node, "dialect"):
            return entity.supertypes[0].name
        if entity.name == "unstated_type" and (
            self._graph.has(node, "unit") or self._graph.has(node, "unitId")
        ):
            return "real_measure_type"
        return entity.name if entity.is_express else "string_type"

    def values(self, node: NamedNode, attribute: Attribute) -> list[Term]:
        graph, name = self._graph, attribute.name
        values = (
            graph.ordered(node, attribute.term)
            if attribute.is_ordered
            else graph.objects(node, attribute.term)
        )
        if name == "its_superclass":
            return [each for each in values if not self._is_universe(each)]
        if name == "constraints" and graph.has(node, "applicableRelation"):
            imported = graph.objects(node, "importedConstraint")
            return values + [
                each for each in graph.objects(node, "propertyConstraint") if each not in values + imported
            ]
        if (
            name == "value_meaning_id"
            and graph.is_a(node, "TermBSU")
            and "#" in (graph.text(node, "irdi") or "")
        ):
            return graph.objects(node, "irdi")
        if (
            name == "is_deprecated_interpretation"
            and graph.has(node, "isDeprecated")
            and graph.has(node, "dialect")
        ):
            return values or [Literal("")]
        if name == "name_scope" and not (values and self._is_of_same_supplier(node, values[0])):
            return self._scope_stand_in(node)
        if name == "code" and values and (identity := self._codes.identity(node)):
            return [Literal(identity.code)]
        if name == "defined_types":
            return [*values, *self._added_types.get(node, ())]
        return values

    def in_languages(
        self, node: NamedNode, attribute: Attribute, names: list[Literal], languages: tuple[str, ...]
    ) -> list[Literal]:
        """Gives names without a language those of their element, as item_names.WR1 demands."""
        tagged = [name for name in names if name.language]
        plain = [name.value for name in names if not name.language]
        if not plain:
            return names
        self.note("a name without a language is given in the languages of the other texts", node)
        if attribute.type.aggregate:
            return tagged + [Literal(text, language=languages[0]) for text in plain]
        present = {name.language for name in tagged}
        return tagged + [Literal(plain[0], language=tag) for tag in languages if tag not in present]

    def name_from_code(self, node: NamedNode) -> list[Literal]:
        """The stand-in for the name of a value, in a format where a value needs none."""
        code = self._graph.text(node, "valueCode")
        if code is None or not self._graph.has(node, "dialect"):
            return []
        self.note("preferred_name is mandatory and got a stand-in", node)
        return [Literal(code)]

    def _scope_stand_in(self, property: NamedNode) -> list[Term]:
        """The topmost class of the property's supplier from which all the classes that list it can see it."""
        graph = self._graph
        if graph.is_a(property, "DictionaryElement") and not graph.has(property, "dialect"):
            return []
        lineages = [
            {class_, *graph.nodes(class_, "knownSuperclass")}
            for class_ in graph.subjects("describedBy", property)
        ]
        shared = set.intersection(*lineages) if lineages else set()
        scopes = [
            class_
            for class_ in shared
            if not self._is_universe(class_) and self._is_of_same_supplier(property, class_)
        ]
        if not scopes:
            return []
        self.note("name_scope is mandatory and got a stand-in", property)
        return [min(scopes, key=lambda class_: (len(graph.nodes(class_, "knownSuperclass")), class_.value))]

    def _is_universe(self, term: Term) -> bool:
        return isinstance(term, NamedNode) and self._graph.text(term, "irdi") == "UNIVERSE"

    def _is_of_same_supplier(self, node: NamedNode, scope: Term) -> bool:
        """Whether a property may keep its scope, which is all that tells its supplier in Part 21."""
        own, other = (
            Identity.from_iri(each.value, self._graph.base) if isinstance(each, NamedNode) else None
            for each in (node, scope)
        )
        return not (own and other) or own.supplier == other.supplier

    def listed_measures(self, node: NamedNode, entity: Entity) -> list[Literal]:
        """The codes of a list that the entity has no attribute for. They become an enumeration."""
        if not self._graph.has(node, "valueDomain") or entity.name.startswith("non_quantitative"):
            return []
        codes = [self._graph.text(each, "valueCode") or "" for each in listed_values(self._graph, node)]
        if entity.is_a("boolean_type"):
            return []
        try:
            return [Literal(int(each) if entity.is_a("int_type") else float(each)) for each in codes]
        except ValueError:
            return []

    def stand_in(self, node: NamedNode, attribute: Attribute, language: str) -> str | None:
        """Makes up a value for a mandatory attribute that the node's own format does not have."""
        graph, add, name = self._graph, self._instances.shared, attribute.name
        identity = Identity.from_iri(node.value[: node.value.rfind("/")] + "/supplier", graph.base)
        supplier = NamedNode(identity.iri(graph.base)) if identity else node
        made: str | None = None
        if name in ("version", "revision"):
            made = string(FIRST_NUMBER)
        elif name == "date_of_original_definition":
            made = string(next(filter(None, (graph.text(node, each) for each in _DATES)), ""))
        elif name == "source_language":
            made = language
        elif name in ("name_scope", "responsible_translator"):
            made = self.supplier(supplier)
            made = add("class_bsu", "'UNIVERSE'", "'001'", made) if name == "name_scope" else made
        elif name == "structured_representation":
            made = self._named_unit(node)
        elif name == "domain" and attribute.declared_in == "property_det":
            made = self._instances.add("string_type", listed([]), "$")
        elif name in ("definition", "preferred_name"):
            made = (
                "TEXT('')"
                if name == "definition"
                else f"LABEL({string(graph.text(node, 'valueCode') or '')})"
            )
        elif name == "value_code":
            made = f"VALUE_CODE_TYPE({string(graph.text(node, 'code') or '')})"
        if made:
            self.note(f"{name} is mandatory and got a stand-in", node)
        return made

    def unit_without_irdi(self, type: NamedNode) -> str | None:
        """A unit of ETIM is written out in the data type, since only an IRDI can refer to one."""
        graph, add = self._graph, self._instances.shared
        units = [unit for unit in graph.nodes(type, "unitId") if graph.text(unit, "dialect") == ETIM]
        if not units:
            return None
        symbol = add("mathematical_string", string(graph.text(units[0], "unitText") or ""), "''")
        return add("dic_unit", self._named_unit(units[0]), symbol)

    def _named_unit(self, node: NamedNode) -> str:
        graph, add = self._graph, self._instances.shared
        exponents = exponents_of(graph.text(node, "dimension") or "") or (0.0,) * 7
        dimensions = add("dimensional_exponents", *map(real, exponents))
        return add("context_dependent_unit", dimensions, string(graph.text(node, "unitText") or ""))

    def supplier(self, node: NamedNode) -> str:
        identity = Identity.from_iri(node.value, self._graph.base)
        code = self._graph.text(node, "code") or (identity.supplier if identity else "unknown")
        return self._instances.shared("supplier_bsu", string(code), "*")
