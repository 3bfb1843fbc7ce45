"""The CSV tables of an ECLASS release. Columns differ between releases, so they are found by name."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from plib_rdf.errors import InputError
from plib_rdf.model.records import Localized, ParsedFile, Record, Value
from plib_rdf.readers.building import Builder, dates, record, symbol
from plib_rdf.readers.tables import Table, header_key, plain_number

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
# Columns that only repeat what the IRDIs or the other tables say.
_REDUNDANT = {
    header_key(name)
    for name in "Supplier SupplierIdCC SupplierIdPR SupplierKW/SupplierSY IdCC IdPR IdVA IdCC/IdPR "
    "Identifier VersionNumber ClassCodedName Level MKSubclass MKKeyword TypeOfTargetSE TypeOfSE "
    "AttributeType".split()
}
_TYPES = {
    "STRING": "string_type", "STRING_TRANSLATABLE": "translatable_string_type", "BOOLEAN": "boolean_type",
    "INTEGER": "int_type", "INTEGER_COUNT": "int_type", "INTEGER_MEASURE": "int_measure_type",
    "INTEGER_CURRENCY": "int_currency_type", "REAL": "real_type", "REAL_COUNT": "real_type",
    "REAL_MEASURE": "real_measure_type", "REAL_CURRENCY": "real_currency_type", "RATIONAL": "rational_type",
    "RATIONAL_MEASURE": "rational_measure_type", "DATE": "date_data_type", "TIME": "time_data_type",
    "TIMESTAMP": "date_time_data_type", "URL": "uri_type", "FILE": "large_object_type",
    "BLOB": "large_object_type",
}  # fmt: skip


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


@dataclass
class _Row:
    builder: Builder
    line: int
    cells: dict[str, str]
    # The columns that were read. All rows of a table share the set, so the others can be named as not mapped.
    asked: set[str]

    def get(self, *names: str) -> str:
        keys = [header_key(name) for name in names]
        self.asked.update(keys)
        return next((self.cells[key] for key in keys if key in self.cells), "")

    def irdi(self, name: str) -> str:
        if not (text := self.get(name)):
            raise InputError(self.builder.file, f"the column {name} is empty", self.line)
        return text

    @property
    def language(self) -> str:
        return f"{self.get('ISOLanguageCode')} {self.get('ISOCountryCode')}".strip()

    def text(self, *names: str) -> Localized | None:
        return self.builder.text([(self.get(*names), self.language)], self.line)


class _Release:
    def __init__(self, tables: list[Table]) -> None:
        self._builders: dict[str, Builder] = {}
        self._rows: defaultdict[str, list[_Row]] = defaultdict(list)
        self._columns: list[tuple[list[_Row], dict[str, str]]] = []
        for table in tables:
            self._take(table)
        self._links = {
            "names": self._grouped("names", "IrdiTarget"),
            "class properties": self._grouped("class properties", "IrdiCC"),
            "class values": self._grouped("class values", "IrdiCC"),
            "property values": self._grouped("property values", "IrdiPR"),
        }
        self._used: set[tuple[str, str]] = set()

    def _take(self, table: Table) -> None:
        index, kind = _header(table) or (0, "")
        builder = self._builders.setdefault(table.file, Builder(table.file, f"ECLASS CSV, {kind}", "eclass"))
        header = table.rows[index].cells
        keys, rows, asked = list(map(header_key, header)), [], set(_REDUNDANT)
        for row in table.rows[index + 1 :]:
            if any(row.cells[len(keys) :]):
                cause = "the row has more cells than the header; quote any text that holds the separator"
                raise InputError(table.name, cause, row.line)
            cells = {
                key: cell for key, cell in zip(keys, row.cells, strict=False) if cell.lower() not in _NONE
            }
            rows.append(_Row(builder, row.line, cells, asked))
        self._rows[kind] += rows
        self._columns.append((rows, dict(zip(keys, header, strict=True))))
        if kind not in ("classes", "properties", "values", "units"):
            builder.count_links(len(rows))

    def _grouped(self, kind: str, column: str) -> dict[str, list[_Row]]:
        groups: defaultdict[str, list[_Row]] = defaultdict(list)
        for row in self._rows[kind]:
            groups[row.irdi(column)].append(row)
        return dict(groups)

    def _linked(self, kind: str, irdi: str) -> list[_Row]:
        self._used.add((kind, irdi))
        return self._links[kind].get(irdi, [])

    def parsed_files(self) -> list[ParsedFile]:
        by_position = {
            plain_number(row.get("CodedName")): row.irdi("IrdiCC") for row in self._rows["classes"]
        }
        scopes = {row.get("DefinitionClass") for row in self._rows["properties"]} - {""}
        for row in self._rows["classes"]:
            self._class(row, by_position, min(scopes, default=None))
        for row in self._rows["properties"]:
            self._property(row)
        for row in self._rows["values"]:
            self._term(row)
        for row in self._rows["units"]:
            self._unit(row)
        if all(builder.is_empty for builder in self._builders.values()):
            cause = "this table holds only links, or no rows; give the whole folder or ZIP of the release"
            raise InputError(next(iter(self._builders)), cause)
        self._account()
        return [builder.reading() for builder in self._builders.values()]

    def _account(self) -> None:
        for kind, groups in self._links.items():
            for irdi, rows in groups.items():
                if (kind, irdi) in self._used:
                    continue
                for row in rows:
                    row.builder.skip("rows about a class or property that is in no loaded table")
                    row.asked.update(row.cells)
        for rows, names in self._columns:
            for row in rows:
                for key in row.cells.keys() - row.asked:
                    row.builder.unmapped(names[key] or "a column without a name")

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
        listed = dict.fromkeys(link.irdi("IrdiPR") for link in self._linked("class properties", irdi))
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
        if values and entity != "large_object_type":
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
    before, after, characters = (
        plain_number(row.get(name))
        for name in ("DigitsBeforeComma", "DigitsAfterComma", "NumberOfCharacters")
    )
    if entity.startswith("int") and before not in ("", "0"):
        return f"NR1 S..{before}"
    if entity.startswith("real") and before not in ("", "0"):
        return f"NR2 S..{before}.{after or 0}"
    return f"M..{characters}" if entity.endswith("string_type") and characters not in ("", "0") else None
