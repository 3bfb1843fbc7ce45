"""Puts the digits of a number into the placeholders of a format."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import lru_cache

from plib_rdf.readers.tables.format_codes import Kind, Section, Token

# Enough for the largest number with the longest format.
_EXACT = Context(prec=2000, rounding=ROUND_HALF_UP)
_NUMBER_PARTS = (Kind.DIGIT, Kind.POINT, Kind.GENERAL, Kind.STROKE)


@dataclass(frozen=True, eq=False)
class Layout:
    """A section as the placeholders of the number, and the texts before and after them."""

    before: tuple[Token, ...]
    number: tuple[Token, ...]
    after: tuple[Token, ...]
    is_grouped: bool
    # How often the number is divided by 1,000, and how often it is multiplied by 100.
    thousands: int
    percents: int

    def scaled(self, number: Decimal) -> Decimal:
        return number.scaleb(2 * self.percents - 3 * self.thousands, _EXACT)


@lru_cache(maxsize=1024)
def layout_of(section: Section) -> Layout:
    tokens: list[Token] = []
    commas = thousands = 0
    is_grouped = False
    # Commas after a placeholder group the digits if another follows, and otherwise scale the number.
    for token in section.tokens:
        if token.kind is Kind.COMMA and tokens and tokens[-1].kind in _NUMBER_PARTS:
            commas += 1
            continue
        if token.kind is Kind.DIGIT:
            is_grouped = is_grouped or commas > 0
        else:
            thousands += commas
        commas = 0
        tokens.append(token)
    places = [index for index, token in enumerate(tokens) if token.kind in _NUMBER_PARTS]
    start = end = len(tokens)
    if section.has(Kind.DIGIT, Kind.GENERAL):
        start = places[0]
        # A point after text, as in `0 "in".`, belongs to the text.
        while tokens[places[-1]].kind is Kind.POINT and places[-1] - 1 != places[-2]:
            places.pop()
        end = places[-1] + 1
    percents = sum(token.kind is Kind.PERCENT for token in tokens)
    parts = tuple(tokens[:start]), tuple(tokens[start:end]), tuple(tokens[end:])
    return Layout(*parts, is_grouped, thousands + commas, percents)


def plain(number: Decimal) -> str:
    """The number with all its digits, and no exponent or needless zeros."""
    return f"{number.normalize(_EXACT):f}"


def text_of(tokens: Sequence[Token]) -> str:
    return "".join(token.text for token in tokens)


def displayed(layout: Layout, size: Decimal) -> str:
    """What the placeholders show of a number that is scaled already, and has no sign."""
    tokens = layout.number
    kinds = [token.kind for token in tokens]
    if Kind.GENERAL in kinds:
        return plain(size)
    if Kind.STROKE in kinds:
        return _fraction(tokens, kinds.index(Kind.STROKE), size, layout.is_grouped)
    if Kind.EXPONENT in kinds:
        return _scientific(tokens, kinds.index(Kind.EXPONENT), size)
    return _decimal(tokens, size, layout.is_grouped)


def _at_point(tokens: Sequence[Token]) -> tuple[Sequence[Token], Sequence[Token]]:
    point = next((index for index, token in enumerate(tokens) if token.kind is Kind.POINT), len(tokens))
    return tokens[:point], tokens[point + 1 :]


def _places(tokens: Sequence[Token]) -> int:
    return sum(token.kind is Kind.DIGIT for token in tokens)


def _rounded(size: Decimal, places: int) -> Decimal:
    return size.quantize(Decimal(1).scaleb(-places), context=_EXACT)


def _decimal(tokens: Sequence[Token], size: Decimal, is_grouped: bool) -> str:
    whole_tokens, decimal_tokens = _at_point(tokens)
    whole, _, decimals = f"{_rounded(size, _places(decimal_tokens)):f}".partition(".")
    shown = _whole(whole_tokens, whole.lstrip("0"), is_grouped)
    digits = iter(decimals.rstrip("0"))
    tail = "".join(
        next(digits, _filler(token)) if token.kind is Kind.DIGIT else token.text for token in decimal_tokens
    )
    # Excel leaves a point with nothing after it, where LibreOffice does not.
    return f"{shown}.{tail}" if tail else shown


def _filler(placeholder: Token) -> str:
    return "0" if placeholder.text == "0" else ""


def _whole(tokens: Sequence[Token], digits: str, is_grouped: bool = False) -> str:
    """Fill placeholders from the right. The first takes all the digits that are left."""
    first = next((index for index, token in enumerate(tokens) if token.kind is Kind.DIGIT), None)
    if first is None:
        return digits + text_of(tokens)
    pieces: list[str] = []
    count = 0
    for index in reversed(range(len(tokens))):
        token = tokens[index]
        if token.kind is not Kind.DIGIT:
            pieces.append(token.text)
            continue
        taken, digits = (digits, "") if index == first else (digits[-1:], digits[:-1])
        for digit in reversed(taken or _filler(token)):
            pieces.append(f"{digit}," if is_grouped and count and count % 3 == 0 else digit)
            count += 1
    return "".join(reversed(pieces))


def _scientific(tokens: Sequence[Token], mark: int, size: Decimal) -> str:
    whole_tokens, decimal_tokens = _at_point(tokens[:mark])
    width = _places(whole_tokens)

    def exponent_of(number: Decimal) -> int:
        if not number:
            return 0
        # With several places before the point the exponent is a multiple of them, as in `##0.0E+0`.
        return number.adjusted() // width * width if width else number.adjusted() + 1

    exponent = exponent_of(size)
    # Rounding may carry into another place, as from 9.99 to 10.0.
    exponent = exponent_of(_rounded(size.scaleb(-exponent), _places(decimal_tokens)).scaleb(exponent))
    letter, plus = tokens[mark].text[0], tokens[mark].text[1]
    sign = "-" if exponent < 0 else plus.strip("-")
    mantissa = _decimal(tokens[:mark], size.scaleb(-exponent), is_grouped=False)
    return f"{mantissa}{letter}{sign}{_whole(tokens[mark + 1 :], str(abs(exponent)))}"


def _fraction(tokens: Sequence[Token], stroke: int, size: Decimal, is_grouped: bool) -> str:
    start = stroke
    while start and tokens[start - 1].kind is Kind.DIGIT:
        start -= 1
    if fixed := tokens[stroke].text[1:]:
        denominator = int(fixed)
        numerator = int(_rounded(size * denominator, 0))
    else:
        largest = 10 ** max(_places(tokens[stroke:]), 1) - 1
        numerator, denominator = Fraction(size).limit_denominator(largest).as_integer_ratio()
    if not _places(tokens[:start]):
        return f"{numerator}/{denominator}"
    whole, numerator = divmod(numerator, denominator)
    if not numerator:
        return f"{whole:,}" if is_grouped else str(whole)
    return f"{_whole(tokens[:start], str(whole).lstrip('0'), is_grouped)}{numerator}/{denominator}".lstrip()
