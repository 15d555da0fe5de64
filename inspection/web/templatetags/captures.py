"""Tags that show what a tablet said of an entry."""

from datetime import datetime
from typing import Any
from uuid import UUID

from django import template

from inspection.evidence.models import Capture
from inspection.field.entries import read_clock

register = template.Library()


@register.filter
def capture_of(captures: dict[UUID, Capture] | str, id: UUID) -> Capture | None:
    return captures.get(id) if isinstance(captures, dict) else None


@register.filter
def device_time(capture: Capture) -> datetime | str:
    """As it was sent, where it is wrong: such a date may not fit another time zone."""
    return (not capture.clock_is_wrong and read_clock(capture.device_time)) or capture.device_time


@register.filter
def by_picture(pins: list[dict[str, Any]]) -> list[tuple[str | None, list[dict[str, Any]]]]:
    photos = dict.fromkeys(pin.get("photo") for pin in pins)
    return [(photo, [pin for pin in pins if pin.get("photo") == photo]) for photo in photos]
