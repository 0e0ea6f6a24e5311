"""DXF and PDF files, read by ezdxf, Poppler and LibreCAD."""

import io
import os
import re
import shutil
import subprocess
from dataclasses import replace

import ezdxf
import pytest

from machwright.drawing import SheetInfo, draw_item, dxf_bytes, pdf_bytes, stamped
from machwright.drawing.sheet import Sheet
from machwright.elements.stock.spacer import Spacer
from machwright.standards.materials import material

TYPED = r"Čelik Ø ± ° \P %%c"
RING = Spacer(name="Ring", material=material("S355J2"), bore=20, outer_diameter=28, length=4)


def run(program, *arguments, cwd=None):
    if not shutil.which(program) and not os.environ.get("CI"):
        pytest.skip(f"{program} is not installed")
    environment = os.environ | {"QT_QPA_PLATFORM": "offscreen"}
    command = [program, *map(str, arguments)]
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, check=True, timeout=120)
    return done.stdout.decode()


def ring_sheet(**info):
    return draw_item(RING, {RING: "T-01"}, SheetInfo(**info))[0]


def dxf_of(sheet):
    return ezdxf.read(io.StringIO(dxf_bytes(sheet).decode()))


def pdf_text(sheet, folder):
    (folder / "sheet.pdf").write_bytes(pdf_bytes([sheet]))
    return run("pdftotext", "-raw", "-enc", "UTF-8", folder / "sheet.pdf", "-")


def test_every_dxf_passes_the_audit_and_is_in_mm(pile_driver_build):
    paths = list(pile_driver_build[1].glob("*/*.dxf"))
    assert {path.parent.name for path in paths} == {"drawings", "cut"}
    for path in paths:
        document = ezdxf.readfile(path)
        audit = document.audit()
        assert (audit.errors, audit.fixes) == ([], []), path.name
        assert (document.header["$INSUNITS"], document.header["$MEASUREMENT"]) == (4, 1), path.name
        assert not document.modelspace().query("SPLINE")


def librecad_print(document, folder):
    """LibreCAD letters with strokes, so its print can be compared but not read.

    A print counts once it has come out twice, so that a stray one decides nothing.
    """
    document.saveas(folder / "sheet.dxf")
    prints = []
    for _ in range(4):
        (folder / "sheet.pdf").unlink(missing_ok=True)
        run("librecad", "dxf2pdf", "-a", "-m", "sheet.dxf", cwd=folder)
        if (printed := run("pdftocairo", "-svg", folder / "sheet.pdf", "-")) in prints:
            return printed
        prints.append(printed)
    pytest.fail("LibreCAD never printed this sheet the same way twice")


def spell_out(document):
    """Give each dimension, as plain text, the number that the PDF shows."""
    for dimension in document.modelspace().query("DIMENSION"):
        (text,) = dimension.get_geometry_block().query("TEXT")
        dimension.dxf.text = text.dxf.text


@pytest.mark.parametrize(
    ("name", "scale"),
    [("Pinion shaft", "1:1"), ("Locating bearing cap", "1:2"), ("Motor guard", "1:5"), ("Side wall", "1:10")],
)
def test_librecad_measures_the_numbers_of_the_pdf(pile_driver_build, tmp_path, name, scale):
    result, folder = pile_driver_build
    (number,) = (number for item, number in result.numbers.items() if item.name == name)
    document = ezdxf.readfile(folder / "drawings" / f"{number}.dxf")
    assert scale in [text.dxf.text for text in document.modelspace().query("TEXT")]
    live = [each for each in document.modelspace().query("DIMENSION") if "<>" in each.dxf.text]
    measured = librecad_print(document, tmp_path)
    spell_out(document)
    same = librecad_print(document, tmp_path) == measured
    live[0].dxf.text += "1"
    assert (same, librecad_print(document, tmp_path) == measured) == (True, False)


def test_enlarged_detail_prints_its_true_size_in_librecad(pile_driver_build, tmp_path):
    result, folder = pile_driver_build
    (cap,) = (item for item in result.numbers if item.name == "Locating bearing cap")
    document = ezdxf.readfile(folder / "drawings" / f"{result.numbers[cap]}.dxf")
    depth = f"{round(abs(cap.groove.floor - cap.groove.z), 2):g}"
    (detail,) = (each for each in document.modelspace().query("DIMENSION") if each.dxf.text == depth)
    assert detail.get_measurement() > 1.9 * float(depth)
    written = librecad_print(document, tmp_path)
    detail.dxf.text = "<>"
    differs = librecad_print(document, tmp_path) != written
    assert differs


@pytest.mark.parametrize("field", ["title", "company", "author"])
def test_text_comes_out_as_typed(field, tmp_path):
    sheet = ring_sheet(**{field: TYPED})
    assert TYPED in pdf_text(sheet, tmp_path)
    texts = dxf_of(sheet).modelspace().query("TEXT")
    # In the DXF reference, %%% is one per cent sign.
    assert [text.dxf.text.replace("%%%", "%") for text in texts if text.dxf.layer == "SEARCH"] == [TYPED]
    shown = [text for text in texts if text.dxf.layer != "SEARCH"]
    assert TYPED in "".join(text.plain_text() for text in shown)
    assert not any(re.search(r"\\P|%%", text.dxf.text) for text in shown)


def test_pdf_pages_have_their_iso_216_sizes(tmp_path):
    sizes = {"A4": (210, 297), "A3": (420, 297), "A2": (594, 420), "A1": (841, 594), "A0": (1189, 841)}
    (tmp_path / "all.pdf").write_bytes(pdf_bytes([Sheet(size, 1, ()) for size in sizes]))
    pages = re.findall(r"size: +([\d.]+) x ([\d.]+) pts", run("pdfinfo", "-l", 9, tmp_path / "all.pdf"))
    assert [tuple(round(float(side) * 25.4 / 72, 1) for side in page) for page in pages] == [*sizes.values()]


@pytest.mark.parametrize(("projection", "side"), [("first-angle", 1), ("third-angle", -1)])
def test_projection_symbol_has_its_circles_on_the_side_of_the_method(projection, side):
    space = dxf_of(replace(ring_sheet(projection=projection), marks=())).modelspace()
    (cone,) = space.query("LWPOLYLINE[layer=='TEXT']")
    xs = [x for x, *_ in cone]
    assert [side * (circle.dxf.center.x - sum(xs) / 4) > 0 for circle in space.query("CIRCLE")] == [True] * 2


def test_only_a_failed_design_is_stamped(tmp_path):
    good = ring_sheet()
    for sheet, failed in ((good, False), (*stamped([good]), True), (ring_sheet(failed=True), True)):
        assert ("FAILED" in pdf_text(sheet, tmp_path)) == failed
        assert ("FAILED" in [text.dxf.text for text in dxf_of(sheet).modelspace().query("TEXT")]) == failed
