"""The figures of a catalogue take units, and must be plausible."""

import csv
import random
import re
from pkgutil import resolve_name
from typing import get_args, get_type_hints

import pytest

import machwright
from machwright import SpecError
from machwright.sizing.registry import KINDS
from machwright.spec._introspect import bounds_of, unit_of
from machwright.spec.catalogues import read_catalogue
from machwright.spec.schema import keys_of
from machwright.spec.units import amount_in
from machwright.standards._table import read_cells, read_rows
from machwright.standards.catalogues import OPEN_TABLES
from machwright.standards.columns import COLUMNS, RELATIONS


def row_class(table):
    return resolve_name(f"machwright.standards.{OPEN_TABLES[table].row_class}")


@pytest.fixture
def read(tmp_path):
    """A function from a table and a catalogue's text or rows to the catalogue."""

    def read(table, content):
        with (tmp_path / "own.csv").open("w", encoding="utf-8", newline="") as file:
            if isinstance(content, str):
                file.write(content)
            else:
                csv.writer(file).writerows([content[0], *(row.values() for row in content)])
        return read_catalogue({table: "own.csv"}, tmp_path, None)

    return read


@pytest.mark.parametrize("table", OPEN_TABLES)
def test_every_figure_has_a_unit_and_a_range(table):
    hints = get_type_hints(row_class(table))
    figures = {name for name, hint in hints.items() if {int, float} & {hint, *get_args(hint)}}
    assert set(COLUMNS[table]) == figures
    assert all(figures >= set(relation.columns) for relation in RELATIONS.get(table, ()))
    assert all(amount_in(f"2 {column.unit}", column.unit) == 2 for column in COLUMNS[table].values())


@pytest.mark.parametrize("table", OPEN_TABLES)
def test_our_own_table_is_plausible_and_reads_back_unchanged(read, table):
    ours = read_rows(table, row_class(table))
    with read(table, read_cells(table)).in_use():
        assert set(read_rows(table, row_class(table))) == set(ours)


@pytest.mark.parametrize(
    ("table", "text", "column", "cell"),
    [
        ("materials", "name,density\nC45,7.85 g/cm3", "density", "7850"),
        ("materials", "Name;Density [g/cm³]\nC45;7,85", "density", "7850"),
        ("materials", "name;Density, kg/dm3\nC45;7,85", "density", "7850"),
        ("materials", "name,density in g/cm3\nC45,7700 kg/m3", "density", "7700"),
        ("materials", "name,Elastic modulus (GPa),poisson [-]\nC45,205,0.29", "elastic_modulus", "205000"),
        ("materials", "name,elastic_modulus\nC45,2.05e5", "elastic_modulus", "205000"),
        ("bearings", "designation,dynamic_rating_kN\n6205,14", "dynamic_rating", "14000"),
        ("hydraulic_motors", "designation,torque\n50M220A-1A-20-124,600 Nm", "torque", "600000"),
        ("cylinders", "name,rated_pressure\n50/28,21 MPa", "rated_pressure", "210"),
        ("belt_profiles", "name,mass\nSPA,110 g/m", "mass", "0.11"),
        ("plates", "size\n0.5 in", "size", "12.7"),
        ("yield_steps", "name,thicknesses\nC45,1 2 3 in", "thicknesses", "25.4 50.8 76.2"),
        ("yield_steps", "name,thicknesses [cm]\nC45,1 2 3", "thicknesses", "10 20 30"),
        ("yield_steps", "name,thicknesses\nC45,8 mm 2 cm 0.1 m", "thicknesses", "8 20 100"),
    ],
)
def test_a_figure_takes_a_unit_in_its_cell_or_its_header(read, table, text, column, cell):
    (row,) = read(table, text).rows(table)
    assert dict(row)[column] == cell


@pytest.mark.parametrize(
    ("table", "name", "column", "typed", "unit"),
    [
        ("materials", "C45", "density", 7.85, "g/cm³"),
        ("materials", "C45", "density", 0.284, "lb/in³"),
        ("materials", "C45", "density", 490, "lb/ft³"),
        ("materials", "C45", "density", 7.85e-9, "t/mm³"),
        ("materials", "PA6", "density", 1.15, "g/cm³"),
        ("materials", "C45", "elastic_modulus", 210, "GPa"),
        ("materials", "C45", "elastic_modulus", 2.1e11, "Pa"),
        ("materials", "aluminium", "elastic_modulus", 70, "GPa"),
        ("materials", "PA6", "elastic_modulus", 3, "GPa"),
        ("materials", "S235JR", "yield_strength", 36, "ksi"),
        ("materials", "S235JR", "yield_strength", 36000, "psi"),
        ("bearings", "6205", "dynamic_rating", 14.8, "kN"),
        ("bearings", "22320 E", "static_rating", 950, "kN"),
        ("bearings", "6205", "mass", 130, "g"),
        ("cylinders", "50/28", "rated_pressure", 16, "MPa"),
        ("hydraulic_motors", "50M220A-1A-20-124", "torque", 616, "N·m"),
        ("wheel_blocks", None, "capacity", 7, "t"),
        ("gearmotors", None, "torque", 23117, "N·m"),
        ("gearmotors", None, "brake_torque", 150, "N·m"),
        ("gearmotors", None, "power", 17500, "W"),
        ("gearmotors", None, "inertia", 2090, "kg·cm²"),
        ("isolators", None, "max_load", 59.5, "kN"),
    ],
)
def test_a_slip_of_the_unit_is_refused_with_the_cell_that_would_do(read, table, name, column, typed, unit):
    key, first = next(iter(read_cells(table)[0].items()))
    name = name or first
    with pytest.raises(SpecError) as caught:
        read(table, [{key: name, column: typed}])
    assert re.search(rf"own\.csv: line 2: .*{column}.* \(row '{re.escape(name)}'\)", str(caught.value))
    advice = re.search(r'write "(.*)"', str(caught.value))[1]
    assert advice == f"{typed:.12g} {unit}"
    assert read(table, [{key: name, column: advice}]).rows(table)


@pytest.mark.parametrize(
    ("table", "text", "message"),
    [
        ("materials", "name,density\nC45,7.85 kg/m3", r"7.85 kg/m³ is outside .* 23000 kg/m³ \(row"),
        ("materials", "name,density\nC45,7.85 MPa", "density: wrong unit: 'MPa' measures pressure"),
        ("materials", "name,density [MPa]\nC45,7.85", r"column 'density \[MPa\]': wrong unit"),
        ("materials", "name,density_dry\nC45,7850", r"unknown column 'density_dry'.* density \(kg/m³\)"),
        ("materials", "name,density,density [g/cm3]\nC45,7850,7.85", "two columns give density"),
        ("materials", "name,density\nC45,1e999", "density: inf kg/m³ is outside"),
        ("materials", "name,poisson\nC45,30", "poisson: 30 is outside the plausible range, 0.01 to 0.5"),
        (
            "materials",
            "name,yield_strength\nC45,750",
            "not be more than tensile_strength: .* 700 MPa in our row",
        ),
        ("materials", "name,bending_fatigue\nC45,750", "bending_fatigue must not be more than tensile"),
        ("bearings", "designation,bore\n6205,52", "bore must be less than outer_diameter"),
        ("cylinders", "name,rod\n50/28,50", "rod must be less than bore"),
        ("sections", "name,web\nSHS 40x3,20", "web must be less than half of width"),
        ("yield_steps", "name,thicknesses\nC45,20 8 60", "thicknesses: must ascend"),
        ("yield_steps", "name,thicknesses\nC45,8 60", "equally many"),
    ],
)
def test_an_impossible_row_says_why(read, table, text, message):
    with pytest.raises(SpecError, match=rf"own\.csv: .*{message}"):
        read(table, text)


def test_a_weaker_steel_need_not_restate_its_fatigue_limits(read):
    assert read("materials", "name,tensile_strength,yield_strength\nS235JR,170,110").rows("materials")


@pytest.mark.parametrize("table", OPEN_TABLES)
def test_no_figure_passes_at_a_thousand_times_or_a_thousandth(read, table):
    """But for what has no neighbour in another unit: speeds, ratios, a radius, and soft materials."""
    unbound = {"reference_speed", "limiting_speed", "ratio", "root_radius", "toe_radius", "mass"}
    rows = [row for row in read_cells(table) if row.get("group") != "other"]
    passed = set()
    for row in random.Random(15).sample(rows, min(3, len(rows))):
        for name in (name for name in COLUMNS[table] if row.get(name) and name not in unbound):
            for factor in (1e3, 1e-3):
                try:
                    read(table, [row | {name: " ".join(f"{factor * float(x):g}" for x in row[name].split())}])
                    passed.add((name, factor))
                except SpecError:
                    pass
    assert passed == set()


def test_a_shaft_of_a_steel_in_grams_per_cubic_centimetre(tmp_path):
    def mass(cell):
        (tmp_path / "own.csv").write_text(f"name,density\nS355J2,{cell}\n")
        (tmp_path / "own.toml").write_text('kind = "eccentric"\ncatalogues.materials = "own.csv"\n')
        return machwright.build(tmp_path / "own.toml").mass_properties.mass

    assert mass("7.85 g/cm3") == machwright.build({"kind": "eccentric"}).mass_properties.mass
    with pytest.raises(SpecError, match="g/cm³"):
        mass("7.85")


@pytest.mark.parametrize("kind", list(KINDS))
def test_every_mass_and_density_of_a_spec_has_a_range(kind):
    for key, field in keys_of(type(machwright.load_spec({"kind": kind}))):
        if re.match(r"kg|t\b|g\b", unit_of(field)):
            assert {bound[0] for bound in bounds_of(field)} == {"g", "l"}, key
