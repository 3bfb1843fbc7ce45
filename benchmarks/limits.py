"""Input past each stated limit, given to a process that may have 1 GB of memory."""

import io
import shlex
import tempfile
import zipfile
from collections.abc import Callable
from pathlib import Path

import xlsxwriter

from benchmarks.measuring import PLIB_RDF, Measure, once, publish_table

_KILOBYTES = 1_000_000
_DEEP = 5_000_000
_PLIB = "https://w3id.org/plib-rdf/ontology#"
_BSUS = "#1=SUPPLIER_BSU('S',*);#2=CLASS_BSU('C','1',#1);#3=PROPERTY_BSU('P','1',#2);"
_ONTOML = 'xmlns:o="urn:iso:std:iso:is:13584:-32:ed-1:tech:xml-schema:ontoml"'


def _part21(*instances: str) -> str:
    return "\n".join(("ISO-10303-21;HEADER;ENDSEC;DATA;", _BSUS, *instances, "ENDSEC;END-ISO-10303-21;"))


def _class(number: int, bsu: int, superclass: str = "$", constant: str = "") -> str:
    rest = f"{superclass},(),(),(),$,(),(),({constant}),$,$,$"
    return f"#{number}=ITEM_CLASS(#{bsu},$,'1',$,$,$,$,$,$,$,$,{rest});"


def _nested_lists(depth: int, width: int) -> list[str]:
    """#10 is the outermost."""
    lists = [f"#{n}=LIST_VALUE(({','.join([f'#{n + 1}'] * width)}));" for n in range(10, 10 + depth)]
    return [*lists, f"#{10 + depth}=LIST_VALUE((1));"]


def _constant(depth: int, width: int) -> str:
    return _part21(
        _class(4, 2, constant="#5"), "#5=CLASS_VALUE_ASSIGNMENT(#3,#10);", *_nested_lists(depth, width)
    )


def _product(depth: int, width: int) -> str:
    product = "#4=LIB_COMPONENT_INSTANCE(#2,(#5),(),$,$,$,$,.T.,$);#5=PROPERTY_VALUE(#10,#3);"
    return _part21(product, *_nested_lists(depth, width))


def _lineage(length: int, is_cycle: bool = False) -> str:
    numbers = range(10, 10 + 2 * length, 2)
    top = f"#{numbers[-1]}" if is_cycle else "$"
    return _part21(
        *(
            f"#{n}=CLASS_BSU('C{n}','1',#1);" + _class(n + 1, n, f"#{n - 2}" if n > 10 else top)
            for n in numbers
        )
    )


def _archive(names: list[str], content: bytes = b"", declared_size: int | None = None) -> bytes:
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name in names:
            archive.writestr(name, content)
            if declared_size:
                member = archive.getinfo(name)
                member.file_size, member.compress_size = declared_size, declared_size // 100
    return buffer.getvalue()


def _far_cell() -> bytes:
    with xlsxwriter.Workbook(buffer := io.BytesIO(), {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet()
        sheet.write("A1", "near"), sheet.write("XFD1048576", "far")
    return buffer.getvalue()


# The input, as its content or as its size, and what the message says.
CASES: dict[str, tuple[Callable[[], str | bytes | int], str]] = {
    "A file of 5 GiB": (lambda: 5 * 2**30, "limit of 1,024 MiB"),
    "A pipe that does not end": (lambda: "", "limit of 1,024 MiB"),
    "An archive of 5 GiB": (lambda: _archive([*"abcde"], declared_size=2**30), "limit of 4 GiB"),
    "An archive of 200,000 files": (lambda: _archive([*map(str, range(200_000))]), "limit of 100,000 files"),
    "A member packed 1,000 times": (lambda: _archive(["a"], b" " * 100_000_000), "limit of 500 times"),
    "A workbook of 2 GiB": (
        lambda: _archive(["xl/workbook.xml", "xl/a.xml"], declared_size=2**30),
        "limit of 1,024 MiB",
    ),
    "A sheet of 17 billion cells": (_far_cell, "limit of 10,000,000 cells"),
    "Part 21 nested 5 million deep": (lambda: _part21("#4=A" + "(" * _DEEP), "limit of 64"),
    "JSON-LD nested 5 million deep": (lambda: f'{{"@id":"{_PLIB}","urn:p":' + "[" * _DEEP, "limit of 200"),
    "AAS nested 5 million deep": (lambda: '{"conceptDescriptions":' + "[" * _DEEP, "nested too deeply"),
    "XML nested 5 million deep": (lambda: f"<o:ontoml {_ONTOML}>" + "<a>" * _DEEP, "limit of 100"),
    "Instances nested 100,000 deep": (lambda: _constant(100_000, 1), "limit of 50"),
    "Parts that multiply to 10^20": (lambda: _constant(20, 10), "multiply beyond the limit"),
    "A product nested 100,000 deep": (lambda: _product(100_000, 1), "limit of 50 levels"),
    "A product of 10^20 values": (lambda: _product(20, 10), "100,000 values"),
    "A line of 20,000 superclasses": (lambda: _lineage(20_000), "limit of 1,000 superclasses"),
    "A cycle of 20,000 superclasses": (lambda: _lineage(20_000, True), "limit of 1,000 superclasses"),
    "A number of 50 million digits": (lambda: _part21(f"#4=A({'1' * 50_000_000});"), "too long to be read"),
}


def refusal(name: str, folder: Path) -> Measure:
    """Its output is the message. Any status but 2 is an error."""
    path, content = (
        folder / ("input.xlsx" if "sheet" in name or "workbook" in name else "input"),
        CASES[name][0](),
    )
    with path.open("wb") as file:
        if isinstance(content, int):
            file.truncate(content)
        else:
            file.write(content.encode() if isinstance(content, str) else content)
    command = shlex.join([*PLIB_RDF, "validate"])
    command = f"yes | {command} /dev/stdin" if "pipe" in name else f"{command} {shlex.quote(str(path))}"
    return once(["sh", "-c", f"ulimit -v {_KILOBYTES}; {command} 2>&1"], limit=120, statuses=(2,))


def main() -> None:
    rows = []
    for name, (_, message) in CASES.items():
        with tempfile.TemporaryDirectory() as folder:
            measure = refusal(name, Path(folder))
        if message not in measure.output:
            raise RuntimeError(f"{name}: {measure.output}")
        rows.append([name, measure])
    publish_table("limits", ["Input", "Refused in"], rows)


if __name__ == "__main__":
    main()
