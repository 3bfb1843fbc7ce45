"""Reads a part of a BMEcat file as rows of product, feature and value."""

import io
import mmap
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from html import escape

import polars as pl
from lxml import etree

from plib_rdf.catalogues.columns.grid import (
    BLANK,
    CELL_COLUMNS,
    JOINER,
    SAMPLE_ID,
    SAMPLE_LINE,
    UNUSUAL_CHARACTERS,
    IrregularFile,
    Part,
    keys_of,
    part_bytes,
)
from plib_rdf.errors import InputError
from plib_rdf.mapping.products.mapper import item_node
from plib_rdf.model.accounts import Account
from plib_rdf.model.feature_systems import FeatureSystem
from plib_rdf.model.products import Notation, Product
from plib_rdf.model.vocabulary import Vocabulary
from plib_rdf.readers.decoding import LineDecoder
from plib_rdf.readers.inputs import InputFile
from plib_rdf.readers.products.bmecat.document import BmecatCatalogue, bmecat_products
from plib_rdf.readers.products.bmecat.header import Header
from plib_rdf.readers.products.bmecat.left_overs import account_for
from plib_rdf.readers.products.bmecat.products import ProductReader
from plib_rdf.readers.walking import Node, of_element
from plib_rdf.readers.xml import PARSER_OPTIONS, part_decoder

_MOST_ENVELOPE_BYTES = 2**26
_FIRST_PRODUCT = re.compile(rb"<(PRODUCT|ARTICLE)[\s>]")
_ROOT = re.compile(r"<BMECAT(?:\s[^<>]*)?>")
# The details whose texts are stored as they stand.
_DETAIL = (
    r"<(?:DESCRIPTION_SHORT|EAN|INTERNATIONAL_[PA]ID|MANUFACTURER_(?:[PA]ID|NAME))(?: [^<>/]*)?>"
    r"[^<]*[^<\s][^<]*</\w+>"
)
_CLASS_OF_FEATURES = r"^(?:\s*<REFERENCE_\w+(?: [^<>/]*)?>[^<]*</REFERENCE_\w+>)*\s*$"
_VALUE = r"<FVALUE>[^<]*</FVALUE>"
_ENTITIES = {"&lt;": "<", "&gt;": ">", "&quot;": '"', "&apos;": "'", "&amp;": "&"}
# The first letter of a slot: a feature on a line of its own or on that of its product, a detail, or the rest.
_FEATURE, _FEATURE_IN_LINE, _ONE_DETAIL, _REST = "FIDR"
_TAKEN_DETAIL = "<plib-rdf-detail/>"


@dataclass(frozen=True)
class BmecatSource:
    """All that a worker must know to read a part of the file."""

    path: str
    file: str
    notation: Notation
    decoder: LineDecoder
    # PRODUCT or ARTICLE, and the start tag of the root, which declares the namespaces.
    word: str
    root: str
    header: Header
    systems: tuple[FeatureSystem, ...]
    issuer: str | None
    body: Part
    # What stands before and after the products adds this to the account.
    envelope: Account

    def parts(self, size: int) -> list[Part]:
        parts, start, closing = [], self.body.start, f"</{self.word}>".encode()
        with open(self.path, "rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as content:
            while start < self.body.end:
                found = content.find(closing, start + size, self.body.end)
                parts.append(Part(start, self.body.end if found < 0 else found + len(closing)))
                start = parts[-1].end
        return parts

    def reader(self, vocabulary: Vocabulary) -> "BmecatReader":
        return BmecatReader(self)


def bmecat_source(catalogue: BmecatCatalogue) -> BmecatSource | None:
    """None if the file has to be read product by product."""
    file, transaction = catalogue.input, catalogue.transaction
    if (
        file.path is None
        or (transaction and transaction.kind != "whole")
        or not (decoder := part_decoder(file))
    ):
        return None
    with open(file.path, "rb") as stream, mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ) as content:
        if not (first := _FIRST_PRODUCT.search(content[:_MOST_ENVELOPE_BYTES])):
            return None
        word, start = first[1].decode(), first.start()
        last = content.rfind(f"</{word}>".encode(), max(start, len(content) - _MOST_ENVELOPE_BYTES))
        if last < 0:
            return None
        end = last + len(f"</{word}>")
        head, tail = content[:start], content[end:]
    # The real reader goes through the file without its products, but for one that stands in their place.
    stand_in = f"<{word}><SUPPLIER_PID>{SAMPLE_ID}</SUPPLIER_PID></{word}>".encode()
    emptied = InputFile(file.name, partial(io.BytesIO, head + stand_in + tail), file.named, file.encoding)
    envelope, first_line = Account(catalogue.file), head.count(b"\n") + 1
    try:
        products = list(bmecat_products(emptied, catalogue.systems, envelope))
    except InputError:
        return None
    lines = [line or 0 for remark in envelope.remarks.values() for line, _ in remark.places]
    root = _ROOT.search(decoder.text(head))
    if not root or [product.id for product in products] != [SAMPLE_ID] or max(lines, default=0) >= first_line:
        return None
    return BmecatSource(
        file.path,
        catalogue.file,
        catalogue.notation,
        decoder,
        word,
        " ".join(root[0].split()),
        catalogue.header,
        catalogue.systems,
        products[0].issuer,
        Part(start, end, first_line),
        envelope,
    )


class BmecatReader:
    def __init__(self, source: BmecatSource) -> None:
        self.source, self.file, self.notation = source, source.file, source.notation
        self._parser = etree.XMLParser(**PARSER_OPTIONS)

    def grid(self, part: Part) -> "BmecatGrid":
        return BmecatGrid(self, part)

    def node(self, xml: str, first_line: int) -> Node:
        element = etree.fromstring(f"{self.source.root}{xml}</BMECAT>".encode(), self._parser)[0]
        return of_element(element, first_line - 1)

    def products(self, node: Node, account: Account) -> list[Product]:
        products = list(
            ProductReader(node, self.source.header, self.source.systems, account, False).products()
        )
        account_for(node, account)
        return products

    def sample(self, kind: str, slot: str | None, text: str, account: Account) -> Product | None:
        try:
            product = self._sample(kind, slot, text, account)
        except etree.XMLSyntaxError:  # elements that nest in an unusual way were cut apart
            return None
        # Only of a feature is it known on which line it stands, so nothing else may draw a remark.
        is_feature = (slot or "").startswith((_FEATURE, _FEATURE_IN_LINE))
        return None if account.has_places and not is_feature else product

    def _sample(self, kind: str, slot: str | None, text: str, account: Account) -> Product | None:
        word, letter, xml = self.source.word, (slot or "")[:1], (slot or "")[1:]
        for value in text.split(JOINER):
            xml = xml.replace(BLANK, escape(value), 1)
        xml = xml.replace(BLANK, escape(text))
        feature = {_FEATURE: f"\n<FEATURE>{xml}", _FEATURE_IN_LINE: f"<FEATURE>{xml}"}.get(letter, "")
        details = f"<{word}_DETAILS>{xml}</{word}_DETAILS>" if letter == _ONE_DETAIL else ""
        features = f"<{word}_FEATURES>{' '.join(kind.splitlines())}{feature}</{word}_FEATURES>"
        if letter == _REST:
            return self._without_content(slot or "", features, account)
        whole = f"<{word}><SUPPLIER_PID>{SAMPLE_ID}</SUPPLIER_PID>{details}{features}</{word}>"
        products = self.products(self.node(whole, SAMPLE_LINE), account)
        return products[0] if len(products) == 1 and products[0].id == SAMPLE_ID else None

    def _without_content(self, slot: str, features: str, account: Account) -> Product | None:
        """The rest has lost its texts, so its sample stands for it only if none of them is read."""
        word = self.source.word
        node = self.node(slot[1:].replace(BLANK, features) + f"</{word}>", SAMPLE_LINE)
        node.all("SUPPLIER_PID", "SUPPLIER_AID")[0].raw = SAMPLE_ID
        for details in node.all(f"{word}_DETAILS")[:1]:
            details.children = [child for child in details.children if child.name != _TAKEN_DETAIL[1:-2]]
        bare = self.node(f"<{word}><SUPPLIER_PID>{SAMPLE_ID}</SUPPLIER_PID>{features}</{word}>", SAMPLE_LINE)
        products = self.products(node, account)
        is_bare = products == self.products(bare, Account(self.file)) and not _holds(
            node, _TAKEN_DETAIL[1:-2]
        )
        return products[0] if is_bare and not account.remarks else None


def _holds(node: Node, name: str) -> bool:
    return any(child.name == name or _holds(child, name) for child in node.children)


class _NoTree:
    """The target of a parser that only has to tell whether a text is well-formed."""

    def close(self) -> None:
        return None


def _decoded(text: pl.Expr) -> pl.Expr:
    return text.str.strip_chars().str.replace_many([*_ENTITIES], [*_ENTITIES.values()])


def _is_unusual(text: pl.Expr) -> pl.Expr:
    return text.str.contains(rf"{UNUSUAL_CHARACTERS}|&#|\n|^$")


def _line_breaks(text: pl.Expr) -> pl.Expr:
    return text.str.count_matches("\n", literal=True).cast(pl.Int64)


class BmecatGrid:
    may_repeat_slots = True

    def __init__(self, reader: BmecatReader, part: Part) -> None:
        self._reader, self._source, self._first_line = reader, reader.source, part.first_line
        self._text = self._source.decoder.text(part_bytes(self._source.path, part)).replace("\r\n", "\n")
        self.line_count = self._text.count("\n")
        # Each has the blanks before a product, and the product without its end tag.
        self._chunks = self._text.split(f"</{self._source.word}>")[:-1]

    def read(self, rows: Iterable[int], account: Account) -> Iterator[tuple[int, Product]]:
        for row in rows:
            xml = f"{self._chunks[row].lstrip()}</{self._source.word}>"
            for product in self._reader.products(self._reader.node(xml, self._starts["line"][row]), account):
                if product.change == "delete":
                    account.skipped["deleted product"] += 1
                    account.may_be_empty = True
                else:
                    yield row, product

    def check_form(self) -> None:
        """Make sure that the end tags split the part into its products, and that these are well-formed."""
        text, xml, word = self._text, pl.col("xml"), self._source.word

        def is_closed(opening: str, closing: str) -> pl.Expr:
            return xml.str.count_matches(opening, literal=True) == xml.str.count_matches(
                closing, literal=True
            )

        conditions = [xml.str.contains(rf"^<{word}[\s>]")]
        if "<!" in text:
            conditions += [is_closed("<!--", "-->"), is_closed("<![CDATA[", "]]>")]
        # Which parties of the header are used would be known only to the workers.
        is_foreign = any(mark in text for mark in ("<?", "\r", "SUPPLIER_IDREF", "MANUFACTURER_IDREF"))
        if is_foreign or not self._starts.select(pl.all_horizontal(conditions).all()).item():
            raise IrregularFile
        parser = etree.XMLParser(target=_NoTree(), **PARSER_OPTIONS)  # type: ignore[arg-type]
        try:
            etree.fromstring(f"{self._source.root}{text}</BMECAT>".encode(), parser)
        except etree.XMLSyntaxError:
            raise IrregularFile from None
        if parser.error_log:
            raise IrregularFile

    @cached_property
    def _starts(self) -> pl.DataFrame:
        chunks = pl.DataFrame({"chunk": self._chunks}, schema={"chunk": pl.String}).with_row_index("row")
        chunks = chunks.with_columns(xml=pl.col("chunk").str.strip_chars_start(" \t\n"))
        last_line = self._first_line + _line_breaks(pl.col("chunk")).cum_sum()
        return chunks.select("row", "xml", line=last_line - _line_breaks(pl.col("xml")))

    @cached_property
    def _sections(self) -> pl.DataFrame:
        """What each product has before, within and after its list of features."""
        word, xml = self._source.word, pl.col("xml")
        opening = rf'^<{word}(?: mode="new")?>\s*<SUPPLIER_[PA]ID>([^<]*)</SUPPLIER_[PA]ID>'
        halves = xml.str.splitn(f"<{word}_FEATURES>", 2).struct.rename_fields(["before", "more"])
        ends = pl.col("more").str.splitn(f"</{word}_FEATURES>", 2).struct.rename_fields(["features", "after"])
        sections = self._starts.with_columns(halves.struct.unnest()).with_columns(
            ends.struct.unnest(), id=pl.col("before").str.extract(opening).str.strip_chars()
        )
        kind = pl.col("features").str.splitn("<FEATURE>", 2).struct[0]
        is_plain = (
            pl.col("after").is_not_null()
            & ~_is_unusual(pl.col("id"))
            & ~xml.str.contains("<!", literal=True)
            & ~xml.str.contains("<plib-rdf", literal=True)
            & kind.str.contains(_CLASS_OF_FEATURES)
        )
        return sections.with_columns(
            id=_decoded(pl.col("id")), kind=pl.when(is_plain).then(kind.str.strip_chars())
        )

    @cached_property
    def products(self) -> pl.DataFrame:
        ids, prefix = self._sections["id"].fill_null(""), item_node("", "", self._source.issuer)[1:-1]
        return self._sections.select("row", "line", id=ids, key=keys_of(ids, prefix), kind="kind")

    @cached_property
    def cells(self) -> pl.DataFrame:
        """A cell that columns cannot hold has no slot, which makes its product a suspect."""
        sections = self._sections.lazy().filter(pl.col("kind").is_not_null())
        frames = [self._features(sections), self._details(sections), self._rest(sections)]
        return pl.concat(pl.collect_all(frame.select(*CELL_COLUMNS) for frame in frames))

    @staticmethod
    def _features(sections: pl.LazyFrame) -> pl.LazyFrame:
        xml, values = pl.col("xml"), pl.col("values")
        features = (
            sections.select(
                "row",
                "kind",
                own_line="line",
                line=pl.col("line") + _line_breaks(pl.col("before")),
                xml=pl.col("features").str.split("<FEATURE>"),
            )
            .explode("xml")
            .with_columns(breaks=_line_breaks(xml))
            .with_columns(line=pl.col("line") + pl.col("breaks").cum_sum().over("row") - pl.col("breaks"))
            .filter(~pl.col("row").is_first_distinct())
            .with_columns(xml=xml.str.strip_chars_end(), values=xml.str.extract_all(_VALUE))
            .with_columns(
                values=values.list.eval(pl.element().str.slice(8).str.head(-9).str.strip_chars()).list.join(
                    "\r"
                )
            )
        )
        # A feature within another, or one that names another as its parent, does not stand on its own.
        stands_alone = (
            xml.str.find("</FEATURE>", literal=True) == xml.str.len_bytes() - len("</FEATURE>")
        ) & ~xml.str.contains(r"<FPARENT_ID>(?:[^-]|-[^1]|-1[^<])|<FEATURE[\s/]")
        is_plain = stands_alone & ~values.str.contains(r"[\x7f-\x9f\u200b\ufeff\n]|&#|^\r|\r\r|\r$")
        letter = (
            pl.when(pl.col("line") == pl.col("own_line"))
            .then(pl.lit(_FEATURE_IN_LINE))
            .otherwise(pl.lit(_FEATURE))
        )
        return features.with_columns(
            slot=pl.when(is_plain).then(letter + xml.str.replace_all(_VALUE, f"<FVALUE>{BLANK}</FVALUE>")),
            text=values.str.replace_many([*_ENTITIES, "\r"], [*_ENTITIES.values(), JOINER]),
        )

    @staticmethod
    def _details(sections: pl.LazyFrame) -> pl.LazyFrame:
        xml, text = pl.col("xml"), pl.col("text")
        details = sections.select("row", "line", "kind", xml=pl.col("before").str.extract_all(_DETAIL))
        details = details.explode("xml").drop_nulls("xml")
        details = details.with_columns(text=xml.str.replace_all("<[^<>]*>", "").str.strip_chars())
        slot = _ONE_DETAIL + xml.str.replace(">[^<]*<", f">{BLANK}<")
        # Only the first name or number of the maker is read.
        is_repeated = (
            xml.str.starts_with("<MANUFACTURER") & pl.struct("row", xml.str.head(15)).is_duplicated()
        )
        return details.with_columns(
            slot=pl.when(~_is_unusual(text) & ~is_repeated).then(slot), text=_decoded(text)
        )

    @staticmethod
    def _rest(sections: pl.LazyFrame) -> pl.LazyFrame:
        before = pl.col("before").str.replace_all(_DETAIL, _TAKEN_DETAIL)
        tags = pl.concat_str(before, pl.lit(f"<{BLANK}>"), "after", pl.lit("<")).str.replace_all(
            r">\s+<", "><"
        )
        slot = (
            tags.str.replace_all(">[^<]+<", ">x<").str.head(-1).str.replace(f"<{BLANK}>", BLANK, literal=True)
        )
        return sections.with_columns(slot=_REST + slot, text=pl.lit(""))
