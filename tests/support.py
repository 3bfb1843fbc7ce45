"""Names and small helpers that several test modules use."""

from pathlib import Path

from rdflib import Namespace

ROOT = Path(__file__).parents[1]
PASSIVES = ROOT / "examples" / "passive-components.p21"
CATALOGUE = ROOT / "examples" / "supplier-catalogue.p21"
FAULTY = ROOT / "examples" / "faulty" / "passive-components.p21"
EXAMPLES = [PASSIVES, CATALOGUE]

PLIB = Namespace("https://w3id.org/plib-rdf/ontology#")
BASE = "https://w3id.org/plib-rdf/id/"
# The supplier of tests.builder.File.
TEST = Namespace(BASE + "0999-1---TEST/")


def exchange(data):
    """A whole Part 21 file around some instances. The first of them is on line 6."""
    header = "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('TEST'));\nENDSEC;"
    return f"{header}\nDATA;\n{data}\nENDSEC;\nEND-ISO-10303-21;\n"


def line_of(file, fragment):
    """The number of the only line of a builder file that holds the fragment."""
    (number,) = (n for n, line in enumerate(file.text().splitlines(), 1) if fragment in line)
    return number


def faults(dictionary, **options):
    """The rule and code of each result, less the notice about unresolved references."""
    return {
        (each.rule, each.code) for each in dictionary.validate(**options).results if each.severity != "info"
    }
