"""Narrow a search by pairs of neighbouring characters, which PostgreSQL indexes. Trigrams would miss a name of two."""

from itertools import pairwise

from django.db import connection
from django.db.models import Q


def terms_of(words: str, *numbers: str) -> list[str]:
    """What a house is indexed under."""
    return sorted({*_pairs_in(words), *filter(None, numbers)})


def may_match(text: str) -> Q:
    """True of each standing whose words contain the text or that has it as a number, and of few others."""
    # Python and the database may capitalise other alphabets differently.
    pairs = [pair.upper() for pair in _pairs_in(text) if all(c.isascii() or c.upper() == c.lower() for c in pair)]
    if not pairs or not connection.features.supports_json_field_contains:
        return Q()
    return Q(terms__contains=pairs) | Q(terms__contains=[text.upper()])


def _pairs_in(text: str) -> list[str]:
    return [first + second for first, second in pairwise(text) if "\n" not in (first, second)]
