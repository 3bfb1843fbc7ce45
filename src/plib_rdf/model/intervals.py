"""The intervals by which a submodel template limits a number."""

import re
from dataclasses import dataclass
from decimal import Decimal

_NUMBER = r"[+-]?(?:[0-9]{1,30}(?:\.[0-9]{0,30})?|\.[0-9]{1,30})(?:e[+-]?[0-9]{1,2})?"
_END = rf"\s*({_NUMBER}|[+-]?(?:\*|∞|inf(?:inity)?)|)\s*"
_IN_BRACKETS = re.compile(rf"([\[\](]){_END}(?:[,;]|\.\.){_END}([\[\])])", re.IGNORECASE)
_BARE = re.compile(rf"{_END}(?:\.\.|to){_END}", re.IGNORECASE)


@dataclass(frozen=True)
class Interval:
    """An end that is None is unbounded."""

    low: Decimal | None
    high: Decimal | None
    has_low: bool = True
    has_high: bool = True

    @classmethod
    def parse(cls, text: str) -> "Interval | None":
        """Reads `[0,100]`, `(0;1]`, `]0,*[`, `0..100` and `ZeroToInf`."""
        text = re.sub("(?i)one", "1", re.sub("(?i)zero", "0", text.strip()))
        if match := _IN_BRACKETS.fullmatch(text):
            interval = cls(_end(match[2]), _end(match[3]), match[1] == "[", match[4] == "]")
        elif match := _BARE.fullmatch(text):
            interval = cls(_end(match[1]), _end(match[2]))
        else:
            return None
        is_upside_down = (
            interval.low is not None and interval.high is not None and interval.low > interval.high
        )
        return None if is_upside_down else interval

    def __str__(self) -> str:
        low, high = ("*" if end is None else f"{end:f}" for end in (self.low, self.high))
        return f"{'[' if self.has_low else '('}{low},{high}{']' if self.has_high else ')'}"


def _end(text: str) -> Decimal | None:
    return Decimal(text) if re.fullmatch(_NUMBER, text, re.IGNORECASE) else None
