"""The rows of value list sheets and term sheets, which complete each other."""

from collections.abc import Iterable

from plib_rdf.model.records import Value
from plib_rdf.model.type_language import Enumeration
from plib_rdf.readers.building import record
from plib_rdf.readers.parcel import cells
from plib_rdf.readers.parcel.columns import VALUE_LIST
from plib_rdf.readers.parcel.common import describe, names, texts
from plib_rdf.readers.parcel.entries import Entry
from plib_rdf.readers.parcel.references import Index, identifiers, single_type, spelt
from plib_rdf.schema import SCHEMA


class ValueLists:
    """Reads lists and terms together: a term does not say if its code is an integer, and may leave the
    code to its list.
    """

    def __init__(self, entries: Iterable[Entry], index: Index) -> None:
        self._index = index
        self._is_integer: dict[Entry, bool] = {}
        self._listed_codes: dict[Entry, str] = {}
        entries = list(entries)
        for entry in entries:
            single = single_type(entry)
            if isinstance(single, Enumeration) and single.value_list:
                self._note_use(
                    index.find(entry, "data_type", "E", single.value_list), single.value_type.entity
                )
        for entry in entries:
            if entry.kind is VALUE_LIST:
                self._note_terms(entry)

    def _note_use(self, used: Entry | None, entity: str) -> None:
        if used:
            is_integer = SCHEMA.entities[entity].is_a("int_type")
            self._is_integer[used] = self._is_integer.get(used, True) and is_integer

    def _note_terms(self, entry: Entry) -> None:
        terms, codes = self._terms(entry), cells.members(entry.peek("codes"))
        for position, term in enumerate(terms):
            if entry in self._is_integer:
                self._note_use(term, "int_type" if self._is_integer[entry] else "string_type")
            if term and len(codes) == len(terms):
                self._listed_codes.setdefault(term, codes[position])

    def _terms(self, entry: Entry) -> list[Entry | None]:
        return [self._index.find(entry, "terms", "V", text) for text in identifiers(entry, "terms")]

    def _value(self, entry: Entry, code: str) -> Value:
        return cells.typed(code, "int_type") if self._is_integer.get(entry) else code

    def _code(self, term: Entry) -> str:
        own, listed = term.text("symbol") or term.text("codes"), self._listed_codes.get(term, "")
        # A spreadsheet program turns the code 007 into 7, but leaves it alone within the braces of a list.
        return listed if not own or (own.isdigit() and listed.lstrip("0") == own.lstrip("0")) else own

    def _bare_value(self, entry: Entry, code: str, irdi: str) -> Value:
        """The value for a code that no term describes. The code serves as its name."""
        name = entry.builder.text([(code, entry.source_language)], entry.line)
        meaning = record("item_names", entry.line, preferred_name=name)
        value = self._value(entry, code)
        return record("dic_value", entry.line, value_code=value, meaning=meaning, value_meaning_id=irdi)

    def read_list(self, entry: Entry, index: Index) -> None:
        terms, codes = self._terms(entry), entry.members("codes")
        own: dict[str, Value] = {}
        if codes and not any(terms) and len(terms) in (0, len(codes)):
            ids = [spelt(index.irdi(entry, "terms", "V", text)) for text in identifiers(entry, "terms")]
            own["own_values"] = [
                self._bare_value(entry, code, irdi)
                for code, irdi in zip(codes, ids or [""] * len(codes), strict=True)
            ]
        else:
            own["terms"] = index.references(entry, "terms", "V")
            if codes and codes != [term and self._code(term) for term in terms]:
                entry.leave("codes", "the codes are not those of the loaded terms")
        scope = index.single(entry, "definition_class", "C")
        describe(entry, "value_list", names=names(entry), definition_class=scope, **texts(entry), **own)

    def read_term(self, entry: Entry, index: Index) -> None:
        code = self._code(entry)
        if not code:
            code = entry.peek("short_name") or entry.peek("name")
            if code:
                entry.notice("a term without a letter symbol has its short or preferred name as its code")
        if (entity := index.value_entity(entry)) and entry not in self._is_integer:
            self._note_use(entry, entity)
        describe(
            entry,
            "term",
            value_code=self._value(entry, code),
            meaning=names(entry),
            definition_class=index.single(entry, "definition_class", "C"),
            **texts(entry),
        )
