"""The spec field that pins a hydraulic cylinder. No CAD library is imported here."""

from typing import Annotated

from machwright.spec.fields import InTable
from machwright.standards.cylinders import cylinder_row

# Bore and rod, as "50/28".
CylinderSize = Annotated[str | None, InTable(cylinder_row)]
