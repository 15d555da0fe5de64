"""Where uploaded files are kept."""

from inspection.settings.installation import DATA_FOLDER

MEDIA_ROOT = DATA_FOLDER / "uploads"
