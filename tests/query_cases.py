"""Each stored query with the rows that follow from the example files and from the dictionary below."""

from tests.aas_files import aas_file, collection, place, reference, template
from tests.builder import File
from tests.support import EXAMPLES, ROOT

ODD_NAME = "a \"quoted' {name} } DROP ALL \\u0022 Größe"


def vehicles():
    f = File(language="en")
    f.prop("SEATS", domain=f.int_list(1, 2, 4, 8))
    f.prop("PAINT", domain=f.code_list("RED", "RUBY", "ROSE", "BLUE"))
    f.prop("SPAN", domain=f.real_measure_type(f.unit("METRE", "MILLI")), name=ODD_NAME)
    f.prop("BORE", domain=f.real_measure_type(f.unit("METRE")))
    f.prop("ENGINE", domain=f.class_reference_type("MOTOR"))
    f.prop("PISTON", domain=f.class_reference_type("ROD"))
    f.prop("OLD", is_deprecated=True, is_deprecated_interpretation="use the span")
    f.item_class("ROOT")
    f.item_class(
        "CAR",
        "ROOT",
        ["SEATS", "PAINT", "ENGINE"],
        constraints=[f.configuration_control([f.filter("PAINT", "RED")], [f.filter("PAINT", "BLUE")])],
    )
    narrow = [("SEATS", f.add("RANGE_CONSTRAINT", 1, 4, False, True)), ("PAINT", f.pattern("R.*"))]
    f.item_class("COUPE", "CAR", constraints=[f.integrity_constraint(*each) for each in narrow])
    f.item_class("RACER", "COUPE", constraints=[f.integrity_constraint("PAINT", f.string_size(4, None))])
    f.item_class("MOTOR", "ROOT", ["PISTON"])
    f.item_class(
        "ROD",
        "ROOT",
        ["BORE", "SPAN"],
        constraints=[f.integrity_constraint("BORE", f.range(None, 12345.678912345))],
    )
    f.categorization("GOODS")
    f.categorization("MOBILE", categorization_class_superclasses=[f.class_bsu("GOODS")])
    f.categorization("WHEELED", categorization_class_superclasses=[f.class_bsu("MOBILE")])
    f.case_of("CART", ["WHEELED", "ABSENT"], ["UNKNOWN"])
    return f


def write_inputs(folder):
    vehicles().write(folder / "vehicles.p21")
    (folder / "carts.csv").write_text("id,class\nc1,CART\n")
    places = [
        place("Seats", "urn:seats", "One", supplementalSemanticIds=[reference("0999-1#02-XAS001#001")]),
        collection("Wheel", "urn:wheel", place("Width", "urn:width", "ZeroToOne"), cardinality="OneToMany"),
    ]
    (folder / "template.json").write_text(aas_file(template(*places)))
    own = [folder / name for name in ("vehicles.p21", "carts.csv", "template.json")]
    return [*EXAMPLES, ROOT / "examples" / "products.csv", *own]


def _each(codes, *rest):
    return [(code, *rest) for code in codes.split()]


_IMPORTED = "XAB001 XAB003 XAB007 XAB008 XAB009 XAB010 XAB013 XAB014 XAB018"

# The query, its arguments, some of its columns, and the rows.
CASES = [
    (
        "applicable-properties",
        {"class_": "XBA002"},
        "code origin from",
        [
            *_each(_IMPORTED, "imported", "XAA007"),
            ("XBB001", "inherited", "XBA001"),
            ("XBB002", "own", "XBA002"),
        ],
    ),
    ("applicable-properties", {"class_": "CART"}, "code name origin", [("UNKNOWN", None, "imported")]),
    (
        "imported-properties",
        {"class_": "XBA003"},
        "code importedBy from defined",
        _each(_IMPORTED, "XBA002", "XAA007", True),
    ),
    ("imported-properties", {}, "code defined", [("UNKNOWN", False), *_each(_IMPORTED, True)]),
    (
        "visible-properties",
        {"class_": "XBA002"},
        "code scope applicable",
        [("XBB001", "XBA001", True), ("XBB002", "XBA002", True)],
    ),
    ("subclasses", {"class_": "CAR"}, "code superclass depth", [("COUPE", "CAR", 1), ("RACER", "COUPE", 2)]),
    (
        "subclasses",
        {"class_": "GOODS"},
        "code superclass depth",
        [("MOBILE", "GOODS", 1), ("WHEELED", "MOBILE", 2)],
    ),
    ("superclasses", {"class_": "XAA007", "lang": "de"}, "code depth", [("XAA001", 0), ("XAA003", 1)]),
    ("superclasses", {"class_": "WHEELED"}, "code depth", [("GOODS", 0), ("MOBILE", 1)]),
    (
        "class-tree",
        {},
        "code superclass depth",
        [
            *_each("CART GOODS ROOT XAA001 XAA009 XBA001", None, 0),
            ("CAR", "ROOT", 1),
            ("MOBILE", "GOODS", 1),
            *_each("MOTOR ROD", "ROOT", 1),
            *_each("XAA002 XAA003 XAA004", "XAA001", 1),
            ("XBA002", "XBA001", 1),
            ("COUPE", "CAR", 2),
            ("WHEELED", "MOBILE", 2),
            *_each("XAA005 XAA006", "XAA002", 2),
            *_each("XAA007 XAA008", "XAA003", 2),
            ("XBA003", "XBA002", 2),
            ("RACER", "COUPE", 3),
        ],
    ),
    ("case-of", {"class_": "XBA003"}, "relation code statedBy", [("is a case of", "XAA007", "XBA002")]),
    (
        "case-of",
        {"class_": "XAA007", "lang": "de"},
        "relation code name",
        [("has as a case", "XBA002", "Vielschicht-Chipkondensator")],
    ),
    (
        "property-details",
        {"property": "XAB013", "lang": "de"},
        "name dataType unit format scope deprecated",
        [("Kapazität", "REAL_MEASURE", "F", "NR3..3.3ES2", "XAA003", False)],
    ),
    (
        "property-details",
        {"property": "OLD", "lang": "fr"},
        "definition unit deprecated",
        [("definition of old", None, True)],
    ),
    (
        "classes-using-property",
        {"property": "XAB018"},
        "code origin",
        [("XAA007", "own"), ("XBA002", "imported"), ("XBA003", "inherited")],
    ),
    (
        "allowed-values",
        {"class_": "XBA003"},
        "code value",
        [
            ("XAB001", "CAP"),
            ("XAB003", "CHS"),
            ("XAB003", "SMD"),
            ("XAB003", "THT"),
            ("XAB014", "CER"),
            ("XAB018", "C0G"),
            ("XBB002", "0402"),
            ("XBB002", "0603"),
            ("XBB002", "0805"),
        ],
    ),
    (
        "allowed-values",
        {"class_": "XAA005", "property": "XAB009"},
        "value binding",
        [(each, True) for each in (0.1, 0.5, 1, 2, 5)],
    ),
    ("allowed-values", {"class_": "RACER"}, "value", [("ROSE",), ("RUBY",), (2,), (4,)]),
    (
        "constraints",
        {"class_": "XAA008"},
        "code context rule value statedBy",
        [
            ("XAB002", None, "matches", "[A-Z0-9]+(-[A-Z0-9]+)*", "data type"),
            ("XAB010", None, "<=", 630, "XAA008"),
            ("XAB010", None, ">=", 4, "XAA008"),
            ("XAB013", None, "<=", 10, "XAA003"),
            ("XAB013", None, ">", 0, "XAA003"),
            ("XAB013", "XAB008", "<=", 120, "XAA008"),
            ("XAB013", "XAB008", ">=", 100, "XAA008"),
        ],
    ),
    ("constraints", {"class_": "ROD", "property": "BORE"}, "rule value", [("<=", 12345.678912345)]),
    (
        "constraints",
        {"class_": "CAR"},
        "code rule value",
        [("PAINT", "if one of", "RED"), ("PAINT", "then one of", "BLUE")],
    ),
    (
        "conditions",
        {"property": "XAB013"},
        "dependent code unit",
        [("XAB013", "XAB007", "Cel"), ("XAB013", "XAB008", "Hz")],
    ),
    ("conditions", {"class_": "XAA004"}, "dependent code", [("XAB015", "XAB008")]),
    (
        "class-constants",
        {"class_": "XAA007"},
        "code value statedBy",
        [("XAB001", "CAP", "XAA003"), ("XAB014", "CER", "XAA007")],
    ),
    ("properties-by-unit", {"text": "µF"}, "code unit", [("XAB013", "F")]),
    ("properties-by-unit", {"text": "MilliM"}, "code", [("SPAN",)]),
    ("properties-by-quantity", {"text": "length"}, "code unit", [("BORE", "m"), ("SPAN", "mm")]),
    ("properties-by-quantity", {"text": "mm"}, "code", [("BORE",), ("SPAN",)]),
    (
        "blocks",
        {"class_": "COUPE"},
        "holder reference block code",
        [
            ("COUPE", "ENGINE", "MOTOR", "PISTON"),
            ("MOTOR", "PISTON", "ROD", "BORE"),
            ("MOTOR", "PISTON", "ROD", "SPAN"),
        ],
    ),
    ("templates", {}, "name version semanticId places", [("Sheet", "1.0", "urn:sheet", 3)]),
    (
        "template-places",
        {"template": "urn:sheet"},
        "path cardinality kind valueType",
        [
            ("Seats", "1", "Property", "xs:string"),
            ("Wheel", "1..*", "SubmodelElementCollection", None),
            ("Wheel.Width", "0..1", "Property", "xs:string"),
        ],
    ),
    ("supplemental-ids", {}, "id supplementalId", [("urn:seats", "0999-1#02-XAS001#001")]),
    ("deprecated", {}, "code kind reason", [("OLD", "property", "use the span")]),
    ("missing-translations", {"lang": "en"}, "code", []),
    (
        "missing-translations",
        {"lang": "de"},
        "code missing",
        [
            *(
                (code, each)
                for code in (
                    "CAR CART COUPE GOODS MOBILE MOTOR RACER ROD ROOT WHEELED BORE ENGINE OLD PAINT "
                    "PISTON SEATS SPAN"
                ).split()
                for each in ("name", "definition")
            ),
            *_each("BLUE RED ROSE RUBY 1 2 4 8", "name"),
        ],
    ),
    (
        "unresolved-references",
        {},
        "irdi kind",
        [("0999/1///TEST#ABSENT#001", "class"), ("0999/1///TEST#UNKNOWN#001", "property")],
    ),
    (
        "statistics",
        {},
        "kind count",
        [
            ("case-of class", 2),
            ("categorization class", 4),
            ("class", 22),
            ("constraint", 13),
            ("data type", 1),
            ("product", 7),
            ("property", 29),
            ("submodel template", 1),
            ("supplier", 3),
            ("value", 22),
        ],
    ),
    ("search", {"text": "KERKO"}, "code name matched rank", [("XAA007", "ceramic capacitor", "synonym", 0)]),
    *(
        ("search", {"text": text}, "code name", [("SPAN", ODD_NAME)])
        for text in ("\"quoted'", "{name}", "} DROP ALL", "\\u0022", "2 GRÖßE")
    ),
    ("search", {"text": '" } } ; DROP ALL #'}, "code", []),
    (
        "products",
        {"class_": "XAA003"},
        "id ownClass",
        [
            ("CD-472", "XAA007"),
            *_each("MC-0603-104 MC-0805-106 MC-0805-225", "XBA002"),
            ("RF-0402-100", "XBA003"),
        ],
    ),
    ("products", {"class_": "GOODS"}, "id", [("c1",)]),
    ("search-products", {"text": "mc-0805"}, "id", [("MC-0805-106",), ("MC-0805-225",)]),
    (
        "products-by-value",
        {"property": "XAB013", "min": 1e-6},
        "id value unit",
        [("MC-0805-225", 2.2e-6, "F"), ("MC-0805-106", 1e-5, "F")],
    ),
    (
        "products-by-value",
        {"property": "XAB003", "text": "through-hole"},
        "id value",
        [("CD-472", "THT"), ("FR-4K7", "THT")],
    ),
    ("products-by-value", {"property": "XAB004", "max": -30}, "id value level", [("FR-4K7", -55, "min")]),
    (
        "data-sheet",
        {"product": "FR-4K7"},
        "code level value",
        [
            ("XAB001", "", "RES"),
            ("XAB003", "", "THT"),
            ("XAB004", "min", -55),
            ("XAB004", "max", 155),
            ("XAB006", "1", 100),
            ("XAB006", "2", 1000),
            ("XAB006", "3", 5000),
            ("XAB007", "", 20),
            ("XAB009", "", 1),
            ("XAB010", "", 250),
            ("XAB011", "", 4700),
        ],
    ),
]
