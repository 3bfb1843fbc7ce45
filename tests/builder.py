"""Builds small Part 21 dictionaries for tests, without using the code under test.

    f = File()
    f.prop("LENGTH", domain=f.real_measure_type())
    f.item_class("ROOT", described_by=["LENGTH"])
    f.write(tmp_path / "dictionary.p21")

A bare code may stand wherever a BSU is wanted. A code that is used and never defined stays a
reference to another dictionary. Methods that define an element return its BSU.
"""

from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

AGGREGATE_TYPE_NAME = "ISO13584_IEC61360_DICTIONARY_AGGREGATE_EXTENSION_SCHEMA.AGGREGATE_TYPE"
LONG_FORM_SCHEMA = "ISO13584_25_IEC61360_5_LIBRARY_IMPLICIT_SCHEMA"


@dataclass(frozen=True)
class Ref:
    number: int


@dataclass(frozen=True)
class Enum:
    name: str


@dataclass(frozen=True)
class Typed:
    name: str
    value: object


DERIVED = object()


def _slots(**defaults):
    return defaults


# Attributes in file order, with their defaults, by edition.
_STAMPS = _slots(identified_by=None, time_stamps=None, revision="001")
_ELEMENT = {
    1: _STAMPS,
    2: _STAMPS | _slots(administration=None, is_deprecated=None, is_deprecated_interpretation=None),
}
_TEXTS = _slots(names=None, definition=None, source_doc_of_definition=None, note=None, remark=None)
_TREE = _slots(its_superclass=None, described_by=(), defined_types=())
_CLASS_VALUES = _slots(sub_class_properties=(), class_constant_values=())
_CLASS = {
    1: _TEXTS | _TREE,
    2: _TEXTS | _TREE | _slots(constraints=(), hierarchical_position=None, keywords=()) | _CLASS_VALUES,
}
_ITEM_CLASS = {
    1: _CLASS[1] | _slots(simplified_drawing=None) | _CLASS_VALUES | _slots(coded_name=None),
    2: _CLASS[2] | _slots(simplified_drawing=None, coded_name=None, instance_sharable=None),
}
_REFERENCED = {
    f"referenced_{kind}": DERIVED for kind in ("classes", "properties", "data_types", "tables", "documents")
}
_IMPORTED = _slots(
    is_case_of=(), imported_properties=(), imported_types=(), imported_tables=(), imported_documents=()
)
_CASE_OF = {
    1: _REFERENCED | _IMPORTED,
    2: _REFERENCED | _slots(referenced_constraints=DERIVED) | _IMPORTED | _slots(imported_constraints=()),
}
_PROPERTY = _TEXTS | _slots(
    preferred_symbol=None,
    synonymous_symbols=(),
    figure=None,
    det_classification=None,
    domain=None,
    formula=None,
)
_VALUE_TYPES = {bool: "BOOLEAN_VALUE", int: "INTEGER_VALUE", float: "REAL_VALUE", str: "STRING_VALUE"}


def _hex_width(character):
    if " " <= character <= "~":
        return 0
    return 4 if ord(character) <= 0xFFFF else 8


def _encode_string(text):
    parts = []
    for width, run in groupby(text, _hex_width):
        if width:
            digits = "".join(f"{ord(character):0{width}X}" for character in run)
            parts.append(f"\\X{width // 2}\\{digits}\\X0\\")
        else:
            parts.append("".join(run).replace("\\", "\\\\").replace("'", "''"))
    return f"'{''.join(parts)}'"


def _encode_real(number):
    mantissa, marker, exponent = repr(number).upper().partition("E")
    return mantissa + ("" if "." in mantissa else ".") + marker + exponent


def encode(value):
    """Spell one argument as Part 21 does."""
    match value:
        case None:
            return "$"
        case bool():
            return ".T." if value else ".F."
        case int():
            return str(value)
        case float():
            return _encode_real(value)
        case str():
            return _encode_string(value)
        case list() | tuple():
            return f"({','.join(map(encode, value))})"
        case Ref(number):
            return f"#{number}"
        case Enum(name):
            return f".{name.upper()}."
        case Typed(name, inner):
            return f"{name.upper()}({encode(inner)})"
    if value is DERIVED:
        return "*"
    raise TypeError(f"no Part 21 spelling for {value!r}")


def _typed_if_string(name, value):
    return Typed(name, value) if isinstance(value, str) else value


class File:
    """One exchange file in edition 1 or 2 of IEC 61360-2."""

    def __init__(
        self, edition=2, supplier="0999/1///TEST", language=None, schema="ISO13584_IEC61360_DICTIONARY_SCHEMA"
    ):
        self.edition = edition
        self.schema = schema
        self._instances = []
        self._shared = {}
        self.supplier = self.supplier_element(supplier)
        if language:
            self.add("GLOBAL_LANGUAGE_ASSIGNMENT", self.language(language))

    def add(self, entity, *args):
        ref = Ref(len(self._instances) + 1)
        self._instances.append(f"{encode(ref)}={entity.upper()}{encode(args)};")
        return ref

    def add_complex(self, **parts):
        """One instance of several entities; each keyword gives the arguments that its entity declares."""
        ref = Ref(len(self._instances) + 1)
        records = "".join(f"{entity.upper()}{encode(args)}" for entity, args in sorted(parts.items()))
        self._instances.append(f"{encode(ref)}=({records});")
        return ref

    def text(self):
        lines = [
            "ISO-10303-21;",
            "HEADER;",
            "FILE_DESCRIPTION(('Test dictionary'),'2;1');",
            "FILE_NAME('test.p21','2020-01-01T00:00:00',(''),(''),'','','');",
            f"FILE_SCHEMA(({encode(self.schema)}));",
            "ENDSEC;",
            "DATA;",
            *self._instances,
            "ENDSEC;",
            "END-ISO-10303-21;",
        ]
        return "\n".join(lines) + "\n"

    def write(self, path):
        Path(path).write_text(self.text(), encoding="ascii", newline="\n")
        return path

    def _once(self, entity, key, *args):
        if (entity, key) not in self._shared:
            self._shared[entity, key] = self.add(entity, *args)
        return self._shared[entity, key]

    def _since_edition_2(self, *args):
        if self.edition == 2:
            return args
        if any(args):
            raise TypeError(f"edition 1 has no place for {args!r}")
        return ()

    # Identifiers: the first use of a code fixes its version and scope.

    def _bsu(self, entity, code, version, owner_bsu, owner):
        if isinstance(code, Ref):
            return code
        return self._shared.get((entity, code)) or self._once(entity, code, code, version, owner_bsu(owner))

    def supplier_bsu(self, code):
        return code if isinstance(code, Ref) else self._once("SUPPLIER_BSU", code, code, DERIVED)

    def class_bsu(self, code, version="001", supplier=None):
        return self._bsu("CLASS_BSU", code, version, self.supplier_bsu, supplier or self.supplier)

    def property_bsu(self, code, scope="ROOT", version="001"):
        return self._bsu("PROPERTY_BSU", code, version, self.class_bsu, scope)

    def type_bsu(self, code, scope="ROOT", version="001"):
        return self._bsu("DATA_TYPE_BSU", code, version, self.class_bsu, scope)

    def dictionary_identification(self, code, version="001", revision="001", supplier=None):
        owner = self.supplier_bsu(supplier or self.supplier)
        return self.add("DICTIONARY_IDENTIFICATION", code, version, revision, owner)

    # Texts: a dict from language to text gives the translated form.

    def language(self, code, country=None):
        return code if self.edition == 1 else self._once("LANGUAGE_CODE", (code, country), code, country)

    def translations(self, *languages):
        return self._once("PRESENT_TRANSLATIONS", languages, [self.language(code) for code in languages])

    def _translatable(self, plain, translated, value):
        if isinstance(value, dict):
            return self.add(translated, list(value.values()), self.translations(*value))
        return _typed_if_string(plain, value)

    def label(self, value):
        return self._translatable("LABEL", "TRANSLATED_LABEL", value)

    def prose(self, value):
        return self._translatable("TEXT", "TRANSLATED_TEXT", value)

    def label_with_language(self, label, language):
        return self.add("LABEL_WITH_LANGUAGE", label, self.language(language))

    def names(self, preferred, synonyms=(), short=None):
        languages = self.translations(*preferred) if isinstance(preferred, dict) else None
        synonyms = [self.label(synonym) for synonym in synonyms]
        return self.add("ITEM_NAMES", self.label(preferred), synonyms, self.label(short), languages, None)

    # Life cycle

    def dates(self, original="2020-01-01", version="2020-01-01", revision=None):
        return self.add("DATES", original, version, revision)

    def translation_data(self, language, revision="001", date=None):
        """`language` is an instance, as `File.language` returns it."""
        return self.add("TRANSLATION_DATA", language, self.supplier, revision, date)

    def administration(self, source_language, *translations):
        return self.add("ADMINISTRATIVE_DATA", None, translations, source_language)

    # Dictionary elements

    def _resolve(self, attribute, value):
        match attribute:
            case _ if value is None:
                return None
            case "its_superclass":
                return self.class_bsu(value)
            case "is_case_of" | "categorization_class_superclasses":
                return [self.class_bsu(code) for code in value]
            case "described_by" | "sub_class_properties" | "imported_properties" | "depends_on":
                return [self.property_bsu(code) for code in value]
            case "defined_types" | "imported_types":
                return [self.type_bsu(code) for code in value]
            case "constraints" | "imported_constraints":
                return [_typed_if_string("CONSTRAINT_IDENTIFIER", member) for member in value]
            case "class_constant_values" if isinstance(value, dict):
                return [self.assignment(code, assigned) for code, assigned in value.items()]
            case "keywords":
                return [self.label(keyword) for keyword in value]
            case "definition" | "note" | "remark" | "is_deprecated_interpretation":
                return self.prose(value)
        return value

    def _element(self, entity, bsu, slots, attributes):
        slots = _ELEMENT[self.edition] | slots | _slots(identified_by=bsu)
        if unknown := attributes.keys() - slots.keys():
            raise TypeError(f"{entity} has no {sorted(unknown)} in edition {self.edition}")
        self.add(entity, *(self._resolve(name, value) for name, value in (slots | attributes).items()))
        return bsu

    def _named_element(self, entity, bsu, code, slots, attributes):
        default_name = code.lower() if isinstance(code, str) else f"element {code.number}"
        name = attributes.pop("name", None) or default_name
        attributes["names"] = attributes.get("names") or self.names(name)
        if "definition" in slots:
            attributes.setdefault("definition", f"definition of {default_name}")
        return self._element(entity, bsu, slots, attributes)

    def supplier_element(self, code, **attributes):
        bsu = self.supplier_bsu(code)
        organization = self.add("ORGANIZATION", None, "Test supplier", None)
        address = self.add("ADDRESS", *[None] * 4, "Testville", *[None] * 7)
        return self._element("SUPPLIER_ELEMENT", bsu, _slots(org=organization, addr=address), attributes)

    def _class(self, entity, slots, code, superclass, described_by, attributes):
        attributes = _slots(its_superclass=superclass, described_by=described_by) | attributes
        return self._named_element(entity, self.class_bsu(code), code, slots, attributes)

    def item_class(self, code, superclass=None, described_by=(), *, entity="item_class", **attributes):
        """`entity` picks an edition 1 subtype. `class_constant_values` may be a dict from code to value."""
        return self._class(entity, _ITEM_CLASS[self.edition], code, superclass, described_by, attributes)

    def case_of(
        self, code, is_case_of, imported_properties=(), superclass=None, described_by=(), **attributes
    ):
        entity = attributes.pop("entity", "item_class_case_of")
        slots = _ITEM_CLASS[self.edition] | _CASE_OF[self.edition]
        attributes |= _slots(is_case_of=is_case_of, imported_properties=imported_properties)
        return self._class(entity, slots, code, superclass, described_by, attributes)

    def categorization(self, code, superclass=None, described_by=(), **attributes):
        slots = _CLASS[2] | _slots(categorization_class_superclasses=())
        return self._class("categorization_class", slots, code, superclass, described_by, attributes)

    def prop(self, code, scope="ROOT", domain=None, kind=None, depends_on=None, **attributes):
        """`kind` is non_dependent_p_det by default, and dependent_p_det when `depends_on` is given."""
        kind = kind or ("non_dependent_p_det" if depends_on is None else "dependent_p_det")
        slots = _PROPERTY | _slots(domain=domain or self.string_type())
        if kind.lower() == "dependent_p_det":
            slots["depends_on"] = depends_on
        return self._named_element(kind, self.property_bsu(code, scope), code, slots, attributes)

    def named_type(self, code, scope="ROOT", definition=None, **attributes):
        """Define a named type; `type_reference` makes a domain that uses it."""
        slots = _slots(names=None, type_definition=definition or self.string_type())
        return self._named_element("data_type_element", self.type_bsu(code, scope), code, slots, attributes)

    # Data types: each takes `constraints=`, and the simple ones `value_format=`.

    def data_type(self, entity, *args, constraints=()):
        return self.add(entity, *self._since_edition_2(constraints), *args)

    def _simple_type(self, entity, edition_1_format, *args, value_format=None, constraints=()):
        if value_format is None and self.edition == 1:
            value_format = edition_1_format
        return self.data_type(entity, value_format, *args, constraints=constraints)

    def string_type(self, entity="string_type", **options):
        return self._simple_type(entity, "M..80", **options)

    def boolean_type(self, **options):
        return self._simple_type("boolean_type", "B 1", **options)

    def int_type(self, **options):
        return self._simple_type("int_type", "NR1 S..9", **options)

    def real_type(self, **options):
        return self._simple_type("real_type", "NR2 S..9.9", **options)

    def rational_type(self, **options):
        return self._simple_type("rational_type", None, **options)

    def unit(self, name="METRE", prefix=None, symbol=None):
        si_unit = self.add("SI_UNIT", DERIVED, prefix and Enum(prefix), Enum(name))
        return self.add("DIC_UNIT", si_unit, symbol and self.add("MATHEMATICAL_STRING", symbol, None))

    def _measure_type(self, entity, edition_1_format, unit, options):
        no_other_units = self._since_edition_2(None, None, None)
        return self._simple_type(entity, edition_1_format, unit or self.unit(), *no_other_units, **options)

    def int_measure_type(self, unit=None, **options):
        return self._measure_type("int_measure_type", "NR1 S..9", unit, options)

    def real_measure_type(self, unit=None, **options):
        return self._measure_type("real_measure_type", "NR2 S..9.9", unit, options)

    def dic_value(self, code, name=None):
        value_code = Typed("VALUE_CODE_TYPE" if isinstance(code, str) else "INTEGER_TYPE", code)
        meaning = self.names(name or f"meaning of {code}")
        return self.add("DIC_VALUE", value_code, meaning, None, *self._since_edition_2(*[None] * 5))

    def value_domain(self, *codes, languages=None):
        values = [code if isinstance(code, Ref) else self.dic_value(code) for code in codes]
        return self.add("VALUE_DOMAIN", values, None, languages, (), *self._since_edition_2(None, None))

    def code_list(self, *codes, languages=None, **options):
        domain = self.value_domain(*codes, languages=languages)
        return self._simple_type("non_quantitative_code_type", "M..17", domain, **options)

    def int_list(self, *codes, **options):
        return self._simple_type("non_quantitative_int_type", "NR1..9", self.value_domain(*codes), **options)

    def level_type(self, levels=("MIN", "MAX"), value_type=None, **options):
        levels = [Enum(level) for level in levels]
        return self.data_type("level_type", levels, value_type or self.real_measure_type(), **options)

    def class_reference_type(self, code, **options):
        entity = "class_instance_type" if self.edition == 1 else "class_reference_type"
        return self.data_type(entity, self.class_bsu(code), **options)

    def entity_instance_type(self, *type_names, **options):
        return self.data_type("entity_instance_type", type_names, **options)

    def type_reference(self, code, **options):
        return self.data_type("named_type", self.type_bsu(code), **options)

    def aggregate_type(self, kind="list", value_type=None, bounds=(1, 3), flags=None, **options):
        """`flags` are the arguments after the member type, such as a list's uniqueness."""
        if flags is None:
            flags = {"list": [False], "array": [False, False], "set_with_subset_constraint": [None, None]}
            flags = flags.get(kind, [])
        structure = self.add(f"{kind}_type", *bounds, value_type or self.int_type(), *flags)
        entity = "entity_instance_type_for_aggregate"
        return self.data_type(entity, [AGGREGATE_TYPE_NAME], structure, **options)

    # Values

    def value(self, value):
        """Give a Python value the select type that Part 21 needs; a dict is a translated string."""
        if type(value) in _VALUE_TYPES:
            return Typed(_VALUE_TYPES[type(value)], value)
        return self._translatable("STRING_VALUE", "TRANSLATED_STRING_VALUE", value)

    def level_value(self, minimum=None, nominal=None, typical=None, maximum=None):
        values = [minimum, nominal, typical, maximum]
        kind = "real" if any(isinstance(value, float) for value in values) else "int"
        return self.add(f"{kind}_level_spec_value", values)

    def class_instance(self, code):
        return self.add("DIC_ITEM_INSTANCE", self.class_bsu(code), (), ())

    def aggregate_value(self, kind, members, *bounds):
        aggregate = self.add(f"{kind}_value", [self.value(member) for member in members], *bounds)
        return self.add("AGGREGATE_ENTITY_INSTANCE_VALUE", aggregate)

    def assignment(self, prop, value):
        assigned = value if self.edition == 1 else self.value(value)
        return self.add("CLASS_VALUE_ASSIGNMENT", self.property_bsu(prop), assigned)

    # Constraints, which edition 1 does not have

    def integrity_constraint(self, prop, domain, constraint_id=None):
        return self.add("INTEGRITY_CONSTRAINT", constraint_id, self.property_bsu(prop), domain)

    def context_restriction(self, prop, constraints, constraint_id=None):
        return self.add("CONTEXT_RESTRICTION_CONSTRAINT", constraint_id, self.property_bsu(prop), constraints)

    def configuration_control(self, precondition, postcondition, constraint_id=None):
        return self.add("CONFIGURATION_CONTROL_CONSTRAINT", constraint_id, precondition, postcondition)

    def filter(self, prop, *values):
        return self.add("FILTER", self.property_bsu(prop), self.enumeration(*values))

    def enumeration(self, *values, meaning=None):
        return self.add("ENUMERATION_CONSTRAINT", [self.value(value) for value in values], meaning)

    def range(self, low=None, high=None):
        """A range that includes whichever bounds it has."""
        inclusive = [None if bound is None else True for bound in (low, high)]
        return self.add("RANGE_CONSTRAINT", low, high, *inclusive)

    def string_size(self, low=None, high=None):
        return self.add("STRING_SIZE_CONSTRAINT", low, high)

    def pattern(self, pattern):
        return self.add("STRING_PATTERN_CONSTRAINT", pattern)

    def cardinality(self, low=None, high=None):
        return self.add("CARDINALITY_CONSTRAINT", low, high)

    def subclass_constraint(self, *codes):
        return self.add("SUBCLASS_CONSTRAINT", [self.class_bsu(code) for code in codes])

    def entity_subtype_constraint(self, *type_names):
        return self.add("ENTITY_SUBTYPE_CONSTRAINT", type_names)
