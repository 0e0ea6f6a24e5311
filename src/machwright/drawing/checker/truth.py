"""Every printed size, held against the solids."""

import math
import re
from collections.abc import Iterator

import numpy as np
import shapely

from machwright.drawing.checker.finding import Fault
from machwright.drawing.checker.reading import direction_of, hole_table, in_model, printed, says, views_of
from machwright.drawing.checker.solid import TOLERANCE, Landmarks, landmarks_of
from machwright.drawing.checker.travels import travel_problem
from machwright.drawing.lettering import number
from machwright.drawing.marks import (
    BLANK,
    FREE_SPRING,
    GROOVE_PROFILE,
    Arc,
    Box,
    Dimension,
    Hatch,
    Polyline,
    View,
    bearing,
    towards,
)
from machwright.drawing.sheet import Sheet
from machwright.drawing.strokes import shape_of
from machwright.model.assembly import Assembly, Item
from machwright.model.features import (
    Bends,
    Coils,
    Cope,
    Corner,
    Cutout,
    Cylinder,
    Distance,
    EndCut,
    HelicalGroove,
    Holes,
    KeepOut,
    RopeGroove,
    Saddle,
    Travel,
    of_type,
)
from machwright.model.mass import volume_of
from machwright.model.part import Part, solid_of
from machwright.model.piping import PipeRun
from machwright.model.placement import ORIGIN, Vector, X, Y, Z, dot

_BLANK_VOLUME_ERROR = 0.005
_SADDLE_ERROR = 0.05


def dimension_faults(item: Item, sheet: Sheet) -> Iterator[Fault]:
    views, dimensions = views_of(sheet), [mark for mark in sheet.marks if isinstance(mark, Dimension)]
    if not dimensions:
        return
    solid = landmarks_of(item)
    lines = {name: _lines(view) for name, view in views.items()} if isinstance(item, Part) else {}
    # An extension line may start at a corner that a chamfer has taken away.
    eased = max((feature.size for feature in item.features if isinstance(feature, Corner)), default=0.0)
    for dimension in dimensions:
        view = views.get(dimension.view)
        if view is None:
            yield "wrong dimension", f"{printed(dimension)!r} belongs to no view"
            continue
        is_drawn = view.name == BLANK or view.name.startswith(GROOVE_PROFILE)
        if isinstance(item, Assembly) and (travels := of_type(Travel, dimension.features)):
            problem = travel_problem(item, dimension, view, travels[0])
        else:
            problem = _problem(dimension, view, _drawn(view) if is_drawn else solid)
        if not problem and "Ø" in dimension.text and view.name in lines:
            ends = shapely.points([dimension.start, dimension.end])
            if np.max(shapely.distance(lines[view.name], ends)) > 0.1 + eased * view.scale:
                problem = "it stands where the part has another diameter"
        if problem:
            yield "wrong dimension", f"{printed(dimension)!r} in view {view.name!r}: {problem}"
    for row in hole_table(sheet):
        circles = (_drawn(row.view) if row.view.name == BLANK else solid).circles_on(
            row.point, row.view.frame.z
        )
        size = re.match(r"(?:\d+× )?[ØM]([\d.]+)", row.kind)
        if size and not any(abs(diameter - float(size[1])) < TOLERANCE for diameter, _ in circles):
            yield "wrong dimension", f"the solid has no hole of {size[1]} where the table puts {row.name}"


def _lines(view: View) -> shapely.Geometry:
    return shapely.GeometryCollection([shape_of(mark) for mark in view.marks if not isinstance(mark, Hatch)])


def _drawn(view: View) -> Landmarks:
    """Of a flat blank or a groove's profile, which have no solid. Bend lines are not among them."""
    arcs = [mark for mark in view.marks if isinstance(mark, Arc)]
    ends = [point for mark in view.marks if isinstance(mark, Polyline) for point in mark.points]
    corners, centres = (
        [in_model(view, point) for point in points] for points in (ends, [arc.centre for arc in arcs])
    )
    radii = np.array([arc.radius / view.scale for arc in arcs])
    return Landmarks(np.array(corners), np.array(centres).reshape(-1, 3), np.tile(Z, (len(arcs), 1)), radii)


def _problem(dimension: Dimension, view: View, solid: Landmarks) -> str:
    start, end = (in_model(view, point) for point in (dimension.start, dimension.end))
    if dimension.kind == "linear":
        direction = direction_of(dimension, view)
        measured = abs(dot(end, direction) - dot(start, direction))
        named = [dot(point, direction) for point in _named_points(dimension, view, solid)]
        for point in (start, end):
            is_named = any(abs(dot(point, direction) - level) < TOLERANCE for level in named)
            if not is_named and not solid.is_level_with(point, direction):
                return "one of its ends meets no edge or centre of the solid"
        pitch = re.match(r"(\d+)× ([\d.]+) \(=", dimension.text)
        if pitch and abs(float(pitch[2]) - measured / int(pitch[1])) > 2 * TOLERANCE:
            return f"its pitch is {number(measured / int(pitch[1]))}"
    elif dimension.kind == "radius":
        measured = math.dist(start, end)
        if not _has_arc(view, dimension, solid, measured):
            return "the solid has no such arc"
    else:
        centre = dimension.through
        measured = (bearing(centre, dimension.end) - bearing(centre, dimension.start)) % 360
        flat = np.concatenate([solid.corners, solid.centres])
        for point in (start, end):
            near = np.linalg.norm(np.cross(flat - point, view.frame.z), axis=1).min() < 2 * TOLERANCE
            on_axis = (
                abs(math.remainder(bearing(view.model(centre), view.model(view.locate(point))), 90)) < 1e-4
            )
            if not near and not on_axis:
                return "one of its legs meets no corner or centre of the solid"
    if not any(says(printed(dimension), number(measured + slack)) for slack in (-1e-4, 1e-4)):
        return f"the solid measures {number(measured)}"
    return ""


def _named_points(dimension: Dimension, view: View, solid: Landmarks) -> Iterator[Vector]:
    """Places that are no edge of a solid: a bend line, a change of fit, the middle of a slot or a bearing."""
    for feature in dimension.features:
        if isinstance(feature, Distance):
            yield from (feature.start, feature.end)
        elif isinstance(feature, HelicalGroove) and not view.name.startswith(GROOVE_PROFILE):
            yield from (view.frame.point((z, 0.0, 0.0)) for z in (feature.start, feature.end))
        elif isinstance(feature, RopeGroove):
            yield from (
                view.frame.point((feature.z, side * feature.root_diameter / 2, 0.0)) for side in (-1, 1)
            )
        elif isinstance(feature, Coils) and view.name == FREE_SPRING:
            lengths = (feature.free_length, *(length for _, length, _ in feature.loads))
            yield from ((0.0, 0.0, length) for length in lengths)
        elif isinstance(feature, PipeRun):
            yield from feature.route.points
        elif isinstance(feature, KeepOut):
            yield from (feature.low, feature.high)
        elif isinstance(feature, Bends) and dimension.view == BLANK:
            yield from ((x, 0.0, 0.0) for x, _ in feature.lines)
        elif isinstance(feature, Cylinder) and solid.runs_through(feature.diameter, feature.end):
            yield (0.0, 0.0, feature.end)
        elif isinstance(feature, Cutout):
            bounds = feature.profile.bounds
            if all(solid.is_level_with((x, y, 0), axis) for x, y in bounds for axis in (X, Y)):
                yield (*Box.around(bounds).centre, 0.0)


def _has_arc(view: View, dimension: Dimension, solid: Landmarks, radius: float) -> bool:
    """As an edge of the solid; or as a turned fillet, which runs from one round edge to another."""
    circles = solid.circles_on(in_model(view, dimension.start), view.frame.z)
    if any(abs(diameter / 2 - radius) < TOLERANCE for diameter, _ in circles):
        return True
    before = bearing(dimension.start, dimension.end) // 90 * 90
    ends = (towards(dimension.start, angle, radius * view.scale) for angle in (before, before + 90))
    return all(solid.is_on_round_edge(in_model(view, end)) for end in ends)


def callout_faults(part: Part) -> Iterator[Fault]:
    """Callouts print their features' numbers, so those must be the solid's."""
    solid = landmarks_of(part)
    for feature in part.features:
        if isinstance(feature, Holes):
            yield from _hole_faults(feature, solid)
        elif isinstance(feature, EndCut | Cope):
            cut = feature if isinstance(feature, EndCut) else feature.shoulder
            points = np.concatenate([solid.corners, solid.centres, solid.ellipses[:, 0]])
            if np.abs((points - (0, 0, cut.z)) @ cut.normal).min() > TOLERANCE and not of_type(
                Saddle, part.features
            ):
                yield "wrong dimension", f"the solid has no face on the cut at {cut.z:g}"
        elif isinstance(feature, Saddle):
            corners = np.array([vertex.toTuple() for vertex in solid_of(part).Vertices()])
            gaps = np.linalg.norm(np.cross(corners - feature.centre, feature.axis), axis=1)
            if gaps.min() < feature.diameter / 2 - _SADDLE_ERROR:
                yield "wrong dimension", f"the solid reaches into its saddle of Ø{feature.diameter:g}"
        elif isinstance(feature, Corner) and feature.shape == "chamfer":
            circles = solid.circles_on((0, 0, feature.z), Z)
            on_step = any(_same(d, feature.diameter) and _same(abs(z), feature.size) for d, z in circles)
            on_face = any(
                _same(abs(d - feature.diameter), 2 * feature.size) and _same(z, 0) for d, z in circles
            )
            if not (on_step and on_face):
                yield (
                    "wrong dimension",
                    f"the solid has no chamfer of {feature.size:g} on Ø{feature.diameter:g}",
                )
    is_bent = any(isinstance(feature, Bends) for feature in part.features)
    if is_bent and part.blank and abs(part.blank.volume / volume_of(part) - 1) > _BLANK_VOLUME_ERROR:
        yield "wrong dimension", "the flat blank does not have the volume of the bent solid"


def _hole_faults(holes: Holes, solid: Landmarks) -> Iterator[Fault]:
    wanted = [(holes.diameter, holes.depth), *([holes.counterbore] if holes.counterbore else [])]
    for entry in holes.entries:
        circles = solid.circles_on(entry, holes.direction)
        for diameter, depth in wanted:
            # A through hole that leaves by a curved face has no round edge there.
            anywhere = holes.through and diameter == holes.diameter
            if not any(_same(d, diameter) and (anywhere or _same(z, depth)) for d, z in circles) and (
                circles or abs(holes.direction[2]) == 1 or not holes.through
            ):
                yield "wrong dimension", f"the solid has no hole Ø{diameter:g} × {depth:g} at {entry}"
                return
        if holes.pitch_circle and not _same(2 * math.dist(entry[:2], ORIGIN[:2]), holes.pitch_circle):
            yield "wrong dimension", f"the hole at {entry} is not on Ø{holes.pitch_circle:g}"
            return


def _same(a: float, b: float) -> bool:
    return abs(a - b) < TOLERANCE
