"""The core speaks both languages at once. This picks the reader's."""

from collections.abc import Callable, Mapping

from django.utils.translation import get_language, override

from calc.text import Text


def language() -> str:
    return get_language() or "zh"


def local(text: Text | Mapping[str, str] | None) -> str:
    if not text:
        return ""
    return (text if isinstance(text, Text) else Text(**text)).in_language(language())


def in_both_languages(words: Callable[[], object]) -> Text:
    def spelt(code: str) -> str:
        with override(code):
            return str(words())

    return Text(spelt("zh-hans"), spelt("en"))
