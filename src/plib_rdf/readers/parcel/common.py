"""The columns that all kinds of sheet share: names, texts, dates and administration."""

import re
from collections import defaultdict

from plib_rdf.model.records import Localized, Record, Value
from plib_rdf.readers.building import dates, record
from plib_rdf.readers.parcel import cells
from plib_rdf.readers.parcel.entries import Entry
from plib_rdf.readers.parcel.references import Index, bsu
from plib_rdf.schema import SCHEMA

_LANGUAGE = re.compile(r"[A-Za-z]{2}(?:[-_][A-Za-z]{2})?")


def describe(entry: Entry, entity: str, **attributes: Value) -> None:
    """Hand the element of a row to the builder."""
    days = (entry.day(entry.text(field)) for field in ("original_date", "version_date", "revision_date"))
    entry.builder.element(
        entity,
        bsu(entry, entry.kind.letter, entry.irdi),
        entry.line,
        revision=entry.number(entry.text("revision")),
        time_stamps=dates(entry.line, *days),
        administration=_administration(entry),
        is_deprecated=cells.truth(entry.text("deprecated")),
        is_deprecated_interpretation=entry.localized("deprecation"),
        **attributes,
    )


def read_supplier(entry: Entry, _: Index) -> None:
    def part(entity: str, prefix: str = "") -> Record:
        return record(
            entity,
            entry.line,
            **{name: entry.text(prefix + name) for name in SCHEMA.entities[entity].attributes},
        )

    describe(entry, "supplier_element", org=part("organization", "organization_"), addr=part("address"))


def names(entry: Entry) -> Record | None:
    found = record(
        "item_names",
        entry.line,
        preferred_name=entry.localized("name"),
        synonymous_names=labels(entry, "synonyms"),
        short_name=entry.localized("short_name"),
    )
    return found if found.attributes else None


def texts(entry: Entry) -> dict[str, Value]:
    source = entry.localized("source")
    return {
        "definition": entry.localized("definition"),
        "note": entry.localized("note"),
        "remark": entry.localized("remark"),
        "source_doc_of_definition": source
        and record("identified_document", entry.line, document_identifier=source),
    }


def labels(entry: Entry, field: str) -> Localized | None:
    """The labels in a cell: `a, b` in the language of the column, or `{(a,en),(b,de)}`."""
    found: list[tuple[str, str]] = []
    for text, column in entry.take(field):
        tagged = cells.pairs(text) if text.startswith(("{(", "((", "{ (", "( (")) else None
        if tagged and all(_LANGUAGE.fullmatch(language) for _, language in tagged):
            found += tagged
        else:
            found += [(member, entry.language(column)) for member in cells.members(text)]
    return entry.builder.text(found, entry.line)


def marked_up(entry: Entry, field: str) -> Record | None:
    """A symbol or formula with its markup."""
    if not (text := entry.text(field)):
        return None
    markup = entry.text(f"{field}_markup")
    return record("mathematical_string", entry.line, text_representation=text, mathml_representation=markup)


def _administration(entry: Entry) -> Record | None:
    # The supplier column holds either the code of the supplier or, in the IEC CDD, a committee.
    committee = entry.text("supplier")
    found = record(
        "administrative_data",
        entry.line,
        status=entry.text("status"),
        source_language=entry.builder.language(entry.source_language, entry.line),
        translation=_translations(entry),
        proposal_date=entry.day(entry.text("proposal_date")),
        obsolete_date=entry.day(entry.text("obsolete_date")),
        published_in=entry.text("published_in"),
        published_by=entry.text("published_by"),
        responsible_committee="" if committee == entry.irdi.supplier else committee,
        change_request=entry.text("request"),
    )
    return found if found.attributes else None


def _translations(entry: Entry) -> list[Value]:
    by_language: defaultdict[str | None, dict[str, str]] = defaultdict(dict)
    for field in ("translator", "translation_revision", "translation_date"):
        for text, column in entry.take(field):
            by_language[entry.builder.language(column.language, entry.line)].setdefault(field, text)
    return [
        record(
            "translation_data",
            entry.line,
            language=language,
            translator_name=given.get("translator"),
            translation_revision=entry.number(given.get("translation_revision", ""), digits=2),
            date_of_current_translation_revision=entry.day(given.get("translation_date", "")),
        )
        for language, given in sorted(by_language.items(), key=lambda each: each[0] or "")
    ]
