"""Sorts the inputs into dictionaries, catalogues, and files that are neither."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from plib_rdf.errors import InputError, NoDictionaryError, PlibError
from plib_rdf.graph.rdf_syntax import rdf_format
from plib_rdf.model.products import Catalogue
from plib_rdf.model.records import ParsedFile
from plib_rdf.pipeline.rdf_input import RdfInput, parse_rdf
from plib_rdf.pipeline.rdflib_input import from_rdflib
from plib_rdf.readers.formats import Recognizer, UndecidedError
from plib_rdf.readers.inputs import InputFile, input_files
from plib_rdf.readers.products.headers import Knows
from plib_rdf.readers.products.tables import Candidate
from plib_rdf.support.text import first_few

if TYPE_CHECKING:
    import rdflib

Input: TypeAlias = "str | os.PathLike[str] | rdflib.Graph"


@dataclass
class _Place:
    """One path that the user named."""

    name: str
    is_usable: bool = False
    # The error of each file in which no dictionary was found, and whether the user named that very file.
    doubts: list[tuple[NoDictionaryError, bool]] = field(default_factory=list)


class SortedInputs:
    def __init__(self, inputs: Iterable[Input], leave_out: Path | None, notices: list[str]) -> None:
        self.dictionaries: list[ParsedFile | RdfInput] = []
        self._catalogues: list[Catalogue] = []
        self._places: list[_Place] = []
        self._notices, self._recognizer = notices, Recognizer(notices, rdf_format)
        self._seen: set[str] = set()
        for number, given in enumerate(inputs, 1):
            if isinstance(given, str | os.PathLike):
                self._gather(Path(given), leave_out)
            else:
                self.dictionaries.append(from_rdflib(given, f"graph {number}"))
        self.dictionaries += self._recognizer.table_files()
        if not self.dictionaries and not self._places:
            raise PlibError("no input was given")

    def _gather(self, path: Path, leave_out: Path | None) -> None:
        place = _Place(str(path))
        self._places.append(place)
        for file in input_files(path, leave_out):
            try:
                real_path = os.path.realpath(file.name)
                if real_path not in self._seen:
                    self._read(file)
                    self._seen.add(real_path)
                place.is_usable = True
            except NoDictionaryError as error:
                if isinstance(error, UndecidedError) and error.tables:
                    self._seen.add(real_path)
                elif file.named:
                    raise
                place.doubts.append((error, file.named))

    def _read(self, file: InputFile) -> None:
        found = self._recognizer.read(file)
        if isinstance(found, Catalogue):
            self._catalogues.append(found)
        elif isinstance(found, ParsedFile):
            self.dictionaries.append(found)
            if found.catalogue:
                self._catalogues.append(found.catalogue)
        elif found and (syntax := rdf_format(found)):
            self.dictionaries.append(parse_rdf(file.name, found, syntax))

    def catalogues(self, knows: Knows) -> list[Catalogue]:
        """Now that the dictionaries are loaded, settle which tables hold products."""
        self._take(self._recognizer.other_sheets, knows, is_beside_others=True)
        for place in self._places:
            passed_over = []
            for error, is_named in place.doubts:
                if isinstance(error, UndecidedError) and self._take(error.tables, knows):
                    place.is_usable = True
                elif is_named:
                    raise error
                else:
                    passed_over.append(error)
            if not place.is_usable:
                names = first_few([error.file for error in passed_over])
                raise InputError(
                    place.name, "no dictionary was found in it" + (f"; passed over {names}" if names else "")
                )
            self._notices += [f"passed over {error}" for error in passed_over]
        return self._catalogues

    def _take(self, tables: Iterable[Candidate], knows: Knows, is_beside_others: bool = False) -> bool:
        found = [(table, table.catalogue(knows)) for table in tables]
        catalogues = [catalogue for _, catalogue in found if catalogue]
        self._catalogues += catalogues
        if catalogues or is_beside_others:
            self._notices += [
                f"passed over {table.name}: this sheet holds no dictionary and no products"
                for table, catalogue in found
                if catalogue is None
            ]
        return bool(catalogues)
