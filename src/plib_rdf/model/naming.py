"""The names by which people know a concept, beside its code and its preferred name."""

import re

# The predicates, from the most telling to the least.
OTHER_NAMES = ("skos:altLabel", "shortName")
SYMBOLS = ("preferredSymbol", "synonymousSymbol")
NUMBER = "hierarchicalPosition"


def bare_number(text: str) -> str:
    """The number of a class as it is stored: 27270101 for 27-27-01-01."""
    return re.sub(r"[-. ]", "", text)


def shown_number(number: str) -> str:
    """An eight-digit number of ECLASS in its four pairs, and any other as it is."""
    return "-".join(re.findall("..", number)) if re.fullmatch("[0-9]{8}", number) else number
