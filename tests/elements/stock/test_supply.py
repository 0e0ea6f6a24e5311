"""Picking from stock."""

import ast
from pathlib import Path

import pytest

import machwright
from machwright.calc.weld_fatigue import Life
from machwright.elements import stock
from machwright.errors import SizingError
from machwright.sizing import Chooser
from machwright.standards.materials import material


def strip(**more):
    return stock.PlateStrip(
        "lid", "Lid", material("S235JR"), width=100, moment=1e6, model="Cantilever", **more
    )


def test_a_strip_takes_the_thinnest_plate_that_its_own_yield_strength_allows():
    # √(6 · 1e6 · 1.5 / (100 · 235)) is 19.6, but over 16 mm the steel yields at 225, which asks for 20.
    choose = Chooser()
    assert stock.size_plate(choose, "lid", strip().checks) == choose.ranks["lid"] == 20
    assert strip().checks(20)[0].limit == 150
    assert stock.size_plate(choose, "lid", strip().checks, faced=True) == 22


def test_fatigue_asks_for_more():
    # Detail 71 at two million cycles bears less than 71 MPa: over 29 mm.
    assert stock.size_plate(Chooser(), "lid", strip(life=Life(2e6)).checks) >= 30


def test_a_plate_by_rule_keeps_the_floor_of_the_mass_loop_and_the_users_choice():
    assert stock.plate_for(Chooser(), "rib", 10.5) == 12
    assert stock.plate_for(Chooser({"rib": 15}), "rib", 10.5) == 15
    assert stock.plate_for(Chooser(), "rib", 10.5, fixed=7) == 7
    with pytest.raises(SizingError, match="stock ends at"):
        stock.plate_for(Chooser(), "rib", 1000)


def test_sections_of_several_families_come_lightest_first():
    masses = [one.mass for one in stock.sections("HEB", "IPE")]
    assert masses == sorted(masses)
    assert stock.sections("HEB", "IPE")[0].name == "IPE 80"


def test_elements_and_machines_take_plates_bars_and_sections_from_stock_alone():
    root = Path(machwright.__file__).parent
    tables = {"plates", "plate_thicknesses", "round_bars", "sections", "section"}
    importers = {
        path.relative_to(root).as_posix()
        for folder in ("elements", "machines")
        for path in (root / folder).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.ImportFrom)
        and (node.module or "").startswith("machwright.standards")
        and tables & {alias.name for alias in node.names}
    }
    assert importers == {"elements/stock/supply.py"}
