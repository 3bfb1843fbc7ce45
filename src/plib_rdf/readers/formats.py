"""Tells the format of a file from its content, and hands it to its reader.

Readers are imported when they are needed, so that no format waits for the libraries of another.
"""

import json
import re
from collections.abc import Callable
from typing import TYPE_CHECKING

from plib_rdf.errors import InputError, NoDictionaryError
from plib_rdf.model.records import Reading
from plib_rdf.readers.decoding import decode
from plib_rdf.readers.inputs import InputFile
from plib_rdf.readers.part21 import is_part21, read_part21

if TYPE_CHECKING:
    from plib_rdf.readers.tables import Table

FORMATS = "Part 21, OntoML, ECLASS XML or CSV, UnitsML, IEC CDD parcels, AAS, or RDF written by plib-rdf"

_WORKBOOK_MAGIC = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_XML_START = re.compile(rb"[\xef\xbb\xbf\xff\xfe\0\s]*<\0*[?!A-Za-z_]")
_TABLE_HINT = re.compile(
    r"MDC_[CP]\d|#\s*PROPERTY[_ ]|#\s*CLASS[_ ]ID|IRDI[ _]?(?:CC|PR|VA|UN|Target)\b", re.I
)
_SNIFFED_CHARACTERS = 2**16


class Recognizer:
    """Tables are held back, because the sheets of one dictionary may be in several files."""

    def __init__(self, notices: list[str], is_rdf: Callable[[str], object]) -> None:
        self._notices, self._is_rdf = notices, is_rdf
        self._parcels: list[Table] = []
        self._eclass_tables: list[Table] = []

    def read(self, file: InputFile) -> Reading | str | None:
        """A reading; or the text, if it is RDF; or nothing, if the file holds tables."""
        head = file.head()
        if head.startswith(_WORKBOOK_MAGIC):
            self._workbook(file)
            return None
        if _XML_START.match(head) and (reading := _read_xml(file, head)):
            return reading
        decoded = decode(file.name, file.content())
        result = self._text(file.name, decoded.text)
        if decoded.notice:
            self._notices.append(decoded.notice)
        return result

    def table_readings(self) -> list[Reading]:
        readings: list[Reading] = []
        if self._parcels:
            from plib_rdf.readers.parcel import read_parcels

            readings += read_parcels(self._parcels)
        if self._eclass_tables:
            from plib_rdf.readers.eclass_csv import read_eclass_csv

            readings += read_eclass_csv(self._eclass_tables)
        return readings

    def _text(self, file: str, text: str) -> Reading | str | None:
        if is_part21(text):
            return read_part21(file, text)
        if self._is_rdf(text):
            return text
        if text.lstrip().startswith(("{", "[")):
            return _read_json(file, text)
        if _TABLE_HINT.search(text, 0, _SNIFFED_CHARACTERS):
            from plib_rdf.readers.tables import text_table

            if self._takes(text_table(file, text)):
                return None
        line, start = next((n, each.strip()) for n, each in enumerate(text.split("\n"), 1) if each.strip())
        cause = f"not a format that plib-rdf reads: it starts with {start[:40]!r}, and is none of {FORMATS}"
        raise NoDictionaryError(file, cause, line)

    def _workbook(self, file: InputFile) -> None:
        from plib_rdf.readers.tables import workbook_tables

        try:
            tables = [table for table in workbook_tables(file.name, file.content()) if table.rows]
        except InputError as error:
            # Archives and text documents start like workbooks.
            if file.name.lower().endswith((".xls", ".xlsx", ".xlsm", ".ods")):
                raise
            raise NoDictionaryError(error.file, error.cause) from error
        if not tables:
            raise NoDictionaryError(file.name, "the workbook is empty")
        others = [table for table in tables if not self._takes(table)]
        if len(others) == len(tables):
            cause = "no sheet is a parcel (with a #PROPERTY_ID row) or an ECLASS table (with Irdi columns)"
            raise NoDictionaryError(file.name, cause)
        self._notices += [f"passed over {table.name}: this sheet holds no dictionary" for table in others]

    def _takes(self, table: "Table") -> bool:
        from plib_rdf.readers.eclass_csv import is_eclass_table

        if is_eclass_table(table):
            self._eclass_tables.append(table)
            return True
        from plib_rdf.readers.parcel import is_parcel

        if fits := is_parcel(table):
            self._parcels.append(table)
        return fits


def _read_xml(file: InputFile, head: bytes) -> Reading | None:
    from plib_rdf.readers import ontoml, xml

    root = xml.root_tag(head) or ""
    if ontoml.is_ontoml(root):
        return ontoml.read_ontoml(file, root)
    from plib_rdf.readers import aas

    if aas.is_aas_xml(root):
        return aas.read_aas_xml(file)
    from plib_rdf.readers import unitsml

    return unitsml.read_unitsml(file) if unitsml.is_unitsml(root) else None


def _read_json(file: str, text: str) -> Reading:
    from plib_rdf.readers import aas

    # Broken JSON in a folder is an error only if it was meant for us.
    error_type = InputError if re.search("conceptDescription", text, re.I) else NoDictionaryError
    try:
        document = json.loads(text)
    except json.JSONDecodeError as error:
        raise error_type(file, f"not valid JSON: {error.msg}", error.lineno, error.colno) from error
    except (RecursionError, ValueError) as error:
        raise error_type(file, "the JSON is nested too deeply, or has too long a number") from error
    if not aas.is_aas_json(document):
        raise NoDictionaryError(file, "this JSON holds no dictionary: it is neither AAS nor JSON-LD")
    return aas.read_aas_json(file, text)
