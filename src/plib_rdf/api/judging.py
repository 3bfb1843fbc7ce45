"""Gathers the results of all checks into one report."""

import heapq
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

from plib_rdf.catalogues.catalogues import Catalogues
from plib_rdf.catalogues.work import CheckOptions
from plib_rdf.graph.working import WorkingGraph
from plib_rdf.model.summary import InputSummary
from plib_rdf.pipeline.assembly import ReasonedInputs
from plib_rdf.readers.products.tables import TableCatalogue
from plib_rdf.support.memory import collector_paused
from plib_rdf.validation import Profile, Result, load_shapes, matching_rules, rules_of, validate
from plib_rdf.validation.products.remarks import remark_results
from plib_rdf.validation.reports import Report
from plib_rdf.validation.result_log import ResultLog
from plib_rdf.validation.results import is_about_products, result_order
from plib_rdf.validation.rule_list import product_rules
from plib_rdf.validation.run import results_by_shape
from plib_rdf.validation.shape_files import own_shapes
from plib_rdf.validation.shapes import Shapes


def judge(
    loaded: ReasonedInputs,
    summaries: Callable[[], Sequence[InputSummary]],
    profile: Profile | None,
    own_files: Mapping[str, bytes],
    ignore: Iterable[str],
    exhaustive: bool,
) -> Report:
    """`summaries` is called last, when the check has gone through any large catalogue anyway."""
    shapes, catalogues = load_shapes(profile, own_files), loaded.catalogues
    rules = rules_of(shapes)
    ignored = matching_rules(ignore, rules)
    options = CheckOptions(frozenset(ignored), exhaustive, dict(own_files))
    results = _dictionary_results(loaded, shapes, options)
    of_products, usage = catalogues.check(options)
    trusted = loaded.trusted.files if loaded.trusted else []
    inputs = [summary for summary in summaries() if summary.file not in trusted]
    has_products = bool(usage.products or catalogues.stream.catalogues)
    if has_products:
        rules = rules | product_rules()
        first_file = next((summary.file for summary in inputs if "products" in summary.read), None)
        unread = [
            *usage.unchecked(catalogues.index, first_file),
            *usage.submodels.results(catalogues.index),
            *remark_results(catalogues.accounts().values(), loaded.graph.base),
        ]
        results = [catalogues.with_cell(result) for result in results]
        results += [result for result in unread if result.rule not in ignored]
        results = sorted(results, key=result_order)
    sheets = {
        catalogue.file: catalogue.sheet for catalogue in catalogues.stream.catalogues if catalogue.sheet
    }
    return Report(
        _AllResults(results, of_products, sheets),
        {id: rule for id, rule in rules.items() if id not in ignored},
        inputs,
        sorted(ignored & rules.keys()),
        usage.completeness(catalogues.index),
        product_values=catalogues.value_counts() if has_products else None,
        submodels=usage.submodels.counts(),
        trusted=trusted,
        workbook=partial(_workbook, catalogues),
    )


@collector_paused()
def _dictionary_results(loaded: ReasonedInputs, shapes: Shapes, options: CheckOptions) -> list[Result]:
    """These include what the user's own shapes find in the products that are in the graph."""
    graph, trusted = loaded.graph, loaded.trusted
    if trusted is None:
        return validate(graph, shapes, options.ignored, options.exhaustive)
    if trusted.graph_alone is None:
        own = own_shapes(options.shapes)
        return validate(graph, own, options.ignored, options.exhaustive, is_about_products) if own else []
    # A fault may be placed in a trusted file and still be caused by a judged one. Its own ones it has alone.
    own_faults = cache(partial(_faults, trusted.graph_alone, shapes, options))

    def is_judged(result: Result) -> bool:
        return result.file not in (None, *trusted.files) or _fault(result) not in own_faults()

    return validate(graph, shapes, options.ignored, options.exhaustive, is_judged)


def _faults(graph: Callable[[], WorkingGraph], shapes: Shapes, options: CheckOptions) -> set[object]:
    by_shape = results_by_shape(graph(), shapes, options.ignored, options.exhaustive)
    return {_fault(result) for results in by_shape.values() for result in results}


def _fault(result: Result) -> object:
    return result.rule, result.focus, result.value


def _tables(catalogues: Catalogues) -> list[TableCatalogue]:
    return [each for each in catalogues.stream.catalogues if isinstance(each, TableCatalogue)]


@dataclass(frozen=True)
class _AllResults:
    """It can be gone through many times, and never holds those of the products."""

    others: list[Result]
    of_products: ResultLog
    # The name of each catalogue's sheet, by its file.
    sheets: Mapping[str, str]

    def __iter__(self) -> Iterator[Result]:
        for result in heapq.merge(self.others, self.of_products, key=result_order):
            sheet = self.sheets.get(result.file or "")
            yield replace(result, sheet=sheet) if sheet else result


def _workbook(catalogues: Catalogues, report: Report) -> bytes:
    from plib_rdf.writers.checked_sheet import checked_workbook  # its library is slow to import

    return checked_workbook(_tables(catalogues), report)
