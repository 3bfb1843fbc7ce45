"""What the model says of a unit beyond its structure: its text, its size and its counterpart in QUDT."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from plib_rdf.graph.contribution import Contribution
from plib_rdf.graph.terms import TYPE, TextTriple, literal, term, text_of_literal
from plib_rdf.model import qudt
from plib_rdf.model.dimensions import Size, dimension_text, exponents_of
from plib_rdf.model.etim import ETIM, QUDT_NAMES
from plib_rdf.model.identifiers import Identity
from plib_rdf.model.unit_symbols import Factors, factors_key, factors_of, size_of_symbol
from plib_rdf.model.units import si_symbol
from plib_rdf.support.text import counted, first_few

_QUANTITIES = "length mass time electricCurrent thermodynamicTemperature amountOfSubstance luminousIntensity"
_EXPONENTS = [f"{quantity}Exponent" for quantity in _QUANTITIES.split()]
_SIZE = ("dimension", "siFactor", "siOffset")
_STRUCTURE = ("siUnitName", "prefix", "name", "element", "unit", "exponent", *_EXPONENTS)
_NAME_OF = {term(name): name for name in ("qudtUnit", "unitText", "eceCode", *_SIZE, *_STRUCTURE)}
_UNIT_TYPES = {term("DicUnit"), term("UnitOfMeasure")}


def unit_triples(node: str, text: str | None, size: Size | None) -> list[TextTriple]:
    facts: dict[str, str | float | None] = {"unitText": text}
    if size:
        facts |= {"dimension": size.dimension, "siFactor": size.factor, "siOffset": size.offset or None}
    return [(node, term(name), literal(value)) for name, value in facts.items() if value is not None]


def link_units(contributions: list[Contribution], base: str) -> list[str]:
    """Link the units of the joined contributions to QUDT, in place, and return notices."""
    graph = _Units(contributions, base)
    ambiguous: set[str] = set()
    contradicted: set[str] = set()
    for node, (owner, identity) in graph.nodes.items():
        if links := graph.values(node, "qudtUnit"):
            # The link comes from an earlier run, or is the user's own choice among units that fit.
            linked = qudt.settled([unit for link in links for unit in qudt.by_iri(link[1:-1])])
            if linked and graph.admits(node, linked):
                owner.asserted += graph.additions(node, linked)
            continue
        if identity and identity.supplier == ETIM and (name := QUDT_NAMES.get(graph.text(node, "unitText"))):
            owner.asserted += graph.additions(node, qudt.by_iri(name)[0])
            continue
        key, rivals = graph.identified(node, identity) or graph.structured(node) or graph.written(node)
        fitting = [each for each in rivals if graph.admits(node, each)]
        if rivals and not fitting:
            contradicted.add(f"{identity.code} ({key})" if identity and identity.code != key else key)
        elif len(fitting) > 1:
            ambiguous.add(key)
        if unit := qudt.settled(fitting):
            owner.asserted += graph.additions(node, unit)
    return list(_notices(sorted(ambiguous), sorted(contradicted)))


def _narrowed(rivals: list[qudt.Unit], hints: list[qudt.Unit]) -> list[qudt.Unit]:
    return [each for each in rivals if each in hints] or rivals


def _size_against(text: str, unit: qudt.Unit) -> Size | None:
    """The size that `text` stands for, unless it is a symbol of `unit`.

    A lone symbol outside the SI, such as kt, proves nothing and gives None.
    """
    written = qudt.by_symbol(text)
    if text == unit.symbol or unit in written:
        return None
    other = qudt.settled(written) if len(factors_of(text) or ()) > 1 else None
    return size_of_symbol(text) or (other.size if other else None)


def _notices(ambiguous: list[str], contradicted: list[str]) -> Iterator[str]:
    if ambiguous:
        count = counted(len(ambiguous), "unit code or symbol", "unit codes or symbols")
        yield f"{count} not linked, since several units of QUDT fit: {first_few(ambiguous)}"
    if contradicted:
        count = counted(len(contradicted), "unit")
        yield f"{count} not linked, since file and QUDT differ on the size: {first_few(contradicted)}"


@dataclass
class _Units:
    """The unit nodes of all contributions, and what is said of them and their parts."""

    contributions: list[Contribution]
    base: str
    # For each unit node, the contribution that takes its new triples, and its identifier.
    nodes: dict[str, tuple[Contribution, Identity | None]] = field(default_factory=dict)
    _facts: defaultdict[tuple[str, str], set[str]] = field(default_factory=lambda: defaultdict(set))

    def __post_init__(self) -> None:
        irdi = term("irdi")
        for contribution in self.contributions:
            for subject, predicate, value in contribution.asserted:
                if name := _NAME_OF.get(predicate):
                    self._facts[subject, name].add(value)
                elif (predicate == TYPE and value in _UNIT_TYPES) or (predicate == irdi and "/U_" in subject):
                    identity = Identity.from_iri(subject[1:-1], self.base)
                    self.nodes.setdefault(subject, (contribution, identity))

    def values(self, node: str, name: str) -> set[str]:
        return self._facts.get((node, name), set())

    def text(self, node: str, name: str) -> str:
        """The text of the attribute, or "" unless it has exactly one. The shapes report other cases."""
        texts = {text_of_literal(value) for value in self.values(node, name)}
        return texts.pop() if len(texts) == 1 else ""

    def number(self, node: str, name: str) -> float | None:
        try:
            return float(self.text(node, name))
        except ValueError:
            return None

    def identified(self, node: str, identity: Identity | None) -> tuple[str, list[qudt.Unit]] | None:
        """The node's code and the QUDT units that have it. Its other code or symbol can narrow them."""
        code = self.text(node, "eceCode")
        rivals = qudt.by_unece_code(code)
        if identity and (by_iec := qudt.by_iec_code(f"{identity.supplier}#{identity.code}")):
            code, rivals = identity.code, _narrowed(by_iec, rivals)
        return (code, _narrowed(rivals, qudt.by_symbol(self.text(node, "unitText")))) if rivals else None

    def written(self, node: str) -> tuple[str, list[qudt.Unit]]:
        text, name = self.text(node, "unitText"), self.text(node, "name")
        by_text = qudt.by_symbol(text) or qudt.by_name(text)
        named = qudt.by_name(name) or qudt.by_symbol(name)
        # Where symbol and name point different ways, neither is trusted.
        return text or name, [each for each in by_text if each in named] or by_text + named

    def structured(self, node: str) -> tuple[str, list[qudt.Unit]] | None:
        """The node's factors and the QUDT units made of them. Size cannot tell hertz from becquerel."""
        if not (elements := self.values(node, "element")):
            symbol = self._si_symbol(node)
            return (symbol, qudt.by_spelling(symbol)) if symbol else None
        factors: list[tuple[str, float]] = []
        for element in elements:
            units, exponent = self.values(element, "unit"), self.number(element, "exponent")
            own = self._factors(*units) if len(units) == 1 else None
            if not own or exponent is None:
                return None
            factors += [(symbol, power * exponent) for symbol, power in own]
        key = factors_key(factors)
        return key, qudt.by_spelling(key)

    def _si_symbol(self, node: str) -> str | None:
        return si_symbol(self.text(node, "prefix"), self.text(node, "siUnitName"))

    def _factors(self, named_unit: str) -> Factors | None:
        if symbol := self._si_symbol(named_unit):
            return [(symbol, 1)]
        name = self.text(named_unit, "name")
        unit = qudt.settled(qudt.by_name(name) or qudt.by_symbol(name))
        return factors_of(unit.symbol) if unit and unit.symbol else None

    def admits(self, node: str, unit: qudt.Unit) -> bool:
        """Whether the dimension and size that the file gives, if any, are those of this unit."""
        # Files write seven zeros where they do not care, even for the inch.
        stated = tuple(self.number(node, name) or 0.0 for name in _EXPONENTS)
        exponents = exponents_of(self.text(node, "dimension")) or (stated if any(stated) else None)
        if exponents and unit.dimension not in (None, dimension_text(exponents)):
            return False
        if exponents and (factor := self.number(node, "siFactor")) is not None:
            size: Size | None = Size(exponents, factor, self.number(node, "siOffset") or 0.0)
        else:
            size = _size_against(self.text(node, "unitText"), unit)
        return size is None or unit.size is None or unit.size.agrees_with(size)

    def additions(self, node: str, unit: qudt.Unit) -> list[TextTriple]:
        # A factor and its offset belong together, so they never come from two sources.
        triples = unit_triples(node, unit.symbol, None if self.values(node, "siFactor") else unit.size)
        if unit.iri:
            triples.append((node, term("qudtUnit"), f"<{unit.iri}>"))
        return [triple for triple in triples if not self.values(node, _NAME_OF[triple[1]])]
