"""Small BMEcat files for the tests, and what became of their values."""

from pathlib import Path

DICTIONARY = Path(__file__).parents[1] / "examples/passive-components.p21"


def element(name, content="", **attributes):
    written = "".join(f' {key}="{value}"' for key, value in attributes.items())
    return f"<{name}{written}>{content}</{name}>"


def feature(name, *values, more=""):
    written = "".join(element("FVALUE", value) for value in values)
    return element("FEATURE", element("FNAME", name) + written + more)


def product(id, *features, details="", more="", system="PASSIVES", group="XAA007", **attributes):
    names = element("REFERENCE_FEATURE_SYSTEM_NAME", system) + element("REFERENCE_FEATURE_GROUP_ID", group)
    parts = [element("SUPPLIER_PID", id), more, element("PRODUCT_DETAILS", details)]
    return element(
        "PRODUCT", "".join(parts) + element("PRODUCT_FEATURES", names + "".join(features)), **attributes
    )


def variants(order, **values_by_supplement):
    members = (
        element("VARIANT", element("FVALUE", value) + element("SUPPLIER_AID_SUPPLEMENT", supplement))
        for supplement, value in values_by_supplement.items()
    )
    return element("VARIANTS", "".join(members) + element("VORDER", order))


def document(*parts, transaction="T_NEW_CATALOG", catalog="", header="", id="C", version="1.0", **attributes):
    catalog += element("CATALOG_ID", id) + element("CATALOG_VERSION", version)
    supplier = element("SUPPLIER", element("SUPPLIER_ID", "S") + element("SUPPLIER_ID", "4000001"))
    head = element("HEADER", element("CATALOG", catalog) + supplier + header)
    return element("BMECAT", head + element(transaction, "\n".join(parts), **attributes), version="2005")


def values_of(dictionary, code):
    """The pairs of product id and value for one property."""
    return sorted((row["id"], row["value"]) for row in dictionary.query("products-by-value", property=code))


def rules_broken(dictionary):
    return {result.rule for result in dictionary.validate().results if result.severity != "info"}
