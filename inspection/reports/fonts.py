"""The fonts that PDFs embed. They come with the requirements, so that a fresh machine prints Chinese."""

import unicodedata
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import noto_cjk_sans_jp_regular
import pylopdf_fonts_zh_cn
import typst
from django.conf import settings
from fontTools.ttLib import TTFont


@dataclass(frozen=True)
class Typefaces:
    fonts: typst.Fonts
    characters: frozenset[int]

    def printable(self, text: str) -> str:
        """A character that no font has is spelt as its code point: an empty box would lose part of a name."""
        return "".join(map(self._printable, text.replace("\r\n", "\n")))

    def _printable(self, character: str) -> str:
        category = unicodedata.category(character)
        if character == "\n" or category in ("Cc", "Zl", "Zp", "Zs"):
            return character if character in "\n　" else " "
        if category == "Cf" or "VARIATION SELECTOR" in unicodedata.name(character, ""):
            return ""
        return character if ord(character) in self.characters else f"[U+{ord(character):04X}]"


@cache
def typefaces() -> Typefaces:
    """The pan-CJK font is there for rare characters alone. An installation can add more in its `fonts` folder."""
    packages = (pylopdf_fonts_zh_cn, noto_cjk_sans_jp_regular)
    folders = [*(Path(str(package.__file__)).parent for package in packages), settings.DATA_FOLDER / "fonts"]
    fonts = typst.Fonts(include_system_fonts=False, include_embedded_fonts=False, font_paths=folders)
    characters: set[int] = set()
    for font in fonts.fonts():
        with TTFont(font.path, fontNumber=font.index, lazy=True) as opened:
            characters.update(opened.getBestCmap() or ())
    return Typefaces(fonts, frozenset(characters))
