"""What a writer had to leave out, change or make up."""

from pyoxigraph import NamedNode

from plib_rdf.support.text import first_few


class Notes:
    def __init__(self) -> None:
        self._codes: dict[str, dict[str, None]] = {}
        # The concept of the input that an IRI or AAS id of the output stands for, where they differ.
        self.originals: dict[str, NamedNode] = {}
        # The owner of each part that the output has as an element of its own, by its IRI or AAS id there.
        self.parts: dict[str, NamedNode] = {}

    def add(self, text: str, code: str | None = None) -> None:
        codes = self._codes.setdefault(text, {})
        if code:
            codes[code] = None

    def lines(self) -> list[str]:
        return [
            f"{text} ({first_few([*codes], 3)})" if codes else text for text, codes in self._codes.items()
        ]
