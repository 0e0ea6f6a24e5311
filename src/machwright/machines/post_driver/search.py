"""Finds the load case in which each check is worst."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache

from machwright.calc import Check
from machwright.machines.post_driver.loads import Case, Statics
from machwright.model import Coordinate, Pose, Subjects, about
from machwright.model.worst_pose import pose_grid, worst_pose

# Poses are tried on this raster, so that checks with nearly the same worst pose share their trials.
_RASTER = {"deg": 2.0, "mm": 200.0}

# A pose, and whether the tool presses.
_Point = tuple[tuple[tuple[str, float], ...], bool]


def all_of(checks: Subjects) -> Iterator[Check]:
    return (check for group in checks.values() for check in group)


def at_worst_poses(
    checks_in: Callable[[Case], Subjects], statics: Statics, coordinates: Sequence[Coordinate]
) -> Iterator[Check]:
    """Tries all end positions and rest, idle and pressing; then each range in turn, from the worst.

    Each check's title names its case, unless all are alike.
    """

    subjects: dict[str, str | tuple[str, ...]] = {}

    @cache
    def tried(point: _Point) -> tuple[str, dict[str, Check]]:
        case = statics.case(dict(point[0]), pressing=point[1])
        found = [(subject, check) for subject, group in checks_in(case).items() for check in group]
        subjects.update((check.id, subject) for subject, check in found)
        return case.name, {check.id: check for _, check in found}

    @cache
    def used(id: str, point: _Point) -> float:
        """A case with no load for a check does not make it."""
        return round(check.utilisation, 9) if (check := tried(point)[1].get(id)) else -1.0

    def along(id: str, start: _Point, coordinate: Coordinate) -> _Point:
        def moved(pose: Pose) -> _Point:
            value = _on_raster(pose[coordinate.name], coordinate)
            return tuple({**dict(start[0]), coordinate.name: value}.items()), start[1]

        return moved(worst_pose(lambda pose: used(id, moved(pose)), [coordinate])[0])

    poses = sorted(pose_grid(coordinates, 1), key=lambda pose: sum(map(bool, pose.values())))
    grid = [(tuple(pose.items()), pressing) for pressing in (False, True) for pose in poses]
    points = {point: tried(point) for point in grid}
    for id in [id for id in subjects if len({used(id, point) for point in grid}) > 1]:
        point = max(grid, key=lambda point: used(id, point))
        for coordinate in coordinates:
            point = along(id, point, coordinate)
        points[point] = tried(point)
    for id, subject in subjects.items():
        name, checks = points[max(points, key=lambda point: used(id, point))]
        named = f" ({name})" if len({used(id, point) for point in points}) > 1 else ""
        yield from about(subject, replace(checks[id], title=checks[id].title + named))


def greatest(quantity: Callable[[Case], float], statics: Statics, coordinates: Sequence[Coordinate]) -> float:
    """Over all poses, idle or pressing."""

    def idle_or_pressing(pose: Pose) -> float:
        return max(abs(quantity(statics.case(pose, pressing=pressing))) for pressing in (False, True))

    return worst_pose(idle_or_pressing, coordinates, steps=2)[1]


def _on_raster(value: float, coordinate: Coordinate) -> float:
    if value in (coordinate.low, coordinate.high):
        return value
    step = _RASTER[coordinate.unit]
    return min(max(step * round(value / step), coordinate.low), coordinate.high) + 0.0
