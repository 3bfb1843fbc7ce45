"""Language codes as people write them, turned into BCP 47 tags."""

import re
from functools import lru_cache

# Country codes that real dictionaries put where a language belongs. None of them is an ISO 639 code.
_COUNTRY_FOR_LANGUAGE = {"jp": "ja", "cn": "zh", "cz": "cs", "dk": "da", "gr": "el", "ua": "uk"}
_SUBTAGS = re.compile(r"([a-z]{2,3})(-[a-z]{4})?(-(?:[a-z]{2}|[0-9]{3}))?")


@lru_cache(maxsize=1024)
def language_tag(written: str) -> tuple[str, str | None]:
    """The tag in lower case, and a notice if finding it took more than tidying."""
    parts = re.findall(r"[a-z0-9]+", written.lower())
    if not (match := _SUBTAGS.fullmatch("-".join(parts))):
        known = parts.pop(0) if parts and re.fullmatch(r"[a-z]{2,3}", parts[0]) else "und"
        # A private-use part keeps two different bad codes apart.
        tag = "-".join([known, "x", *(part[:8] for part in parts)]) if parts else known
        return tag, f"{written!r} is not a language code; its texts are tagged {tag}"
    language, rest = match[1], match[0][len(match[1]) :]
    if language in _COUNTRY_FOR_LANGUAGE:
        tag = _COUNTRY_FOR_LANGUAGE[language] + rest
        return tag, f"{written!r} is a country and not a language; read as {tag}"
    if len(language) == 3:
        import langcodes  # its tables take a while to load, and few files need them

        language = langcodes.standardize_tag(language).lower().partition("-")[0]
    return language + rest, None
