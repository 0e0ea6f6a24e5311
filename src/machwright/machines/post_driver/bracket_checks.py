"""The checks of the bracket, the hinge and the tilt cylinder, each in one load case."""

from collections.abc import Iterator

from machwright.calc import Check, Checks, CrossSection, Life, Load, SectionChecks, Term
from machwright.calc import weld_groups as welds
from machwright.calc.linkage import dead_point_check
from machwright.calc.vectors import scale
from machwright.elements.hydraulics import CylinderDuty, Reliefs, cylinder_checks, force_borne
from machwright.machines.post_driver.bracket import Bracket
from machwright.machines.post_driver.loads import Case, upright
from machwright.machines.post_driver.requirements import Requirements
from machwright.machines.post_driver.steel import THROAT, TUBE_STRESS, steel, weld_checks
from machwright.model import Port, Subjects

GROUND_CLEARANCE = 20.0


def bracket_checks(bracket: Bracket, duty: Requirements, case: Case, reliefs: Reliefs) -> Subjects:
    """With the role paths of the turret."""
    (on_barrel,), (on_rod,) = on_mounts(bracket, case.tilt_push, case.tilt)
    return structure_checks(bracket, case) | {
        "tilt cylinder": tilt_checks(bracket, duty, case.tilt_push, -case.tilt_push, reliefs),
        ("weldment/tilt lugs", "tilt barrel pin"): barrel_checks(bracket, on_barrel, life=case.life),
        ("mast/weldment/tilt lugs", "tilt rod pin"): rod_checks(bracket, on_rod, life=case.life),
        "mast/weldment/tube": [ground_check(bracket, case)],
    }


def structure_checks(bracket: Bracket, case: Case) -> Subjects:
    hinge = ("mast/weldment/hinge lugs", "hinge pin", "weldment/hinge cheeks", "weldment/end plate weld")
    return {
        hinge: (*hinge_checks(bracket, case), *hinge_pad_checks(bracket, case)),
        "weldment/bracket": beam_checks(bracket, case),
        "weldment/bracket weld": root_weld_checks(bracket, case),
    }


def beam_checks(bracket: Bracket, case: Case) -> Iterator[Check]:
    """At the slew tube it carries everything; at the cylinder's lugs, the hinge's force alone."""
    section, model = CrossSection.rolled(bracket.section), "Nominal stress under a reversing load"
    for name, where, x, load in (
        ("root", "at the slew tube", 0.0, _at_root(case)),
        ("span", "at the cylinder's lugs", bracket.barrel_x, _on_cheeks(case)),
    ):
        check = SectionChecks(
            "bracket", f"Bracket {where}", section, steel(), model, "blows", allowed=TUBE_STRESS
        )
        yield check.stress(bracket.section_at(x).takes(load), name=name)


def root_weld_checks(bracket: Bracket, case: Case) -> list[Check]:
    lines = welds.weld_lines([bracket.root_seam], bracket.throat)
    return weld_checks("bracket", "Bracket to slew tube", lines, _at_root(case), case.life)


def hinge_checks(bracket: Bracket, case: Case) -> Iterator[Check]:
    """Of all but the pad. Each bush lies beside its cheek, so a cheek is taken to bear as much as its lug."""
    lugs, cheeks, life, load = bracket.hinge.lugs, bracket.hinge.cheeks, case.life, _on_cheeks(case)
    on_lugs, on_cheeks = bracket.at_lugs.takes(case.on_hinge + case.leaning), bracket.at_cheeks.takes(load)
    yield from lugs.lug.lug_checks("hinge_lug", "Hinge lug", lugs.on_one_lug(on_lugs), life=life)
    yield from cheeks.lug.lug_checks("hinge_cheek", "Hinge cheek", lugs.on_one_lug(on_cheeks), life=life)
    yield from cheeks.pin_checks("hinge", "Hinge", on_cheeks)
    yield cheeks.pin.eye_check("hinge_bush", "Hinge bush", cheeks.on_pin(on_cheeks))
    lines, on_plate = (
        welds.all_round(bracket.section.width, bracket.section.height, THROAT),
        bracket.end.takes(load),
    )
    on_plate = on_plate.pulsating(life.cycles) if life else on_plate
    yield from welds.weld_checks("bracket_end", "Bracket end plate", lines, steel(), on_plate, life=life)


def hinge_pad_checks(bracket: Bracket, case: Case) -> list[Check]:
    on_lugs = bracket.at_lugs.takes(case.on_hinge + case.leaning)
    return bracket.hinge.lugs.pad_checks("hinge", "Hinge", on_lugs, life=case.life)


def on_mounts(bracket: Bracket, push: float, *tilts: float) -> tuple[list[Load], list[Load]]:
    """The cylinder's force at each tilt: as the barrel's lugs take it, and the rod's."""
    pushed = {tilt: Load(scale(upright(bracket.crank.direction(-tilt)), push)) for tilt in tilts}
    in_mast = (Port(bracket.skeleton().mast_frame(tilt)).takes(load) for tilt, load in pushed.items())
    return [bracket.at_barrel.takes(load.times(-1)) for load in pushed.values()], [
        *map(bracket.at_rod.takes, in_mast)
    ]


def barrel_checks(bracket: Bracket, *loads: Load, life: Life | None = None) -> list[Check]:
    return bracket.barrel_lugs.checks("tilt_barrel", "Tilt cylinder's barrel", *loads, life=life)


def rod_checks(bracket: Bracket, *loads: Load, life: Life | None = None) -> list[Check]:
    return bracket.rod_lugs.checks("tilt_rod", "Tilt cylinder's rod", *loads, life=life)


def mount_capacity(bracket: Bracket, tilt: float) -> float:
    """The cylinder's force that its pins and lugs bear upright, and at both ends of the tilt."""

    def under(push: float) -> list[Check]:
        on_barrel, on_rod = on_mounts(bracket, push, tilt, 0.0, -tilt)
        return [*barrel_checks(bracket, *on_barrel), *rod_checks(bracket, *on_rod)]

    return force_borne(under)


def tilt_checks(
    bracket: Bracket, duty: Requirements, push: float, pull: float, reliefs: Reliefs
) -> list[Check]:
    names, swing = ("tilt_cylinder", "Tilt cylinder"), (-duty.tilt, duty.tilt)
    work = CylinderDuty(push, pull, *bracket.crank.lengths(*swing), duty.oil_pressure, reliefs)
    return [*cylinder_checks(*names, bracket.cylinder, work), dead_point_check(*names, bracket.crank, *swing)]


def ground_check(bracket: Bracket, case: Case) -> Check:
    frame, half = bracket.skeleton().mast_frame(case.tilt), bracket.mast.width / 2
    method = "The lower edge of the outer tube, with the frame on its feet; leaves out uneven ground"
    return Checks("mast", "Mast", method)(
        "ground_clearance",
        "its foot above the ground",
        (
            min(frame.point((x, 0.0, -bracket.foot))[2] for x in (-half, half)),
            "at least",
            GROUND_CLEARANCE,
            "mm",
        ),
        "z = h − f·cos α − x·sin α",
        Term("h", bracket.height, "mm"),
        Term("f", bracket.foot, "mm"),
        Term("α", case.tilt, "°"),
    )


def _at_root(case: Case) -> Load:
    return case.on_tube + case.mast_frame.gives(case.leaning)


def _on_cheeks(case: Case) -> Load:
    """In the slew frame."""
    return case.mast_frame.gives(case.on_hinge + case.leaning)
