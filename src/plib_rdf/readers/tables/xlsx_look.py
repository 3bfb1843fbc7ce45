"""The number formats, merged cells and formulas of an xlsx file."""

import posixpath
import re
import zipfile
from collections.abc import Collection
from functools import lru_cache

from plib_rdf.readers.tables.cells import MergedRange
from plib_rdf.readers.tables.format_codes import BUILT_IN_CODES, GENERAL
from plib_rdf.readers.tables.looks import SheetLook, elements
from plib_rdf.readers.xml import Element, local

_RANGE = re.compile(r"\$?([A-Z]{1,7})\$?([0-9]{1,10})(?::\$?([A-Z]{1,7})\$?([0-9]{1,10}))?", re.IGNORECASE)
_FORMULA_MERGE_OR_ERROR = re.compile(rb"""[<:](?:f[\s>/]|mergeCell\s)|=\s*["']e["']""")


def xlsx_looks(archive: zipfile.ZipFile, sheets: Collection[str]) -> dict[str, SheetLook]:
    # The names of parts ignore letter case, and some programs write them with backslashes.
    members = {name.replace("\\", "/").lower(): name for name in archive.namelist()}

    def part(path: str) -> bytes:
        return archive.read(members[path.lower()])

    paths, styles = {}, "xl/styles.xml"
    for relation in elements(part("xl/_rels/workbook.xml.rels"), "Relationship"):
        target = relation.get("Target", "").replace("\\", "/")
        path = posixpath.normpath(posixpath.join("" if target.startswith("xl/") else "xl", target)).lstrip(
            "/"
        )
        paths[relation.get("Id")] = path
        if relation.get("Type", "").endswith("/styles"):
            styles = path
    codes = _codes_by_style(part(styles)) if styles.lower() in members else {}
    sheet_paths, is_uncalculated = {}, False
    for element in elements(part("xl/workbook.xml"), "sheet", "calcPr"):
        name = element.get("name", "")
        if local(element) == "calcPr":
            is_uncalculated = element.get("fullCalcOnLoad") in ("1", "true")
        elif name in sheets:
            relation_ids = [str(value) for key, value in element.items() if str(key).endswith("}id")]
            sheet_paths[name] = paths[relation_ids[0]]
    return {name: _look(part(path), codes, is_uncalculated) for name, path in sheet_paths.items()}


def _codes_by_style(styles: bytes) -> dict[str, str]:
    """The codes other than General, by the number with which a cell names its style."""
    codes, format_ids = dict(BUILT_IN_CODES), []
    for group in elements(styles, "numFmts", "cellXfs"):
        for element in group.iterchildren("{*}numFmt", "{*}xf"):
            format_id = int(element.get("numFmtId", "0"))
            if local(element) == "xf":
                format_ids.append(format_id)
            else:
                codes[format_id] = element.get("formatCode", GENERAL)
    return {
        str(style): codes[format_id]
        for style, format_id in enumerate(format_ids)
        if codes.get(format_id, GENERAL) != GENERAL
    }


def _look(sheet: bytes, codes: dict[str, str], is_uncalculated: bool) -> SheetLook:
    look = SheetLook()
    if not codes and not _FORMULA_MERGE_OR_ERROR.search(sheet):
        return look
    zero_results: list[MergedRange] = []
    has_other_results = False
    line = 0
    for element in elements(sheet, "row", "mergeCell"):
        if local(element) == "mergeCell":
            look.merged.append(_range(element.get("ref", "")))
            continue
        line, column = int(element.get("r") or line + 1), -1
        has_formulas = next(element.iter("{*}f"), None) is not None
        for cell in element.iterchildren("{*}c"):
            if reference := cell.get("r"):
                letters = reference.rstrip("0123456789")
                line, column = int(reference[len(letters) :]), _column(letters)
            else:
                column += 1
            kind = cell.get("t", "n")
            if kind == "e":
                look.texts[line][column] = cell.findtext("{*}v") or ""
            elif kind == "n" and len(cell) and (code := codes.get(cell.get("s", "0"))):
                look.codes[line][column] = code
            formula = cell.find("{*}f") if has_formulas else None
            if formula is None:
                continue
            result = cell.findtext("{*}v")
            if not result and not _has_text_result(cell, result):
                look.unsaved.append(_filled_by(formula, line, column))
            elif result == "0" and kind == "n":
                zero_results.append(_filled_by(formula, line, column))
            else:
                has_other_results = True
    # A program that cannot calculate, such as XlsxWriter, saves 0 for every formula, and asks for all of
    # them to be calculated on opening.
    if is_uncalculated and not has_other_results:
        look.unsaved += zero_results
    return look


def _has_text_result(cell: Element, result: str | None) -> bool:
    return (cell.get("t") == "str" and result is not None) or cell.find("{*}is") is not None


def _filled_by(formula: Element, line: int, column: int) -> MergedRange:
    if formula.get("t") == "array" and formula.get("ref"):
        return _range(formula.get("ref", ""))
    return MergedRange(line, line, column, column)


def _range(reference: str) -> MergedRange:
    match = _RANGE.fullmatch(reference)
    if not match:
        raise ValueError(f"{reference[:40]!r} is no range of cells")
    lines = int(match[2]), int(match[4] or match[2])
    columns = _column(match[1]), _column(match[3] or match[1])
    return MergedRange(min(lines), max(lines), min(columns), max(columns))


@lru_cache(maxsize=2**14)
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,7}", letters):
        raise ValueError(f"{letters[:40]!r} is no column")
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1
