"""What the crane's solids feed back, and the loads that follow from it."""

from machwright.machines.gantry_crane.design import GantryCraneDesign
from machwright.machines.gantry_crane.hoist import Hoist
from machwright.machines.gantry_crane.life import structure_life
from machwright.machines.gantry_crane.loads import ROCKERS, Duty, Lump, Weights
from machwright.machines.gantry_crane.requirements import HOOKS
from machwright.machines.gantry_crane.spec import GantryCraneSpec
from machwright.model.assembly import Assembly
from machwright.model.mass import MassProperties, mass_of
from machwright.model.placement import ORIGIN
from machwright.sizing.machine import Masses


def weigh_hoist(hoist: Hoist) -> dict[str, float]:
    drum = mass_of(hoist.drum.assembly())
    return {
        "hook_block_mass_kg": mass_of(hoist.reeving.block).mass,
        "equaliser_mass_kg": mass_of(hoist.reeving.equaliser.assembly()).mass,
        "trolley_frame_mass_kg": mass_of(hoist.weldment).mass,
        "drum_mass_kg": drum.mass,
        "drum_inertia_kg_m2": float(drum.inertia_about(ORIGIN)[2, 2]) * 1e-6,
    }


def weigh_gantry(design: GantryCraneDesign, assembly: Assembly) -> dict[str, float]:
    """Loose bolts count with the bridge or the link, so that the pieces add up to the whole."""
    access, whole, portal = design.access, mass_of(assembly), mass_of(design.portal).mass
    hoist = mass_of(design.hoist.assembly())
    walkway = mass_of(access.walkway.weldment()).placed(access.walkway_at)
    ladder = mass_of(access.ladder.weldment()).placed(access.ladder_at)
    side_frame, rocker = mass_of(design.side_frame).mass, mass_of(design.gear.rocker.assembly()).mass
    others = 2 * (side_frame + hoist.mass) + ROCKERS / 2 * rocker + walkway.mass + ladder.mass
    return {
        "side_frame_mass_kg": side_frame,
        "bridge_mass_kg": portal - others,
        "link_mass_kg": whole.mass / 2 - portal,
        "rocker_mass_kg": rocker,
        **_entries("hoist", hoist),
        **_entries("walkway", walkway),
        **_entries("ladder", ladder),
        "total_mass_kg": whole.mass,
        "centre_height_mm": whole.centre[2],
    }


def weights_of(masses: Masses, load: float) -> Weights:
    if not masses:
        # Only where the loop starts.
        nothing = Lump(0.0, (0.0, 0.0, 0.0))
        return Weights(None, None, None, 400, Lump(600 + load / 50, (0.0, 0.0, 300.0)), 0.0, nothing, nothing)
    hoist, hanging = _lump(masses, "hoist"), masses["hook_block_mass_kg"]
    # The block hangs at x = y = 0. Its height is left in: it matters only to towing.
    share, (x, y, z) = hoist.mass / (hoist.mass - hanging), hoist.centre
    return Weights(
        side_frame=masses["side_frame_mass_kg"],
        bridge=masses["bridge_mass_kg"],
        link=masses["link_mass_kg"],
        rocker=masses["rocker_mass_kg"],
        hoist=Lump(hoist.mass - hanging, (share * x, share * y, z)),
        hanging=hanging,
        walkway=_lump(masses, "walkway"),
        ladder=_lump(masses, "ladder"),
    )


def duty_of(spec: GantryCraneSpec, hoist: Hoist, hooks: tuple[float, float]) -> Duty:
    pins, outline = spec.choices.gantry, hoist.outline
    return Duty(
        hook_load=spec.requirements.load / HOOKS,
        dynamic_factor=hoist.dynamic_factor,
        sway=pins.sway,
        towing=pins.towing,
        rolling=pins.rolling,
        feet=outline.feet,
        rope_height=outline.rope_height + (outline.rail.width if outline.rail else 0),
        hook_range=hooks,
        life=structure_life(spec, hoist.speed),
    )


def _entries(name: str, measured: MassProperties) -> dict[str, float]:
    centre = {f"{name}_{axis}_mm": round(at, 3) for axis, at in zip("xyz", measured.centre, strict=True)}
    return {f"{name}_mass_kg": measured.mass, **centre}


def _lump(masses: Masses, name: str) -> Lump:
    x, y, z = (masses[f"{name}_{axis}_mm"] for axis in "xyz")
    return Lump(masses[f"{name}_mass_kg"], (x, y, z))
