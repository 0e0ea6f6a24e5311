"""report.html in a real browser, model.glb in another library, and users' text in every output."""

import io
import json
import subprocess

import ezdxf
import numpy as np
import openpyxl
import pytest
import trimesh
from PIL import Image
from playwright.sync_api import sync_playwright

import machwright

HOSTILE = "=1+1<script>"


@pytest.fixture(scope="module")
def browser(program):
    with sync_playwright() as driver:
        yield driver.chromium.launch(
            executable_path=program("chromium", "chromium-browser"), args=["--enable-unsafe-swiftshader"]
        )


@pytest.fixture
def opened(browser):
    """A function from a folder to its report's page. No error may occur, and no request leave the file."""
    context, trouble = browser.new_context(offline=True), []

    def open_report(folder):
        page, address = context.new_page(), (folder / "report.html").as_uri()
        page.on("console", lambda message: message.type == "error" and trouble.append(message.text))
        page.on("pageerror", trouble.append)
        page.on("request", lambda sent: sent.url.startswith((address, "data:")) or trouble.append(sent.url))
        page.goto(address)
        page.wait_for_selector("#view[data-ready]", timeout=120_000)
        return page

    yield open_report
    context.close()
    assert trouble == []


def test_a_click_shows_a_bom_line_and_a_hidden_assembly_is_not_hit(opened, pile_driver_build):
    result, folder = pile_driver_build
    page = opened(folder)

    def pick():
        page.locator("#view canvas").click()
        return page.inner_text("#picked")

    assert page.inner_text("#verdict").startswith("OK")
    assert "responsible engineer must approve" in page.inner_text("#verdict")
    assert page.locator("#calculations article").count() == len(result.checks)
    first = pick()
    line = next(line for line in result.bom if f"{line.number}\t{line.name}\t{line.quantity}" in first)
    assert (folder / page.locator(f"#part-{line.number} a").last.get_attribute("href")).is_file()
    top = first.split(" / ")[0]
    page.locator("#tree").get_by_label(top, exact=True).uncheck()
    assert not pick().startswith(top)


def test_interfering_parts_are_red(opened, stand, tmp_path):
    def red_pixels(lift):
        machwright.build(stand, {"choices.post_lift": lift}).write(tmp_path / "out", only="report")
        page = opened(tmp_path / "out")
        image = np.asarray(Image.open(io.BytesIO(page.locator("#view canvas").screenshot())).convert("RGB"))
        return page.inner_text("#verdict")[:2], int(((image[..., 0] > 120) & (image[..., 1] < 40)).sum())

    assert red_pixels(0) == ("OK", 0)
    verdict, count = red_pixels(-3)
    assert verdict != "OK"
    assert count > 1000


def test_the_glb_is_in_metres_with_y_up(stand, tmp_path):
    result = machwright.build(stand, {"choices.thickness": 12})
    result.write(tmp_path / "out", only="report")
    scene = trimesh.load(tmp_path / "out" / "model.glb")
    assert len(scene.graph.nodes_geometry) == sum(line.quantity for line in result.bom)
    assert scene.extents == pytest.approx([0.4, 0.01 + 0.012 + 0.01 + 0.1, 0.2], abs=1e-3)


def test_a_hostile_title_stays_text(opened, stand, tmp_path, program):
    out = tmp_path / "out"
    machwright.build(stand, {"document.title": HOSTILE, "document.author": HOSTILE}).write(out)
    page = opened(out)
    assert (page.inner_text("h1"), HOSTILE in page.title()) == (HOSTILE, True)
    assert HOSTILE not in (out / "report.html").read_text("utf-8")
    cells = [cell for sheet in openpyxl.load_workbook(out / "bom.xlsx") for row in sheet for cell in row]
    assert cells[0].value.startswith(HOSTILE)
    assert "f" not in {cell.data_type for cell in cells}
    assert ",=" not in (out / "bom.csv").read_text("utf-8-sig")
    texts = ezdxf.readfile(out / "drawings" / "ST-0000.dxf").query("TEXT MTEXT ATTRIB")
    assert HOSTILE in [text.plain_text() for text in texts]
    printed = subprocess.run(
        [program("pdftotext"), out / "drawings.pdf", "-"], capture_output=True, text=True
    )
    assert HOSTILE in printed.stdout
    assert json.loads((out / "result.json").read_bytes())["spec"]["document"]["title"] == HOSTILE
    assert not [path for path in out.rglob("*") if "script" in path.name]
