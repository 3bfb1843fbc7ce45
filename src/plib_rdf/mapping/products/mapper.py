"""Turns one piece of a catalogue into triples."""

import re
from collections import Counter
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from pyoxigraph import NamedNode

from plib_rdf.graph.contribution import Contribution
from plib_rdf.graph.labels import Labels
from plib_rdf.graph.terms import TYPE, inner, literal, term
from plib_rdf.mapping.products.aas_ids import AasIds
from plib_rdf.mapping.products.cells import Cells
from plib_rdf.mapping.products.citations import Citations, TriplesByGraph
from plib_rdf.mapping.products.etim import reason_for_no_value
from plib_rdf.mapping.products.fitting import answered, fitted, separate
from plib_rdf.mapping.products.index import Index
from plib_rdf.mapping.products.number_facts import NumberFacts
from plib_rdf.mapping.products.outlines import map_outline
from plib_rdf.mapping.products.scalars import Scalar, scalar
from plib_rdf.mapping.products.terms import Terms, suggestions_for
from plib_rdf.mapping.products.value_types import UNKNOWN, ValueType
from plib_rdf.model.accounts import Account
from plib_rdf.model.identifiers import Identity
from plib_rdf.model.products import (
    VALUE_TYPE,
    Given,
    Levels,
    Link,
    Members,
    Notation,
    Product,
    Text,
    Written,
    first_column,
)

# A number and its unit, as they were written.
_Original: TypeAlias = tuple[str, str | None]
_NO_WORDING = re.compile(r"(?:true|false|[-+0-9.,e]+)$|[a-z]+://", re.IGNORECASE)


@dataclass(slots=True)
class ListedProduct:
    """A product with its place among all products."""

    product: Product
    file: str
    notation: Notation
    node: str
    # The place of an earlier product with the same id, if there is one.
    first_listed_at: str | None = None


@dataclass(frozen=True, slots=True)
class ScalarCall:
    """How one text was read, so that others can be read in the same way."""

    text: Text
    type: ValueType
    facts: NumberFacts


@dataclass
class Piece(TriplesByGraph):
    accounts: dict[str, Account] = field(default_factory=dict)
    concepts: set[NamedNode] = field(default_factory=set)
    # For each product node, the nodes of the products that it refers to.
    links: dict[str, set[str]] = field(default_factory=dict)
    cells: Cells = field(default_factory=Cells)
    # They are noted only if this is a list.
    scalar_calls: list[ScalarCall] | None = None


def item_node(base: str, id: str, issuer: str | None) -> str:
    return f"<{Identity.of('I', f'items-{issuer}' if issuer else 'items', id).iri(base)}>"


def map_piece(products: list[ListedProduct], index: Index, into: Piece | None = None) -> Piece:
    mapper = _Mapper(index, into or Piece())
    for listed in products:
        mapper.product(listed)
    return mapper.out


@dataclass(slots=True)
class _Holder:
    """A product, block or stated value while its values are written."""

    node: str
    line: int
    classes: tuple[NamedNode, ...]
    values: list[tuple[str, str]] = field(default_factory=list)
    steps: Counter[str] = field(default_factory=Counter)

    def part(self, step: str) -> str:
        self.steps[step] += 1
        return inner(self.node, step if self.steps[step] == 1 else f"{step}-{self.steps[step]}")


@dataclass(slots=True)
class _Slot:
    """A value goes on `subject`, which is `holder` or a part of its value for `property`."""

    holder: _Holder
    property: NamedNode
    subject: _Holder
    predicate: str
    line: int
    # The parts of the value that stayed text. The slots of all its parts share this list.
    unread: list[str] = field(default_factory=list)

    def within(self, part: _Holder, predicate: str) -> "_Slot":
        """The slot for a level or a member of this value."""
        return _Slot(self.holder, self.property, part, predicate, self.line, self.unread)


class _Mapper:
    def __init__(self, index: Index, out: Piece) -> None:
        self._index, self._graph, self.out = index, index.graph, out
        self._citations = Citations(index, self.out)
        self._terms = Terms(index, self._citations)
        self._aas_ids = AasIds(index, self._citations, self.out)
        self.out.concepts = self._citations.used
        self._described: dict[tuple[NamedNode, ...], bool] = {}
        self._file_nodes: dict[str, str] = {}

    def product(self, listed: ListedProduct) -> None:
        out, product, node = self.out, listed.product, listed.node
        if listed.file not in self._file_nodes:
            out.accounts.setdefault(listed.file, Account(listed.file))
            file = Contribution(listed.file, "")
            file.describe_file()
            out.source += file.source
            self._file_nodes[listed.file] = file.file_node
        self._listed, self._notation, self._account = listed, listed.notation, out.accounts[listed.file]
        self._account.products += 1
        out.asserted.append((node, TYPE, term("Item")))
        if product.id:
            out.asserted.append((node, term("code"), literal(product.id)))
        else:
            text = "A product has no id, so it is named by its content; give it one"
            if self._notation.is_table:
                text += ", in a column with the header 'id'"
            self._account.remark("product.id_missing", text, (product.line, product.id_column))
        if product.variant_of:
            out.asserted.append((node, term("variantOf"), literal(product.variant_of)))
        if self._notation.is_table:
            out.cells.add_product(node, product)
        out.source.append((node, term("sourceFile"), self._file_nodes[listed.file]))
        if listed.first_listed_at:
            out.source.append((node, term("firstListedAt"), literal(listed.first_listed_at)))
        self._describe(node, product, None)
        if product.outline:
            map_outline(node, product.outline, self._index.templates, out)

    def _describe(self, node: str, product: Product, implied: NamedNode | None) -> None:
        out = self.out
        out.source.append((node, term("sourceLine"), literal(product.line)))
        out.source += [(node, term("readFault"), literal(fault)) for fault in product.faults]
        out.asserted += [(node, term("skos:prefLabel"), self._wording(*name)) for name in product.names]
        for kind, text, language in product.facts:
            is_name = kind == "featureGroupName"
            value = self._wording(text, language) if is_name else literal(text, language)
            out.asserted.append((node, term(kind), value))
            if is_name and node != self._listed.node:
                out.asserted.append((node, term("skos:prefLabel"), value))
        out.asserted += [(node, term("classifiedAs"), literal(text)) for text in product.classifications]
        holder = _Holder(node, product.line, self._classes(node, product) or ((implied,) if implied else ()))
        if product.product_class_ids:
            self._add_product_classes(holder, product.product_class_ids)
        # A plain value may choose the class of a block, so blocks come last.
        for given in sorted(product.values, key=lambda given: isinstance(given.value, Product)):
            self._given(holder, given)
        classes = (
            holder.classes
            if node == self._listed.node
            else tuple(self._chosen(of_class, holder) for of_class in holder.classes)
        )
        stated = {predicate for predicate, _ in holder.values}
        own = [str(of_class) for of_class in classes]
        out.concepts.update(classes)
        out.asserted += [(node, predicate, iri) for iri in own for predicate in (TYPE, term("classDef"))]
        out.derived += [
            (node, predicate, value)
            for of_class in classes
            for predicate, value in self._index.member_facts(of_class)
            if predicate not in stated and value not in own
        ]

    def _add_product_classes(self, holder: _Holder, ids: tuple[str, ...]) -> None:
        """The product has the classes that Technical Data names, and so has each section of its values."""
        classes, item = self._aas_ids.product_classes(ids, self._account, holder.line), self._listed.node
        if holder.node != item and any(map(self._index.is_complete, classes)):
            self.out.asserted.append((holder.node, term("sectionOf"), item))
        # Without a class of its own, all that a submodel holds would have to apply to that of the product.
        if holder.node != item or holder.classes:
            holder.classes = tuple(dict.fromkeys([*holder.classes, *classes]))

    def _wording(self, text: str, language: str | None) -> str:
        return literal(text, language or self._notation.language)

    def _classes(self, node: str, product: Product) -> tuple[NamedNode, ...]:
        must_be_known = self._notation.is_table and self._index.has_properties
        if system := self._index.etim.system_of(product):
            must_be_known = True
            if warning := self._index.etim.other_release(system):
                self._account.remark("product.other_release", warning, (product.line, None))
        found = [self._citations.node("C", cited, must_be_known=must_be_known) for cited in product.classes]
        faults = [result for result in found if isinstance(result, str)]
        for fault in faults:
            self.out.source.append((node, term("readFault"), literal(fault)))
            self._account.notice(product.line, fault)
            self.out.asserted += [
                (node, term("classifiedAs"), literal(str(cited))) for cited in product.classes
            ]
        return tuple(result for result in found if isinstance(result, NamedNode))

    def _chosen(self, of_class: NamedNode, block: _Holder) -> NamedNode:
        """ECLASS names the general class of a block. A value in it picks the subclass that fixes it."""
        graph = self._graph
        fitting = [
            subclass
            for subclass in graph.subjects("itsSuperclass", of_class)
            for constant in graph.nodes(subclass, "classConstantValue")
            for property in graph.objects(constant, "owl:onProperty")
            if any(
                (str(property), str(value)) in block.values
                for value in graph.objects(constant, "owl:hasValue")
            )
        ]
        return fitting[0] if len(set(fitting)) == 1 else of_class

    def _given(self, holder: _Holder, given: Given) -> None:
        aspect = None
        if self._notation.is_table and isinstance(given.value, Product) and isinstance(given.property, str):
            aspect = self._index.aspect_named(given.property, holder.classes)
        if given.property is None or aspect:
            assert isinstance(given.value, Product)
            self.out.asserted.append(
                (holder.node, term("aspect"), self._block(holder.part("aspect"), given.value, aspect))
            )
            return
        if given.no_value_reason is not None:
            applicable = self._index.applicable(holder.classes)
            found = self._index.find("P", given.property, holder.classes) if applicable else []
            self._no_value(holder, found[0] if len(found) == 1 else None, given.no_value_reason)
            return
        is_strict = (
            self._notation.is_table and self._index.has_properties and self._is_described(holder.classes)
        )
        cited = self._citations.known_name(given.property, given.other_names, holder.classes)
        if given.supplemental_ids or given.member_id:
            cited = self._aas_ids.property_of(given, cited, holder.classes)
        property = self._citations.node("P", cited, holder.classes, given.name, is_strict)
        type = UNKNOWN if isinstance(property, str) else self._index.types.of(property)
        if isinstance(property, NamedNode) and self._index.etim.defines(property):
            if (reason := reason_for_no_value(given, type)) is not None:
                self._no_value(holder, property, reason)
                return
            if self._index.etim.needs_class(property) and not self._index.applicable(holder.classes):
                property = "its unit depends on the class, and the product has none that is loaded"
        value = answered(given.value, type, self._notation)
        if value is None:
            self._account.skipped["mark for no value"] += 1
            if given.details:
                self._account.pass_over("FEATURE/FVALUE_DETAILS", given.line, bears_on_product=True)
            return
        if isinstance(property, str):
            name = given.property if isinstance(given.property, str) else given.property.code
            self._account.leave_out(name, property, (given.line, first_column(value)))
            self._account.notice(given.line, f"values were left out, since {property}")
            return
        self._account.values += 1
        if type.kind not in ("unknown", "reference") and _holds_blocks(value):
            self._note_filler_type(property, given.line)
        slot = _Slot(holder, property, holder, str(property), given.line)
        if given.line != holder.line:
            self.out.source.append((holder.node, inner(slot.predicate, "line"), literal(given.line)))
        is_no_range = bool(given.qualifiers) and any(
            kind == VALUE_TYPE and text != "range" for kind, text in given.qualifiers
        )
        for written in separate(value, type, self._notation, may_be_levels=not is_no_range):
            self._put(slot, written, type, given)
        if not isinstance(value, Product):
            # Without a class, none of the limits that classes set is held against the value.
            lacks_class = self._notation.is_table and not holder.classes
            if slot.unread or lacks_class or (type.kind == "unknown" and not type.choices):
                self._account.unchecked += 1
            else:
                self._account.checked += 1

    def _no_value(self, holder: _Holder, property: NamedNode | None, reason: str) -> None:
        """ETIM asks for an answer to each feature of a class, and a dash is one."""
        is_asked_for = property in self._index.applicable(holder.classes)
        if not (property and is_asked_for and self._index.etim.defines(property)):
            self._account.skipped["mark for no value"] += 1
            return
        self._account.without_value += 1
        node = holder.part("no-" + _step(str(property)))
        self.out.asserted += [
            (holder.node, term("noValue"), node),
            (node, TYPE, term("NoValue")),
            (node, term("ofProperty"), str(property)),
        ]
        if reason:
            self.out.asserted.append((node, term("reason"), literal(reason)))

    def _note_filler_type(self, property: NamedNode, line: int) -> None:
        if self._index.is_quotation(property):
            text = (
                f"The description of {Labels(self._graph).describe(property)} has the data type of a plain "
                "value, but a collection cites it. Leave dataType out of the description"
            )
            self._account.remark("product.described_as_value", text, (line, None), property.value)

    def _is_described(self, classes: tuple[NamedNode, ...]) -> bool:
        if classes not in self._described:
            self._described[classes] = all(self._index.applicable((each,)) for each in classes)
        return self._described[classes]

    def _put(self, slot: _Slot, written: Written, type: ValueType, given: Given | None = None) -> str:
        value, original = self._value(slot, fitted(written, type, self._notation), type)
        out, subject = self.out, slot.subject
        out.asserted.append((subject.node, slot.predicate, value))
        subject.values.append((slot.predicate, value))
        is_qualified = given is not None and bool(given.conditions or given.qualifiers)
        details = given.details if given else ()
        if isinstance(written, Product):
            out.asserted += [(value, term("valueDetails"), self._wording(*detail)) for detail in details]
            details = ()
        beside = (
            self._terms.beside(written, type, value) if isinstance(written, Text) and written.term else None
        )
        if original or is_qualified or details or beside:
            node = subject.part("stated-" + _step(slot.predicate))
            out.asserted += [
                (subject.node, term("statedValue"), node),
                (node, TYPE, term("StatedValue")),
                (node, term("ofProperty"), slot.predicate),
                (node, term("rdf:value"), value),
            ]
            out.asserted += [(node, term("valueDetails"), self._wording(*detail)) for detail in details]
            if original:
                out.asserted += [
                    (node, term(name), literal(text))
                    for name, text in zip(("originalValue", "originalUnit"), original, strict=True)
                    if text
                ]
            if beside:
                out.asserted += [(node, term(name), literal(text)) for name, text in beside.kept]
                out.source += [(node, term(name), literal(text)) for name, text in beside.faults]
                out.source.append((node, term("sourceLine"), literal(slot.line)))
            if given and is_qualified:
                self._qualify(_Holder(node, given.line, slot.holder.classes), given)
        return value

    def _qualify(self, stated: _Holder, given: Given) -> None:
        out = self.out
        out.asserted.append((stated.node, TYPE, term("QualifiedValue")))
        out.source.append((stated.node, term("sourceLine"), literal(given.line)))
        for condition in given.conditions:
            self._given(stated, condition)
        for type, value in given.qualifiers:
            node = stated.part("qualifier")
            out.asserted += [
                (stated.node, term("qualifier"), node),
                (node, term("qualifierType"), literal(type)),
                (node, term("rdf:value"), literal(value)),
            ]

    def _value(self, slot: _Slot, written: Written, type: ValueType) -> tuple[str, _Original | None]:
        if isinstance(written, Text):
            return self._text(slot, written, type)
        if isinstance(written, Link):
            target = item_node(self._graph.base, written.id, written.issuer)
            self.out.links.setdefault(self._listed.node, set()).add(target)
            return target, None
        node = slot.subject.part(_step(slot.predicate))
        if isinstance(written, Product):
            return self._block(node, written, self._implied_class(slot, type)), None
        part, is_levels = _Holder(node, slot.line, ()), isinstance(written, Levels)
        fits = type.kind == ("level" if is_levels else "aggregate") and type.member
        member_type = (
            type.member if fits and type.member else type if is_levels and not type.member else UNKNOWN
        )
        if isinstance(written, Levels):
            self.out.asserted.append((node, TYPE, term("LevelValue")))
            for level, number in written.numbers.items():
                self._put(slot.within(part, term(f"{level}Value")), number, member_type)
        else:
            self._members(slot.within(part, term("memberValue")), written, member_type, type)
        return node, None

    def _members(self, slot: _Slot, members: Members, member_type: ValueType, type: ValueType) -> None:
        asserted, node = self.out.asserted, slot.subject.node
        is_entity = members.entities or type.kind == "entity"
        asserted.append((node, TYPE, term("EntityValue" if is_entity else "CollectionValue")))
        asserted += [(node, term("instanceOf"), literal(each)) for each in members.entities]
        for position, member in enumerate(members.values, 1):
            entry = inner(node, f"memberValueEntry-{position}")
            asserted += [
                (node, term("memberValueEntry"), entry),
                (entry, term("position"), literal(position)),
            ]
            if member is not None:
                asserted.append((entry, term("member"), self._put(slot, member, member_type)))

    def _block(self, node: str, block: Product, implied: NamedNode | None) -> str:
        self.out.asserted.append((node, TYPE, term("Block")))
        self._describe(node, block, implied)
        return node

    def _implied_class(self, slot: _Slot, type: ValueType) -> NamedNode | None:
        """The class of a block that names none: what a controlling value selects, else the property's."""
        graph = self._graph
        controls = {str(each) for each in graph.nodes(slot.property, "chosenBy")}
        selected = {
            choice
            for predicate, value in slot.holder.values
            if predicate in controls and value.startswith("<")
            for choice in graph.nodes(NamedNode(value[1:-1]), "selectsBlock")
        }.intersection(graph.nodes(slot.property, "blockChoice"))
        declared = graph.nodes(type.node, "domainClass") if type.node else []
        return next(iter(selected if len(selected) == 1 else declared), None)

    def _text(self, slot: _Slot, text: Text, type: ValueType) -> tuple[str, _Original | None]:
        suggestions = suggestions_for(self._index, slot.holder.classes, slot.property)
        chosen = self._terms.find(text, type, suggestions)
        if text.shown:
            chosen = self._terms.find(replace(text, text=text.shown), type, suggestions) or chosen
        if chosen is None and text.term and not text.declared:
            self._account.unmapped["the id of a value whose property has no list"] += 1
        if chosen is not None:
            code = self._graph.text(chosen, "valueCode") if not type.is_coded else None
            if code is None or type.kind == "unknown" or suggestions:
                self._note_cell(slot, text, str(chosen))
                return str(chosen), None
            # The code is the dictionary's own spelling, so the decimal mark of the file does not bear on it.
            text = Text(code, unit=text.unit, is_stored_number=True, column=text.column)
        if self._notation.language and not text.language and self._is_wording(text, type):
            text = replace(text, language=self._notation.language)
        if text.described_unit:
            text = self._index.units.as_described(text, type)
        facts = self._index.number_facts(slot.property)
        if self.out.scalar_calls is not None:
            self.out.scalar_calls.append(ScalarCall(text, type, facts))
        found = scalar(text, type, facts, self._notation, self._index.units)
        self._note_cell(slot, text, found.term)
        self._note_reading(slot, text, found)
        return found.term, found.original

    def _is_wording(self, text: Text, type: ValueType) -> bool:
        """Whether the text is in some language, unlike a number, a code or a truth value."""
        if type.kind != "unknown":
            return type.is_translatable and not type.choices
        has_words = any(letter.isalpha() and not letter.isupper() for letter in text.text)
        return has_words and not text.unit and not _NO_WORDING.match(text.text)

    def _note_cell(self, slot: _Slot, text: Text, value: str) -> None:
        if text.column is not None:
            self.out.cells.add(slot.holder.node, slot.property.value, text.column, value)

    def _note(self, slot: _Slot, step: str, text: str) -> None:
        self.out.source.append((slot.holder.node, inner(str(slot.property), step), literal(text)))

    def _note_reading(self, slot: _Slot, text: Text, found: Scalar) -> None:
        """Keep for the report how the text was spelt, and why it was not read."""
        if found.spelling:
            self._note(slot, "written", found.spelling)
        if found.misfit:
            self._note(slot, "misfit", found.misfit)
        if found.cause:
            self._note(slot, "unread", found.cause)
        if found.is_unread:
            slot.unread.append(text.text)
        if notice := found.cause or found.notice:
            self._account.notice(slot.line, notice)
        if found.may_be_a_difference:
            name = Labels(self._graph).describe(slot.property)
            remark = (
                f"{name} was converted between kelvin and another scale as a temperature, with the offset of "
                "that scale. If it is a difference, give it in the unit of the property"
            )
            self._account.notice(slot.line, remark)
            self._account.remark(
                "product.temperature_offset", remark, (slot.line, text.column), slot.property.value
            )


def _holds_blocks(written: Written) -> bool:
    values = written.values if isinstance(written, Members) else [written]
    return any(isinstance(value, Product) for value in values)


def _step(predicate: str) -> str:
    return re.split("[/#]", predicate[:-1])[-1]
