"""Language codes, translations, and the agreement of names with their languages."""

from tests.rule_cases.holders import dic_value, property_x
from tests.rule_cases.registry import fails, passes, tabulate

EN_DE = {"en": "screw", "de": "Schraube"}
DE_EN = {"de": "Schraube", "en": "screw"}
EN_FR = {"en": "screw", "fr": "vis"}


def global_language(f, language):
    f.add("GLOBAL_LANGUAGE_ASSIGNMENT", f.language(*language))


LANGUAGE, COUNTRY = "language_code.WR1", "language_code.WR2"
tabulate(
    LANGUAGE,
    "-/language_code",
    global_language,
    good={"two": ["en"], "three": ["eng"]},
    bad={"one": ["e"], "four": ["engl"], "country_attached": ["en_US"]},
)
tabulate(
    COUNTRY,
    "-/language_code",
    global_language,
    good={"two": ["en", "US"]},
    bad={"one": ["en", "U"], "three": ["en", "USA"]},
    undecided={"absent": ["en"]},
)
for rule, valid, faulty in [(LANGUAGE, "en", "english"), (COUNTRY, "en_US", "en_USA")]:
    tabulate(rule, None, global_language, good={"valid_in_edition_1": [valid]}, edition=1)
    tabulate(
        rule, "-/language_code", global_language, bad={"edition_1": [faulty]}, warnings={rule}, edition=1
    )


@fails(LANGUAGE, {(LANGUAGE, "-/language_code")})
def language_of_a_translation(f):
    f.item_class("X", name={"en": "screw", "german": "Schraube"})


def global_languages(f, codes):
    for code in codes:
        global_language(f, [code])


tabulate(
    "single_language_assignment.WR1",
    "-/global_language_assignment",
    global_languages,
    good={"none": [], "one": ["en"]},
    bad={"two": ["en", "de"], "one_twice": ["en", "en"]},
)


def unshared_translations(f, codes):
    return f.add("PRESENT_TRANSLATIONS", [f.language(code) for code in codes])


def beside_english_and_german(f, codes):
    f.item_class("X", name=EN_DE)
    unshared_translations(f, codes)


REPEATED_TRANSLATIONS = ("present_translations.UR1", "-/present_translations")
tabulate(
    *REPEATED_TRANSLATIONS,
    beside_english_and_german,
    good={"other_order": ["de", "en"], "fewer": ["en"], "more": ["en", "de", "fr"]},
    bad={"same_list": ["en", "de"]},
)
tabulate(*REPEATED_TRANSLATIONS, beside_english_and_german, bad={"edition_1": ["en", "de"]}, edition=1)


def labels_in_two_languages(f, labels):
    languages = f.translations("en", "de")
    preferred = f.add("TRANSLATED_LABEL", labels, languages)
    f.item_class("X", names=f.add("ITEM_NAMES", preferred, (), None, languages, None))


def texts_in_two_languages(f, texts):
    f.item_class("X", name=EN_DE, definition=f.add("TRANSLATED_TEXT", texts, f.translations("en", "de")))


for entity, holder in {
    "translated_label": labels_in_two_languages,
    "translated_text": texts_in_two_languages,
}.items():
    tabulate(
        f"{entity}.WR1",
        f"C_X/{entity}",
        holder,
        good={"two": ["screw", "Schraube"], "two_alike": ["laser", "laser"], "one_empty": ["screw", ""]},
        bad={"one": ["screw"], "three": ["screw", "Schraube", "vis"]},
    )


def item_names(f, preferred, languages=(), short=None, synonyms=()):
    """Unlike `File.names`, states the languages independently. A pair is a synonym with its language."""
    synonyms = [f.label(each) if isinstance(each, str) else f.label_with_language(*each) for each in synonyms]
    translations = f.translations(*languages) if languages else None
    return f.add("ITEM_NAMES", f.label(preferred), synonyms, f.label(short), translations, None)


def with_languages(f, parts):
    f.item_class("X", names=item_names(f, **{"preferred": EN_DE, "languages": ("en", "de")} | parts))


def without_languages(f, parts):
    f.item_class("X", names=item_names(f, **{"preferred": "screw"} | parts))


tabulate(
    "item_names.WR1",
    "C_X",
    with_languages,
    good={
        "preferred_name_alone": {},
        "all_translated": {"short": EN_DE, "synonyms": [("bolt", "en")]},
        "empty_short_name": {"short": ""},
    },
    bad={
        "plain_preferred_name": {"preferred": "screw"},
        "preferred_name_in_other_languages": {"preferred": EN_FR},
        "preferred_name_in_another_order": {"preferred": DE_EN},
        "plain_short_name": {"short": "scr"},
        "short_name_in_other_languages": {"short": EN_FR},
        "plain_synonym": {"synonyms": [("bolt", "en"), "fastener"]},
    },
)
tabulate(
    "item_names.WR2",
    "C_X",
    with_languages,
    good={"listed_languages": {"synonyms": [("bolt", "en"), ("fastener", "en"), ("Bolzen", "de")]}},
    bad={"unlisted_language": {"synonyms": [("bolt", "en"), ("boulon", "fr")]}},
)
tabulate(
    "item_names.WR3",
    "C_X",
    without_languages,
    good={"preferred_name_alone": {}, "all_plain": {"short": "scr", "synonyms": ["bolt"]}},
    bad={
        "translated_preferred_name": {"preferred": EN_DE},
        "translated_short_name": {"short": EN_DE},
        "synonym_with_language": {"synonyms": ["fastener", ("bolt", "en")]},
    },
)
tabulate("item_names.WR1", "C_X", with_languages, bad={"edition_1": {"short": "scr"}}, edition=1)


@fails("item_names.WR1", {("item_names.WR1", "C_X"), REPEATED_TRANSLATIONS})
def equal_languages_in_another_instance(f):
    languages = unshared_translations(f, EN_DE)
    f.item_class("X", names=f.add("ITEM_NAMES", f.label(EN_DE), (), None, languages, None))


@fails("item_names.WR3", {("item_names.WR3", "P_X/dic_value")})
def names_of_a_value(f):
    property_x(f, f.code_list(dic_value(f, meaning=item_names(f, EN_DE))))


def value_list(f, languages, meanings, definition=None):
    values = [dic_value(f, f"V{n}", f.names(meaning), definition) for n, meaning in enumerate(meanings)]
    translations = f.translations(*languages) if languages else None
    domain = f.add("VALUE_DOMAIN", values, None, translations, (), None, None)
    property_x(f, f.data_type("non_quantitative_code_type", None, domain))


def meanings_in_a_translated_domain(f, meanings):
    value_list(f, ("en", "de"), meanings)


def meanings_in_a_plain_domain(f, meanings):
    value_list(f, (), meanings)


def definition_in_a_plain_domain(f, definition):
    value_list(f, (), ["screw"], definition)


tabulate(
    "value_domain.WR1",
    "P_X/value_domain",
    meanings_in_a_translated_domain,
    good={"same_languages": [EN_DE, {"en": "nut", "de": "Mutter"}]},
    bad={"other_languages": [EN_DE, EN_FR], "other_order": [DE_EN]},
    undecided={"meaning_without_languages": [EN_DE, "nut"]},
)
tabulate(
    "value_domain.WR3",
    "P_X/value_domain",
    meanings_in_a_plain_domain,
    good={"plain": ["screw", "nut"]},
    bad={"one_translated": ["nut", EN_DE]},
)
tabulate(
    "value_domain.WR4",
    "P_X/value_domain",
    definition_in_a_plain_domain,
    good={"plain": "a threaded fastener", "absent": None},
    bad={"translated": EN_DE},
)


@passes("value_domain.WR3")
@passes("value_domain.WR4")
def domain_and_values_all_translated(f):
    value_list(f, ("en", "de"), [EN_DE], definition=EN_DE)
