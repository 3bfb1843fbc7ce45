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
from plib_rdf.model.vocabulary import Vocabulary
from plib_rdf.pipeline.options import ReadOptions
from plib_rdf.pipeline.rdf_input import RdfInput, parse_rdf
from plib_rdf.pipeline.rdflib_input import from_rdflib
from plib_rdf.readers.formats import Recognizer, UndecidedError
from plib_rdf.readers.inputs import InputFile, input_files
from plib_rdf.readers.products.tables import Candidate
from plib_rdf.readers.tables import Row
from plib_rdf.readers.tables.frames import frame_rows, is_frame
from plib_rdf.support.text import first_few

if TYPE_CHECKING:
    import pandas
    import polars
    import rdflib

Input: TypeAlias = "str | os.PathLike[str] | rdflib.Graph | pandas.DataFrame | polars.DataFrame"


@dataclass
class _Place:
    """One path that the user named."""

    name: str
    is_usable: bool = False
    has_dictionary: bool = False
    # The error of each file in which no dictionary was found, and whether the user named that very file.
    doubts: list[tuple[NoDictionaryError, bool]] = field(default_factory=list)


class SortedInputs:
    def __init__(self, inputs: Iterable[Input], options: ReadOptions, notices: list[str]) -> None:
        self.dictionaries: list[ParsedFile | RdfInput] = []
        self._catalogues: list[Catalogue] = []
        self._places: list[_Place] = []
        self._notices, self._recognizer = notices, Recognizer(notices, rdf_format)
        self._options, self._seen = options, set(options.already_read)
        # The real paths of the files that hold a dictionary.
        self.dictionary_paths: set[str] = set()
        for number, given in enumerate(inputs, 1):
            if isinstance(given, str | os.PathLike):
                self._gather(Path(given))
            elif is_frame(given):
                self._add_frame(frame_rows(given), f"DataFrame {number}")
            elif hasattr(given, "triples"):
                self.dictionaries.append(from_rdflib(given, f"graph {number}"))
            else:
                raise PlibError(
                    f"input {number} is of the type {type(given).__name__}; give a path, a DataFrame "
                    "or an rdflib graph"
                )
        self.dictionaries += self._recognizer.table_files()
        if not self.dictionaries and not self._places:
            raise PlibError("no input was given")

    def _add_frame(self, rows: list[Row], name: str) -> None:
        cause = "it is no product table: it needs a column `class`, or columns named after loaded properties"
        doubt = UndecidedError.of(name, cause, 1, [Candidate(name, None, lambda _: iter(rows))])
        self._places.append(_Place(name, doubts=[(doubt, True)]))

    def _gather(self, path: Path) -> None:
        place = _Place(str(path))
        self._places.append(place)
        for file in input_files(path, self._options.leave_out, self._options.encoding):
            try:
                real_path = os.path.realpath(file.name)
                if real_path not in self._seen:
                    self._read(file)
                    self._seen.add(real_path)
                place.is_usable = True
                place.has_dictionary |= real_path in self.dictionary_paths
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
            return
        self.dictionary_paths.add(os.path.realpath(file.name))
        if isinstance(found, ParsedFile):
            self.dictionaries.append(found)
            if found.catalogue:
                self._catalogues.append(found.catalogue)
        elif found and (syntax := rdf_format(found)):
            self.dictionaries.append(parse_rdf(file.name, found, syntax))

    def catalogues(self, vocabulary: Vocabulary) -> list[Catalogue]:
        """Now that the dictionaries are loaded, settle which tables hold products."""
        self._take(self._recognizer.other_sheets, vocabulary, is_beside_others=True)
        for place in self._places:
            passed_over = []
            for error, is_named in place.doubts:
                if isinstance(error, UndecidedError) and self._take(error.tables, vocabulary):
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
        return [self._options.applied_to(catalogue) for catalogue in self._catalogues]

    def without_dictionary(self) -> list[str]:
        """The paths that the user named in which no dictionary was found."""
        return [place.name for place in self._places if not place.has_dictionary]

    def _take(
        self, tables: Iterable[Candidate], vocabulary: Vocabulary, is_beside_others: bool = False
    ) -> bool:
        found = [(table, table.catalogue(vocabulary)) for table in tables]
        catalogues = [catalogue for _, catalogue in found if catalogue]
        self._catalogues += catalogues
        if not catalogues and not is_beside_others:
            return False
        for table in (table for table, catalogue in found if catalogue is None):
            if not is_beside_others and (unread := table.unread_catalogue(vocabulary)):
                self._catalogues.append(unread)
            else:
                self._notices.append(
                    f"passed over {table.name}: this sheet holds no dictionary and no products"
                )
        return bool(catalogues)
