"""What guards and means of access share: the loads of EN ISO 14122, and why their screws carry none."""

from machwright.calc import Check, Unloaded
from machwright.calc.plates import bending_check
from machwright.standards.materials import Material

# In N/mm².
FLOOR_LOAD = 2e-3
# In N.
PERSON = 1500.0
# In N/mm, across a handrail.
RAIL_LOAD = 0.3
_SAFETY = 1.5

KEEPS_HANDS_OUT = Unloaded("a guard only keeps hands out, and no load on its screws is calculated")
ACCESS_BOLTS = Unloaded("the bolts of a ladder or a walkway are not calculated, only its members")


def access_check(id: str, title: str, steel: Material, *, moment: float, modulus: float) -> Check:
    """A beam of a walkway or a ladder, or one that carries it, under a moment in N·mm."""
    return bending_check(
        id,
        title,
        moment=moment,
        modulus=modulus,
        allowed=steel.yield_strength / _SAFETY,
        method=f"EN ISO 14122, a beam under 2 kN/m², 1.5 kN for a person and 300 N/m on the rail, against "
        f"Re / {_SAFETY:g}; leaves out deflection and welds",
    )
