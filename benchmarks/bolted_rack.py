"""Builds a row of welded bays with a bolted clamp on every rail, and writes all its outputs.

python benchmarks/bolted_rack.py BAYS FOLDER
"""

import sys
from dataclasses import replace

from machwright import load_spec
from machwright.elements.bolts.joint import BoltedJoint, Pattern
from machwright.elements.stock.colours import DARK_PAINT
from machwright.elements.stock.plate import PlateMaker
from machwright.model.assembly import Assembly, Instance
from machwright.model.numbering import number_items
from machwright.model.placement import Placement
from machwright.model.profile import Profile
from machwright.pipeline.result import solve
from machwright.sizing.registry import KINDS
from machwright.standards.materials import material
from machwright.standards.threads import thread

BAY, RAIL, PLATE = 800, 50, 8
LEVELS = {"F": 0, "M": 500, "T": 1000}


def rack(bays: int) -> dict[str, object]:
    """The requirements of a frame with three members in each bay, and one leg more."""
    posts = range(bays + 1)
    legs = [(f"Leg {n}", f"F{n}", f"T{n}", "SHS 80x4") for n in posts]
    rails = [
        (f"Rail {2 * n + row}", f"{at}{n}", f"{at}{n + 1}", f"SHS {RAIL}x4")
        for n in range(bays)
        for row, at in enumerate("MT")
    ]
    return {
        "nodes": [{"name": f"{at}{n}", "at": [BAY * n, 0, z]} for n in posts for at, z in LEVELS.items()],
        "members": [dict(zip(("name", "start", "end", "section"), row, strict=True)) for row in legs + rails],
        "supports": [{"node": f"F{n}", "holds": "fixed"} for n in posts],
        "loads": [{"node": f"T{n}", "force": [0, 0, -1000]} for n in posts],
        "combinations": [],
    }


def clamps(bays: int) -> list[Instance]:
    joint = BoltedJoint(thread("M10"), Pattern.grid(2, 2, (60, 80)), PLATE + RAIL, PLATE)
    holes = replace(joint, clamped=PLATE).clearance_holes()
    plate = PlateMaker(material("S235JR"), DARK_PAINT)(
        "Clamp plate", Profile.rectangle(100, 120), PLATE, holes
    )
    under = [Placement((BAY * (n + 0.5), 0, LEVELS[at] - RAIL / 2)) for n in range(bays) for at in "MT"]
    plates = [Instance(plate, place @ Placement.along_z(z)) for place in under for z in (-PLATE, RAIL)]
    axes = [place @ Placement((x, y, 0)) for place in under for x, y in joint.pattern.points]
    return [*plates, *(Instance(part, axis @ seat) for _, part, seat in joint.small_parts for axis in axes)]


def main(bays: int, folder: str) -> int:
    frame = solve(KINDS["frame"], load_spec({"kind": "frame", "requirements": rack(bays)}))
    assembly = Assembly("Rack", (Instance(frame.assembly), *clamps(bays)))
    result = replace(frame, assembly=assembly, numbers=number_items(assembly, "RA"))
    findings = result.write(folder).drawing_findings
    for found in (*result.interferences, *result.floating, *findings):
        print(found, file=sys.stderr)
    return 0 if result.ok and not findings else 1


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]), sys.argv[2]))
