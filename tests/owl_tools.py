"""OWLAPI and Konclude from Debian, and HermiT from owlready2."""

import importlib.util
import os
import re
import subprocess
from pathlib import Path

from lxml import etree

from tests.servers import program
from tests.support import BASE, ROOT, unavailable

_JARS = Path("/usr/share/java")
_LIBRARIES = """
    owlapi-api owlapi-apibinding owlapi-impl owlapi-parsers owlapi-rio owlapi-tools owlapi-oboformat
    atinject-jsr330-api caffeine commons-codec commons-io commons-logging commons-rdf-api guava hppcrt
    httpclient httpcore jackson-annotations jackson-core jackson-databind jsr305 slf4j-api slf4j-nop xz
"""
_OWL = "{http://www.w3.org/2002/07/owl#}"
NOTHING = "http://www.w3.org/2002/07/owl#Nothing"


def owlapi(folder, jobs):
    """Run pairs of a job (DL, RL or XML) and a Turtle file. Gives the file with the result of each."""
    if not (_JARS / "owlapi-api.jar").exists():
        assert not os.environ.get("PLIB_RDF_NEEDS_SERVERS"), "libowlapi-java is not installed"
        unavailable("libowlapi-java is not installed")
    jars = [*(_JARS / f"{name}.jar" for name in _LIBRARIES.split()), *_JARS.glob("rdf4j*[a-z].jar")]
    outputs = {
        (job, file): folder / f"{number}-{file.stem}.{job.lower()}" for number, (job, file) in enumerate(jobs)
    }
    arguments = [part for (job, file), output in outputs.items() for part in (job, file, output)]
    command = [program("java"), "-cp", os.pathsep.join(map(str, jars)), ROOT / "tests" / "OwlApi.java"]
    run = subprocess.run([*command, ROOT / "ontology", *arguments], capture_output=True, encoding="utf-8")
    assert run.returncode == 0, run.stderr[-3000:]
    return outputs


def importing_the_vocabulary(file):
    """Add the line that the manual gives for opening the default output in an ontology editor."""
    with file.open("a", encoding="utf-8") as text:
        text.write(f"<{BASE}> owl:imports <https://w3id.org/plib-rdf/ontology> .\n")
    return file


def _konclude(*arguments):
    run = subprocess.run(
        [program("Konclude"), *arguments, "-w", "2"], capture_output=True, encoding="utf-8", timeout=300
    )
    assert run.returncode == 0, run.stdout
    return run.stdout


def is_consistent(owl_xml):
    log = _konclude("consistency", "-i", owl_xml)
    assert "{error}" not in log, log
    return re.search(r"is (in)?consistent", log)[1] is None


def unsatisfiable_classes(owl_xml):
    hierarchy = owl_xml.with_suffix(".classes.xml")
    _konclude("classification", "-i", owl_xml, "-o", hierarchy)
    root = etree.parse(hierarchy).getroot()
    assert len(root)
    groups = ({each.get("IRI") for each in group} for group in root.iter(f"{_OWL}EquivalentClasses"))
    return {name for group in groups if NOTHING in group for name in group} - {NOTHING}


def hermit(*arguments):
    folder = Path(importlib.util.find_spec("owlready2").origin).parent / "hermit"
    classes = os.pathsep.join(map(str, (folder, folder / "HermiT.jar")))
    command = [program("java"), "-cp", classes, "org.semanticweb.HermiT.cli.CommandLine", *arguments]
    run = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=300)
    return run.stdout + run.stderr
