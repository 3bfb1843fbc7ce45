"""The instances that a library lists, whether in the extension of a class or on their own."""

from collections.abc import Iterator

from plib_rdf.errors import InputError
from plib_rdf.model.identifiers import Irdi
from plib_rdf.model.languages import language_tag
from plib_rdf.model.products import (
    LEVELS,
    MAX_NESTING,
    Citation,
    Given,
    Levels,
    Link,
    Members,
    Product,
    Text,
    Written,
)
from plib_rdf.model.records import Record, Value
from plib_rdf.readers.part21.syntax import Real
from plib_rdf.schema import SCHEMA

MAX_VALUES_PER_PRODUCT = 100_000

_INSTANCE = ("class_def", "properties", "case_of")
_LISTED_INSTANCE = (*_INSTANCE, "supplier_identification", "supplier_designation")
_EXTENSION = ("dictionary_definition", *[""] * 7, "instance_identification", "population")
# The leading arguments of the entities of ISO 13584-24 and -25 that the dictionary schema lacks.
ARGUMENTS = {
    **{f"lib_{kind}_instance": _LISTED_INSTANCE for kind in ("component", "material", "feature")},
    **{f"dic_{kind}_instance": _INSTANCE for kind in ("component", "material", "feature", "f_model")},
    "lib_f_model_instance": _INSTANCE,
    "explicit_item_class_extension": _EXTENSION,
    "explicit_functional_model_class_extension": _EXTENSION,
}


def is_instance(record: Record) -> bool:
    return record.entity.endswith("_instance") and "class_def" in record.attributes


def _records(record: Record, name: str) -> list[Record]:
    return [each for each in record.members(name) if isinstance(each, Record)]


def _cited(bsu: Record | None) -> Irdi | None:
    if bsu is None or not bsu.text("code"):
        return None
    supplier = (bsu.record("name_scope") or bsu).record("defined_by")
    return Irdi(
        supplier.text("code") if supplier else "unknown", bsu.text("code"), bsu.text("version") or None
    )


def _translations(value: Value) -> Iterator[tuple[str, str | None]]:
    if isinstance(value, str) and value:
        yield value, None
    elif isinstance(value, Record):
        languages = value.record("languages")
        codes = languages.members("language_codes") if languages else []
        for number, text in enumerate(value.members("labels") or value.members("texts")):
            code = codes[number] if number < len(codes) else None
            written = (
                f"{code.text('language_id')} {code.text('country_id')}" if isinstance(code, Record) else code
            )
            if isinstance(text, str) and text:
                yield text, language_tag(written.strip())[0] if isinstance(written, str) else None


class Library:
    """Turns the instances of a file into products. `used` collects every record that went into one."""

    def __init__(self, file: str, extensions: list[Record], loose: list[Record]) -> None:
        self._file, self._values = file, 0
        self.used = set(extensions)
        self._links = {instance: self._link(instance, []) for instance in loose}
        for extension in extensions:
            for instance in filter(is_instance, _records(extension, "population")):
                self._links[instance] = self._link(instance, _records(extension, "instance_identification"))

    def products(self) -> Iterator[Product]:
        for instance, link in sorted(self._links.items(), key=lambda pair: pair[0].line):
            self._values = 0
            product = self._product(instance, 0)
            if link:
                product.id, product.issuer = link.id, link.issuer
            yield product

    @staticmethod
    def _link(instance: Record, keys: list[Record]) -> Link | None:
        """The id of an instance: the maker's number, or else its class and its key properties' values."""
        of_class = _cited(instance.record("class_def"))
        id = instance.text("supplier_identification")
        values = {
            each.record("prop_def"): each.text("its_value") for each in _records(instance, "properties")
        }
        if not id and of_class and keys and all(values.get(key) for key in keys):
            id = "-".join([of_class.code, *(values[key].removesuffix(".0") for key in keys)])
        return Link(id, of_class.supplier if of_class else None) if id else None

    def _product(self, instance: Record, depth: int) -> Product:
        self.used.add(instance)
        of_class = _cited(instance.record("class_def"))
        classes: list[Citation] = [of_class] if of_class else []
        product = Product(instance.line, classes, self._givens(_records(instance, "properties"), depth))
        product.names += _translations(instance.get("supplier_designation"))
        product.classifications += [
            f"{irdi.supplier}#{irdi.code}" for irdi in map(_cited, _records(instance, "case_of")) if irdi
        ]
        usable = [value for value in _records(instance, "properties") if _cited(value.record("prop_def"))]
        if len(instance.members("properties")) > len(usable):
            product.faults.append("one of its properties is not a PROPERTY_VALUE of a PROPERTY_BSU")
        return product

    def _givens(self, records: list[Record], depth: int) -> list[Given]:
        givens = []
        for record in records:
            self.used.add(record)
            self._check(record, depth)
            property = _cited(record.record("prop_def"))
            value = self._value(record.get("its_value"), depth + 1)
            if property and value:
                conditions = self._givens(_records(record, "the_context"), depth + 1)
                givens.append(Given(property, value, record.line, conditions=tuple(conditions)))
        return givens

    def _check(self, record: Record, depth: int) -> None:
        self._values += 1
        if depth > MAX_NESTING or self._values > MAX_VALUES_PER_PRODUCT:
            cause = (
                f"this value contains itself, or passes the limit of {MAX_NESTING} levels or of "
                f"{MAX_VALUES_PER_PRODUCT:,} values in one product"
            )
            raise InputError(self._file, cause, record.line)

    def _value(self, value: Value, depth: int) -> Written | None:
        match value:
            case bool():
                return Text(str(value).lower(), "boolean")
            case int():
                return Text(str(value), "integer")
            case float():
                return Text(value.text if isinstance(value, Real) else repr(value), "real")
            case str():
                return Text(value, "string") if value else None
            case list():
                return Members([self._value(each, depth + 1) for each in value], is_collection=True)
            case Record():
                return self._record(value, depth)
        return None

    def _record(self, record: Record, depth: int) -> Written | None:
        if is_instance(record):
            return self._links.get(record) or self._product(record, depth + 1)
        self.used.add(record)
        self._check(record, depth)
        entity = SCHEMA.entities.get(record.entity)
        if record.entity == "null_value":
            return None
        if record.entity == "translated_string_value":
            texts = _translations(record.get("string_values"))
            return Members([Text(text, "string", language) for text, language in texts])
        if record.entity == "aggregate_entity_instance_value":
            return self._value(record.get("the_value"), depth + 1)
        if entity and entity.is_a("aggregate_value"):
            return self._value(record.members("values"), depth)
        if entity and entity.is_a("level_spec_value"):
            numbers = {level: self._value(record.get(f"{level}_value"), depth) for level in LEVELS}
            return Levels({level: number for level, number in numbers.items() if number})
        names = (
            tuple(ancestor.name.upper() for ancestor in entity.lineage)
            if entity
            else (record.entity.upper(),)
        )
        members = [self._value(value, depth + 1) for value in record.attributes.values()]
        return Members(members, entities=names)
