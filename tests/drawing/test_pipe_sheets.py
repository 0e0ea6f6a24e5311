"""Bent pipes: their solids, their sheets, and that the checker sees a wrong bend table."""

import math
import random
from dataclasses import replace

import pytest

from machwright.drawing import SheetInfo, check_sheets, draw_item
from machwright.drawing.marks import Symbol
from machwright.elements.hydraulics.pipe import pipe_through
from machwright.model.part import solid_of
from machwright.standards.piping import tube_row, tube_rows

POINTS = ((0, 0, 0), (0, 150, 0), (200, 150, 0), (200, 0, 0), (150, 0, 140), (150, 0, 700), (-50, 0, 700))


def drawn(pipe):
    return draw_item(pipe, {pipe: "P-1"}, SheetInfo())


@pytest.fixture(scope="module")
def pipe():
    return pipe_through("Pipe", tube_row("12x1.5"), POINTS)


@pytest.fixture(scope="module")
def sheet(pipe):
    return drawn(pipe)[0]


def changed(sheet, kind, change):
    marks = (change(mark) if isinstance(mark, Symbol) and mark.kind == kind else mark for mark in sheet.marks)
    return replace(sheet, marks=tuple(marks))


def test_the_sheet_has_no_finding(pipe, sheet):
    assert check_sheets(pipe, [sheet]) == []


@pytest.mark.parametrize(
    ("kind", "row", "column", "cell"),
    [
        ("pipe bends", 2, 1, "141"),
        ("pipe bends", 3, 2, "70.35°"),
        ("pipe bends", 2, 3, "89°"),
        ("pipe bends", 1, 4, "32"),
        ("pipe bends", 6, 1, "168"),
        ("pipe points", 5, 3, "141"),
        ("pipe points", 7, 1, "-51"),
    ],
)
def test_a_wrong_cell_is_found(pipe, sheet, kind, row, column, cell):
    def spoil(table):
        rows = [list(each) for each in table.rows]
        assert rows[row][column] != cell
        rows[row][column] = cell
        return replace(table, rows=tuple(map(tuple, rows)))

    assert [each.kind for each in check_sheets(pipe, [changed(sheet, kind, spoil)])] == ["wrong dimension"]


def test_the_sheet_of_a_mirrored_pipe_or_another_wall_is_found(pipe, sheet):
    mirrored = pipe_through("Pipe", pipe.tube, tuple((x, -y, z) for x, y, z in POINTS))
    for other, words in (
        (mirrored, "leaves the solid"),
        (pipe_through("Pipe", tube_row("12x1"), POINTS), "no tube"),
    ):
        assert any(words in each.message for each in check_sheets(other, [sheet]))


@pytest.mark.parametrize("seed", range(4))
def test_random_routes_have_their_volume_and_a_true_sheet(seed):
    chance = random.Random(seed)
    tube, points = chance.choice(tube_rows()), [(0.0, 0.0, 0.0)]
    for _ in range(seed + 1):
        steps = (chance.uniform(-8, 8), chance.uniform(-8, 8), chance.uniform(8, 14))
        points.append(tuple(at + tube.diameter * step for at, step in zip(points[-1], steps, strict=True)))
    pipe = pipe_through("Pipe", tube, tuple(points))
    ring = math.pi * tube.wall * (tube.diameter - tube.wall)
    assert solid_of(pipe).Volume() == pytest.approx(ring * pipe.route.length, rel=1e-4)
    assert check_sheets(pipe, drawn(pipe)) == []
