"""Masses, centres and inertia tensors against the textbook formulas."""

import math
import random

import numpy as np
import pytest
import trimesh

from machwright.elements.bearings.bearing import bearing_part
from machwright.elements.stock.plate import Plate
from machwright.model.assembly import Assembly, Instance, Joint
from machwright.model.mass import mass_of
from machwright.model.placement import Placement
from machwright.model.profile import Profile
from machwright.standards.bearings import bearing
from machwright.standards.materials import material

STEEL, RUBBER = material("S235JR"), material("NBR")


def block(x, y, z, stuff=STEEL):
    return Plate(name="Block", material=stuff, outline=Profile.rectangle(x, y), thickness=z)


def random_placement(draw):
    def vector(size):
        return tuple(draw.uniform(-size, size) for _ in range(3))

    return Placement.at(vector(300), z=vector(1), x=vector(1))


def test_a_block():
    measured, mass = mass_of(block(100, 60, 20)), 100 * 60 * 20 * 7.85e-6
    assert measured.mass == pytest.approx(mass)
    assert measured.centre == pytest.approx((0, 0, 10), abs=1e-9)
    expected = mass / 12 * np.diag([60**2 + 20**2, 100**2 + 20**2, 100**2 + 60**2])
    assert np.array(measured.inertia) == pytest.approx(expected, abs=1e-6)


def test_a_ring():
    ring = Plate(
        name="Ring", material=STEEL, outline=Profile.circle(200), cutouts=(Profile.circle(80),), thickness=30
    )
    mass = math.pi * (100**2 - 40**2) * 30 * 7.85e-6
    assert mass_of(ring).mass == pytest.approx(mass)
    assert mass_of(ring).inertia[2][2] == pytest.approx(mass * (100**2 + 40**2) / 2)


def test_a_bought_part_weighs_what_its_catalogue_says():
    assert mass_of(bearing_part(bearing("23132 CC/W33"))).mass == 20


@pytest.mark.parametrize("seed", range(5))
def test_nested_blocks_of_mixed_density_agree_with_trimesh(seed):
    draw = random.Random(seed)
    outer, children, meshes = random_placement(draw), [], []
    for stuff in (STEEL, RUBBER, STEEL):
        size, at = [draw.uniform(10, 200) for _ in range(3)], random_placement(draw)
        children.append(Instance(block(*size, stuff), at))
        mesh = trimesh.creation.box(size).apply_translation((0, 0, size[2] / 2))
        for frame in (at, outer):
            mesh.apply_transform(
                np.vstack([np.array([frame.x, frame.y, frame.z, frame.origin]).T, [0, 0, 0, 1]])
            )
        mesh.density = stuff.density * 1e-9
        meshes.append(mesh)
    measured = mass_of(Assembly("Top", (Instance(Assembly("Inner", tuple(children)), outer),)))
    centre = np.average([mesh.center_mass for mesh in meshes], axis=0, weights=[mesh.mass for mesh in meshes])
    frame = trimesh.transformations.translation_matrix(centre)
    assert measured.mass == pytest.approx(sum(mesh.mass for mesh in meshes))
    assert measured.centre == pytest.approx(centre)
    assert np.array(measured.inertia) == pytest.approx(
        sum(mesh.moment_inertia_frame(frame) for mesh in meshes)
    )


def test_the_centre_follows_a_joint():
    crank = Assembly("Crank", (Instance(block(10, 10, 10), Placement((50, 0, 0))),))
    machine = Assembly("Machine", (Instance(crank, joint=Joint("revolute", "turn", ratio=-2)),))
    assert mass_of(machine, {"turn": 45}).centre == pytest.approx((0, -50, 5), abs=1e-9)
