"""The national code for strengthening masonry. It sets materials and details, and no lots."""

from calc.text import Text

STANDARD = Text("GB 50702—2011", "GB 50702—2011")
