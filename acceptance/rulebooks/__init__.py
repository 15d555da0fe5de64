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
    """Those for ductile overlays come first."""
    modules = (import_module(module.name) for module in pkgutil.walk_packages(__path__, f"{__name__}."))
    books = [book for module in modules for book in getattr(module, "RULEBOOKS", ())]
    return {book.id: book for book in sorted(books, key=lambda book: not book.is_ductile)}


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
