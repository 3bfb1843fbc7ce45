import json

import pytest
import rdflib
from junitparser import JUnitXml
from rdflib import SH

import plib_rdf
from tests.builder import File
from tests.support import CATALOGUE, FAULTY, PASSIVES

PREFIXES = """@prefix plib: <https://w3id.org/plib-rdf/ontology#> .
@prefix sh: <http://www.w3.org/ns/shacl#> .
@prefix : <https://example.com/rules#> .
"""


@pytest.fixture(scope="module")
def report():
    return plib_rdf.read(FAULTY).validate()


def rules_in(run):
    return {result["rule"] for result in json.loads(run.out)["results"]}


def test_twin_rules_are_both_reported_but_shown_to_people_as_one(report):
    assert {"class.WR2", "property_bsu.WR1", "class.WR7", "integrity_constraint.WR1"} <= {
        each.rule for each in report.results
    }
    headings = [line.partition(":")[0] for line in report.render("text").splitlines() if " [IEC" in line]
    assert headings == [
        "class.WR2 (also property_bsu.WR1)",
        "class.WR4",
        "class.WR5",
        "class.WR7 (also integrity_constraint.WR1)",
        "class_and_property_elements.definition",
    ]


def test_a_twin_that_is_found_alone_is_shown(load):
    f = File()
    f.prop("P", domain=f.int_type())
    f.integrity_constraint("P", f.pattern("x"))
    assert "integrity_constraint.WR1: 1 violation" in load(f).validate().render("text")


def test_the_terminal_gets_examples_and_a_file_gets_everything(report, tmp_path):
    report.write(tmp_path / "report.txt")
    assert report.render("text").count("wrong kind of value") == 3
    assert "... and 2 more" in report.render("text")
    assert (tmp_path / "report.txt").read_text(encoding="utf-8").count("wrong kind of value") == 5


def test_the_w3c_report_has_what_shacl_demands_of_each_result(report):
    graph = report.to_rdflib()
    results = list(graph.objects(None, SH.result))
    assert len(results) == len(report.results)
    for predicate in (
        SH.focusNode,
        SH.resultSeverity,
        SH.sourceConstraintComponent,
        SH.sourceShape,
        SH.resultMessage,
    ):
        assert all(len(list(graph.objects(result, predicate))) == 1 for result in results)


def test_junit_fails_one_case_for_each_broken_rule(report):
    (suite,) = JUnitXml.fromstring(report.render("junit").encode())
    failed = {case.name: case.result[0].text for case in suite if not case.is_passed}
    assert failed.keys() == {each.rule for each in report.results}
    assert suite.failures == len(failed) < suite.tests
    assert f"{FAULTY}:130: violation: XAA007" in failed["class.WR4"]


def test_awkward_text_survives_every_format(load):
    name = 'a\\d \\1 {$this} {?value} "q" <x> ]]> \x01'
    f = File()
    f.item_class(
        "ROOT",
        name=name,
        described_by=["P"],
        sub_class_properties=["Q"],
        keywords=[name, f.label_with_language("k", "en")],
    )
    report = load(f).validate()
    (result,) = (
        each for each in json.loads(report.render("json"))["results"] if each["rule"] == "class.WR10"
    )
    assert (result["name"], result["value"]) == (name, name)
    assert result["message"].count(name) == 2
    assert rdflib.Literal(result["message"]) in report.to_rdflib().objects(None, SH.resultMessage)
    assert next(iter(JUnitXml.fromstring(report.render("junit").encode()))).failures == 2


@pytest.mark.parametrize(
    ("level", "statuses"), {"violation": "100", "warning": "110", "info": "111", "never": "000"}.items()
)
def test_fail_on(cli, tmp_path, level, statuses):
    f = File()
    f.prop("P", domain=f.int_type(value_format="digits"))
    f.item_class("ROOT")
    paths = (FAULTY, f.write(tmp_path / "warning.p21"), CATALOGUE)
    assert "".join(str(cli("validate", path, "--fail-on", level).status) for path in paths) == statuses


def test_ignored_rules_are_left_out_and_named(cli):
    flags = ["--ignore", "CLASS.wr*", "--ignore", "*_constraint.WR1", "--ignore", "property_bsu.WR1"]
    assert rules_in(cli("validate", FAULTY, *flags, "--format", "json")) == {
        "class_and_property_elements.definition"
    }
    run = cli("validate", FAULTY, *flags, "--ignore", "class_and_property_elements.definition")
    assert run.status == 0
    assert "Not checked: " in run.out


def test_a_misspelt_rule_is_refused_with_the_nearest(cli):
    for command in (["validate", FAULTY, "--ignore"], ["rules"]):
        run = cli(*command, "clas.WR4")
        assert run.status == 2
        assert "the nearest are:\n  class.WR4" in run.err


def test_rules_lists_and_explains(cli):
    listed = {line.split()[0] for line in cli("rules").out.splitlines()[2:]}
    assert listed == {rule.id for rule in plib_rdf.rules().values() if rule.topic != "structure"}
    assert len(cli("rules", "class.WR*").out.splitlines()) == 2 + 13
    explained = " ".join(cli("rules", "class.wr5").out.split())
    for part in (
        "IEC 61360-2, 5.8.2.3",
        "violation (warning in edition 1)",
        "Add the condition",
        "shapes/classes.ttl",
    ):
        assert part in explained


def test_own_shapes_are_checked_beside_ours(cli, tmp_path):
    (tmp_path / "own.ttl").write_text(
        PREFIXES
        + """
        :HasKeyword a sh:NodeShape ; sh:targetClass plib:CategorizationClass ; sh:property :Note .
        :Note sh:path plib:remark ; sh:minCount 1 ; sh:severity sh:Warning .
        [] plib:rule "house.no_farads" ; sh:targetClass plib:PropertyDET ; sh:sparql [
            sh:message "{$this} is in {?value}." ;
            sh:select "SELECT $this ?value { $this plib:unitSymbol ?value FILTER (?value = 'F') }" ] .
        :Unbound sh:targetClass plib:SupplierElement ; sh:sparql [
            sh:select "SELECT $this { FILTER NOT EXISTS { $this plib:remark ?any } }" ] .
        """
    )
    run = cli("validate", PASSIVES, "--shapes", tmp_path / "own.ttl", "--format", "json")
    results = json.loads(run.out)["results"]
    assert [(each["rule"], each["severity"], each["code"]) for each in results] == [
        ("Unbound", "violation", "0999/1///PASSIVES"),
        ("house.no_farads", "violation", "XAB013"),
        ("HasKeyword", "warning", "XAA009"),
    ]
    assert results[1]["message"] == 'XAB013 (capacitance) is in "F".'
    assert all(each["message"] and each["line"] for each in results)


def sparql_shape(query):
    return f'{PREFIXES}:S sh:targetClass plib:Class ; sh:sparql [ sh:select "{query}" ] .'


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (PREFIXES + ":S sh:targetClass .", f"own.ttl:{PREFIXES.count(chr(10)) + 1}:"),
        (PREFIXES + ":a :b :c .", "no SHACL shape"),
        (PREFIXES + ":S sh:target [ a sh:SPARQLTarget ] .", "sh:target is not supported"),
        (
            PREFIXES + ':S sh:targetClass plib:Class ; sh:path plib:code ; sh:minCount "x" .',
            "sh:minCount must be a whole number",
        ),
        (sparql_shape("SELECT $this {"), "not valid SPARQL"),
        (sparql_shape("SELECT $this { SERVICE <urn:nowhere> { $this ?p ?o } }"), "SERVICE is not allowed"),
        (
            sparql_shape("SELECT $this { $this ?p ?o MINUS { $this a plib:Dates } }"),
            "must not contain a MINUS",
        ),
    ],
)
def test_unusable_own_shapes_are_never_taken_for_a_verdict(cli, tmp_path, content, cause):
    (tmp_path / "own.ttl").write_text(content)
    run = cli("validate", PASSIVES, "--shapes", tmp_path / "own.ttl")
    assert (run.status, run.out) == (2, "")
    assert "own.ttl" in run.err and cause in run.err
