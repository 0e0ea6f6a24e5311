"""Closed plane outlines of lines and arcs, with their exact area and centroid."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

Point = tuple[float, float]


@dataclass(frozen=True)
class Segment:
    """A line, or an arc whose bulge is tan(sweep / 4), positive anticlockwise, as in a DXF polyline."""

    start: Point
    end: Point
    bulge: float = 0.0

    @property
    def sweep(self) -> float:
        """In radians."""
        return 4 * math.atan(self.bulge)

    @property
    def radius(self) -> float:
        return math.dist(self.start, self.end) / (2 * abs(math.sin(self.sweep / 2)))

    @property
    def length(self) -> float:
        return self.radius * abs(self.sweep) if self.bulge else math.dist(self.start, self.end)

    @property
    def middle(self) -> Point:
        return self._beside_chord(self.bulge / 2)

    @property
    def centre(self) -> Point:
        return self._beside_chord((self.bulge - 1 / self.bulge) / 4)

    def _beside_chord(self, chords_to_the_right: float) -> Point:
        (x0, y0), (x1, y1) = self.start, self.end
        return (
            (x0 + x1) / 2 + chords_to_the_right * (y1 - y0),
            (y0 + y1) / 2 - chords_to_the_right * (x1 - x0),
        )

    def extremes(self) -> Iterator[Point]:
        """The start, and each point of an arc that lies furthest along an axis."""
        yield self.start
        if not self.bulge:
            return
        x, y = self.centre
        first = math.atan2(self.start[1] - y, self.start[0] - x)
        for quarter, (dx, dy) in enumerate(((1, 0), (0, 1), (-1, 0), (0, -1))):
            if (math.copysign(1, self.bulge) * (quarter * math.pi / 2 - first)) % math.tau < abs(self.sweep):
                yield (x + dx * self.radius, y + dy * self.radius)

    def angle_from(self, point: Point) -> float:
        """Under which it is seen from a point, in radians, positive anticlockwise."""
        (x0, y0), (x1, y1) = ((x - point[0], y - point[1]) for x, y in (self.start, self.end))
        angle = math.atan2(x0 * y1 - x1 * y0, x0 * x1 + y0 * y1)
        if self.bulge and math.dist(point, self.centre) < self.radius:
            return angle % math.copysign(math.tau, self.bulge)
        return angle

    def crossings(self, point: Point, direction: Point) -> list[float]:
        """How many times `direction` from `point` a line meets it. An arc counts as its whole circle."""
        dx, dy = direction
        if self.bulge:
            x, y = self.centre[0] - point[0], self.centre[1] - point[1]
            square, ahead = dx**2 + dy**2, x * dx + y * dy
            rest = ahead**2 - square * (x**2 + y**2 - self.radius**2)
            return [(ahead + sign * math.sqrt(rest)) / square for sign in (-1, 1)] if rest > 0 else []
        (x0, y0), (x1, y1) = ((x - point[0], y - point[1]) for x, y in (self.start, self.end))
        before, after = x0 * dy - y0 * dx, x1 * dy - y1 * dx
        if before * after > 1e-9 or abs(before - after) < 1e-9:
            return []
        return [(x0 * y1 - x1 * y0) / (before - after)]

    def swept_moments(self) -> tuple[float, float, float]:
        """Signed ∫dA, ∫x dA and ∫y dA of the region between the origin and this segment."""
        (x0, y0), (x1, y1) = self.start, self.end
        area = (x0 * y1 - x1 * y0) / 2
        moment_x, moment_y = area * (x0 + x1) / 3, area * (y0 + y1) / 3
        if self.bulge:
            cap = self.radius**2 * (self.sweep - math.sin(self.sweep)) / 2
            # A circular segment's first moment about its centre is chord³ / 12.
            lever = math.dist(self.start, self.end) ** 2 / 12
            area += cap
            moment_x += cap * self.centre[0] + lever * (y1 - y0)
            moment_y += cap * self.centre[1] - lever * (x1 - x0)
        return area, moment_x, moment_y


@dataclass(frozen=True)
class Profile:
    """A closed outline. Each vertex is (x, y, bulge of the segment that starts there)."""

    vertices: tuple[tuple[float, float, float], ...]

    @classmethod
    def polygon(cls, corners: Sequence[Point], radii: Sequence[float] | None = None) -> "Profile":
        """Straight sides, each corner rounded by its radius."""
        vertices: list[tuple[float, float, float]] = []
        for index, corner in enumerate(corners):
            before, after = corners[index - 1], corners[(index + 1) % len(corners)]
            for vertex in _rounded_corner(before, corner, after, radii[index] if radii else 0.0):
                # Two arcs that meet leave no line between them.
                if vertices and math.dist(vertices[-1][:2], vertex[:2]) < 1e-9:
                    vertices.pop()
                vertices.append(vertex)
        if math.dist(vertices[-1][:2], vertices[0][:2]) < 1e-9:
            vertices.pop()
        return cls(tuple(vertices))

    @classmethod
    def rectangle(cls, width: float, height: float, centre: Point = (0, 0), radius: float = 0) -> "Profile":
        x, y = centre
        corners = [(x + i * width / 2, y + j * height / 2) for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
        return cls.polygon(corners, [radius] * 4)

    @classmethod
    def circle(cls, diameter: float, centre: Point = (0, 0)) -> "Profile":
        x, y = centre
        return cls(((x + diameter / 2, y, 1.0), (x - diameter / 2, y, 1.0)))

    @classmethod
    def around(cls, circles: Sequence[tuple[Point, float]]) -> "Profile":
        """As a belt runs round circles, each a centre and a radius, that are listed anticlockwise.

        >>> round(Profile.around([((0, 0), 10), ((50, 0), 10)]).area)
        1314
        """
        normals = [
            math.degrees(math.atan2(b[1] - a[1], b[0] - a[0]) - math.acos((ra - rb) / math.dist(a, b)))
            for (a, ra), (b, rb) in zip(circles, [*circles[1:], circles[0]], strict=True)
        ]
        vertices = []
        for index, ((x, y), radius) in enumerate(circles):
            arriving, leaving = normals[index - 1], normals[index]
            for angle, bulge in ((arriving, bulge_of((leaving - arriving) % 360)), (leaving, 0.0)):
                dx, dy = polar(radius, angle)
                vertices.append((x + dx, y + dy, bulge))
        return cls(tuple(vertices))

    @classmethod
    def slot(cls, start: Point, end: Point, width: float) -> "Profile":
        """Two half circles about `start` and `end`, joined by lines."""
        to_side = width / 2 / math.dist(start, end)
        dx, dy = (end[1] - start[1]) * to_side, (start[0] - end[0]) * to_side
        return cls(
            (
                (start[0] + dx, start[1] + dy, 0.0),
                (end[0] + dx, end[1] + dy, 1.0),
                (end[0] - dx, end[1] - dy, 0.0),
                (start[0] - dx, start[1] - dy, 1.0),
            )
        )

    @property
    def segments(self) -> tuple[Segment, ...]:
        following = self.vertices[1:] + self.vertices[:1]
        return tuple(Segment(a[:2], b[:2], a[2]) for a, b in zip(self.vertices, following, strict=True))

    def encloses(self, point: Point) -> bool:
        """A point on the outline itself may count either way."""
        return abs(sum(segment.angle_from(point) for segment in self.segments)) > math.pi

    def crossings(self, point: Point, direction: Point) -> list[float]:
        """Every place where a line meets the outline, and some more beside its arcs."""
        return [at for segment in self.segments for at in segment.crossings(point, direction)]

    @property
    def is_circle(self) -> bool:
        return [bulge for _, _, bulge in self.vertices] == [1.0, 1.0]

    @property
    def area(self) -> float:
        return abs(sum(segment.swept_moments()[0] for segment in self.segments))

    @property
    def centroid(self) -> Point:
        area, x, y = map(sum, zip(*(segment.swept_moments() for segment in self.segments), strict=True))
        return (x / area, y / area)

    @property
    def perimeter(self) -> float:
        return sum(segment.length for segment in self.segments)

    @property
    def bounds(self) -> tuple[Point, Point]:
        """The lower left and the upper right corner."""
        xs, ys = zip(*(point for segment in self.segments for point in segment.extremes()), strict=True)
        return (min(xs), min(ys)), (max(xs), max(ys))

    @property
    def size(self) -> Point:
        (left, bottom), (right, top) = self.bounds
        return (right - left, top - bottom)


def polar(radius: float, degrees: float) -> Point:
    # Rounded, so that a point on an axis is exactly on it.
    angle = math.radians(degrees)
    return (round(radius * math.cos(angle), 10) + 0.0, round(radius * math.sin(angle), 10) + 0.0)


def bulge_of(degrees: float) -> float:
    return math.tan(math.radians(degrees) / 4)


def _rounded_corner(
    before: Point, corner: Point, after: Point, radius: float
) -> list[tuple[float, float, float]]:
    if not radius:
        return [(*corner, 0.0)]
    arriving = math.atan2(corner[1] - before[1], corner[0] - before[0])
    leaving = math.atan2(after[1] - corner[1], after[0] - corner[0])
    turn = math.remainder(leaving - arriving, math.tau)
    setback = radius * math.tan(abs(turn) / 2)
    back, forth = polar(setback, math.degrees(arriving)), polar(setback, math.degrees(leaving))
    return [
        (corner[0] - back[0], corner[1] - back[1], math.tan(turn / 4)),
        (corner[0] + forth[0], corner[1] + forth[1], 0.0),
    ]
