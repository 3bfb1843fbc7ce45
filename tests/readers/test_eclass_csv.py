"""The CSV tables of an ECLASS release."""

import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

import plib_rdf
from plib_rdf.model.dates import iso_date
from tests.support import faults

C, P, V, U = (f"0999-1#{space}-{{}}#001".format for space in ("01", "02", "07", "05"))
TABLES = {
    "CC": [
        "IrdiCC;CodedName;PreferredName;Definition;ISOLanguageCode;ISOCountryCode;VersionDate;Colour",
        f"{C('TOP')};23000000,00;Maschinenelement;---empty---;de;DE;09.03.2025;",
        f"{C('LEAF')};23110100;Schraube für Holz;mit Gewinde;de;DE;;red",
    ],
    "PR": [
        "PreferredName;IrdiPR;DataType;IrdiUN;DigitsBeforeComma;DigitsAfterComma;DefinitionClass;ISOLanguageCode",
        f"Länge;{P('LEN')};REAL_MEASURE;{U('MM')};3,00;2;{C('ROOT')};de",
        f"verzinkt;{P('ZN')};BOOLEAN;;;;{C('ROOT')};de",
        f"Antrieb;{P('DRV')};STRING;;;;{C('ROOT')};de",
    ],
    "VA": ["IrdiVA;PreferredName;DataType", f"{V('CAA016')};Ja;BOOLEAN", f"{V('SLOT')};Schlitz;STRING"],
    "UN": ["StructuredNaming;ShortName;ECECode;IrdiUN", f"Millimeter;mm;MMT;{U('MM')}"],
    "CC_PR": ["IrdiCC;IrdiPR", *(f"{C('LEAF')};{P(code)}" for code in ("LEN", "ZN", "DRV"))],
    "PR_VA": ["IrdiPR;IrdiVA", f"{P('ZN')};{V('CAA016')}"],
    "CC_PR_VA": ["IrdiCC;IrdiPR;IrdiVA", f"{C('LEAF')};{P('DRV')};{V('SLOT')}"],
    "KWSY": [
        "KeywordValue/SynonymValue;ISOLanguageCode;IrdiTarget",
        f"Spax;de;{C('LEAF')}",
        f"x;de;{C('GONE')}",
    ],
}


def release(folder, save=lambda lines: "\n".join(lines).encode(), **changed):
    folder.mkdir()
    for name, lines in (TABLES | changed).items():
        (folder / f"{name}.csv").write_bytes(save(lines))
    return folder


def test_the_tables_make_one_dictionary(tmp_path):
    dictionary = plib_rdf.read(release(tmp_path / "release"))
    assert [
        (row["code"], row["dataType"], row["unit"]) for row in dictionary.applicable_properties("LEAF")
    ] == [
        ("DRV", "STRING", None),
        ("LEN", "REAL_MEASURE", "mm"),
        ("ZN", "ENUM_BOOLEAN", None),
    ]
    (row,) = dictionary.query(
        """SELECT * { ?leaf plib:itsSuperclass [ plib:hierarchicalPosition ?above ;
                                      plib:dateOfCurrentVersion ?day ] ;
                 plib:keyword ?keyword ; plib:valueSuggestion/plib:suggestedValue/skos:prefLabel ?suggested ;
                 plib:describedBy/plib:domain/plib:valueDomain/plib:itsValue/plib:valueCode ?truth ;
                 plib:describedBy/plib:domain/plib:valueFormat ?format }"""
    )
    found = [str(row[name]) for name in ("above", "day", "keyword", "suggested", "truth", "format")]
    assert found == ["23000000", "2025-03-09", "Spax", "Schlitz", "true", "NR2 S..3.2"]
    assert faults(dictionary) == set()
    assert [name for each in dictionary.inputs for name in each.unmapped] == ["Colour"]
    assert sum(sum(each.skipped.values()) for each in dictionary.inputs) == 1


@pytest.mark.parametrize(
    "save",
    [
        lambda lines: "\r\n".join(lines).encode("cp1252"),
        lambda lines: "\r\n".join(lines).replace(";", "\t").encode("utf-16"),
        lambda lines: "\n".join(",".join(f'"{cell}"' for cell in line.split(";")) for line in lines).encode(),
        lambda lines: "\n\n".join(["Release 1;", lines[0].upper().replace(";", " ; "), *lines[1:]]).encode(
            "utf-8-sig"
        ),
    ],
)
def test_tables_saved_another_way_give_the_same_graph(tmp_path, save):
    clean, other = release(tmp_path / "clean"), release(tmp_path / "other", save)
    assert set(plib_rdf.read(other).to_rdflib()) == set(plib_rdf.read(clean).to_rdflib())


def test_a_zip_of_the_tables_gives_the_same_graph(tmp_path):
    folder = release(tmp_path / "release")
    with zipfile.ZipFile(tmp_path / "release.zip", "w") as archive:
        for path in folder.iterdir():
            archive.write(path, path.name)
    assert set(plib_rdf.read(tmp_path / "release.zip").to_rdflib()) == set(plib_rdf.read(folder).to_rdflib())


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (f"{V('A')};one; two;STRING", r"VA\.csv:2: the row has more cells"),
        (";x;STRING", r"VA\.csv:2: .*IrdiVA is empty"),
    ],
)
def test_a_broken_row_is_refused(tmp_path, row, message):
    with pytest.raises(plib_rdf.InputError, match=message):
        plib_rdf.read(release(tmp_path / "release", VA=[TABLES["VA"][0], row]))


def test_a_property_that_the_class_lacks_is_a_violation(tmp_path):
    (tmp_path / "p.csv").write_text(f"id,class,{P('ZN')}\nA,23110100,true")

    def rules(name, **changed):
        dictionary = plib_rdf.read([release(tmp_path / name, **changed), tmp_path / "p.csv"])
        return [each.rule for each in dictionary.validate().results]

    assert rules("listed") == []
    assert rules("unlisted", CC_PR=TABLES["CC_PR"][:2], CC_PR_VA=TABLES["CC_PR_VA"][:1]) == [
        "product.applicable"
    ]
    assert "product.applicable" not in rules("unknown", CC_PR=TABLES["CC_PR"][:1])


def test_cells_are_named_unless_they_are_read_or_repeat_an_irdi(tmp_path):
    header = "Supplier;IdVA;VersionNumber;Identifier;IrdiVA;PreferredName;PreferredName"
    folder = release(tmp_path / "release", VA=[header, f"0999-1;SLOT001;1,00;OTHER;{V('SLOT')};a;b"])
    unmapped = {name for each in plib_rdf.read(folder).inputs for name in each.unmapped}
    assert unmapped == {"Colour", "Identifier", "PreferredName"}


def test_links_alone_are_no_dictionary(tmp_path):
    with pytest.raises(plib_rdf.InputError, match="only links"):
        plib_rdf.read(release(tmp_path / "release") / "CC_PR.csv")


def test_the_real_sample(corpus):
    dictionary = plib_rdf.read(corpus / "eclass_csv")
    counts = [len(dictionary.query(f"SELECT * {{ ?x a plib:{kind} }}")) for kind in ("Class", "PropertyDET")]
    assert counts == [6 + 1, 128]  # the root has no row
    assert len(dictionary.query("SELECT * { ?class plib:describedBy ?property }")) == 176
    assert faults(dictionary) == set()


@given(st.dates().filter(lambda day: day.year > 999))
def test_dates_are_read_only_where_their_spelling_leaves_no_doubt(day):
    for spelling in ("%Y-%m-%dZ", "%Y/%m/%d", "%d.%m.%Y", "%Y-%m-%d 00:00:00", "%d %B %Y", "%b %d, %Y"):
        assert iso_date(day.strftime(spelling)) == day.isoformat()
    for spelling in ("%d/%m/%Y", "%m/%d/%Y"):
        is_clear = day.day > 12 or day.day == day.month
        assert iso_date(day.strftime(spelling)) == (day.isoformat() if is_clear else day.strftime(spelling))
