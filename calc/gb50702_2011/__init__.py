"""GB 50702-2011: the national design code for strengthening masonry."""

from calc.db11_2025.storeys import INDEX
from calc.method import Storey

# The code has no seismic index of its own.
STOREY = Storey(INDEX)
