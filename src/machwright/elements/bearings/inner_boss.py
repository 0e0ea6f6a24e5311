"""A boss without a cap, for a bearing inside a case."""

from machwright.elements.bearings.housing import Boss
from machwright.elements.bearings.seats import FLOAT, SHOULDER, BearingSeat


def open_boss(name: str, like: BearingSeat) -> Boss:
    """For the bearing of a seat, which starts `SHOULDER` mm along it.

    Its shoulder stands off the outer ring: it only keeps the ring from walking out.
    """
    length, shoulder = like.bearing.width + 2 * SHOULDER, (like.abutment, SHOULDER - FLOAT)
    return like.boss_part.with_fields(name=name, length=length, shoulder=shoulder)
