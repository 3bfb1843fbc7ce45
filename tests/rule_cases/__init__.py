"""Small dictionaries with the exact results that the standard's rules give for them."""

from importlib import import_module
from pkgutil import iter_modules

from tests.rule_cases.registry import CASES, Case

__all__ = ["CASES", "Case"]

for _module in iter_modules(__path__):
    import_module(f"{__name__}.{_module.name}")
