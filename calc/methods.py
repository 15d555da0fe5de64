"""Every method, by its id. A module of a standard's package that has a `METHODS` tuple is found by itself."""

import pkgutil
from importlib import import_module

import calc
from calc.method import Method

_MODULES = (
    import_module(found.name) for found in pkgutil.walk_packages(calc.__path__, "calc.") if found.name.count(".") == 2
)

METHODS: dict[str, Method] = {method.id: method for module in _MODULES for method in getattr(module, "METHODS", ())}
