"""Ids of the AAS in the spellings that real files have."""

from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from plib_rdf.model.intervals import Interval
from plib_rdf.model.semantic_ids import meaning_of, spelling

WIDTH, BLOCK, ITS_CLASS = "0173-1#02-XAC895#008", "0173-1#02-XBI555#001", "0173-1#01-XHF842#001"
CDD = "0112/2///61987#XBA565#009"


@pytest.mark.parametrize(
    "id",
    [
        WIDTH,
        f" {WIDTH} ",
        f"{WIDTH}*02",
        f"urn:irdi:{WIDTH}",
        "urn:irdi:0173-1#02-XAC895%23008",
        "https://api.eclass-cdp.com/0173-1-02-XAC895-008",
        f"https://api.eclass-cdp.com/{WIDTH}",
        f"https://api.eclass-cdp.com/{BLOCK}/{WIDTH}",
        "https://api.eclass-cdp.com/0173-1-02-XBI555-001/0173-1-02-XAC895-008",
        f"{BLOCK}/{WIDTH}",
        f"{ITS_CLASS}/{WIDTH}",
        f"{BLOCK}~0 /{ITS_CLASS}*1/{WIDTH}",
        f"{WIDTH}/{ITS_CLASS}*01",
    ],
)
def test_the_last_property_is_the_concept(id):
    assert spelling(meaning_of(id).concept) == WIDTH


@pytest.mark.parametrize(
    "id",
    [
        f"urn:irdi:{CDD}",
        f"0112/2///61987#XBA001#001/{CDD}",
        "https://cdd.iec.ch/cdd/iec61987/iec61987.nsf/PropertiesAllVersions/0112-2---61987%23XBA565%23009?opendocument",
    ],
)
def test_ids_of_iec_cdd(id):
    assert meaning_of(id).concept_key == meaning_of(CDD).key


def test_only_a_block_ends_in_a_class_where_there_are_no_code_spaces():
    meaning = meaning_of(f"{CDD}/0112/2///61987#XBC001#001", True)
    assert (meaning.concept.code, meaning.block_class.code) == ("XBA565", "XBC001")


@pytest.mark.parametrize(
    "id", ["https://example.com/terms#size", "urn:samm:io.example:1.0.0#size", f"{WIDTH}/more", "size"]
)
def test_any_other_id_stays_whole(id):
    assert (meaning_of(id).concept.supplier, meaning_of(id).concept.code) == ("aas", id)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (WIDTH, "0173-1#02-XAC895#009"),
        ("https://example.com/1/0/Size", "https://example.com/2/1/Size"),
        ("urn:samm:io.example:1.0.0#size", "urn:samm:io.example:1.0.1#size"),
    ],
)
def test_versions_differ_and_are_one_family(one, other):
    assert meaning_of(one).key != meaning_of(other).key
    assert meaning_of(one).family == meaning_of(other).family


@given(
    st.lists(st.sampled_from([WIDTH, CDD, "/", "#", "*1", " ", "urn:irdi:", "%", "http://a/"]) | st.text())
)
def test_any_text_has_a_meaning(parts):
    assert meaning_of("".join(parts)).concept.supplier


@pytest.mark.parametrize(
    ("text", "written"),
    [
        ("[0,100]", "[0,100]"),
        (" ( -1.5 ; 1e3 ] ", "(-1.5,1000]"),
        ("]0,inf[", "(0,*)"),
        ("[-INF,0)", "[*,0)"),
        ("0..5", "[0,5]"),
        ("ZeroToInf", "[0,*]"),
        ("[5,1]", "None"),
        ("[0,5,1,5]", "None"),
        ("about ten", "None"),
    ],
)
def test_intervals(text, written):
    assert str(Interval.parse(text)) == written


@given(st.lists(st.decimals(-(10**6), 10**6, places=3), min_size=2, max_size=2), st.booleans(), st.booleans())
def test_an_interval_reads_back(ends, has_low, has_high):
    interval = Interval(*sorted(map(Decimal, ends)), has_low, has_high)
    assert Interval.parse(str(interval)) == interval
