"""A small, invented release in ETIM's two formats, and catalogues for it."""

from copy import deepcopy
from dataclasses import dataclass, field
from xml.sax.saxutils import escape

GROUPS = {"EG900001": "Trunking", "EG900002": "Storage"}
FEATURE_GROUPS = {"EFG90001": "Size"}
UNITS = {
    "EU900001": "mm",
    "EU900002": "m",
    "EU900003": "µF",
    "EU900004": "l",
    "EU900005": "°C",
    "EU900006": "Days",
}
VALUES = {"EV900001": "Red", "EV900002": "Grey", "EV900003": '1/2" <b>', "EV000154": "Other"}
WIDTH, CAPACITY, COLOUR, SEALED, TEMPERATURE, POLES = (f"EF90000{number}" for number in range(1, 7))
FEATURES = {
    WIDTH: ("N", "Width"),
    CAPACITY: ("N", "Capacity"),
    COLOUR: ("A", "Colour"),
    SEALED: ("L", "Sealed"),
    TEMPERATURE: ("R", "Temperature"),
    POLES: ("N", "Number of poles"),
}
DUCT, TANK, CAPACITOR = "EC900001", "EC900002", "EC900003"
_TYPE_NAMES = {"A": "Alphanumeric", "L": "Logical", "N": "Numeric", "R": "Range"}


@dataclass
class EtimClass:
    name: str
    group: str
    # For each feature, its unit or its list of values.
    pairs: dict
    version: int = 1
    synonyms: list = field(default_factory=list)


def classes():
    return deepcopy(_CLASSES)


_CLASSES = {
    DUCT: EtimClass(
        "Cable duct",
        "EG900001",
        {
            WIDTH: "EU900001",
            COLOUR: ["EV900002", "EV900003"],
            SEALED: None,
            TEMPERATURE: "EU900005",
            POLES: None,
        },
        synonyms=["Cable duct", "Wireway"],
    ),
    TANK: EtimClass(
        "Tank", "EG900002", {WIDTH: "EU900002", CAPACITY: "EU900004", COLOUR: ["EV900001", "EV000154"]}
    ),
    CAPACITOR: EtimClass(
        "Capacitor", "EG900001", {CAPACITY: "EU900003", COLOUR: ["EV900002", "EV900003"]}, 3
    ),
}


def tables(of_classes=None):
    """The rows of each table, with its header first."""
    of_classes = of_classes or classes()
    pairs, values = [], []
    for code, own in of_classes.items():
        for order, (feature, detail) in enumerate(own.pairs.items(), 1):
            unit = detail if isinstance(detail, str) else ""
            pairs.append([len(pairs) + 1, code, feature, FEATURES[feature][0], unit, order])
            for rank, value in enumerate(detail if isinstance(detail, list) else [], 1):
                values.append([len(values) + 1, len(pairs), value, rank])
    rows = {
        "ARTGROUP;ARTGROUPID;GROUPDESC": GROUPS.items(),
        "ARTCLASS;ARTCLASSID;ARTGROUPID;ARTCLASSDESC;ARTCLASSVERSION;ARTCLASSVERSIONDATE": [
            [code, own.group, own.name, own.version, "03/04/2024 10:00:00"]
            for code, own in of_classes.items()
        ],
        "ARTCLASSSYNONYMMAP;ARTCLASSID;CLASSSYNONYM": [
            [code, synonym] for code, own in of_classes.items() for synonym in own.synonyms
        ],
        "FEATUREGROUP;FEATUREGROUPID;FEATUREGROUPDESC": FEATURE_GROUPS.items(),
        "FEATURE;FEATUREID;FEATUREGROUPID;FEATUREDESC": [
            [code, "EFG90001", name] for code, (_, name) in FEATURES.items()
        ],
        "UNIT;UNITOFMEASID;UNITDESC": UNITS.items(),
        "VALUE;VALUEID;VALUEDESC": VALUES.items(),
        # The order of the rows is not that of their numbers.
        "ARTCLASSFEATUREMAP;ARTCLASSFEATURENR;ARTCLASSID;FEATUREID;FEATURETYPE;UNITOFMEASID;SORTNR": pairs[
            ::-1
        ],
        "ARTCLASSFEATUREVALUEMAP;ARTCLASSFEATUREVALUENR;ARTCLASSFEATURENR;VALUEID;SORTNR": values[::-1],
    }
    return {
        f"ETIM{heading.split(';')[0]}": [heading.split(";")[1:], *([*map(str, row)] for row in body)]
        for heading, body in rows.items()
    }


def write_csv(folder, content=None):
    folder.mkdir()
    for name, rows in (content or tables()).items():
        (folder / f"{name}.csv").write_bytes(
            "".join(";".join(row) + "\n" for row in rows).encode("utf-16-le")
        )
    return folder


def _names(name, more=""):
    return (
        '<Translations><Translation language="en-GB">'
        f"<Description>{escape(name)}</Description>{more}</Translation>"
        f'<Translation language="de-DE"><Description>{escape(name)} (de)</Description>'
        f"{more if 'Abbr' in more else ''}</Translation></Translations>"
    )


def _class(code, own, change="Unchanged"):
    features = ""
    for order, (feature, detail) in enumerate(own.pairs.items(), 1):
        values = "".join(
            f'<Value changeCode="New"><ValueCode>{value}</ValueCode><OrderNumber>{rank}</OrderNumber></Value>'
            for rank, value in enumerate(detail if isinstance(detail, list) else [], 1)
        )
        if values and "EV000154" not in detail:
            values += (
                '<Value changeCode="Deleted"><ValueCode>EV000154</ValueCode>'
                "<OrderNumber>9</OrderNumber></Value>"
            )
        features += (
            f'<Feature changeCode="Unchanged"><FeatureCode>{feature}</FeatureCode>'
            + (f"<UnitCode>{detail}</UnitCode>" if isinstance(detail, str) else "")
            + f"<OrderNumber>{order}</OrderNumber>{values and f'<Values>{values}</Values>'}</Feature>\n"
        )
    if SEALED not in own.pairs:
        features += (
            f'<Feature changeCode="Deleted"><FeatureCode>{SEALED}</FeatureCode>'
            "<OrderNumber>9</OrderNumber></Feature>"
        )
    synonyms = "".join(f"<Synonym>{synonym}</Synonym>" for synonym in own.synonyms)
    return (
        f'<Class changeCode="{change}"><Code>{code}</Code><Version>{own.version}</Version>'
        f"{_names(own.name, synonyms and f'<Synonyms>{synonyms}</Synonyms>')}<Features>{features}</Features>"
        f"<Status>Published</Status><GroupCode>{own.group}</GroupCode></Class>\n"
    )


def ixf(of_classes=None):
    """It has a deleted class, and deleted features and values in the others."""
    units = "".join(
        f"<Unit><Code>{code}</Code>{_names(symbol, f'<Abbreviation>{symbol}</Abbreviation>')}</Unit>\n"
        for code, symbol in UNITS.items()
    )
    features = "".join(
        f"<Feature><Code>{code}</Code><Type>{_TYPE_NAMES[type]}</Type>{_names(name)}</Feature>\n"
        for code, (type, name) in FEATURES.items()
    )
    values = "".join(f"<Value><Code>{code}</Code>{_names(name)}</Value>\n" for code, name in VALUES.items())
    groups = "".join(f"<Group><Code>{code}</Code>{_names(name)}</Group>\n" for code, name in GROUPS.items())
    live = "".join(_class(code, own) for code, own in (of_classes or classes()).items())
    deleted = _class("EC900009", EtimClass("Gone", "EG900001", {WIDTH: "EU900006"}), "Deleted")
    return (
        '<IXF schemaVersion="1.0" xmlns="http://www.etim-international.com/etimixf/1"><Header>'
        "<ExportDate>2024-01-01T00:00:00Z</ExportDate><Publication><Name>ETIM TEST 9.0</Name>"
        "<Number>9</Number>"
        "<Date>2024-01-01T00:00:00Z</Date><Prerelease>false</Prerelease></Publication></Header>\n"
        f"<Units>{units}</Units><Features>{features}</Features><Values>{values}</Values>"
        f"<Groups>{groups}</Groups><Classes>{live}{deleted}</Classes></IXF>\n"
    )


def product(id, of_class, values, system="ETIM-10.0"):
    """A value is a text, or a list of texts. `- UN` is a dash with its reason."""
    features = ""
    for feature, value in values.items():
        texts, reason = [value] if isinstance(value, str) else value, ""
        if texts[0].startswith("- "):
            texts, reason = ["-"], f"<FVALUE_DETAILS>{texts[0][2:]}</FVALUE_DETAILS>"
        cells = "".join(f"<FVALUE>{escape(text)}</FVALUE>" for text in texts)
        features += f"<FEATURE><FNAME>{feature}</FNAME>{cells}{reason}</FEATURE>\n"
    return (
        f"<PRODUCT><SUPPLIER_PID>{id}</SUPPLIER_PID>\n<PRODUCT_FEATURES><REFERENCE_FEATURE_SYSTEM_NAME>{system}"
        f"</REFERENCE_FEATURE_SYSTEM_NAME><REFERENCE_FEATURE_GROUP_ID>{of_class}</REFERENCE_FEATURE_GROUP_ID>\n"
        f"{features}</PRODUCT_FEATURES></PRODUCT>\n"
    )


def write_bmecat(path, *products):
    path.write_text(
        '<BMECAT version="2005" xmlns="https://www.etim-international.com/bmecat/50"><HEADER/><T_NEW_CATALOG>\n'
        f"{''.join(products)}</T_NEW_CATALOG></BMECAT>",
        encoding="utf-8",
    )
    return path
