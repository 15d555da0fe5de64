from pathlib import Path

import polib
from django.conf import settings

FOLDER = Path(settings.LOCALE_PATHS[0], "zh_Hans", "LC_MESSAGES")


def test_every_string_has_its_chinese_and_the_compiled_catalogue_is_current():
    source = polib.pofile(FOLDER / "django.po")
    assert [entry.msgid for entry in source if not entry.translated()] == []
    assert {e.msgid: e.msgstr for e in polib.mofile(str(FOLDER / "django.mo"))} == {e.msgid: e.msgstr for e in source}
