"""Sheets as one vector PDF, each page at its true size."""

import math
from collections.abc import Iterable, Sequence
from io import BytesIO

from reportlab import rl_config
from reportlab.lib.units import mm
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfgen.canvas import Canvas

from machwright.drawing.frame import all_marks
from machwright.drawing.lettering import CAPITALS_PER_EM, WIDTH_FACTOR, font, one_line
from machwright.drawing.marks import Arc, Box, Hatch, Layer, Polyline, Text, towards
from machwright.drawing.sheet import SIZES, Sheet
from machwright.drawing.strokes import along, primitives
from machwright.drawing.style import PENS
from machwright.model.profile import Point


def pdf_bytes(sheets: Sequence[Sheet], title: str = "") -> bytes:
    registerFont(font())
    file = BytesIO()
    canvas = Canvas(file, invariant=1, pageCompression=1, initialFontName=font().fontName)  # type: ignore[arg-type]
    canvas.setTitle(one_line(title) or "Drawings")
    canvas.setAuthor("")
    canvas.setSubject("")
    canvas.setCreator("Machwright")
    for page, sheet in enumerate(sheets):
        width, height = SIZES[sheet.size]
        canvas.setPageSize((width * mm, height * mm))
        canvas.bookmarkPage(str(page))
        canvas.addOutlineEntry(one_line(f"{sheet.stem} {sheet.name}"), str(page))
        canvas.scale(mm, mm)
        canvas.setLineJoin(1)
        _draw(canvas, sheet)
        canvas.showPage()
    # Plain compressed streams are smaller than their ASCII form, and far quicker to write.
    spelled_out, rl_config.useA85 = rl_config.useA85, 0
    try:
        canvas.save()
    finally:
        rl_config.useA85 = spelled_out
    return file.getvalue()


def _draw(canvas: Canvas, sheet: Sheet) -> None:
    pen = None
    for mark in primitives(all_marks(sheet)):
        layer: Layer = "hatch" if isinstance(mark, Hatch) else mark.layer
        if layer != pen:
            _take_pen(canvas, pen := layer)
        if isinstance(mark, Text):
            _text(canvas, mark)
        elif isinstance(mark, Hatch):
            _hatch(canvas, mark)
        else:
            _curve(canvas, mark)


def _take_pen(canvas: Canvas, layer: Layer) -> None:
    pen, red = PENS[layer], 0.8 if layer == "stamp" else 0
    canvas.setLineWidth(pen.width)
    canvas.setDash(list(pen.dashes))
    canvas.setLineCap(0 if pen.dashes else 1)
    canvas.setStrokeColorRGB(red, 0, 0)
    canvas.setFillColorRGB(red, 0, 0)


def _text(canvas: Canvas, mark: Text) -> None:
    cos, sin = towards((0, 0), mark.angle, 1)
    text = canvas.beginText()
    text.setFont(font().fontName, mark.height / CAPITALS_PER_EM)
    text.setTextTransform(cos * WIDTH_FACTOR, sin * WIDTH_FACTOR, -sin, cos, *mark.start)
    text.textOut(mark.text)
    canvas.drawText(text)


def _curve(canvas: Canvas, mark: Polyline | Arc) -> None:
    if isinstance(mark, Polyline):
        canvas.addLiteral(_path([mark.points], closed=mark.closed) + (" f*" if mark.filled else " S"))
        return
    path, box = canvas.beginPath(), Box.around([mark.centre]).grown(mark.radius)
    path.arc(box.left, box.bottom, box.right, box.top, mark.start, mark.sweep)  # type: ignore[arg-type]
    canvas.drawPath(path, stroke=int(not mark.filled), fill=int(mark.filled))


def _hatch(canvas: Canvas, mark: Hatch) -> None:
    boundary = _path(mark.loops, closed=True)
    if not mark.spacing:
        canvas.addLiteral(f"{boundary} f*")
        return
    lengthwise, crosswise = ([along(point, mark.angle + turn) for point in mark.loops[0]] for turn in (0, 90))
    rows = range(math.ceil(min(crosswise) / mark.spacing), math.floor(max(crosswise) / mark.spacing) + 1)
    starts = [towards((0, 0), mark.angle + 90, row * mark.spacing) for row in rows]
    ends = (min(lengthwise), max(lengthwise))
    if starts:
        canvas.saveState()
        canvas.addLiteral(f"{boundary} W* n")
        lines = ([towards(start, mark.angle, end) for end in ends] for start in starts)
        canvas.addLiteral(f"{_path(lines, closed=False)} S")
        canvas.restoreState()


def _path(runs: Iterable[Sequence[Point]], *, closed: bool) -> str:
    """In PDF's own operators, to a micrometre: ReportLab takes ten times as long over each number."""
    return " ".join(
        " ".join(f"{x:.3f} {y:.3f} {'l' if index else 'm'}" for index, (x, y) in enumerate(points))
        + " h" * closed
        for points in runs
    )
