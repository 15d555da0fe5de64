"""Which faces and bars of a wall a method may count."""

from decimal import Decimal

from calc.method import Method
from calc.text import Text, say
from calc.wall import Wall

CAVITY_FACE_MM = 15


def credited_faces(method: Method, wall: Wall) -> tuple[Decimal, ...]:
    """A face that is too thin counts as bare, so its partner must meet the limit for a single face."""
    if (limits := method.faces) is None or not wall.credited:
        return ()
    both, single = limits.both_mm, limits.single_mm
    if wall.sprayed and limits.sprayed_mm:
        both = single = limits.sprayed_mm
    cavity = wall.masonry == "cavity"
    if len(wall.overlay_mm) == 2 and min(wall.overlay_mm) >= (max(both, CAVITY_FACE_MM) if cavity else both):
        return wall.overlay_mm
    needs_both = limits.all_or_none or (method.scope and wall.masonry in method.scope.two_faces_on)
    is_lost = cavity or (needs_both and len(wall.overlay_mm) == 2)
    return () if is_lost else tuple(face for face in wall.overlay_mm if face >= single)


def has_bars(method: Method, wall: Wall) -> bool:
    """Any one bar input declares bars, so that a half-filled set is asked for and not ignored."""
    has_none = wall.numbers.get("bar_area_mm2") == 0 and not wall.numbers.get("far_bar_area_mm2")
    return not has_none and any(wall.numbers.get(name) for name in method.needs_with_bars)


def bars_credited(method: Method, wall: Wall, faces: tuple[Decimal, ...]) -> bool:
    """The bar area is one figure for the whole wall, so one thin face forfeits all of it."""
    if method.faces is None:
        return has_bars(method, wall)
    return has_bars(method, wall) and faces == wall.overlay_mm and min(faces, default=-1) >= method.faces.bars_from_mm


def losses(method: Method, wall: Wall, faces: tuple[Decimal, ...], with_bars: bool) -> list[Text]:
    notes = []
    if method.faces and len(faces) < sum(face > 0 for face in wall.overlay_mm):
        notes.append(
            say(
                "有 {lost} 面不满足最小厚度或双面加固的要求（{clause}），不计入",
                "faces not credited, for want of thickness or of a second face ({clause}): {lost}",
                lost=len(wall.overlay_mm) - len(faces),
                clause=method.faces.clause,
            )
        )
    if faces and has_bars(method, wall) and not with_bars:
        notes.append(Text("面层过薄，钢筋不计入", "the overlay is too thin for its bars to be credited"))
    return notes
