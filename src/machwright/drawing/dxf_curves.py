"""Lines, arcs and polylines as DXF tags. A sheet has thousands, and ezdxf is slow to write each."""

from collections.abc import Callable

from ezdxf.document import Drawing

from machwright.drawing.marks import Arc, Polyline
from machwright.model.profile import Point

_ENTITIES = "\n  0\nSECTION\n  2\nENTITIES\n"


class Curves:
    """Entities of a document's model space, which take their handles from it."""

    def __init__(self, document: Drawing, place: Callable[[Point], Point], factor: float) -> None:
        self._handles, self._owner = document.entitydb.handles, document.modelspace().layout_key
        self._place, self._factor = place, factor
        self._tags: list[str] = []

    def add(self, mark: Polyline | Arc) -> None:
        if isinstance(mark, Arc):
            (x, y), radius = self._place(mark.centre), round(mark.radius * self._factor, 6)
            kind, tags = "CIRCLE", f"AcDbCircle\n 10\n{x}\n 20\n{y}\n 30\n0.0\n 40\n{float(radius)}\n"
            if mark.sweep < 360:
                start, end = float(mark.start % 360), float((mark.start + mark.sweep) % 360)
                kind, tags = "ARC", f"{tags}100\nAcDbArc\n 50\n{start}\n 51\n{end}\n"
        elif len(mark.points) == 2:
            (x, y), (to_x, to_y) = map(self._place, mark.points)
            kind, tags = (
                "LINE",
                f"AcDbLine\n 10\n{x}\n 20\n{y}\n 30\n0.0\n 11\n{to_x}\n 21\n{to_y}\n 31\n0.0\n",
            )
        else:
            corners = "".join(f" 10\n{x}\n 20\n{y}\n" for x, y in map(self._place, mark.points))
            kind, tags = (
                "LWPOLYLINE",
                f"AcDbPolyline\n 90\n{len(mark.points)}\n 70\n{mark.closed:d}\n{corners}",
            )
        self._tags.append(
            f"  0\n{kind}\n  5\n{self._handles.next()}\n330\n{self._owner}\n"
            f"100\nAcDbEntity\n  8\n{mark.layer.upper()}\n100\n{tags}"
        )

    def into(self, text: str) -> str:
        """The written document with these as its last entities, so that they lie over its hatches."""
        end = text.index("\n  0\nENDSEC\n", text.index(_ENTITIES)) + 1
        return "".join([text[:end], *self._tags, text[end:]])
