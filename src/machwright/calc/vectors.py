"""Vectors in space, as plain tuples."""

import math

Vector = tuple[float, float, float]

ORIGIN: Vector = (0.0, 0.0, 0.0)
X: Vector = (1.0, 0.0, 0.0)
Y: Vector = (0.0, 1.0, 0.0)
Z: Vector = (0.0, 0.0, 1.0)


def add(a: Vector, b: Vector) -> Vector:
    return (a[0] + b[0], a[1] + b[1], a[2] + b[2])


def scale(a: Vector, factor: float) -> Vector:
    return (a[0] * factor, a[1] * factor, a[2] * factor)


def opposite(a: Vector) -> Vector:
    return (0.0 - a[0], 0.0 - a[1], 0.0 - a[2])


def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Vector, b: Vector) -> Vector:
    return (a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0])


def tidy(a: Vector, digits: int = 8) -> Vector:
    """Without rounding noise or a negative zero, so that equal points compare equal."""
    x, y, z = (round(component, digits) + 0.0 for component in a)
    return (x, y, z)


def unit(a: Vector) -> Vector:
    return scale(a, 1 / math.hypot(*a))
