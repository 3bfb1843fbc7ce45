"""Finds the words in which two texts differ."""

import re
from difflib import SequenceMatcher
from typing import TypeAlias

# The runs of a text, each with whether the other text lacks it.
Marked: TypeAlias = list[tuple[str, bool]]
_MOST_WORDS = 2000


def marked(old: tuple[str, ...], new: tuple[str, ...]) -> tuple[list[Marked], list[Marked]]:
    """Texts are compared in pairs. Where they do not pair up, nothing is marked."""
    if len(old) != len(new):
        return [[(text, False)] for text in old], [[(text, False)] for text in new]
    pairs = [_pair(before, after) for before, after in zip(old, new, strict=True)]
    return [before for before, _ in pairs], [after for _, after in pairs]


def _pair(old: str, new: str) -> tuple[Marked, Marked]:
    before, after = (re.findall(r"\w+|\s+|.", text, re.DOTALL) for text in (old, new))
    if max(len(before), len(after)) > _MOST_WORDS:
        return [(old, False)], [(new, False)]
    steps = SequenceMatcher(str.isspace, before, after, autojunk=False).get_opcodes()
    return (
        [("".join(before[start:end]), step != "equal") for step, start, end, _, _ in steps if end > start],
        [("".join(after[start:end]), step != "equal") for step, _, _, start, end in steps if end > start],
    )
