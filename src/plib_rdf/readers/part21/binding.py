"""Gives the arguments of Part 21 instances their names, and upgrades edition 1."""

from collections import Counter
from collections.abc import Iterator

from plib_rdf.errors import InputError, NoDictionaryError, place
from plib_rdf.model.products import Catalogue, Notation
from plib_rdf.model.records import ParsedFile, Record, Value
from plib_rdf.readers.part21 import layout, products
from plib_rdf.readers.part21.syntax import Argument, ExchangeFile, Instance, Reference, Typed, parse
from plib_rdf.schema import SCHEMA
from plib_rdf.support.text import counted

_LEVEL_ATTRIBUTES = ("min_value", "nom_value", "typ_value", "max_value")
# IEC 61360-2, notes 2 and 4 to 5.8.1.
_SHARABLE = {"component_class": True, "material_class": True, "feature_class": False}


def read_part21(file: str, text: str) -> ParsedFile:
    exchange = parse(file, text)
    _require_dictionary(file, exchange)
    return _Binder(file, exchange).bind()


def _known_parts(instance: Instance) -> Iterator[tuple[str, list[Argument]]]:
    for name, arguments in instance.parts:
        name = layout.EDITION_1_NAMES.get(name, name)
        if name in layout.ENTITIES:
            # The name scope of a table is missing from one published form of the schema.
            yield name, [*arguments, None] if name == "table_bsu" and len(arguments) == 2 else arguments


def _expected(is_complex: bool, entity: str, edition: int) -> tuple[str, ...]:
    return (layout.own_arguments if is_complex else layout.arguments)(entity, edition)


def _require_dictionary(file: str, exchange: ExchangeFile) -> None:
    entities = (name for instance in exchange.instances.values() for name, _ in _known_parts(instance))
    if any(SCHEMA.entities[name].is_a("basic_semantic_unit") for name in entities):
        return
    schemas = next(iter(exchange.header.get("file_schema", [])), None)
    named = f" of the schema {schemas[0]}" if isinstance(schemas, list) and schemas else ""
    cause = (
        "this Part 21 file holds no dictionary: no supplier, class or property is among its "
        f"{counted(len(exchange.instances), 'instance')}{named}"
    )
    if exchange.problems:
        problem = exchange.problems[0]
        raise NoDictionaryError(file, f"{problem.cause}; and {cause}", problem.line, problem.column)
    raise NoDictionaryError(file, cause)


def _edition(exchange: ExchangeFile) -> int:
    """The edition that most argument counts fit, since headers do not name it. A tie means edition 2."""
    forms = Counter(
        (name, len(arguments), instance.is_complex)
        for instance in exchange.instances.values()
        for name, arguments in _known_parts(instance)
    )
    fits = {
        edition: sum(
            count
            for (name, length, is_complex), count in forms.items()
            if length == len(_expected(is_complex, name, edition))
        )
        for edition in layout.EDITIONS
    }
    return 1 if fits[1] > fits[2] else 2


class _Binder:
    def __init__(self, file: str, exchange: ExchangeFile) -> None:
        self._instances = exchange.instances
        edition = self._edition = _edition(exchange)
        notices = [str(problem) for problem in exchange.problems]
        self._parsed = ParsedFile(file, f"Part 21, edition {edition}", edition, [], [], notices=notices)
        # Records exist before they are filled, because references point forwards too.
        self._records = {number: Record("", {}, each.line) for number, each in self._instances.items()}
        self._used_by_known: set[int] = set()
        self._used_by_skipped: set[int] = set()
        self._computed_but_written: list[int] = []

    def bind(self) -> ParsedFile:
        parsed = self._parsed
        known = [number for number, instance in self._instances.items() if self._fill(instance)]
        in_products = self._read_library()
        known = [number for number in known if self._is_of_dictionary(number, in_products)]
        parsed.records = [self._records[number] for number in known]
        parsed.roots = [self._records[number] for number in known if self._stands_alone(number)]
        if lines := self._computed_but_written:
            parsed.notices.append(
                f"{place(parsed.file, lines[0])}: {counted(len(lines), 'attribute')} that the schema "
                "derives should be written as *; the values given there were not used"
            )
        return parsed

    def _read_library(self) -> set[Record]:
        """Put the file's products in its catalogue, and return the records that went into them."""
        parsed, records = self._parsed, self._records
        extensions = [record for record in records.values() if "population" in record.attributes]
        used = self._used_by_known | self._used_by_skipped
        loose = [
            record
            for number, record in records.items()
            if products.is_instance(record) and number not in used
        ]
        library = products.Library(parsed.file, extensions, loose)
        if not (found := list(library.products())):
            return set()
        parsed.catalogue = Catalogue(
            parsed.file, parsed.format, Notation(is_typed=True), lambda _: iter(found)
        )
        parsed.skipped -= Counter(record.entity for record in library.used)
        parsed.product_entities = frozenset(record.entity for record in library.used)
        return library.used

    def _is_of_dictionary(self, number: int, in_products: set[Record]) -> bool:
        record = self._records[number]
        entity = SCHEMA.entities[record.entity]
        return record not in in_products or entity.kind is not None or entity.is_a("dictionary_element")

    def _stands_alone(self, number: int) -> bool:
        entity = SCHEMA.entities[self._records[number].entity]
        if entity.kind or entity.is_a("dictionary_element"):
            return True
        return number not in self._used_by_known and number not in self._used_by_skipped

    def _fill(self, instance: Instance) -> bool:
        record = self._records[instance.number]
        parts = {name: self._named(instance, name, arguments) for name, arguments in _known_parts(instance)}
        for name, arguments in instance.parts:
            if layout.EDITION_1_NAMES.get(name, name) not in parts:
                self._parsed.skipped[name] += 1
                self._value(arguments, self._used_by_skipped)
        if not parts:
            name = instance.parts[0][0]
            # Some other schema may use a name that ours has outside Part 21.
            record.entity = f"foreign {name}" if name in SCHEMA.entities else name
            if names := products.ARGUMENTS.get(name):
                values = (self._value(argument, self._used_by_skipped) for argument in instance.parts[0][1])
                record.attributes = dict(zip(names, values, strict=False))
            return False
        first, *others = _leaves(parts, instance.line)
        record.entity, record.attributes, record.also = first.entity, first.attributes, tuple(others)
        for leaf in (record, *others):
            self._reshape(leaf)
        return True

    def _named(self, instance: Instance, entity: str, arguments: list[Argument]) -> dict[str, Value]:
        edition = self._edition
        names = _expected(instance.is_complex, entity, edition)
        if len(arguments) != len(names):
            differs = len({_expected(instance.is_complex, entity, other) for other in layout.EDITIONS}) > 1
            where = f" in edition {edition}, which this file follows" if differs else ""
            cause = (
                f"#{instance.number}={entity.upper()} has {counted(len(arguments), 'argument')} "
                f"but needs {len(names)}{where}: {', '.join(names) or 'none'}"
            )
            raise InputError(self._parsed.file, cause, instance.line)
        used, pairs = self._used_by_known, zip(names, arguments, strict=True)
        return {name: None if argument is None else self._value(argument, used) for name, argument in pairs}

    def _value(self, argument: Argument, used: set[int]) -> Value:
        if isinstance(argument, Reference):
            used.add(argument.number)
            return self._records[argument.number]
        if isinstance(argument, list):
            return [self._value(member, used) for member in argument]
        if isinstance(argument, Typed):
            value = self._value(argument.value, used)
            is_real = (
                type(value) is int and argument.type in SCHEMA.types and "real" in SCHEMA.reach(argument.type)
            )
            return float(value) if is_real and isinstance(value, int) else value
        return argument

    def _reshape(self, record: Record) -> None:
        """Rearrange the attributes that Part 21 writes in another form than our schema has."""
        entity, attributes = SCHEMA.entities[record.entity], record.attributes
        for name in entity.computed:
            if attributes.pop(name, None) not in (None, []):
                self._computed_but_written.append(record.line)
        if entity.is_a("item_class") and self._parsed.edition == 1:
            attributes["instance_sharable"] = next(
                (is_so for name, is_so in _SHARABLE.items() if entity.is_a(name)), None
            )
        elif entity.is_a("level_spec_value"):
            levels = record.members("values")
            if len(levels) > len(_LEVEL_ATTRIBUTES):
                cause = f"{record.entity.upper()} has {len(levels)} values, but there are only four levels"
                raise InputError(self._parsed.file, cause, record.line)
            record.attributes = dict(zip(_LEVEL_ATTRIBUTES, levels, strict=False))
        elif entity.is_a("translated_string_value"):
            texts = {"texts": record.get("string_values"), "languages": record.get("languages")}
            record.attributes = {"string_values": Record("translated_text", texts, record.line)}
        elif entity.is_a("a_posteriori_semantic_relationship"):
            attributes["corresponding_properties"] = [
                Record("property_pair", {"first_property": pair[0], "second_property": pair[1]}, record.line)
                if isinstance(pair, list) and len(pair) == 2
                else pair
                for pair in record.members("corresponding_properties")
            ]


def _leaves(parts: dict[str, dict[str, Value]], line: int) -> list[Record]:
    """One record for each part that no other part specializes, with the attributes that it inherits."""
    if len(parts) == 1:
        return [Record(name, attributes, line) for name, attributes in parts.items()]
    entities = [SCHEMA.entities[name] for name in parts]
    computed = {name for entity in entities for name in entity.computed}
    return [
        Record(
            leaf.name,
            {
                name: value
                for ancestor in leaf.lineage
                for name, value in parts.get(ancestor.name, {}).items()
                if name not in computed
            },
            line,
        )
        for leaf in entities
        if not any(other is not leaf and other.is_a(leaf.name) for other in entities)
    ]
