"""The sheet of a single part. Its features, not its family, choose the views."""

from machwright.drawing.parts.bent import draw_bent
from machwright.drawing.parts.coiled import draw_coiled
from machwright.drawing.parts.flat import draw_flat
from machwright.drawing.parts.member import draw_member
from machwright.drawing.parts.piped import draw_piped
from machwright.drawing.parts.plain import draw_plain
from machwright.drawing.parts.turned import draw_turned
from machwright.drawing.sheet import Sheet, SheetInfo
from machwright.model.features import Bends, Coils, Cylinder, Extrusion, Outline, Sector, Teeth
from machwright.model.part import Part
from machwright.model.piping import PipeRun


def draw_part(part: Part, info: SheetInfo) -> Sheet:
    for feature in part.features:
        match feature:
            case Coils():
                return draw_coiled(part, feature)
            case PipeRun():
                return draw_piped(part, feature, info)
            case Extrusion():
                return draw_member(part, feature, info)
            case Outline():
                return draw_flat(part, feature, info)
            case Bends() if blank := part.blank:
                return draw_bent(part, feature, blank)
            case Cylinder(inner=False) | Teeth() | Sector():
                return draw_turned(part, info)
    return draw_plain(part, info)
