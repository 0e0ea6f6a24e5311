"""The weld round a member's end, for checks that have no parts at hand."""

from machwright.calc.weld_groups import WeldLine, weld_lines
from machwright.elements.stock import Section
from machwright.elements.stock.member import outline_of


def around_end(section: Section, throat: float) -> tuple[WeldLine, ...]:
    """A fillet of this throat in mm, all round a square end: in XY, with the section's height along Y."""
    corners = [(x, y, 0.0) for x, y, _ in outline_of(section).vertices]
    return weld_lines([(*corners, corners[0])], throat)
