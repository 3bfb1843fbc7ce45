"""Reads a part of a CSV file as columns."""

import mmap
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, takewhile

import polars as pl

from plib_rdf.catalogues.columns.grid import (
    BLANK,
    CELL_COLUMNS,
    JOINER,
    SAMPLE_ID,
    SAMPLE_LINE,
    UNUSUAL_CHARACTERS,
    CutRow,
    IrregularFile,
    Part,
    keys_of,
    part_bytes,
)
from plib_rdf.model.accounts import Account
from plib_rdf.model.products import Notation, Product
from plib_rdf.model.quantities import NO_VALUE
from plib_rdf.model.vocabulary import Vocabulary
from plib_rdf.readers.decoding import LineDecoder, line_decoder
from plib_rdf.readers.products.layout import Layout
from plib_rdf.readers.products.merged_cells import SpanningRow
from plib_rdf.readers.products.notes import GARBLED, remark_on_garbled_text
from plib_rdf.readers.products.rows import TOTAL, RowReader
from plib_rdf.readers.products.sections import starts_section
from plib_rdf.readers.products.tables import TableCatalogue, table_products
from plib_rdf.readers.tables import Row
from plib_rdf.readers.tables.text import MOST_LINES_OF_A_STREAMED_ROW, split_rows

# Separates the columns within the name of a slot that has several.
_NEXT = "\x1d"
_KEY_PREFIX = "items/I_"


@dataclass(frozen=True)
class TableSource:
    """All that a worker must know to read a part of the file."""

    path: str
    file: str
    notation: Notation
    layout: Layout
    separator: str
    decoder: LineDecoder
    body: Part
    # What the titles and the header add to the account.
    envelope: Account

    def parts(self, size: int) -> list[Part]:
        parts, start = [], self.body.start
        with open(self.path, "rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as content:
            while start < self.body.end:
                end = content.find(b"\n", start + size) + 1 or self.body.end
                parts.append(Part(start, end))
                start = end
        return parts

    def reader(self, vocabulary: Vocabulary) -> "TableReader":
        return TableReader(self, vocabulary)


def table_source(catalogue: TableCatalogue) -> TableSource | None:
    """None if the table has to be read row by row."""
    file, layout = catalogue.table.input, catalogue.layout
    separator = layout.header[0].separator
    if file is None or file.path is None or separator is None or not _has_plain_roles(layout):
        return None
    if (decoder := line_decoder(file)) is None:
        return None
    last = layout.header[-1]
    header_lines = last.line + sum(cell.count("\n") for cell in last.cells)
    with file.open() as stream:
        head = b"".join(islice(iter(lambda: stream.readline(2**20), b""), header_lines))
    if head.count(b"\n") != header_lines or head.count(b"\r") != head.count(b"\r\n"):
        return None
    envelope, rows = Account(catalogue.file), catalogue.table.rows
    heading = replace(
        catalogue.table, rows=lambda notice: takewhile(lambda row: row.line <= last.line, rows(notice))
    )
    for _ in table_products(heading, layout, catalogue.vocabulary, envelope):
        return None
    body = Part(len(head), file.size, header_lines + 1)
    return TableSource(
        file.path, catalogue.file, catalogue.notation, layout, separator, decoder, body, envelope
    )


def _has_plain_roles(layout: Layout) -> bool:
    """Whether one column has the id and at most one the class, and each unit names its property."""
    ids = [column for column in layout.columns if column.role == "id" or column.may_be_id]
    classes = [column for column in layout.columns if column.role == "class"]
    has_bare_unit = any(column.role == "unit" and not column.name for column in layout.columns)
    is_also_a_value = any(column.may_be_id and column.is_known for column in ids)
    return len(ids) == 1 and len(classes) <= 1 and not has_bare_unit and not is_also_a_value


class TableReader:
    def __init__(self, source: TableSource, vocabulary: Vocabulary) -> None:
        self.source, self.file, self.notation, self._vocabulary = (
            source,
            source.file,
            source.notation,
            vocabulary,
        )
        columns = source.layout.columns
        self.id_column = next(
            at for at, column in enumerate(columns) if column.role == "id" or column.may_be_id
        )
        self.class_column = next((at for at, column in enumerate(columns) if column.role == "class"), None)
        together: dict[object, list[int]] = {}
        for at, column in enumerate(columns):
            if at not in (self.id_column, self.class_column):
                is_of_property = column.role != "name" and column.path[0][0]
                together.setdefault(column.path[0][0].casefold() if is_of_property else at, []).append(at)
        # The columns of each slot, by the first. The levels and the unit of a property make one slot.
        self.slots = {own[0]: own for own in together.values()}
        self._sample_reader = self.row_reader(Account(self.file))

    def row_reader(self, account: Account) -> RowReader:
        return RowReader(self.source.layout, self._vocabulary, account)

    def grid(self, part: Part) -> "TableGrid":
        return TableGrid(self, part)

    def sample(self, kind: str, slot: str | None, text: str, account: Account) -> Product | None:
        cells = [""] * len(self.source.layout.columns)
        cells[self.id_column] = SAMPLE_ID
        if self.class_column is not None:
            cells[self.class_column] = kind
        if slot is not None:
            first, *stated = slot.split(_NEXT)
            texts = iter(text.split(JOINER))
            for column, cell in zip(self.slots[int(first)], stated or [BLANK], strict=True):
                cells[column] = next(texts, text) if cell == BLANK else cell
        self._sample_reader.account = account
        return self._sample_reader.product(
            SpanningRow(Row(SAMPLE_LINE, cells, separator=self.source.separator), {})
        )


class TableGrid:
    may_repeat_slots = False

    def __init__(self, reader: TableReader, part: Part) -> None:
        self._reader, self._source, self._part = reader, reader.source, part
        self._text = text = self._source.decoder.text(part_bytes(self._source.path, part))
        if "\r" in text:
            self._text = text = text.replace("\r\n", "\n")
            if "\r" in text:
                raise IrregularFile
        self.line_count = text.count("\n")
        self._lines: pl.Series = pl.Series("text", text.removesuffix("\n").split("\n"), pl.String)

    def read(self, rows: Iterable[int], account: Account) -> Iterator[tuple[int, Product]]:
        reader = self._reader.row_reader(account)
        for number in rows:
            if row := self._row_at(number)[0]:
                if self._source.decoder.is_guess:
                    remark_on_garbled_text(row, account)
                if product := reader.product(SpanningRow(row, {})):
                    yield number, product

    def _row_at(self, number: int) -> tuple[Row | None, int]:
        """The row that starts on a line, and how many lines it takes."""

        def lines() -> Iterator[str]:
            yield from (self._lines[at] + "\n" for at in range(number, len(self._lines)))
            if self._part.end < self._source.body.end:
                raise CutRow

        first_line = self._part.first_line + number
        return next(split_rows(lines(), self._source.separator, first_line, MOST_LINES_OF_A_STREAMED_ROW))

    @cached_property
    def _table(self) -> pl.DataFrame:
        """A line for each row that is not empty, with `is_odd` and a column for each of the header's."""
        width, line = len(self._source.layout.columns), pl.col("text")
        lines = self._lines.rename("text").to_frame().with_row_index("row")
        unusual = self._unusual_lines()
        if '"' in self._text:
            lines, fields = self._with_quotes(lines), self._quoted_fields(width)
        else:
            lines = lines.with_columns(
                is_odd=False, fields=line.str.split_exact(self._source.separator, width)
            )
            fields = [pl.col("fields").struct[at] for at in range(width + 1)]
        separator = _literal(self._source.separator)
        if (
            pl.Series([self._text])
            .str.contains(rf'(?m)(?:^|{separator}|")[^\S\n]|[^\S\n](?:$|{separator}|")')
            .item()
        ):
            fields = [field.str.strip_chars() for field in fields]
        table = lines.select(
            "row",
            *(field.fill_null("").alias(str(at)) for at, field in enumerate(fields[:width])),
            is_odd=pl.col("is_odd") | fields[width].is_not_null() | line.str.contains(unusual),
        )
        self._refuse_other_headers(table)
        filled = pl.sum_horizontal(pl.col(str(at)) != "" for at in range(width))
        id = pl.col(str(self._reader.id_column))
        is_no_id = (
            (id == "") | id.str.to_lowercase().is_in(NO_VALUE) | id.str.contains(f"(?i)^(?:{TOTAL.pattern})$")
        )
        is_header = id == self._source.layout.header[-1].cell(self._reader.id_column)
        table = table.with_columns(filled=filled).filter(pl.col("is_odd") | (pl.col("filled") > 0))
        return table.with_columns(is_odd=pl.col("is_odd") | is_no_id | is_header | (pl.col("filled") < 2))

    def _unusual_lines(self) -> str:
        """What the row reader treats in a way of its own: error cells, guarded texts, and garbled ones."""
        patterns = [UNUSUAL_CHARACTERS]
        if "#" in self._text or "Err:" in self._text:
            patterns.append(rf'(?:^|{_literal(self._source.separator)})[\s"]*(?:#|Err:)')
        if '="' in self._text:
            patterns.append('="')
        if self._source.decoder.is_guess:
            patterns.append(GARBLED.pattern)
        return "|".join(patterns)

    @property
    def _cell_pattern(self) -> str:
        other = _literal(self._source.separator)
        return rf'(?:"(?:[^"]|"")*"| *(?:[^" {other}][^{other}]*)?)'

    def _with_quotes(self, lines: pl.DataFrame) -> pl.DataFrame:
        """Mark the lines whose quotes are not plain, and drop those that only go on with a quoted cell."""
        cell, other = self._cell_pattern, _literal(self._source.separator)
        lines = lines.with_columns(is_odd=~pl.col("text").str.contains(f"^{cell}(?:{other}{cell})*$"))
        continuing: list[int] = []
        next_row = 0
        for number in lines.filter("is_odd")["row"]:
            if number >= next_row:
                next_row = number + self._row_at(number)[1]
                continuing += range(number + 1, next_row)
        fields = (pl.col("text") + self._source.separator).str.extract_all(cell + other)
        return lines.filter(~pl.col("row").is_in(continuing)).with_columns(fields=fields)

    @staticmethod
    def _quoted_fields(width: int) -> list[pl.Expr]:
        def unquoted(field: pl.Expr) -> pl.Expr:
            inside = field.str.slice(1).str.head(-1).str.replace_all('""', '"', literal=True)
            return pl.when(field.str.starts_with('"')).then(inside).otherwise(field)

        return [
            unquoted(pl.col("fields").list.get(at, null_on_oob=True).str.head(-1)) for at in range(width + 1)
        ]

    def _refuse_other_headers(self, table: pl.DataFrame) -> None:
        layout, reader = self._source.layout, self._reader
        labels = [
            pl.col(str(at)).str.to_lowercase() == header.cell(at).lower()
            for at in (reader.id_column, reader.class_column)
            for header in layout.header
            if at is not None and header.cell(at)
        ]
        for number in table.filter(pl.any_horizontal(pl.col("is_odd"), *labels))["row"]:
            row = self._row_at(number)[0]
            if row and starts_section(row, layout):
                raise IrregularFile

    @cached_property
    def products(self) -> pl.DataFrame:
        class_column = self._reader.class_column
        kind = pl.lit("") if class_column is None else pl.col(str(class_column))
        ids = self._table[str(self._reader.id_column)]
        return self._table.select(
            "row",
            line=pl.col("row").cast(pl.Int64) + self._part.first_line,
            id=ids,
            key=keys_of(ids, _KEY_PREFIX),
            kind=pl.when(~pl.col("is_odd")).then(kind),
        )

    @cached_property
    def cells(self) -> pl.DataFrame:
        table = self._table.hstack(self.products.select("line", "kind")).filter(~pl.col("is_odd"))
        columns = self._source.layout.columns
        frames = [pl.DataFrame(schema=CELL_COLUMNS)]
        for first, own in self._reader.slots.items():
            filled = {at: pl.col(str(at)) != "" for at in own}
            values = [at for at in own if columns[at].role != "unit"]
            slot, text = pl.lit(str(first)), pl.col(str(first))
            if own != values or len(own) > 1:
                stated = (
                    pl.when(filled[at]).then(pl.lit(BLANK)).otherwise(pl.lit(""))
                    if at in values
                    else pl.col(str(at))
                    for at in own
                )
                slot = pl.concat_str(slot, *stated, separator=_NEXT)
                texts: list[pl.Expr] = [pl.when(filled[at]).then(pl.col(str(at))) for at in values] or [
                    pl.lit("")
                ]
                text = pl.concat_str(texts, separator=JOINER, ignore_nulls=True)
            own_cells = table.lazy().filter(pl.any_horizontal(filled.values()))
            frames.append(own_cells.select("row", "line", "kind", slot=slot, text=text).collect())
        return pl.concat(frames)


def _literal(separator: str) -> str:
    return rf"\x{{{ord(separator):x}}}"
