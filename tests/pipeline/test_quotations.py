"""A dictionary defines, and an AAS file only quotes."""

import gzip
from itertools import permutations

import pyoxigraph
import pytest

import plib_rdf
from tests.aas_files import (
    aas_file,
    content,
    description,
    findings,
    reference,
    saved,
    submodel,
    texts,
    value,
    verdicts,
)
from tests.readers.test_aas import choices
from tests.support import PASSIVES, ROOT

VOLTAGE, CAPACITANCE = "0999/1///PASSIVES#XAB010#001", "0999/1///PASSIVES#XAB013#001"
MASS = "urn:mass"


def quoting(id, number=None, **attributes):
    filled = [submodel(value("It", id, number, "xs:double"), id=f"urn:{number}")] if number else []
    return aas_file(*filled, descriptions=[description(id, content(**attributes))])


def numbers(dictionary, id):
    return sorted((row["value"], row["unit"]) for row in dictionary.query("products-by-value", property=id))


def statements_about(dictionary, id):
    iri = dictionary.iri(id)
    about = (triple for triple in dictionary.to_rdflib() if triple[0].startswith(iri))
    return {triple for triple in about if ".quotation-" not in triple[0]}


def test_a_quotation_leaves_the_entry_as_it_is(tmp_path):
    files = saved(tmp_path, a=quoting(CAPACITANCE, dataType="STRING", shortName=texts(fr="cap")))
    alone, together = plib_rdf.read(PASSIVES), plib_rdf.read([*files, PASSIVES])
    assert statements_about(together, CAPACITANCE) == statements_about(alone, CAPACITANCE)
    assert [*together.query("statistics")] == [*alone.query("statistics")]
    (result,) = findings(together)
    assert (result.rule, result.severity, result.file) == ("quotation.data_type", "warning", str(files[0]))
    assert all(part in result.message for part in ("a.json", PASSIVES.name, "STRING", "REAL_MEASURE"))


@pytest.mark.parametrize(
    "attributes",
    [
        {"dataType": "REAL_MEASURE", "unit": "kV"},
        {"dataType": "REAL_COUNT", "unit": "kV"},
        {"unit": "kV"},
        {"dataType": "REAL_MEASURE", "unitId": reference("0112/2///62720#UAA580#001")},
        {"dataType": "REAL_MEASURE", "unitId": reference("http://qudt.org/vocab/unit/KiloV")},
    ],
)
def test_a_value_is_read_in_the_unit_of_its_own_file(tmp_path, attributes):
    dictionary = plib_rdf.read([PASSIVES, *saved(tmp_path, a=quoting(VOLTAGE, "6.3", **attributes))])
    assert numbers(dictionary, VOLTAGE) == [(6300, "V")]
    (result,) = findings(dictionary)
    assert (result.rule, result.severity) == ("quotation.unit", "warning")
    unit = attributes.get("unit") or attributes["unitId"]["keys"][0]["value"]
    assert all(part in result.message for part in ("a.json", PASSIVES.name, unit, '"V"'))


@pytest.mark.parametrize("unit", ["V", "volt"])
def test_the_same_unit_in_any_spelling_is_no_result(tmp_path, unit):
    files = saved(tmp_path, a=quoting(VOLTAGE, "6.3", dataType="REAL_MEASURE", unit=unit))
    dictionary = plib_rdf.read([PASSIVES, *files])
    assert (numbers(dictionary, VOLTAGE), findings(dictionary)) == ([(6.3, "V")], [])


def test_a_unit_that_does_not_convert_gives_no_number(tmp_path):
    files = saved(tmp_path, a=quoting(VOLTAGE, "6.3", dataType="REAL_MEASURE", unit="kg"))
    dictionary = plib_rdf.read([PASSIVES, *files])
    assert verdicts(dictionary) == [("product.unit", "violation"), ("quotation.unit", "warning")]
    assert not dictionary.query("products-by-value", property=VOLTAGE, min=0)


def test_the_winner_does_not_depend_on_the_order(tmp_path):
    files = saved(
        tmp_path,
        a=quoting(MASS),
        b=quoting(MASS, "900", dataType="REAL_MEASURE", unit="g"),
        c=quoting(MASS, "2", dataType="REAL_MEASURE", unit="kg"),
    )
    graphs = []
    for order in permutations(files):
        dictionary = plib_rdf.read(order)
        assert numbers(dictionary, MASS) == [(900, "g"), (2000, "g")]
        assert verdicts(dictionary) == [("quotation.unit", "warning")]
        graphs.append(set(dictionary.to_rdflib()))
    assert all(graph == graphs[0] for graph in graphs)


def test_a_trusted_file_wins(tmp_path):
    own, trusted = saved(
        tmp_path,
        a=quoting(MASS, "900", dataType="REAL_MEASURE", unit="g"),
        b=quoting(MASS, dataType="REAL_MEASURE", unit="kg"),
    )
    assert numbers(plib_rdf.read(own, against=trusted), MASS) == [(0.9, "kg")]


def test_other_wording_is_one_info(tmp_path):
    def file(name):
        return aas_file(descriptions=[description(id, content(preferredName=texts(en=name))) for id in "pq"])

    (result,) = plib_rdf.read(saved(tmp_path, a=file("mass"), b=file("weight"))).validate().results
    assert (result.rule, result.severity) == ("quotation.wording", "info")
    assert all(
        part in result.message for part in ("2 concept", "a.json", "b.json", '"mass"', '"weight"', '"en"')
    )


def test_a_quotation_that_gives_way_is_still_judged(tmp_path):
    files = saved(tmp_path, a=quoting(VOLTAGE, dataType="REAL_MEASURE"))
    (result,) = findings(plib_rdf.read([PASSIVES, *files]))
    assert (result.rule, result.file, result.code) == ("AASc-3a-009", str(files[0]), "XAB010")


def test_a_value_does_not_fail_for_the_type_in_another_quotation(tmp_path):
    own = aas_file(
        submodel(value("It", MASS, "heavy")), descriptions=[description(MASS, content(dataType="STRING"))]
    )
    files = saved(tmp_path, a=quoting(MASS, dataType="REAL_COUNT"), b=own)
    assert verdicts(plib_rdf.read(files)) == [
        ("product.data_type", "warning"),
        ("quotation.data_type", "warning"),
    ]


@pytest.mark.parametrize(
    ("id", "severity"),
    [("0173-1#02-XAG975#001", "warning"), ("0112/2///61987#XBA001#001", "warning"), ("urn:lid", "violation")],
)
def test_the_list_in_a_quotation_of_eclass_or_cdd_is_an_extract(tmp_path, id, severity):
    listed = description(id, content(dataType="STRING", valueList=choices(("A", "urn:a1"), ("B", "urn:b1"))))
    files = saved(tmp_path, a=aas_file(submodel(value("It", id, "C")), descriptions=[listed]))
    assert verdicts(plib_rdf.read(files)) == [("product.value_list", severity)]


def test_a_list_keeps_its_own_codes_when_its_term_gives_way(tmp_path):
    term = "0999-1#07-XAV001#001"

    def file(id, code, *submodels):
        listed = content(dataType="STRING", valueList=choices((code, term)))
        return aas_file(*submodels, descriptions=[description(id, listed)])

    by_code, by_id = value("It", "urn:q", "yes"), value("It", "urn:q", "", valueId=reference(term))
    files = saved(
        tmp_path, a=file("urn:p", "1"), b=file("urn:q", "yes", submodel(by_code), submodel(by_id, id="b"))
    )
    dictionary = plib_rdf.read(files)
    assert findings(dictionary) == []
    assert [row["value"] for row in dictionary.query("products-by-value", property="urn:q")] == ["yes", "yes"]


def test_a_described_class_has_no_list_of_properties(tmp_path):
    described = [
        description("urn:sheet", content(), category="APPLICATION_CLASS"),
        description(MASS, content()),
    ]
    files = saved(tmp_path, a=aas_file(submodel(value("It", MASS)), descriptions=described))
    report = plib_rdf.read(files).validate()
    assert (report.conforms, report.completeness) == (True, ())
    assert "what applies in 1 class" in report.render()


def test_a_dictionary_conforms_beside_its_own_export(tmp_path):
    plib_rdf.read(PASSIVES).write(tmp_path / "own.json")
    assert findings(plib_rdf.read([PASSIVES, tmp_path / "own.json"])) == []


def test_quotations_read_back_from_rdf(tmp_path):
    inputs = [PASSIVES, *saved(tmp_path, a=quoting(VOLTAGE, "6.3", dataType="REAL_MEASURE", unit="kV"))]
    dictionary = plib_rdf.read(inputs)
    dictionary.write(tmp_path / "all.ttl")
    again = plib_rdf.read(tmp_path / "all.ttl")
    assert set(again.to_rdflib()) == set(dictionary.to_rdflib())
    assert verdicts(again) == [("quotation.unit", "warning")]


def test_a_store_settles_quotations_as_files_do(tmp_path):
    store = plib_rdf.Store(tmp_path / "store")
    store.load(saved(tmp_path, a=quoting(VOLTAGE, "6.3", dataType="REAL_MEASURE", unit="kV")))
    assert numbers(store.read(), VOLTAGE) == [(6.3, "kV")]
    store.load(PASSIVES)
    assert numbers(store.read(), VOLTAGE) == [(6300, "V")]


@pytest.mark.external
def test_the_templates_of_the_corpus_give_no_violation_together_that_none_gives_alone(corpus):
    files = sorted([*corpus.glob("aas_templates/T_*"), *corpus.glob("aas/*Template*")])

    def violations(inputs):
        results = plib_rdf.read(inputs).validate().results
        return {(each.rule, each.file, each.line) for each in results if each.severity == "violation"}

    alone = set().union(*map(violations, files))
    orders = [files, files[::-1], files[3:] + files[:3]]
    together = [violations(order) for order in orders]
    assert len(files) == 9
    assert together[0] <= alone
    assert together == [together[0]] * len(orders)


def test_the_numbers_in_a_store_of_release_0_1_0_get_the_unit_of_their_own_file(tmp_path):
    """That release stored 900 from a file in grams and 2 from one in kilograms, and merged the two units."""
    dump = gzip.decompress((ROOT / "tests" / "fixtures" / "store-version-1-aas.nq.gz").read_bytes())
    pyoxigraph.Store(tmp_path / "store").load(dump, pyoxigraph.RdfFormat.N_QUADS)
    store = plib_rdf.Store(tmp_path / "store")
    store.load(PASSIVES)
    assert numbers(store.read(), MASS) == [(900, "g"), (2000, "g")]


@pytest.mark.parametrize(("cited", "described"), [(VOLTAGE[:-4], VOLTAGE), (VOLTAGE, VOLTAGE[:-4])])
def test_an_id_without_a_version_keeps_the_unit_of_its_file(tmp_path, cited, described):
    own = description(described, content(dataType="REAL_MEASURE", unit="kV"))
    files = saved(tmp_path, a=aas_file(submodel(value("U", cited, "3")), descriptions=[own]))
    assert numbers(plib_rdf.read([PASSIVES, *files]), VOLTAGE) == [(3000, "V")]


def test_a_unit_that_the_file_describes(tmp_path):
    described = [
        description(VOLTAGE, content(dataType="REAL_MEASURE", unitId=reference("urn:unit:k"))),
        description("urn:unit:k", content(symbol="kV"), category="UNIT"),
    ]
    files = saved(tmp_path, a=aas_file(submodel(value("U", VOLTAGE, "3")), descriptions=described))
    assert numbers(plib_rdf.read([PASSIVES, *files]), VOLTAGE) == [(3000, "V")]


@pytest.mark.parametrize("version", ["002", "004"])
def test_a_unit_that_the_winner_has_only_as_an_id(tmp_path, version):
    only_id = quoting(MASS, dataType="REAL_MEASURE", unitId=reference("0173-1#05-XAA153#002"))
    both = quoting(
        MASS, "230", dataType="REAL_MEASURE", unit="g", unitId=reference(f"0173-1#05-XAA153#{version}")
    )
    dictionary = plib_rdf.read(saved(tmp_path, a=only_id, b=both))
    assert ([number for number, _ in numbers(dictionary, MASS)], findings(dictionary)) == ([230], [])


def test_a_value_does_not_fail_for_the_unit_in_another_quotation(tmp_path):
    files = saved(
        tmp_path,
        a=quoting(MASS, dataType="REAL_MEASURE", unit="K"),
        b=quoting(MASS, "3", dataType="REAL_MEASURE", unit="kg"),
    )
    assert verdicts(plib_rdf.read(files)) == [("product.unit", "warning"), ("quotation.unit", "warning")]


def test_each_file_with_the_same_quotation_gets_its_own_result(tmp_path):
    text = quoting(VOLTAGE, dataType="REAL_MEASURE", unit="kV")
    files = saved(tmp_path, a=text, b=text)
    assert [each.file for each in findings(plib_rdf.read([PASSIVES, *files]))] == [*map(str, files)]


def test_a_quoted_property_is_not_applicable_to_a_class_that_does_not_list_it(tmp_path):
    filled = submodel(value("It", MASS), semantic_id="0999/1///PASSIVES#XAA007#001")
    files = saved(tmp_path, a=aas_file(filled, descriptions=[description(MASS, content())]))
    assert verdicts(plib_rdf.read([PASSIVES, *files])) == [("product.applicable", "violation")]
