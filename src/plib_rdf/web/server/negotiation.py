"""Picks a media type or a language by the weights in an Accept or Accept-Language header."""

import re
from collections.abc import Callable, Sequence


def _weights(header: str) -> list[tuple[str, float]]:
    found = []
    for item in header.lower().split(",")[:100]:
        weight = re.search(r";\s*q\s*=\s*([01](?:\.[0-9]*)?|\.[0-9]+)", item)
        found.append((item.partition(";")[0].strip(), float(weight[1]) if weight else 1.0))
    return found


def _best(header: str, offers: Sequence[str], closeness: Callable[[str, str], int]) -> str | None:
    """An offer has the weight of the range that fits it best. Of equals the closest wins, then the first."""
    ranges = _weights(header)

    def score(offer: str) -> tuple[float, int]:
        fit, weight = max((closeness(each, offer), weight) for each, weight in ranges)
        return (weight, fit) if fit else (0.0, 0)

    best = max(offers, key=score)
    return best if score(best)[0] > 0 else None


def best_media_type(header: str | None, offers: Sequence[str]) -> str | None:
    def closeness(wanted: str, offer: str) -> int:
        return {offer: 3, offer.partition("/")[0] + "/*": 2, "*/*": 1}.get(wanted, 0)

    return _best(header or "*/*", offers, closeness)


def best_language(header: str | None, offers: Sequence[str]) -> str:
    def closeness(wanted: str, offer: str) -> int:
        if wanted == offer:
            return 3
        if wanted.partition("-")[0] == offer.partition("-")[0]:
            return 2
        return 1 if wanted == "*" else 0

    return _best(header or "*", offers, closeness) or offers[0]
