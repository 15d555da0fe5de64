"""Appendix B: rural houses, strengthened by table with no calculation."""

from calc.detailing import Detailing

_METHOD = "db64-2020/detailing"

# By intensity: thickness, then the widths of corner, middle and horizontal strips, in mm.
_BRICK_OR_BLOCK = {6: (10, 600, 600, 600), 7: (15, 1000, 800, 800), 8: (15, 1500, 1200, 1000)}
_BRICK_FACED_ADOBE = {6: (15, 600, 600, 400), 7: (20, 800, 800, 600), 8: (20, 1000, 1000, 800)}
_CLEAR_SPACING_MM = 5000


def detailing(masonry: str, intensity: int) -> Detailing:
    """Table B.3.2 with B.3.4(5), or table B.4.3 with B.4.4(2) for brick-faced adobe."""
    clause, table = ("B.4.3", _BRICK_FACED_ADOBE) if masonry == "brick_adobe" else ("B.3.2", _BRICK_OR_BLOCK)
    thickness, corner, middle, horizontal = table[intensity]
    widths = {"corner": corner, "middle": middle, "horizontal": horizontal}
    return Detailing(_METHOD, clause, thickness, widths, _CLEAR_SPACING_MM)
