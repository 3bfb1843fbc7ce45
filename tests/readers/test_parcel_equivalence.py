"""One dictionary as Part 21 and as a parcel workbook."""

import datetime

from rdflib import RDF, Literal, Namespace, URIRef

import plib_rdf
from tests.parcel_builder import sheet, write_xlsx
from tests.support import BASE, PLIB, ROOT

SUPPLIER = "0999-1-FASTENERS"
OWN = Namespace(f"{BASE}{SUPPLIER}/")
DAY = datetime.date(2025, 3, 9)


def row(code, names, definitions, **cells):
    """With numbers and dates as a spreadsheet program keeps them."""
    texts = dict(zip(("P004_1_en", "P004_1_de", "P005_en", "P005_de"), (*names, *definitions), strict=True))
    stamps = {"P002_1": 1, "P002_2": 1, "P003_1": DAY, "P003_2": DAY, "P003_3": DAY}
    return {"code": code, **stamps, **texts, **cells}


CLASSES = [
    row(
        "XCA001",
        ("fastener", "Verbindungselement"),
        ("part that joins other parts", "Teil, das andere Teile verbindet"),
        P014="{XCB001,XCB002,XCB003}",
    ),
    row(
        "XCA002",
        ("screw", "Schraube"),
        ("fastener with an outer thread", "Verbindungselement mit Außengewinde"),
        P010="XCA001",
        P014="(XCB004, XCB005, XCB006, XCB007)",
    ),
    row(
        "XCA003",
        ("washer", "Unterlegscheibe"),
        (
            "fastener that spreads the load of a screw",
            "Verbindungselement, das die Last einer Schraube verteilt",
        ),
        P010="XCA001",
    ),
    row(
        "XCA004",
        ("screw kit", "Schraubensatz"),
        ("screws that are packed together", "zusammen verpackte Schrauben"),
        P013="{XCA002}",
        P090="{XCB002,XCB004}",
    ),
]
PROPERTIES = [
    row(
        "XCB001",
        ("order number", "Bestellnummer"),
        (
            "text by which the maker knows a fastener",
            "Text, unter dem der Hersteller ein Verbindungselement führt",
        ),
        P021="XCA001",
        P022="STRING_TYPE",
        P024="M..35",
    ),
    row(
        "XCB002",
        ("material", "Werkstoff"),
        ("what a fastener is made of", "woraus ein Verbindungselement besteht"),
        P021="XCA001",
        P022="ENUM_CODE_TYPE(XCE001)",
        P024="A..2",
    ),
    row(
        "XCB003",
        ("service temperature", "Einsatztemperatur"),
        (
            "range in which a fastener keeps its strength",
            "Bereich, in dem ein Verbindungselement seine Festigkeit behält",
        ),
        P021="XCA001",
        P022="LEVEL(MIN,MAX) OF REAL_MEASURE_TYPE",
        P024="NR2 S..3.1",
        P041="0112-2---62720__1#05-UAA033#001",
    ),
    row(
        "XCB004",
        ("length", "Länge"),
        ("distance from under the head to the tip", "Abstand von der Kopfunterseite bis zur Spitze"),
        P021="XCA002",
        P022="REAL_MEASURE_TYPE",
        P024="NR2..3.3",
        P025_1="l",
        P041="0112-2---62720__1#05-UAA862#001",
    ),
    row(
        "XCB005",
        ("friction coefficient", "Reibungszahl"),
        ("friction in the thread during tightening", "Reibung im Gewinde beim Anziehen"),
        P020="CONDITION_DET",
        P021="XCA002",
        P022="REAL_TYPE",
        P024="NR2..1.2",
    ),
    row(
        "XCB006",
        ("tightening torque", "Anziehdrehmoment"),
        ("torque to apply at a given friction", "Drehmoment bei gegebener Reibung"),
        P020="DEPENDENT_P_DET",
        P021="XCA002",
        P022="REAL_MEASURE_TYPE",
        P024="NR2..3.3",
        P028="{XCB005}",
        P041="0112-2---62720__1#05-UAA239#001",
    ),
    row(
        "XCB007",
        ("matching washers", "passende Scheiben"),
        ("washers that fit a screw", "Scheiben, die zu einer Schraube passen"),
        P021="XCA002",
        P022="LIST(1,?) OF CLASS_REFERENCE_TYPE(XCA003)",
    ),
]
LISTS = [{"code": "XCE001", "P002_1": 1, "P002_2": 1, "P004_1_en": "materials", "P043": "(XCC001,XCC002)"}]
TERMS = [
    {"code": f"{SUPPLIER}#07-{code}#001", "P002_2": 1, "P004_1_en": en, "P004_1_de": de, "P025_1": symbol}
    for code, en, de, symbol in [("XCC001", "steel", "Stahl", "ST"), ("XCC002", "brass", "Messing", "BR")]
]


def test_a_parcel_and_part_21_give_one_graph(tmp_path):
    kinds = {"class": CLASSES, "property": PROPERTIES, "list": LISTS, "term": TERMS}
    sheets = [sheet(kind, *rows, settings=[f"#DEFAULT_SUPPLIER:={SUPPLIER}"]) for kind, rows in kinds.items()]
    dictionary = plib_rdf.read(write_xlsx(tmp_path / "fasteners.xlsx", sheets))
    parcel = set(dictionary.to_rdflib())
    part21 = set(plib_rdf.read(ROOT / "examples" / "formats" / "fasteners.p21").to_rdflib())
    assert dictionary.validate().results == ()
    assert {_as_in_part_21(each) for each in parcel if not _only_in_parcels(*each)} == {
        # A term has its identifier as plib:irdi alone.
        each
        for each in part21
        if each[1] != PLIB.valueMeaningId
        # The sheets do not describe their supplier.
        and (each in parcel or not each[0].startswith(OWN["supplier"]))
    }


LIST, INLINE_LIST = OWN["E_XCE001-v1"], OWN["P_XCB002-v1.domain.valueDomain"]
ELEMENT_TYPES = {
    PLIB[name]
    for name in "BasicSemanticUnit DictionaryElement NamedElement ValueList ValueListBSU Term TermBSU".split()
}


def _only_in_parcels(subject, predicate, value):
    """The dialect, and what makes a value list and its terms elements of their own."""
    if predicate in (PLIB.dialect, PLIB.valueList, PLIB.listedTerm, PLIB.listedTermEntry):
        return True
    if subject != LIST and not subject.startswith(OWN["V_"]):
        return False
    return (
        predicate in (PLIB.code, PLIB.version, PLIB.revision)
        or (predicate == RDF.type and value in ELEMENT_TYPES)
        or (subject == LIST and isinstance(value, Literal))
    )


def _as_in_part_21(triple):
    """There the list is a part of the one property that uses it, and has no code."""

    def renamed(node):
        if isinstance(node, URIRef):
            return URIRef(node.replace(LIST, INLINE_LIST).replace("listedTermEntry", "itsValueEntry"))
        return Literal("ENUM_CODE") if node == Literal("ENUM_CODE(XCE001)") else node

    return tuple(map(renamed, triple))
