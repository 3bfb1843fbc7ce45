"""The checks on products, by our own report and by other engines with the shapes that we write."""

import re

import pyshacl
import pytest
import rdflib
from hypothesis import given
from hypothesis import strategies as st

import plib_rdf
from plib_rdf.catalogues import stream
from plib_rdf.model.format_patterns import number_pattern, repertoire_pattern, significant_digits_pattern
from tests import product_cases
from tests.builder import File
from tests.product_cases import EXPECTED, TABLE
from tests.validation.test_topbraid import pairs, topbraid


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return product_cases.write_all(tmp_path_factory.mktemp("products") / "in")


@pytest.fixture(scope="module")
def dictionary(folder):
    return plib_rdf.read(folder)


@pytest.fixture(scope="module")
def report(dictionary):
    return dictionary.validate()


def property_code(result):
    return result.property and re.search(r"P_([^-]+)", result.property)[1]


@pytest.mark.parametrize("name", EXPECTED)
def test_case_gives_exactly_its_results(report, name):
    results = [each for each in report.results if each.code == name]
    assert sorted((each.rule, property_code(each)) for each in results) == sorted(EXPECTED[name])
    for each in results:
        assert each.message.startswith(name) and not re.search(r"\{[?$]|https://", each.message)
        if name in TABLE:
            assert (each.file[-8:], each.line) == ("rows.tsv", list(TABLE).index(name) + 2)


def test_nothing_else_is_reported(report):
    assert [each.rule for each in report.results if each.code not in EXPECTED] == ["product.unchecked"]


def test_every_rule_has_a_failing_case():
    rules = {id for id in plib_rdf.rules() if id.startswith("product.")}
    # These are about a whole file, and are tested with the readers.
    elsewhere = "unchecked unique_id left_out unread id_missing none temperature_offset"
    # These arise only in AAS files.
    elsewhere += " value_id described_as_value"
    # This one arises only with ETIM.
    elsewhere += " other_release"
    assert rules - {rule for each in EXPECTED.values() for rule, _ in each} == {
        f"product.{each}" for each in elsewhere.split()
    }


def test_only_advice_is_a_warning(report):
    advice = "level_missing condition_missing suggested_value value_format significant_digits deprecated"
    assert {each.rule for each in report.results if each.severity == "warning"} == {
        f"product.{each}" for each in advice.split()
    }


@pytest.mark.parametrize(
    ("name", "message"),
    [
        (
            "converted out of range",
            "LENGTH (the length) must be > 0 and <= 100 mm in this class. Given: 101.6 mm.",
        ),
        (
            "other dimension",
            'LENGTH (the length) must be in mm, or in a unit that converts to it. Given: "2 kg".',
        ),
        (
            "minimum above maximum",
            "LIMITS (the limits) must have its levels in rising order. Given: min 2, max 1 mm.",
        ),
        ("fault in a block", '> PART (the part): COUNT (the count) must be a whole number. Given: "many".'),
        ("class misspelt", "no class is known as 'HEXBOLD'; did you mean 'hexbolt'."),
    ],
)
def test_a_message_says_what_was_expected_and_what_was_given(report, name, message):
    (result,) = (each for each in report.results if each.code == name)
    assert result.message.endswith(message)


@pytest.mark.external
def test_the_screen_changes_no_result(dictionary, report):
    assert dictionary.validate(exhaustive=True).results == report.results


def test_pieces_give_the_same_report_and_graph(folder, dictionary, report, monkeypatch, tmp_path):
    """References and configuration control reach across pieces."""
    monkeypatch.setattr(stream, "PIECE_SIZE", 40)
    streamed = plib_rdf.read(folder)
    again = streamed.validate()
    assert (again.results, again.completeness) == (report.results, report.completeness)
    assert streamed.inputs == dictionary.inputs
    for suffix in (".ttl", ".nq", ".jsonld"):
        streamed.write(tmp_path / f"out{suffix}")
        assert set(plib_rdf.read(tmp_path / f"out{suffix}").to_rdflib()) == set(dictionary.to_rdflib())


def test_our_rdf_gives_the_same_report(dictionary, report, tmp_path):
    dictionary.write(tmp_path / "all.ttl", source=True)
    assert plib_rdf.read(tmp_path / "all.ttl").validate().results[:-1] == report.results[:-1]


@pytest.mark.external
def test_both_reasoners_give_products_the_same(folder, dictionary, tmp_path):
    assert set(plib_rdf.read(folder, reasoner="owlrl").to_rdflib()) == set(dictionary.to_rdflib())


@pytest.fixture(scope="module")
def exported(folder, dictionary):
    """The shapes come from the dictionaries alone."""
    out = folder.parent
    dictionary.write(out / "data.ttl", source=True)
    shapes = plib_rdf.read(product_cases.write_dictionaries(out / "dictionaries")).product_shapes()
    (out / "generated.ttl").write_text(shapes, encoding="utf-8")
    return out / "data.ttl", out / "generated.ttl"


def ours(report):
    return {pair for pair in pairs(report.to_rdflib()) if "/I_" in pair[0]}


@pytest.mark.external
def test_plain_pyshacl_finds_the_same(exported, report):
    data, shapes = (rdflib.Graph().parse(each) for each in exported)
    _, found, text = pyshacl.validate(data, shacl_graph=shapes)
    assert isinstance(found, rdflib.Graph), text
    assert pairs(found) == ours(report) != set()


@pytest.mark.external
def test_topbraid_finds_the_same(exported, report, tmp_path):
    assert pairs(topbraid(exported[0], [exported[1]], tmp_path)) == ours(report) != set()


def test_the_shapes_do_not_grow_with_what_classes_inherit(load):
    def size(subclasses):
        f = File()
        codes = [f"P{number}" for number in range(20)]
        for code in codes:
            f.prop(code, domain=f.real_type())
        f.item_class(
            "ROOT",
            described_by=codes,
            constraints=[f.integrity_constraint(each, f.range(0.0, 1.0)) for each in codes],
        )
        for number in range(subclasses):
            f.item_class(f"C{number}", f"C{number - 1}" if number else "ROOT")
        return len(load(f).product_shapes())

    assert size(50) == size(0)


def test_completeness_counts_inherited_constants_too(report):
    (hexbolt,) = (each for each in report.completeness if each.code == "HEXBOLT")
    # One product gives pitch and length and has its family from the class. The other gives a family.
    assert (hexbolt.products, hexbolt.applicable, hexbolt.given) == (2, 30, 4)
    assert "COLOUR" in hexbolt.never_given and "PITCH" not in hexbolt.never_given


FORMATS = [
    "NR1 S..2",
    "NR1 2",
    "NR2..1.2",
    "NR2 S 1.1",
    "NR2..0.2",
    "NR3..1.1E1",
    "NR3 S..1.2ES2",
    "NR4 S..1N1D2",
]


@given(
    st.sampled_from(FORMATS),
    st.from_regex(r"[+-]?[1-9]{0,2}([. ][1-9]{0,3})?(/[1-9]{1,3}|E[+-]?[1-9]{1,3})?", fullmatch=True),
)
def test_number_patterns_agree_with_the_checker(text, value):
    format = plib_rdf.ValueFormat.parse(text)
    if re.search("[1-9]", re.split("[E/]", value)[0]):
        assert bool(re.search(number_pattern(format), value)) == format.accepts(value)


@given(
    st.sampled_from("AMNXB"),
    st.text(st.characters(min_codepoint=32, max_codepoint=0x3FF), min_size=1, max_size=2),
)
def test_repertoire_patterns_agree_with_the_checker(kind, value):
    format = plib_rdf.ValueFormat.parse(f"{kind}..9")
    assert bool(re.search(repertoire_pattern(format), value)) == format.accepts(value)


# The examples of IEC 61360-1, 10.5.
@pytest.mark.parametrize(
    ("value", "digits"),
    [
        ("1000", 1),
        ("1000.", 4),
        ("30.4", 3),
        ("-34.0", 3),
        ("3.40", 3),
        ("340", 2),
        ("00257.7", 4),
        ("0.00492", 3),
    ],
)
def test_significant_digits(value, digits):
    assert [count for count in range(1, 8) if re.search(significant_digits_pattern(count), value)] == [digits]
