"""What the readers of xlsx, xls and ods find out about a sheet beyond its values."""

import io
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from lxml import etree

from plib_rdf.readers.tables.cells import MergedRange
from plib_rdf.readers.xml import Element


class UnseenError(Exception):
    """The formats and merged cells of a workbook cannot be seen. The message says why."""


@dataclass
class SheetLook:
    """Cells are found by line and then by column, as in `Row`."""

    codes: defaultdict[int, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))
    # Texts that calamine does not give, such as those of errors.
    texts: defaultdict[int, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))
    # The cells of formulas that have no saved result.
    unsaved: list[MergedRange] = field(default_factory=list)
    merged: list[MergedRange] = field(default_factory=list)


def elements(part: bytes, *names: str) -> Iterator[Element]:
    """Each element with one of the local names, at its end. It is emptied when the next is asked for."""
    events = etree.iterparse(
        io.BytesIO(part),
        tag=[f"{{*}}{name}" for name in names],
        resolve_entities=False,
        load_dtd=False,
        no_network=True,
        remove_comments=True,
        remove_pis=True,
    )
    for number, (_, element) in enumerate(events):
        if number == 0 and element.getroottree().docinfo.doctype:
            raise UnseenError("its XML has a DOCTYPE, whose entities could hide content")
        yield element
        element.clear()
