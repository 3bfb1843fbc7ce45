"""The graph as a workbook of IEC 62656-1 parcels."""

import io
from datetime import datetime

import xlsxwriter

from plib_rdf.graph.working import Graph
from plib_rdf.readers.parcel.columns import RELATION, Kind, headers_of
from plib_rdf.support.output import signed_archive
from plib_rdf.writers.notes import Notes
from plib_rdf.writers.parcel_rows import Row, Rows

_LONGEST_CELL = 32_767


def parcel_workbook(graph: Graph, notes: Notes) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as workbook:
        # A fixed date keeps the bytes the same.
        workbook.set_properties({"created": datetime(2000, 1, 1)})
        plain, bold = (workbook.add_format({"num_format": "@", "bold": is_bold}) for is_bold in (False, True))
        for kind, rows in Rows(graph, notes).sheets().items():
            sheet, lines = workbook.add_worksheet(kind.name.upper()), _lines(kind, rows)
            sheet.set_column(0, len(lines[-1]), 26, plain)
            sheet.freeze_panes(len(lines) - len(rows), 2)
            for number, line in enumerate(lines):
                for column, text in enumerate(line):
                    if len(text) > _LONGEST_CELL:
                        notes.add(f"a cell is over {_LONGEST_CELL:,} characters, and was left empty", line[1])
                    elif text:
                        sheet.write_string(number, column, text, bold if line[0] else plain)
    return signed_archive(content)


def _lines(kind: Kind, rows: list[Row]) -> list[list[str]]:
    fields = [*dict.fromkeys(field for row in rows for field, _ in row)]
    filled = sorted(
        {key for row in rows for key, text in row.items() if text},
        key=lambda key: (fields.index(key[0]), key[1] != "en", key[1]),
    )
    special = {
        "code": (kind.key, "Code"),
        **({"formula": ("MDC_P204", "Formula")} if kind is RELATION else {}),
    }
    headers = [
        [header and header + (f".{tag}" if tag else "") for header in special.get(field) or headers_of(field)]
        for field, tag in filled
    ]
    class_lines = [[f"#CLASS_ID:={kind.meta_class}"]] if kind.meta_class else []
    return [
        *class_lines,
        ["#PROPERTY_ID", *(code for code, _ in headers)],
        ["#PROPERTY_NAME.en", *(name for _, name in headers)],
        *(["", *(row.get(key, "") for key in filled)] for row in rows),
    ]
