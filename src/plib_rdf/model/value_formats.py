"""Value formats such as `NR2 S..3.3`, after IEC 61360-2 Annex D and IEC 61360-1 Annex G."""

import re
import unicodedata
from dataclasses import dataclass

from plib_rdf.model.value_characters import is_allowed

# These pieces end up in an sh:pattern, so they keep to the syntax that XPath and Python share.
_LENGTH = "[1-9][0-9]*"
_LENGTH_OR_ZERO = f"(0|{_LENGTH})"
_FIXED_OR_VARIABLE = r"( |\.\.)"
_NUMBER_MARKS = f"( ?S)?{_FIXED_OR_VARIABLE}"
_MANTISSA_LENGTHS = rf"{_LENGTH_OR_ZERO}\.{_LENGTH_OR_ZERO}"
_TEXT_LENGTH = rf"({_LENGTH}|\(nx{_LENGTH}\))"


@dataclass(frozen=True)
class _Syntax:
    """What follows the name of a kind, as patterns and in words."""

    marks: str
    lengths: str
    wanted: str
    example: str


_SYNTAX = {
    "NR1": _Syntax(_NUMBER_MARKS, _LENGTH, "a number of digits from 1 up", "NR1 S..4"),
    "NR2": _Syntax(
        _NUMBER_MARKS, _MANTISSA_LENGTHS, "the numbers of digits before and after a point", "NR2 S..3.3"
    ),
    "NR3": _Syntax(
        _NUMBER_MARKS,
        f"{_MANTISSA_LENGTHS}ES?{_LENGTH}",
        "the numbers of digits before and after a point, then E or ES and that of the exponent",
        "NR3 S..3.3ES2",
    ),
    "NR4": _Syntax(
        _NUMBER_MARKS,
        f"{_LENGTH}N{_LENGTH}D{_LENGTH}",
        "the numbers of digits of the whole part, the numerator after N and the denominator after D",
        "NR4 S..3N2D2",
    ),
    **{
        kind: _Syntax(
            _FIXED_OR_VARIABLE, _TEXT_LENGTH, "a length from 1 up, or a multiple like (nx5)", f"{kind}..17"
        )
        for kind in "AMNXB"
    },
    "HTML5": _Syntax("", "", "its name, without a length", "HTML5"),
}

FORMAT_PATTERN = f"^({'|'.join(kind + each.marks + each.lengths for kind, each in _SYNTAX.items())})$"

# int() refuses thousands of digits. No value comes near a length that this cuts short.
_MOST_DIGITS_OF_A_LENGTH = 80

_MANTISSA = r"(?P<whole>[0-9]*)\.(?P<decimals>[0-9]*)"
_FRACTION = r"(?P<numerator>[0-9]+)/(?P<denominator>[0-9]+)"
# For each kind: an unsigned value with its runs of digits in the order of the lengths, and its description.
_NUMBERS = {
    "NR1": (re.compile(r"(?P<digits>[0-9]+)"), "an integer like 12"),
    "NR2": (re.compile(_MANTISSA), "a number with a decimal point like 1.5"),
    "NR3": (
        re.compile(rf"{_MANTISSA}E[+-]?(?P<exponent>[0-9]+)"),
        "a number with a decimal point and an exponent like 1.5E3",
    ),
    "NR4": (
        re.compile(rf"(?:(?P<whole>[0-9]+)(?: (?=.)|\Z))?(?:{_FRACTION})?"),
        "an integer or a fraction like 3/4 or 1 3/4",
    ),
}
_PLACES = {
    "digits": "",
    "whole": " in the whole part",
    "decimals": " after the point",
    "exponent": " in the exponent",
    "numerator": " in the numerator",
    "denominator": " in the denominator",
}
_FRACTION_CHARACTER = re.compile(r"[\u00bc-\u00be\u2150-\u215e\u2189]\Z")


@dataclass(frozen=True)
class ValueFormat:
    """A format taken apart.

    `lengths` are in the order written. With `multiple`, a value's length is a multiple of the only one.
    """

    text: str
    kind: str
    lengths: tuple[int, ...] = ()
    variable: bool = False
    signed: bool = False
    signed_exponent: bool = False
    multiple: bool = False

    @classmethod
    def parse(cls, text: str) -> "ValueFormat":
        """Take a format apart. Raises ValueError for a text that is no format."""
        kind = max((name for name in _SYNTAX if text.startswith(name)), key=len, default=None)
        if kind is None or (kind == "N" and text.startswith("NR")):
            raise _refusal(text, f"it must start with one of {', '.join(_SYNTAX)}", "NR2 S..3.3")
        syntax, rest = _SYNTAX[kind], text.removeprefix(kind)
        if not (marks := re.match(syntax.marks, rest)):
            problem = "a blank (fixed length) or two dots (variable length) must come before the length"
            raise _refusal(text, problem, syntax.example)
        lengths = rest[marks.end() :]
        if not re.fullmatch(syntax.lengths, lengths):
            raise _refusal(text, _problem_with_lengths(text, lengths, syntax), syntax.example)
        return cls(
            text,
            kind,
            tuple(int(digits[:_MOST_DIGITS_OF_A_LENGTH]) for digits in re.findall("[0-9]+", lengths)),
            variable=".." in marks[0],
            signed="S" in marks[0],
            signed_exponent="ES" in lengths,
            multiple="nx" in lengths,
        )

    def accepts(self, value: str) -> bool:
        return self.fault(value) is None

    def fault(self, value: str, *, translated: bool = False) -> str | None:
        """Why a written value does not fit, as a clause to put after it, or None if it fits.

        `translated` lets a text use the letters and digits of any language.
        """
        if self.kind == "HTML5":
            return None
        if not value:
            return "is empty"
        return self._number_fault(value) if self.kind in _NUMBERS else self._text_fault(value, translated)

    def _text_fault(self, value: str, translated: bool) -> str | None:
        for character in value:
            if not is_allowed(character, self.kind, translated=translated):
                return f"has {character!r} (U+{ord(character):04X}), which {self.kind} formats do not allow"
        (length,) = self.lengths
        if not self.multiple:
            return self._length_fault(len(value), length, "character")
        if self.variable or len(value) % length == 0:
            return None
        return f"has {_counted(len(value), 'character')}, but a multiple of {length} is needed"

    def _number_fault(self, value: str) -> str | None:
        sign = value[0] if value[0] in "+-" else ""
        unsigned = value.removeprefix(sign)
        if self.kind == "NR4":
            unsigned = _with_plain_fraction(unsigned)
        pattern, description = _NUMBERS[self.kind]
        match = pattern.fullmatch(unsigned)
        runs = match.groupdict() if match else {}
        significant = "".join(runs.get(name) or "" for name in ("digits", "whole", "decimals", "numerator"))
        if not significant:
            return f"is not {description}"
        if fault := _sign_fault(sign, significant, self.signed):
            return fault
        if "exponent" in runs:
            exponent_sign = unsigned.partition("E")[2].removesuffix(runs["exponent"])
            if fault := _sign_fault(exponent_sign, runs["exponent"], self.signed_exponent, "exponent"):
                return fault
        if runs.get("denominator") and _is_zero(runs["denominator"]):
            return "has a denominator of zero"
        for (name, digits), length in zip(runs.items(), self.lengths, strict=True):
            # Only NR4 can leave a part out, and it may do so at a fixed length too.
            if digits is not None and (fault := self._length_fault(len(digits), length, "digit", name)):
                return fault
        return None

    def _length_fault(self, count: int, length: int, unit: str, run: str = "digits") -> str | None:
        if count == length or (self.variable and count < length):
            return None
        verb = "is" if length == 1 else "are"
        limit = f"at most {length} {verb} allowed" if self.variable else f"exactly {length} {verb} needed"
        return f"has {_counted(count, unit)}{_PLACES[run]}, but {limit if length else 'none is allowed'}"


def _refusal(text: str, problem: str, example: str) -> ValueError:
    return ValueError(f"{text!r} is not a value format: {problem}; a good one is {example!r}")


def _problem_with_lengths(text: str, lengths: str, syntax: _Syntax) -> str:
    if text != text.rstrip() and lengths:
        return "it must not end in white space"
    if re.search("(?<![0-9])0[0-9]", lengths):
        return "a length must not start with 0"
    return f"it must end in {syntax.wanted}"


def _sign_fault(sign: str, digits: str, signed: bool, part: str | None = None) -> str | None:
    place = _PLACES[part] if part else ""
    if sign and not signed:
        return f"has a sign{place}, but none is allowed"
    if sign == "-" and _is_zero(digits):
        return f"has a minus sign before zero{place}"
    return None


def _with_plain_fraction(unsigned: str) -> str:
    """`1 ½` and `1½` become `1 1/2`."""
    if not _FRACTION_CHARACTER.search(unsigned):
        return unsigned
    whole = unsigned[:-1]
    fraction = unicodedata.normalize("NFKD", unsigned[-1]).replace("\N{FRACTION SLASH}", "/")
    return f"{whole.removesuffix(' ')} {fraction}" if whole else fraction


def _is_zero(digits: str) -> bool:
    return not digits.strip("0")


def _counted(count: int, unit: str) -> str:
    return f"{count} {unit}" if count == 1 else f"{count} {unit}s"
