"""Fills the placeholders in the messages of shapes, such as `{?value}`."""

import re
from collections.abc import Callable

_PLACEHOLDER = re.compile(r"\{[?$](\w+)\}")


def fill(message: str, text_for: Callable[[str], str | None]) -> str:
    """Replace each placeholder with its text. One for which there is no text stays as it is."""

    def replacement(placeholder: re.Match[str]) -> str:
        text = text_for(placeholder[1])
        return placeholder[0] if text is None else text

    return _PLACEHOLDER.sub(replacement, message)
