"""Dates, deprecation and the records of who translated an element."""

from tests.rule_cases.holders import dic_value, property_x
from tests.rule_cases.registry import fails, passes, tabulate


def original_date(f, date):
    f.item_class("X", time_stamps=f.dates(original=date))


def version_date(f, date):
    property_x(f, time_stamps=f.dates(version=date))


def revision_date(f, date):
    f.supplier_element("0999/1///OTHER", time_stamps=f.dates(revision=date))


def translation_date(f, date):
    translation = f.translation_data(f.language("de"), date=date)
    f.item_class("X", administration=f.administration(f.language("en"), translation))


DATE = "date_type.WR1"
for holder, focus in {
    original_date: "C_X",
    version_date: "P_X",
    revision_date: "S",
    translation_date: "C_X/translation_data",
}.items():
    tabulate(DATE, focus, holder, good={"iso": "2020-01-01"}, bad={"slashes": "2020/01/01"})
for holder in (revision_date, translation_date):
    tabulate(DATE, None, holder, undecided={"absent": None})
tabulate(DATE, "C_X", original_date, bad={"day_first": "01-01-2020", "letters": "YYYY-MM-DD"})
tabulate(DATE, "C_X", original_date, bad={"edition_1": "01.01.2020"}, warnings={DATE}, edition=1)


def deprecation(entry):
    return dict(zip(("is_deprecated", "is_deprecated_interpretation"), entry, strict=True))


def deprecated_class(f, entry):
    f.item_class("X", **deprecation(entry))


def deprecated_property(f, entry):
    property_x(f, **deprecation(entry))


def deprecated_type(f, entry):
    f.named_type("X", **deprecation(entry))
    f.item_class("ROOT")


def deprecated_supplier(f, entry):
    f.supplier_element("0999/1///OTHER", **deprecation(entry))


def deprecated_value(f, entry):
    flag, interpretation = entry
    property_x(f, f.code_list(dic_value(f, deprecated=flag, interpretation=interpretation)))


for rule, holder, focus in [
    ("dictionary_element.WR1", deprecated_class, "C_X"),
    ("dic_value.WR1", deprecated_value, "P_X/dic_value"),
]:
    tabulate(
        rule,
        focus,
        holder,
        good={
            "explained": (True, "use Y"),
            "explained_in_two_languages": (True, {"en": "use Y", "de": "Y verwenden"}),
            "empty_explanation": (True, ""),
            "explanation_alone": (None, "use Y"),
            "neither": (None, None),
        },
        # The rule asks whether the flag is there, not whether it is true.
        bad={"unexplained": (True, None), "false_flag_unexplained": (False, None)},
    )
for holder, focus in {deprecated_property: "P_X", deprecated_type: "T_X", deprecated_supplier: "S"}.items():
    tabulate("dictionary_element.WR1", focus, holder, bad={"unexplained": (True, None)})


def translated_into(f, languages):
    """The source language is American English."""
    translations = [f.translation_data(f.language(*language)) for language in languages]
    f.item_class("X", administration=f.administration(f.language("en", "US"), *translations))


tabulate(
    "administrative_data.WR1",
    "C_X",
    translated_into,
    good={"none": [], "two_languages": [["de"], ["fr"]], "two_countries": [["de", "DE"], ["de", "AT"]]},
    bad={"one_language_twice": [["de"], ["fr"], ["de"]]},
    undecided={"one_country_absent": [["de"], ["de", "AT"]]},
)
tabulate(
    "administrative_data.WR2",
    "C_X",
    translated_into,
    good={"other_language": [["de"]], "other_country": [["en", "GB"]]},
    bad={"source_language": [["de"], ["en", "US"]]},
    undecided={"country_absent": [["en"]]},
)


def in_new_instance_of_austrian(f):
    return f.translation_data(f.add("LANGUAGE_CODE", "de", "AT"))


@fails("administrative_data.WR1", {("administrative_data.WR1", "C_X")})
def equal_languages_in_two_instances(f):
    translations = [in_new_instance_of_austrian(f) for _ in range(2)]
    f.item_class("X", administration=f.administration(f.language("en"), *translations))


@fails("administrative_data.WR2", {("administrative_data.WR2", "C_X")})
def source_language_in_another_instance(f):
    f.item_class("X", administration=f.administration(f.language("de", "AT"), in_new_instance_of_austrian(f)))


@passes("administrative_data.WR1")
def two_elements_translated_into_one_language(f):
    for code in ("X", "Y"):
        translation = f.translation_data(f.language("de"))
        f.item_class(code, administration=f.administration(f.language("en"), translation))
