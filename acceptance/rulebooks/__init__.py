"""The rulebooks. Every module here that has a `RULEBOOKS` tuple is found by itself."""

import pkgutil
from functools import cache
from importlib import import_module

from acceptance.documents.fields import quoted
from acceptance.errors import InvalidInput, Problem
from acceptance.rulebook import Rulebook
from calc.text import listing, say


@cache
def all_rulebooks() -> dict[str, Rulebook]:
    modules = (import_module(f"{__name__}.{module.name}") for module in pkgutil.iter_modules(__path__))
    return {book.id: book for module in modules for book in getattr(module, "RULEBOOKS", ())}


def get_rulebook(rulebook_id: str) -> Rulebook:
    books = all_rulebooks()
    if rulebook_id not in books:
        known = listing(books, most=len(books))
        message = say(
            "没有验收规则“{id}”，可选：{known}",
            "no rulebook “{id}”; choose from {known}",
            id=quoted(rulebook_id),
            known=known,
        )
        raise InvalidInput(Problem("rulebook", message))
    return books[rulebook_id]
