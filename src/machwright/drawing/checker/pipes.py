"""A pipe is bent from its tables, so they are followed here as a bender would, and held against the solid."""

import math
import re
from collections.abc import Iterator, Sequence

import numpy as np

from machwright.drawing.checker.finding import Fault
from machwright.drawing.checker.reading import symbols_of
from machwright.drawing.checker.solid import TOLERANCE, Floats, landmarks_of
from machwright.drawing.lettering import number
from machwright.drawing.sheet import Sheet
from machwright.model import Part, of_type
from machwright.model.mass import volume_of
from machwright.model.piping import PipeRun

# In mm. Sizes and angles are printed to a hundredth, so the error grows with the way gone.
_PLACE_ERROR = 0.03
_DRIFT = 3e-4
_LENGTH_ERROR = 0.1


def pipe_faults(part: Part, sheet: Sheet) -> Iterator[Fault]:
    if not of_type(PipeRun, part.features):
        return
    listed, bends = (symbols_of([sheet], kind) for kind in ("pipe points", "pipe bends"))
    sizes = re.search(r"Ø([\d.]+) × ([\d.]+), developed length ([\d.]+)", bends[0].label) if bends else None
    if not listed or not sizes:
        yield "missing dimension", "the pipe lacks its table of points, or of bends with the tube's size"
        return
    diameter, wall, length = map(float, sizes.groups())
    solid, rows = landmarks_of(part), bends[0].rows[1:]
    outside, inside = (np.abs(solid.radii - diameter / 2 + less) < TOLERANCE for less in (0, wall))
    if not outside.any() or not inside.any():
        yield "wrong dimension", f"the solid is no tube of Ø{diameter:g} × {wall:g}"
        return
    true_length = volume_of(part) / (math.pi * wall * (diameter - wall))
    if abs(true_length - length) > _LENGTH_ERROR:
        yield "wrong dimension", f"the solid's developed length is {number(true_length)}, not {length:g}"
    points = np.array([[float(cell) for cell in row[1:]] for row in listed[0].rows[1:]])
    if len(points) != len(rows) + 1:
        yield "missing dimension", "the tables of points and of bends do not have the same bends"
        return
    # The solid has a round edge at each end of each straight.
    joints = solid.centres[outside]
    for index, (ends, gone) in enumerate(_straights(points, rows)):
        gaps = np.linalg.norm(joints - ends[:, None], axis=2)
        if gaps.min(axis=1).max() > _PLACE_ERROR + _DRIFT * gone:
            yield "wrong dimension", f"bent by its table, the pipe leaves the solid before P{index + 2}"
            return
        start, end = points[index : index + 2]
        aside = np.cross(joints[gaps.argmin(axis=1)] - start, _unit(end - start))
        if np.linalg.norm(aside, axis=1).max() > _PLACE_ERROR:
            yield "wrong dimension", f"the solid does not run from P{index + 1} to P{index + 2}"
            return
    if np.linalg.norm(joints - points[-1], axis=1).min() > _PLACE_ERROR or abs(gone - length) > (
        _LENGTH_ERROR + _DRIFT * length
    ):
        yield "wrong dimension", f"the solid does not end at P{len(points)}"


def _straights(points: Floats, rows: Sequence[Sequence[str]]) -> Iterator[tuple[Floats, float]]:
    """The ends of each, and the way gone. Only the start and the first plane come from `points`."""
    at, along, gone = points[0], _unit(points[1] - points[0]), 0.0
    inwards = _unit(np.cross(np.cross(along, points[2] - points[1]), along)) if len(points) > 2 else along
    for _, straight, *bend in rows:
        end, gone = at + float(straight) * along, gone + float(straight)
        yield np.array([at, end]), gone
        if all(bend):
            turn, angle = (math.radians(float(cell.rstrip("°"))) for cell in bend[:2])
            radius, cos, sin = float(bend[2]), math.cos(angle), math.sin(angle)
            inwards = math.cos(turn) * inwards + math.sin(turn) * np.cross(along, inwards)
            at, gone = end + radius * (sin * along + (1 - cos) * inwards), gone + radius * angle
            along, inwards = cos * along + sin * inwards, cos * inwards - sin * along


def _unit(vector: Floats) -> Floats:
    return np.asarray(vector / np.linalg.norm(vector))
