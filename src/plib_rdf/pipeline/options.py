"""What a user says about how to read the inputs."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal, TypeAlias

from plib_rdf.errors import PlibError
from plib_rdf.model.numbers import NumberStyle
from plib_rdf.model.products import Catalogue
from plib_rdf.readers.decoding import checked_encoding

DecimalMark: TypeAlias = Literal["comma", "point"]
_MARKS = {"comma": ",", "point": "."}


@dataclass(frozen=True)
class ReadOptions:
    decimal: DecimalMark | None = None
    # For the text files that are not UTF-8 and have no byte-order mark.
    encoding: str | None = None
    # A file or folder to pass over within an input folder.
    leave_out: Path | None = None
    # The real paths of files that are read elsewhere.
    already_read: frozenset[str] = frozenset()

    def __post_init__(self) -> None:
        if self.decimal not in (None, *_MARKS):
            raise PlibError(f'the decimal mark is "comma" or "point", not {self.decimal!r}')
        if self.encoding is not None:
            checked_encoding(self.encoding)

    @property
    def number_style(self) -> NumberStyle:
        return NumberStyle(_MARKS[self.decimal], is_stated=True) if self.decimal else NumberStyle()

    def applied_to(self, catalogue: Catalogue) -> Catalogue:
        """A format with typed values prescribes its own decimal mark."""
        if self.decimal is None or catalogue.notation.is_typed:
            return catalogue
        notation = replace(catalogue.notation, decimal_mark=_MARKS[self.decimal], is_mark_stated=True)
        return replace(catalogue, notation=notation)
