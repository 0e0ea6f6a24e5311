"""What the crane's solids feed back, and the weights that follow from it."""

from machwright.machines.gantry_crane.duty import Lump, Weights
from machwright.model import Assembly, MassProperties, mass_at, mass_of
from machwright.model.mass import axial_inertia
from machwright.sizing import Masses

_PORTAL = "rear portal"
_HOIST = f"{_PORTAL}/right hoist"


def weigh(crane: Assembly) -> Masses:
    """Loose bolts count with the bridge or the link, so that the pieces add up to the whole."""

    def kilograms(*roles: str) -> float:
        return mass_at(crane, *roles).mass

    def in_portal(role: str) -> MassProperties:
        frame = next(node.frame for node in crane.nodes if node.role == _PORTAL)
        return mass_at(crane, f"{_PORTAL}/{role}").placed(frame.inverse())

    whole, hoist = mass_of(crane), mass_of(crane.item_at(_HOIST))
    return {
        "hook_block_mass_kg": kilograms(f"{_HOIST}/hook block"),
        "equaliser_mass_kg": kilograms(f"{_HOIST}/equaliser"),
        "trolley_frame_mass_kg": kilograms(f"{_HOIST}/frame"),
        "drum_mass_kg": kilograms(f"{_HOIST}/drum"),
        "drum_inertia_kg_m2": axial_inertia(crane.item_at(f"{_HOIST}/drum")),
        "side_frame_mass_kg": kilograms(f"{_PORTAL}/right side frame"),
        "bridge_mass_kg": kilograms(f"{_PORTAL}/bridge", f"{_PORTAL}/* bolts"),
        "link_mass_kg": kilograms("* link", "* bolts *") / 2,
        "rocker_mass_kg": kilograms(f"{_PORTAL}/right outer rocker*"),
        **_entries("hoist", hoist),
        **_entries("walkway", in_portal("walkway")),
        **_entries("ladder", in_portal("ladder")),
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
