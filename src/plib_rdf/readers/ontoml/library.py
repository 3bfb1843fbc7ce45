"""The library section of an OntoML file, whose products are counted and reported but not read."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from plib_rdf.model.accounts import Account
from plib_rdf.model.products import Product
from plib_rdf.support.text import counted

# Its containers, which are opened so that the products need not be held in memory together.
LIBRARY_CONTAINERS = frozenset(("library", "contained_class_extensions", "class_extension", "population"))


@dataclass
class UnreadLibrary:
    product_lines: list[int] = field(default_factory=list)

    @property
    def cause(self) -> str:
        products = counted(len(self.product_lines), "product")
        return (
            f"library section of OntoML is not read, and it holds {products}; "
            "give its items as an ISO 29002-10 catalogue"
        )

    def read(self, account: Account) -> Iterator[Product]:
        """Put the products into the report as left out."""
        for line in self.product_lines:
            account.remark("product.left_out", f"The {self.cause}", (line, None))
        yield from ()
