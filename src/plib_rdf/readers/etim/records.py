"""Says an ETIM release in the terms of IEC 61360.

A property has one unit there, so a feature has a property for each unit that a class gives it. A coded
feature lists the values of all classes, and each class narrows them with an enumeration constraint.
"""

from collections import defaultdict

from plib_rdf.model.etim import CREDIT, ETIM, OWNER
from plib_rdf.model.identifiers import SUPPLIER, Identity
from plib_rdf.model.records import Localized, Record, Value
from plib_rdf.readers.building import Builder, dates, record
from plib_rdf.readers.etim.release import Entry, Feature, Pair, Place, ProductClass, Release, entry_for


def describe_release(release: Release, main: Builder) -> None:
    """Hand each entry to the builder of its file. `main` gets what is said of the whole release."""
    organization = record("organization", 1, name=OWNER, description=CREDIT)
    supplier = main.reference(SUPPLIER, ETIM, 1)
    main.element("supplier_element", supplier, 1, org=organization, release=release.number)
    for group in release.groups.values():
        _element("categorization_class", "C", group, names=_names(group))
    for group in release.feature_groups.values():
        package = {"relation_type": "function", "role_of_the_relation": "package"}
        _element("relation", "R", group, names=_names(group), **package)
    for value in release.values.values():
        _element("term", "V", value, meaning=_names(value), value_code=value.code)
    for unit in release.units.values():
        _element(
            "unit_of_measure", "U", unit, names=_names(unit, unit.abbreviations), unit_in_text=unit.symbol
        )
    classes = _Classes(release)
    for product_class in release.classes.values():
        classes.describe(product_class)
    for feature in release.features.values():
        _describe_feature(release, feature, classes.units[feature.code], classes.values[feature.code])


def _reference(place: Place, kind: str, code: str, version: str | None = None) -> Record:
    identity = Identity.of(kind, ETIM, code, version)
    return place.builder.known_as(identity, code, place.line, code, version, ETIM)


def _property(place: Place, feature: str, unit: str | None) -> Record:
    """Its identifier has the unit whether or not another class has another, so that it never changes."""
    id = f"{feature}_{unit}" if unit else feature
    return place.builder.known_as(Identity("P", ETIM, id), id, place.line, feature, None, ETIM)


def _element(entity: str, kind: str, entry: Entry, /, **attributes: Value) -> None:
    place = entry.place
    place.builder.element(entity, _reference(place, kind, entry.code), place.line, **attributes)


def _names(entry: Entry, short: Localized | None = None, synonyms: Localized | None = None) -> Record:
    line = entry.place.line
    return record("item_names", line, preferred_name=entry.name, short_name=short, synonymous_names=synonyms)


class _Classes:
    """Describes the classes, and gathers the units and values that they give each feature."""

    def __init__(self, release: Release) -> None:
        self._release = release
        self.units: defaultdict[str, set[str]] = defaultdict(set)
        self.values: defaultdict[str, set[str]] = defaultdict(set)
        # Classes that allow the same values of a feature share the constraint.
        self._constraints: dict[tuple[str, ...], Record] = {}

    def describe(self, product_class: ProductClass) -> None:
        place, line = product_class.place, product_class.place.line
        listed: dict[str, Pair] = {}
        for pair in product_class.pairs:
            self._check(pair)
            if listed.setdefault(pair.feature, pair) != pair:
                raise pair.place.error(f"{product_class.code} has {pair.feature} twice, with other content")
        groups: list[Value] = []
        if product_class.group:
            entry_for(self._release.groups, product_class.group, "group", place)
            groups.append(_reference(place, "C", product_class.group))
        status = product_class.status
        place.builder.element(
            "item_class_case_of" if groups else "item_class",
            _reference(place, "C", product_class.code, product_class.version),
            line,
            names=_names(product_class, synonyms=_other_names(product_class)),
            time_stamps=dates(line, version=product_class.date),
            administration=record("administrative_data", line, status=status) if status else None,
            is_case_of=groups,
            described_by=[_property(place, pair.feature, pair.unit) for pair in listed.values()],
            constraints=[self._constraint(pair, place) for pair in listed.values() if pair.values],
        )

    def _check(self, pair: Pair) -> None:
        release, place = self._release, pair.place
        feature = entry_for(release.features, pair.feature, "feature", place)
        if pair.unit and feature.type not in ("N", "R"):
            place.builder.unmapped("the unit of a feature that is no number")
            pair.unit = None
        if pair.values and feature.type != "A":
            place.builder.unmapped("the values of a feature that is not alphanumeric")
            pair.values = []
        if pair.unit:
            self.units[pair.feature].add(entry_for(release.units, pair.unit, "unit", place).code)

    def _constraint(self, pair: Pair, place: Place) -> Record:
        key = (pair.feature, *pair.values)
        if key not in self._constraints:
            for value in pair.values:
                entry_for(self._release.values, value, "value", pair.place)
            self.values[pair.feature].update(pair.values)
            allowed = record("enumeration_constraint", place.line, subset=[*dict.fromkeys(pair.values)])
            self._constraints[key] = record(
                "integrity_constraint",
                place.line,
                constrained_property=_property(place, pair.feature, None),
                redefined_domain=allowed,
            )
        return self._constraints[key]


def _other_names(product_class: ProductClass) -> Localized | None:
    """ETIM often repeats the name among the synonyms."""
    names = product_class.name.texts if product_class.name else ()
    synonyms = product_class.synonyms.texts if product_class.synonyms else ()
    others = tuple(synonym for synonym in synonyms if synonym not in names)
    return Localized(others) if others else None


def _describe_feature(release: Release, feature: Feature, units: set[str], values: set[str]) -> None:
    place = feature.place
    group = None
    if feature.group and release.feature_groups:
        entry_for(release.feature_groups, feature.group, "feature group", place)
    if feature.group:
        group = _reference(place, "R", feature.group)
    for unit in (None, *sorted(units)):
        place.builder.element(
            "non_dependent_p_det",
            _property(place, feature.code, unit),
            place.line,
            names=_names(feature),
            domain=_data_type(feature, unit, values),
            of_feature=_property(place, feature.code, None) if unit else None,
            feature_group=None if unit else group,
        )


def _data_type(feature: Feature, unit: str | None, values: set[str]) -> Record | None:
    place, line = feature.place, feature.place.line
    if feature.type is None:  # the CSV release gives the type only where a class has the feature
        return None
    if feature.type == "L":
        return record("boolean_type", line)
    if feature.type == "A":
        terms: list[Value] = [_reference(place, "V", code) for code in sorted(values)]
        domain = record("value_domain", line, its_values=terms) if terms else None
        return record("non_quantitative_code_type", line, domain=domain)
    number = record("real_type", line)
    if unit:
        number = record("real_measure_type", line, unit_id=_reference(place, "U", unit))
    if feature.type == "R":
        return record("level_type", line, levels=["min", "max"], value_type=number)
    return number
