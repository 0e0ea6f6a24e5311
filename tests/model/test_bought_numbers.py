"""Different bought parts never share a number, in one build or in two."""

import csv
import dataclasses
import random
from pathlib import Path
from zlib import crc32

import pytest
from pydantic import BaseModel

from machwright.elements.bearings.bearing import bearing_part
from machwright.elements.bolts import fasteners
from machwright.elements.pins.split_pin import SplitPin
from machwright.elements.springs.rubber_parts import Buffer
from machwright.elements.stock.bought import BoughtPart
from machwright.model import numbering
from machwright.model.assembly import Assembly, Instance
from machwright.model.numbering import bought_number, number_items
from machwright.sizing.registry import KINDS
from machwright.standards.bearings import bearing
from machwright.standards.materials import Material, material
from machwright.standards.split_pins import split_pin_for
from machwright.standards.threads import thread

MACHINES = ("pile-driver", "gantry-crane", "post-driver", "spring-rig", "stone-crusher")


def buffer(name="Buffer", **fields):
    given = {"material": material("NBR"), "diameter": 80, "stud": thread("M12"), "energy": 100} | fields
    return Buffer(name=name, **given)


def numbers_of(*parts):
    numbers = number_items(Assembly("Top", tuple(map(Instance, parts))), "T")
    return [numbers[part] for part in parts]


def variants(value):
    """Copies in each of which one figure is another."""
    if isinstance(value, int | float) and not isinstance(value, bool):
        yield value + 1
    elif isinstance(value, tuple) and value:
        yield from ((each, *value[1:]) for each in variants(value[0]))
    elif isinstance(value, BaseModel):
        for name, field in value:
            if name not in ("colour", *getattr(value, "as_fitted", ())):
                yield from (value.model_copy(update={name: each}) for each in variants(field))
    elif dataclasses.is_dataclass(value) and not isinstance(value, Material):
        for field in dataclasses.fields(value):
            for each in variants(getattr(value, field.name)):
                copy = object.__new__(type(value))
                vars(copy).update(vars(value) | {field.name: each})
                yield copy


def families(family=BoughtPart):
    for each in family.__subclasses__():
        if each.__module__.startswith("machwright."):
            yield from families(each) if each.__subclasses__() else [each]


@pytest.fixture(scope="module")
def bought(solved):
    paths = [f"assemblies/{kind}.toml" for kind in MACHINES]
    return [part for path in paths for part in solved(path).assembly.quantities() if part.source == "bought"]


def test_the_machines_use_nearly_every_bought_family(bought):
    assert set(MACHINES) <= set(KINDS)
    unused = set(families()) - {type(part) for part in bought}
    assert len(unused) <= len(set(families())) // 4, unused


def test_across_the_machines_a_number_means_one_order(bought):
    orders = {}
    for part in bought:
        order = (part.name, part.material.name, part.standard, part.stock)
        assert orders.setdefault(bought_number(part), order) == order


def test_every_figure_of_every_family_moves_the_number(bought):
    for part in {type(part): part for part in bought}.values():
        number = bought_number(part)
        assert bought_number(part.model_copy(update={"material": material("CuSn12-C")})) != number
        for other in variants(part):
            try:
                order = other.stock
            except (LookupError, ValueError):
                continue
            # A standard part's designation says all that there is to it.
            assert bought_number(other) != number or (len(number) == 4 and order == part.stock), part.name


def test_hook_blocks_for_two_loads_differ(bought):
    (block, *_) = (part for part in bought if part.name == "Hook block")
    light, heavy = (block.model_copy(update={"duty": f"{load} t in group 2m"}) for load in (8, 9))
    assert numbers_of(light) != numbers_of(heavy)


def test_twenty_thousand_parts_get_as_many_numbers():
    draw = random.Random(15)
    sizes = {(draw.randrange(40, 400), draw.randrange(10, 9000)) for _ in range(20_000)}
    plain = buffer()
    parts = (plain.model_copy(update={"diameter": size, "energy": energy}) for size, energy in sizes)
    assert len(set(map(bought_number, parts))) == len(sizes)


def test_names_with_one_checksum_differ_in_separate_builds():
    assert crc32(b"plumless") == crc32(b"buckeroo")
    assert numbers_of(buffer("plumless")) != numbers_of(buffer("buckeroo"))


def test_parts_whose_digests_collide_differ_in_one_build(monkeypatch):
    monkeypatch.setattr(numbering, "bought_number", lambda _: "0123456789")
    assert numbers_of(buffer("B"), buffer("A")) == ["T-B0123456789-2", "T-B0123456789"]


def test_what_makes_no_other_article_keeps_the_number():
    row = dataclasses.replace(bearing("6205"), maker="Acme")
    found_elsewhere = dataclasses.replace(row, source="own.csv", verified=not row.verified)
    assert bought_number(bearing_part(row)) == bought_number(bearing_part(found_elsewhere))
    assert bought_number(buffer()) == bought_number(buffer(colour=(1, 0, 0), diameter=80 + 1e-11))
    pins = [
        SplitPin(name="Split pin", material=material("steel"), row=split_pin_for(20), length=32, through=size)
        for size in (18, 20)
    ]
    assert numbers_of(pins[0]) == numbers_of(pins[1])
    assert len(set(numbers_of(*pins))) == 2


def test_listed_standard_parts_have_the_four_digits_of_their_names():
    m12 = thread("M12")
    parts = [fasteners.washer(20), fasteners.nut(m12, "8.8"), fasteners.hex_bolt(m12, 40, "8.8")]
    for part in (*parts, bearing_part(bearing("6205"))):
        assert bought_number(part) == f"{crc32(part.name.encode()) % 10_000:04d}", part.name
    wider = dataclasses.replace(bearing("6205"), width=16)
    assert len(bought_number(bearing_part(wider))) == 10


def test_no_short_number_and_no_order_is_listed_twice():
    lines = Path(numbering.__file__).with_name("short_numbers.csv").read_text("utf-8").splitlines()
    rows = list(csv.reader(lines[2:]))
    assert len({row[0] for row in rows}) == len({tuple(row[1:]) for row in rows}) == len(rows) > 1000
