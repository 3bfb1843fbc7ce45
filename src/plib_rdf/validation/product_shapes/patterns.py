"""Patterns of XML Schema (Part 2, Appendix F) in the syntax that XPath, Java and Python share.

The three disagree on what `\\w`, `\\s`, `\\d` and `.` hold, so every class is spelt out as its characters.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import TypeAlias

from plib_rdf.graph.terms import literal

# Runs of code points in rising order, each from its first to just past its last.
Runs: TypeAlias = tuple[tuple[int, int], ...]

_END = 0x110000
_SURROGATES: Runs = ((0xD800, 0xE000),)
_LINE_ENDS: Runs = ((0x0A, 0x0B), (0x0D, 0x0E))
_CONTROLS = {"n": "\n", "r": "\r", "t": "\t"}
_SPELT_CONTROLS = {character: f"\\{letter}" for letter, character in _CONTROLS.items()}
_NAME_START = (
    ":A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c-\u200d\u2070-\u218f"
    "\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\U00010000-\U000effff"
)
_CLASS_OF_ESCAPE = {
    "s": r"[ \t\n\r]",
    "d": r"\p{Nd}",
    "w": r"[^\p{P}\p{Z}\p{C}]",
    "i": f"[{_NAME_START}-[\\d]]",
    "c": f"[{_NAME_START}\\-.0-9\xb7\u0300-\u036f\u203f-\u2040]",
}
_QUANTIFIER = re.compile(r"[?*+]|\{([0-9]+)(?:,[0-9]*)?\}")
_CATEGORY = re.compile(r"\{([^}]*)\}")


@dataclass(frozen=True)
class Pattern:
    """A portable expression, and what is known of the texts that it matches."""

    expression: str
    may_be_empty: bool = False
    may_end_a_line: bool = False

    def matches(self, text: str) -> bool:
        return re.fullmatch(self.expression, text) is not None

    def shacl(self) -> str:
        """The SHACL that demands a match of the whole text."""
        demand = f"sh:pattern {literal(f'^({self.expression})$')}"
        if self.may_end_a_line:
            return demand
        # In Python and Java, `$` also matches before a last line end.
        return demand + r' ; sh:not [ sh:pattern "[\\n\\r]$" ]'


def translate(pattern: str) -> Pattern:
    """Translate a pattern of XML Schema. Raises ValueError for one that cannot be taken apart."""
    parser = _Parser(pattern)
    translated = parser.branches()
    if not parser.is_done():
        raise ValueError(f"{pattern!r} closes a group that it did not open")
    return translated


def one_of_texts(texts: Iterable[str]) -> Pattern:
    """The pattern that matches just these texts."""
    return translate("|".join(map(escaped, texts)))


def escaped(text: str) -> str:
    return re.sub(r"[\\.()\[\]{}+*?|^$]", r"\\\g<0>", text)


class _Parser:
    def __init__(self, text: str) -> None:
        self._text, self._position = text, 0

    def is_done(self) -> bool:
        return self._position == len(self._text)

    def _sees(self, *marks: str) -> bool:
        return self._text.startswith(marks, self._position)

    def _skips(self, mark: str) -> bool:
        if not self._sees(mark):
            return False
        self._position += len(mark)
        return True

    def _take(self) -> str:
        if self.is_done():
            raise ValueError(f"{self._text!r} ends too early")
        self._position += 1
        return self._text[self._position - 1]

    def _take_match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self._text, self._position):
            self._position = match.end()
        return match

    def branches(self) -> Pattern:
        branches = [self._branch()]
        while self._skips("|"):
            branches.append(self._branch())
        return Pattern(
            "|".join(branch.expression for branch in branches),
            any(branch.may_be_empty for branch in branches),
            any(branch.may_end_a_line for branch in branches),
        )

    def _branch(self) -> Pattern:
        branch = Pattern("", may_be_empty=True)
        while not self.is_done() and not self._sees("|", ")"):
            atom = self._atom()
            expression, may_be_empty = atom.expression, atom.may_be_empty
            if quantifier := self._take_match(_QUANTIFIER):
                expression += quantifier[0]
                may_be_empty |= quantifier[0] in "?*" or not (quantifier[1] or "1").strip("0")
            branch = Pattern(
                branch.expression + expression,
                branch.may_be_empty and may_be_empty,
                atom.may_end_a_line or (may_be_empty and branch.may_end_a_line),
            )
        return branch

    def _atom(self) -> Pattern:
        if self._skips("("):
            group = self.branches()
            self._take()
            return Pattern(f"({group.expression})", group.may_be_empty, group.may_end_a_line)
        runs = self.characters()
        return Pattern(_spelt(runs), may_end_a_line=_without(_LINE_ENDS, runs) != _LINE_ENDS)

    def characters(self) -> Runs:
        if self._skips("."):
            return _complement(_LINE_ENDS)
        return self._class() if self._skips("[") else self._character_or_escape()

    def _class(self) -> Runs:
        is_negated = self._skips("^")
        listed: list[tuple[int, int]] = []
        while not self._sees("]", "-["):
            runs = self._character_or_escape()
            if _is_single(runs) and not self._sees("-]", "-[", "--[") and self._skips("-"):
                runs = ((runs[0][0], self._character_or_escape()[-1][1]),)
            listed += runs
        runs = _complement(_merged(listed)) if is_negated else _merged(listed)
        if self._skips("-["):
            runs = _without(runs, self._class())
        self._take()
        return runs

    def _character_or_escape(self) -> Runs:
        character = self._take()
        if character == "\\":
            letter = self._take()
            if letter in "sSdDwWiIcC":
                runs = _of_escape(letter.lower())
                return _complement(runs) if letter.isupper() else runs
            if letter in "pP" and (name := self._take_match(_CATEGORY)):
                return _complement(_of_category(name[1])) if letter == "P" else _of_category(name[1])
            character = _CONTROLS.get(letter, letter)
        return ((ord(character), ord(character) + 1),)


@cache
def _of_escape(letter: str) -> Runs:
    return _Parser(_CLASS_OF_ESCAPE[letter]).characters()


@cache
def _of_category(name: str) -> Runs:
    from elementpath.regex import RegexError, unicode_subset  # slow to import, and seldom needed

    try:
        parts = unicode_subset(name).codepoints
    except RegexError as error:
        raise ValueError(str(error)) from error
    return _merged((part, part + 1) if isinstance(part, int) else (part[0], part[1]) for part in parts)


def _is_single(runs: Runs) -> bool:
    return len(runs) == 1 and runs[0][1] - runs[0][0] == 1


def _merged(runs: Iterable[tuple[int, int]]) -> Runs:
    merged: list[tuple[int, int]] = []
    for start, stop in sorted(runs):
        if merged and start <= merged[-1][1]:
            merged[-1] = (merged[-1][0], max(stop, merged[-1][1]))
        elif start < stop:
            merged.append((start, stop))
    return tuple(merged)


def _complement(runs: Runs) -> Runs:
    starts, stops = [0, *(stop for _, stop in runs)], [*(start for start, _ in runs), _END]
    return tuple((start, stop) for start, stop in zip(starts, stops, strict=True) if start < stop)


def _without(runs: Runs, removed: Runs) -> Runs:
    return _complement(_merged([*_complement(runs), *removed]))


def _spelt(runs: Runs) -> str:
    # No text holds a surrogate, and no file could.
    held, others = _without(runs, _SURROGATES), _without(_complement(runs), _SURROGATES)
    if not held or not others:
        return r"[\s\S]" if held else r"[^\s\S]"
    if _is_single(held):
        character = chr(held[0][0])
        return _SPELT_CONTROLS.get(character) or escaped(character)
    # Naming the side without U+0000 keeps control characters out of the shapes.
    return f"[^{_listed(others)}]" if held[0][0] == 0 else f"[{_listed(held)}]"


def _listed(runs: Runs) -> str:
    def spelt(code: int) -> str:
        return _SPELT_CONTROLS.get(chr(code)) or re.sub(r"[\\\[\]^-]", r"\\\g<0>", chr(code))

    return "".join(
        spelt(start) if stop - start == 1 else f"{spelt(start)}-{spelt(stop - 1)}" for start, stop in runs
    )
