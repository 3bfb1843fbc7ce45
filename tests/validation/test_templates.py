"""Submodels against their templates."""

import json

import pytest
from aas_core3 import jsonization, xmlization
from rdflib import SH

import plib_rdf
from tests.aas_files import aas_file, collection, findings, place, saved, submodel, template, value, verdicts
from tests.support import PASSIVES, ROOT
from tests.template_cases import CASES, DEFINITION, NAME, USE, count, name
from tests.validation.test_topbraid import pairs, topbraid

EXAMPLES = ROOT / "examples" / "aas"
LABEL = [PASSIVES, EXAMPLES / "template.json"]


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    """All cases in two files. The name of a case is the id of its submodel."""
    templates, submodels = [], []
    for number, (case, (places, elements, _)) in enumerate(CASES.items()):
        templates.append(template(*places, id=f"urn:template{number}", semantic_id=f"urn:case{number}"))
        submodels.append(submodel(*elements, id=case, semantic_id=f"urn:case{number}"))
    return saved(
        tmp_path_factory.mktemp("templates"), templates=aas_file(*templates), submodels=aas_file(*submodels)
    )


@pytest.fixture(scope="module")
def dictionary(files):
    return plib_rdf.read(files)


@pytest.fixture(scope="module")
def report(dictionary):
    return dictionary.validate()


def of_templates(report):
    return [each for each in report.results if each.rule.startswith("template.") and each.severity != "info"]


@pytest.mark.parametrize("case", CASES)
def test_case(report, case):
    found = [
        (
            each.rule.removeprefix("template.") + "?" * (each.severity == "warning"),
            each.message.split(": ")[1],
        )
        for each in of_templates(report)
        if each.code == case
    ]
    assert found == CASES[case][2]


def test_every_rule_has_a_failing_case(report):
    assert {each.rule for each in report.results} >= plib_rdf.rules("template.*").keys()
    assert (report.submodels.checked, report.submodels.unchecked) == (len(CASES), 0)


def test_the_screen_hides_nothing(dictionary, report):
    assert dictionary.validate(exhaustive=True).results == report.results


@pytest.mark.external
def test_topbraid_finds_the_same(dictionary, report, tmp_path):
    dictionary.write(tmp_path / "data.ttl")
    (tmp_path / "own.ttl").write_text(dictionary.product_shapes(), encoding="utf-8")
    theirs = topbraid(tmp_path / "data.ttl", [tmp_path / "own.ttl"], tmp_path)
    ours = {pair for pair in pairs(report.to_rdflib()) if "/I_" in pair[0]}
    assert pairs(theirs) == ours
    assert len([*theirs.objects(None, SH.result)]) == len(of_templates(report)) > 20


def test_rdf_and_a_store_give_the_same_results(files, dictionary, report, tmp_path):
    dictionary.write(tmp_path / "all.nq", source=True)
    assert of_templates(plib_rdf.read(tmp_path / "all.nq").validate()) == of_templates(report)
    store = plib_rdf.Store(tmp_path / "store")
    for file in reversed(files):
        store.load(file)
    assert of_templates(store.read().validate()) == of_templates(report)


def test_a_catalogue_in_pieces_gives_the_same_results(files, report, monkeypatch):
    monkeypatch.setattr("plib_rdf.catalogues.stream.PIECE_SIZE", 60)
    in_pieces = plib_rdf.read(files).validate()
    assert (of_templates(in_pieces), in_pieces.submodels) == (of_templates(report), report.submodels)


def test_a_result_names_path_element_line_and_the_other_version(tmp_path):
    places = template(collection("Maker", "urn:maker", place("Name", NAME)))
    filled = aas_file(submodel(collection("Maker", "urn:maker", value("Name", NAME.replace("002", "003")))))
    (result,) = findings(plib_rdf.read(saved(tmp_path, template=aas_file(places), filled=filled)))
    assert result.message == (
        f"urn:a: Sheet.Maker: Name ({NAME}) is missing; the template Sheet 1.0 demands it exactly once. "
        "Sheet.Maker.Name cites another version, 0173-1#02-XAO677#003."
    )
    assert "SubmodelElementCollection" in filled.splitlines()[result.line]


def test_a_submodel_without_its_template_is_counted_as_unchecked(tmp_path):
    newer = aas_file(template(place("Name", NAME), semantic_id="https://example.com/2/0/Sheet"))
    older = aas_file(submodel(count, semantic_id="https://example.com/1/0/Sheet"))
    report = plib_rdf.read(saved(tmp_path, newer=newer, older=older)).validate()
    assert report.summary.endswith("0 submodels checked against a template, 1 not")
    assert json.loads(report.render("json"))["submodels"] == {"checked": 0, "unchecked": 1}
    assert "1/0/Sheet (another version is loaded, https://example.com/2/0/Sheet)" in report.render()


def test_rdf_that_was_written_without_the_template_is_unchecked(tmp_path):
    places, filled = saved(
        tmp_path, template=aas_file(template(place("Name", NAME))), filled=aas_file(submodel(count))
    )
    plib_rdf.read(filled).write(tmp_path / "filled.ttl")
    report = plib_rdf.read([places, tmp_path / "filled.ttl"]).validate()
    assert report.submodels.unchecked == 1
    assert "read the AAS file again" in report.render()


@pytest.mark.parametrize(("named", "rules"), [(None, []), ("urn:two", ["template.cardinality"])])
def test_of_two_templates_the_named_one_counts_or_else_the_best_fit(tmp_path, named, rules):
    one, two = (
        template(place("Name", NAME), id="urn:one"),
        template(place("Name", NAME), place("X", "urn:x"), id="urn:two"),
    )
    filled = submodel(name, administration={"templateId": named})
    files = saved(tmp_path, a=aas_file(two), b=aas_file(one), c=aas_file(filled))
    assert [each.rule for each in findings(plib_rdf.read(files))] == rules


def test_two_files_with_one_template_are_not_merged(tmp_path):
    files = saved(
        tmp_path,
        b=aas_file(template(place("Other", "urn:x"))),
        a=aas_file(template(place("Name", NAME))),
        filled=aas_file(submodel(name)),
    )
    dictionary = plib_rdf.read(files)
    assert findings(dictionary) == []
    assert "b.json: its template Sheet 1.0 was passed over" in dictionary.notices[0]


def test_a_drop_in_may_be_defined_in_another_file(tmp_path):
    defined = collection("Address", "urn:address", place("Name", NAME), supplementalSemanticIds=DEFINITION)
    using, filled, defining = saved(
        tmp_path,
        using=aas_file(template(collection("Seller", "urn:address", supplementalSemanticIds=USE))),
        filled=aas_file(submodel(collection("Seller", "urn:address", count))),
        defining=aas_file(template(defined, id="urn:other", semantic_id="urn:other")),
    )
    assert "drop-ins that are not loaded: urn:address" in plib_rdf.read([using, filled]).validate().render()
    assert verdicts(plib_rdf.read([using, filled, defining])) == [("template.cardinality", "violation")]


@pytest.mark.parametrize(
    "limits", [{"Cardinality": "Some"}, {"AllowedRange": "small"}, {"AllowedValue": "(a|"}]
)
def test_a_qualifier_that_is_not_understood_is_a_warning(tmp_path, limits):
    (result,) = findings(
        plib_rdf.read(saved(tmp_path, a=aas_file(template(place("Name", NAME, limits=limits)))))
    )
    assert (result.rule, result.severity) == ("aas.template_qualifier", "warning")
    assert "Sheet.Name" in result.message


def test_texts_of_a_template_stay_texts(tmp_path):
    odd = 'a "b" <c> {$this} \\ \n } ;'
    places = template(place(odd, odd, limits={"AllowedValue": f"{odd}x"}), id=odd) | {"idShort": odd}
    files = saved(tmp_path, a=aas_file(places), b=aas_file(submodel(), submodel(value(odd, odd), id="b")))
    dictionary = plib_rdf.read(files)
    assert verdicts(dictionary) == [
        ("template.allowed_value", "violation"),
        ("template.cardinality", "violation"),
    ]
    dictionary.publish(tmp_path / "site")
    (page,) = (tmp_path / "site").glob("aas/M_*-v*/index.html")
    assert "&lt;c&gt;" in page.read_text("utf-8") and "<c>" not in page.read_text("utf-8")


def test_the_example_conforms():
    report = plib_rdf.read([*LABEL, EXAMPLES / "submodel.json"]).validate()
    assert not report.reaches("warning")
    assert report.submodels.checked == 1


@pytest.mark.parametrize("syntax", ["json", "xml"])
def test_one_report_has_all_three_layers(tmp_path, syntax):
    document = json.loads((EXAMPLES / "faulty-submodel.json").read_text())
    del document["conceptDescriptions"][0]["embeddedDataSpecifications"][0]["dataSpecificationContent"][
        "definition"
    ]
    files = []
    for number, each in enumerate([document, json.loads(LABEL[1].read_text())]):
        text = (
            json.dumps(each)
            if syntax == "json"
            else xmlization.to_str(jsonization.environment_from_jsonable(each))
        )
        files.append(tmp_path / f"{number}.{syntax}")
        files[-1].write_text(text, encoding="utf-8")
    assert [rule for rule, _ in verdicts(plib_rdf.read([PASSIVES, *files]))] == [
        "AASc-3a-008", "product.value_list", "quotation.unit",
        "template.allowed_range", "template.allowed_value", "template.cardinality",
    ]  # fmt: skip


def test_a_template_is_shown_and_published(cli, tmp_path):
    shown = cli("show", "CapacitorLabel", *LABEL).out
    assert "(submodel template)" in shown and "7 places" in shown and "Reel.Quantity" in shown
    assert "CapacitorLabel" in cli("show", "rated voltage", *LABEL).out
    plib_rdf.read(LABEL).publish(tmp_path / "site")
    (page,) = (tmp_path / "site").glob("aas/M_*-v*/index.html")
    assert all(part in page.read_text("utf-8") for part in ("within [1,50000]", "P_XAB010-v1/index.html"))


def test_diff_lists_the_places_that_changed(tmp_path):
    old, new = saved(
        tmp_path,
        old=aas_file(
            template(place("Name", NAME, "ZeroToOne"), place("Gone", "urn:x"), place("Same", "urn:y"))
        ),
        new=aas_file(template(place("Name", NAME), place("Same", "urn:y"), id="urn:next")),
    )
    (changed,) = plib_rdf.read(old).diff(plib_rdf.read(new)).elements
    assert [(each.attribute, each.operation, each.new) for each in changed.changes] == [
        ("Sheet.Gone", "delete", ()),
        ("Sheet.Name", "modify", (f"1, Property, xs:string, {NAME}",)),
    ]
