"""Names and small helpers that several test modules use."""

import os
import re
from pathlib import Path

import pytest
from hypothesis import strategies as st
from rdflib import Graph, Namespace

ROOT = Path(__file__).parents[1]
PASSIVES = ROOT / "examples" / "passive-components.p21"
CATALOGUE = ROOT / "examples" / "supplier-catalogue.p21"
FAULTY = ROOT / "examples" / "faulty" / "passive-components.p21"
EXAMPLES = [PASSIVES, CATALOGUE]

PLIB = Namespace("https://w3id.org/plib-rdf/ontology#")
BASE = "https://w3id.org/plib-rdf/id/"
# The supplier of tests.builder.File.
TEST = Namespace(BASE + "0999-1---TEST/")


def unavailable(reason):
    """Something that a test needs is missing. That may happen on a laptop, but not under CI."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def exchange(data):
    """A whole Part 21 file around some instances. The first of them is on line 6."""
    header = "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('TEST'));\nENDSEC;"
    return f"{header}\nDATA;\n{data}\nENDSEC;\nEND-ISO-10303-21;\n"


def graph_of(folder):
    graph = Graph()
    for path in sorted((ROOT / folder).rglob("*.ttl")):
        graph.parse(path)
    return graph


_WRONG = [
    "$",
    "*",
    "()",
    "(())",
    "($)",
    "''",
    "'a b#'",
    r"'\\d'",
    "7",
    "-1.5",
    ".T.",
    ".X.",
    "LABEL(3)",
    "(#1,#1)",
]


@st.composite
def damaged_examples(draw, faults):
    """The text of the main example, with some arguments replaced by others at random."""
    text = PASSIVES.read_text()
    argument = re.compile(r"(?<=[(,]) ?(?:#\d+|\$|'[^']*'|\(\)|[\d.]+|\.\w+\.)(?=[,)])")
    spots = list(argument.finditer(text, text.index("DATA;")))
    references = re.findall(r"^#\d+", text, re.MULTILINE)
    chance = draw(st.randoms(use_true_random=True))
    for spot in sorted(chance.sample(spots, faults), key=lambda each: -each.start()):
        text = text[: spot.start()] + chance.choice(chance.choice([_WRONG, references])) + text[spot.end() :]
    return text


def line_of(file, fragment):
    """The number of the only line of a builder file that holds the fragment."""
    (number,) = (n for n, line in enumerate(file.text().splitlines(), 1) if fragment in line)
    return number


def faults(dictionary, **options):
    """The rule and code of each result, less the notice about unresolved references."""
    return {
        (each.rule, each.code) for each in dictionary.validate(**options).results if each.severity != "info"
    }
