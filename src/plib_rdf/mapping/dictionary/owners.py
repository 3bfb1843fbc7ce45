"""Finds parts that need exactly one owner and have none or several. Triples copy a part to each owner."""

from collections import Counter

from plib_rdf.model.records import ParsedFile, Record

# Entities with a single INVERSE: the attribute that refers to each, and the term for a wrong count.
_INVERSES = {
    "administrative_data": ("administration", "administratedElementCount"),
    "translation_data": ("translation", "belongsToCount"),
}


def wrong_owner_counts(parsed: ParsedFile) -> dict[Record, tuple[str, int]]:
    """Return the source term and the number of owners of each such part. Only Part 21 can have any."""
    parts = [record for record in parsed.records if record.entity in _INVERSES] if parsed.edition else []
    if not parts:
        return {}
    owners: Counter[tuple[str, Record]] = Counter()
    for record in parsed.records:
        for name, _ in _INVERSES.values():
            members = (member for owner in (record, *record.also) for member in owner.members(name))
            owners.update({(name, member) for member in members if isinstance(member, Record)})
    wrong = {}
    for part in parts:
        name, count_term = _INVERSES[part.entity]
        if owners[name, part] != 1:
            wrong[part] = count_term, owners[name, part]
    return wrong
