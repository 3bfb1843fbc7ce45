"""Puts what was not taken from a BMEcat file into the account, and judges whether it matters."""

from functools import lru_cache

from plib_rdf.model.accounts import Account
from plib_rdf.readers.walking import Node

# Parts that say nothing of a product's values, class or identity. Version 1.2 has ARTICLE for PRODUCT, and
# AID for PID. Anything that is not within one of these is reported.
_HARMLESS = frozenset(
    """
    HEADER FEATURE_SYSTEM CLASSIFICATION_SYSTEM CATALOG_GROUP_SYSTEM FORMULAS IPP_DEFINITIONS
    PRODUCT_TO_CATALOGGROUP_MAP

    PRODUCT_ORDER_DETAILS PRODUCT_PRICE_DETAILS MIME_INFO USER_DEFINED_EXTENSIONS PRODUCT_REFERENCE
    PRODUCT_CONTACTS PRODUCT_IPP_DETAILS PRODUCT_LOGISTIC_DETAILS

    DESCRIPTION_LONG INTERNATIONAL_PID SUPPLIER_ALT_PID BUYER_PID MANUFACTURER_TYPE_DESCR ERP_GROUP_BUYER
    ERP_GROUP_SUPPLIER DELIVERY_TIME SPECIAL_TREATMENT_CLASS KEYWORD REMARKS SEGMENT PRODUCT_ORDER
    PRODUCT_STATUS INTERNATIONAL_RESTRICTIONS ACCOUNTING_INFO AGREEMENT_REF PRODUCT_TYPE PRODUCT_CATEGORY

    GROUP_PRODUCT_ORDER CLASSIFICATION_GROUP_PRODUCTORDER FEATURE_GROUP_DESCRIPTION FORDER FNAME FDESCR
    FT_NAME FT_SHORTNAME FT_DESCR FT_VERSION FT_GROUP_IDREF FT_GROUP_NAME FT_DEPENDENCIES FEATURE_CONTENT

    @type @lang @locale @featureGroupType
    """.split()
)
# The names of their children are clear enough alone.
_UNNAMED_PARENTS = ("PRODUCT", "ARTICLE", "PRODUCT_DETAILS", "ARTICLE_DETAILS")


def account_for(node: Node, account: Account, is_harmless: bool = False) -> None:
    for part in node.left_over():
        is_clear = len(part.path) > 1 and part.path[-2] in _UNNAMED_PARENTS and part.path[-1][0] != "@"
        name = part.path[-1] if is_clear else part.name
        account.pass_over(name, part.line, not is_harmless and _bears_on_product(part.path))


@lru_cache(maxsize=1024)
def _bears_on_product(path: tuple[str, ...]) -> bool:
    return _HARMLESS.isdisjoint(name.replace("ARTICLE", "PRODUCT").replace("_AID", "_PID") for name in path)
