"""Walks the records of one file and writes their triples."""

import re
import sys
from collections import Counter
from datetime import date

from plib_rdf.errors import InputError, place
from plib_rdf.graph.contribution import Contribution
from plib_rdf.graph.terms import TYPE, inner, literal, term
from plib_rdf.mapping.dictionary.concepts import Concepts, is_a, kind_of
from plib_rdf.mapping.dictionary.fingerprints import Fingerprints
from plib_rdf.mapping.dictionary.forms import fits, flattened, form_faults
from plib_rdf.mapping.dictionary.owners import wrong_owner_counts
from plib_rdf.mapping.dictionary.templates import map_templates
from plib_rdf.mapping.dictionary.texts import Texts
from plib_rdf.mapping.dictionary.units import unit_triples
from plib_rdf.model.data_types import type_text
from plib_rdf.model.dimensions import size_of
from plib_rdf.model.etim import ETIM
from plib_rdf.model.identifiers import Identity, escape
from plib_rdf.model.records import Localized, ParsedFile, Record, Value
from plib_rdf.model.units import unit_text
from plib_rdf.schema import SCHEMA, Attribute
from plib_rdf.support.text import counted

MAX_DEPTH = 50
# A shared part is copied to each owner, so a small file could otherwise ask for an endless graph.
MAX_NODES_PER_INSTANCE = 50
_FREE_NODES = 100_000

_LINE_TERMS = {"item_names": "namesLine", "dates": "datesLine"}
_JUDGED_BY_DIALECT = ("dictionary_element", "dic_value", "data_type", "dic_unit", "translation_data")
_ISO_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")


def map_file(
    parsed: ParsedFile, base: str, shared_codes: set[Identity], needs_source: bool = True
) -> Contribution:
    return _Mapper(parsed, base, shared_codes, needs_source).run()


class _Mapper:
    def __init__(
        self, parsed: ParsedFile, base: str, shared_codes: set[Identity], needs_source: bool
    ) -> None:
        self._parsed, self._base = parsed, base
        self._out = Contribution(parsed.file, parsed.format, skipped=parsed.skipped.copy())
        self._out.needs_source = needs_source
        self._out.notices += parsed.notices
        self._out.links = parsed.links
        self._out.unmapped, self._out.is_express = parsed.unmapped, parsed.edition is not None
        self._out.product_entities = parsed.product_entities
        self._out.describe_file()
        self._visited: set[Record] = set()
        self._described: set[tuple[str, Record]] = set()
        self._concepts = Concepts(parsed, base, shared_codes, self._out)
        self._texts = Texts(parsed, self._out, self._visited)
        self._fingerprints = Fingerprints(self._concepts, self._texts, base, self._check_depth)
        self._wrong_owner_counts = wrong_owner_counts(parsed)
        # Only Part 21 can share a part among owners.
        shareable = len(parsed.records) if parsed.edition else sys.maxsize
        self._node_limit = _FREE_NODES + MAX_NODES_PER_INSTANCE * shareable

    def run(self) -> Contribution:
        roots, out = self._parsed.roots, self._out
        if self._parsed.edition:
            out.source.append((out.file_node, term("fileEdition"), literal(self._parsed.edition)))
        for record in roots:
            if not kind_of(record) and (node := self._concepts.node(record)):
                self._describe(node, record, 0)
                out.source.append(
                    (node, term("identifierLine"), literal(self._concepts.identifiers[node].line))
                )
        for node, record in self._concepts.identifiers.items():
            self._describe(node, record, 0)
            out.asserted.append((node, term("irdi"), literal(self._concepts.irdi(node))))
        unused = [
            record for record in roots if not self._concepts.node(record) and not self._other_root(record)
        ]
        self._account(unused)
        map_templates(self._parsed.templates, self._base, out)
        return out

    def _other_root(self, record: Record) -> bool:
        """Map a record that nothing refers to. False if it is of a kind that only makes sense as a part."""
        entity = SCHEMA.entities[record.entity]
        if entity.literal:
            self._texts.unattached(record)
            return True
        loose = f"<{self._base}loose/{entity.term}-{self._fingerprints.of(record)}>"
        self._describe(self._own_node(record) or loose, record, 0)
        is_part = any(map(entity.is_a, ("constraint", "class_value_assignment")))
        return not is_part and (
            entity.anchor is not None or entity.is_a("data_exchange_specification_identification")
        )

    def _account(self, unused: list[Record]) -> None:
        out = self._out
        if self._parsed.edition is None:
            out.written.update(record.entity for record in self._visited if record.entity in SCHEMA.entities)
        out.skipped.update(
            record.entity
            for record in self._parsed.records
            if record not in self._visited and not kind_of(record)
        )
        if unused:
            kinds = ", ".join(
                f"{count:,} {name}" for name, count in Counter(each.entity for each in unused).items()
            )
            out.notices.append(
                f"{place(out.file, unused[0].line)}: no element uses {kinds}; kept and checked all the same"
            )
        if self._texts.empty_texts:
            out.notices.append(
                f"{out.file}: {counted(self._texts.empty_texts, 'empty optional text')} read as none"
            )

    def _describe(self, node: str, record: Record, depth: int, folded: bool = False) -> None:
        if (node, record) in self._described:
            return
        self._check_depth(record, depth)
        self._described.add((node, record))
        self._visited.add(record)
        self._out.place(node, record.line)
        asserted = self._out.asserted
        if record.entity not in SCHEMA.entities:
            asserted += [
                (node, TYPE, term("ForeignInstance")),
                (node, term("entityName"), literal(record.entity)),
            ]
            return
        for part in (record, *record.also):
            entity = SCHEMA.entities[part.entity]
            if not folded:
                asserted.append((node, TYPE, term(entity.term)))
            for name, value in part.attributes.items():
                attribute = entity.attributes[name]
                # Most attributes are unset or empty, in a way that is no fault.
                spec = attribute.type
                if (value is not None or spec.aggregate) and not (
                    value == [] and spec.aggregate and not spec.low
                ):
                    self._attribute(node, attribute, value, part, depth)
        self._extras(node, record)

    def _extras(self, node: str, record: Record) -> None:
        asserted = self._out.asserted
        if self._parsed.dialect and any(is_a(record, name) for name in _JUDGED_BY_DIALECT):
            asserted.append((node, term("dialect"), literal(self._parsed.dialect)))
        if record in self._wrong_owner_counts:
            count_term, count = self._wrong_owner_counts[record]
            self._out.source.append((node, term(count_term), literal(count)))
        if record.entity == "dic_unit":
            size = size_of(record.record("structured_representation"))
            asserted += unit_triples(node, unit_text(record), size)
        elif record.entity == "library_iim_identification":
            self._out.source.append((self._out.file_node, term("declaredModel"), node))
        elif is_a(record, "data_type"):
            asserted.append((node, term("typeText"), literal(type_text(record))))
        elif self._parsed.edition == 1 and is_a(record, "dictionary_element"):
            asserted.append((node, term("edition"), literal(1)))

    def _attribute(self, node: str, attribute: Attribute, value: Value, holder: Record, depth: int) -> None:
        out = self._out
        if isinstance(value, Localized):
            out.asserted += [(node, term(attribute.term), literal(text, tag)) for text, tag in value.texts]
            return
        is_single = not (attribute.type.aggregate or isinstance(value, list))
        if self._parsed.edition and not is_single and out.needs_source:
            out.source += [
                (node, term("formFault"), literal(fault)) for fault in form_faults(attribute, value)
            ]
        if isinstance(value, Record) and self._merges(node, attribute, value, depth):
            return
        steps: dict[str, int] = {}
        values: list[str] = []
        for position, member in enumerate((value,) if is_single else flattened(value), 1):
            if isinstance(member, Record):
                values += self._record_values(node, attribute, member, position, steps, depth)
            elif member is not None:
                values += self._plain_values(node, attribute, member, holder)
        if attribute.type.member == "constraint_or_constraint_id":
            self._constraint_forms(node, attribute, value)
        predicate = term(attribute.term)
        for rdf_value in values:
            out.asserted.append((node, predicate, rdf_value))
        # The list of an ETIM feature is the union of those of its classes, and has no order of its own.
        is_union = self._parsed.dialect == ETIM and attribute.name == "its_values"
        if attribute.is_ordered and not is_union:
            for position, rdf_value in enumerate(values, 1):
                entry = inner(node, f"{attribute.entry_term}-{position}")
                out.asserted += [
                    (node, term(attribute.entry_term), entry),
                    (entry, term("position"), literal(position)),
                    (entry, term("member"), rdf_value),
                ]

    def _constraint_forms(self, node: str, attribute: Attribute, value: Value) -> None:
        """Note how constraints are given, since a constraint and its identifier become one node."""
        is_import = attribute.name != "constraints"
        for member in flattened(value):
            if isinstance(member, str):
                form = "importedByIdentifier" if is_import else "statedByIdentifier"
                constraint = self._concepts.identified("K", member)
            elif isinstance(member, Record) and is_import:
                form, constraint = "importedInFull", self._concepts.claim(member)
            else:
                continue
            if constraint:
                self._out.source.append((node, term(form), constraint))

    def _merges(self, node: str, attribute: Attribute, record: Record, depth: int) -> bool:
        """Put the attributes of a wrapper on its owner. True if the record shares the owner's node."""
        if attribute.type.aggregate or not fits(record, attribute):
            return False
        if self._concepts.node(record):
            return attribute.same_node
        folded = SCHEMA.entities[record.entity].folded
        if not (folded or attribute.same_node):
            return False
        self._describe(node, record, depth + 1, folded)
        if record.entity in _LINE_TERMS:
            self._out.source.append((node, term(_LINE_TERMS[record.entity]), literal(record.line)))
        return True

    def _plain_values(self, node: str, attribute: Attribute, value: Value, holder: Record) -> list[str]:
        member = attribute.type.member
        if not isinstance(value, str):
            assert isinstance(value, int | float)
            reach = SCHEMA.reach(member)
            only_real = "real" in reach and reach.isdisjoint(("integer", "number"))
            is_real = only_real or holder.entity == "real_level_spec_value"
            return [literal(float(value) if is_real and type(value) is int else value)]
        if member == "date_type" and _is_date(value):
            return [f"{literal(value)}^^{term('xsd:date')}"]
        kind = SCHEMA.identifier_kind(member)
        is_reference = kind and attribute.name != SCHEMA.entities[holder.entity].identifier
        if kind and is_reference and (identified := self._concepts.identified(kind, value)):
            return [identified]
        return self._texts.from_string(node, attribute, value, holder.line)

    def _record_values(
        self,
        node: str,
        attribute: Attribute,
        record: Record,
        position: int,
        steps: dict[str, int],
        depth: int,
    ) -> list[str]:
        if concept := self._concepts.node(record):
            return [concept]
        entity = SCHEMA.entities.get(record.entity)
        if entity and entity.literal and fits(record, attribute):
            return self._texts.from_record(node, attribute, record)
        if entity and entity.literal:
            # A text where none belongs: what it says does not matter, only that the shapes see it.
            record, entity = Record(f"misplaced {record.entity}", {}, record.line), None
        part = self._own_node(record)
        if part is None:
            step = self._step(attribute, record, position)
            steps[step] = steps.get(step, 0) + 1
            part = inner(node, step if steps[step] == 1 else f"{step}.repeat-{steps[step]}")
        self._describe(part, record, depth + 1)
        return [part]

    def _own_node(self, record: Record) -> str | None:
        """The node of a part that is the same wherever it is used, in this file or another."""
        if claimed := self._concepts.claim(record):
            return claimed
        entity = SCHEMA.entities.get(record.entity)
        anchor = record.record(entity.anchor) if entity and entity.anchor else None
        concept = self._concepts.node(anchor) if anchor else None
        if entity is None or concept is None:
            return None
        return inner(concept, f"{entity.term[0].lower()}{entity.term[1:]}-{self._fingerprints.of(record)}")

    def _step(self, attribute: Attribute, record: Record, position: int) -> str:
        entity, name = SCHEMA.entities.get(record.entity), attribute.term.rpartition(":")[2]
        if entity and entity.key:
            return f"value-{escape(record.text(entity.key))}"
        if attribute.type.aggregate == "set":
            return f"{name}-{self._fingerprints.of(record)}"
        return f"{name}-{position}" if attribute.type.aggregate else name

    def _check_depth(self, record: Record, depth: int) -> None:
        if depth > MAX_DEPTH:
            cause = f"this {record.entity} contains itself, or is nested deeper than the limit of {MAX_DEPTH}"
            raise InputError(self._parsed.file, cause, record.line)
        if len(self._described) > self._node_limit:
            cause = f"shared parts multiply beyond the limit of {self._node_limit:,} nodes for this file"
            raise InputError(self._parsed.file, cause, record.line)


def _is_date(text: str) -> bool:
    try:
        return bool(_ISO_DATE.fullmatch(text) and date.fromisoformat(text))
    except ValueError:
        return False
