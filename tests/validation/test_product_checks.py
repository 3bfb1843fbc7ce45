"""Constants, bounds, patterns, URIs and dates, judged alike by our report and by other engines."""

import csv
import logging
from dataclasses import dataclass

import pyshacl
import pytest
import rdflib

import plib_rdf
from tests.builder import File
from tests.validation.test_topbraid import pairs, topbraid


@dataclass(frozen=True)
class Case:
    """A property of its own, with cells that pass and cells that break just this rule."""

    rule: str
    type: object
    passing: list[str]
    failing: list[str]
    constant: object = None


def text(kind="string", constraint=None):
    entity = f"{kind}_data_type" if kind.startswith(("date", "time")) else f"{kind}_type"
    return lambda f: f.string_type(entity, constraints=[constraint(f)] if constraint else [])


def pattern(expression, passing, failing, kind="string"):
    return Case("string_pattern_constraint", text(kind, lambda f: f.pattern(expression)), passing, failing)


def constant(type, value, passing, failing):
    return Case(
        "class_constant", type, ["", *passing], failing, value if callable(value) else lambda _: value
    )


def members(kind, member_type, values, passing, failing):
    return constant(
        lambda f: f.aggregate_type(kind, member_type(f), (0, None)),
        lambda f: f.aggregate_value(kind, values),
        passing,
        failing,
    )


def bounded(make, low, high, passing, failing):
    return Case("range_constraint", lambda f: make(f, constraints=[f.range(low, high)]), passing, failing)


def named_date(f):
    f.named_type("DAY", definition=f.string_type("date_data_type"))
    return f.type_reference("DAY")


CASES = {
    "FIXURI": constant(text("uri"), "http://example.org/", ["http://example.org/"], ["http://example.org/a"]),
    "FIXDATE": constant(text("date"), "2024-03-09", ["9.3.2024"], ["2024-03-10", "2024-03-09+02:00"]),
    "FIXZONE": constant(named_date, "2024-03-09+02:00", ["2024-03-09+02:00"], ["2024-03-09"]),
    "FIXFAR": constant(text("date"), "-0044-03-15", ["-0044-03-15"], ["0044-03-15"]),
    "FIXTIME": constant(text("time"), "13:20:00.50+00:00", ["13:20:00.5Z"], ["13:20:00.5"]),
    "FIXEND": constant(text("date_time"), "1999-05-31T24:00:00", ["1999-05-31T24:00:00"], ["1999-05-31"]),
    "FIXTRUE": constant(File.boolean_type, True, ["yes"], ["no"]),
    "FIXINT": constant(File.int_type, 2**53 + 1, [str(2**53 + 1)], [str(2**53)]),
    "FIXBIG": constant(File.real_type, 2**53 + 1, [str(2**53 + 1)], [str(2**53)]),
    "FIXREAL": constant(File.real_type, 0.1, ["0.1", "1e-1"], ["0.100000000000000001"]),
    "FIXTEXT": constant(text(), "a.b", ["a.b"], ["axb"]),
    "FIXLEVEL": constant(
        lambda f: f.level_type(("MIN", "MAX"), f.real_measure_type()),
        lambda f: f.level_value(0.1, None, None, 2.0),
        ["0.1..2"],
        ["5..9", "0.1..3"],
    ),
    "FIXLIST": members("list", File.int_type, [1, 2], ["1|2"], ["2|1", "1", "1|2|2"]),
    "FIXBAG": members("bag", File.real_type, [1.5, 2.0, 2.0], ["2|1.5|2"], ["1.5|1.5|2", "1.5|2"]),
    "FIXSET": members("set", lambda f: f.code_list("A", "B", "C"), ["A", "B"], ["B|A"], ["A|C", "A|B|C"]),
    "FIXDAYS": members("list", text("date"), ["2024-03-09Z"], ["2024-03-09Z"], ["2024-03-10Z"]),
    "INT63": bounded(File.int_type, 0, 2**63 - 1, [str(2**63 - 1)], [str(2**63)]),
    "INT53": bounded(File.int_type, 2**53 + 1, 2**53 + 1, [str(2**53 + 1)], [str(2**53), str(2**53 + 2)]),
    "TENTH": bounded(
        File.real_type,
        0.1,
        0.3,
        ["0.1", "0.3", "0.100000000000000001", "0.299999999999999999"],
        ["0.099999999999999999", "0.300000000000000001", "0.30000000000000004"],
    ),
    "FIVE": bounded(File.real_type, 1e-20, 5.0, ["5", "1e-20"], ["5.000000000000000001", "0"]),
    "ANGLE": bounded(File.real_type, 0.0, 1.5707963267948966, ["1.5707963267948966"], ["1.5707963267949"]),
    "ENUMINT": Case(
        "enumeration_constraint",
        lambda f: f.int_type(constraints=[f.enumeration(1, 2**63 + 1)]),
        ["1", str(2**63 + 1)],
        [str(2**63)],
    ),
    "ENUMDAY": Case(
        "enumeration_constraint",
        text("date", lambda f: f.enumeration("1999-05-31+02:00", "12000-01-01")),
        ["1999-05-31+02:00", "12000-01-01"],
        ["1999-05-31", "12000-01-02"],
    ),
    "WORD": pattern(r"\w+", ["a+b", "\xe9\U0001d400"], ["a_b", "a-b"]),
    "SPACE": pattern(r"a\sb", ["a b"], ["a\u2003b"]),
    "DIGIT": pattern(r"\d\D", ["\u0663a"], ["1\u0663"]),
    "NAME": pattern(r"\i\c*", ["_a-1"], ["1a"]),
    "DOT": pattern("^a.b$", ["^a\u2028b$"], ["axb"]),
    "ZULU": pattern(".*Z", ["1999-05-31T13:20:00Z"], ["1999-05-31T13:20:00+00:00"], "date_time"),
    "SIZE": Case(
        "string_size_constraint",
        text("time", lambda f: f.string_size(12, 12)),
        ["13:20:00.500", "13:20:00.50Z"],
        ["13:20:00.5"],
    ),
    "URI": Case(
        "data_type",
        text("uri"),
        [
            *"/aasx/a.png www.example.com urn:a:b mailto:a@example.com a/b:c ?a=b:c".split(),
            *["http://[::1]/a%20b?c=d#e", "https://example.com/\xe9\U0001d400"],
        ],
        ["not a uri at all", *r"a%2 a%zz a%2g 100% a#b#c C:\a.pdf <a> a{b} :a 1a:b a_b:c".split()],
    ),
    "DATE": Case(
        "data_type",
        text("date"),
        ["1999-05-31+02:00", "1999-05-31-05:00", "12000-02-29", "-0044-03-15"],
        ["12001-02-29", "0000-01-01", "1999-05-31 10:00"],
    ),
    "TIME": Case("data_type", text("time"), ["24:00:00", "1:02:03.0123456789 PM"], ["24:00:01"]),
    "MOMENT": Case("data_type", text("date_time"), ["-12000-01-01T10:00:00Z"], ["12000-01-01T25:00:00"]),
}


def write_dictionary(path):
    f = File()
    for code, case in CASES.items():
        f.prop(code, domain=case.type(f), name=code.lower() + " value")
    fixed = {code: case.constant(f) for code, case in CASES.items() if case.constant}
    f.item_class("ROOT", described_by=list(CASES), sub_class_properties=list(fixed))
    for code, value in fixed.items():
        f.item_class(f"C{code}", "ROOT", class_constant_values={code: value})
    f.write(path)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("checks")
    write_dictionary(folder / "dictionary.p21")
    with (folder / "products.csv").open("w", encoding="utf-8", newline="") as file:
        table = csv.DictWriter(file, ["id", "class", *CASES])
        table.writeheader()
        for code, case in CASES.items():
            for number, cell in enumerate(case.passing + case.failing):
                of_class = f"C{code}" if case.constant else "ROOT"
                table.writerow({"id": f"{code}-{number}", "class": of_class, code: cell})
    return folder


@pytest.fixture(scope="module")
def dictionary(folder):
    return plib_rdf.read([folder / "dictionary.p21", folder / "products.csv"])


@pytest.fixture(scope="module")
def report(dictionary):
    return dictionary.validate()


def violations(report, code):
    """The rule that each product of a case breaks, by the number of the product."""
    return sorted(
        (int(result.code.rpartition("-")[2]), result.rule)
        for result in report.results
        if result.severity == "violation" and (result.code or "").startswith(f"{code}-")
    )


def expected(case):
    return [(len(case.passing) + number, f"product.{case.rule}") for number in range(len(case.failing))]


@pytest.mark.parametrize("code", CASES)
def test_just_the_faulty_cells_fail(report, code):
    assert violations(report, code) == expected(CASES[code])


@pytest.mark.parametrize(
    ("product", "words"),
    [
        ("ANGLE-1", "must be >= 0 and <= 1.5707963267948966."),
        ("FIVE-3", "must be >= 1e-20 and <= 5."),
        ("INT63-1", "<= 9223372036854775807. Given: 9223372036854775808."),
        ("FIXLEVEL-2", "must be min 0.1 max 2 m in this class."),
        ("FIXLIST-2", "must be [1, 2] in this class. Given: [2, 1]."),
        ("ZULU-1", "1999-05-31T13:20:00+00:00"),
    ],
)
def test_a_message_keeps_every_digit(report, product, words):
    assert any(words in result.message for result in report.results if result.code == product)


@pytest.mark.external
def test_the_screen_changes_no_result_and_nothing_is_logged(dictionary, report, caplog):
    with caplog.at_level(logging.WARNING):
        assert dictionary.validate(exhaustive=True).results == report.results
        dictionary.to_rdflib()
    assert not [record for record in caplog.records if record.name.startswith("rdflib")]


def test_rdf_without_spellings_is_judged_on_its_values(dictionary, tmp_path):
    dictionary.write(tmp_path / "plain.ttl")
    report = plib_rdf.read(tmp_path / "plain.ttl").validate()
    # These two demand a spelling that the store does not keep.
    for code in CASES.keys() - {"ZULU", "SIZE"}:
        assert violations(report, code) == expected(CASES[code]), code
    assert (0, "product.string_pattern_constraint") not in violations(report, "ZULU")


def test_a_line_end_after_a_match_is_no_match(dictionary, tmp_path):
    dictionary.write(tmp_path / "all.nt")
    triples = (tmp_path / "all.nt").read_text(encoding="utf-8")
    (tmp_path / "all.nt").write_text(triples.replace('"a+b"', r'"a+b\n"'), encoding="utf-8")
    report = plib_rdf.read(tmp_path / "all.nt").validate()
    assert (0, "product.string_pattern_constraint") in violations(report, "WORD")


def test_a_time_that_is_a_condition_is_judged_as_written(tmp_path):
    f = File()
    f.prop("AT", domain=f.string_type("time_data_type"), kind="condition_det")
    f.prop("LOAD", domain=f.real_type(), depends_on=["AT"])
    zulu = f.integrity_constraint("AT", f.pattern(".*Z"))
    f.item_class("ROOT", described_by=["AT", "LOAD"], constraints=[f.context_restriction("LOAD", [zulu])])
    f.write(tmp_path / "dictionary.p21")
    (tmp_path / "products.csv").write_text("id,class,AT,LOAD\nA-0,ROOT,9:30Z,1\nA-1,ROOT,9:30+00:00,1\n")
    report = plib_rdf.read(tmp_path).validate()
    assert violations(report, "A") == [(1, "product.context_restriction_constraint")]


@pytest.fixture(scope="module")
def exported(folder, dictionary):
    dictionary.write(folder / "data.ttl", source=True)
    (folder / "generated.ttl").write_text(dictionary.product_shapes(), encoding="utf-8")
    return folder / "data.ttl", folder / "generated.ttl"


def on_products(found):
    return {pair for pair in pairs(found) if "/I_" in pair[0]}


@pytest.mark.external
def test_plain_pyshacl_finds_the_same(exported, report):
    data, shapes = (rdflib.Graph().parse(path) for path in exported)
    _, found, message = pyshacl.validate(data, shacl_graph=shapes)
    assert isinstance(found, rdflib.Graph), message
    assert on_products(found) == on_products(report.to_rdflib()) != set()


@pytest.mark.external
def test_topbraid_finds_the_same(exported, report, tmp_path):
    found = topbraid(exported[0], [exported[1]], tmp_path)
    assert on_products(found) == on_products(report.to_rdflib()) != set()
