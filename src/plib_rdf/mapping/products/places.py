"""Finds the place of each element of a submodel in its template. Whether they fit is for the shapes."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from plib_rdf.mapping.products.templates import LoadedPlace, Templates
from plib_rdf.model.semantic_ids import Meaning, meaning_of
from plib_rdf.model.submodels import LIST, Element


@dataclass(slots=True)
class Placed:
    element: Element
    place: LoadedPlace
    # Its position among the elements of its holder.
    index: int = 0
    children: list["Placed"] = field(default_factory=list)
    # The elements that stand in no place but may be meant for one, each with its position.
    near_misses: list[tuple[int, Element, LoadedPlace]] = field(default_factory=list)

    def and_all_within(self) -> Iterator["Placed"]:
        yield self
        for child in self.children:
            yield from child.and_all_within()

    def missing(self) -> list[LoadedPlace]:
        counts = Counter(child.place for child in self.children)
        return [place for place in self.place.content.children if counts[place] < place.least]


def placed_in_template(submodel: Element, templates: Templates) -> Placed | None:
    """Of several templates with its semantic id, the one that it names counts, or else the best fit."""
    rivals = templates.claiming(submodel.semantic_id) if submodel.semantic_id else []
    if len(rivals) > 1:
        rivals = [each for each in rivals if submodel.template_id in templates.ids_of(each)] or rivals
    trials = [_placed(submodel, template, 0) for template in rivals]
    return max(trials, key=_fit) if len(trials) > 1 else next(iter(trials), None)


def _fit(trial: Placed) -> tuple[int, int]:
    parts = [part for part in trial.and_all_within() if not part.place.is_wildcard]
    return len(parts), -sum(len(part.missing()) for part in parts)


def _placed(element: Element, place: LoadedPlace, index: int) -> Placed:
    placed, holder = Placed(element, place, index), place.content
    if place.is_wildcard or element.kind != place.kind or not holder.children:
        return placed
    counts: dict[LoadedPlace, int] = dict.fromkeys(holder.children, 0)
    for position, child in enumerate(element.children):
        rivals = _places_for(holder, child.semantic_id, child.supplemental_ids) or _without_id(holder, child)
        if not rivals:
            if resembled := _resembled(holder, child):
                placed.near_misses.append((position, child, resembled))
            rivals = [each for each in holder.children if each.is_wildcard]
        # Nothing is demanded of what stands in a wildcard, unless something must stand there.
        if any(rival.least or not rival.is_wildcard for rival in rivals):
            chosen = rivals[0] if len(rivals) == 1 else _best(rivals, child, counts)
            counts[chosen] += 1
            placed.children.append(_placed(child, chosen, position))
    return placed


@lru_cache(maxsize=2**12)
def _places_for(holder: LoadedPlace, id: str | None, supplemental_ids: tuple[str, ...]) -> list[LoadedPlace]:
    """The places that the ids of an element name. On both sides, the main id beats the others."""
    own, others = [meaning_of(id)] if id else [], [*map(meaning_of, supplemental_ids)]
    tests: tuple[Callable[[Meaning, Meaning], bool], ...] = (_is_same_id, _is_same_concept)
    for meanings in (own, others):
        for by_supplemental in (False, True):
            for is_same in tests:
                found = [
                    place
                    for place in holder.children
                    if any(is_same(one, other) for one in meanings for other in _ids(place, by_supplemental))
                ]
                # An id that several places have as a supplement says nothing of which one is meant.
                if len(found) == 1 or (found and not by_supplemental):
                    return found
    return []


def _ids(place: LoadedPlace, are_supplemental: bool) -> list[Meaning]:
    if place.is_wildcard:
        return []
    if are_supplemental:
        return place.supplementals
    return [place.meaning] if place.meaning else []


def _is_same_id(one: Meaning, other: Meaning) -> bool:
    return one.key == other.key


def _is_same_concept(one: Meaning, other: Meaning) -> bool:
    """Either may leave out the context of the property, or the class of its block."""
    classes = {meaning.block_class and meaning.block_class.code for meaning in (one, other)} - {None}
    return one.concept_key == other.concept_key and len(classes) < 2


def _without_id(holder: LoadedPlace, element: Element) -> list[LoadedPlace]:
    """The member of a list needs no id. A place that has none is known by its idShort."""
    if holder.kind != LIST:
        nameless = (place for place in holder.children if not place.semantic_id and not place.is_wildcard)
        return [place for place in nameless if place.is_named(element.id_short)]
    if element.semantic_id is None or meaning_of(element.semantic_id) == holder.meaning:
        return holder.children
    return [place for place in holder.children if not place.semantic_id]


def _best(rivals: list[LoadedPlace], element: Element, counts: dict[LoadedPlace, int]) -> LoadedPlace:
    """Tell places of one id apart by name, then by kind and type, and then by which still has room."""

    def rank(place: LoadedPlace) -> tuple[bool, ...]:
        return (
            place.name == element.id_short and not place.is_wildcard,
            place.is_named(element.id_short) and not place.is_wildcard,
            place.kind == element.kind and place.value_type == element.value_type,
            place.kind == element.kind,
            counts[place] < place.least,
            place.most is None or counts[place] < place.most,
        )

    return max(rivals, key=rank)


def _resembled(holder: LoadedPlace, element: Element) -> LoadedPlace | None:
    places = [place for place in holder.children if not place.is_wildcard]
    of_other_version = (place for place in places if cites_other_version(element, place))
    of_same_name = (place for place in places if place.is_named(element.id_short))
    pattern_of_list = places[0] if holder.kind == LIST and len(holder.children) == len(places) == 1 else None
    return next(of_other_version, None) or next(of_same_name, None) or pattern_of_list


def cites_other_version(element: Element, place: LoadedPlace) -> bool:
    if element.semantic_id is None:
        return False
    own = meaning_of(element.semantic_id)
    return any(
        own.family == other.family and own.concept_key != other.concept_key
        for other in (*_ids(place, False), *_ids(place, True))
    )
