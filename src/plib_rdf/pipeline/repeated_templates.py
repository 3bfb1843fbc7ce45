"""Keeps one of the files that have the same submodel template, since two trees cannot be merged."""

from collections import defaultdict
from pathlib import PurePath

from plib_rdf.graph.contribution import Contribution
from plib_rdf.graph.terms import TYPE, TextTriple, term, text_of_literal
from plib_rdf.pipeline.quotations import concept_of


def drop_repeated_templates(contributions: list[Contribution]) -> list[str]:
    """A trusted file wins, and then the first by name. Gives a notice for each template that differs."""
    holders: defaultdict[str, list[Contribution]] = defaultdict(list)
    kind = term("SubmodelTemplate")
    for contribution in contributions:
        for subject, predicate, value in contribution.asserted:
            if value == kind and predicate == TYPE:
                holders[subject].append(contribution)
    notices = []
    for template, rivals in sorted(holders.items()):
        winner, *others = sorted(
            rivals, key=lambda each: (not each.is_trusted, PurePath(each.file).name, each.file)
        )
        for other in others:
            kept = _triples_of(template, winner)
            if _triples_of(template, other) != kept:
                names = (value for _, link, value in kept if link == term("skos:prefLabel"))
                name = text_of_literal(next(names, ""))
                notices.append(
                    f"{other.file}: its template {name} was passed over, since {winner.file} has another "
                    "with the same id and version"
                )
            for triples in (other.asserted, other.source):
                triples[:] = [triple for triple in triples if concept_of(triple[0]) != template]
    return notices


def _triples_of(template: str, contribution: Contribution) -> set[TextTriple]:
    return {triple for triple in contribution.asserted if concept_of(triple[0]) == template}
