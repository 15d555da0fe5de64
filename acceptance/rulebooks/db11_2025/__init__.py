"""Beijing: DB11/T 689—2025."""

from calc.text import Text

STANDARD = Text("DB11/T 689—2025", "DB11/T 689—2025")
