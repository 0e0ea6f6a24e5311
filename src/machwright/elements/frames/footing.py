"""The plate on which a column is anchored."""

import math

from machwright.calc import Check, Load, Unloaded
from machwright.elements.bolts import Anchored, BoltedJoint, Pattern, TStub, size_bolts
from machwright.elements.frames.bar import rim
from machwright.elements.stock import Member, PlateMaker, size_plate
from machwright.elements.welds import WELD_ROOM, Welded
from machwright.errors import DescriptionError
from machwright.model import Placed, Port, Profile
from machwright.sizing import Design, round_up
from machwright.standards.threads import Thread

_SMALLEST_ANCHOR = 12
_THINNEST_PLATE = 10
# Over the anchor's diameter: from its axis to the column's weld, and to the plate's edge.
_WRENCH_ROOM = 1.25
_EDGE_DISTANCE = 1.5
_ANCHORAGE = (
    "The anchors in fatigue and in shear, their hold in the concrete, "
    "the base plate where it presses on that, and the foundation"
)


def base_plate(design: Design, role: str, foot: Port, *loads: Load) -> Placed:
    """Welds a plate with holes for eight anchors under the `foot` of a member, in a welded design.

    `loads` are those that the member puts on its support. The connections are "ROLE weld" and "ROLE anchors",
    and the design offers the plate's underside as the port `role`.
    """
    column = design[foot.owner]
    if not isinstance(member := column.item, Member) or not loads:
        raise DescriptionError(
            f"{design.name}: {role!r} needs the end of a member, and its loads; not {foot}"
        )
    sides, on_plate = (
        (member.section.width, member.section.height),
        [foot.flipped().takes(one) for one in loads],
    )
    id, title, choose = f"{design.id}.{role.replace(' ', '_')}", role.capitalize(), design.choose.within(role)

    def anchors(thread: Thread) -> BoltedJoint:
        x, y = (round_up(side / 2 + WELD_ROOM + _WRENCH_ROOM * thread.diameter, 5) for side in sides)
        return BoltedJoint(
            thread, Pattern(tuple(at for at in Pattern.grid(3, 3, (x, y)).points if any(at))), 0
        )

    def anchor_checks(joint: BoltedJoint) -> list[Check]:
        """The plate tips about the column's wall: beyond that it is too soft to bear."""
        return [joint.static_check(f"{id}.anchors", f"{title}, anchors", *on_plate, edge=toe)]

    toe = (sides[0] / 2, sides[1] / 2)
    joint = size_bolts(
        choose, "anchors", lambda one: [anchors(one)], anchor_checks, smallest=_SMALLEST_ANCHOR
    )
    (x, y), edge = joint.pattern.points[-1], round_up(_EDGE_DISTANCE * joint.thread.diameter, 5)
    # The anchor that is furthest from the column's steel: at a corner, or beside an open section's web.
    steel = rim(member.section)[0].tolist()
    arm = max(min(math.dist(anchor, point) for point in steel) for anchor in joint.pattern.points)
    pull = joint.largest_pull(*on_plate, edge=toe)

    def plate_checks(thickness: float) -> list[Check]:
        stub = TStub.of_plate("plate", thickness, member.material, arm=arm, edge=edge, pitch=min(x, y))
        return [stub.check(id, title, pull)] if pull > 0 else []

    thickness = size_plate(choose, "plate", plate_checks, least=_THINNEST_PLATE)
    outline = Profile.rectangle(2 * (x + edge), 2 * (y + edge))
    plate = design.add(
        role, PlateMaker(member.material, member.colour)(title, outline, thickness), on=foot, by="top"
    )
    weld = Welded(column, to=plate, shape="butt" if member.section.hollow else "fillet")
    design.join(f"{role} weld", weld, *loads)
    holes = Anchored(plate["bottom"], joint.thread.designation, joint.pattern)
    design.join(f"{role} anchors", holes, Unloaded("no load pulls at them"))
    design.check(f"{role} anchors", anchor_checks(joint) if pull > 0 else ())
    design.check(role, plate_checks(thickness))
    design.note(
        f"Anchors: 8 × {joint.thread.designation}-{joint.grade}, each for a pull of {pull / 1000:.1f} kN."
    )
    design.leave_unchecked(_ANCHORAGE)
    design.offer(role, plate["bottom"])
    return plate
