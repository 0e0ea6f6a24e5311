"""The pile driver's files, read back and held against each other."""

import csv
import json
from collections import Counter

import ezdxf
import pytest
from ezdxf.math import area
from ezdxf.path import make_path


@pytest.fixture(scope="module")
def folder(pile_driver_build):
    return pile_driver_build[1]


@pytest.fixture(scope="module")
def rows(folder):
    with (folder / "bom.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["number"]: row for row in csv.DictReader(file)}


@pytest.fixture(scope="module")
def record(folder):
    return json.loads((folder / "result.json").read_text(), parse_constant=pytest.fail)


@pytest.fixture(scope="module")
def step(folder, read_step):
    return read_step(folder / "assembly.step")


def number_of(product):
    return product.partition(" ")[0]


def test_step_names_and_counts_agree_with_the_bom(step, rows, record):
    assert Counter(number_of(leaf.name) for leaf in step.leaves) == {
        number: int(row["quantity"]) for number, row in rows.items()
    }
    stored = [*rows, *(assembly["number"] for assembly in record["assemblies"])]
    assert sorted(map(number_of, step.products)) == sorted(stored)
    for name in step.counts:
        assert name.isascii()
        if rows[number_of(name)]["name"].isascii():
            assert name == "{number} {name}".format(**rows[number_of(name)])


def test_step_volumes_agree_with_the_bom(step, rows, record, pile_driver_build):
    result, _ = pile_driver_build
    volumes = {number_of(name): volume for name, volume in step.volumes.items()}
    assert volumes == pytest.approx(
        {part["number"]: part["volume_mm3"] for part in record["parts"]}, rel=1e-4
    )
    for part in result.assembly.quantities():
        if part.source == "made":
            number = result.numbers[part]
            mass = volumes[number] * part.material.density * 1e-9
            assert float(rows[number]["unit_mass_kg"]) == pytest.approx(mass, rel=1e-4)


def test_the_solids_in_step_give_the_recorded_mass_and_centre(step, rows, record):
    masses = [float(rows[number_of(leaf.name)]["unit_mass_kg"]) for leaf in step.leaves]
    centres = [leaf.solid.Center().toTuple() for leaf in step.leaves]
    centre = [
        sum(m * c[axis] for m, c in zip(masses, centres, strict=True)) / sum(masses) for axis in range(3)
    ]
    assert sum(masses) == pytest.approx(record["mass_kg"], rel=1e-6)
    assert centre == pytest.approx(record["centre_of_mass_mm"], abs=0.05)


def test_every_made_part_has_its_step_file_and_drawing(folder, rows, record):
    made = {number for number, row in rows.items() if row["source"] == "made"}
    weldments = {assembly["number"] for assembly in record["assemblies"] if assembly["welded"]}
    assert {path.stem for path in (folder / "step").iterdir()} == made | weldments
    drawn = {path.stem for path in (folder / "drawings").iterdir()}
    assert drawn >= weldments
    # A plain rectangle stands on its weldment's cut list.
    for number in made - drawn:
        [parent] = (one["number"] for one in record["assemblies"] if number in one["children"])
        assert parent in weldments
        assert rows[number]["stock"] in (folder / "drawings" / f"{parent}.dxf").read_text(encoding="utf-8")


def test_each_cut_file_times_its_thickness_is_its_blank(folder, pile_driver_build):
    result, _ = pile_driver_build
    blanks = {result.numbers[part]: part.blank for part in result.assembly.quantities() if part.blank}
    assert {path.stem for path in (folder / "cut").iterdir()} == set(blanks) != set()
    for number, blank in blanks.items():
        entities = list(ezdxf.readfile(folder / "cut" / f"{number}.dxf").modelspace())
        assert all(entity.dxftype() == "CIRCLE" or entity.closed for entity in entities)
        *openings, outline = (area(make_path(entity).flattening(0.005)) for entity in entities)
        assert (outline - sum(openings)) * blank.thickness == pytest.approx(blank.volume, rel=2e-3)
