"""What a user can fix of a frame."""

from machwright.elements.stock import section, sections
from machwright.standards.sections import FAMILIES, Section


def options_for(text: str) -> tuple[Section, ...]:
    """A family's sections, or the one that is named."""
    return sections(text.strip()) if text.strip().upper() in FAMILIES else (section(text),)
