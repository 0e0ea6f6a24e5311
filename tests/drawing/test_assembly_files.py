"""The pile driver's assembly drawings, read back from their DXF files alone."""

import csv
import re
from collections import Counter, defaultdict

import ezdxf
import pytest

from machwright.model.features import Weld, of_type


@pytest.fixture(scope="module")
def drawings(pile_driver_build):
    """The model spaces of each assembly's sheets, by its number."""
    result, folder = pile_driver_build
    numbers = [result.numbers[assembly] for assembly in result.assembly.assemblies()]
    return {
        number: [
            ezdxf.readfile(path).modelspace()
            for path in sorted((folder / "drawings").glob(f"{number}*.dxf"), key=lambda path: path.stem)
        ]
        for number in numbers
    }


def parts_list(sheet):
    """(item, quantity, number) of each row that stands above the heading "Qty"."""
    rows = defaultdict(list)
    for text in sheet.query("TEXT"):
        x, y, _ = text.get_placement()[1]
        rows[round(y, 2)].append((round(x, 2), text.dxf.text))
    ((bottom, heading),) = ((y, row) for y, row in rows.items() if "Qty" in dict(row).values())
    columns = [x for x, text in heading if text in ("Item", "Qty", "Number")]
    cells = [[dict(row).get(x) for x in columns] for y, row in sorted(rows.items()) if y > bottom]
    return [(int(item), int(quantity), number) for item, quantity, number in filter(all, cells)]


def test_the_parts_lists_multiply_out_to_the_bill_of_materials(pile_driver_build, drawings):
    def leaves(number):
        if number not in drawings:
            return Counter([number])
        total = Counter()
        for _, quantity, child in parts_list(drawings[number][0]):
            total.update({leaf: quantity * count for leaf, count in leaves(child).items()})
        return total

    with (pile_driver_build[1] / "bom.csv").open(encoding="utf-8-sig") as file:
        bom = {row["number"]: int(row["quantity"]) for row in csv.DictReader(file)}
    assert leaves(next(iter(drawings))) == bom


def test_each_row_of_a_parts_list_has_a_balloon(drawings):
    for sheets in drawings.values():
        circled = {
            text.dxf.text
            for sheet in sheets
            for circle in sheet.query("CIRCLE[layer=='DIMENSION']")
            for text in sheet.query("TEXT")
            if text.get_placement()[1].distance(circle.dxf.center) < circle.dxf.radius / 2
        }
        assert circled == {str(item) for item, _, _ in parts_list(sheets[0])} != set()


def test_the_weld_sizes_on_a_sheet_are_those_of_the_model(pile_driver_build, drawings):
    result, _ = pile_driver_build
    weldments = [assembly for assembly in result.assembly.assemblies() if assembly.welded]
    assert weldments
    for weldment in weldments:
        texts = [text.dxf.text for text in drawings[result.numbers[weldment]][0].query("TEXT")]
        assert Counter(text for text in texts if re.fullmatch(r"[as][\d.]+", text)) == Counter(
            f"{'a' if weld.shape == 'fillet' else 's'}{weld.size:g}"
            for weld in of_type(Weld, weldment.features)
            for _ in range(1 + weld.both_sides)
        )
