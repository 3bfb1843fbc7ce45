"""Cases for the profile iec61360-1: one sound dictionary, changed in one way each time.

`expected` is the exact set of (rule, severity, code) among the results of the profile.
"""

from collections.abc import Callable
from dataclasses import dataclass, field

from tests import part_1_cases
from tests.builder import DERIVED, Enum, File

PROFILE = "iec61360-1"
SUPPLIER = "0112/2///61360_4"
# The root has two subclasses, which KIND tells apart. LENGTH depends on HEAT.
ROOT, SCREW, NUT = "AAA001", "AAA002", "AAA003"
KIND, LENGTH, HEAT = "AAE001", "AAE002", "AAE003"
ALL = (ROOT, SCREW, NUT, KIND, LENGTH, HEAT)
LETTERS = "abcdefghij" * 30


def stamps(f, revised="2020-01-01"):
    return f.add("DATES", "2020-01-01", "2020-01-01", revised)


def administration(f, status="Standard", translated=(), source="en"):
    records = [f.add("TRANSLATION_DATA", f.language(*each), f.supplier, "001", None) for each in translated]
    return f.add("ADMINISTRATIVE_DATA", status, records, f.language(source))


def names(f, name="length", synonyms=(), short=None):
    """`synonyms` are pairs of text and language."""
    name = name if isinstance(name, dict) else {"en": name}
    synonyms = [f.label_with_language(*each) for each in synonyms]
    return f.add(
        "ITEM_NAMES", f.label(name), synonyms, short and f.label({"en": short}), f.translations(*name), None
    )


def symbol(f, text):
    return f.add("MATHEMATICAL_STRING", text, None)


def kinds(f, **more):
    meanings = {"SCR": "screw", "NUT": "nut"} | more
    values = [f.dic_value(code, {"en": name}) for code, name in meanings.items() if name]
    return f.code_list(*values, languages=f.translations("en"))


def non_si_unit(f, name):
    return f.add("NON_SI_UNIT", f.add("DIMENSIONAL_EXPONENTS", 1.0, *[0.0] * 6), name)


def measure(f, structure, text=None):
    return f.real_measure_type(f.add("DIC_UNIT", structure, text and symbol(f, text)))


def per_second(f, unit):
    second = f.add("SI_UNIT", DERIVED, None, Enum("second"))
    factors = [f.add("DERIVED_UNIT_ELEMENT", unit, 1.0), f.add("DERIVED_UNIT_ELEMENT", second, -1.0)]
    return measure(f, f.add("DERIVED_UNIT", factors))


def delivery(f, version="000001", revision="001", complete=True):
    release = f.dictionary_identification("FASTENERS", version, revision)
    model = f.add("LIBRARY_IIM_IDENTIFICATION", None, "IS", "ISO13584_25_IEC61360_5", 2004, "2", None, ())
    contents = (model, (), (), [f.supplier], (), (), f.names("fasteners"), None, None)
    f.add("DICTIONARY", release, complete, None, None, (), f.supplier, *contents)


def item(name, superclass=ROOT, coded_name=None, **more):
    return {"make": "item_class", "name": name, "superclass": superclass, "coded_name": coded_name} | more


def prop(name, domain, classification, **more):
    return {"make": "prop", "name": name, "domain": domain, "det_classification": classification} | more


def base():
    return {
        ROOT: item(
            "fastener", "UNIVERSE", "FAS", described_by=[KIND, LENGTH, HEAT], sub_class_properties=[KIND]
        ),
        SCREW: item("screw", coded_name="SCR", class_constant_values={KIND: "SCR"}),
        NUT: item("nut", coded_name="NUT"),
        KIND: prop("kind of fastener", kinds, "A52"),
        LENGTH: prop(
            "length",
            File.real_measure_type,
            "T03",
            depends_on=[HEAT],
            definition={"en": "extent along the axis at specified conditions"},
        ),
        HEAT: prop(
            "temperature", lambda f: f.real_measure_type(f.unit("KELVIN")), "H01", kind="condition_det"
        ),
    }


def define(f, code, make, name, **attributes):
    """An attribute that is a function is called with the file."""
    defaults = {"names": lambda f: names(f, name), "definition": {"en": f"what a {name} is"}}
    defaults["time_stamps"] = stamps
    if f.edition == 2:
        defaults["administration"] = administration
    if make == "prop":
        defaults["scope"] = ROOT
    values = {key: each(f) if callable(each) else each for key, each in (defaults | attributes).items()}
    getattr(f, make)(code, **values)


@dataclass(frozen=True)
class Case:
    name: str
    expected: frozenset
    # By code: attributes to set, a whole new element, or None to leave the element undescribed.
    changes: dict = field(repr=False)
    before: Callable | None = field(repr=False)
    options: dict = field(repr=False)

    def file(self):
        f = File(**{"supplier": SUPPLIER} | self.options)
        if self.before:
            self.before(f)
        elements = base()
        for code, change in self.changes.items():
            elements[code] = change and elements.get(code, {}) | change
        described = {code: element for code, element in elements.items() if element}
        for code, element in elements.items():
            if (element or base()[code])["make"] == "prop":
                f.property_bsu(code, ROOT)
        for code, element in described.items():
            define(f, code, **element)
        return f


CASES = []


def violation(rule, *codes):
    return {(f"{PROFILE}.{rule}", "violation", code) for code in codes}


def warning(rule, *codes):
    return {(f"{PROFILE}.{rule}", "warning", code) for code in codes}


def case(name, changes=None, expected=(), before=None, **options):
    CASES.append(Case(name, frozenset(expected), changes or {}, before, options))


def length(name, expected=(), **attributes):
    case(name, {LENGTH: attributes}, expected)


def typed(name, domain, classification, expected=()):
    length(name, expected, domain=domain, det_classification=classification)


def spare(**more):
    return prop("spare", File.string_type, "A91") | more


def named(*arguments, **options):
    return lambda f: names(f, *arguments, **options)


def with_status(*arguments, **options):
    return lambda f: administration(f, *arguments, **options)


case("base")

# Identification and life cycle

for code in ("AAI001", "AOA001", "aaa001", "AA0001", "AAE0001", "UNIVERSE"):
    case(f"property coded {code}", {code: spare()}, violation("code_form", code))
case("class with a long code", {"BOLTS": item("bolt", "UNIVERSE", "BOL")}, violation("code_form", "BOLTS"))
case("private code", {"XAA001": spare()}, violation("private_code", "XAA001"))
case("X later in the code", {"AXX001": spare()})
case(
    "bare references are not blamed",
    {NUT: {"described_by": ["odd"]}, "AAA009": item("bolt", "XIO", "BOL")},
    before=lambda f: f.property_bsu("odd", f.class_bsu("XIO", "0", "0999/1///OTHER"), "1"),
)
case(
    "property with the code of a class",
    expected=violation("code_unique", NUT),
    before=lambda f: define(f, NUT, **spare()),
)
case(
    "supplier other than IEC",
    expected=violation("supplier_code", "0112/22///1"),
    supplier="0112/22///1",
)
case("IEC without the leading zero", supplier="112/2///61360_4")
for version, expected in {
    "1": warning("version_form", NUT),
    "0001": warning("version_form", NUT),
    "000": violation("first_version", NUT),
    "A": (),
}.items():
    case(f"version {version}", expected=expected, before=lambda f, v=version: f.class_bsu(NUT, v))
length("short revision", warning("revision_form", LENGTH), revision="01")
length("revision zero", revision="000")
case("sound release", before=delivery)
for name, numbers, expected in [
    ("short version", ["001"], warning("version_form", "FASTENERS")),
    ("version zero", ["000000"], violation("first_version", "FASTENERS")),
    ("short revision", ["000001", "1"], warning("revision_form", "FASTENERS")),
]:
    case(f"release with {name}", expected=expected, before=lambda f, n=numbers: delivery(f, *n))
length(
    "no time stamps", violation("version_date", LENGTH) | violation("revision_date", LENGTH), time_stamps=None
)
length("no revision date", violation("revision_date", LENGTH), time_stamps=lambda f: stamps(f, None))
length("no status", violation("status", LENGTH), administration=None)
case(
    "edition 1 has no place for a status",
    {SCREW: {"class_constant_values": ()}},
    warning("status", *ALL),
    edition=1,
)
length("unknown status", violation("status_level", LENGTH), administration=with_status("released"))
length("status in lower case", administration=with_status("draft"))
length("superseded", violation("obsolete_date", LENGTH), administration=with_status("Superseded"))
length(
    "superseded and deprecated",
    administration=with_status("Superseded"),
    is_deprecated=True,
    is_deprecated_interpretation={"en": "use the overall length"},
)

# Names, symbols, definitions and languages

length("names at their limits", names=named(LETTERS[:35], [(LETTERS[:70], "en")], LETTERS[:18]))
length("names beyond the limits of part 2", names=named(LETTERS[:256], [(LETTERS, "en")], LETTERS[:31]))
length("long name", warning("preferred_name_length", LENGTH), names=named(LETTERS[:36]))
length("long short name", warning("short_name_length", LENGTH), names=named(short=LETTERS[:19]))
length("long synonym", warning("synonym_length", LENGTH), names=named(synonyms=[(LETTERS[:71], "en")]))
typed(
    "long name of a value",
    lambda f: f.code_list(f.dic_value("A", LETTERS[:36])),
    "A58",
    warning("preferred_name_length", LENGTH),
)
for short in ("2nd length", "@len", "_len"):
    length(f"short name {short}", violation("short_name_start", LENGTH), names=named(short=short))
for short in ("Überlänge", "$l_max}"):
    length(f"short name {short}", names=named(short=short))
for short, expected in {
    "@temp": (),
    "temp": warning("condition_mark", HEAT),
    "@1": violation("short_name_start", HEAT),
}.items():
    case(f"condition called {short}", {HEAT: {"names": named("temperature", short=short)}}, expected)
case("marked symbol", {HEAT: {"preferred_symbol": lambda f: symbol(f, "@T")}})
case(
    "unmarked symbol", {HEAT: {"preferred_symbol": lambda f: symbol(f, "T")}}, warning("condition_mark", HEAT)
)
case(
    "unmarked synonymous symbol",
    {HEAT: {"synonymous_symbols": lambda f: [symbol(f, "T")]}},
    warning("condition_mark", HEAT),
)
length("three synonyms", violation("synonym_count", LENGTH), names=named(synonyms=[(s, "en") for s in "abc"]))
length(
    "two synonyms in each language",
    names=named({"en": "length", "de": "Länge"}, [("a", "en"), ("b", "en"), ("c", "de"), ("d", "de")]),
    administration=with_status(translated=[("de", "DE")]),
)
length("name as synonym", warning("synonym_differs", LENGTH), names=named(synonyms=[("length", "en")]))
length("two symbols", synonymous_symbols=lambda f: [symbol(f, s) for s in "ab"])
length(
    "three symbols",
    violation("symbol_count", LENGTH),
    synonymous_symbols=lambda f: [symbol(f, s) for s in "abc"],
)
length(
    "unit in the definition",
    violation("unit_in_definition", LENGTH),
    definition={"en": "extent (in m) at specified conditions"},
)
NOMINAL = {"en": "Nominal extent at specified condition(s)."}
length(
    "level in the definition",
    warning("level_in_definition", LENGTH),
    definition=NOMINAL,
    domain=File.level_type,
)
length("level word without levels", definition=NOMINAL)
length("conditions not mentioned", warning("conditions_in_definition", LENGTH), definition={"en": "extent"})
for attribute, value in {"names": named({"de": "Länge"}), "definition": {"de": "Ausdehnung"}}.items():
    length(
        f"German {attribute} only",
        violation("english", LENGTH),
        administration=with_status(source="de"),
        **{attribute: value},
    )
BILINGUAL = named({"en": "length", "de": "Länge"})
length("translation without a record", violation("translation_data", LENGTH), names=BILINGUAL)
length(
    "translation without a country",
    violation("translation_language", LENGTH),
    names=BILINGUAL,
    administration=with_status(translated=[("de",)]),
)
length("plain name", violation("translated_form", LENGTH), names=lambda f: f.names("length"))
length("plain definition", violation("translated_form", LENGTH), definition="extent")

# The class tree


def view_class(f):
    texts = (names(f, "side view"), f.prose({"en": "a look from the side"}), None, None, None)
    f.add(
        "FUNCTIONAL_VIEW_CLASS", f.class_bsu("AAA009"), stamps(f), "001", *texts, None, (), (), None, (), ()
    )


def classified_by(domain):
    return {KIND: {"domain": domain}, SCREW: {"class_constant_values": ()}}


def nut_coded(code):
    return {KIND: {"domain": lambda f: kinds(f, **{"NUT": None, code: "nut"})}, NUT: {"coded_name": code}}


def divided_nut(first):
    return {
        NUT: {"described_by": ["AAE004"], "sub_class_properties": ["AAE004"]},
        "AAE004": prop(
            "form", lambda f: kinds(f, **{"SCR": None, "NUT": None, first: "hex", "WNG": "wing"}), "A58"
        ),
        "AAA004": item("hex", NUT, first),
        "AAA005": item("wing", NUT, "WNG"),
    }


def named_kinds(f):
    f.named_type("AAT001", ROOT, kinds(f, PIN="pin"))
    return f.type_reference("AAT001")


case(
    "functional view class",
    {SCREW: {"class_constant_values": ()}},
    violation("class_type", "AAA009") | warning("status", *ALL, "AAA009"),
    before=view_class,
    edition=1,
)
case("categorization class", {"AAA009": {"make": "categorization", "name": "hardware"}})
case("no superclass", {ROOT: {"superclass": None}}, violation("superclass", ROOT))
case("described universe", {"UNIVERSE": item("universe", None)})
case(
    "universe with a superclass", {"UNIVERSE": item("universe", "AAA000")}, violation("universe", "UNIVERSE")
)
case("missing subclass", {NUT: None}, warning("two_subclasses", ROOT) | violation("subclass_for_value", ROOT))
case("missing subclass in a partial delivery", {NUT: None}, before=lambda f: delivery(f, complete=False))
case(
    "no classifying property",
    {ROOT: {"sub_class_properties": ()}, SCREW: {"class_constant_values": ()}},
    violation("classifying_property", ROOT),
)
case(
    "two classifying properties",
    {
        ROOT: {"described_by": [KIND, LENGTH, HEAT, "AAE004"], "sub_class_properties": [KIND, "AAE004"]},
        "AAE004": prop("finish", lambda f: f.code_list("ZN", "NI"), "A55"),
    },
    warning("one_classifying_property", ROOT),
)
case(
    "an imported class-valued property does not classify",
    {
        "AAA009": item(
            "own screw",
            "UNIVERSE",
            "OWN",
            make="case_of",
            is_case_of=[SCREW],
            imported_properties=[KIND],
            sub_class_properties=[KIND],
            class_constant_values={KIND: "SCR"},
        )
    },
)
case("classified by free text", classified_by(File.string_type), violation("classifying_type", ROOT))
case("classified by integers", classified_by(lambda f: f.int_list(1, 2)), violation("classifying_type", ROOT))
case("undescribed classifying property", {KIND: None})
case("undescribed classifying type", classified_by(lambda f: f.type_reference(f.type_bsu("AAT001", ROOT))))
case("classified through a named type", classified_by(named_kinds), violation("subclass_for_value", ROOT))
case(
    "one option",
    {KIND: {"domain": lambda f: kinds(f, NUT=None)}, NUT: None},
    warning("classifying_options", ROOT) | warning("two_subclasses", ROOT),
)
case("code of 18 characters", nut_coded(LETTERS[:18]))
case(
    "code of 19 characters",
    nut_coded(LETTERS[:19]),
    violation("classifying_code_length", ROOT) | violation("coded_name_form", NUT),
)
case("coded name that starts with a digit", nut_coded("6KT"), violation("coded_name_form", NUT))
case("two levels", divided_nut("HEX"))
case("one code on two levels", divided_nut("SCR"), violation("classifying_code_unique", ROOT, NUT))
case("no coded name", {ROOT: {"coded_name": None}}, violation("coded_name", ROOT))
case("unlisted coded name", {"AAA004": item("pin", ROOT, "PIN")}, violation("coded_name_listed", "AAA004"))
case("shared coded name", {"AAA004": item("nut", ROOT, "NUT")}, violation("coded_name_unique", NUT, "AAA004"))
case("other value fixed", {NUT: {"class_constant_values": {KIND: "SCR"}}}, violation("coded_name_fixed", NUT))
case("subclass named otherwise", {NUT: {"name": "threaded nut"}}, warning("subclass_name", NUT))
for name in ("miscellaneous", "general purpose fastener"):
    case(f"class called {name}", {ROOT: {"name": name}}, violation("vague_class", ROOT))
case("class called remaining life gauge", {ROOT: {"name": "remaining life gauge"}})

# Type classification, data types and units

length("unclassified", warning("classified", LENGTH), det_classification=None)
for code in ("T12", "T00", "E32", "L19", "Z01"):
    length(f"classified as {code}", violation("classification_code", LENGTH), det_classification=code)
for code in ("T11", "V59", "W07", "T003"):
    length(f"classified as {code}", det_classification=code)
typed("quantity in class A", File.level_type, "A58", violation("main_class", LENGTH))
typed("text in class T", File.string_type, "T03", violation("main_class", LENGTH))
typed("plain number in class A", File.int_type, "A58")
typed("entity instance", lambda f: f.entity_instance_type("S.E"), "A58", violation("data_type", LENGTH))
typed(
    "list of choices",
    lambda f: f.aggregate_type("list", f.int_list(1, 2)),
    "A58",
    violation("aggregate_member", LENGTH),
)
typed("list of levels", lambda f: f.aggregate_type("list", f.level_type()), "T03")
for entity, group, right, wrong, expected in [
    ("int_type", "Q56", "NR1..4", "NR2..3.3", violation("value_format", LENGTH)),
    ("real_type", "T03", "NR3..3.3ES2", "NR1..4", violation("value_format", LENGTH)),
    ("rational_type", "T03", "NR4..3N2D2", "NR2..3.3", violation("value_format", LENGTH)),
    ("boolean_type", "A91", "B 1", "A..5", violation("value_format", LENGTH)),
    ("string_type", "A91", "N..8", "NR1..8", violation("value_format", LENGTH)),
    ("date_data_type", "A31", "M..10", "M..17", warning("date_format", LENGTH)),
    ("time_data_type", "A32", "M..14", "M..10", warning("date_format", LENGTH)),
    ("date_time_data_type", "A31", "M..25", "M..14", warning("date_format", LENGTH)),
]:
    for text, results in ((right, ()), (wrong, expected)):
        typed(f"{entity} as {text}", lambda f, e=entity, t=text: f.data_type(e, t), group, results)
case("condition as a range", {HEAT: {"domain": File.level_type}}, violation("condition_range", HEAT))
case("condition as one bound", {HEAT: {"domain": lambda f: f.level_type(["MAX"])}})
length("inch", violation("si_unit", LENGTH), domain=lambda f: measure(f, non_si_unit(f, "inch")))
length(
    "inch per second", violation("si_unit", LENGTH), domain=lambda f: per_second(f, non_si_unit(f, "inch"))
)
length("per cent", domain=lambda f: measure(f, non_si_unit(f, "per cent"), "%"))
length(
    "inch as an alternative",
    domain=lambda f: f.data_type(
        "real_measure_type",
        None,
        f.unit(),
        [f.add("DIC_UNIT", non_si_unit(f, "inch"), symbol(f, "in"))],
        None,
        None,
    ),
)
length(
    "millimetre",
    warning("unit_prefix", LENGTH),
    domain=lambda f: f.real_measure_type(f.unit("METRE", "MILLI")),
)
typed("kilogram", lambda f: f.real_measure_type(f.unit("GRAM", "KILO")), "K01")


# What only the formats of IEC 61360-1 can say


@dataclass(frozen=True)
class WiderCase:
    name: str
    expected: frozenset
    changes: dict = field(repr=False)

    def file(self):
        return self

    def text(self):
        return part_1_cases.turtle(self.changes)


def wider(name, changes=None, expected=()):
    CASES.append(WiderCase(name, frozenset(expected), changes or {}))


wider("wider base")
wider(
    "no committee",
    {code: {"responsibleCommittee": None} for code in ("AAA002", "AAL001", "AAR001", "AAW001")},
    violation("responsible_committee", "AAA002", "AAL001", "AAR001"),
)
SUPERSEDED = {"status": '"Superseded"'}
wider("superseded on no date", {"AAU001": SUPERSEDED}, violation("obsolete_date", "AAU001"))
wider("superseded on a date", {"AAA002": SUPERSEDED | {"obsoleteDate": part_1_cases.DAY}})
wider(
    "codes of other elements",
    {
        "LIST1": part_1_cases.value_list("AAV001"),
        "UNIT1": part_1_cases.unit("s"),
        "XAR001": part_1_cases.relation("quantity", "predication", ["AAU001"]),
    },
    violation("code_form", "LIST1", "UNIT1") | violation("private_code", "XAR001"),
)
wider(
    "coded name that no term has",
    {"AAA003": {"codedName": '"PIN"'}},
    violation("coded_name_listed", "AAA003") | violation("subclass_for_value", "AAA001"),
)
wider("term of a classifying list not loaded", {"AAV002": None})
wider("classifying list not loaded", {"AAL001": None})
wider(
    "no classifying property in a parcel",
    {"AAA001": {"classifyingProperty": None}},
    violation("classifying_property", "AAA001"),
)
wider(
    "listed codes in class T", {"AAE001": {"detClassification": '"T03"'}}, violation("main_class", "AAE001")
)
wider(
    "list of choices by reference",
    {"AAE009": part_1_cases.prop("colours", part_1_cases.many(part_1_cases.listed("StringType", "AAL009")))},
    violation("aggregate_member", "AAE009"),
)
