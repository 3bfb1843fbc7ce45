"""What a class may and must import: a_priori_semantic_relationship and the global rules that repeat it."""

from tests.builder import File
from tests.rule_cases.registry import fails, passes, unknown

WR1, WR2, WR3, WR4, WR5 = (f"a_priori_semantic_relationship.WR{number}" for number in range(1, 6))
LIMIT_ID = "0999-1#04-LIMIT#001"
OTHER_ID = "0999-1#04-OTHER#001"


def size_limit(f, high=5, constraint_id=None):
    return f.integrity_constraint("SIZE", f.range(1, high), constraint_id)


def source(f, *constraints, superclass=None):
    f.prop("SIZE", domain=f.int_type())
    f.prop("COLOUR")
    f.item_class("ROOT", superclass, ["SIZE", "COLOUR"], constraints=constraints)


def import_size(f, *constraints, code="CASE", sources=("ROOT",)):
    f.case_of(code, sources, ["SIZE"], imported_constraints=constraints)


def metric_threads_only(f):
    f.prop("THREAD", domain=f.code_list("METRIC", "INCH"))
    return f.configuration_control([], [f.filter("THREAD", "METRIC")])


@passes(WR1)
@passes(WR2)
@passes(WR3)
def constraint_shared_with_the_source(f):
    limit = size_limit(f, constraint_id=LIMIT_ID)
    source(f, limit)
    import_size(f, limit)


@passes(WR1)
@passes(WR3)
def constraint_imported_by_identifier(f):
    source(f, size_limit(f, constraint_id=LIMIT_ID))
    import_size(f, LIMIT_ID)


@passes(WR1)
def context_restriction_imported(f):
    f.prop("TEMPERATURE", domain=f.real_type(), kind="condition_det")
    f.prop("RESISTANCE", depends_on=["TEMPERATURE"])
    room_temperature = f.integrity_constraint("TEMPERATURE", f.range(18.5, 25.5))
    restriction = f.context_restriction("RESISTANCE", [room_temperature])
    f.item_class("ROOT", described_by=["RESISTANCE", "TEMPERATURE"], constraints=[restriction])
    f.case_of("CASE", ["ROOT"], ["RESISTANCE", "TEMPERATURE"], imported_constraints=[restriction])


@fails(WR1, {(WR1, "C_CASE")})
def class_constraint_imported(f):
    constraint = metric_threads_only(f)
    source(f, constraint)
    import_size(f, constraint)


@unknown(WR1)
@unknown(WR2)
def identifier_of_an_undefined_constraint(f):
    import_size(f, LIMIT_ID)


@fails(WR2, {(WR2, "C_CASE")})
def constraint_imported_without_its_property(f):
    limit = size_limit(f)
    source(f, limit)
    f.case_of("CASE", ["ROOT"], ["COLOUR"], imported_constraints=[limit])


@fails(WR2, {(WR2, "C_CASE")})
def constrained_property_inherited_and_not_imported(f):
    limit = size_limit(f)
    source(f)
    f.item_class("SUB", "ROOT", constraints=[limit])
    f.case_of("CASE", ["SUB"], superclass="ROOT", imported_constraints=[limit])


@passes(WR3)
def constraint_repeated_with_equal_content(f):
    source(f, size_limit(f))
    import_size(f, size_limit(f))


@passes(WR3)
def constraints_on_other_things_stay_behind(f):
    source(f, f.integrity_constraint("COLOUR", f.string_size(1, 8)), metric_threads_only(f))
    import_size(f)


@passes(WR3)
def constraint_beneath_the_source_stays_behind(f):
    source(f)
    f.item_class("SUB", "ROOT", constraints=[size_limit(f)])
    import_size(f)


@fails(WR3, {(WR3, "C_CASE")})
def constraint_left_behind(f):
    source(f, size_limit(f))
    import_size(f)


@fails(WR3, {(WR3, "C_CASE")})
def constraint_repeated_with_other_content(f):
    source(f, size_limit(f, high=5))
    import_size(f, size_limit(f, high=6))


@fails(WR3, {(WR3, "C_CASE")})
def identifier_of_another_constraint(f):
    source(f, size_limit(f, constraint_id=LIMIT_ID))
    import_size(f, OTHER_ID)


@fails(WR3, {(WR3, "C_CASE")})
def constraint_inherited_by_the_source_left_behind(f):
    tighter = size_limit(f, high=3)
    source(f, size_limit(f))
    f.item_class("SUB", "ROOT", constraints=[tighter])
    import_size(f, tighter, sources=["SUB"])


@fails(WR3, {(WR3, "C_CASE")})
def constraint_imported_by_the_source_left_behind(f):
    limit = size_limit(f)
    source(f, limit)
    import_size(f, limit, code="MIDDLE")
    import_size(f, sources=["MIDDLE"])


@fails(WR3, {(WR3, "C_CASE")})
def omission_is_certain_although_the_chain_is_incomplete(f):
    source(f, size_limit(f), superclass="ELSEWHERE")
    import_size(f)


@unknown(WR3)
def undefined_source_may_have_constraints(f):
    import_size(f)


@unknown(WR3)
def source_knows_its_constraint_only_by_identifier(f):
    source(f, LIMIT_ID)
    import_size(f)


def register_origin_cases(rule, twin, define, listing, importing):
    """Properties and named types are imported on the same terms, through different attributes."""
    refused = {(rule, "C_CASE"), (twin, "C_CASE")}

    def owner(f, superclass=None):
        f.item_class("ROOT", superclass, **{listing: [define(f, "ITEM")]})

    def import_from(f, *sources, code="CASE"):
        f.case_of(code, sources, **{importing: ["ITEM"]})

    @passes(rule)
    @passes(rule, edition=1, variant="edition_1")
    @passes(twin)
    def applicable_in_the_source(f):
        owner(f)
        import_from(f, "ROOT")

    @passes(rule)
    @passes(twin)
    def only_visible_in_the_source(f):
        define(f, "ITEM")
        f.item_class("ROOT")
        f.item_class("SUB", "ROOT")
        import_from(f, "SUB")

    @passes(rule)
    def imported_by_the_superclass_of_the_source(f):
        owner(f)
        import_from(f, "ROOT", code="MIDDLE")
        f.item_class("SUB", "MIDDLE")
        import_from(f, "SUB")

    @passes(rule)
    @passes(twin)
    def offered_by_one_of_two_sources(f):
        owner(f)
        f.item_class("OTHER")
        import_from(f, "OTHER", "ROOT")

    @fails(rule, refused)
    @fails(twin, refused)
    def offered_by_neither_source(f):
        owner(f)
        f.item_class("OTHER")
        f.categorization("GROUP")
        import_from(f, "OTHER", "GROUP")

    @fails(rule, refused)
    def scoped_beneath_the_source(f):
        f.item_class("TOP")
        owner(f, superclass="TOP")
        import_from(f, "TOP")

    @fails(rule, refused)
    def source_did_not_import_it(f):
        owner(f)
        f.case_of("MIDDLE", ["ROOT"])
        import_from(f, "MIDDLE")

    @fails(rule, refused)
    def undefined_item_that_a_complete_source_lacks(f):
        f.item_class("OTHER")
        import_from(f, "OTHER")

    @unknown(rule)
    @unknown(twin)
    def one_source_is_undefined(f):
        owner(f)
        f.item_class("OTHER")
        import_from(f, "OTHER", "ELSEWHERE")

    @unknown(rule)
    def chain_of_the_source_leaves_the_file(f):
        owner(f)
        f.item_class("TOP", "ELSEWHERE")
        f.item_class("OTHER", "TOP")
        import_from(f, "OTHER")


register_origin_cases(
    WR4,
    "imported_properties_are_visible_or_applicable_rule.WR1",
    File.prop,
    listing="described_by",
    importing="imported_properties",
)
register_origin_cases(
    WR5,
    "imported_data_types_are_visible_or_applicable_rule.WR1",
    File.named_type,
    listing="defined_types",
    importing="imported_types",
)
