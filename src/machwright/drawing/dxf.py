"""A sheet as DXF: in model space, the views at true size and the frame scaled up around them."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from io import StringIO

import ezdxf
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.base import BaseLayout
from ezdxf.units import MM

from machwright.drawing import style
from machwright.drawing.dxf_curves import Curves
from machwright.drawing.frame import all_marks
from machwright.drawing.lettering import FONT_FILE, NORMAL, WIDTH_FACTOR, text_width
from machwright.drawing.marks import Arc, Dimension, Hatch, Polyline, Primitive, Text, bearing, towards
from machwright.drawing.sheet import SIZES, Sheet
from machwright.drawing.strokes import along, feet, primitives, readable
from machwright.model.profile import Point

# LibreCAD takes a text style's name for the name of one of its own fonts.
_TEXT_STYLE = "lc_opengost-br"
_DIMENSION_STYLE = "ISO-25"
_WHOLE_TEXTS = "SEARCH"
_INSIDE_A_CODE = re.compile(r"(?<=[\\^])(?=.)|(?<=%)(?=%)")
_ALIGNMENTS = {
    "left": TextEntityAlignment.LEFT,
    "centre": TextEntityAlignment.CENTER,
    "right": TextEntityAlignment.RIGHT,
}


def dxf_bytes(sheet: Sheet) -> bytes:
    with _fixed_metadata():
        writer = _Writer(_document(sheet), 1 / sheet.scale)
        space, curves = writer.document.modelspace(), Curves(writer.document, writer.point, 1 / sheet.scale)
        for mark in all_marks(sheet):
            if isinstance(mark, Dimension):
                writer.dimension(mark)
            else:
                for primitive in primitives([mark]):
                    if isinstance(primitive, Polyline | Arc) and not primitive.filled:
                        curves.add(primitive)
                    else:
                        writer.primitive(space, primitive)
        # Left to ezdxf, the classes come in the order of a set.
        for name in sorted(writer.document.entitydb.dxf_types_in_use()):
            writer.document.classes.add_class(name)
        stream = StringIO()
        writer.document.write(stream)
    return curves.into(stream.getvalue()).encode("utf-8")


@contextmanager
def _fixed_metadata() -> Iterator[None]:
    """No clock and no random identifier."""
    options = ezdxf.options  # type: ignore[attr-defined]
    before, options.write_fixed_meta_data_for_testing = options.write_fixed_meta_data_for_testing, True
    try:
        yield
    finally:
        options.write_fixed_meta_data_for_testing = before


def _document(sheet: Sheet) -> Drawing:
    document, factor = new("R2010", units=MM), 1 / sheet.scale
    document.styles.add(_TEXT_STYLE, font=FONT_FILE).dxf.width = WIDTH_FACTOR
    for layer, pen in style.PENS.items():
        if pen.dashes:
            pattern = [length * (-1) ** index for index, length in enumerate(pen.dashes)]
            document.linetypes.add(pen.line_type, [sum(pen.dashes), *pattern])
        document.layers.add(
            layer.upper(), color=pen.colour, linetype=pen.line_type, lineweight=round(pen.width * 100)
        )
    document.layers.add(_WHOLE_TEXTS).freeze()
    variables = {
        "dimscale": factor,
        "dimlfac": 1.0,
        "dimtxt": NORMAL,
        "dimasz": style.ARROW_LENGTH,
        "dimexo": style.EXTENSION_GAP,
        "dimexe": style.EXTENSION_OVERRUN,
        "dimgap": style.TEXT_GAP,
        "dimtsz": 0.0,
        "dimtad": 1,
        "dimtih": 0,
        "dimtoh": 0,
        "dimtofl": 1,
        "dimlunit": 2,
        "dimdec": 2,
        "dimadec": 2,
        "dimzin": 8,
        "dimazin": 2,
        "dimdsep": ord("."),
        "dimtxsty": _TEXT_STYLE,
    }
    document.dimstyles.new(_DIMENSION_STYLE, dxfattribs=dict(variables))
    for name, value in variables.items():
        document.header[f"${name.upper()}"] = value
    width, height = (side * factor for side in SIZES[sheet.size])
    document.header["$DIMSTYLE"] = _DIMENSION_STYLE
    document.header["$LTSCALE"] = factor
    document.header["$LWDISPLAY"] = 1
    document.modelspace().reset_extents((0, 0, 0), (width, height, 0))
    document.modelspace().reset_limits((0, 0), (width, height))
    document.header["$PLIMMAX"] = SIZES[sheet.size]
    document.set_modelspace_vport(height * 1.05, (width / 2, height / 2))
    return document


def _escaped(text: str) -> str:
    """Keep a CAD program from reading a user's text as its control codes."""
    text = re.sub(r"%{2,}", lambda run: "%%%" * len(run[0]), text)
    return re.sub(r"\\(?=[UuMm]\+)", r"\\U+005C", text).replace("^", "^ ")


def _overhang(mark: Dimension) -> float:
    """How far from the middle of its line a text stands, if it is too long and has gone past the end.

    LibreCAD moves such a text there by itself, so it must be given the middle.
    """
    if mark.kind != "linear":
        return 0.0
    start, end, text = (along(at, readable(mark.angle)) for at in (mark.start, mark.end, mark.text_middle))
    is_pushed_out = text > max(start, end) and text_width(mark.label) > abs(end - start)
    return text - (start + end) / 2 if is_pushed_out else 0.0


class _Writer:
    def __init__(self, document: Drawing, factor: float) -> None:
        self.document = document
        self._factor = factor

    def point(self, point: Point) -> Point:
        return (round(point[0] * self._factor, 6) + 0.0, round(point[1] * self._factor, 6) + 0.0)

    def primitive(self, target: BaseLayout, mark: Primitive) -> None:
        if isinstance(mark, Hatch):
            self._hatch(target, mark, "HATCH")
            return
        layer = {"layer": mark.layer.upper()}
        if isinstance(mark, Text):
            self._text(target, mark)
        elif mark.filled and len(mark.points) == 3:
            target.add_solid([self.point(point) for point in mark.points], dxfattribs=layer)
        elif mark.filled:
            self._hatch(target, Hatch((mark.points,), spacing=0), mark.layer.upper())
        elif isinstance(mark, Arc):
            centre, radius = self.point(mark.centre), round(mark.radius * self._factor, 6)
            if mark.sweep >= 360:
                target.add_circle(centre, radius, dxfattribs=layer)
            else:
                target.add_arc(
                    centre, radius, mark.start % 360, (mark.start + mark.sweep) % 360, dxfattribs=layer
                )
        else:
            self._polyline(target, mark)

    def _text(self, target: BaseLayout, mark: Text) -> None:
        """LibreCAD obeys a control code even when it is escaped, so a text is cut apart within each code.

        The whole text then stands on a frozen layer, for search and for programs that read the file.
        """
        pieces, layer = _INSIDE_A_CODE.split(mark.text), mark.layer.upper()
        if len(pieces) > 1:
            at = mark.start
            for piece in pieces:
                self._text(target, replace(mark, text=piece, at=at, align="left"))
                at = towards(at, mark.angle, text_width(piece, mark.height))
            layer = _WHOLE_TEXTS
        attributes = {"layer": layer, "style": _TEXT_STYLE, "width": WIDTH_FACTOR}
        height = round(mark.height * self._factor, 6)
        text = target.add_text(_escaped(mark.text), height=height, rotation=mark.angle, dxfattribs=attributes)
        text.set_placement(self.point(mark.at), align=_ALIGNMENTS[mark.align])

    def _polyline(self, target: BaseLayout, mark: Polyline) -> None:
        points, layer = [self.point(point) for point in mark.points], {"layer": mark.layer.upper()}
        if len(points) == 2:
            target.add_line(points[0], points[1], dxfattribs=layer)
        else:
            target.add_lwpolyline(points, close=mark.closed, dxfattribs=layer)

    def _hatch(self, target: BaseLayout, mark: Hatch, layer: str) -> None:
        hatch = target.add_hatch(color=256, dxfattribs={"layer": layer})
        if mark.spacing:
            # ANSI31 is lines at 45°, 3.175 mm apart.
            hatch.set_pattern_fill("ANSI31", 256, mark.angle - 45, mark.spacing * self._factor / 3.175)
        for index, loop in enumerate(mark.loops):
            hatch.paths.add_polyline_path([self.point(point) for point in loop], flags=0 if index else 1)

    def dimension(self, mark: Dimension) -> None:
        """A DIMENSION whose picture is the one in the PDF. A CAD program redraws it when it is edited."""
        block = self.document.blocks.new_anonymous_block("D")
        for primitive in primitives([mark]):
            self.primitive(block, primitive)
        start, end = self.point(mark.start), self.point(mark.end)
        attributes: dict[str, object]
        if mark.kind == "linear":
            measured = abs(along(end, mark.angle) - along(start, mark.angle))
            foot = self.point(feet(mark)[1])
            attributes = {"defpoint": foot, "defpoint2": start, "defpoint3": end, "angle": mark.angle}
        elif mark.kind == "radius":
            measured, attributes = math.dist(start, end), {"defpoint": start, "defpoint4": end}
        else:
            measured, centre = mark.value, self.point(mark.through)
            on_arc = towards(mark.through, bearing(mark.through, mark.start) + mark.value / 2, mark.radius)
            attributes = {"defpoint2": centre, "defpoint3": start, "defpoint4": centre, "defpoint": end}
            attributes["defpoint5"] = self.point(on_arc)
        # Programs differ in the R and the ° that they add, and a detail or a broken view is not at true size.
        live = mark.kind == "linear" and abs(measured - mark.value) < 1e-4
        beyond = _overhang(mark)
        user_placed_text, own_block = 0 if beyond else 128, 32
        attributes |= {
            "layer": "DIMENSION",
            "dimstyle": _DIMENSION_STYLE,
            "dimtype": {"linear": 0, "angle": 2, "radius": 4}[mark.kind] | user_placed_text | own_block,
            "geometry": block.name,
            "actual_measurement": round(math.radians(measured) if mark.kind == "angle" else measured, 6),
            "text": mark.text.replace("{}", "<>") if live else mark.label,
            "text_midpoint": self.point(towards(mark.text_middle, readable(mark.angle), -beyond)),
        }
        self.document.modelspace().new_entity("DIMENSION", attributes)
