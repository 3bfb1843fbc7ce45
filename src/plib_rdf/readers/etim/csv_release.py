"""The tables of an ETIM release in CSV. Each is known by its columns, whatever its file is called."""

import csv
import re
from collections import defaultdict
from collections.abc import Iterator
from operator import itemgetter
from pathlib import PurePath

from plib_rdf.errors import InputError
from plib_rdf.model.dates import iso_date
from plib_rdf.model.etim import ETIM, release_in
from plib_rdf.model.records import Localized, ParsedFile
from plib_rdf.readers.building import Builder
from plib_rdf.readers.etim.records import describe_release
from plib_rdf.readers.etim.release import (
    Entry,
    Feature,
    Pair,
    Place,
    ProductClass,
    Release,
    Unit,
    add_entry,
    entry_for,
    feature_type,
    order_number,
)
from plib_rdf.readers.tables import Row, Table, header_key, plain_number, text_table

# For each table, the columns that every row fills, and the other columns that are read.
_COLUMNS = {
    "ETIMARTCLASSFEATUREVALUEMAP": ("ARTCLASSFEATURENR VALUEID", "SORTNR ARTCLASSFEATUREVALUENR"),
    "ETIMARTCLASSFEATUREMAP": ("ARTCLASSFEATURENR ARTCLASSID FEATUREID FEATURETYPE", "UNITOFMEASID SORTNR"),
    "ETIMARTCLASSSYNONYMMAP": ("ARTCLASSID CLASSSYNONYM", ""),
    "ETIMARTCLASS": ("ARTCLASSID ARTCLASSDESC", "ARTGROUPID ARTCLASSVERSION ARTCLASSVERSIONDATE"),
    "ETIMARTGROUP": ("ARTGROUPID GROUPDESC", ""),
    "ETIMFEATURE": ("FEATUREID FEATUREDESC", "FEATUREGROUPID"),
    "ETIMFEATUREGROUP": ("FEATUREGROUPID FEATUREGROUPDESC", ""),
    "ETIMUNIT": ("UNITOFMEASID UNITDESC", ""),
    "ETIMVALUE": ("VALUEID VALUEDESC", ""),
}
_OPTIONAL_TABLES = ("ETIMARTCLASSSYNONYMMAP", "ETIMFEATUREGROUP")
_HEADER_WITHIN = 10
_OWN_HEADER = re.compile(r"\w+(?:;\w+)+\r?\n")
_QUOTED_BY_A_SPREADSHEET = re.compile(r';"(?:[^"]|"")*(?:""|;)(?:[^"]|"")*"(?:;|$)')
_LANGUAGE_IN_NAME = re.compile(r"CSV-(?:(?:METRIC|IMPERIAL)-)?([A-Z]{2})(?![A-Z])", re.IGNORECASE)
_MONTH_FIRST = re.compile(r"(0[1-9]|1[0-2])/([0-9]{2})/([0-9]{4}) [0-9:]{8}")


def etim_table(file: str, text: str) -> Table:
    """ETIM quotes no cell, so an inch mark is text. A table that a spreadsheet has saved again may."""
    if not _OWN_HEADER.match(text):
        return text_table(file, text)
    rows = []
    for number, line in enumerate(text.split("\n"), 1):
        is_quoted = '"' in line and _QUOTED_BY_A_SPREADSHEET.search(line.rstrip())
        cells = [*map(str.strip, next(csv.reader([line], delimiter=";")) if is_quoted else line.split(";"))]
        if any(cells):
            rows.append(Row(number, cells))
    return Table(file, None, rows)


def is_etim_table(table: Table) -> bool:
    return _header(table) is not None


def _header(table: Table) -> tuple[int, str] | None:
    """The index of the header row, and the name that ETIM gives this table."""
    for index, row in enumerate(table.rows[:_HEADER_WITHIN]):
        keys = set(map(header_key, row.cells))
        for name, (mandatory, _) in _COLUMNS.items():
            if keys.issuperset(mandatory.lower().split()):
                return index, name
    return None


def read_etim_tables(tables: list[Table]) -> list[ParsedFile]:
    """The tables in one folder, archive or workbook are one release."""
    by_holder: defaultdict[PurePath, list[Table]] = defaultdict(list)
    for table in tables:
        by_holder[PurePath(table.file) if table.sheet else PurePath(table.file).parent].append(table)
    return [parsed for holder, own in by_holder.items() for parsed in _Tables(holder, own).parsed_files()]


class _Tables:
    def __init__(self, holder: PurePath, tables: list[Table]) -> None:
        self._holder, self._release = holder, Release()
        self._tables: dict[str, tuple[Table, int]] = {}
        self._builders: dict[str, Builder] = {}
        for table in tables:
            index, name = _header(table) or (0, "")
            if name in self._tables:
                cause = f"it is the table {name}, as is {self._tables[name][0].name}; keep each release apart"
                raise InputError(table.name, cause)
            self._tables[name] = table, index
            self._builders.setdefault(table.file, Builder(table.file, "ETIM CSV", ETIM))
        if missing := [name for name in _COLUMNS if name not in (*self._tables, *_OPTIONAL_TABLES)]:
            cause = f"this ETIM release lacks {', '.join(missing)}; give its whole folder or ZIP"
            raise InputError(tables[0].name, cause)
        self._language = self._language_of_texts()

    def parsed_files(self) -> list[ParsedFile]:
        release = self._release
        main = self._builders[self._tables["ETIMARTCLASS"][0].file]
        release.number = next(filter(None, map(release_in, reversed(self._holder.parts[-2:]))), None)
        if not release.number:
            advice = "name their folder after it, as in ETIM-10.0, to be warned of catalogues for another"
            main.notice(None, f"the tables do not say which ETIM release they are; {advice}")
        plain = {
            "ETIMARTGROUP": release.groups,
            "ETIMFEATUREGROUP": release.feature_groups,
            "ETIMVALUE": release.values,
        }
        for table, entries in plain.items():
            for place, (code, name) in self._rows(table):
                add_entry(entries, Entry(place, code, self._text(place, name)))
        for place, (code, symbol) in self._rows("ETIMUNIT"):
            add_entry(release.units, Unit(place, code, self._text(place, symbol), symbol))
        for place, (code, name, group) in self._rows("ETIMFEATURE"):
            add_entry(release.features, Feature(place, code, self._text(place, name), group=group or None))
        self._read_classes()
        self._read_values(self._read_pairs())
        describe_release(release, main)
        return [builder.reading() for builder in self._builders.values()]

    def _language_of_texts(self) -> str:
        """Only the name of the archive states it. Without that, English is known by the value `Other`."""
        if stated := _LANGUAGE_IN_NAME.search(self._holder.name):
            return "en" if stated[1].upper() == "EI" else stated[1]
        rows = self._tables["ETIMVALUE"][0].rows
        return "en" if any("EV000154" in row.cells and "Other" in row.cells for row in rows) else ""

    def _text(self, place: Place, *texts: str) -> Localized | None:
        return place.builder.text([(text, self._language) for text in texts], place.line)

    def _rows(self, name: str) -> Iterator[tuple[Place, tuple[str, ...]]]:
        """The cells of each row in the order of `_COLUMNS`. Any other filled column goes into the account."""
        if name not in self._tables:
            return
        table, index = self._tables[name]
        builder, header, rows = self._builders[table.file], table.rows[index].cells, table.rows[index + 1 :]
        mandatory, optional = (columns.split() for columns in _COLUMNS[name])
        keys, width = [header_key(cell).upper() for cell in header], len(header)
        if "UNITOFMEASID" in optional and "UNITOFMEASID" not in keys:
            raise Place(builder, table.rows[index].line).error(
                "the column UNITOFMEASID is missing, so no number would have a unit"
            )
        # A column that the table lacks is read from an empty cell after the last.
        columns = [keys.index(column) if column in keys else width for column in mandatory + optional]
        wanted, others = itemgetter(*columns), [at for at in range(width) if at not in columns]
        if name.endswith("MAP"):
            builder.count_links(len(rows))
        for row in rows:
            place = Place(builder, row.line)
            if any(row.cells[width:]):
                raise place.error(
                    "the row has more cells than the header; quote a text that holds the separator"
                )
            cells = row.cells + [""] * (width + 1 - len(row.cells))
            found = wanted(cells)
            if not all(found[: len(mandatory)]):
                raise place.error(f"the column {mandatory[found.index('')]} is empty")
            for at in others:
                if cells[at]:
                    builder.unmapped(header[at] or "a column without a name")
            yield place, found

    def _read_classes(self) -> None:
        classes = self._release.classes
        for place, (code, name, group, version, date) in self._rows("ETIMARTCLASS"):
            names, number = self._text(place, name), plain_number(version)
            add_entry(classes, ProductClass(place, code, names, group or None, number or None, _day(date)))
        synonyms: defaultdict[str, list[str]] = defaultdict(list)
        for place, (code, synonym) in self._rows("ETIMARTCLASSSYNONYMMAP"):
            synonyms[entry_for(classes, code, "class", place).code].append(synonym)
        for code, texts in synonyms.items():
            classes[code].synonyms = self._text(classes[code].place, *texts)

    def _read_pairs(self) -> dict[str, Pair]:
        """Give each class its features. Returns them by the number under which their values are listed."""
        release, pairs = self._release, dict[str, Pair]()
        ranked: list[tuple[float, ProductClass, Pair]] = []
        for place, (number, class_code, code, written, unit, order) in self._rows("ETIMARTCLASSFEATUREMAP"):
            feature, type = entry_for(release.features, code, "feature", place), feature_type(written, place)
            if feature.type not in (None, type):
                raise place.error(f"{code} has the type {type} here, and {feature.type} in another class")
            if number in pairs:
                raise place.error(f"the number {number} is already on line {pairs[number].place.line}")
            feature.type, pairs[number] = type, Pair(place, code, unit or None)
            product_class = entry_for(release.classes, class_code, "class", place)
            ranked.append((order_number(order, place), product_class, pairs[number]))
        for _, product_class, pair in sorted(ranked, key=itemgetter(0)):
            product_class.pairs.append(pair)
        return pairs

    def _read_values(self, pairs: dict[str, Pair]) -> None:
        ranked: list[tuple[float, Pair, str]] = []
        for place, (number, code, order, _) in self._rows("ETIMARTCLASSFEATUREVALUEMAP"):
            if number not in pairs:
                raise place.error(f"no row of ETIMARTCLASSFEATUREMAP has the number {number}")
            value = entry_for(self._release.values, code, "value", place)
            ranked.append((order_number(order, place), pairs[number], value.code))
        for _, pair, code in sorted(ranked, key=itemgetter(0)):
            pair.values.append(code)


def _day(written: str) -> str:
    """ETIM writes the month first, with a time to the second. Any other spelling must leave no doubt."""
    own = _MONTH_FIRST.fullmatch(written)
    return f"{own[3]}-{own[1]}-{own[2]}" if own else iso_date(written)
