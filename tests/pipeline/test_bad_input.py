"""Unusable input gives status 2 and one clear message, and leaves existing output as it was."""

import io
import zipfile

import pytest
from hypothesis import Phase, given, settings

import plib_rdf
from plib_rdf.readers.inputs import MAX_FILE_BYTES
from tests.builder import File, Ref
from tests.support import CATALOGUE, PASSIVES, PLIB, damaged_examples, exchange

SUPPLIER = "#1=SUPPLIER_BSU('S',*);\n"
TURTLE = f"@prefix plib: <{PLIB}> .\n"


def zipped(content):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("member", content)
    return buffer.getvalue()


def self_containing_type():
    f = File()
    itself = Ref(f.string_type().number + 1)
    f.prop("P", domain=f.data_type("level_type", [], itself))
    return f.text()


def doubling_parts():
    f = File()
    value = f.aggregate_value("list", [1])
    for _ in range(10):
        value = f.aggregate_value("list", [value] * 5)
    f.item_class("C", class_constant_values={"P": value})
    return f.text()


def deep_classes():
    f = File()
    for number in range(1002):
        f.item_class(f"C{number}", f"C{number + 1}")
    return f.text()


BAD = {
    "empty": (lambda: "", "bad: the file is empty"),
    "blank": (lambda: "\ufeff \n", "bad: the file is empty"),
    "truncated in an instance": (
        lambda: exchange(SUPPLIER + "#2=CLASS_BSU('C','1',#1);")[:-32],
        "bad:7:21: the file ends in #2",
    ),
    "truncated between instances": (
        lambda: exchange(SUPPLIER).split("\nENDSEC;\nEND")[0],
        "bad:6:24: the file ends",
    ),
    "binary": (lambda: bytes(range(256)) * 9, "bad: this is a binary file"),
    "foreign text": (lambda: "\nDear colleague,", "bad:2: not a format that plib-rdf reads"),
    "foreign XML": (lambda: "<?xml version='1.0'?>\n<html/>", "bad:1: not a format that plib-rdf reads"),
    "foreign Part 21": (lambda: exchange("#1=CARTESIAN_POINT('',(0.,0.));"), "holds no dictionary"),
    "foreign RDF": (lambda: "<urn:a> <urn:b> <urn:c> .", "holds no dictionary"),
    "dangling reference": (
        lambda: exchange(SUPPLIER + "#2=CLASS_BSU('C','1',#77);"),
        "bad:7:22: #77 is referred to",
    ),
    "argument count": (
        lambda: exchange(SUPPLIER + "#2=CLASS_BSU('C',#1);"),
        "bad:7: #2=CLASS_BSU has 2 arguments but needs 3",
    ),
    "nested brackets": (lambda: exchange("#1=A" + "(" * 100_000), "limit of 64"),
    "part that contains itself": (self_containing_type, "contains itself"),
    "parts that multiply": (doubling_parts, "multiply beyond the limit"),
    "deep class tree": (deep_classes, "limit of 1,000 superclasses"),
    "broken UTF-16": (lambda: "ISO-10303-21;".encode("utf-16") + b"\0\xd8", "not valid in it"),
    "broken Turtle": (lambda: TURTLE + "<urn:a> a plib:Class", "bad:2:21: not valid RDF"),
    "nested JSON-LD": (lambda: f'{{"@id":"{PLIB}","urn:p":' + "[" * 100_000, "limit of 200"),
    "remote JSON-LD context": (lambda: f'{{"@context":"{PLIB}","@id":"urn:a"}}', "not valid RDF"),
    "XML entities": (
        lambda: f'<!DOCTYPE a [\n<!ENTITY b "&a;&a;">]><rdf:RDF xmlns:p="{PLIB}"/>',
        "bad:2: XML entities",
    ),
    "truncated archive": (lambda: zipped(PASSIVES.read_bytes())[:-40], "ZIP archive cannot be unpacked"),
    "archive without a dictionary": (lambda: zipped("hello"), "no dictionary was found in it; passed over"),
    "broken file in an archive": (
        lambda: zipped(exchange("#1=;")),
        "bad/member:6:4: expected an entity name",
    ),
    "archive bomb": (lambda: zipped(" " * 20_000_000), "limit of 500 times"),
}


@pytest.mark.parametrize("kind", BAD)
def test_bad_input(cli, tmp_path, kind):
    make, message = BAD[kind]
    content = make()
    (tmp_path / "bad").write_bytes(content if isinstance(content, bytes) else content.encode())
    out = tmp_path / "out"
    out.mkdir()
    earlier = {
        out / name: f"# Written by plib-rdf: {name}"
        for name in ("dictionary.ttl", "report.ttl", "report.html")
    }
    for path, text in earlier.items():
        path.write_text(text)

    run = cli("build", CATALOGUE, tmp_path / "bad", "-o", out)

    assert (run.status, run.out) == (2, "")
    (line,) = run.err.splitlines()
    assert line.startswith(f"error: {tmp_path / 'bad'}")
    assert message in line
    assert {path: path.read_text() for path in out.iterdir()} == earlier


def test_a_file_past_the_size_limit_is_refused_unread(tmp_path):
    with (tmp_path / "huge.p21").open("wb") as file:
        file.truncate(MAX_FILE_BYTES + 1)
    with pytest.raises(plib_rdf.InputError, match="larger than the limit"):
        plib_rdf.read(tmp_path / "huge.p21")


@pytest.mark.parametrize("suffix", [".ttl", ".jsonld", ".rdf"])
def test_truncated_rdf_is_refused(example, tmp_path, suffix):
    path = tmp_path / f"out{suffix}"
    example.write(path)
    lines = path.read_bytes().splitlines(keepends=True)
    path.write_bytes(b"".join(lines[:21]))
    with pytest.raises(plib_rdf.InputError, match=r"out\.\w+:\d+"):
        plib_rdf.read(path)


def test_a_file_that_we_did_not_write_is_never_replaced(cli, tmp_path):
    (tmp_path / "report.html").write_text("my notes")
    run = cli("build", PASSIVES, "-o", tmp_path)
    assert run.status == 2
    assert "report.html: exists and was not written by plib-rdf" in run.err
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"report.html": "my notes"}


def test_a_path_that_cannot_be_written_gets_a_message(cli, tmp_path):
    (tmp_path / "file").touch()
    run = cli("convert", PASSIVES, "-o", tmp_path / "file" / "out.ttl")
    assert run.status == 2
    assert "out.ttl: cannot be written" in run.err


@settings(max_examples=30, phases=[Phase.generate])
@given(text=damaged_examples(faults=4))
def test_any_wrong_argument_gives_a_report_or_a_message(load, text):
    try:
        dictionary = load(text)
    except plib_rdf.InputError as error:
        assert error.line
    else:
        assert all(result.file and result.message for result in dictionary.validate().results)
