"""Reads inputs beside dictionaries that are trusted, so that only the inputs are judged."""

import os
from dataclasses import replace
from pathlib import Path

from plib_rdf.errors import InputError, PlibError
from plib_rdf.graph.contribution import Contribution
from plib_rdf.graph.terms import TYPE, term
from plib_rdf.pipeline.assembly import (
    MappedInputs,
    Pipeline,
    ReasonedInputs,
    TrustedInputs,
    assemble,
    check_reasoning,
)
from plib_rdf.pipeline.options import ReadOptions
from plib_rdf.pipeline.sorting import Input
from plib_rdf.reasoning import Derive, Reasoner
from plib_rdf.support.memory import collector_paused


@collector_paused()
def read_against(
    inputs: "list[Input]",
    against: "list[Input]",
    stored: MappedInputs,
    base: str | None,
    reasoner: Reasoner,
    derive: Derive,
    options: ReadOptions,
    already_read: Pipeline | None = None,
) -> ReasonedInputs:
    """`against` and `stored` are trusted. Any products among them are left out.

    `already_read` has the inputs, if the caller had to look at them.
    """
    check_reasoning(reasoner, derive)
    # A file that is named as an input is judged, even if it lies in a trusted folder or is in the store.
    named = _real_paths(inputs) - _real_paths(against)
    trusted = _without_files(stored, named)
    notices: list[str] = []
    if against:
        pipeline = Pipeline(against, base, replace(options, already_read=named))
        if lacking := pipeline.found.without_dictionary():
            raise InputError(lacking[0], "it holds no dictionary to check against")
        trusted += pipeline.mapped(trusted)
        base, notices = pipeline.base, pipeline.notices
        options = replace(options, already_read=frozenset(pipeline.found.dictionary_paths))
    for contribution in trusted.contributions:
        _drop_products(contribution)
        contribution.is_trusted = True
    pipeline = already_read or Pipeline(inputs, base, options)
    judged = pipeline.mapped(trusted)
    # Joining changes the contributions, so they are copied before it.
    alone = _copied(trusted) if judged.contributions else None
    reasoned = pipeline.joined(trusted + judged, reasoner, derive)
    if not judged.contributions and not reasoned.catalogues.stream.catalogues:
        raise PlibError("every input is among the dictionaries to check against, so nothing is left to check")
    reasoned.notices[:0] = notices
    graph_alone = (lambda: assemble(_copied(alone), pipeline.base).graph) if alone else None
    reasoned.trusted = TrustedInputs(trusted.files, graph_alone)
    return reasoned


def _real_paths(inputs: "list[Input]") -> frozenset[str]:
    return frozenset(os.path.realpath(Path(each)) for each in inputs if isinstance(each, str | os.PathLike))


def _without_files(stored: MappedInputs, real_paths: frozenset[str]) -> MappedInputs:
    return MappedInputs(
        [each for each in stored.contributions if os.path.realpath(each.file) not in real_paths],
        [each for each in stored.summaries if os.path.realpath(each.file) not in real_paths],
    )


def _copy(contribution: Contribution) -> Contribution:
    return replace(contribution, asserted=list(contribution.asserted), source=list(contribution.source))


def _copied(mapped: MappedInputs) -> MappedInputs:
    return MappedInputs([*map(_copy, mapped.contributions)])


def _drop_products(contribution: Contribution) -> None:
    """RDF may hold products, which would merge with the judged ones that have the same id."""
    item = term("Item")
    items = {node for node, predicate, value in contribution.asserted if value == item and predicate == TYPE}
    if items:
        for triples in (contribution.asserted, contribution.source):
            triples[:] = [triple for triple in triples if triple[0] not in items and "/I_" not in triple[0]]
