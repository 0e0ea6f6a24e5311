"""A small kind, "stand": a base plate on four bought pads, which carries two equal welded posts."""

from dataclasses import dataclass
from types import SimpleNamespace
from typing import Annotated, Literal

import cadquery as cq
import pytest
from pydantic import Field

from machwright import SizingError, SpecError
from machwright.calc.check import Check, Quantity, Term
from machwright.elements.stock.plate import Plate
from machwright.model.assembly import Assembly, Instance
from machwright.model.mass import mass_of
from machwright.model.part import Part
from machwright.model.placement import Placement
from machwright.model.profile import Profile
from machwright.sizing.machine import Evaluation, Machine
from machwright.sizing.registry import KINDS
from machwright.spec.base import Spec, Table
from machwright.spec.fields import Unit
from machwright.standards.materials import material

STEEL = material("S235JR")


class Pad(Part):
    source = "bought"

    def build(self):
        # Moved, so that the solid carries a location of its own.
        return cq.Solid.makeCylinder(20, 10).moved(cq.Location((0, 0, -10)))

    stock = property(lambda self: "=1+1")
    catalogue_mass = property(lambda self: 0.25)
    assumed = property(lambda self: "mass estimated")


class Requirements(Table):
    load: Annotated[float, Unit("kg")] = Field(100, ge=1, le=10000)


class Choices(Table):
    thickness: Annotated[float | None, Unit("mm")] = None
    posts: int = 2
    post_lift: Annotated[float, Unit("mm")] = 0


class StandSpec(Spec):
    kind: Literal["stand"] = "stand"
    requirements: Requirements = Requirements()
    choices: Choices = Choices()


@dataclass(frozen=True)
class Design:
    thickness: float
    posts: int
    post_lift: float


def _bending(spec, thickness, masses):
    carried = spec.requirements.load + masses.get("own_mass_kg", 0)
    return Check(
        id="base.load",
        title="Load σ on the base",
        value=carried,
        sense="at most",
        limit=thickness**2,
        unit="kg",
        formula="m ≤ t²",
        terms=(Term("t", thickness, "mm"),),
        method="none",
    )


class Stand(Machine):
    def size(self, spec, masses, choose):
        if spec.choices.post_lift and not spec.choices.posts:
            raise SpecError("choices.post_lift: there is no post to lift")
        if spec.choices.posts > 3:
            raise SizingError("the base has room for 3 posts")
        thickness = choose.first(
            "base plate",
            (8, 10, 12, 20),
            lambda t: [_bending(spec, t, masses)],
            pinned=spec.choices.thickness,
        )
        return Design(thickness, spec.choices.posts, spec.choices.post_lift)

    def assemble(self, design):
        base = Plate(
            name="Base",
            material=STEEL,
            outline=Profile.rectangle(400, 200, radius=20),
            thickness=design.thickness,
            cutouts=(Profile.circle(30, (0, 70)), Profile.slot((-20, -70), (20, -70), 20)),
            colour=(0.2, 0.4, 0.6),
        )
        foot = Plate(name="Foot", material=STEEL, outline=Profile.rectangle(60, 60), thickness=10)
        web = Plate(name="Web", material=STEEL, outline=Profile.rectangle(50, 100, (0, 50)), thickness=10)
        upright = Placement.at((0, 5, 10), z=(0, -1, 0))
        post = Assembly("Post", (Instance(foot), Instance(web, upright)), welded=True)
        pad = Pad(name="Pad Ø40×10 'Čelik'", material=material("rubber"))
        top = design.thickness + design.post_lift
        posts = [Instance(post, Placement.at((100 * i - 100, 0, top))) for i in range(design.posts)]
        pads = [Instance(pad, Placement.at((x, y, 0))) for x in (-170, 170) for y in (-70, 70)]
        return Assembly("Stand", (Instance(base), *posts, *pads))

    def weigh(self, design, assembly):
        return {"own_mass_kg": mass_of(assembly).mass}

    def evaluate(self, spec, design, masses):
        values = {"thickness": Quantity(design.thickness, "mm"), "life": Quantity(float("inf"), "h")}
        return Evaluation(values, (_bending(spec, design.thickness, masses),), ("the floor is level",))


@pytest.fixture
def stand(monkeypatch, tmp_path):
    """Registers the kind, and gives the path of its default spec."""
    kind = SimpleNamespace(
        name="stand",
        summary="A stand",
        category="machine",
        prefix="ST",
        spec_class=lambda: StandSpec,
        machine=Stand,
    )
    monkeypatch.setitem(KINDS, "stand", kind)
    path = tmp_path / "stand.toml"
    path.write_text('kind = "stand"\n')
    return path


@pytest.fixture
def contents():
    """A function from a folder to the bytes of each file below it."""
    return lambda folder: {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }
