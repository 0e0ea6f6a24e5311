"""What a user's own machine is made of, beside the elements. Importing it loads the CAD kernel."""

from pydantic import Field

from machwright.calc.check import Check, Checks, Quantity, Term
from machwright.calc.constants import GRAVITY
from machwright.calc.diagrams import Diagram
from machwright.calc.load import Load, Unloaded
from machwright.calc.section_checks import CrossSection, SectionChecks
from machwright.calc.weld_fatigue import AT_CUT_EDGE, AT_HOLE, AT_WELD, Life
from machwright.elements.pins.bushes import plain_bush
from machwright.elements.pins.held_pin import HeldPin
from machwright.elements.stock.bought import BoughtPart
from machwright.elements.stock.plate import Plate
from machwright.elements.stock.turned import TurnedPart, chamfers
from machwright.elements.welds.weldment import fillet, weldment
from machwright.errors import DescriptionError, SizingError, SpecError
from machwright.model.assembly import Assembly, Instance
from machwright.model.connections import Connection
from machwright.model.features import CuttingPlane, Cylinder, Distance, Feature, Holes, Note
from machwright.model.group import Group
from machwright.model.mass import mass_of
from machwright.model.motion import Coordinate, Joint, Link
from machwright.model.part import Part
from machwright.model.placed import Placed
from machwright.model.placement import Placement, X, Y, Z
from machwright.model.ports import Port
from machwright.model.profile import Profile
from machwright.sizing.chooser import Chooser, round_up
from machwright.sizing.design import Design
from machwright.sizing.machine import Evaluation, Machine, Masses
from machwright.sizing.registry import Kind
from machwright.spec.base import Spec, Table
from machwright.spec.fields import Unit
from machwright.standards.catalogues import catalogue_cache
from machwright.standards.materials import material

__all__ = [
    "AT_CUT_EDGE",
    "AT_HOLE",
    "AT_WELD",
    "GRAVITY",
    "Assembly",
    "BoughtPart",
    "Check",
    "Checks",
    "Chooser",
    "Connection",
    "Coordinate",
    "CrossSection",
    "CuttingPlane",
    "Cylinder",
    "DescriptionError",
    "Design",
    "Diagram",
    "Distance",
    "Evaluation",
    "Feature",
    "Field",
    "Group",
    "HeldPin",
    "Holes",
    "Instance",
    "Joint",
    "Kind",
    "Life",
    "Link",
    "Load",
    "Machine",
    "Masses",
    "Note",
    "Part",
    "Placed",
    "Placement",
    "Plate",
    "Port",
    "Profile",
    "Quantity",
    "SectionChecks",
    "SizingError",
    "Spec",
    "SpecError",
    "Table",
    "Term",
    "TurnedPart",
    "Unit",
    "Unloaded",
    "X",
    "Y",
    "Z",
    "catalogue_cache",
    "chamfers",
    "fillet",
    "mass_of",
    "material",
    "plain_bush",
    "round_up",
    "weldment",
]
