"""What the crane's solids feed back, and the weights that follow from it."""

from machwright.machines.gantry_crane.duty import Lump, Weights
from machwright.model import Assembly, MassProperties, mass_at, mass_of
from machwright.model.mass import axial_inertia
from machwright.sizing import Masses


def weigh(crane: Assembly) -> Masses:
    """Loose bolts count with the bridge or the link, so that the pieces add up to the whole."""
    portal, hoist = (crane.item_at(role) for role in ("rear portal", "rear portal/right hoist"))
    assert isinstance(portal, Assembly)
    assert isinstance(hoist, Assembly)
    whole, drum = mass_of(crane), hoist.item_at("drum")
    return {
        "hook_block_mass_kg": mass_at(hoist, "hook block").mass,
        "equaliser_mass_kg": mass_at(hoist, "equaliser").mass,
        "trolley_frame_mass_kg": mass_at(hoist, "frame").mass,
        "drum_mass_kg": mass_of(drum).mass,
        "drum_inertia_kg_m2": axial_inertia(drum),
        "side_frame_mass_kg": mass_at(portal, "right side frame").mass,
        "bridge_mass_kg": mass_at(portal, "bridge", "* bolts").mass,
        "link_mass_kg": whole.mass / 2 - mass_of(portal).mass,
        "rocker_mass_kg": mass_at(portal, "right outer rocker*").mass,
        **_entries("hoist", mass_of(hoist)),
        **_entries("walkway", mass_at(portal, "walkway")),
        **_entries("ladder", mass_at(portal, "ladder")),
        "total_mass_kg": whole.mass,
        "centre_height_mm": whole.centre[2],
    }


def weights_of(masses: Masses, load: float) -> Weights:
    if not masses:
        # Only where the loop starts.
        return Weights(hoist=Lump(600 + load / 50, (0.0, 0.0, 300.0)), rocker=400)
    hoist, hanging = _lump(masses, "hoist"), masses["hook_block_mass_kg"]
    # The block hangs at x = y = 0. Its height is left in: it matters only to towing.
    share, (x, y, z) = hoist.mass / (hoist.mass - hanging), hoist.centre
    return Weights(
        hoist=Lump(hoist.mass - hanging, (share * x, share * y, z)),
        rocker=masses["rocker_mass_kg"],
        hanging=hanging,
        side_frame=masses["side_frame_mass_kg"],
        bridge=masses["bridge_mass_kg"],
        link=masses["link_mass_kg"],
        walkway=_lump(masses, "walkway"),
        ladder=_lump(masses, "ladder"),
    )


def _entries(name: str, measured: MassProperties) -> dict[str, float]:
    centre = {f"{name}_{axis}_mm": round(at, 3) for axis, at in zip("xyz", measured.centre, strict=True)}
    return {f"{name}_mass_kg": measured.mass, **centre}


def _lump(masses: Masses, name: str) -> Lump:
    x, y, z = (masses[f"{name}_{axis}_mm"] for axis in "xyz")
    return Lump(masses[f"{name}_mass_kg"], (x, y, z))
