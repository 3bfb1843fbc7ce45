"""By columns, a catalogue gives the report and the triples that it gives product by product."""

import csv
import io
import json
import random
import re
import subprocess
import sys

import pyoxigraph
import pytest

import plib_rdf
from benchmarks.generate import write_catalogue, write_dictionary
from plib_rdf.catalogues import stream, work
from plib_rdf.catalogues.columns import ledger
from plib_rdf.readers import inputs
from plib_rdf.validation import result_log
from tests import bmecat_files, etim_files, measured, product_cases
from tests.etim_files import CAPACITY, COLOUR, DUCT, POLES, SEALED, TANK, TEMPERATURE, WIDTH
from tests.support import EXAMPLES

NUMBERS = "0 1 7 12 -3 0.5 2.50 1.234 1,5 12,345 999.99 007 1e3 0.00001 123456789012345678 -0 1000 +5".split()
OTHERS = [
    "-",
    "n/a",
    "many",
    "#N/A",
    '="007"',
    "a#b",
    'say "hi"',
    "two\nlines",
    " padded ",
    "ä\\ö",
    "1/2",
    "±5",
]


@pytest.fixture
def compare(tmp_path, monkeypatch):
    """Gives the share of the products that did not go the long way, in checking and in writing."""
    mapped, real = [], work.map_piece
    monkeypatch.setattr(
        work, "map_piece", lambda products, index: mapped.extend(products) or real(products, index)
    )

    def outcome(files, exhaustive, suffix, options):
        dictionary = plib_rdf.read(files, jobs=1, **options)
        mapped.clear()
        report = dictionary.validate(exhaustive=exhaustive)
        checked = {listed.node for listed in mapped}
        told = (
            [(result, result.cell, result._cells, result._shacl) for result in report.results],
            report.completeness,
            report.product_values,
            dictionary.inputs,
            dictionary.notices,
        )
        mapped.clear()
        dictionary.write(path := tmp_path / f"out{suffix}", source=True, exhaustive=exhaustive)
        store = pyoxigraph.Store()
        store.load(path=path)
        return told, set(map(str, store)), dictionary.inputs, (len(checked), len(mapped))

    def compare(*files, piece_size=100, suffix=".nq", **options):
        monkeypatch.setattr(stream, "PIECE_SIZE", piece_size)
        *expected, (products, _) = outcome(files, True, suffix, options)
        *found, long_way = outcome(files, False, suffix, options)
        for own, wanted in zip(found[0], expected[0], strict=True):
            assert own == wanted
        assert sorted(found[1] ^ expected[1]) == []
        assert found[2] == expected[2]
        return [1 - count / max(products, 1) for count in long_way]

    return compare


def save(path, rows, separator=",", encoding="utf-8", line_end="\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator=line_end).writerows(rows)
    path.write_bytes(text.getvalue().encode(encoding))
    return path


@pytest.mark.parametrize("seed", [1, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(2, 8))])
def test_generated_catalogues_with_repeats_and_references(compare, tmp_path, monkeypatch, seed):
    monkeypatch.setattr(ledger, "IDS_IN_A_SHARE", 30)
    monkeypatch.setattr(ledger, "ROWS_IN_A_RUN", 5)
    dictionary = write_dictionary(tmp_path / "d.p21", 12, 30, 40, seed)
    first, second = (
        write_catalogue(tmp_path / "a.csv", 80, 12, seed, fault_rate=0.1),
        write_catalogue(tmp_path / "b.csv", 5, 12),
    )
    assert min(compare(dictionary, first, second, piece_size=20)) > 0.6


@pytest.mark.parametrize(
    ("seed", "separator", "encoding", "decimal"),
    [
        (1, ",", "utf-8", None),
        pytest.param(2, ";", "cp1252", None, marks=pytest.mark.slow),
        pytest.param(3, "\t", "utf-8-sig", "comma", marks=pytest.mark.slow),
        pytest.param(4, ";", "utf-16", "point", marks=pytest.mark.slow),
        *(pytest.param(seed, ",;"[seed % 2], "utf-8", None, marks=pytest.mark.slow) for seed in range(5, 25)),
    ],
)
def test_messy_tables(compare, dictionary_of_units, tmp_path, seed, separator, encoding, decimal):
    chance = random.Random(seed)

    def number(*units):
        return chance.choice(NUMBERS[:7] * 4 + NUMBERS) + chance.choice(["", "", *units])

    cells = {
        "name": lambda: chance.choice(["Bolt", "Écrou M5"]),
        "length [in]": number,
        "voltage": lambda: number(" mV", "V", " kg", " VDC"),
        "temperature": lambda: number(" K", " °F"),
        "count": lambda: chance.choice(["1", "4", "4.0", "4.5", "1.000"]),
        "operating range": lambda: f"{number()}..{number(' °C')}",
        "humidity (min)": number,
        "humidity (max)": number,
        "mass": number,
        "mass unit": lambda: chance.choice(["g", "kg"]),
        "sizes": lambda: "1|2",
        "sealed": lambda: chance.choice(["yes", "no"]),
        "marking": lambda: f"M{chance.randrange(99)}",
        "made": lambda: chance.choice(["2024-01-31", "31.1.2024", "01/02/2024"]),
        "price": number,
    }
    rows = [["Price list"], ["id", "class", *cells]]
    for count in range(120):
        filled = [make() if chance.random() < 0.3 else "" for make in cells.values()]
        id = chance.choice([f"P{count}"] * 20 + [f"p-{count}/ä.x", "P1", "", "-"])
        row = [id, chance.choice(["part"] * 30 + ["", "other"]), *filled]
        if chance.random() < 0.3:
            row[chance.randrange(2, len(row))] = chance.choice(OTHERS)
        rows.append(
            chance.choice([row] * 40 + [[], rows[1], [*row, "more"], row[:5], ["Total", "", "", "5"]])
        )
    table = save(tmp_path / "in.csv", rows, separator, encoding, "\r\n" if seed % 2 else "\n")
    checked, written = compare(dictionary_of_units, table, piece_size=20, decimal=decimal)
    assert checked > 0.05 and written > 0.5


@pytest.fixture(scope="module")
def dictionary_of_units(tmp_path_factory):
    measured.write_dictionary(folder := tmp_path_factory.mktemp("units") / "dictionary")
    return folder


def test_a_case_of_every_rule(compare, tmp_path):
    assert min(compare(product_cases.write_all(tmp_path / "in"), piece_size=30)) > 0.05


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_the_cases_of_every_rule_with_slips(compare, tmp_path, seed):
    chance, rows = random.Random(seed), dict(product_cases.TABLE)
    slips = [
        lambda text: re.sub("[0-9]+", lambda _: chance.choice(NUMBERS), text),
        lambda text: text + chance.choice([" mm", " kg", " °C", "e2", "%", "x", f"|{text}"]),
        lambda text: chance.choice(["", text, text.lower(), text[:-1], text * 2, "-", "NaN"]),
    ]
    for number, (of_class, cells, _) in enumerate(chance.choices([*rows.values()], k=600)):
        slipped = {
            name: chance.choice(slips)(text) if chance.random() < 0.6 else text
            for name, text in cells.items()
        }
        rows[f"Z{number}"] = of_class, slipped, []
    (table := tmp_path / "in.tsv").write_text(product_cases.table_text(rows), "utf-8")
    assert (
        min(compare(table, against=product_cases.write_dictionaries(tmp_path / "in"), piece_size=150)) > 0.1
    )


def test_a_result_does_not_depend_on_the_classes_in_its_piece(compare, tmp_path):
    """Only the last product is of a class that lists the pitch."""
    rows = [*([f"N{number}", "NUT", "1.5"] for number in range(40)), ["A", "HEXBOLT", "1.5"]]
    table = save(tmp_path / "in.csv", [["id", "class", "PITCH"], *rows])
    assert compare(table, against=product_cases.write_dictionaries(tmp_path / "in"), piece_size=20)[1] == 1


@pytest.mark.slow
def test_the_cell_cases(compare, corpus):
    folders = sorted(path.parent for path in corpus.parent.glob("cases/cells/*/EXPECT.txt"))
    assert len(folders) > 20
    for folder in folders:
        files = [path for path in sorted(folder.iterdir()) if path.suffix not in (".txt", ".py")]
        for table in (path for path in files if path.suffix in (".csv", ".xlsx", ".ods", ".xls", ".xml")):
            own = [path for path in files if path.suffix == ".p21"] or [bmecat_files.DICTIONARY]
            compare(*own, table, piece_size=1)


@pytest.mark.parametrize("suffix", [pytest.param(".nt", marks=pytest.mark.slow), ".ttl", ".trig"])
def test_numbers_on_both_sides_of_a_bound(compare, tmp_path, suffix):
    dictionary = write_dictionary(tmp_path / "d.p21", 3, 12, 8)
    lengths = [
        "0",
        "0.0",
        "-0.001",
        "1000",
        "1000.0",
        "1000.01",
        "999.99",
        "100 cm",
        "100.001 cm",
        "1 m",
        "1e3",
    ]
    rows = [[f"A{number}", "C000001", length] for number, length in enumerate(lengths * 3)]
    checked, _ = compare(
        dictionary, save(tmp_path / "in.csv", [["id", "class", "length"], *rows]), piece_size=5, suffix=suffix
    )
    assert checked == pytest.approx(8 / 11)


def test_a_table_that_goes_on_under_another_header(compare, dictionary_of_units, tmp_path):
    rows = [[f"A{number}", "part", "5"] for number in range(80)]
    table = [["id", "class", "length"], *rows[:60], ["id", "class", "width [in]"], *rows[60:]]
    assert min(compare(dictionary_of_units, save(tmp_path / "in.csv", table), piece_size=20)) > 0.9


@pytest.mark.parametrize("layout", ["in lines", "on one line", "with a reference to the supplier"])
def test_etim_bmecat(compare, tmp_path, layout):
    chance = random.Random(1)
    values = {
        WIDTH: ["40", "2.5", "1,5", "- UN", "0.00001"] * 5 + ["wide"],
        COLOUR: ["EV900002", "EV900003", "- NA"] * 5 + ["EV900001"],
        SEALED: ["true", "false"],
        TEMPERATURE: [["-10", "60"], ["1.5", "4"], ["5", "5.0"]] * 5 + [["9", "1"], "5"],
        POLES: ["2", "3"],
    }
    details = (
        "<PRODUCT_DETAILS><DESCRIPTION_SHORT lang='deu'>A &amp; \"B\" {0}</DESCRIPTION_SHORT><EAN>40{0}</EAN>"
        "<MANUFACTURER_NAME>Acme</MANUFACTURER_NAME><KEYWORD>k{0}</KEYWORD>{1}</PRODUCT_DETAILS>\n<PRODUCT_FEATURES>"
    )
    oddities = ["<!-- c -->", "<MANUFACTURER_NAME>Other</MANUFACTURER_NAME>", "<STRANGE>x</STRANGE>"]
    products = []
    for number in range(90):
        own = {feature: chance.choice(options) for feature, options in values.items()}
        if number % 7 == 0:
            own = {WIDTH: "2", CAPACITY: "5"}
        of_class = chance.choice([DUCT if POLES in own else TANK] * 20 + [TANK, "EC999999"])
        xml = etim_files.product(f"P/{number % 85}", of_class, own, chance.choice(["ETIM-10.0", "ETIM-9.0"]))
        xml = xml.replace("<PRODUCT_FEATURES>", details.format(number, chance.choice([""] * 30 + oddities)))
        xml = xml.replace("<PRODUCT>", '<PRODUCT mode="new">' if number % 3 else "<PRODUCT>")
        twice = f"<FEATURE><FNAME>{POLES}</FNAME><FVALUE>9</FVALUE></FEATURE></PRODUCT_FEATURES>"
        products.append(xml.replace("</PRODUCT_FEATURES>", twice) if number % 40 == 1 else xml)
    if "supplier" in layout:
        products[50] = products[50].replace(
            "</SUPPLIER_PID>", "</SUPPLIER_PID><SUPPLIER_IDREF>S</SUPPLIER_IDREF>"
        )
    text = "".join(products)
    catalogue = etim_files.write_bmecat(
        tmp_path / "in.xml", text.replace("\n", "") if "one" in layout else text
    )
    checked, written = compare(etim_files.write_csv(tmp_path / "ETIM-10.0"), catalogue, piece_size=30)
    assert checked > 0.4 and written > 0.7


def test_bmecat_with_units_variants_and_a_late_fault(compare, tmp_path):
    feature, product = bmecat_files.feature, bmecat_files.product
    products = [
        product(
            f"C{number}", feature("XAB013", f"{number}.5", more="<FUNIT>4O</FUNIT>"), feature("colour", "red")
        )
        if number % 9 == 0
        else product(f"C{number}", feature("XAB010", str(number * 100), more="<FUNIT>VLT</FUNIT>"))
        for number in range(1, 60)
    ]
    products.append(product("V", feature("XAB010", more=bmecat_files.variants(1, a="5", b="6"))))
    (catalogue := tmp_path / "in.xml").write_text(bmecat_files.document(*products), encoding="utf-8")
    assert compare(bmecat_files.DICTIONARY, catalogue, piece_size=20)[1] > 0.7
    catalogue.write_text(bmecat_files.document(*products, "\n\n<PRODUCT><A></PRODUCT>", *products), "utf-8")
    line = catalogue.read_text("utf-8").partition("<A>")[0].count("\n") + 1
    with pytest.raises(plib_rdf.InputError, match=f":{line}:.*not well-formed"):
        plib_rdf.read([bmecat_files.DICTIONARY, catalogue], jobs=1).validate()


def test_bmecat_with_elements_that_are_left_out_or_out_of_place(compare, tmp_path):
    plain = etim_files.product("{}", DUCT, {WIDTH: "40"}, "ETIM-10.0")
    details = "\n<PRODUCT_DETAILS>\n<DESCRIPTION_SHORT odd='1'>Duct</DESCRIPTION_SHORT></PRODUCT_DETAILS>"
    odd = [
        plain.replace("<PRODUCT_FEATURES>", f"{details}<PRODUCT_FEATURES>"),
        plain.replace("<REFERENCE_FEATURE_GROUP_ID>", "\n<REFERENCE_FEATURE_GROUP_ID odd='1'>"),
        plain.replace("</FEATURE>", "<PRODUCT_FEATURES></PRODUCT_FEATURES></FEATURE>"),
    ]
    products = "".join(xml.format(f"P{number}") for number, xml in enumerate([plain] * 17 + odd))
    catalogue = etim_files.write_bmecat(tmp_path / "in.xml", products)
    release = etim_files.write_csv(tmp_path / "ETIM-10.0")
    assert compare(catalogue, against=release, piece_size=20) == pytest.approx([0.85, 0.85])


def test_iso_29002(compare, tmp_path):
    real = product_cases._real
    items = {
        f"B{number}": ("HEXBOLT", real("LENGTH", number * 7.5) + real("PITCH", 1.5)) for number in range(40)
    }
    (tmp_path / "items.xml").write_text(product_cases.catalogue_text(items), encoding="utf-8")
    checked, written = compare(product_cases.write_dictionaries(tmp_path / "in"), tmp_path / "items.xml")
    assert checked > 0.05 and written > 0.9


def test_a_store_gets_the_same_products_by_columns(tmp_path, monkeypatch):
    files = [write_dictionary(tmp_path / "d.p21", 12, 30, 40), write_catalogue(tmp_path / "a.csv", 300, 12)]
    plib_rdf.Store(tmp_path / "long way").load(files)
    monkeypatch.setattr(stream, "PIECE_SIZE", 100)
    plib_rdf.Store(tmp_path / "columns").load(files)
    graphs = [
        {str(quad) for quad in pyoxigraph.Store.read_only(str(tmp_path / name)) if "/I_" in str(quad.subject)}
        for name in ("long way", "columns")
    ]
    assert graphs[0] == graphs[1] and len(graphs[0]) > 8000


def test_many_results_go_to_disk_and_people_get_examples(dictionary_of_units, tmp_path, monkeypatch):
    rows = [[f"A{number}", "part", "long", "" if number < 1100 else "oodles"] for number in range(1102)]
    table = save(tmp_path / "in.csv", [["id", "class", "length", "count"], *rows])
    in_memory = plib_rdf.read(table, against=dictionary_of_units).validate()
    monkeypatch.setattr(result_log, "MOST_IN_MEMORY", 10)
    report = plib_rdf.read(table, against=dictionary_of_units).validate()
    assert tuple(report) == in_memory.results
    assert len(json.loads(report.render("json"))["results"]) == 1104
    assert "(1,102 for this property)" in report.render() and "(2 for this property)" in report.render()
    page = report.render("html")
    assert (page.count("<tr class="), page.count("oodles")) == (1002, 2)


def test_only_a_streamed_catalogue_may_be_past_the_limit_on_size(tmp_path, monkeypatch):
    dictionary = write_dictionary(tmp_path / "d.p21", 3, 12, 8)
    table = write_catalogue(tmp_path / "a.csv", 2000, 3)
    monkeypatch.setattr(inputs, "MAX_FILE_BYTES", 100_000)
    assert plib_rdf.read([dictionary, table]).inputs[1].read["products"] == 2000
    with pytest.raises(plib_rdf.InputError, match="larger than the limit"):
        plib_rdf.read(write_dictionary(tmp_path / "large.p21", 400, 400, 400))
    monkeypatch.setattr(inputs, "MAX_LINE_BYTES", 1000)
    table.write_text(table.read_text() + "x" * 3000)
    with pytest.raises(plib_rdf.InputError, match="a line of this large file"):
        plib_rdf.read([dictionary, table])


def test_small_inputs_do_not_import_polars(tmp_path):
    script = (
        "import sys, plib_rdf; _, folder, *files = sys.argv; d = plib_rdf.read(files); d.validate();"
        "d.write(folder + '/out.ttl'); plib_rdf.Store(folder + '/store').load(files);"
        "sys.exit('polars' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script, tmp_path, *EXAMPLES], check=True)
