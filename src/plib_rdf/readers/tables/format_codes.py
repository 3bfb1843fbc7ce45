"""The syntax of Excel's number format codes (ECMA-376 part 1, 18.8.30 and 18.8.31)."""

import operator
import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

GENERAL = "General"
SOME_DATE = "yyyy-mm-dd"

# The currency of formats 5 to 8, 42 and 44 is that of the computer which shows them, so it is left out.
BUILT_IN_CODES = {
    **dict.fromkeys((1, 59), "0"),
    **dict.fromkeys((2, 60), "0.00"),
    **dict.fromkeys((3, 61), "#,##0"),
    **dict.fromkeys((4, 62), "#,##0.00"),
    **dict.fromkeys((5, 6, 37, 38), "#,##0_);(#,##0)"),
    **dict.fromkeys((7, 8, 39, 40), "#,##0.00_);(#,##0.00)"),
    **dict.fromkeys((9, 67), "0%"),
    **dict.fromkeys((10, 68), "0.00%"),
    11: "0.00E+00",
    **dict.fromkeys((12, 69), "# ?/?"),
    **dict.fromkeys((13, 70), "# ??/??"),
    **dict.fromkeys((41, 42), r'_(* #,##0_);_(* \(#,##0\);_(* "-"_);_(@_)'),
    **dict.fromkeys((43, 44), r'_(* #,##0.00_);_(* \(#,##0.00\);_(* "-"??_);_(@_)'),
    48: "##0.0E+0",
    **dict.fromkeys((*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59), *range(71, 82)), SOME_DATE),
}


class Kind(Enum):
    TEXT = auto()
    CURRENCY = auto()
    DIGIT = auto()
    POINT = auto()
    COMMA = auto()
    PERCENT = auto()
    EXPONENT = auto()
    # The stroke of a fraction, with the denominator if that is fixed.
    STROKE = auto()
    GENERAL = auto()
    DATE = auto()
    # Where a cell that holds text shows it.
    CELL_TEXT = auto()


class Token(NamedTuple):
    kind: Kind
    text: str


@dataclass(frozen=True)
class Condition:
    sign: str
    limit: Decimal

    def holds(self, number: Decimal) -> bool:
        return _COMPARISONS[self.sign](number, self.limit)

    @property
    def is_for_negatives(self) -> bool:
        return self.limit <= 0 if self.sign == "<" else self.sign in ("<=", "=") and self.limit < 0


@dataclass(frozen=True, eq=False)
class Section:
    """The part of a code between semicolons, without its colours, fills and padding."""

    tokens: tuple[Token, ...]
    condition: Condition | None = None

    def has(self, *kinds: Kind) -> bool:
        return any(token.kind in kinds for token in self.tokens)


GENERAL_SECTION = Section((Token(Kind.GENERAL, GENERAL),))

_COMPARISONS: dict[str, Callable[[Decimal, Decimal], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_TOKEN = re.compile(
    r"""
      "(?P<quoted>[^"]*)"? | \\(?P<escaped>.) | (?P<end>;)
    | \[\s*(?P<sign><=|>=|<>|[<>=])\s*(?P<limit>[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:E[-+]?[0-9]{1,3})?)\s*\]
    | \[\$(?P<CURRENCY>[^\]-]+)[^\]]*\]
    | (?P<DATE>\[(?:h+|m+|s+)\]|[ymdhs])
    | (?P<unshown>[_*].|\[[^\]]*\])
    | (?P<GENERAL>General) | (?P<DIGIT>[0\#?]) | (?P<POINT>\.) | (?P<COMMA>,) | (?P<PERCENT>%)
    | (?P<EXPONENT>(?<=[0\#?.])E[-+](?=[0\#?]))
    | (?P<STROKE>(?<=[0\#?])/(?:[1-9][0-9]{0,8}|(?=[0\#?])))
    | (?P<CELL_TEXT>@) | (?P<TEXT>.)
    """,
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)


@lru_cache(maxsize=1024)
def number_sections(code: str) -> tuple[Section, ...]:
    """The sections of a code that are for numbers."""
    sections = []
    tokens: list[Token] = []
    condition = None
    for match in _TOKEN.finditer(code):
        name = match.lastgroup or "unshown"
        if name == "end":
            sections.append(Section(tuple(tokens), condition))
            tokens, condition = [], None
        elif name == "limit":
            condition = Condition(match["sign"], Decimal(match["limit"]))
        elif name in ("quoted", "escaped"):
            tokens.append(Token(Kind.TEXT, match[name]))
        elif name != "unshown":
            tokens.append(Token(Kind[name], match[name]))
    # A code that is only a colour or a condition shows the number as it is.
    is_bare = not tokens and (not sections or condition is not None)
    sections.append(Section(GENERAL_SECTION.tokens if is_bare else tuple(tokens), condition))
    return tuple(section for section in sections[:3] if not section.has(Kind.CELL_TEXT)) or (GENERAL_SECTION,)


def section_for(sections: tuple[Section, ...], number: Decimal) -> tuple[Section, bool]:
    """The section that shows a number, and whether it is one for negative numbers, which adds no minus."""
    first = sections[0]
    if len(sections) == 1 and first.condition is None:
        return first, False
    zero = Decimal(0)
    condition = first.condition or Condition(">=" if len(sections) == 2 else ">", zero)
    if condition.holds(number):
        return first, condition.is_for_negatives
    if len(sections) == 1:
        return GENERAL_SECTION, False
    second = sections[1]
    if len(sections) == 2 and second.condition is None:
        return second, condition.sign in (">", ">=") and condition.limit <= 0
    condition = second.condition or Condition("<", zero)
    if condition.holds(number):
        return second, condition.is_for_negatives
    if len(sections) == 3 and (sections[2].condition is None or sections[2].condition.holds(number)):
        return sections[2], False
    return GENERAL_SECTION, False
