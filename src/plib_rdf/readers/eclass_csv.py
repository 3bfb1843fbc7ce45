"""The CSV tables of an ECLASS release. Columns differ between releases, so they are found by name."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from plib_rdf.errors import InputError
from plib_rdf.model.records import Localized, ParsedFile, Record, Value
from plib_rdf.readers.building import Builder, dates, record, symbol
from plib_rdf.readers.tables import Row, Table, header_key, plain_number
from plib_rdf.readers.walking import Node, of_row
from plib_rdf.support.text import first_few

_NONE = ("", "---empty---", "null")
_TRUTH_VALUES = {"CAA016": "true", "CAA017": "false"}
_HEADER_WITHIN = 10
# The first kind whose columns a table has is its kind.
_KINDS = {
    "names": ("IrdiTarget",),
    "class values": ("IrdiCC", "IrdiPR", "IrdiVA"),
    "class properties": ("IrdiCC", "IrdiPR"),
    "property values": ("IrdiPR", "IrdiVA"),
    "classes": ("IrdiCC",),
    "properties": ("IrdiPR",),
    "values": ("IrdiVA",),
    "units": ("IrdiUN",),
}
# For each table of links, the column that names the element to which a row belongs.
_OWNERS = {
    "names": "IrdiTarget",
    "class properties": "IrdiCC",
    "class values": "IrdiCC",
    "property values": "IrdiPR",
}
# How the names of the columns start that spell out the parts of an IRDI.
_IRDI_PARTS = ("supplier", "id", "versionnumber")
# As the XML releases call it.
_ROOT_NAME = "ECLASS"
_TYPES = {
    "STRING": "string_type", "STRING_TRANSLATABLE": "translatable_string_type", "BOOLEAN": "boolean_type",
    "INTEGER": "int_type", "INTEGER_COUNT": "int_type", "INTEGER_MEASURE": "int_measure_type",
    "INTEGER_CURRENCY": "int_currency_type", "REAL": "real_type", "REAL_COUNT": "real_type",
    "REAL_MEASURE": "real_measure_type", "REAL_CURRENCY": "real_currency_type", "RATIONAL": "rational_type",
    "RATIONAL_MEASURE": "rational_measure_type", "DATE": "date_data_type", "TIME": "time_data_type",
    "TIMESTAMP": "date_time_data_type", "URL": "uri_type", "FILE": "large_object_type",
    "BLOB": "large_object_type",
}  # fmt: skip

_key = cache(header_key)


def is_eclass_table(table: Table) -> bool:
    return _header(table) is not None


def read_eclass_csv(tables: list[Table]) -> list[ParsedFile]:
    """One result for each file. The tables that only link are read into those of classes and properties."""
    return _Release(tables).parsed_files()


def _header(table: Table) -> tuple[int, str] | None:
    for index, row in enumerate(table.rows[:_HEADER_WITHIN]):
        keys = set(map(header_key, row.cells))
        for kind, columns in _KINDS.items():
            if keys.issuperset(map(header_key, columns)):
                return index, kind
    return None


class _Header:
    def __init__(self, builder: Builder, cells: Sequence[str]) -> None:
        self.builder = builder
        self.names = [name or "a column without a name" for name in cells]
        keys = [_key(name) for name in cells]
        # Of two columns with one name, the later is left over.
        self.places = {key: keys.index(key) for key in keys}
        self.irdis = [place for place, key in enumerate(keys) if key.startswith("irdi")]
        self.irdi_parts = [place for place, key in enumerate(keys) if key.startswith(_IRDI_PARTS)]


@dataclass(slots=True)
class _Row:
    header: _Header
    source: Row
    # A release has millions of links, so a row is a tree only while it is being read.
    _tree: Node | None = None
    _is_accounted_for: bool = False

    @property
    def builder(self) -> Builder:
        return self.header.builder

    @property
    def line(self) -> int:
        return self.source.line

    def _walked(self) -> Node:
        if self._tree is None:
            texts = ["" if text.lower() in _NONE else text for text in self.source.cells]
            self._tree = of_row("row", self.line, zip(self.header.names, texts, strict=False))
        return self._tree

    def peek(self, name: str) -> str:
        place = self.header.places.get(_key(name))
        text = "" if place is None else self.source.cell(place)
        return "" if text.lower() in _NONE else text

    def get(self, *names: str) -> str:
        """Take the first of these cells that is filled, and those that say the same."""
        found = ""
        for name in names:
            text = self.peek(name)
            if text and found in ("", text):
                found = self._walked().children[self.header.places[_key(name)]].take()
        return found

    def peek_irdi(self, name: str) -> str:
        if not (text := self.peek(name)):
            raise InputError(self.builder.file, f"the column {name} is empty", self.line)
        return text

    def irdi(self, name: str) -> str:
        return self.get(name) or self.peek_irdi(name)

    def account(self) -> None:
        """Name the cells that were not taken, unless they only repeat a part of an IRDI in the row."""
        if not self._is_accounted_for:
            tree = self._walked()
            irdis = " ".join([self.source.cell(place) for place in self.header.irdis]).replace("#", "")
            for place in self.header.irdi_parts:
                text = self.source.cell(place)
                if text and (text.zfill(3) in irdis or plain_number(text).zfill(3) in irdis):
                    tree.children[place].dismiss()
            for part in tree.left_over():
                self.builder.unmapped(part.path[-1])
        self._tree, self._is_accounted_for = None, True

    @property
    def language(self) -> str:
        return f"{self.get('ISOLanguageCode')} {self.get('ISOCountryCode')}".strip()

    def text(self, *names: str) -> Localized | None:
        return self.builder.text([(self.get(*names), self.language)], self.line)


class _Release:
    def __init__(self, tables: list[Table]) -> None:
        self._builders: dict[str, Builder] = {}
        self._rows: defaultdict[str, list[_Row]] = defaultdict(list)
        for table in tables:
            self._take(table)
        self._links = {kind: self._grouped(kind, column) for kind, column in _OWNERS.items()}
        self._used: set[tuple[str, str]] = set()

    def _take(self, table: Table) -> None:
        index, kind = _header(table) or (0, "")
        builder = self._builders.setdefault(table.file, Builder(table.file, f"ECLASS CSV, {kind}", "eclass"))
        header, rows = _Header(builder, table.rows[index].cells), table.rows[index + 1 :]
        for row in rows:
            if any(row.cells[len(header.names) :]):
                cause = "the row has more cells than the header; quote any text that holds the separator"
                raise InputError(table.name, cause, row.line)
            self._rows[kind].append(_Row(header, row))
        if kind not in ("classes", "properties", "values", "units"):
            builder.count_links(len(rows))

    def _grouped(self, kind: str, column: str) -> dict[str, list[_Row]]:
        groups: defaultdict[str, list[_Row]] = defaultdict(list)
        for row in self._rows[kind]:
            groups[row.peek_irdi(column)].append(row)
        return dict(groups)

    def _linked(self, kind: str, irdi: str) -> Iterator[_Row]:
        self._used.add((kind, irdi))
        for link in _accounted(self._links[kind].get(irdi, [])):
            link.get(_OWNERS[kind])
            yield link

    def parsed_files(self) -> list[ParsedFile]:
        by_position = {
            plain_number(row.peek("CodedName")): row.peek_irdi("IrdiCC") for row in self._rows["classes"]
        }
        root = self._root()
        for row in _accounted(self._rows["classes"]):
            self._class(row, by_position, root)
        for row in _accounted(self._rows["properties"]):
            self._property(row)
        for row in _accounted(self._rows["values"]):
            self._term(row)
        for row in _accounted(self._rows["units"]):
            self._unit(row)
        if all(builder.is_empty for builder in self._builders.values()):
            cause = "this table holds only links, or no rows; give the whole folder or ZIP of the release"
            raise InputError(next(iter(self._builders)), cause)
        self._skip_unused_links()
        return [builder.reading() for builder in self._builders.values()]

    def _root(self) -> str | None:
        """The class above the segments: the name scope of the properties, for which a release has no row.

        What applies in a class is checked only if all classes above it are described. So the root is
        described as a class without properties, provided that the release says which ones its classes have.
        """
        classes = self._rows["classes"]
        scopes = {row.peek("DefinitionClass") for row in self._rows["properties"]} - {""}
        scopes -= {row.peek("IrdiCC") for row in classes}
        root = min(scopes, default=None)
        if root and classes and self._rows["class properties"]:
            builder, line = classes[0].builder, classes[0].line
            if len(scopes) > 1:
                builder.notice(
                    None,
                    f"the properties have several definition classes that no row describes "
                    f"({first_few(sorted(scopes), 3)}), so what applies in a class is not checked",
                )
            else:
                names = record("item_names", line, preferred_name=builder.text([(_ROOT_NAME, "en")], line))
                builder.element("item_class", builder.reference("C", root, line), line, names=names)
        return root

    def _skip_unused_links(self) -> None:
        for kind, groups in self._links.items():
            for irdi, rows in groups.items():
                if (kind, irdi) not in self._used:
                    for row in rows:
                        row.builder.skip("rows about a class or property that is in no loaded table")

    def _common(self, row: _Row, synonyms: Localized | None = None) -> dict[str, Value]:
        line, source = row.line, row.text("SourceOfDefinition", "Reference", "Source")
        names = record(
            "item_names",
            line,
            preferred_name=row.text("PreferredName", "StructuredNaming"),
            short_name=row.text("ShortName"),
            synonymous_names=synonyms,
        )
        return {
            "names": names,
            "definition": row.text("Definition"),
            "source_doc_of_definition": source
            and record("identified_document", line, document_identifier=source),
            "revision": plain_number(row.get("RevisionNumber")),
            "time_stamps": dates(line, version=row.get("VersionDate")),
            "note": row.text("Note", "Comment"),
            "remark": row.text("Remark"),
        }

    def _further_names(self, owner: _Row, irdi: str) -> Localized | None:
        rows = self._linked("names", irdi)
        pairs = [
            (row.get("KeywordValue/SynonymValue", "KeywordValue", "SynonymValue"), row.language)
            for row in rows
        ]
        return owner.builder.text(pairs, owner.line)

    def _class(self, row: _Row, by_position: dict[str, str], root: str | None) -> None:
        builder, irdi, position = row.builder, row.irdi("IrdiCC"), plain_number(row.get("CodedName"))
        # The segments stand beneath the class that is the name scope of all properties.
        above = next((by_position[code] for code in _positions_above(position) if code in by_position), root)
        listed: dict[str, None] = {}
        for link in self._linked("class properties", irdi):
            listed[link.irdi("IrdiPR")] = None
            if plain_number(link.peek("ClassCodedName")) == position:
                link.get("ClassCodedName")
        suggested: defaultdict[str, list[str]] = defaultdict(list)
        for link in self._linked("class values", irdi):
            suggested[link.irdi("IrdiPR")].append(link.irdi("IrdiVA"))
        builder.element(
            "item_class",
            builder.reference("C", irdi, row.line),
            row.line,
            **self._common(row),
            its_superclass=builder.reference("C", above, row.line) if above else None,
            hierarchical_position=position,
            keywords=self._further_names(row, irdi),
            described_by=[builder.reference("P", property_irdi, row.line) for property_irdi in listed],
            value_suggestions=[
                record(
                    "value_suggestion",
                    row.line,
                    property=builder.reference("P", property_irdi, row.line),
                    values=self._choices(row, values),
                )
                for property_irdi, values in suggested.items()
            ],
        )

    def _property(self, row: _Row) -> None:
        builder, irdi, line = row.builder, row.irdi("IrdiPR"), row.line
        scope = row.get("DefinitionClass")
        builder.element(
            "non_dependent_p_det",
            builder.reference("P", irdi, line),
            line,
            **self._common(row, self._further_names(row, irdi)),
            name_scope=builder.reference("C", scope, line) if scope else None,
            preferred_symbol=symbol(row.get("PreferredSymbol", "FormularSymbol"), line),
            det_classification=row.get("Category"),
            domain=self._data_type(row, irdi),
        )

    def _data_type(self, row: _Row, irdi: str) -> Record:
        written = row.get("DataType")
        if not (entity := _TYPES.get(written.upper().replace(" ", "_"))):
            return record("unreadable_type", row.line, written=written or "no data type")
        attributes: dict[str, Value] = {}
        if entity != "large_object_type":
            attributes["value_format"] = _value_format(row, entity)
        if "measure" in entity:
            attributes["unit_id"] = row.get("IrdiUN")
        if "currency" in entity:
            attributes["currency"] = row.get("CurrencyAlphaCode")
        values = [each.irdi("IrdiVA") for each in self._linked("property values", irdi)]
        if values and entity == "large_object_type":
            row.builder.unmapped(f"the value list of the data type {written}")
        elif values:
            attributes["own_values"] = record("value_domain", row.line, its_values=self._choices(row, values))
        return record(entity, row.line, **attributes)

    def _choices(self, owner: _Row, irdis: list[str]) -> list[Value]:
        return [owner.builder.reference("V", irdi, owner.line) for irdi in dict.fromkeys(irdis)]

    def _term(self, row: _Row) -> None:
        bsu, attributes = row.builder.reference("V", row.irdi("IrdiVA"), row.line), self._common(row)
        row.builder.element(
            "term",
            bsu,
            row.line,
            meaning=attributes.pop("names"),
            value_code=_value_code(row, bsu),
            **attributes,
        )

    def _unit(self, row: _Row) -> None:
        irdi = row.irdi("IrdiUN")
        attributes = self._common(row)
        text = row.get("ShortName", "DINNotation", "SINotation")
        bsu = row.builder.reference("U", irdi, row.line)
        row.builder.element(
            "unit_of_measure", bsu, row.line, **attributes, unit_in_text=text, ece_code=row.get("ECECode")
        )


def _accounted(rows: list[_Row]) -> Iterator[_Row]:
    """Each row. When its reader asks for the next, what it has left goes into the account."""
    for row in rows:
        yield row
        row.account()


def _positions_above(position: str) -> Iterator[str]:
    """The positions above one, nearest first. Each level has two digits, which are zero below a class."""
    for kept in range(len(position) - 2, 0, -2):
        if (above := position[:kept].ljust(len(position), "0")) != position:
            yield above


def _value_code(row: _Row, bsu: Record) -> str:
    """The code of a value.

    A number or truth value is its own code. A text takes the code of its IRDI, which catalogues cite.
    """
    name, data_type = row.get("PreferredName"), row.get("DataType").upper()
    if data_type == "BOOLEAN":
        return _TRUTH_VALUES.get(bsu.text("code"), name.lower())
    return plain_number(name) if data_type.startswith(("INTEGER", "REAL", "RATIONAL")) else bsu.text("code")


def _value_format(row: _Row, entity: str) -> str | None:
    def count(name: str) -> str:
        return plain_number(row.get(name))

    for name in ("DigitsBeforeComma", "DigitsAfterComma", "NumberOfCharacters"):
        if plain_number(row.peek(name)) == "0":  # stands for none
            row.get(name)
    if entity.startswith(("int", "real")) and count("DigitsBeforeComma") not in ("", "0"):
        before = count("DigitsBeforeComma")
        return (
            f"NR1 S..{before}"
            if entity.startswith("int")
            else f"NR2 S..{before}.{count('DigitsAfterComma') or 0}"
        )
    if entity.endswith("string_type") and count("NumberOfCharacters") not in ("", "0"):
        return f"M..{count('NumberOfCharacters')}"
    return None
