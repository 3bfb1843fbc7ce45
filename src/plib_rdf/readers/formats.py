"""Tells the format of a file from its content, and hands it to its reader.

Readers are imported when they are needed, so that no format waits for the libraries of another.
"""

import json
import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

from plib_rdf.errors import InputError, NoDictionaryError
from plib_rdf.model.products import Catalogue
from plib_rdf.model.records import ParsedFile
from plib_rdf.readers.decoding import decode, marked_encoding
from plib_rdf.readers.inputs import HEAD_BYTES, InputFile
from plib_rdf.readers.part21 import is_part21, read_part21

if TYPE_CHECKING:
    from plib_rdf.readers.products.tables import Candidate
    from plib_rdf.readers.tables import Row, Table

FORMATS = (
    "Part 21, OntoML, ECLASS XML or CSV, ETIM CSV or IXF, UnitsML, IEC CDD parcels, AAS, BMEcat, "
    "ISO 29002-10, a product table, or RDF written by plib-rdf"
)

_WORKBOOK_MAGIC = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_XML_START = re.compile(rb"[\xef\xbb\xbf\xff\xfe\0\s]*<\0*[?!A-Za-z_]")
_TABLE_HINT = re.compile(
    r"MDC_[CP]\d|#\s*PROPERTY[_ ]|#\s*CLASS[_ ]ID|IRDI[ _]?(?:CC|PR|VA|UN|Target)\b", re.I
)
_ETIM_HINT = re.compile(r"ARTCLASS(?:ID|FEATURENR)|(?:FEATURE|GROUP|UNIT|VALUE)DESC\b", re.I)
_AAS_HINT = re.compile(r'conceptDescription|"submodelElements"', re.I)
_SNIFFED_CHARACTERS = 2**16
_ETIM_HEADER_WITHIN = 2000
_PRODUCT_HINT = (
    "by a class column, or by headers that are IRDIs or name properties of a dictionary given with it"
)


class UndecidedError(NoDictionaryError):
    """The file holds no dictionary, but its `tables` may hold products."""

    tables: "Sequence[Candidate]" = ()

    @classmethod
    def of(cls, file: str, cause: str, line: int | None, tables: "Sequence[Candidate]") -> "UndecidedError":
        error = cls(file, cause, line)
        error.tables = tables
        return error


class Recognizer:
    """Hands each file to the reader for its format.

    Tables are held back until `table_files`, because the sheets of one dictionary may be in several files.
    """

    def __init__(self, notices: list[str], is_rdf: Callable[[str], object]) -> None:
        self._notices, self._is_rdf = notices, is_rdf
        self._parcels: list[Table] = []
        self._eclass_tables: list[Table] = []
        self._etim_tables: list[Table] = []
        # The further sheets of workbooks that hold a dictionary. They may hold products.
        self.other_sheets: list[Candidate] = []

    def read(self, file: InputFile) -> ParsedFile | Catalogue | str | None:
        """The parsed file or catalogue; the text if the file is RDF; None if it holds dictionary tables."""
        head = file.head()
        if head.startswith(_WORKBOOK_MAGIC):
            self._workbook(file)
            return None
        if _XML_START.match(head) and (parsed := _read_xml(file, head)):
            return parsed
        if len(head) == HEAD_BYTES and (error := self._large_table(file, head)):
            raise error
        decoded = decode(file.name, file.content(), file.encoding)
        result = self._text(file, decoded.text)
        if decoded.notice:
            self._notices.append(decoded.notice)
        return result

    def table_files(self) -> list[ParsedFile]:
        parsed_files: list[ParsedFile] = []
        if self._parcels:
            from plib_rdf.readers.parcel import read_parcels

            parsed_files += read_parcels(self._parcels)
        if self._eclass_tables:
            from plib_rdf.readers.eclass_csv import read_eclass_csv

            parsed_files += read_eclass_csv(self._eclass_tables)
        if self._etim_tables:
            from plib_rdf.readers.etim import read_etim_tables

            parsed_files += read_etim_tables(self._etim_tables)
        self._parcels, self._eclass_tables, self._etim_tables = [], [], []
        return parsed_files

    def _large_table(self, file: InputFile, head: bytes) -> UndecidedError | None:
        """Recognise a possible product table by the head of the file, so that it is never held whole."""
        text = head.decode(marked_encoding(head) or "utf-8", "ignore")
        is_other = "ISO-10303-21" in text.upper() or self._is_rdf(text) or _TABLE_HINT.search(text)
        if is_other or _ETIM_HINT.search(text, 0, _ETIM_HEADER_WITHIN):
            return None
        if "\0" in text or text.lstrip()[:1] in "{[#/<":
            return None
        return _undecided(file, text)

    def _text(self, input: InputFile, text: str) -> ParsedFile | str | None:
        file = input.name
        if is_part21(text):
            return read_part21(file, text)
        if self._is_rdf(text):
            return text
        if text.lstrip().startswith(("{", "[")):
            return _read_json(file, text)
        if _ETIM_HINT.search(text, 0, _ETIM_HEADER_WITHIN):
            from plib_rdf.readers.etim import etim_table, is_etim_table

            if is_etim_table(table := etim_table(file, text)):
                self._etim_tables.append(table)
                return None
        if _TABLE_HINT.search(text, 0, _SNIFFED_CHARACTERS):
            from plib_rdf.readers.tables import text_table

            if self._takes(text_table(file, text)):
                return None
        raise _undecided(input, text)

    def _workbook(self, file: InputFile) -> None:
        from plib_rdf.readers.tables import workbook_tables

        content = file.content()
        try:
            tables = [table for table in workbook_tables(file.name, content) if table.rows]
        except InputError as error:
            # Archives and text documents start like workbooks.
            if file.name.lower().endswith((".xls", ".xlsx", ".xlsm", ".ods")):
                raise
            raise NoDictionaryError(error.file, error.cause) from error
        if not tables:
            raise NoDictionaryError(file.name, "the workbook is empty")
        others = [table for table in tables if not self._takes(table)]
        sheets = _candidates(file.name, content, others)
        if len(others) == len(tables):
            cause = (
                "no sheet is a parcel (with a #PROPERTY_ID row), an ECLASS table (with Irdi columns) or a "
                f"product table (known {_PRODUCT_HINT})"
            )
            raise UndecidedError.of(file.name, cause, None, sheets)
        self.other_sheets += sheets

    def _takes(self, table: "Table") -> bool:
        from plib_rdf.readers.eclass_csv import is_eclass_table

        if is_eclass_table(table):
            self._eclass_tables.append(table)
            return True
        from plib_rdf.readers.parcel import is_parcel

        if is_parcel(table):
            self._parcels.append(table)
            return True
        from plib_rdf.readers.etim import is_etim_table

        if is_etim_table(table):
            self._etim_tables.append(table)
            return True
        return False


def _candidates(file: str, content: bytes, tables: "list[Table]") -> "list[Candidate]":
    """The sheets that may hold products, as they are shown. Those that we added to a workbook do not."""
    from plib_rdf.readers.products.tables import (
        LIST_SHEET,
        NOTATION_LABEL,
        RESULT_SHEET,
        Candidate,
        notation_of,
    )
    from plib_rdf.readers.tables import as_shown

    result_rows = (row for table in tables if table.sheet == RESULT_SHEET for row in table.rows)
    cells = next((row.cells[1:] for row in result_rows if row.cell(0) == NOTATION_LABEL), [])
    words: dict[str | None, str] = dict(zip(cells[::2], cells[1::2], strict=False))
    own = [table for table in tables if table.sheet not in (LIST_SHEET, RESULT_SHEET)]
    if not own:
        return []
    return [
        Candidate(
            table.name,
            table.sheet,
            partial(_rows_of, table),
            table.merged,
            table.unseen,
            notation_of(words.get(table.sheet, "")),
        )
        for table in as_shown(file, content, own)
    ]


def _rows_of(table: "Table", notice: object) -> "Iterator[Row]":
    return iter(table.rows)


def _undecided(file: InputFile, text: str) -> UndecidedError:
    from plib_rdf.readers.products.tables import Candidate
    from plib_rdf.readers.tables import streamed_rows

    line, start = next((n, each.strip()) for n, each in enumerate(text.split("\n"), 1) if each.strip())
    cause = f"not a format that plib-rdf reads: it starts with {start[:40]!r}, and is none of {FORMATS}"
    if not re.search(r"[,;|\t]", text[:_SNIFFED_CHARACTERS]) or start.startswith("<"):
        return UndecidedError.of(file.name, cause, line, [])
    table = Candidate(file.name, None, partial(streamed_rows, file), input=file)
    return UndecidedError.of(file.name, f"{cause}. A product table is known {_PRODUCT_HINT}", line, [table])


def _read_xml(file: InputFile, head: bytes) -> ParsedFile | Catalogue | None:
    from plib_rdf.readers import ontoml, xml
    from plib_rdf.readers.products import bmecat, iso29002

    root = xml.root_tag(head) or ""
    if bmecat.is_bmecat(root):
        return bmecat.bmecat_catalogue(file)
    if iso29002.is_iso_29002(root):
        return iso29002.iso_29002_catalogue(file)
    file.check_size()
    if ontoml.is_ontoml(root):
        return ontoml.read_ontoml(file, root)
    from plib_rdf.readers import aas

    if aas.is_aas_xml(root):
        return aas.read_aas_xml(file)
    from plib_rdf.readers import etim, unitsml

    if etim.is_ixf(root):
        return etim.read_ixf(file)
    return unitsml.read_unitsml(file) if unitsml.is_unitsml(root) else None


def _read_json(file: str, text: str) -> ParsedFile:
    from plib_rdf.readers import aas

    if aas.opens_like_aas(text):
        return aas.read_aas_json(file, text)
    # Broken JSON in a folder is an error only if it was meant for us.
    error_type = InputError if _AAS_HINT.search(text) else NoDictionaryError
    try:
        document = json.loads(text)
    except json.JSONDecodeError as error:
        raise error_type(file, f"not valid JSON: {error.msg}", error.lineno, error.colno) from error
    except (RecursionError, ValueError) as error:
        raise error_type(file, "the JSON is nested too deeply, or has too long a number") from error
    if not aas.is_aas_json(document):
        raise NoDictionaryError(file, "this JSON holds no dictionary: it is neither AAS nor JSON-LD")
    return aas.read_aas_json(file, text)
