"""The exact copy of each dictionary as it was read, which a store keeps beside its graph.

Joining and deriving start from these, since a join cannot be undone and servers respell literals.
A copy is gzipped JSON, one value in each line, and is stored in pieces as base64 literals.
"""

import base64
import gzip
import json
import zlib
from collections import Counter
from collections.abc import Container, Iterator
from dataclasses import asdict, fields, is_dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from plib_rdf.errors import StoreError
from plib_rdf.graph.contribution import Contribution
from plib_rdf.graph.terms import literal, term
from plib_rdf.model.accounts import Account, Remark
from plib_rdf.model.feature_systems import FeatureSystem
from plib_rdf.model.identifiers import Irdi
from plib_rdf.model.products import (
    Catalogue,
    Given,
    Levels,
    Link,
    Members,
    Notation,
    Product,
    Text,
    Transaction,
    first_column,
)
from plib_rdf.model.quantities import is_no_value
from plib_rdf.model.submodels import Element
from plib_rdf.model.summary import InputSummary
from plib_rdf.pipeline.assembly import MappedInputs
from plib_rdf.stores.backend import Backend
from plib_rdf.stores.drafts import Draft
from plib_rdf.stores.old_submodels import ReadProducts, with_described_units
from plib_rdf.stores.outlines import summary_from
from plib_rdf.stores.register import Register, graph_of

# Virtuoso refuses a literal of 80,000 characters.
_PIECE_BYTES = 24_000
_PIECES_AT_ONCE = 99
_TRIPLES_IN_LINE = 10_000
_UNKNOWN = "no property of that name was known when the file was loaded"
_RECORDS = {each.__name__: each for each in (Element, Given, Irdi, Levels, Link, Members, Product, Text)}
# These fields serve as keys of caches, so they must be tuples again.
_KEYS = frozenset(("supplemental_ids", "product_class_ids"))


class DamagedCopy(StoreError):
    pass


def _encoded(value: object) -> object:
    assert is_dataclass(value)
    return {"@": type(value).__name__} | {each.name: getattr(value, each.name) for each in fields(value)}


def _decoded(value: dict[str, Any]) -> object:
    if "@" not in value:
        return value
    for name in _KEYS.intersection(value):
        value[name] = tuple(value[name])
    return _RECORDS[value.pop("@")](**value)


def _write(path: Path, values: Iterator[object]) -> None:
    # Without a time stamp, the same content gives the same bytes.
    with path.open("ab") as file, gzip.GzipFile("", "wb", 3, file, mtime=0) as packed:
        packed.writelines(json.dumps(each, default=_encoded).encode() + b"\n" for each in values)


def write_dictionary(path: Path, contribution: Contribution, summary: InputSummary) -> None:
    def values() -> Iterator[object]:
        yield {"summary": asdict(summary), "notices": contribution.notices}
        for key, triples in (("asserted", contribution.asserted), ("source", contribution.source)):
            for start in range(0, len(triples), _TRIPLES_IN_LINE):
                yield {key: triples[start : start + _TRIPLES_IN_LINE]}

    _write(path, values())


def write_catalogue(path: Path, catalogue: Catalogue, unknown_columns: Container[str]) -> None:
    """Append a catalogue to a copy, without the values of its unknown columns.

    A column that is no property, such as a price, must not reach the store through the copy.
    """

    def values() -> Iterator[object]:
        account = Account(catalogue.file)
        yield {
            "catalogue": catalogue.file,
            "format": catalogue.format,
            "sheet": catalogue.sheet,
            "notation": asdict(catalogue.notation),
            "transaction": catalogue.transaction and asdict(catalogue.transaction),
            "systems": [asdict(system) for system in catalogue.systems],
            "parties": catalogue.parties,
        }
        for product in catalogue.read(account):
            kept = []
            for given in product.values:
                if given.property not in unknown_columns:
                    kept.append(given)
                elif not (isinstance(given.value, Text) and is_no_value(given.value.text)):
                    account.leave_out(str(given.property), _UNKNOWN, (given.line, first_column(given.value)))
            yield [replace(product, values=kept)]
        yield {
            "skipped": account.skipped,
            "unmapped": account.unmapped,
            "unchecked": account.unchecked,
            "remarks": [asdict(remark) for remark in account.remarks.values()],
        }

    _write(path, values())


def read_copy(path: Path) -> MappedInputs:
    mapped, position = MappedInputs(), 0
    with gzip.open(path) as lines:
        for line in lines:
            position += len(line)
            value = {} if line.startswith(b"[") else json.loads(line)
            if summary := value.get("summary"):
                mapped.summaries.append(summary_from(summary))
                mapped.contributions.append(
                    Contribution(summary["file"], summary["format"], notices=value["notices"])
                )
            elif "asserted" in value:
                mapped.contributions[-1].asserted += map(tuple, value["asserted"])
            elif "source" in value:
                mapped.contributions[-1].source += map(tuple, value["source"])
            elif "catalogue" in value:
                products: ReadProducts = partial(_products, path, position, value["notation"]["is_table"])
                if value["format"].startswith("AAS") and "systems" not in value:
                    products = with_described_units(products, mapped.contributions, value["catalogue"])
                mapped.catalogues.append(
                    Catalogue(
                        value["catalogue"],
                        value["format"],
                        Notation(**value["notation"]),
                        products,
                        sheet=value.get("sheet"),
                        transaction=_transaction(value),
                        systems=tuple(FeatureSystem(**system) for system in value.get("systems", ())),
                        parties={
                            issuer: [*map(tuple, ids)] for issuer, ids in value.get("parties", {}).items()
                        },
                    )
                )
    return mapped


def _transaction(head: dict[str, Any]) -> Transaction | None:
    if head.get("transaction"):
        return Transaction(**head["transaction"])
    # Release 0.1.0 took every BMEcat file for a whole catalogue.
    return Transaction(is_from_first_release=True) if head["format"] == "BMEcat" else None


def _products(path: Path, position: int, is_table: bool, account: Account) -> Iterator[Product]:
    with gzip.open(path) as lines:
        lines.seek(position)
        while (line := lines.readline()).startswith(b"["):
            yield json.loads(line, object_hook=_decoded)[0]
    end = json.loads(line)
    account.skipped += Counter(end["skipped"])
    if is_table and "remarks" not in end:
        # Release 0.1.0 kept only the number of values in each column that it left out.
        for name, count in end["unmapped"].items():
            account.leave_out(name, _UNKNOWN, (None, None), count)
        return
    account.unmapped += Counter(end["unmapped"])
    account.unchecked += end.get("unchecked", 0)
    for remark in end.get("remarks", ()):
        account.add_remark(Remark(**remark | {"places": [*map(tuple, remark["places"])]}))


def draft_copy(path: Path, name: str, draft: Draft) -> None:
    graph = graph_of(name, "copy").value
    with path.open("rb") as file:
        for number, piece in enumerate(iter(partial(file.read, _PIECE_BYTES), b"")):
            draft.add(
                [f"<{graph}/{number}> {term('packedCopy')} {literal(base64.b64encode(piece).decode())} ."]
            )


class Copies(dict[str, MappedInputs]):
    """The stored entries by name. Each is fetched into the folder when it is first asked for."""

    def __init__(self, backend: Backend, register: Register, folder: Path) -> None:
        self._backend, self._register, self.folder = backend, register, folder

    def __missing__(self, name: str) -> MappedInputs:
        pieces = self._register.contents[graph_of(name, "copy")].triples
        return self.setdefault(
            name, _fetch_copy(self._backend, name, pieces, self.folder / f"{len(self)}.gz")
        )

    def joined(self) -> MappedInputs:
        return sum((self[name] for name in sorted(self._register.origins)), MappedInputs())


def _fetch_copy(backend: Backend, name: str, pieces: int, path: Path) -> MappedInputs:
    graph = graph_of(name, "copy")
    try:
        with path.open("wb") as file:
            for start in range(0, pieces, _PIECES_AT_ONCE):
                nodes = [
                    f"<{graph.value}/{number}>"
                    for number in range(start, min(start + _PIECES_AT_ONCE, pieces))
                ]
                query = (
                    f"SELECT ?node ?piece "
                    f"{{ VALUES ?node {{ {' '.join(nodes)} }} ?node plib:packedCopy ?piece }}"
                )
                found = {str(node): piece.value for node, piece in backend.select(query, graph)}
                file.writelines(base64.b64decode(found[node]) for node in nodes)
        return read_copy(path)
    except (KeyError, ValueError, EOFError, gzip.BadGzipFile, zlib.error):
        raise DamagedCopy(
            f"{backend.name}: the copy of {name} is damaged; load it again, or drop it"
        ) from None
