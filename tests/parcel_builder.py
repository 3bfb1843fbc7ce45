"""Writes parcels as CSV and xlsx without the product's code."""

import csv
import io

import xlsxwriter

SUPPLIER = "0999/1///TEST"
SETTINGS = (f"#DEFAULT_SUPPLIER:={SUPPLIER}", "#SOURCE_LANGUAGE:=en")

# The meta-class and the column of the code, for each kind of sheet.
_KINDS = {
    "class": ("MDC_C002", "MDC_P001_5"),
    "property": ("MDC_C003", "MDC_P001_6"),
    "list": ("MDC_C005", "MDC_P001_12"),
    "type": ("MDC_C006", "MDC_P001_7"),
    "unit": ("MDC_C009", "MDC_P001_10"),
    "term": ("MDC_C010", "MDC_P001_11"),
    "relation": ("MDC_C011", "MDC_P001_13"),
    "unit list": ("MDC_C0100", "C0101"),
}


def element(code, name=None, **cells):
    """A row with the mandatory cells. `P004_1_de` stands for the column MDC_P004_1.de."""
    name = name or code.lower()
    usual = {"P002_1": "001", "P002_2": "001", "P004_1_en": name, "P005_en": f"what is meant by {name}"}
    return {"code": code, **usual, **cells}


def prop(code, data_type="STRING_TYPE", name=None, **cells):
    return element(
        code, name, **{"P020": "NON_DEPENDENT_P_DET", "P021": "XAA001", "P022": data_type, **cells}
    )


def _column(key):
    stem, _, language = key.rpartition("_")
    key = f"{stem}.{language}" if stem and language.isalpha() else key
    return f"MDC_{key}" if key.startswith("P") else key


def sheet(kind, *elements, settings=SETTINGS):
    """The rows of one sheet."""
    meta_class, code = _KINDS[kind]
    keys = list(dict.fromkeys(key for each in elements for key in each if key != "code"))
    return [
        [f"#CLASS_ID:={meta_class}"],
        *([setting] for setting in settings),
        ["#PROPERTY_ID", code, *map(_column, keys)],
        *(["", each["code"], *(each.get(key, "") for key in keys)] for each in elements),
    ]


def csv_text(rows, separator=","):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue()


def write_csvs(folder, sheets, separator=",", encoding="utf-8"):
    folder.mkdir(exist_ok=True)
    for number, rows in enumerate(sheets, 1):
        (folder / f"{number}.csv").write_bytes(csv_text(rows, separator).encode(encoding))
    return folder


def write_xlsx(path, sheets):
    options = {"default_date_format": "dd.mm.yy", "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(path, options) as workbook:
        for rows in sheets:
            worksheet = workbook.add_worksheet()
            for number, row in enumerate(rows):
                worksheet.write_row(number, 0, row)
    return path
